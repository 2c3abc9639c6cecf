//! Xie et al. (2021): linear softening with one damage for tension and shear, secant unloading, and a flat cap.
//!
//! ```text
//! |τ| + σ μ ≤ c (1 − w)      −fc (1 − wc) ≤ σ ≤ ft (1 − w)
//! ```
//!
//! The history is w and the greatest closure. The paper's alternating corrections are solved for their fixed point.

use nalgebra::Vector3;

use super::Capability::{Cap, Cycles, Masonry};
use super::parameters::{Bond, bond_and, exceeds};
use super::returning::Trial;
use super::{Built, Fault, Key, Kind, Parameters, PointLaw, State};
use crate::numerics::roots::first_root;

pub(super) const KIND: Kind = Kind {
    name: "xie",
    title: "Xie et al.",
    supports: &[Cycles, Cap, Masonry],
    keys: bond_and![Compression, CrushingEnergy, PeakClosure, Unloading],
    presets: &[
        (
            "eindhoven-low",
            &[82.0, 36.0, 0.25, 0.018, 0.35, 0.125, 0.75, 4.0, 15.0, 0.13],
        ),
        (
            "delft-bed",
            &[
                121.16, 39.31, 0.105, 0.00775, 0.14, 3.0, 0.43, 5.93, 15.0, 0.897,
            ],
        ),
        (
            "delft-head",
            &[
                10.44, 16.36, 0.0035, 0.00078, 0.014, 0.1, 0.43, 8.1, 34.0, 3.308,
            ],
        ),
    ],
    build,
};

struct Xie {
    bond: Bond,
    unloading: f64,
    cap: Option<Envelope>,
}

#[derive(Clone, Copy)]
struct Envelope {
    strength: f64,
    /// The closures at which an elastic joint would crush, at the peak, and at the end.
    closures: [f64; 3],
    /// A, the cube root of the second over the first.
    shape: f64,
}

fn build(given: &Parameters) -> Built {
    let (bond, unloading) = (Bond::bonded(given)?, given.or(Key::Unloading, 0.95));
    let ([kn, ks], remedy) = (
        bond.stiffness,
        "must exceed the elastic energy at the peak; raise it",
    );
    exceeds(
        2.0 * bond.tension_energy * kn,
        bond.tension.powi(2),
        Key::TensionEnergy,
        remedy,
    )?;
    exceeds(
        2.0 * bond.shear_energy * ks,
        bond.cohesion.powi(2),
        Key::ShearEnergy,
        remedy,
    )?;
    exceeds(1.0, unloading, Key::Unloading, "must be less than 1")?;
    let cap = given.compression()?.map(|[strength, _]| -> Result<_, Fault> {
        let (elastic, peak) = (strength / kn, given.positive(Key::PeakClosure)?);
        let shape = (peak / elastic).cbrt();
        let remedy = "must be from 1 to 42 times `compressive_strength` / `normal_stiffness`, for the curve to rise";
        exceeds(shape, 1.0, Key::PeakClosure, remedy)?;
        exceeds(3.5, shape, Key::PeakClosure, remedy)?;
        let spent = elastic / shape.powi(2) + (shape + 1.0) / shape * (peak - elastic);
        let whole = 2.0 * given.positive(Key::CrushingEnergy)? / strength;
        exceeds(whole, spent, Key::CrushingEnergy, "is spent before the peak; raise it, or lower `peak_closure`")?;
        Ok(Envelope { strength, closures: [elastic, peak, peak + (whole - spent)], shape })
    });
    Ok(Box::new(Xie {
        bond,
        unloading,
        cap: cap.transpose()?,
    }))
}

impl Envelope {
    fn pressure(&self, closure: f64) -> f64 {
        let ([elastic, peak, end], a) = (self.closures, self.shape);
        let (x, n) = (closure / elastic, peak / elastic);
        let r = 2.0 * (a - 1.0) / (a * (n - 1.0));
        self.strength
            * match closure {
                _ if x <= 1.0 => {
                    ((a - 2.0) / a + r) * x.powi(3) + ((3.0 - 2.0 * a) / a - r) * x * x + x
                }
                _ if x <= n => 1.0 - (a - 1.0) / a * ((n - x) / (n - 1.0)).powi(2),
                _ => ((end - closure) / (end - peak)).max(0.0),
            }
    }
}

