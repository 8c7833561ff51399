// Builds the course's pages. They use the playground only through embed.js, as any other site would.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Marked } from "marked";
import { escapeHtml } from "../web/share/escape.js";
import { exampleIn, readLesson, readLessons } from "./lessons.js";

/** @import { Example, Lesson } from "./lessons.js" */

const SOURCE = new URL("../web/course/", import.meta.url);

/** @param {Example} example */
function element({ attributes, query }) {
  const written = Object.entries(attributes).map(([name, value]) => ` ${name}="${escapeHtml(value)}"`);
  return `<gremlin-playground${written.join("")}><pre><code>${escapeHtml(query)}</code></pre></gremlin-playground>\n`;
}

const markdown = new Marked({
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
  /** @type {(lesson: Lesson, place: string, turns: string) => void} */
  const write = (lesson, place, turns) => {
    /** @type {Record<string, unknown>} */
    const parts = {
      title: escapeHtml(lesson.title.replaceAll("`", "")),
      kind: lesson.part ? "lesson" : "contents",
      content: `${place}${markdown.parse(lesson.text)}${turns}`,
    };
    const page = template.replace(/%(title|kind|content)%/g, (_, name) => String(parts[name]));
    writeFileSync(join(folder, `${lesson.name}.html`), page);
  };
  mkdirSync(folder, { recursive: true });
  cpSync(new URL("course.css", SOURCE), join(folder, "course.css"));
  const contents = readLesson("index");
  write(contents, "", "");
  lessons.forEach((lesson, i) => {
    const part = lessons.filter((other) => other.part === lesson.part);
    const place = `<p class="place">${escapeHtml(lesson.part)} · ${part.indexOf(lesson) + 1} of ${part.length}</p>\n`;
    const turns = turnTo(lessons[i - 1] ?? contents, "prev") + turnTo(lessons[i + 1] ?? contents, "next");
    write(lesson, place, `<nav class="turns" aria-label="Lessons">${turns}</nav>`);
  });
}
