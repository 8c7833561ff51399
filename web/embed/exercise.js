// An exercise's part of a widget: the verdict, and help that comes in stages.
import { html, nothing } from "lit";
import { Counterexample } from "./counterexample.js";
import { differenceRows, hasRows, summary } from "./difference.js";

/** @import { Options, Verdict } from "../engine/protocol.js" */

/** The engine's advice comes before these, with the run itself. */
const STAGES = /** @type {const} */ (["hint", "differences", "solution"]);
/** @typedef {typeof STAGES[number]} Stage */

/** @param {string} text in which `code` is marked as in Markdown */
function withCode(text) {
  return text.split("`").map((part, i) => (i % 2 ? html`<code>${part}</code>` : part));
}

export class Exercise {
  /** @type {Verdict | undefined} */
  verdict;
  checking = false;
  /** @type {Set<Stage>} */
  #shown = new Set();
  /** @type {Set<string>} */
  #wrongAnswers = new Set();
  /** @type {Counterexample | undefined} */
  #counterexample;
  #changed;
  #useSolution;

  /**
   * @param {() => void} changed
   * @param {(solution: string) => void} useSolution
   */
  constructor(changed, useSolution) {
    this.#changed = changed;
    this.#useSolution = useSolution;
  }

  reset() {
    this.verdict = undefined;
    this.#shown.clear();
    this.#wrongAnswers.clear();
  }

  /**
   * Takes the mark of an answer. Each wrong answer after the first brings more help, but never the solution.
   * @param {Verdict} verdict
   * @param {{answer: string, hint?: string, options: Options}} attempt
   */
  mark(verdict, { answer, hint, options }) {
    this.verdict = verdict;
    const { counterexample, difference } = verdict;
    const rightHere = !hasRows(difference) && !difference.misordered;
    this.#counterexample = counterexample && rightHere ? new Counterexample(counterexample, options) : undefined;
    if (verdict.correct || this.#wrongAnswers.has(answer)) return;
    const next = this.#nextStage(hint);
    if (this.#wrongAnswers.add(answer).size > 1 && next && next !== "solution") this.#shown.add(next);
  }

  /**
   * @param {string} solution
   * @param {string | undefined} hint
   * @param {string | undefined} theme
   */
  render(solution, hint, theme) {
    const { verdict } = this;
    const state = verdict ? (verdict.correct ? "correct" : "wrong") : "";
    const shows = (/** @type {Stage} */ stage) => this.#shown.has(stage);
    return html`<div class="exercise ${state}" part="exercise">
      <div class="heading">
        <p role="status">${this.#headline()}</p>
        ${this.#helpButton(hint)}
      </div>
      ${verdict && this.#counterexample ? this.#counterexample.render(theme, solution, shows("solution")) : nothing}
      ${hint && shows("hint") && !verdict?.correct ? html`<p class="hint">${withCode(hint)}</p>` : nothing}
      ${verdict && shows("differences") ? differenceRows(verdict.difference) : nothing}
      ${
        shows("solution")
          ? html`<div class="solution">
              <pre tabindex="0">${solution}</pre>
              <button @click=${() => this.#useSolution(solution)}>Run the solution</button>
            </div>`
          : nothing
      }
    </div>`;
  }

  #headline() {
    const { verdict } = this;
    if (!verdict) return html`<strong>Exercise.</strong> ${this.checking ? "Checking…" : "Run checks your answer."}`;
    if (verdict.correct) return html`<strong>✓ Correct.</strong> That is what the exercise asks for.`;
    if (this.#counterexample) return html`<strong>Right on the exercise's graph, but not on this one.</strong>`;
    return html`<strong>${verdict.difference.misordered ? "Nearly." : "Not yet."}</strong> ${summary(verdict.difference)}`;
  }

  /** @param {string | undefined} hint */
  #nextStage(hint) {
    const { verdict } = this;
    const offered = {
      hint: hint && !verdict?.correct,
      differences: verdict && hasRows(verdict.difference),
      solution: true,
    };
    return STAGES.find((stage) => offered[stage] && !this.#shown.has(stage));
  }

  /**
   * One button leads through the stages, so the focus stays on it.
   * @param {string | undefined} hint
   */
  #helpButton(hint) {
    const next = this.#shown.has("solution") ? undefined : this.#nextStage(hint);
    const advance = () => {
      if (next) this.#shown.add(next);
      else this.#shown.delete("solution");
      this.#changed();
    };
    return html`<button @click=${advance}>${next ? `Show ${next}` : "Hide solution"}</button>`;
  }
}
