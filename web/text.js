const exact = new Intl.NumberFormat("en");
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 2 });

/** @param {number | string} count a number, or the decimal digits of a bulk */
export function formatCount(count) {
  return exact.format(BigInt(count));
}

/**
 * A count in at most about the given number of digits, such as 35B.
 * @param {string} count
 * @param {number} digits
 */
export function shortCount(count, digits) {
  return count.length <= digits ? count : compact.format(BigInt(count));
}

/**
 * @param {number | string} count
 * @param {string} one
 */
export function plural(count, one, many = `${one}s`) {
  return `${formatCount(count)} ${String(count) === "1" ? one : many}`;
}

/**
 * @param {string} text
 * @param {number} length
 */
export function clip(text, length) {
  const characters = [...text.slice(0, 2 * length + 2)];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : text;
}
