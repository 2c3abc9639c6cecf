// Pan, zoom and tap, from a mouse, a pen or fingers.
import type { Point } from "./camera.js";

/** A press that moves less than this many pixels is a tap. */
const TAP_SLOP = 6;

export interface Gestures {
  pan(dx: number, dy: number): void;
  zoom(factor: number, about: Point): void;
  tap(at: Point): void;
}

export function listen(element: HTMLElement, gestures: Gestures): void {
  const pointers = new Map<number, Point>();
  let travel = 0;
  const position = (event: MouseEvent): Point => {
    const { left, top } = element.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  element.addEventListener("pointerdown", (event) => {
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, position(event));
    travel = pointers.size > 1 ? Infinity : 0;
  });
  element.addEventListener("pointermove", (event) => {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    const to = position(event);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    pointers.set(event.pointerId, to);
    travel += Math.hypot(to[0] - from[0], to[1] - from[1]);
    if (travel < TAP_SLOP) return;
    gestures.pan((to[0] - from[0]) / pointers.size, (to[1] - from[1]) / pointers.size);
    if (!other) return;
    const spread = ([x, y]: Point): number => Math.max(1, Math.hypot(x - other[0], y - other[1]));
    gestures.zoom(spread(to) / spread(from), [(to[0] + other[0]) / 2, (to[1] + other[1]) / 2]);
  });
  element.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travel < TAP_SLOP) gestures.tap(position(event));
  });
  element.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  element.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      gestures.zoom(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.0015 : 0.04)), position(event));
    },
    { passive: false },
  );
}
