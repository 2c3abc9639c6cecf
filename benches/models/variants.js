// One structure, written down in ways that must not change its answer. Every document here has its template expanded.
// Nothing is shared with the product's own conversions, so a fault in those shows as a difference.
import { seeded } from "./random.js";

const FOOT = 0.3048;
const INCH = FOOT / 12;
const KIP = 4.4482216152605;

/** With how many of each make a metre, a kilonewton, a megapascal and a kilonewton per cubic metre. */
const UNITS = {
  "mm-N": {
    names: { length: "mm", force: "N", stress: "N/mm2", unit_weight: "N/mm3" },
    factors: { length: 1e3, force: 1e3, stress: 1, unitWeight: 1e-6 },
  },
  "ft-kip": {
    names: { length: "ft", force: "kip", stress: "ksi", unit_weight: "pcf" },
    factors: { length: 1 / FOOT, force: 1 / KIP, stress: (1e3 * INCH ** 2) / KIP, unitWeight: (1e3 * FOOT ** 3) / KIP },
  },
};

/** The range of a move along each axis, in metres. */
const MOVE = [10, 90];

const each = (change) => (items) => items.map(change);
const times = (factor) => (value) => (Array.isArray(value) ? value.map((part) => factor * part) : factor * value);

/** Changes each key by its rule. A key with no rule is an error, since to pass over it would alter the structure. */
const byKey = (keptKeys, rules) => (object) =>
  Object.fromEntries(
    Object.entries(object).map(([key, value]) => {
      if (keptKeys.includes(key)) return [key, value];
      if (!rules[key]) throw new Error(`There is no rule to transform the key \`${key}\``);
      return [key, rules[key](value)];
    }),
  );

/** Scales each kind of quantity by its factor, mirrors in the plane x = 0 if asked, and then shifts the points. */
function transformed(document, { factors = {}, mirror = false, shift = [0, 0, 0] }) {
  const { length: lengthFactor = 1, force: forceFactor = 1, stress: stressFactor = 1, unitWeight = 1 } = factors;
  const length = times(lengthFactor);
  const stress = times(stressFactor);
  const unit_weight = times(unitWeight);

  const direction = ([x, ...others]) => [mirror ? -x : x, ...others];
  const point = (at) => direction(length(at)).map((part, axis) => part + shift[axis]);
  const force = (vector) => times(forceFactor)(direction(vector));
  const intensity = (vector) => times(1 / lengthFactor)(force(vector));

  // A mirror reverses the sense of a turn, so a couple changes as the opposite of a force does.
  const couple = times((mirror ? -1 : 1) * forceFactor * lengthFactor);
  const moment = (value) => couple(Array.isArray(value) ? direction(value) : value);

  const block = byKey(["id", "fixed", "restrained"], {
    polygon: each(point),
    vertices: each(point),
    faces: each((face) => (mirror ? face.toReversed() : face)),
    thickness: length,
    unit_weight,
  });
  const jointLaw = {
    cohesion: stress,
    tensile_strength: stress,
    compressive_strength: stress,
    mortar_loss: length,
    mortar_loss_near: point,
  };
  const joints = byKey(["friction", "effective_strength"], {
    ...jointLaw,
    overrides: each(byKey(["blocks", "friction"], jointLaw)),
  });
  const load = byKey(["type", "case", "block"], {
    at: point,
    from: point,
    to: point,
    factor: direction,
    force,
    moment,
    intensity,
    end_intensity: intensity,
  });
  const material = byKey(["type", "peel_angle"], {
    width: length,
    thickness: length,
    bond_length: length,
    young: stress,
    bond_strength: stress,
    debonding_stress: stress,
    peeling_capacity: times(forceFactor),
  });

  return byKey(["version", "title", "analysis"], {
    thickness: length,
    tolerance: length,
    survey_accuracy: length,
    unit_weight,
    joints,
    blocks: each(block),
    loads: each(load),
    ties: each(byKey(["from_block", "to_block"], { from: point, to: point, capacity: times(forceFactor) })),
    strips: each(byKey(["face", "from", "to"], { path: each(point), material })),
    restraints: each(byKey(["block", "against"], { at: point, capacity: force })),
  })(document);
}

function shuffled(document, random) {
  /** The same outline, from another corner and perhaps the other way round. */
  function redrawn(corners) {
    const start = random.whole(0, corners.length - 1);
    const turned = [...corners.slice(start), ...corners.slice(0, start)];
    return random.chance(0.5) ? turned.reverse() : turned;
  }

  function block(original) {
    if (original.polygon) return { ...original, polygon: redrawn(original.polygon) };

    const order = random.shuffled([...original.vertices.keys()]);
    const vertices = order.map((vertex) => original.vertices[vertex]);
    const faces = original.faces.map((face) => redrawn(face.map((vertex) => order.indexOf(vertex))));
    return { ...original, vertices, faces: random.shuffled(faces) };
  }

  const reordered = { ...document, blocks: random.shuffled(document.blocks.map(block)) };
  for (const list of ["loads", "ties", "strips", "restraints"]) {
    if (document[list]) reordered[list] = random.shuffled(document[list]);
  }
  return reordered;
}

function moved(document, random) {
  const shift = [0, 1, 2].map(() => random.among(-1, 1) * random.between(...MOVE));
  return transformed(document, { shift });
}

const mirrored = (document) => transformed(document, { mirror: true });

function inUnits(document, system) {
  const { names, factors } = UNITS[system];
  return { ...transformed(document, { factors }), units: names };
}

/** The variants of a document in the default units, by name. They depend only on it and on the seed. */
export function variants(document, seed) {
  const random = seeded(seed);
  const systems = Object.keys(UNITS);
  return {
    shuffled: shuffled(document, random),
    moved: moved(document, random),
    mirrored: mirrored(document),
    ...Object.fromEntries(systems.map((system) => [system, inUnits(document, system)])),
    all: inUnits(moved(mirrored(shuffled(document, random)), random), random.among(...systems)),
  };
}
