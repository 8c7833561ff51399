// What stands around the drawing: the legend, the camera's buttons, and the note on what is and is not drawn.
import { html, nothing } from "lit";
import { iconButton } from "../panels/controls.js";
import { formatCount, plural } from "../text.js";
import { colourClass } from "./colours.js";
import { commonToEdges, isLarge, soleKeysOf } from "./drawing.js";

/** @import { Drawing } from "../engine/protocol.js" */
/** @import { Workspace } from "../model/workspace.js" */
/** @import { GraphView } from "./graph-view.js" */

const MOST_IN_LEGEND = 8;
/** The engine draws no more edges than this. */
const MOST_EDGES = 2000;
const TOKEN_STATES = { waiting: "traverser", child: "in a child", held: "held at a barrier", halted: "result" };
/** @type {Record<string, {long: string, brief: string}>} */
const SCOPES = {
  results: { long: "Results", brief: "Results" },
  touched: { long: "Everything touched", brief: "Touched" },
  whole: { long: "Whole graph", brief: "Whole" },
};

/** @type {(label: string, key: string | undefined) => string} */
const withKey = (label, key) => (key ? `${label}, with its ${key}` : label);

/**
 * @param {GraphView} view
 * @param {Drawing} drawing
 */
function legend(view, drawing) {
  const { workspace } = view.bench;
  const swatch = (/** @type {string} */ classes) => html`<i class="swatch ${classes}"></i>`;
  const chooser = (/** @type {unknown} */ content) =>
    html`<li><button title="Choose captions and colours" @click=${() => view.chooseLooks()}>${content}</button></li>`;
  const keys = soleKeysOf(drawing);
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
        .map(({ name }) =>
          chooser([swatch(colourClass(workspace, { label: name, partition: -1 })), withKey(name, keys.get(name))]),
        );
  const { label, key } = commonToEdges(drawing);
  const states = view.tokenStates;
  return html`<ul class="legend" aria-label="Legend">
    ${entries.slice(0, MOST_IN_LEGEND)}
    ${entries.length > MOST_IN_LEGEND ? html`<li>and ${entries.length - MOST_IN_LEGEND} more</li>` : nothing}
    ${label && chooser(`${label === "undirected" ? "—" : "→"} ${withKey(label, key)}`)}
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
 * Says which of the vertices are drawn, if not all are.
 * @param {Workspace} workspace
 * @param {Drawing} drawing
 */
function whichVertices({ run }, { scope, vertices, touched, results, partial }) {
  if (scope === "glimpse") return "those with the most edges";
  if (scope === "whole")
    return `${vertices.some(({ role }) => role) ? "the results, and " : ""}those with the most edges`;
  if (scope === "touched") {
    const reached = vertices.filter((vertex) => vertex.touched).length;
    return reached < touched
      ? `where the query got furthest, of the ${formatCount(touched)} that it touched`
      : "all that the query touched";
  }
  const all = run?.results ?? results;
  const noun = all === 1 ? "the result" : "the results";
  if (results < all)
    return `for the first ${formatCount(results)} of ${plural(all, "result")}; select any other to draw it`;
  const added = vertices.some(({ role }) => !role) ? ", and others" : "";
  if (partial) return `some of those behind ${noun}`;
  return vertices.every(({ role }) => role === "result") ? `those in ${noun}` : `those on the way to ${noun}${added}`;
}

/**
 * The choice of what to draw, and what that leaves out. A small graph that is drawn whole needs neither.
 * In a narrow pane the words marked "aside" give way.
 * @param {Workspace} workspace
 */
export function partNotice(workspace) {
  const { drawing, summary } = workspace;
  if (!drawing || !summary || !isLarge(drawing)) return nothing;
  const { scope, scopes, vertices, edges, edgesLeftOut, untraced } = drawing;
  const isPart = vertices.length < summary.vertices;
  if (scopes.length === 1 && !isPart && !edgesLeftOut) return nothing;
  const aside = (/** @type {unknown} */ words) => html`<span class="aside">${words}</span>`;
  const among = edges.length + edgesLeftOut;
  const connect = html` <button class="link" @click=${() => workspace.selector.expand({ connect: true })}>${among > MOST_EDGES ? "Draw more" : "Draw them"}</button>`;
  const choice = (/** @type {string} */ name) =>
    html`<button aria-pressed=${name === scope} aria-label=${SCOPES[name].long} @click=${() => workspace.selector.show({ scope: name })}
      >${aside(SCOPES[name].long)}<span class="brief">${SCOPES[name].brief}</span></button>`;
  return html`<div class="part-notice">
    ${scopes.length > 1 || scope !== "whole" ? html`<div class="segments" role="group" aria-label="What to draw">${scopes.map(choice)}</div>` : nothing}
    <p>${[
      isPart
        ? html`${formatCount(vertices.length)} of ${formatCount(summary.vertices)} vertices${aside(`: ${whichVertices(workspace, drawing)}`)}. `
        : "",
      untraced ? aside(`The trace ends too soon to show the way to ${plural(untraced, "result")}. `) : "",
      edgesLeftOut
        ? html`${edges.length ? formatCount(edges.length) : "None"} of ${aside("the ")}${plural(among, "edge")}${aside(" among them")}.`
        : "",
      edgesLeftOut && scope !== "whole" && edges.length < MOST_EDGES ? aside(connect) : "",
    ]}</p>
  </div>`;
}
