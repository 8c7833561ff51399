// Two runs side by side: the results that differ, and each flow at the first step where the data parts.
import { html, nothing } from "lit";
import { colourOfLabel } from "../graph/colours.js";
import { dropdown } from "../panels/controls.js";
import { adoptStyles } from "../styles/adopt.js";
import { formatCount } from "../text.js";
import { drawFlow } from "./drawing.js";
import styles from "./flow.css";
import { layOut } from "./layout.js";
import { measureIn } from "./lettering.js";
import { variantsOf } from "./variants.js";

/** @import { ComparedRun, Comparison, Options } from "../engine/protocol.js" */
/** @import { Workbench } from "../workbench.js" */
/** @import { Layout } from "./layout.js" */

/**
 * One of the two runs. What it leaves out is as in the workbench.
 * @typedef {{label: string, script?: string, options?: Partial<Options>}} Side
 */

const TITLE = "Compare two runs";

/** @param {Comparison} comparison */
function verdict({ left, right, reordered, truncated }) {
  const titles = [left, right].map(({ flow, parting }) => flow?.columns[parting]?.title);
  const failures = [left, right].filter(({ error }) => error).length;
  const differ = left.only.length || right.only.length;
  const results = failures
    ? ["", "One run fails.", "Both runs fail."][failures]
    : differ
      ? "The results differ."
      : `The results are the same${reordered ? ", in another order" : ""}.`;
  if (truncated) return html`<strong>${results}</strong> A trace is incomplete, so the steps cannot be compared.`;
  if (!left.flow) return html`<strong>${results}</strong>`;
  if (!titles[0])
    return html`<strong>${results}</strong> The steps of the last traversal give the same objects in both.`;
  const other = titles[0] === titles[1] ? nothing : html` and <code>${titles[1]}</code>`;
  return html`<strong>${results}</strong> The data first differs at <code>${titles[0]}</code>${other}.`;
}

/**
 * @param {Workbench} bench
 * @param {unknown} heading
 * @param {ComparedRun} run
 * @param {Layout | undefined} layout
 * @param {{failed: boolean, parts: boolean}} whole whether either run failed, and whether the parting is known
 */
function sidePanel(bench, heading, { error, only, more, parting }, layout, { failed, parts }) {
  const look = {
    now: Number.POSITIVE_INFINITY,
    colourOf: (/** @type {string} */ label) => `colour-${colourOfLabel(bench.workspace, label)}`,
    current: parts ? parting : undefined,
  };
  const extras = only.map(
    ({ key, value }) => html`<li>${key}${value === "1" ? "" : html` <b>×${formatCount(value)}</b>`}</li>`,
  );
  return html`<section class="compared">
    <h3>${heading}</h3>
    <div class="difference">
      ${error ? html`<p class="failure">${error.message}</p>` : nothing}
      ${only.length ? html`<span>${failed ? "Results" : "Only here"}:</span><ul>${extras}${more ? html`<li>and ${formatCount(more)} more</li>` : nothing}</ul>` : nothing}
    </div>
    ${layout ? html`<div class="flow-scroll" tabindex="0" role="group" aria-label="Flow">${drawFlow(layout, look)}</div>` : nothing}
  </section>`;
}

/**
 * Runs both sides on the current graph, keeping nothing, and shows them in a dialog.
 * Without sides, the user chooses what to compare the current run with.
 * @param {Workbench} bench
 * @param {Side} [left]
 * @param {Side} [right]
 */
export async function showComparison(bench, left, right) {
  const { workspace, dialogs } = bench;
  adoptStyles(/** @type {ShadowRoot} */ (bench.renderRoot), styles);
  const variants = left && right ? [] : variantsOf(workspace);
  /** @param {Side[]} sides */
  const show = async (sides) => {
    const [first, second] = sides.map(({ script = workspace.query, options }) => ({
      ...workspace.options,
      ...options,
      script,
    }));
    const comparison = await workspace.compare(first, second);
    if (!comparison) return;
    const runs = [comparison.left, comparison.right];
    const layouts = runs.map(({ flow }) => flow && layOut(flow, measureIn(dialogs.dom), new Map()));
    const chooser = dropdown(
      "Compare with",
      variants.map(([, { label }], i) => [String(i), label]),
      String(variants.findIndex(([, side]) => side === sides[1])),
      (i) => show(variants[Number(i)]),
    );
    const headings = [sides[0].label, variants.length ? chooser : sides[1].label];
    const whole = { failed: runs.some(({ error }) => error), parts: !comparison.truncated };
    dialogs.show(
      TITLE,
      html`<div class="comparison">
        <p role="status">${verdict(comparison)}</p>
        ${runs.map((run, i) => sidePanel(bench, headings[i], run, layouts[i], whole))}
      </div>`,
    );
    for (const [i, scroller] of [...dialogs.dom.querySelectorAll(".flow-scroll")].entries()) {
      const box = layouts[i]?.columns[runs[i].parting];
      const differing = box?.cards.find(({ row }) => row.found);
      scroller.scrollTop = differing ? differing.y + differing.height / 2 - scroller.clientHeight * 0.6 : 0;
      scroller.scrollLeft = box ? box.x + box.width / 2 - scroller.clientWidth * 0.6 : 0;
    }
  };
  await show(left && right ? [left, right] : variants[0]);
}
