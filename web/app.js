// The standalone page: one workbench, opened from the address or from the visitor's saved work.
import { connection } from "./engine/client.js";
import { handleKey } from "./keys.js";
import { findSampleGraph } from "./model/samples.js";
import { readLink } from "./page/link.js";
import { WorkStore } from "./page/saved-work.js";
import "./workbench.js";

/** @import { Link } from "./page/link.js" */

const FIRST_GRAPH = "modern";

const bench = /** @type {import("./workbench.js").Workbench} */ (document.querySelector("gremlin-workbench"));
const { workspace } = bench;
const store = new WorkStore();
/** What a link shows is not saved, so that following one never overwrites the visitor's own work. */
let saving = false;

/** @param {Link} link */
function openLink({ sample, graph = FIRST_GRAPH, query, options, moment }) {
  saving = false;
  if (sample) return bench.openSample(sample);
  return bench.open({ graph: { sample: graph }, query: query ?? findSampleGraph(graph)?.query ?? "", options, moment });
}

/** @returns {Promise<boolean>} whether the address asked for something */
async function followAddress() {
  try {
    const link = readLink(location.hash);
    if (link) await openLink(link);
    return Boolean(link);
  } catch (error) {
    if (!workspace.summary) await openLink({ options: {} });
    workspace.fail(error);
    return true;
  }
}

function save() {
  document.documentElement.dataset.theme = bench.theme ?? "";
  if (!saving) return;
  store
    .write({ ...bench.work, history: workspace.history, theme: bench.theme, debugging: bench.debugging })
    .catch((error) => workspace.fail(new Error(`Your work could not be saved in this browser: ${error?.message}`)));
}

async function start() {
  connection.start();
  /** @type {Error | undefined} */
  let unreadable;
  const saved = await store.read().catch((error) => {
    unreadable = new Error(`Work will not be saved in this browser: ${error.message}.`);
    return undefined;
  });
  bench.theme = saved?.theme;
  workspace.history = saved?.history ?? [];
  save();
  if (await followAddress()) return;
  bench.debugging = saved?.debugging ?? false;
  // A saved query that writes has done so already: its changes are in the saved graph.
  saving = await (saved ? bench.open({ ...saved, run: "unless-it-writes" }) : openLink({ options: {} }));
  if (unreadable) workspace.fail(unreadable);
  else if (workspace.query !== saved?.query) save();
}

bench.addEventListener("gremlin-change", save);
addEventListener("hashchange", followAddress);
addEventListener("keydown", (event) => event.target === document.body && handleKey(bench, event));
start();
