// Variables live in the engine. What keeps them across a reload, in a link or for Undo is the scripts that made them.

/** @import { EarlierRun, VariableUse } from "../engine/protocol.js" */

/**
 * A run that left something behind. One that does not say what it did is taken to matter.
 * @typedef {EarlierRun & {changed?: boolean, use?: VariableUse}} Earlier
 */

/**
 * Leaves out the runs that neither changed the graph nor set a variable that is still needed.
 * @param {Earlier[]} runs oldest first
 * @param {boolean} variablesNeeded whether whatever comes next may read a variable
 */
export function stillNeeded(runs, variablesNeeded) {
  let needed = variablesNeeded;
  const overwritten = new Set();
  /** @type {Earlier[]} */
  const kept = [];
  for (const run of runs.toReversed()) {
    const { assigned = [], readEarlier = true, alteredEarlier = false } = run.use ?? {};
    const provides = alteredEarlier || assigned.some((name) => !overwritten.has(name));
    if (run.use && !run.changed && !(needed && provides)) continue;
    kept.push(run);
    for (const name of assigned) overwritten.add(name);
    if (readEarlier) overwritten.clear();
    needed ||= readEarlier;
  }
  return kept.reverse();
}
