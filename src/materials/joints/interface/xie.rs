//! Xie et al. (2021): linear softening with one damage w for tension and shear, secant unloading,
//! and a flat cap.
//!
//! ```text
//! cut-off   σ ≤ ft (1 − w)             w ≥ (un − ft / kn) / (2 GI / ft − ft / kn)
//! line      τ + σ μ ≤ c (1 − w)        flow: slip alone, which adds c dups / 2 GII to w
//! cap       −σ ≤ p(greatest closure)
//! ```
//!
//! Only slip is plastic: the normal traction is a function of the opening and the history. A crack
//! unloads along its secant. Compression unloads at kn by the share λ of its pressure, and then
//! heads for the origin. The paper's alternating corrections are solved for their fixed point.

use nalgebra::Vector3;

use super::bond::Bond;
use super::history::history;
use super::key::Key;
use super::kind::Capability::{Cap, Cycles, Masonry};
use super::kind::Kind;
use super::law::{Damage, NormalRange, PointLaw, State, Stiffness};
use super::parameters::{Fault, Parameters, require_above};
use super::presets;
use super::traction::Traction;
use crate::numerics::roots::first_root;

/// λ, as the paper takes it.
const DEFAULT_UNLOADING: f64 = 0.95;
/// With A above about this, the cubic part of the envelope no longer rises all the way.
const MAX_SHAPE: f64 = 3.5;
/// Damage calls for more slip, and so for more damage. The search for w starts this many times as
/// far out as the slip at the old strength would take it.
const GUESS_FACTOR: f64 = 1.5;

pub(super) const KIND: Kind = Kind {
    name: "xie",
    title: "Xie et al.",
    supports: &[Cycles, Cap, Masonry],
    keys: &[
        Key::NormalStiffness,
        Key::ShearStiffness,
        Key::Tension,
        Key::TensionEnergy,
        Key::Cohesion,
        Key::ShearEnergy,
        Key::Friction,
        Key::Compression,
        Key::CrushingEnergy,
        Key::PeakClosure,
        Key::Unloading,
    ],
    presets: presets::xie::PRESETS,
    build,
};

struct Xie {
    bond: Bond,
    /// λ.
    unloading: f64,
    cap: Option<CompressionEnvelope>,
}

/// The pressure p against the closure d on first loading. With x = kn d / fc, which is n at the
/// peak:
///
/// ```text
/// x ≤ 1:   p / fc = ((A − 2) / A + r) x³ + ((3 − 2A) / A − r) x² + x
/// x ≤ n:   p / fc = 1 − ((A − 1) / A) ((n − x) / (n − 1))²
/// ```
///
/// where A = ∛n and r = 2 (A − 1) / (A (n − 1)). From the peak it falls along a straight line to 0.
#[derive(Clone, Copy)]
struct CompressionEnvelope {
    /// fc.
    strength: f64,
    /// fc / kn, at which an elastic joint would crush.
    elastic_closure: f64,
    peak_closure: f64,
    /// Where no strength is left.
    final_closure: f64,
    /// A, the cube root of n.
    shape: f64,
}

history! {
    struct History {
        /// w.
        damage: f64,
        greatest_closure: f64,
    }
}

/// Where the way back from the greatest closure turns from the slope kn towards the origin.
struct Knee {
    closure: f64,
    pressure: f64,
}

fn build(given: &Parameters) -> Result<Box<dyn PointLaw>, Fault> {
    let bond = Bond::mortared(given)?;
    let Stiffness {
        normal: kn,
        shear: ks,
    } = bond.stiffness;

    // GI must exceed ft² / 2kn, and GII c² / 2ks. With less energy, a straight softening branch
    // would have to snap back.
    let remedy = "must exceed the elastic energy at the peak; raise it";
    require_above(
        2.0 * bond.tension_energy * kn,
        bond.tensile_strength.powi(2),
        Key::TensionEnergy,
        remedy,
    )?;
    require_above(
        2.0 * bond.shear_energy * ks,
        bond.cohesion.powi(2),
        Key::ShearEnergy,
        remedy,
    )?;

    let unloading = given.get_or(Key::Unloading, DEFAULT_UNLOADING);
    require_above(1.0, unloading, Key::Unloading, "must be less than 1")?;

    let compression = given.compressive_strength()?;
    let cap = compression.map(|strength| CompressionEnvelope::new(given, strength.peak, kn));
    Ok(Box::new(Xie {
        bond,
        unloading,
        cap: cap.transpose()?,
    }))
}

