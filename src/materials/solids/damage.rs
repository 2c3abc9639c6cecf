//! How one part of a cell cracks, crushes and slides. Tension is positive, strengths are positive
//! numbers, stresses are effective (those of the undamaged material), and r = 1 − damage.

use std::f64::consts::SQRT_2;

use nalgebra::Vector3;

use super::elasticity::{Isotropic, lame};

/// Newton's method on a concave function needs far fewer, and bisection reaches round-off.
const MAX_ITERATIONS: usize = 100;
/// Mazars's confinement factor would jump with the sign of a vanishing lateral stress, so
/// compression below about this share of the tension is left out of it.
const SLIGHT: f64 = 1e-3;

/// Exponential softening (Zucchini & Lourenço 2009): r σ = f exp(−B e), where e is the strain
/// gathered while σ is beyond the strength f.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Fracture {
    pub strength: f64,
    decay: f64,
}

/// Where a part is on a `Fracture` curve.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Progress {
    stress: f64,
    gathered: f64,
}

impl Fracture {
    /// The area under the whole curve is `energy`, per volume. It must exceed f² / 2E.
    pub fn new(strength: f64, young: f64, energy: f64) -> Self {
        Self {
            strength,
            decay: 1.0 / (energy / strength - strength / (2.0 * young)),
        }
    }

    /// The stress that is left to be carried, after some progress.
    pub fn remaining(&self, progress: Progress) -> f64 {
        self.strength * (-self.decay * progress.gathered).exp()
    }

    /// The progress after a step of `strain` to `stress`, and the −ln r that it needs at least.
    pub fn advance(&self, from: Progress, stress: f64, strain: f64) -> (Progress, f64) {
        let (low, high) = (from.stress.min(stress), from.stress.max(stress));
        let beyond = if high <= self.strength {
            0.0
        } else {
            ((high - self.strength) / (high - low)).min(1.0)
        };
        let gathered = from.gathered + beyond * strain;
        (
            Progress { stress, gathered },
            (stress.max(0.0) / self.strength).ln() + self.decay * gathered,
        )
    }
}

/// Coulomb friction: |τ| ≤ max(0, c − μ σ), with c = c₀ exp(−`decay` × the shear strain slid).
#[derive(Debug, Clone, Copy)]
pub(crate) struct Friction {
    pub coefficient: f64,
    pub cohesion: f64,
    pub decay: f64,
    /// Opening per unit of slip.
    pub dilatancy: f64,
}

impl Friction {
    /// The plastic shear strain, in size, that returns trial stresses to the limit after `slid`.
    pub fn slip(&self, material: Isotropic, slid: f64, normal: f64, shear: f64) -> f64 {
        let modulus = material.shear();
        let relief = modulus + self.coefficient * self.dilatancy * (lame(material) + 2.0 * modulus);
        let cohesion = |slip: f64| self.cohesion * (-self.decay * (slid + slip)).exp();
        let excess =
            |slip: f64| shear.abs() + self.coefficient * normal - relief * slip - cohesion(slip);
        // An open joint sheds all its shear, and no more.
        let mut slip = shear.abs() / modulus;
        if excess(0.0) <= 0.0 {
            return 0.0;
        }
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

impl Mazars {
    pub fn threshold(&self) -> f64 {
        self.tensile_strength / self.elastic.young
    }

    /// The uniaxial compression at which damage starts, since there e = √2 ν |ε|.
    pub fn compressive_onset(&self) -> f64 {
        self.tensile_strength / (SQRT_2 * self.elastic.poisson)
    }

    /// The peak of uniaxial compression, which is at e = 1 / Bc or else at the onset.
    pub fn compressive_strength(&self) -> f64 {
        let (shape, x) = (
            self.compression_shape,
            (self.compression_decay * self.threshold()).min(1.0),
        );
        self.compressive_onset() * (1.0 - shape + shape * (x - 1.0).exp() / x)
    }

    /// With the Bc that gives this strength, which may not be below the onset.
    pub fn calibrated(self, strength: f64) -> Self {
        let with = |compression_decay| Self {
            compression_decay,
            ..self
        };
        let (mut low, mut high) = (0.0, 1.0 / self.threshold());
        for _ in 0..MAX_ITERATIONS {
            let middle = (low + high) / 2.0;
            *if with(middle).compressive_strength() > strength {
                &mut low
            } else {
                &mut high
            } = middle;
        }
        with(high)
    }

    /// The new e and r, from the old e and the principal strains.
    pub fn advance(&self, reach: f64, strain: &Vector3<f64>) -> (f64, f64) {
        let Isotropic { young, poisson } = self.elastic;
        let stress =
            (strain * (2.0 * self.elastic.shear())).add_scalar(lame(self.elastic) * strain.sum());
        let positive = |values: &Vector3<f64>| values.map(|value| value.max(0.0));
        let (stretch, tension, compression) =
            (positive(strain), positive(&stress), positive(&-stress));
        let slight = SLIGHT * tension.max() + f64::MIN_POSITIVE;
        let confinement = (compression.norm() + slight) / (compression.sum() + slight);
        let (start, reach) = (self.threshold(), reach.max(confinement * stretch.norm()));
        if reach <= start {
            return (reach, 1.0);
        }
        let from_tension = (tension * (1.0 + poisson)).add_scalar(-poisson * tension.sum()) / young;
        let weight = (from_tension.dot(&stretch) / stretch.norm_squared().max(f64::MIN_POSITIVE))
            .clamp(0.0, 1.0);
        let cracked = start / reach * (-self.tension_decay * (reach - start)).exp();
        let shape = self.compression_shape;
        let crushed = (1.0 - shape) * start / reach
            + shape * (-self.compression_decay * (reach - start)).exp();
        (
            reach,
            weight * cracked + (1.0 - weight) * crushed.clamp(0.0, 1.0),
        )
    }
}
