// What stands around the drawing: the legend, the camera's buttons, and the note on what is and is not drawn.
import { html, nothing } from "lit";
import { iconButton, segments } from "../panels/controls.js";
import { formatCount, plural } from "../text.js";
import { colourClass } from "./colours.js";
import { commonToEdges } from "./scene.js";

/** @import { Drawing } from "../engine/protocol.js" */
/** @import { Workspace } from "../model/workspace.js" */
/** @import { GraphView } from "./graph-view.js" */

const MOST_IN_LEGEND = 8;
const TOKEN_STATES = { waiting: "traverser", child: "in a child", held: "held at a barrier", halted: "result" };
/** @type {Record<string, string>} */
const SCOPES = { results: "Results", touched: "Everything touched", whole: "Whole graph" };

/**
 * @param {GraphView} view
 * @param {Drawing} drawing
 */
function legend(view, drawing) {
  const { workspace } = view.bench;
  const swatch = (/** @type {string} */ classes) => html`<i class="swatch ${classes}"></i>`;
  const chooser = (/** @type {unknown} */ content) =>
    html`<li><button title="Choose captions and colours" @click=${() => view.chooseLooks()}>${content}</button></li>`;
  const absent = new Set(workspace.player.moment?.absent);
  const present = new Set(drawing.vertices.filter(({ place }) => !absent.has(place)).map(({ label }) => label));
  const partitions = [...new Set(drawing.vertices.map(({ partition }) => partition))].filter((n) => n >= 0);
  const entries = partitions.length
    ? partitions
        .sort((a, b) => a - b)
        .map(
          (partition) =>
            html`<li>${swatch(colourClass(workspace, { label: "", partition }))}partition ${partition + 1}</li>`,
        )
    : drawing.labels
        .filter(({ name, ofEdges }) => !ofEdges && present.has(name))
        .map(({ name }) => chooser([swatch(colourClass(workspace, { label: name, partition: -1 })), name]));
  const { label, key } = commonToEdges(drawing);
  const states = new Set(workspace.player.moment?.tokens.map((token) => token.state));
  return html`<ul class="legend" aria-label="Legend">
    ${entries.slice(0, MOST_IN_LEGEND)}
    ${entries.length > MOST_IN_LEGEND ? html`<li>and ${entries.length - MOST_IN_LEGEND} more</li>` : nothing}
    ${label && chooser(`${label === "undirected" ? "—" : "→"} ${label}${key && `, with its ${key}`}`)}
    ${Object.entries(TOKEN_STATES).map(([state, name]) => (states.has(state) ? html`<li>${swatch(state)}${name}</li>` : nothing))}
  </ul>`;
}

/** @param {GraphView} view */
export function controls(view) {
  const { drawing } = view.bench.workspace;
  const advice = view.editable ? " Double-click here, use addV(), or drop a graph file." : "";
  return html`${drawing?.vertices.length === 0 ? html`<p class="placeholder">The graph is empty.${advice}</p>` : nothing}
    ${drawing ? legend(view, drawing) : nothing}
    <div class="camera">
      ${
        view.editable
          ? html`<button class="icon-button" aria-label="Add a vertex" title="Add a vertex (double-click the picture)"
              @click=${() => view.edit((editing) => editing.add())}><svg class="icon" viewBox="0 0 24 24" aria-hidden="true"
              ><path d="M4 20l1-5L16 4l4 4L9 19zM14 6l4 4"></path></svg></button>`
          : nothing
      }
      ${iconButton("plus", "Zoom in", () => view.zoomBy(1.4), { keys: "+" })}
      ${iconButton("minus", "Zoom out", () => view.zoomBy(1 / 1.4), { keys: "-" })}
      ${iconButton("fit", "Fit", () => view.fit(), { keys: "F" })}
    </div>`;
}

/**
 * Says which vertices are drawn.
 * @param {Workspace} workspace
 * @param {Drawing} drawing
 */
function whichVertices({ summary, run }, { scope, vertices, touched, results, partial }) {
  const total = summary?.vertices ?? 0;
  const share = `${formatCount(vertices.length)} of ${plural(Math.max(total, vertices.length), "vertex", "vertices")}`;
  const reached = vertices.filter((vertex) => vertex.touched).length;
  if (scope === "glimpse") return `${share}: those with the most edges.`;
  if (scope === "whole") {
    const answer = vertices.some(({ role }) => role) ? "the results, and " : "";
    return vertices.length < total ? `${share}: ${answer}those with the most edges.` : "";
  }
  if (scope === "touched") {
    return reached < touched
      ? `${share}. The query touched ${formatCount(touched)}, and got furthest at these.`
      : `${share}: all that the query touched.`;
  }
  const all = run?.results ?? results;
  if (results < all)
    return `${share}, for the first ${formatCount(results)} of ${plural(all, "result")}. Select any other to draw it.`;
  return `${share}: ${partial ? "some of those behind" : vertices.every(({ role }) => role === "result") ? "those in" : "those on the way to"} the ${all === 1 ? "result" : "results"}.`;
}

/**
 * The choice of what to draw, and what that leaves out. A small graph that is drawn whole needs neither.
 * @param {Workspace} workspace
 * @param {boolean} large
 */
export function partNotice(workspace, large) {
  const { drawing } = workspace;
  if (!drawing || !workspace.summary || (!large && !drawing.edgesLeftOut)) return nothing;
  const { scope, scopes, edges, edgesLeftOut } = drawing;
  const which = whichVertices(workspace, drawing);
  if (scopes.length === 1 && !which && !edgesLeftOut) return nothing;
  const among = plural(edges.length + edgesLeftOut, "edge");
  const hasRoom = scope !== "whole" && edges.length < 2000;
  const choices = Object.fromEntries(scopes.map((name) => [name, SCOPES[name]]));
  return html`<div class="part-notice">
    ${scopes.length > 1 || scope !== "whole" ? segments("What to draw", choices, scope, (chosen) => workspace.show({ scope: chosen })) : nothing}
    <p>${which}
      ${edgesLeftOut ? `${formatCount(edges.length)} of the ${among} among them ${edges.length === 1 ? "is" : "are"} drawn.` : nothing}
      ${edgesLeftOut && hasRoom ? html`<button class="link" @click=${() => workspace.expand({ connect: true })}>Draw more</button>` : nothing}</p>
  </div>`;
}
