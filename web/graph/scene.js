// The graph itself in SVG: vertices, edges and their labels. Traversers are drawn on a layer above.
import { clip, shortCount } from "../text.js";
import { isInRow, isPointer, isStep, Row } from "./encoded.js";
import { curveBetween, edgePaths, labelAngle, lanes, pointOn, RADIUS } from "./geometry.js";
import { draw } from "./svg.js";

/** @import { Drawing, DrawnEdge, DrawnVertex, Moment, Place } from "../engine/protocol.js" */
/** @import { Curve } from "./geometry.js" */
/** @import { Layout, Point } from "./layout.js" */
/** @typedef {{data: DrawnVertex, at: Point, node: SVGGElement, inside: SVGTextElement, outside: SVGTextElement, text: string}} VertexShape */
/** @typedef {{data: DrawnEdge, lane: number, curve: Curve, node: SVGGElement}} EdgeShape */

export const COLOURS = 8;
const MOST_LABELLED_EDGES = 60;
/** Where a caption can go. An edge is clear of a side if the cosine of the angle between them is at most `clear`. */
const SIDES = [
  { heading: Math.PI / 2, clear: 0.68, x: 0, y: RADIUS + 4, dy: "1em", anchor: "middle" },
  { heading: Math.PI, clear: 0.9, x: -RADIUS - 7, y: 0, dy: "0.35em", anchor: "end" },
  { heading: -Math.PI / 2, clear: 0.68, x: 0, y: -RADIUS - 5, dy: "-0.35em", anchor: "middle" },
  { heading: 0, clear: 0.9, x: RADIUS + 7, y: 0, dy: "0.6em", anchor: "start" },
];

export class Scene {
  /** @type {Map<Place, VertexShape>} */
  vertices = new Map();
  /** @type {Map<Place, EdgeShape>} */
  edges = new Map();
  /** With no captions to show, as on the lattice, a vertex shows the bulk that passed through it. */
  showsTrail;
  cells;
  /** @type {Map<string, Set<Place>>} the places that have each class */
  #marked = new Map();
  /** Set if the graph holds an encoded machine. */
  #row;

