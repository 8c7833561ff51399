// The standalone page: one workbench, opened from the address or from the visitor's saved work.
import { handleKey } from "./keys.js";
import { findSampleGraph } from "./model/samples.js";
import { keepForOffline } from "./offline/register.js";
import { readLink } from "./page/link.js";
import { showResultsFirst } from "./page/start.js";
import { readStores, stores } from "./page/stores.js";
import { welcome } from "./page/welcome.js";
import { openLink } from "./share/open.js";
import "./workbench.js";

/** @import { Link } from "./page/link.js" */
/** @import { WorkStore } from "./page/saved-work.js" */

const bench = /** @type {import("./workbench.js").Workbench} */ (document.querySelector("gremlin-workbench"));
const { workspace } = bench;
workspace.rerunsAsTyped = true;
/** @type {{store: WorkStore, fragment: string} | undefined} where changes go, once a graph has loaded */
let saving;

/**
 * Opens what the address asks for, or else the visitor's own work.
 * @param {boolean} reloaded whether to prefer what was made of this same link
 */
async function followAddress(reloaded) {
  saving = undefined;
  const fragment = location.hash;
  /** @type {unknown} */
  let trouble;
  /** @type {Link | undefined} */
  let link;
  try {
    link = await readLink(fragment);
  } catch (damage) {
    trouble = damage;
  }
  const [own, linked] = await readStores().catch((error) => {
    trouble ??= new Error(`Work will not be saved in this browser: ${error.message}.`);
    return [];
  });
  const saved = link ? (reloaded && linked?.fragment === fragment ? linked : undefined) : own;
  const preferences = saved ?? own;
  bench.theme = preferences?.theme;
  bench.debugging = saved?.debugging ?? false;
  bench.view = saved?.view ?? "graph";
  bench.panes.arrangement = { sizes: preferences?.panes?.sizes ?? {}, maximized: saved?.panes?.maximized ?? "" };
  workspace.history = preferences?.history ?? [];
  if (!link && (!saved || saved.query === findSampleGraph("modern")?.query)) welcome(bench);
  save();
  // A saved query that writes has done so already: its changes are in the saved graph.
  const opening = saved ? bench.open({ ...saved, run: "unless-it-writes" }) : openLink(bench, link ?? { options: {} });
  const before = workspace.loads;
  const target = { store: link ? stores.link : stores.own, fragment };
  bench.addEventListener("gremlin-change", function begin() {
    if (workspace.loads === before) return;
    bench.removeEventListener("gremlin-change", begin);
    if (fragment === location.hash) saving = target;
    save();
  });
  await opening;
  if (trouble) workspace.fail(trouble);
}

function save() {
  document.documentElement.dataset.theme = bench.theme ?? "";
  const { theme, debugging, view } = bench;
  const panes = bench.panes.arrangement;
  saving?.store
    .write({ ...bench.work, history: workspace.history, theme, debugging, view, panes, fragment: saving.fragment })
    .catch((error) => workspace.fail(new Error(`Your work could not be saved in this browser: ${error?.message}`)));
}

bench.addEventListener("gremlin-change", save);
addEventListener("hashchange", () => followAddress(false));
addEventListener("keydown", (event) => event.target === document.body && handleKey(bench, event));
const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
const opened = followAddress(navigation?.type === "reload");
showResultsFirst(bench, opened);
opened.then(keepForOffline);
