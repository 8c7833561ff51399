// The package's main export, as a Node program imports it. It needs dist/.
import assert from "node:assert/strict";
import { test } from "node:test";
import { createEngine, GremlinError } from "gremlin-playground";

const list = async (engine, script, options) => (await engine.run(script, options)).toList();

test("load, run and trace", async () => {
  const engine = await createEngine("modern");
  const reply = await engine.run("g.V().has('name', who).out('knows').values('name')", { variables: { who: "marko" } });
  assert.deepEqual(reply.toList(), ["vadas", "josh"]);

  const script = "g.V(1).out('knows').has('age', gt(30))";
  const { events, steps, results, truncated } = await engine.trace(script);
  const filtered = events.filter((event) => event.kind === "filtered");
  assert.equal(filtered.length, 1);
  assert.match(filtered[0].sentence, /27/);
  assert.equal(script.slice(steps[filtered[0].step].from, steps[filtered[0].step].to), "has('age', gt(30))");
  assert.deepEqual([results[0].value.id, truncated], [4, false]);
  assert.ok((await engine.trace("g.V().repeat(both()).times(5).path()")).events.length > 1000);

  const nodes = { name: "nodes.csv", content: new TextEncoder().encode("~id,name\n1,ann\n2,bob") };
  const { vertices, edges } = await engine.load(nodes, "~from,~to,~label\n1,2,knows");
  assert.deepEqual([vertices, edges, await list(engine, "g.V(1).out().values('name')")], [2, 1, ["bob"]]);
  await engine.close();
  await assert.rejects(engine.run("g.V()"), /closed/);
});

test("in 3.7 a local limit of one gives the item, and in 3.8 a list", async () => {
  const engine = await createEngine();
  const script = "g.inject([7, 8]).limit(local, 1)";
  assert.deepEqual([await list(engine, script, { dialect: "3.7" }), await list(engine, script)], [[7], [[7]]]);
});

test("values come back as they went, and large numbers whole", async () => {
  const engine = await createEngine();
  const nested = new Map([[[1], new Set(["a"])]]);
  const tricky = '"bulk":12345678901234567890 $1';
  for (const value of [
    null,
    true,
    7,
    0.5,
    Number.NaN,
    -Infinity,
    1e300,
    2n ** 53n + 1n,
    10n ** 30n,
    tricky,
    new Date(5),
    [[]],
    nested,
  ]) {
    assert.deepEqual(await list(engine, "g.inject(0).constant(value)", { variables: { value } }), [value]);
  }
  assert.deepEqual(await list(engine, "g.inject(0.10000000000000000001m, T.id)"), ["0.10000000000000000001", "T.id"]);
  await assert.rejects(engine.run("f", { variables: { f() {} } }), TypeError);

  await engine.load("lattice");
  const walks = await engine.run("g.V().limit(1).repeat(out()).times(40)");
  assert.deepEqual(
    walks.results.map((result) => result.bulk),
    [137_846_528_820],
  ); // the paper, section 5
  assert.throws(() => walks.toList(), RangeError);
});

test("elements have their properties, and can be passed back", async () => {
  const engine = await createEngine("modern");
  const [path] = await list(engine, "g.V(1).as('a').outE('created').inV().path()");
  const [marko, created, lop] = path.objects;
  assert.deepEqual(path.labels, [["a"], [], []]);
  assert.deepEqual(
    marko.properties.map(({ key, value }) => [key, value]),
    [
      ["name", "marko"],
      ["age", 29],
    ],
  );
  assert.deepEqual([created.outV, created.inV, created.properties[0].value], [1, 3, 0.4]);
  const variables = { marko, both: [marko, lop] };
  assert.deepEqual(await list(engine, "g.V().is(within(both)).values('name')", { variables }), ["marko", "lop"]);
  assert.deepEqual(await list(engine, "g.inject(both).unfold().values('name')", { variables }), ["marko", "lop"]);
  assert.deepEqual(await list(engine, "g.V(6).addE('knows').to(marko).inV().values('name')", { variables }), ["marko"]);
});