impl Xie {
    /// The openings at which cracking starts, and at which it is complete.
    fn openings(&self) -> [f64; 2] {
        [
            self.bond.tension / self.bond.stiffness[0],
            2.0 * self.bond.tension_energy / self.bond.tension,
        ]
    }

    /// The closure and the pressure at the knee of the way back from the greatest closure.
    fn knee(&self, greatest: f64) -> [f64; 2] {
        let stiffness = self.bond.stiffness[0];
        let pressure = self
            .cap
            .map_or(stiffness * greatest, |cap| cap.pressure(greatest));
        [
            greatest - self.unloading * pressure / stiffness,
            (1.0 - self.unloading) * pressure,
        ]
    }

    fn normal(&self, opening: f64, damage: f64, greatest: f64) -> f64 {
        let [start, end] = self.openings();
        if opening >= 0.0 {
            return opening * self.bond.tension * (1.0 - damage) / (start + damage * (end - start));
        }
        let [closure, pressure] = self.knee(greatest);
        -(pressure * (-opening / closure).min(1.0)
            + self.bond.stiffness[0] * (-opening - closure).max(0.0))
    }

    fn line(&self, damage: f64, normal: f64) -> f64 {
        (self.bond.cohesion * (1.0 - damage) - normal * self.bond.friction).max(0.0)
    }
}

impl PointLaw for Xie {
    fn stiffness(&self) -> [f64; 2] {
        self.bond.stiffness
    }

    fn step(&self, from: &State, jump: Vector3<f64>) -> Option<State> {
        let (mut trial, [start, end]) = (
            Trial::new(self.bond.stiffness, jump - from.plastic),
            self.openings(),
        );
        let (opened, greatest) = (
            from.history[0].max((jump.x - start) / (end - start)),
            from.history[1].max(-jump.x),
        );
        let after = |more: f64| {
            let damage = (opened + more).min(1.0);
            let normal = self.normal(jump.x, damage, greatest);
            (damage, normal, trial.shear.min(self.line(damage, normal)))
        };
        let rate = self.bond.cohesion / (2.0 * self.bond.shear_energy * self.bond.stiffness[1]);
        let lacking = |more: f64| rate * (trial.shear - after(more).2) - more;
        let more = if lacking(0.0) > 0.0 {
            first_root(lacking, lacking(0.0), 1.5 * lacking(0.0))?
        } else {
            0.0
        };
        let damage;
        (damage, trial.normal, trial.shear) = after(more);
        let mut state = trial.settled(jump, [damage, greatest, 0.0, 0.0, 0.0, 0.0]);
        state.plastic.x = 0.0;
        Some(state)
    }

    fn range(&self, state: &State) -> [f64; 2] {
        let [cracked, _, crushed] = self.damage(state);
        [
            self.cap
                .map_or(f64::NEG_INFINITY, |cap| -cap.strength * (1.0 - crushed)),
            self.bond.tension * (1.0 - cracked),
        ]
    }

    fn shear_strength(&self, state: &State, normal: f64) -> f64 {
        self.line(state.history[0], normal)
    }

    fn damage(&self, State { history, .. }: &State) -> [f64; 3] {
        let past_peak = self.cap.filter(|cap| history[1] > cap.closures[1]);
        [
            history[0],
            history[0],
            past_peak.map_or(0.0, |cap| 1.0 - cap.pressure(history[1]) / cap.strength),
        ]
    }

    fn stored(&self, state: &State) -> f64 {
        let ([closure, pressure], now) = (self.knee(state.history[1]), -state.traction.x);
        let normal = match -state.jump.x > closure {
            true => closure * pressure + (pressure + now) * (-state.jump.x - closure),
            false => -now * state.jump.x,
        };
        (normal + state.traction.yz().norm_squared() / self.bond.stiffness[1]) / 2.0
    }
}
