// The package's entry for browsers and their workers.
import { engineFactory } from "./hosted-engine.js";

export { GremlinError } from "./hosted-engine.js";

export const createEngine = engineFactory(async (url) => {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
});
