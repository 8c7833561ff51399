// Lays a recorded frame out as a slide of 16 by 9, and joins slides into one animated picture.
import { xmlText } from "../graph/picture.js";
import { draw } from "../graph/svg.js";

/** @import { Frame } from "./record.js" */
/** @typedef {{text: string, muted: string, accent: string, surface: string, border: string}} Colours */

const SLIDE = { width: 1280, height: 720 };
const QUERY = { x: 40, y: 44, width: 430, height: 520 };
const DRAWING = { x: 510, y: 64, width: 740, height: 510 };
const SENTENCE = { x: 40, y: 632, width: 1120, size: 24, lines: 3 };
const PROSE = '"Segoe UI", Roboto, "Liberation Sans", Arial, sans-serif';
const CODE = 'Menlo, Consolas, "DejaVu Sans Mono", monospace';
/** The width of a monospace character and the height of a line, in ems. */
const [CHARACTER, LINE] = [0.61, 1.45];
const MARGIN = 20;
const QUERY_SIZES = [24, 22, 20, 18, 16, 14, 12];

const ruler = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(1, 1).getContext("2d"));

/** @type {(text: string, size: number) => number} */
function widthOf(text, size) {
  ruler.font = `${size}px ${PROSE}`;
  return ruler.measureText(text).width;
}

/**
 * Cuts a query into rows, after a dot or a comma where it can.
 * @param {string} query
 * @param {number} columns
 */
function rowsOf(query, columns) {
  const rows = [];
  let from = 0;
  for (const line of query.split("\n")) {
    const end = from + line.length;
    for (let indent = 0; ; indent = 4) {
      const fits = query.slice(from, Math.min(end, from + columns - indent));
      const cut = Math.max(fits.lastIndexOf(")."), fits.lastIndexOf(", "));
      const to = from + (from + fits.length < end && cut > 0 ? cut + 2 : fits.length);
      rows.push({ from, to, indent });
      from = to;
      if (to === end) break;
    }
    from++;
  }
  return rows;
}

/**
 * Writes the query as large as fits, or else the part around the step at work.
 * @param {Element} slide
 * @param {string} query
 * @param {Frame["step"]} step
 * @param {Colours} colours
 */
function writeQuery(slide, query, step, colours) {
  const layouts = QUERY_SIZES.map((size) => ({
    size,
    rows: rowsOf(query, Math.floor(QUERY.width / (size * CHARACTER))),
    room: Math.floor(QUERY.height / (size * LINE)),
  }));
  const fitting = layouts.filter(({ rows, room }) => rows.length <= room);
  const unbroken = fitting.find(({ size, rows }) => size >= 16 && rows.every(({ indent }) => !indent));
  const { size, rows, room } = unbroken ?? fitting.find(({ size }) => size <= 18) ?? layouts[layouts.length - 1];
  const { from: start, to: end } = step ?? { from: 0, to: 0 };
  const first = Math.max(0, Math.min(rows.length - room, rows.findIndex(({ to }) => to > start) - (room >> 1)));
  const block = draw(slide, "g", { "font-family": CODE, "font-size": size, fill: step ? colours.muted : colours.text });
  for (const [i, { from, to, indent }] of rows.slice(first, first + room).entries()) {
    const row = draw(block, "text", { x: QUERY.x + indent * size * CHARACTER, y: QUERY.y + (i + 1) * size * LINE });
    const part = (/** @type {number} */ a, /** @type {number} */ b) =>
      xmlText(query.slice(Math.max(a, from), Math.max(from, Math.min(b, to)))).replace(/\s/g, "\u00a0");
    const marked = { fill: colours.accent, "font-weight": 700, "text-decoration": "underline" };
    row.append(part(from, start));
    if (part(start, end)) draw(row, "tspan", marked, part(start, end));
    row.append(part(end, to));
  }
}

/**
 * @param {Element} slide
 * @param {string} sentence
 */
