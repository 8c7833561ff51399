import assert from "node:assert/strict";
import { test } from "node:test";
import { stillNeeded } from "../../model/earlier-runs.js";
import { scriptOf, withMended } from "../../model/excerpt.js";

/** A run is the names that it assigns, with r if it reads an earlier variable, m if it alters one and w if it writes. */
const runOf = (script) => {
  const [names, flags = ""] = script.split("/");
  const use = { assigned: [...names], readEarlier: flags.includes("r"), alteredEarlier: flags.includes("m") };
  return { script, changed: flags.includes("w"), use };
};

test("only the runs that something depends on are kept", () => {
  for (const [runs, needed, kept] of [
    ["a b a", true, "b a"],
    ["ab a", true, "ab a"],
    ["a b/r a", true, "a b/r a"],
    ["a /rm", true, "a /rm"],
    ["a/w a", true, "a/w a"],
    ["a /w b", false, "/w"],
    ["a /rw b", false, "a /rw"],
  ]) {
    const scripts = stillNeeded(runs.split(" ").map(runOf), needed).map((run) => run.script);
    assert.equal(scripts.join(" "), kept, runs);
  }
});

test("a selection keeps its positions, and its repair goes back in place", () => {
  const query = "// 🙂\ng.V().otu()\ng.V().drop()";
  const excerpt = { from: 6, to: 17 };
  const script = scriptOf(query, excerpt);
  assert.equal(script, "     \ng.V().otu()");
  assert.equal(withMended(query, excerpt, script.replace("otu", "out")), query.replace("otu", "out"));
});
