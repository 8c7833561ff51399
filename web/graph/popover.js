// All of an element's properties, beside it. A hover shows them; a click, a tap or Enter keeps them and adds actions.
import { html, nothing, render } from "lit";
import { iconButton, pairList } from "../panels/controls.js";
import { formatCount, plural } from "../text.js";

/** @import { Details, Place } from "../engine/protocol.js" */
/** @import { GraphView } from "./graph-view.js" */

const MARGIN = 6;
/** With less height than this above or below its element, it covers the element. */
const ROOMY = 200;

export class Popover {
  #dom = Object.assign(document.createElement("div"), { className: "popover", role: "group", hidden: true });
  #view;
  /** @type {Place} */
  #hovered = "";
  /** @type {{place?: Place, moment?: unknown, scene?: unknown, details?: Details}} */
  #shown = {};

  /** @param {GraphView} view */
  constructor(view) {
    this.#view = view;
    // It comes straight after the vertices, so that Tab leads from one into its actions.
    view.svg.after(this.#dom);
    // It may open under the pointer, and the second half of a double click must not press Delete.
    this.#dom.addEventListener("click", (event) => event.detail > 1 && event.stopPropagation(), { capture: true });
  }

  /** @param {Place} place */
  hover(place) {
    this.#hovered = place;
    this.sync();
  }

  async sync() {
    const { scene, bench, editing } = this.#view;
    const { selection, player, session } = bench.workspace;
    const wanted = editing?.connecting ? "" : selection?.place || this.#hovered;
    const shape = scene?.shapeOf(wanted);
    const place = shape && !shape.node.classList.contains("absent") ? wanted : "";
    const before = this.#shown;
    if (place !== before.place || player.moment !== before.moment || scene !== before.scene) {
      const shown = {
        place,
        moment: player.moment,
        scene,
        details: place === before.place ? before.details : undefined,
      };
      this.#shown = shown;
      if (!place && this.#dom.matches(":focus-within")) scene?.shapeOf(before.place ?? "")?.node.focus();
      this.#render();
      // If the graph has changed meanwhile, there is nothing to say of this element any more.
      if (place) shown.details = await session.call("details", { place, at: player.at }).catch(() => undefined);
    }
    this.#render();
  }

  /** Puts it on the side of its element that has more room, or else above or below. */
  place() {
    const { scene, camera } = this.#view;
    const point = scene?.pointOf(this.#shown.place ?? "");
    if (!scene || !point || this.#dom.hidden) return;
    const [x, y] = camera.transform.apply([point.x, point.y]);
    const gap = scene.radius * camera.transform.k + 10;
    const { width, height } = camera.size;
    const fitsBeside = Math.max(x, width - x) - gap - MARGIN >= this.#dom.offsetWidth;
    const room = fitsBeside ? height - MARGIN : Math.max(y, height - y) - gap;
    this.#dom.style.maxHeight = `${(room < ROOMY ? height - MARGIN : room) - MARGIN}px`;
    const { offsetWidth, offsetHeight } = this.#dom;
    const fitsRight = x + gap + offsetWidth + MARGIN <= width;
    const left = fitsBeside ? (fitsRight ? x + gap : x - gap - offsetWidth) : x - offsetWidth / 2;
    const top = fitsBeside ? y - 24 : y > height / 2 ? y - gap - offsetHeight : y + gap;
    this.#dom.style.left = `${Math.max(MARGIN, Math.min(width - offsetWidth - MARGIN, left))}px`;
    this.#dom.style.top = `${Math.max(MARGIN, Math.min(height - offsetHeight - MARGIN, top))}px`;
  }

  #render() {
    const { place, details } = this.#shown;
    const { workspace } = this.#view.bench;
    const shape = this.#view.scene?.shapeOf(place ?? "");
    this.#dom.hidden = !shape || !details;
    if (!place || !shape || !details) return;
    const kept = workspace.selection?.place === place;
    const name = `${place[0]}[${details.id}]`;
    this.#dom.ariaLabel = `Properties of ${name}`;
    this.#dom.classList.toggle("kept", kept);
    render(
      html`<header>
          <p><strong>${shape.wording.caption || name}</strong> <small>${details.label}${shape.wording.caption && ` ${name}`}</small></p>
          ${kept ? iconButton("close", "Close the properties", () => workspace.dismiss({ selection: undefined })) : nothing}
        </header>
        <div class="properties" tabindex=${kept ? 0 : -1} role="group" aria-label="Properties">
          ${details.properties.length ? pairList(details.properties) : html`<p class="muted">No properties</p>`}
          ${details.more ? html`<p class="muted">and ${formatCount(details.more)} more</p>` : nothing}
        </div>
        ${kept ? html`<footer>${this.#actions(place, details)}</footer>` : nothing}`,
      this.#dom,
    );
    this.place();
  }

  /**
   * @param {Place} place
   * @param {Details} details
   */
  #actions(place, { degree }) {
    const view = this.#view;
    const { bench, editable } = view;
    const vertex = view.scene?.vertices.get(place);
    const undrawn = vertex ? degree - vertex.degree : 0;
    /** @type {(offered: unknown, label: string, action: () => unknown, title?: string) => unknown} */
    const button = (offered, label, action, title) =>
      offered ? html`<button title=${title ?? nothing} @click=${action}>${label}</button>` : nothing;
    const traced = bench.workspace.run?.events && bench.shows("debugger") && !bench.debugging;
    return [
      vertex &&
        view.actions.map((action) => button(action.offered(vertex.data), action.label, () => action.run(vertex.data))),
      button(
        undrawn > 0,
        "Neighbours",
        () => {
          bench.workspace.dismiss({ selection: undefined });
          bench.workspace.selector.expand({ place });
        },
        `${plural(Math.max(0, undrawn), "edge")} not drawn`,
      ),
      button(traced, "Visitors", () => bench.choose({ place }), "The traversers that came here, in the debugger"),
      button(editable, "Edit", () => view.edit((editing) => editing.change(place))),
      button(
        editable && vertex,
        "Connect",
        () => view.edit((editing) => editing.connectFrom(place)),
        "Add an edge from here",
      ),
      button(editable, "Delete", () => view.edit((editing) => editing.drop(place))),
    ];
  }
}
