//! The cell of Moreno Regan et al. (2017): Zucchini & Lourenço's equations with like bed joints,
//! and `Mazars` damage in each part. Tension is positive.
//!
//! Only the cell's normal strains cause damage. The stress is σ = Cd ε, where Cd is the orthotropic
//! secant stiffness, so shear is softened by that damage but has no limit of its own.

use nalgebra::{DVector, Matrix3, Vector3};

use crate::analyses::homogenization::damage::check::{Inspected, PartState};
use crate::analyses::homogenization::damage::equations::{
    AlgebraicCell, BED_A, Components, Condition, HEAD, PARTS, UNIT, XX, principal_strains,
};
use crate::analyses::homogenization::damage::fixed_point::{FixedPoint, MAX_DECAY, Sweep};
use crate::materials::material_point::{MaterialPoint, Update};
use crate::materials::solids::damage::Mazars;
use crate::numerics::vector::worst;

// The order of the laws.
pub(super) const BED_LAW: usize = 0;
const HEAD_LAW: usize = 1;
pub(super) const UNIT_LAW: usize = 2;

/// The law of each part. The two bed joints are alike.
const LAW_OF_PART: [usize; 4] = [BED_LAW, BED_LAW, HEAD_LAW, UNIT_LAW];
/// The part whose strains drive each law.
const PART_OF_LAW: [usize; 3] = [BED_A, HEAD, UNIT];
/// The place of shear among the cell's three components.
const SHEAR: usize = 2;

#[derive(Debug, Clone)]
pub(super) struct MazarsCell {
    pub cell: AlgebraicCell,
    /// For the bed joints, the head joints and the units.
    pub laws: [Mazars; 3],
}

#[derive(Debug, Clone, Default)]
pub(super) struct MazarsState {
    /// The cell's strain.
    strain: Vector3<f64>,
    /// Each part's strains under the cell's normal strains.
    normal_strains: [Components; 4],
    /// What the cell's shear adds to them.
    shear_strains: [Components; 4],
    /// The largest equivalent strain so far under each law.
    max_equivalent_strain: [f64; 3],
    /// −ln r under each law, where r = 1 − damage.
    decay: [f64; 3],
    /// Cd, the damaged cell's secant stiffness.
    pub secant: Matrix3<f64>,
}

/// r of each part, from −ln r under each law.
fn part_integrities(decay: &[f64]) -> [f64; 4] {
    LAW_OF_PART.map(|law| (-decay[law]).exp())
}

impl MazarsState {
    pub fn damage(&self) -> [f64; 4] {
        part_integrities(&self.decay).map(|integrity| 1.0 - integrity)
    }

    /// What the iteration solves for.
    fn unknowns(&self) -> DVector<f64> {
        DVector::from_row_slice(&self.decay)
    }
}

/// With like bed joints, any coupling between normal components and shear is round-off.
fn without_shear_coupling(stiffness: &Matrix3<f64>) -> Matrix3<f64> {
    stiffness.map_with_location(|row, column, term| {
        let couples = (row == SHEAR) != (column == SHEAR);
        if couples { 0.0 } else { term }
    })
}

impl MazarsCell {
    /// The state that the laws ask for under a guess at the decays, with the secant of the guess.
    fn sweep(
        &self,
        old: &MazarsState,
        guess: &DVector<f64>,
        strain: &Vector3<f64>,
    ) -> Option<MazarsState> {
        let condition = Condition::damaged(part_integrities(guess.as_slice()));

        // Only the normal strains cause damage, so the shear is left out.
        let normal_strain = Vector3::new(strain.x, strain.y, 0.0);
        let fields = self.cell.solve(&condition, &normal_strain)?;
        let mut new = MazarsState {
            strain: *strain,
            normal_strains: fields.strains,
            secant: without_shear_coupling(&fields.secant),
            ..*old
        };

        for (index, law) in self.laws.iter().enumerate() {
            let principal = principal_strains(&fields.strains[PART_OF_LAW[index]]);
            let step = law.advance(old.max_equivalent_strain[index], &principal);
            new.max_equivalent_strain[index] = step.largest_strain;

            // Damage never heals.
            new.decay[index] = old.decay[index].max(-step.integrity.ln()).min(MAX_DECAY);
        }
        Some(new)
    }
}

impl Inspected for MazarsCell {
    fn part_states(&self, state: &MazarsState) -> [PartState; 4] {
        let integrities = part_integrities(&state.decay);
        PARTS.map(|part| {
            let strain = state.normal_strains[part] + state.shear_strains[part];
            PartState::new(self.cell.material(part), strain, integrities[part])
        })
    }

    /// The stress that a part carries because it is less damaged than its law asks at its strains.
    fn excess_stress(&self, state: &MazarsState, parts: &[PartState; 4]) -> f64 {
        let mut worst_excess = 0.0;
        for (law, index) in self.laws.iter().zip(PART_OF_LAW) {
            let principal = principal_strains(&state.normal_strains[index]);

            // Take the law with no history, which gives the most that it could allow at these
            // strains.
            let allowed_integrity = law.advance(0.0, &principal).integrity;

            let part = &parts[index];
            let excess = (1.0 - allowed_integrity / part.integrity[XX]) * part.stress().amax();
            worst_excess = worst(worst_excess, part.excess_beyond_trace(excess));
        }
        worst_excess
    }
}

impl MaterialPoint<3> for MazarsCell {
    type State = MazarsState;
    const SHARP: bool = true;

    fn virgin(&self) -> MazarsState {
        MazarsState {
            secant: self.cell.stiffness().unwrap_or_default(),
            ..MazarsState::default()
        }
    }

    fn update(
        &self,
        old: &MazarsState,
        increment: &Vector3<f64>,
    ) -> Option<Update<3, MazarsState>> {
        let strain = old.strain + increment;

        // With no increment nothing more is damaged, so the tangent is the secant.
        if *increment == Vector3::zeros() {
            return Some(Update {
                stress: old.secant * strain,
                tangent: old.secant,
                state: old.clone(),
            });
        }

        let sweep = |guess: &_, strain: &_| {
            let new = self.sweep(old, guess, strain)?;
            Some(Sweep {
                unknowns: new.unknowns(),
                stress: new.secant * strain,
            })
        };
        let problem = FixedPoint {
            sweep: &sweep,
            start: old.unknowns(),
            strain,
            strain_scale: self.laws[BED_LAW].threshold(),
        };
        let converged = problem.solve()?;

        // The iteration keeps only the unknowns, so one more sweep gives the whole state.
        let mut state = self.sweep(old, &converged.unknowns, &strain)?;

        // Shear does no damage, so its strains are found only once, for the check.
        let condition = Condition::damaged(part_integrities(converged.unknowns.as_slice()));
        let shear_strain = Vector3::z() * strain.z;
        state.shear_strains = self.cell.solve(&condition, &shear_strain)?.strains;

        Some(Update {
            stress: state.secant * strain,
            tangent: converged.tangent,
            state,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analyses::homogenization::damage::check::testing::{
        CELL, assert_rejects_corruption,
    };

    fn cell_with(tensile_strength: f64) -> MazarsCell {
        let law = |elastic| Mazars {
            elastic,
            tensile_strength,
            tension_decay: 100.0,
            compression_shape: 1.0,
            compression_decay: 100.0,
        };
        MazarsCell {
            cell: CELL,
            laws: [CELL.bed, CELL.head, CELL.unit].map(law),
        }
    }

    #[test]
    fn a_corrupted_state_with_mazars_damage_fails() {
        assert_rejects_corruption(&cell_with(2.0), &cell_with(0.1));
    }
}
