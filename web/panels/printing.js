// The live drawing is sized by script, which does not run while a page is laid out for paper. So a copy is printed.
import { svgOf } from "../graph/picture.js";

/** @import { Workbench } from "../workbench.js" */

/**
 * Returns the listener for beforeprint and afterprint.
 * @param {Workbench} bench
 */
export function printedFigure(bench) {
  /** @type {Element | undefined} */
  let figure;
  return (/** @type {Event} */ { type }) => {
    figure?.remove();
    const { dom, viewport } = bench.graphView;
    // The attribute turns a dark theme light before the colours are copied.
    if (!bench.toggleAttribute("printing", type === "beforeprint") || !dom.clientWidth) return;
    for (const animation of dom.getAnimations({ subtree: true }))
      if (animation instanceof CSSTransition) animation.finish();
    figure = svgOf(dom);
    figure.classList.add("printed-figure");
    viewport.append(figure);
  };
}
