// What the engine has to say about the last run beyond its results: advice, why a result is missing,
// and how other dialects would answer. It has no DOM.
import { withMended } from "./excerpt.js";

/** @import { OtherDialect, Remark, Repair, Run, Finding } from "../engine/protocol.js" */
/** @import { Workspace } from "./workspace.js" */

/**
 * A question about a missing result, with as much of its answer as has come.
 * @typedef {object} Inquiry
 * @property {{text?: string, place?: string}} missing with neither, any result at all
 * @property {Finding} [verdict]
 * @property {boolean} [searching]
 * @property {Repair[]} [repairs]
 */

export class Advisor {
  /** @type {Remark[]} */
  advice = [];
  /** @type {Inquiry | undefined} */
  inquiry;
  /** @type {OtherDialect[]} those that would answer differently */
  otherDialects = [];
  tellsOfDialects = true;
  /** Resolves once the last run's advice is in. */
  settled = Promise.resolve();

  #workspace;
  #notify;
  /** @type {Run | undefined} the run that all of this is about */
  #run;

  /**
   * @param {Workspace} workspace
   * @param {() => void} notify
   */
  constructor(workspace, notify) {
    this.#workspace = workspace;
    this.#notify = notify;
  }

  /** Whether there is an answer from the playground's own engine to ask about. */
  get askable() {
    const { run } = this.#workspace;
    return Boolean(run && run === this.#run && !run.error && !run.server);
  }

  forget() {
    this.forgetAdvice();
    this.otherDialects = [];
  }

  /** Keeps what is said of the whole script, for when one of its statements is shown. */
  forgetAdvice() {
    this.#run = this.inquiry = undefined;
    this.advice = [];
  }

  /** @param {Run} run the one that has just ended */
  review(run) {
    this.#run = run;
    this.settled = this.#review(run).catch(() => {}); // the results stand without advice
  }

  /**
   * Asks why something is missing, and then looks for repairs.
   * @param {Inquiry["missing"]} missing
   */
  ask(missing) {
    this.inquiry = { missing };
    return this.#answer(this.inquiry, true);
  }

  /** Looks for repairs to a verdict that came unasked. */
  search() {
    return this.inquiry && this.#answer(this.inquiry, false);
  }

  dismiss() {
    this.inquiry = undefined;
    this.#notify();
  }

  /**
   * Puts a repair in the editor and runs it, unless it would change the graph.
   * @param {Repair} repair
   */
  apply({ script }) {
    this.#workspace.setQuery(script);
    return this.#workspace.execute({ readOnly: true });
  }

  /** @param {Repair[]} repairs of the script that ran, which may be a selection */
  #inWholeQuery(repairs) {
    const { ranQuery, ranExcerpt } = this.#workspace;
    return repairs.map((repair) => ({ ...repair, script: withMended(ranQuery, ranExcerpt, repair.script) }));
  }

  /** @param {Run} run */
  async #review(run) {
    const { session } = this.#workspace;
    // The engine answers in order, so the first rows are asked for first.
    await new Promise((resolve) => setTimeout(resolve));
    if (run !== this.#run) return;
    const { advice } = await session.call("advise", {});
    if (run !== this.#run) return;
    this.advice = advice.map((remark) => ({ ...remark, fixes: this.#inWholeQuery(remark.fixes) }));
    const unexplained = !run.results && !run.error && !run.changed && !advice.length;
    const verdict = unexplained ? await session.call("whyNot", {}) : undefined;
    if (run === this.#run && verdict?.line && !verdict.present) this.inquiry ??= { missing: {}, verdict };
    if (advice.length || verdict) this.#notify();
    if (run !== this.#run) return;
    const { otherDialects } = await session.call("followUp", { tryDialects: this.tellsOfDialects });
    if (run !== this.#run || !otherDialects.length) return;
    this.otherDialects = otherDialects;
    this.#notify();
  }

  /**
   * @param {Inquiry} inquiry
   * @param {boolean} judge whether the verdict is still to come
   */
  async #answer(inquiry, judge) {
    const workspace = this.#workspace;
    inquiry.searching = true;
    const answered = await workspace.perform("Looking for repairs", async () => {
      if (judge && inquiry === this.inquiry) {
        inquiry.verdict = await workspace.session.call("whyNot", inquiry.missing);
        this.#notify();
      }
      if (inquiry !== this.inquiry || inquiry.verdict?.present) return true;
      if (inquiry.verdict?.unfinished) inquiry.repairs = [];
      else {
        inquiry.verdict = await workspace.session.call("whyNot", { ...inquiry.missing, repair: true });
        inquiry.repairs = this.#inWholeQuery(inquiry.verdict.repairs);
      }
      return true;
    });
    inquiry.searching = false;
    if (!answered && inquiry === this.inquiry) this.inquiry = undefined;
    this.#notify();
  }
}