test("each engine has its own graph, which failures and dry runs leave alone", async () => {
  const [engine, other] = await Promise.all([createEngine("modern"), createEngine("modern")]);
  await other.run("g.V().drop()");
  await engine.run("g.V().drop()", { dryRun: true });
  await assert.rejects(engine.run("g.V().drop()\ng.V().otu()"), (error) => {
    assert.ok(error instanceof GremlinError);
    assert.deepEqual([error.line, error.column, error.hint], [2, 7, 'did you mean "out"?']);
    return true;
  });
  await assert.rejects(engine.load("graph.json"), /no sample graph/);
  await assert.rejects(engine.load({ name: "a.xml", content: "<graphml><graph" }), { file: "a.xml" });
  assert.deepEqual([await list(engine, "g.V().count()"), await list(other, "g.V().count()")], [[6], [0]]);
});

test("a signal or a time limit stops one run, and not the next", async () => {
  const engine = await createEngine();
  const runaway = "g.addV().repeat(identity())";
  const stopped = engine.run(runaway, { signal: AbortSignal.timeout(50) });
  const next = list(engine, "g.V().count()");
  await assert.rejects(stopped, { name: "TimeoutError" });
  assert.deepEqual(await next, [0]);
  await assert.rejects(engine.run(runaway, { timeoutMs: 30 }), { limit: "time" });
});

test("advise and whyNot", async () => {
  const engine = await createEngine("modern");
  const typo = "g.V().has('name', who).out('know').drop()";
  const [advice, ...more] = await engine.advise(typo, { variables: { who: "marko" } });
  assert.deepEqual([typo.slice(advice.from, advice.to), advice.kind, more], ["'know'", "unknown label", []]);
  assert.equal(advice.fixes[0].script, typo.replace("know", "knows"));
  assert.deepEqual(await engine.advise("g.V().out('knows')"), []);

  const verdict = await engine.whyNot("g.V().values('age').is(gt(32))", 32);
  assert.match(verdict.message, /josh.*not greater than 32/);
  assert.deepEqual(await list(engine, verdict.repairs[0].script), [32, 35]);
  assert.equal((await engine.whyNot("g.V()", "v[6]")).present, true);
  await assert.rejects(engine.whyNot("g.V()", "peter", { signal: AbortSignal.abort() }), { name: "AbortError" });
  assert.deepEqual(await list(engine, "g.V().count()"), [6]);
  await engine.close();
});

test("knows the page's sample names", async () => {
  const engine = await createEngine();
  assert.equal((await engine.load("airports")).vertices, 305);
  assert.equal((await engine.load("empty")).vertices, 0);
  await assert.rejects(engine.load("air-routes"), { hint: /air-routes-latest-nodes\.csv/ });
  await assert.rejects(engine.run("TinkerFactory.createGratefulDead()"), { hint: /grateful-dead\.xml/ });
  await engine.close();
});

test("a session keeps variables, and gives each statement's output", async () => {
  const engine = await createEngine("modern");
  const session = { session: true };
  const script = "marko = g.V(1).next(); p = gt(30); p; println 'é'; g.V(marko).out().count()";
  const { outputs, variables } = await engine.run(script, session);
  const shown = outputs.map((output) => [script.slice(output.from, output.to), output.printed, output.results.length]);
  assert.deepEqual(shown.slice(-2), [
    ["println 'é'", ["é"], 0],
    ["g.V(marko).out().count()", [], 1],
  ]);
  assert.equal(outputs[0].toList()[0].id, 1);
  assert.deepEqual(variables[0], { name: "marko", text: "v[1]" });

  await engine.run("marko = null", { ...session, dryRun: true });
  await assert.rejects(engine.run("marko = null; g.V().fail()", session));
  assert.deepEqual((await engine.run("g.V(marko).out().has('age', p).id()", session)).toList(), [4]);
  await assert.rejects(engine.run("marko"), /unknown variable/);
  await engine.load("modern");
  await assert.rejects(engine.run("marko", session), /unknown variable/);
  await engine.close();
});
