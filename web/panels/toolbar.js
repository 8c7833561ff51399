// The toolbar: samples, the graph, exports and settings.
import { html, nothing } from "lit";
import { assetUrl } from "../engine/assets.js";
import { picture } from "../graph/picture.js";
import { saveFile } from "../model/files.js";
import { canReset, graphName, isChanged } from "../model/graph-source.js";
import { sampleGraphs } from "../model/samples.js";
import { share } from "../share/dialogs.js";
import { clip } from "../text.js";
import { icon, iconButton, menu } from "./controls.js";
import { graphSize } from "./messages.js";

/** @import { MenuItem } from "./controls.js" */
/** @import { Workbench } from "../workbench.js" */

const THEME_SWITCH = "Switch between light and dark";

/**
 * Saves an export, after saying what the format cannot hold.
 * @param {Workbench} bench
 * @param {string} what "graph" or "results"
 * @param {string} format
 */
async function exportData(bench, what, format) {
  const { files, losses } = await bench.workspace.session.call("export", { what, format });
  const save = () => {
    for (const { name, bytes } of files) saveFile(name, bytes);
  };
  if (losses.length) bench.dialogs.confirmExport(losses, save);
  else save();
}

/**
 * @param {Workbench} bench
 * @returns {MenuItem[]}
 */
function exportItems(bench) {
  const { workspace, graphView, views } = bench;
  /** @type {(label: string, save: () => Promise<void>, disabled?: boolean) => MenuItem} */
  const item = (label, save, disabled) => ({
    label,
    disabled,
    action: () => save().catch((error) => workspace.fail(error)),
  });
  const savePicture = async (/** @type {"svg" | "png"} */ format) =>
    saveFile(`graph.${format}`, await picture(graphView.dom, format));
  const noResults = !workspace.run?.results;
  return [
    { heading: "The graph" },
    item("GraphSON 3", () => exportData(bench, "graph", "graphson")),
    item("GraphML", () => exportData(bench, "graph", "graphml")),
    item("Neptune CSV", () => exportData(bench, "graph", "csv")),
    item("Gremlin script", () => exportData(bench, "graph", "gremlin")),
    { heading: "The results" },
    item("Results as JSON", () => exportData(bench, "results", "json"), noResults),
    item("Results as CSV", () => exportData(bench, "results", "csv"), noResults),
    { heading: "The picture" },
    item("SVG", () => savePicture("svg"), !views.showsGraph),
    item("PNG", () => savePicture("png"), !views.showsGraph),
    item(
      "The flow as a drawing",
      async () => saveFile("flow.svg", await views.flowPicture()),
      !views.showsFlow || !workspace.run?.events,
    ),
    item(
      "The run as slides",
      async () => (await import("../slides/dialog.js")).offerSlides(bench),
      !views.showsGraph || !workspace.run?.events,
    ),
  ];
}

/**
 * Opens a dialog whose code loads on first use.
 * @param {Workbench} bench
 * @param {() => Promise<unknown>} open
 */
function onDemand(bench, open) {
  return () =>
    open().catch((error) => {
      bench.workspace.fail(error);
      bench.requestUpdate();
    });
}

/** @param {Workbench} bench */
export function toolbar(bench) {
  const { workspace, dialogs } = bench;
  const { source, summary, loader } = workspace;
  const explore = onDemand(bench, async () => (await import("../schema/explorer.js")).explore(bench));
  const runOnServer = onDemand(bench, async () => (await import("../server/dialog.js")).offerServer(bench));
  const graphs = [
    { label: "Explore…", detail: "schema, find a vertex", action: explore },
    { label: "Open your own…", detail: "files, text or a URL", action: () => dialogs.openGraph() },
    { heading: "Sample graphs" },
    ...sampleGraphs.map(({ name, title }) => ({
      label: name,
      detail: title,
      action: () => bench.openGraph({ sample: name }),
    })),
  ];
  const more = [
    { label: "Step reference", href: assetUrl("steps/") },
    { label: "Limits", action: () => dialogs.limits() },
    { label: "Compare two runs", action: () => bench.views.compare() },
    { label: "Run on a server", action: runOnServer },
    { label: "Reset the panes", action: () => bench.panes.reset() },
    { label: "Keyboard shortcuts", detail: "?", action: () => dialogs.shortcuts() },
  ];
  const everything = [
    { label: "Course", href: assetUrl("course/") },
    { label: "Share", action: () => share(bench, "Share") },
    { label: "Embed", action: () => share(bench, "Embed") },
    { label: THEME_SWITCH, action: () => bench.toggleTheme() },
    ...more,
    ...exportItems(bench).map((item) =>
      "heading" in item ? { heading: `Export ${item.heading.toLowerCase()}` } : item,
    ),
  ];
  const name = `${clip(graphName(source), 18)}${isChanged(source) ? " (changed)" : ""}`;
  return html`<div class="toolbar" part="toolbar">
    <slot name="brand"></slot>
    <span class="wide"><a class="course" href=${assetUrl("course/")}>Course</a></span>
    ${bench.samplesMenu.render()}
    ${menu("graphs", html`<span><span class="optional">Graph: </span><b>${summary ? name : "…"}</b></span>`, graphs)}
    ${summary ? html`<button class="quiet graph-size" title="Explore the schema, or find a vertex" @click=${explore}>${graphSize(summary)}</button>` : nothing}
    ${loader.undoable.length ? html`<button class="quiet" title="Undo the last change to the graph" @click=${() => loader.undo()}>${icon("undo")}<span class="optional">Undo</span></button>` : nothing}
    ${canReset(source) ? html`<button class="quiet" title="Return to the graph as it was loaded, with no variables" @click=${() => loader.reset()}>${isChanged(source) ? "Reset graph" : "Reset"}</button>` : nothing}
    <span class="spacer"></span>
    <slot name="actions"></slot>
    <div class="wide">
      <button class="quiet" @click=${() => share(bench, "Share")}>Share</button>
      <button class="quiet" @click=${() => share(bench, "Embed")}>Embed</button>
      ${menu("export", "Export", exportItems(bench))}
      ${menu("more", "More", more)}
      ${iconButton("theme", THEME_SWITCH, () => bench.toggleTheme())}
    </div>
    <div class="narrow">${menu("everything", "More", everything)}</div>
  </div>`;
}
