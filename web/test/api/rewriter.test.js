// The engine that ships must answer exactly as the one that Go's linker made. It needs dist/.
import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as shipped from "gremlin-playground";
import { linkEngine } from "../../../scripts/engine.js";

const root = fileURLToPath(new URL("../../../", import.meta.url));
const read = (path) => readFileSync(join(root, path), "utf8");

// A copy of the Node module, with the unrewritten engine where it looks for its own.
const copy = mkdtempSync(join(tmpdir(), "gremlin-plain-"));
after(() => rmSync(copy, { recursive: true, force: true }));
const engineName = readdirSync(join(root, "dist/assets")).find((name) => name.endsWith(".wasm"));
cpSync(linkEngine(), join(copy, "assets", engineName));
cpSync(join(root, "dist/api/node.js"), join(copy, "api/node.mjs"));
const plain = await import(pathToFileURL(join(copy, "api/node.mjs")));

const stepExamples = [...read("docs/steps.md").matchAll(/^gremlin> (.*)$/gm)].map(([, query]) => ({ query }));
const samples = JSON.parse(read("samples/index.json")).groups.flatMap((group) => group.samples);
const faults = ["g.V().otu()", "g.V(", "g.inject(1).math('_/')", "g.V().values('name').sum()", "1.intdiv(0)"];

/** Everything in a traced run's reply, or its error, apart from the time that it took. */
async function answer(build, { graph = "modern", query }) {
  const engine = await build.createEngine(graph);
  try {
    const { results, notes, printed, steps, events } = await engine.trace(query);
    return { results, notes, printed, steps, events };
  } catch (error) {
    if (error.name !== "GremlinError") throw error;
    return { ...error, message: error.message };
  } finally {
    await engine.close();
  }
}

test("both builds give the same results, errors and traces", async () => {
  const cases = [...stepExamples, ...samples, ...faults.map((query) => ({ query }))].filter(
    // These read the clock, or their graph is no part of the engine, or their trace is too long to fetch quickly.
    ({ graph, query }) => query && graph !== "airports" && !/profile\(|timeLimit\(|paper\.(run|map)/.test(query),
  );
  assert.ok(cases.length > 150, `only ${cases.length} cases were found`);
  for (const c of cases) assert.deepEqual(await answer(shipped, c), await answer(plain, c), c.query);
});
