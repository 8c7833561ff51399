// Lets a page fetch its scripts' chunks with the scripts, rather than a round trip later.
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";

/**
 * Adds a modulepreload link for each chunk that a page's scripts import at once.
 * @param {string} page its path
 * @param {import("esbuild").Metafile} metafile
 * @param {string} root what the metafile's paths are relative to
 */
export function preloadChunks(page, { outputs }, root) {
  const html = readFileSync(page, "utf8");
  const folder = dirname(page);
  const imports = new Map(Object.entries(outputs).map(([path, output]) => [resolve(root, path), output.imports]));
  const scripts = [...html.matchAll(/<script type="module" src="(.+?)"/g)].map(([, src]) => resolve(folder, src));
  const needed = new Set(scripts);
  for (const script of needed) {
    for (const { kind, path } of imports.get(script) ?? []) {
      if (kind === "import-statement") needed.add(resolve(root, path));
    }
  }
  const links = [...needed]
    .slice(scripts.length)
    .map((chunk) => `  <link rel="modulepreload" href="${relative(folder, chunk).replaceAll(sep, "/")}" />\n  `);
  writeFileSync(page, html.replace("</head>", `${links.join("")}</head>`));
}
