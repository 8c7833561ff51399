// The package's entry for browsers and their workers.
import { engineFactory } from "./hosted-engine.js";

export { GremlinError } from "./hosted-engine.js";

export const createEngine = engineFactory(async () => {
  const response = await fetch(new URL(ENGINE_PATH, import.meta.url));
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
});
