// A force-directed layout. It is seeded and runs a fixed number of ticks, so one drawing always gets one layout.
import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { RADIUS } from "./geometry.js";

/** @import { Drawing } from "../engine/protocol.js" */
/** @import { Point } from "./layout.js" */
/** @typedef {Point & {id: string, fx?: number, fy?: number}} Body */

/** The longest that the simulation holds the main thread. */
const SLICE_MS = 12;
/** A small graph is laid out from several starts, and the least tangled is kept. */
const SMALL = { vertices: 30, starts: 12, ticks: 150, link: 150, charge: -1300, room: 60 };
const LARGE = { starts: 1, ticks: 120, link: 110, charge: -260, room: 36 };

/**
 * Twice the signed area of a triangle.
 * @param {Point} a
 * @param {Point} b
 * @param {Point} c
 */
const turn = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

/**
 * Counts edges that cross, and more heavily those that run under a vertex.
 * @param {Body[]} bodies
 * @param {Body[][]} pairs
 */
function tangle(bodies, pairs) {
  let score = 0;
  for (const [a, b] of pairs) {
    const length = Math.hypot(b.x - a.x, b.y - a.y);
    for (const [c, d] of pairs) if (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0) score++;
    for (const c of bodies) {
      const alongside = (c.x - a.x) * (c.x - b.x) + (c.y - a.y) * (c.y - b.y) < 0;
      if (alongside && Math.abs(turn(a, b, c)) < 1.6 * RADIUS * length) score += 5;
    }
  }
  return score;
}

/**
 * Finds positions for a drawing's vertices, around those that have one.
 * @param {Drawing} drawing
 * @param {Map<string, Point>} fixed by vertex id
 * @returns {Promise<Body[]>}
 */
export async function settle({ vertices, edges }, fixed) {
  const tuning = vertices.length <= SMALL.vertices && edges.length <= 4 * SMALL.vertices ? SMALL : LARGE;
  const indexOf = new Map(vertices.map(({ place }, i) => [place, i]));
  const joined = new Map(
    edges.map(({ from, to }) => [[from, to].sort().join(), [from, to].map((place) => indexOf.get(place) ?? 0)]),
  );
  const anchors = vertices.flatMap(({ id }) => fixed.get(id) ?? []);
  const middle = (/** @type {"x" | "y"} */ axis) =>
    anchors.reduce((sum, point) => sum + point[axis], 0) / (anchors.length || 1);
  const [x, y, spread] = [middle("x"), middle("y"), 60 * Math.sqrt(vertices.length)];
  let seed = 1;
  const scatter = () => {
    seed = (seed * 48271) % 2147483647;
    return (seed / 2147483647 - 0.5) * spread;
  };
  let best = { bodies: /** @type {Body[]} */ ([]), score: Infinity };
  let sliceEnd = performance.now() + SLICE_MS;
  for (let start = 0; start < tuning.starts && best.score > 0; start++) {
    const bodies = vertices.map(({ id }) => ({
      id,
      x: x + scatter(),
      y: y + scatter(),
      fx: fixed.get(id)?.x,
      fy: fixed.get(id)?.y,
    }));
    const pairs = [...joined.values()].filter(([a, b]) => a !== b).map(([a, b]) => [bodies[a], bodies[b]]);
    const simulation = forceSimulation(bodies)
      .force("link", forceLink(pairs.map(([source, target]) => ({ source, target }))).distance(tuning.link))
      .force("charge", forceManyBody().strength(tuning.charge))
      .force("collide", forceCollide(tuning.room))
      .force("x", forceX(x).strength(0.05))
      .force("y", forceY(y).strength(0.11))
      .alphaDecay(1 - 0.001 ** (1 / tuning.ticks))
      .stop();
    for (let tick = 0; tick < tuning.ticks; tick++) {
      simulation.tick();
      if (performance.now() < sliceEnd) continue;
      await new Promise((resolve) => setTimeout(resolve));
      sliceEnd = performance.now() + SLICE_MS;
    }
    const score = tuning.starts > 1 ? tangle(bodies, pairs) : 0;
    if (score < best.score) best = { bodies, score };
  }
  return best.bodies;
}
