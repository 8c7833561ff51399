// The whole run as one row of bars, for a flow that is wider than its pane.
import { html } from "lit";
import { shortCount } from "../text.js";

/** @import { FlowColumn } from "../engine/protocol.js" */
/** @import { ColumnBox } from "./layout.js" */

/**
 * @param {FlowColumn[]} columns
 * @param {(index: number) => void} goTo
 */
export function overview(columns, goTo) {
  // Counts in one run differ by powers of ten.
  const size = (/** @type {string} */ bulk) => Math.log1p(Number(bulk));
  const largest = Math.max(1, ...columns.map(({ bulk }) => size(bulk)));
  return html`<nav class="flow-overview" aria-label="All steps">${columns.map(
    ({ title, bulkSoFar, pass }, index) => html`<button title=${title}
      @click=${() => goTo(index)}><i .style=${`height: ${(100 * size(bulkSoFar)) / largest}%`}></i
      ><b>${shortCount(bulkSoFar, 4)}</b> <span>${title.split("(")[0]}${pass ? html`<sub>${pass}</sub>` : ""}</span></button>`,
  )}</nav>`;
}

/**
 * Marks the bars of the columns that a pane shows. Scrolling changes nothing else.
 * @param {Element} pane
 * @param {ColumnBox[]} columns
 * @param {number} left how far it is scrolled
 * @param {number} room its width
 */
export function markInView(pane, columns, left, room) {
  for (const [i, bar] of pane.querySelectorAll(".flow-overview button").entries()) {
    const middle = columns[i].x + columns[i].width / 2;
    bar.classList.toggle("in-view", middle > left && middle < left + room);
  }
}
