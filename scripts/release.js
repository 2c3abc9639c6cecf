// Builds an earlier release from the history, for the benchmarks to compare with.
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import path from "node:path";
import { output, root, run, Stop } from "./shell.js";

export const RELEASE = "5b563b9";

function requireHistory() {
  if (output("git", ["cat-file", "-t", RELEASE]) === "commit") return;

  const shallow = output("git", ["rev-parse", "--is-shallow-repository"]) === "true";
  const remedy = shallow
    ? "This clone is shallow: run `git fetch --unshallow`, then try again."
    : "Run this in a full clone of the repository.";
  throw new Stop(`Release ${RELEASE} is not in the history here. ${remedy}`);
}

/** A folder with the release's package in `lib` and its `examples`. It is built once, and may be moved or deleted. */
export function buildRelease() {
  const folder = path.join(root, "target", `release-${RELEASE}`);
  if (existsSync(folder)) return folder;
  requireHistory();

  // The source stays after a failure, so that the next try can reuse what was compiled.
  const source = `${folder}-source`;
  mkdirSync(source, { recursive: true });
  run("git", ["archive", "--output", path.join(source, "source.tar"), RELEASE]);
  run("tar", ["-xf", "source.tar"], { cwd: source });
  run(process.execPath, ["scripts/run.js", "prepare"], { cwd: source, env: { CARGO_TARGET_DIR: "target" } });

  // The folder appears only when it is complete.
  const kept = path.join(source, "kept");
  mkdirSync(kept);
  for (const name of ["lib", "examples"]) renameSync(path.join(source, name), path.join(kept, name));
  renameSync(kept, folder);
  rmSync(source, { recursive: true });
  return folder;
}
