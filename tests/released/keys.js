// Names each key and choice of a document, as version-1-keys.txt does: `units.length` and `units.length=mm`.
import { readFileSync } from "node:fs";

/** A joint law has the same keys under each of these, so they are listed once. */
const LAW_KEYS = ["laws", "bed_joints", "head_joints", "unit_cracks"];

/** The name of the object under a key. `type` is its own, if it has one. */
function nameOf(owner, key, type) {
  const path = owner === "document" ? key : `${owner}.${key}`;
  if (type === undefined) return path;
  return `${LAW_KEYS.includes(key) ? "law" : path}(${type})`;
}

export function frozenKeys() {
  const lines = readFileSync(new URL("version-1-keys.txt", import.meta.url), "utf8").split(/\r?\n/);
  const names = [];
  for (const line of lines.filter((line) => line && !line.startsWith("#"))) {
    const [owner, entries] = line.split(": ");
    for (const entry of entries.split(" ")) {
      const [key, choices] = entry.split("=");
      names.push(`${owner}.${key}`);
      for (const choice of choices?.split("|") ?? []) names.push(`${owner}.${key}=${choice}`);
    }
  }
  return names;
}

export function* keysOfDocument(object, owner = "document") {
  for (const [key, value] of Object.entries(object)) {
    yield `${owner}.${key}`;
    for (const item of [value].flat(Infinity)) {
      if (typeof item === "string") yield `${owner}.${key}=${item}`;
      if (typeof item !== "object" || item === null) continue;
      if (item.type) yield `${owner}.${key}=${item.type}`;
      yield* keysOfDocument(item, nameOf(owner, key, item.type));
    }
  }
}

/** A schema, with everything that it offers as an alternative or as the item of a list. */
function* alternatives(schema, root) {
  yield schema;
  const referred = schema.$ref && root.$defs[schema.$ref.split("/").at(-1)];
  const inner = [referred, schema.items, schema.oneOf, schema.anyOf, schema.allOf].flat();
  for (const each of inner.filter(Boolean)) yield* alternatives(each, root);
}

export function* keysOfSchema(schema, owner = "document", root = schema) {
  for (const [key, value] of Object.entries(schema.properties ?? {})) {
    if (key === "type") continue;
    yield `${owner}.${key}`;
    for (const alternative of alternatives(value, root)) {
      const type = alternative.properties?.type?.const;
      const choices = [type, alternative.const, alternative.enum].flat();
      for (const choice of choices.filter((choice) => typeof choice === "string")) yield `${owner}.${key}=${choice}`;
      yield* keysOfSchema(alternative, nameOf(owner, key, type), root);
    }
  }
}
