// Writes the service worker, last of all, since it lists every other file and changes whenever one does.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** No page asks for these, and a host may keep some of them to itself, which would fail the whole download. */
const NOT_FOR_PAGES = /^(sw\.js$|api\/|_)|\.(gz|br|md)$/;

/** @param {string} dist */
export async function writeServiceWorker(dist) {
  const files = readdirSync(dist, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(dist, name)).isFile())
    .map((name) => name.replaceAll(sep, "/"))
    .filter((name) => !NOT_FOR_PAGES.test(name))
    .sort();
  const hash = createHash("sha256");
  for (const file of files) hash.update(file).update(readFileSync(join(dist, file)));
  await build({
    entryPoints: [fileURLToPath(new URL("../web/offline/sw.js", import.meta.url))],
    outfile: join(dist, "sw.js"),
    minify: true,
    define: { RELEASE: JSON.stringify({ version: hash.digest("hex").slice(0, 16), files }) },
  });
}
