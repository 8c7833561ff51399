// The query's card: the editor, with Run and its tools.
import { html, nothing } from "lit";
import { connection } from "../engine/client.js";
import { clip, plural } from "../text.js";
import { dropdown, icon, menu } from "./controls.js";

/** @import { Workbench } from "../workbench.js" */

const MOST_LISTED = 100;

export const DIALECTS = [
  ["3.8", "Gremlin 3.8"],
  ["3.7", "Gremlin 3.7"],
  ["2015", "2015 paper"],
];

/** @param {Workbench} bench */
function progress({ workspace }) {
  if (!connection.ready) {
    return html`<div class="busy">Loading the engine…
      <progress aria-label="Loading the engine" .value=${connection.downloaded}></progress></div>`;
  }
  return html`<div class="busy">
    <button title="Stop (Escape)" @click=${() => workspace.stop()}>${icon("stop")}Stop</button>
    ${workspace.busy}…<progress aria-label=${workspace.busy}></progress>
  </div>`;
}

/** @param {Workbench} bench */
function tools({ workspace, editor }) {
  const past = workspace.history.map((query) => ({
    label: clip(query.slice(0, 400).replace(/\s*\n\s*/g, ""), 110),
    action: () => {
      workspace.keepInHistory();
      workspace.setQuery(query);
    },
  }));
  return html`<button class="quiet" title="Format (Shift+Alt+F)" @click=${() => editor.format()}>Format</button>
    ${menu("history", "History", past)}
    ${dropdown("Dialect", DIALECTS, workspace.options.dialect, (dialect) => workspace.configure({ dialect }))}`;
}

/** @param {Workbench} bench */
function variables({ workspace, editor, readOnly }) {
  const { length } = workspace.variables;
  if (!length) return nothing;
  return menu("variables", plural(length, "variable"), [
    { heading: "Kept from earlier runs" },
    ...workspace.variables.slice(0, MOST_LISTED).map(({ name, text }) => ({
      label: name,
      detail: clip(text, 80),
      action: () => readOnly || editor.insert(name),
    })),
    ...(length > MOST_LISTED ? [{ heading: `and ${length - MOST_LISTED} more` }] : []),
    { heading: "" },
    { label: "Clear the variables", action: () => workspace.loader.clearVariables() },
  ]);
}

/** @param {Workbench} bench */
export function queryCard(bench) {
  return html`<section class="card query" part="query" aria-label="Editor">
    ${bench.editor.dom}
    <div class="bar">
      <button class="primary" title="Run (Ctrl+Enter)" @click=${() => bench.run()}>${icon("run")}${bench.workspace.excerpt ? "Run selection" : "Run"}</button>
      <div class="tools">${variables(bench)}${bench.readOnly || !bench.shows("toolbar") ? nothing : tools(bench)}<slot name="query-actions"></slot></div>
      ${bench.workspace.busy ? progress(bench) : nothing}
    </div>
  </section>`;
}
