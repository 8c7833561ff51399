// A force-directed layout. It is seeded and runs a fixed number of ticks, so one drawing always gets one layout.
import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { RADIUS } from "./geometry.js";
import { hopsBetween, level, relax } from "./stress.js";

/** @import { Drawing, DrawnVertex } from "../engine/protocol.js" */
/** @import { Point, Size } from "./layout.js" */
/** @typedef {Point & {id: string, fx?: number, fy?: number}} Body */

/** The longest that the simulation holds the main thread. */
const SLICE_MS = 12;
/** A small graph is laid out from several starts, and the least tangled is kept. */
const SMALL = { vertices: 30, starts: 12, ticks: 150, link: 150, charge: -1300, room: 60 };
const LARGE = { starts: 1, ticks: 120, link: 90, charge: -120, room: 33 };
const MAP = { areaPerVertex: 4700, evenness: 0.8 };
/** A graph is stringy if its vertices are this many hops apart on average. */
const STRINGY = { hops: 6, link: 84, dotLink: 48 };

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
 * Does some work a slice at a time, and lets the page draw in between.
 * @param {Iterable<unknown>} work
 */
async function inSlices(work) {
  let sliceEnd = performance.now() + SLICE_MS;
  for (const _ of work) {
    if (performance.now() < sliceEnd) continue;
    await new Promise((resolve) => setTimeout(resolve));
    sliceEnd = performance.now() + SLICE_MS;
  }
}

/**
 * @param {import("d3-force").Simulation<Body, undefined>} simulation
 * @param {number} ticks
 */
function* ticksOf(simulation, ticks) {
  simulation.alphaDecay(1 - 0.001 ** (1 / ticks)).stop();
  for (let tick = 0; tick < ticks; tick++) yield simulation.tick();
}

function seededRandom() {
  let seed = 1;
  return () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
}

/**
 * The pairs of vertices that edges join, each once, by their positions in the drawing.
 * @param {Drawing} drawing
 */
function pairsOf({ vertices, edges }) {
  const indexOf = new Map(vertices.map(({ place }, i) => [place, i]));
  const pairs = edges.map(({ from, to }) => [from, to].map((place) => indexOf.get(place) ?? 0).sort((a, b) => a - b));
  return [...new Map(pairs.filter(([a, b]) => a !== b).map((pair) => [pair.join(), pair])).values()];
}

/**
 * Lays out a graph of long chains, or returns undefined for any other.
 * @param {Drawing} drawing
 * @param {boolean} dots whether its vertices are drawn as small dots
 * @param {Size} screen
 * @returns {Promise<Body[] | undefined>}
 */
export async function unfold(drawing, dots, screen) {
  const { vertices } = drawing;
  if (vertices.length <= SMALL.vertices) return undefined;
  const hops = hopsBetween(vertices.length, pairsOf(drawing));
  const joined = hops.reduce((count, length) => count + Math.sign(length), 0);
  const total = hops.reduce((sum, length) => sum + length, 0);
  if (joined < hops.length / 2 || total < STRINGY.hops * joined) return undefined;
  const [random, unit] = [seededRandom(), dots ? STRINGY.dotLink : STRINGY.link];
  const bodies = vertices.map(({ id }) => ({ id, x: random() * unit, y: random() * unit }));
  await inSlices(relax(bodies, hops, unit, random));
  level(bodies);
  widen(bodies, screen);
  return separate(bodies, 0.42 * unit);
}

/**
 * Pushes overlapping vertices apart, and keeps each near where it was.
 * @param {Body[]} bodies
 * @param {number} room the radius that each needs
 */
async function separate(bodies, room) {
  const homes = bodies.map(({ x, y }) => ({ x, y }));
  const simulation = forceSimulation(bodies)
    .force("collide", forceCollide(room).iterations(3))
    .force(
      "x",
      forceX((_, i) => homes[i].x),
    )
    .force(
      "y",
      forceY((_, i) => homes[i].y),
    );
  await inSlices(ticksOf(simulation, 70));
  return bodies;
}

