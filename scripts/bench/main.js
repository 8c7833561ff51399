// ./build.sh bench: times a file of cases natively, as WASM in Chromium and on TinkerGraph, and checks the answers.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { nativeGo, tinkerGraph, wasmInChromium } from "./engines.js";
import { printFootprint } from "./footprint.js";
import { geometricMean, MEASURE_MS, median, printTable, sample, threeDigits, WARM_UP_MS } from "./timing.js";
import { printTracing } from "./tracing.js";

/** @import { Case } from "./engines.js" */

const shared = resolve("../shared");
const caseFile = process.argv[2] ?? join(shared, "cases/bench.jsonl");
/** @type {Case[]} */
const cases = readFileSync(caseFile, "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

/**
 * Warms the engine on every case of a graph, then times each, and has ../shared/check judge its answers.
 * @param {string} name
 * @param {import("./engines.js").Engine} engine
 */
async function measure(name, engine) {
  console.error(`Timing ${name}`);
  const [times, replies] = [cases.map(() => 0), cases.map(() => "")];
  for (const graph of new Set(cases.map((c) => c.graph.join("\n")))) {
    await engine.load(
      graph
        .split("\n")
        .filter(Boolean)
        .map((file) => join(shared, file)),
    );
    const chosen = [...cases.entries()].filter(([, c]) => c.graph.join("\n") === graph);
    for (const [, { script }] of chosen) await sample((burst) => engine.run(script, burst), WARM_UP_MS);
    for (const [i, { script }] of chosen) {
      times[i] = median(await sample((burst) => engine.run(script, burst), MEASURE_MS));
      [replies[i]] = await engine.run(script, 1);
    }
  }
  writeFileSync(".tools/replies.jsonl", `${replies.join("\n")}\n`);
  const check = spawnSync(join(shared, "check"), [caseFile, "--cmd", "cat .tools/replies.jsonl"], {
    stdio: ["ignore", 2, 2],
  });
  if (check.status !== 0) process.exitCode = 1;
  return times;
}

/** The keys that some case looks up by equality, straight after V(). */
function keysLookedUp() {
  const lookup = /V\(\)\.(?:hasLabel\([^)]*\)\.)?has\((?:["']\w+["'],\s*)?["'](\w+)["'],\s*["'\d]/g;
  return [...new Set(cases.flatMap(({ script }) => [...script.matchAll(lookup)].map((match) => match[1])))];
}

const browser = await wasmInChromium();
const native = nativeGo();
const yardstick = tinkerGraph(async (files) => {
  await browser.load(files);
  return browser.graphSON();
}, keysLookedUp());
try {
  const go = await measure("native Go", native);
  const wasm = await measure("WASM in Chromium", browser);
  const jvm = yardstick && (await measure("TinkerGraph", yardstick));
  const over = (/** @type {number[]} */ a, /** @type {number[]} */ b) => a.map((time, i) => time / b[i]);
  /** @type {Record<string, number[]>} */
  const columns = {
    ...(jvm && { "TinkerGraph (ms)": jvm }),
    "Native (ms)": go,
    "WASM (ms)": wasm,
    ...(jvm && { "Native, times faster": over(jvm, go), "WASM, times faster": over(jvm, wasm) }),
  };
  console.log(`${cpus().length} cores of ${cpus()[0].model}; Chromium ${browser.version}`);
  console.log(
    jvm
      ? `TinkerGraph has indexes on: ${keysLookedUp().join(", ")}\n`
      : "TinkerGraph is left out: it needs Java and Maven.\n",
  );
  printTable([
    ["Query", ...Object.keys(columns)],
    ...cases.map(({ name }, i) => [name, ...Object.values(columns).map((column) => threeDigits(column[i]))]),
    ["**Geometric mean**", ...Object.values(columns).map((column) => threeDigits(geometricMean(column)))],
  ]);
  await printTracing(browser, cases, shared);
  if (!process.argv[2]) await printFootprint(browser, shared);
} finally {
  await Promise.all([browser.close(), native.close(), yardstick?.close()]);
}
