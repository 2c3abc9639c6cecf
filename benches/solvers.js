// The product outside a browser: the native command, or the package in Node.
// Either one has `expand`, and `analyze`, which gives a result, or the status "no verdict" and a `message`.
import { execFile } from "node:child_process";
import { availableParallelism } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { root, run, Stop, isProgram, windows } from "../scripts/shell.js";

export const NO_VERDICT = "no verdict";

/** In milliseconds. It is there so that one endless search is reported, and does not hold up the rest. */
const TIME_LIMIT = 30 * 60_000;

/** What a command prints for a document on its standard input. */
async function printed(program, args, document) {
  // The models run side by side, so each gets one thread.
  const env = { ...process.env, VOUSSOIR_THREADS: "1" };
  const running = promisify(execFile)(program, args, { env, maxBuffer: Infinity, timeout: TIME_LIMIT });

  // A command that ends before it has read its input says why in its own failure.
  running.child.stdin.on("error", () => {}).end(JSON.stringify(document));
  return JSON.parse((await running).stdout);
}

function noVerdict(error) {
  const lastWords = error.killed ? "stopped at the time limit" : error.stderr?.trim().split("\n").at(-1);
  return { status: NO_VERDICT, message: lastWords || error.message };
}

function nativeProgram() {
  const named = process.env.VOUSSOIR_NATIVE;
  if (named && !isProgram(named)) throw new Stop(`VOUSSOIR_NATIVE names ${named}, which is not a program.`);
  if (named) return path.resolve(named);

  run("cargo", ["build", "--release", "--bin", "voussoir"]);
  return path.resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "release", windows ? "voussoir.exe" : "voussoir");
}

/** Set VOUSSOIR_NATIVE to use a command that is already built. */
export function nativeSolver() {
  const program = nativeProgram();
  return {
    analyze: (document) => printed(program, ["analyze", "-", "--json"], document).catch(noVerdict),
    expand: (document) => printed(program, ["expand", "-"], document),
  };
}

/** The package as it was last built. It takes one document at a time, and shares that among all the cores. */
export async function packageSolver() {
  const { analyze } = await import(pathToFileURL(path.join(root, "lib/node.js")).href);
  return {
    analyze: (document) => analyze(document, { signal: AbortSignal.timeout(TIME_LIMIT) }).catch(noVerdict),
    expand: (document) => printed(process.execPath, [path.join(root, "lib/command.js"), "expand", "-"], document),
  };
}

/** The results of `work` on each item, in order, with one item under way for each core. */
export async function onEveryCore(items, work) {
  const results = [];
  const waiting = items.entries();
  let done = 0;

  async function lane() {
    for (const [index, item] of waiting) {
      results[index] = await work(item);
      done++;
      if (process.stderr.isTTY) process.stderr.write(`${done} of ${items.length}\r`);
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, lane));
  return results;
}
