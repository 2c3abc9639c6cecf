// The document's units, for labelling fields and scaling their hints.
import { documentSchema, type JsonObject, valueAt } from "./schema.js";

export interface Unit {
  label: string;
  /** This unit in the default units. */
  size: number;
}

function base(document: JsonObject, kind: string): Unit {
  const sizes = documentSchema.properties?.units?.properties?.[kind]?.["x-sizes"];
  if (!sizes) return { label: kind === "degrees" ? "°" : kind, size: 1 };
  const name = (valueAt(document, ["units", kind]) as string | undefined) ?? Object.keys(sizes)[0] ?? "";
  return { label: name.replace(/2$/, "²").replace(/3$/, "³"), size: sizes[name] ?? 1 };
}

/** The unit of a quantity such as `length`, `force/length` or `force·length`. */
export function unitOf(document: JsonObject, quantity = ""): Unit {
  const [first = "", ...rest] = quantity.split(/(?=[/·])/);
  return rest.reduce(
    (unit, term) => {
      const { label, size } = base(document, term.slice(1));
      return { label: unit.label + term[0] + label, size: term[0] === "/" ? unit.size / size : unit.size * size };
    },
    base(document, first),
  );
}