  /**
   * @param {SVGGElement} parent
   * @param {Drawing} drawing
   * @param {Layout} layout
   * @param {(vertex: DrawnVertex) => number} colourOf
   */
  constructor(parent, drawing, layout, colourOf) {
    this.cells = layout.cells;
    this.#row = layout.row && new Row(layout.row);
    this.showsTrail = drawing.vertices.length > 30 && drawing.vertices.every((vertex) => !vertex.caption);
    parent.replaceChildren();
    const [edgeLayer, vertexLayer] = [draw(parent, "g"), draw(parent, "g")];
    for (const data of drawing.vertices) {
      const at = layout.positions.get(data.id) ?? { x: 0, y: 0 };
      const node = draw(vertexLayer, "g", {
        class: `vertex colour-${colourOf(data) % COLOURS}${this.#isCell(data) ? " cell" : ""}`,
        "data-place": data.place,
        role: "button",
        tabindex: this.vertices.size ? -1 : 0,
        transform: `translate(${at.x} ${at.y})`,
      });
      const size = 2 * RADIUS;
      if (this.#isCell(data))
        draw(node, "rect", { class: "body", x: -RADIUS, y: -RADIUS, width: size, height: size, rx: 5 });
      else draw(node, "circle", { class: "body", r: RADIUS });
      const inside = draw(node, "text", { class: "inside", dy: "0.35em" });
      const outside = draw(node, "text", { class: "caption" });
      const shape = { data, at, node, inside, outside, text: "" };
      this.vertices.set(data.place, shape);
      this.#write(shape, data.caption, "");
    }
    const points = (/** @type {DrawnEdge} */ edge) => Boolean(this.#row) && isPointer(edge);
    const labelled = drawing.edges.filter((edge) => !points(edge)).length <= MOST_LABELLED_EDGES && !this.cells;
    for (const [data, shared] of lanes(drawing.edges)) {
      // A traverser has one mu and one psi at a time, so they need no lanes.
      const lane = points(data) ? 0 : shared;
      const node = draw(edgeLayer, "g", { class: "edge", "data-place": data.place, "data-label": data.label });
      draw(node, "path", { class: "line" });
      draw(node, "path", { class: "head" });
      if (labelled || points(data)) {
        draw(node, "path", { class: "target" });
        draw(node, "text", { dy: "-0.45em" }, clip(data.label, 18));
      }
      const shape = { data, lane, node, curve: this.#curve(data, lane) };
      this.edges.set(data.place, shape);
      this.#route(shape);
    }
    this.#placeCaptions();
  }

  /**
   * The centre of a vertex, or the middle of an edge.
   * @param {Place} place
   */
  pointOf(place) {
    const edge = this.edges.get(place);
    return edge ? pointOn(edge.curve, 0.5) : this.vertices.get(place)?.at;
  }

  /**
   * @param {Place} place
   * @param {Point} to
   */
  moveVertex(place, to) {
    const vertex = this.vertices.get(place);
    if (!vertex) return;
    // The point is the layout's own, so the move outlasts this scene.
    Object.assign(vertex.at, { x: to.x, y: to.y });
    vertex.node.setAttribute("transform", `translate(${to.x} ${to.y})`);
    for (const edge of this.edges.values()) {
      if (edge.data.from !== place && edge.data.to !== place) continue;
      edge.curve = this.#curve(edge.data, edge.lane);
      this.#route(edge);
    }
    this.#placeCaptions();
  }

  /**
   * Gives a class to exactly these places.
   * @param {string} name
   * @param {Iterable<Place>} places
   */
  mark(name, places) {
    const [before, now] = [this.#marked.get(name) ?? new Set(), new Set(places)];
    for (const place of before) if (!now.has(place)) this.#node(place)?.classList.remove(name);
    for (const place of now) if (!before.has(place)) this.#node(place)?.classList.add(name);
    this.#marked.set(name, now);
  }

  /**
   * Shows the graph as it stood at a moment.
   * @param {Moment | undefined} moment
   */
  rewind(moment) {
    this.mark("absent", moment?.absent ?? []);
    this.#seatTraversers();
    const captions = new Map(moment?.captions.map(({ key, value }) => [key, value]));
    const trail = new Map(this.showsTrail ? moment?.trail.map(({ key, value }) => [key, value]) : []);
    this.mark(
      "unvisited",
      this.showsTrail && moment ? [...this.vertices.keys()].filter((place) => !trail.has(place)) : [],
    );
    for (const [place, shape] of this.vertices) {
      this.#write(shape, captions.get(place) ?? shape.data.caption, trail.get(place) ?? "");
    }
  }

  /** @param {DrawnVertex} vertex */
  #isCell(vertex) {
    return this.cells && !(this.#row && (isStep(vertex) || isInRow(vertex)));
  }

  #seatTraversers() {
    if (!this.#row) return;
    const absent = this.#marked.get("absent");
    const present = [...this.vertices].filter(([place, { data }]) => isInRow(data) && !absent?.has(place));
    for (const [place, seat] of this.#row.seat(present.map(([place]) => place))) this.moveVertex(place, seat);
  }

  /** Puts each caption on the first side of its vertex that no edge crosses, or else on the clearest. */
  #placeCaptions() {
    /** @type {Map<Place, number[]>} the directions in which edges leave each vertex */
    const headings = new Map([...this.vertices.keys()].map((place) => [place, []]));
    for (const { data, curve } of this.edges.values()) {
      headings.get(data.from)?.push(Math.atan2(curve[1].y - curve[0].y, curve[1].x - curve[0].x));
      headings.get(data.to)?.push(Math.atan2(curve[2].y - curve[3].y, curve[2].x - curve[3].x));
    }
    for (const [place, { outside, data }] of this.vertices) {
      const crowding = SIDES.map(({ heading, clear }) =>
        Math.max(0, ...(headings.get(place) ?? []).map((h) => Math.cos(h - heading) - clear)),
      );
      const { x, y, dy, anchor } = SIDES[this.#fixedSide(data) ?? crowding.indexOf(Math.min(...crowding))];
      for (const [name, value] of Object.entries({ x, y, dy, "text-anchor": anchor }))
        outside.setAttribute(name, String(value));
    }
  }

  /**
   * The edges of an encoded machine come and go, so its captions stay put.
   * @param {DrawnVertex} vertex
   */
  #fixedSide(vertex) {
    if (!this.#row) return undefined;
    return isStep(vertex) ? 2 : isInRow(vertex) || this.cells ? 0 : undefined;
  }

  /** @param {Place} place */
  #node(place) {
    return (this.vertices.get(place) ?? this.edges.get(place))?.node;
  }

  /**
   * @param {VertexShape} shape
   * @param {string} caption
   * @param {string} trail
   */
  #write(shape, caption, trail) {
    const text = `${trail}:${caption}`;
    if (text === shape.text) return;
    shape.text = text;
    const { id, label } = shape.data;
    const [cell, step] = [this.#isCell(shape.data), this.#row && isStep(shape.data)];
    const fitsInside = caption !== "" && caption.length <= 4 && !step && (cell || caption === caption.toUpperCase());
    const inside = trail ? shortCount(trail, 4) : fitsInside ? caption : id.length <= 4 && !step && !cell ? id : "";
    const beside = cell ? `v[${id}]` : fitsInside ? "" : caption || (id.length > 4 ? id : "");
    shape.inside.textContent = inside;
    shape.inside.classList.toggle("long", inside.length > 2);
    shape.outside.textContent = clip(beside, 20);
    shape.node.setAttribute("aria-label", `${label} v[${id}] ${caption}`.trim());
  }

  /**
   * @param {DrawnEdge} edge
   * @param {number} lane
   */
  #curve({ from, to }, lane) {
    const origin = { x: 0, y: 0 };
    return curveBetween(this.vertices.get(from)?.at ?? origin, this.vertices.get(to)?.at ?? origin, lane);
  }

  /** @param {EdgeShape} edge */
  #route({ node, curve }) {
    const [line, head, target, label] = node.children;
    const paths = edgePaths(curve);
    line.setAttribute("d", paths.line);
    head.setAttribute("d", paths.head);
    if (!label) return;
    target.setAttribute("d", paths.line);
    const { x, y } = pointOn(curve, 0.5);
    label.setAttribute("transform", `translate(${x} ${y}) rotate(${(labelAngle(curve) * 180) / Math.PI})`);
  }
}
