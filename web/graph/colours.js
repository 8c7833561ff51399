// Which colour each label has. The classes colour-0 and so on are in theme.css.

/** @import { Workspace } from "../model/workspace.js" */

/** The names by which links and the element choose a colour. */
export const COLOURS = ["blue", "pink", "green", "violet", "teal", "orange", "grey", "brown"];

/**
 * The number in the class colour-N of a label's vertices. A label keeps it from one part of a graph to another.
 * @param {Workspace} workspace
 * @param {string} label
 */
export function colourOfLabel({ drawing, summary }, label) {
  const known = summary?.vertexLabels ?? [];
  const labels = known.includes(label)
    ? known
    : [...new Set([...known, ...(drawing?.vertices ?? []).map((v) => v.label)])];
  return Math.max(0, labels.indexOf(label)) % COLOURS.length;
}
