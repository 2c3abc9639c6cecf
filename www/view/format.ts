import { html, type TemplateResult } from "lit";
import type { Entry } from "../../pkg/presentation.js";

/** A table's entry, with numbers to four significant figures. */
export function entryText(entry: Entry | undefined): string {
  if (typeof entry !== "number") return entry ?? "";
  return String(Math.abs(entry) >= 1e4 ? Math.round(entry) : Number(entry.toPrecision(4)));
}

export function definitions(pairs: readonly (readonly [string, string])[]): TemplateResult {
  return html`<dl>
    ${pairs.map(
      ([label, value]) =>
        html`<dt>${label}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;
}
