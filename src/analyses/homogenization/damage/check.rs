//! Checks the states of a cell with damage from its parts' strains, damage and slip, using nothing
//! from the equations that were solved for them or from the iteration on damage. Tension is
//! positive.
//!
//! Each part's stress is recomputed by Hooke's law. The stresses must balance on the unit, and have
//! the means that are reported and that the path holds. The strains must add up to the cell's. No
//! part may be beyond what is left of its strength, and neither a part nor the cell may make
//! energy.

use nalgebra::Vector3;

use super::equations::{AlgebraicCell, Components, JOINTS, XX, XY, YY, ZZ};
use super::fixed_point::MAX_DECAY;
use crate::base::certificate::Certificate;
use crate::materials::ledger::Ledger;
use crate::materials::material_point::{MaterialPoint, Step, Target};
use crate::materials::solids::elasticity::{Isotropic, Plane};
use crate::materials::solids::rotated::Rotated;
use crate::numerics::vector::worst;

/// A fully damaged part keeps a trace of stiffness. The stress which that gives is overlooked up to
/// this strain.
const MAX_CRACK_STRAIN: f64 = 10.0;

/// A cell that shows its parts to the check.
pub(super) trait Inspected: MaterialPoint<3> {
    fn part_states(&self, state: &Self::State) -> [PartState; 4];

    /// The furthest that any part's stress is beyond what its law allows.
    fn excess_stress(&self, state: &Self::State, parts: &[PartState; 4]) -> f64;
}

#[derive(Debug, Clone, Copy)]
pub(super) struct PartState {
    material: Isotropic,
    strain: Components,
    pub plastic: Components,
    /// The share of each effective stress that is carried.
    pub integrity: Components,
}

impl PartState {
    /// With isotropic damage, and no slip.
    pub fn new(material: Isotropic, strain: Components, integrity: f64) -> Self {
        Self {
            material,
            strain,
            plastic: Components::zeros(),
            integrity: Components::repeat(integrity),
        }
    }

    /// The stress that is carried, r σ. Here r is the `integrity`, and the effective stress is σ =
    /// E / (1 + ν) × (ε + ν / (1 − 2ν) tr ε) for the elastic tensor strain ε.
    pub fn stress(&self) -> Components {
        let Isotropic { young, poisson } = self.material;
        let elastic = self.strain - self.plastic;
        let volumetric = poisson / (1.0 - 2.0 * poisson) * elastic.xyz().sum();
        let normal = elastic.xyz().add_scalar(volumetric);
        let tensor_shear = elastic[XY] / 2.0;

        let effective = normal.push(tensor_shear) * (young / (1.0 + poisson));
        effective.component_mul(&self.integrity)
    }

    /// An `excess` of stress over the strength, less an allowance if the part is fully damaged.
    ///
    /// Such a part keeps r = 10⁻⁶ so that the equations can be solved, and thus carries a little
    /// more than its law allows. The allowance covers that, but ends at `MAX_CRACK_STRAIN`, so that
    /// a stress which the path holds cannot be carried by this stiffness alone.
    pub fn excess_beyond_trace(&self, excess: f64) -> f64 {
        let min_integrity = (-MAX_DECAY).exp();
        if self.integrity[XX] <= min_integrity {
            excess - min_integrity * self.material.young * MAX_CRACK_STRAIN
        } else {
            excess
        }
    }

    /// Per unit volume.
    fn stored_energy(&self) -> f64 {
        self.stress().dot(&(self.strain - self.plastic)) / 2.0
    }
}

/// What the check remembers from one point of a curve to the next.
pub(super) struct Audit<'a> {
    cell: &'a AlgebraicCell,
    part_ledgers: [Ledger<4>; 4],
    cell_ledger: Ledger<3>,
    largest_stress: f64,
    largest_strain: f64,
    largest_work: f64,
}

impl<'a> Audit<'a> {
    pub fn new(cell: &'a AlgebraicCell) -> Self {
        Self {
            cell,
            part_ledgers: Default::default(),
            cell_ledger: Ledger::default(),
            largest_stress: f64::MIN_POSITIVE,
            largest_strain: f64::MIN_POSITIVE,
            largest_work: f64::MIN_POSITIVE,
        }
    }

