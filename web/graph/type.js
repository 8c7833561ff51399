// Text as the picture sets it: its sizes on the screen, its measure, and the SVG that shows it.
import { draw } from "./svg.js";

/** @import { Point } from "./layout.js" */
/** @typedef {{text: string, size: number, bold: boolean, width: number, height: number, squeeze?: number}} Line in screen pixels */

/** No text is smaller, at any zoom. It is a little over 11, which rounding must not take it under. */
export const SMALLEST = 11.2;
const LINE_HEIGHT = 1.24;
const NARROWEST = 0.68;
const MEASURED_AT = 100;
const MOST_REMEMBERED = 20_000;

export class Type {
  #family;
  #ruler = new OffscreenCanvas(1, 1).getContext("2d");
  /** @type {Map<string, number>} */
  #widths = new Map();

  /** @param {string} family */
  constructor(family) {
    this.#family = family;
  }

  /**
   * @param {string} text
   * @param {number} size
   * @returns {Line}
   */
  line(text, size, bold = false) {
    const font = `${bold ? 600 : 400} ${MEASURED_AT}px ${this.#family}`;
    let width = this.#widths.get(font + text);
    if (width === undefined && this.#ruler) {
      if (this.#widths.size > MOST_REMEMBERED) this.#widths.clear();
      this.#ruler.font = font;
      width = this.#ruler.measureText(text).width / MEASURED_AT;
      this.#widths.set(font + text, width);
    }
    return { text, size, bold, width: (width ?? 0) * size + 3, height: size * LINE_HEIGHT + 0.5 };
  }
}

/**
 * A line in narrower letters of the same height, if it is wider than its room but not by much.
 * @param {Line} line
 * @param {number} room
 * @returns {Line}
 */
export function condensed(line, room) {
  const squeeze = room / line.width;
  return squeeze < 1 && squeeze >= NARROWEST ? { ...line, width: room, squeeze } : line;
}

/** @type {WeakMap<Element, string>} what each text shows, so that the unchanged ones are not laid out again */
const written = new WeakMap();

/**
 * Sets lines one under another, around a point of the text's parent. With no lines the text is empty.
 * @param {SVGTextElement} text
 * @param {Line[]} lines
 * @param {Point} centre in the drawing's units
 * @param {number} zoom
 */
export function write(text, lines, centre = { x: 0, y: 0 }, zoom = 1, degrees = 0) {
  const turn = degrees ? ` rotate(${degrees.toFixed(1)})` : "";
  const squeeze = lines[0]?.squeeze ? ` scale(${lines[0].squeeze.toFixed(2)} 1)` : "";
  const transform = `translate(${centre.x.toFixed(1)} ${centre.y.toFixed(1)})${turn}${squeeze}`;
  const content = lines.map((line) => `${(line.size / zoom).toFixed(2)} ${line.text}`).join("\n");
  if (lines.length && text.getAttribute("transform") !== transform) text.setAttribute("transform", transform);
  if (content === (written.get(text) ?? "")) return;
  written.set(text, content);
  text.replaceChildren();
  let top = -lines.reduce((sum, { height }) => sum + height, 0) / 2;
  for (const { text: words, size, height, bold } of lines) {
    const y = ((top + height / 2 + 0.35 * size) / zoom).toFixed(1);
    draw(text, "tspan", { x: 0, y, "font-size": (size / zoom).toFixed(2), class: bold ? "name" : "fact" }, words);
    top += height;
  }
  if (lines.length) text.setAttribute("font-size", (lines[0].size / zoom).toFixed(2));
}
