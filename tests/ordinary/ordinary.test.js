// The first few of the seeded models that `npm run bench -- verdicts invariance` runs, through the package in Node.
import assert from "node:assert/strict";
import { test } from "node:test";
import { checkInvariance, checkVerdict } from "../../benches/checks.js";
import { FAMILIES, ordinaryModel, seeds } from "../../benches/models/index.js";
import { packageSolver } from "../../benches/solvers.js";

const solver = await packageSolver();
const models = seeds(0, 40).map(ordinaryModel);

/** An arch, loose rings, a bridge, a wall, and walls in 3D. */
const varied = models.slice(0, 5);

test("every family is among the models", () => {
  assert.deepEqual(new Set(models.map(({ family }) => family)), new Set(FAMILIES));
});

for (const model of models) {
  test(`${model.name} has a verdict, at or below the associative one`, async () => {
    const { faults } = await checkVerdict(solver, model);
    assert.deepEqual(faults, []);
  });
}

for (const model of varied) {
  test(`${model.name} has the same answer shuffled, moved, mirrored and in other units`, async () => {
    const { faults } = await checkInvariance(solver, model);
    assert.deepEqual(faults, []);
  });
}
