// The whole run as one row of bars, for a flow that is wider than its pane.
import { html } from "lit";
import { shortCount } from "../text.js";

/** @import { FlowColumn } from "../engine/protocol.js" */

/**
 * @param {FlowColumn[]} columns
 * @param {(index: number) => boolean} inView
 * @param {(index: number) => void} goTo
 */
export function overview(columns, inView, goTo) {
  // Counts in one run differ by powers of ten.
  const size = (/** @type {string} */ bulk) => Math.log1p(Number(bulk));
  const largest = Math.max(1, ...columns.map(({ bulk }) => size(bulk)));
  return html`<nav class="flow-overview" aria-label="All steps">${columns.map(
    ({ title, bulkSoFar, pass }, index) => html`<button class=${inView(index) ? "in-view" : ""} title=${title}
      @click=${() => goTo(index)}><i .style=${`height: ${(100 * size(bulkSoFar)) / largest}%`}></i
      ><b>${shortCount(bulkSoFar, 4)}</b> <span>${title.split("(")[0]}${pass ? html`<sub>${pass}</sub>` : ""}</span></button>`,
  )}</nav>`;
}
