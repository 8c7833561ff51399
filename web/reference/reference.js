// The step reference: a search over its steps, and examples that come to life.
// An example is text until it is asked for, because the page has too many to run them all.
import { keepForOffline } from "../offline/register.js";
import { followSavedTheme } from "../page/theme.js";
import { plural } from "../text.js";

const sections = [...document.querySelectorAll("section")].map((dom) => ({ dom, text: dom.textContent.toLowerCase() }));
const search = /** @type {HTMLInputElement} */ (document.querySelector("search input"));
const status = /** @type {HTMLElement} */ (document.querySelector("search p"));

/** @param {Element} example */
function bringToLife(example) {
  const playground = document.createElement("gremlin-playground");
  playground.textContent = example.querySelector("code")?.textContent ?? "";
  playground.tabIndex = -1;
  example.replaceWith(playground);
  return playground;
}

/** Shows the steps whose names start with what is typed, or if there are none, those that mention it. */
function filter() {
  const wanted = search.value
    .trim()
    .toLowerCase()
    .replace(/\(\)?$/, "");
  const named = sections.filter(({ dom }) => dom.id.startsWith(wanted));
  const found = named.length ? named : sections.filter(({ dom, text }) => dom.id && text.includes(wanted));
  for (const section of sections) section.dom.hidden = !found.includes(section);
  status.textContent = wanted ? plural(found.length, "step") : "";
}

function openTarget() {
  for (const example of document.querySelectorAll(":target .example")) bringToLife(example);
}

document.addEventListener("click", ({ target }) => {
  const example = /** @type {Element} */ (target).closest(".example button")?.parentElement;
  if (example) bringToLife(example).focus();
});
search.addEventListener("input", filter);
addEventListener("hashchange", openTarget);
addEventListener("load", openTarget);
followSavedTheme();
keepForOffline();
