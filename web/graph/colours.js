// Which colour each vertex has. The classes colour-0 and so on are in theme.css, and partition-0 in graph.css.
import { COLOURS } from "../model/looks.js";

/** @import { DrawnVertex } from "../engine/protocol.js" */
/** @import { Workspace } from "../model/workspace.js" */

/**
 * The number in the class colour-N of a label's vertices. A label keeps it from one part of a graph to another.
 * @param {Workspace} workspace
 * @param {string} label
 */
export function colourOfLabel({ drawing, summary, options }, label) {
  const chosen = COLOURS.indexOf(options.looks?.find((look) => look.label === label)?.colour ?? "");
  if (chosen >= 0) return chosen;
  const known = summary?.vertexLabels ?? [];
  const drawn = known.includes(label) ? [] : (drawing?.labels.filter(({ ofEdges }) => !ofEdges) ?? []);
  return Math.max(0, [...new Set([...known, ...drawn.map(({ name }) => name)])].indexOf(label)) % COLOURS.length;
}

/**
 * The classes that colour a vertex: by its partition on the graph computer, and otherwise by its label.
 * @param {Workspace} workspace
 * @param {Pick<DrawnVertex, "label" | "partition">} vertex
 */
export function colourClass(workspace, { label, partition }) {
  return partition >= 0 ? `partition partition-${partition % 8}` : `colour-${colourOfLabel(workspace, label)}`;
}
