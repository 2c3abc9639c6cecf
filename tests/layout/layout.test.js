// Imports in the crate run one way.
import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/shell.js";
import { dependencies, readSources } from "./modules.js";
import { circles, wrongWay } from "./rules.js";

const sources = readSources(path.join(root, "src"));
const imports = dependencies(sources);

test("a folder imports only from those listed before it", () => {
  assert.deepEqual(wrongWay(imports), []);
});

test("the files of a folder import each other in no circle", () => {
  assert.deepEqual(circles(imports), []);
});

test("the starter module is chosen in one place", () => {
  const mentions = [...sources.values()].join("").match(/cfg\S*\(starter\)/g);
  assert.equal(mentions.length, 1);
});

test("the rules see an import that is nested, written in place or handed on", () => {
  const made = dependencies(
    new Map([
      ["", "mod low; mod high;"],
      ["low", "mod a; mod b; pub(crate) use b::B;"],
      ["low/a", "use crate::{high::{self, H}}; use super::B;"],
      ["low/b", "fn make() { super::a::make() } // crate::high::H"],
      ["high", "use crate::low::B; use serde::Serialize;"],
    ]),
  );
  assert.deepEqual(wrongWay(made, { "": ["low", "high"] }), ["low/a imports high"]);
  assert.deepEqual(circles(made), ["/low → /high → /low", "low/a → low/b → low/a"]);
});
