// Marks every one-edit variant of each solution in the course, through gremlin batch. It needs dist/ for the graphs.
// With VARIANTS=all it also checks that the equivalent ones pass, which takes half a minute more.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { examplesIn, readLessons } from "../../../scripts/lessons.js";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const read = (path) => readFileSync(join(root, path), "utf8");

const CONFUSED = [
  "out in both",
  "outE inE bothE",
  "outV inV otherV",
  "gt gte lt",
  "lt lte gt",
  "eq neq",
  "min max",
  "sum mult minus",
  "desc asc",
  "map flatMap local",
  "and or",
  "onCreate onMatch",
].map((words) => words.split(" "));

/** Yields each edit as its position, the text that it replaces, and the new text. */
function* edits(script) {
  const code = script.replace(/"[^"]*"/g, (text) => `"${"_".repeat(text.length - 2)}"`);
  for (const { 0: word, index } of code.matchAll(/\b[a-zA-Z]+\b/g)) {
    const others = new Set(CONFUSED.filter((words) => words.includes(word)).flat());
    for (const other of others) if (other !== word) yield [index, word, other];
  }
  for (const { 0: number, index } of code.matchAll(/\b\d+(\.\d+)?/g)) {
    const unit = number.includes(".") ? 0.1 : 1;
    for (const next of [+number - unit, +number + unit]) yield [index, number, next.toFixed(unit < 1 ? 1 : 0)];
  }
  for (const { 1: step, index } of code.matchAll(/\b((?:out|in|both)E?)\("[_", ]*"\)/g)) {
    yield [index, script.slice(index, script.indexOf(")", index) + 1), `${step}()`];
  }
  for (const { 0: opening, index } of code.matchAll(/\.\s*\w+\(/g)) {
    let end = index + opening.length;
    for (let depth = 1; depth; end++) depth += (code[end] === "(") - (code[end] === ")");
    if (!opening.endsWith("iterate(")) yield [index, script.slice(index, end), ""];
  }
}

function variantsOf(exercise, script) {
  const names = [];
  return [...edits(script)]
    .sort((a, b) => a[0] - b[0])
    .map(([at, old, edited]) => {
      const brief = old
        .replace(/^\.\s*/, "")
        .replace(/\s*\n\s*/g, "")
        .slice(0, 40);
      const name = `${exercise}: ${edited ? `${brief} → ${edited}` : `without ${brief}`}`;
      const count = names.push(name) && names.filter((other) => other === name).length;
      return {
        name: count > 1 ? `${name} #${count}` : name,
        script: script.slice(0, at) + edited + script.slice(at + old.length),
      };
    });
}

function passing(trials, settings) {
  const input = trials.map(({ script, request }) => JSON.stringify({ ...request, ...settings, script })).join("\n");
  const output = execFileSync("go", ["run", "./cmd/gremlin", "batch"], { cwd: root, input, maxBuffer: 1 << 30 });
  const replies = String(output).trimEnd().split("\n");
  return trials.filter(({ name }, i) => {
    const { check, error } = JSON.parse(replies[i]);
    assert.ok(check, `${name}: ${error?.message}`);
    return check.correct;
  });
}

test("every one-edit variant of a solution is caught, or listed as equivalent", (t) => {
  const scratch = mkdtempSync(join(tmpdir(), "variants-"));
  t.after(() => rmSync(scratch, { recursive: true }));
  const { graphs } = JSON.parse(read("samples/index.json"));
  const trials = [];
  for (const lesson of readLessons()) {
    for (const { attributes } of examplesIn(lesson).filter(({ attributes }) => attributes.solution)) {
      const { id, solution, setup, dialect, graph: sample = "modern" } = attributes;
      const graph = graphs.find(({ name }) => name === sample).files.map((file) => join(root, "dist/samples", file));
      if (setup) writeFileSync(graph[graph.push(join(scratch, `${trials.length}.gremlin`)) - 1], setup);
      const request = {
        graph,
        solution,
        dialect,
        ordered: "ordered" in attributes,
        strict: "strict" in attributes,
        maxWork: 300_000,
      };
      trials.push(...variantsOf(`${lesson.name}/${id}`, solution).map((variant) => ({ ...variant, request })));
    }
  }
  const listed = read("web/test/fixtures/equivalent-variants.txt")
    .split("\n")
    .filter((line) => /^\w/.test(line));
  assert.deepEqual(
    listed.filter((name) => !trials.some((trial) => trial.name === name)),
    [],
    "these are no variants",
  );
  t.diagnostic(`${trials.length} variants, of which ${listed.length} are listed`);

  const asked = trials.filter(({ name }) => process.env.VARIANTS === "all" || !listed.includes(name));
  // Most are wrong on the lesson's own graph, and need no counterexample.
  const passed = passing(passing(asked, { strict: false }), {}).map(({ name }) => name);
  assert.deepEqual(
    passed,
    asked.map(({ name }) => name).filter((name) => listed.includes(name)),
  );
});
