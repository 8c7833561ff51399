// A block of text lines, which is what every box of the Flow view holds.
import { formatCount } from "../text.js";
import { wrap } from "./lettering.js";

/** @import { Datum } from "../engine/protocol.js" */
/** @import { Face, Measure } from "./lettering.js" */

/**
 * A run of text. x and y are those of its baseline's start, from the block's corner.
 * @typedef {{text: string, x: number, y: number, face: Face, tone: string}} Words
 */
/** @typedef {{path: string, open: boolean, x: number, y: number}} Fold the triangle before a map or a list */

const LINE_HEIGHT = { code: 17, note: 15 };
const INDENT = 11;
const FOLD_WIDTH = 12;

export class Block {
  /** @type {Words[]} */
  words = [];
  /** @type {Fold[]} */
  folds = [];
  width = 0;
  height = 0;
  #measure;
  #widest;

  /**
   * @param {Measure} measure
   * @param {number} widest the width at which lines break
   */
  constructor(measure, widest) {
    this.#measure = measure;
    this.#widest = widest;
  }

  /**
   * Adds a paragraph. An empty text adds nothing.
   * @param {string} text
   * @param {Face} face
   * @param {{tone?: string, lines?: number, x?: number, spare?: number, widest?: number}} [how]
   *   spare is kept free at the right
   */
  add(text, face, { tone = "", lines = 1, x = 0, spare = 0, widest = this.#widest } = {}) {
    for (const line of wrap(text, widest - x - spare, lines, (part) => this.#measure(part, face))) {
      this.#put(line, face, tone, x, spare);
      this.height += LINE_HEIGHT[face];
    }
    return this;
  }

  /**
   * Adds an object, with a line for each item of the maps and lists that are open.
   * @param {Datum} datum
   * @param {string} path names it among all the objects on show
   * @param {(path: string, datum: Datum) => boolean} isOpen
   * @param {{x?: number, spare?: number}} [where]
   */
  addDatum(datum, path, isOpen, { x = 0, spare = 0 } = {}) {
    const key = datum.key && `${wrap(datum.key, (this.#widest - x) * 0.6, 1, (part) => this.#measure(part, "code"))}: `;
    const keyWidth = this.#measure(key, "code");
    const fits = x + keyWidth + this.#measure(datum.text, "code") + spare <= this.#widest;
    const folds = datum.size > 0 && (!fits || isOpen(path, datum));
    const open = folds && datum.items.length > 0 && isOpen(path, datum);
    const left = folds ? x + FOLD_WIDTH : x;
    if (folds) this.folds.push({ path, open, x, y: this.height });
    if (key) this.#put(key, "code", "key", left, 0);
    if (!open) return this.add(datum.text, "code", { x: left + keyWidth, spare, lines: key ? 1 : 2 });
    const noun = datum.kind === "map" ? ["entry", "entries"] : ["item", "items"];
    this.add(`${formatCount(datum.size)} ${noun[datum.size === 1 ? 0 : 1]}`, "code", {
      x: left + keyWidth,
      tone: "quiet",
      spare,
    });
    for (const [i, item] of datum.items.entries()) this.addDatum(item, `${path}/${i}`, isOpen, { x: x + INDENT });
    const more = datum.size - datum.items.length;
    return more ? this.add(`and ${formatCount(more)} more`, "note", { x: x + INDENT, tone: "quiet" }) : this;
  }

  /** @param {number} height */
  skip(height) {
    this.height += height;
    return this;
  }

  /**
   * @param {string} text
   * @param {Face} face
   * @param {string} tone
   * @param {number} x
   * @param {number} spare
   */
  #put(text, face, tone, x, spare) {
    this.words.push({ text, x, y: this.height + LINE_HEIGHT[face] - 4.5, face, tone });
    this.width = Math.max(this.width, x + this.#measure(text, face) + spare);
  }
}
