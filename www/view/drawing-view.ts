// One drawing on a canvas: animated, with pan, zoom, selection and a legend.
import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import type { Figure, Layer, Table } from "../../pkg/presentation.js";
import { Camera, type Point } from "./camera.js";
import { definitions, entryText } from "./format.js";
import { listen } from "./gestures.js";
import { legend, legendStyles } from "./legend.js";
import { distanceToItem, items, paintLayer, paintScale, trace } from "./paint.js";
import { darkScheme, theme } from "./theme.js";

export type Drawing = Extract<Figure, { kind: "drawing" }>;

/** One cycle of the animation, in milliseconds. */
const PERIOD = 3200;
/** How near a tap must be to select an item, in pixels. */
const REACH = 22;

@customElement("vs-drawing")
export class DrawingView extends LitElement {
  @property({ attribute: false }) drawing!: Drawing;
  @property({ attribute: false }) tables: Table[] = [];
  /** What the drawing shows, for those who cannot see it. */
  @property() description = "";
  @state() private selected?: number;
  @state() private playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  @query("canvas") private canvas!: HTMLCanvasElement;

  private readonly camera = new Camera();
  /** Until the user pans or zooms, the view follows the drawing. */
  private following = true;
  private moves = false;
  private share = 1;
  private frame = 0;
  private readonly resizing = new ResizeObserver(() => this.paint());
  private readonly restyle = (): void => this.requestUpdate();

  static override styles = [
    theme,
    legendStyles,
    css`
      :host {
        display: grid;
        grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
        position: relative;
      }
      canvas {
        width: 100%;
        height: 100%;
        touch-action: none;
        cursor: grab;
        outline-offset: -2px !important;
      }
      footer {
        display: flex;
        align-items: center;
        justify-content: space-between;
        padding: 0 8px 8px 0;
      }
      .tools {
        display: flex;
        gap: 4px;
      }
      .tools button {
        padding: 0 8px;
      }
      .selection {
        position: absolute;
        top: 8px;
        right: 8px;
        max-width: 80%;
        padding: 8px 12px;
        border: 1px solid var(--rule);
        border-radius: 6px;
        background: var(--paper);
        font-size: 13px;
        pointer-events: none;
      }
      @media (max-width: 600px) {
        .zoom {
          display: none;
        }
      }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizing.observe(this);
    darkScheme.addEventListener("change", this.restyle);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizing.disconnect();
    darkScheme.removeEventListener("change", this.restyle);
    cancelAnimationFrame(this.frame);
  }

  private get selectable(): Layer | undefined {
    return this.drawing.layers.find((layer) => layer.table !== null);
  }

  override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has("drawing")) return;
    this.moves = this.drawing.layers.some((layer) => layer.motion.some((distance) => distance !== 0));
    const before = changed.get("drawing")?.layers.find((layer) => layer.table !== null);
    if (before?.counts.length !== this.selectable?.counts.length) this.selected = undefined;
  }

  override render(): TemplateResult {
    const table = this.tables[this.selectable?.table ?? -1];
    const row = table?.rows[this.selected ?? -1];
    const keys = table ? " Use the left and right arrow keys to step through the joints." : "";
    return html`
      <canvas role="img" tabindex="0" aria-label=${this.description + keys} @keydown=${this.press}></canvas>
      <div class="selection" role="status" aria-label="Selected joint" ?hidden=${!row}>
        ${row && table ? definitions(table.columns.map((name, column) => [name, entryText(row[column])])) : nothing}
      </div>
      <footer>
        ${legend(this.drawing.layers)}
        <div class="tools">
          <button ?hidden=${!this.moves} @click=${() => (this.playing = !this.playing)}>
            ${this.playing ? "Pause" : "Play"}
          </button>
          <button class="zoom" aria-label="Zoom out" @click=${() => this.zoom(0.7)}>−</button>
          <button class="zoom" aria-label="Zoom in" @click=${() => this.zoom(1 / 0.7)}>+</button>
          <button @click=${this.fit}>Fit</button>
        </div>
      </footer>
    `;
  }

  override firstUpdated(): void {
    listen(this.canvas, {
      pan: (dx, dy) => this.move(() => this.camera.pan(dx, dy)),
      zoom: (factor, about) => this.zoom(factor, about),
      tap: (at) => this.select(at),
    });
  }

  override updated(): void {
    this.paint();
  }

  private move(change: () => void): void {
    this.following = false;
    change();
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.paint());
  }

  private zoom(factor: number, about: Point = [this.canvas.clientWidth / 2, this.canvas.clientHeight / 2]): void {
    this.move(() => this.camera.zoom(factor, about));
  }

  private fit(): void {
    this.following = true;
    this.paint();
  }

  private select(at: Point): void {
    const layer = this.selectable;
    const distances = layer ? [...items(layer, this.camera, this.share)].map((item) => distanceToItem(at, item)) : [];
    const least = distances.reduce((least, distance) => Math.min(least, distance), REACH);
    this.selected = least < REACH ? distances.indexOf(least) : undefined;
  }

  private press(event: KeyboardEvent): void {
    const count = this.selectable?.counts.length ?? 0;
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (step && count) this.selected = ((this.selected ?? (step > 0 ? -1 : 0)) + step + count) % count;
    else if (event.key === "Escape") this.selected = undefined;
    else return;
    event.preventDefault();
  }

  private paint(): void {
    cancelAnimationFrame(this.frame);
    const { canvas, camera, drawing } = this;
    const context = canvas?.getContext("2d");
    if (!context || !this.isConnected) return;
    const { clientWidth: width, clientHeight: height } = canvas;
    const [pixelsWide, pixelsHigh] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
    if (canvas.width !== pixelsWide || canvas.height !== pixelsHigh)
      Object.assign(canvas, { width: pixelsWide, height: pixelsHigh });
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, width, height);
    if (this.following) camera.fit(drawing.bounds, width, height);
    const animated = this.playing && this.moves;
    this.share = animated ? (1 - Math.cos((2 * Math.PI * performance.now()) / PERIOD)) / 2 : 1;
    for (const layer of drawing.layers) paintLayer(context, layer, camera, this.share);
    this.paintSelection(context);
    paintScale(context, camera, drawing.unit, height);
    if (animated) this.frame = requestAnimationFrame(() => this.paint());
  }

  private paintSelection(context: CanvasRenderingContext2D): void {
    const layer = this.selectable;
    const item = layer && this.selected !== undefined && [...items(layer, this.camera, this.share)][this.selected];
    if (!item) return;
    context.setLineDash([]);
    context.beginPath();
    trace(context, layer.style, item);
    Object.assign(context, { strokeStyle: "#f2b705aa", lineWidth: 10 }).stroke();
  }
}
