// The stored documents cover version 1, and give through the package what they gave then. See README.md.
import assert from "node:assert/strict";
import { test } from "node:test";
import { analyze } from "voussoir";
import { frozenKeys, keysOfDocument, keysOfSchema } from "./keys.js";
import { documents, mismatches, read } from "./stored.js";

/** The path of every field, with `[]` for the items of a list. */
function fieldsOf(value, path = "") {
  if (Array.isArray(value)) return value.length ? value.flatMap((item) => fieldsOf(item, `${path}[]`)) : [path];
  if (typeof value !== "object" || value === null) return [path];
  return Object.entries(value).flatMap(([key, inner]) => fieldsOf(inner, `${path}.${key}`));
}

const missingFrom = (found, wanted) => wanted.filter((name) => !found.has(name));

test("the stored documents use every key and choice of version 1", () => {
  const used = new Set(documents.flatMap(({ document }) => [...keysOfDocument(document)]));
  assert.equal(frozenKeys().length, 855);
  assert.deepEqual(missingFrom(used, frozenKeys()), []);
});

test("the package's schema has every key and choice of version 1", () => {
  const schema = JSON.parse(read(import.meta.resolve("voussoir/document.schema.json")));
  assert.deepEqual(missingFrom(new Set(keysOfSchema(schema)), frozenKeys()), []);
});

for (const entry of documents.filter((entry) => !entry.opened_only)) {
  test(entry.document.title, async () => {
    const result = await analyze(entry.document);
    const changed = (entry.differences ?? []).map(({ now }) => now);
    const expected = Object.assign({}, entry.values, ...changed);
    assert.deepEqual(mismatches(result, expected, entry.tolerance), []);
    assert.deepEqual(missingFrom(new Set(fieldsOf(result)), entry.fields?.split(" ") ?? []), []);
  });
}
