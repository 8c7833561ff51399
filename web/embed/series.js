// The code blocks of a page as one console: each starts on the graph and the variables that those before it left.
// Blocks that the reader skips run here, unseen, so that reaching the last one does not build a widget for each.
import { Queue } from "../engine/queue.js";
import { DEFAULT_OPTIONS, Workspace } from "../model/workspace.js";
import { graphOf, optionsOf } from "./settings.js";

/** @import { GraphSource } from "../model/graph-source.js" */
/** @import { GremlinPlaygroundElement } from "./element.js" */
/** @import { Widget } from "./widget.js" */

/** A book shows queries that never end, and the reader should not wait long for those that they skipped. */
const UNSEEN_LIMITS = { seconds: 2, events: 1 };
/** A widget that is further from the screen gives its copy of the graph back, and ignores changes until it returns. */
const NEAR = "2000px";

/** @type {WeakMap<Element[], Series>} */
const known = new WeakMap();

export class Series {
  #elements;
  /** @type {string[]} what each block ran last, or else its code */
  #scripts;
  /** @type {GraphSource[]} where each block starts, as far as that has been worked out */
  #starts = [];
  /** @type {Map<Element, {widget: Widget, near: boolean, stale: boolean}>} */
  #loaded = new Map();
  #workspace = new Workspace(() => {});
  #queue = new Queue();
  #screen = new IntersectionObserver((entries) => this.#scrolled(entries), { rootMargin: NEAR });

  /** @param {GremlinPlaygroundElement[]} elements */
  static of(elements) {
    const series = known.get(elements) ?? new Series(elements);
    known.set(elements, series);
    return series;
  }

  /** @param {GremlinPlaygroundElement[]} elements */
  constructor(elements) {
    this.#elements = elements;
    this.#scripts = elements.map((element) => element.query);
    this.#workspace.options = { ...DEFAULT_OPTIONS, ...optionsOf(elements[0]), limits: UNSEEN_LIMITS };
  }

  /**
   * @param {Element} element
   * @param {Widget} widget
   * @returns {(signal: AbortSignal) => Promise<GraphSource>} finds where the widget starts
   */
  join(element, widget) {
    const index = this.#elements.indexOf(/** @type {GremlinPlaygroundElement} */ (element));
    this.#loaded.set(element, { widget, near: true, stale: false });
    this.#screen.observe(element);
    for (const type of ["gremlin-result", "gremlin-error"])
      element.addEventListener(type, () => this.#ran(index, widget.query));
    return (signal) => this.#queue.add(() => this.#startOf(index, signal));
  }

  /**
   * @param {number} index
   * @param {AbortSignal} signal
   */
  async #startOf(index, signal) {
    const starts = this.#starts;
    if (!starts.length) starts.push(await graphOf(this.#elements[0], undefined, signal));
    while (starts.length <= index) {
      signal.throwIfAborted();
      starts.push(await this.#endOf(starts.length - 1));
    }
    return starts[index];
  }

  /**
   * A block that only reads, or that fails, ends where it started.
   * @param {number} index
   */
  async #endOf(index) {
    const workspace = this.#workspace;
    const start = this.#starts[index];
    if (workspace.source !== start && !(await workspace.loader.load(start)))
      throw new Error(workspace.problem?.message);
    workspace.setQuery(this.#scripts[index]);
    await workspace.execute();
    workspace.advisor.forget();
    return workspace.source;
  }

  /**
   * Lets the later blocks follow one that the reader has edited and run.
   * @param {number} index
   * @param {string} script
   */
  #ran(index, script) {
    if (script === this.#scripts[index]) return;
    this.#scripts[index] = script;
    this.#queue.add(async () => {
      const before = this.#starts[index + 1];
      const after = before && (await this.#endOf(index));
      if (after === before) return;
      this.#starts.splice(index + 1, Infinity, after);
      for (const element of this.#elements.slice(index + 1)) {
        const follower = this.#loaded.get(element);
        if (follower?.near) follower.widget.reopen();
        else if (follower) follower.stale = true;
      }
    });
  }

  /** @param {IntersectionObserverEntry[]} entries */
  #scrolled(entries) {
    for (const { target, isIntersecting } of entries) {
      const block = this.#loaded.get(target);
      if (!block) continue;
      block.near = isIntersecting;
      if (!block.near) block.widget.rest();
      else if (block.stale) block.widget.reopen();
      block.stale &&= !block.near;
    }
  }
}
