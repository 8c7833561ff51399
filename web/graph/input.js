// What the pointer and the keyboard do in the picture, apart from moving the camera.
import { drag } from "d3-drag";
import { pointer, select } from "d3-selection";

/** @import { Place } from "../engine/protocol.js" */
/** @import { GraphView } from "./graph-view.js" */
/** @import { Scene } from "./scene.js" */

/** @type {Record<string, [number, number]>} */
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const HOVER_MS = 250;

/** @param {EventTarget | null} target */
function placeOf(target) {
  return /** @type {Element | null} */ (target)?.closest("[data-place]")?.getAttribute("data-place") ?? "";
}

/**
 * @param {GraphView} view
 * @param {Place} place
 */
function pick(view, place) {
  const { bench, editing } = view;
  view.picked = place;
  if (editing?.connecting) editing.connectTo(place);
  else if (!place) bench.workspace.dismiss({ selection: undefined });
  else if (bench.debugging) bench.choose({ place });
  else bench.workspace.selector.select({ place });
}

/**
 * Moves the keyboard's focus to the nearest vertex in a direction.
 * @param {Scene} scene
 * @param {Place} place
 * @param {[number, number]} direction
 */
function focusToward(scene, place, [dx, dy]) {
  const from = scene.vertices.get(place);
  if (!from) return;
  const [next] = [...scene.vertices.values()]
    .map(({ at, node }) => {
      const [x, y] = [at.x - from.at.x, at.y - from.at.y];
      const ahead = x * dx + y * dy;
      return { node, ahead, cost: ahead + 2 * Math.abs(x * dy - y * dx) };
    })
    .filter(({ ahead, node }) => ahead > 0 && !node.classList.contains("absent"))
    .sort((a, b) => a.cost - b.cost);
  if (!next) return;
  from.node.tabIndex = -1;
  next.node.tabIndex = 0;
  next.node.focus();
}

/** @param {GraphView} view */
function dragging(view) {
  /** @type {import("d3-drag").DragBehavior<SVGSVGElement, unknown, unknown>} */
  const behaviour = drag();
  return behaviour
    .container(view.world)
    .clickDistance(4)
    .filter((event) => !event.button && Boolean(view.scene?.vertices.has(placeOf(event.target))))
    .subject(({ sourceEvent: { target } }) => ({ place: placeOf(target), ...view.scene?.pointOf(placeOf(target)) }))
    .on("drag", (event) => {
      view.scene?.moveVertex(event.subject.place, event);
      view.camera.steered = true;
      view.letter();
      view.popover().then((popover) => popover.hover(""));
    });
}

/** @param {GraphView} view */
export function listen(view) {
  const { svg, viewport } = view;
  select(svg).call(dragging(view));
  viewport.addEventListener("click", ({ target }) => {
    const traverser = /** @type {Element} */ (target).closest("[data-traverser]")?.getAttribute("data-traverser");
    if (traverser) view.bench.choose({ traverser: Number(traverser) });
  });
  svg.addEventListener("click", (event) => pick(view, placeOf(event.target)));
  svg.addEventListener("dblclick", (event) => {
    const [place, [x, y]] = [placeOf(event.target), pointer(event, view.world)];
    if (view.editable) view.edit((editing) => (place ? editing.change(place) : editing.add({ x, y })));
  });
  svg.addEventListener("keydown", (event) => {
    const place = placeOf(event.target);
    if (event.key === "Enter" || event.key === " ") pick(view, place);
    else if (event.key in DIRECTIONS && view.scene) focusToward(view.scene, place, DIRECTIONS[event.key]);
    else return;
    event.preventDefault();
  });

  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let resting;
  let hovered = "";
  /** @param {Place} place */
  const hover = (place) => {
    if (place === hovered) return;
    clearTimeout(resting);
    if (hovered) view.popover().then((popover) => popover.hover(""));
    hovered = place;
    if (place) resting = setTimeout(async () => (await view.popover()).hover(hovered), HOVER_MS);
  };
  svg.addEventListener("pointermove", (event) =>
    hover(event.pointerType === "touch" || event.buttons ? "" : placeOf(event.target)),
  );
  svg.addEventListener("pointerleave", () => hover(""));
}
