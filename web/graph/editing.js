// Changing the graph by mouse. The engine words each change as a Gremlin statement, which is shown and then run
// like any other, so Undo takes it back. The user's own query stays in the editor, and is answered again afterwards.
import { pointer } from "d3-selection";
import { html, nothing } from "lit";
import { iconButton } from "../panels/controls.js";
import { EditForm } from "./edit-form.js";
import { draw } from "./svg.js";

/** @import { EditArgs, Place } from "../engine/protocol.js" */
/** @import { GraphSource } from "../model/graph-source.js" */
/** @import { GraphView } from "./graph-view.js" */
/** @import { Point } from "./layout.js" */

export class Editing {
  #view;
  #workspace;
  /** @type {{from: Place, line: SVGLineElement, done: AbortController} | undefined} an edge that has no end yet */
  connecting;
  /** @type {{script: string, source: GraphSource} | undefined} the last statement, and the graph that it left */
  #last;

  /** @param {GraphView} view */
  constructor(view) {
    this.#view = view;
    this.#workspace = view.bench.workspace;
  }

  /** @param {Point} [at] */
  add(at) {
    const labels = this.#workspace.summary?.vertexLabels ?? [];
    const label = this.#workspace.drawing?.vertices[0]?.label ?? labels[0] ?? "";
    this.#ask("Add a vertex", { action: "add", label, fields: [] }, labels, at);
  }

  /** @param {Place} place */
  async change(place) {
    try {
      const { fields } = await this.#workspace.session.call("fields", { place });
      this.#ask(`Edit ${this.#nameOf(place)}`, { action: "change", place, fields });
    } catch (error) {
      this.#fail(error);
    }
  }

  /** @param {Place} place */
  async drop(place) {
    try {
      const { script } = await this.#workspace.session.call("statement", { action: "drop", place });
      const trouble = await this.#run(script);
      if (trouble) throw new Error(trouble);
    } catch (error) {
      this.#fail(error);
    }
  }

  /**
   * Draws a line from a vertex to the pointer, until another vertex is picked.
   * @param {Place} from
   */
  connectFrom(from) {
    const { scene, world, svg, bench } = this.#view;
    const vertex = scene?.vertices.get(from);
    if (!vertex) return;
    this.connectTo("");
    const { x, y } = vertex.at;
    const line = draw(world, "line", { class: "new-edge", x1: x, y1: y, x2: x, y2: y });
    this.connecting = { from, line, done: new AbortController() };
    const { signal } = this.connecting.done;
    /** @param {PointerEvent} event */
    const stretch = (event) => {
      for (const [i, value] of pointer(event, world).entries()) line.setAttribute(i ? "y2" : "x2", String(value));
    };
    svg.addEventListener("pointermove", stretch, { signal });
    bench.addEventListener("keydown", ({ key }) => key === "Escape" && this.connectTo(""), { signal });
    // A run may replace the graph, and with it the vertex.
    bench.addEventListener("gremlin-change", () => line.isConnected || this.connectTo(""), { signal });
    vertex.node.focus({ preventScroll: true });
    bench.requestUpdate();
  }

  /** @param {Place} to anything but a vertex gives up */
  connectTo(to) {
    if (!this.connecting) return;
    const { from, line, done } = this.connecting;
    const isCurrent = line.isConnected;
    done.abort();
    line.remove();
    this.connecting = undefined;
    this.#workspace.dismiss({ selection: undefined });
    if (!isCurrent || !this.#view.scene?.vertices.has(to)) return;
    const labels = this.#workspace.summary?.edgeLabels ?? [];
    const label = this.#workspace.drawing?.edges.find((edge) => edge.from === from)?.label ?? labels[0] ?? "";
    const title = `Connect ${this.#nameOf(from)} to ${this.#nameOf(to)}`;
    this.#ask(title, { action: "connect", place: from, to, label, fields: [] }, labels);
  }

  /** What to do next while connecting, or else the last statement while it can still be undone. */
  notice() {
    if (this.connecting) {
      return html`<div class="edit-notice" role="status"><p>Pick the vertex that the edge from ${this.#nameOf(this.connecting.from)} leads to.</p>
        <button class="link" @click=${() => this.connectTo("")}>Cancel</button></div>`;
    }
    if (this.#last?.source !== this.#workspace.source) return nothing;
    const dismiss = () => {
      this.#last = undefined;
      this.#view.bench.requestUpdate();
    };
    return html`<div class="edit-notice" role="status"><p>Ran <code>${this.#last.script}</code></p>
      <button class="link" aria-label="Undo this edit" @click=${() => this.#undo()}>Undo</button>
      ${iconButton("close", "Dismiss the statement", dismiss)}</div>`;
  }

  /** @param {Place} place */
  #nameOf(place) {
    const { scene } = this.#view;
    const vertex = scene?.vertices.get(place);
    return vertex
      ? vertex.wording.caption || `v[${vertex.data.id}]`
      : `the ${scene?.edges.get(place)?.data.label} edge`;
  }

  /**
   * @param {string} title
   * @param {Partial<EditArgs> & Pick<EditArgs, "fields">} change
   * @param {string[]} [labels] to suggest, if the change has a label
   * @param {Point} [at]
   */
  #ask(title, change, labels, at) {
    new EditForm(this.#view.bench, title, change, labels, (script) => this.#run(script, at)).open();
  }

  /** The last query, if it can be answered again without changing anything. */
  get #query() {
    const { run, ranQuery } = this.#workspace;
    return run && !run.changed && !run.error && !run.server ? ranQuery : "";
  }

  /**
   * @param {string} script
   * @param {Point} [at]
   * @returns {Promise<string>} what went wrong, or ""
   */
  async #run(script, at) {
    const workspace = this.#workspace;
    const [query, before] = [this.#query, workspace.drawing];
    let trouble = "";
    await this.#view.holdStill(async () => {
      if (await workspace.executeAside(script)) this.#last = { script, source: workspace.source };
      else trouble = workspace.run?.error?.message ?? workspace.problem?.message ?? "The statement was stopped.";
      const { vertices = [], edges = [] } = workspace.drawing ?? {};
      const changed = [...vertices, ...edges].filter(({ role }) => role);
      if (query) await workspace.executeAside(query, { readOnly: true });
      // Of a large graph, what was on show stays on show, with what the statement changed.
      const { vertices: shown = [], edges: joining = [] } = before ?? {};
      const route = [...shown, ...joining, ...changed].map(({ place }) => place);
      if (workspace.drawing?.vertices.length !== workspace.summary?.vertices)
        await workspace.selector.expand({ route });
    }, at);
    return trouble;
  }

  #undo() {
    const query = this.#query;
    return this.#view.holdStill(async () => {
      if ((await this.#workspace.loader.undo()) && query) await this.#workspace.executeAside(query, { readOnly: true });
    });
  }

  /** @param {unknown} error */
  #fail(error) {
    this.#workspace.fail(new Error(`The graph was not changed: ${/** @type {Error} */ (error).message}.`));
  }
}
