// Packs files into a zip archive, uncompressed, since pictures are small or compressed already.

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** @param {Uint8Array} bytes */
function crc32(bytes) {
  return ~bytes.reduce((crc, byte) => CRC_TABLE[(crc ^ byte) & 255] ^ (crc >>> 8), ~0) >>> 0;
}

/** @type {(n: number) => number[]} */
const two = (n) => [n & 255, (n >>> 8) & 255];
/** @type {(n: number) => number[]} */
const four = (n) => [...two(n), ...two(n >>> 16)];

/** The version that reads it, no flags, no compression, and midnight on 1 January 1980. */
const PLAIN = [10, 0, 0, 0, 0x21].flatMap(two);

/** @param {{name: string, content: Blob}[]} files with ASCII names */
export async function zip(files) {
  const [parts, directory] = [/** @type {BlobPart[]} */ ([]), /** @type {number[]} */ ([])];
  let offset = 0;
  for (const { name, content } of files) {
    const nameBytes = new TextEncoder().encode(name);
    const crc = crc32(new Uint8Array(await content.arrayBuffer()));
    const described = [
      ...PLAIN,
      ...[crc, content.size, content.size].flatMap(four),
      ...two(nameBytes.length),
      ...two(0),
    ];
    const header = Uint8Array.of(...four(0x04034b50), ...described, ...nameBytes);
    directory.push(...four(0x02014b50), ...two(10), ...described, ...Array(10).fill(0), ...four(offset), ...nameBytes);
    parts.push(header, content);
    offset += header.length + content.size;
  }
  const counts = [0, 0, files.length, files.length].flatMap(two);
  const end = [...four(0x06054b50), ...counts, ...four(directory.length), ...four(offset), ...two(0)];
  return new Blob([...parts, Uint8Array.from(directory), Uint8Array.from(end)], { type: "application/zip" });
}
