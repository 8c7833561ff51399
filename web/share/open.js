import { findSampleGraph } from "../model/samples.js";

/** @import { Link } from "../page/link.js" */
/** @import { Workbench } from "../workbench.js" */

const FIRST_GRAPH = { sample: "modern" };

/**
 * Shows what a link asks for.
 * @param {Workbench} bench
 * @param {Link} link
 * @returns {Promise<boolean>} whether its graph loaded
 */
export async function openLink(
  bench,
  { sample, graph = FIRST_GRAPH, query, options, moment, debugging, view, graphFile },
) {
  if (view) bench.view = view;
  if (sample) return bench.openSample(sample);
  if (debugging) bench.debugging = true;
  query ??= findSampleGraph(graph.sample)?.query ?? "";
  const loaded = await bench.open({ graph, query, options, moment, run: graphFile ? "never" : "always" });
  if (graphFile) {
    bench.workspace.status = `The graph was too large for this link. Ask its sender for ${graphFile}, drop that file here, and press Run.`;
    bench.requestUpdate();
  }
  return loaded;
}
