/** @param {string} text */
function substance(text) {
  return text.match(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\/\/.*\S|\w+|\S/g)?.join(" ");
}

/**
 * Lays a query out with gremlint, which is downloaded on first use.
 * @param {string} query
 * @param {number} width in characters
 */
export async function formatQuery(query, width) {
  const { default: gremlint } = await import("gremlint");
  const formatted = gremlint.formatQuery(query, { maxLineLength: width, shouldPlaceDotsAfterLineBreaks: false });
  // gremlint knows strict Groovy only, and can garble the other forms that the engine accepts.
  if (substance(formatted) !== substance(query)) {
    throw new Error(
      "This text could not be formatted without changing more than its spacing, so it is as you wrote it.",
    );
  }
  return formatted;
}
