// Finds or installs a Rust compiler for WebAssembly, and the matching wasm-bindgen.
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { aptInstall, canUseApt, isProgram, onPath, output, root, run, Stop, windows } from "./shell.js";

export const TARGET = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "lld-22"];
// Where its server cannot be reached, rustup hangs instead of failing.
const RUSTUP_TIME_LIMIT = 20_000;

function activeToolchain() {
  const libraries = output("rustc", ["--print", "target-libdir", "--target", TARGET]);
  if (libraries && existsSync(libraries)) return { cargo: "cargo", flags: [], env: {}, folder: "wasm" };
}

/** Debian's compiler ships the standard library's source, so it can build that for any target. */
function debianToolchain() {
  const states = output("dpkg-query", ["-W", "-f=${db:Status-Status}\n", ...DEBIAN_PACKAGES]);
  if (!states?.split("\n").every((state) => state === "installed")) return undefined;
  return {
    cargo: "/usr/bin/cargo",
    flags: ["-Zbuild-std=std,panic_abort"],
    env: { RUSTC: "/usr/bin/rustc", RUSTC_BOOTSTRAP: "1", CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: "wasm-ld-22" },
    // Its version differs from rustup's, so the two must not share build products.
    folder: "wasm-debian",
  };
}

export function wasmToolchain() {
  if (!onPath("cargo")) throw new Stop("Rust is not installed. Get it from https://rustup.rs and try again.");
  let toolchain = activeToolchain() ?? debianToolchain();
  if (!toolchain) {
    console.error(`> rustup target add ${TARGET}`);
    output("rustup", ["target", "add", TARGET], { timeout: RUSTUP_TIME_LIMIT, killSignal: "SIGKILL" });
    toolchain = activeToolchain();
  }
  if (!toolchain && canUseApt()) {
    aptInstall(DEBIAN_PACKAGES);
    toolchain = debianToolchain();
  }
  if (toolchain) return toolchain;
  throw new Stop(
    `No Rust compiler for WebAssembly was found. Run one of these, then try again:
  rustup target add ${TARGET}
  sudo apt-get install ${DEBIAN_PACKAGES.join(" ")}`,
  );
}

/** The command-line tool must be of exactly the library's version. */
export function wasmBindgen() {
  const [, version] = /name = "wasm-bindgen"\s+version = "(.+)"/.exec(
    readFileSync(path.join(root, "Cargo.lock"), "utf8"),
  );
  if (output("wasm-bindgen", ["--version"]) === `wasm-bindgen ${version}`) return "wasm-bindgen";
  const cache = process.env.XDG_CACHE_HOME || path.join(homedir(), ".cache");
  const folder = path.join(cache, "voussoir", `wasm-bindgen-${version}`);
  const program = path.join(folder, "bin", windows ? "wasm-bindgen.exe" : "wasm-bindgen");
  if (!isProgram(program)) {
    run("cargo", [
      "install",
      "wasm-bindgen-cli",
      "--version",
      version,
      "--bin",
      "wasm-bindgen",
      "--debug",
      "--root",
      folder,
    ]);
  }
  return program;
}
