import { WorkStore } from "./saved-work.js";

/** Gives a page beside the playground the theme that was chosen there. Without storage the system's theme stands. */
export function followSavedTheme() {
  new WorkStore("").read().then(
    (saved) => document.documentElement.setAttribute("data-theme", saved?.theme ?? ""),
    () => {},
  );
}
