// Where a playground's graph comes from, in a form that a link, a reload or Undo can load again.
import { sampleFiles } from "./samples.js";

/** @import { GraphFile, Origin } from "../engine/protocol.js" */
/** @import { Earlier } from "./earlier-runs.js" */

/**
 * A graph with its variables, as they can be loaded again. It is never altered: a change makes a new one.
 * @typedef {object} GraphSource
 * @property {string} [sample] the sample that it started as
 * @property {GraphFile[]} [files] the files that it started as, if it is no sample
 * @property {GraphFile[]} [changed] a copy that takes their place, once a query has changed the graph
 * @property {Earlier[]} [earlier] the scripts that have run on it since, if variables or its size rule out a copy
 */

/** @param {GraphSource} source */
export function graphName(source) {
  return source.sample ?? source.files?.map((file) => file.name).join(", ") ?? "";
}

/**
 * @param {GraphSource} a
 * @param {GraphSource} b
 */
export function isSameSample(a, b) {
  const sameRuns = a.earlier === b.earlier;
  return a.sample !== undefined && a.sample === b.sample && a.files === b.files && a.changed === b.changed && sameRuns;
}

/**
 * @param {GraphSource} source
 * @param {AbortSignal} [signal]
 */
export async function filesOf(source, signal) {
  return source.changed ?? source.files ?? sampleFiles(source.sample ?? "empty", signal);
}

/**
 * @param {GraphSource} source
 * @param {AbortSignal} [signal]
 * @returns {Promise<Origin>} what the engine builds it from
 */
export async function originOf(source, signal) {
  return { files: await filesOf(source, signal), earlier: source.earlier ?? [] };
}

/**
 * Whether a query has changed the graph itself, and not just its variables.
 * @param {GraphSource} source
 */
export function isChanged({ changed, earlier = [] }) {
  return Boolean(changed) || earlier.some((run) => run.changed && !run.name);
}

/**
 * Whether Reset has anything to undo. A run with a name is part of the start, as an element's set-up is.
 * @param {GraphSource} source
 */
export function canReset({ changed, earlier = [] }) {
  return Boolean(changed) || earlier.some((run) => !run.name);
}
