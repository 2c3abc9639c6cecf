import { css, html, svg, type TemplateResult } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { Layer } from "../../pkg/presentation.js";
import { colour } from "./paint.js";

export const legendStyles = css`
  .legend {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 16px;
    margin: 0;
    padding: 6px 12px;
    font-size: 13px;
    list-style: none;
  }
  .legend li {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px;
  }
  .ramp {
    width: 110px;
    height: 12px;
    border: 1px solid var(--rule);
  }
`;

const SWATCHES = { area: "M2 2H22V14H2Z", line: "M2 8H22", arrow: "M2 8H22M15 4L22 8L15 12" };

function entry({ label, style, ramp }: Layer): TemplateResult {
  if (ramp) {
    const background = `linear-gradient(to right, ${ramp.colours.join()})`;
    return html`<li>${label}: ${ramp.low}<span class="ramp" style=${styleMap({ background })}></span>${ramp.high}</li>`;
  }
  return html`<li>
    <svg
      width="24"
      height="16"
      aria-hidden="true"
      fill=${colour(style.fill) ?? "none"}
      stroke=${colour(style.stroke) ?? "none"}
      stroke-width=${Math.min(style.width, 4)}
      stroke-dasharray=${style.dashed ? "4 3" : "none"}
    >
      ${style.shape === "dot" ? svg`<circle cx="12" cy="8" r="4.5" />` : svg`<path d=${SWATCHES[style.shape]} />`}</svg
    >${label}
  </li>`;
}

export function legend(layers: Layer[]): TemplateResult {
  return html`<ul class="legend" aria-label="Legend">
    ${layers.filter((layer) => layer.label).map(entry)}
  </ul>`;
}
