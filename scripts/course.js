// Builds the course's pages. They use the playground only through embed.js, as any other site would.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Marked } from "marked";
import { escapeHtml } from "../web/share/escape.js";
import { exampleIn, examplesIn, readLesson, readLessons } from "./lessons.js";

/** @import { Token } from "marked" */
/** @import { Example, Lesson } from "./lessons.js" */

const SOURCE = new URL("../web/course/", import.meta.url);

/** @param {Example} example */
function element({ attributes, query }) {
  const written = Object.entries(attributes).map(([name, value]) => ` ${name}="${escapeHtml(value)}"`);
  return `<gremlin-playground${written.join("")}><pre><code>${escapeHtml(query)}</code></pre></gremlin-playground>\n`;
}

/**
 * Puts a heading above each exercise and the paragraph that sets it.
 * @param {Token[]} tokens
 */
function headExercises(tokens) {
  const exercises = tokens.filter(
    (token) => token.type === "code" && exampleIn(/** @type {any} */ (token))?.attributes.solution,
  );
  for (const [i, block] of exercises.entries()) {
    const id = exampleIn(/** @type {any} */ (block))?.attributes.id;
    const prompt = tokens.slice(0, tokens.indexOf(block)).findLastIndex((token) => token.type === "paragraph");
    const title = exercises.length > 1 ? `Exercise ${i + 1} of ${exercises.length}` : "Exercise";
    const text = `<h3 class="exercise" id="exercise-${id}">${title} <span class="tick">✓ solved</span></h3>\n`;
    tokens.splice(prompt, 0, { type: "html", block: true, pre: false, raw: text, text });
  }
  return tokens;
}

const markdown = new Marked({
  hooks: { processAllTokens: headExercises },
  walkTokens(token) {
    if (token.type === "link") token.href = token.href.replace(/^([\w-]+)\.md$/, "$1.html");
  },
  renderer: {
    code(block) {
      const example = exampleIn(block);
      return example ? element(example) : false;
    },
  },
});

/**
 * Tells the index's links which exercises their lessons have, and makes room for the learner's progress.
 * @param {string} html
 * @param {Lesson[]} lessons
 */
function withProgress(html, lessons) {
  const counted = html.replace(/<a href="([\w-]+)\.html">(.*?)<\/a>/g, (_, name, title) => {
    const examples = lessons.filter((lesson) => lesson.name === name).flatMap(examplesIn);
    const ids = examples.flatMap(({ attributes }) => (attributes.solution ? attributes.id : []));
    const link = `<a href="${name}.html" data-lesson="${name}" data-exercises="${ids.join(" ")}">${title}</a>`;
    return `<span class="title">${link} <small></small></span>`;
  });
  return counted.replace("<h2>", `${readFileSync(new URL("progress.html", SOURCE), "utf8")}<h2>`);
}

/**
 * @param {Lesson | undefined} lesson
 * @param {"prev" | "next"} relation
 */
function turnTo(lesson, relation) {
  if (!lesson) return "";
  const word = relation === "prev" ? "Previous" : "Next";
  return `<a rel="${relation}" href="${lesson.name}.html"><small>${word}</small> ${markdown.parseInline(lesson.title)}</a>`;
}

/** @param {string} folder */
export function writeCourse(folder) {
  const template = readFileSync(new URL("page.html", SOURCE), "utf8");
  const lessons = readLessons();
  /** @type {(lesson: Lesson, content: string) => void} */
  const write = (lesson, content) => {
    /** @type {Record<string, unknown>} */
    const parts = {
      title: escapeHtml(lesson.title.replaceAll("`", "")),
      kind: lesson.part ? "lesson" : "contents",
      lesson: lesson.part ? lesson.name : "",
      content,
    };
    const page = template.replace(/%(title|kind|lesson|content)%/g, (_, name) => String(parts[name]));
    writeFileSync(join(folder, `${lesson.name}.html`), page);
  };
  mkdirSync(folder, { recursive: true });
  cpSync(new URL("course.css", SOURCE), join(folder, "course.css"));
  const contents = readLesson("index");
  write(contents, withProgress(String(markdown.parse(contents.text)), lessons));
  lessons.forEach((lesson, i) => {
    const part = lessons.filter((other) => other.part === lesson.part);
    const place = `<p class="place">${escapeHtml(lesson.part)} · ${part.indexOf(lesson) + 1} of ${part.length}</p>\n`;
    const turns = turnTo(lessons[i - 1] ?? contents, "prev") + turnTo(lessons[i + 1] ?? contents, "next");
    write(lesson, `${place}${markdown.parse(lesson.text)}<nav class="turns" aria-label="Lessons">${turns}</nav>`);
  });
}
