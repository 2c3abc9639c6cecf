// The preview of an import: what was made of a drawing, to be accepted or changed before it is solved.
import { css, html, nothing, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import type { Role, Target } from "../../pkg/choices.js";
import { panelStyles } from "../editor/panel.js";
import { define } from "../view/define.js";
import { fieldStyles } from "../view/fields.js";
import { formStyles } from "../view/form.js";
import "../view/region-view.js";
import "../view/scene-view.js";
import { Dialog } from "./dialog.js";
import { openProject } from "./files.js";
import type { ImportDraft } from "./import-draft.js";
import { importPanel, ROLES } from "./import-panel.js";

@define("vs-import")
export class ImportDialog extends Dialog {
  /** What a tap makes of a region. */
  @state() private brush: Role = "opening";

  protected readonly heading = "Check the import";

  static override styles = [
    ...Dialog.styles,
    fieldStyles,
    formStyles,
    panelStyles,
    css`
      dialog[open] {
        display: flex;
        flex-direction: column;
        gap: 6px;
        width: min(1200px, 100vw - 16px);
        height: min(860px, 100dvh - 16px);
        max-height: none;
        padding-bottom: 8px;
      }
      .preview {
        flex: 1;
        display: grid;
        grid-template: minmax(0, 1fr) / minmax(0, 1fr) 330px;
        gap: 12px;
        min-height: 0;
      }
      .picture {
        display: flex;
        flex-direction: column;
        gap: 6px;
        min-height: 0;
      }
      vs-regions,
      vs-scene {
        flex: 1;
        min-height: 0;
        border: 1px solid var(--rule);
        border-radius: 6px;
        background: var(--paper);
      }
      .controls {
        overflow-y: auto;
        overflow-wrap: anywhere;
        padding-right: 4px;
      }
      .summary,
      p.unit {
        margin: 2px 0 8px;
      }
      .summary {
        font-weight: 600;
      }
      .notes {
        font-size: 13px;
      }
      ul.warning {
        padding: 2px 10px 8px;
      }
      .accept {
        justify-content: end;
      }
      .accept button {
        border-color: var(--accent);
        background: var(--accent);
        color: var(--paper);
        font-weight: 600;
      }
      @media (max-width: 760px) {
        dialog[open] {
          padding-inline: 8px;
        }
        .picture button {
          padding-inline: 6px;
        }
        .preview {
          grid-template: minmax(300px, 3fr) minmax(0, 2fr) / minmax(0, 1fr);
        }
      }
    `,
  ];

  override firstUpdated(): void {
    this.dialog.addEventListener("close", () => {
      if (!this.dialog.open) this.workspace.importing = undefined;
      this.requestUpdate();
    });
  }

  override updated(): void {
    if (!this.workspace.importing || this.dialog.open) return;
    void this.show().then(() => this.renderRoot.querySelector<HTMLElement>(".accept button")?.focus());
  }

  private async accept(draft: ImportDraft): Promise<void> {
    const { workspace } = this;
    workspace.importing = undefined;
    this.dialog.close();
    await workspace.attempt(() => openProject(workspace, { ...draft.document, title: draft.title }, draft.notes));
    if (workspace.notes) workspace.notes.offersSpread = draft.review.irregular;
    workspace.update();
  }

  private picture(draft: ImportDraft): TemplateResult {
    const { figure } = draft.review;
    const tap = (target: Target): void => draft.choose({ taps: [...draft.taps, { target, role: this.brush }] });
    const tapBlock = (block: number): void => tap(draft.document.blocks![block]!.id);
    const undo = (): void => draft.choose({ taps: draft.taps.slice(0, -1) });
    const brush = ([role, label]: [Role, string]): TemplateResult =>
      html`<button aria-pressed=${role === this.brush} @click=${() => (this.brush = role)}>${label}</button>`;

    const description = "The stones, supports and openings that were found. What was skipped is grey.";
    const view =
      figure.kind === "drawing"
        ? html`<vs-regions .drawing=${figure} .pick=${tap} description=${description}></vs-regions>`
        : html`<vs-scene .scene=${figure} .pickBlock=${tapBlock} description=${description}></vs-scene>`;
    return html`<div class="picture">
      <div class="row" role="group" aria-label="What a tap makes of a region">
        <span>Tap makes</span> ${ROLES.map(brush)}
        <button aria-label="Undo the last tap" title="Undo" ?disabled=${!draft.taps.length} @click=${undo}>↶</button>
      </div>
      ${keyed(draft, view)}
    </div>`;
  }

  protected body(): unknown {
    const draft = this.workspace.importing;
    if (!draft) return nothing;
    const isEmpty = !draft.document.blocks?.some((block) => !block.fixed);
    return html`<div class="preview" aria-busy=${draft.busy}>
        ${this.picture(draft)}
        <div class="controls">${importPanel(draft)}</div>
      </div>
      <div class="row accept">
        <span role="status">${draft.busy ? "Working…" : draft.failure}</span>
        <button ?disabled=${draft.busy || isEmpty} @click=${() => this.accept(draft)}>Use these blocks</button>
      </div>`;
  }
}
