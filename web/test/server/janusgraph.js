// The page and the command line against a real JanusGraph 1.1.0, which has Gremlin 3.7 and its Graph of the Gods.
// It is too slow for every run of the tests: npm run test:janusgraph
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { join } from "node:path";
import { expect, test } from "../playground.js";
import { startJanusGraph } from "./gremlin-server.js";

let server;
test.beforeAll(async () => {
  test.setTimeout(600_000);
  server = await startJanusGraph();
  const cwd = new URL("../../..", import.meta.url);
  execFileSync("go", ["build", "-o", join(server.folder, "gremlin"), "./cmd/gremlin"], { cwd });
});
test.afterAll(() => server?.stop());

function run(input, ...flags) {
  const args = ["run", "-timeout", "1m", "-dialect", "3.7", ...flags];
  return spawnSync(join(server.folder, "gremlin"), args, { input, encoding: "utf8" });
}
const ask = (script, ...flags) => run(script, "-server", server.url, ...flags);

async function send(playground, query) {
  await playground.type(query);
  await playground.choose("More", "Run on a server");
  await playground.page.getByLabel("Address of").fill(server.url);
  await playground.button("Connect and run").click();
}

test("a part of the server's graph is fetched and stepped through", async ({ playground }) => {
  await playground.open("g.V().count()", "modern", "&dialect=3.7");
  await send(playground, 'g.V().has("name", "hercules").repeat(outE().subgraph("part").inV()).times(2).cap("part")');
  await playground.button("Open it in the playground").click();
  // Hercules has five edges. Jupiter adds four, and Cerberus one.
  await expect(playground.graphSize).toHaveText("11 vertices, 10 edges");

  await playground.run('g.V().has("name", "hercules").outE("battled").has("time", gt(1)).inV().values("name").order()');
  await expect(playground.results).toHaveText(["==>cerberus", "==>hydra"]);
  await playground.goTo(0);
  const sentences = [];
  while ((await playground.time.inputValue()) !== (await playground.time.getAttribute("max"))) {
    await playground.step();
    sentences.push(await playground.sentence.innerText());
  }
  expect(sentences.join("\n")).toMatch(/battled.*nemean.*dropped/);
});

test("a request that is too large is reported as such", async ({ playground }) => {
  // A browser compresses what it sends, and the server counts the compressed bytes.
  const noise = Array.from({ length: 3000 }, (_, i) => createHash("sha256").update(String(i)).digest("base64"));
  const large = `g.inject("${noise.join("")}").count()`;
  expect(ask(large).stderr).toMatch(/request of \d+ bytes/);
  await playground.open("g.V().count()", "modern", "&dialect=3.7");
  await send(playground, large);
  await expect(playground.error).toContainText(/request of \d+ bytes/);
});

test("3.7's spellings and final methods are sent", () => {
  for (const [script, printed] of [
    ["g.V().none()", ""],
    ["g.withComputer().V().count()", "==>12\n"],
    ["g.withoutStrategies(CountStrategy).V().count()", "==>12\n"],
    ["g.V().hasLabel('god').label().toSet()", "==>god\n"],
    ["g.V().has('name', 'zeus').hasNext()", "==>false\n"],
    ["g.withSack('a').V().has('name', 'pluto').sack('b').sack()", "==>b\n"],
    ["g.V().hasLabel('god').store('x').by(label).cap('x').count(local)", "==>3\n"],
  ]) {
    const { status, stdout, stderr } = ask(script);
    expect([status, stdout], `${script}\n${stderr}`).toEqual([0, printed]);
  }
  expect(ask("g.V().none()", "-dialect", "3.8").stderr).toContain("JanusGraph 1.x has Gremlin 3.7");
});

test("values mean the same in Groovy as in the grammar", () => {
  const values = String.raw`1b, -2s, 4L, 5n, 1.5f, 1e300d, 1.50m, NaN, -Infinity, null, 'a\u0001$x"\\\n😀', [a: 1, (T.id): [2]]`;
  const inGrammar = ask(`g.inject(${values})`);
  expect(inGrammar.stdout).toBe(run(`g.inject(${values})`).stdout);
  expect(ask(`g.withoutStrategies(CountStrategy).inject(${values})`).stdout).toBe(inGrammar.stdout);
});

test("a write is sent only when confirmed, wherever it stands", () => {
  const hidden = "g.withStrategies(new SubgraphStrategy(vertices: __.sideEffect(drop()))).V().count()";
  expect(ask(hidden).stderr).toContain("not sent");
  expect(ask("g.V().count()").stdout).toBe("==>12\n");
  const paper =
    "g.V().has('name', 'pluto').as('a').out('pet').addOutE('lives', 'a', 'reason', 'test').values('reason')";
  expect(ask(paper, "-write").stdout).toBe("==>test\n");
  expect(ask("g.E().has('reason', 'test').drop()", "-write").status).toBe(0);
});
