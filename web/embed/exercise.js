// An exercise's part of a widget: the verdict, the hint and the solution.
import { html, nothing } from "lit";
import { formatCount } from "../text.js";

/** @import { Verdict } from "../engine/protocol.js" */

const ROWS_SHOWN = 8;

/**
 * @param {string} title
 * @param {Verdict["missing"]} rows
 * @param {number} unlisted
 */
function differences(title, rows, unlisted) {
  if (!rows.length) return nothing;
  const more = Math.max(0, rows.length - ROWS_SHOWN) + unlisted;
  const row = (/** @type {Verdict["missing"][0]} */ { text, bulk }) =>
    html`<li><code>${text}</code>${bulk === "1" ? nothing : html` <span class="muted">×${formatCount(bulk)}</span>`}</li>`;
  return html`<div>
    <p class="muted">${title}</p>
    <ul aria-label=${title}>${rows.slice(0, ROWS_SHOWN).map(row)}</ul>
    ${more ? html`<p class="muted">and ${formatCount(more)} more</p>` : nothing}
  </div>`;
}

/** @param {Verdict} verdict */
function headline({ correct, misordered, missing, extra }) {
  if (correct) return html`<strong>✓ Correct.</strong> Those are the results that the exercise asks for.`;
  if (misordered) return html`<strong>Nearly.</strong> The results are right, but their order is not.`;
  const fault = !extra.length ? "Some results are missing." : !missing.length ? "There are too many results." : "";
  return html`<strong>Not yet.</strong> ${fault || "The results differ from the answer."}`;
}

/** @param {string} text in which `code` is marked as in Markdown */
function withCode(text) {
  return text.split("`").map((part, i) => (i % 2 ? html`<code>${part}</code>` : part));
}

export class Exercise {
  /** @type {Verdict | undefined} */
  verdict;
  #shown = { hint: false, solution: false };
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
    this.#shown = { hint: false, solution: false };
  }

  /**
   * @param {string} solution
   * @param {string | undefined} hint
   */
  render(solution, hint) {
    const { verdict } = this;
    const state = verdict ? (verdict.correct ? "correct" : "wrong") : "";
    return html`<div class="exercise ${state}" part="exercise">
      <div class="heading">
        <p role="status">${verdict ? headline(verdict) : html`<strong>Exercise.</strong> Run checks your answer.`}</p>
        <div>${hint ? this.#toggle("hint") : nothing} ${this.#toggle("solution")}</div>
      </div>
      ${
        verdict?.missing.length || verdict?.extra.length
          ? html`<div class="differences">
              ${differences("Missing", verdict.missing, verdict.moreMissing)}
              ${differences("Extra", verdict.extra, verdict.moreExtra)}
            </div>`
          : nothing
      }
      ${hint && this.#shown.hint ? html`<p class="hint">${withCode(hint)}</p>` : nothing}
      ${
        this.#shown.solution
          ? html`<div class="solution">
              <pre tabindex="0">${solution}</pre>
              <button @click=${() => this.#useSolution(solution)}>Run the solution</button>
            </div>`
          : nothing
      }
    </div>`;
  }

  /** @param {"hint" | "solution"} what */
  #toggle(what) {
    const shown = this.#shown[what];
    const toggle = () => {
      this.#shown[what] = !shown;
      this.#changed();
    };
    return html`<button aria-expanded=${shown} @click=${toggle}>${shown ? "Hide" : "Show"} ${what}</button>`;
  }
}
