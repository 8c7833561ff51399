// A learner's answers and ticks, kept in localStorage. An exported file is the same JSON; docs/course.md describes it.

/** @typedef {{query: string, solved: boolean}} Attempt */
/** @typedef {{format: string, version: number, lastLesson: string, exercises: Record<string, Attempt>}} Progress */

const FORMAT = "gremlin-playground-course";
const VERSION = 1;

/**
 * @param {string} text
 * @returns {Progress}
 * @throws if the text is no progress, or that of a later version
 */
function parse(text) {
  let found;
  try {
    found = JSON.parse(text);
  } catch {
    // It is refused below.
  }
  if (found?.format === FORMAT && found.version > VERSION) throw new Error("it is from a later version of the course");
  const isAttempt = (/** @type {any} */ attempt) =>
    typeof attempt?.query === "string" && typeof attempt.solved === "boolean";
  const whole = found?.format === FORMAT && found.version === VERSION && typeof found.lastLesson === "string";
  if (!whole || !found.exercises || !Object.values(found.exercises).every(isAttempt))
    throw new Error("it is not a record of this course's progress");
  return found;
}

/**
 * @returns {Progress}
 * @throws if storage is unavailable or unreadable, and then nothing is ever written over it
 */
export function readProgress() {
  const stored = localStorage.getItem(FORMAT);
  return stored === null ? { format: FORMAT, version: VERSION, lastLesson: "", exercises: {} } : parse(stored);
}

/**
 * Reads before each write, so that lessons in several tabs keep each other's answers.
 * @param {(progress: Progress) => void} change
 */
export function changeProgress(change) {
  const progress = readProgress();
  change(progress);
  localStorage.setItem(FORMAT, JSON.stringify(progress));
}

/**
 * Adds an exported file to the progress. An exercise that is solved here keeps its answer.
 * @param {string} text
 */
export function importProgress(text) {
  const imported = parse(text);
  changeProgress((progress) => {
    const solved = Object.entries(progress.exercises).filter(([, attempt]) => attempt.solved);
    progress.exercises = { ...progress.exercises, ...imported.exercises, ...Object.fromEntries(solved) };
    progress.lastLesson ||= imported.lastLesson;
  });
}

/** Without this, a browser may clear the site's storage when it runs short of space. */
export function askToKeepStorage() {
  navigator.storage?.persist?.().catch(() => {});
}
