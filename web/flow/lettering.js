// Text in the Flow view: how wide it is, and how it breaks into lines.

/**
 * "code" is for Gremlin and data, and "note" for remarks on them. flow.css sets the same sizes.
 * @typedef {"code" | "note"} Face
 * @typedef {(text: string, face: Face) => number} Measure
 */

/**
 * Measures with the fonts that an element inherits, so that a host page's own fonts fit too.
 * @param {Element} element
 * @returns {Measure}
 */
export function measureIn(element) {
  const style = getComputedStyle(element);
  const fonts = { code: `12.5px ${style.getPropertyValue("--mono")}`, note: `11.5px ${style.fontFamily}` };
  const pens = Object.fromEntries(
    Object.entries(fonts).map(([face, font]) => {
      const pen = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
      pen.font = font;
      return [face, pen];
    }),
  );
  return (text, face) => pens[face].measureText(text).width;
}

/**
 * Returns how many of a text's characters fit in a width. It is at least one.
 * @param {string[]} characters
 * @param {number} width
 * @param {(text: string) => number} widthOf
 */
function fitting(characters, width, widthOf) {
  let [low, high] = [1, characters.length];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (widthOf(characters.slice(0, middle).join("")) <= width) low = middle;
    else high = middle - 1;
  }
  return low;
}

/**
 * Returns where to end a line: after a space or a call's dot if one is in its second half, else where it is full.
 * @param {string[]} characters
 * @param {number} most
 */
function breakWithin(characters, most) {
  for (let end = most; end > most / 3; end--) {
    const [last, before] = [characters[end - 1], characters[end - 2]];
    if (last === " " || characters[end] === " " || (last === "." && before === ")")) return end;
  }
  const bracket = characters.lastIndexOf("(", most - 1);
  return bracket > 0 ? bracket + 1 : most;
}

/**
 * Breaks a text into lines of a width. What does not fit in the last line gives way to an ellipsis.
 * @param {string} text
 * @param {number} width
 * @param {number} mostLines
 * @param {(text: string) => number} widthOf
 */
export function wrap(text, width, mostLines, widthOf) {
  const lines = [];
  let rest = text.replace(/\s+/g, " ");
  while (widthOf(rest) > width + 0.5) {
    const characters = [...rest];
    if (lines.length === mostLines - 1) {
      return [...lines, `${characters.slice(0, fitting(characters, width - widthOf("…"), widthOf)).join("")}…`];
    }
    const end = breakWithin(characters, fitting(characters, width, widthOf));
    lines.push(characters.slice(0, end).join("").trimEnd());
    rest = characters.slice(end).join("").trimStart();
  }
  return rest ? [...lines, rest] : lines;
}
