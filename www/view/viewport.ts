// A flat canvas that can be panned and zoomed.
import { Camera } from "./camera.js";
import { CanvasView } from "./canvas-view.js";
import { type Gestures, listen } from "./gestures.js";
import { paintScale } from "./paint.js";
import type { Point } from "./points.js";

/** A crowded drawing is painted anew once it has been still for this long, in milliseconds. */
const REST = 150;

export abstract class Viewport extends CanvasView {
  protected readonly camera = new Camera();
  /** Until the user pans or zooms, the view follows the drawing. */
  protected following = true;
  private height = 0;
  /** While a crowded drawing is being moved, a picture of it stands in. */
  private standIn?: { picture: HTMLCanvasElement; camera: Camera };
  private resting?: ReturnType<typeof setTimeout>;

  /** What a fitted view shows, and its unit of length. */
  protected abstract get extent(): { bounds: [Point, Point]; unit: string };
  protected abstract get gestures(): Omit<Gestures, "pan" | "zoom">;
  protected abstract draw(context: CanvasRenderingContext2D): void;

  protected get crowded(): boolean {
    return false;
  }

  override firstUpdated(): void {
    listen(this.canvas, {
      ...this.gestures,
      pan: (dx, dy) => this.move(() => this.camera.pan(dx, dy)),
      zoom: (factor, about) => this.zoom(factor, about),
    });
  }

  protected move(change: () => void): void {
    this.following = false;
    if (this.crowded) this.holdPicture();
    change();
    this.paintSoon();
  }

  private holdPicture(): void {
    if (!this.standIn) {
      const { width, height } = this.canvas;
      const picture = Object.assign(document.createElement("canvas"), { width, height });
      picture.getContext("2d")?.drawImage(this.canvas, 0, 0);
      this.standIn = { picture, camera: Object.assign(new Camera(), this.camera) };
    }
    clearTimeout(this.resting);
    this.resting = setTimeout(() => {
      this.standIn = undefined;
      this.paintSoon();
    }, REST);
  }

  protected zoom(factor: number, about: Point = [this.canvas.clientWidth / 2, this.canvas.clientHeight / 2]): void {
    this.move(() => this.camera.zoom(factor, about));
  }

  protected fit(): void {
    this.following = true;
    this.paint();
  }

  protected paint(): void {
    const { canvas, camera } = this;
    const context = canvas.getContext("2d");
    if (!context) return;
    const { clientWidth: width, clientHeight: height } = canvas;

    // Setting a canvas's size is slow, even if it does not change.
    const pixelsWide = Math.round(width * devicePixelRatio);
    const pixelsHigh = Math.round(height * devicePixelRatio);
    if (canvas.width !== pixelsWide || canvas.height !== pixelsHigh) {
      canvas.width = pixelsWide;
      canvas.height = pixelsHigh;
    }
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, width, height);

    const { bounds, unit } = this.extent;
    // Messages come and go above the canvas, so it is from its lower edge that the drawing keeps still.
    if (this.following) camera.fit(bounds, width, height);
    else camera.pan(0, height - this.height);
    this.height = height;

    if (this.standIn) {
      const { picture, camera: earlier } = this.standIn;
      const factor = camera.scale / earlier.scale;
      const [left, top] = camera.toScreen(...earlier.toDrawing([0, 0]));
      context.drawImage(picture, left, top, factor * width, factor * height);
      return;
    }
    this.draw(context);
    paintScale(context, camera, unit, height);
  }
}
