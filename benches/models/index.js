// Seeded models of the kind that engineers check. Each depends on nothing but its seed.
// The benchmarks and tests use no seed from 100,000 up, which leaves those free for choosing the search's settings.
import { arch, bridge, looseRings, viaduct } from "./arches.js";
import { seeded } from "./random.js";
import { dome, returnedWalls, vault } from "./solids.js";
import { dryWall, rubbleWall, wallWithOpenings } from "./walls.js";

const PLANE = { arch, rings: looseRings, bridge, viaduct, wall: wallWithOpenings, rubble: rubbleWall };
const SOLID = { "walls-3d": returnedWalls, vault, dome };
export const FAMILIES = Object.keys({ ...PLANE, ...SOLID });

/** The seeds take these in turn, so any twenty in a row hold every family, and any five hold one model in 3D. */
const ROTA = [
  ["arch", "rings", "bridge", "wall", "walls-3d"],
  ["arch", "rubble", "bridge", "wall", "vault"],
  ["arch", "rings", "viaduct", "wall", "walls-3d"],
  ["arch", "rings", "bridge", "rubble", "dome"],
].flat();

export function ordinaryModel(seed) {
  const family = ROTA[seed % ROTA.length];
  const draw = PLANE[family] ?? SOLID[family];
  return { name: `${family}-${seed}`, family, solid: family in SOLID, document: draw(seeded(seed)) };
}

export const dryWallModel = (seed) => ({ name: `dry-wall-${seed}`, document: dryWall(seeded(seed)) });

export const seeds = (first, count) => Array.from({ length: count }, (_, step) => first + step);

/** The same question under another flow rule, or with other options. */
export const withOptions = (document, options) => ({
  ...document,
  analysis: { type: "limit", ...document.analysis, ...options },
});
