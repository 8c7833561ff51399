// The Cloudflare Worker: POST /api/run from the page's own engine. Cloudflare serves the site's files before it is asked.
import engine from "engine:module";
import { OutOfMemory, startRuntime } from "../engine/runtime.js";

/**
 * @typedef {object} Environment
 * @property {{fetch: (request: Request) => Promise<Response>}} ASSETS
 * @property {string} [ALLOWED_ORIGINS] other sites whose pages may send requests, separated by spaces, or "*"
 * @property {string | number} [WORK_LIMIT]
 */

const LARGEST_BODY = 1 << 20;
/** A refused body is still read up to here. One left unread closes the connection, and the client may miss the answer. */
const LARGEST_DRAINED = 8 * LARGEST_BODY;
/** The clock stands still while a Worker computes, so runs are bounded by work. */
const WORK_LIMIT = 20_000_000;
/** An isolate has 128 MB in all, and the heap holds garbage beside this. */
const MEGABYTES = 16;
/** Reading and planning a large script are outside that count, so the engine as a whole is ended at this size. */
const MOST_MEGABYTES = 96;

/** @type {import("../engine/runtime.js").Runtime | undefined} */
let runtime;
let sessions = 0;

/**
 * @param {number} status
 * @param {string} message
 * @param {string} [limit]
 */
function refusal(status, message, limit) {
  return Response.json({ error: { message, limit } }, { status });
}

/**
 * @param {Request} request
 * @returns {Promise<string | undefined>} nothing if it is too large
 */
async function readBody({ body }) {
  const decoder = new TextDecoder();
  let text = "";
  let size = 0;
  for await (const chunk of /** @type {AsyncIterable<Uint8Array>} */ (/** @type {unknown} */ (body ?? []))) {
    size += chunk.length;
    if (size > LARGEST_DRAINED) break;
    if (size <= LARGEST_BODY) text += decoder.decode(chunk, { stream: true });
  }
  return size > LARGEST_BODY ? undefined : text + decoder.decode();
}

/**
 * @param {string} body
 * @param {Environment} environment
 */
async function run(body, environment) {
  const work = Number(environment.WORK_LIMIT) >= 1000 ? Number(environment.WORK_LIMIT) : WORK_LIMIT;
  const session = ++sessions;
  try {
    // Requests must not wait on each other's promises, so only a runtime that has started is shared.
    runtime ??= await startRuntime(engine, MOST_MEGABYTES << 20);
    const used = runtime;
    const { status, files } = await used.call(session, "serve", { body, work, megabytes: MEGABYTES });
    await used.call(session, "close", {});
    return new Response(/** @type {Uint8Array<ArrayBuffer>} */ (files[0].bytes), {
      status,
      headers: { "Content-Type": "application/json" },
    });
  } catch (error) {
    runtime = undefined; // a trap leaves Go's memory in an unknown state
    if (error instanceof OutOfMemory)
      return refusal(422, `the request needs more than the Worker's ${MOST_MEGABYTES} MB of memory`, "memory");
    return refusal(500, `the engine ended: ${/** @type {Error} */ (error).message}`);
  }
}

/**
 * @param {Request} request
 * @param {Environment} environment
 * @param {boolean} invited
 */
async function answer(request, environment, invited) {
  const body = await readBody(request);
  if (invited && request.method === "OPTIONS")
    return new Response(null, { status: 204, headers: { "Access-Control-Allow-Headers": "Content-Type" } });
  if (request.method !== "POST") {
    const response = refusal(405, "send the request with POST");
    response.headers.set("Allow", "POST");
    return response;
  }
  const origin = request.headers.get("Origin");
  if (origin && !invited && origin !== new URL(request.url).origin)
    return refusal(403, "this server does not answer pages of other sites");
  if (body === undefined) return refusal(413, `the request is larger than the limit of ${LARGEST_BODY} bytes`, "body");
  return run(body, environment);
}

export default {
  /**
   * @param {Request} request
   * @param {Environment} environment
   */
  async fetch(request, environment) {
    if (new URL(request.url).pathname !== "/api/run") return environment.ASSETS.fetch(request);
    const origin = request.headers.get("Origin") ?? "";
    const invited =
      Boolean(origin) && (environment.ALLOWED_ORIGINS ?? "").split(" ").some((site) => site === origin || site === "*");
    const response = await answer(request, environment, invited);
    if (invited) response.headers.set("Access-Control-Allow-Origin", origin);
    response.headers.set("Vary", "Origin");
    response.headers.set("Cache-Control", "no-store");
    response.headers.set("X-Content-Type-Options", "nosniff");
    return response;
  },
};
