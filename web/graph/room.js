// The space that is taken on the screen, for placing text and badges where they hide nothing.

/** @typedef {{left: number, top: number, width: number, height: number}} Box */

const CELL = 48;

/**
 * @param {{x: number, y: number}} centre
 * @param {number} width
 * @returns {Box}
 */
export function boxAround({ x, y }, width, height = width) {
  return { left: x - width / 2, top: y - height / 2, width, height };
}

/** @param {Box} box */
export function centreOf({ left, top, width, height }) {
  return { x: left + width / 2, y: top + height / 2 };
}

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) =>
  a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;

/** @type {(outer: Box, inner: Box) => boolean} */
export const encloses = (outer, inner) =>
  inner.left >= outer.left &&
  inner.top >= outer.top &&
  inner.left + inner.width <= outer.left + outer.width &&
  inner.top + inner.height <= outer.top + outer.height;

/** Boxes in a grid of cells, so that a question about one looks only at its neighbours. */
export class Room {
  /** @type {Map<number, Set<Box>>} */
  #cells = new Map();

  /** @param {Box} box */
  take(box) {
    for (const key of cellsOf(box)) this.#cells.set(key, (this.#cells.get(key) ?? new Set()).add(box));
  }

  /** @param {Box} box */
  release(box) {
    for (const key of cellsOf(box)) this.#cells.get(key)?.delete(box);
  }

  /**
   * How often taken boxes overlap this one. A box that spans cells may count several times.
   * @param {Box} box
   */
  crowding(box) {
    let count = 0;
    for (const key of cellsOf(box)) for (const other of this.#cells.get(key) ?? []) if (overlap(box, other)) count++;
    return count;
  }

  /** @param {Box} box */
  isFree(box) {
    return this.crowding(box) === 0;
  }
}

/** @param {Box} box */
function cellsOf({ left, top, width, height }) {
  const keys = [];
  for (let column = Math.floor(left / CELL); column * CELL <= left + width; column++) {
    for (let row = Math.floor(top / CELL); row * CELL <= top + height; row++) keys.push(column * 4096 + row);
  }
  return keys;
}
