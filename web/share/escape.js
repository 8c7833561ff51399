/** @type {Record<string, string>} */
const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/**
 * Makes text safe inside an element or a double-quoted attribute.
 * @param {string} text
 * @param {RegExp} [special] the characters to replace, where fewer will do
 */
export function escapeHtml(text, special = /[&<>"]/g) {
  return text.replace(special, (character) => ENTITIES[character]);
}
