// The service worker. It keeps one whole release, and answers from it only when the network does not.
// Online, every page and entry script is revalidated, and those name the engine by its hash, so it is never stale.

const worker = /** @type {ServiceWorkerScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
/** Caches belong to the whole origin, where another copy of the playground may live in another folder. */
const PREFIX = `gremlin-playground ${scope} `;
const CACHE = PREFIX + RELEASE.version;
const FILES = new Set(RELEASE.files);

/** @param {string} file */
function namedByContent(file) {
  return file.startsWith("assets/");
}

async function keepRelease() {
  const cache = await caches.open(CACHE);
  await Promise.all(
    RELEASE.files.map(async (file) => {
      const response = await fetch(scope + file, { cache: namedByContent(file) ? "force-cache" : "no-cache" });
      if (!response.ok) throw new Error(`${file} answered ${response.status}`);
      // Some hosts redirect page.html to page, and a browser will not navigate to a response marked as redirected.
      await cache.put(scope + file, new Response(response.body, response));
    }),
  );
  await worker.skipWaiting();
}

async function dropOtherReleases() {
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(others.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * @param {Request} request
 * @param {string} file
 */
async function answer(request, file) {
  const kept = () => caches.match(scope + file, { cacheName: CACHE, ignoreVary: true });
  if (namedByContent(file)) return (await kept()) ?? fetch(request);
  const response = await fetch(request, { cache: "no-cache" }).catch(() => Response.error());
  const failed = response.type === "error" || response.status >= 500;
  return (failed && (await kept())) || response;
}

worker.addEventListener("install", (event) => event.waitUntil(keepRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const path = request.url.slice(scope.length).replace(/[?#].*/, "");
  // Whatever else the host serves from this folder is none of this worker's business.
  const file = [path, `${path}index.html`, `${path}.html`].find((name) => FILES.has(name));
  if (file) event.respondWith(answer(request, file));
});
