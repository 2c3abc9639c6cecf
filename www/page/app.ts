// The calculator: a document, the form and the editor that change it, and its answer.
import { html, LitElement, nothing, type TemplateResult } from "lit";
import { query, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { version } from "../../package.json";
import { advice } from "../editor/advice.js";
import "../editor/editor-view.js";
import { panel, panelStyles } from "../editor/panel.js";
import type { Plan } from "../editor/plan.js";
import { supportPanel, supportPicker } from "../editor/supports.js";
import { answer, answerStyles } from "../view/answer.js";
import { define } from "../view/define.js";
import { examples } from "../view/examples.js";
import { type Editing, fieldStyles } from "../view/fields.js";
import { figuresOf } from "../view/figures-view.js";
import { form, formStyles } from "../view/form.js";
import { holdsDocument } from "../view/link.js";
import { withValue } from "../view/schema.js";
import { isSolid } from "../view/subject.js";
import { theme } from "../view/theme.js";
import type { Dialog } from "./dialog.js";
import { isTyping, listenForFiles, openFile, openLink } from "./files.js";
import "./import-dialog.js";
import { layoutStyles } from "./layout.js";
import { measuredPanel } from "./measured.js";
import { notes, notices } from "./notices.js";
import { hosted, Offline } from "./offline.js";
import "./projects-dialog.js";
import { results, resultsStyles } from "./results.js";
import "./share-dialog.js";
import { unitsMenu } from "./units-menu.js";
import { type View, viewOf, Workspace } from "./workspace.js";

const VIEWS: Record<View, string> = { structure: "Structure", cell: "Masonry cell", joint: "Joint laboratory" };

@define("vs-app")
export class App extends LitElement {
  /** False until the store and the address have been read, so that no other model's answer shows first. */
  @state() private started = false;
  @query("header input[type=file]") private picker!: HTMLInputElement;
  @query("vs-projects") private projects!: Dialog;
  @query("vs-share") private share!: Dialog;
  @query("vs-import") private importer!: Dialog;

  private readonly workspace = new Workspace(this);
  private readonly offline = new Offline(this.workspace.update, () => this.workspace.autosave.flush());
  private readonly openTables = new Set<string>();

  static override styles = [theme, layoutStyles, answerStyles, fieldStyles, formStyles, panelStyles, resultsStyles];

  override firstUpdated(): void {
    void this.start();
  }

  private async start(): Promise<void> {
    const { workspace } = this;
    await workspace.resume(!holdsDocument(location.hash));
    await openLink(workspace);
    if (!workspace.solver.progress && !workspace.solver.presentation) workspace.solve();
    this.started = true;
    listenForFiles(workspace);
    addEventListener("keydown", (event) => {
      const key = (event.ctrlKey || event.metaKey) && !isTyping(event) && event.key.toLowerCase();
      if (key !== "z" && key !== "y") return;
      event.preventDefault();
      workspace.go(key === "y" || event.shiftKey ? "redo" : "undo");
    });
  }

  override willUpdate(): void {
    // With no result to draw, the blocks themselves are shown, with their problems marked.
    const { workspace } = this;
    const { error, progress } = workspace.solver;
    if (workspace.drawable && !progress && error?.place.startsWith("blocks")) workspace.drawing = true;
  }

  override updated(): void {
    const { solver } = this.workspace;
    // The rest of the site is fetched only once the first answer is out of its way.
    if (this.started && !solver.progress) setTimeout(() => this.offline.start(), 100);
    this.share.requestUpdate();
    this.importer.requestUpdate();
    this.classList.toggle("drawing", this.workspace.drawing);
  }

  private header(): TemplateResult {
    const { workspace } = this;
    const { history, editor } = workspace;
    const view = viewOf(workspace.document);
    const offered = Object.entries(examples).filter(([, example]) => viewOf(example) === view);
    const pick = (event: Event): void => {
      const select = event.target as HTMLSelectElement;
      workspace.openExample(select.value);
    };
    const open = (): void => {
      const file = this.picker.files?.[0];
      if (file) void openFile(workspace, file);
      this.picker.value = "";
    };
    const example = history.present.example ?? "";
    const option = (name: string, title: unknown): TemplateResult =>
      html`<option value=${name} .selected=${live(name === example)}>${title}</option>`;
    const step = (name: "undo" | "redo", label: string, sign: string): TemplateResult => {
      const can = history.can(name) || (name === "undo" && editor.points.length > 0);
      return html`<button aria-label=${label} title=${label} ?disabled=${!can} @click=${() => workspace.go(name)}>
        ${sign}
      </button>`;
    };
    return html`<header>
      <h1>voussoir</h1>
      <nav aria-label="Views">
        ${(Object.keys(VIEWS) as View[]).map(
          (name) =>
            html`<button aria-pressed=${name === view} @click=${() => workspace.switchTo(name)}>
              ${VIEWS[name]}
            </button>`,
        )}
      </nav>
      <select aria-label="Start from a template" @change=${pick}>
        <option value="" hidden .selected=${live(!example)}>Start from a template…</option>
        ${view === "structure" ? option("blank", "Blank drawing") : nothing}
        ${offered.map(([name, example]) => option(name, example.title))}
      </select>
      <div class="row">
        ${step("undo", "Undo", "↶")} ${step("redo", "Redo", "↷")}
        <button @click=${() => this.picker.click()}>Open file</button>
        <input type="file" hidden @change=${open} />
        <button @click=${() => this.projects.show()}>Projects</button>
        <button @click=${() => this.share.show()}>Save and share</button>
      </div>
    </header>`;
  }

  private main(editing: Editing): TemplateResult {
    const { workspace } = this;
    const { solver, editor, document, drawing, drawable } = workspace;
    const { presentation } = solver;
    const draw = (): void => void workspace.draw();
    const leave = (): void => {
      workspace.drawing = false;
      workspace.update();
    };
    const advised = drawable ? advice(editor, solver.error, draw) : undefined;
    const mode = drawing
      ? html`<button ?disabled=${!presentation || Boolean(solver.error)} @click=${leave}>Show the result</button>`
      : html`<button @click=${draw}>
          ${document.template ? "Turn into free blocks" : isSolid(document) ? "Pick supports" : "Edit the drawing"}
        </button>`;
    let figures: unknown = figuresOf(solver, editing);
    if (drawing && isSolid(document))
      figures = workspace.preview ? supportPicker(workspace, workspace.preview) : nothing;
    else if (drawing) figures = html`<vs-editor .editor=${editor}></vs-editor>`;
    return html`<main>
      ${notices(workspace, this.offline)}
      <div class="top">
        <div>${answer(solver, workspace.solve, advised?.explains)}${advised?.view}</div>
        ${viewOf(document) === "structure" ? mode : nothing}
      </div>
      ${keyed(workspace.history.present.id, figures)}
    </main>`;
  }

  private footer(): TemplateResult {
    const { autosave, history } = this.workspace;
    const kept = autosave.saved
      ? autosave.store.storedId(history.present.id) && "Saved on this device."
      : !autosave.trouble && "Saving…";
    const links = html`<a href="manual/index.html#manual">Manual</a> <a href="lessons/thrust-line.html">Lessons</a>
      <a href="voussoir.html" download>The calculator as one file</a>`;
    return html`<footer>
      <p>voussoir ${version}. ${kept || ""} ${this.offline.ready ? "Ready to work offline." : ""}</p>
      ${hosted ? links : nothing}
    </footer>`;
  }

  override render(): TemplateResult {
    const { workspace } = this;
    const { document, drawing, editor } = workspace;
    const { presentation, fresh, error } = workspace.solver;
    const editing: Editing = {
      document,
      fault: error?.place,
      change: (path, value, gliding) =>
        workspace.edit(withValue(workspace.document, path, value) as Plan, gliding ? path.join() : undefined),
    };
    const sketching = drawing && !isSolid(document);
    const tools = sketching ? panel(editor, editing) : drawing ? supportPanel(workspace) : nothing;
    const measured =
      viewOf(document) === "joint" ? measuredPanel(workspace, editing, () => this.picker.click()) : nothing;
    const fields = [tools, form(editing, sketching ? ["loads", "ties"] : []), measured];
    const body = html`${this.header()} ${this.main(editing)}
      <aside aria-label="Inputs and details">
        <h2>${document.title ?? VIEWS[viewOf(document)]}</h2>
        ${notes(workspace)} ${keyed(workspace.history.present.id, fields)} ${unitsMenu(workspace)}
        <fieldset class="results ${fresh ? "" : "stale"}" ?hidden=${!presentation}>
          <legend>Results</legend>
          ${presentation ? results(presentation, fresh, this.openTables, workspace.update) : nothing}
        </fieldset>
        ${this.footer()}
      </aside>`;
    return html`${this.started ? body : nothing} <vs-projects .workspace=${workspace}></vs-projects
      ><vs-share .workspace=${workspace}></vs-share><vs-import .workspace=${workspace}></vs-import>`;
  }
}
