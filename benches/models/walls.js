// Walls in their own plane, of squared units or of rubble.
import { ground, masonry, rectangle, sideways, toMillimetre, withBlocksBetween } from "./parts.js";

/** Doors and windows, one to a bay, with at least a unit of wall beside each and two courses above. */
export function openings(random, count, { units, courses, unit_length, unit_height }) {
  const bay = (units - 1) / count;
  return Array.from({ length: count }, (_, place) => {
    const halfUnits = random.whole(2, Math.max(2, Math.min(6, Math.floor(2 * (bay - 1.5)))));
    const slack = Math.max(0, Math.floor(2 * (bay - 1) - halfUnits));
    const left = Math.ceil(2 * (1 + place * bay)) + random.whole(0, Math.max(0, slack - 1));
    const head = courses - random.whole(2, Math.max(2, Math.floor(courses / 3)));
    const sill = random.chance(0.5) ? 0 : Math.max(1, Math.round(head * random.between(0.3, 0.5)));
    return {
      x: toMillimetre((left * unit_length) / 2),
      y: toMillimetre(sill * unit_height),
      width: toMillimetre((halfUnits * unit_length) / 2),
      height: toMillimetre((head - sill) * unit_height),
    };
  });
}

/** The keys of a template for a wall of whole units and courses. */
export function elevation({ units, courses, unit_length, unit_height }) {
  return {
    length: toMillimetre(units * unit_length),
    height: toMillimetre(courses * unit_height),
    unit_length,
    unit_height,
  };
}

/** A running-bond template with between `least` and `most` blocks, or within a few of that. */
function wallTemplate(random, least, most, withOpenings) {
  return withBlocksBetween(least, most, () => {
    const unit_length = random.among(0.4, 0.5, 0.6, 0.8);
    const unit_height = toMillimetre(unit_length * random.among(0.35, 0.4, 0.5, 0.6));
    const units = random.whole(4, 16);
    const courses = Math.max(5, Math.round((units * unit_length * random.between(0.4, 1.3)) / unit_height));
    const bond = { units, courses, unit_length, unit_height };

    const count = withOpenings ? random.whole(1, Math.min(3, Math.floor(units / 4))) : 0;
    const holes = openings(random, count, bond);
    const open = holes.reduce((sum, { width, height }) => sum + (width * height) / (unit_length * unit_height), 0);
    return { blocks: (units + 0.5) * courses - open, value: { type: "wall", ...elevation(bond), openings: holes } };
  });
}

export function wallWithOpenings(random) {
  const template = wallTemplate(random, 20, random.among(80, 120, 200), true);
  const model = { ...masonry(random, { crushing: 0.3 }), thickness: random.typed(0.25, 0.6), template };
  if (random.chance(0.3)) template.top_load = random.whole(3, 25);

  // Ties and props act on the end units of the top course, and hold a small share of the wall's weight.
  const { length, height, unit_length, unit_height } = template;
  const weight = model.unit_weight * model.thickness * length * height;
  const capacity = random.typed(0.02 * weight, 0.15 * weight);
  const level = toMillimetre(height - unit_height / 2);
  const left = [toMillimetre(unit_length / 4), level];
  const right = [toMillimetre(length - unit_length / 4), level];
  if (random.chance(0.15)) model.ties = [{ from: left, to: right, capacity }];
  if (random.chance(0.1)) {
    const block = `${Math.round(height / unit_height)}-1`;
    model.restraints = [{ block, at: left, capacity: [-capacity / 4, 0] }];
  }
  return model;
}

/** A wall of 30 to 150 blocks with nothing but friction, where the search has most states to choose from. */
export function dryWall(random) {
  const template = wallTemplate(random, 33, 145, random.chance(0.6));
  return { version: 1, thickness: 0.3, joints: { friction: random.typed(0.5, 0.8) }, template };
}

/** Blocks 0.5 by 0.25 between the points of a grid, whose inner points are moved by up to `jitter` of a cell. */
export function rubbleBlocks(random, columns, rows, jitter) {
  const moved = (at, last) => at + (at > 0 && at < last ? random.between(-jitter, jitter) : 0);
  const grid = Array.from({ length: rows + 1 }, (_, row) =>
    Array.from({ length: 2 * columns + 1 }, (_, at) => [0.25 * moved(at, 2 * columns), 0.25 * moved(row, rows)]),
  );

  const blocks = grid.slice(1).flatMap((above, row) => {
    const starts = above.map((_, at) => at).filter((at) => at === 0 || (at < 2 * columns && (at + row) % 2 === 0));
    return starts.map((from, place) => {
      const to = (starts[place + 1] ?? 2 * columns) + 1;
      return { id: `${row}/${from}`, polygon: [...grid[row].slice(from, to), ...above.slice(from, to).reverse()] };
    });
  });
  return [ground(columns / 2, 1), ...blocks];
}

export function rubbleWall(random) {
  const blocks = rubbleBlocks(random, random.whole(3, 9), random.whole(5, 12), random.between(0.05, 0.25));
  return { ...masonry(random, { crushing: 0.3 }), thickness: random.typed(0.4, 0.8), blocks, loads: [sideways()] };
}

/** A running-bond wall of units 0.4 by 0.175, listed block by block and pushed sideways. */
export function wall(unitsLong, courses, flow) {
  const blocks = [ground(0.4 * unitsLong, 0.2)];
  for (let course = 0; course < courses; course++) {
    for (let unit = course % 2 ? 0 : -0.5; unit < unitsLong; unit++) {
      const [left, right] = [Math.max(unit, 0), Math.min(unit + 1, unitsLong)];
      blocks.push(rectangle(`${course}/${unit}`, 0.4 * left, 0.4 * right, 0.175 * course, 0.175 * (course + 1)));
    }
  }
  return { version: 1, joints: { friction: 0.65 }, blocks, loads: [sideways()], analysis: { type: "limit", flow } };
}
