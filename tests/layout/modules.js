// Reads which Rust module imports which, from the `use` declarations and the paths in the code.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

const COMMENTS_AND_STRINGS = /\/\/.*|r(#*)"[^]*?"\1|"(?:\\[^]|[^"\\])*"|'(?:\\.|[^'\\])'/g;
const UNIT_TESTS = /#\[cfg\(test\)\]\s*mod \w+ \{[^]*/;
const VISIBILITY = /pub\(in [^)]*\)/g;
const USE = /(pub(?:\([^)]*\))? )?\buse ([^;]+);/g;
const PATH = /(?<![\w:])\w+(?:::\w+)+/g;

/** Every path that a `use` tree names. `a::{b, c::{d}}` gives `a::b` and `a::c::d`. */
function pathsIn(tree) {
  const prefixes = [[]];
  const paths = [];
  for (const [, words, mark] of `${tree},`.matchAll(/([^{},]*)([{},])/g)) {
    const own = words.replace(/ as \w+/, "").match(/\w+|\*/g) ?? [];
    const whole = [...prefixes.at(-1), ...own.filter((word) => word !== "self")];
    if (mark === "{") prefixes.push(whole);
    else if (own.length > 0) paths.push(whole);
    if (mark === "}") prefixes.pop();
  }
  return paths;
}

/** What one file names, and what it hands on to others with `pub use`. Unit tests may import anything. */
export function scan(source) {
  const code = source.replace(COMMENTS_AND_STRINGS, "").replace(UNIT_TESTS, "").replace(VISIBILITY, "pub");
  const imports = [];
  const exports = new Map();
  for (const [, visibility, tree] of code.matchAll(USE)) {
    for (const named of pathsIn(tree)) {
      if (visibility) exports.set(named.at(-1), named);
      else imports.push(named);
    }
  }

  // A name that is handed on is also an import if the file's own code uses it.
  const body = code.replace(USE, "").replace(/\bmod \w+;/g, "");
  const words = new Set(body.match(/\w+/g));
  for (const [name, named] of exports) {
    if (words.has(name)) imports.push(named);
  }
  for (const [written] of body.matchAll(PATH)) imports.push(written.split("::"));
  return { imports, exports };
}

/** The source of each module under a folder, by its path, such as `blocks/limit`. The root's path is empty. */
export function readSources(folder) {
  const isModule = (file) => file.endsWith(".rs") && !/^main\.rs|^testing\.rs|\btests\b/.test(file);
  const files = readdirSync(folder, { recursive: true }).filter(isModule);
  const name = (file) => file.replaceAll(path.sep, "/").replace(/(^lib|\/mod)?\.rs$/, "");
  return new Map(files.map((file) => [name(file), readFileSync(path.join(folder, file), "utf8")]));
}

/** Each pair `{ from, to }` in which one module uses something that the other defines. */
export function dependencies(sources) {
  const modules = new Map([...sources].map(([name, source]) => [name, scan(source)]));

  /** The module that defines what a path names, or nothing if that is in another crate. */
  function definer(start, named) {
    let here = start.split("/").filter(Boolean);
    for (const [index, word] of named.entries()) {
      const child = [...here, word];
      const handedOn = modules.get(here.join("/"))?.exports.get(word);
      if (word === "crate") here = [];
      else if (word === "super") here = here.slice(0, -1);
      else if (modules.has(child.join("/"))) here = child;
      else if (index === 0) return undefined;
      else return handedOn ? definer(here.join("/"), handedOn) : here.join("/");
    }
    return here.join("/");
  }

  const pairs = [...modules].flatMap(([from, { imports }]) =>
    imports.map((named) => ({ from, to: definer(from, named) })),
  );
  return pairs.filter(({ from, to }) => to !== undefined && to !== from);
}
