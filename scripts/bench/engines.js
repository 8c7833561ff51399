// The three engines of the benchmark, behind one interface. Each times a script itself, without loading or encoding.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "@playwright/test";

/**
 * @typedef {object} Engine
 * @property {string} name
 * @property {number} warmUps how many times the usual warm-up it gets, by how long its compiler takes to settle
 * @property {(files: string[]) => Promise<unknown>} load
 * @property {(script: string, times: number) => Promise<string[]>} run runs back to back, and gives replies of gremlin batch
 * @property {() => unknown} close
 */

/**
 * Starts a program that answers each line of JSON with a line.
 * @param {string} command
 * @param {string[]} args
 */
function converse(command, args) {
  const child = spawn(command, args, { stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    /** @param {object} request */
    async ask(request, times = 1) {
      child.stdin.write(`${JSON.stringify(request)}\n`.repeat(times));
      const replies = [];
      while (replies.length < times) {
        const { value, done } = await lines.next();
        if (done) throw new Error(`${command} ended.`);
        replies.push(value);
      }
      return replies;
    },
    close: () => child.stdin.end(),
  };
}

/** @returns {Engine} */
export function nativeGo() {
  execFileSync("go", ["build", "-o", ".tools/gremlin", "./cmd/gremlin"], { stdio: "inherit" });
  const { ask, close } = converse(".tools/gremlin", ["batch"]);
  /** @type {string[]} */
  let graph = [];
  return {
    name: "native Go",
    warmUps: 0,
    load: async (files) => (graph = files),
    run: (script, times) => ask({ graph, script }, times),
    close,
  };
}

/**
 * Returns nothing if Java or Maven is missing, or the registry refuses TinkerGraph.
 * @param {(files: string[]) => Promise<Buffer>} asGraphSON
 * @param {string[]} index the vertex keys to index
 * @returns {Engine | undefined}
 */
export function tinkerGraph(asGraphSON, index) {
  const jars = join(process.cwd(), ".tools/tinkergraph");
  try {
    const fetchJars = [
      "-q",
      "-f",
      "scripts/bench/tinkergraph",
      "dependency:copy-dependencies",
      `-DoutputDirectory=${jars}`,
    ];
    execFileSync("mvn", fetchJars, { stdio: "ignore" });
  } catch {
    return undefined;
  }
  const { ask, close } = converse("java", ["-cp", join(jars, "*"), "scripts/bench/tinkergraph/Yardstick.java"]);
  return {
    name: "TinkerGraph",
    warmUps: 2,
    async load(files) {
      const load = join(jars, "graph.json");
      writeFileSync(load, await asGraphSON(files));
      await ask({ load, index });
    },
    run: (script, times) => ask({ script }, times),
    close,
  };
}

/** Serves dist/ and the files to load. Isolating the page gives it a clock fine enough for the shortest queries. */
async function serveIsolated() {
  /** @type {Map<string, Buffer>} */
  const extra = new Map();
  const server = createServer((request, response) => {
    const path = request.url ?? "";
    const asset = path.startsWith("/assets/") && readFileSync(join("dist/assets", basename(path)));
    response.writeHead(200, {
      "Content-Type": path.endsWith(".js") ? "text/javascript" : "text/html",
      "Cross-Origin-Opener-Policy": "same-origin",
      "Cross-Origin-Embedder-Policy": "require-corp",
    });
    response.end(asset || extra.get(path));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    server,
    extra,
    origin: `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}`,
  };
}

/**
 * Runs in the page: starts the product's own worker, and leaves a function that calls it.
 * @param {{worker: string, engine: string}} urls
 */
async function startWorker(urls) {
  const spy = `const real = WebAssembly.instantiate;
    WebAssembly.instantiate = async (...args) => (self.instance = await real(...args));
    await import(${JSON.stringify(urls.worker)});
    postMessage({});`;
  const worker = new Worker(URL.createObjectURL(new Blob([spy], { type: "text/javascript" })), { type: "module" });
  await new Promise((resolve) => {
    worker.onmessage = resolve;
  });
  worker.postMessage({ engine: urls.engine, bytes: 1 });
  Reflect.set(globalThis, "call", (/** @type {string} */ op, /** @type {object} */ args, times = 1) => {
    for (let id = 1; id <= times; id++) worker.postMessage({ id, session: 1, op, args });
    /** @type {unknown[]} */
    const replies = [];
    return new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => {
        if (data.failure || data.died) reject(new Error(data.failure ?? data.died));
        else if (data.id && replies.push(data.reply) === times) resolve(replies);
      };
    });
  });
}

/** The built engine in Chromium. restart gives it a fresh worker, with nothing compiled and no memory used. */
export async function wasmInChromium() {
  const { server, extra, origin } = await serveIsolated();
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-quic"] });
  const page = await browser.newPage();
  const asset = (/** @type {RegExp} */ name) =>
    `${origin}/assets/${readdirSync("dist/assets").find((file) => name.test(file))}`;
  /** @type {(op: string, args: object, times: number) => Promise<string[]>} */
  const filesFrom = (op, args, times) =>
    page.evaluate(
      async ({ op, args, times }) => {
        /** @type {{files: {bytes: Uint8Array}[]}[]} */
        const replies = await Reflect.get(globalThis, "call")(op, args, times);
        return replies.map(({ files }) => new TextDecoder().decode(files[0].bytes));
      },
      { op, args, times },
    );
  const engine = {
    name: "WASM in Chromium",
    warmUps: 1,
    version: browser.version(),
    async restart() {
      await page.goto(origin);
      await page.evaluate(startWorker, { worker: asset(/^worker-.*\.js$/), engine: asset(/\.wasm$/) });
      await engine.run("g.V()");
    },
    /**
     * Loads files as the page does, and returns how many milliseconds that took.
     * @param {(string | Buffer)[]} files
     */
    load(files) {
      const paths = files.map((file, i) => {
        extra.set(`/${i}`, typeof file === "string" ? readFileSync(file) : file);
        return `/${i}`;
      });
      return page.evaluate(async (paths) => {
        const files = [];
        for (const name of paths) files.push({ name, bytes: new Uint8Array(await (await fetch(name)).arrayBuffer()) });
        const start = performance.now();
        const [{ error }] = await Reflect.get(globalThis, "call")("load", { files });
        if (error) throw new Error(error.message);
        return performance.now() - start;
      }, paths);
    },
    run: (/** @type {string} */ script, times = 1, trace = false) =>
      filesFrom("run", { script, trace, forProgram: true }, times),
    /**
     * Runs as the page does, and returns the size of the trace and how long it took to be ready for stepping.
     * @param {string} script
     * @returns {Promise<{events: number, truncated: boolean, ms: number}>}
     */
    debug: (script) =>
      page.evaluate(async (script) => {
        const start = performance.now();
        const [{ events, truncated }] = await Reflect.get(globalThis, "call")("run", { script, trace: true });
        return { events, truncated, ms: performance.now() - start };
      }, script),
    graphSON: async () => Buffer.from((await filesFrom("export", { what: "graph", format: "graphson" }, 1))[0]),
    /** @returns {Promise<number>} */
    megabytes: () =>
      page.workers()[0].evaluate(() => Reflect.get(self, "instance").exports.mem.buffer.byteLength / 2 ** 20),
    async close() {
      await browser.close();
      server.close();
    },
  };
  await engine.restart();
  return engine;
}
