// The stage: the graph or the flow, the sentence for the current event, and the controls of time.
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { SPEEDS } from "../keys.js";
import { formatCount, plural } from "../text.js";
import { dropdown, icon, iconButton } from "./controls.js";

/** @import { Workspace } from "../model/workspace.js" */
/** @import { Workbench } from "../workbench.js" */

const SPEED_CHOICES = SPEEDS.map((speed) => [String(speed), `${speed}×`]);

/** @param {Workspace} workspace */
function sentence({ run, player }) {
  const { moment } = player;
  if (run?.server) return "A server tells only its results. To step through its data, ask it for a subgraph().";
  if (!run || !moment)
    return run && !run.error ? "No traverser moved, so there is nothing to play." : "Run a query, then play it here.";
  if (!moment.event) return "The start: there are no traversers yet.";
  if (!player.finished) return moment.recap || moment.event.sentence;
  const ending = run.truncated ? "The trace ends here." : run.error ? "The run failed here." : "Finished.";
  return `${ending} Press Play to watch it from the start.`;
}

/** @param {Workbench} bench */
function context(bench) {
  const { run, player } = bench.workspace;
  if (!run) return nothing;
  const step = player.unit === "tick" ? undefined : run.steps[player.currentStep];
  const index = step ? run.supersteps.findIndex(({ end }) => end >= player.at) : -1;
  const superstep = run.supersteps[index];
  const complete = run.error ? "" : " The results are complete.";
  // Without these panels, as in a counterexample, a breakpoint is none that the reader set or can see.
  const ownBreakpoints = bench.shows("editor") || bench.shows("debugger");
  const paused = ownBreakpoints ? html`<strong>Paused at a breakpoint</strong>` : html`<span>Paused here</span>`;
  return [
    step && html`<code>${step.text}</code>`,
    player.pausedAtBreakpoint ? paused : nothing,
    superstep &&
      html`<span>Superstep ${index + 1}: ${formatCount(superstep.local)} local, ${formatCount(superstep.crossing)} crossing</span>`,
    run.truncated ? html`<span>The trace stops after ${plural(run.events, "event")}.${complete}</span>` : nothing,
  ];
}

/** @param {Workbench} bench */
function transport(bench) {
  const { workspace } = bench;
  const { player, run } = workspace;
  const { at, length, playing } = player;
  const units = ["event", "step", ...(run?.supersteps.length ? ["superstep"] : []), ...(run?.ticks ? ["tick"] : [])];
  const scrub = (/** @type {Event} */ event) =>
    player.goTo(/** @type {HTMLInputElement} */ (event.target).valueAsNumber);
  const grab = () => {
    player.scrubbing = true;
  };
  const letGo = () => {
    player.scrubbing = false;
    if (bench.graphView.scene?.large) player.refresh();
  };
  const debuggerButton = html`<button class="debug-toggle" aria-pressed=${bench.debugging} title="Debugger (D)"
    @click=${() => bench.toggleDebugger()}>${icon("debug")}Debugger</button>`;
  return html`<div class="transport ${player.finished || !player.moment ? "finished" : ""}" part="transport">
    <p class="context">${context(bench)}</p>
    <p class="sentence" aria-live=${playing && player.speed > 1 ? "off" : "polite"} aria-atomic="true">${sentence(workspace)}</p>
    <div class="timeline">
      <input type="range" aria-label="Time" aria-valuetext="Event ${at} of ${length}" min="0" max=${length}
        .value=${live(String(at))} ?disabled=${!length} @input=${scrub}
        @pointerdown=${grab} @pointerup=${letGo} @pointercancel=${letGo} />
      <span class="clock">${formatCount(at)} / ${formatCount(length)}</span>
    </div>
    <div class="buttons">
      <button class="primary" title="Play or pause (Space)" ?disabled=${!length} @click=${() => player.toggle()}
        >${icon(playing ? "pause" : "play")}${playing ? "Pause" : "Play"}</button>
      ${iconButton("start", "Go to the start", () => player.goTo(0), { keys: "Home", idle: !at })}
      ${iconButton("back", "Step back", () => player.step(player.stride, true), { keys: "←", idle: !at })}
      ${iconButton("forward", "Step forward", () => player.step(player.stride), { keys: "→", idle: !player.canAdvance })}
      <div class="pace">
        ${dropdown(
          "Pace",
          units.map((unit) => [unit, `by ${unit}`]),
          player.unit,
          (unit) => player.setPace({ unit }),
        )}
        ${dropdown("Speed", SPEED_CHOICES, String(player.speed), (speed) => player.setPace({ speed: Number(speed) }))}
      </div>
      ${bench.shows("debugger") ? debuggerButton : nothing}
    </div>
  </div>`;
}

/** @param {Workbench} bench */
function pictures({ graphView, views }) {
  if (!views.showsGraph && !views.showsFlow) return nothing;
  return html`<div class="pictures shows-${views.current}">
    ${views.switcher()}
    ${views.showsGraph ? html`<div class="canvas" part="graph">${graphView.dom}</div>` : nothing}
    ${views.renderFlow()}
  </div>`;
}

/** @param {Workbench} bench */
export function stage(bench) {
  return html`<section class="card stage" aria-label="Stage">
    ${pictures(bench)}${bench.shows("player") ? transport(bench) : nothing}
  </section>`;
}
