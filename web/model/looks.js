// Each label's caption and colour, as links and the element's attributes carry them.

/** @import { Look } from "../engine/protocol.js" */

/** The names of the colours, in the order of the classes colour-0 and so on in theme.css. */
export const COLOURS = ["blue", "pink", "green", "violet", "teal", "orange", "grey", "brown"];

/**
 * Reads the looks in a link.
 * @param {unknown} given
 * @returns {Look[]}
 * @throws if they are not a list of looks
 */
export function checkedLooks(given) {
  return /** @type {Partial<Look>[]} */ (given).map(({ label, caption = "", colour = "" }) => {
    if (typeof label !== "string" || typeof caption !== "string" || typeof colour !== "string") {
      throw new TypeError("expected strings");
    }
    return { label, caption, colour };
  });
}

/** @param {string} name */
const escaped = (name) => name.replace(/[%,=]|^\s|\s$/g, encodeURIComponent);

/** @param {string} name */
const unescaped = (name) => name.trim().replace(/%(25|2C|3D|20|09)/gi, decodeURIComponent);

/**
 * Writes one part of the looks as an attribute, such as "person=age, song=name".
 * @param {Look[]} looks
 * @param {"caption" | "colour"} part
 */
export function attributeOfLooks(looks, part) {
  const chosen = looks.filter((look) => look[part]);
  return chosen.map((look) => `${escaped(look.label)}=${escaped(look[part])}`).join(", ");
}

/**
 * Reads the attributes captions and colours.
 * @param {string | null} captions
 * @param {string | null} colours
 * @returns {{looks: Look[], fault: string}} as much as can be read, and what is wrong with the rest
 */
export function looksOfAttributes(captions, colours) {
  /** @type {Map<string, Look>} */
  const looks = new Map();
  let fault = "";
  for (const [part, text] of /** @type {const} */ ([
    ["caption", captions],
    ["colour", colours],
  ])) {
    for (const item of text?.split(",").filter((item) => item.trim()) ?? []) {
      const [label, choice, ...more] = item.split("=").map(unescaped);
      if (!label || !choice || more.length) {
        fault ||= `The attribute ${part}s has "${item.trim()}" where it needs label=${part === "caption" ? "key" : "colour"}.`;
      } else if (part === "colour" && !COLOURS.includes(choice)) {
        fault ||= `The attribute colours has "${choice}". The colours are ${COLOURS.join(", ")}.`;
      } else looks.set(label, { label, caption: "", colour: "", ...looks.get(label), [part]: choice });
    }
  }
  return { looks: [...looks.values()], fault };
}
