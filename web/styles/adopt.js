// Styles that load with their own script. A constructed sheet needs no exception in the host's Content-Security-Policy.

/** @type {Map<string, CSSStyleSheet>} */
const sheets = new Map();

/**
 * Adds styles to a shadow root, unless it has them.
 * @param {ShadowRoot} root
 * @param {string} styles
 */
export function adoptStyles(root, styles) {
  const sheet = sheets.get(styles) ?? new CSSStyleSheet();
  if (!sheets.has(styles)) sheet.replaceSync(styles);
  sheets.set(styles, sheet);
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}
