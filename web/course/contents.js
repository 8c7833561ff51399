// The course's index: how far the learner is, where to continue, and progress as a file.
import { saveFile } from "../model/files.js";
import { askToKeepStorage, importProgress, readProgress } from "./progress.js";

/** @param {string} selector */
const find = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

function show() {
  const { exercises, lastLesson } = readProgress();
  const links = /** @type {NodeListOf<HTMLAnchorElement>} */ (document.querySelectorAll("a[data-lesson]"));
  const lessons = [...links].map((link) => {
    const { lesson = "", exercises: ids = "" } = link.dataset;
    const all = ids.split(" ");
    return { link, lesson, total: all.length, open: all.filter((id) => !exercises[`${lesson}/${id}`]?.solved) };
  });
  for (const { link, total, open } of lessons) {
    const count = /** @type {HTMLElement} */ (link.nextElementSibling);
    count.textContent = open.length === total ? "" : open.length ? `${total - open.length} of ${total}` : "✓ done";
  }
  const total = lessons.reduce((sum, lesson) => sum + lesson.total, 0);
  const solved = lessons.reduce((sum, lesson) => sum + lesson.total - lesson.open.length, 0);
  Object.assign(find(".progress progress"), { max: total, value: solved });
  find(".progress .tally").textContent = `${solved} of ${total} exercises solved`;

  const last = lessons.findIndex(({ lesson }) => lesson === lastLesson);
  const next = [...lessons.slice(Math.max(0, last)), ...lessons].find(({ open }) => open.length);
  const button = /** @type {HTMLAnchorElement} */ (find(".progress .continue"));
  button.hidden = !next;
  if (!next) return;
  button.textContent = `${last < 0 && !solved ? "Start" : "Continue"}: ${next.link.textContent}`;
  button.href = next.link.href + (next.open.length < next.total ? `#exercise-${next.open[0]}` : "");
}

/** @param {(work: () => void) => void} stored runs work that uses storage, and tells the learner if it fails */
export function followContents(stored) {
  const refresh = () =>
    stored(() => {
      show();
      find(".progress").hidden = false;
    });
  refresh();
  // Back may show the page as it was left, and a lesson may be open in another tab.
  for (const type of ["pageshow", "storage"]) addEventListener(type, refresh);

  find(".progress .export").addEventListener("click", () =>
    stored(() => saveFile("gremlin-course-progress.json", new Blob([JSON.stringify(readProgress(), null, 2)]))),
  );
  const picker = /** @type {HTMLInputElement} */ (find(".progress input"));
  find(".progress .import").addEventListener("click", () => picker.click());
  picker.addEventListener("change", async () => {
    const [file] = picker.files ?? [];
    if (!file) return;
    let outcome = `${file.name} was added to your progress.`;
    try {
      importProgress(await file.text());
      askToKeepStorage();
    } catch (error) {
      outcome = `${file.name} was not imported: ${/** @type {Error} */ (error).message}.`;
    }
    picker.value = "";
    find(".progress [role=status]").textContent = outcome;
    refresh();
  });
}
