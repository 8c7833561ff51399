// Paths and trees in columns, from left to right. The traversal says which column each vertex is in, so all that
// is left is their order within it. A general layered layout would work the columns out again, and differently.
import { RADIUS } from "./geometry.js";

/** @import { Drawing, DrawnVertex, Place } from "../engine/protocol.js" */
/** @import { Layout, Size } from "./layout.js" */
/** @typedef {Pick<Layout, "positions" | "sides" | "margins">} Columns */

const MOST_COLUMNS = 12;
/** In screen pixels: the least that a row of names needs, and the most that rows and columns spread. */
const PITCH = {
  leastRow: 16,
  roomyRow: 70,
  mostRow: 96,
  mostColumn: 300,
  listRow: 24,
  mostListRow: 60,
  leastListColumn: 170,
};
/** In the drawing's units: the least distance between vertices. */
const ROOM = { row: 56, pathRow: 90, column: 115 };

/** @param {Drawing} drawing */
function neighboursIn({ vertices, edges }) {
  /** @type {Map<Place, Place[]>} */
  const neighbours = new Map(vertices.map(({ place }) => [place, []]));
  for (const { from, to } of edges.filter((edge) => edge.from !== edge.to)) {
    neighbours.get(from)?.push(to);
    neighbours.get(to)?.push(from);
  }
  return neighbours;
}

/**
 * The roots of a drawing that is a tree or several, with all its edges leading from them or all toward them.
 * @param {Drawing} drawing
 */
function rootsOf({ vertices, edges }) {
  for (const end of /** @type {const} */ (["to", "from"])) {
    const children = new Set(edges.map((edge) => edge[end]));
    if (children.size === edges.length) return vertices.filter(({ place }) => !children.has(place));
  }
  return [];
}

/**
 * The vertices of each column: by hops along the ways to the results, or else by depth in a tree.
 * Those that hang off the ways follow their neighbours. It is empty if some vertex has no column.
 * @param {Drawing} drawing
 * @param {Map<Place, Place[]>} neighbours
 */
function columnsOf(drawing, neighbours) {
  const onWays = drawing.scope !== "whole" && drawing.vertices.some(({ layer }) => layer > 0);
  const first = onWays ? drawing.vertices.filter(({ layer }) => layer >= 0) : rootsOf(drawing);
  const depths = new Map(first.map(({ place, layer }) => [place, onWays ? layer : 0]));
  for (const [place, depth] of depths) {
    for (const next of neighbours.get(place) ?? []) if (!depths.has(next)) depths.set(next, depth + 1);
  }
  if (depths.size < drawing.vertices.length) return [];
  const used = [...new Set(depths.values())].sort((a, b) => a - b);
  return used.map((depth) => drawing.vertices.filter(({ place }) => depths.get(place) === depth));
}

/**
 * Gives each vertex a row near the middle of its neighbours, working outward from the fullest column.
 * @param {DrawnVertex[][]} columns
 * @param {Map<Place, Place[]>} neighbours
 */
function rowsOf(columns, neighbours) {
  const centred = (/** @type {DrawnVertex[]} */ column) =>
    column.map(({ place }, i) => /** @type {[Place, number]} */ ([place, i - (column.length - 1) / 2]));
  const rows = new Map(columns.flatMap(centred));
  const columnOf = new Map(columns.flatMap((column, i) => column.map(({ place }) => [place, i])));
  /** Sorts a column by the rows of its neighbours on one side, and returns those rows. */
  const sortToward = (/** @type {number} */ i, /** @type {number} */ side) => {
    const wishOf = (/** @type {Place} */ place) => {
      const near = (neighbours.get(place) ?? []).filter((other) => Math.sign((columnOf.get(other) ?? i) - i) === side);
      const places = near.length ? near : [place];
      return places.reduce((sum, other) => sum + (rows.get(other) ?? 0), 0) / places.length;
    };
    const wishes = new Map(columns[i].map(({ place }) => [place, wishOf(place)]));
    columns[i].sort((a, b) => (wishes.get(a.place) ?? 0) - (wishes.get(b.place) ?? 0));
    return columns[i].map(({ place }) => wishes.get(place) ?? 0);
  };
  const indexes = [...columns.keys()];
  for (const side of [-1, 1, -1]) {
    for (const i of side < 0 ? indexes : indexes.toReversed()) {
      sortToward(i, side);
      for (const [place, row] of centred(columns[i])) rows.set(place, row);
    }
  }
  const most = Math.max(...columns.map(({ length }) => length));
  const fullest = columns.findLastIndex(({ length }) => length === most);
  for (const i of [...indexes.slice(0, fullest).reverse(), ...indexes.slice(fullest + 1)]) {
    const gap = Math.min(2, most / columns[i].length);
    const wishes = spread(sortToward(i, Math.sign(fullest - i)), gap, (most - 1) / 2);
    for (const [j, { place }] of columns[i].entries()) rows.set(place, wishes[j]);
  }
  return rows;
}

/**
 * Moves sorted numbers apart, evenly in both directions, and keeps them near a range around zero.
 * @param {number[]} wishes
 * @param {number} gap
 * @param {number} limit
 */
