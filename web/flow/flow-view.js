// The Flow view: the objects at every step of the last run. It asks the engine for the part on show, and draws it.
import { html, nothing, render } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import { colourOfLabel } from "../graph/colours.js";
import { adoptStyles } from "../styles/adopt.js";
import { plural } from "../text.js";
import { details } from "./details.js";
import { drawFlow } from "./drawing.js";
import styles from "./flow.css";
import { layOut } from "./layout.js";
import { measureIn } from "./lettering.js";
import { Navigation } from "./navigation.js";
import { markInView, overview } from "./overview.js";
import { actionsOn, drawTrail } from "./steering.js";

/** @import { Flow, Run, Step } from "../engine/protocol.js" */
/** @import { Workspace } from "../model/workspace.js" */
/** @import { Actions } from "./drawing.js" */
/** @import { ColumnBox, Layout } from "./layout.js" */

const SEARCH_DELAY_MS = 150;

/**
 * Finds a step of one run in the next, so that what the user opened stays open while they edit.
 * @param {Step[]} before
 * @param {Step[]} after
 * @param {number} step
 */
function counterpart(before, after, step) {
  const same = (/** @type {Step} */ other) => other.text === before[step]?.text && other.depth === before[step].depth;
  const position = before.slice(0, step).filter(same).length;
  return [...after.keys()].filter((i) => same(after[i]))[position] ?? -1;
}

export class FlowView {
  dom = document.createElement("div");
  #workspace;
  #navigation = new Navigation();
  /** @type {{flow: Flow, layout: Layout, run: Run} | undefined} the last picture, which stays until the next is ready */
  #shown;
  /** @type {{run?: Run, selection?: unknown, step?: unknown, moment?: unknown}} what the view last followed */
  #followed = {};
  #asked = "";
  #asking = false;
  #size = { width: 0, height: 0 };
  #scrollLeft = 0;
  /** @type {((box: ColumnBox, index: number) => boolean) | undefined} the column to scroll to once it is drawn */
  #destination;
  /** @type {number | undefined} likewise the row, by its moment */
  #destinationRow;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #searchTimer;

