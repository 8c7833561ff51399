// Where vertices go. A vertex that has a position keeps it, so the picture does not jump between runs.
import { MOST_VERTICES_AT_A_GLANCE } from "./drawing.js";
import { dataOf, placeMachine } from "./encoded.js";

/** @import { Drawing, DrawnVertex } from "../engine/protocol.js" */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {{width: number, height: number}} Size */
/** @typedef {{layout?: string, positions?: Record<string, number[]>}} Hints */

const USUAL_SCREEN = { width: 800, height: 480 };
/** This many newcomers, such as the place of one event, are not worth a simulation. */
const FEW = 3;
const GAP = 70;
const CELL_PITCH = 66;
const ROW_PITCH = { x: 132, y: 50 };

/**
 * The vertices in order, if the drawing is one directed chain of a single label.
 * @param {Drawing} drawing
 */
function chainOf({ vertices, edges, scope = "whole" }) {
  if (scope !== "whole") return undefined;
  if (vertices.length < 5 || vertices.some((vertex) => vertex.label !== vertices[0].label)) return undefined;
  if (edges.length !== vertices.length - 1 || vertices.some((vertex) => vertex.caption.length > 2)) return undefined;
  const next = new Map(edges.map((edge) => [edge.from, edge.to]));
  const targets = new Set(edges.map((edge) => edge.to));
  const byPlace = new Map(vertices.map((vertex) => [vertex.place, vertex]));
  const chain = new Set();
  let vertex = vertices.find(({ place }) => !targets.has(place));
  while (vertex && !chain.has(vertex)) {
    chain.add(vertex);
    vertex = byPlace.get(next.get(vertex.place) ?? "");
  }
  return chain.size === vertices.length ? /** @type {DrawnVertex[]} */ ([...chain]) : undefined;
}

/**
 * Rows of vertices, by their distance from those that no edge enters.
 * @param {Drawing} drawing
 */
function rowsOf({ vertices, edges }) {
  const unplaced = new Map(vertices.map((vertex) => [vertex.place, vertex]));
  const targets = new Set(edges.map((edge) => edge.to));
  const layers = [];
  let layer = vertices.filter(({ place }) => !targets.has(place));
  while (layer.length) {
    layers.push(layer);
    const here = new Set(layer.map(({ place }) => place));
    for (const place of here) unplaced.delete(place);
    const reached = new Set(edges.filter((edge) => here.has(edge.from)).map((edge) => edge.to));
    layer = [...unplaced.values()].filter(({ place }) => reached.has(place));
  }
  return layers;
}

/**
 * How far each vertex's x and y are from its nearest neighbour's, shortest first.
 * @param {DrawnVertex[]} vertices
 */
function gapsBetween(vertices) {
  const points = vertices.map(({ position }) => position);
  return points
    .map(([x, y]) => Math.min(...points.map(([u, v]) => Math.hypot(x - u, y - v) || Infinity)))
    .sort((a, b) => a - b);
}

export class Layout {
  /** @type {Map<string, Point>} by vertex id, which outlasts a handle */
  positions = new Map();
  /** @type {Map<string, {side: number, room: number}>} empty unless the vertices are in columns; see VertexShape */
  sides = new Map();
  /** @type {{left: number, right: number} | undefined} what the names beside columns need, in screen pixels */
  margins;
  /** Whether vertices are drawn as the cells of a tape, as bare dots, or in rows as on the lattice. */
  cells = false;
  dots = false;
  rows = false;
  /** @type {Point | undefined} the middle of the row of traversers, if the graph holds an encoded machine */
  row;
  /** @type {Size | undefined} the screen that it was shaped to fill, if it was */
  shapedFor;
  #hints;
  /** @type {number | undefined} set if vertices stand where their x and y say */
  #scale;

  /** @param {Hints} hints */
  constructor(hints) {
    this.#hints = hints;
  }

  /**
   * Gives every vertex of the drawing a position.
   * @param {Drawing} drawing
   * @param {Size} [screen]
   */
  async place(drawing, screen = USUAL_SCREEN) {
    const data = dataOf(drawing);
    await this.#placeData(data ?? drawing, screen.width && screen.height ? screen : USUAL_SCREEN);
    const points = data?.vertices.flatMap(({ id }) => this.positions.get(id) ?? []);
    this.row = points && placeMachine(drawing, points, this.positions);
  }

