//! Yuen et al.: one hyperbola that shrinks with the work of fracture, while friction and dilatancy wear away.
//!
//! ```text
//! F = √(α² + τ²) + σ μ − β      β, α = S (c² / (ft μ) ± ft μ) / 2      S = 1 − wI / GI − wII / GII
//! ```
//!
//! The history is wI, wII, the work wIII that wears the friction, the opening that closes again, and the share of
//! the stiffness in tension that is lost. Slip is wholly plastic: the paper's switch of the shear stiffness at σ = 0
//! would make τ jump.

use nalgebra::Vector3;

use super::Capability::{Cycles, Dilatancy, Masonry, TwoShears};
use super::parameters::{Bond, at_least, bond_and, require};
use super::returning::{Hyperbola, SLACK, Trial};
use super::{Built, Key, Kind, Parameters, PointLaw, State};
use crate::numerics::roots::first_root;

#[rustfmt::skip]
pub(super) const KIND: Kind = Kind {
    name: "yuen",
    title: "Yuen et al.",
    supports: &[Cycles, Dilatancy, TwoShears, Masonry],
    keys: bond_and![ResidualFriction, Dilatancy, FrictionDecay, DilatancyDecay, CrackRatio],
    presets: &[
        ("couplet-low", &[209.9, 87.4, 0.62, 0.00458, 0.88, 0.071, 0.868_368, 0.75, 0.525, 10547.4, 15836.0]),
        ("couplet-mid", &[209.9, 87.4, 0.62, 0.00458, 0.88, 0.123, 0.868_368, 0.75, 0.525, 1217.7, 1828.3]),
        ("couplet-high", &[209.9, 87.4, 0.62, 0.00458, 0.88, 0.188, 0.868_368, 0.75, 0.525, 398.3, 598.1]),
        ("atkinson", &[471.4, 196.4, 0.085, 0.0242, 0.128, 0.1933, 0.707, 0.693, 0.0095, 50.4, 367.96]),
        ("almeida-m15", &[741.1, 308.8, 1.78, 0.01209, 2.67, 0.121, 0.8391, 0.6249, 0.1405, 511.9, 856.1]),
        ("almeida-m34", &[750.5, 312.7, 0.91, 0.00293, 1.37, 0.02925, 0.8391, 0.6249, 0.1405, 2944.5, 4923.8]),
    ],
    build,
};

struct Yuen {
    bond: Bond,
    residual_friction: f64,
    dilatancy: f64,
    /// For friction and for dilatancy.
    decay: [f64; 2],
    crack_ratio: f64,
}

fn build(given: &Parameters) -> Built {
    let bond = Bond::bonded(given)?;
    let residual_friction = given.or(Key::ResidualFriction, bond.friction);
    let remedy = "must be greater than 0, and at most `friction`";
    require(residual_friction > 0.0, Key::ResidualFriction, remedy)?;
    at_least(
        bond.friction,
        residual_friction,
        Key::ResidualFriction,
        remedy,
    )?;
    let decay = [Key::FrictionDecay, Key::DilatancyDecay].map(|key| given.or(key, 0.0));
    let (dilatancy, crack_ratio) = (
        given.or(Key::Dilatancy, 0.0),
        given.or(Key::CrackRatio, 10.0),
    );
    Ok(Box::new(Yuen {
        bond,
        residual_friction,
        dilatancy,
        decay,
        crack_ratio,
    }))
}

impl Yuen {
    fn left(&self, history: &[f64; 6]) -> f64 {
        (1.0 - history[0] / self.bond.tension_energy - history[1] / self.bond.shear_energy).max(0.0)
    }

    fn friction(&self, wear: f64) -> f64 {
        self.residual_friction
            + (self.bond.friction - self.residual_friction) * (-self.decay[0] * wear).exp()
    }

    fn surface(&self, history: &[f64; 6]) -> Hyperbola {
        let (left, slope) = (self.left(history), self.friction(history[2]));
        let cohesion = left
            * (self.bond.cohesion.powi(2) / (self.bond.tension * slope)
                + self.bond.tension * slope)
            / 2.0;
        Hyperbola {
            cohesion,
            slope,
            apex: left * self.bond.tension,
        }
    }
}

impl PointLaw for Yuen {
    fn stiffness(&self) -> [f64; 2] {
        self.bond.stiffness
    }

    fn step(&self, from: &State, jump: Vector3<f64>) -> Option<State> {
        let ([kn, ks], [.., wear, crack, lost, _]) = (self.bond.stiffness, from.history);
        let (mut trial, gap) = (
            Trial::new([kn, ks], jump - from.plastic),
            jump.x - from.plastic.x,
        );
        trial.normal = if gap > 0.0 {
            kn * (gap - crack).max((1.0 - lost) * gap)
        } else {
            trial.normal
        };
        let (dilatancy, spare) = (
            self.dilatancy * (-self.decay[1] * wear).exp(),
            self.friction(wear) - self.residual_friction,
        );
        // It slips until no shear is left, and then only opens.
        let after = |travel: f64| {
            let slip = travel.min(trial.shear / ks);
            let opening =
                (dilatancy * slip + travel - slip).min((dilatancy * slip).max(trial.normal / kn));
            let (mut to, mut history) = (trial.flow(opening, slip).to, from.history);
            to.normal = to.normal.max((kn * (gap - opening)).min(0.0));
            let (pressure, decay) = ((-to.normal).max(0.0), self.decay[0].max(1e-12));
            history[0] += to.normal.max(0.0) * opening;
            history[2] += (decay * pressure * spare * slip).ln_1p() / decay;
            history[1] += (to.shear - pressure * self.friction(history[2])).max(0.0) * slip;
            (to, history, opening)
        };
        let excess = |travel: f64| {
            let (to, history, _) = after(travel);
            self.surface(&history).excess(&to)
        };
        let first = excess(0.0);
        let travel = if first > SLACK {
            first_root(excess, first, first / (kn + ks))?
        } else {
            0.0
        };
        let (to, history, opening) = after(travel);
        let mut state = to.settled(jump, history);
        if to.normal >= 0.0 {
            state.plastic.x = from.plastic.x + opening / (1.0 + self.crack_ratio);
            let gap = jump.x - state.plastic.x;
            if opening > 0.0 && gap > 0.0 {
                state.history[3] = crack.max(gap - to.normal / kn);
                state.history[4] = 1.0 - to.normal / (kn * gap);
            }
        }
        Some(state)
    }

    fn range(&self, state: &State) -> [f64; 2] {
        [f64::NEG_INFINITY, self.surface(&state.history).apex]
    }

    fn shear_strength(&self, state: &State, normal: f64) -> f64 {
        self.surface(&state.history).height(normal)
    }

    fn damage(&self, state: &State) -> [f64; 3] {
        let lost = 1.0 - self.left(&state.history);
        [lost, lost, 0.0]
    }
}