  /**
   * @param {Workspace} workspace
   * @param {ShadowRoot} root
   */
  constructor(workspace, root) {
    this.#workspace = workspace;
    this.dom.className = "flow";
    this.dom.setAttribute("part", "flow");
    adoptStyles(root, styles);
    new ResizeObserver(() => this.#resized()).observe(this.dom);
  }

  /** Follows the workspace: its run, its moment, its selection and its chosen step. */
  sync() {
    const { run, player, selection, chosenStep, busy } = this.#workspace;
    if (busy === "Running") return;
    const before = this.#followed;
    this.#followed = { run, selection: selection?.ancestry, step: chosenStep, moment: player.moment };
    if (run !== before.run)
      this.#navigation.restart((step) => counterpart(before.run?.steps ?? [], run?.steps ?? [], step));
    if (!run?.events) this.#shown = undefined;
    if (run !== before.run && run?.failedAt && !chosenStep) this.show(run.failedAt);
    if (chosenStep && chosenStep !== before.step && !chosenStep.inFlow) {
      this.#navigation.goToStep(chosenStep.step);
      this.#destination = ({ column }) => column.step === chosenStep.step;
    } else if (selection?.ancestry?.at && selection.ancestry !== before.selection && !selection.inFlow) {
      this.show(selection.ancestry.at);
    } else if (player.moment !== before.moment && !player.finished) {
      this.#destination = (_, index) => index === this.#shown?.flow.current;
    }
    this.#update();
  }

  /**
   * Brings into view the row of an event, with its kin.
   * @param {number} at the moment just after the event
   */
  async show(at) {
    const { run, session } = this.#workspace;
    const spot = await session.call("flowSpot", { at }).catch(() => undefined);
    if (!spot || run !== this.#workspace.run) return;
    this.#navigation.goToSpot(spot, at);
    this.#destination = ({ cards }) => cards.some(({ row }) => row.at === spot.row);
    this.#destinationRow = spot.row;
    await this.#update();
  }

  /** @param {number} at */
  #topOf(at) {
    const card = this.#shown?.layout.columns.flatMap(({ cards }) => cards).findLast(({ row }) => row.at === at);
    return card ? Math.max(0, card.y + card.height + 24 - (this.#scroller?.clientHeight ?? 0)) : 0;
  }

  get #scroller() {
    return this.dom.querySelector(".flow-scroll");
  }

  /** Asks for what should be on show, if that has changed. While the engine is answering, only the latest wish is kept. */
  async #update() {
    while (!this.#asking) {
      const { run, player, selection, session, busy, options } = this.#workspace;
      const lit = { selected: selection?.ancestry?.at, place: selection?.place };
      const request = { ...this.#navigation.request, ...lit, at: player.moment?.at ?? run?.events };
      const asked = JSON.stringify([request, options.looks]);
      if (!run?.events || busy === "Running" || (asked === this.#asked && run === this.#shown?.run)) break;
      this.#asking = true;
      this.dom.setAttribute("aria-busy", "true");
      // Run reports a lost engine. Here it only means that the picture stays as it is.
      const flow = await session.call("flow", request).catch(() => undefined);
      this.#asking = false;
      if (!flow) break;
      this.#asked = asked;
      if (run === this.#workspace.run) this.#shown = { flow, run, layout: this.#layOut(flow) };
      // In play the next moment may always be waiting, so each reply is drawn before the next is asked for.
      this.#draw();
    }
    if (this.#asking) return;
    this.dom.setAttribute("aria-busy", "false");
    this.#draw();
    const index = this.#destination ? (this.#shown?.layout.columns.findIndex(this.#destination) ?? -1) : -1;
    if (index >= 0) this.#scrollTo(index);
    if (index >= 0 && this.#destinationRow) this.#scroller?.scrollTo({ top: this.#topOf(this.#destinationRow) });
    this.#destination = this.#destinationRow = undefined;
  }

  #resized() {
    this.#size = { width: this.dom.clientWidth, height: this.dom.clientHeight };
    this.#scrollLeft = this.#scroller?.scrollLeft ?? 0;
    if (this.#shown) this.#shown.layout = this.#layOut(this.#shown.flow);
    this.#draw();
    const { ancestry, inFlow } = this.#workspace.selection ?? {};
    if (ancestry?.at && !inFlow && this.dom.isConnected) this.show(ancestry.at);
  }

  /** @param {Flow} flow */
  #layOut(flow) {
    return layOut(flow, measureIn(this.dom), this.#navigation.folds, this.#size.height);
  }

  /**
   * Scrolls as little as brings a column into view, and the one before it if there is room.
   * @param {number} index
   */
  #scrollTo(index) {
    const [scroller, columns] = [this.#scroller, this.#shown?.layout.columns];
    if (!scroller || !columns) return;
    const [strip, tab] = [
      this.dom.querySelector(".flow-overview"),
      this.dom.querySelectorAll(".flow-overview button")[index],
    ];
    if (strip && tab instanceof HTMLElement) strip.scrollLeft = tab.offsetLeft - strip.clientWidth / 2;
    const { left, x, width } = columns[index];
    const right = x + width + 24 - scroller.clientWidth;
    const withInput = Math.max(right, (columns[index - 1]?.x ?? 0) - 14);
    scroller.scrollLeft = Math.min(left - 14, Math.max(right, Math.min(scroller.scrollLeft, withInput)));
  }

  #steering = actionsOn(this.#navigation, () => {
    this.#asked = "";
    this.#update();
  });

  /** @type {Actions} */
  #actions = {
    ...this.#steering,
    select: ({ at }) => {
      if (this.#workspace.selection?.ancestry?.at === at) this.#workspace.dismiss({ selection: undefined });
      else this.#workspace.selector.select({ at, inFlow: true });
    },
    toggle: (column) => {
      const index = this.#shown?.flow.columns.indexOf(column);
      this.#destination = (box, i) => (column.loops ? box.column.step === column.step : i === index);
      this.#steering.toggle(column);
      this.#workspace.chooseStep({ step: column.step, inFlow: true });
    },
    enter: (child, arrival) => {
      this.#scroller?.scrollTo(0, 0);
      this.#steering.enter(child, arrival);
    },
    leave: (outer, step) => {
      this.#destination = ({ column }) => column.step === step;
      this.#steering.leave(outer, step);
    },
  };

  /** @param {Event} event */
  #search(event) {
    const { value } = /** @type {HTMLInputElement} */ (event.target);
    clearTimeout(this.#searchTimer);
    this.#navigation.search = value;
    this.#searchTimer = setTimeout(() => {
      this.#destination = ({ column }) => column.matches > 0;
      this.#update();
    }, SEARCH_DELAY_MS);
  }

  #draw() {
    const workspace = this.#workspace;
    const { run, player, selection, chosenStep } = workspace;
    if (!this.#shown) {
      const why = run?.server
        ? "A server tells only its results, not what each step produced."
        : run && !run.events
          ? "No traverser started, so no step has data."
          : "Run a query to see the data at every step.";
      this.#scrollLeft = 0;
      render(html`<p class="placeholder">${run?.events ? "" : why}</p>`, this.dom);
      return;
    }
    const { flow, layout } = this.#shown;
    const look = {
      now: player.moment?.at ?? Number.POSITIVE_INFINITY,
      colourOf: this.#colourOf,
      selected: selection?.ancestry?.at,
      current: player.finished || !player.moment ? undefined : flow.current,
      chosen: chosenStep?.step,
      searching: Boolean(this.#navigation.search.trim()),
      actions: this.#actions,
    };
    const windowed =
      look.searching || flow.columns.some(({ hidden, losses }) => hidden || losses.some(({ count }) => count > 12));
    const searchBox = html`<input type="search" class="flow-search" aria-label="Find in the flow" placeholder="Find"
      .value=${live(this.#navigation.search)} @input=${(/** @type {Event} */ event) => this.#search(event)} />`;
    render(
      html`${drawTrail(flow, this.#actions)}
        <div class="flow-tools">
          ${layout.width > this.#size.width ? overview(flow.columns, (index) => this.#scrollTo(index)) : nothing}
          ${windowed ? searchBox : nothing}
        </div>
        <div class="flow-scroll" role="group" aria-label="Flow" @scroll=${this.#scrolled}>${guard([layout, ...Object.values(look), workspace.options.looks], () => drawFlow(layout, look))}</div>
        ${flow.omitted ? html`<p class="placeholder">${plural(flow.omitted, "later step")} not shown.</p>` : nothing}
        ${details(workspace)}`,
      this.dom,
    );
    this.#scrolled();
  }

  #colourOf = (/** @type {string} */ label) => `colour-${colourOfLabel(this.#workspace, label)}`;

  /** @param {Event} [event] without one, the position is not read again, which would have the browser lay out the page */
  #scrolled = (event) => {
    if (event) this.#scrollLeft = this.#scroller?.scrollLeft ?? 0;
    markInView(this.dom, this.#shown?.layout.columns ?? [], this.#scrollLeft, this.#size.width);
  };
}
