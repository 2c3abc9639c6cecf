// The drawing being edited, as layers like those of a result.
import type { Layer } from "../../pkg/presentation.js";
import styles from "../../pkg/styles.json";
import { bounds, corners, minus, plus, type Point, polar } from "../view/points.js";
import type { Editor } from "./editor.js";
import { ARROW, handles, placeOfLoad, tailOf } from "./handles.js";
import { type Load, type Pair, type Plan, samePair } from "./plan.js";
import type { Pointing } from "./pointing.js";

/** Past this many, handles would bury the drawing. */
const MAX_HANDLES = 120;

function layer(label: string, style: keyof typeof styles, items: Point[][]): Layer {
  const [points, counts] = [items.flat(2), items.map((item) => item.length)];
  const look = styles[style] as Layer["style"];
  return { label, style: look, points, counts, motion: [], weights: [], colours: [], ramp: null, table: null };
}

function arrows(plan: Plan, load: Load, length: number): Point[][] {
  const { force, factor, from, to, intensity, moment } = load;
  const at = placeOfLoad(plan, load);
  const towards = (heads: Point[], vector: Point): Point[][] =>
    heads.map((head) => [tailOf(head, vector, 0.6 * length), head]);
  const between = (start: Point, end: Point, shares: number[]): Point[] =>
    shares.map((share) => plus(start, minus(end, start), share));
  if (at && force) return [[tailOf(at, force, length), at]];
  if (at)
    return [Array.from({ length: 19 }, (_, step) => plus(at, polar(length / 3, Math.sign(moment ?? 1) * step * 0.26)))];
  if (from && to && intensity) return towards(between(from, to, [0, 0.25, 0.5, 0.75, 1]), intensity);
  const carriers = plan.blocks?.filter(({ id, fixed }) => !fixed && (load.block ?? id) === id) ?? [];
  if (!factor || !carriers.length) return [];
  const [low, high] = bounds(carriers.flatMap((block) => block.polygon));
  const x = factor[0] < 0 ? high[0] + length / 5 : low[0] - length / 5;
  return towards(between([x, low[1]], [x, high[1]], [0.3, 0.55, 0.8]), factor);
}

/** Lines through every grid point in a box. */
export function gridLayer([low, high]: [Point, Point], spacing: number): Layer {
  const stops = (axis: 0 | 1): number[] => {
    const [first, last] = [Math.ceil(low[axis] / spacing), Math.floor(high[axis] / spacing)];
    return Array.from({ length: last - first > 400 ? 0 : last - first + 1 }, (_, step) => (first + step) * spacing);
  };
  const upright = stops(0).map((x): Point[] => [
    [x, low[1]],
    [x, high[1]],
  ]);
  return layer("", "grid", [
    ...upright,
    ...stops(1).map((y): Point[] => [
      [low[0], y],
      [high[0], y],
    ]),
  ]);
}

/** The blocks, and then the marks on them. Every layer is always there, so that the legend keeps its size. */
export function layers(editor: Editor, { preview, cursor, band }: Pointing): [Layer[], Layer[]] {
  const { desk, selection, chosen, pixel, points, tool } = editor;
  const plan = preview ?? desk.document;
  const { blocks = [], loads = [], ties = [], strips = [] } = plan;
  const outlines = (fixed: boolean): Point[][] =>
    blocks.filter((block) => Boolean(block.fixed) === fixed).map((block) => block.polygon);
  const pushes = (kind: string): Point[][] =>
    loads.filter((load) => load.case === kind).flatMap((load) => arrows(plan, load, ARROW * pixel));
  const survey = preview ? undefined : desk.survey;
  const jointsOf = (pairs: Pair[]): Point[][] =>
    (survey?.joints ?? [])
      .filter((joint) => pairs.some((pair) => samePair(pair, joint.blocks)))
      .map((joint) => joint.ends);
  const closed = (polygon: Point[]): Point[] => [...polygon, ...polygon.slice(0, 1)];
  const selected = chosen.map((index) => closed(blocks[index]?.polygon ?? []));
  if (selection?.kind === "joint") selected.push(...jointsOf([selection.blocks]));
  const grips = handles(plan, tool === "select" ? chosen : [], pixel);
  for (const { owner, at } of grips) {
    const picked = "index" in owner && selection?.kind === owner.kind && selection.index === owner.index;
    if (picked) selected.push(closed(corners(bounds([plus(at, [9, 9], pixel), plus(at, [9, 9], -pixel)]))));
  }
  const pending = cursor ? [...points, cursor] : points;
  const traced = tool === "rectangle" && pending.length > 1 ? closed(corners(bounds(pending))) : pending;
  const dots = [...(grips.length > MAX_HANDLES ? [] : grips.map((grip) => grip.at)), ...pending];
  return [
    [layer("Support", "support", outlines(true)), layer("Block", "block", outlines(false))],
    [
      layer(
        "Joint with its own properties",
        "own_joint",
        jointsOf(plan.joints?.overrides?.map((own) => own.blocks) ?? []),
      ),
      layer(
        strips.length ? "Strip" : "",
        "strip",
        strips.flatMap(({ path }) => (path?.length ? [path] : [])),
      ),
      layer(
        "Tie",
        "tie",
        ties.map((tie) => [tie.from, tie.to]),
      ),
      layer("Dead load", "dead", pushes("dead")),
      layer("Live load", "live", pushes("live")),
      layer("Problem", "problem", survey?.problems.map((problem) => [problem.at]) ?? []),
      layer(
        "Selected",
        "selected",
        selected.filter((item) => item.length),
      ),
      layer(
        "",
        "preview",
        [band ?? traced].filter((item) => item.length),
      ),
      layer(
        "",
        "handle",
        dots.map((dot) => [dot]),
      ),
    ],
  ];
}
