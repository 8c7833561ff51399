// The graph view as a file that stands alone.
import { draw } from "./svg.js";

const PAINT = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linejoin",
  "stroke-linecap",
  "opacity",
  "fill-opacity",
  "stroke-opacity",
];
const TYPE = ["font-family", "font-size", "font-weight", "text-anchor", "paint-order", "text-rendering"];
const GEOMETRY = /^(d|x|y|dy|cx|cy|r|rx|width|height|transform)$/;
/** Characters that XML cannot hold, even escaped. */
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** @param {string} text */
export function xmlText(text) {
  return text.replace(NOT_XML, "\ufffd");
}

/**
 * Copies what is visible, with the styles that the page gave it written in as attributes.
 * @param {Element} original
 * @param {Element} parent
 */
function copy(original, parent) {
  const style = getComputedStyle(original);
  if (style.display === "none" || original.matches(".target, title")) return;
  const isText = original.matches("text, tspan");
  if (isText && !original.hasChildNodes()) return;
  const text = isText && !original.children.length ? xmlText(original.textContent ?? "") : "";
  const twin = draw(parent, /** @type {"g"} */ (original.localName), {}, text);
  for (const { name, value } of original.attributes) if (GEOMETRY.test(name)) twin.setAttribute(name, value);
  for (const name of isText ? [...PAINT, ...TYPE] : PAINT) twin.setAttribute(name, style.getPropertyValue(name));
  for (const child of original.children) copy(child, twin);
}

/**
 * A copy of what is on show, as one SVG element that needs no style sheet.
 * @param {HTMLElement} holder has the layers, as SVG elements, or a viewport that does
 */
export function svgOf(holder) {
  const view = holder.querySelector(".viewport") ?? holder;
  const [width, height] = [view.clientWidth, view.clientHeight];
  const svg = draw(null, "svg", { width, height, viewBox: `0 0 ${width} ${height}` });
  draw(svg, "rect", { width, height, fill: getComputedStyle(view).backgroundColor });
  for (const part of view.querySelectorAll(":scope > svg > *")) copy(part, svg);
  return svg;
}

/**
 * @param {SVGSVGElement} svg with a width and a height in pixels
 * @param {"svg" | "png"} format
 * @returns {Promise<Blob>}
 */
export async function fileOf(svg, format) {
  const file = new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });
  if (format === "svg") return file;

  const image = new Image();
  image.src = URL.createObjectURL(file);
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(2 * svg.width.baseVal.value, 2 * svg.height.baseVal.value);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/**
 * @param {HTMLElement} holder
 * @param {"svg" | "png"} format
 */
export function picture(holder, format) {
  return fileOf(svgOf(holder), format);
}
