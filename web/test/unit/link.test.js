import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { readLink, writeLink } from "../../page/link.js";

const packed = (work) => `#v1=${deflateSync(JSON.stringify(work)).toString("base64url")}`;
const bytes = (text) => new TextEncoder().encode(text);

test("a query keeps its plus signs and equals signs", async () => {
  assert.equal((await readLink("#graph=modern&q=x=1+2%0Ag.V(x)")).query, "x=1+2\ng.V(x)");
});

test("a fragment that asks for nothing is no link", async () => {
  assert.equal(await readLink(""), undefined);
  assert.equal(await readLink("#top"), undefined);
});

test("links of version 1 still open", async () => {
  const links = JSON.parse(readFileSync(new URL("../fixtures/links-1.json", import.meta.url), "utf8"));
  assert.equal(links.length, 6);
  for (const { fragment, means } of links) {
    const plain = JSON.stringify(await readLink(fragment), (_, v) =>
      v instanceof Uint8Array ? Buffer.from(v).toString("latin1") : v,
    );
    assert.deepEqual(JSON.parse(plain), means);
  }
});

test("a packed link keeps every byte and option", async () => {
  const files = [
    { name: "é.csv", bytes: bytes("\ufeffsource,target\r\n😀,b") },
    { name: "utf-16.csv", bytes: Uint8Array.of(0xff, 0xfe, 0x61, 0) },
  ];
  const options = { dialect: "2015", schedule: "computer", optimize: true, partitions: 2, limits: { seconds: 5 } };
  const link = { graph: { files }, query: 'g.inject("\ud800 &#%")', options, moment: 0, debugging: true, view: "flow" };
  const fragment = await writeLink(link);
  assert.match(fragment, /^#v1=[\w-]+$/);
  assert.deepEqual(await readLink(fragment), { ...link, graphFile: undefined });
});

test("a link that is cut or altered anywhere is reported, never misread", async () => {
  const fragment = await writeLink({ graph: { sample: "modern" }, query: "g.V().count()", options: {} });
  await assert.rejects(readLink("#q=g.V(%2"), /damaged/);
  for (let at = 4; at < fragment.length - 1; at++) {
    await assert.rejects(readLink(fragment.slice(0, at)), /damaged/);
    const altered = fragment.slice(0, at) + (fragment[at] === "A" ? "g" : "A") + fragment.slice(at + 1);
    // A few bits are padding, and change nothing.
    const read = await readLink(altered).catch((error) => assert.match(error.message, /damaged/));
    if (read) assert.deepEqual(read, await readLink(fragment));
  }
});

test("a link survives a line break and the full stop after it", async () => {
  const fragment = packed({ query: "g.E()" });
  assert.equal((await readLink(`${fragment.slice(0, 9)}%0A${fragment.slice(9)}).`)).query, "g.E()");
});

test("content of the wrong shape is damage", async () => {
  const shapes = [null, [], "g", { query: 1 }, { files: [{}] }, { files: "x" }, { options: { limits: null } }];
  for (const work of shapes) await assert.rejects(readLink(packed(work)), /damaged/);
});

test("a later version is named as such", async () => {
  await assert.rejects(readLink("#v2=abc"), /later version/);
});

test("a graph that does not fit gives no link", async () => {
  const noise = createHash("shake256", { outputLength: 30_000 }).update("seed").digest();
  assert.equal(await writeLink({ graph: { files: [{ name: "a", bytes: noise }] }, options: {} }), undefined);
});
