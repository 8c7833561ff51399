// The order in which the page first appears: the query, its results, and then the picture.

/** How long each part waits for what should come before it, so that slow storage or a slow download leaves nothing blank. */
const PATIENCE_MS = { query: 100, results: 500 };

/** @param {number} ms */
const after = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

const painted = () => new Promise(requestAnimationFrame).then(() => after(0));

/**
 * @param {import("../workbench.js").Workbench} bench
 * @param {Promise<unknown>} opened settles once the first query has run
 */
export async function showResultsFirst(bench, opened) {
  const hasQuery = new Promise((resolve) => bench.addEventListener("gremlin-change", resolve, { once: true }));
  bench.beforeFirstRender = Promise.race([hasQuery, after(PATIENCE_MS.query)]);
  bench.drawingWaits = true;
  await Promise.race([opened.then(painted, painted), after(PATIENCE_MS.results)]);
  bench.drawingWaits = false;
  bench.requestUpdate();
}
