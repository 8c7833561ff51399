// A layout in which distances on the page follow distances in the graph. It unfolds the long chains and rings that
// springs alone leave tangled. The method is that of Zheng, Pawar and Goodman, "Graph Drawing by Stochastic Gradient Descent".

/** @import { Point } from "./layout.js" */

const ROUNDS = 30;

/**
 * The hops between all pairs of vertices, row by row. Those with no way between them are 0.
 * @param {number} count
 * @param {number[][]} pairs of the vertices that an edge joins
 */
export function hopsBetween(count, pairs) {
  /** @type {number[][]} */
  const neighbours = Array.from({ length: count }, () => []);
  for (const [a, b] of pairs) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  const hops = new Uint16Array(count * count);
  for (let start = 0; start < count; start++) {
    const row = hops.subarray(start * count, (start + 1) * count);
    const queue = [start];
    for (const here of queue) {
      for (const next of neighbours[here]) {
        if (next === start || row[next]) continue;
        row[next] = row[here] + 1;
        queue.push(next);
      }
    }
  }
  return hops;
}

/**
 * Moves points until their distances are near their hops. It yields often, so that the page can draw meanwhile.
 * @param {Point[]} points
 * @param {Uint16Array} hops
 * @param {number} unit the length of an edge
 * @param {() => number} random
 */
export function* relax(points, hops, unit, random) {
  const count = points.length;
  const longest = hops.reduce((most, length) => Math.max(most, length), 1);
  const [xs, ys] = [Float64Array.from(points, ({ x }) => x / unit), Float64Array.from(points, ({ y }) => y / unit)];
  const order = [...points.keys()];
  for (let round = 0; round < ROUNDS; round++) {
    // At first every pair is moved all the way to its distance. In the end only neighbours are moved, and a little.
    const pace = longest ** 2 * (0.05 / longest ** 2) ** (round / (ROUNDS - 1));
    for (let i = count - 1; i > 0; i--) {
      const j = Math.floor(random() * (i + 1));
      [order[i], order[j]] = [order[j], order[i]];
    }
    for (const [turn, a] of order.entries()) {
      for (let later = turn + 1; later < count; later++) {
        const b = order[later];
        const wanted = hops[a * count + b] || longest / 2;
        const dx = xs[a] - xs[b];
        const dy = ys[a] - ys[b];
        const distance = Math.sqrt(dx * dx + dy * dy) || 1e-6;
        const pull = (Math.min(1, pace / (wanted * wanted)) * (distance - wanted)) / (2 * distance);
        xs[a] -= pull * dx;
        ys[a] -= pull * dy;
        xs[b] += pull * dx;
        ys[b] += pull * dy;
      }
      if (turn % 64 === 0) yield;
    }
  }
  for (const [i, point] of points.entries()) Object.assign(point, { x: xs[i] * unit, y: ys[i] * unit });
}

/**
 * Turns points so that they spread most from left to right.
 * @param {Point[]} points
 */
export function level(points) {
  const mean = (/** @type {(point: Point) => number} */ of) =>
    points.reduce((sum, p) => sum + of(p), 0) / points.length;
  const [mx, my] = [mean(({ x }) => x), mean(({ y }) => y)];
  const spread = mean(({ x, y }) => (x - mx) ** 2 - (y - my) ** 2);
  const angle = Math.atan2(2 * mean(({ x, y }) => (x - mx) * (y - my)), spread) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (const point of points)
    Object.assign(point, { x: point.x * cos + point.y * sin, y: point.y * cos - point.x * sin });
}
