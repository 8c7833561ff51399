// Traversers on the graph: badges at rest, and dots in flight between two moments.
// They have an SVG of their own, in screen coordinates, so that a frame never repaints the graph beneath.
import { clip, formatCount, shortCount } from "../text.js";
import { belowLabel, between, pointOn, RADIUS } from "./geometry.js";
import { draw } from "./svg.js";

/** @import { ZoomTransform } from "d3-zoom" */
/** @import { Moment, Move, Place, Token } from "../engine/protocol.js" */
/** @import { Point } from "./layout.js" */
/** @import { Scene } from "./scene.js" */

const HEIGHT = 24;
const CHARACTER_WIDTH = 8.2;
const MOST_AT_A_PLACE = 4;
const MOST_LABELLED_DOTS = 24;
const MOST_OFF_THE_GRAPH = 6;

/** @param {number} t */
const ease = (t) => t * t * (3 - 2 * t);

/**
 * @param {Element} parent
 * @param {string} text
 * @param {string} kind
 */
function pill(parent, text, kind) {
  const width = Math.max(HEIGHT, [...text].length * CHARACTER_WIDTH + 14);
  const node = draw(parent, "g", { class: `token ${kind}` });
  const rx = kind.includes("value") ? 5 : HEIGHT / 2;
  draw(node, "rect", { x: -width / 2, y: -HEIGHT / 2, width, height: HEIGHT, rx });
  if (text) draw(node, "text", { dy: "0.35em" }, text);
  return { node, width };
}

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
  #dots;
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
  #frame = 0;

  /** @param {Element} parent */
  constructor(parent) {
    const layer = () => draw(parent, "svg", { class: "tokens", "aria-hidden": "true" });
    this.#badges = layer();
    this.#dots = layer();
  }

  /**
   * @param {Scene} scene
   * @param {ZoomTransform} camera
   */
  project(scene, camera) {
    this.#scene = scene;
    this.#camera = camera;
    this.#rest(this.#resting, this.#deaths);
  }

  /**
   * @param {Moment | undefined} moment
   * @param {number} duration of the flight, in milliseconds
   * @param {() => void} landed
   */
  show(moment, duration, landed) {
    const before = this.#moment?.tokens ?? [];
    this.#moment = moment;
    cancelAnimationFrame(this.#frame);
    this.#dots.replaceChildren();
    const flights = moment?.moves.filter((move) => move.from !== move.to) ?? [];
    const land = () => {
      this.#dots.replaceChildren();
      landed();
      this.#rest(moment?.tokens ?? [], moment?.moves.filter((move) => move.fate === "died") ?? []);
    };
    if (!moment || !duration || !flights.length) return land();

    this.#rest(bystanders(before, moment.tokens, flights), []);
    const placeDots = flights.length > MOST_LABELLED_DOTS ? this.#swarm(flights) : this.#labelledDots(flights);
    const start = performance.now();
    const fly = () => {
      const t = (performance.now() - start) / duration;
      if (t >= 1) return land();
      placeDots(ease(t));
      this.#frame = requestAnimationFrame(fly);
    };
    fly();
  }

  /**
   * @param {Move[]} flights
   * @returns {(t: number) => void} puts the dots that far along their ways
   */
  #labelledDots(flights) {
    const dots = flights.map(({ value, bulk }) =>
      pill(this.#dots, value ? clip(value, 18) : shortCount(bulk, 4), value ? "flying value" : "flying"),
    );
    return (t) => {
      for (const [i, move] of flights.entries()) this.#put(dots[i].node, this.#along(move, t));
    };
  }

  /**
   * Many dots are the round caps of one path, since the browser restyles each element that moves.
   * @param {Move[]} flights
   * @returns {(t: number) => void}
   */
  #swarm(flights) {
    const path = draw(this.#dots, "path", { class: "swarm flying", "stroke-width": 13 * this.#scale });
    return (t) => {
      const points = flights.map((move) => this.#along(move, t));
      path.setAttribute("d", points.map(({ x, y }) => `M${x.toFixed(1)} ${y.toFixed(1)}h0`).join(""));
    };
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

  get #zoom() {
    return this.#camera?.k ?? 1;
  }

  /** Badges grow with the graph on a projector, and stop shrinking while they can still be read. */
  get #scale() {
    return Math.max(0.75, Math.min(1.5, this.#zoom * 1.1));
  }

  /** Where traversers go that are nowhere on the drawing. */
  get #shelf() {
    return { x: this.size.width / 2, y: this.size.height - 20 };
  }

  /** @param {Point} point */
  #onScreen({ x, y }) {
    return { x: this.#camera?.applyX(x) ?? x, y: this.#camera?.applyY(y) ?? y };
  }

  /** @param {Place} place */
  #locate(place) {
    const point = this.#scene?.pointOf(place);
    return point && this.#onScreen(point);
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
   * @param {Element} node
   * @param {Point} point
   */
  #put(node, { x, y }, scale = this.#scale) {
    node.setAttribute("transform", `translate(${x.toFixed(1)} ${y.toFixed(1)}) scale(${scale})`);
  }

  /**
   * @param {Token[]} tokens
   * @param {Move[]} deaths
   */
  #rest(tokens, deaths) {
    [this.#resting, this.#deaths] = [tokens, deaths];
    this.#badges.replaceChildren();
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
    for (const [place, pile] of piles) {
      if (!place) this.#drawShelf(pile);
      else if (!this.#route.length || this.#route.includes(place)) this.#drawPile(place, pile, crowded, terse);
    }
    for (const place of new Set(deaths.map((move) => move.to))) this.#drawDeath(place);
  }

  /** @param {Place} place */
  #drawDeath(place) {
    const centre = this.#locate(place);
    if (!centre) return;
    const offset = this.#scene?.vertices.has(place) ? RADIUS * this.#zoom * 0.85 : 0;
    const node = draw(this.#badges, "g", { class: "token died" });
    draw(node, "circle", { r: HEIGHT / 2 });
    draw(node, "path", { d: "M-4.5 -4.5L4.5 4.5M4.5 -4.5L-4.5 4.5" });
    this.#put(node, { x: centre.x - offset, y: centre.y - offset }, Math.min(this.#scale, this.#zoom * 1.3));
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
   * @param {string} state
   */
  #drawRing({ x, y }, radius, state) {
    const reach = radius + 2 * this.#zoom;
    const size = { x: x - reach, y: y - reach, width: 2 * reach, height: 2 * reach };
    const outline = { rx: this.#scene?.cells ? 7 * this.#zoom : reach, "stroke-width": Math.max(2, 4.5 * this.#zoom) };
    this.#badges.prepend(draw(null, "rect", { class: `ring ${state}`, ...size, ...outline }));
  }

  /**
   * @param {Place} place
   * @param {Token[]} pile
   * @param {boolean} crowded too many places have traversers for each to get a badge
   * @param {boolean} terse too many values are on show to spell them all out
   */
  #drawPile(place, pile, crowded, terse) {
    const centre = this.#locate(place) ?? this.#shelf;
    const curve = this.#scene?.edges.get(place)?.curve;
    if (curve) Object.assign(centre, belowLabel(centre, curve, 9 * this.#scale));
    const radius = this.#scene?.vertices.has(place) ? RADIUS * this.#zoom : 0;
    const standing = pile.find((token) => !token.value);
    const scale = this.#scale;
    if (standing && radius && this.#scene?.showsTrail) {
      // The badge takes the place of the number that the vertex will keep.
      const { node } = this.#badge(standing, this.#moment?.live === 1 ? 18 : 3);
      return this.#put(node, centre, Math.max(crowded ? 0.5 : scale, this.#zoom * 1.7));
    }
    const marked = standing ?? (crowded ? pile[0] : undefined);
    if (marked && radius) this.#drawRing(centre, radius, marked.state);
    if (crowded && radius && (!standing || standing.bulk === "1" || this.#zoom < 0.45)) return;
    if (crowded && !radius) return this.#put(pill(this.#badges, "", pile[0].state).node, centre, 0.4);
    const shown = crowded && standing ? [standing] : pile.slice(terse ? -1 : -MOST_AT_A_PLACE);
    const hidden = crowded ? "" : remainder(pile, shown.length);
    const badges = shown.map((token, i) => this.#badge(token, crowded ? 3 : terse ? 8 : 18, i ? "" : hidden));
    for (const [i, { node, width }] of badges.entries()) {
      const half = (width * scale) / 2;
      // On a tape the badge is the head, above its cell.
      const above = this.#scene?.cells || (radius && width > 3 * HEIGHT && terse);
      const x = centre.x + (above || !radius ? 0 : radius * 0.85 + half - (HEIGHT * scale) / 2);
      const y = centre.y - (above ? radius + HEIGHT * scale * 0.65 : radius * 1.05) - i * (HEIGHT + 2) * scale;
      this.#put(node, { x: centre.x > this.size.width ? x : Math.min(x, this.size.width - half - 2), y });
    }
  }

  /** @param {Token[]} pile */
  #drawShelf(pile) {
    const fitting = Math.max(1, Math.min(pile.length, MOST_OFF_THE_GRAPH, Math.floor(this.size.width / 170)));
    const room = Math.floor((this.size.width - 60) / CHARACTER_WIDTH / fitting) - 6;
    const badges = pile.slice(-fitting).map((token) => this.#badge(token, Math.max(8, room)));
    if (pile.length > fitting) badges.push(pill(this.#badges, remainder(pile, fitting), "more"));
    let x = this.#shelf.x - badges.reduce((sum, { width }) => sum + width + 4, 0) / 2;
    for (const { node, width } of badges) {
      this.#put(node, { x: x + width / 2, y: this.#shelf.y }, 1);
      x += width + 4;
    }
  }
}
