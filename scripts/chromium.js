// Finds or installs the browser for tests and benchmarks.
import { chromium } from "@playwright/test";
import { aptInstall, canUseApt, isProgram, onPath, runTool } from "./shell.js";

function find() {
  const installed = ["chromium", "chromium-browser", "google-chrome"].map(onPath);
  return [process.env.CHROMIUM, ...installed, chromium.executablePath()].find((file) => file && isProgram(file));
}

/** Options for Playwright's `launch`. Set CHROMIUM to choose the program. */
export function launchOptions() {
  if (!find()) {
    if (canUseApt()) aptInstall(["chromium", "fonts-dejavu-core"]);
    else runTool("playwright", ["install", "chromium"]);
  }
  return { executablePath: find(), args: ["--disable-quic"] };
}
