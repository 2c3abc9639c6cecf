//! When a family of joints cracks (Luciano & Sacco 1997). Tension is positive.
//!
//! By energy, when the cell of area A releases enough to make cracks of length l:
//!
//! ```text
//! ½ ε⁺·(C_now − C_next) ε⁺ A ≥ G l
//! ```
//!
//! where ε⁺ is the strain without any negative εxx or εyy. By Coulomb's rule, when half way along
//! a joint |τ| + μσ ≥ c, or σ reaches the tensile strength.

use nalgebra::Vector3;

use super::solutions::Solutions;
use super::state::{CrackState, Family};
use crate::analyses::homogenization::cell::pattern::Pattern;

/// Every strength is positive.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Criterion {
    /// G, as a stress times a length.
    Energy { fracture_energy: f64 },
    Coulomb {
        cohesion: f64,
        friction: f64,
        tensile_strength: f64,
    },
}

impl Criterion {
    /// The strain as a multiple of the one in its direction that cracks `family`, and so leads
    /// from the state `now` to `next`. Zero if none does. It is convex wherever neither εxx nor
    /// εyy changes sign.
    pub(super) fn usage(
        &self,
        pattern: &Pattern,
        solutions: &Solutions,
        now: CrackState,
        (family, next): (Family, CrackState),
        strain: &Vector3<f64>,
    ) -> f64 {
        match *self {
            Self::Energy { fracture_energy } => {
                let opening = Vector3::new(strain.x.max(0.0), strain.y.max(0.0), strain.z);
                let released = opening
                    .dot(&((solutions[now].stiffness - solutions[next].stiffness) * opening))
                    / 2.0;
                let length: f64 = family
                    .cracks(pattern)
                    .iter()
                    .map(|[start, end]| (end - start).norm())
                    .sum();
                (released.max(0.0) * pattern.size().product() / (fracture_energy * length)).sqrt()
            }
            Self::Coulomb {
                cohesion,
                friction,
                tensile_strength,
            } => {
                let [normal, shear] = (solutions[now].joints[family as usize] * strain).into();
                ((f64::abs(shear) + friction * normal) / cohesion)
                    .max(normal / tensile_strength)
                    .max(0.0)
            }
        }
    }
}
