//! Zucchini & Lourenço's (2009) cell with damage and friction. Tension is positive.
//!
//! With σ the effective stress across a joint and τ its shear, the joint slides by `Friction`,
//! cracks by `Fracture` in σ, and crushes by `Fracture` in √(⟨−σ⟩² + 9τ²). The unit cracks in σxx
//! at its middle, and loses only that stress. Cracking gathers the norm of the positive principal
//! strain increments, and crushing that of the negative ones. Damage never heals.

use nalgebra::{DVector, Vector3};

use crate::analyses::homogenization::damage::check::{Inspected, PartState};
use crate::analyses::homogenization::damage::equations::{
    AlgebraicCell, BED_A, BED_B, Components, Condition, Fields, JOINTS, PARTS, UNIT, XX, XY, YY,
    hooke, principal_strains,
};
use crate::analyses::homogenization::damage::fixed_point::{FixedPoint, MAX_DECAY, Sweep};
use crate::materials::material_point::{MaterialPoint, Update};
use crate::materials::solids::damage::{Fracture, FractureProgress, Friction};
use crate::numerics::vector::worst;

/// The weight of shear in crushing: the square root of the paper's α = 9.
const CAP_SHEAR_WEIGHT: f64 = 3.0;
/// For each part, the component that opens its crack.
const ACROSS: [usize; 4] = [YY, YY, XX, XX];

/// Each array is in the order of the parts.
#[derive(Debug, Clone)]
pub(super) struct DamageCell {
    pub cell: AlgebraicCell,
    pub cracking: [Fracture; 4],
    pub crushing: [Fracture; 3],
    pub friction: [Friction; 3],
}

#[derive(Debug, Clone, Default)]
pub(super) struct DamageState {
    /// The cell's strain.
    strain: Vector3<f64>,
    part_strains: [Components; 4],
    /// −ln r of each part, where r = 1 − damage.
    decay: [f64; 4],
    /// Each joint's plastic shear strain.
    pub slip: [f64; 3],
    /// The same, summed without regard to direction.
    accumulated_slip: [f64; 3],
    cracking: [FractureProgress; 4],
    crushing: [FractureProgress; 3],
}

impl DamageState {
    pub fn damage(&self) -> [f64; 4] {
        self.decay.map(|decay| 1.0 - (-decay).exp())
    }
}

/// The stress that crushes a joint: √(⟨−σ⟩² + 9τ²), where ⟨−σ⟩ is its compression, or else zero.
fn cap_stress(normal: f64, shear: f64) -> f64 {
    normal.min(0.0).hypot(CAP_SHEAR_WEIGHT * shear)
}

/// The norm of the positive components.
fn positive_norm(values: &Vector3<f64>) -> f64 {
    values.map(|value| value.max(0.0)).norm()
}

impl DamageCell {
    /// The cracking strain of the bed joints, by which slips are divided to be of order one. It is
    /// rounded to a power of two, so that scaling by it is exact.
    fn strain_scale(&self) -> f64 {
        let cracking_strain = self.cracking[BED_A].strength / self.cell.bed.young;
        cracking_strain.log2().round().exp2()
    }

    /// What the iteration solves for: each part's decay, then each joint's scaled slip.
    fn unknowns(&self, state: &DamageState) -> DVector<f64> {
        let scale = self.strain_scale();
        let slips = state.slip.map(|slip| slip / scale);
        DVector::from_iterator(
            PARTS.len() + JOINTS.len(),
            state.decay.into_iter().chain(slips),
        )
    }

    /// The damage and slip that some values of the unknowns stand for.
    fn condition(&self, old: &DamageState, unknowns: &DVector<f64>) -> Condition {
        let (decays, scaled_slips) = unknowns.as_slice().split_at(PARTS.len());

        let mut plastic = [Components::zeros(); 4];
        for joint in JOINTS {
            let slip = scaled_slips[joint] * self.strain_scale();
            plastic[joint] = self.plastic_strain(old, joint, slip);
        }
        Condition {
            integrity: PARTS.map(|part| (-decays[part]).exp()),
            unit_integrity_across: 1.0,
            plastic,
        }
    }

    /// A joint's plastic strain if it slides from the old state to `slip`. It dilates whichever
    /// way it slides.
    fn plastic_strain(&self, old: &DamageState, joint: usize, slip: f64) -> Components {
        let accumulated = old.accumulated_slip[joint] + (slip - old.slip[joint]).abs();
        let dilation = self.friction[joint].dilatancy * accumulated;
        Components::ith(XY, slip) + Components::ith(ACROSS[joint], dilation)
    }

