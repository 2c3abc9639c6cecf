// Runs programs for the other scripts. It has no dependencies, as it is used to install them.
import { spawnSync } from "node:child_process";
import { accessSync, constants } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = path.join(path.dirname(fileURLToPath(import.meta.url)), "..");
export const windows = process.platform === "win32";

/** A failure that needs no stack trace, since its message or the program's own output explains it. */
export class Stop extends Error {}

export function run(program, args, options = {}) {
  console.error(`> ${path.basename(program)} ${args.join(" ")}`);
  const env = { ...process.env, ...options.env };
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: "inherit", ...options, env });
  if (status !== 0) throw new Stop(`${path.basename(program)} failed${error ? `: ${error.message}` : ""}`);
}

/** Runs a command that an npm dependency provides. */
export function runTool(name, args, options) {
  run(path.join(root, "node_modules", ".bin", name), args, { shell: windows, ...options });
}

/** A program's output, or undefined if it fails or is missing. */
export function output(program, args, options = {}) {
  const { status, stdout } = spawnSync(program, args, { cwd: root, encoding: "utf8", ...options });
  return status === 0 ? stdout.trim() : undefined;
}

export function isProgram(file) {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export function onPath(name) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return folders.map((folder) => path.join(folder, windows ? `${name}.exe` : name)).find(isProgram);
}

export const canUseApt = () => process.getuid?.() === 0 && onPath("apt-get") !== undefined;

export function aptInstall(packages) {
  run("apt-get", ["update", "-q"]);
  run("apt-get", ["install", "-qy", "--no-install-recommends", ...packages], {
    env: { DEBIAN_FRONTEND: "noninteractive" },
  });
}
