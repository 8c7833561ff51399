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
