import assert from "node:assert/strict";
import { test } from "node:test";
import { curveBetween, lanes, pointOn } from "../../graph/geometry.js";
import { Layout } from "../../graph/layout.js";

function drawing(pairs, position = () => []) {
  const vertices = [...new Set(pairs.flat())].map((id) => ({
    place: id,
    id,
    label: "cell",
    caption: "",
    position: position(id),
  }));
  return { vertices, edges: pairs.map(([from, to]) => ({ from, to })) };
}

async function laidOut(graph) {
  const layout = new Layout({});
  await layout.place(graph);
  return layout;
}

test("parallel and opposite edges take different curves", () => {
  const points = { a: { x: 0, y: 0 }, b: { x: 200, y: 0 } };
  const { edges } = drawing(["ab", "ab", "ba", "ba", "aa", "aa"].map((pair) => [...pair]));
  const middles = [...lanes(edges)].map(([{ from, to }, lane]) =>
    pointOn(curveBetween(points[from], points[to], lane), 0.5),
  );
  assert.equal(new Set(middles.map(({ x, y }) => `${Math.round(x)} ${Math.round(y)}`)).size, edges.length);
});

test("a chain is a row of cells in the order of its edges", async () => {
  const { positions, cells } = await laidOut(drawing(["cd", "ab", "de", "bc"].map((pair) => [...pair])));
  assert.ok(cells);
  assert.equal(
    [...positions]
      .sort(([, a], [, b]) => a.x - b.x)
      .map(([id]) => id)
      .join(""),
    "abcde",
  );
});

test("x and y keep their proportions, whatever their unit", async () => {
  const given = { a: [0, 0], b: [0.002, 0], c: [0, 0.001] };
  const { positions } = await laidOut(
    drawing(
      [
        ["a", "b"],
        ["a", "c"],
      ],
      (id) => given[id],
    ),
  );
  assert.equal(positions.get("b").x, 2 * positions.get("c").y);
  assert.ok(positions.get("c").y > 100);
});
