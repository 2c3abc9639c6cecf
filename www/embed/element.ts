// <voussoir-view>: a live figure for any page.
import { engine } from "#engine";
import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { answer, answerStyles } from "../view/answer.js";
import { define } from "../view/define.js";
import { examples } from "../view/examples.js";
import { type Editing, fieldStyles } from "../view/fields.js";
import { figuresOf } from "../view/figures-view.js";
import { fromFragment, holdsDocument } from "../view/link.js";
import { type JsonObject, withValue } from "../view/schema.js";
import { Solver } from "../view/solver.js";
import { analysisType } from "../view/subject.js";
import { theme } from "../view/theme.js";
import { controls } from "./controls.js";

@define("voussoir-view")
export class VoussoirView extends LitElement {
  /** The name of a built-in example. */
  @property() example?: string;
  /** The address of a document, or a share link. */
  @property() src?: string;
  /** The inputs to offer, separated by commas. */
  @property() controls?: string;
  @state() private model?: JsonObject;
  @state() private failure?: string;
  /** What reading the document had to say. */
  @state() private notes: string[] = [];

  private readonly solver = new Solver(this, (outcome) => {
    if (outcome instanceof Error) this.dispatchEvent(new CustomEvent("error", { detail: outcome }));
    else this.dispatchEvent(new CustomEvent("result", { detail: outcome, bubbles: true, composed: true }));
  });
  private readonly content = new MutationObserver(() => void this.load());
  private loads = 0;

  static override styles = [
    css`
      :host {
        display: block;
      }
      /* Nothing is inherited from the page. */
      .themed {
        all: initial;
      }
    `,
    theme,
    answerStyles,
    fieldStyles,
    css`
      .themed {
        --touch-action: pan-y;
        display: flex;
        flex-direction: column;
        box-sizing: border-box;
        min-height: 100%;
        border: 1px solid var(--rule);
        border-radius: 8px;
        background: var(--paper);
      }
      .answer {
        min-height: 100px;
      }
      vs-figures {
        flex: 1 0 360px;
      }
      .controls {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(240px, 1fr));
        gap: 0 24px;
        padding: 4px 16px 8px;
      }
      .themed > p {
        margin: 8px;
      }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    this.content.observe(this, { childList: true, characterData: true, subtree: true });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.content.disconnect();
  }

  override willUpdate(changed: PropertyValues<this>): void {
    if (!this.hasUpdated || changed.has("example") || changed.has("src")) void this.load();
  }

  private async source(): Promise<JsonObject | Uint8Array | string> {
    const { src, example } = this;
    if (src && holdsDocument(src)) return fromFragment(src);
    if (src) {
      const response = await fetch(src).catch(() => undefined);
      if (!response?.ok)
        throw new Error(`${src} did not load (${response?.status ?? "no answer"}); check the address.`);
      return new Uint8Array(await response.arrayBuffer());
    }
    if (example) {
      if (examples[example]) return examples[example];
      throw new Error(`There is no example “${example}”. Use one of ${Object.keys(examples).join(", ")}.`);
    }

    // The element is made before what is inside it has been parsed.
    if (document.readyState === "loading") await new Promise((done) => addEventListener("DOMContentLoaded", done));
    const text = (this.querySelector("script") ?? this).textContent.trim();
    if (!text) throw new Error("Give this figure an example, a src, or a document inside it.");
    return text;
  }

  private async load(): Promise<void> {
    // A later load may start while this one waits, and then this one gives way.
    this.loads += 1;
    const load = this.loads;
    try {
      const source = await this.source();
      if (load !== this.loads) return;
      const opened = await engine.run<{ document: JsonObject; warnings: string[] }>("open", source);
      if (load !== this.loads) return;

      this.failure = undefined;
      this.solver.presentation = undefined;
      this.notes = opened.warnings;
      this.edit(opened.document);
    } catch (error) {
      if (load !== this.loads) return;
      this.solver.cancel();
      this.failure = (error as Error).message;
      this.model = undefined;
      this.dispatchEvent(new CustomEvent("error", { detail: error }));
    }
  }

  private edit(model: JsonObject): void {
    this.model = model;
    this.solver.solve(model);
  }

  private figure(model: JsonObject): TemplateResult {
    const { error } = this.solver;
    const editing: Editing = {
      document: model,
      fault: error?.place,
      change: (path, value) => {
        // The first change to an implied analysis has to write its type as well.
        const typed = withValue(this.model, ["analysis", "type"], analysisType(this.model!));
        this.edit(withValue(typed, path, value) as JsonObject);
      },
    };
    const { fields, unknown } = controls(editing, this.controls ?? "");
    return html`${answer(this.solver, () => this.edit(model))}
      ${this.notes.map((note) => html`<p class="warning">${note}</p>`)} ${figuresOf(this.solver, editing)}
      <div class="controls">${fields}</div>
      ${unknown.map((name) => html`<p class="problem" role="alert">“${name}” is no input of this model; correct the controls.</p>`)}`;
  }

  override render(): TemplateResult {
    const failure = this.failure ? html`<p class="problem" role="alert">${this.failure}</p>` : nothing;
    return html`<div class="themed" dir="ltr">${this.model ? this.figure(this.model) : failure}</div>`;
  }
}
