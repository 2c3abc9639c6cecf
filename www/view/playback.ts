// What the plane and the 3D view of a result share: the animation, and the selected joint.
import { css, html, nothing, type TemplateResult } from "lit";
import type { Layer, Table } from "../../pkg/presentation.js";
import { definitions, entryText } from "./format.js";
import { isCrowded } from "./paint.js";

/** One cycle of the animation, in milliseconds. */
const PERIOD = 3200;

export const playbackStyles = css`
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
  .selection button {
    width: 100%;
    margin-top: 6px;
    pointer-events: auto;
  }
`;

export class Playback {
  selected?: number;
  /** The layer whose items can be selected. */
  selectable?: Layer;
  /** What the user chose. Until then it plays, unless that would be unwelcome or slow. */
  private chosen?: boolean;
  private suitable = true;
  private moves = false;

  constructor(private readonly changed: () => void) {}

  private get playing(): boolean {
    return this.chosen ?? this.suitable;
  }

  get animated(): boolean {
    return this.playing && this.moves;
  }

  /** How much of the motion to show now. */
  get share(): number {
    return this.animated ? (1 - Math.cos((2 * Math.PI * performance.now()) / PERIOD)) / 2 : 1;
  }

  /** A hint to add to the canvas's description. */
  get keys(): string {
    return this.selectable ? " Use the left and right arrow keys to step through the joints." : "";
  }

  load(layers: Layer[]): void {
    const selectable = layers.find((layer) => layer.table !== null);
    if (selectable?.counts.length !== this.selectable?.counts.length) this.selected = undefined;
    this.selectable = selectable;
    this.suitable = !isCrowded(layers) && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.moves = layers.some((layer) => layer.motion.some((distance) => distance !== 0));
  }

  select(item: number | undefined): void {
    this.selected = item;
    this.changed();
  }

  readonly press = (event: KeyboardEvent): void => {
    const count = this.selectable?.counts.length ?? 0;
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (step && count) {
      // With nothing selected, the right arrow goes to the first joint and the left to the last.
      const from = this.selected ?? (step > 0 ? -1 : 0);
      this.select((from + step + count) % count);
    } else if (event.key === "Escape") {
      this.select(undefined);
    } else {
      return;
    }
    event.preventDefault();
  };

  button(): TemplateResult {
    const toggle = (): void => {
      this.chosen = !this.playing;
      this.changed();
    };
    return html`<button ?hidden=${!this.moves} @click=${toggle}>${this.playing ? "Pause" : "Play"}</button>`;
  }

  details(tables: Table[], more: unknown = nothing): TemplateResult {
    const table = tables[this.selectable?.table ?? -1];
    const row = table?.rows[this.selected ?? -1];
    return html`<div class="selection" role="status" aria-label="Selected joint" ?hidden=${!row}>
      ${row && table ? [definitions(table.columns.map((name, column) => [name, entryText(row[column])])), more] : nothing}
    </div>`;
  }
}
