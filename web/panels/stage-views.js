// What the stage shows: the graph, the flow, or both. The Flow view's code loads when it is first wanted.
import { html, nothing } from "lit";
import { picture } from "../graph/picture.js";
import { segments } from "./controls.js";

/** @import { Side } from "../flow/side-by-side.js" */
/** @import { FlowView } from "../flow/flow-view.js" */
/** @import { Workbench } from "../workbench.js" */

const VIEWS = { graph: "Graph", flow: "Flow", both: "Both" };

export class StageViews {
  #bench;
  /** @type {FlowView | undefined} */
  #flow;
  /** @type {Promise<FlowView | undefined> | undefined} */
  #loading;

  /** @param {Workbench} bench */
  constructor(bench) {
    this.#bench = bench;
  }

  /** The view that the workbench asks for, as far as its panels allow. */
  get current() {
    const bench = this.#bench;
    if (!bench.shows("flow")) return "graph";
    if (!bench.shows("graph")) return "flow";
    return Object.hasOwn(VIEWS, bench.view) ? bench.view : "graph";
  }

  get showsGraph() {
    return this.#bench.shows("graph") && this.current !== "flow";
  }

  get showsFlow() {
    return this.current !== "graph";
  }

  switcher() {
    const bench = this.#bench;
    if (!bench.shows("graph") || !bench.shows("flow")) return nothing;
    return html`<div class="stage-switch">${segments("Stage view", VIEWS, this.current, (view) => bench.showView(view))}</div>`;
  }

  renderFlow() {
    return this.showsFlow ? (this.#flow?.dom ?? html`<div class="flow" aria-busy="true"></div>`) : nothing;
  }

  sync() {
    if (!this.showsFlow) return;
    if (this.#flow) this.#flow.sync();
    else this.#load();
  }

  /**
   * Brings the Flow view onto the stage, if the panels have it, and returns it.
   * @param {string} [view] to switch to, unless the flow is on show already
   */
  async openFlow(view = "flow") {
    if (!this.#bench.shows("flow")) return undefined;
    if (!this.showsFlow) this.#bench.showView(view);
    const flow = await this.#load();
    await this.#bench.updateComplete;
    return flow;
  }

  /**
   * Runs two scripts, or one under two sets of options, and shows them side by side. Without sides, the user chooses.
   * @param {Side} [left]
   * @param {Side} [right]
   */
  async compare(left, right) {
    try {
      await (await import("../flow/comparison.js")).showComparison(this.#bench, left, right);
    } catch (error) {
      this.#bench.workspace.fail(error);
    }
  }

  /** The flow on show, as an SVG file. */
  async flowPicture() {
    const sheet = this.#flow?.dom.querySelector(".flow-sheet");
    if (!(sheet instanceof HTMLElement)) throw new Error("Run a query first: there is no flow to save.");
    return picture(sheet, "svg");
  }

  #load() {
    const bench = this.#bench;
    this.#loading ??= import("../flow/flow-view.js").then(
      ({ FlowView }) => {
        this.#flow = new FlowView(bench.workspace, /** @type {ShadowRoot} */ (bench.renderRoot));
        bench.requestUpdate();
        return this.#flow;
      },
      (error) => {
        this.#loading = undefined;
        bench.showView("graph");
        bench.workspace.fail(new Error(`The Flow view could not be loaded: ${error.message}`));
        return undefined;
      },
    );
    return this.#loading;
  }
}