impl CompressionEnvelope {
    fn new(given: &Parameters, strength: f64, kn: f64) -> Result<Self, Fault> {
        let elastic_closure = strength / kn;
        let peak_closure = given.positive(Key::PeakClosure)?;
        let shape = (peak_closure / elastic_closure).cbrt();
        let remedy = "must be from 1 to 42 times `compressive_strength` / `normal_stiffness`, for \
                      the curve to rise";
        require_above(shape, 1.0, Key::PeakClosure, remedy)?;
        require_above(MAX_SHAPE, shape, Key::PeakClosure, remedy)?;

        // Each area is written as the base of a triangle of height fc, which is 2 × area / fc. Gc
        // less the paper's estimate of the area up to the peak is the triangle under the falling
        // line, so the difference of the bases is the closure over which it falls.
        let rising_base = elastic_closure / shape.powi(2)
            + (shape + 1.0) / shape * (peak_closure - elastic_closure);
        let whole_base = 2.0 * given.positive(Key::CrushingEnergy)? / strength;
        let remedy = "is spent before the peak; raise it, or lower `peak_closure`";
        require_above(whole_base, rising_base, Key::CrushingEnergy, remedy)?;

        Ok(Self {
            strength,
            elastic_closure,
            peak_closure,
            final_closure: peak_closure + (whole_base - rising_base),
            shape,
        })
    }

    fn pressure(&self, closure: f64) -> f64 {
        let a = self.shape;
        let x = closure / self.elastic_closure;
        let n = self.peak_closure / self.elastic_closure;

        let share_of_strength = if x <= 1.0 {
            let r = 2.0 * (a - 1.0) / (a * (n - 1.0));
            ((a - 2.0) / a + r) * x.powi(3) + ((3.0 - 2.0 * a) / a - r) * x * x + x
        } else if x <= n {
            1.0 - (a - 1.0) / a * ((n - x) / (n - 1.0)).powi(2)
        } else {
            ((self.final_closure - closure) / (self.final_closure - self.peak_closure)).max(0.0)
        };
        self.strength * share_of_strength
    }

    /// The share of fc that is lost.
    fn damage(&self, greatest_closure: f64) -> f64 {
        if greatest_closure > self.peak_closure {
            1.0 - self.pressure(greatest_closure) / self.strength
        } else {
            0.0
        }
    }
}

impl Xie {
    /// The opening at which cracking starts.
    fn onset_opening(&self) -> f64 {
        self.bond.tensile_strength / self.bond.stiffness.normal
    }

    /// The further opening over which the tensile strength falls to 0.
    fn softening_span(&self) -> f64 {
        2.0 * self.bond.tension_energy / self.bond.tensile_strength - self.onset_opening()
    }

    /// From the pressure p at the greatest closure, the joint unloads at kn by λ p to reach the
    /// knee.
    fn knee(&self, greatest_closure: f64) -> Knee {
        let kn = self.bond.stiffness.normal;
        let pressure = match &self.cap {
            Some(cap) => cap.pressure(greatest_closure),
            None => kn * greatest_closure,
        };
        Knee {
            closure: greatest_closure - self.unloading * pressure / kn,
            pressure: (1.0 - self.unloading) * pressure,
        }
    }

    fn normal_traction(&self, opening: f64, history: History) -> f64 {
        // Tension follows the secant to the point of the softening line that has this damage.
        if opening >= 0.0 {
            let opening_on_line = self.onset_opening() + history.damage * self.softening_span();
            return opening * self.bond.tensile_strength * (1.0 - history.damage) / opening_on_line;
        }

        // Compression follows the line from the origin to the knee, and the slope kn from there. On
        // first loading this closure is the greatest, so that ends on the envelope.
        let closure = -opening;
        let knee = self.knee(history.greatest_closure);
        let up_to_knee = knee.pressure * (closure / knee.closure).min(1.0);
        let beyond_knee = self.bond.stiffness.normal * (closure - knee.closure).max(0.0);
        -(up_to_knee + beyond_knee)
    }