    /// The residuals of the curve's next point, relative to the largest stress, strain and work so
    /// far.
    pub fn check<M: Inspected>(
        &mut self,
        rotated: &Rotated<M>,
        step: &Step<3, M::State>,
        targets: &[Target; 3],
    ) -> Certificate {
        let parts = rotated.material.part_states(&step.state);
        let stresses = parts.map(|part| part.stress());
        for (part, stress) in parts.iter().zip(&stresses) {
            self.largest_stress = self.largest_stress.max(stress.amax());
            self.largest_strain = self.largest_strain.max(part.strain.amax());
        }

        // The parts must balance each other, and add up to what is reported. They are in the axes
        // of the bed joints and the step is in the path's, to which the rotation's transpose takes
        // a stress.
        let stress = rotated.rotation.transpose() * mean_stress(self.cell, &stresses);
        let internal = worst(
            unit_imbalance(self.cell, &stresses),
            face_stress(self.cell, &parts),
        );
        let mut imbalance = worst((stress - step.stress).norm(), internal);
        let mut misfit = (mean_strain(self.cell, &parts) - rotated.rotation * step.strain).norm();

        // That must be what the path asks for.
        for (component, target) in targets.iter().enumerate() {
            match *target {
                Target::Stress(held) => {
                    imbalance = worst(imbalance, (stress[component] - held).abs())
                }
                Target::Strain(driven) => {
                    misfit = worst(misfit, (step.strain[component] - driven).abs())
                }
            }
        }

        let excess = rotated.material.excess_stress(&step.state, &parts);
        self.record_work(step, &parts);
        Certificate {
            equilibrium: Some(imbalance / self.largest_stress),
            strength: Some(worst(excess, 0.0) / self.largest_stress),
            compatibility: Some(misfit / self.largest_strain),
            dissipation: Some(self.created_energy() / self.largest_work),
            ..Certificate::default()
        }
    }

    fn record_work<State>(&mut self, step: &Step<3, State>, parts: &[PartState; 4]) {
        // The model's stiffness is not symmetric, so the cell has no stored energy of its own.
        self.cell_ledger.enter(step.stress, step.strain, 0.0);
        self.largest_work = self.largest_work.max(self.cell_ledger.work());

        // Each part does have one, which counts by its share of the cell's area.
        let shares = MortarShares::new(self.cell).part_areas();
        for ((ledger, part), share) in self.part_ledgers.iter_mut().zip(parts).zip(shares) {
            ledger.enter(
                share * part.stress(),
                part.strain,
                share * part.stored_energy(),
            );
        }
    }

    /// The most energy that the cell or any part has made so far. For the cell, that is any net
    /// work that it has given out since rest.
    fn created_energy(&self) -> f64 {
        let by_parts = self.part_ledgers.iter().map(Ledger::created);
        by_parts.fold(-self.cell_ledger.work(), worst)
    }
}

struct MortarShares {
    /// The head joints' share of the cell's length.
    head: f64,
    /// The bed joints' share of its height.
    bed: f64,
}

impl MortarShares {
    fn new(cell: &AlgebraicCell) -> Self {
        Self {
            head: cell.joint / (cell.unit_size.x + cell.joint),
            bed: cell.joint / (cell.unit_size.y + cell.joint),
        }
    }

    /// Each part's share of the cell's area.
    fn part_areas(&self) -> [f64; 4] {
        let each_bed_joint = self.bed / 2.0;
        let head_joint = self.head * (1.0 - self.bed);
        let unit = (1.0 - self.head) * (1.0 - self.bed);
        [each_bed_joint, each_bed_joint, head_joint, unit]
    }
}

/// The cell's σxx on an upright cut through a unit, and its σyy and σxy on a level cut along a
/// course.
fn mean_stress(cell: &AlgebraicCell, stresses: &[Components; 4]) -> Vector3<f64> {
    let [bed_a, bed_b, head, unit] = stresses;
    let shares = MortarShares::new(cell);
    let upright_cut = unit.lerp(&((bed_a + bed_b) / 2.0), shares.bed);
    let level_cut = unit.lerp(head, shares.head);
    Vector3::new(upright_cut[XX], level_cut[YY], level_cut[XY])
}

fn mean_strain(cell: &AlgebraicCell, parts: &[PartState; 4]) -> Vector3<f64> {
    let [bed_a, bed_b, head, unit] = parts.map(|part| part.strain);
    let shares = MortarShares::new(cell);
    let beds = (bed_a + bed_b) / 2.0;
    let course = unit.lerp(&head, shares.head);

    // Where joints cross, the mortar is sheared by the difference between the two bed joints'
    // openings.
    let rocking = shares.head * shares.bed * (bed_a[YY] - bed_b[YY]);
    Vector3::new(
        course[XX],
        unit.lerp(&beds, shares.bed)[YY],
        course.lerp(&beds, shares.bed)[XY] + rocking,
    )
}

/// The worst stress that is left over on the unit.
fn unit_imbalance(cell: &AlgebraicCell, stresses: &[Components; 4]) -> f64 {
    let [bed_a, bed_b, head, unit] = stresses;

    // The unit's mean stress across the courses is that of the bed joints.
    let across = unit - (bed_a + bed_b) / 2.0;

    // Along them it is the head joint's, and what the bed joints pass on. A unit overlaps each one
    // above by half of `overlap`. The two bed joints' difference builds up a force over that
    // length, so its mean is half its peak, and it is spread over the unit's height.
    let overlap = cell.unit_size.x - cell.joint;
    let passed_on = (bed_a - bed_b) * (overlap / (4.0 * cell.unit_size.y));
    let normal_along = head[XX] + passed_on[XY] - unit[XX];
    let shear_along = head[XY] + passed_on[YY] - unit[XY];

    let residuals = [across[YY], across[XY], normal_along, shear_along];
    residuals.into_iter().map(f64::abs).fold(0.0, worst)
}

