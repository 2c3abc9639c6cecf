// A form for any document, made from the schema, so that a new key needs no new code here.
import { css, html, nothing, type TemplateResult } from "lit";
import { assumed, type Editing, field, select } from "./fields.js";
import {
  documentSchema,
  humanise,
  isObject,
  isOptional,
  type Json,
  type JsonObject,
  kindOf,
  type Path,
  placeOf,
  plain,
  type Schema,
  choices,
  tagOf,
  valueAt,
  variants,
} from "./schema.js";
import { analysisType, isSolid, isSpatial } from "./subject.js";

/** Longer lists come from programs, and are edited with them. */
const LONGEST_LIST = 30;
/** The top-level keys that lead the form. The others follow in the schema's order. */
const LEADING = ["analysis", "template", "cell", "layers", "joints"];

export const formStyles = css`
  fieldset {
    min-width: 0;
    margin: 0 0 8px;
    padding: 0;
    border: 0;
  }
  legend {
    width: 100%;
    padding: 10px 0 4px;
    border-top: 1px solid var(--rule);
    font-weight: 650;
  }
  fieldset fieldset {
    padding-left: 10px;
    border-left: 2px solid var(--rule);
  }
  fieldset fieldset legend {
    float: left;
    padding: 4px 0;
    border: 0;
  }
  legend + * {
    clear: both;
  }
  .questions {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
    margin-bottom: 4px;
  }
  .questions button {
    flex: auto;
    padding: 0 8px;
  }
  .quiet {
    margin: 2px 0;
    background: none;
    color: var(--muted);
  }
`;

function applies(schema: Schema, document: JsonObject): boolean {
  const { template, blocks, cell } = document;
  const subjects = [
    (template ?? blocks) && "blocks",
    (template ?? blocks) && !isSolid(document) && "plane",
    blocks && !template && !isSolid(document) && "drawing",
    isSpatial(document) && "space",
    cell && "cell",
    document.layers && "layers",
    template && "template",
    document.strips && "strips",
    valueAt(template, ["type"]),
    analysisType(document),
  ];
  const about = (key: "x-needs" | "x-unless"): boolean | undefined =>
    schema[key]?.some((subject) => subjects.includes(subject));
  return !schema["x-hidden"] && !about("x-unless") && (about("x-needs") ?? true);
}

/** A vector's or a couple's schema, for as many dimensions as the document has. */
function sized(schema: Schema, document: JsonObject): Schema {
  const count = isSolid(document) ? 3 : 2;
  if (schema.items && kindOf(schema) === "number") return { ...schema, type: count === 3 ? "array" : "number" };
  return schema.minItems === 2 && schema.maxItems === 3 ? { ...schema, minItems: count, maxItems: count } : schema;
}

/** The least value that has every required key. */
function skeleton(given: Schema, document: JsonObject): Json {
  const schema = sized(plain(given), document);
  const known = assumed(schema, document) ?? choices(schema)[0];
  const [variant] = variants(schema);
  if (known !== undefined && known !== null) return known;
  if (variant) return skeleton(variant, document);
  if (schema.properties) {
    const first = Object.entries(schema.properties).filter(
      ([key, child]) => schema.required?.includes(key) || child["x-initial"],
    );
    return Object.fromEntries(first.map(([key, child]) => [key, child["x-initial"] ?? skeleton(child, document)]));
  }
  if (kindOf(schema) === "array")
    return Array.from({ length: schema.minItems ?? 0 }, () => skeleton(schema.items ?? {}, document));
  return kindOf(schema) === "string" ? "" : (schema.minimum ?? 0);
}

const isVector = (schema: Schema): boolean =>
  kindOf(schema.items ?? {}) === "number" && schema.minItems === schema.maxItems && (schema.maxItems ?? 9) <= 3;

const isGroup = (schema: Schema): boolean =>
  Boolean(schema.properties ?? variants(schema)[0] ?? ((kindOf(schema) === "array" && !isVector(schema)) || undefined));

/** The keys of the template's numbers, with those of its parts such as `fill.depth`. */
function templateNumbers(document: JsonObject): string[] {
  const numbers = (schema: Schema, prefix: string): string[] =>
    Object.entries(schema.properties ?? {}).flatMap(([key, child]) =>
      ["number", "integer"].includes(kindOf(child) ?? "") ? prefix + key : numbers(plain(child), `${prefix}${key}.`),
    );
  const templates = variants(plain(documentSchema.properties?.template ?? {}));
  return [...numbers(templates.find((variant) => applies(variant, document)) ?? {}, ""), "joints.friction"];
}

const lowered = (name: string): string => name.replace(/^./, (first) => first.toLowerCase());

function button(label: string, action: () => void): TemplateResult {
  return html`<button class="quiet" @click=${action}>${label}</button>`;
}

