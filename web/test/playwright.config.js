import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

const port = Number(process.env.PAGE_TEST_PORT ?? 8791);

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.CHROMIUM || candidates.find(existsSync);
}

/** Chromium would spend a second on its address bar for each test. It heeds one such list, so this repeats Playwright's. */
const FEATURES_OFF = `WebUIOmniboxPopup WebUIOmniboxAimPopup WebUIOmniboxFullPopup PreloadTopChromeWebUI
  AimEnabled AvoidCorsURLLoaderRestartOnRedirect AvoidUnnecessaryBeforeUnloadCheckSync DestroyProfileOnBrowserClose
  HttpsFirstBalancedModeAutoEnable HttpsUpgrades LensOverlay MediaRouter NetworkTimeServiceQuerying OptimizationHints
  PaintHolding SuppressFullscreenFromUnfocusedView ThirdPartyStoragePartitioning`.split(/\s+/);

export default defineConfig({
  testMatch: process.env.PAGE_TESTS ?? (process.env.PAGE_BENCH ? "*.bench.js" : "*.spec.js"),
  outputDir: "../../test-results",
  workers: process.env.PAGE_BENCH ? 1 : 2,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1280, height: 720 },
    // Each test has a new profile, and would store a whole release. offline.spec.js lets the worker run.
    serviceWorkers: "block",
    launchOptions: { executablePath: findChromium(), args: ["--disable-quic", `--disable-features=${FEATURES_OFF}`] },
  },
  webServer: {
    command: `go run serve.go -addr 127.0.0.1:${port}`,
    cwd: "../..",
    url: `http://127.0.0.1:${port}/`,
    timeout: 180_000,
    gracefulShutdown: { signal: "SIGTERM", timeout: 2000 },
  },
});
