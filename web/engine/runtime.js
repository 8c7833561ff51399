// The engine as a plain object, with no DOM and no worker, so that Node can use it too.
import "go:wasm_exec";
import { Queue } from "./queue.js";

/** @import { GraphFile, Operations } from "./protocol.js" */

/**
 * What wasm/main.go hands over once it has started.
 * @typedef {object} Exports
 * @property {(session: number, op: string, args: string, files: GraphFile[], done: Done) => void} call
 * @property {(session: number) => void} stop
 * @typedef {(failure: string, reply: string, files: GraphFile[]) => void} Done
 */

/**
 * @typedef {object} Runtime
 * @property {<Op extends keyof Operations>(session: number, op: Op, args: Operations[Op][0]) => Promise<Operations[Op][1]>} call
 *   Calls on one session take turns. Calls on different sessions interleave.
 * @property {(session: number) => void} stop Ends the session's run, and those waiting behind it.
 * @property {Promise<void>} exited Settles if the engine dies.
 */

/**
 * Lets waiting messages in before resuming. A timer would do, but browsers delay nested timers by 4 ms.
 * @param {() => void} resume
 */
function breathe(resume) {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    resume();
  };
  port2.postMessage(null);
}

/** What a call fails with when it takes the engine past its size. The runtime is then of no further use. */
export class OutOfMemory extends Error {}

/**
 * Ends the engine when its memory has grown too large. Go reports each growth before it touches the new pages.
 * @param {Go} go
 * @param {number} mostBytes
 */
function capMemory(go, mostBytes) {
  const imports = /** @type {Record<string, Function>} */ (go.importObject.gojs);
  const noteGrowth = imports["runtime.resetMemoryDataView"];
  imports["runtime.resetMemoryDataView"] = (/** @type {number} */ stack) => {
    noteGrowth(stack);
    if (go.mem.byteLength <= mostBytes) return;
    // A timer would wake the dead engine, and keep its memory alive until then.
    for (const timer of go._scheduledTimeouts.values()) clearTimeout(timer);
    throw new OutOfMemory();
  };
}

/**
 * @param {WebAssembly.Module} module the compiled engine
 * @param {number} [mostBytes] a cap on its memory, for a host whose calls never yield
 * @returns {Promise<Runtime>}
 */
export async function startRuntime(module, mostBytes) {
  const go = new Go();
  if (mostBytes) capMemory(go, mostBytes);
  const instance = await WebAssembly.instantiate(module, go.importObject);
  /** @type {{breathe: typeof breathe, exports?: Exports}} */
  const host = { breathe };
  // main() reads this global and fills in exports before go.run() first yields.
  Reflect.set(globalThis, "gremlinHost", host);
  const exited = go.run(instance);
  Reflect.deleteProperty(globalThis, "gremlinHost");
  const engine = host.exports;
  if (!engine) throw new Error("The engine did not start.");

  /** @type {Map<number, {queue: Queue, stops: number}>} */
  const sessions = new Map();
  return {
    exited,
    stop(id) {
      const session = sessions.get(id);
      if (session) session.stops++;
      engine.stop(id);
    },
    call(id, op, args) {
      const session = sessions.get(id) ?? { queue: new Queue(), stops: 0 };
      sessions.set(id, session);
      if (op === "close") sessions.delete(id);
      const { files = [], ...rest } = /** @type {{files?: GraphFile[]}} */ (args);
      const stopsBefore = session.stops;
      const send = () =>
        new Promise((resolve, reject) => {
          const request = JSON.stringify({ ...rest, stopped: session.stops > stopsBefore });
          engine.call(id, op, request, files, (failure, reply, written) => {
            if (failure) reject(new Error(failure));
            else resolve(written.length ? { ...JSON.parse(reply), files: written } : JSON.parse(reply));
          });
        });
      return session.queue.add(send);
    },
  };
}
