// Files in and out of the browser, always as bytes: the engine works out their encoding.

/** @import { GraphFile } from "../engine/protocol.js" */

/** The engine's own limit, checked here too so that a huge file is refused before it is read. */
const MAX_FILE_BYTES = 200 * 2 ** 20;
/** The rules by which new files are read. A file keeps this number wherever it is stored: see format.Reading. */
export const READING = 2;

/**
 * @param {string} name
 * @param {number} size
 */
function checkSize(name, size) {
  if (size > MAX_FILE_BYTES) throw new Error(`${name} is larger than the limit of 200 MB for a file.`);
}

/**
 * @param {Iterable<File>} files
 * @returns {Promise<GraphFile[]>}
 */
export function readFiles(files) {
  return Promise.all(
    [...files].map(async (file) => {
      checkSize(file.name, file.size);
      return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()), reading: READING };
    }),
  );
}

/**
 * @param {string} name
 * @param {string} text
 * @returns {GraphFile}
 */
export function textFile(name, text) {
  return { name, bytes: new TextEncoder().encode(text), reading: READING };
}

/**
 * @param {string} address
 * @param {AbortSignal} [signal]
 * @returns {Promise<GraphFile>}
 */
export async function fetchFile(address, signal) {
  const url = URL.canParse(address, location.href) ? new URL(address, location.href) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw new Error(`"${address}" is not an http or https address.`);
  const response = await fetch(url, { signal }).catch((error) => {
    if (signal?.aborted) throw error;
    // Browsers do not tell a script which of the two it was.
    throw new Error(
      `${url.host} could not be reached, or does not let other sites read its files (CORS). ` +
        "Download the file, then drop it on this page.",
    );
  });
  if (!response.ok) throw new Error(`${url.host} answered ${response.status} for ${url.pathname}.`);
  const name = url.pathname.split("/").pop() || url.host;
  checkSize(name, Number(response.headers.get("Content-Length")));
  return { name, bytes: new Uint8Array(await response.arrayBuffer()), reading: READING };
}

/**
 * @param {string} name
 * @param {Blob | Uint8Array} content
 */
export function saveFile(name, content) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([/** @type {BlobPart} */ (content)]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
