// The graph view: it keeps the scene, its words, the traversers and the camera in step with a workspace.
import { render } from "lit";
import { findSampleGraph } from "../model/samples.js";
import { Camera } from "./camera.js";
import { controls, partNotice } from "./chrome.js";
import { colourClass, colourOfLabel } from "./colours.js";
import { viewOfAll, viewOfPlaces } from "./framing.js";
import { listen } from "./input.js";
import { Layouts } from "./layouts.js";
import { Lettering } from "./lettering.js";
import { Scene } from "./scene.js";
import { draw } from "./svg.js";
import { Tokens } from "./tokens.js";
import { Type } from "./type.js";

/** @import { ZoomTransform } from "d3-zoom" */
/** @import { Drawing, DrawnVertex, Moment, Place } from "../engine/protocol.js" */
/** @import { Workbench } from "../workbench.js" */
/** @import { Editing } from "./editing.js" */
/** @import { Layout, Point } from "./layout.js" */
/** @import { Popover } from "./popover.js" */
/** @import { Box } from "./room.js" */
/** @typedef {{label: string, offered: (vertex: DrawnVertex) => boolean, run: (vertex: DrawnVertex) => unknown}} VertexAction */

const MOST_EDGES_LIT = 150;
const AFTER_LANDING_MS = 60;
/** A scene with more vertices is drawn in a task of its own, apart from its traversers, to keep each short. */
const MOST_VERTICES_AT_ONCE = 100;

/**
 * @param {HTMLElement | null} parent
 * @param {string} className
 */
function division(parent, className) {
  const element = Object.assign(document.createElement("div"), { className });
  parent?.append(element);
  return element;
}

/**
 * In a narrow pane the legend shows only its first line.
 * @param {Element} control
 */
const isOnShow = (control) =>
  control.matches(".camera") ||
  /** @type {HTMLElement} */ (control).offsetTop < (control.parentElement?.clientHeight ?? 0);

export class GraphView {
  dom = division(null, "graph-view");
  viewport = division(this.dom, "viewport");
  svg = draw(this.viewport, "svg", { class: "scene", role: "group", "aria-label": "Graph" });
  world = draw(this.svg, "g");
  /** @type {VertexAction[]} what other features offer in a vertex's popover */
  actions = [];
  /** @type {Scene | undefined} */
  scene;
  /** @type {Editing | undefined} loaded with the first edit */
  editing;
  /** @type {Place} what the user last picked in the picture itself */
  picked = "";
  #tokens = new Tokens(this.viewport);
  #controls = division(this.viewport, "controls");
  #notice = division(this.dom, "notices");
  /** @type {Promise<Popover> | undefined} */
  #popover;
  /** @type {Type | undefined} */
  #type;
  #layouts = new Layouts();
  /** @type {{graph?: unknown, drawing?: Drawing, looks?: unknown, picture?: string, moment?: Moment | null, run?: unknown}} */
  #shown = {};
  #arranging = false;
  /** @type {{text: string | null, boxes: Box[]} | undefined} the controls, as the words last kept clear of them */
  #measured;
  /** @type {ZoomTransform | undefined} the view that the shapes are drawn in, which a glide leaves as it is */
  #drawnIn;
  /** @type {{at?: Point, done: boolean} | undefined} an edit, during which the picture waits and after which it stays put */
  #held;

