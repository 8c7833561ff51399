// Where the words go. Names, facts and edge labels are placed in order of importance, each in the best place
// that is still free on the screen. What finds no place is left out, until a closer look makes room for it.
import { clip, shortCount } from "../text.js";
import { MOST_VERTICES_AT_A_GLANCE } from "./drawing.js";
import { isPointer } from "./encoded.js";
import { labelAngle, pointOn } from "./geometry.js";
import { boxAround, centreOf, encloses, Room } from "./room.js";
import { condensed, SMALLEST, write } from "./type.js";

/** @import { ZoomTransform } from "d3-zoom" */
/** @import { Point } from "./layout.js" */
/** @import { Box } from "./room.js" */
/** @import { EdgeShape, Scene, VertexShape } from "./scene.js" */
/** @import { Line, Type } from "./type.js" */

/** The sides of a vertex, best first. The upper right is last, since badges go there. */
const SIDES = [
  [0, 1],
  [-1, 0],
  [0, -1],
  [1, 0],
  [-1, 1],
  [1, 1],
  [-1, -1],
  [1, -1],
];
const LONGEST = { name: 24, fact: 26 };
/** With more edges than this, text no longer steers clear of them. */
const MOST_EDGES_HEEDED = 200;
/** A label that says no more than the kind of its edge is worth less room. */
const MOST_LABELLED = { telling: 64, bare: 30 };
const SHORTEST_NAME = 9;
/** In the drawing's units, a little less than the distance between the steps of an encoded machine. */
const STEP_WIDTH = 94;
const STOPS = { even: [0.5, 0.6, 0.4, 0.7, 0.3], fanning: [0.7, 0.6, 0.8, 0.5, 0.4] };

/** @type {(value: number, least: number, most: number) => number} */
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));
/** @param {Line[]} lines */
const widthOf = (lines) => Math.max(...lines.map(({ width }) => width));
/** @param {Line[]} lines */
const heightOf = (lines) => lines.reduce((sum, { height }) => sum + height, 0);

/** One placing of all of a scene's words, for one position of the camera. */
export class Lettering {
  /** The space that the words and the controls take, and that the vertices do. */
  words = new Room();
  bodies = new Room();
  /** The bodies of the vertices that are not faded. An important name may lie over the others. */
  #mainBodies = new Room();
  #lines = new Room();
  #scene;
  #camera;
  #type;
  #screen;
  #sizes;
  #radius;

