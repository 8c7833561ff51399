// What the course's pages add to embed.js: they keep progress, take the playground's theme, and work offline.
import { keepForOffline } from "../offline/register.js";
import { followSavedTheme } from "../page/theme.js";
import { followContents } from "./contents.js";
import { followLesson } from "./lesson.js";

/** @param {() => void} work */
function stored(work) {
  try {
    work();
  } catch (error) {
    const warning = /** @type {HTMLElement} */ (document.querySelector(".unsaved"));
    warning.textContent = `Your progress is not being saved. The browser's storage cannot be used: ${/** @type {Error} */ (error).message}`;
  }
}

const { lesson } = document.body.dataset;
if (lesson) followLesson(lesson, stored);
else followContents(stored);

if (document.querySelector("gremlin-playground")) {
  document.addEventListener("gremlin-ready", keepForOffline, { once: true });
} else {
  keepForOffline();
}

followSavedTheme();
