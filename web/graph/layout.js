// Where vertices go. A vertex that has a position keeps it, so the picture does not jump between runs.
import { dataOf, placeMachine } from "./encoded.js";
import { settle } from "./forces.js";

/** @import { Drawing, DrawnVertex } from "../engine/protocol.js" */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {{layout?: string, positions?: Record<string, number[]>}} Hints */

const CELL_PITCH = 66;
const LAYER_PITCH = { x: 132, y: 50 };

/**
 * The vertices in order, if the drawing is one directed chain of a single label.
 * @param {Drawing} drawing
 */
function chainOf({ vertices, edges }) {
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
function layersOf({ vertices, edges }) {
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
 * The factor that leaves room for labels between given positions, whatever their unit.
 * @param {number[][]} points
 */
function roomyScale(points) {
  const gaps = points
    .map(([x, y]) => Math.min(...points.map(([u, v]) => Math.hypot(x - u, y - v) || Infinity)))
    .sort((a, b) => a - b);
  const median = gaps[gaps.length >> 1];
  return Number.isFinite(median) ? (points.length > 30 ? 90 : 170) / median : 1;
}

export class Layout {
  /** @type {Map<string, Point>} by vertex id, which outlasts a handle */
  positions = new Map();
  /** Whether vertices are drawn as the cells of a tape. */
  cells = false;
  /** @type {Point | undefined} the middle of the row of traversers, if the graph holds an encoded machine */
  row;
  #hints;
  /** @type {number | undefined} */
  #scale;

  /** @param {Hints} hints */
  constructor(hints) {
    this.#hints = hints;
  }

  /**
   * Gives every vertex of the drawing a position.
   * @param {Drawing} drawing
   * @param {boolean} [keep] false starts afresh, as for another part of a large graph
   */
  async place(drawing, keep = true) {
    const data = dataOf(drawing);
    await this.#placeData(data ?? drawing, keep);
    const points = data?.vertices.flatMap(({ id }) => this.positions.get(id) ?? []);
    this.row = points && placeMachine(drawing, points, this.positions);
  }

  /**
   * @param {Drawing} drawing
   * @param {boolean} keep
   */
  async #placeData(drawing, keep) {
    // Ids may be left over from another graph, and a tape is a row wherever they were.
    if (!keep || !drawing.vertices.length || (!this.cells && chainOf(drawing)))
      [this.positions, this.cells] = [new Map(), false];
    const missing = () => drawing.vertices.filter(({ id }) => !this.positions.has(id));
    if (!missing().length) return;
    const given = missing().filter(({ position }) => position.length);
    if (given.length) this.#scale ??= roomyScale(given.map(({ position }) => position));
    const scale = this.#scale ?? 1;
    for (const { id, position } of given) this.positions.set(id, { x: position[0] * scale, y: position[1] * scale });
    if (!given.length) this.#placeByShape(drawing);
    if (!missing().length) return;
    for (const { id, x = 0, y = 0 } of await settle(drawing, this.positions)) {
      if (!this.positions.has(id)) this.positions.set(id, { x, y });
    }
  }

  /** @param {Drawing} drawing */
  #placeByShape(drawing) {
    const chain = this.cells || !this.positions.size ? chainOf(drawing) : undefined;
    this.cells = Boolean(chain);
    for (const [i, { id }] of chain?.entries() ?? []) this.positions.set(id, { x: i * CELL_PITCH, y: 0 });
    if (this.positions.size) return;
    if (this.#hints.layout === "layers") {
      for (const [row, layer] of layersOf(drawing).entries()) {
        for (const [i, { id }] of layer.entries()) {
          this.positions.set(id, { x: (i - (layer.length - 1) / 2) * LAYER_PITCH.x, y: row * LAYER_PITCH.y });
        }
      }
    }
    for (const [id, [x, y]] of Object.entries(this.#hints.positions ?? {})) this.positions.set(id, { x, y });
  }
}
