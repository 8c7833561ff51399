// <gremlin-workbench>: the whole playground as one element. It knows nothing of addresses or storage.
//
// Attributes: panels (any of toolbar, editor, results, graph, flow, player, debugger), view (graph, flow or both),
// theme (light or dark), readonly, debugging.
// Events: gremlin-change when `work` may have changed, gremlin-run after a run, gremlin-moment when time moves.
// Slots: brand and actions in the toolbar, notice under it, query-actions beside Run, below-editor under the query.
import { html, LitElement, nothing, unsafeCSS } from "lit";
import { Editor } from "./editor/editor.js";
import { connection } from "./engine/client.js";
import { GraphView } from "./graph/graph-view.js";
import { handleKey } from "./keys.js";
import { readFiles } from "./model/files.js";
import { findSample, findSampleGraph, sampleQuery } from "./model/samples.js";
import { DEFAULT_OPTIONS, Workspace } from "./model/workspace.js";
import { Dialogs } from "./panels/dialogs.js";
import { Inspector } from "./panels/inspector.js";
import { messages } from "./panels/messages.js";
import { Panes } from "./panels/panes.js";
import { pipeline } from "./panels/pipeline.js";
import { printedFigure } from "./panels/printing.js";
import { queryCard } from "./panels/query.js";
import { Results } from "./panels/results.js";
import { SamplesMenu } from "./panels/samples-menu.js";
import { stage } from "./panels/stage.js";
import { StageViews } from "./panels/stage-views.js";
import { toolbar } from "./panels/toolbar.js";
import styles from "./styles/workbench.css";

/** @import { GraphFile, Options } from "./engine/protocol.js" */
/** @import { GraphSource } from "./model/graph-source.js" */
/** @import { Selection } from "./model/selector.js" */

/**
 * What a user would want back: all that a link or saved work has to carry.
 * @typedef {{graph: GraphSource, query: string, options: Options}} Work
 */

export class Workbench extends LitElement {
  static styles = unsafeCSS(styles);
  static properties = {
    panels: {},
    view: {},
    theme: { reflect: true },
    readOnly: { type: Boolean, attribute: "readonly" },
    debugging: { type: Boolean, reflect: true },
  };

