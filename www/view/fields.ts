// The controls for single values.
import { css, html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import {
  choices,
  humanise,
  type Json,
  type JsonObject,
  kindOf,
  type Path,
  placeOf,
  type Schema,
  valueAt,
} from "./schema.js";
import { unitOf } from "./units.js";

/** The document that a form edits. */
export interface Editing {
  document: JsonObject;
  /** The place that the current error names. */
  fault?: string;
  change(path: Path, value: Json | undefined): void;
}

export const fieldStyles = css`
  .field {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: 0 8px;
    padding: 2px 0;
  }
  .field select {
    max-width: 190px;
  }
  .field input[type="text"] {
    width: 84px;
    padding: 0 8px;
    text-align: right;
  }
  .field input.words {
    width: 172px;
    text-align: left;
  }
  .field input[type="checkbox"] {
    width: 24px;
    height: 24px;
    margin: 10px;
  }
  .sliding {
    grid-template: "label number" auto "slider number" auto / minmax(0, 1fr) auto;
  }
  .sliding input[type="text"] {
    grid-area: number;
  }
  /* The slider's touch target reaches up behind its label. */
  .sliding input[type="range"] {
    grid-area: slider;
    width: 100%;
    height: 44px;
    margin: -10px 0 -6px;
  }
  .unit {
    color: var(--muted);
  }
  [aria-invalid="true"] {
    border-color: var(--accent) !important;
    background: var(--caution) !important;
  }
`;

const tidy = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** Text that is no number is kept as it is, so that the core names the mistake and nothing is lost. */
function parseNumber(text: string): Json | undefined {
  if (!text.trim()) return undefined;
  const value = Number(text.trim().replace(",", "."));
  return Number.isFinite(value) ? value : text;
}

/** The value that applies while a key is absent, if it is known. */
export function assumed(schema: Schema, document: JsonObject): Json | undefined {
  const value = schema["x-assumed"];
  return value === undefined ? schema.default : tidy(value / unitOf(document, schema["x-unit"]).size, 4);
}

function numberInput(editing: Editing, path: Path, name: string, fallback: Json | undefined): TemplateResult {
  const value = valueAt(editing.document, path) ?? fallback;
  const text = typeof value === "number" ? String(tidy(value, 12)) : typeof value === "string" ? value : "";
  const inList = typeof path.at(-1) === "number";
  const change = (event: Event): void => {
    const parsed = parseNumber((event.target as HTMLInputElement).value);
    editing.change(path, inList ? (parsed ?? 0) : parsed);
  };
  // Not `live`: an answer arriving must not wipe what is being typed.
  return html`<input
    type="text"
    inputmode="decimal"
    placeholder="auto"
    id=${placeOf(path)}
    aria-label=${name}
    aria-invalid=${editing.fault === placeOf(path)}
    .value=${text}
    @change=${(event: Event) => {
      change(event);
      if (!(event.target as HTMLInputElement).value.trim() && value === fallback)
        (event.target as HTMLInputElement).value = text;
    }}
  />`;
}

function slider(
  editing: Editing,
  path: Path,
  schema: Schema,
  name: string,
  [from, to]: [number, number],
): TemplateResult {
  const { size } = unitOf(editing.document, schema["x-unit"]);
  const value = Number(valueAt(editing.document, path) ?? assumed(schema, editing.document) ?? NaN);
  const step = kindOf(schema) === "integer" ? 1 : 10 ** Math.floor(Math.log10((to - from) / size / 100));
  const [least, most] = [Math.ceil(from / size / step - 1e-9), Math.floor(to / size / step + 1e-9)];
  return html`<input
    type="range"
    aria-label="${name}, slider"
    min=${tidy(least * step, 9)}
    max=${tidy(most * step, 9)}
    step=${tidy(step, 1)}
    .value=${live(String(value))}
    @input=${(event: Event) => editing.change(path, (event.target as HTMLInputElement).valueAsNumber)}
  />`;
}

export function select(
  id: string,
  options: [string, string][],
  value: Json | undefined,
  change: (word: string) => void,
): TemplateResult {
  return html`<select id=${id} @change=${(event: Event) => change((event.target as HTMLSelectElement).value)}>
    ${options.map(([word, label]) => html`<option value=${word} .selected=${live(word === value)}>${label}</option>`)}
  </select>`;
}

/** A labelled control for a number, a short vector, a choice, a switch or text. */
export function field(editing: Editing, path: Path, schema: Schema, name: string): TemplateResult {
  const id = placeOf(path);
  const fallback = assumed(schema, editing.document);
  const value = valueAt(editing.document, path) ?? fallback;
  const unit = unitOf(editing.document, schema["x-unit"]).label;
  const fullName = unit ? `${name} (${unit})` : name;
  const target = (event: Event): HTMLInputElement => event.target as HTMLInputElement;
  const range = schema["x-slider"];
  let control: unknown;
  if (choices(schema).length) {
    control = select(
      id,
      choices(schema).map((word) => [word, humanise(word.replace(".", ": ")) || "Default"]),
      value,
      (word) => editing.change(path, word || undefined),
    );
  } else if (kindOf(schema) === "boolean") {
    const change = (event: Event): void => editing.change(path, target(event).checked);
    control = html`<input type="checkbox" id=${id} .checked=${live(value === true)} @change=${change} />`;
  } else if (kindOf(schema) === "string") {
    const change = (event: Event): void => editing.change(path, target(event).value || undefined);
    control = html`<input
      type="text"
      class="words"
      id=${id}
      .value=${typeof value === "string" ? value : ""}
      @change=${change}
    />`;
  } else if (kindOf(schema) === "array") {
    const axes = [..."xyz"].slice(0, schema.maxItems);
    const whole: Editing = {
      ...editing,
      change: (at, part) =>
        editing.change(
          path,
          axes.map((_, axis) => (axis === at.at(-1) ? part : valueAt(value, [axis])) ?? 0),
        ),
    };
    control = html`<span
      >${axes.map((axis, index) => html` ${numberInput(whole, [...path, index], `${fullName}, ${axis}`, valueAt(fallback, [index]))}`)}</span
    >`;
  } else {
    control = [
      range ? slider(editing, path, schema, name, range) : nothing,
      numberInput(editing, path, fullName, fallback),
    ];
  }
  return html`<div
    class="field ${range ? "sliding" : ""}"
    title=${schema.description?.replaceAll("\n", " ") ?? nothing}
  >
    <label for=${kindOf(schema) === "array" ? `${id}[0]` : id}
      >${name} <span class="unit">${unit && `(${unit})`}</span></label
    >${control}
  </div>`;
}
