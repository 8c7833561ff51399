// Programs for the official client on the modern graph, with what a Gremlin Server answers.
// One suite runs them on the engine, and another on a real server.
import assert from "node:assert/strict";
import gremlin from "gremlin";
import strategies from "gremlin/lib/process/traversal-strategy.js";

const { statics: __, P, TextP, t, order, direction, withOptions } = gremlin.process;
const {
  SubgraphStrategy,
  ReadOnlyStrategy,
  CountStrategy,
  EdgeLabelVerificationStrategy,
  ReservedKeysVerificationStrategy,
} = strategies;

export const PROGRAMS = {
  async "steps, predicates and tokens"(g) {
    assert.deepEqual(await g.V().has("name", "marko").out("knows").values("age").max().next(), {
      value: 32,
      done: false,
    });
    const chosen = g
      .V()
      .has("age", P.between(27, 30).or(P.not(P.lte(33))))
      .has("name", TextP.notContaining("vad"));
    assert.deepEqual(await chosen.order().by("age", order.desc).values("name").toList(), ["peter", "marko"]);
    assert.deepEqual(await g.V(1).to(direction.out, "created").has(t.id, P.within(3, 5)).id().toList(), [3]);
    assert.deepEqual(await g.V().both().both().hasLabel("software").values("lang").toList(), Array(10).fill("java"));
    assert.equal(await g.V(99).hasNext(), false);
  },

  async "elements, paths and maps"(g) {
    const { value: path } = await g.V(1).as("a").outE("created").inV().path().next();
    const [marko, created, lop] = path.objects;
    assert.ok(marko instanceof gremlin.structure.Vertex);
    assert.deepEqual(
      path.labels.map((labels) => [...labels]),
      [["a"], [], []],
    );
    assert.equal(String(created), "e[9][1-created->3]");
    assert.deepEqual(
      marko.properties.map(({ label, value }) => [label, value]),
      [
        ["name", "marko"],
        ["age", 29],
      ],
    );
    assert.deepEqual(await g.V(marko).out().is(lop).values("name").toList(), ["lop"]);
    const expected = new Map([
      [t.id, 2],
      ["name", ["vadas"]],
    ]);
    assert.deepEqual(await g.V(2).valueMap("name").with_(withOptions.tokens, withOptions.ids).toList(), [expected]);
    assert.deepEqual(await g.V().groupCount().by(t.label).toList(), [
      new Map([
        ["person", 4],
        ["software", 2],
      ]),
    ]);
  },

  async "data keeps its type, and text stays text"(g) {
    for (const value of [
      '"); g.V().drop(); ("',
      "'$x\\\n😀",
      2 ** 40,
      0.5,
      10n ** 30n,
      null,
      new Date(5),
      [1, [2]],
      new Set(["a"]),
      new Map([[1, "a"]]),
    ]) {
      assert.deepEqual(await g.inject(0).constant(value).toList(), [value]);
    }
  },

  async "source options, strategies and lambdas"(g) {
    const people = g
      .withStrategies(new SubgraphStrategy({ vertices: __.hasLabel("person") }))
      .withoutStrategies(CountStrategy);
    assert.deepEqual(await people.V().out().count().toList(), [2]);
    assert.deepEqual(await g.withSack(3).V(1).sack().toList(), [3]);
    assert.deepEqual(await g.withComputer().V().count().toList(), [6]);
    assert.deepEqual(
      await g
        .V(1)
        .map(() => "it.get().value('name').length()")
        .toList(),
      [5],
    );
    await assert.rejects(g.withStrategies(new ReadOnlyStrategy()).addV().iterate(), {
      name: "ResponseError",
      statusCode: 500,
    });
    await assert.rejects(
      g.with_("evaluationTimeout", 100).V().repeat(__.both()).until(__.has("none")).path().iterate(),
      { statusCode: 598 },
    );
  },

  async "writes last until they are dropped"(g) {
    const upsert = () =>
      g
        .mergeV(
          new Map([
            [t.label, "pet"],
            ["name", "rex"],
          ]),
        )
        .next();
    const [{ value: rex }, { value: again }] = [await upsert(), await upsert()];
    assert.equal(rex.id, again.id);
    await g.V(1).addE("owns").to(rex).property("since", 2015).iterate();
    assert.deepEqual(await g.V(rex).inE("owns").values("since").toList(), [2015]);
    await g.V(rex).drop().iterate();
    assert.deepEqual(await g.V().count().toList(), [6]);
  },

  async "fail() has a status of its own"(g, client) {
    await assert.rejects(g.V().fail("on purpose").iterate(), { statusCode: 595, statusMessage: "on purpose" });
    await assert.rejects(client.submit("g.V().fail()"), { statusCode: 595 });
  },

  async "materializeProperties leaves properties out"(g, client) {
    const bare = g.with_("materializeProperties", "tokens");
    const { value: path } = await bare.V(1).outE("created").inV().path().next();
    const [vertex] = await client.submit("g.V(1)", null, { materializeProperties: "tokens" });
    for (const element of [...path.objects, vertex]) assert.equal(element.properties?.length ?? 0, 0, String(element));
    assert.deepEqual([vertex.id, vertex.label], [1, "person"]);
    assert.deepEqual(await bare.V(1).project("properties").by("age").toList(), [new Map([["properties", 29]])]);
    assert.equal((await g.with_("materializeProperties", "all").V(1).next()).value.properties.length, 2);
  },

  async "a vertex property is an argument"(g) {
    const { value: name } = await g.V(1).properties("name").next();
    assert.deepEqual(await g.inject(name).value().toList(), ["marko"]);
    assert.deepEqual(await g.V().properties().is(name).element().id().toList(), [1]);
  },

  async "the verification strategies take the client's settings"(g) {
    const logging = g.withStrategies(
      new EdgeLabelVerificationStrategy({ logWarnings: true }),
      new ReservedKeysVerificationStrategy({ logWarnings: true }),
    );
    assert.deepEqual(await logging.V(1).out().count().toList(), [3]);
    const throwing = g.withStrategies(new EdgeLabelVerificationStrategy({ throwException: true }));
    await assert.rejects(throwing.V(1).out().toList(), { statusCode: 500 });
  },

  async "listeners hear of closing"(_, client) {
    const removed = () => assert.fail("a listener that was removed was called");
    client.addListener("close", removed);
    client.removeListener("close", removed);
    const closed = new Promise((resolve) => client.addListener("close", resolve));
    await client.submit("g.V()");
    await client.close();
    assert.equal(typeof (await closed), "number");
  },

  async "scripts with bindings"(_, client) {
    const names = await client.submit("g.V().has('age', gt(least)).has(token, within(ids)).values('name')", {
      least: 30,
      token: t.id,
      ids: [1, 4],
    });
    assert.deepEqual(names.toArray(), ["josh"]);
    await assert.rejects(client.submit("g.V().otu()"), { name: "ResponseError", statusCode: 597 });
  },
};
