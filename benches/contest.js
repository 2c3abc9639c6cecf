// Runs one document through our solver or through plain Clarabel, natively or in Chromium.
import { execFileSync } from "node:child_process";
import { root } from "../scripts/shell.js";

/** Each entry is a contender, "ours" or "clarabel", and a document. "cholesky" compares two factorisations instead. */
export function natively(entries) {
  const input = entries.map(([contender, document]) => `${contender} ${JSON.stringify(document)}\n`).join("");
  const args = ["bench", "--quiet", "--features", "bench", "--bench", "native"];
  const lines = execFileSync("cargo", args, { cwd: root, input, encoding: "utf8", stdio: ["pipe", "pipe", "inherit"] });
  return lines.trim().split("\n").map(JSON.parse);
}

let instances = 0;

/** In a module of their own, so that `megabytes` is what these entries alone have needed so far. */
export function inChromium(page, entries) {
  const texts = entries.map(([contender, document]) => [contender, JSON.stringify(document)]);
  return page.evaluate(
    async ([texts, instance]) => {
      const core = await import(`/bench/core/voussoir.js?${instance}`);
      window.compiled ??= await WebAssembly.compileStreaming(fetch("/bench/core/voussoir_bg.wasm"));
      const { memory } = await core.default({ module_or_path: window.compiled });
      const run = (contender, bytes) =>
        contender === "cholesky" ? core.cholesky(bytes) : core.contest(bytes, contender === "clarabel");
      return texts.map(([contender, text]) => ({
        ...JSON.parse(run(contender, new TextEncoder().encode(text))),
        megabytes: memory.buffer.byteLength / 1e6,
      }));
    },
    [texts, instances++],
  );
}
