// The Table view of the results: heads that sort, and cells that unfold.
import { html, nothing } from "lit";

/** @import { Field, Row, Rows } from "../engine/protocol.js" */

const UNTOUCHED = { sortBy: 0, descending: false, open: /** @type {string[]} */ ([]) };

export class ResultTable {
  /** What the engine needs to lay the table out. It is replaced at each change. */
  state = UNTOUCHED;
  #changed;

  /** @param {() => void} changed */
  constructor(changed) {
    this.#changed = changed;
  }

  reset() {
    this.state = UNTOUCHED;
  }

  /**
   * @param {Rows} page
   * @param {(row: Row, cells: unknown[]) => unknown} line makes a whole row of its cells
   */
  render({ columns, rows, sortable }, line) {
    const numeric = (/** @type {number} */ column) => /number|share/.test(rows[0]?.fields[column].kind);
    return html`<table class=${sortable ? "records" : "report"}>
      <thead><tr>${sortable ? html`<th scope="col">#</th>` : nothing}${columns.map((name, i) =>
        sortable
          ? this.#head(name, i + 1, numeric(i))
          : html`<th scope="col" class=${numeric(i) ? "number" : ""}>${name}</th>`,
      )}</tr></thead>
      <tbody>${rows.map((row) => {
        const cells = row.fields.map((field) => this.#cell(field));
        return sortable ? line(row, cells) : html`<tr>${cells}</tr>`;
      })}</tbody>
    </table>`;
  }

  /**
   * A click sorts upward, a second downward, and a third returns to the results' own order.
   * @param {string} name
   * @param {number} column counted from 1
   * @param {boolean} numeric
   */
  #head(name, column, numeric) {
    const { sortBy, descending } = this.state;
    const sorted = sortBy === column;
    const sort = () => {
      this.state = { sortBy: sorted && descending ? 0 : column, descending: sorted && !descending, open: [] };
      this.#changed();
    };
    const direction = descending ? "descending" : "ascending";
    return html`<th scope="col" class=${numeric ? "number" : ""} aria-sort=${sorted ? direction : nothing}
      ><button title="Sort by ${name}" @click=${sort}>${name}</button></th>`;
  }

  /** @param {Field} field */
  #cell({ key, text, depth, kind, fold }) {
    const open = this.state.open.includes(fold);
    const toggle = (/** @type {Event} */ event) => {
      event.stopPropagation();
      const others = this.state.open.filter((other) => other !== fold);
      this.state = { ...this.state, open: open ? others : [...others, fold] };
      this.#changed();
    };
    // A step's text breaks before a dot rather than inside a word.
    const shown = kind === "code" ? text.split(/(?=\.[a-z])|(?<=[(,])/i).map((part) => html`${part}<wbr />`) : text;
    const content = html`${key ? html`<span class="key">${key}: </span>` : nothing}<span class="value">${shown}</span>`;
    return html`<td class="${kind} ${depth ? "part" : ""}" .style=${`--depth: ${depth}; --share: ${kind === "share" ? text : 0}%`}>${
      fold ? html`<button aria-expanded=${open} @click=${toggle}><span>${content}</span></button>` : content
    }</td>`;
  }
}