  workspace = new Workspace((what) => this.#changed(what));
  graphView = new GraphView(this);
  views = new StageViews(this);
  dialogs = new Dialogs(this);
  panes = new Panes(this, () => this.#changed("work"));
  samplesMenu = new SamplesMenu(this);
  /** @type {Promise<unknown> | undefined} spares a page that is about to have its query the render of an empty one */
  beforeFirstRender;
  /** Set while a page is about to have its first results, which drawing the graph would delay, and then draw again for. */
  drawingWaits = false;
  #results = new Results(this);
  #inspector = new Inspector(this);
  /** @type {Editor | undefined} */
  #editor;
  /** The query that the page itself last put in the editor, which it is therefore free to replace. */
  #offered = { query: "", about: "" };
  #dropping = false;
  /** @type {unknown} */
  #announcedMoment;
  #print = printedFigure(this);
  #redraw = () => this.requestUpdate();

  constructor() {
    super();
    this.panels = "toolbar editor results graph flow player debugger";
    this.view = "graph";
    /** @type {string | undefined} */
    this.theme = undefined;
    this.readOnly = false;
    this.debugging = false;
    this.addEventListener("keydown", (event) => handleKey(this, event));
    for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
      this.addEventListener(type, (event) => this.#dragged(event));
    }
  }

  get editor() {
    this.#editor ??= new Editor(this.workspace, /** @type {ShadowRoot} */ (this.renderRoot));
    return this.#editor;
  }

  /** @returns {Work} */
  get work() {
    const { source, query, options } = this.workspace;
    return { graph: source, query, options };
  }

  /** The sample's explanation, or else its graph's credit, while its query is unedited. */
  get about() {
    const { query, source } = this.workspace;
    const graph = findSampleGraph(source.sample);
    return (query === this.#offered.query && this.#offered.about) || (query === graph?.query && graph.credit) || "";
  }

  /** @param {string} panel */
  shows(panel) {
    return this.panels.split(/[\s,]+/).includes(panel);
  }

  /**
   * Shows a graph and a query, and runs the query.
   * @param {object} work
   * @param {GraphSource | ((signal: AbortSignal) => Promise<GraphSource>)} work.graph
   * @param {string} work.query
   * @param {Partial<Options>} [work.options]
   * @param {number} [work.moment] where in the trace to stand; the end by default
   * @param {"always" | "unless-it-writes" | "never"} [work.run]
   * @returns {Promise<boolean>} whether the graph loaded
   */
  async open({ graph, query, options, moment, run = "always" }) {
    const { workspace } = this;
    workspace.options = { ...DEFAULT_OPTIONS, ...options };
    workspace.setQuery(query);
    if (!(await workspace.loader.load(graph))) return false;
    if (run !== "never" && workspace.query.trim()) await workspace.execute({ readOnly: run !== "always" });
    if (moment !== undefined) await workspace.player.goTo(moment);
    return true;
  }

  /** @param {string} name of a sample in samples/index.json */
  async openSample(name) {
    try {
      const sample = findSample(name);
      if (!sample) throw new Error(`There is no sample named "${name}".`);
      const query = await sampleQuery(sample);
      this.#offer(query, sample.about);
      const options = { limits: this.workspace.options.limits, ...sample.options };
      return await this.open({ graph: { sample: sample.graph }, query, options });
    } catch (error) {
      this.workspace.fail(error);
      return false;
    }
  }

  /**
   * Changes the graph. A sample comes with a query that suits it. With any other graph, a query of the user's own stays.
   * @param {GraphSource | ((signal: AbortSignal) => Promise<GraphSource | undefined>)} graph
   */
  async openGraph(graph) {
    const { workspace } = this;
    const previous = findSampleGraph(workspace.source.sample)?.query;
    const isSample = typeof graph !== "function" && !graph.files;
    const replaceable = isSample || [this.#offered.query, previous, ""].includes(workspace.query);
    if (!(await workspace.loader.load(graph, { report: typeof graph === "function" })) || !replaceable) return;
    this.#offer(findSampleGraph(workspace.source.sample)?.query ?? "g.V().limit(20)");
    await workspace.execute({ readOnly: true });
  }

  /**
   * Loads files, or first shows how they are read if that is a guess.
   * @param {(signal: AbortSignal) => Promise<GraphFile[]>} read
   * @param {{preview?: boolean}} [how] preview shows it even if it is no guess
   */
  openFiles(read, { preview = false } = {}) {
    return this.openGraph(async (signal) => {
      const files = await read(signal);
      const outlook = await this.workspace.session.call("preview", { files });
      signal.throwIfAborted();
      if (!outlook.guessed && !(preview && outlook.parts.length)) return { files };
      (await import("./files/preview.js")).showPreview(this, files, outlook);
    });
  }

  /** Runs the selection or else the query, ending the run in progress if there is one. */
  run() {
    if (this.workspace.busy === "Running" && connection.ready) this.workspace.stop();
    return this.workspace.execute({ excerpt: this.workspace.excerpt });
  }

  /** @param {Selection} selection */
  choose(selection) {
    // The Flow view tells a traverser's story itself, and needs the room that the debugger would take.
    this.debugging ||= this.shows("debugger") && !this.views.showsFlow;
    this.#inspector.tab = "selection";
    return this.workspace.selector.select(selection);
  }

  /** @param {string} view "graph", "flow" or "both" */
  showView(view) {
    this.view = view;
    this.#changed("work");
  }

  /**
   * Selects the traverser of an event, and shows its row in the Flow view if the panels have one.
   * @param {number} at the moment just after the event
   */
  async showInFlow(at) {
    await this.views.openFlow(this.shows("graph") && this.offsetHeight > 700 ? "both" : "flow");
    await this.workspace.selector.select({ at });
  }

  toggleDebugger() {
    this.debugging = !this.debugging || Boolean(this.panes.arrangement.maximized);
    this.panes.maximize("");
    this.#changed("work");
  }

  toggleTheme() {
    const dark = this.theme ? this.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    this.theme = dark ? "light" : "dark";
    this.#changed("work");
  }

  connectedCallback() {
    super.connectedCallback();
    connection.addEventListener("progress", this.#redraw);
    for (const type of ["beforeprint", "afterprint"]) addEventListener(type, this.#print);
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    connection.removeEventListener("progress", this.#redraw);
    for (const type of ["beforeprint", "afterprint"]) removeEventListener(type, this.#print);
    this.workspace.player.pause();
    this.workspace.session.close();
  }

  scheduleUpdate() {
    if (this.hasUpdated || !this.beforeFirstRender) return super.scheduleUpdate();
    return this.beforeFirstRender.then(() => super.scheduleUpdate());
  }

  render() {
    const { panes } = this;
    const staged = this.shows("graph") || this.shows("flow") || this.shows("player");
    const debugging = this.debugging && this.shows("debugger");
    return html`<div class="bench ${this.#dropping ? "dropping" : ""}">
      ${this.shows("toolbar") ? toolbar(this) : nothing}
      <slot name="notice"></slot>
      <div class="columns ${staged ? "staged" : ""} ${debugging ? "debugging" : ""}" .style=${panes.style}>
        <div class="column writing">
          ${this.shows("editor") ? panes.pane("query", queryCard(this)) : nothing}
          ${panes.splitter("query")}
          <slot name="below-editor"></slot>
          ${messages(this)}
          ${this.shows("results") ? panes.pane("results", this.#results.render()) : nothing}
        </div>
        ${staged ? [panes.splitter("writing"), panes.pane("stage", stage(this))] : nothing}
        ${debugging ? this.#debugger() : nothing}
      </div>
      ${this.dialogs.dom}
    </div>`;
  }

  #debugger() {
    const { panes } = this;
    return html`${panes.splitter("debugger")}
      <div class="column debugger" part="debugger">
        ${panes.pane("pipeline", pipeline(this))}
        ${panes.splitter("pipeline")}
        ${panes.pane("inspector", this.#inspector.render())}
      </div>`;
  }

  /** @param {Map<string, unknown>} changed */
  updated(changed) {
    this.#editor?.sync(this.readOnly);
    if (this.shows("results")) this.#results.sync();
    this.#inspector.sync();
    const { moment } = this.workspace.player;
    if (moment !== this.#announcedMoment || changed.has("debugging")) this.#revealCurrentStep();
    // The panels above measure the page, which would lay the pictures out once for each if they had changed already.
    if (this.views.showsGraph && !this.drawingWaits) this.graphView.sync();
    this.views.sync();
    if (moment && moment !== this.#announcedMoment) {
      this.#announcedMoment = moment;
      this.#emit("gremlin-moment", { at: moment.at, sentence: moment.event?.sentence ?? "" });
    }
  }

  #revealCurrentStep() {
    const row = /** @type {HTMLElement | null} */ (this.renderRoot.querySelector(".pipeline .current"));
    const list = row?.closest(".scroll");
    if (!row || !list) return;
    const top = row.offsetTop - list.scrollTop;
    if (top < 28 || top + row.offsetHeight > list.clientHeight) list.scrollTop = row.offsetTop - list.clientHeight / 2;
  }

  /**
   * Puts a query in the editor, keeping the one that it replaces in the history.
   * @param {string} query
   */
  #offer(query, about = "") {
    this.workspace.keepInHistory();
    this.#offered = { query, about };
    this.workspace.setQuery(query);
  }

  /** @param {DragEvent} event */
  #dragged(event) {
    if (this.readOnly || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    this.#dropping = event.type === "dragover";
    this.requestUpdate();
    if (event.type !== "drop") return;
    const files = [...event.dataTransfer.files];
    this.dialogs.dom.close();
    this.openFiles(() => readFiles(files));
  }

  /** @param {"view" | "work" | "run"} what */
  #changed(what) {
    this.requestUpdate();
    if (what === "work") this.#emit("gremlin-change", undefined);
    if (what === "run") this.#emit("gremlin-run", this.workspace.run);
  }

  /**
   * @param {string} type
   * @param {unknown} detail
   */
  #emit(type, detail) {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}

if (!customElements.get("gremlin-workbench")) customElements.define("gremlin-workbench", Workbench);
