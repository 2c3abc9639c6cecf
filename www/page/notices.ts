// Messages about the project, as against its answer.
import { html, nothing, type TemplateResult } from "lit";
import { action } from "../editor/inspector.js";
import type { Offline } from "./offline.js";
import { saveDocument } from "./save.js";
import type { Workspace } from "./workspace.js";

const notice = (role: "alert" | "status", words: string, remedy: unknown = nothing): TemplateResult =>
  html`<div class="${role === "alert" ? "problem" : "warning"} advice row">
    <span role=${role}>${words}</span>${remedy}
  </div>`;

const dismisser = (workspace: Workspace, clear: () => void): TemplateResult =>
  action("Dismiss", () => {
    clear();
    workspace.update();
  });

/** What the last file opened had to say. */
export function notes(workspace: Workspace): unknown {
  if (!workspace.notes) return nothing;
  const { lines, offersSpread } = workspace.notes;
  const askSpread = (): void => workspace.edit({ ...workspace.document, analysis: { type: "survey-spread" } });
  return html`<div class="warning notes" role="status" aria-label="Notes">
    <ul>
      ${lines.map((line) => html`<li>${line}</li>`)}
    </ul>
    <div class="row">
      ${offersSpread ? action("Show the survey spread", askSpread) : nothing}
      ${dismisser(workspace, () => (workspace.notes = undefined))}
    </div>
  </div>`;
}

export function notices(workspace: Workspace, offline: Offline): unknown[] {
  const { autosave, complaint } = workspace;
  const dismiss = (clear: () => void): TemplateResult => dismisser(workspace, clear);
  const forked =
    "This project was changed in another tab, so your changes here are kept as a copy. Both are under Projects.";
  return [
    autosave.trouble &&
      notice(
        "alert",
        autosave.trouble,
        action("Save as JSON", () => saveDocument(workspace.document)),
      ),
    autosave.forked &&
      notice(
        "status",
        forked,
        dismiss(() => (autosave.forked = false)),
      ),
    offline.waiting &&
      notice(
        "status",
        "A new version is ready.",
        action("Update", () => offline.update()),
      ),
    complaint &&
      notice(
        "alert",
        complaint,
        dismiss(() => (workspace.complaint = undefined)),
      ),
  ].map((item) => item || nothing);
}
