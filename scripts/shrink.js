// Makes the engine's WebAssembly compress better, without touching its code.

const DATA_SECTION = 11;
/** A run of zeros shorter than this compresses better than the header of a new segment. */
const LONGEST_GAP = 4096;
/** The first bytes of Go's table of functions, in the layout that dropLineTables knows. */
const FUNCTION_TABLE = Buffer.from([0xf1, 0xff, 0xff, 0xff, 0, 0, 1, 8]);

class Reader {
  /** @param {Buffer} bytes */
  constructor(bytes, at = 0) {
    this.bytes = bytes;
    this.at = at;
  }

  /** Reads a LEB128 number that is not negative. */
  number() {
    let n = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.at++];
      n += (byte & 127) * scale;
      if (byte < 128) return n;
    }
  }

  /** @param {number} length */
  take(length) {
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }
}

/**
 * Writes a number so that it reads the same as signed or unsigned LEB128.
 * @param {number} n
 * @returns {number[]}
 */
function leb128(n) {
  return n < 64 ? [n] : [(n & 127) | 128, ...leb128(n >>> 7)];
}

/**
 * Returns the memory that the data section describes.
 * @param {Buffer} section
 */
function initialMemory(section) {
  const reader = new Reader(section);
  const segments = Array.from({ length: reader.number() }, () => {
    if (reader.take(2).readUInt16BE() !== 0x0041) throw new Error("A data segment is not at a constant address.");
    const address = reader.number();
    reader.take(1);
    return { address, content: reader.take(reader.number()) };
  });
  const memory = Buffer.alloc(segments.reduce((end, s) => Math.max(end, s.address + s.content.length), 0));
  for (const { address, content } of segments) content.copy(memory, address);
  return memory;
}

/**
 * Go's linker cuts the data into some 100,000 segments to leave out zeros, and their addresses do not compress.
 * @param {Buffer} memory
 */
function dataSection(memory) {
  const parts = [];
  for (let start = 0; start < memory.length; start++) {
    if (memory[start] === 0) continue;
    let end = start + 1;
    for (let at = end; at < memory.length && at - end < LONGEST_GAP; at++) if (memory[at] !== 0) end = at + 1;
    parts.push(Buffer.from([0, 0x41, ...leb128(start), 0x0b, ...leb128(end - start)]), memory.subarray(start, end));
    start = end;
  }
  return Buffer.concat([Buffer.from(leb128(parts.length / 2)), ...parts]);
}

/**
 * Blanks the tables that give a stack trace its files and lines; it keeps its function names.
 * The runtime takes an offset of 0 to mean that a function has no such table.
 * @param {Buffer} memory
 */
function dropLineTables(memory) {
  const header = memory.indexOf(FUNCTION_TABLE);
  if (header < 0) return;
  const field = (/** @type {number} */ i) => memory.readUInt32LE(header + 8 + 8 * i);
  const [count, tablesAt, functionsAt] = [field(0), header + field(6), header + field(7)];
  const tables = Buffer.from(memory.subarray(tablesAt, functionsAt));
  const moved = new Map([[0, 0]]);
  let end = 1;
  memory.fill(0, tablesAt, functionsAt);
  /** Moves the table whose offset is stored at an address to the front. A table is pairs of numbers up to a lone 0. */
  const keep = (/** @type {number} */ address) => {
    const offset = memory.readUInt32LE(address);
    if (!moved.has(offset)) {
      const reader = new Reader(tables, offset);
      for (let first = true; reader.number() !== 0 || first; first = false) reader.number();
      moved.set(offset, end);
      end += tables.copy(memory, tablesAt + end, offset, reader.at);
    }
    memory.writeUInt32LE(moved.get(offset) ?? 0, address);
  };
  // The offsets are those of pcsp, pcfile, pcln, npcdata, startLine and the pcdata in the runtime's _func.
  for (let i = 0; i < count; i++) {
    const record = functionsAt + memory.readUInt32LE(functionsAt + 8 * i + 4);
    keep(record + 16);
    memory.fill(0, record + 20, record + 28).fill(0, record + 36, record + 40);
    for (let j = 0; j < memory.readUInt32LE(record + 28); j++) keep(record + 44 + 4 * j);
  }
}

/**
 * @param {Buffer} wasm a program from Go's linker
 * @param {string} goVersion as in "go1.26.8". Only versions whose tables have been checked lose their line numbers.
 */
export function shrink(wasm, goVersion) {
  const reader = new Reader(wasm);
  const parts = [reader.take(8)];
  while (reader.at < wasm.length) {
    const id = reader.number();
    let section = reader.take(reader.number());
    if (id === DATA_SECTION) {
      const memory = initialMemory(section);
      if (/^go1\.26\b/.test(goVersion)) dropLineTables(memory);
      section = dataSection(memory);
    }
    parts.push(Buffer.from([id, ...leb128(section.length)]), section);
  }
  return Buffer.concat(parts);
}