export function properties(
  editing: Editing,
  path: Path,
  schema: Schema,
  keys = Object.keys(schema.properties ?? {}),
): unknown {
  const child = (key: string): Schema => plain(schema.properties?.[key] ?? {});
  const current = (key: string): Json | undefined => valueAt(editing.document, [...path, key]) ?? child(key).default;
  const shown = keys.filter((key) => {
    const conditions = Object.entries(child(key)["x-when"] ?? {});
    return (
      key !== "type" &&
      applies(child(key), editing.document) &&
      conditions.every(([other, words]) => words.includes(current(other) as string))
    );
  });
  const controls = (advanced: boolean): unknown[] =>
    shown
      .filter((key) => Boolean(child(key)["x-advanced"]) === advanced)
      .map((key) =>
        control(
          editing,
          [...path, key],
          { "x-unit": schema["x-unit"], ...schema.properties?.[key] },
          child(key).title ?? humanise(key),
        ),
      );
  const rare = controls(true);
  return [
    controls(false),
    rare.length
      ? html`<details>
          <summary>More options</summary>
          ${rare}
        </details>`
      : nothing,
  ];
}

function tagged(editing: Editing, path: Path, schema: Schema): unknown {
  const { document } = editing;
  const value = valueAt(document, path);
  const tag = path[0] === "analysis" && path.length === 1 ? analysisType(document) : valueAt(value, ["type"]);
  // In 3D only the questions that say so can be asked.
  const fits = (variant: Schema): boolean =>
    path.join() === "analysis" && isSpatial(document)
      ? Boolean(variant["x-needs"]?.includes("space"))
      : applies(variant, document);
  const offered = variants(schema).filter((variant) => tagOf(variant) === tag || fits(variant));
  const switchTo = (word: string): void => {
    const variant = offered.find((variant) => tagOf(variant) === word) ?? {};
    // Another law starts from its own preset.
    const earlier = isObject(value) && !variant.properties?.preset ? value : {};
    const kept = Object.entries(earlier).filter(([key]) => variant.properties?.[key]);
    editing.change(path, { ...(skeleton(variant, document) as JsonObject), ...Object.fromEntries(kept), type: word });
  };
  const id = placeOf([...path, "type"]);
  const options = offered.map((variant): [string, string] => [
    tagOf(variant),
    variant.title ?? humanise(tagOf(variant)),
  ]);
  const chooser =
    path.length === 1
      ? html`<div class="questions">
          ${options.map(([word, label]) => html`<button aria-pressed=${word === tag} @click=${() => switchTo(word)}>${label}</button>`)}
        </div>`
      : html`<div class="field"><label for=${id}>Type</label>${select(id, options, tag, switchTo)}</div>`;
  // The first change to an implied analysis has to write its type as well.
  const explicit: Editing = value
    ? editing
    : { ...editing, change: (at, part) => editing.change(path, { type: tag, [String(at.at(-1))]: part }) };
  return [
    offered.length > 1 ? chooser : nothing,
    properties(explicit, path, offered.find((variant) => tagOf(variant) === tag) ?? {}),
  ];
}

function list(editing: Editing, path: Path, schema: Schema, name: string): unknown {
  const entries = (valueAt(editing.document, path) ?? schema.default ?? []) as Json[];
  const item = { "x-unit": schema["x-unit"], "x-assumed": schema["x-assumed"], ...schema.items };
  const noun = name.replace(/s$/, "");
  if (entries.length > LONGEST_LIST)
    return html`<p class="unit">${entries.length} entries. Pick one on the drawing.</p>`;
  const remove = (index: number): unknown =>
    entries.length <= (schema.minItems ?? 0)
      ? nothing
      : button("Remove", () => editing.change(path, entries.length > 1 ? entries.toSpliced(index, 1) : undefined));
  return [
    entries.map((_, index) => [
      control(editing, [...path, index], item, `${noun} ${index + 1}`),
      html`<div>${remove(index)}</div>`,
    ]),
    entries.length >= (schema.maxItems ?? Infinity)
      ? nothing
      : button(`Add ${noun.toLowerCase()}`, () => editing.change(path, [...entries, skeleton(item, editing.document)])),
  ];
}

export function control(editing: Editing, path: Path, given: Schema, name: string): unknown {
  const schema = sized(plain(given), editing.document);
  if (schema["x-template-key"]) schema.enum = ["", ...templateNumbers(editing.document)];
  const words = choices(schema);
  if (schema["x-initial"] && words.length) schema.enum = [...words, ""];

  // A choice that has no fixed default must be able to show that none was made.
  const isOpen = isOptional(given) && !schema.default && words.length > 0 && !choices(schema).includes("");
  if (isOpen) schema.enum = ["", ...(schema.enum ?? [])];

  if (!isGroup(schema)) return field(editing, path, schema, name);
  const removable = isOptional(given) && (path.length > 1 || path[0] === "extrusion");
  if (removable && !valueAt(editing.document, path)) {
    return html`<div>
      ${button(`Add ${lowered(name)}`, () => editing.change(path, skeleton(schema, editing.document)))}
    </div>`;
  }
  const body = schema.items
    ? list(editing, path, schema, name)
    : (schema.properties ? properties : tagged)(editing, path, schema);
  return html`<fieldset>
    <legend>${name}</legend>
    ${body} ${removable ? button(`Remove ${lowered(name)}`, () => editing.change(path, undefined)) : nothing}
  </fieldset>`;
}

/** `without` has the top-level keys that something else edits. */
export function form(editing: Editing, without: string[] = []): unknown {
  const keys = [...new Set([...LEADING, ...Object.keys(documentSchema.properties ?? {})])];
  return properties(
    editing,
    [],
    documentSchema,
    keys.filter((key) => !without.includes(key)),
  );
}
