// A loaded <gremlin-playground>: a workbench that follows the element's attributes and reports through its events.

import { html, nothing, render } from "lit";
import { assetUrl } from "../engine/assets.js";
import { Queue } from "../engine/queue.js";
import { originOf } from "../model/graph-source.js";
import { writeLink } from "../page/link.js";
import { share } from "../share/dialogs.js";
import { linkTo } from "../share/snippets.js";
import "./bench.js";
import { adoptStyles } from "../styles/adopt.js";
import { Exercise } from "./exercise.js";
import { Series } from "./series.js";
import { graphOf, optionsOf, predecessorOf } from "./settings.js";
import { attachedBlock, textsOf } from "./source.js";
import styles from "./widget.css";

/** @import { GraphSource } from "../model/graph-source.js" */
/** @import { EmbeddedBench } from "./bench.js" */
/** @import { Failure, GremlinPlaygroundElement, GremlinPlaygroundEventMap, Outcome } from "./element.js" */

const DEFAULT_PANELS = "editor results graph player debugger";
const MOST_REPORTED_ROWS = 1000;

/** @type {(message: Partial<Failure> | undefined, otherwise: string) => Failure} */
const failure = (message, otherwise) => {
  const { hint = "", line = 0, column = 0 } = message ?? {};
  return { message: message?.message ?? otherwise, hint, line, column };
};

/** Dispatches "graph" when it has finished something that changed its graph. */
export class Widget extends EventTarget {
  /** @type {Promise<unknown>} settles once the graph and its first run are on show */
  opened = Promise.resolve();

