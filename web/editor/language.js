// Colouring for Gremlin text.
import { Decoration, MatchDecorator, ViewPlugin } from "@codemirror/view";

const TOKEN_KINDS = ["comment", "string", "number", "call", "word"];
const TOKEN =
  /(\/\/.*|\/\*.*?\*\/|^\s*==>.*|^\s*gremlin>)|("(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?|“[^”]*”|‘[^’]*’)|(\b\d[\d_]*(?:\.\d+)?(?:e[+-]?\d+)?[a-z]?\b)|([a-z_$][\w$]*(?=\s*[({]))|([a-z_$][\w$]*)/gi;

const marks = TOKEN_KINDS.map((kind) => Decoration.mark({ class: `token-${kind}` }));
const decorator = new MatchDecorator({
  regexp: TOKEN,
  decoration: (match) => marks[match.slice(1).findIndex((group) => group !== undefined)],
});

export const highlighting = ViewPlugin.define(
  (view) => ({
    marks: decorator.createDeco(view),
    update(/** @type {import("@codemirror/view").ViewUpdate} */ update) {
      this.marks = decorator.updateDeco(update, this.marks);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);
