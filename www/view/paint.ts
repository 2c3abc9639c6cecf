// Paints the layers that the core describes. Their styles come with them.
import type { Layer } from "../../pkg/presentation.js";
import type { Camera } from "./camera.js";
import type { Point } from "./points.js";
import { darkScheme } from "./theme.js";

/** Canvas fills a path in more than linear time, so long layers are painted in batches. */
const BATCH = 64;
/** No mark reaches further than this from its points, in pixels. */
const REACH = 20;
/** A layer of more items than this takes longer to paint than a frame lasts. */
const CROWDED = 3000;
/** Between an arrow's shaft and each of its barbs, in radians. */
const BARB_ANGLE = 0.42;
/** Widths are rounded up to a pixel over this, so that many items share one. */
const WIDTHS_PER_PIXEL = 4;
/** The lengths of a dash and a gap, in pixels. */
const DASHES = [4, 4];
/** The scale bar, in pixels. Its height and that of its label are above the canvas's lower edge. */
const SCALE_BAR = { maxLength: 90, thickness: 2, left: 12, height: 10, labelHeight: 15 };

export const isCrowded = (layers: Layer[]): boolean => layers.some((layer) => layer.counts.length > CROWDED);

export const colour = (pair: [string, string] | null): string | undefined => pair?.[darkScheme.matches ? 1 : 0];

/** Each item's points on the screen, at a share of their motion. */
export function* items(layer: Layer, camera: Camera, share: number): Generator<Point[]> {
  const { points, motion } = layer;
  let at = 0;
  for (const count of layer.counts) {
    const item: Point[] = [];
    for (const end = at + 2 * count; at < end; at += 2) {
      const x = points[at]! + share * (motion[at] ?? 0);
      const y = points[at + 1]! + share * (motion[at + 1] ?? 0);
      item.push(camera.toScreen(x, y));
    }
    yield item;
  }
}

export function trace(context: CanvasRenderingContext2D, { shape, size }: Layer["style"], item: Point[]): void {
  const [x, y] = item.at(-1)!;
  if (shape === "dot") {
    context.moveTo(x + size, y);
    context.arc(x, y, size, 0, 2 * Math.PI);
    return;
  }
  item.forEach((point, index) => (index === 0 ? context.moveTo(...point) : context.lineTo(...point)));
  if (shape === "area") context.lineTo(...item[0]!);
  if (shape === "arrow") {
    const [fromX, fromY] = item.at(-2)!;
    const back = Math.atan2(fromY - y, fromX - x);
    for (const angle of [back - BARB_ANGLE, back + BARB_ANGLE]) {
      context.moveTo(x, y);
      context.lineTo(x + size * Math.cos(angle), y + size * Math.sin(angle));
    }
  }
}

/** Whether any of an item may be on a canvas of this size. */
function inView(item: Point[], sizes: Point): boolean {
  return !sizes.some(
    (size, axis) => item.every((point) => point[axis]! < -REACH) || item.every((point) => point[axis]! > size + REACH),
  );
}

/** The items in view, by their own colour if they have one, and otherwise by their width. */
function groupsOf(
  layer: Layer,
  camera: Camera,
  share: number,
  canvas: HTMLCanvasElement,
): Map<string | number, Point[][]> {
  const { style, colours, weights } = layer;
  const { clientWidth, clientHeight } = canvas;
  const widthOf = (index: number): number =>
    weights.length ? Math.ceil(WIDTHS_PER_PIXEL * style.width * weights[index]!) / WIDTHS_PER_PIXEL : style.width;

  const groups = new Map<string | number, Point[][]>();
  let index = 0;
  for (const item of items(layer, camera, share)) {
    const kind = colours[index] ?? widthOf(index);
    index += 1;
    // A canvas that is not on the page has no size, and gets everything.
    if (clientWidth && !inView(item, [clientWidth, clientHeight])) continue;
    const group = groups.get(kind);
    if (group) group.push(item);
    else groups.set(kind, [item]);
  }
  return groups;
}

export function paintLayer(context: CanvasRenderingContext2D, layer: Layer, camera: Camera, share: number): void {
  const { style } = layer;
  if (!style.stroke && !layer.ramp) return;

  // Round ends and corners are slower to paint.
  const crowded = layer.counts.length > CROWDED;
  context.lineCap = crowded ? "butt" : "round";
  context.lineJoin = crowded ? "bevel" : "round";
  context.setLineDash(style.dashed ? DASHES : []);

  // Items of one colour and width are painted together.
  for (const [kind, members] of groupsOf(layer, camera, share, context.canvas)) {
    const itemColour = typeof kind === "string" ? kind : undefined;
    const fill = itemColour ?? colour(style.fill);
    context.fillStyle = fill ?? "transparent";
    context.strokeStyle = itemColour ?? colour(style.stroke) ?? "transparent";
    context.lineWidth = itemColour ? style.width : (kind as number);
    for (let start = 0; start < members.length; start += BATCH) {
      context.beginPath();
      for (const item of members.slice(start, start + BATCH)) trace(context, style, item);
      if (fill) context.fill();
      context.stroke();
    }
  }
}

/** A bar of a round length, in the lower left corner. */
export function paintScale(context: CanvasRenderingContext2D, camera: Camera, unit: string, height: number): void {
  const { maxLength, thickness, left } = SCALE_BAR;
  const power = 10 ** Math.floor(Math.log10(maxLength / camera.scale));
  const length = [5, 2, 1].map((step) => step * power).find((size) => size * camera.scale <= maxLength) ?? power;

  context.fillStyle = getComputedStyle(context.canvas).color;
  context.font = "12px system-ui, sans-serif";
  context.fillRect(left, height - SCALE_BAR.height, length * camera.scale, thickness);
  context.fillText(`${Number(length.toPrecision(1))} ${unit}`, left, height - SCALE_BAR.labelHeight);
}
