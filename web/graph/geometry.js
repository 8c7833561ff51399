// The curves of edges. Each is a cubic Bézier from one vertex's centre to the other's.

/** @import { DrawnEdge } from "../engine/protocol.js" */
/** @import { Point } from "./layout.js" */
/** @typedef {[Point, Point, Point, Point]} Curve */

export const RADIUS = 23;
/** For a crowd of vertices with their names beside them, and for a graph that is nothing but its shape. */
export const SMALL_RADIUS = 13;
export const DOT_RADIUS = 9;
const LANE_WIDTH = 50;

/**
 * Gives the edges between each pair of vertices lanes around the straight line, and self-loops growing sizes.
 * @param {DrawnEdge[]} edges
 * @returns {Map<DrawnEdge, number>}
 */
export function lanes(edges) {
  /** @type {Map<string, DrawnEdge[]>} */
  const bundles = new Map();
  for (const edge of edges) {
    const pair = [edge.from, edge.to].sort().join();
    bundles.set(pair, [...(bundles.get(pair) ?? []), edge]);
  }
  const result = new Map();
  for (const bundle of bundles.values()) {
    for (const [i, edge] of bundle.entries()) {
      const lane = (i - (bundle.length - 1) / 2) * Math.min(1, 6 / bundle.length);
      result.set(edge, edge.from === edge.to ? i : edge.from < edge.to ? lane : -lane);
    }
  }
  return result;
}

/**
 * @param {Point} a
 * @param {Point} b the same object as a, for a self-loop
 * @param {number} lane
 * @returns {Curve}
 */
export function curveBetween(a, b, lane) {
  if (a === b) {
    const reach = 95 + lane * 36;
    return [a, { x: a.x - reach, y: a.y - reach * 0.65 }, { x: a.x - reach, y: a.y + reach * 0.65 }, a];
  }
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const bend = (lane * LANE_WIDTH) / (Math.hypot(dx, dy) || 1);
  const control = (/** @type {number} */ t) => ({ x: a.x + dx * t - dy * bend, y: a.y + dy * t + dx * bend });
  return [a, control(1 / 3), control(2 / 3), b];
}

/**
 * @param {Point} a
 * @param {Point} b
 * @param {number} t
 */
export function between(a, b, t) {
  return { x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t };
}

/**
 * @param {Curve} curve
 * @param {number} t
 */
export function pointOn([a, b, c, d], t) {
  const middle = between(b, c, t);
  return between(between(between(a, b, t), middle, t), between(middle, between(c, d, t), t), t);
}

/**
 * The nearest lane in which an edge passes under no other vertex, or else under the fewest.
 * @param {Point} a
 * @param {Point} b
 * @param {number} lane
 * @param {Point[]} vertices
 */
export function detour(a, b, lane, vertices) {
  const others = vertices.filter((vertex) => vertex !== a && vertex !== b);
  let best = { lane, hits: Infinity };
  for (const shift of [0, 1, -1, 1.8, -1.8, 2.8, -2.8]) {
    const curve = curveBetween(a, b, lane + shift);
    const dots = Array.from({ length: 23 }, (_, i) => pointOn(curve, (i + 1) / 24));
    const hits = others.filter(({ x, y }) => dots.some((dot) => Math.hypot(dot.x - x, dot.y - y) < RADIUS + 6)).length;
    if (hits < best.hits) best = { lane: lane + shift, hits };
    if (!hits) break;
  }
  return best.lane;
}

/**
 * @param {Point} from
 * @param {Point} to
 * @param {number} distance
 */
function toward(from, to, distance) {
  return between(from, to, distance / (Math.hypot(to.x - from.x, to.y - from.y) || 1));
}

/** @param {Point} point */
const pair = ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;

/**
 * SVG paths for an edge's line and arrowhead, trimmed to the rims of its vertices.
 * The head is a path of its own because a marker cannot take its edge's colour in every browser.
 * @param {Curve} curve
 * @param {number} radius of the vertices
 * @param {number} longestHead 0 for a line without one
 */
export function edgePaths([a, b, c, d], radius, longestHead) {
  const length = Math.hypot(d.x - a.x, d.y - a.y);
  const head = a === d ? longestHead : Math.min(longestHead, Math.max(5, (length - 2 * radius) / 2.2));
  const gap = radius + (head ? 2 : 0);
  const [start, tip, neck] = [toward(a, b, radius), toward(d, c, gap), toward(d, c, gap + head)];
  const wing = { x: (tip.y - neck.y) * 0.45, y: (neck.x - tip.x) * 0.45 };
  const wings = [1, -1].map((side) => pair({ x: neck.x + wing.x * side, y: neck.y + wing.y * side }));
  const short = a !== d && length < 3 * (gap + head);
  return {
    line: short ? `M${pair(start)}L${pair(neck)}` : `M${pair(start)}C${pair(b)} ${pair(c)} ${pair(neck)}`,
    head: `M${pair(tip)}L${wings.join("L")}Z`,
  };
}

/**
 * The angle, in radians, at which an edge's label lies: along its middle, and never upside down.
 * @param {Curve} curve
 */
export function labelAngle([, b, c]) {
  const angle = Math.atan2(c.y - b.y, c.x - b.x);
  return Math.abs(angle) >= Math.PI / 2 ? angle + Math.PI : angle;
}

/**
 * The triples of vertices that edges join in a ring, whichever way they point.
 * @param {DrawnEdge[]} edges
 */
export function trianglesIn(edges) {
  /** @type {Map<string, Set<string>>} each vertex's neighbours that sort after it */
  const later = new Map();
  for (const [a, b] of edges.map(({ from, to }) => [from, to].sort())) {
    if (a !== b) later.set(a, (later.get(a) ?? new Set()).add(b));
  }
  return [...later].flatMap(([a, neighbours]) =>
    [...neighbours].flatMap((b) => [...(later.get(b) ?? [])].filter((c) => neighbours.has(c)).map((c) => [a, b, c])),
  );
}

/**
 * The outline of a square with round corners. It is a circle if they take all of its sides.
 * @param {Point} centre
 * @param {number} reach from the centre to a side
 * @param {number} r of the corners
 */
export function roundedSquare({ x, y }, reach, r) {
  const side = 2 * (reach - r);
  const turn = `a${r} ${r} 0 0 1`;
  return `M${x - reach + r} ${y - reach}h${side}${turn} ${r} ${r}v${side}${turn} ${-r} ${r}h${-side}${turn} ${-r} ${-r}v${-side}${turn} ${r} ${-r}z`;
}
