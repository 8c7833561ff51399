// The small graph on which an answer goes wrong: the answer playing on it, and its flow beside the solution's.
import { html, nothing, render, unsafeCSS } from "lit";
import { textFile } from "../model/files.js";
import { stage } from "../panels/stage.js";
import { EmbeddedBench } from "./bench.js";
import styles from "./counterexample.css";
import { differenceRows, summary } from "./difference.js";

/** @import { Counterexample as Found, Options } from "../engine/protocol.js" */
/** @import { SideBySide } from "../flow/side-by-side.js" */

/** An answer may never end on this graph, and its first passes show why. */
const LIMITS = { seconds: 1, results: 200, events: 2000 };

/** A workbench that is only a stage, with words in a slot beside it and a comparison below. */
class CounterexampleBench extends EmbeddedBench {
  static styles = [EmbeddedBench.styles, unsafeCSS(styles)];

  /** @type {SideBySide | undefined} */
  sideBySide;

  render() {
    const { problem } = this.workspace;
    return html`<div class="bench">
      <div class="counterexample"><slot></slot>${stage(this)}</div>
      ${problem ? html`<p class="message error" role="alert">${problem.message}</p>` : nothing}
      ${this.sideBySide?.dom}${this.dialogs.dom}
    </div>`;
  }
}

if (!customElements.get("gremlin-counterexample")) customElements.define("gremlin-counterexample", CounterexampleBench);

export class Counterexample {
  #bench = /** @type {CounterexampleBench} */ (document.createElement("gremlin-counterexample"));
  #account = this.#bench.appendChild(Object.assign(document.createElement("div"), { className: "account" }));
  #found;
  #options;
  /** @type {Promise<unknown> | undefined} */
  #opened;
  /** @type {boolean | undefined} whether the comparison on show names the solution's steps */
  #revealed;

  /**
   * @param {Found} found
   * @param {Options} options
   */
  constructor(found, options) {
    this.#found = found;
    this.#options = options;
    this.#bench.panels = "graph player";
    this.#bench.readOnly = true;
    this.#bench.workspace.advisor.tellsOfDialects = false;
    // The exercise's own workbench would take these keys for its player too.
    this.#bench.addEventListener("keydown", (event) => event.stopPropagation());
    render(
      html`<div>
          <p class="muted">This graph has only</p>
          <ul class="rows" aria-label="The graph">${found.facts.map((fact) => html`<li>${fact}</li>`)}</ul>
        </div>
        ${differenceRows({ ...found.difference, missing: [], extra: [] })}`,
      this.#account,
    );
  }

  /**
   * @param {string | undefined} theme
   * @param {string} solution
   * @param {boolean} revealed whether the learner has asked to see it
   */
  render(theme, solution, revealed) {
    this.#bench.theme = theme;
    if (revealed !== this.#revealed) {
      this.#opened = (this.#opened ?? this.#open())
        .then(() => this.#compare(solution, revealed))
        .catch((error) => this.#bench.workspace.fail(error))
        .finally(() => this.#bench.requestUpdate());
    }
    this.#revealed = revealed;
    return html`<section aria-label="Counterexample">${this.#bench}</section>`;
  }

  /**
   * @param {string} solution
   * @param {boolean} revealed
   */
  async #compare(solution, revealed) {
    const { answer, prelude, stepEnd, solutionStepEnd, difference } = this.#found;
    /** @type {(script: string, end: number) => {script: string, suspectEnd: number}} */
    const run = (script, end) => ({ script: prelude + script, suspectEnd: end && prelude.length + end });
    const { SideBySide } = await import("../flow/side-by-side.js");
    const view = new SideBySide(
      this.#bench,
      [
        { label: "Your query", ...run(answer, stepEnd) },
        { label: "The solution", ...run(solution, solutionStepEnd), conceal: !revealed },
      ],
      { summary: summary(difference), resultsDiffer: difference.missing.length + difference.extra.length > 0 },
    );
    if (!(await view.run())) return;
    if (!this.#bench.sideBySide) this.#playTo(view.parting);
    this.#bench.sideBySide = view;
    this.#bench.requestUpdate();
    await this.#bench.updateComplete;
    view.show();
  }

  #open() {
    const { graph, prelude, answer } = this.#found;
    const files = [textFile("counterexample.gremlin", graph)];
    const options = { ...this.#options, limits: LIMITS };
    return this.#bench.open({ graph: { files }, query: prelude + answer, options });
  }

  /** @param {number} step where the answer goes wrong and its playing pauses, or -1 */
  #playTo(step) {
    const { player } = this.#bench.workspace;
    if (step >= 0) player.toggleBreakpoint(step);
    if (!this.#bench.isConnected || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    player.setPace({ speed: 2 });
    player.play();
  }
}
