// The parts of a document that are drawn, and changes to them. Each change gives a new plan.
import { distance, edges, encloses, nearestOnSegment, type Point } from "../view/points.js";
import { tidy } from "../view/quantity.js";
import type { JsonObject } from "../view/schema.js";

export type Block = { id: string; polygon: Point[]; fixed?: boolean };
export type Load = {
  type: string;
  case: "dead" | "live";
  block?: string;
  moment?: number;
} & Partial<Record<"at" | "from" | "to" | "force" | "factor" | "intensity", Point>>;
export type Tie = { from: Point; to: Point; capacity: number; from_block?: string; to_block?: string };
export type Pair = [string, string];

export type Plan = JsonObject & {
  blocks?: Block[];
  loads?: Load[];
  ties?: Tie[];
  strips?: { path?: Point[] }[];
  restraints?: { block: string; against?: string; at: Point }[];
  joints?: { overrides?: { blocks: Pair }[] };
};

/** Rounding is measured against 1, so that what should be zero is. */
export const clean = ([x, y]: Point): Point => [tidy(Number(x.toFixed(12))), tidy(Number(y.toFixed(12)))];

export const samePair = (a: Pair, b: Pair): boolean => a.every((id) => b.includes(id));

/** Makes ids that no block has, nor any that it made before. */
function namer(plan: Plan): (stem: string) => string {
  const taken = new Set(plan.blocks?.map((block) => block.id));
  let number = 0;
  return (stem) => {
    while (taken.has(`${stem}-${++number}`));
    return `${stem}-${number}`;
  };
}

/** Adds blocks under fresh ids. */
export function withBlocks(plan: Plan, added: Omit<Block, "id">[]): Plan {
  const name = namer(plan);
  const named = added.map((block) => ({ ...block, id: name(block.fixed ? "support" : "block") }));
  return { ...plan, blocks: [...(plan.blocks ?? []), ...named] };
}

/** The index of the block at a point or within reach of it, a free one for choice, or -1. */
export function blockAt({ blocks = [] }: Plan, at: Point, reach: number): number {
  const touches = ({ polygon }: Block): boolean =>
    edges(polygon).some((edge) => distance(at, nearestOnSegment(at, ...edge)) <= reach);
  const inside = blocks.findLastIndex((block) => encloses(block.polygon, at));
  if (inside >= 0 && !(blocks[inside]!.fixed && touches(blocks[inside]!))) return inside;
  const free = blocks.findLastIndex((block) => !block.fixed && touches(block));
  return free >= 0 ? free : blocks.findLastIndex(touches);
}

/** Maps the chosen blocks, and the points of whatever names them. Forces keep their directions. */
export function mapped(plan: Plan, chosen: number[], map: (point: Point) => Point): Plan {
  const ids = new Set(chosen.map((index) => plan.blocks?.[index]?.id));
  const follow = <T extends Point | undefined>(id: string | undefined, point: T): T =>
    (id !== undefined && ids.has(id) && point ? clean(map(point)) : point) as T;
  return {
    ...plan,
    blocks: plan.blocks?.map((block) =>
      ids.has(block.id) ? { ...block, polygon: block.polygon.map((corner) => clean(map(corner))) } : block,
    ),
    loads: plan.loads?.map((load) => {
      const keys = (["at", "from", "to"] as const).filter((key) => load[key]);
      return { ...load, ...Object.fromEntries(keys.map((key) => [key, follow(load.block, load[key])])) };
    }),
    ties: plan.ties?.map((tie) => ({
      ...tie,
      from: follow(tie.from_block, tie.from),
      to: follow(tie.to_block, tie.to),
    })),
    restraints: plan.restraints?.map((restraint) => ({ ...restraint, at: follow(restraint.block, restraint.at) })),
  };
}

export function copied(plan: Plan, chosen: number[], map: (point: Point) => Point): Plan {
  const { blocks = [] } = mapped(plan, chosen, map);
  return withBlocks(
    plan,
    chosen.map((index) => blocks[index]!),
  );
}

/** Removes blocks, and with them whatever names one. */
export function withoutBlocks(plan: Plan, chosen: number[]): Plan {
  const gone = new Set(chosen.map((index) => plan.blocks?.[index]?.id));
  const stay = (...ids: (string | undefined)[]): boolean => !ids.some((id) => id !== undefined && gone.has(id));
  return {
    ...plan,
    blocks: plan.blocks?.filter((block) => stay(block.id)),
    loads: plan.loads?.filter((load) => stay(load.block)),
    ties: plan.ties?.filter((tie) => stay(tie.from_block, tie.to_block)),
    restraints: plan.restraints?.filter((restraint) => stay(restraint.block, restraint.against)),
    joints: plan.joints && { ...plan.joints, overrides: plan.joints.overrides?.filter((own) => stay(...own.blocks)) },
  };
}

/** Changes a block's id wherever the document uses it. */
export function renamed(plan: Plan, from: string, to: string): Plan {
  const naming = ["id", "block", "from_block", "to_block", "against", "support"];
  const rename = (key: string, value: unknown): unknown => {
    if (key === "blocks" && Array.isArray(value)) return value.map((item: unknown) => (item === from ? to : item));
    return naming.includes(key) && value === from ? to : value;
  };
  return JSON.parse(JSON.stringify(plan), rename) as Plan;
}

export function withSupports(plan: Plan, chosen: number[], fixed: boolean): Plan {
  const marked = new Set(chosen);
  const blocks = plan.blocks?.map((block, index) =>
    marked.has(index) ? { ...block, fixed: fixed || undefined } : block,
  );
  return { ...plan, blocks };
}

export const withLoad = (plan: Plan, load: Load): Plan => ({ ...plan, loads: [...(plan.loads ?? []), load] });

export const SIDEWAYS: Load = { type: "body", case: "live", factor: [1, 0] };

/** Only a ground, to draw on. */
export const BLANK: Plan = {
  version: 1,
  title: "New drawing",
  joints: { friction: 0.6 } as Plan["joints"],
  blocks: [
    {
      id: "ground",
      polygon: [
        [-1, -0.4],
        [6, -0.4],
        [6, 0],
        [-1, 0],
      ],
      fixed: true,
    },
  ],
  analysis: { type: "limit", both_ways: true },
};
