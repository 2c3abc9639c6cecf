// Arches of one ring or several, and bridges with fill.
import { masonry, sideways, toMillimetre } from "./parts.js";

/** For each shape, the ranges of the rise and of the ring's depth, as shares of the span. Nearly all of them stand. */
const PROPORTIONS = {
  semicircular: { rise: [0.5, 0.5], depth: [0.065, 0.16] },
  segmental: { rise: [0.15, 0.35], depth: [0.04, 0.1] },
  pointed: { rise: [0.6, 0.85], depth: [0.07, 0.16] },
  elliptical: { rise: [0.28, 0.42], depth: [0.065, 0.14] },
};
export const SHAPES = Object.keys(PROPORTIONS);

/** The keys of a template that describe its ring. */
export function ring(random, shape, span) {
  const { rise, depth } = PROPORTIONS[shape];
  return {
    shape,
    span,
    rise: toMillimetre(span * random.between(...rise)),
    thickness: toMillimetre(span * random.between(...depth)),
  };
}

function strip(random, width) {
  const frp = { type: "frp", thickness: 0.00016, young: 230000, bond_strength: 0.2, bond_length: 0.15, peel_angle: 5 };
  const srg = { type: "srg", thickness: 0.00008, debonding_stress: 600 };
  const material = { ...random.among(frp, srg), width: toMillimetre(width * random.between(0.1, 0.4)) };
  const extent = random.chance(0.5) ? {} : { from: random.typed(0.05, 0.3), to: random.typed(0.6, 0.95) };
  return { face: random.among("intrados", "extrados"), ...extent, material };
}

export function arch(random) {
  const span = random.typed(2, 12);
  const voussoirs = random.chance(0.85) ? random.whole(7, 59) : random.whole(60, 200);
  const template = { type: "arch", ...ring(random, random.among(...SHAPES), span), voussoirs };
  const model = { ...masonry(random, { crushing: 0.5 }), thickness: random.typed(0.4, 1.5), template };

  if (random.chance(0.3)) template.straight_sided = true;
  if (random.chance(0.5)) Object.assign(template, { load: "point", load_position: random.typed(0.15, 0.5) });

  const onPiers = random.chance(0.3);
  if (onPiers) {
    template.pier_height = toMillimetre(span * random.between(0.2, 0.6));
    template.pier_width = toMillimetre(span * random.between(0.24, 0.4));
    template.pier_courses = random.whole(1, 5);
  }

  // A tie joins the springers, and carries some of the thrust, which is of the order of the ring's weight.
  const ringWeight = model.unit_weight * model.thickness * template.thickness * span;
  if (onPiers && random.chance(0.4)) {
    const [x, y] = [span / 2, 0];
    const ends = { from: [-x, y], from_block: "voussoir-1", to: [x, y], to_block: `voussoir-${voussoirs}` };
    model.ties = [{ ...ends, capacity: random.typed(0.1 * ringWeight, 0.6 * ringWeight) }];
  }
  if (random.chance(0.12)) model.strips = [strip(random, model.thickness)];

  // Defects that a survey might find: a weight on one haunch, a slippery joint, mortar lost from the intrados.
  const haunch = Math.ceil(voussoirs / 3);
  if (random.chance(0.2)) {
    const force = [0, -random.typed(0.01 * ringWeight, 0.08 * ringWeight)];
    model.loads = [{ type: "point", case: "dead", block: `voussoir-${haunch}`, force }];
  }
  if (random.chance(0.08)) {
    const blocks = [`voussoir-${haunch}`, `voussoir-${haunch + 1}`];
    model.joints.overrides = [{ blocks, friction: random.typed(0.3, 0.45) }];
  }
  if (random.chance(0.08)) {
    model.joints.mortar_loss = toMillimetre(template.thickness * random.between(0.03, 0.1));
    model.joints.mortar_loss_near = [0, 0];
  }
  return model;
}

