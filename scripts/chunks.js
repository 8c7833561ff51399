// Has the first screen's scripts come in few files, and all at once.
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";

/**
 * esbuild makes a chunk for each set of entry points that share a module, and counts each import() as one. That would cut
 * the first screen into dozens of files. This tells it that whatever is loaded later needs all that is loaded first.
 * @param {string} first the path of the module that imports the first screen
 * @returns {import("esbuild").Plugin}
 */
export function keepTogether(first) {
  return {
    name: "keep-together",
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, async ({ kind, path, resolveDir }) => {
        if (kind !== "dynamic-import") return;
        const found = await bundler.resolve(path, { kind: "import-statement", resolveDir });
        return { errors: found.errors, path: relative(dirname(first), found.path), namespace: "later" };
      });
      bundler.onLoad({ filter: /./, namespace: "later" }, ({ path }) => ({
        contents: `import ${JSON.stringify(first)}; export * from ${JSON.stringify(resolve(dirname(first), path))};`,
        resolveDir: dirname(first),
      }));
    },
  };
}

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
