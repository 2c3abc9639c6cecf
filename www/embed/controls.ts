// The few inputs that an embedded figure offers.
import { type Editing, field } from "../view/fields.js";
import { choices, humanise, type JsonObject, kindOf, type Path, type Schema, schemaAt } from "../view/schema.js";
import { analysisType } from "../view/subject.js";

/** Where a short name is looked for, in order. The last is the top of the document. */
const HOMES = ["template", "joints", "analysis", "cell", undefined];
/** These count only if the document has them. */
const OPTIONAL_HOMES = ["template", "cell"];
const SIMPLE_KINDS = ["number", "integer", "boolean"];

interface Input {
  path: Path;
  schema: Schema;
}

const isSimple = (schema: Schema): boolean => choices(schema).length > 0 || SIMPLE_KINDS.includes(kindOf(schema) ?? "");

function find(document: JsonObject, name: string): Input | undefined {
  const keys = name.split(".").map((key) => (/^\d+$/.test(key) ? Number(key) : key));
  for (const home of HOMES) {
    if (home && OPTIONAL_HOMES.includes(home) && !document[home]) continue;
    const path = home ? [home, ...keys] : keys;
    const schema = schemaAt(document, path, analysisType(document));
    if (schema && isSimple(schema) && path.at(-1) !== "type") return { path, schema };
  }
}

/** A nested input is labelled with its owner too, since several may have one title. */
function labelOf(name: string, { path, schema }: Input): string {
  const title = schema.title ?? humanise(String(path.at(-1)));
  const isNested = name.includes(".") && path.length > 2;
  return isNested ? `${humanise(String(path.at(-2)))}: ${title}` : title;
}

/** A field for each name in a list such as `thickness,tilt`, and the names that are no input of this document. */
export function controls(editing: Editing, list: string): { fields: unknown[]; unknown: string[] } {
  const fields: unknown[] = [];
  const unknown: string[] = [];
  for (const name of list.split(/[\s,]+/).filter(Boolean)) {
    const input = find(editing.document, name);
    fields.push(input && field(editing, input.path, input.schema, labelOf(name, input)));
    if (!input) unknown.push(name);
  }
  return { fields, unknown };
}
