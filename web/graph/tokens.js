// Traversers on the graph: badges at rest, and dots in flight between two moments.
// They have an SVG of their own, in screen coordinates, so that a frame never repaints the graph beneath.
import { clip, formatCount, shortCount } from "../text.js";
import { Flights } from "./flights.js";
import { between, pointOn, roundedSquare } from "./geometry.js";
import { CHARACTER_WIDTH, HEIGHT, pill, put } from "./pill.js";
import { boxAround, centreOf, encloses, Room } from "./room.js";
import { draw } from "./svg.js";

/** @import { ZoomTransform } from "d3-zoom" */
/** @import { Moment, Move, Place, Token } from "../engine/protocol.js" */
/** @import { Point } from "./layout.js" */
/** @import { Scene } from "./scene.js" */

const MOST_AT_A_PLACE = 4;
const MOST_OFF_THE_GRAPH = 6;
/** The text of a path, an element, a list or a map. */
const COMPOUND = /^((path|[ve]p?)?\[|\{)/;
/** At this scale a badge's text is 11 pixels high. */
const LEAST_SCALE = 0.83;
/** The directions from an element in which a badge may lie, best first. */
const CORNERS = [
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
];

/**
 * What stays put while dots are in flight: a place that they head for looks as it did before they land.
 * @param {Token[]} before
 * @param {Token[]} after
 * @param {Move[]} flights
 */
function bystanders(before, after, flights) {
  const [origins, targets] = [new Set(flights.map((move) => move.from)), new Set(flights.map((move) => move.to))];
  return [
    ...after.filter(({ place }) => !targets.has(place)),
    ...before.filter(({ place }) => targets.has(place) && !origins.has(place)),
  ];
}

/**
 * How many traversers a pile has besides those of its last few tokens, as in +12.
 * @param {Token[]} pile
 * @param {number} shown
 */
function remainder(pile, shown) {
  const count = pile.slice(0, -shown).reduce((sum, token) => sum + token.count, 0);
  return count ? `+${shortCount(String(count), 4)}` : "";
}

export class Tokens {
  size = { width: 0, height: 0 };
  #badges;
  #flights;
  /** @type {Scene | undefined} */
  #scene;
  /** @type {ZoomTransform | undefined} */
  #camera;
  /** @type {Token[]} */
  #resting = [];
  /** @type {Move[]} */
  #deaths = [];
  /** @type {Moment | undefined} */
  #moment;
  /** @type {Place[]} */
  #route = [];
  /** @type {number | undefined} */
  #followed;
  /** @type {ZoomTransform | undefined} the camera that the badges were placed for */
  #placedFor;
  /** The space that words take, that vertices do, and that badges do. */
  #words = new Room();
  #bodies = new Room();
  #taken = new Room();
  /** @type {Map<string, string>} the rings of each state as one path, since hundreds of shapes are slow to style */
  #rings = new Map();

  /** @param {Element} parent */
  constructor(parent) {
    const layer = () => draw(parent, "svg", { class: "tokens", "aria-hidden": "true" });
    this.#badges = draw(layer(), "g");
    this.#flights = new Flights(layer(), (move, t) => this.#along(move, t));
  }

  /**
   * Places the badges again, clear of the scene's words.
   * @param {Scene} scene
   * @param {ZoomTransform} camera
   * @param {{words: Room, bodies: Room}} taken
   */
  project(scene, camera, { words, bodies }) {
    this.#bodies = bodies;
    [this.#scene, this.#camera, this.#placedFor, this.#words] = [scene, camera, camera, words];
    this.#rest(this.#resting, this.#deaths);
  }

  /** Forgets the badges at rest, which the next moment replaces, so that placing the words does not place them too. */
  lift() {
    [this.#resting, this.#deaths] = [[], []];
  }

  /**
   * Carries the badges along while the camera moves, which costs less than placing them.
   * @param {ZoomTransform} camera
   */
  carry(camera) {
    this.#camera = camera;
    const { x, y, k } = this.#placedFor ?? camera;
    this.#badges.setAttribute("transform", `${camera} scale(${1 / k}) translate(${-x} ${-y})`);
  }

  /**
   * @param {Moment | undefined} moment
   * @param {number} duration of the flight, in milliseconds
   * @param {() => void} landed
   */
  show(moment, duration, landed) {
    const before = this.#moment?.tokens ?? [];
    this.#moment = moment;
    this.#flights.end();
    const flights = moment?.moves.filter((move) => move.from !== move.to) ?? [];
    const land = () => {
      landed();
      this.#rest(moment?.tokens ?? [], moment?.moves.filter((move) => move.fate === "died") ?? []);
    };
    if (!moment || !duration || !flights.length) return land();

    this.#rest(bystanders(before, moment.tokens, flights), []);
    this.#flights.start(flights, duration, this.#scale, land);
  }

  /**
   * While a traverser's path is drawn, those that would hide it give way.
   * @param {Place[]} route
   * @param {number | undefined} traverser
   */
  follow(route, traverser) {
    if (route === this.#route || route.length + this.#route.length === 0) return;
    this.#route = route;
    this.#followed = traverser;
    this.#rest(this.#resting, this.#deaths);
  }

  /** The states of the traversers on show. */
  get states() {
    return new Set(this.#moment?.tokens.map(({ state }) => state));
  }

  get #zoom() {
    return this.#placedFor?.k ?? 1;
  }

  /** Badges grow with the graph on a projector, and stop shrinking while they can still be read. */
  get #scale() {
    return Math.max(LEAST_SCALE, Math.min(this.#scene?.large ? 1 : 1.5, this.#zoom * 1.1));
  }

  /** Where traversers go that are nowhere on the drawing. */
  get #shelf() {
    return { x: this.size.width / 2, y: this.size.height - 20 };
  }

  /** @param {Point} point */
  #onScreen({ x, y }, camera = this.#camera) {
    return { x: camera?.applyX(x) ?? x, y: camera?.applyY(y) ?? y };
  }

  /** @param {Place} place */
  #locate(place, camera = this.#camera) {
    const point = this.#scene?.pointOf(place);
    return point && this.#onScreen(point, camera);
  }

  /**
   * @param {Move} move
   * @param {number} t
   */
  #along({ from, to, via }, t) {
    const edge = this.#scene?.edges.get(via);
    if (!edge) return between(this.#locate(from) ?? this.#shelf, this.#locate(to) ?? this.#shelf, t);
    const stop = (/** @type {Place} */ place) => (place === via ? 0.5 : place === edge.data.from ? 0 : 1);
    return this.#onScreen(pointOn(edge.curve, stop(from) + (stop(to) - stop(from)) * t));
  }

  /**
   * @param {Token[]} tokens
   * @param {Move[]} deaths
   */
  #rest(tokens, deaths) {
    [this.#resting, this.#deaths] = [tokens, deaths];
    this.#badges.replaceChildren();
    this.#taken = new Room();
    if (this.#camera) this.carry(this.#camera);
    /** @type {Map<Place, Token[]>} */
    const piles = new Map();
    const followed = tokens.filter((token) => token.traverser === this.#followed);
    for (const token of followed.length ? followed : tokens) {
      const place = this.#scene?.pointOf(token.place) ? token.place : "";
      piles.set(place, [...(piles.get(place) ?? []), token]);
    }
    const crowded = piles.size > 12 && this.#zoom < 0.8;
    const lettering = tokens.reduce((sum, { place, value }) => sum + (place ? Math.min(value.length, 18) : 0), 0);
    const terse = crowded || lettering * CHARACTER_WIDTH * this.#scale > this.size.width;
    this.#drawShelf(piles.get("") ?? []);
    for (const [place, pile] of piles) {
      if (place && (!this.#route.length || this.#route.includes(place))) this.#drawPile(place, pile, crowded, terse);
    }
    for (const place of new Set(deaths.map((move) => move.to))) this.#drawDeath(place);
    const width = Math.max(2, Math.min(6, 4.5 * this.#zoom));
    for (const [state, d] of this.#rings)
      this.#badges.prepend(draw(null, "path", { class: `ring ${state}`, d, "stroke-width": width }));
    this.#rings.clear();
  }

  /**
   * Takes the nearest space beside an element that hides no word and no other badge.
   * @param {Point} centre
   * @param {number} radius of the element
   * @param {number} width
   * @param {number} height
   * @param {number[][]} corners
   */
  #claim(centre, radius, width, height, corners = CORNERS) {
    const screen = { left: 0, top: 0, ...this.size };
    for (const further of [0, 0.5, 1.1, 2.2, 3.3].slice(0, this.#scene?.large ? 3 : 5)) {
      for (const [dx, dy] of corners) {
        // On a diagonal a badge sits on the rim, and anywhere else it touches it.
        const x = dx * (dy ? radius * 0.85 + (width - height) / 2 : radius + width / 2 + further * height);
        const y = dy * (dx ? radius * 1.05 : radius + height * 0.65) + dy * further * height;
        const box = boxAround({ x: centre.x + x, y: centre.y + y }, width, height);
        if (!encloses(screen, box) || !this.#words.isFree(box) || !this.#taken.isFree(box)) continue;
        this.#taken.take(box);
        return centreOf(box);
      }
    }
    return undefined;
  }

  /**
   * Where a place's badges gather: at a vertex, or on a clear stretch of an edge.
   * @param {Place} place
   */
  #perchOn(place) {
    const curve = this.#scene?.edges.get(place)?.curve;
    const stops = curve
      ? [0.5, 0.38, 0.62, 0.76, 0.26, 0.86].map((t) => this.#onScreen(pointOn(curve, t), this.#placedFor))
      : [];
    const isClear = (/** @type {Point} */ stop) =>
      [this.#bodies, this.#taken, ...(this.#scene?.large ? [this.#words] : [])].every((room) =>
        room.isFree(boxAround(stop, 10)),
      );
    return stops.find(isClear) ?? this.#locate(place, this.#placedFor);
  }

  /** @param {Place} place */
  #radiusOf(place) {
    return this.#scene?.vertices.has(place) ? this.#scene.radius * this.#zoom : 0;
  }

  /** @param {Place} place */
  #drawDeath(place) {
    const centre = this.#perchOn(place);
    const scale = Math.max(0.45, Math.min(this.#scale, ((this.#scene?.radius ?? 0) * this.#zoom) / 18));
    const corners = CORNERS.map(([dx, dy]) => [-dx, dy]);
    const at = centre && this.#claim(centre, this.#radiusOf(place), HEIGHT * scale, HEIGHT * scale, corners);
    if (!at) return;
    const node = draw(this.#badges, "g", { class: "token died" });
    draw(node, "circle", { r: HEIGHT / 2 });
    draw(node, "path", { d: "M-4.5 -4.5L4.5 4.5M4.5 -4.5L-4.5 4.5" });
    put(node, at, scale);
  }

  /**
   * @param {Token} token
   * @param {number} room in characters
   */
  #badge(token, room, suffix = "") {
    const bulk = token.bulk.length > room ? shortCount(token.bulk, room) : formatCount(token.bulk);
    const times = token.bulk === "1" ? "" : ` ×${bulk}`;
    const sack = token.sack ? `sack ${clip(token.sack, 8)}` : "";
    const what = token.value ? clip(token.value, Math.max(room, 8)) + times : sack && !times ? "" : bulk;
    const badge = pill(
      this.#badges,
      [what, sack, suffix].filter(Boolean).join(" "),
      `${token.state}${token.value ? " value" : ""}`,
    );
    badge.node.dataset.traverser = String(token.traverser);
    draw(badge.node, "title", {}, `${token.value} bulk ${formatCount(token.bulk)}, ${token.state}`.trim());
    return badge;
  }

  /**
   * @param {Point} centre
   * @param {number} radius of the vertex
   * @param {Token} token
   */
  #addRing(centre, radius, { place, state }) {
    const isCell = this.#scene?.vertices.get(place)?.kind === "cell";
    const reach = radius + Math.min(2, 2 * this.#zoom);
    this.#rings.set(
      state,
      (this.#rings.get(state) ?? "") + roundedSquare(centre, reach, isCell ? 7 * this.#zoom : reach),
    );
  }

  /**
   * @param {Place} place
   * @param {Token[]} pile
   * @param {boolean} crowded too many places have traversers for each to get a badge
   * @param {boolean} terse too many values are on show to spell them all out
   */
  #drawPile(place, pile, crowded, terse) {
    const [scene, centre, radius, scale] = [this.#scene, this.#perchOn(place), this.#radiusOf(place), this.#scale];
    if (!scene || !centre) return;
    const standing = pile.find((token) => !token.value);
    if (standing && radius && scene.showsTrail) return this.#drawOnTrail(standing, centre, radius);
    const telling = pile.filter((token) =>
      scene.large ? this.#addsToPicture(token, crowded) : !(terse && COMPOUND.test(token.value)),
    );
    const marked = standing ?? (scene.large || !telling.length ? pile[0] : undefined);
    if (marked && radius) this.#addRing(centre, radius, marked);

    const shown = telling.slice(terse ? -1 : -MOST_AT_A_PLACE);
    const hidden = remainder(telling, shown.length);
    let placed = false;
    for (const [i, token] of shown.entries()) {
      const { node, width } = this.#badge(token, crowded ? 4 : terse ? 8 : 18, i ? "" : hidden);
      // On a tape the badge is the head, above its cell, and on an edge it lies on the line if it can.
      const corners = scene.cells ? [[0, -1], ...CORNERS] : radius ? CORNERS : [[0, 0], [0, 1], ...CORNERS];
      const at = this.#claim(centre, radius, width * scale, HEIGHT * scale, corners);
      if (at) put(node, at, scale);
      else node.remove();
      placed ||= Boolean(at);
    }
    const dot =
      placed || (marked && radius)
        ? undefined
        : this.#claim(centre, radius, 10, 10, radius ? CORNERS : [[0, 0], ...CORNERS]);
    if (dot) put(pill(this.#badges, "", pile[0].state).node, dot, 0.4);
  }

  /**
   * Whether a badge says more than a ring would, beside the words that a large drawing shows anyway.
   * @param {Token} token
   * @param {boolean} crowded
   */
  #addsToPicture({ place, value, bulk, sack }, crowded) {
    const wording = this.#scene?.shapeOf(place)?.wording;
    const isWritten = value === wording?.caption || wording?.facts.some((fact) => fact.value === value);
    // The picture itself shows a path, and the start of a list or a map tells nothing.
    const isTelling = value && !isWritten && !COMPOUND.test(value);
    return Boolean(isTelling) || ((bulk !== "1" || sack !== "") && (!crowded || this.#zoom >= 0.45));
  }

  /**
   * The badge takes the place of the number that the vertex will keep.
   * @param {Token} token
   * @param {Point} centre
   * @param {number} radius
   */
  #drawOnTrail(token, centre, radius) {
    const { node, width } = this.#badge(token, this.#moment?.live === 1 ? 18 : 3);
    const scale = Math.max(this.#scale, this.#zoom * 1.7);
    const box = boxAround(centre, width * scale - 4, HEIGHT * scale - 4);
    if (this.#taken.isFree(box)) {
      this.#taken.take(box);
      return put(node, centre, scale);
    }
    node.remove();
    this.#addRing(centre, radius, token);
  }

  /** @param {Token[]} pile */
  #drawShelf(pile) {
    if (!pile.length) return;
    const fitting = Math.max(1, Math.min(pile.length, MOST_OFF_THE_GRAPH, Math.floor(this.size.width / 170)));
    const room = Math.floor((this.size.width - 60) / CHARACTER_WIDTH / fitting) - 6;
    const badges = pile.slice(-fitting).map((token) => this.#badge(token, Math.max(8, room)));
    if (pile.length > fitting) badges.push(pill(this.#badges, remainder(pile, fitting), "more"));
    let x = this.#shelf.x - badges.reduce((sum, { width }) => sum + width + 4, 0) / 2;
    for (const { node, width } of badges) {
      put(node, { x: x + width / 2, y: this.#shelf.y }, 1);
      this.#taken.take(boxAround({ x: x + width / 2, y: this.#shelf.y }, width, HEIGHT));
      x += width + 4;
    }
  }
}
