// The size of the engine, gzipped. It reads dist/, so build first. weight.spec.js weighs the page's scripts.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

const assets = new URL("../../../dist/assets/", import.meta.url);

test("the engine is within 1.8 MB", (t) => {
  const engines = readdirSync(assets).filter((name) => name.endsWith(".wasm"));
  const bytes = engines.reduce(
    (sum, name) => sum + gzipSync(readFileSync(new URL(name, assets)), { level: 9 }).length,
    0,
  );
  t.diagnostic(`${bytes} bytes`);
  assert.ok(bytes > 0 && bytes <= 1_800_000, `it comes to ${bytes} bytes`);
});
