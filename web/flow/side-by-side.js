// Two runs side by side: the results that differ, and each flow at the step where the data parts.
import { html, nothing, render } from "lit";
import { colourOfLabel } from "../graph/colours.js";
import { adoptStyles } from "../styles/adopt.js";
import { formatCount } from "../text.js";
import { concealed } from "./concealed.js";
import { drawFlow } from "./drawing.js";
import styles from "./flow.css";
import { layOut } from "./layout.js";
import { measureIn } from "./lettering.js";
import { Navigation } from "./navigation.js";
import { actionsOn, drawTrail } from "./steering.js";

/** @import { ComparedRun, Comparison, Options } from "../engine/protocol.js" */
/** @import { Workbench } from "../workbench.js" */
/** @import { Layout } from "./layout.js" */

/**
 * One of the two runs. What it leaves out is as in the workbench.
 * @typedef {object} Side
 * @property {string} label
 * @property {unknown} [heading] to show in place of the label
 * @property {string} [script]
 * @property {Partial<Options>} [options]
 * @property {number} [suspectEnd] where in the script the step ends at which the runs are known to part
 * @property {boolean} [conceal] whether to show only its data, and nothing of its text
 */

/** @param {Comparison} comparison */
function outcome({ left, right, reordered }) {
  const failures = [left, right].filter(({ error }) => error).length;
  if (failures) return failures === 1 ? "One run fails." : "Both runs fail.";
  if (left.only.length || right.only.length) return "The results differ.";
  return `The results are the same${reordered ? ", in another order" : ""}.`;
}

/**
 * @param {Comparison} comparison
 * @param {Side[]} sides
 */
function whereItParts({ left, right, truncated }, sides) {
  if (truncated) return "A trace is incomplete, so the steps cannot be compared.";
  if (!left.flow) return nothing;
  if (left.parting < 0) return "The steps of the last traversal give the same objects in both.";
  const unnamed = sides[1].conceal || left.partingText === right.partingText;
  const other = unnamed ? nothing : html` and <code>${right.partingText}</code>`;
  return html`The data parts at <code>${left.partingText}</code>${other}.`;
}

/**
 * @param {ComparedRun} run
 * @param {string} title
 */
function extraResults({ only, more }, title) {
  if (!only.length) return nothing;
  const items = only.map(
    ({ key, value }) => html`<li>${key}${value === "1" ? "" : html` <b>×${formatCount(value)}</b>`}</li>`,
  );
  return html`<span>${title}:</span><ul aria-label=${title}>${items}${more ? html`<li>and ${formatCount(more)} more</li>` : nothing}</ul>`;
}

export class SideBySide {
  dom = Object.assign(document.createElement("div"), { className: "comparison" });
  #workspace;
  #sides;
  #marking;
  #navigations = [new Navigation(), new Navigation()];
  /** @type {Comparison | undefined} */
  #comparison;
  /** @type {(Layout | undefined)[]} */
  #layouts = [];

  /**
   * @param {Workbench} bench
   * @param {Side[]} sides
   * @param {{summary: string, resultsDiffer: boolean}} [marking] an exercise's, which stands for this view's own verdict
   */
  constructor(bench, sides, marking) {
    this.#workspace = bench.workspace;
    this.#sides = sides;
    this.#marking = marking;
    adoptStyles(/** @type {ShadowRoot} */ (bench.renderRoot), styles);
  }

  /**
   * Runs both sides on the current graph, and keeps nothing there.
   * @returns {Promise<boolean>} whether there is something to show
   */
  async run() {
    const workspace = this.#workspace;
    const [left, right] = this.#sides.map(({ script = workspace.query, options, suspectEnd = 0 }, i) => ({
      ...workspace.options,
      ...options,
      script,
      suspectEnd,
      view: { ...this.#navigations[i].request, selected: 0, place: "", at: 0 },
    }));
    this.#comparison = (await workspace.compare(left, right)) ?? this.#comparison;
    return Boolean(this.#comparison);
  }

  /** Draws both flows, scrolled to where they part. The text is measured, so `dom` must be on the page. */
  show() {
    this.#draw();
    for (const side of [0, 1]) this.#scrollTo(side, this.#runs[side].parting);
  }

  /** The step of the first run at which the data parts, or -1. */
  get parting() {
    return this.#comparison && !this.#comparison.truncated ? this.#comparison.left.parting : -1;
  }

  get #runs() {
    return this.#comparison ? [this.#comparison.left, this.#comparison.right] : [];
  }

  /** @param {number} side */
  #scroller(side) {
    return this.dom.querySelectorAll(".flow-scroll")[side];
  }

  /**
   * @param {number} side
   * @param {number} step
   */
  #scrollTo(side, step) {
    const scroller = this.#scroller(side);
    const box = this.#layouts[side]?.columns.findLast(({ column }) => column.step === step);
    const differing = box?.cards.find(({ row }) => row.found);
    scroller?.scrollTo(
      box ? Math.min(box.left - 14, box.x + box.width / 2 - scroller.clientWidth * 0.65) : 0,
      differing ? differing.y + differing.height + 24 - scroller.clientHeight : 0,
    );
  }

  /** @param {number} side */
  #actions(side) {
    const steering = (/** @type {number | undefined} */ step) =>
      actionsOn(this.#navigations[side], async () => {
        await this.run();
        this.#draw();
        if (step !== undefined) this.#scrollTo(side, step);
      });
    /** @type {import("./drawing.js").Actions} */
    const actions = {
      ...steering(undefined),
      toggle: (column) => steering(column.step).toggle(column),
      enter: steering(-1).enter,
      leave: (outer, step) => steering(step).leave(outer, step),
    };
    return actions;
  }

  #draw() {
    const [comparison, marking] = [this.#comparison, this.#marking];
    if (!comparison) return;
    const measure = measureIn(this.dom);
    this.#layouts = this.#runs.map(
      ({ flow }, i) =>
        flow && layOut(this.#sides[i].conceal ? concealed(flow) : flow, measure, this.#navigations[i].folds),
    );
    render(
      html`<p role=${marking ? nothing : "status"}><strong>${marking?.summary ?? outcome(comparison)}</strong> ${whereItParts(comparison, this.#sides)}</p>
        ${this.#runs.map((run, side) => this.#panel(run, side))}`,
      this.dom,
    );
  }

  /**
   * @param {ComparedRun} run
   * @param {number} side
   */
  #panel(run, side) {
    const [{ label, heading = label }, layout] = [this.#sides[side], this.#layouts[side]];
    const failed = this.#runs.some(({ error }) => error);
    const look = {
      now: Number.POSITIVE_INFINITY,
      colourOf: (/** @type {string} */ label) => `colour-${colourOfLabel(this.#workspace, label)}`,
      current: this.parting < 0 ? undefined : run.flow?.columns.findIndex(({ step }) => step === run.parting),
      actions: this.#actions(side),
    };
    return html`<section class="compared" aria-label=${label}>
      <h3>${heading}</h3>
      <div class="difference">
        ${run.error ? html`<p class="failure">${run.error.message}</p>` : nothing}
        ${this.#marking?.resultsDiffer === false ? nothing : extraResults(run, failed ? "Results" : "Only here")}
        ${run.flow ? drawTrail(run.flow, look.actions) : nothing}
      </div>
      ${layout ? html`<div class="flow-scroll" tabindex="0" role="group" aria-label="Flow">${drawFlow(layout, look)}</div>` : nothing}
    </section>`;
  }
}
