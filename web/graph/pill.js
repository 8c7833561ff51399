// The shape of a badge, at rest or in flight.
import { draw } from "./svg.js";

/** @import { Point } from "./layout.js" */

export const HEIGHT = 24;
export const CHARACTER_WIDTH = 8.2;

/**
 * @param {Element} parent
 * @param {string} text
 * @param {string} kind
 */
export function pill(parent, text, kind) {
  const width = Math.max(HEIGHT, [...text].length * CHARACTER_WIDTH + 14);
  const node = draw(parent, "g", { class: `token ${kind}` });
  const rx = kind.includes("value") ? 5 : HEIGHT / 2;
  draw(node, "rect", { x: -width / 2, y: -HEIGHT / 2, width, height: HEIGHT, rx });
  if (text) draw(node, "text", { dy: "0.35em" }, text);
  return { node, width };
}

/**
 * @param {Element} node
 * @param {Point} point
 * @param {number} scale
 */
export function put(node, { x, y }, scale) {
  node.setAttribute("transform", `translate(${x.toFixed(1)} ${y.toFixed(1)}) scale(${scale})`);
}
