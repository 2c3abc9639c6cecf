// A chart, and the points on it that can be picked.
import { css, html, nothing, svg, type TemplateResult } from "lit";
import type { ChartPick, Figure, Offer } from "../../pkg/presentation.js";

type Chart = Extract<Figure, { kind: "chart" }>;

/** A tap this near a point picks it, in the chart's pixels. */
const REACH = 30;

export const chartStyles = css`
  .chart {
    position: relative;
    width: 100%;
    max-width: 900px;
    margin: 0 auto;
  }
  .chart > * {
    position: absolute;
    width: 100%;
    height: 100%;
    object-fit: contain;
  }
  circle {
    fill: transparent;
    cursor: pointer;
    outline: none;
  }
  circle:hover,
  circle:focus-visible {
    stroke: var(--accent);
    stroke-width: 2;
  }
  @media (prefers-color-scheme: dark) {
    img {
      filter: invert(0.9) hue-rotate(180deg);
    }
  }
`;

function picker({ picks, size }: Chart, accept: (offer: Offer) => void): TemplateResult {
  const tap = (event: MouseEvent): void => {
    const toChart = (event.currentTarget as SVGSVGElement).getScreenCTM()?.inverse();
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toChart);
    const distance = ({ at }: ChartPick): number => Math.hypot(at[0] - x, at[1] - y);
    const nearest = picks.reduce((best, pick) => (distance(pick) < distance(best) ? pick : best));
    if (distance(nearest) <= REACH) accept(nearest.offer);
  };
  const point = ({ at, offer }: ChartPick, index: number): TemplateResult => {
    const press = (event: KeyboardEvent): void => {
      const { nextElementSibling: next, previousElementSibling: previous } = event.target as SVGElement;
      const neighbour = { ArrowRight: next, ArrowLeft: previous }[event.key] as SVGElement | null | undefined;
      neighbour?.focus();
      if (event.key === "Enter" || event.key === " ") accept(offer);
    };
    return svg`<circle cx=${at[0]} cy=${at[1]} r="8" role="button" tabindex=${index ? -1 : 0} @keydown=${press}>
      <title>${offer.label}</title>
    </circle>`;
  };
  return html`<svg viewBox="0 0 ${size.join(" ")}" role="group" aria-label="Points to pick" @click=${tap}>
    ${picks.map(point)}
  </svg>`;
}

export function chart(shown: Chart, accept?: (offer: Offer) => void): TemplateResult {
  return html`<div class="chart">
    <img src="data:image/svg+xml,${encodeURIComponent(shown.svg)}" alt=${shown.description} />
    ${accept && shown.picks.length ? picker(shown, accept) : nothing}
  </div>`;
}
