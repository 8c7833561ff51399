import assert from "node:assert/strict";
import { test } from "node:test";
import gremlin from "gremlin";
import { createEngine } from "gremlin-playground";
import { EngineClient, EngineConnection } from "gremlin-playground/remote";
import { PROGRAMS } from "./client-programs.js";

const sourceOn = (engine) => gremlin.process.AnonymousTraversalSource.traversal().with_(new EngineConnection(engine));

for (const [name, program] of Object.entries(PROGRAMS)) {
  test(`the official client on the engine: ${name}`, async () => {
    const engine = await createEngine("modern");
    await program(sourceOn(engine), new EngineClient(engine));
  });
}

test("a transaction is refused", async () => {
  const g = sourceOn(await createEngine());
  assert.throws(() => g.tx().begin(), /does not support transactions/);
});

// The client sends a Long as such only in GraphSON, so a server on GraphBinary is no guide here.
test("a Long keeps its digits", async () => {
  const g = sourceOn(await createEngine());
  const long = gremlin.structure.toLong("9007199254740993");
  assert.deepEqual(await g.inject(long).asString().toList(), ["9007199254740993"]);
});

// A server fails on this, because the client sends the property without its element.
test("an edge's property is an argument", async () => {
  const g = sourceOn(await createEngine("modern"));
  const { value: weight } = await g.E(7).properties().next();
  assert.deepEqual(await g.inject(weight).value().toList(), [0.5]);
});
