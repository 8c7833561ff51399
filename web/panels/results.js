// The results, as console text, a table, JSON or a tree. The engine lays out the rows of each view.
import { html, nothing } from "lit";
import { formatCount, plural } from "../text.js";
import { WhyNot } from "./advice.js";
import { segments } from "./controls.js";
import { bulkNote } from "./glossary.js";
import { LongList } from "./long-list.js";
import { outputs } from "./outputs.js";
import { ResultTable } from "./result-table.js";

/** @import { Row, Rows, Run } from "../engine/protocol.js" */
/** @import { Workbench } from "../workbench.js" */

const VIEWS = { console: "Console", table: "Table", json: "JSON", tree: "Tree" };

/** @param {Row} row */
function bulkBadge({ bulk }) {
  return bulk && bulk !== "1"
    ? html`<span class="bulk" title="Bulk: this result occurs ${formatCount(bulk)} times">×${formatCount(bulk)}</span>`
    : nothing;
}

/** @param {Run} run */
function tally({ results, bulk, ms }) {
  const time = ms < 1 ? "<1" : formatCount(Math.round(ms));
  return html`<h2>${plural(bulk, "result")}</h2>
    <span>${String(results) === bulk ? "" : `${plural(results, "traverser")} · `}${time} ms</span>`;
}

/**
 * The console prints no space after a comma, so a line would otherwise break in the middle of a word.
 * @param {string} text
 */
function breakable(text) {
  if (text.length < 30 || text.length > 2000) return text;
  return text.split(/(?<=,)(?=\S)/).map((part, i) => (i ? html`<wbr />${part}` : part));
}

export class Results {
  #bench;
  /** The view that the user has chosen for profile() and explain(), and for all other results. */
  #chosen = { report: "table", plain: "console" };
  /** @type {number[]} rows of the tree that are folded */
  #closed = [];
  /** @type {{run?: Run, view?: string}} */
  #content = {};
  /** @type {LongList<Rows>} */
  #list;
  #whyNot;
  #table = new ResultTable(() => this.sync());

  /** @param {Workbench} bench */
  constructor(bench) {
    this.#bench = bench;
    this.#whyNot = new WhyNot(bench);
    this.#list = new LongList(
      "Result rows",
      (from, count) => {
        const folded = { closed: this.#closed, ...this.#table.state };
        return bench.workspace.session.call("rows", { view: this.#view, from, count, ...folded });
      },
      (page) =>
        this.#view === "table"
          ? this.#table.render(page, (row, cells) => this.#record(row, cells))
          : page.rows.map((row) => this.#line(row)),
    );
  }

  get #kind() {
    return this.#bench.workspace.run?.tabular ? "report" : "plain";
  }

  get #view() {
    return this.#chosen[this.#kind];
  }

  sync() {
    const { run } = this.#bench.workspace;
    if (run !== this.#content.run || this.#view !== this.#content.view) {
      this.#content = { run, view: this.#view };
      this.#closed = [];
      this.#table.reset();
    }
    if (run?.results)
      this.#list.sync([this.#content, this.#bench.workspace.options.looks, this.#closed, this.#table.state]);
  }

  render() {
    const { run, busy } = this.#bench.workspace;
    const choose = (/** @type {string} */ view) => {
      this.#chosen[this.#kind] = view;
      this.#bench.requestUpdate();
    };
    const answered = run && !run.error;
    return html`<section class="card results ${this.#kind}" part="results" aria-label="Results" aria-busy=${Boolean(busy)}>
      <div class="bar">
        <div class="tally" role="status">${answered ? tally(run) : html`<h2>Results</h2>`}</div>
        ${segments("View results as", VIEWS, this.#view, choose)}
      </div>
      ${outputs(this.#bench.workspace)}
      ${run?.results ? this.#list.dom : answered && !this.#whyNot.explains ? html`<p class="placeholder">No results.</p>` : nothing}
      ${bulkNote(run)}
      ${this.#whyNot.render()}
    </section>`;
  }

  /**
   * A result that has not halted yet, at the moment on show, is marked as still to come.
   * @param {Row} row
   */
  #classes(row) {
    const { selection, player } = this.#bench.workspace;
    const future = player.at < player.length && (row.at > player.at || !row.at);
    return `row ${selection?.result === row.result ? "selected" : ""} ${future ? "future" : ""}`;
  }

  /** @param {Row} row */
  #line(row) {
    const view = this.#view;
    const closed = this.#closed.includes(row.index);
    const fold = () => {
      this.#closed = closed ? this.#closed.filter((index) => index !== row.index) : [...this.#closed, row.index];
      this.sync();
    };
    const [text, detail] = row.cells;
    return html`<button class="${this.#classes(row)} ${view}" .style=${`--depth: ${row.depth}`}
      aria-expanded=${row.branch ? !closed : nothing} @click=${row.branch ? fold : () => this.#bench.choose({ result: row.result })}
      ><span class="text">${view === "console" ? html`<span class="prompt">==&gt;</span>` : nothing}${breakable(text)}${
        detail === undefined ? nothing : html` <span class="detail">${detail}</span>`
      }</span>${bulkBadge(row)}${row.path && row.path !== text ? html`<span class="path">${row.path}</span>` : nothing}</button>`;
  }

  /**
   * @param {Row} row
   * @param {unknown[]} cells
   */
  #record(row, cells) {
    const number = row.index + 1;
    const head = html`<th scope="row"><button aria-label="Select row ${number}">${number}</button>${bulkBadge(row)}</th>`;
    return html`<tr class="${this.#classes(row)} ${row.depth ? "continued" : ""}"
      @click=${() => this.#bench.choose({ result: row.result })}>${row.depth ? html`<td></td>` : head}${cells}</tr>`;
  }
}
