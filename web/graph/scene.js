// The graph itself in SVG: vertices and edges, and the words that each would like to show.
// Lettering places those words, and traversers are drawn on a layer above.
import { commonToEdges, isLarge, MOST_VERTICES_AT_A_GLANCE, soleKeysOf } from "./drawing.js";
import { isInRow, isPointer, isStep, Row } from "./encoded.js";
import {
  curveBetween,
  DOT_RADIUS,
  detour,
  edgePaths,
  lanes,
  pointOn,
  RADIUS,
  SMALL_RADIUS,
  trianglesIn,
} from "./geometry.js";
import { draw } from "./svg.js";
import { write } from "./type.js";

/** @import { Drawing, DrawnEdge, DrawnVertex, Moment, Place, Wording } from "../engine/protocol.js" */
/** @import { Curve } from "./geometry.js" */
/** @import { Layout, Point } from "./layout.js" */

/**
 * @typedef {object} VertexShape
 * @property {DrawnVertex} data
 * @property {Point} at
 * @property {"circle" | "cell" | "step" | "dot"} kind
 * @property {number} side -1 or 1 if it is in a column and its name goes to the left or the right; otherwise 0
 * @property {number} room how far that name may reach
 * @property {number} degree in the drawing
 * @property {Wording} wording at the moment on show
 * @property {string} trail
 * @property {SVGGElement} node
 * @property {SVGTextElement} inside
 * @property {SVGTextElement} outside
 * @property {SVGTextElement} facts
 */

/**
 * @typedef {object} EdgeShape
 * @property {DrawnEdge} data
 * @property {number} lane
 * @property {Curve} curve
 * @property {number} fan 1 if it spreads out from a busier vertex, -1 if it leads into one, otherwise 0
 * @property {boolean} stressed whether it is a pointer of an encoded machine
 * @property {Wording} wording
 * @property {SVGGElement} node
 * @property {SVGTextElement} [text]
 */

const MOST_EDGES_POINTED_AT = 700;
const MOST_EDGES_DETOURED = 200;
const ROLE_RANKS = ["result", "way", ""];

export class Scene {
  /** @type {Map<Place, VertexShape>} */
  vertices = new Map();
  /** @type {Map<Place, EdgeShape>} */
  edges = new Map();
  large;
  /** With no captions to show, as on the lattice, a vertex shows the bulk that passed through it. */
  showsTrail;
  /** Whether the names are short codes, which go inside the vertices. */
  namesAreCodes;
  /** Whether a vertex with its name beside it has its id inside. */
  showsIds;
  /** Whether all but the results and the ways to them is faded. */
  showsAnswer = false;
  cells;
  margins;
  radius;
  /** @type {Map<string, Set<Place>>} the places that have each class */
  #marked = new Map();
  /** Set if the graph holds an encoded machine. */
  #row;
  #layers;
  #layout;
  #classOf;
  #common;
  #soleKeys;
  #headSize = 0;
  /** Among bare dots the triangles are filled, since they are the one shape that stands out from lines. */
  #triangles;
  /** What the last rewind left, to tell whether the next changes anything. */
  #rewound = "";

  /**
   * @param {SVGGElement} parent
   * @param {Drawing} drawing
   * @param {Layout} layout
   * @param {(vertex: DrawnVertex) => string} classOf gives its colour
   */
  constructor(parent, drawing, layout, classOf) {
    const { vertices, edges } = drawing;
    this.cells = layout.cells;
    this.margins = layout.margins;
    this.#soleKeys = soleKeysOf(drawing);

    this.large = isLarge(drawing);
    this.showsTrail = this.large && layout.rows && vertices.every(({ caption }) => !caption);
    const codes = vertices.filter(({ caption, id }) => /^[^\p{Ll}]{1,4}$/u.test(caption || id));
    this.namesAreCodes = this.large && codes.length > 0.8 * vertices.length;
    const isCrowd = vertices.length > MOST_VERTICES_AT_A_GLANCE && !layout.row && !layout.cells && !this.showsTrail;
    this.showsIds = !isCrowd && !this.namesAreCodes;
    this.radius = layout.dots ? DOT_RADIUS : isCrowd && !this.namesAreCodes ? SMALL_RADIUS : RADIUS;
    this.#row = layout.row && new Row(layout.row);
    this.#common = commonToEdges(drawing);
    parent.replaceChildren();
    this.#triangles = layout.dots
      ? { corners: trianglesIn(edges), node: draw(parent, "path", { class: "triangles" }) }
      : undefined;
    this.#layers = { edges: draw(parent, "g"), vertices: draw(parent, "g") };
    this.#layout = layout;
    this.#classOf = classOf;
    this.revise(drawing);
  }