  /** @param {Workbench} bench */
  constructor(bench) {
    this.bench = bench;
    // Dragging a vertex must be heard before panning is.
    listen(this);
    this.camera = new Camera(
      this.svg,
      () => this.#cameraMoved(),
      () => this.letter(),
    );
    new ResizeObserver(() => this.#resized()).observe(this.viewport);
  }

  get tokenStates() {
    return this.#tokens.states;
  }

  get editable() {
    return !this.bench.readOnly && this.bench.shows("editor");
  }

  sync() {
    const { workspace } = this.bench;
    const { drawing, options } = workspace;
    if (this.#arranging || this.#held?.done === false) return;

    render(controls(this), this.#controls);
    render([this.editing?.notice(), partNotice(workspace)], this.#notice);
    if (drawing && (drawing !== this.#shown.drawing || options.looks !== this.#shown.looks)) this.#arrange(drawing);
    if (!this.scene || this.#arranging) return;
    this.#showMoment(this.scene);
    this.#showSelection(this.scene);
    // The legend names the kinds of traverser on show, and words must keep clear of it as it grows.
    render(controls(this), this.#controls);
    if (this.#controls.textContent !== this.#measured?.text && !this.camera.gliding) this.letter();
    if (workspace.selection?.place || this.#popover) this.popover().then((popover) => popover.sync());
  }

  fit() {
    const { camera, scene } = this;
    if (!scene?.vertices.size || !camera.size.width || !camera.size.height) return this.letter();
    camera.steered = false;
    camera.jumpTo(viewOfAll(camera, scene, this.bench.workspace.player.moment));
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.camera.zoomBy(factor);
  }

  /**
   * Draws, frames and selects a vertex or an edge.
   * @param {Place} place
   */
  async reveal(place) {
    this.camera.steered = false;
    this.picked = "";
    await this.bench.workspace.selector.select({ place });
  }

  /**
   * Draws and frames some elements, and lights them as a route until the selection is cleared.
   * @param {Place[]} places
   */
  async point(places) {
    this.camera.steered = false;
    await this.bench.workspace.selector.select({ places });
  }

  /**
   * The number in the class colour-N of a label's vertices.
   * @param {string} label
   */
  colourOfLabel(label) {
    return colourOfLabel(this.bench.workspace, label);
  }

  popover() {
    this.#popover ??= import("./popover.js").then(({ Popover }) => new Popover(this));
    return this.#popover;
  }

  async chooseLooks() {
    (await import("./looks-dialog.js")).showLooks(this.bench);
  }

  /** @param {(editing: Editing) => unknown} action */
  async edit(action) {
    const { Editing } = await import("./editing.js");
    this.editing ??= new Editing(this);
    action(this.editing);
  }

  /**
   * Keeps the picture still while some work changes the graph, and every vertex where it was afterwards.
   * @param {() => Promise<unknown>} work
   * @param {Point} [at] where a new vertex goes
   */
  async holdStill(work, at) {
    const held = { at, done: false };
    this.#held = held;
    this.dom.classList.add("arranging");
    await work().finally(() => {
      held.done = true;
      this.#shown.drawing = undefined;
      this.sync();
    });
  }

  /** Places the words and the badges for the camera as it stands. */
  letter() {
    const { scene, camera, viewport } = this;
    if (!scene || !viewport.isConnected) return;
    this.#type ??= new Type(getComputedStyle(viewport).fontFamily);
    const boxes = this.#boxesOfControls();
    const { k } = camera.transform;
    // A change restyles every shape, so it goes by steps of a fifth.
    this.svg.style.setProperty("--pixel", `${(1.2 ** -Math.round(Math.log(k) / Math.log(1.2))).toFixed(2)}px`);
    scene.sizeArrows(k);
    // Traversers that are nowhere on the graph lie along the foot of the picture.
    const shelf = { left: 0, top: camera.size.height - this.#shelfHeight, ...camera.size };
    const covered = [...boxes, shelf];
    const taken = new Lettering(scene, camera.transform, this.#type, { left: 0, top: 0, ...camera.size }, covered);
    this.#tokens.project(scene, camera.transform, taken);
  }

  /** Measuring lays the whole drawing out, so it is done only when the legend or the pane has changed. */
  #boxesOfControls() {
    const text = this.#controls.textContent;
    if (this.#measured?.text === text) return this.#measured.boxes;
    const origin = this.viewport.getBoundingClientRect();
    const boxes = [...this.#controls.querySelectorAll(".legend li, .camera")].filter(isOnShow).map((control) => {
      const { left, top, width, height } = control.getBoundingClientRect();
      return { left: left - origin.left, top: top - origin.top, width, height };
    });
    this.#measured = { text, boxes };
    return boxes;
  }

  get #shelfHeight() {
    return this.#shown.moment?.tokens.some(({ place }) => !place) ? 34 : 0;
  }

  #cameraMoved() {
    const { transform, gliding } = this.camera;
    if (gliding && this.#drawnIn) {
      // The browser moves the finished picture, rather than setting all its text again in each frame.
      const { x, y, k } = transform.scale(1 / this.#drawnIn.k).translate(-this.#drawnIn.x, -this.#drawnIn.y);
      this.svg.style.transform = `translate(${x}px, ${y}px) scale(${k})`;
    } else {
      this.#drawnIn = transform;
      this.svg.style.transform = "";
      this.world.setAttribute("transform", transform.toString());
    }
    this.#tokens.carry(transform);
    this.#popover?.then((popover) => popover.place());
  }

  #resized() {
    const size = { width: this.viewport.clientWidth, height: this.viewport.clientHeight };
    if (!size.width || !size.height) return;
    this.#tokens.size = this.camera.size = size;
    this.#measured = undefined;
    // A layer sized in percent has all its text set again whenever the layer beside it changes.
    for (const layer of this.viewport.querySelectorAll("svg:is(.scene, .tokens)"))
      Object.assign(/** @type {SVGElement} */ (layer).style, { width: `${size.width}px`, height: `${size.height}px` });
    if (this.camera.steered) return this.letter();
    if (this.#arranging || this.#held || !this.#layouts.dropMisshapen(size)) return this.fit();
    this.#shown = { graph: this.#shown.graph };
    // Laying out again may change the notice, and so the size, which an observer may not do at once.
    requestAnimationFrame(() => this.sync());
  }

  /** @param {Scene} scene */
  #showMoment(scene) {
    const { player, run } = this.bench.workspace;
    const { moment } = player;
    if (moment === this.#shown.moment || (!moment && player.length)) return;
    const [before, shelfBefore] = [this.#shown.moment, this.#shelfHeight];
    this.#shown.moment = moment;
    const atEnd = !moment || moment.at === player.length;
    // A dragged slider passes over events, and the picture stays still until it is let go.
    const follows = atEnd || !player.scrubbing || scene.showsTrail;
    const focus = scene.large && follows && !atEnd && !moment.recap && moment.focus ? [moment.focus] : [];
    const showsAnswer = scene.large && atEnd && !scene.showsTrail && this.svg.classList.contains("has-answer");
    const refocused = scene.mark("in-focus", scene.showsTrail ? [] : focus);
    const reorder =
      refocused || showsAnswer !== scene.showsAnswer || shelfBefore !== this.#shelfHeight || before === null;
    scene.showsAnswer = showsAnswer;
    this.svg.classList.toggle("answered", showsAnswer);
    scene.mark("crossed", scene.edges.size > MOST_EDGES_LIT ? [] : (moment?.moves.map((move) => move.via) ?? []));

    this.#tokens.lift();
    // Fast play cuts flights short, and would leave the graph behind if it waited for them to land.
    const early = !scene.showsTrail || player.transitionMs < 150;
    if ((early && scene.rewind(moment)) || reorder) this.letter();
    if (follows) this.#follow(scene, moment, atEnd, before);
    // Where the trace ends before the run does, the traversers that it left under way are no part of the answer.
    const tokens = moment?.tokens.filter(({ state }) => !showsAnswer || state === "halted" || run?.error) ?? [];
    const shown = moment && player.finished ? { ...moment, tokens, moves: [] } : moment;
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.#tokens.show(shown, still ? 0 : player.transitionMs, () => scene.rewind(moment) && this.letter());
  }

  /**
   * Keeps the action of a large drawing in view.
   * @param {Scene} scene
   * @param {Moment | undefined} moment
   * @param {boolean} atEnd
   * @param {Moment | null | undefined} before
   */
  #follow(scene, moment, atEnd, before) {
    const { camera } = this;
    if (!scene.large || !scene.vertices.size || !camera.size.width || this.dom.classList.contains("encoded")) return;
    if (scene.showsTrail || atEnd) {
      const view = viewOfAll(camera, scene, moment);
      const wasStepping = scene.showsTrail || (before && before.at !== moment?.at);
      if (!camera.steered && wasStepping && String(view) !== String(camera.transform)) camera.jumpTo(view);
      return;
    }
    const places = moment?.moves.flatMap(({ from, to }) => [to, from]) ?? [];
    const standing = moment?.recap && !places.length ? moment.tokens.map(({ place }) => place) : [];
    const view = viewOfPlaces(camera, scene, [moment?.focus ?? "", ...places, ...standing]);
    // The camera arrives just after the traversers, since placing the words would make them stumble in flight.
    if (view) camera.glideTo(view, this.bench.workspace.player.transitionMs + AFTER_LANDING_MS);
  }

  /** @param {Scene} scene */
  #showSelection(scene) {
    const { selection } = this.bench.workspace;
    const route = selection?.places ?? selection?.ancestry?.route ?? [];
    const selected = selection?.place ? [selection.place] : [];
    const changes = [scene.mark("selected", selected), scene.mark("on-route", route)];
    this.#tokens.follow(route, selection?.ancestry?.traverser?.id);
    this.svg.classList.toggle("has-route", route.length > 0);
    if (!scene.large || !changes.includes(true)) return;
    // What the user has just clicked must not slide away from under the pointer.
    const clicked = selection?.place === this.picked;
    const view = clicked ? undefined : viewOfPlaces(this.camera, scene, [...selected, ...route]);
    if (view && !scene.showsTrail) this.camera.glideTo(view);
    else this.letter();
  }

  /** @param {Drawing} drawing */
  async #arrange(drawing) {
    const { workspace } = this.bench;
    const [before, held] = [this.#shown, this.#held];
    const graph = workspace.source.sample ?? workspace.source.files;
    const [{ looks }, { run }] = [workspace.options, workspace];
    const picture = JSON.stringify([drawing, looks]);
    this.#shown = { graph, drawing, run, looks, picture, moment: null };
    if (graph !== before.graph) this.#layouts = new Layouts(findSampleGraph(workspace.source.sample));
    const { layout, fresh } = this.#layouts.for(drawing, run, Boolean(held));
    if (!fresh && !held && picture === before.picture) return;

    this.#arranging = true;
    this.dom.classList.add("arranging");
    const newcomers = drawing.vertices.filter(({ id }) => !layout.positions.has(id));
    if (held?.at && !fresh && newcomers.length === 1) layout.positions.set(newcomers[0].id, held.at);
    try {
      await layout.place(drawing, { width: this.viewport.clientWidth, height: this.viewport.clientHeight });
      const rescoped = fresh || (before.drawing && drawing.scope !== before.drawing.scope);
      // From one event to the next, only the place of the event comes and goes.
      const stepped =
        !rescoped && run === before.run && looks === before.looks && drawing === workspace.player.moment?.drawing;
      if (rescoped) this.camera.steered = false;
      if (stepped && this.scene) this.scene.revise(drawing);
      else await this.#draw(drawing, layout, this.camera.steered || (!fresh && Boolean(held?.at)));
    } catch (error) {
      workspace.fail(new Error(`The graph could not be drawn: ${/** @type {Error} */ (error).message}`));
    }
    if (held) this.#held = undefined;
    this.#arranging = false;
    this.dom.classList.remove("arranging");
    this.sync();
  }

  /**
   * @param {Drawing} drawing
   * @param {Layout} layout
   * @param {boolean} cameraStays
   */
  async #draw(drawing, layout, cameraStays) {
    const { vertices, edges } = drawing;
    const focused = this.svg.querySelector(":focus")?.getAttribute("data-place");
    this.#tokens.show(undefined, 0, () => {});
    const scene = new Scene(this.world, drawing, layout, (vertex) => colourClass(this.bench.workspace, vertex));
    this.scene = scene;
    scene.vertices.get(focused ?? "")?.node.focus({ preventScroll: true });
    this.dom.classList.toggle("encoded", Boolean(layout.row));
    const classes = {
      large: scene.large,
      dense: edges.length > 60 && !layout.dots,

      "has-context": drawing.scope !== "results",
      "has-ways": edges.some(({ role }) => role),
      trail: scene.showsTrail,
      touched: drawing.touched > 0,
      "has-answer": !layout.row && !layout.dots && vertices.some(({ role }) => role),
    };
    for (const [name, on] of Object.entries(classes)) this.svg.classList.toggle(name, on);
    if (cameraStays) this.letter();
    else this.fit();
    if (vertices.length > MOST_VERTICES_AT_ONCE) await new Promise((resolve) => setTimeout(resolve));
  }
}
