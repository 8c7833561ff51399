// The drawing of a graph that holds an encoded machine (section 6.2 of the paper): the steps on top, the data
// underneath, and between them a row of traversers, each with its psi edge going up and its mu edge going down.

/** @import { Drawing, DrawnEdge, DrawnVertex } from "../engine/protocol.js" */
/** @import { Point } from "./layout.js" */

/** A short program has room for the labels of its edges. */
const STEP_PITCH = { x: 96, roomyX: 160, y: 82 };
const MOST_ROOMY_STEPS = 12;
const ROW_PITCH = 110;
/** The distance of the row from the steps, and from the data. */
const GAP = 130;

/** @param {DrawnVertex} vertex */
export const isStep = (vertex) => vertex.label === "step" && vertex.position.length > 0;

/** @param {DrawnVertex} vertex */
export const isInRow = (vertex) => vertex.label === "traverser" || vertex.label === "path";

/** @param {DrawnEdge} edge */
export const isPointer = (edge) => edge.label === "mu" || edge.label === "psi";

/**
 * The drawing without its encoded machines, or undefined if it has none.
 * @param {Drawing} drawing
 * @returns {Drawing | undefined}
 */
export function dataOf(drawing) {
  const wired = drawing.edges.some((edge) => isPointer(edge) || edge.label === "nextStep");
  if (!wired || !drawing.vertices.some(isStep)) return undefined;
  const vertices = drawing.vertices.filter((vertex) => !isStep(vertex) && !isInRow(vertex));
  const places = new Set(vertices.map(({ place }) => place));
  return { ...drawing, vertices, edges: drawing.edges.filter(({ from, to }) => places.has(from) && places.has(to)) };
}

/**
 * Sets the steps above the data, and every traverser in the middle of the row.
 * @param {Drawing} drawing
 * @param {Point[]} data
 * @param {Map<string, Point>} positions by vertex id
 * @returns {Point} the middle of the row
 */
export function placeMachine({ vertices }, data, positions) {
  const centre = (/** @type {number[]} */ xs) => (xs.length ? (Math.min(...xs) + Math.max(...xs)) / 2 : 0);
  const row = { x: centre(data.map(({ x }) => x)), y: Math.min(0, ...data.map(({ y }) => y)) - GAP };
  const steps = vertices.filter(isStep);
  const middle = centre(steps.map(({ position }) => position[0]));
  const pitch = steps.length > MOST_ROOMY_STEPS ? STEP_PITCH.x : STEP_PITCH.roomyX;
  const bottom = Math.max(...steps.map(({ position }) => position[1]));
  for (const { id, position } of steps) {
    const [x, y] = position;
    positions.set(id, { x: row.x + (x - middle) * pitch, y: row.y - GAP + (y - bottom) * STEP_PITCH.y });
  }
  for (const { id } of vertices.filter(isInRow)) positions.set(id, { ...row });
  return row;
}

/** Traversers come and go, so each takes the free seat nearest the middle and keeps it while it exists. */
export class Row {
  /** @type {Map<string, number>} */
  #seats = new Map();
  #middle;

  /** @param {Point} middle */
  constructor(middle) {
    this.#middle = middle;
  }

  /**
   * @param {string[]} present
   * @returns {[string, Point][]} where the newcomers go
   */
  seat(present) {
    this.#seats = new Map([...this.#seats].filter(([place]) => present.includes(place)));
    const taken = new Set(this.#seats.values());
    let seat = 0;
    return present
      .filter((place) => !this.#seats.has(place))
      .map((place) => {
        while (taken.has(seat)) seat = seat > 0 ? -seat : 1 - seat;
        taken.add(seat);
        this.#seats.set(place, seat);
        return [place, { x: this.#middle.x + seat * ROW_PITCH, y: this.#middle.y }];
      });
  }
}
