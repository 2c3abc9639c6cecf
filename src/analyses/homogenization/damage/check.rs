//! Checks the states of a cell with damage from its parts' strains, damage and slip, using nothing from the equations
//! that were solved for them or from the iteration on damage. Tension is positive.
//!
//! Each part's stress is recomputed by Hooke's law. The stresses must balance on the unit, and have the means that
//! are reported and that the path holds. The strains must add up to the cell's. No part may be beyond what is left
//! of its strength, and neither a part nor the cell may make energy.

use nalgebra::Vector3;

use super::equations::{AlgebraicCell, Components, XX, XY, YY, ZZ};
use super::settle::MAX_DECAY;
use crate::base::certificate::Certificate;
use crate::materials::ledger::Ledger;
use crate::materials::material_point::{MaterialPoint, Step, Target};
use crate::materials::solids::elasticity::{Isotropic, Plane};
use crate::materials::solids::turned::Turned;
use crate::numerics::vector::worst;

/// The strain of a cracked part up to which its trace of stiffness is overlooked.
const WIDEST_CRACK: f64 = 10.0;

/// A cell that shows its parts to the check.
pub(crate) trait Inspected: MaterialPoint<3> {
    fn parts(&self, state: &Self::State) -> [PartState; 4];

    /// The furthest that any part's stress is beyond what its law allows.
    fn excess(&self, state: &Self::State, parts: &[PartState; 4]) -> f64;
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct PartState {
    material: Isotropic,
    strain: Components,
    pub(super) plastic: Components,
    /// The share of each effective stress that is carried.
    pub(super) integrity: Components,
}

impl PartState {
    pub(super) fn new(material: Isotropic, strain: Components, integrity: f64) -> Self {
        Self {
            material,
            strain,
            plastic: Components::zeros(),
            integrity: Components::repeat(integrity),
        }
    }

    pub(super) fn stress(&self) -> Components {
        let Isotropic { young, poisson } = self.material;
        let elastic = self.strain - self.plastic;
        let swelling = poisson / (1.0 - 2.0 * poisson) * elastic.xyz().sum();
        let effective =
            elastic.xyz().add_scalar(swelling).push(elastic[XY] / 2.0) * (young / (1.0 + poisson));
        effective.component_mul(&self.integrity)
    }

    /// An excess of stress, less what a part may carry once it has all the damage that it is ever given. It keeps a
    /// trace of stiffness on purpose, but a held stress must not hang on that.
    pub(super) fn beyond_trace(&self, excess: f64) -> f64 {
        let least_integrity = (-MAX_DECAY).exp();
        let trace = least_integrity * self.material.young * WIDEST_CRACK;
        if self.integrity[XX] <= least_integrity {
            excess - trace
        } else {
            excess
        }
    }

    fn stored(&self) -> f64 {
        self.stress().dot(&(self.strain - self.plastic)) / 2.0
    }
}

/// What the check remembers from one point of a curve to the next.
pub(crate) struct Audit<'a> {
    cell: &'a AlgebraicCell,
    parts: [Ledger<4>; 4],
    whole: Ledger<3>,
    largest_stress: f64,
    largest_strain: f64,
    largest_work: f64,
}

impl<'a> Audit<'a> {
    pub fn new(cell: &'a AlgebraicCell) -> Self {
        Self {
            cell,
            parts: Default::default(),
            whole: Ledger::default(),
            largest_stress: f64::MIN_POSITIVE,
            largest_strain: f64::MIN_POSITIVE,
            largest_work: f64::MIN_POSITIVE,
        }
    }