function writeSentence(slide, sentence) {
  const { x, y, width, size, lines: most } = SENTENCE;
  const lines = [""];
  for (const word of sentence.slice(0, 1000).match(/\S{1,40}\s*/gu) ?? []) {
    if (widthOf(lines[lines.length - 1] + word, size) > width) lines.push("");
    lines[lines.length - 1] += word;
  }
  if (lines.length > most) lines[most - 1] += "…";
  const block = draw(slide, "g", { class: "sentence", "font-size": size });
  for (const [i, line] of lines.slice(0, most).entries())
    draw(block, "text", { x, y: y + i * size * 1.3 }, xmlText(line));
}

/**
 * @param {Element} slide
 * @param {Frame["legend"]} legend
 * @param {Colours} colours
 */
function writeLegend(slide, legend, colours) {
  const widths = legend.map(({ text, fill }) => widthOf(text, 18) + (fill ? 46 : 22));
  const scale = Math.min(1, DRAWING.width / widths.reduce((sum, width) => sum + width, 1));
  const row = draw(slide, "g", {
    class: "legend",
    transform: `translate(${DRAWING.x} 40) scale(${scale})`,
    "font-size": 18,
  });
  let x = 0;
  for (const [i, { text, fill, stroke = "none" }] of legend.entries()) {
    if (fill) draw(row, "circle", { cx: x + 8, cy: 0, r: 7, fill, stroke, "stroke-width": 2 });
    draw(row, "text", { x: x + (fill ? 22 : 0), y: 6, fill: colours.muted }, xmlText(text));
    x += widths[i];
  }
}

/**
 * One crop for all the frames, so that the graph is large and stands still.
 * @param {Frame[]} frames
 */
function viewBoxOf(frames) {
  const [left, top] = /** @type {const} */ (["left", "top"]).map((side) =>
    Math.min(...frames.map(({ box }) => box[side])),
  );
  const [right, bottom] = /** @type {const} */ (["right", "bottom"]).map((side) =>
    Math.max(...frames.map(({ box }) => box[side])),
  );
  return `${left - MARGIN} ${top - MARGIN} ${right - left + 2 * MARGIN} ${bottom - top + 2 * MARGIN}`;
}

const blank = () => draw(null, "svg", { ...SLIDE, viewBox: `0 0 ${SLIDE.width} ${SLIDE.height}` });

/**
 * @param {Frame[]} frames
 * @param {string} query
 * @param {Colours} colours
 */
export function slidesOf(frames, query, colours) {
  const placing = { ...DRAWING, viewBox: viewBoxOf(frames) };
  return frames.map(({ drawing, legend, sentence, step }, i) => {
    const svg = blank();
    const slide = draw(svg, "g", { "font-family": PROSE, fill: colours.text });
    draw(slide, "rect", { ...SLIDE, fill: colours.surface });
    draw(slide, "path", { d: "M490 32V574M40 594H1240", stroke: colours.border, "stroke-width": 2 });
    writeQuery(slide, query, step, colours);
    writeLegend(slide, legend, colours);
    const placed = slide.appendChild(/** @type {Element} */ (drawing.cloneNode(true)));
    for (const [name, value] of Object.entries(placing)) placed.setAttribute(name, String(value));
    writeSentence(slide, sentence);
    draw(
      slide,
      "text",
      { x: 1240, y: 696, "text-anchor": "end", "font-size": 16, fill: colours.muted },
      `${i + 1} / ${frames.length}`,
    );
    return svg;
  });
}

/**
 * Fades each slide in over the one before, for ever. It has no script, so it plays in an <img>.
 * A program that cannot animate shows the last slide.
 * @param {Element[]} slides
 * @param {number} seconds for each
 */
export function animated(slides, seconds) {
  const svg = blank();
  const total = slides.length * seconds;
  for (const [i, slide] of slides.entries()) {
    const layer = draw(svg, "g", {});
    layer.append(...[...slide.children].map((child) => child.cloneNode(true)));
    if (i === 0) continue;
    const keyTimes = [0, (i * seconds) / total, (i * seconds + 0.25) / total, 1]
      .map((time) => +time.toFixed(5))
      .join(";");
    draw(layer, "animate", {
      attributeName: "opacity",
      values: "0;0;1;1",
      keyTimes,
      dur: `${total}s`,
      repeatCount: "indefinite",
    });
  }
  return svg;
}
