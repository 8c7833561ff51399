// The graph view: it keeps the scene and the traversers in step with a workspace, and handles pan, zoom, drag and keys.
import { drag } from "d3-drag";
import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import { findSampleGraph } from "../model/samples.js";
import { Layout } from "./layout.js";
import { COLOURS, Scene } from "./scene.js";
import { draw } from "./svg.js";
import { Tokens } from "./tokens.js";

/** @import { Drawing, DrawnVertex, Moment } from "../engine/protocol.js" */
/** @import { Selection, Workspace } from "../model/workspace.js" */
/** @typedef {{label: string, offered: (vertex: DrawnVertex) => boolean, run: (vertex: DrawnVertex) => unknown}} VertexAction */

/** On a drawing with more vertices, Fit frames only those that the run touched, or the selected path. */
const MOST_VERTICES_FRAMED_WHOLE = 100;
const HORIZON_STRIDE = 500;
/** @type {Record<string, [number, number]>} */
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {Event} event */
function placeAt(event) {
  return /** @type {Element} */ (event.target).closest("[data-place]")?.getAttribute("data-place") ?? "";
}

/**
 * What the colours stand for: partitions on a graph computer, otherwise vertex labels.
 * @param {Workspace} workspace
 * @returns {{names: string[], colourOf: (vertex: DrawnVertex) => number}}
 */
export function colouring({ drawing, summary }) {
  const vertices = drawing?.vertices ?? [];
  const partitions = Math.max(0, ...vertices.map((vertex) => vertex.partition + 1));
  if (partitions) {
    const names = Array.from({ length: partitions }, (_, i) => `partition ${i + 1}`);
    return { names, colourOf: (vertex) => Math.max(0, vertex.partition) };
  }
  // A label keeps its colour from one part of a large graph to another.
  const known = drawing?.part ? (summary?.vertexLabels ?? []) : [];
  const names = [...new Set([...known, ...vertices.map((vertex) => vertex.label)])];
  return { names, colourOf: (vertex) => names.indexOf(vertex.label) };
}

export class GraphView {
  dom = document.createElement("div");
  /** @type {VertexAction[]} what other features offer in a vertex's popover */
  actions = [];
  #svg = draw(this.dom, "svg", { class: "scene", role: "group", "aria-label": "Graph" });
  #world = draw(this.#svg, "g");
  #tokens = new Tokens(this.dom);
  /** @type {import("d3-zoom").ZoomBehavior<SVGSVGElement, unknown>} */
  #zoom = zoom();
  #camera = zoomIdentity;
  /** Once the user has moved the camera, it stays where they put it. */
  #steered = false;
  #layout = new Layout({});
  /** @type {Scene | undefined} */
  #scene;
  #workspace;
  /** @type {{graph?: unknown, drawing?: Drawing, run?: unknown, moment?: unknown, picture?: string}} */
  #shown = {};
  #arranging = false;
  /** How far down the camera looks. On the lattice it backs away as the traversers advance, to keep their bulks legible. */
  #horizon = Infinity;
  /** @type {string[] | undefined} the path on show */
  #route;