    /// The residuals of the curve's next point, relative to the largest stress, strain and work so far.
    pub fn check<M: Inspected>(
        &mut self,
        turned: &Turned<M>,
        step: &Step<3, M::State>,
        targets: &[Target; 3],
    ) -> Certificate {
        let parts = turned.material.parts(&step.state);
        let stresses = parts.map(|part| part.stress());
        self.largest_stress = stresses
            .iter()
            .map(Components::amax)
            .fold(self.largest_stress, f64::max);
        self.largest_strain = parts
            .iter()
            .map(|part| part.strain.amax())
            .fold(self.largest_strain, f64::max);

        // The parts must add up to what is reported, and that must be what the path asks for.
        let stress = turned.rotation.transpose() * self.mean_stress(&stresses);
        let mut imbalance = worst((stress - step.stress).norm(), self.imbalance(&parts));
        let mut misfit = (self.mean_strain(&parts) - turned.rotation * step.strain).norm();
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

        // The model's stiffness is not symmetric, so the cell has no stored energy of its own. Its parts have.
        self.whole.enter(step.stress, step.strain, 0.0);
        let shares = self.shares();
        for ((ledger, part), share) in self.parts.iter_mut().zip(&parts).zip(shares) {
            ledger.enter(share * part.stress(), part.strain, share * part.stored());
        }
        self.largest_work = self.largest_work.max(self.whole.work());
        let created = self
            .parts
            .iter()
            .map(Ledger::created)
            .fold(-self.whole.work(), worst);

        Certificate {
            equilibrium: Some(imbalance / self.largest_stress),
            strength: Some(
                worst(turned.material.excess(&step.state, &parts), 0.0) / self.largest_stress,
            ),
            compatibility: Some(misfit / self.largest_strain),
            dissipation: Some(created / self.largest_work),
            ..Certificate::default()
        }
    }

    /// The mortar's share of the cell's length, and of its height.
    fn mortar(&self) -> [f64; 2] {
        [0, 1].map(|axis| self.cell.joint / (self.cell.unit_size[axis] + self.cell.joint))
    }

    /// Each part's share of the cell's area.
    fn shares(&self) -> [f64; 4] {
        let [head, bed] = self.mortar();
        [
            bed / 2.0,
            bed / 2.0,
            head * (1.0 - bed),
            (1.0 - head) * (1.0 - bed),
        ]
    }

    /// Along the bed joints on a cut through a unit, and otherwise on a cut along a course.
    fn mean_stress(&self, [bed_a, bed_b, head, unit]: &[Components; 4]) -> Vector3<f64> {
        let [head_share, bed_share] = self.mortar();
        let upright_cut = unit.lerp(&((bed_a + bed_b) / 2.0), bed_share);
        let level_cut = unit.lerp(head, head_share);
        Vector3::new(upright_cut[XX], level_cut[YY], level_cut[XY])
    }

    fn mean_strain(&self, parts: &[PartState; 4]) -> Vector3<f64> {
        let [bed_a, bed_b, head, unit] = parts.map(|part| part.strain);
        let [head_share, bed_share] = self.mortar();
        let beds = (bed_a + bed_b) / 2.0;
        let course = unit.lerp(&head, head_share);

        // Where joints cross, the mortar is sheared by the difference between the two bed joints' openings.
        let rocking = head_share * bed_share * (bed_a[YY] - bed_b[YY]);
        Vector3::new(
            course[XX],
            unit.lerp(&beds, bed_share)[YY],
            course.lerp(&beds, bed_share)[XY] + rocking,
        )
    }

