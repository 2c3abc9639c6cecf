//! The cracking cell as a material point.

use nalgebra::Vector3;

use super::criterion::Criterion;
use super::solutions::Solutions;
use super::state::{CrackState, Family};
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::materials::material_point::{MaterialPoint, Update};

/// Families this near to cracking together are tied, and the first in [`Family::ALL`] goes first.
const TIED: f64 = 1e-9;
/// Enough to find a crack to round-off, even at 10⁻⁹ of an increment.
const BISECTIONS: usize = 80;
/// An overlap under this share of the strain is round-off or the mesh's error.
const LEAST_OVERLAP: f64 = 1e-3;

#[derive(Debug, Clone)]
pub(crate) struct CrackingCell {
    pub pattern: Pattern,
    pub solutions: Solutions,
    pub criterion: Criterion,
}

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Memory {
    pub strain: Vector3<f64>,
    pub cracks: CrackState,
}

impl CrackingCell {
    /// See [`Criterion::usage`].
    pub fn usage(
        &self,
        now: CrackState,
        successor: (Family, CrackState),
        strain: &Vector3<f64>,
    ) -> f64 {
        self.criterion
            .usage(&self.pattern, &self.solutions, now, successor, strain)
    }

    /// The usage of the family that is nearest to cracking, and the state that it leads to.
    fn critical(&self, now: CrackState, strain: &Vector3<f64>) -> (f64, CrackState) {
        let usages = now
            .successors()
            .map(|successor| (self.usage(now, successor, strain), successor.1));
        usages.fold((0.0, now), |most, next| {
            if next.0 > most.0 * (1.0 + TIED) {
                next
            } else {
                most
            }
        })
    }

    /// The share of a straight increment at which the next family cracks, and the state after it.
    pub(super) fn next_crack(
        &self,
        from: &Memory,
        increment: &Vector3<f64>,
    ) -> Option<(f64, CrackState)> {
        let at = |share: f64| self.critical(from.cracks, &(from.strain + share * increment));
        // Usage is convex between these, so it can reach 1 there only if it does at an end.
        let [x, y] = [0, 1].map(|axis| -from.strain[axis] / increment[axis]);
        let mut ends = [0.0, x.min(y), x.max(y), 1.0]
            .into_iter()
            .filter(|share| (0.0..=1.0).contains(share));
        let (mut whole, mut cracked) = (0.0, ends.find(|&share| at(share).0 >= 1.0)?);
        for _ in 0..BISECTIONS {
            let middle = (whole + cracked) / 2.0;
            *(if at(middle).0 >= 1.0 {
                &mut cracked
            } else {
                &mut whole
            }) = middle;
        }
        Some((cracked, at(cracked).1))
    }

    /// The response if nothing more cracks.
    pub(super) fn elastic(&self, from: &Memory, increment: &Vector3<f64>) -> Update<3, Memory> {
        let (strain, tangent) = (
            from.strain + increment,
            self.solutions[from.cracks].stiffness,
        );
        Update {
            stress: tangent * strain,
            tangent,
            state: Memory { strain, ..*from },
        }
    }

    /// Whether the faces of the head or the bed cracks have, on average, passed through each other.
    pub fn overlaps(&self, Memory { strain, cracks }: &Memory) -> bool {
        let opening = self.solutions[*cracks].crack_strain * strain;
        cracks
            .cracked()
            .iter()
            .any(|family| opening[family.normal()] < -LEAST_OVERLAP * strain.amax())
    }
}

impl MaterialPoint<3> for CrackingCell {
    type State = Memory;

    fn virgin(&self) -> Memory {
        Memory::default()
    }

    /// Families crack in the order that the increment reaches them, so its size does not matter.
    fn update(&self, state: &Memory, increment: &Vector3<f64>) -> Option<Update<3, Memory>> {
        let (mut now, mut rest) = (*state, *increment);
        while let Some((share, cracks)) = self.next_crack(&now, &rest) {
            (now, rest) = (
                Memory {
                    strain: now.strain + share * rest,
                    cracks,
                },
                (1.0 - share) * rest,
            );
        }
        Some(self.elastic(&now, &rest))
    }
}
