// What the page has to say about the last load or run: errors, reports and notes.
import { html, nothing } from "lit";
import { plural } from "../text.js";
import { adviceMessages } from "./advice.js";
import { iconButton } from "./controls.js";
import { DIALECTS } from "./query.js";

/** @import { Loaded, Message, OtherDialect, Run, Summary } from "../engine/protocol.js" */
/** @import { Workbench } from "../workbench.js" */

/** @param {Pick<Summary, "vertices" | "edges">} size */
export function graphSize({ vertices, edges }) {
  return `${plural(vertices, "vertex", "vertices")}, ${plural(edges, "edge")}`;
}

/**
 * @param {Workbench} bench
 * @param {Message} message
 */
function position(bench, message) {
  if (!message.line) return nothing;
  return html`<button class="link" @click=${() => bench.editor.reveal(message)}>Line ${message.line}, column ${message.column}</button>: `;
}

/** @param {Message} message */
function hint(message) {
  return message.hint ? html`<p class="hint">${message.hint}</p>` : nothing;
}

/**
 * @param {Workbench} bench
 * @param {Loaded} report
 */
function loadReport(bench, { summary, formats, notes, hasRoles }) {
  const review = () => bench.openFiles(async () => bench.workspace.source.files ?? [], { preview: true });
  return html`<div class="message report" role="status">
    <div>
      <p><strong>Loaded ${graphSize(summary)}</strong>${formats.length ? ` from ${formats.join(" and ")}` : ""}.
        ${hasRoles ? html`<button class="link" @click=${review}>Change how it is read</button>` : nothing}</p>
      ${notes.length ? html`<ul>${notes.map((note) => html`<li>${note.message}</li>`)}</ul>` : nothing}
    </div>
    ${iconButton("close", "Dismiss the report", () => bench.workspace.dismiss({ report: undefined }))}
  </div>`;
}

/**
 * @param {Workbench} bench
 * @param {Message} problem
 */
function problemReport({ workspace }, problem) {
  return html`<div class="message error" role="alert">
    <div><p>${problem.message}</p>${hint(problem)}</div>
    ${iconButton("close", "Dismiss the error", () => workspace.dismiss({ problem: undefined }))}
  </div>`;
}

/**
 * @param {Workbench} bench
 * @param {OtherDialect} other
 */
function dialectWarning({ workspace, views }, { dialect, sentence }) {
  const labels = Object.fromEntries(DIALECTS);
  const compare = () =>
    views.compare({ label: labels[workspace.options.dialect] }, { label: labels[dialect], options: { dialect } });
  return html`<p class="message dialect"><span>${sentence}</span>
    <button class="link" @click=${compare}>Compare</button> ·
    <button class="link" @click=${() => workspace.configure({ dialect })}>Switch to ${dialect}</button></p>`;
}

/**
 * @param {Workbench} bench
 * @param {Run} run
 */
function runMessages(bench, { error, overLimit, notes, printed, outputs }) {
  const raise = html`<button class="link" @click=${() => bench.dialogs.limits()}>Raise the limits</button>`;
  return [
    error &&
      html`<div class="message error" role="alert">
        <div><p>${position(bench, error)}${error.message}</p>${hint(error)}${overLimit ? raise : nothing}</div>
      </div>`,
    printed.length && !outputs.length ? html`<pre class="message printed">${printed.join("\n")}</pre>` : nothing,
    notes.length
      ? html`<details class="message notes" ?open=${notes.length <= 2}>
          <summary>${plural(notes.length, "note")}</summary>
          <ul>${notes.map((note) => html`<li>${position(bench, note)}${note.message}</li>`)}</ul>
        </details>`
      : nothing,
  ];
}

/** @param {Workbench} bench */
export function messages(bench) {
  const { run, problem, report, status, advisor } = bench.workspace;
  return html`<div class="messages" aria-live="polite">
    ${problem && problemReport(bench, problem)}
    ${report && loadReport(bench, report)}
    ${status && html`<p class="message">${status}</p>`}
    ${run && runMessages(bench, run)}
    ${adviceMessages(bench)}
    ${advisor.otherDialects.map((other) => dialectWarning(bench, other))}
    ${bench.about && html`<p class="message about">${bench.about}</p>`}
  </div>`;
}
