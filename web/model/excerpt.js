// A selection runs with blanks in place of the text before it, so that every position still points into the editor.

/** @typedef {{from: number, to: number}} Excerpt */

/**
 * @param {string} query
 * @param {Excerpt | undefined} excerpt
 */
export function scriptOf(query, excerpt) {
  if (!excerpt) return query;
  return query.slice(0, excerpt.from).replace(/[^\n]/g, " ") + query.slice(excerpt.from, excerpt.to);
}

/**
 * Puts a mended form of an excerpt's script back into the whole query.
 * @param {string} query
 * @param {Excerpt | undefined} excerpt
 * @param {string} mended
 */
export function withMended(query, excerpt, mended) {
  if (!excerpt) return mended;
  const blanks = scriptOf(query, { from: excerpt.from, to: excerpt.from });
  const text = mended.startsWith(blanks) ? mended.slice(blanks.length) : mended.trimStart();
  return query.slice(0, excerpt.from) + text + query.slice(excerpt.to);
}