    /// The stress that a part would have if it were not damaged.
    fn effective_stress(&self, part: usize, elastic_strain: Components) -> [f64; 4] {
        hooke(self.cell.material(part), elastic_strain.into())
    }

    /// The state that the laws ask for under a guess at the unknowns, and the stress under the
    /// guess.
    fn sweep(
        &self,
        old: &DamageState,
        guess: &DVector<f64>,
        strain: &Vector3<f64>,
    ) -> Option<(DamageState, Vector3<f64>)> {
        let condition = self.condition(old, guess);
        let fields = self.cell.solve(&condition, strain)?;
        let mut new = DamageState {
            strain: *strain,
            part_strains: fields.strains,
            ..old.clone()
        };

        for part in PARTS {
            let strain_change = principal_strains(&(fields.strains[part] - old.part_strains[part]));

            // A joint slides first, and then crushes and cracks under the stress that is left.
            let (tension, crushing_decay) = if part == UNIT {
                (self.tension_at_unit_middle(&condition, &fields), 0.0)
            } else {
                let stress = self.slide(part, old, &mut new);
                let normal = stress[ACROSS[part]];
                let cap = cap_stress(normal, stress[XY]);
                let shortening = positive_norm(&-strain_change);
                let crushing = self.crushing[part].advance(old.crushing[part], cap, shortening);
                new.crushing[part] = crushing.progress;
                (normal, crushing.log_damage)
            };

            let extension = positive_norm(&strain_change);
            let cracking = self.cracking[part].advance(old.cracking[part], tension, extension);
            new.cracking[part] = cracking.progress;

            // The worse of the two damages counts, and damage never heals.
            let decay = old.decay[part].max(cracking.log_damage).max(crushing_decay);
            new.decay[part] = decay.min(MAX_DECAY);
        }
        Some((new, fields.stress))
    }

    /// Adds to `new` the slip that returns a joint to its friction limit, and gives its effective
    /// stress there.
    fn slide(&self, joint: usize, old: &DamageState, new: &mut DamageState) -> [f64; 4] {
        let strain = new.part_strains[joint];
        let stress_at = |slip: f64| {
            self.effective_stress(joint, strain - self.plastic_strain(old, joint, slip))
        };

        // The trial stress is that with no new slip. Any slip is in the direction of its shear.
        let trial = stress_at(old.slip[joint]);
        let slip = self.friction[joint].slip(
            self.cell.material(joint),
            old.accumulated_slip[joint],
            trial[ACROSS[joint]],
            trial[XY],
        );
        new.slip[joint] += slip.copysign(trial[XY]);
        new.accumulated_slip[joint] += slip;
        stress_at(new.slip[joint])
    }

    /// The unit's effective σxx at its middle, where the bed joints' shear has added most to it.
    fn tension_at_unit_middle(&self, condition: &Condition, fields: &Fields) -> f64 {
        let carried_shear = |bed: usize| {
            let elastic_strain = fields.strains[bed] - condition.plastic[bed];
            condition.integrity[bed] * self.effective_stress(bed, elastic_strain)[XY]
        };
        let shear_difference = carried_shear(BED_A) - carried_shear(BED_B);

        // Equilibrium is between the stresses carried, so dividing by the unit's r gives an
        // effective one. If the shear lowers the stress at the middle, the unit's mean is used.
        let from_shear = self.cell.shear_lag() * shear_difference / condition.integrity[UNIT];

        self.effective_stress(UNIT, fields.strains[UNIT])[XX] + from_shear.max(0.0)
    }

    /// How far the unit's stress is beyond what is left of its strength.
    fn unit_excess(&self, state: &DamageState, parts: &[PartState; 4]) -> f64 {
        // The bed joints' shear makes a unit's stress greatest at its middle.
        let shear_difference = parts[BED_A].stress()[XY] - parts[BED_B].stress()[XY];
        let from_shear = self.cell.shear_lag() * shear_difference;
        let tension = parts[UNIT].stress()[XX] + from_shear.max(0.0);

        let strength = self.cracking[UNIT].remaining(state.cracking[UNIT]);
        parts[UNIT].excess_beyond_trace(tension - strength)
    }

