// A static server for those who have Node and no Go. It sends the headers that serve.go does.
import { readFile, stat } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

/** @import { IncomingMessage, ServerResponse } from "node:http" */

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Answers a request with a file of the folder. It lists no folders, and hides dot files and all that lies outside.
 * @param {string} folder
 * @param {IncomingMessage} request
 * @param {ServerResponse} response
 */
export async function sendFile(folder, request, response) {
  response.setHeader("Access-Control-Allow-Origin", "*");
  response.setHeader("Cross-Origin-Resource-Policy", "cross-origin");
  response.setHeader("X-Content-Type-Options", "nosniff");
  if (request.method !== "GET" && request.method !== "HEAD") {
    return response.writeHead(405, { Allow: "GET, HEAD" }).end();
  }
  try {
    const path = (request.url ?? "/").replace(/\?.*/, "");
    const name = decodeURIComponent(path).replace(/\/$/, "/index.html");
    if (!name.startsWith("/") || /\/\.|\\/.test(name)) throw new Error("hidden");
    const file = join(folder, name);
    if ((await stat(file)).isDirectory()) {
      return response.writeHead(302, { Location: `./${path.split("/").at(-1)}/` }).end();
    }
    const content = await readFile(file);
    response.writeHead(200, {
      "Content-Type": TYPES[extname(name)] ?? "text/plain; charset=utf-8",
      "Content-Length": content.length,
      "Cache-Control": name.includes("/assets/") ? "public, max-age=31536000, immutable" : "no-cache",
    });
    return response.end(content);
  } catch {
    return response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
  }
}

/**
 * @param {string} folder
 * @param {string} host
 * @param {number} port 0 for any free one
 * @returns {Promise<string>} the site's address
 */
export function listen(folder, host, port) {
  return new Promise((resolve, reject) => {
    const server = createServer((request, response) => sendFile(folder, request, response));
    server.on("error", reject).listen(port, host, () => {
      const bound = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve(`http://${host.includes(":") ? `[${host}]` : host}:${bound.port}/`);
    });
  });
}
