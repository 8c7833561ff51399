import { defineConfig } from "@playwright/test";
import page from "../playwright.config.js";

export default defineConfig({
  testMatch: "*.recipe.js",
  globalSetup: "./tools.js",
  outputDir: "../../../test-results",
  workers: 1,
  timeout: 600_000,
  expect: { timeout: 60_000 },
  reporter: "list",
  use: { ...page.use, baseURL: undefined, actionTimeout: 120_000 },
});
