// The package's entry for Node.
import { readFile } from "node:fs/promises";
import { engineFactory } from "./hosted-engine.js";

export { GremlinError } from "./hosted-engine.js";

export const createEngine = engineFactory((url) => readFile(url));
