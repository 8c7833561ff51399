// Graph files through the package's main export. It needs dist/.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { createEngine } from "gremlin-playground";

test("an archive loads, under the roles that are stated for it", async () => {
  const engine = await createEngine({
    name: "e.csv.gz",
    content: gzipSync("to,by\nb,a\n"),
    roles: "source=by, target=to",
  });
  assert.deepEqual((await engine.run("g.E().outV().id()")).toList(), ["a"]);
  await engine.close();
});

test("a load reads by evidence, warns, and asks where it cannot tell", async () => {
  const engine = await createEngine();
  const { vertices, warnings } = await engine.load("ID,Name\n1,Ina\n2,Jon\n", "source,target\nIna,Jon\nJon,Kay\n");
  assert.equal(vertices, 3);
  assert.match(warnings.join(), /vertex Kay is named only by an edge/);
  const films = "title,director,year,score\nUp,Ina,2009,8\nGo,Ina,1999,7\nIt,Jon,2017,7\n";
  await assert.rejects(engine.load(films), /may be a vertex, or an edge/);
  await engine.close();
});
