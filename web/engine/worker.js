// The Web Worker that holds the engine. It hears {engine, bytes}, {id, session, op, args} and {stop},
// and says {id, reply}, {id, failure}, {downloaded}, {ready}, {heard} and {died}.
import { startRuntime } from "./runtime.js";

/** Each report of progress makes the page render, when it has better things to do. */
const REPORT_EVERY_MS = 250;

/** @type {Promise<import("./runtime.js").Runtime>} */
let runtime;

/**
 * Reports how much of a download has come, until it is told to stop.
 * @param {ReadableStream<Uint8Array>} body
 * @param {number} total
 */
function watch(body, total) {
  const reader = body.getReader();
  let done = 0;
  const count = async () => {
    for (let part = await reader.read(); !part.done; part = await reader.read()) done += part.value.length;
  };
  let counting = false;
  const timer = setInterval(() => {
    if (done) postMessage({ downloaded: done / total });
    // Counting takes time, which a quick download is spared. The compiler reports a broken one.
    if (!counting) count().catch(() => {});
    counting = true;
  }, REPORT_EVERY_MS);
  return () => {
    clearInterval(timer);
    reader.cancel().catch(() => {});
  };
}

/**
 * Compiles the engine while it downloads, whatever content type the host gives it.
 * @param {string} url
 * @param {number} total its size, uncompressed
 */
async function download(url, total) {
  const response = await fetch(url);
  const copy = response.clone().body;
  if (!response.ok || !copy) throw new Error(`${url} answered ${response.status}`);
  const headers = { "Content-Type": "application/wasm" };
  const typed = response.headers.get("Content-Type") === headers["Content-Type"];
  const stopWatching = watch(copy, total);
  return WebAssembly.compileStreaming(typed ? response : new Response(response.body, { headers })).finally(
    stopWatching,
  );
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
