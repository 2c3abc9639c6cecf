// The calculator: a document, the form that edits it, and its answer.
import { html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import generatedExamples from "../../pkg/examples.json";
import type { Offer } from "../../pkg/presentation.js";
import { engine } from "../api/browser-engine.js";
import { answer, answerStyles } from "../view/answer.js";
import { type Editing, fieldStyles } from "../view/fields.js";
import "../view/figures-view.js";
import { type JsonObject, withValue } from "../view/schema.js";
import { Solver } from "../view/solver.js";
import { theme } from "../view/theme.js";
import { form, formStyles } from "./form.js";
import { layoutStyles } from "./layout.js";
import { results, resultsStyles } from "./results.js";
import { isMaterial } from "./subject.js";

const examples = generatedExamples as Record<string, JsonObject>;

const VIEWS = { structure: "Structure", cell: "Masonry cell" };
type View = keyof typeof VIEWS;

const viewOf = (document: JsonObject): View => (isMaterial(document) ? "cell" : "structure");

@customElement("vs-app")
export class App extends LitElement {
  @state() private view: View = "structure";
  /** Each view keeps its own document, so that switching loses nothing. */
  @state() private documents: Record<View, JsonObject> = { structure: examples.arch!, cell: examples.cell! };
  /** What the last file opened had to say, until the next change. */
  @state() private notices: string[] = [];
  /** Counts the documents opened, each of which gets a fresh form and a fitted view. */
  @state() private opened = 0;
  @query("input[type=file]") private picker!: HTMLInputElement;

  private readonly solver = new Solver(this);
  private readonly openTables = new Set<string>();

  static override styles = [theme, layoutStyles, answerStyles, fieldStyles, formStyles, resultsStyles];

  override connectedCallback(): void {
    super.connectedCallback();
    this.solve();
  }

  private readonly solve = (): void => this.solver.solve(this.documents[this.view]);

  private edit(document: JsonObject): void {
    this.documents = { ...this.documents, [this.view]: document };
    this.notices = [];
    this.solve();
  }

  private open(document: JsonObject): void {
    this.view = viewOf(document);
    this.opened += 1;
    this.solver.presentation = undefined;
    this.edit(document);
  }

  private async openFile(): Promise<void> {
    const file = this.picker.files?.[0];
    if (!file) return;
    try {
      const bytes = new Uint8Array(await file.arrayBuffer());
      if (this.solver.progress) this.solver.cancel();
      const { document, warnings } = await engine.run<{ document: JsonObject; warnings: string[] }>("read", bytes);
      this.open(document);
      this.notices = warnings;
    } catch (error) {
      this.notices = [`${file.name} was not opened. ${(error as Error).message}`];
    }
    this.picker.value = "";
  }

  private header(): TemplateResult {
    const offered = Object.entries(examples).filter(([, example]) => viewOf(example) === this.view);
    const pick = (event: Event): void => {
      const select = event.target as HTMLSelectElement;
      this.open(examples[select.value]!);
      select.value = "";
    };
    return html`<header>
      <h1>voussoir</h1>
      <nav aria-label="Views">
        ${(Object.keys(VIEWS) as View[]).map(
          (view) =>
            html`<button aria-pressed=${view === this.view} @click=${() => this.open(this.documents[view])}>
              ${VIEWS[view]}
            </button>`,
        )}
      </nav>
      <select aria-label="Start from a template" @change=${pick}>
        <option value="" hidden selected>Start from a template…</option>
        ${offered.map(([name, example]) => html`<option value=${name}>${example.title}</option>`)}
      </select>
      <button @click=${() => this.picker.click()}>Open file</button>
      <input type="file" accept=".json,application/json" hidden @change=${this.openFile} />
    </header>`;
  }

  override render(): TemplateResult {
    const { presentation, fresh, error } = this.solver;
    const document = this.documents[this.view];
    const editing: Editing = {
      document,
      fault: error?.place,
      change: (path, value) => this.edit(withValue(this.documents[this.view], path, value) as JsonObject),
    };
    const accept = (offer: Offer): void => editing.change(["analysis"], offer.analysis as JsonObject);
    const staleness = fresh ? "" : "stale";
    return html`${this.header()}
      <main>
        ${this.notices.map((notice) => html`<p class="problem" role="alert">${notice}</p>`)}
        ${answer(this.solver, this.solve)}
        ${keyed(this.opened, html`<vs-figures class=${staleness} .presentation=${presentation} .accept=${fresh ? accept : undefined}></vs-figures>`)}
      </main>
      <aside aria-label="Inputs and details">
        <h2>${document.title ?? VIEWS[this.view]}</h2>
        ${keyed(this.opened, form(editing))}
        <fieldset class="results ${staleness}" ?hidden=${!presentation}>
          <legend>Results</legend>
          ${presentation ? results(presentation, fresh, this.openTables, () => this.requestUpdate()) : nothing}
        </fieldset>
      </aside>`;
  }
}
