// The address's fragment: #graph=modern&q=<percent-encoded query>, or #sample=walk.

/** @import { Options } from "../engine/protocol.js" */
/** @typedef {{sample?: string, graph?: string, query?: string, options: Partial<Options>, moment?: number}} Link */

/**
 * Reads a fragment. Unlike a form's encoding, it keeps "+" as it is, since queries contain it.
 * @param {string} fragment
 * @returns {Link | undefined} undefined if it asks for nothing
 * @throws if it is damaged
 */
export function readLink(fragment) {
  const fields = new Map();
  for (const field of fragment.replace(/^#/, "").split("&")) {
    const [name, ...value] = field.split("=");
    try {
      fields.set(name, decodeURIComponent(value.join("=")));
    } catch {
      throw new Error(`This link is damaged: its "${name}" part is cut short or wrongly encoded.`);
    }
  }
  if (!["sample", "graph", "q"].some((name) => fields.has(name))) return undefined;
  const options = Object.fromEntries([...fields].filter(([name]) => name === "dialect" || name === "schedule"));
  const moment = fields.has("t") ? Number(fields.get("t")) : undefined;
  return { sample: fields.get("sample"), graph: fields.get("graph"), query: fields.get("q"), options, moment };
}
