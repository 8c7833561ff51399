// The Web Worker that holds the engine. It hears {engine, bytes}, {id, session, op, args} and {stop},
// and says {id, reply}, {id, failure}, {downloaded}, {ready}, {heard} and {died}.
import { startRuntime } from "./runtime.js";

/** Each report of progress makes the page render, when it has better things to do. */
const REPORT_EVERY_MS = 100;

/** @type {Promise<import("./runtime.js").Runtime>} */
let runtime;

/**
 * Compiles the engine while it downloads, whatever content type the host gives it.
 * @param {string} url
 * @param {number} total its size, uncompressed
 */
async function download(url, total) {
  const response = await fetch(url);
  if (!response.ok || !response.body) throw new Error(`${url} answered ${response.status}`);
  let [done, reported] = [0, performance.now()];
  const counter = new TransformStream({
    transform(chunk, stream) {
      done += chunk.length;
      stream.enqueue(chunk);
      if (performance.now() - reported < REPORT_EVERY_MS) return;
      reported = performance.now();
      postMessage({ downloaded: done / total });
    },
  });
  const headers = { "Content-Type": "application/wasm" };
  return WebAssembly.compileStreaming(new Response(response.body.pipeThrough(counter), { headers }));
}

/** @param {unknown} cause */
function die(cause) {
  postMessage({ died: cause instanceof Error ? cause.message : "it ran out of memory" });
}

addEventListener("message", async ({ data }) => {
  if (data.engine) {
    runtime = download(data.engine, data.bytes).then(startRuntime);
    runtime.then((started) => {
      postMessage({ ready: true });
      started.exited.then(die, die);
    }, die);
  } else if (data.stop) {
    postMessage({ heard: data.stop });
    (await runtime).stop(data.stop);
  } else {
    try {
      postMessage({ id: data.id, reply: await (await runtime).call(data.session, data.op, data.args) });
    } catch (error) {
      // A trap leaves Go's memory in an unknown state.
      if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) die(error);
      else postMessage({ id: data.id, failure: /** @type {Error} */ (error).message });
    }
  }
});
