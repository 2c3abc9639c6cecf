//! The cracking cell as a material point (Luciano & Sacco 1997).
//!
//! It is linear, σ = C ε with the C of its state, until a family's utilisation reaches 1. That
//! family then cracks for good, and the stress drops at once to that of the next state.

use nalgebra::Vector3;

use super::criterion::Criterion;
use super::solutions::Solutions;
use super::state::{CrackState, Successor, XX, YY};
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::materials::material_point::{MaterialPoint, Update};

/// Families this near to cracking together are tied, and the first in `Family::ALL` goes first.
const TIED: f64 = 1e-9;
/// Enough to find a crack to round-off, even at 10⁻⁹ of an increment.
const BISECTIONS: usize = 80;
/// An overlap under this share of the strain is round-off or the mesh's error.
const MIN_OVERLAP: f64 = 1e-3;

#[derive(Debug, Clone)]
pub(super) struct CrackingCell {
    pub pattern: Pattern,
    pub solutions: Solutions,
    pub criterion: Criterion,
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct CellState {
    pub strain: Vector3<f64>,
    pub cracks: CrackState,
}

/// A crack that forms during an increment of strain.
pub(super) struct CrackEvent {
    /// The share of the increment at which it forms.
    pub share: f64,
    /// The state after it.
    pub cracks: CrackState,
}

/// The family that is nearest to cracking.
struct Critical {
    utilisation: f64,
    /// The state that it leads to.
    cracks: CrackState,
}

impl CrackingCell {
    /// See [`Criterion::utilisation`].
    pub fn utilisation(&self, now: CrackState, next: Successor, strain: &Vector3<f64>) -> f64 {
        self.criterion
            .utilisation(&self.pattern, &self.solutions, now, next, strain)
    }

    /// The family with the greatest utilisation. If all have none, the state stays as it is `now`.
    fn critical(&self, now: CrackState, strain: &Vector3<f64>) -> Critical {
        let mut critical = Critical {
            utilisation: 0.0,
            cracks: now,
        };
        for next in now.successors() {
            let utilisation = self.utilisation(now, next, strain);
            if utilisation > critical.utilisation * (1.0 + TIED) {
                critical = Critical {
                    utilisation,
                    cracks: next.state,
                };
            }
        }
        critical
    }

    /// The first crack along a straight increment, if there is one.
    pub fn next_crack(&self, from: &CellState, increment: &Vector3<f64>) -> Option<CrackEvent> {
        let critical_at =
            |share: f64| self.critical(from.cracks, &(from.strain + share * increment));
        let has_cracked = |share: f64| critical_at(share).utilisation >= 1.0;

        // Cut the increment at the shares where εxx or εyy changes sign. Utilisation is convex on
        // each piece, so a piece that starts below 1 reaches it only if its end does. Find the
        // first such end.
        let [x_zero, y_zero] = [XX, YY].map(|axis| -from.strain[axis] / increment[axis]);
        let mut cracked = [0.0, x_zero.min(y_zero), x_zero.max(y_zero), 1.0]
            .into_iter()
            .filter(|share| (0.0..=1.0).contains(share))
            .find(|&share| has_cracked(share))?;

        // Bisect for the share at which it reaches 1.
        let mut uncracked = 0.0;
        for _ in 0..BISECTIONS {
            let middle = (uncracked + cracked) / 2.0;
            if has_cracked(middle) {
                cracked = middle;
            } else {
                uncracked = middle;
            }
        }
        Some(CrackEvent {
            share: cracked,
            cracks: critical_at(cracked).cracks,
        })
    }

    /// The response if nothing more cracks.
    pub fn elastic_update(
        &self,
        from: &CellState,
        increment: &Vector3<f64>,
    ) -> Update<3, CellState> {
        let strain = from.strain + increment;
        let tangent = self.solutions[from.cracks].stiffness;
        Update {
            stress: tangent * strain,
            tangent,
            state: CellState { strain, ..*from },
        }
    }

    /// Whether the faces of the head or the bed cracks have, on average, passed through each other.
    pub fn cracks_overlap(&self, state: &CellState) -> bool {
        let opening = self.solutions[state.cracks].crack_strain * state.strain;
        let tolerance = MIN_OVERLAP * state.strain.amax();
        let families = state.cracks.cracked();
        families
            .iter()
            .any(|family| opening[family.normal()] < -tolerance)
    }
}

impl MaterialPoint<3> for CrackingCell {
    type State = CellState;

    fn virgin(&self) -> CellState {
        CellState::default()
    }

    /// Families crack in the order that the increment reaches them, so its size does not matter.
    fn update(&self, state: &CellState, increment: &Vector3<f64>) -> Option<Update<3, CellState>> {
        let mut now = *state;
        let mut remaining = *increment;
        while let Some(crack) = self.next_crack(&now, &remaining) {
            now.strain += crack.share * remaining;
            now.cracks = crack.cracks;
            remaining *= 1.0 - crack.share;
        }
        Some(self.elastic_update(&now, &remaining))
    }
}
