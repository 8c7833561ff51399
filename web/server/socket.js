// Carries one query's frames between the engine, which speaks the protocol, and a server's WebSocket.

/** @import { Session } from "../engine/client.js" */
/** @import { Operations } from "../engine/protocol.js" */
/** @typedef {Operations["hear"][1] & {run: object}} Answer */

const MESSAGE_TOO_BIG = 1009;

/**
 * Opens a connection for this query alone, and never tries twice.
 * @param {Session} session
 * @param {string} address
 * @param {Operations["ask"][0]} query
 * @param {AbortSignal} signal
 * @returns {Promise<Answer>}
 */
export async function askServer(session, address, query, signal) {
  const opening = await session.call("ask", query);
  signal.throwIfAborted();
  const started = performance.now();
  const socket = new WebSocket(address);
  socket.binaryType = "arraybuffer";
  const send = (/** @type {Uint8Array} */ bytes) => socket.send(/** @type {Uint8Array<ArrayBuffer>} */ (bytes));
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  try {
    /** @type {Answer} */
    const answer = await new Promise((resolve, reject) => {
      // The engine hears these in order. What comes after the end fails there, when the promise has already settled.
      const tell = (/** @type {Operations["hear"][0]} */ news) =>
        session.call("hear", news).then((heard) => {
          if (heard.run) resolve({ ...heard, run: heard.run });
          else if (heard.files.length) send(heard.files[0].bytes);
        }, reject);
      // When WebKit blocks ws:// on an https page, it fires error and never close.
      socket.onclose = socket.onerror = () => tell({ lost: "unreachable" });
      socket.onopen = () => {
        socket.onerror = null;
        socket.onclose = ({ code }) => tell({ lost: code === MESSAGE_TOO_BIG ? "oversized" : "dropped" });
        send(opening.files[0].bytes);
      };
      socket.onmessage = ({ data }) => {
        const bytes = typeof data === "string" ? new TextEncoder().encode(data) : new Uint8Array(data);
        tell({ files: [{ name: "", bytes }] });
      };
      signal.addEventListener("abort", () => tell({ lost: "stopped" }));
      timer = setTimeout(
        () => tell({ lost: socket.readyState === WebSocket.OPEN ? "late" : "unreachable" }),
        opening.patienceMs,
      );
    });
    Object.assign(answer.run, { server: address, ms: performance.now() - started });
    return answer;
  } finally {
    clearTimeout(timer);
    socket.onclose = socket.onerror = socket.onmessage = null;
    socket.close();
  }
}
