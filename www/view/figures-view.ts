// A presentation's figures, one at a time.
import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { Presentation } from "../../pkg/presentation.js";
import "./drawing-view.js";
import { theme } from "./theme.js";

@customElement("vs-figures")
export class FiguresView extends LitElement {
  @property({ attribute: false }) presentation?: Presentation;
  @state() private chosen = "";

  static override styles = [
    theme,
    css`
      :host {
        display: flex;
        flex-direction: column;
        min-height: 0;
      }
      nav {
        display: flex;
        flex: none;
        gap: 4px;
        padding: 4px 12px;
        overflow-x: auto;
      }
      nav button {
        flex: none;
      }
      img {
        width: 100%;
        max-width: 900px;
        margin: 0 auto;
        object-fit: contain;
      }
      @media (prefers-color-scheme: dark) {
        img {
          filter: invert(0.9) hue-rotate(180deg);
        }
      }
      img,
      vs-drawing {
        flex: 1;
        min-height: 0;
      }
    `,
  ];

  override render(): TemplateResult | typeof nothing {
    const { figures = [], tables = [], sentence = "" } = this.presentation ?? {};
    const shown = figures.find((figure) => figure.title === this.chosen) ?? figures[0];
    if (!shown) return nothing;
    const choice = (title: string): TemplateResult =>
      html`<button aria-pressed=${title === shown.title} @click=${() => (this.chosen = title)}>${title}</button>`;
    return html`
      <nav aria-label="Figures" ?hidden=${figures.length < 2}>${figures.map(({ title }) => choice(title))}</nav>
      ${
        shown.kind === "chart"
          ? html`<img src="data:image/svg+xml,${encodeURIComponent(shown.svg)}" alt=${shown.description} />`
          : html`<vs-drawing
              .drawing=${shown}
              .tables=${tables}
              description="${shown.title}. ${sentence}"
            ></vs-drawing>`
      }
    `;
  }
}
