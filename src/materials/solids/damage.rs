//! How one part of a cell cracks, crushes and slides. Tension is positive, strengths are positive
//! numbers, stresses are effective (those of the undamaged material), and r = 1 − damage.

use std::f64::consts::SQRT_2;

use nalgebra::Vector3;

use super::elasticity::{Isotropic, lame};

/// Newton's method on a concave function needs far fewer, and bisection reaches round-off.
const MAX_ITERATIONS: usize = 100;
/// Mazars's confinement factor would jump as a vanishing lateral stress changes sign. So
/// compression below about this share of the largest tension is left out of it.
const NEGLIGIBLE_COMPRESSION: f64 = 1e-3;

/// Exponential softening (Zucchini & Lourenço 2009): r σ = f exp(−B e), where e is the strain
/// gathered while σ is beyond the strength f.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Fracture {
    pub strength: f64,
    /// B.
    decay: f64,
}

/// Where a part is on a `Fracture` curve.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct FractureProgress {
    /// σ at the end of the last step.
    stress: f64,
    /// e.
    softening_strain: f64,
}

/// The end of a step along a `Fracture` curve.
pub(crate) struct FractureStep {
    pub progress: FractureProgress,
    /// −ln r by the curve, which is ln(σ / f) + B e. It is negative, or −∞, if the curve asks for
    /// no damage. The caller keeps the greatest so far.
    pub log_damage: f64,
}

impl Fracture {
    /// The area under the whole curve, f² / 2E + f / B, is `energy`, per volume. So that must
    /// exceed f² / 2E.
    pub fn new(strength: f64, young: f64, energy: f64) -> Self {
        Self {
            strength,
            decay: 1.0 / (energy / strength - strength / (2.0 * young)),
        }
    }

    /// The strength that is left after some progress: f exp(−B e).
    pub fn remaining(&self, progress: FractureProgress) -> f64 {
        self.strength * (-self.decay * progress.softening_strain).exp()
    }

    /// Takes a step that ends at the effective `stress`. `strain` is the size of the step's strain
    /// in this mode: its extension for cracking, or its shortening for crushing.
    pub fn advance(&self, from: FractureProgress, stress: f64, strain: f64) -> FractureStep {
        // Only the share of the step in which σ is beyond the strength softens the part.
        let low = from.stress.min(stress);
        let high = from.stress.max(stress);
        let share_beyond = if high <= self.strength {
            0.0
        } else {
            ((high - self.strength) / (high - low)).min(1.0)
        };
        let softening_strain = from.softening_strain + share_beyond * strain;

        let log_damage = (stress.max(0.0) / self.strength).ln() + self.decay * softening_strain;
        FractureStep {
            progress: FractureProgress {
                stress,
                softening_strain,
            },
            log_damage,
        }
    }
}

/// Coulomb friction: |τ| ≤ max(0, c − μ σ), with c = c₀ exp(−`decay` × the shear strain slid).
#[derive(Debug, Clone, Copy)]
pub(crate) struct Friction {
    /// μ.
    pub coefficient: f64,
    /// c₀.
    pub cohesion: f64,
    pub decay: f64,
    /// Opening per unit of slip.
    pub dilatancy: f64,
}

impl Friction {
    /// The size of the plastic shear strain that returns the trial stresses σ and τ, `normal` and
    /// `shear`, to the limit. `slid` is the sum of the sizes of all earlier slips.
    pub fn slip(&self, material: Isotropic, slid: f64, normal: f64, shear: f64) -> f64 {
        // A unit of slip lowers |τ| by G. Its dilatancy also presses the joint, on the confined
        // modulus λ + 2G, which raises the limit. `relief` is the sum of the two effects.
        let shear_modulus = material.shear();
        let confined_modulus = lame(material) + 2.0 * shear_modulus;
        let relief = shear_modulus + self.coefficient * self.dilatancy * confined_modulus;
        let cohesion = |slip: f64| self.cohesion * (-self.decay * (slid + slip)).exp();
        let excess =
            |slip: f64| shear.abs() + self.coefficient * normal - relief * slip - cohesion(slip);
        if excess(0.0) <= 0.0 {
            return 0.0;
        }

        // Start from the slip that sheds all the shear. If an excess is left even then, the joint
        // is open and that slip is the answer. Otherwise, since the excess is concave, Newton's
        // method falls steadily to the root, and has arrived when it stops falling.
        let mut slip = shear.abs() / shear_modulus;
        for _ in 0..MAX_ITERATIONS {
            let next = slip + excess(slip) / (relief - self.decay * cohesion(slip));
            if next >= slip {
                break;
            }
            slip = next;
        }
        slip
    }
}

/// Mazars's damage as Moreno Regan et al. (2017) use it. With e the largest equivalent strain so
/// far and e₀ = ft / E, r is a weighted mean of
///
/// - in tension, (e₀ / e) exp(−Bt (e − e₀));
/// - in compression, (1 − Ac) e₀ / e + Ac exp(−Bc (e − e₀)).
#[derive(Debug, Clone, Copy)]
pub(crate) struct Mazars {
    pub elastic: Isotropic,
    pub tensile_strength: f64,
    /// Bt.
    pub tension_decay: f64,
    /// Ac.
    pub compression_shape: f64,
    /// Bc.
    pub compression_decay: f64,
}

