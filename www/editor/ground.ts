// The ground of a drawing grows to stay under what is drawn. A block past its end would tip about that edge.
import { bounds, type Point } from "../view/points.js";
import { type Block, clean, type Plan } from "./plan.js";

/** The ground is kept this many times its depth beyond a block, so that the next one can be started on it. */
const MARGIN = 2;

/** The ground that a new drawing starts with, for as long as it is a level slab. */
function groundOf(plan: Plan): Block | undefined {
  const ground = plan.blocks?.find((block) => block.id === "ground" && block.fixed && block.polygon?.length === 4);
  if (!ground) return undefined;
  const [low, high] = bounds(ground.polygon);
  const isCorner = ([x, y]: Point): boolean => [low[0], high[0]].includes(x) && [low[1], high[1]].includes(y);
  return ground.polygon.every(isCorner) ? ground : undefined;
}

/** Lengthens the ground at each end that a point is past, unless another block is in the way. */
export function withGroundUnder(plan: Plan, points: Point[], margin = MARGIN): Plan {
  const ground = groundOf(plan);
  if (!ground || !points.length) return plan;
  const [low, high] = bounds(ground.polygon);
  const [from, to] = bounds(points);
  const depth = high[1] - low[1];

  const others = plan.blocks!.filter((block) => block !== ground).map((block) => bounds(block.polygon));
  const isClear = (left: number, right: number): boolean =>
    !others.some(([near, far]) => near[0] < right && far[0] > left && near[1] < high[1] && far[1] > low[1]);
  const [farLeft, farRight] = [from[0] - margin * depth, to[0] + margin * depth];
  const left = from[0] < low[0] && isClear(farLeft, low[0]) ? farLeft : low[0];
  const right = to[0] > high[0] && isClear(high[0], farRight) ? farRight : high[0];
  if (left === low[0] && right === high[0]) return plan;

  const polygon = ground.polygon.map(([x, y]) => clean([x === low[0] ? left : right, y]));
  return { ...plan, blocks: plan.blocks!.map((block) => (block === ground ? { ...ground, polygon } : block)) };
}

/** Follows the blocks that an edit added or moved. If it was the ground that was edited, that is as the user wants. */
export function withGroundFollowing(before: Plan, after: Plan): Plan {
  const outlines = new Map(before.blocks?.map((block) => [block.id, String(block.polygon)]));
  const changed = after.blocks?.filter((block) => outlines.get(block.id) !== String(block.polygon)) ?? [];
  if (changed.some((block) => block.id === "ground")) return after;
  return withGroundUnder(
    after,
    changed.filter((block) => !block.fixed).flatMap((block) => block.polygon ?? []),
  );
}