  /**
   * @param {Workspace} workspace
   * @param {(selection: Selection) => void} choose
   */
  constructor(workspace, choose) {
    this.#workspace = workspace;
    this.dom.className = "graph-view";
    this.#zoom
      .scaleExtent([0.03, 4])
      .extent(() => [
        [0, 0],
        [this.dom.clientWidth, this.dom.clientHeight],
      ])
      .filter((event) => this.#mayZoom(event))
      .on("zoom", (event) => this.#look(event.transform, Boolean(event.sourceEvent)));
    select(this.#svg).call(this.#dragging()).call(this.#zoom).on("dblclick.zoom", null).style("touch-action", null);
    this.dom.addEventListener("click", (event) => {
      const traverser = /** @type {Element} */ (event.target)
        .closest("[data-traverser]")
        ?.getAttribute("data-traverser");
      if (traverser) choose({ traverser: Number(traverser) });
      else if (placeAt(event)) choose({ place: placeAt(event) });
      else workspace.dismiss({ selection: undefined });
    });
    this.#svg.addEventListener("keydown", (event) => {
      if (event.key === "Enter" || event.key === " ") choose({ place: placeAt(event) });
      else if (event.key in DIRECTIONS) this.#focusToward(placeAt(event), DIRECTIONS[event.key]);
      else return;
      event.preventDefault();
    });
    new ResizeObserver(() => {
      this.#tokens.size = { width: this.dom.clientWidth, height: this.dom.clientHeight };
      if (this.#steered) this.#look(this.#camera, false);
      else this.fit();
    }).observe(this.dom);
  }

  sync() {
    const { drawing, player, selection } = this.#workspace;
    if (this.#arranging) return;
    if (drawing && drawing !== this.#shown.drawing) this.#arrange(drawing);
    const scene = this.#scene;
    if (!scene || this.#arranging) return;
    const { moment } = player;
    if (moment !== this.#shown.moment) {
      this.#shown.moment = moment;
      this.#followTrail(scene, moment);
      const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
      scene.mark("crossed", scene.edges.size > 150 ? [] : (moment?.moves.map((move) => move.via) ?? []));
      // Fast play cuts flights short, and would leave the graph behind if it waited for them to land.
      const early = !scene.showsTrail || player.transitionMs < 150;
      if (early) scene.rewind(moment);
      const shown = moment && player.finished ? { ...moment, moves: [] } : moment;
      this.#tokens.show(shown, still ? 0 : player.transitionMs, () => early || scene.rewind(moment));
    }
    const route = selection?.ancestry?.route ?? [];
    scene.mark("selected", selection?.place ? [selection.place] : []);
    scene.mark("on-route", route);
    this.#tokens.follow(route, selection?.ancestry?.traverser?.id);
    this.#svg.classList.toggle("has-route", route.length > 0);
    if (selection?.ancestry?.route === this.#route) return;
    this.#route = selection?.ancestry?.route;
    if (drawing?.part && !this.#steered) this.fit();
  }

  fit() {
    const [width, height] = [this.dom.clientWidth, this.dom.clientHeight];
    const all = [...(this.#scene?.vertices.values() ?? [])];
    if (!all.length || !width || !height) return;
    const touched = all.length > MOST_VERTICES_FRAMED_WHOLE ? all.filter((vertex) => this.#matters(vertex)) : [];
    const points = (touched.length > 1 ? touched : all).flatMap(({ at, outside }) => {
      const side = Math.sign(Number(outside.getAttribute("x")));
      return [at, { x: at.x + side * Math.max(0, 10 * (outside.textContent?.length ?? 0) - 15), y: at.y }];
    });
    for (const { data, curve } of this.#scene?.edges.values() ?? []) {
      if (data.from === data.to && !touched.length) points.push({ x: (curve[0].x + curve[1].x) / 2, y: curve[0].y });
    }
    const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const margin = this.#layout.cells ? 50 : 100;
    const k = Math.min(1.7, (width - 24) / (right - left + margin), (height - 80) / (bottom - top + 100));
    const camera = zoomIdentity.translate(width / 2, height / 2).scale(Math.max(0.03, k));
    this.#steered = false;
    select(this.#svg).call(this.#zoom.transform, camera.translate(-(left + right) / 2, -(top + bottom) / 2));
  }

  /**
   * Whether Fit should keep a vertex of a large drawing in view.
   * @param {{data: DrawnVertex, at: {y: number}}} vertex
   */
  #matters({ data, at }) {
    if (this.#shown.drawing?.part) return this.#route?.includes(data.place);
    return data.touched && at.y <= this.#horizon;
  }

  /**
   * @param {Scene} scene
   * @param {Moment | undefined} moment
   */
  #followTrail(scene, moment) {
    const layered = scene.showsTrail && findSampleGraph(this.#workspace.source.sample)?.layout === "layers";
    const reach = Math.max(1, ...(moment?.trail ?? []).map(({ key }) => scene.pointOf(key)?.y ?? 0));
    const horizon = layered && moment ? Math.ceil(reach / HORIZON_STRIDE) * HORIZON_STRIDE : Infinity;
    if (horizon === this.#horizon) return;
    this.#horizon = horizon;
    if (!this.#steered) this.fit();
  }

  /**
   * Draws, frames and selects a vertex or an edge.
   * @param {string} place
   */
  async reveal(place) {
    await this.#workspace.expand({ route: [place] });
    await this.#workspace.select({ place });
    this.fit();
  }

  /**
   * The number in the class colour-N of a label's vertices.
   * @param {string} label
   */
  colourOfLabel(label) {
    return Math.max(0, colouring(this.#workspace).names.indexOf(label)) % COLOURS;
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.#steered = true;
    select(this.#svg).call(this.#zoom.scaleBy, factor);
  }

  /**
   * Where the page around the graph scrolls, the wheel and one finger are left to scroll it.
   * @param {WheelEvent | TouchEvent | MouseEvent} event
   */
  #mayZoom(event) {
    const pageScrolls = document.documentElement.scrollHeight > innerHeight + 1;
    if ("touches" in event) return !pageScrolls || event.touches.length > 1;
    return event.type === "wheel" ? event.ctrlKey || event.metaKey || !pageScrolls : !event.button;
  }

  #dragging() {
    /** @type {import("d3-drag").DragBehavior<SVGSVGElement, unknown, unknown>} */
    const behaviour = drag();
    return behaviour
      .container(this.#world)
      .clickDistance(4)
      .filter((event) => !event.button && Boolean(this.#scene?.vertices.has(placeAt(event))))
      .subject(({ sourceEvent }) => ({ place: placeAt(sourceEvent), ...this.#scene?.pointOf(placeAt(sourceEvent)) }))
      .on("drag", (event) => {
        this.#scene?.moveVertex(event.subject.place, event);
        this.#look(this.#camera, true);
      });
  }

  /**
   * @param {import("d3-zoom").ZoomTransform} camera
   * @param {boolean} byUser
   */
  #look(camera, byUser) {
    this.#camera = camera;
    this.#steered ||= byUser;
    this.#world.setAttribute("transform", camera.toString());
    // Labels and lines shrink less than the graph does, until there is no room for them.
    this.#svg.style.setProperty("--boost", Math.max(1, Math.min(1.6, 0.85 / camera.k)).toFixed(1));
    this.#svg.classList.toggle("far", camera.k < 0.33);
    if (this.#scene) this.#tokens.project(this.#scene, camera);
  }

  /** @param {Drawing} drawing */
  async #arrange(drawing) {
    const { source, run } = this.#workspace;
    const before = this.#shown;
    const graph = source.sample ?? source.files;
    const picture = JSON.stringify(drawing);
    this.#shown = { graph, drawing, run, picture, moment: null };
    if (graph !== before.graph) {
      this.#layout = new Layout(findSampleGraph(source.sample) ?? {});
      this.#steered = false;
    } else if (picture === before.picture) return;

    const known = drawing.vertices.filter(({ id }) => this.#layout.positions.has(id)).length;
    const anotherPart = run !== before.run && known < drawing.vertices.length * (drawing.part ? 0.8 : 0.5);
    if (anotherPart) this.#steered = false;
    const { colourOf } = colouring(this.#workspace);
    this.#arranging = true;
    this.dom.classList.add("arranging");
    await this.#layout.place(drawing, !anotherPart);
    this.#tokens.show(undefined, 0, () => {});
    this.#scene = new Scene(this.#world, drawing, this.#layout, colourOf);
    this.#svg.classList.toggle("dense", drawing.edges.length > 60);
    this.dom.classList.toggle("encoded", Boolean(this.#layout.row));
    this.#svg.classList.toggle("touched", drawing.touched > 0);
    this.#svg.classList.toggle("trail", this.#scene.showsTrail);
    this.#look(this.#camera, false);
    if (!this.#steered) this.fit();
    // A large scene and its traversers are drawn in separate tasks, to keep each short.
    if (drawing.vertices.length > MOST_VERTICES_FRAMED_WHOLE) await new Promise((resolve) => setTimeout(resolve));
    this.#arranging = false;
    this.dom.classList.remove("arranging");
    this.sync();
  }

  /**
   * Moves the keyboard's focus to the nearest vertex in a direction.
   * @param {string} place
   * @param {[number, number]} direction
   */
  #focusToward(place, [dx, dy]) {
    const from = this.#scene?.vertices.get(place);
    if (!from || !this.#scene) return;
    const [next] = [...this.#scene.vertices.values()]
      .map(({ at, node }) => {
        const [x, y] = [at.x - from.at.x, at.y - from.at.y];
        const ahead = x * dx + y * dy;
        return { node, ahead, cost: ahead + 2 * Math.abs(x * dy - y * dx) };
      })
      .filter(({ ahead, node }) => ahead > 0 && !node.classList.contains("absent"))
      .sort((a, b) => a.cost - b.cost);
    if (!next) return;
    from.node.tabIndex = -1;
    next.node.tabIndex = 0;
    next.node.focus();
  }
}
