// What the engine costs in the browser apart from query time: loading, memory, and queries that never end.
import { join } from "node:path";
import { median, printTable, sample, threeDigits } from "./timing.js";

/** @typedef {Awaited<ReturnType<typeof import("./engines.js").wasmInChromium>>} Browser */

/**
 * A graph with ten edges for each vertex, in Neptune's CSV.
 * @param {number} vertices
 */
function generatedGraph(vertices) {
  let seed = 1;
  const below = (/** @type {number} */ n) => {
    seed = (seed * 48271) % 2147483647;
    return seed % n;
  };
  const table = (
    /** @type {string} */ header,
    /** @type {number} */ length,
    /** @type {(i: number) => string} */ row,
  ) => Buffer.from(`${header}\n${Array.from({ length }, (_, i) => row(i)).join("\n")}\n`);
  return [
    table("~id,~label,name:string,age:int", vertices, (i) => `${i},person,p${i},${below(90)}`),
    table(
      "~id,~from,~to,~label,weight:int",
      10 * vertices,
      (i) => `${vertices + i},${below(vertices)},${below(vertices)},knows,${below(100)}`,
    ),
  ];
}

/**
 * @param {Browser} browser
 * @param {string} shared
 */
export async function printFootprint(browser, shared) {
  const graphs = (/** @type {string[]} */ ...names) => names.map((name) => join(shared, "graphs", name));
  const [modern, airRoutes] = [graphs("modern.json"), graphs("air-routes-nodes.csv", "air-routes-edges.csv")];
  const loads = [["Graph, in a fresh worker", "Load (ms)", "Scan of the edges (ms)", "WASM memory (MB)"]];
  for (const [name, files, key] of /** @type {[string, (string | Buffer)[], string][]} */ ([
    ["modern", modern, "weight"],
    ["air-routes", airRoutes, "dist"],
    ["10,000 vertices, 100,000 edges", generatedGraph(10_000), "weight"],
    ["100,000 vertices, 1,000,000 edges", generatedGraph(100_000), "weight"],
  ])) {
    const times = [];
    for (let i = 0; i < 3; i++) {
      await browser.restart();
      times.push(await browser.load(files));
    }
    const scans = await sample((burst) => browser.run(`g.E().has("${key}",gt(50)).inV().dedup().count()`, burst), 500);
    loads.push([name, ...[median(times), median(scans), await browser.megabytes()].map(threeDigits)]);
  }
  printTable(loads);

  const runaways = [["Runaway query, traced, on air-routes", "Limit that ends it", "Time (s)", "WASM memory (MB)"]];
  for (const script of ["g.V().repeat(both())", "g.V().repeat(both()).times(60).path()"]) {
    await browser.restart();
    await browser.load(airRoutes);
    const start = performance.now();
    const { error } = JSON.parse((await browser.run(script, 1, true))[0]);
    runaways.push([
      `\`${script}\``,
      error?.limit,
      ...[(performance.now() - start) / 1000, await browser.megabytes()].map(threeDigits),
    ]);
  }
  printTable(runaways);
}
