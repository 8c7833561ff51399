// Reads the text before the caret, which is seldom a whole query, for the calls that are open there.

const TOKEN = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|[\w$]+|\S/g;
const CLOSED_STRING = /^("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')$/;

/**
 * @typedef {object} Call
 * @property {string} name "" for a bracket that is no call's, and for the script itself
 * @property {Argument[]} args so far; the last is the one being written
 * @property {Call[]} before the calls before it in its chain
 */

/**
 * @typedef {object} Argument
 * @property {string} [text] its content, if it is a string
 * @property {string} word its last name or number, such as `label` in T.label
 * @property {Call[]} chain the calls in it, if it is a traversal
 */

/**
 * @typedef {object} Caret
 * @property {Call[]} open from the script itself to the innermost call
 * @property {Call[]} closed in the order of the text
 * @property {string} typed the part of a word or a string that is before the caret
 * @property {string} quote of the string that the caret is in, or ""
 * @property {string} previous the token before what is typed
 * @property {string} owner the token before that one
 */

/** @returns {Argument} */
function blank() {
  return { word: "", chain: [] };
}

/** @param {Call} call */
export function lastArgument(call) {
  return call.args[call.args.length - 1];
}

/**
 * @param {string} text up to the caret
 * @returns {Caret | undefined} undefined inside a comment
 */
export function readCaret(text) {
  const found = [...text.matchAll(TOKEN)];
  const last = found.at(-1);
  const touching = last && last.index + last[0].length === text.length ? last[0] : "";
  if (touching.startsWith("//") || (touching.startsWith("/*") && !touching.endsWith("*/"))) return undefined;
  const quote = /^["']/.test(touching) && !CLOSED_STRING.test(touching) ? touching[0] : "";
  const unfinished = quote || /^[\w$]/.test(touching) ? touching : "";
  const tokens = found.map(([token]) => token).filter((token) => !/^\/[/*]/.test(token));
  if (unfinished) tokens.pop();

  /** @type {Call[]} */
  const open = [{ name: "", args: [blank()], before: [] }];
  /** @type {Call[]} */
  const closed = [];
  tokens.forEach((token, i) => {
    const call = open[open.length - 1];
    const argument = lastArgument(call);
    if ("([{".includes(token)) {
      const name = token !== "[" && /^[a-z_$]/i.test(tokens[i - 1] ?? "") ? tokens[i - 1] : "";
      open.push({ name, args: [blank()], before: argument.chain });
    } else if (")]}".includes(token) && open.length > 1) {
      open.pop();
      closed.push(call);
      lastArgument(open[open.length - 1]).chain = [...call.before, call];
    } else if (token === ",") call.args.push(blank());
    else if (/^["']/.test(token)) argument.text = token.slice(1, -1).replace(/\\(.)/g, "$1");
    else if (token !== ".") {
      argument.word = token;
      if (tokens[i - 1] !== ".") argument.chain = [];
    }
  });
  const [previous = "", owner = ""] = [tokens.at(-1), tokens.at(-2)];
  return { open, closed, quote, typed: unfinished.slice(quote.length), previous, owner };
}

/**
 * The strings among a call's arguments.
 * @param {Call} call
 */
export function stringsIn(call) {
  return call.args.flatMap(({ text }) => text ?? []);
}
