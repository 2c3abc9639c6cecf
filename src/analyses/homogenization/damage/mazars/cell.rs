//! The cell of Moreno Regan et al. (2017): Zucchini & Lourenço's equations with like bed joints,
//! and `Mazars` damage in each part. Tension is positive.
//!
//! Only the cell's normal strains cause damage. The stress is σ = Cd ε, where Cd is the orthotropic
//! secant stiffness, so shear is softened by that damage but has no limit of its own.

use nalgebra::{DVector, Matrix3, Vector3};

use crate::analyses::homogenization::damage::check::{Inspected, PartState};
use crate::analyses::homogenization::damage::equations::{
    AlgebraicCell, BED_A, Components, Condition, HEAD, UNIT, principal,
};
use crate::analyses::homogenization::damage::settle::{Increment, MAX_DECAY};
use crate::materials::material_point::{MaterialPoint, Update};
use crate::materials::solids::damage::Mazars;
use crate::numerics::vector::worst;

/// The parts that differ.
const PARTS: [usize; 3] = [BED_A, HEAD, UNIT];

#[derive(Debug, Clone)]
pub(crate) struct MazarsCell {
    pub cell: AlgebraicCell,
    /// For the bed joints, the head joints and the units.
    pub laws: [Mazars; 3],
}

#[derive(Debug, Clone, Default)]
pub(crate) struct MazarsState {
    strain: Vector3<f64>,
    /// Each part's strains under the cell's normal strains, and what the cell's shear adds to them.
    normal_strains: [Components; 4],
    shear_strains: [Components; 4],
    /// The largest equivalent strain so far under each law.
    reach: [f64; 3],
    /// −ln r under each law.
    decay: [f64; 3],
    /// Cd.
    pub secant: Matrix3<f64>,
}

fn integrity(decay: &[f64]) -> [f64; 4] {
    [0, 0, 1, 2].map(|law| (-decay[law]).exp())
}

impl MazarsState {
    pub fn damage(&self) -> [f64; 4] {
        integrity(&self.decay).map(|integrity| 1.0 - integrity)
    }
}

impl MazarsCell {
    /// The state that the laws ask for under a guess at the decays, with the secant of the guess.
    fn sweep(
        &self,
        old: &MazarsState,
        guess: &DVector<f64>,
        strain: &Vector3<f64>,
    ) -> Option<MazarsState> {
        let condition = Condition::damaged(integrity(guess.as_slice()));
        let fields = self
            .cell
            .solve(&condition, &Vector3::new(strain.x, strain.y, 0.0))?;
        // With like bed joints, any coupling with shear is round-off.
        let secant = fields
            .secant
            .map_with_location(|i, j, term| if (i == 2) == (j == 2) { term } else { 0.0 });
        let mut new = MazarsState {
            strain: *strain,
            normal_strains: fields.strains,
            secant,
            ..*old
        };
        for (index, (law, part)) in self.laws.iter().zip(PARTS).enumerate() {
            let (reach, integrity) =
                law.advance(old.reach[index], &principal(&fields.strains[part]));
            (new.reach[index], new.decay[index]) =
                (reach, old.decay[index].max(-integrity.ln()).min(MAX_DECAY));
        }
        Some(new)
    }
}

impl Inspected for MazarsCell {
    fn parts(&self, state: &MazarsState) -> [PartState; 4] {
        std::array::from_fn(|part| {
            let strain = state.normal_strains[part] + state.shear_strains[part];
            PartState::new(
                self.cell.material(part),
                strain,
                integrity(&state.decay)[part],
            )
        })
    }

    /// The stress that a part carries because it is less damaged than its law asks at its strains.
    fn excess(&self, state: &MazarsState, parts: &[PartState; 4]) -> f64 {
        let in_part = |(law, part): (&Mazars, usize)| {
            let (_, allowed) = law.advance(0.0, &principal(&state.normal_strains[part]));
            let own = &parts[part];
            own.beyond_trace((1.0 - allowed / own.integrity.x) * own.stress().amax())
        };
        self.laws.iter().zip(PARTS).map(in_part).fold(0.0, worst)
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
        if *increment == Vector3::zeros() {
            return Some(Update {
                stress: old.secant * strain,
                tangent: old.secant,
                state: old.clone(),
            });
        }
        let unknowns = |state: &MazarsState| DVector::from_row_slice(&state.decay);
        let sweep = |guess: &_, strain: &_| {
            self.sweep(old, guess, strain)
                .map(|new| (unknowns(&new), new.secant * strain))
        };
        let strain_scale = self.laws[0].threshold();
        let (found, tangent) = Increment {
            sweep: &sweep,
            start: unknowns(old),
            strain,
            strain_scale,
        }
        .settle()?;
        let mut state = self.sweep(old, &found, &strain)?;
        let condition = Condition::damaged(integrity(found.as_slice()));
        state.shear_strains = self
            .cell
            .solve(&condition, &(Vector3::z() * strain.z))?
            .strains;
        Some(Update {
            stress: state.secant * strain,
            tangent,
            state,
        })
    }
}
