import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "./playground.js";

test("the first screen loads at most 250 kB of scripts and styles, gzipped", async ({ playground, context, page }) => {
  const paths = new Set();
  context.on("request", (request) => paths.add(new URL(request.url()).pathname));
  await playground.open();
  await page.waitForLoadState("networkidle");
  const files = [...paths].filter((path) => /\.(js|css)$/.test(path));
  const sizes = files.map(
    (path) => gzipSync(readFileSync(new URL(`../../dist${path}`, import.meta.url)), { level: 9 }).length,
  );
  const bytes = sizes.reduce((sum, size) => sum + size, 0);
  console.log(`The first screen loads ${bytes} bytes in ${files.length} files.`);
  expect(files).toContain("/app.js");
  expect(bytes).toBeLessThanOrEqual(250_000);
});