/** A circular arch of concentric rings that break joint, with nothing but friction between them. */
export function looseRings(random) {
  const rings = random.whole(2, 4);
  const voussoirs = random.whole(9, 30);
  const { span, rise, thickness } = ring(random, random.among("semicircular", "segmental"), random.typed(3, 9));
  const radius = (span ** 2 / 4 + rise ** 2) / (2 * rise);
  const halfAngle = Math.atan2(span / 2, radius - rise);

  // Loose rings are weaker than a bonded one, so they are built deeper.
  const ringDepth = (1.25 * thickness) / rings;

  // All rings have corners at the same stations, half a voussoir apart, so that their faces meet exactly.
  const last = 2 * voussoirs;
  function point(station, level) {
    const angle = halfAngle * (station / voussoirs - 1);
    const distance = radius + level * ringDepth;
    return [distance * Math.sin(angle), distance * Math.cos(angle) + rise - radius];
  }
  function sector(id, from, to, inner, outer) {
    const stations = Array.from({ length: to - from + 1 }, (_, step) => from + step);
    const intrados = stations.map((station) => point(station, inner));
    const extrados = stations.map((station) => point(station, outer));
    return { id, polygon: [...intrados, ...extrados.reverse()] };
  }

  const blocks = [
    { ...sector("left-abutment", -1, 0, 0, rings), fixed: true },
    { ...sector("right-abutment", last, last + 1, 0, rings), fixed: true },
  ];
  for (let level = 0; level < rings; level++) {
    for (let from = -(level % 2), place = 1; from < last; from += 2, place++) {
      const id = `ring-${level + 1}-${place}`;
      blocks.push(sector(id, Math.max(from, 0), Math.min(from + 2, last), level, level + 1));
    }
  }

  // A point load bears on a corner in the middle of one of the outer ring's voussoirs.
  const place = Math.round(voussoirs * random.between(0.25, 0.5));
  const at = point(2 * place - 1 - ((rings - 1) % 2), rings);
  const weight = { type: "point", case: "live", block: `ring-${rings}-${place}`, at, force: [0, -1] };

  const loads = [random.chance(0.7) ? weight : sideways()];
  return { ...masonry(random, { crushing: 0.5 }), thickness: random.typed(0.5, 1.5), blocks, loads };
}

export function bridge(random) {
  const span = random.typed(3, 12);
  const shape = random.among("segmental", "segmental", "semicircular", "elliptical");
  const rings = random.among(1, 1, 2, 3);

  const spacing = random.typed(1.2, 1.8);
  const axles = Array.from({ length: random.among(1, 1, 2, 3) }, (_, axle) => ({
    load: random.whole(60, 115),
    offset: toMillimetre(axle * spacing),
    length: 0.3,
  }));

  const template = {
    type: "bridge",
    ...ring(random, shape, span),
    rings,
    voussoirs: random.whole(20, rings === 1 ? 60 : 32),
    fill: { depth: random.typed(0.2, 0.9), unit_weight: random.whole(17, 20), friction_angle: random.whole(28, 40) },
    axles,
    position: toMillimetre(span * random.between(0.2, 0.45) + axles.at(-1).offset / 2),
  };
  if (random.chance(0.2)) {
    template.backing = { height: toMillimetre(template.rise * random.between(0.3, 0.6)), strength: 1 };
  }
  return { ...masonry(random, { crushing: 0.5 }), thickness: random.typed(2.5, 4), template };
}

export function viaduct(random) {
  const model = bridge(random);
  const { template } = model;
  Object.assign(template, {
    spans: random.among(2, 2, 3),
    rings: random.among(1, 1, 1, 2),
    voussoirs: random.whole(16, 26),
    pier_height: toMillimetre(template.span * random.between(0.3, 0.8)),
    pier_width: toMillimetre(2 * template.thickness + template.span * random.between(0.03, 0.1)),
    pier_courses: random.whole(1, 4),
  });
  return model;
}
