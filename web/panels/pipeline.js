// The pipeline: the query's steps with live counts and breakpoints, and how the machine runs them.
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { formatCount, shortCount } from "../text.js";
import { dropdown, iconButton, segments } from "./controls.js";
import { scheduleNote } from "./glossary.js";

/** @import { Rewrite, Step } from "../engine/protocol.js" */
/** @import { Workbench } from "../workbench.js" */
/** @import { Workspace } from "../model/workspace.js" */

export const SCHEDULES = { depth: "Depth", breadth: "Breadth", hybrid: "Hybrid", computer: "Computer" };
/** A generated script can have thousands of steps. Only this many around the current one are listed. */
const MOST_ROWS = 120;

/** @param {Workspace} workspace */
function partitioning(workspace) {
  const { options, summary } = workspace;
  const counts = [1, 2, 3, 4, 5, 6, 7, 8].map((n) => [String(n), n === 1 ? "1 partition" : `${n} partitions`]);
  const methods = [
    ["", "by hash"],
    ["locality", "by locality"],
    ...(summary?.keys ?? []).map((key) => [`property:${key}`, `by ${key}`]),
  ];
  return html`<div class="settings-row">
    ${dropdown("Partitions", counts, String(options.partitions), (n) => workspace.configure({ partitions: Number(n) }))}
    ${dropdown("Partition method", methods, options.partitionBy, (partitionBy) => workspace.configure({ partitionBy }))}
  </div>`;
}

/** @param {Rewrite[]} rewrites */
function strategies(rewrites) {
  if (!rewrites.length) return html`<p class="placeholder">No strategy changed this query.</p>`;
  return rewrites.map(
    ({ strategy, before, after }) => html`<details class="rewrite">
      <summary>${strategy}</summary>
      <del>${before}</del><ins>${after}</ins>
    </details>`,
  );
}

/**
 * @param {Workbench} bench
 * @param {Step} step
 * @param {number} index
 */
function stepRow({ workspace, views }, step, index) {
  const { player, chosenStep } = workspace;
  const showData = async () => {
    await views.openFlow();
    workspace.chooseStep({ step: index });
  };
  const count = player.moment?.counts[index];
  const current = player.currentStep === index;
  const cell = (/** @type {number} */ n, kind = "") =>
    step.kind === "variable"
      ? html`<td></td>`
      : html`<td class=${n ? kind : "zero"} title=${formatCount(n)}><span>${shortCount(String(n), 4)}</span></td>`;
  return html`<tr class="${current ? "current" : ""} ${chosenStep?.step === index ? "chosen" : ""}" aria-current=${current ? "step" : nothing}>
    <th scope="row"><div>
      <button class="breakpoint" aria-label="Breakpoint on ${step.text}" title="Breakpoint"
        aria-pressed=${player.breakpoints.has(index)} @click=${() => player.toggleBreakpoint(index)}></button>
      <span class="nesting" .style=${`--depth: ${Math.min(step.depth, 8)}`}></span>
      <span class="step">${step.role ? html`<small class="role">${step.role}</small>` : nothing}
        <code role="button" tabindex="0" title="Show its data in the flow" @click=${showData}
          @keydown=${(/** @type {KeyboardEvent} */ event) => event.key === "Enter" && showData()}>${step.text}</code>
        <small class="kind">${step.kind}</small>
        ${count?.unpulled ? html`<small class="role">stopped early: ${formatCount(count.unpulled)} never pulled</small>` : nothing}</span>
    </div></th>
    ${cell(count?.in ?? 0)}${cell(count?.out ?? 0)}${cell(count?.waiting ?? 0, count?.held ? "held" : "waiting")}
  </tr>`;
}

/** @param {Workbench} bench */
export function pipeline(bench) {
  const { workspace } = bench;
  const { run, player, options } = workspace;
  const steps = run?.steps ?? [];
  const first = Math.max(0, Math.min(steps.length - MOST_ROWS, player.currentStep - MOST_ROWS / 2));
  const [atStart, atEnd] = [!player.at, !player.canAdvance];
  const optimize = (/** @type {Event} */ event) =>
    workspace.configure({ optimize: /** @type {HTMLInputElement} */ (event.target).checked });
  return html`<section class="card pipeline" aria-label="Pipeline">
    <div class="bar">
      <h2>Pipeline</h2>
      <div class="stepping">
        ${iconButton("previousStep", "Previous step", () => player.step("step", true), { keys: "Shift+←", idle: atStart })}
        ${iconButton("nextStep", "Next step", () => player.step("step"), { keys: "Shift+→", idle: atEnd })}
        ${iconButton("into", "Into the child", () => player.step("into"), { keys: "I", idle: atEnd })}
        ${iconButton("over", "Over the child", () => player.step("over"), { keys: "O", idle: atEnd })}
        ${iconButton("out", "Out of the child", () => player.step("out"), { keys: "U", idle: atEnd })}
        ${iconButton("resume", "Continue to a breakpoint", () => player.step("breakpoint"), { keys: "C", idle: atEnd })}
      </div>
    </div>
    <div class="scroll" tabindex="0" role="group" aria-label="Steps">
      <table>
        <thead><tr><th scope="col">step</th><th scope="col">in</th><th scope="col">out</th><th scope="col">waiting</th></tr></thead>
        <tbody>${steps.slice(first, first + MOST_ROWS).map((step, i) => stepRow(bench, step, first + i))}</tbody>
      </table>
      ${steps.length > MOST_ROWS ? html`<p class="placeholder">Steps ${first + 1} to ${first + MOST_ROWS} of ${formatCount(steps.length)}.</p>` : nothing}
      ${options.optimize && run ? strategies(run.rewrites) : nothing}
    </div>
    <div class="settings-row">
      ${segments("Schedule", SCHEDULES, options.schedule, (schedule) => workspace.configure({ schedule }))}
      <label><input type="checkbox" role="switch" .checked=${live(options.optimize)} @change=${optimize} />Optimized plan</label>
    </div>
    ${scheduleNote(options.schedule)}
    ${options.schedule === "computer" || run?.supersteps.length ? partitioning(workspace) : nothing}
  </section>`;
}