  #element;
  #loaders;
  #startInSeries;
  #bench = /** @type {EmbeddedBench} */ (document.createElement("gremlin-embedded-bench"));
  #workspace = this.#bench.workspace;
  #exercise = new Exercise(
    () => this.#render(),
    (solution) => this.run(solution),
  );
  #authorsQuery;
  #announcedQuery;
  /** @type {GraphSource | undefined} the graph that the attributes describe, once it has loaded */
  #start;
  /** @type {GraphSource | undefined} */
  #announcedGraph;
  /** @type {Widget | undefined} */
  #predecessor;
  #reopening = false;
  #follow = () => this.reopen();
  /** @type {(() => void) | undefined} */
  #showBlockAgain;
  #queue = new Queue();
  #turnsWaiting = 0;

  /**
   * @param {HTMLElement} element
   * @param {ShadowRoot} root
   * @param {string} query
   * @param {WeakMap<Element, () => Promise<Widget>>} loaders
   * @param {GremlinPlaygroundElement[]} [series] the playgrounds that it is one console with
   */
  constructor(element, root, query, loaders, series) {
    super();
    this.#element = element;
    this.#loaders = loaders;
    this.#startInSeries = series && Series.of(series).join(element, this);
    this.#authorsQuery = this.#announcedQuery = this.query = query;
    const bench = this.#bench;
    bench.view = "flow"; // It shows only if the panels have it, and an author who lists it wants it seen.
    bench.onRun = async () => !(await this.run(this.query, this.#workspace.excerpt)).error;
    bench.setAttribute("exportparts", "query, results, graph, transport, debugger, toolbar");
    bench.addEventListener("gremlin-change", () => this.#changed());
    // The workbench also runs of its own accord, as when the reader picks another schedule.
    bench.addEventListener("gremlin-run", () => {
      if (this.#turnsWaiting) return;
      this.#exercise.verdict = undefined;
      this.#inTurn(() => this.#report());
    });
    bench.addEventListener("gremlin-moment", (event) => {
      this.#emit("gremlin-moment", { .../** @type {CustomEvent} */ (event).detail, length: this.player.length });
    });
    // A site's one-letter shortcuts cannot see that the focus is in an editor, and would take what is typed there.
    for (const type of ["keydown", "keypress", "keyup"]) {
      bench.addEventListener(type, (event) => {
        const key = /** @type {KeyboardEvent} */ (event);
        if (key.key !== "Tab" && key.key !== "Escape") event.stopPropagation();
      });
    }
    adoptStyles(root, styles);
    root.replaceChildren(bench);
    this.connect();
    this.dress();
    this.reopen().then(() => this.#emit("gremlin-ready", null));
  }

  get query() {
    return this.#workspace.query;
  }

  set query(text) {
    this.#workspace.setQuery(text);
  }

  get player() {
    return this.#workspace.player;
  }

  get #solution() {
    return textsOf(this.#element, "solution").at(0);
  }

  get #hint() {
    return textsOf(this.#element, "hint").at(0);
  }

  /** Whether each run begins on the starting graph. */
  get #fresh() {
    return this.#solution !== undefined || this.#element.hasAttribute("fresh");
  }

  /** Takes the place of the attached code block. */
  connect() {
    this.#predecessor?.addEventListener("graph", this.#follow);
    const block = attachedBlock(this.#element);
    if (!(block instanceof HTMLElement) || this.#showBlockAgain) return;
    const { display } = block.style;
    block.style.setProperty("display", "none", "important");
    this.#showBlockAgain = () => block.style.setProperty("display", display);
  }

  disconnect() {
    this.stop();
    this.#predecessor?.removeEventListener("graph", this.#follow);
    this.#showBlockAgain?.();
    this.#showBlockAgain = undefined;
  }

  /** Applies the attributes that only change how it looks. */
  dress() {
    const [bench, element] = [this.#bench, this.#element];
    bench.panels = element.getAttribute("panels") ?? DEFAULT_PANELS;
    bench.theme = element.getAttribute("theme") ?? undefined;
    bench.readOnly = element.hasAttribute("readonly");
    bench.debugging = element.hasAttribute("debug");
    this.#render();
  }

  /** Loads the graph that the attributes describe and runs the query. Several calls in a row do so once. */
  reopen() {
    if (!this.#reopening) this.opened = this.#inTurn(() => this.#open());
    this.#reopening = true;
    return this.opened;
  }

  reset() {
    this.stop();
    this.query = this.#authorsQuery;
    this.#exercise.reset();
    return this.reopen();
  }

  stop() {
    this.#workspace.stop();
  }

  /** Frees the engine's copy of its graph, which comes back when it is next needed. */
  rest() {
    this.#inTurn(async () => {
      this.player.pause();
      this.#workspace.session.close();
    });
  }

  /**
   * @param {string} [query]
   * @param {import("../model/excerpt.js").Excerpt} [excerpt] the part to run. An exercise's answer runs whole.
   * @returns {Promise<Outcome>}
   */
  run(query = this.query, excerpt = undefined) {
    const workspace = this.#workspace;
    if (this.#start && workspace.busy === "Running") this.stop();
    this.query = query;
    return this.#inTurn(async () => {
      const solution = this.#solution;
      this.#exercise.verdict = undefined;
      if (!this.#start) await this.#load();
      else if (this.#fresh && workspace.source !== this.#start) await workspace.loader.load(this.#start);
      if (!this.#start) return this.#report();
      this.query = query;
      const ran = await workspace.execute({ excerpt: solution === undefined ? excerpt : undefined });
      if (ran && solution !== undefined) await this.#grade(solution, this.#start);
      return this.#report();
    });
  }

  async link() {
    const fragment = await writeLink(linkTo(this.#bench));
    if (!fragment) throw new Error("This graph is too large for a link.");
    return assetUrl("./") + fragment;
  }

  /**
   * @template T
   * @param {() => Promise<T>} work
   */
  #inTurn(work) {
    this.#turnsWaiting++;
    return this.#queue.add(() => work().finally(() => this.#turnsWaiting--));
  }

  async #open() {
    this.#reopening = false;
    this.#exercise.verdict = undefined;
    const loaded = await this.#load();
    if (loaded && !this.query.trim()) return this.#announceGraph();
    if (loaded) await this.#workspace.execute();
    // Advice on the query as set would solve an exercise before the learner has tried.
    if (this.#solution !== undefined) this.#workspace.advisor.forget();
    const moment = this.#element.getAttribute("moment");
    if (moment !== null) await this.player.goTo(Number(moment));
    await this.#report();
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    if (this.#element.hasAttribute("autoplay") && !still) this.player.play();
  }

  async #load() {
    const element = this.#element;
    const graph = async (/** @type {AbortSignal} */ signal) => {
      if (element.hasAttribute("attach") && !attachedBlock(element)) throw new Error("attach finds no code block.");
      return this.#startInSeries?.(signal) ?? graphOf(element, await this.#inherited(), signal);
    };
    // Other dialects are a distraction unless the author names one, and switching is no way to solve an exercise.
    const aboutDialects = element.hasAttribute("dialect") || this.#bench.shows("toolbar");
    this.#workspace.advisor.tellsOfDialects = aboutDialects && this.#solution === undefined;
    const loaded = await this.#bench.open({ graph, query: this.query, options: optionsOf(element), run: "never" });
    this.#start = loaded ? this.#workspace.source : undefined;
    return loaded;
  }

  /** The predecessor's graph as its query left it. */
  async #inherited() {
    const previous = predecessorOf(this.#element);
    this.#predecessor?.removeEventListener("graph", this.#follow);
    const predecessor = previous && (await this.#loaders.get(previous)?.());
    this.#predecessor = predecessor;
    if (!predecessor) return undefined;
    predecessor.addEventListener("graph", this.#follow);
    if (!predecessor.#start) throw new Error(`The graph of the playground "${previous?.id}" did not load.`);
    return predecessor.#workspace.source;
  }

  /**
   * @param {string} solution
   * @param {GraphSource} graph
   */
  async #grade(solution, graph) {
    const { session, options, ranQuery: answer } = this.#workspace;
    const [ordered, strict] = ["ordered", "strict"].map((name) => this.#element.hasAttribute(name));
    this.#exercise.checking = true;
    this.#render();
    try {
      const origin = await originOf(graph);
      const verdict = await session.call("grade", { ...options, answer, solution, ordered, strict, ...origin });
      if (verdict.correct) this.#workspace.advisor.forget();
      this.#exercise.mark(verdict, { answer, hint: this.#hint, options });
    } catch (error) {
      this.#workspace.fail(new Error(`Your answer could not be checked: ${/** @type {Error} */ (error).message}`));
    }
    this.#exercise.checking = false;
  }

  /** Tells the host how the last run ended. */
  async #report() {
    const { run, problem, session, query } = this.#workspace;
    const { verdict } = this.#exercise;
    /** @type {Outcome} */
    const outcome = { query, results: [], total: "0" };
    if (problem || !run || run.error) {
      outcome.error = failure(problem ?? run?.error, "The run was stopped.");
    } else {
      const { rows } = await session.call("rows", { view: "console", from: 0, count: MOST_REPORTED_ROWS });
      outcome.results = rows.map(({ cells, bulk }) => ({ text: cells[0], bulk }));
      outcome.total = run.bulk;
    }
    if (verdict) {
      const { correct, difference, counterexample } = verdict;
      outcome.check = { correct, missing: difference.missing, extra: difference.extra };
      if (counterexample) outcome.check.counterexample = counterexample.graph;
    }
    this.#render();
    if (outcome.error) this.#emit("gremlin-error", outcome.error);
    else this.#emit("gremlin-result", outcome);
    if (outcome.check) this.#emit("gremlin-check", outcome.check);
    this.#announceGraph();
    return outcome;
  }

  #announceGraph() {
    const { source } = this.#workspace;
    if (source !== this.#announcedGraph) this.dispatchEvent(new Event("graph"));
    this.#announcedGraph = source;
  }

  #changed() {
    const { query } = this;
    if (query !== this.#announcedQuery) {
      this.#announcedQuery = query;
      // What was wrong stays in view while it is being mended, but "Correct" was said of another query.
      if (this.#exercise.verdict?.correct) this.#exercise.verdict = undefined;
      this.#emit("gremlin-change", { query });
    }
    this.#render();
  }

  #render() {
    const solution = this.#solution;
    const altered =
      this.query !== this.#authorsQuery || (!this.#fresh && this.#start && this.#workspace.source !== this.#start);
    const open = () =>
      this.link().then(
        (address) => window.open(address, "_blank", "noopener"),
        () => share(this.#bench, "Share"),
      );
    render(
      html`<div slot="query-actions" class="actions">
          ${altered ? html`<button class="quiet" title="Start again from the lesson's query and graph" @click=${() => this.reset()}>Reset</button>` : nothing}
          <button class="quiet" part="open" @click=${open}>Open in playground ↗</button>
        </div>
        ${solution === undefined ? nothing : html`<div slot="below-editor">${this.#exercise.render(solution, this.#hint, this.#bench.theme)}</div>`}`,
      this.#bench,
    );
  }

  /**
   * @template {keyof GremlinPlaygroundEventMap} Type
   * @param {Type} type
   * @param {GremlinPlaygroundEventMap[Type]["detail"]} detail
   */
  #emit(type, detail) {
    this.#element.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}
