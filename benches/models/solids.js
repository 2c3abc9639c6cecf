// Walls, vaults and domes in 3D, of 20 to 150 blocks.
import { ring, SHAPES } from "./arches.js";
import { masonry, toMillimetre, withBlocksBetween } from "./parts.js";
import { elevation, openings } from "./walls.js";

const CRUSHING = 0.25;

/** Most are small, as the time grows quickly with the size. */
const sized = (random, draw) => withBlocksBetween(20, random.among(50, 80, 150), draw);

export function returnedWalls(random) {
  const plan = random.among("corner", "u-shape");
  const template = sized(random, () => {
    const unit_length = random.among(0.6, 0.8, 1);
    const unit_height = toMillimetre(unit_length * random.among(0.4, 0.5, 0.6));
    const bond = { units: random.whole(3, 8), courses: random.whole(4, 9), unit_length, unit_height };
    const returnUnits = random.whole(2, 4);

    const value = {
      type: "walls",
      plan,
      ...elevation(bond),
      thickness: unit_length / 2,
      return_length: toMillimetre(returnUnits * unit_length),
      openings: openings(random, bond.units >= 5 && bond.courses >= 5 && random.chance(0.5) ? 1 : 0, bond),
      direction: random.chance(0.6) ? 270 : random.whole(180, 359),
    };
    return { blocks: (bond.units + (plan === "corner" ? 1 : 2) * returnUnits) * bond.courses, value };
  });
  const model = { ...masonry(random, { crushing: CRUSHING }), template };

  // A tie holds the top of the façade back to the far end of its first return.
  if (random.chance(0.15)) {
    const { thickness, height, unit_height, return_length } = template;
    const level = toMillimetre(height - unit_height / 2);
    const from = [thickness / 2, thickness / 2, level];
    const to = [thickness / 2, toMillimetre(return_length - thickness / 2), level];
    model.ties = [{ from, to, capacity: random.whole(2, 10) }];
  }
  return model;
}

export function vault(random) {
  const section = ring(random, random.among(...SHAPES), random.typed(3, 8));
  const template = sized(random, () => {
    const voussoirs = random.whole(7, 21);
    const units_along = random.whole(2, 7);
    const value = {
      type: "vault",
      ...section,
      voussoirs,
      straight_sided: true,
      length: toMillimetre(units_along * random.between(0.6, 1.2)),
      units_along,
      bond: random.among("running", "running", "stack"),
      direction: random.chance(0.4) ? 0 : random.whole(0, 90),
    };
    return { blocks: voussoirs * (units_along + 0.5), value };
  });
  return { ...masonry(random, { crushing: CRUSHING }), template };
}

export function dome(random) {
  const span = random.typed(4, 14);
  const template = sized(random, () => {
    const courses = random.whole(3, 8);
    const units_around = random.whole(8, 20);
    const value = {
      type: "dome",
      span,
      thickness: toMillimetre(span * random.between(0.04, 0.09)),
      courses,
      units_around,
      bond: random.among("running", "running", "stack"),
      oculus: random.whole(10, 25),
      direction: random.chance(0.5) ? 0 : random.whole(0, 90),
    };
    return { blocks: courses * units_around, value };
  });
  return { ...masonry(random, { crushing: CRUSHING }), template };
}
