// Builds dist/: the engine, the worker, the page, the course and the samples. It needs Go and the npm packages.
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import { writeAirports } from "./airports.js";
import { keepTogether, preloadChunks } from "./chunks.js";
import { writeCourse } from "./course.js";
import { buildEngine, goRoot } from "./engine.js";
import { writeLicenses } from "./licenses.js";
import { writeServiceWorker } from "./offline.js";
import { writeReference } from "./reference.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

/** Modules that pages load by name. What they share goes into hashed chunks under assets/. */
const ENTRY_POINTS = {
  boot: "web/boot.js",
  app: "web/app.js",
  widget: "web/embed/widget.js",
  frame: "web/embed/frame.js",
  "course/course": "web/course/course.js",
  "steps/reference": "web/reference/reference.js",
};
const STATIC_FILES = [
  "web/index.html",
  "web/style.css",
  "web/icon.svg",
  "web/embed/embed.html",
  "web/embed/frame.css",
  "web/api/_headers",
];

/** @type {Set<string>} every file that has gone into a bundle */
const sources = new Set();

/** @param {import("esbuild").BuildOptions} options */
async function bundle(options) {
  const { metafile, outputFiles = [] } = await build({
    absWorkingDir: root,
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    alias: { "go:wasm_exec": join(goRoot, "lib/wasm/wasm_exec.js") },
    ...options,
    metafile: true,
  });
  for (const path of Object.keys(metafile.inputs)) sources.add(path);
  return { metafile, outputFiles };
}

/**
 * Imports a style sheet as minified text, for a shadow root.
 * @type {import("esbuild").Plugin}
 */
const stylesAsText = {
  name: "styles-as-text",
  setup(bundler) {
    bundler.onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const { outputFiles } = await build({ entryPoints: [path], bundle: true, minify: true, write: false });
      return { contents: outputFiles[0].text, loader: "text" };
    });
  },
};

/**
 * Writes a file under a name that changes with its content, so that a page never meets another version's engine.
 * @param {string} name
 * @param {string} extension
 * @param {Uint8Array} content
 */
function writeHashed(name, extension, content) {
  const path = `assets/${name}-${createHash("sha256").update(content).digest("hex").slice(0, 10)}.${extension}`;
  writeFileSync(join(dist, path), content);
  return path;
}

/**
 * Records each sample graph's drawing, which the page shows while the engine downloads.
 * @param {Uint8Array<ArrayBuffer>} engine
 * @param {string} scratch
 */
async function writePreviews(engine, scratch) {
  const outfile = join(scratch, "runtime.mjs");
  await bundle({ entryPoints: ["web/engine/runtime.js"], outfile });
  /** @type {typeof import("../web/engine/runtime.js")} */
  const { startRuntime } = await import(pathToFileURL(outfile).href);
  const runtime = await startRuntime(await WebAssembly.compile(engine));
  mkdirSync(join(dist, "samples/previews"));
  for (const graph of JSON.parse(readFileSync(join(dist, "samples/index.json"), "utf8")).graphs) {
    const read = (/** @type {string} */ path) => ({
      name: basename(path),
      bytes: readFileSync(join(dist, "samples", path)),
    });
    const { error, drawing, summary } = await runtime.call(1, "load", { files: graph.files.map(read) });
    if (error) throw new Error(`The sample graph ${graph.name} does not load: ${error.message}`);
    writeFileSync(join(dist, `samples/previews/${graph.name}.json`), JSON.stringify({ drawing, summary }));
  }
}

/**
 * Builds dist/api/, which programs import. Each module stands alone and spells out the engine's address,
 * so that other bundlers can follow it.
 * @param {string} engine its path in dist/
 */
async function writeApi(engine) {
  await bundle({
    entryPoints: ["engine", "node", "remote", "cloudflare"].map((name) => `web/api/${name}.js`),
    outdir: join(dist, "api"),
    keepNames: true,
    define: { ENGINE_PATH: JSON.stringify(`../${engine}`) },
    external: ["gremlin", "node:*"],
    plugins: [
      {
        name: "engine-module",
        setup: (bundler) => bundler.onResolve({ filter: /^engine:/ }, () => ({ path: `../${engine}`, external: true })),
      },
    ],
  });
  cpSync(join(root, "web/api/types"), join(dist, "api"), { recursive: true });
}

const scratch = mkdtempSync(join(tmpdir(), "gremlin-playground-"));
try {
  const engine = buildEngine();
  const worker = await bundle({ entryPoints: ["web/engine/worker.js"], write: false });

  rmSync(dist, { recursive: true, force: true });
  mkdirSync(join(dist, "assets"), { recursive: true });
  const files = {
    engine: writeHashed("engine", "wasm", engine),
    engineBytes: engine.length,
    worker: writeHashed("worker", "js", worker.outputFiles[0].contents),
  };
  const { metafile } = await bundle({
    entryPoints: ENTRY_POINTS,
    outdir: dist,
    splitting: true,
    chunkNames: "assets/chunk-[hash]",
    define: { BUILD: JSON.stringify(files) },
    plugins: [stylesAsText, keepTogether(join(root, "web/workbench.js"))],
  });
  // Built apart, so that it shares no chunk and a host page fetches nothing else until a widget is in view.
  const loader = { entryPoints: ["web/embed/embed.js"], external: ["./widget.js"], plugins: [stylesAsText] };
  await bundle({ ...loader, outdir: dist });
  for (const file of STATIC_FILES) cpSync(join(root, file), join(dist, basename(file)));
  for (const page of ["index.html", "embed.html"]) preloadChunks(join(dist, page), metafile, root);
  cpSync(join(root, "samples"), join(dist, "samples"), {
    recursive: true,
    filter: (path) => !/\.go$|[\\/]samples[\\/]course$/.test(path),
  });
  writeAirports(join(dist, "samples/airports"));
  await writeApi(files.engine);
  await writePreviews(engine, scratch);
  writeCourse(join(dist, "course"));
  writeReference(join(dist, "steps"));
  writeLicenses(root, dist, sources);
  await writeServiceWorker(dist);
  console.log(`Built ${relative(process.cwd(), dist) || "."}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
