// What the camera should look at: all of a drawing, a part of it, or the action while time moves.

/** @import { Moment, Place } from "../engine/protocol.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Point } from "./layout.js" */
/** @import { Scene, VertexShape } from "./scene.js" */

/** How close the camera comes by itself. Further out than legible, it follows the action more closely. */
const ZOOM = { small: 1.7, large: 1.1, action: 0.7, legible: 0.4 };
/** On the lattice the camera backs away by this much at a time, to keep the bulks legible. */
const HORIZON_STRIDE = 500;

/**
 * The view that holds some vertices with their names.
 * @param {Camera} camera
 * @param {Scene} scene
 * @param {VertexShape[]} vertices
 * @param {number} closest
 */
function viewOfVertices(camera, scene, vertices, closest) {
  const { radius, large, cells } = scene;
  const pad = radius + (large || cells ? 2 : 18);
  /** @type {Point[]} */
  const points = vertices.flatMap(({ at }) => [-pad, pad].map((by) => ({ x: at.x + by, y: at.y + by })));
  for (const { data, curve } of scene.edges.values()) {
    const isLoop = data.from === data.to && vertices.some((vertex) => vertex.data.place === data.from);
    if (isLoop) points.push({ x: (curve[0].x + 3 * curve[1].x) / 4, y: curve[0].y });
  }
  const usual = cells || scene.showsTrail || scene.namesAreCodes ? 14 : camera.size.width * 0.05;
  const { left, right } = scene.margins ?? { left: usual, right: usual };
  const above = (camera.size.height < 300 ? 34 : 44) + (vertices.some(({ kind }) => kind === "step") ? 10 : 0);
  const below = Math.min(large ? 44 : 52, camera.size.height / 8);
  return camera.viewOf(points, { left, right, top: above, bottom: below }, closest);
}

/**
 * The view of a whole scene. On the lattice it is of the part that the run has reached.
 * @param {Camera} camera
 * @param {Scene} scene
 * @param {Moment | undefined} moment
 */
export function viewOfAll(camera, scene, moment) {
  const all = [...scene.vertices.values()];
  const reach = Math.max(1, ...(moment?.trail ?? []).map(({ key }) => scene.pointOf(key)?.y ?? 0));
  const horizon = Math.ceil(reach / HORIZON_STRIDE) * HORIZON_STRIDE;
  const reached = scene.showsTrail && moment ? all.filter(({ data, at }) => data.touched && at.y <= horizon) : [];
  return viewOfVertices(camera, scene, reached.length > 1 ? reached : all, scene.large ? ZOOM.large : ZOOM.small);
}

/**
 * @param {Scene} scene
 * @param {Place[]} places
 */
function verticesAt(scene, places) {
  const ends = places.flatMap((place) => {
    const edge = scene.edges.get(place);
    return edge ? [edge.data.from, edge.data.to] : place;
  });
  return [...new Set(ends)].flatMap((place) => scene.vertices.get(place) ?? []);
}

/**
 * The view that shows some places legibly, or undefined if the camera's own does.
 * A camera that the user has steered keeps its zoom, and moves only when it sees none of them.
 * @param {Camera} camera
 * @param {Scene} scene
 * @param {Place[]} places
 */
export function viewOfPlaces(camera, scene, places) {
  const vertices = verticesAt(scene, places);
  const seen = vertices.filter(({ at }) => camera.sees(at));
  if (!vertices.length || (camera.steered && seen.length)) return undefined;
  const { k } = camera.transform;
  if (camera.steered) return viewOfVertices(camera, scene, vertices.slice(0, 1), k);
  const whole = viewOfAll(camera, scene, undefined);
  const view = whole.k >= ZOOM.legible ? whole : viewOfVertices(camera, scene, vertices, ZOOM.action);
  return seen.length === vertices.length && k > 0.6 * view.k ? undefined : view;
}
