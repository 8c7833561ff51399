// One file, sheet or member of an archive in the preview: its first rows, under the roles of its columns.
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { graphSize } from "../panels/messages.js";
import { plural } from "../text.js";

/** @import { Part } from "../engine/protocol.js" */
/** @import { Roles } from "./roles.js" */
/** @typedef {(roles: Roles) => void} Change */

const SHAPES = {
  edges: "an edge a row",
  vertices: "a vertex a row",
  adjacency: "a vertex and its neighbours",
  matrix: "an adjacency matrix",
  "two-mode": "a two-mode matrix",
  skip: "nothing: skip it",
};
const WHOLE = { auto: "its own format says", skip: SHAPES.skip };
const SEPARATORS = { comma: "comma", semicolon: "semicolon", tab: "tab", bar: "bar", space: "blanks" };
/** @type {Record<string, Record<string, string>>} */
const COLUMN_ROLES = {
  edges: {
    source: "Source",
    target: "Target",
    label: "Label",
    id: "Edge id",
    property: "Property",
    ignore: "Leave out",
  },
  vertices: { id: "Id", label: "Label", property: "Property", ignore: "Leave out" },
  adjacency: { source: "Source", label: "Label", property: "Neighbour", ignore: "Leave out" },
};
/** @type {Record<string, Record<string, string>>} */
const KINDS = {
  edges: { "source-kind": "Kind of the sources", "target-kind": "Kind of the targets" },
  vertices: { kind: "Kind of the vertices" },
};

/** @param {Event} event */
const inputOf = (event) => /** @type {HTMLInputElement} */ (event.target);

/**
 * @param {string} label
 * @param {Record<string, string>} options
 * @param {string | undefined} chosen
 * @param {(value: string) => void} choose
 */
function select(label, options, chosen, choose) {
  return html`<select aria-label=${label} @change=${(/** @type {Event} */ event) => choose(inputOf(event).value)}>
    ${Object.entries(options).map(([value, text]) => html`<option value=${value} .selected=${live(value === chosen)}>${text}</option>`)}
  </select>`;
}

/**
 * @param {string} label
 * @param {boolean} checked
 * @param {(checked: boolean) => void} change
 */
function checkbox(label, checked, change) {
  const changed = (/** @type {Event} */ event) => change(inputOf(event).checked);
  return html`<label><input type="checkbox" .checked=${live(checked)} @change=${changed} /> ${label}</label>`;
}

/**
 * @param {Part} part
 * @param {Roles} roles
 * @param {Change} change
 */
function table({ name, columns, rows, width }, roles, change) {
  const choices = COLUMN_ROLES[roles.get("as") ?? ""];
  const roleSelect = (/** @type {string} */ title, /** @type {number} */ at) =>
    select(`Role of ${title || `column ${at + 1}`}`, choices, roles.ofColumn(at + 1), (role) =>
      change(roles.withColumn(at + 1, role)),
    );
  return html`<div class="cells" role="region" tabindex="0" aria-label="The first rows of ${name}">
      <table>
        <thead>
          ${choices ? html`<tr>${columns.map((title, at) => html`<td class="as-${roles.ofColumn(at + 1)}">${roleSelect(title, at)}</td>`)}</tr>` : nothing}
          ${columns.some(Boolean) ? html`<tr>${columns.map((title, at) => html`<th class="as-${roles.ofColumn(at + 1)}">${title}</th>`)}</tr>` : nothing}
        </thead>
        <tbody>
          ${rows.map((row) => html`<tr>${columns.map((_, at) => html`<td class="as-${roles.ofColumn(at + 1)}">${row[at]}</td>`)}</tr>`)}
        </tbody>
      </table>
    </div>
    ${width > columns.length ? html`<small>There are ${plural(width - columns.length, "more column")}.</small>` : nothing}`;
}

/**
 * What few tables need changed.
 * @param {Roles} roles
 * @param {Change} change
 */
function details(roles, change) {
  const set = (/** @type {string} */ name) => (/** @type {string} */ value) => change(roles.with(name, value));
  const kinds = Object.entries(KINDS[roles.get("as") ?? ""] ?? {});
  const kind = (/** @type {string[]} */ [name, label]) =>
    html`<label>${label} <input size="10" .value=${(roles.get(name) ?? "").replace(/^none$/, "")}
      @change=${(/** @type {Event} */ event) => set(name)(inputOf(event).value.replace(/[,;=]/g, " ").trim() || "none")} /></label>`;
  return html`<details ?open=${kinds.some(([name]) => (roles.get(name) ?? "none") !== "none")}>
    <summary>More choices</summary>
    <div class="choices">
      <label>Separator ${select("Separator", SEPARATORS, roles.get("separator"), set("separator"))}</label>
      <label>Starts on line <input type="number" min="1" .value=${roles.get("start") ?? "1"}
        @change=${(/** @type {Event} */ event) => set("start")(inputOf(event).value || "1")} /></label>
      ${kinds.map(kind)}
    </div>
    ${kinds.length ? html`<small>A kind keeps apart things that share their ids, such as user 1 and film 1. It becomes their label, and starts their ids.</small>` : nothing}
  </details>`;
}

/**
 * @param {Roles} roles
 * @param {Change} change
 */
function choices(roles, change) {
  const yesNo = (/** @type {string} */ name, /** @type {string} */ label) =>
    checkbox(label, roles.get(name) === "yes", (yes) => change(roles.with(name, yes ? "yes" : "no")));
  const shape = roles.get("as") ?? "";
  const numbered = roles.get("id") === "none" ? roles.get("numbered") : undefined;
  return html`${yesNo("header", "The first row is a header")}
    ${shape in COLUMN_ROLES ? nothing : checkbox("The first column has names", roles.get("id") === "1", (yes) => change(roles.withColumn(1, yes ? "id" : "property")))}
    ${shape === "matrix" ? yesNo("directed", "Directed, even if symmetric") : nothing}
    ${numbered ? html`<label>Ids count from ${select("Ids count from", { 0: "0", 1: "1" }, numbered, (n) => change(roles.with("numbered", n)))}</label>` : nothing}`;
}

/**
 * @param {Part} part
 * @param {Roles} roles
 * @param {boolean} counted whether the files load, so that the part's counts mean something
 * @param {Change} change
 */
export function partView(part, roles, counted, change) {
  const isTable = part.columns.length > 0;
  return html`<section aria-label=${part.name}>
    <h3>${part.name} <small>${counted && part.format ? `${part.format}, adds ${graphSize(part)}` : ""}</small></h3>
    <div class="choices">
      <label>Read as ${select("Read as", isTable ? SHAPES : WHOLE, roles.get("as"), (shape) => change(roles.with("as", shape)))}</label>
      ${isTable ? choices(roles, change) : nothing}
    </div>
    ${isTable ? [table(part, roles, change), details(roles, change)] : nothing}
  </section>`;
}