/**
 * Spreads vertices that have an x and a y over the screen, as a cartogram does: crowded regions grow and empty ones
 * shrink, but what lies left of or above something else stays there.
 * @param {DrawnVertex[]} vertices
 * @param {Size} screen
 */
export function evenOut(vertices, screen) {
  const extents = [Math.max(100, screen.width - 110), Math.max(100, screen.height - 130)];
  const zoom = Math.min(0.8, Math.sqrt((extents[0] * extents[1]) / (vertices.length * MAP.areaPerVertex)));
  const [xs, ys] = extents.map((extent, axis) => {
    const values = vertices.map(({ position }) => position[axis]);
    const sorted = values.toSorted((a, b) => a - b);
    const range = sorted[sorted.length - 1] - sorted[0] || 1;
    return values.map((value) => {
      const rank = (sorted.indexOf(value) + sorted.lastIndexOf(value)) / 2 / Math.max(1, sorted.length - 1);
      return ((MAP.evenness * rank + ((1 - MAP.evenness) * (value - sorted[0])) / range) * extent) / zoom;
    });
  });
  return separate(
    vertices.map(({ id }, i) => ({ id, x: xs[i], y: ys[i] })),
    vertices.length > 60 ? 31 : 44,
  );
}

/**
 * Widens a layout to the shape of the screen, which leaves room for names between its vertices.
 * @param {Body[]} bodies
 * @param {Size} screen
 */
function widen(bodies, screen) {
  const extent = (/** @type {number[]} */ all) => Math.max(...all) - Math.min(...all) + 2 * RADIUS;
  const shape = extent(bodies.map(({ x }) => x)) / extent(bodies.map(({ y }) => y));
  const factor = Math.max(1, Math.min(2.5, (screen.width - 120) / Math.max(100, screen.height - 90) / shape));
  for (const body of bodies) body.x *= factor;
}

/**
 * Finds positions for a drawing's vertices, around those that have one.
 * @param {Drawing} drawing
 * @param {Map<string, Point>} fixed by vertex id
 * @param {Size} screen
 * @returns {Promise<Body[]>}
 */
export async function settle(drawing, fixed, screen) {
  const { vertices, edges } = drawing;
  const tuning = vertices.length <= SMALL.vertices && edges.length <= 4 * SMALL.vertices ? SMALL : LARGE;
  const anchors = vertices.flatMap(({ id }) => fixed.get(id) ?? []);
  const middle = (/** @type {"x" | "y"} */ axis) =>
    anchors.reduce((sum, point) => sum + point[axis], 0) / (anchors.length || 1);
  const [x, y, spread] = [middle("x"), middle("y"), 60 * Math.sqrt(vertices.length)];
  const [random, joined] = [seededRandom(), pairsOf(drawing)];
  // Without edges to keep clear, vertices can stand close.
  const charge = joined.length ? tuning.charge : LARGE.charge;

  let best = { bodies: /** @type {Body[]} */ ([]), score: Infinity };
  for (let start = 0; start < tuning.starts && best.score > 0; start++) {
    const bodies = vertices.map(({ id }) => ({
      id,
      x: x + (random() - 0.5) * spread,
      y: y + (random() - 0.5) * spread,
      fx: fixed.get(id)?.x,
      fy: fixed.get(id)?.y,
    }));
    const pairs = joined.map(([a, b]) => [bodies[a], bodies[b]]);
    const simulation = forceSimulation(/** @type {Body[]} */ (bodies))
      .force("link", forceLink(pairs.map(([source, target]) => ({ source, target }))).distance(tuning.link))
      .force("charge", forceManyBody().strength(charge))
      .force("collide", forceCollide(tuning.room))
      .force("x", forceX(x).strength(tuning === LARGE ? 0.1 : 0.05))
      .force("y", forceY(y).strength(0.11));
    await inSlices(ticksOf(simulation, tuning.ticks));
    const score = tuning.starts > 1 ? tangle(bodies, pairs) : 0;
    if (score < best.score) best = { bodies, score };
  }
  if (!anchors.length && vertices.length > 8) widen(best.bodies, screen);
  return best.bodies;
}
