// What the service worker needs of TypeScript's "webworker" library, which cannot be loaded beside "dom".

/** The files of dist/ and a hash of them all, from scripts/offline.js. */
declare const RELEASE: { version: string; files: string[] };

interface ServiceWorkerScope {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(
    type: "install" | "activate",
    listener: (event: { waitUntil(work: Promise<unknown>): void }) => void,
  ): void;
  addEventListener(
    type: "fetch",
    listener: (event: { request: Request; respondWith(response: Promise<Response>): void }) => void,
  ): void;
}