  /**
   * @param {Drawing} drawing
   * @param {Size} screen
   */
  async #placeData(drawing, screen) {
    const missing = () => drawing.vertices.filter(({ id }) => !this.positions.has(id));
    // A tape is a row wherever its cells were, and stays one as it grows.
    const chain = chainOf(drawing);
    if (chain && (!this.cells || missing().length)) {
      this.positions = new Map(chain.map(({ id }, i) => [id, { x: i * CELL_PITCH, y: 0 }]));
    }
    this.cells = Boolean(chain) || (this.cells && !missing().length);
    if (!missing().length) return;
    if (!this.positions.size) await this.#placeAfresh(drawing, screen);
    else if (this.#scale) this.#placeAsGiven(missing(), this.#scale);
    const joinACrowd =
      this.positions.size > 0 && drawing.vertices.length > MOST_VERTICES_AT_A_GLANCE && missing().length <= FEW;
    if (joinACrowd) for (const vertex of missing()) this.#placeInGap(vertex, drawing);
    if (!missing().length) return;
    if (!this.positions.size && drawing.scope !== "whole") this.shapedFor = screen;
    const { settle } = await import("./forces.js");
    for (const { id, x, y } of await settle(drawing, this.positions, screen)) {
      if (!this.positions.has(id)) this.positions.set(id, { x, y });
    }
  }

  /**
   * Places the vertices by the first rule that suits the drawing, if any does.
   * @param {Drawing} drawing
   * @param {Size} screen
   */
  async #placeAfresh(drawing, screen) {
    const { vertices, scope = "whole" } = drawing;
    const given = vertices.filter(({ position }) => position.length);
    const hinted = Object.entries(this.#hints.positions ?? {});
    if (scope === "whole" && !given.length && this.#hints.layout === "layers") return this.#placeInRows(drawing);
    if (scope === "whole" && !given.length && hinted.length && vertices.length <= 3 * hinted.length) {
      this.positions = new Map(hinted.map(([id, [x, y]]) => [id, { x, y }]));
      return;
    }
    const mayBeLayered = scope !== "whole" || (!given.length && vertices.length > 3);
    const layered = mayBeLayered ? (await import("./layers.js")).inLayers(drawing, screen) : undefined;
    if (layered) {
      Object.assign(this, layered, { shapedFor: screen });
      return;
    }
    const gaps = gapsBetween(given);
    const usualGap = gaps[gaps.length >> 1];
    if (given.length && scope === "whole" && (vertices.length <= MOST_VERTICES_AT_A_GLANCE || gaps[0] > usualGap / 2)) {
      // This leaves room for names between the vertices, whatever the unit of x and y.
      this.#scale = Number.isFinite(usualGap) ? (vertices.length > MOST_VERTICES_AT_A_GLANCE ? 90 : 170) / usualGap : 1;
      return this.#placeAsGiven(given, this.#scale);
    }
    const { evenOut, unfold } = await import("./forces.js");
    if (given.length && scope !== "whole") this.shapedFor = screen;
    const nameless = vertices.every(({ caption, id }) => !caption && /^\d+$/.test(id));
    const bodies = await (given.length ? evenOut(given, screen) : unfold(drawing, nameless, screen));
    this.dots = !given.length && nameless && Boolean(bodies);
    for (const { id, x, y } of bodies ?? []) this.positions.set(id, { x, y });
  }

  /**
   * @param {DrawnVertex[]} vertices
   * @param {number} scale
   */
  #placeAsGiven(vertices, scale) {
    for (const { id, position } of vertices) {
      if (position.length) this.positions.set(id, { x: position[0] * scale, y: position[1] * scale });
    }
  }

  /**
   * Puts a vertex in the first gap on a spiral around a neighbour, or else around the first vertex.
   * @param {DrawnVertex} vertex
   * @param {Drawing} drawing
   */
  #placeInGap({ id, place }, { vertices, edges }) {
    const joined = new Set(
      edges.filter(({ from, to }) => from === place || to === place).flatMap(({ from, to }) => [from, to]),
    );
    const placed = vertices.filter((other) => this.positions.has(other.id));
    const anchor = placed.find((other) => joined.has(other.place)) ?? placed[0];
    const { x, y } = this.positions.get(anchor?.id) ?? { x: 0, y: 0 };
    const taken = placed.flatMap((other) => this.positions.get(other.id) ?? []);
    for (let turn = 0; !this.positions.has(id); turn++) {
      const reach = GAP + 14 * Math.sqrt(turn);
      const point = { x: x + 1.6 * reach * Math.cos(2.4 * turn), y: y + reach * Math.sin(2.4 * turn) };
      if (taken.every((other) => Math.hypot(other.x - point.x, other.y - point.y) >= GAP))
        this.positions.set(id, point);
    }
  }

  /** @param {Drawing} drawing */
  #placeInRows(drawing) {
    this.rows = true;
    for (const [row, vertices] of rowsOf(drawing).entries()) {
      for (const [i, { id }] of vertices.entries()) {
        this.positions.set(id, { x: (i - (vertices.length - 1) / 2) * ROW_PITCH.x, y: row * ROW_PITCH.y });
      }
    }
  }
}
