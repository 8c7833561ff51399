// The roles of a table, in the text that the engine takes and gives. docs/files.md lists them.
import { READING } from "../model/files.js";

/** @import { GraphFile, Part } from "../engine/protocol.js" */

/** The roles that one column has at most. Any number of columns may be ignored. */
const SINGLE = ["source", "target", "id", "label"];
/** What says where the cells are. The engine guesses the rest again when one of these changes. */
const FRAME = ["as", "separator", "start", "header"];

/** It is never altered: a change makes a new one. */
export class Roles {
  #pairs;

  /** @param {string[][]} pairs */
  constructor(pairs) {
    this.#pairs = pairs;
  }

  /** @param {string} text */
  static parse(text) {
    return new Roles(text.split(", ").map((pair) => pair.split("=")));
  }

  toString() {
    return this.#pairs.map((pair) => pair.join("=")).join(", ");
  }

  /** @param {string} name */
  get(name) {
    return this.#pairs.find(([other]) => other === name)?.[1];
  }

  /**
   * @param {string} name
   * @param {string} value
   */
  with(name, value) {
    if (name === "as" && (value === "skip" || value === "auto")) return new Roles([[name, value]]);
    const kept = name === "header" ? FRAME : ["separator", "start"];
    const stays = (/** @type {string} */ other) => other !== name && (!FRAME.includes(name) || kept.includes(other));
    return new Roles([...this.#pairs.filter(([other]) => stays(other)), [name, value]]);
  }

  /**
   * @param {number} column from 1
   * @returns {string} "property" if it has no other role
   */
  ofColumn(column) {
    const ignored = this.#pairs.some(([name, v]) => name === "ignore" && v === String(column));
    return SINGLE.find((role) => this.get(role) === String(column)) ?? (ignored ? "ignore" : "property");
  }

  /**
   * Gives a column a role. If another column had it, the two change places where an edge would otherwise lose an end.
   * @param {number} column from 1
   * @param {string} role
   */
  withColumn(column, role) {
    const [number, before, displaced] = [String(column), this.ofColumn(column), this.get(role)];
    const heir = SINGLE.includes(role) && ["source", "target"].includes(before) ? (displaced ?? "none") : "none";
    const pairs = this.#pairs
      .filter(([name, v]) =>
        name === "ignore" ? v !== number : name !== role && (name !== "numbered" || role !== "id"),
      )
      .map(([name, v]) => [name, SINGLE.includes(name) && v === number ? heir : v]);
    return new Roles(role === "property" ? pairs : [...pairs, [role, number]]);
  }
}

/**
 * Returns the files with roles for their parts.
 * @param {GraphFile[]} files
 * @param {Part[]} parts
 * @param {(part: Part, index: number) => Roles | string | undefined} rolesOf
 * @returns {GraphFile[]}
 */
export function withRoles(files, parts, rolesOf) {
  return files.map((file, at) => {
    const stated = parts.flatMap((part, index) => {
      const roles = part.file === at && rolesOf(part, index);
      if (!roles) return [];
      return part.number ? `part=${part.number}, ${roles}` : String(roles) === "as=auto" ? [] : String(roles);
    });
    return stated.length ? { ...file, reading: READING, roles: stated.join("; ") } : file;
  });
}
