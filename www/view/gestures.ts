// Pan, zoom, tap and drag, from a mouse, a pen or fingers.
import type { Point } from "./points.js";

/** A press that moves less than this many pixels is a tap. */
const TAP_SLOP = 6;
/** The logarithm of the zoom for each pixel that a wheel scrolls, or each line if it counts those. */
const ZOOM_PER_PIXEL = 0.0015;
const ZOOM_PER_LINE = 0.04;

export interface Drag {
  move(to: Point): void;
  end(at: Point): void;
  cancel(): void;
}

export interface Gestures {
  pan(dx: number, dy: number): void;
  zoom(factor: number, about: Point): void;
  tap(at: Point, event: PointerEvent): void;
  /** Takes a drag that would otherwise pan. A second finger cancels it. */
  grab?(from: Point): Drag | undefined;
  hover?(at?: Point): void;
}

/** Zooms about the middle of two fingers, of which one has moved and the `other` has not. */
function pinch(gestures: Gestures, from: Point, to: Point, other: Point): void {
  const spread = ([x, y]: Point): number => Math.max(1, Math.hypot(x - other[0], y - other[1]));
  const middle: Point = [(to[0] + other[0]) / 2, (to[1] + other[1]) / 2];
  gestures.zoom(spread(to) / spread(from), middle);
}

export function listen(element: HTMLElement, gestures: Gestures): void {
  const pointers = new Map<number, Point>();
  // Where a press began, for as long as it may still be a tap.
  let pressed: Point | undefined;
  let drag: Drag | undefined;
  const position = (event: MouseEvent): Point => {
    const { left, top } = element.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  const cancel = (): void => {
    drag?.cancel();
    drag = undefined;
    pressed = undefined;
  };

  element.addEventListener("pointerdown", (event) => {
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, position(event));
    cancel();
    if (pointers.size === 1 && event.button === 0) pressed = position(event);
  });

  element.addEventListener("pointermove", (event) => {
    const from = pointers.get(event.pointerId);
    const to = position(event);
    if (!from) return gestures.hover?.(to);

    // A press that moves far enough becomes a drag, or else a pan.
    if (pressed && Math.hypot(to[0] - pressed[0], to[1] - pressed[1]) < TAP_SLOP) return;
    if (pressed) drag = gestures.grab?.(pressed);
    pressed = undefined;
    pointers.set(event.pointerId, to);
    if (drag) return drag.move(to);

    // Each of two fingers pans by half of its movement, and their spread zooms.
    gestures.pan((to[0] - from[0]) / pointers.size, (to[1] - from[1]) / pointers.size);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) pinch(gestures, from, to, other);
  });

  element.addEventListener("pointerup", (event) => {
    if (!pointers.delete(event.pointerId)) return;
    if (pressed) gestures.tap(pressed, event);
    drag?.end(position(event));
    drag = undefined;
    pressed = undefined;
  });
  element.addEventListener("pointercancel", (event) => {
    pointers.delete(event.pointerId);
    cancel();
  });

  // Otherwise a quick drag counts as a fling, and the next tap on a button only stops it.
  element.addEventListener("touchmove", (event) => drag && event.preventDefault(), { passive: false });
  element.addEventListener("pointerleave", () => gestures.hover?.());

  element.addEventListener(
    "wheel",
    (event) => {
      // A figure that lets fingers scroll its page lets the wheel do so too.
      if (getComputedStyle(element).touchAction !== "none" && !event.ctrlKey) return;
      event.preventDefault();
      const rate = event.deltaMode === 0 ? ZOOM_PER_PIXEL : ZOOM_PER_LINE;
      gestures.zoom(Math.exp(-event.deltaY * rate), position(event));
    },
    { passive: false },
  );
}