    /// How far a joint's stress is beyond the worst of its three limits: cracking, crushing and
    /// sliding.
    fn joint_excess(&self, state: &DamageState, joint: usize, part: &PartState) -> f64 {
        let stress = part.stress();
        let normal = stress[ACROSS[joint]];
        let shear = stress[XY];

        let cracking = normal - self.cracking[joint].remaining(state.cracking[joint]);
        let crushing =
            cap_stress(normal, shear) - self.crushing[joint].remaining(state.crushing[joint]);

        // Friction bounds the effective stresses, so damage scales the cohesion as it does them.
        let friction = &self.friction[joint];
        let unworn_share = (-friction.decay * state.accumulated_slip[joint]).exp();
        let cohesion = part.integrity[XY] * friction.cohesion * unworn_share;
        let sliding = shear.abs() - (cohesion - friction.coefficient * normal).max(0.0);

        worst(part.excess_beyond_trace(worst(cracking, crushing)), sliding)
    }
}

impl Inspected for DamageCell {
    fn part_states(&self, state: &DamageState) -> [PartState; 4] {
        PARTS.map(|part| {
            let integrity = (-state.decay[part]).exp();
            let material = self.cell.material(part);
            let mut part_state = PartState::new(material, state.part_strains[part], integrity);
            if part == UNIT {
                // A cracked unit loses only σxx.
                part_state.integrity = Components::new(integrity, 1.0, 1.0, 1.0);
            } else {
                let dilation = self.friction[part].dilatancy * state.accumulated_slip[part];
                part_state.plastic[XY] = state.slip[part];
                part_state.plastic[ACROSS[part]] = dilation;
            }
            part_state
        })
    }

    fn excess_stress(&self, state: &DamageState, parts: &[PartState; 4]) -> f64 {
        let in_joints = JOINTS.map(|joint| self.joint_excess(state, joint, &parts[joint]));
        in_joints
            .into_iter()
            .fold(self.unit_excess(state, parts), worst)
    }
}

impl MaterialPoint<3> for DamageCell {
    type State = DamageState;
    const SHARP: bool = true;

    fn virgin(&self) -> DamageState {
        DamageState::default()
    }

    fn update(
        &self,
        old: &DamageState,
        increment: &Vector3<f64>,
    ) -> Option<Update<3, DamageState>> {
        let start = self.unknowns(old);
        let strain = old.strain + increment;

        // With no increment nothing is damaged or slips, so the tangent is the secant.
        if *increment == Vector3::zeros() {
            let fields = self.cell.solve(&self.condition(old, &start), &strain)?;
            return Some(Update {
                stress: fields.stress,
                tangent: fields.secant,
                state: old.clone(),
            });
        }

        let sweep = |guess: &_, strain: &_| {
            let (new, stress) = self.sweep(old, guess, strain)?;
            Some(Sweep {
                unknowns: self.unknowns(&new),
                stress,
            })
        };
        let problem = FixedPoint {
            sweep: &sweep,
            start,
            strain,
            strain_scale: self.strain_scale(),
        };
        let converged = problem.solve()?;

        // The iteration keeps only the unknowns, so one more sweep gives the whole state.
        let (state, stress) = self.sweep(old, &converged.unknowns, &strain)?;
        Some(Update {
            stress,
            tangent: converged.tangent,
            state,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analyses::homogenization::damage::check::testing::{
        CELL, assert_rejects_corruption, check_corrupted,
    };

    fn cell_with(tension: f64, cohesion: f64) -> DamageCell {
        DamageCell {
            cell: CELL,
            cracking: [Fracture::new(tension, CELL.bed.young, 1.0); 4],
            crushing: [Fracture::new(10.0, CELL.bed.young, 1.0); 3],
            friction: [Friction {
                coefficient: 0.5,
                cohesion,
                decay: 0.0,
                dilatancy: 0.0,
            }; 3],
        }
    }

    #[test]
    fn a_corrupted_state_with_friction_fails() {
        let strong = cell_with(2.0, 2.0);
        assert_rejects_corruption(&strong, &cell_with(0.1, 2.0));
        assert_rejects_corruption(&strong, &cell_with(2.0, 0.1));

        // A slip against the shear unbalances the unit, and stores energy that no work put there.
        let slipped = check_corrupted(&strong, &strong, |step, _| step.state.slip[BED_A] = -0.01);
        assert!(slipped.equilibrium > Some(1e-2));
        assert!(slipped.dissipation > Some(1e-2));
    }
}
