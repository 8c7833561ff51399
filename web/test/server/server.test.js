// What needs a real Gremlin Server: the command line's client, and the answers that the engine's stand-in is held to.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { after, before, describe, it } from "node:test";
import gremlin from "gremlin";
import { PROGRAMS } from "../api/client-programs.js";
import { missingTools, PASSWORD, startGremlinServer, USER } from "./gremlin-server.js";

describe("a real Gremlin Server 3.8", { skip: missingTools }, () => {
  let server;
  let program;
  before(async () => {
    server = await startGremlinServer();
    program = join(server.folder, "gremlin");
    execFileSync("go", ["build", "-o", program, "./cmd/gremlin"], { cwd: new URL("../../..", import.meta.url) });
  });
  after(() => server?.stop());

  function run(args, password = PASSWORD) {
    const env = { ...process.env, GREMLIN_PASSWORD: password };
    const { stdout, stderr } = spawnSync(program, ["run", "-timeout", "1m", ...args], { env, encoding: "utf8" });
    return { stdout, stderr };
  }
  const ask = (script, ...flags) => run(["--server", server.url, "-user", USER, "-e", script, ...flags]);

  it("reads the canonical text of every kind of argument, and answers as the engine does", () => {
    for (const script of [
      "g.V().out().values('name').order()",
      "g.V(99)",
      "least = 30; g.V().has_label('person').has('age', P.gt(least)).value_map('name').to_list()",
      "step older(n) = has('age', gt(n))\ng.V().not(older(30)).next(2)",
      "g.V().has('age', between(1, 30).or(not(lt(33)))).has('name', typeOf(GType.STRING).and(regex('r')).and(without()))",
      String.raw`g.inject(1b, 2s, 4L, 5n, 1.5f, 1e300d, 1.50m, -0.0d, NaN, -Infinity, null, true, 'a\u0001$"\\\n😀').fold()`,
      "g.inject([1], {1, 2}, [:], [a: 1, (T.id): 2, (3): Direction.OUT], datetime('2020-01-01T00:00:00+02:00'))",
      "g.inject(UUID('f47af10b-58cc-4372-a567-0f02b2f3d479'))",
      "g.withSack(1, sum).withStrategies(new SubgraphStrategy(vertices: hasLabel('person'))).V().sack().sum()",
      "g.V(1).valueMap('age').with(WithOptions.tokens, WithOptions.ids)",
      "g.V(1).outE().inV().path()",
      "g.withComputer().V().pageRank().count()",
      "g.E().hasLabel('knows').subgraph('s').cap('s').next()",
      "g.V().hasLabel('software').values('lang').toSet()",
      "g.V(1).out('likes').hasNext()",
      "g.withSack('a').V(1).sack('b').sack()",
    ]) {
      assert.deepEqual(ask(script), run(["-graph", "modern", "-e", script]), script);
    }
  });

  it("shows a profile as the usual table", () => {
    assert.match(
      ask("g.V().where(out()).profile()").stdout,
      /^TinkerGraphStep\(vertex,\[\]\) +6 +6 .*^ {2}VertexStep/ms,
    );
  });

  it("writes only with -write", () => {
    const script = "g.addV('a'); g.addV('b'); g.V().count()";
    assert.match(ask(script, "-source", "scratch").stderr, /not sent/);
    assert.equal(ask(script, "-source", "scratch", "-write").stdout, "==>2\n");
  });

  it("reports the server's refusals", () => {
    const unsigned = ["--server", server.url, "-e", "g.V()"];
    assert.match(run(unsigned).stderr, /asks for a user name/);
    assert.match(run([...unsigned, "-user", USER], "wrong").stderr, /did not accept the credentials \(401\)/);
    assert.match(ask("g.V().fail('on purpose')").stderr, /\(595\): on purpose/);
    assert.match(ask("g.V()", "-source", "nowhere").stderr, /\(499\)/);
    assert.match(
      ask("g.inject(1).repeat(identity())", "-timeout", "1s").stderr,
      /ran out of time \(598\)|did not answer within 1s/,
    );
  });

  for (const [name, steps] of Object.entries(PROGRAMS)) {
    it(`gives the official client what the engine gives it: ${name}`, async (t) => {
      const authenticator = new gremlin.driver.auth.PlainTextSaslAuthenticator(USER, PASSWORD);
      const connection = new gremlin.driver.DriverRemoteConnection(server.url, { authenticator });
      const client = new gremlin.driver.Client(server.url, { authenticator });
      t.after(() => Promise.all([connection.close(), client.close()]));
      await steps(gremlin.process.AnonymousTraversalSource.traversal().with_(connection), client);
    });
  }
});
