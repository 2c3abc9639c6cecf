// The controls beside the preview of an import.
import { html, nothing, type TemplateResult } from "lit";
import type { Role } from "../../pkg/choices.js";
import type { DrawingLayer } from "../../pkg/opened.js";
import { toggle } from "../editor/inspector.js";
import { measure } from "../editor/measures.js";
import { select } from "../view/fields.js";
import { tidy } from "../view/quantity.js";
import { isSolid } from "../view/subject.js";
import { unitOf, unitsFor } from "../view/units.js";
import type { ImportDraft } from "./import-draft.js";

export const ROLES: [Role, string][] = [
  ["stone", "Stone"],
  ["opening", "Opening"],
  ["support", "Support"],
];
/** A longer list would slow every redraw. The other regions can still be tapped. */
const MAX_LISTED = 300;
const MAX_NAMED = 6;

function size(draft: ImportDraft): TemplateResult {
  const { document, review } = draft;
  const unit = unitOf(document, "length");
  const units = unitsFor("length").map(({ label }): [string, string] => [label, label]);
  const [wide, high] = review.size.map((length) => tidy(length * unit.size, 3));
  const stones = document.blocks?.filter((block) => !block.fixed).length ?? 0;

  const up = draft.settings.options.up ?? (review.y_is_up ? "y" : "z");
  const axes: [string, string][] = [
    ["z", "z"],
    ["y", "y"],
  ];
  const upright = html`<div class="field">
    <label for="up">The axis that is up</label>${select("up", axes, up, (up) => draft.setOptions({ up }))}
  </div>`;
  return html`<div class="field">
      <label for="drawn">Drawn in</label>
      ${select("drawn", units, unit.label, (name) => draft.setOptions({ length_unit: name }))}
    </div>
    <p class="summary">${stones} ${stones === 1 ? "stone" : "stones"}, ${wide} m wide and ${high} m high.</p>
    ${isSolid(document) ? upright : nothing}`;
}

function layers(draft: ImportDraft): unknown {
  const ticked = draft.settings.choices.layers ?? {};
  const tick = ({ name, count, used, holds }: DrawingLayer): TemplateResult => {
    const seems = holds && !name.includes(holds) ? `, looks like ${holds}` : "";
    const isUsed = Object.hasOwn(ticked, name) ? ticked[name]! : used;
    return toggle(`${name} (${count}${seems})`, isUsed, (on) => draft.choose({ layers: { ...ticked, [name]: on } }));
  };
  if (!draft.review.layers.length) return nothing;
  return html`<fieldset>
    <legend>Layers</legend>
    ${draft.review.layers.slice(0, MAX_LISTED).map(tick)}
  </fieldset>`;
}

function joints(draft: ImportDraft): TemplateResult {
  const { document, review, settings } = draft;
  const name = isSolid(document) ? "Contact tolerance" : "Joint width";
  const value = settings.choices.joint_width ?? tidy(review.joint_width, 2);
  const set = (width?: number): void => draft.choose({ joint_width: width === undefined ? null : Math.abs(width) });
  return html`${measure(document, { name, value, placeholder: "Estimate it" }, set, set)}
    <p class="unit">${value ? "Type 0 to keep the outlines as they were drawn." : "No mortar joints were closed."}</p>`;
}

function supports(draft: ImportDraft): TemplateResult {
  const ids = draft.document.blocks?.filter((block) => block.fixed).map((block) => block.id) ?? [];
  const more = ids.length > MAX_NAMED ? ` and ${ids.length - MAX_NAMED} more` : "";
  const isGrounded = draft.settings.choices.ground ?? draft.review.grounded;
  return html`<fieldset>
    <legend>Supports</legend>
    <p class="summary">${ids.length ? `${ids.slice(0, MAX_NAMED).join(", ")}${more}.` : "Nothing is a support."}</p>
    ${toggle("Put ground under every foot", isGrounded, (ground) => draft.choose({ ground }))}
  </fieldset>`;
}

/** What a tap does, for those who have no pointer. */
function regions(draft: ImportDraft): TemplateResult {
  const blocks = (draft.document.blocks ?? []).map(({ id, fixed }) => ({ id, role: fixed ? "support" : "stone" }));
  const openings = draft.review.openings.map((id) => ({ id, role: "opening" }));
  const all = [...openings, ...blocks].slice(0, MAX_LISTED);
  all.sort((one, other) => one.id.localeCompare(other.id, "en", { numeric: true }));

  const row = ({ id, role }: { id: string; role: string }, index: number): TemplateResult => {
    const change = (word: string): void => draft.choose({ taps: [...draft.taps, { target: id, role: word as Role }] });
    return html`<div class="field">
      <label for="region-${index}">${id}</label>${select(`region-${index}`, ROLES, role, change)}
    </div>`;
  };
  return html`<details>
    <summary>Choose regions from a list</summary>
    ${all.map(row)}
  </details>`;
}

export function importPanel(draft: ImportDraft): TemplateResult {
  const { problems } = draft.review;
  const list = (lines: string[]): TemplateResult[] => lines.map((line) => html`<li>${line}</li>`);
  return html`${size(draft)}
    <ul class="warning" aria-label="Problems" ?hidden=${!problems.length}>
      ${list(problems)}
    </ul>
    ${joints(draft)} ${layers(draft)} ${supports(draft)}
    <h3>Notes</h3>
    <ul class="notes" aria-label="Notes on the file">
      ${list(draft.notes)}
    </ul>
    ${regions(draft)}`;
}