    /// The worst stress that is left over on the unit, or on the faces of a thin wall.
    fn imbalance(&self, parts: &[PartState; 4]) -> f64 {
        let [bed_a, bed_b, head, unit] = parts.map(|part| part.stress());
        let AlgebraicCell {
            unit_size,
            joint,
            plane,
            ..
        } = *self.cell;
        let overlap = unit_size.x - joint;

        // The unit's mean stress across the courses is that of the bed joints. Along them it is the head joint's, and
        // what the bed joints pass on over the overlap.
        let across = unit - (bed_a + bed_b) / 2.0;
        let passed_on = (bed_a - bed_b) * (overlap / (4.0 * unit_size.y));
        let along = [
            head[XX] + passed_on[XY] - unit[XX],
            head[XY] + passed_on[YY] - unit[XY],
        ];

        // Where joints cross, the mortar is as damaged as the worst of them.
        let crossing = parts[..3]
            .iter()
            .map(|part| part.integrity[ZZ])
            .fold(1.0, f64::min);
        let in_bed = |bed: &PartState| {
            bed.stress()[ZZ] * joint * (overlap + 2.0 * joint * crossing / bed.integrity[ZZ])
        };
        let in_course = (head[ZZ] * joint + unit[ZZ] * unit_size.x) * unit_size.y;
        let on_faces = (in_course + (in_bed(&parts[0]) + in_bed(&parts[1])) / 2.0)
            / unit_size.add_scalar(joint).product();
        let on_faces = if plane == Plane::Stress {
            on_faces
        } else {
            0.0
        };

        [across[YY], across[XY], along[0], along[1], on_faces]
            .map(f64::abs)
            .into_iter()
            .fold(0.0, worst)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analyses::homogenization::damage::{DamageCell, DamageState, MazarsCell};
    use crate::geometry::plane::Point;
    use crate::materials::solids::damage::{Fracture, Friction, Mazars};

    const MORTAR: Isotropic = Isotropic {
        young: 800.0,
        poisson: 0.15,
    };
    const UNIT: Isotropic = Isotropic {
        young: 16000.0,
        poisson: 0.15,
    };
    const CELL: AlgebraicCell = AlgebraicCell {
        unit_size: Point::new(210.0, 52.0),
        joint: 10.0,
        unit: UNIT,
        bed: MORTAR,
        head: MORTAR,
        plane: Plane::Stress,
    };

    fn frictional(tension: f64, cohesion: f64) -> DamageCell {
        DamageCell {
            cell: CELL,
            cracking: [Fracture::new(tension, MORTAR.young, 1.0); 4],
            crushing: [Fracture::new(10.0, MORTAR.young, 1.0); 3],
            friction: [Friction {
                coefficient: 0.5,
                cohesion,
                decay: 0.0,
                dilatancy: 0.0,
            }; 3],
        }
    }

    fn mazars(tensile_strength: f64) -> MazarsCell {
        let law = |elastic| Mazars {
            elastic,
            tensile_strength,
            tension_decay: 100.0,
            compression_shape: 1.0,
            compression_decay: 100.0,
        };
        MazarsCell {
            cell: CELL,
            laws: [MORTAR, MORTAR, UNIT].map(law),
        }
    }

    /// One step by one material, corrupted, and then checked as a step of another.
    fn checked<M: Inspected>(
        solved: &M,
        claimed: &M,
        corrupt: impl Fn(&mut Step<3, M::State>, &mut [Target; 3]),
    ) -> Certificate {
        let strain = Vector3::new(2e-5, 5e-5, 1e-4);
        let update = solved.update(&solved.virgin(), &strain).unwrap();
        let mut step = Step {
            strain,
            stress: update.stress,
            state: update.state,
        };
        let mut targets = [
            Target::Strain(strain.x),
            Target::Stress(update.stress.y),
            Target::Strain(strain.z),
        ];
        corrupt(&mut step, &mut targets);
        Audit::new(&CELL).check(&Turned::new(claimed, 0.0), &step, &targets)
    }

    fn rejects_corruption<M: Inspected>(strong: &M, weak: &M) {
        assert!(checked(strong, strong, |_, _| ()).passed().is_some());
        assert!(checked(weak, weak, |_, _| ()).passed().is_some());
        assert!(checked(strong, weak, |_, _| ()).strength > Some(1e-2));
        assert!(checked(strong, strong, |step, _| step.stress.z *= 1.01).equilibrium > Some(1e-4));
        assert!(
            checked(strong, strong, |_, targets| targets[1] =
                Target::Stress(0.0))
            .equilibrium
                > Some(1e-2)
        );
        assert!(
            checked(strong, strong, |step, _| step.strain.y *= 1.01).compatibility > Some(1e-4)
        );

        // Going back to the opposite strain under the same stress gives back more work than was done.
        let strain = Vector3::new(2e-5, 5e-5, 1e-4);
        let update = strong.update(&strong.virgin(), &strain).unwrap();
        let mut audit = Audit::new(&CELL);
        let [there, back] = [strain, -strain].map(|strain| {
            let step = Step {
                strain,
                stress: update.stress,
                state: update.state.clone(),
            };
            audit.check(
                &Turned::new(strong, 0.0),
                &step,
                &[0, 1, 2].map(|part| Target::Strain(strain[part])),
            )
        });
        assert!(there.passed().is_some() && back.dissipation > Some(0.5));
    }

    #[test]
    fn a_corrupted_state_with_friction_fails() {
        let strong = frictional(2.0, 2.0);
        rejects_corruption(&strong, &frictional(0.1, 2.0));
        rejects_corruption(&strong, &frictional(2.0, 0.1));

        // A slip against the shear unbalances the unit, and stores energy that no work put there.
        let slipped = checked(&strong, &strong, |step: &mut Step<3, DamageState>, _| {
            step.state.slip[0] = -0.01
        });
        assert!(slipped.equilibrium > Some(1e-2) && slipped.dissipation > Some(1e-2));
    }

    #[test]
    fn a_corrupted_state_with_mazars_damage_fails() {
        rejects_corruption(&mazars(2.0), &mazars(0.1));
    }
}
