// Where everything in the Flow view goes. It has no DOM.
import { formatCount, plural, shortCount } from "../text.js";
import { Block } from "./block.js";
import { layOutTable } from "./table-layout.js";

/** @import { FlowColumn, Crumb, Datum, Flow, FlowRow } from "../engine/protocol.js" */
/** @import { Measure } from "./lettering.js" */
/** @import { TableBox } from "./table-layout.js" */

/** @typedef {{x: number, y: number, width: number, height: number}} Box */
/** @typedef {Box & {row: FlowRow, block: Block, bulk: string}} Card */
/** @typedef {Box & {block: Block}} Label */
/**
 * @typedef {object} ColumnBox
 * @property {FlowColumn} column
 * @property {number} left where it starts, with its table
 * @property {number} x where its cards start
 * @property {number} width of its cards
 * @property {Block} title
 * @property {Card[]} cards
 * @property {Label} [more] stands for the rows that are not shown
 * @property {Label} foot its losses and remarks
 * @property {(Label & {child: Crumb})[]} links to a loop's tests
 * @property {TableBox} [table]
 * @property {number} bottom
 */
/** @typedef {{points: number[][], row: Pick<FlowRow, "at" | "fate" | "lit">, lit: boolean, unseen: boolean}} Line */
/** @typedef {{x: number, width: number, column: FlowColumn}} Band one pass of a loop */
/**
 * @typedef {object} Layout
 * @property {ColumnBox[]} columns
 * @property {Line[]} lines
 * @property {Band[]} bands
 * @property {number} titleTop
 * @property {number} headHeight
 * @property {number} width
 * @property {number} height
 */

export const PADDING = { x: 8, y: 4 };
const MARGIN = 14;
const GAP = 32;
const ROW_GAP = 6;
const NARROWEST = 84;
const WIDEST = 236;
const WIDEST_NOTE = 168;
const BAND_HEIGHT = 24;
/** From a card's top to where its lines meet it. */
const ANCHOR = 12.5;
/** Between the lines that pass under a column on their way to a later one. */
const BYPASS_GAP = 5;
const LOSS_VERBS = { dropped: "dropped", unpulled: "never pulled" };

/**
 * Where it is made, a long map is open at first if there is room for it to be, and a long list if it is alone.
 * @param {FlowColumn} column
 * @param {number} position
 * @param {Datum} datum
 */
function opensAtFirst(column, position, datum) {
  const { fate, unchanged } = column.rows[position];
  if ((unchanged && fate !== "result") || datum.text.length < 30) return false;
  return datum.kind === "map" ? column.rows.length <= 6 || position < 2 : column.total === 1;
}

/**
 * @param {FlowColumn} column
 * @param {number} position
 * @param {Measure} measure
 * @param {Map<string, boolean>} folds the user's choices, by path
 * @returns {Card}
 */
function card(column, position, measure, folds) {
  const row = column.rows[position];
  const bulk = row.bulk === "1" ? "" : `×${shortCount(row.bulk, 6)}`;
  const path = String(row.at);
  /** @type {(at: string, datum: Datum) => boolean} */
  const isOpen = (at, datum) => folds.get(at) ?? (at === path && opensAtFirst(column, position, datum));
  const block = new Block(measure, row.unchanged && row.datum.size && !isOpen(path, row.datum) ? WIDEST_NOTE : WIDEST);
  block.addDatum(row.datum, path, isOpen, { spare: bulk ? measure(bulk, "code") + 10 : 0 });
  block.add(row.note, "note", { tone: "remark", lines: 4, widest: Math.max(block.width, WIDEST_NOTE) });
  return { row, block, bulk, x: 0, y: 0, width: 0, height: block.height + 2 * PADDING.y };
}

/**
 * Losses are counted only where some are not shown, since each one that is shown gives its own reason.
 * @param {FlowColumn} column
 * @param {Block} block
 */
function foot(column, block) {
  const ended = column.rows.filter(({ fate }) => fate in LOSS_VERBS).length;
  const lost = column.losses.reduce((sum, { count }) => sum + count, 0);
  for (const { fate, count, reason } of column.losses) {
    if (lost === ended && fate === "dropped") continue;
    const verb = LOSS_VERBS[/** @type {keyof typeof LOSS_VERBS} */ (fate)];
    block.add(`${formatCount(count)} ${verb}${reason && `: ${reason}`}`, "note", { tone: fate, lines: 4 }).skip(5);
  }
  for (const remark of column.remarks) block.add(remark, "note", { tone: "quiet", lines: 5 }).skip(5);
  return block;
}

