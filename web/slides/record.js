// Steps through the last run and copies what the stage shows at each stop.
import { svgOf } from "../graph/picture.js";

/** @import { Workbench } from "../workbench.js" */

/**
 * @typedef {object} Frame
 * @property {Element} drawing an SVG that stands alone
 * @property {Box} box the part of the drawing that has anything in it
 * @property {{text: string, fill?: string, stroke?: string}[]} legend
 * @property {string} sentence
 * @property {{from: number, to: number}} [step] where the step at work is in the query
 */

/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */

export const MOST_FRAMES = 150;
const RESULTS_TOLD = 6;

/**
 * The moments at which a frame is taken, from the start to the end.
 * @param {Workbench} bench
 * @param {string} by "step" or "event"
 * @returns {Promise<number[] | undefined>} undefined if there would be too many
 */
export async function stopsOf({ workspace: { session, player } }, by) {
  const stops = [0];
  for (let from = 0; from < player.length; stops.push(from)) {
    if (stops.length === MOST_FRAMES) return undefined;
    from = (await session.call("seek", { from, by, back: false, times: 1, breakpoints: [] })).at;
  }
  return stops;
}

/** @param {Workbench} bench */
function legendOf(bench) {
  return [...bench.graphView.dom.querySelectorAll(".legend li")].map((item) => {
    const swatch = item.querySelector(".swatch");
    const style = swatch ? getComputedStyle(swatch) : undefined;
    return { text: item.textContent?.trim() ?? "", fill: style?.backgroundColor, stroke: style?.borderTopColor };
  });
}

/**
 * @param {Element} viewport
 * @returns {Box}
 */
function boxOf(viewport) {
  const frame = viewport.getBoundingClientRect();
  const parts = [...viewport.querySelectorAll(":scope > svg > g")].map((part) => part.getBoundingClientRect());
  const filled = parts.some(({ width }) => width) ? parts.filter(({ width }) => width) : [frame];
  return {
    left: Math.max(0, Math.min(...filled.map(({ left }) => left - frame.left))),
    top: Math.max(0, Math.min(...filled.map(({ top }) => top - frame.top))),
    right: Math.min(frame.width, Math.max(...filled.map(({ right }) => right - frame.left))),
    bottom: Math.min(frame.height, Math.max(...filled.map(({ bottom }) => bottom - frame.top))),
  };
}

/** @param {Workbench} bench */
async function ending({ workspace: { run, session } }) {
  if (run?.error) return `The run failed: ${run.error.message}`;
  const { rows } = await session.call("rows", { view: "console", from: 0, count: RESULTS_TOLD });
  const texts = rows.map(({ cells, bulk }) => (bulk === "1" ? cells[0] : `${cells[0]} ×${bulk}`));
  const more = (run?.results ?? 0) > rows.length ? ", …" : "";
  return texts.length ? `Results: ${texts.join(", ")}${more}` : "There are no results.";
}

/**
 * @param {Workbench} bench
 * @param {number} at
 */
async function shot(bench, at) {
  await bench.workspace.player.goTo(at);
  await bench.updateComplete;
  const { dom, viewport, camera } = bench.graphView;
  do await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  while (camera.gliding || dom.classList.contains("arranging"));
  for (const animation of dom.getAnimations({ subtree: true })) {
    if (animation.effect?.getComputedTiming().endTime !== Infinity) animation.finish();
  }
  return { drawing: svgOf(dom), box: boxOf(viewport), legend: legendOf(bench) };
}

/**
 * Leaves the player where it was.
 * @param {Workbench} bench
 * @param {number[]} stops
 * @param {(done: number) => void} progress may throw, to end the recording
 * @returns {Promise<Frame[]>}
 */
export async function record(bench, stops, progress) {
  const { player, session, run } = bench.workspace;
  const start = player.at;
  /** @type {Frame[]} */
  const frames = [];
  try {
    for (const [i, at] of stops.entries()) {
      progress(i);
      const { event, recap } = await session.call("moment", { at, from: stops[i - 1] ?? 0 });
      const sentence = recap || event?.sentence || "The start: there are no traversers yet.";
      frames.push({ ...(await shot(bench, at)), sentence, step: event ? run?.steps[event.step] : undefined });
    }
    frames.push({ ...frames[frames.length - 1], sentence: await ending(bench), step: undefined });
  } finally {
    await player.goTo(start);
  }
  return frames;
}
