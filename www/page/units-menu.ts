// Chooses the document's units.
import { html, type TemplateResult } from "lit";
import type { Edit } from "../../pkg/edit.js";
import type { Plan } from "../editor/plan.js";
import { select } from "../view/fields.js";
import { valueAt } from "../view/schema.js";
import { unitOf } from "../view/units.js";
import type { Workspace } from "./workspace.js";

type Units = Extract<Edit, { type: "convert" }>["units"];

const SYSTEMS: Record<string, Units> = {
  "SI: m, kN, MPa": {},
  "SI: mm, N, MPa": { length: "mm", force: "N" },
  "US: ft, kip, psi": { length: "ft", force: "kip", stress: "psi", unit_weight: "pcf" },
  "US: in, lbf, psi": { length: "in", force: "lbf", stress: "psi", unit_weight: "pcf" },
};

const symbols = (units: unknown): string =>
  ["length", "force", "stress", "unit_weight"].map((kind) => unitOf({ units } as Plan, kind).label).join(", ");

/** Converts every number, so that the model stays the same. */
export function unitsMenu(workspace: Workspace): TemplateResult {
  const own = symbols(workspace.document.units);
  const names = Object.keys(SYSTEMS);
  const current = names.find((name) => symbols(SYSTEMS[name]) === own) ?? own;
  const options = [...new Set([current, ...names])].sort().map((name): [string, string] => [name, name]);
  const convert = async (name: string): Promise<void> => {
    const { document } = workspace;
    await workspace.apply({ type: "convert", units: SYSTEMS[name] ?? {} });
    const [before, after] = [document, workspace.document].map((model) => unitOf(model, "force").label);
    if (before === after || !["point", "top"].includes(valueAt(document, ["template", "load"]) as string)) return;
    workspace.notes = {
      lines: [`The template's live load is one unit of force: now 1 ${after}, not 1 ${before}.`],
    };
  };
  return html`<div class="field">
    <label for="units">Units</label>${select("units", options, current, (name) => void convert(name))}
  </div>`;
}
