// A lesson's page: it saves each answer as it is typed, brings it back, and ticks what is solved.
import { askToKeepStorage, changeProgress, readProgress } from "./progress.js";

/** @import { GremlinPlaygroundElement } from "../embed/element.js" */
/** @import { Attempt } from "./progress.js" */

/**
 * @param {string} lesson
 * @param {(work: () => void) => void} stored runs work that uses storage, and tells the learner if it fails
 */
export function followLesson(lesson, stored) {
  stored(() => changeProgress((progress) => Object.assign(progress, { lastLesson: lesson })));
  for (const element of document.querySelectorAll("gremlin-playground[solution]")) {
    followExercise(/** @type {GremlinPlaygroundElement} */ (element), `${lesson}/${element.id}`, stored);
  }
  document.addEventListener("gremlin-ready", loadTheRest, { once: true });
}

/** An example that has not loaded would print as bare code, and a lesson has only a few. */
async function loadTheRest() {
  for (const widget of document.querySelectorAll("gremlin-playground")) await widget.link().catch(() => {});
}

/**
 * @param {GremlinPlaygroundElement} widget
 * @param {string} key
 * @param {(work: () => void) => void} stored
 */
function followExercise(widget, key, stored) {
  const tick = () => document.getElementById(`exercise-${widget.id}`)?.classList.add("solved");
  const save = (/** @type {Partial<Attempt>} */ change) =>
    stored(() =>
      changeProgress(({ exercises }) => {
        exercises[key] = { query: widget.query, solved: exercises[key]?.solved ?? false, ...change };
      }),
    );
  stored(() => readProgress().exercises[key]?.solved && tick());
  // An answer set before the widget has loaded would become the query that Reset returns to.
  widget.addEventListener("gremlin-ready", () =>
    stored(() => {
      const attempt = readProgress().exercises[key];
      if (!attempt || attempt.query === widget.query) return;
      if (attempt.solved) widget.run(attempt.query);
      else widget.query = attempt.query;
    }),
  );
  widget.addEventListener("gremlin-change", () => save({}));
  widget.addEventListener("gremlin-check", ({ detail }) => {
    if (!detail.correct) return;
    tick();
    save({ solved: true });
    askToKeepStorage();
  });
}
