// The schema of a workspace's graph, which the engine reads once for each state of the graph.

/** @import { Schema } from "../engine/protocol.js" */
/** @import { GraphSource } from "./graph-source.js" */
/** @import { Workspace } from "./workspace.js" */

/** @type {WeakMap<GraphSource, Schema>} */
const known = new WeakMap();

/** @param {Workspace} workspace */
export async function schemaOf(workspace) {
  const { source, session, loads } = workspace;
  const schema = known.get(source) ?? (await session.call("schema", {}));
  // A load or a run that was under way may have changed the graph before the engine answered.
  if (source === workspace.source && loads === workspace.loads && !workspace.busy) known.set(source, schema);
  return schema;
}
