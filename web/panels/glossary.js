// The machine's own words, explained in the panels where they appear.
import { html, nothing } from "lit";
import { assetUrl } from "../engine/assets.js";

/** @import { Run } from "../engine/protocol.js" */

/** @type {Record<string, string>} */
const SCHEDULES = {
  depth: "One traverser goes as far as it can before the next one moves.",
  breadth: "All the traversers finish a step before any takes the next.",
  hybrid: "Traversers move in batches, and equal ones merge on the way. This is the default.",
  computer: "Traversers travel between vertices as messages, in rounds, as on a cluster.",
};

const TUPLE = [
  ["μ", "what it stands on"],
  ["ψ", "the step that it takes next"],
  ["Δ", "where it has been"],
  ["β", "how many equal traversers it stands for"],
  ["ς", "a value that it carries"],
  ["ι", "how often it has gone round a repeat()"],
];

/** @param {string} name */
const lesson = (name) => html`<a href=${assetUrl(`course/${name}.html`)} target="_blank" rel="noopener">Lesson</a>`;

/** @param {string} schedule */
export function scheduleNote(schedule) {
  return html`<p class="gloss">${SCHEDULES[schedule]}</p>`;
}

/** @param {Run | undefined} run */
export function bulkNote(run) {
  if (!run || String(run.results) === run.bulk) return nothing;
  return html`<p class="gloss">A number after × is a bulk: one traverser that stands for that many equal results. ${lesson("bulk")}</p>`;
}

export function tupleNote() {
  return html`<details class="gloss">
    <summary>What are these letters?</summary>
    They are the paper's names for the six things that a traverser holds. ${lesson("paper-machine")}
    <ul>${TUPLE.map(([symbol, meaning]) => html`<li>${symbol} is ${meaning}.</li>`)}</ul>
  </details>`;
}
