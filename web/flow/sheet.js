// The Flow view's styles, which load with it.
import styles from "./flow.css";

const sheet = new CSSStyleSheet();
sheet.replaceSync(styles);

/** @param {ShadowRoot} root */
export function adoptStyles(root) {
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}
