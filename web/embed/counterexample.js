// The small graph on which an answer goes wrong, with the answer playing on it.
import { html, nothing } from "lit";
import { textFile } from "../model/files.js";
import "./bench.js";
import { differenceRows, summary } from "./difference.js";

/** @import { Counterexample as Found, Options } from "../engine/protocol.js" */
/** @import { EmbeddedBench } from "./bench.js" */

/** An answer may never end on this graph, and its first passes show why. */
const LIMITS = { seconds: 1, results: 200, events: 600 };

export class Counterexample {
  #bench = /** @type {EmbeddedBench} */ (document.createElement("gremlin-embedded-bench"));
  #found;
  #options;
  #opened = false;

  /**
   * @param {Found} found
   * @param {Options} options
   */
  constructor(found, options) {
    this.#found = found;
    this.#options = options;
    this.#bench.panels = "graph player";
    this.#bench.readOnly = true;
    this.#bench.toggleAttribute("quiet");
    // The exercise's own workbench would take these keys for its player too.
    this.#bench.addEventListener("keydown", (event) => event.stopPropagation());
  }

  /**
   * @param {string | undefined} theme
   * @param {string | undefined} solution once the learner has asked to see it
   */
  render(theme, solution) {
    const { answer, from, to, facts, difference } = this.#found;
    this.#bench.theme = theme;
    if (!this.#opened) this.#open();
    return html`<section class="counterexample" aria-label="Counterexample">
      <div class="account">
        <div>
          <p class="muted">This graph has only</p>
          <ul class="rows" aria-label="The graph">${facts.map((fact) => html`<li>${fact}</li>`)}</ul>
        </div>
        <p>${summary(difference)}</p>
        ${differenceRows(difference)}
        ${
          to > from
            ? html`<div class="blame">
                <p class="muted">Here your query parts from the solution</p>
                <pre>${answer.slice(0, from)}<mark>${answer.slice(from, to)}</mark>${answer.slice(to)}</pre>
              </div>`
            : nothing
        }
        ${solution ? html`<p><button @click=${() => this.#compare(solution)}>Compare with the solution here</button></p>` : nothing}
      </div>
      ${this.#bench}
    </section>`;
  }

  /** @param {string} solution */
  #compare(solution) {
    const { answer, prelude } = this.#found;
    this.#bench.workspace.player.pause();
    this.#bench.views.compare(
      { label: "Yours", script: prelude + answer },
      { label: "The solution", script: prelude + solution },
    );
  }

  /** Plays the answer, and pauses at the step where it goes wrong. */
  async #open() {
    this.#opened = true;
    const { graph, prelude, answer, from, to } = this.#found;
    const { workspace } = this.#bench;
    const files = [textFile("counterexample.gremlin", graph)];
    const options = { ...this.#options, limits: LIMITS };
    await this.#bench.open({ graph: { files }, query: prelude + answer, options });
    const { player, run } = workspace;
    const step =
      run?.steps.findIndex((step) => step.from >= prelude.length + from && step.from < prelude.length + to) ?? -1;
    if (step >= 0) player.toggleBreakpoint(step);
    if (!this.#bench.isConnected || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    player.setPace({ speed: 2 });
    player.play();
  }
}
