//! When a family of joints cracks (Luciano & Sacco 1997). Tension is positive.
//!
//! By energy, when the cell of area A releases enough to make cracks of length l:
//!
//! ```text
//! ½ ε⁺·(C_now − C_next) ε⁺ A ≥ G l
//! ```
//!
//! where ε⁺ is the strain without any negative εxx or εyy, C is a state's stiffness, and G is the
//! fracture energy. By Coulomb's rule, when the normal stress σ and the shear τ half way along a
//! joint give |τ| + μσ ≥ c, for friction μ and cohesion c, or σ reaches the tensile strength.

use nalgebra::Vector3;

use super::solutions::Solutions;
use super::state::{CrackState, Successor};
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::analyses::homogenization::stiffness::Slit;

/// Every strength is positive.
#[derive(Debug, Clone, Copy)]
pub(super) enum Criterion {
    /// G, as a stress times a length.
    Energy { fracture_energy: f64 },
    Coulomb {
        cohesion: f64,
        friction: f64,
        tensile_strength: f64,
    },
}

impl Criterion {
    /// How near `strain` is to cracking the `next` family in the state `now`. The family cracks
    /// at 1. It is proportional to the strain, so dividing the strain by it gives the limit in that
    /// direction, and it is zero if there is none. It is convex wherever neither εxx nor εyy
    /// changes sign.
    pub fn utilisation(
        &self,
        pattern: &Pattern,
        solutions: &Solutions,
        now: CrackState,
        next: Successor,
        strain: &Vector3<f64>,
    ) -> f64 {
        match *self {
            Self::Energy { fracture_energy } => {
                let opening = Vector3::new(strain.x.max(0.0), strain.y.max(0.0), strain.z);
                let stiffness_lost = solutions[now].stiffness - solutions[next.state].stiffness;
                let energy_density = opening.dot(&(stiffness_lost * opening)) / 2.0;
                let released = energy_density.max(0.0) * pattern.size().product();

                let crack_length: f64 = next.family.cracks(pattern).iter().map(Slit::length).sum();
                let needed = fracture_energy * crack_length;

                // Energy goes with the square of the strain.
                (released / needed).sqrt()
            }
            Self::Coulomb {
                cohesion,
                friction,
                tensile_strength,
            } => {
                let traction = solutions[now].joint_stresses(next.family) * strain;
                let [normal, shear]: [f64; 2] = traction.into();

                let sliding = (shear.abs() + friction * normal) / cohesion;
                let opening = normal / tensile_strength;
                sliding.max(opening).max(0.0)
            }
        }
    }
}
