// The Worker as wrangler.json deploys it, in Cloudflare's own runtime on loopback.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { Miniflare } from "miniflare";

const root = fileURLToPath(new URL("../../../", import.meta.url));
const config = JSON.parse(readFileSync(`${root}wrangler.json`, "utf8"));
const worker = new Miniflare({
  cf: false, // or it asks Cloudflare for a description of this machine
  host: "127.0.0.1",
  modules: true,
  modulesRoot: root,
  modulesRules: [{ type: "CompiledWasm", include: ["**/*.wasm"] }],
  scriptPath: root + config.main,
  compatibilityDate: config.compatibility_date,
  assets: {
    directory: root + config.assets.directory,
    binding: config.assets.binding,
    routerConfig: { has_user_worker: true },
  },
  bindings: { ALLOWED_ORIGINS: "https://friend.test", WORK_LIMIT: 2_000_000 },
});
after(() => worker.dispose());

const site = await worker.ready;
const post = (body, headers) =>
  fetch(new URL("/api/run", site), { method: "POST", body: JSON.stringify(body), headers });
const COUNT = { graph: "modern", script: "g.V().count()" };
const SIX = [{ value: { "@type": "g:Int64", "@value": 6 }, bulk: 1 }];

test("it serves the site, to other origins too", async () => {
  assert.match(await (await fetch(site)).text(), /<gremlin-workbench/);
  const engine = readdirSync(`${root}dist/assets`).find((name) => name.endsWith(".wasm"));
  const { headers } = await fetch(new URL(`/assets/${engine}`, site), { method: "HEAD" });
  assert.deepEqual(
    [headers.get("Content-Type"), headers.get("Access-Control-Allow-Origin")],
    ["application/wasm", "*"],
  );
  assert.equal((await fetch(new URL("/nothing", site))).status, 404);
});

test("it answers good queries among runaways, and keeps nothing", async () => {
  const bodies = [
    COUNT,
    { script: "g.inject(1).repeat(identity())" },
    { graph: "modern", script: "g.V().drop()" },
    COUNT,
    { graph: "g.addV().repeat(identity())", script: "g.V()" },
    COUNT,
  ];
  const replies = await Promise.all(bodies.map(async (body) => (await post(body)).json()));
  assert.deepEqual(
    replies.map((reply) => reply.results ?? reply.error.limit),
    [SIX, "work", [], SIX, "work", SIX],
  );
});

test("it refuses what the Go server refuses", async () => {
  for (const [status, body, headers] of [
    [422, { graph: "modern", script: "g.V().otu()" }],
    [400, { graph: "dist/samples/graphs/modern.gremlin", script: "g.V()" }],
    [413, { script: " ".repeat(1 << 20) }],
    [403, COUNT, { Origin: "https://other.test" }],
  ]) {
    const response = await post(body, headers);
    assert.deepEqual([response.status, typeof (await response.json()).error.message], [status, "string"]);
  }
  assert.equal((await post(COUNT, { Origin: site.origin })).status, 200);
  const invited = await post(COUNT, { Origin: "https://friend.test" });
  assert.deepEqual([invited.status, invited.headers.get("Access-Control-Allow-Origin")], [200, "https://friend.test"]);
});

test("a refusal leaves the connection fit for the next request", async () => {
  for (let i = 0; i < 40; i++) {
    const large = await post({ script: " ".repeat((1 + (i % 3)) << 20) });
    const foreign = await large.json().then(() => post(COUNT, { Origin: "https://other.test" }));
    const good = await foreign.json().then(() => post(COUNT));
    assert.deepEqual([large.status, foreign.status, (await good.json()).results], [413, 403, SIX]);
  }
});

test("a request that would outgrow the isolate is ended, and the next is answered", async () => {
  for (const script of [
    `g.inject(${"1,".repeat(500_000)}1)`,
    `a = out(); ${"a = union(a, a); ".repeat(17)}g.V().map(a)`,
  ]) {
    const response = await post({ graph: "modern", script });
    assert.deepEqual([response.status, (await response.json()).error.limit], [422, "memory"]);
    assert.deepEqual((await (await post(COUNT)).json()).results, SIX);
  }
});
