// A still drawing that tells where it is tapped.
import { html, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { define } from "./define.js";
import type { Drawing } from "./drawing-view.js";
import { isCrowded, paintLayer } from "./paint.js";
import { plus, type Point } from "./points.js";
import { Viewport } from "./viewport.js";

@define("vs-regions")
export class RegionView extends Viewport {
  @property({ attribute: false }) drawing!: Drawing;
  /** What the drawing shows, for those who cannot see it. */
  @property() description = "";
  /** Hears of each tap, in the document's coordinates. */
  @property({ attribute: false }) pick?: (at: Point) => void;

  protected readonly gestures = {
    tap: (at: Point): void => this.pick?.(plus(this.drawing.origin, this.camera.toDrawing(at))),
  };

  protected get extent(): Drawing {
    return this.drawing;
  }

  protected override get crowded(): boolean {
    return isCrowded(this.drawing.layers);
  }

  override render(): TemplateResult {
    return html`<canvas role="img" aria-label=${this.description}></canvas>${this.footer(this.drawing.layers)}`;
  }

  protected draw(context: CanvasRenderingContext2D): void {
    for (const layer of this.drawing.layers) paintLayer(context, layer, this.camera, 0);
  }
}