/**
 * Sizes a column and its cards, without placing them.
 * @param {FlowColumn} column
 * @param {Measure} measure
 * @param {Map<string, boolean>} folds
 * @param {number} titleLines
 * @returns {ColumnBox}
 */
function size(column, measure, folds, titleLines) {
  const cards = column.rows.map((_, position) => card(column, position, measure, folds));
  const table = column.table && layOutTable(column, column.table, measure, folds);
  const arrow = column.opens || column.loops ? 14 : 0;
  const content = Math.max(NARROWEST, ...cards.map(({ block }) => block.width));
  const titleRoom = table ? table.width + content : Math.max(content, WIDEST_NOTE);
  const title = new Block(measure, titleRoom).add(column.title, "code", { lines: titleLines, x: arrow });
  const footer = foot(column, new Block(measure, Math.max(content, 150) + 2 * PADDING.x));
  const { count, aside } = tally({ ...column, bulkSoFar: column.bulk }, false);
  const tallyWidth = 1.35 * measure(count, "code") + measure(aside, "note") + 10;
  const width = Math.max(Math.max(content, tallyWidth, table ? 0 : title.width) + 2 * PADDING.x, footer.width);
  const label = (/** @type {Block} */ block) => ({ block, x: 0, y: 0, width, height: block.height + 2 * PADDING.y });
  const line = () => new Block(measure, width - 2 * PADDING.x);
  const links = (column.loops ? column.children : []).map((child) => ({
    ...label(line().add(`${child.text} ›`, "code", { tone: "link" })),
    child,
  }));
  const more = column.hidden ? label(line().add(`${formatCount(column.hidden)} more`, "note")) : undefined;
  return { column, left: 0, x: 0, width, title, cards, more, foot: label(footer), links, table, bottom: 0 };
}

/**
 * @param {ColumnBox} box
 * @param {number} left
 * @param {number} top
 */
function place(box, left, top) {
  const { table, cards, more } = box;
  box.left = left;
  box.x = table ? left + table.width + GAP : left;
  if (table) Object.assign(table, { x: left, y: top });
  // The rows that are not shown belong with the living, above those that ended here.
  const living = cards.findLastIndex(({ row }) => !(row.fate in LOSS_VERBS) && row.fate !== "failed") + 1;
  const stack = [...cards.slice(0, living), ...(more ? [more] : []), ...cards.slice(living), box.foot, ...box.links];
  let y = top + (table?.rows[0]?.y ?? 0);
  for (const item of stack) {
    Object.assign(item, { x: box.x, y, width: box.width });
    if (item.block.height) y += item.height + ROW_GAP;
  }
  box.bottom = Math.max(y, table ? top + table.height + ROW_GAP : 0);
}

/**
 * Joins each card to those that it came of, by way of its step's table if that is open.
 * @param {ColumnBox[]} columns
 */