    fn coulomb_strength(&self, damage: f64, normal: f64) -> f64 {
        (self.bond.cohesion * (1.0 - damage) - normal * self.bond.friction).max(0.0)
    }

    /// The traction if the step ends with this history: σ from the opening, and the trial's τ cut
    /// down to Coulomb's line.
    fn returned(&self, mut trial: Traction, opening: f64, history: History) -> Traction {
        trial.normal = self.normal_traction(opening, history);
        trial.shear = trial
            .shear
            .min(self.coulomb_strength(history.damage, trial.normal));
        trial
    }
}

impl History {
    fn damaged_by(self, growth: f64) -> Self {
        Self {
            damage: (self.damage + growth).min(1.0),
            ..self
        }
    }
}

impl PointLaw for Xie {
    fn elastic_stiffness(&self) -> Stiffness {
        self.bond.stiffness
    }

    fn step(&self, from: &State, jump: Vector3<f64>) -> Option<State> {
        let trial = Traction::elastic(self.bond.stiffness, jump - from.plastic);

        // The opening sets the least damage, and the closure moves along the envelope.
        let before = History::from(from.history);
        let cracked = (jump.x - self.onset_opening()) / self.softening_span();
        let opened = History {
            damage: before.damage.max(cracked),
            greatest_closure: before.greatest_closure.max(-jump.x),
        };

        // Shear Δτ beyond the line is shed by a slip of Δτ / ks, which adds c Δτ / (2 GII ks) to w.
        // That lowers the line and sheds more, so solve for the growth of w at which the two agree.
        let damage_per_shear =
            self.bond.cohesion / (2.0 * self.bond.shear_energy * self.bond.stiffness.shear);
        let residual = |growth: f64| {
            let traction = self.returned(trial, jump.x, opened.damaged_by(growth));
            damage_per_shear * (trial.shear - traction.shear) - growth
        };
        let explicit_growth = residual(0.0);
        let growth = if explicit_growth > 0.0 {
            first_root(residual, explicit_growth, GUESS_FACTOR * explicit_growth)?
        } else {
            0.0
        };

        // Unloading leaves slip, but no opening or closure.
        let history = opened.damaged_by(growth);
        let mut state = self
            .returned(trial, jump.x, history)
            .to_state(jump, history);
        state.plastic.x = 0.0;
        Some(state)
    }

    fn normal_range(&self, state: &State) -> NormalRange {
        let lost = self.strength_lost(state);
        NormalRange {
            min: self.cap.map_or(f64::NEG_INFINITY, |cap| {
                -cap.strength * (1.0 - lost.compression)
            }),
            max: self.bond.tensile_strength * (1.0 - lost.tension),
        }
    }

    fn shear_strength(&self, state: &State, normal: f64) -> f64 {
        self.coulomb_strength(History::from(state.history).damage, normal)
    }

    fn strength_lost(&self, state: &State) -> Damage {
        let history = History::from(state.history);
        Damage {
            tension: history.damage,
            cohesion: history.damage,
            compression: self
                .cap
                .map_or(0.0, |cap| cap.damage(history.greatest_closure)),
        }
    }

    fn stored(&self, state: &State) -> f64 {
        let knee = self.knee(History::from(state.history).greatest_closure);
        let closure = -state.jump.x;
        let pressure = -state.traction.x;

        // The area under the unloading path is a triangle up to the knee, and a trapezium beyond
        // it. In tension it is the triangle under the secant.
        let twice_normal = if closure > knee.closure {
            knee.closure * knee.pressure + (knee.pressure + pressure) * (closure - knee.closure)
        } else {
            pressure * closure
        };
        let twice_shear = state.traction.yz().norm_squared() / self.bond.stiffness.shear;
        (twice_normal + twice_shear) / 2.0
    }
}
