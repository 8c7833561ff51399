// Reads the lesson files of samples/course/. docs/course.md describes their form.
import { readFileSync } from "node:fs";
import { marked } from "marked";
import { attributesOf } from "../web/share/attributes.js";

const SAMPLES = new URL("../samples/", import.meta.url);
const SECTIONS = ["setup", "hint", "solution", "answer", "error"];

/**
 * @typedef {object} Example
 * @property {Record<string, string>} attributes of its element; a flag's value is ""
 * @property {string} query
 * @property {string} [answer] the results of the solution, or else of the query, one a line
 * @property {string} [error] a part of the error that the query is meant to give
 */

/** @typedef {{name: string, part: string, title: string, text: string}} Lesson */

/** @param {string} path */
function read(path) {
  return readFileSync(new URL(path, SAMPLES), "utf8").replaceAll("\r\n", "\n");
}

/**
 * A sample of samples/index.json, as an example's attributes and query.
 * @param {string} name
 */
function sampleExample(name) {
  /** @type {{samples: import("../web/model/samples.js").Sample[]}[]} */
  const groups = JSON.parse(read("index.json")).groups;
  const sample = groups.flatMap((group) => group.samples).find((known) => known.name === name);
  if (!sample) throw new Error(`A lesson asks for the sample "${name}", which samples/index.json lacks.`);
  const attributes = Object.fromEntries(attributesOf({ options: sample.options ?? {} }, sample.graph));
  return { attributes, query: sample.file ? read(sample.file).trimEnd() : (sample.query ?? "") };
}

/**
 * @param {{lang?: string, text: string}} block a fenced block of Markdown
 * @returns {Example | undefined} undefined unless the block is marked as Gremlin
 */
export function exampleIn({ lang = "", text }) {
  const [language, ...words] = [...lang.matchAll(/([\w-]+)(?:="([^"]*)"|=(\S+))?/g)];
  if (language?.[1] !== "gremlin") return undefined;
  const { sample, lenient, flow, ...given } = Object.fromEntries(
    words.map(([, name, quoted, bare]) => [name, quoted ?? bare ?? ""]),
  );
  const [query, ...rest] = text.split(/^--- (\w+)$/m).map((part) => part.trim());
  /** @type {Record<string, string>} */
  const sections = {};
  for (let i = 0; i < rest.length; i += 2) {
    if (!SECTIONS.includes(rest[i])) throw new Error(`A lesson has the unknown section "${rest[i]}".`);
    sections[rest[i]] = rest[i + 1];
  }
  const { answer, error, ...settings } = sections;
  const base = sample ? sampleExample(sample) : undefined;
  if (settings.solution && !given.id) throw new Error(`An exercise has no id to save its progress under: ${query}`);
  if (flow !== undefined) settings.panels = "editor results graph flow player";
  if (settings.solution && lenient === undefined) settings.strict = "";
  return {
    attributes: { ...base?.attributes, ...given, ...settings },
    query: query || (base?.query ?? ""),
    answer,
    error,
  };
}

/**
 * @param {Lesson} lesson
 * @returns {Example[]}
 */
export function examplesIn({ text }) {
  return marked.lexer(text).flatMap((token) => (token.type === "code" && exampleIn(/** @type {any} */ (token))) || []);
}

/**
 * @param {string} name
 * @param {string} [part]
 * @returns {Lesson}
 */
export function readLesson(name, part = "") {
  const text = read(`course/${name}.md`);
  return { name, part, title: text.match(/^# (.*)/)?.[1] ?? name, text };
}

/** The lessons that the course's index links to, in its order. */
export function readLessons() {
  return read("course/index.md")
    .split(/^## /m)
    .slice(1)
    .flatMap((part) =>
      [...part.matchAll(/\]\(([\w-]+)\.md\)/g)].map(([, name]) => readLesson(name, part.split("\n")[0])),
    );
}