/// The end of a step of the `Mazars` law.
pub(crate) struct MazarsStep {
    /// e, the largest equivalent strain so far.
    pub largest_strain: f64,
    /// r.
    pub integrity: f64,
}

impl Mazars {
    /// e₀, the equivalent strain at which damage starts.
    pub fn threshold(&self) -> f64 {
        self.tensile_strength / self.elastic.young
    }

    /// The uniaxial compression at which damage starts. A shortening |ε| extends each of the two
    /// other directions by ν |ε|, so e = √2 ν |ε|.
    pub fn compressive_onset(&self) -> f64 {
        self.tensile_strength / (SQRT_2 * self.elastic.poisson)
    }

    /// The peak of uniaxial compression, which is at e = 1 / Bc or else at the onset.
    pub fn compressive_strength(&self) -> f64 {
        // The stress r E |ε| is that at the onset times 1 − Ac + Ac (e / e₀) exp(−Bc (e − e₀)).
        // `onset_over_peak` is e₀ / e at the peak.
        let shape = self.compression_shape;
        let onset_over_peak = (self.compression_decay * self.threshold()).min(1.0);
        let hardening = shape * (onset_over_peak - 1.0).exp() / onset_over_peak;
        self.compressive_onset() * (1.0 - shape + hardening)
    }

    /// The same law with the Bc that gives it this compressive strength, which must not be below
    /// `compressive_onset`.
    pub fn calibrated(self, strength: f64) -> Self {
        let with_decay = |compression_decay| Self {
            compression_decay,
            ..self
        };

        // The strength falls as Bc grows, down to the onset at 1 / e₀, so bisection finds it.
        let mut low = 0.0;
        let mut high = 1.0 / self.threshold();
        for _ in 0..MAX_ITERATIONS {
            let middle = (low + high) / 2.0;
            if with_decay(middle).compressive_strength() > strength {
                low = middle;
            } else {
                high = middle;
            }
        }
        with_decay(high)
    }

    /// The new e and r, from the old e and the principal strains.
    pub fn advance(&self, largest_before: f64, strain: &Vector3<f64>) -> MazarsStep {
        // The principal effective stresses, by Hooke's law.
        let volumetric = lame(self.elastic) * strain.sum();
        let stress = (strain * (2.0 * self.elastic.shear())).add_scalar(volumetric);
        let extension = positive_part(strain);

        let equivalent_strain = confinement_factor(&stress) * extension.norm();
        let largest = largest_before.max(equivalent_strain);
        if largest <= self.threshold() {
            return MazarsStep {
                largest_strain: largest,
                integrity: 1.0,
            };
        }

        let weight = self.tension_weight(&stress, &extension);
        let in_tension = self.intact_in_tension(largest);
        let in_compression = self.intact_in_compression(largest);
        MazarsStep {
            largest_strain: largest,
            integrity: weight * in_tension + (1.0 - weight) * in_compression,
        }
    }

    /// The weight of tension in r: Σ εt ⟨ε⟩ / Σ ⟨ε⟩² over the principal directions. ⟨ε⟩ is the
    /// `extension`, and εt is the strain that the tensile stresses would cause alone.
    fn tension_weight(&self, stress: &Vector3<f64>, extension: &Vector3<f64>) -> f64 {
        let Isotropic { young, poisson } = self.elastic;
        let tension = positive_part(stress);
        let strain_from_tension =
            (tension * (1.0 + poisson)).add_scalar(-poisson * tension.sum()) / young;
        let square = extension.norm_squared().max(f64::MIN_POSITIVE);
        (strain_from_tension.dot(extension) / square).clamp(0.0, 1.0)
    }

    /// r in tension, at an e beyond e₀.
    fn intact_in_tension(&self, largest: f64) -> f64 {
        let threshold = self.threshold();
        threshold / largest * (-self.tension_decay * (largest - threshold)).exp()
    }

    /// Likewise in compression.
    fn intact_in_compression(&self, largest: f64) -> f64 {
        let threshold = self.threshold();
        let shape = self.compression_shape;
        let residual = (1.0 - shape) * threshold / largest;
        let decaying = shape * (-self.compression_decay * (largest - threshold)).exp();
        (residual + decaying).clamp(0.0, 1.0)
    }
}

fn positive_part(principal: &Vector3<f64>) -> Vector3<f64> {
    principal.map(|value| value.max(0.0))
}

/// √(Σ p²) / Σ p, over the principal compressions p. It lowers the equivalent strain under
/// compression from more than one side, and is otherwise 1.
fn confinement_factor(stress: &Vector3<f64>) -> f64 {
    let compression = positive_part(&-stress);
    let negligible = NEGLIGIBLE_COMPRESSION * positive_part(stress).max() + f64::MIN_POSITIVE;
    (compression.norm() + negligible) / (compression.sum() + negligible)
}
