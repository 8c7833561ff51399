// Each statement's output in order, as a console shows it. The chosen one's results are listed in full below.
import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { clip, formatCount, plural } from "../text.js";

/** @import { Output } from "../engine/protocol.js" */
/** @import { Workspace } from "../model/workspace.js" */

/** @param {Output} output */
function resultLines({ rows, results, printed }) {
  if (!results) return printed.length ? nothing : html`<div class="muted">No results</div>`;
  return html`${rows.map(
    ({ text, bulk }) =>
      html`<div class="line"><span class="prompt">==&gt;</span>${text}${bulk === "1" ? nothing : html`<span class="bulk" title="Bulk">×${formatCount(bulk)}</span>`}</div>`,
  )}${results > rows.length ? html`<div class="muted">and ${plural(results - rows.length, "more row")}</div>` : nothing}`;
}

/**
 * @param {Workspace} workspace
 * @param {Output} output
 * @param {number} index
 */
function statement(workspace, output, index) {
  const code = clip(workspace.ranQuery.slice(output.from, output.to).replace(/\s*\n\s*/g, " "), 200);
  const chosen = index === workspace.chosenOutput;
  const verb = output.traversed ? "Trace" : output.results > output.rows.length ? "Show all" : "";
  const choose = html`<button class="link" aria-label="${verb} ${code}" @click=${() => workspace.revisit(index)}>${verb}</button>`;
  return html`<li aria-current=${chosen}>
    <div class="head"><code title=${code}>${code}</code>${chosen ? html`<small>shown below</small>` : verb ? choose : nothing}</div>
    ${chosen && !output.results ? nothing : output.printed.map((line) => html`<div class="line">${line}</div>`)}
    ${chosen ? nothing : resultLines(output)}
  </li>`;
}

/** @param {Workspace} workspace */
export function outputs(workspace) {
  const all = workspace.run?.outputs ?? [];
  if (!all.length) return nothing;
  const many = (workspace.run?.results ?? 0) > 2;
  const list = html`<div class="outputs ${many ? "above-many" : ""}" tabindex="0" role="group" aria-label="Output of each statement">
    <ol>${all.map((output, index) => statement(workspace, output, index))}</ol>
  </div>`;
  return keyed(all, list);
}
