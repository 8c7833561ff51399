/** @type {Intl.NumberFormat | undefined} made on first use, since loading the browser's locale data delays the first result */
let compact;

/** @param {number | string} count a number, or the decimal digits of a bulk */
export function formatCount(count) {
  return String(BigInt(count)).replace(/\B(?=(\d{3})+$)/g, ",");
}

/**
 * A count in at most about the given number of digits, such as 35B.
 * @param {string} count
 * @param {number} digits
 */
export function shortCount(count, digits) {
  if (count.length <= digits) return count;
  compact ??= new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 2 });
  return compact.format(BigInt(count));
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
