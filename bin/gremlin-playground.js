#!/usr/bin/env node
// The npm package's command: it serves the built playground, or copies it for a site of one's own.
import { cpSync, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { listen } from "./server.js";

const DIST = fileURLToPath(new URL("../dist", import.meta.url));
const DEFAULT_PORT = 8080;
const USAGE = `usage: gremlin-playground [--port N] [--host ADDRESS]   serve the playground, on 127.0.0.1:${DEFAULT_PORT} by default
       gremlin-playground copy DIR                      write its static files into DIR
       gremlin-playground --help | --version`;

class UsageError extends Error {}

/** @param {{port?: string, host?: string}} options */
async function serve({ port, host }) {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536)) {
    throw new UsageError(`"${port}" is not a port number`);
  }
  if (host === "") throw new UsageError("--host needs an address");
  const address = await listen(DIST, host ?? "127.0.0.1", Number(port ?? DEFAULT_PORT)).catch((error) => {
    if (port !== undefined || error.code !== "EADDRINUSE") throw error;
    return listen(DIST, host ?? "127.0.0.1", 0);
  });
  console.log(`Gremlin Playground is at ${address}`);
}

/**
 * An earlier copy is written over, and keeps its old assets for pages that are still open.
 * Any other file stays as it is.
 * @param {string} folder
 */
function copy(folder) {
  const names = readdirSync(DIST, { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => statSync(join(DIST, name)).isFile());
  const earlierCopy = ["embed.js", "embed.html", "sw.js"].every((name) => existsSync(join(folder, name)));
  const taken = earlierCopy ? undefined : files.find((name) => existsSync(join(folder, name)));
  if (taken) throw new Error(`${join(folder, taken)} exists, and is not the playground's. Choose another folder.`);
  cpSync(DIST, folder, { recursive: true, filter: (path) => !/\.(gz|br)$/.test(path) });
  console.log(`Copied the playground to ${resolve(folder)}`);
}

function readArguments() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: {
        port: { type: "string" },
        host: { type: "string" },
        help: { type: "boolean", short: "h" },
        version: { type: "boolean" },
      },
    });
  } catch (error) {
    throw new UsageError(/** @type {Error} */ (error).message);
  }
}

async function main() {
  const { values, positionals } = readArguments();
  const [command, folder, ...surplus] = positionals;
  if (values.help) return console.log(USAGE);
  if (values.version) return console.log(JSON.parse(readFileSync(join(DIST, "../package.json"), "utf8")).version);
  if (!existsSync(join(DIST, "index.html"))) throw new Error("this checkout is not built: run ./build.sh build");
  if (command === undefined) return serve(values);
  if (command !== "copy") throw new UsageError(`unknown command "${command}"`);
  if (!folder || surplus.length) throw new UsageError("copy takes one folder");
  copy(folder);
}

main().catch((error) => {
  const misused = error instanceof UsageError;
  console.error(`gremlin-playground: ${error.message}${misused ? `\n${USAGE}` : ""}`);
  process.exitCode = misused ? 2 : 1;
});
