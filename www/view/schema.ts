// Reads the document's JSON Schema, with the hints that the core adds to it.
import generated from "../../pkg/document.schema.json";

export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json | undefined;
}
export type Path = (string | number)[];

export interface Schema {
  type?: string | string[];
  title?: string;
  description?: string;
  default?: Json;
  const?: string;
  enum?: (string | null)[];
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  minItems?: number;
  maxItems?: number;
  oneOf?: Schema[];
  anyOf?: Schema[];
  minimum?: number;
  "x-unit"?: string;
  "x-sizes"?: Record<string, number>;
  "x-slider"?: [number, number];
  "x-assumed"?: number;
  "x-advanced"?: boolean;
  "x-hidden"?: boolean;
  "x-when"?: Record<string, string[]>;
  "x-template-key"?: boolean;
  "x-needs"?: string[];
  "x-unless"?: string[];
  "x-initial"?: Json;
}

export const documentSchema = generated as unknown as Schema;

export const isObject = (value: Json | undefined): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** An optional key's schema, without the alternative of null. */
export const plain = ({ anyOf, ...schema }: Schema): Schema => ({ ...anyOf?.[0], ...schema });

export const kindOf = (schema: Schema): string | undefined => [schema.type].flat()[0];

export const isOptional = (schema: Schema): boolean => Boolean(schema.anyOf) || [schema.type].flat().includes("null");

/** The variants of an object that has a `type`. */
export const variants = (schema: Schema): Schema[] => schema.oneOf?.filter((variant) => variant.properties) ?? [];

export const tagOf = (variant: Schema): string => variant.properties?.type?.const ?? "";

/** The words that a key may be, if it is a choice. */
export function choices(schema: Schema): string[] {
  const words = [schema, ...(schema.oneOf ?? [])].flatMap((option) => option.enum ?? option.const ?? []);
  return words.filter((word) => word !== null);
}

/** `unit_weight` as "Unit weight". A component such as `xy` stays as it is. */
export const humanise = (key: string): string =>
  /^[xyz]{2}$/.test(key) ? key : key.replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase());

export function valueAt(root: Json | undefined, path: Path): Json | undefined {
  return path.reduce((value, key) => (value as JsonObject | undefined)?.[key], root);
}

/** A copy with one value replaced, or removed if it is undefined. The rest is shared. */
export function withValue(root: Json | undefined, [key, ...rest]: Path, value: Json | undefined): Json | undefined {
  if (key === undefined) return value;
  const child = withValue(valueAt(root, [key]), rest, value);
  if (Array.isArray(root)) return root.toSpliced(Number(key), 1, ...(child === undefined ? [] : [child]));
  const copy: JsonObject = { ...(root as JsonObject | undefined), [key]: child };
  if (child === undefined) delete copy[key];
  return copy;
}

/** A path as the core's messages write it. */
export const placeOf = (path: Path): string =>
  path.map((key, index) => (typeof key === "number" ? `[${key}]` : index ? `.${key}` : key)).join("");

function childOf({ items, properties = {} }: Schema, key: string | number): Schema | undefined {
  if (typeof key === "number") return items;
  // The key may come from a user, and must not find something such as `constructor`.
  return Object.hasOwn(properties, key) ? properties[key] : undefined;
}

/** The schema of the value at a path, through the document's own variants. `implied` is its analysis's type. */
export function schemaAt(document: JsonObject, path: Path, implied: Json): Schema | undefined {
  let schema: Schema | undefined = documentSchema;
  for (const [depth, key] of path.entries()) {
    const tag = valueAt(document, [...path.slice(0, depth), "type"]) ?? (path[0] === "analysis" && implied);
    const parent: Schema = variants(schema).find((variant) => tagOf(variant) === tag) ?? schema;
    const child = childOf(parent, key);
    if (!child) return undefined;
    // The items of a list have its unit, unless they state another.
    schema = { "x-unit": parent["x-unit"], ...plain(child) };
  }
  return schema;
}