  /**
   * Adds and removes shapes, until they are those of a drawing of the same run.
   * @param {Drawing} drawing
   */
  revise({ vertices, edges }) {
    const wanted = new Set([...vertices, ...edges].map(({ place }) => place));
    for (const shapes of [this.vertices, this.edges]) {
      for (const [place, { node }] of [...shapes].filter(([place]) => !wanted.has(place))) {
        node.remove();
        shapes.delete(place);
        for (const marked of this.#marked.values()) marked.delete(place);
      }
    }
    // In a large drawing the answer comes last, and so lies on top, and its starts on top of that.
    /** @param {{role: string, layer?: number}} element */
    const height = ({ role, layer }) => (!this.large || !role ? 0 : layer === 0 ? 2 : 1);
    /** @type {<T extends {role: string, place: Place}>(all: T[]) => T[]} */
    const missing = (all) => all.filter(({ place }) => !this.shapeOf(place)).sort((a, b) => height(a) - height(b));
    for (const data of missing(vertices)) this.#addVertex(data);
    for (const vertex of this.vertices.values()) vertex.degree = 0;
    for (const { from, to } of edges) for (const end of [from, to]) this.#vertex(end).degree++;
    const laneOf = lanes(edges);
    for (const data of missing(edges)) this.#addEdge(data, laneOf.get(data) ?? 0, edges.length);
    const isReachable = [...this.vertices.values()].some(({ node }) => node.tabIndex === 0);
    if (vertices.length && !isReachable) this.#vertex(vertices[0].place).node.tabIndex = 0;
    this.#rewound = "";
  }

  /**
   * The centre of a vertex, or the middle of an edge.
   * @param {Place} place
   */
  pointOf(place) {
    const edge = this.edges.get(place);
    return edge ? pointOn(edge.curve, 0.5) : this.vertices.get(place)?.at;
  }

  /** @param {Place} place */
  shapeOf(place) {
    return this.vertices.get(place) ?? this.edges.get(place);
  }

  /**
   * @param {Place} place
   * @param {Point} to
   */
  moveVertex(place, to) {
    const vertex = this.#vertex(place);
    // The point is the layout's own, so the move outlasts this scene.
    Object.assign(vertex.at, { x: to.x, y: to.y });
    vertex.node.setAttribute("transform", `translate(${to.x} ${to.y})`);
    for (const edge of this.edges.values()) {
      if (edge.data.from !== place && edge.data.to !== place) continue;
      edge.curve = curveBetween(this.#vertex(edge.data.from).at, this.#vertex(edge.data.to).at, edge.lane);
      this.#route(edge);
    }
    this.#fillTriangles();
  }

  /**
   * Keeps arrowheads large enough to see, however far the camera is.
   * @param {number} zoom
   */
  sizeArrows(zoom) {
    const size = this.edges.size > MOST_EDGES_POINTED_AT ? 11 : Math.max(11, 3 * Math.round(2.4 / zoom));
    if (size === this.#headSize) return;
    this.#headSize = size;
    for (const edge of this.edges.values()) this.#route(edge);
  }

  /**
   * Gives a class to exactly these places.
   * @param {string} name
   * @param {Iterable<Place>} places
   * @returns {boolean} whether that changed anything
   */
  mark(name, places) {
    const [before, now] = [this.#marked.get(name) ?? new Set(), new Set(places)];
    const changed = [...before, ...now].filter((place) => before.has(place) !== now.has(place));
    for (const place of changed) this.shapeOf(place)?.node.classList.toggle(name, now.has(place));
    this.#marked.set(name, now);
    return changed.length > 0;
  }

  /**
   * Shows the graph as it stood at a moment.
   * @param {Moment | undefined} moment
   * @returns {boolean} whether its words need placing again
   */
  rewind(moment) {
    const { absent = [], reworded = [] } = moment ?? {};
    const trail = this.showsTrail ? moment?.trail : undefined;
    const state = JSON.stringify([absent, reworded, trail]);
    if (state === this.#rewound) return false;
    this.#rewound = state;
    this.mark("absent", absent);
    this.#seatTraversers();
    this.#fillTriangles();
    const wordings = new Map(reworded.map((wording) => [wording.place, wording]));
    const bulks = new Map(trail?.map(({ key, value }) => [key, value]));
    this.mark("unvisited", trail ? [...this.vertices.keys()].filter((place) => !bulks.has(place)) : []);
    for (const [place, edge] of this.edges) edge.wording = wordings.get(place) ?? edge.data;
    for (const [place, vertex] of this.vertices) {
      vertex.trail = bulks.get(place) ?? "";
      this.#reword(vertex, wordings.get(place) ?? vertex.data);
    }
    return true;
  }

  /** The elements that exist, in the order in which they get room for their words: first what is selected, then the answer. */
  tiers() {
    const has = (/** @type {string} */ name, /** @type {Place} */ place) => this.#marked.get(name)?.has(place);
    const routed = Boolean(this.#marked.get("on-route")?.size);
    /** @type {{vertices: VertexShape[], edges: EdgeShape[], faded: boolean}[]} */
    const tiers = [false, routed, routed || this.showsAnswer].map((faded) => ({ vertices: [], edges: [], faded }));
    /** @param {DrawnVertex | DrawnEdge} element */
    const tierOf = ({ place, role }) => {
      if (!this.large) return tiers[0];
      if (has("selected", place) || has("on-route", place) || has("in-focus", place)) return tiers[0];
      return tiers[role ? 1 : 2];
    };
    for (const vertex of this.vertices.values()) {
      if (!has("absent", vertex.data.place)) tierOf(vertex.data).vertices.push(vertex);
      else for (const text of [vertex.inside, vertex.outside, vertex.facts]) write(text, []);
    }
    for (const edge of this.edges.values()) if (!has("absent", edge.data.place)) tierOf(edge.data).edges.push(edge);
    /** @param {VertexShape} vertex */
    const rank = ({ data }) => (data.layer === 0 && data.role === "way" ? -1 : ROLE_RANKS.indexOf(data.role));
    for (const { vertices, edges } of tiers) {
      if (this.large)
        vertices.sort((a, b) => rank(a) - rank(b) || (a.data.role === "result" ? 0 : b.degree - a.degree));
      edges.sort((a, b) => Number(b.stressed) - Number(a.stressed));
    }
    return tiers;
  }

  /**
   * Whether a vertex's name is worth covering other vertices for: it is selected, in focus, or where many ways start.
   * @param {VertexShape} vertex
   */
  mustBeNamed({ data: { place, layer, role }, degree }) {
    const isHub = layer === 0 && role !== "" && degree > 8;
    return isHub || ["selected", "in-focus"].some((name) => this.#marked.get(name)?.has(place));
  }

  /**
   * The properties to write under a vertex's name.
   * @param {VertexShape} vertex
   */
  factsOf({ data, wording: { facts }, kind }) {
    // The universal machine reads nearly every property, which says nothing of the program that it runs.
    if (kind !== "circle" || this.#row) return [];

    return facts.map(({ key, value }) => (key === this.#soleKeys.get(data.label) ? value : `${key}: ${value}`));
  }

  /**
   * The lines to write on an edge.
   * @param {EdgeShape} edge
   */
  wordsOf({ data, wording: { caption, facts }, stressed }) {
    if ((this.cells && !stressed) || this.radius === DOT_RADIUS) return [];
    const name = caption || (this.#common.label ? "" : data.label);
    if (this.#row) return [name];
    return [name, ...facts.map(({ key, value }) => (this.#common.key ? value : `${key}: ${value}`))].filter(Boolean);
  }

  /**
   * An edge's text, which is made only when it first has something to show.
   * @param {EdgeShape} edge
   */
  textOf(edge) {
    edge.text ??= draw(edge.node, "text");
    return edge.text;
  }

  /** @param {Place} place of a vertex that is drawn */
  #vertex(place) {
    return /** @type {VertexShape} */ (this.vertices.get(place));
  }

  /** @param {DrawnVertex} data */
  #addVertex(data) {
    const layout = this.#layout;
    const at = layout.positions.get(data.id) ?? { x: 0, y: 0 };
    const kind = this.#kindOf(data);
    const node = draw(this.#layers.vertices, "g", {
      class: `vertex ${kind} ${this.#classOf(data)} ${data.role}`,
      "data-place": data.place,
      role: "button",
      tabindex: -1,
      transform: `translate(${at.x} ${at.y})`,
    });
    const r = this.radius;
    if (kind === "cell") draw(node, "rect", { class: "body", x: -r, y: -r, width: 2 * r, height: 2 * r, rx: 5 });
    else draw(node, "circle", { class: "body", r });
    const [inside, outside, facts] = ["inside", "caption", "facts"].map((name) => draw(node, "text", { class: name }));
    const { side = 0, room = Infinity } = layout.sides.get(data.id) ?? {};
    /** @type {VertexShape} */
    const vertex = { data, at, kind, side, room, degree: 0, wording: data, trail: "", node, inside, outside, facts };
    this.vertices.set(data.place, vertex);
    this.#reword(vertex, data);
  }

  /**
   * @param {DrawnVertex} vertex
   * @returns {VertexShape["kind"]}
   */
  #kindOf(vertex) {
    if (this.#row && isStep(vertex)) return "step";
    if (this.#row && isInRow(vertex)) return "circle";
    return this.cells ? "cell" : this.#layout.dots ? "dot" : "circle";
  }

  /**
   * @param {VertexShape} vertex
   * @param {Wording} wording
   */
  #reword(vertex, wording) {
    vertex.wording = wording;
    const name = `${vertex.data.label} v[${vertex.data.id}] ${wording.caption}`.trim();
    if (vertex.node.getAttribute("aria-label") !== name) vertex.node.setAttribute("aria-label", name);
  }

  /**
   * @param {DrawnEdge} data
   * @param {number} shared its lane among the edges between the same vertices
   * @param {number} edges how many there are
   */
  #addEdge(data, shared, edges) {
    const [from, to] = [this.#vertex(data.from), this.#vertex(data.to)];
    if (from === to) from.node.classList.add("looped");
    const stressed = Boolean(this.#row) && isPointer(data);
    // A traverser has one mu and one psi at a time, so they need no lanes.
    let lane = stressed ? 0 : shared;
    if (this.#layout.sides.size && from !== to && edges <= MOST_EDGES_DETOURED) {
      const others = Array.from(this.vertices.values(), ({ at }) => at);
      lane = detour(from.at, to.at, lane, others);
    }
    const node = draw(this.#layers.edges, "g", {
      class: `edge ${data.role}${from.data.partition === to.data.partition ? "" : " between-partitions"}`,
      "data-place": data.place,
      "data-label": data.label,
    });
    for (const name of edges > MOST_EDGES_POINTED_AT ? ["line", "head"] : ["line", "head", "target"]) {
      draw(node, "path", { class: name });
    }
    const fan = from.degree > 2 * to.degree ? 1 : to.degree > 2 * from.degree ? -1 : 0;
    const edge = { data, lane, curve: curveBetween(from.at, to.at, lane), fan, stressed, wording: data, node };
    this.edges.set(data.place, edge);
    if (this.#headSize) this.#route(edge);
  }

  #fillTriangles() {
    const absent = this.#marked.get("absent");
    const present = this.#triangles?.corners.filter((corners) => !corners.some((place) => absent?.has(place))) ?? [];
    const outline = (/** @type {Place[]} */ corners) =>
      corners.map((place) => this.#vertex(place).at).map(({ x, y }) => `${x} ${y}`);
    this.#triangles?.node.setAttribute("d", present.map((corners) => `M${outline(corners).join("L")}Z`).join(""));
  }

  #seatTraversers() {
    if (!this.#row) return;
    const absent = this.#marked.get("absent");
    const present = [...this.vertices].filter(([place, { data }]) => isInRow(data) && !absent?.has(place));
    for (const [place, seat] of this.#row.seat(present.map(([place]) => place))) this.moveVertex(place, seat);
  }

  /** @param {EdgeShape} edge */
  #route({ node, curve, data }) {
    const paths = edgePaths(curve, this.radius, data.label === "undirected" ? 0 : this.#headSize);
    for (const path of node.querySelectorAll("path"))
      path.setAttribute("d", path.matches(".head") ? paths.head : paths.line);
  }
}
