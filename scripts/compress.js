// Writes a .gz and a .br beside each compressible file of a folder, for serve.go and other hosts to send as they are.
import { readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";

const COMPRESSIBLE = /\.(wasm|js|css|html|json|svg|csv|graphml|xml|gremlin|md|txt)$/;

// Brotli's top two levels take many times longer on the engine, and every `serve` would wait for them.
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } };

/** @param {string} path */
async function compress(path) {
  const content = await readFile(path);
  const [gzipped, brotlied] = await Promise.all([
    promisify(gzip)(content, { level: 9 }),
    promisify(brotliCompress)(content, BROTLI),
  ]);
  await writeFile(`${path}.gz`, gzipped);
  await writeFile(`${path}.br`, brotlied);
}

const folder = process.argv[2] ?? "dist";
const names = await readdir(folder, { recursive: true });
await Promise.all(names.filter((name) => COMPRESSIBLE.test(name)).map((name) => compress(join(folder, name))));