  /**
   * @param {Scene} scene
   * @param {ZoomTransform} camera
   * @param {Type} type
   * @param {Box} screen
   * @param {Box[]} covered the parts of the screen that controls lie over
   */
  constructor(scene, camera, type, screen, covered) {
    this.#scene = scene;
    this.#camera = camera;
    this.#type = type;
    this.#screen = screen;
    const { k } = camera;
    this.#radius = scene.radius * k;
    const isCrowd = scene.vertices.size > MOST_VERTICES_AT_A_GLANCE;
    this.#sizes = {
      name: clamp((isCrowd ? 9 : 15) * k, this.#radius < 8 ? SMALLEST : 12, scene.large ? 15 : 22),
      fact: clamp((isCrowd ? 8 : 13) * k, SMALLEST, scene.large ? 13 : 17),
    };
    for (const box of covered) this.words.take(box);
    const tiers = scene.tiers();
    this.#survey(tiers);
    let rivals = 0;
    for (const { vertices, edges, faded } of tiers) {
      const named = vertices.map((vertex) => this.#writeInside(vertex));
      const bodies = faded ? this.bodies : this.#mainBodies;
      const boxes = vertices.map((vertex, i) => this.#writeName(vertex, named[i], bodies));
      for (const [i, vertex] of vertices.entries()) this.#writeFacts(vertex, named[i], boxes[i], bodies);
      rivals += edges.filter((edge) => this.#passesThrough(edge)).length;
      // Faded lines are hard to follow to their labels, so half as many are labelled.
      for (const edge of edges) this.#writeEdge(edge, faded ? 2 * rivals : rivals);
    }
  }

  /** @param {Point} point */
  #onScreen({ x, y }) {
    return { x: this.#camera.applyX(x), y: this.#camera.applyY(y) };
  }

  /** @param {Point} point on the screen */
  #isInSight(point) {
    return encloses(this.#screen, boxAround(point, 0));
  }

  /** @param {ReturnType<Scene["tiers"]>} tiers */
  #survey(tiers) {
    for (const { vertices, faded } of tiers) {
      for (const { at } of vertices.filter(({ at }) => this.#isInSight(this.#onScreen(at)))) {
        const body = boxAround(this.#onScreen(at), 2 * this.#radius);
        this.bodies.take(body);
        if (!faded) this.#mainBodies.take(body);
      }
    }
    if (this.#scene.edges.size > MOST_EDGES_HEEDED) return;
    // The pointers of an encoded machine come and go, and must not make its captions jump.
    for (const { curve } of [...this.#scene.edges.values()].filter(({ data }) => !isPointer(data))) {
      const length = Math.hypot(curve[3].x - curve[0].x, curve[3].y - curve[0].y) || 200;
      const dots = clamp(Math.round((length * this.#camera.k) / 9), 4, 120);
      for (let i = 1; i < dots; i++) this.#lines.take(boxAround(this.#onScreen(pointOn(curve, i / dots)), 1));
    }
  }

  /**
   * Writes a short caption, the id or the trail in a vertex, if it fits.
   * @param {VertexShape} vertex
   * @returns {Line[]} the name that is left to write beside it
   */
  #writeInside({ data, at, inside, wording: { caption }, trail, kind, side, room: reach }) {
    const centre = this.#onScreen(at);
    const { showsTrail } = this.#scene;
    /** @param {string} text */
    const tryInside = (text) => {
      const size = (kind === "cell" || showsTrail ? 24 : 16) * (text.length > 2 ? (showsTrail ? 0.65 : 0.875) : 1);
      const room = this.#radius * (trail ? 2.6 : 1.8) + 2;
      const line = condensed(this.#type.line(text, Math.max(SMALLEST, size * this.#camera.k), true), room);
      const box = boxAround(centre, line.width, line.height);
      const fits = line.width <= room && line.height <= this.#radius * (trail ? 3 : 2);
      const shown = text !== "" && text.length <= 4 && fits && encloses(this.#screen, box) && this.words.isFree(box);
      write(inside, shown ? [line] : [], undefined, this.#camera.k);
      if (shown) this.words.take(box);
      return shown;
    };
    const beside = (/** @type {string} */ text, bold = true) =>
      text ? [this.#type.line(clip(text, LONGEST.name), bold ? this.#sizes.name : this.#sizes.fact, bold)] : [];
    if (kind === "dot" || showsTrail) {
      tryInside(trail && shortCount(trail, 4));
      return [];
    }
    if (kind === "cell") return tryInside(caption) || !caption ? beside(`v[${data.id}]`, false) : beside(caption);
    if (kind === "step" && this.#scene.large) {
      tryInside("");
      return [condensed(this.#type.line(clip(caption, LONGEST.name), SMALLEST, true), STEP_WIDTH * this.#camera.k)];
    }
    const name = caption || data.id;
    const isCode = kind !== "step" && name.length <= 4 && (!caption || name === name.toUpperCase());
    // In a large drawing, where many names are short codes or none are, a word of four capitals is no code.
    const goesInside = this.#scene.large ? this.#scene.namesAreCodes && (!side || this.#radius >= 13) : true;
    if (isCode && goesInside && tryInside(name)) return [];
    const showsId = this.#scene.showsIds && kind !== "step" && caption && (!this.#scene.large || this.#radius >= 12);
    tryInside(showsId ? data.id : "");
    return side
      ? [this.#shortened(name, Math.min(reach * this.#camera.k, side < 0 ? centre.x : this.#screen.width - centre.x))]
      : beside(name);
  }

  /**
   * A name beside a column, cut short if the next column or the edge of the screen is near.
   * @param {string} name
   * @param {number} distance from its vertex to that
   */
  #shortened(name, distance) {
    const line = (/** @type {number} */ length) => this.#type.line(clip(name, length), this.#sizes.name, true);
    let length = LONGEST.name;
    while (length > SHORTEST_NAME && line(length).width > distance - this.#radius - 8) length--;
    return line(length);
  }

  /**
   * @param {VertexShape} vertex
   * @param {Line[]} name
   * @param {Room} bodies
   */
  #writeName(vertex, name, bodies) {
    if (!name.length) return undefined;
    const place = (/** @type {Room} */ avoided) => this.#placeBeside(vertex, widthOf(name), heightOf(name), avoided);
    const box = place(bodies) ?? (this.#scene.mustBeNamed(vertex) ? place(new Room()) : undefined);
    if (box) this.words.take(box);
    return box;
  }

  /**
   * Adds the facts to a name, under it or else after it, if there is room for both.
   * @param {VertexShape} vertex
   * @param {Line[]} name
   * @param {Box | undefined} nameBox
   * @param {Room} bodies
   */
  #writeFacts(vertex, name, nameBox, bodies) {
    const [centre, { k }] = [this.#onScreen(vertex.at), this.#camera];
    /** @type {(text: SVGTextElement, lines: Line[], box: Box | undefined) => void} */
    const set = (text, lines, box) => {
      const { x, y } = box ? centreOf(box) : centre;
      write(text, box ? lines : [], { x: (x - centre.x) / k, y: (y - centre.y) / k }, k);
    };
    const isNamed = name.length ? nameBox : vertex.inside.hasChildNodes();
    const texts = isNamed ? this.#scene.factsOf(vertex).map((text) => clip(text, LONGEST.fact)) : [];
    const facts = texts.map((text) => this.#type.line(text, this.#sizes.fact));
    const inRow = [this.#type.line(texts.join(" · "), this.#sizes.fact)];
    const [nameWidth, nameHeight] = name.length ? [widthOf(name), heightOf(name)] : [0, 0];
    if (nameBox && facts.length) this.words.release(nameBox);
    const stack = () => this.#placeBeside(vertex, widthOf([...name, ...facts]), nameHeight + heightOf(facts), bodies);
    const row = () =>
      this.#placeBeside(vertex, nameWidth + 4 + widthOf(inRow), heightOf(name.length ? name : inRow), bodies);
    // Beside a column there is room for a row, which keeps a column of names even.
    const prefersRow = vertex.side !== 0 && this.#radius < 20;
    const rowFirst = facts.length && prefersRow ? row() : undefined;
    const stacked = facts.length && !rowFirst ? stack() : undefined;
    const box = rowFirst ?? stacked ?? (facts.length ? row() : undefined);
    if (!box) {
      set(vertex.outside, name, nameBox);
      set(vertex.facts, [], undefined);
    } else if (stacked) {
      // Lines of several widths lean toward their vertex.
      const lean = box.left >= centre.x ? 0 : box.left + box.width <= centre.x ? 1 : 0.5;
      const left = (/** @type {number} */ width) => box.left + (box.width - width) * lean;
      set(vertex.outside, name, { left: left(nameWidth), top: box.top, width: nameWidth, height: nameHeight });
      const width = widthOf(facts);
      set(vertex.facts, facts, {
        left: left(width),
        top: box.top + nameHeight,
        width,
        height: box.height - nameHeight,
      });
    } else {
      set(vertex.outside, name, { ...box, width: nameWidth });
      set(vertex.facts, inRow, { ...box, left: box.left + nameWidth + 4, width: widthOf(inRow) });
    }
    const taken = box ?? nameBox;
    if (taken) this.words.take(taken);
  }

  /**
   * Finds the free side of a vertex that the fewest edges cross.
   * @param {VertexShape} vertex
   * @param {number} width
   * @param {number} height
   * @param {Room} bodies
   */
  #placeBeside({ at, side, kind }, width, height, bodies) {
    const centre = this.#onScreen(at);
    if (!this.#isInSight(centre)) return undefined;
    const reach = this.#radius + (kind === "step" ? 2 : clamp(5 * this.#camera.k, 3.5, 7));
    /** @type {{box: Box, cost: number} | undefined} */
    let best;
    for (const [rank, [dx, dy]] of SIDES.entries()) {
      const away = dx && dy ? Math.max(0.8 * reach, this.#radius + 0.5) : reach;
      const box = boxAround(
        { x: centre.x + dx * (away + width / 2), y: centre.y + dy * (away + height / 2) },
        width,
        height,
      );
      if (dx && dy) box.top -= dy * Math.min(height / 2, 0.5 * away);
      if (!dx) box.left = clamp(box.left, this.#screen.left, this.#screen.left + this.#screen.width - width - 1);
      if (!encloses(this.#screen, box) || !this.words.isFree(box) || !bodies.isFree(box)) continue;
      const preferred = kind === "step" ? !dx && dy < 0 : kind === "cell" ? !dx && dy > 0 : side && dx === side && !dy;
      // In a row or a column of vertices, a name on another side would be taken for a neighbour's.
      const isInLine = kind === "cell" || (kind === "step" && this.#scene.large) || (side && dx && this.#radius < 20);
      if (!preferred && isInLine) continue;
      const neighbours = this.bodies.crowding(boxAround(centreOf(box), width + 16, height + 10));
      const cost = preferred ? -1 : this.#lines.crowding(box) + (this.#scene.large ? 2 * neighbours : 0) + rank * 0.12;
      if (!best || cost < best.cost) best = { box, cost };
    }
    return best?.box;
  }

  /**
   * Whether some of an edge may be on the screen.
   * @param {EdgeShape} edge
   */
  #passesThrough({ curve }) {
    const [from, to] = [this.#onScreen(curve[0]), this.#onScreen(curve[3])];
    const { width, height } = this.#screen;
    return (
      Math.max(from.x, to.x) > 0 &&
      Math.min(from.x, to.x) < width &&
      Math.max(from.y, to.y) > 0 &&
      Math.min(from.y, to.y) < height
    );
  }

  /**
   * @param {EdgeShape} edge
   * @param {number} rivals how many edges in sight are at least as important. Among many, no label tells which it is on.
   */
  #writeEdge(edge, rivals) {
    const scene = this.#scene;
    const most = edge.wording.caption || edge.wording.facts.length ? MOST_LABELLED.telling : MOST_LABELLED.bare;
    const words = !scene.large || edge.stressed || rivals <= most ? scene.wordsOf(edge) : [];
    const lines = words.map((text) => this.#type.line(clip(text, LONGEST.fact), this.#sizes.fact, edge.stressed));
    // If the facts find no room, the label alone may.
    for (const shown of lines.length > 1 ? [lines, lines.slice(0, 1)] : [lines]) {
      const place = shown.length ? this.#placeOnEdge(edge, shown) : undefined;
      if (!place) continue;
      this.words.take(place.box);
      const [x, y] = this.#camera.invert([centreOf(place.box).x, centreOf(place.box).y]);
      return write(scene.textOf(edge), shown, { x, y }, this.#camera.k, (place.angle * 180) / Math.PI);
    }
    if (edge.text) write(edge.text, []);
  }

  /**
   * Finds a place along an edge, or else level across it. Level text packs better in a large drawing, and a sign such as < must not turn.
   * @param {EdgeShape} edge
   * @param {Line[]} lines
   */
  #placeOnEdge({ curve, fan }, lines) {
    const [width, height] = [widthOf(lines), heightOf(lines)];
    const staysLevel = this.#scene.large || curve[0] === curve[3] || (lines.length === 1 && lines[0].text.length < 3);
    for (const angle of staysLevel ? [0] : [labelAngle(curve), 0]) {
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const lift = lines.length === 1 && !staysLevel ? height / 2 + 1 : 0;
      const size = [width * Math.abs(cos) + height * Math.abs(sin), width * Math.abs(sin) + height * Math.abs(cos)];
      for (const stop of fan && this.#scene.large ? STOPS.fanning : STOPS.even) {
        const { x, y } = this.#onScreen(pointOn(curve, fan < 0 ? 1 - stop : stop));
        const box = boxAround({ x: x + sin * lift, y: y - cos * lift }, size[0], size[1]);
        // A slanted text does not reach the corners of its box, so those may touch a vertex.
        const ink = angle ? boxAround(centreOf(box), 0.7 * size[0], 0.7 * size[1]) : box;
        if (encloses(this.#screen, box) && this.words.isFree(box) && this.bodies.isFree(ink)) return { box, angle };
      }
    }
    return undefined;
  }
}