/// The size of the mean stress that is left over on the free faces of a thin wall.
fn face_stress(cell: &AlgebraicCell, parts: &[PartState; 4]) -> f64 {
    if cell.plane == Plane::Strain {
        return 0.0;
    }
    let AlgebraicCell {
        unit_size, joint, ..
    } = *cell;
    let [bed_a, bed_b, head, unit] = parts;

    // Where joints cross, the mortar is as damaged as the worst of them. So a crossing carries its
    // bed joint's stress times the ratio of their integrities.
    let integrities = JOINTS.map(|part| parts[part].integrity[ZZ]);
    let crossing = integrities.into_iter().fold(1.0, f64::min);
    let overlap = unit_size.x - joint;
    let bed_force = |bed: &PartState| {
        bed.stress()[ZZ] * joint * (overlap + 2.0 * joint * crossing / bed.integrity[ZZ])
    };

    let course_force = (head.stress()[ZZ] * joint + unit.stress()[ZZ] * unit_size.x) * unit_size.y;
    let force = course_force + (bed_force(bed_a) + bed_force(bed_b)) / 2.0;
    let area = unit_size.add_scalar(joint).product();
    (force / area).abs()
}

/// What the two cells' tests of the check share.
#[cfg(test)]
pub(super) mod testing {
    use super::*;
    use crate::geometry::plane::Point;

    const MORTAR: Isotropic = Isotropic {
        young: 800.0,
        poisson: 0.15,
    };
    pub const CELL: AlgebraicCell = AlgebraicCell {
        unit_size: Point::new(210.0, 52.0),
        joint: 10.0,
        unit: Isotropic {
            young: 16000.0,
            poisson: 0.15,
        },
        bed: MORTAR,
        head: MORTAR,
        plane: Plane::Stress,
    };
    const STRAIN: Vector3<f64> = Vector3::new(2e-5, 5e-5, 1e-4);

    /// One step by one material, corrupted, and then checked as a step of another.
    pub fn check_corrupted<M: Inspected>(
        solved: &M,
        claimed: &M,
        corrupt: impl Fn(&mut Step<3, M::State>, &mut [Target; 3]),
    ) -> Certificate {
        let update = solved.update(&solved.virgin(), &STRAIN).unwrap();
        let mut step = Step {
            strain: STRAIN,
            stress: update.stress,
            state: update.state,
        };
        let mut targets = [
            Target::Strain(STRAIN.x),
            Target::Stress(update.stress.y),
            Target::Strain(STRAIN.z),
        ];

        corrupt(&mut step, &mut targets);
        Audit::new(&CELL).check(&Rotated::new(claimed, 0.0), &step, &targets)
    }

    /// `strong` must stay elastic at the test's strain, and `weak` must not.
    pub fn assert_rejects_corruption<M: Inspected>(strong: &M, weak: &M) {
        for material in [strong, weak] {
            let untouched = check_corrupted(material, material, |_, _| ());
            assert!(untouched.passed().is_some());
        }

        let overstressed = check_corrupted(strong, weak, |_, _| ());
        assert!(overstressed.strength > Some(1e-2));

        let wrong_stress = check_corrupted(strong, strong, |step, _| step.stress.z *= 1.01);
        assert!(wrong_stress.equilibrium > Some(1e-4));

        let off_path = check_corrupted(strong, strong, |_, targets| {
            targets[YY] = Target::Stress(0.0);
        });
        assert!(off_path.equilibrium > Some(1e-2));

        let wrong_strain = check_corrupted(strong, strong, |step, _| step.strain.y *= 1.01);
        assert!(wrong_strain.compatibility > Some(1e-4));

        assert_rejects_created_energy(strong);
    }

    /// Going back to the opposite strain under the same stress gives back more work than was done.
    fn assert_rejects_created_energy<M: Inspected>(material: &M) {
        let update = material.update(&material.virgin(), &STRAIN).unwrap();
        let mut audit = Audit::new(&CELL);
        let mut check_at = |strain: Vector3<f64>| {
            let step = Step {
                strain,
                stress: update.stress,
                state: update.state.clone(),
            };
            let targets = [strain.x, strain.y, strain.z].map(Target::Strain);
            audit.check(&Rotated::new(material, 0.0), &step, &targets)
        };

        assert!(check_at(STRAIN).passed().is_some());
        assert!(check_at(-STRAIN).dissipation > Some(0.5));
    }
}
