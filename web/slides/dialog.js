// "Slides" in the Export menu: the last run as an animated picture, or as a picture for each step.
import { html } from "lit";
import { fileOf } from "../graph/picture.js";
import { saveFile } from "../model/files.js";
import { animated, slidesOf } from "./compose.js";
import { MOST_FRAMES, record, stopsOf } from "./record.js";
import { zip } from "./zip.js";

/** @import { Workbench } from "../workbench.js" */

const SECONDS_EACH = 2;

/**
 * The page's own colours, so that the slides follow its theme.
 * @param {Workbench} bench
 */
function coloursOf({ dialogs }) {
  const probe = dialogs.dom.appendChild(document.createElement("i"));
  const [text, muted, accent, surface, border] = ["text", "muted", "accent", "surface", "border"].map((name) => {
    probe.style.color = `var(--${name})`;
    return getComputedStyle(probe).color;
  });
  probe.remove();
  return { text, muted, accent, surface, border };
}

/** @param {SVGSVGElement[]} slides */
async function archiveOf(slides) {
  const files = [];
  for (const [i, slide] of slides.entries()) {
    for (const format of /** @type {const} */ (["svg", "png"])) {
      files.push({
        name: `${format}/frame-${String(i + 1).padStart(3, "0")}.${format}`,
        content: await fileOf(slide, format),
      });
    }
  }
  return zip(files);
}

/**
 * @param {Workbench} bench
 * @param {string} by
 * @param {string} kind "animation" or "frames"
 * @param {(status: string) => void} tell
 */
async function exportSlides(bench, by, kind, tell) {
  const { dom } = bench.dialogs;
  if (!bench.graphView.dom.clientWidth) throw new Error("Slides show the graph, so bring its pane into view first.");
  const stops = await stopsOf(bench, by);
  if (!stops) {
    const remedy = by === "event" ? "Take one for each step" : "Try a shorter query";
    throw new Error(`This run would need more than ${MOST_FRAMES} frames. ${remedy}.`);
  }
  const frames = await record(bench, stops, (done) => {
    if (!dom.open) throw new Error("The export was cancelled.");
    tell(`Drawing frame ${done + 1} of ${stops.length + 1}…`);
  });
  const slides = slidesOf(frames, bench.workspace.ranQuery, coloursOf(bench));
  if (kind === "frames") saveFile("run-frames.zip", await archiveOf(slides));
  else saveFile("run.svg", await fileOf(animated(slides, SECONDS_EACH), "svg"));
  dom.close();
}

/** @param {Workbench} bench */
export function offerSlides(bench) {
  const submit = async (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    const form = /** @type {HTMLFormElement} */ (event.target);
    const fields = new FormData(form, event.submitter);
    const tell = (/** @type {string} */ status) => form.querySelector("output")?.replaceChildren(status);
    const enable = (/** @type {boolean} */ on) => {
      for (const button of form.querySelectorAll("button")) button.disabled = !on;
    };
    enable(false);
    await exportSlides(bench, String(fields.get("by")), String(fields.get("kind")), tell).then(
      () => tell(""),
      (error) => tell(bench.dialogs.dom.open ? error.message : ""),
    );
    enable(true);
  };
  bench.dialogs.show(
    "Export the run for slides",
    html`<form @submit=${submit}>
      <p class="muted">Each frame has the query, the graph as Play shows it, its legend, and a sentence on what happens.</p>
      <label class="field">Take a frame for each
        <select name="by"><option value="step">step of the query</option><option value="event">event</option></select>
      </label>
      <div class="fields">
        <button class="primary" name="kind" value="animation">Animated SVG</button>
        <button name="kind" value="frames">Frames, as SVG and PNG</button>
      </div>
      <output></output>
    </form>`,
  );
}
