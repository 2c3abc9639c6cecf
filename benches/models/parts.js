// Blocks, loads and joints that several families of models share.

export const rectangle = (id, left, right, bottom, top) => ({
  id,
  polygon: [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ],
});

/** A support under a wall that starts at the origin. */
export const ground = (length, depth) => ({ ...rectangle("ground", -1, length + 1, -depth, 0), fixed: true });

/** Each block's weight, acting to the right. */
export const sideways = () => ({ type: "body", case: "live", factor: [1, 0] });

/** A length in metres, to the nearest millimetre. */
export const toMillimetre = (length) => Math.round(1000 * length) / 1000;

/** Draws again until the number of blocks, which `draw` gives beside its `value`, is in range. */
export function withBlocksBetween(least, most, draw) {
  for (;;) {
    const { blocks, value } = draw();
    if (blocks >= least && blocks <= most) return value;
  }
}

/** The keys that every ordinary model has: mostly dry joints, and now and then a weak mortar or some dilation. */
export function masonry(random, { crushing }) {
  const joints = { friction: random.typed(0.5, 0.85) };
  if (random.chance(crushing)) joints.compressive_strength = random.typed(2, 15);
  if (random.chance(0.1)) {
    joints.cohesion = random.typed(0.002, 0.03);
    if (random.chance(0.5)) joints.tensile_strength = joints.cohesion / 2;
  }

  const analysis = { type: "limit" };
  if (random.chance(0.08)) analysis.dilation_angle = random.whole(3, 15);

  return { version: 1, unit_weight: random.whole(16, 24), joints, analysis };
}
