// The properties of whatever is selected.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { type Editing, select } from "../view/fields.js";
import { control, properties } from "../view/form.js";
import { minus, plus, type Point } from "../view/points.js";
import { type Path, schemaAt, withValue } from "../view/schema.js";
import type { Editor } from "./editor.js";
import type { Selection } from "./handles.js";
import { measure } from "./measures.js";
import { type Pair, type Plan, renamed, samePair, withSupports } from "./plan.js";

/** Longer lists would slow every redraw. What is not in them can still be picked on the drawing. */
const MAX_LISTED = 500;
const MAX_CORNERS = 40;

export const action = (label: string, act: () => void): TemplateResult => html`<button @click=${act}>${label}</button>`;

export const toggle = (label: string, on: boolean, change: (on: boolean) => void): TemplateResult =>
  html`<label class="field"
    >${label}<input
      type="checkbox"
      .checked=${live(on)}
      @change=${(event: Event) => change((event.target as HTMLInputElement).checked)}
  /></label>`;

const schemaOf = (document: Plan, path: Path): NonNullable<ReturnType<typeof schemaAt>> =>
  schemaAt(document, path, "") ?? {};

/** Selects without a pointer. */
function picker(editor: Editor): TemplateResult {
  const { document, survey } = editor.desk;
  const { blocks = [], loads = [], ties = [] } = document;
  const each = <T>(items: T[], describe: (item: T, index: number) => [Selection, string]): [string, string][] =>
    items
      .slice(0, MAX_LISTED)
      .map(describe)
      .map(([selection, label]) => [JSON.stringify(selection), label]);
  const options = [
    ...each(blocks, ({ id }, index) => [{ kind: "blocks", indices: [index] }, id]),
    ...each(loads, ({ type }, index) => [{ kind: "loads", index }, `Load ${index + 1}: ${type}`]),
    ...each(ties, (_, index) => [{ kind: "ties", index }, `Tie ${index + 1}`]),
    ...each(survey?.joints ?? [], ({ blocks }) => [{ kind: "joint", blocks }, `Joint: ${blocks.join(", ")}`]),
  ];
  const current = JSON.stringify(editor.selection) ?? "";
  const other = current && !options.some(([key]) => key === current) ? "On the drawing" : "Nothing";
  const pick = (key: string): void => editor.set({ selection: key ? (JSON.parse(key) as Selection) : undefined });
  return html`<div class="field">
    <label for="selected">Selected</label
    >${select("selected", [["", other], ...options], other === "Nothing" ? current : "", pick)}
  </div>`;
}

/** The box around the selected blocks, which moves and stretches them. */
function dimensions(editor: Editor): TemplateResult {
  const [{ document }, [low, high]] = [editor.desk, editor.box];
  const size = minus(high, low);
  const axes = [0, 1] as const;
  const along = (axis: 0 | 1, length: number): Point => (axis ? [0, length] : [length, 0]);
  const place = (axis: 0 | 1): TemplateResult =>
    measure(document, { name: axis ? "Bottom" : "Left", value: low[axis] }, (value) =>
      editor.transform((point) => plus(point, along(axis, value - low[axis]))),
    );
  const stretch = (axis: 0 | 1): TemplateResult =>
    measure(document, { name: axis ? "Height" : "Width", value: size[axis], positive: true }, (value) =>
      editor.transform((point) => plus(point, along(axis, point[axis] - low[axis]), value / (size[axis] || value) - 1)),
    );
  return html`<div class="measures">${axes.map(place)}${axes.map(stretch)}</div>`;
}

function oneBlock(editor: Editor, editing: Editing, index: number): TemplateResult {
  const { desk } = editor;
  const { document } = desk;
  const { id, polygon } = document.blocks![index]!;
  const path = ["blocks", index];
  const rename: Editing["change"] = (_, to) => {
    if (typeof to === "string" && !document.blocks?.some((block) => block.id === to))
      desk.edit(renamed(document, id, to));
    else desk.complain("Each block needs an id that no other has.");
  };
  const corner = (point: Point, at: number): TemplateResult[] =>
    point.map((value, axis) =>
      measure(document, { name: `${"xy"[axis]} ${at + 1}`, value }, (next) =>
        editing.change([...path, "polygon", at, axis], next),
      ),
    );
  return html`${properties({ ...editing, change: rename }, path, schemaOf(document, path), ["id"])}
    <details>
      <summary>Corners and material</summary>
      <div class="measures">${polygon.length > MAX_CORNERS ? nothing : polygon.map(corner)}</div>
      ${properties(editing, path, schemaOf(document, path), ["unit_weight", "thickness"])}
    </details>`;
}

function blocks(editor: Editor, editing: Editing): TemplateResult {
  const { chosen, desk } = editor;
  const fixed = chosen.every((index) => desk.document.blocks![index]!.fixed);
  return html`<div class="row">
      ${action("Copy", () => editor.copy())} ${action("Mirror", () => editor.take("mirror"))}
      ${action("Delete", () => editor.remove())}
    </div>
    ${dimensions(editor)} ${toggle("Is a support", fixed, (on) => desk.edit(withSupports(desk.document, chosen, on)))}
    ${chosen.length === 1 ? oneBlock(editor, editing, chosen[0]!) : nothing}`;
}

/** The joint's entry among the overrides. It shows the common values, and is written when one is changed. */
function joint({ desk }: Editor, editing: Editing, pair: Pair): TemplateResult {
  const { overrides = [], ...common } = desk.document.joints ?? {};
  const found = overrides.findLastIndex((own) => samePair(own.blocks, pair));
  const path = ["joints", "overrides", found < 0 ? overrides.length : found];
  const written = withValue(desk.document, path.slice(0, 2), found < 0 ? [...overrides, { blocks: pair }] : overrides);
  const document = withValue(written, path, { ...common, ...overrides[found] }) as Plan;
  const change: Editing["change"] = (at, value, gliding) =>
    desk.edit(withValue(written, at, value) as Plan, gliding ? at.join() : undefined);
  const schema = schemaOf(document, path);
  const keys = Object.keys(schema.properties ?? {}).filter((key) => key !== "blocks");
  return html`${properties({ ...editing, document, change }, path, schema, keys)}
  ${found < 0 ? nothing : action("Use the common properties", () => editing.change(path, undefined))}`;
}

export function inspector(editor: Editor, editing: Editing): unknown {
  const { selection, desk } = editor;
  let body: unknown = nothing;
  if (selection?.kind === "blocks") body = blocks(editor, editing);
  else if (selection?.kind === "joint") body = joint(editor, editing, selection.blocks);
  else if (selection) {
    const path = [selection.kind, selection.index];
    const name = `${selection.kind === "loads" ? "Load" : "Tie"} ${selection.index + 1}`;
    body = [control(editing, path, schemaOf(desk.document, path), name), action("Delete", () => editor.remove())];
  }
  return [picker(editor), body];
}
