// What the course's pages add to embed.js: they take the playground's theme, and keep working offline.
import { keepForOffline } from "../offline/register.js";
import { WorkStore } from "../page/saved-work.js";

if (document.querySelector("gremlin-playground")) {
  document.addEventListener("gremlin-ready", keepForOffline, { once: true });
} else {
  keepForOffline();
}

// Without storage the system's theme stands.
new WorkStore("").read().then(
  (saved) => document.documentElement.setAttribute("data-theme", saved?.theme ?? ""),
  () => {},
);
