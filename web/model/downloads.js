// Fetches the sample graphs that stay with their publishers. Their addresses name a commit, so a copy never goes stale.
import { fetchFile } from "./files.js";

/** @import { GraphFile } from "../engine/protocol.js" */

/** A browser may have no cache to give, or no room in it. Then the file is fetched each time. */
async function openCache() {
  return globalThis.caches?.open("gremlin-playground-downloads").catch(() => undefined);
}

/**
 * @param {string} address
 * @param {AbortSignal} [signal]
 * @returns {Promise<GraphFile>}
 */
export async function download(address, signal) {
  const cache = await openCache();
  const kept = await cache?.match(address);
  if (kept) return { name: address.replace(/.*\//, ""), bytes: new Uint8Array(await kept.arrayBuffer()) };
  const { name, bytes } = await fetchFile(address, signal).catch((error) => {
    throw signal?.aborted ? error : new Error(`${error.message} Its address is ${address}`);
  });
  await cache?.put(address, new Response(/** @type {BodyInit} */ (bytes))).catch(() => {});
  return { name, bytes };
}
