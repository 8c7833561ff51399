// Reads what the author wrote: the query, from the element or a code block, and the longer settings.

/** What highlighters put beside the code. */
const NOT_CODE = "[slot], button, style, .linenos, .lineno, .ln, .line-numbers-rows, .conum, .conum + b";

/**
 * @param {Node} node
 * @returns {string}
 */
function textOf(node) {
  return Array.from(node.childNodes, (child) => {
    if (!(child instanceof Element)) return child instanceof Text ? child.data : "";
    if (child.matches(NOT_CODE)) return "";
    const text = child.localName === "br" ? "\n" : textOf(child);
    return child.matches("div, p") && !text.endsWith("\n") ? `${text}\n` : text;
  }).join("");
}

/**
 * Takes away the indentation that the lines share with the HTML around them.
 * @param {string} text
 */
function dedent(text) {
  const lines = text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split("\n");
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(indent)).join("\n");
}

/**
 * The code in an element. Where line numbers have a <pre> of their own, the code's is the last.
 * @param {Element} element
 */
export function codeIn(element) {
  const blocks = [...element.querySelectorAll("pre")].filter((block) => {
    const slotted = block.closest("[slot]");
    return !slotted || slotted.contains(element);
  });
  return dedent(textOf(blocks.at(-1) ?? element));
}

/**
 * The code block that the `attach` attribute names, or else the one before the element.
 * @param {Element} element
 */
export function attachedBlock(element) {
  const id = element.getAttribute("attach");
  if (id === null) return null;
  if (id) return neighbour(element, id);
  // Markdown puts a paragraph around an element that stands on one line.
  const alone = element.parentElement?.localName === "p" && !element.previousElementSibling;
  return (alone ? element.parentElement : element)?.previousElementSibling ?? null;
}

/**
 * @param {Element} element
 * @param {string} id
 */
export function neighbour(element, id) {
  return /** @type {Document} */ (element.getRootNode()).getElementById?.(id) ?? null;
}

/**
 * A setting's text, from its attribute or from the children whose slot has its name.
 * @param {Element} element
 * @param {string} name
 */
export function textsOf(element, name) {
  const attribute = element.getAttribute(name);
  if (attribute !== null) return [dedent(attribute)];
  return [...element.querySelectorAll(`[slot="${name}"]`)].map(codeIn);
}
