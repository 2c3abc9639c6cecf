// The details of an answer: further figures, the checks that it passed, and its tables.
import { css, html, nothing, type TemplateResult } from "lit";
import type { Presentation, Table } from "../../pkg/presentation.js";
import { definitions, entryText } from "../view/format.js";
import { saveTable } from "./save.js";

/** More rows than this would slow every redraw. */
const MAX_ROWS = 200;

export const resultsStyles = css`
  .results {
    padding-bottom: 4px;
    font-size: 14px;
  }
  .scroll {
    max-height: 320px;
    overflow: auto;
  }
  pre {
    margin: 4px 0;
    font-size: 12px;
  }
  table {
    width: 100%;
    border-collapse: collapse;
    font-size: 13px;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding: 2px 6px;
    border-bottom: 1px solid var(--rule);
    text-align: right;
    white-space: nowrap;
  }
`;

function table({ title, columns, rows }: Table): TemplateResult {
  return html`<div class="scroll" role="region" aria-label=${title} tabindex="0">
      <table>
        <tr>
          ${columns.map((name) => html`<th scope="col">${name}</th>`)}
        </tr>
        ${rows.slice(0, MAX_ROWS).map(
          (row) =>
            html`<tr>
              ${row.map((entry) => html`<td>${entryText(entry)}</td>`)}
            </tr>`,
        )}
      </table>
    </div>
    ${rows.length > MAX_ROWS ? html`<p class="unit">The first ${MAX_ROWS} of ${rows.length} rows.</p>` : nothing}`;
}

function listing([title, text]: [string, string], fresh: boolean): TemplateResult {
  const copy = (event: Event): void => {
    getSelection()?.selectAllChildren((event.target as Element).previousElementSibling!);
    // A page that is not served securely has no clipboard, but the text is still selected.
    void navigator.clipboard?.writeText(text).catch(() => undefined);
  };
  return html`<details>
    <summary>${title}</summary>
    <pre class="scroll" tabindex="0">${text}</pre>
    <button ?disabled=${!fresh} @click=${copy}>Copy</button>
  </details>`;
}

/** `opened` holds the titles of the unfolded tables. A folded one costs nothing to keep up to date.
 * An answer that is not `fresh` belongs to earlier inputs, so it cannot be taken away. */
export function results(shown: Presentation, fresh: boolean, opened: Set<string>, update: () => void): TemplateResult {
  const toggle = (title: string, event: Event): void => {
    if ((event.target as HTMLDetailsElement).open) opened.add(title);
    else opened.delete(title);
    update();
  };
  return html`${definitions(shown.facts)}
    <details ?hidden=${!shown.checks.length}>
      <summary>Checked independently: residuals</summary>
      ${definitions(shown.checks)}
    </details>
    ${shown.tables.map(
      (entry) =>
        html`<details .open=${opened.has(entry.title)} @toggle=${(event: Event) => toggle(entry.title, event)}>
          <summary>${entry.title}</summary>
          ${opened.has(entry.title) ? table(entry) : nothing}
          <button ?disabled=${!fresh} @click=${() => saveTable(entry)}>Save as CSV</button>
        </details>`,
    )}
    ${shown.listings.map((entry) => listing(entry, fresh))}`;
}
