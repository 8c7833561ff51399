// Where the cells of an opened step go: a row for each traverser that reached it, and a column for each child.
import { Block } from "./block.js";

/** @import { TableCell, FlowColumn, Crumb, StepTable, TableRow } from "../engine/protocol.js" */
/** @import { Box } from "./layout.js" */
/** @import { Measure } from "./lettering.js" */

/**
 * Positions inside it are from its own corner.
 * @typedef {object} TableParts
 * @property {{x: number, width: number, block: Block, child?: Crumb}[]} heads
 * @property {number} headHeight
 * @property {{entry: TableRow, y: number, height: number, blocks: Block[]}[]} rows
 * @property {Box & {block: Block}} [groups] the map as far as it has grown
 */
/** @typedef {Box & TableParts} TableBox */

const CELL_PADDING = { x: 8, y: 4 };
const WIDEST_CELL = 190;
const WIDEST_SUBJECT = 120;

/**
 * @param {TableCell} cell
 * @param {Measure} measure
 */
function cellBlock({ found, verdict, note }, measure) {
  return new Block(measure, WIDEST_CELL)
    .add(found, "code", { lines: 2 })
    .add(note, "note", { tone: verdict === "nothing" ? "dropped" : "quiet", lines: 3 });
}

/**
 * @param {FlowColumn} column
 * @param {StepTable} table
 * @param {Measure} measure
 * @param {Map<string, boolean>} folds
 * @returns {TableBox}
 */
export function layOutTable(column, table, measure, folds) {
  const head = (/** @type {string} */ name) => new Block(measure, WIDEST_CELL).add(name, "note", { tone: "quiet" });
  const heads = [
    { block: head("for") },
    ...table.observed.map((name) => ({ block: head(name) })),
    ...column.children.map((child) => ({
      block: head(`${child.text || "steps"} ›`).add(child.source, "code", { tone: "link", lines: 3 }),
      child,
    })),
  ].map((part) => ({ ...part, x: 0, width: 0 }));
  const rows = table.rows.map((entry) => {
    const subject = new Block(measure, WIDEST_SUBJECT).add(entry.subject, "code");
    const blocks = [subject, ...entry.cells.map((cell) => cellBlock(cell, measure))];
    return { entry, blocks, y: 0, height: Math.max(...blocks.map(({ height }) => height)) + 2 * CELL_PADDING.y + 2 };
  });
  let width = 0;
  for (const [i, part] of heads.entries()) {
    part.x = width;
    part.width = Math.max(part.block.width, ...rows.map(({ blocks }) => blocks[i].width)) + 2 * CELL_PADDING.x;
    width += part.width;
  }
  const headHeight = Math.max(...heads.map(({ block }) => block.height)) + 2 * CELL_PADDING.y;
  let height = headHeight;
  for (const row of rows) {
    row.y = height;
    height += row.height;
  }
  if (!table.groups) return { x: 0, y: 0, width, height, heads, headHeight, rows };

  const block = new Block(measure, Math.max(width, 260) - 2 * CELL_PADDING.x);
  const path = `groups ${column.step}`;
  block.add("The map so far", "note", { tone: "quiet" });
  block.addDatum(table.groups, path, (at) => folds.get(at) ?? at === path);
  const needed = block.width + 2 * CELL_PADDING.x;
  heads[heads.length - 1].width += Math.max(0, needed - width);
  width = Math.max(width, needed);
  const groups = { block, x: 0, y: height, width, height: block.height + 2 * CELL_PADDING.y };
  return { x: 0, y: 0, width, height: height + groups.height, heads, headHeight, rows, groups };
}