function connect(columns) {
  /** @type {Line[]} */
  const lines = [];
  /** @type {Map<number, {card: Card, index: number}>} */
  const earlier = new Map();
  /** @type {Map<string, number>} the height at which the lines from one row pass under one column */
  const bypasses = new Map();
  /** @type {(from: Box, index: number, to: number) => number[][]} the way from a box up to a later column */
  const leave = (from, index, to) => {
    const points = [[from.x + from.width, from.y + ANCHOR]];
    const passed = columns.slice(index + 1, to);
    if (!passed.length) return points;
    const key = `${from.x},${from.y}`;
    const y = bypasses.get(key) ?? Math.max(...passed.map(({ bottom }) => bottom)) + BYPASS_GAP;
    bypasses.set(key, y);
    for (const box of passed) box.bottom = Math.max(box.bottom, y);
    const last = passed[passed.length - 1];
    return [...points, [passed[0].left, y], [last.x + last.width, y]];
  };
  for (const [index, box] of columns.entries()) {
    const { table } = box;
    /** @type {Map<number, number[][]>} the right ends of the table's rows, by the row that each is for */
    const exits = new Map();
    for (const { entry, y } of table?.rows ?? []) {
      const parent = earlier.get(entry.from);
      if (!table || !parent) continue;
      const middle = table.y + y + ANCHOR;
      const points = [...leave(parent.card, parent.index, index), [table.x, middle]];
      lines.push({ points, row: { ...parent.card.row, fate: "" }, lit: parent.card.row.lit, unseen: false });
      exits.set(entry.from, [[table.x + table.width, middle]]);
    }
    for (const { row, x, y } of box.cards) {
      const end = [x, y + ANCHOR];
      for (const from of row.from) {
        const parent = earlier.get(from);
        if (!parent) continue;
        const start = exits.get(from) ?? leave(parent.card, parent.index, index);
        lines.push({ points: [...start, end], row, lit: row.lit && parent.card.row.lit, unseen: row.leaps });
      }
      const unseen = columns[index - 1]?.more;
      if (row.unseen && unseen && !table) {
        lines.push({ points: [...leave(unseen, index - 1, index), end], row, lit: false, unseen: true });
      }
    }
    for (const card of box.cards) if (card.row.fate !== "failed") earlier.set(card.row.at, { card, index });
  }
  return [...lines, ...looseEnds(columns, lines)];
}

/**
 * A row whose way goes on out of the window gets the start of a line, so that it does not seem to end.
 * @param {ColumnBox[]} columns
 * @param {Line[]} lines
 * @returns {Line[]}
 */
function looseEnds(columns, lines) {
  const starts = new Set(lines.map(({ points }) => String(points[0])));
  return columns.slice(0, -1).flatMap(({ cards }) =>
    cards.flatMap(({ row, x, y, width }) => {
      const start = [x + width, y + ANCHOR];
      const points = [start, [start[0] + GAP / 2.5, start[1]]];
      return row.fate || starts.has(String(start)) ? [] : [{ points, row, lit: false, unseen: true }];
    }),
  );
}

/** @param {ColumnBox[]} columns */
function bandsOver(columns) {
  /** @type {Band[]} */
  const bands = [];
  for (const { column, left, x, width } of columns) {
    const last = bands.at(-1);
    if (!column.pass) continue;
    if (last?.column.loop === column.loop && last.column.pass === column.pass) last.width = x + width + 10 - last.x;
    else bands.push({ x: left - 10, width: x + width - left + 20, column });
  }
  return bands;
}

/**
 * @param {Flow} flow
 * @param {Measure} measure
 * @param {Map<string, boolean>} folds which maps and lists the user has opened or closed, by path
 * @param {number} [room] the height of the pane, of which the headings may take only a part
 * @returns {Layout}
 */
export function layOut(flow, measure, folds, room = Number.POSITIVE_INFINITY) {
  const titleLines = Math.max(1, Math.min(3, Math.floor(room / 190)));
  const columns = flow.columns.map((column) => size(column, measure, folds, titleLines));
  const titleTop = 8 + (flow.columns.some(({ pass }) => pass) ? BAND_HEIGHT : 0);
  const headHeight = titleTop + Math.max(0, ...columns.map(({ title }) => title.height)) + 30;
  let left = MARGIN;
  for (const box of columns) {
    place(box, left, headHeight + 10);
    left = box.x + box.width + GAP;
  }
  const lines = connect(columns);
  const height = Math.max(headHeight, ...columns.map(({ bottom }) => bottom)) + MARGIN;
  return { columns, lines, bands: bandsOver(columns), titleTop, headHeight, width: left - GAP + MARGIN, height };
}

/**
 * What a column's heading says under its title.
 * @param {FlowColumn} column
 * @param {boolean} searching
 */
export function tally({ bulk, bulkSoFar, losses, matches }, searching) {
  const dropped = losses.reduce((sum, { fate, count }) => sum + (fate === "dropped" ? count : 0), 0);
  const count = readable(bulkSoFar);
  if (bulkSoFar !== bulk) return { count, aside: `of ${readable(bulk)}`, tone: "quiet" };
  if (searching) return { count, aside: matches ? plural(matches, "match", "matches") : "", tone: "found" };
  return { count, aside: dropped ? `${readable(String(dropped))} dropped` : "", tone: "dropped" };
}

/** @param {string} count */
function readable(count) {
  return count.length <= 7 ? formatCount(count) : shortCount(count, 7);
}
