// Getting to know a graph: its labels, the edges between them and their keys, under a search for any vertex.
import { html, LitElement, nothing } from "lit";
import { graphName } from "../model/graph-source.js";
import { findSampleGraph } from "../model/samples.js";
import { schemaOf } from "../model/schema.js";
import { graphSize } from "../panels/messages.js";
import { adoptStyles } from "../styles/adopt.js";
import { clip, formatCount, plural } from "../text.js";
import styles from "./explorer.css";

/** @import { FoundVertex, FoundVertices, Key, Label, Link, Schema } from "../engine/protocol.js" */
/** @import { Workbench } from "../workbench.js" */

const SEARCH_DELAY_MS = 120;

class Explorer extends LitElement {
  #bench;
  #schema;
  #wanted = "";
  /** @type {(FoundVertices & {wanted: string}) | undefined} */
  #found;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /**
   * @param {Workbench} bench
   * @param {Schema} schema
   */
  constructor(bench, schema) {
    super();
    this.#bench = bench;
    this.#schema = schema;
  }

  /** It takes the workbench's styles and colours. */
  createRenderRoot() {
    return this;
  }

  firstUpdated() {
    // On a touch screen the keyboard would cover the schema.
    if (matchMedia("(hover: hover)").matches) this.renderRoot.querySelector("input")?.focus();
  }

  render() {
    const typed = (/** @type {Event} */ event) => {
      this.#wanted = /** @type {HTMLInputElement} */ (event.target).value.trim();
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#search(), SEARCH_DELAY_MS);
    };
    const chooseFirst = async (/** @type {Event} */ event) => {
      event.preventDefault();
      await this.#search();
      if (this.#found?.total) this.#show(this.#found.vertices[0]);
    };
    return html`<form class="search" role="search" @submit=${chooseFirst}>
        <input type="search" aria-label="Find a vertex" placeholder="Find a vertex by any value" @input=${typed} />
      </form>
      <p class="muted" role="status">${this.#status()}</p>
      ${this.#found ? this.#matches(this.#found) : this.#overview()}`;
  }

  #status() {
    const { summary } = this.#bench.workspace;
    if (!this.#found)
      return summary?.vertices
        ? `${graphSize(summary)}. Choose anything below for a query that shows it.`
        : "The graph is empty.";
    const { total, vertices, wanted } = this.#found;
    if (!total) return `No vertex has "${wanted}" in its id or in a value.`;
    return `${plural(total, "vertex", "vertices")}${total > vertices.length ? `; these are the closest ${vertices.length}` : ""}.`;
  }

  async #search() {
    const { workspace, dialogs } = this.#bench;
    const wanted = this.#wanted;
    try {
      const found = wanted ? { ...(await workspace.session.call("find", { text: wanted })), wanted } : undefined;
      if (wanted === this.#wanted) this.#found = found;
      this.requestUpdate();
    } catch (error) {
      dialogs.dom.close();
      workspace.fail(error);
      this.#bench.requestUpdate();
    }
  }

  /** @param {FoundVertex} vertex */
  #show({ place }) {
    this.#bench.dialogs.dom.close();
    this.#bench.panes.maximize("");
    this.#bench.graphView.reveal(place);
  }

  /**
   * A button that runs a query. The query that it replaces stays in the history.
   * @param {string} query
   * @param {unknown} content
   */
  #asks(query, content, kind = "") {
    const { workspace, dialogs } = this.#bench;
    const run = () => {
      dialogs.dom.close();
      workspace.keepInHistory();
      workspace.setQuery(query);
      this.#bench.run();
    };
    return html`<button class=${kind} title=${clip(query, 300)} @click=${run}>${content}</button>`;
  }

  /** @param {FoundVertices} found */
  #matches({ vertices }) {
    return html`<ul class="matches">${vertices.map(
      (vertex) => html`<li>
        <button class="match" title="Show it in the picture" @click=${() => this.#show(vertex)}>
          <b>${vertex.caption}</b> ${this.#chip(vertex.label)} <code><span class="muted">${vertex.key}:</span> ${vertex.text}</code>
        </button>
        ${this.#asks(vertex.query, "Query", "start")}
      </li>`,
    )}</ul>`;
  }

  /** @param {string} label of vertices */
  #chip(label) {
    return html`<span class="chip colour-${this.#bench.graphView.colourOfLabel(label)}">${label}</span>`;
  }

  #overview() {
    const { vertices, edges, links, partial } = this.#schema;
    const credit = findSampleGraph(this.#bench.workspace.source.sample)?.credit;
    /** @type {(title: string, content: unknown[]) => unknown} */
    const part = (title, content) => (content.length ? html`<h3>${title}</h3>${content}` : nothing);
    return html`${links.length ? html`<h3>What joins what</h3><ul class="links">${links.map((link) => this.#link(link))}</ul>` : nothing}
      ${part(
        "Vertices",
        vertices.map((label) => this.#card(label, this.#chip(label.name))),
      )}
      ${part(
        "Edges",
        edges.map((label) => this.#card(label, html`<b>${label.name}</b>`)),
      )}
      ${partial ? html`<p class="muted">This graph has more labels, keys or kinds of edge than are listed.</p>` : nothing}
      ${credit ? html`<p class="muted">${credit}</p>` : nothing}`;
  }

  /** @param {Link} link */
  #link({ from, label, to, count, query }) {
    const arrow = html`<span class="arrow"><span>${label} <small>${formatCount(count)}</small></span></span>`;
    return html`<li>${this.#asks(query, html`${this.#chip(from)} ${arrow} ${this.#chip(to)}`)}</li>`;
  }

  /**
   * @param {Label} label
   * @param {unknown} name
   */
  #card(label, name) {
    return html`<section>
      ${this.#asks(label.query, html`${name} <span class="muted">${formatCount(label.count)}</span>`, "label")}
      ${label.keys.length ? html`<ul class="keys">${label.keys.map((key) => this.#key(key, label))}</ul>` : nothing}
    </section>`;
  }

  /**
   * @param {Key} key
   * @param {Label} label
   */
  #key({ name, query, count, types, samples }, label) {
    return html`<li>
      ${this.#asks(query, html`<code>${name}</code>`)}
      <small>${types.join(" or ")}${count < label.count ? `, on ${formatCount(count)}` : ""}</small>
      <span class="samples">${samples.map((sample) => this.#asks(sample.query, html`<code>${sample.text}</code>`))}</span>
    </li>`;
  }
}

if (!customElements.get("gremlin-graph-explorer")) customElements.define("gremlin-graph-explorer", Explorer);

/** @param {Workbench} bench */
export async function explore(bench) {
  const { workspace, dialogs } = bench;
  const schema = await schemaOf(workspace);
  adoptStyles(/** @type {ShadowRoot} */ (bench.renderRoot), styles);
  dialogs.show(`Explore ${clip(graphName(workspace.source), 40)}`, new Explorer(bench, schema));
}
