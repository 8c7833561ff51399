// What is true of a drawing as a whole, which both the scene and its legend go by.

/** @import { Drawing } from "../engine/protocol.js" */

/** A whole graph of up to this many vertices and edges can be read at a glance. */
export const MOST_VERTICES_AT_A_GLANCE = 30;
const MOST_EDGES_AT_A_GLANCE = 90;

/** @param {string[]} texts */
const soleOf = (texts) => (new Set(texts).size === 1 ? texts[0] : "");

/**
 * Whether a drawing is a part of a graph, or a whole one that is too large to take in at once.
 * @param {Drawing} drawing
 */
export function isLarge({ scope, vertices, edges }) {
  return scope !== "whole" || vertices.length > MOST_VERTICES_AT_A_GLANCE || edges.length > MOST_EDGES_AT_A_GLANCE;
}

/**
 * What all of a large drawing's edges have in common, which the legend says once in place of each edge.
 * @param {Drawing} drawing
 */
export function commonToEdges(drawing) {
  if (!isLarge(drawing)) return { label: "", key: "" };
  const { edges } = drawing;
  const label = soleOf(edges.map((edge) => edge.label));
  return { label, key: label && soleOf(edges.flatMap(({ facts }) => facts.map(({ key }) => key))) };
}

/**
 * For each label whose vertices in a large drawing show just one property, its key, which the legend says once.
 * @param {Drawing} drawing
 */
export function soleKeysOf(drawing) {
  /** @type {Map<string, string>} */
  const keys = new Map();
  for (const { label, facts } of isLarge(drawing) ? drawing.vertices : []) {
    for (const { key } of facts) keys.set(label, (keys.get(label) ?? key) === key ? key : "");
  }
  return keys;
}
