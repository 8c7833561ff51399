// What a visitor downloads, gzipped. It reads dist/, so build first.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

const dist = new URL("../../../dist/", import.meta.url).pathname;
const assets = (pattern) =>
  readdirSync(join(dist, "assets"))
    .filter((name) => pattern.test(name))
    .map((name) => `assets/${name}`);

function check(t, files, most) {
  const bytes = files.reduce((sum, file) => sum + gzipSync(readFileSync(join(dist, file)), { level: 9 }).length, 0);
  t.diagnostic(`${bytes} bytes`);
  assert.ok(bytes > 0 && bytes <= most, `${files} come to ${bytes} bytes; the most allowed is ${most}`);
}

test("the engine", (t) => check(t, assets(/\.wasm$/), 1_800_000));

test("the page's scripts and styles, with all that it loads later", (t) =>
  check(t, ["app.js", "style.css", ...assets(/\.js$/)], 250_000));
