import { assetUrl } from "../engine/assets.js";

/** Starts the service worker. Call it once the engine has loaded, so that the two do not both download it. */
export function keepForOffline() {
  // It is missing on plain http and refused in some private windows. The page then needs the network, and no more.
  navigator.serviceWorker?.register(assetUrl("sw.js"), { updateViaCache: "none" }).catch(() => {});
}
