import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/browsers.js";

const port = Number(process.env.TEST_PORT ?? 4317);

export default defineConfig({
  testDir: "tests/browser",
  // Generous, so that a slow machine never fails a test. Speed is the benchmark's business.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  workers: 2,
  reporter: "list",
  use: {
    baseURL: `http://localhost:${port}/`,
    launchOptions: launchOptions(),
    viewport: { width: 1280, height: 800 },
    // The service worker copies the whole site at each visit. The tests that go offline allow it.
    serviceWorkers: "block",
  },
  webServer: { command: `npx vite preview --mode site --port ${port} --strictPort`, port },
});
