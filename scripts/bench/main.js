// ./build.sh bench: times queries natively, as WASM in Chromium and on TinkerGraph, and checks the answers.
// Standard output is Markdown for docs/performance.md, and the progress goes to standard error.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { keysLookedUp, ordinaryCases, readCases } from "./cases.js";
import { nativeGo, tinkerGraph, wasmInChromium } from "./engines.js";
import { printFootprint } from "./footprint.js";
import { printByGraph, printEach, printHeadline } from "./report.js";
import { HEAVY, median, ORDINARY, sample } from "./timing.js";
import { printTracing } from "./tracing.js";

/** @import { Case } from "./cases.js" */
/** @import { Engine } from "./engines.js" */

const shared = resolve("../shared");
const ownCases = process.argv[2];
/** @type {Case[]} */
const heavy = readCases(ownCases ?? join(shared, "cases/bench.jsonl"));
const ordinary = ownCases ? [] : ordinaryCases(shared);

/**
 * Has ../shared/check judge an engine's answers.
 * @param {Case[]} cases
 * @param {string[]} replies
 */
function check(cases, replies) {
  writeFileSync(".tools/cases.jsonl", cases.map((c) => `${JSON.stringify(c)}\n`).join(""));
  writeFileSync(".tools/replies.jsonl", `${replies.join("\n")}\n`);
  const args = [".tools/cases.jsonl", "--cmd", "cat .tools/replies.jsonl"];
  if (spawnSync(join(shared, "check"), args, { stdio: ["ignore", 2, 2] }).status !== 0) process.exitCode = 1;
}

/**
 * Warms the engine on every case of a graph, and then times each.
 * @param {Engine} engine
 * @param {Case[]} cases
 * @param {import("./timing.js").Pace} pace
 */
async function measure(engine, cases, { warmUpMs, measureMs }) {
  console.error(`Timing ${cases.length} queries on ${engine.name} (at ${Math.round(performance.now() / 1000)} s)`);
  const [times, replies] = [cases.map(() => 0), cases.map(() => "")];
  for (const graph of new Set(cases.map((c) => String(c.graph)))) {
    const chosen = [...cases.entries()].filter(([, c]) => String(c.graph) === graph);
    await engine.load(chosen[0][1].graph.map((file) => join(shared, file)));
    for (const [, { script }] of chosen) await sample((burst) => engine.run(script, burst), engine.warmUps * warmUpMs);
    for (const [i, { script }] of chosen) {
      times[i] = median(await sample((burst) => engine.run(script, burst), measureMs));
      [replies[i]] = await engine.run(script, 1);
    }
  }
  check(cases, replies);
  return times;
}

const browser = await wasmInChromium();
const go = nativeGo();
const indexed = keysLookedUp([...heavy, ...ordinary]);
const yardstick = tinkerGraph(async (files) => {
  await browser.load(files);
  return browser.graphSON();
}, indexed);

/**
 * @param {Case[]} cases
 * @param {import("./timing.js").Pace} pace
 */
async function timeAll(cases, pace) {
  const native = await measure(go, cases, pace);
  const wasm = await measure(browser, cases, pace);
  const jvm = yardstick && (await measure(yardstick, cases, pace));
  return cases.map((c, i) => ({ ...c, native: native[i], wasm: wasm[i], jvm: jvm?.[i] }));
}

try {
  const heavyTimes = await timeAll(heavy, HEAVY);
  const ordinaryTimes = ownCases ? [] : await timeAll(ordinary, ORDINARY);
  console.log(`${cpus().length} cores of ${cpus()[0].model}; Chromium ${browser.version}.`);
  console.log(
    yardstick
      ? `TinkerGraph has indexes on ${indexed.join(", ")}.\n`
      : "TinkerGraph is left out: it needs Java and Maven.\n",
  );
  if (yardstick && !ownCases) printHeadline(heavyTimes, ordinaryTimes);
  console.log(ownCases ? "## Queries\n" : "## Heavy queries\n");
  printEach(heavyTimes);
  if (!ownCases) {
    console.log("## Ordinary queries\n");
    printByGraph(ordinaryTimes);
  }
  console.log("## Tracing\n");
  await printTracing(browser, heavy, shared);
  if (!ownCases) {
    console.log("## Loading and memory\n");
    await printFootprint(browser, shared);
  }
  console.error(`Done in ${Math.round(performance.now() / 1000)} s`);
} finally {
  await Promise.all([browser.close(), go.close(), yardstick?.close()]);
}
