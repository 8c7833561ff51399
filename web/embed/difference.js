// How an answer differs from the solution on one graph: in its results, and in the graph that it leaves.
import { html, nothing } from "lit";
import { formatCount } from "../text.js";

/** @import { Difference } from "../engine/protocol.js" */

const ROWS_SHOWN = 8;

/**
 * @param {string} title
 * @param {"missing" | "extra"} kind
 * @param {{text: string, bulk: string}[]} rows
 */
function list(title, kind, rows, unlisted = 0) {
  if (!rows.length) return nothing;
  const more = Math.max(0, rows.length - ROWS_SHOWN) + unlisted;
  const item = (/** @type {{text: string, bulk: string}} */ { text, bulk }) =>
    html`<li><code>${text}</code>${bulk === "1" ? nothing : html` <span class="muted">×${formatCount(bulk)}</span>`}</li>`;
  return html`<div>
    <p class="muted">${title}</p>
    <ul class="rows ${kind}" aria-label=${title}>${rows.slice(0, ROWS_SHOWN).map(item)}</ul>
    ${more ? html`<p class="muted">and ${formatCount(more)} more</p>` : nothing}
  </div>`;
}

/** @param {Difference} difference */
export function hasRows({ missing, extra, graphLacks, graphHas }) {
  return missing.length + extra.length + graphLacks.length + graphHas.length > 0;
}

/**
 * The kind of fault, without the rows that would give the answer away.
 * @param {Difference} difference
 */
export function summary({ failure, misordered, missing, extra, graphLacks, graphHas }) {
  if (failure) return `Your query fails: ${failure.replace(/\.$/, "")}.`;
  if (misordered) return "The results are right, but their order is not.";
  if (missing.length && extra.length) return "Some results are missing, and some should not be there.";
  if (missing.length || extra.length)
    return missing.length ? "Some results are missing." : "There are too many results.";
  if (graphLacks.length && !graphHas.length) return "The graph lacks a change that the exercise asks for.";
  return "The graph does not end as it should.";
}

/** @param {Difference} difference */
export function differenceRows(difference) {
  if (!hasRows(difference)) return nothing;
  const once = (/** @type {string[]} */ facts) => facts.map((text) => ({ text, bulk: "1" }));
  return html`<div class="differences">
    ${list("Missing", "missing", difference.missing, difference.moreMissing)}
    ${list("Extra", "extra", difference.extra, difference.moreExtra)}
    ${list("Missing from the graph", "missing", once(difference.graphLacks))}
    ${list("Extra in the graph", "extra", once(difference.graphHas))}
  </div>`;
}
