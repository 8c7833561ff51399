// The modal dialogs: opening a graph, limits, what an export loses, and keys.
import { html, render } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { SHORTCUTS } from "../keys.js";
import { fetchFile, readFiles, textFile } from "../model/files.js";
import { iconButton } from "./controls.js";

/** @import { Workbench } from "../workbench.js" */

const LIMITS = /** @type {const} */ ([
  ["seconds", "Time, in seconds"],
  ["traversers", "Traversers alive at once"],
  ["results", "Results"],
  ["megabytes", "Memory, in megabytes"],
  ["events", "Events kept in the trace"],
]);

/** @param {(fields: FormData) => void} accept */
function submitted(accept) {
  return (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    accept(new FormData(/** @type {HTMLFormElement} */ (event.target)));
  };
}

export class Dialogs {
  dom = document.createElement("dialog");
  #bench;

  /** @param {Workbench} bench */
  constructor(bench) {
    this.#bench = bench;
  }

  /**
   * @param {string} title
   * @param {unknown} body
   */
  show(title, body) {
    this.dom.ariaLabel = title;
    const bar = html`<div class="bar"><h2>${title}</h2>${iconButton("close", "Close", () => this.dom.close())}</div>`;
    render(keyed(title, html`${bar}<div class="body">${body}</div>`), this.dom);
    if (!this.dom.open) this.dom.showModal();
  }

  openGraph() {
    /** @param {(signal: AbortSignal) => Promise<import("../engine/protocol.js").GraphFile[]>} read */
    const load = (read) => {
      this.dom.close();
      this.#bench.openFiles(read);
    };
    const picked = (/** @type {Event} */ event) => {
      const input = /** @type {HTMLInputElement} */ (event.target);
      const files = [...(input.files ?? [])];
      input.value = "";
      if (files.length) load(() => readFiles(files));
    };
    const pasted = submitted((fields) => load(async () => [textFile("pasted text", String(fields.get("text")))]));
    const addressed = submitted((fields) => {
      const addresses = String(fields.get("url"))
        .trim()
        .split(/\s+(?=https?:)/);
      load((signal) => Promise.all(addresses.map((address) => fetchFile(address, signal))));
    });
    this.show(
      "Open a graph",
      html`<p class="muted">A table, an edge list or a matrix; GraphML, GEXF, GML, Pajek, DOT or JSON; or a Gremlin script.
          It may be in a workbook or an archive. The format is detected, and nothing leaves your browser.</p>
        <label class="field">Choose files, vertices and edges together, or drop them on the page
          <input type="file" multiple @change=${picked} /></label>
        <form @submit=${pasted}>
          <label class="field">Paste a graph<textarea name="text" rows="6" required spellcheck="false"></textarea></label>
          <button>Load the text</button>
        </form>
        <form @submit=${addressed}>
          <label class="field">URL, or several with spaces between<input name="url" required inputmode="url" placeholder="https://" /></label>
          <button>Load the URL</button>
        </form>`,
    );
  }

  limits() {
    const { workspace } = this.#bench;
    const apply = submitted((fields) => {
      const given = [...fields].filter(([, value]) => value !== "").map(([name, value]) => [name, Number(value)]);
      this.dom.close();
      workspace.configure({ limits: Object.fromEntries(given) });
    });
    this.show(
      "Limits",
      html`<form @submit=${apply}>
        <p class="muted">A run that passes a limit ends, and the graph stays as it was. A full trace only stops recording.
          Leave a field blank for its default.</p>
        ${LIMITS.map(
          ([
            name,
            label,
          ]) => html`<label class="field">${label}<input type="number" min="1" max="2000000000" name=${name}
            .value=${String(workspace.options.limits[name] ?? "")} placeholder=${workspace.vocabulary?.limits[name] ?? ""} /></label>`,
        )}
        <button class="primary">Apply</button>
      </form>`,
    );
  }

  /**
   * @param {string[]} losses
   * @param {() => void} save
   */
  confirmExport(losses, save) {
    const proceed = () => {
      this.dom.close();
      save();
    };
    this.show(
      "This format cannot hold everything",
      html`<ul>${losses.map((loss) => html`<li>${loss}</li>`)}</ul>
        <button class="primary" @click=${proceed}>Export anyway</button>`,
    );
  }

  shortcuts() {
    this.show(
      "Keyboard shortcuts",
      html`<dl class="pairs keys">${SHORTCUTS.map(([keys, meaning]) => html`<dt><kbd>${keys}</kbd></dt><dd>${meaning}</dd>`)}</dl>`,
    );
  }
}