function spread(wishes, gap, limit) {
  const [down, up] = [[...wishes], [...wishes]];
  for (let i = 1; i < down.length; i++) down[i] = Math.max(down[i], down[i - 1] + gap);
  for (let i = up.length - 2; i >= 0; i--) up[i] = Math.min(up[i], up[i + 1] - gap);
  const reach = Math.max(limit, ((wishes.length - 1) * gap) / 2);
  return wishes.map((_, i) =>
    Math.max(-reach + i * gap, Math.min(reach - (wishes.length - 1 - i) * gap, (down[i] + up[i]) / 2)),
  );
}

/**
 * About how wide the words beside some vertices are, in screen pixels.
 * @param {DrawnVertex[]} vertices
 */
function widthOfWords(vertices) {
  const widths = vertices.map(({ caption, id, facts }) => {
    const lengths = facts.map(({ key, value }) => value.length + 2 + (facts.length > 1 ? key.length + 2 : 0));
    return (
      8.6 * Math.min(24, (caption || id).length) +
      7 *
        Math.min(
          36,
          lengths.reduce((sum, length) => sum + length, 0),
        )
    );
  });
  return Math.max(...widths) + 14;
}

/** @param {Size} screen */
const heightIn = (screen) => Math.max(90, screen.height - (screen.height < 300 ? 70 : 100));

/**
 * Vertices as a list that runs down one column after another.
 * @param {DrawnVertex[]} vertices
 * @param {Size} screen
 * @returns {Columns | undefined}
 */
function asList(vertices, screen, rowRoom = ROOM.row) {
  const height = heightIn(screen);
  const count = Math.ceil(vertices.length / Math.floor(height / PITCH.listRow));
  const across = Math.min(widthOfWords(vertices) + 50, (screen.width - 30) / count);
  if (vertices.length < 2 || across < Math.min(PITCH.leastListColumn, widthOfWords(vertices) + 20)) return undefined;
  const rows = Math.ceil(vertices.length / count);
  const down = Math.min(PITCH.mostListRow, height / Math.max(1, rows - 1));
  const zoom = Math.min(1.1, down / rowRoom);
  const at = (/** @type {number} */ i) => ({
    x: (Math.floor(i / rows) * across) / zoom,
    y: ((i % rows) * down) / zoom,
  });
  return {
    positions: new Map(vertices.map(({ id }, i) => [id, at(i)])),
    sides: new Map(vertices.map(({ id }) => [id, { side: 1, room: across / zoom - RADIUS }])),
    margins: { left: 10, right: across - 2 * RADIUS * zoom },
  };
}

/**
 * Lays a drawing out in columns that fill the screen, if it has that shape and they would be legible.
 * @param {Drawing} drawing
 * @param {Size} screen
 * @returns {Columns | undefined}
 */
export function inLayers(drawing, screen) {
  const { vertices, edges, scope } = drawing;
  if (!edges.length)
    return scope === "whole" || vertices.some(({ position }) => position.length) ? undefined : asList(vertices, screen);
  const neighbours = neighboursIn(drawing);
  let columns = columnsOf(drawing, neighbours);
  const height = heightIn(screen);
  const mostRows = Math.max(8, Math.floor(height / PITCH.leastRow));
  // One vertex with many neighbours has them on both sides.
  if (columns.length === 2 && columns[0].length === 1 && columns[1].length > mostRows) {
    const half = Math.ceil(columns[1].length / 2);
    columns = [columns[1].slice(0, half), columns[0], columns[1].slice(half)];
  }
  const most = Math.max(...columns.map(({ length }) => length));
  // One long path runs downward if its names would not fit side by side, even above and below by turns.
  const isCramped = widthOfWords(vertices) * columns.length > 1.5 * screen.width;
  if (most === 1 && isCramped && columns.length <= height / PITCH.listRow)
    return asList(columns.flat(), screen, ROOM.pathRow);
  if (columns.length < 2 || columns.length > MOST_COLUMNS || most > mostRows) return undefined;

  // The names of the first and the last column lie outside them. A lone vertex can have its name below it instead.
  const share = columns.length > 3 ? 0.2 : 0.36;
  const [left, right] = [columns[0], columns[columns.length - 1]].map((column) =>
    Math.min(widthOfWords(column), screen.width * (column.length > 2 ? share : share / 2)),
  );
  const across = Math.min(PITCH.mostColumn, Math.max(40, screen.width - left - right - 50) / (columns.length - 1));
  const down = Math.min(PITCH.mostRow, height / Math.max(1, most - 1));
  const zoom = Math.min(1.1, down / ROOM.row, across / ROOM.column);
  const rows = rowsOf(columns, neighbours);
  /** @type {Columns} */
  const layout = { positions: new Map(), sides: new Map(), margins: { left, right } };
  for (const [i, column] of columns.entries()) {
    const end = i === 0 ? -1 : i === columns.length - 1 ? 1 : 0;
    // In a full column, a name above or below a vertex would be taken for its neighbour's.
    const isFull = column.length > 2 && height / column.length < PITCH.roomyRow;
    const beside = end ? { side: end, room: Infinity } : { side: Number(isFull), room: across / zoom - RADIUS };
    for (const { id, place } of column) {
      layout.positions.set(id, { x: (i * across) / zoom, y: ((rows.get(place) ?? 0) * down) / zoom });
      layout.sides.set(id, beside);
    }
  }
  return layout;
}
