//! The check of a mechanism at ground level, by NTC 2018 and its Circolare of 2019, whose clauses are cited.
//! Lengths are in metres, and accelerations in g.
//!
//! With the weights P that move, their horizontal displacements δ, and that of the control point δC:
//!
//! ```text
//! e* = (ΣPδ)² / (ΣP · ΣPδ²)      Γ* = ΣPδ² / (δC · ΣPδ)      a* = α / (e* CF)      d* = Γ* d
//! ```

use std::f64::consts::{PI, TAU};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::spectrum::Spectrum;

pub(crate) const GRAVITY: f64 = 9.806_65;

/// The single degree of freedom that stands for a mechanism.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Equivalent {
    pub mass_ratio: f64,
    pub participation: f64,
    /// The ΣP, ΣPδ and ΣPδ², for δC = 1, from which each of those came. `None` if it was given.
    pub mass_sums: Option<[f64; 3]>,
    pub participation_sums: Option<[f64; 3]>,
}

impl Equivalent {
    /// From each weight that moves, with its displacement over the control point's.
    pub fn new(weights: &[(f64, f64)]) -> Self {
        let sum = |power: i32| {
            weights
                .iter()
                .map(|(weight, moved)| weight * moved.powi(power))
                .sum::<f64>()
        };
        let sums @ [whole, first, second] = [0, 1, 2].map(sum);
        Self {
            mass_ratio: first * first / (whole * second),
            participation: second / first,
            mass_sums: Some(sums),
            participation_sums: Some(sums),
        }
    }

    pub fn given(mass_ratio: f64, participation: f64) -> Self {
        Self {
            mass_ratio,
            participation,
            mass_sums: None,
            participation_sums: None,
        }
    }

    /// With the participation of another mechanism at the same control point, if that is the lesser.
    pub fn with_participation_of(self, other: Self) -> Self {
        let lesser = if 0.0 < other.participation && other.participation < self.participation {
            other
        } else {
            self
        };
        Self {
            participation: lesser.participation,
            participation_sums: lesser.participation_sums,
            ..self
        }
    }

    /// With the mass ratio of another mechanism, if that is the greater and so the less favourable.
    pub fn with_mass_of(self, other: Self) -> Self {
        let heavier = if other.mass_ratio > self.mass_ratio {
            other
        } else {
            self
        };
        Self {
            mass_ratio: heavier.mass_ratio,
            mass_sums: heavier.mass_sums,
            ..self
        }
    }
}

/// How a wall is shaken before its mechanism starts (C8.7.1.2.1.5).
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Wall {
    /// Joined to its building, so that it moves with the ground.
    Held,
    /// Free to vibrate, as a parapet or a garden wall is, which amplifies the ground's acceleration.
    FreeStanding,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum LimitState {
    Damage,
    LifeSafety,
}

impl LimitState {
    /// The behaviour factor q.
    pub fn behaviour(self) -> f64 {
        if self == Self::Damage { 1.0 } else { 2.0 }
    }

    /// In per cent.
    pub fn damping(self) -> f64 {
        if self == Self::Damage { 5.0 } else { 8.0 }
    }

    /// The period is this times √(d*/a*).
    pub fn period_factor(self) -> f64 {
        if self == Self::Damage { TAU } else { 1.68 * PI }
    }
}

/// What the equivalent system can do at one limit state.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Capacity {
    /// d* and a* at the limit state, if the curve has them.
    pub point: Option<[f64; 2]>,
    /// Replaces the period of that point.
    pub period: Option<f64>,
}

impl Capacity {
    fn period(&self, state: LimitState) -> Option<f64> {
        let [displacement, acceleration] = self
            .point
            .filter(|point| point[0] > 0.0 && point[1] > 0.0)?;
        Some(
            self.period.unwrap_or(
                state.period_factor() * (displacement / (acceleration * GRAVITY)).sqrt(),
            ),
        )
    }
}

/// The equivalent system up to the start of its mechanism.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Oscillator {
    pub wall: Wall,
    /// a₀*, at which the rigid mechanism starts.
    pub activation: f64,
    /// The end of the elastic branch, whose period is T₀.
    pub elastic: Capacity,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Demand {
    /// The acceleration that the wall can take, and the one that it gets.
    pub resisted: f64,
    pub shaking: f64,
    /// T₀, if the curve has an elastic branch.
    pub initial_period: Option<f64>,
    pub force_index: f64,
    pub displacement: Option<SpectralDisplacement>,
    /// For life safety, no less than the force index over q.
    pub displacement_index: Option<f64>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct SpectralDisplacement {
    /// That of the limit state.
    pub period: f64,
    /// The period up to that at which the displacement is greatest, and the spectrum's acceleration there.
    pub worst_period: f64,
    pub acceleration: f64,
    pub demand: f64,
    /// d* over the demand.
    pub ratio: f64,
}

impl Oscillator {
    pub fn against(&self, spectrum: &Spectrum, state: LimitState, capacity: Capacity) -> Demand {
        // A free-standing wall softens from rigid to T₀ as its joints open. With no T₀ it may have any period.
        let initial_period = self.elastic.period(LimitState::Damage);
        let (resisted, shaking) = match self.wall {
            Wall::Held => (
                self.activation,
                spectrum.acceleration(0.0, LimitState::Damage.damping()),
            ),
            Wall::FreeStanding => (
                self.elastic.point.map_or(self.activation, |[_, at_yield]| {
                    at_yield.min(self.activation)
                }),
                spectrum.greatest_acceleration(initial_period.unwrap_or(f64::INFINITY)),
            ),
        };

        // A site's own spectrum may peak on the way from T₀ to the limit state's period (C8.7.1.2.1.8).
        let displacement =
            capacity
                .point
                .zip(capacity.period(state))
                .map(|([reached, _], period)| {
                    let worst_period = spectrum
                        .furthest_period([initial_period.unwrap_or(0.0).min(period), period]);
                    let acceleration = spectrum.acceleration(worst_period, state.damping());
                    let demand = acceleration * GRAVITY * (worst_period / TAU).powi(2);
                    SpectralDisplacement {
                        period,
                        worst_period,
                        acceleration,
                        demand,
                        ratio: reached / demand,
                    }
                });

        // What cannot even start the mechanism cannot bring it down (the same clause).
        let ratio = displacement.map(|found| found.ratio);
        let displacement_index = match state {
            LimitState::Damage => ratio,
            LimitState::LifeSafety => capacity
                .point
                .map(|_| ratio.unwrap_or(0.0).max(resisted / shaking)),
        };
        let force_index = state.behaviour() * resisted / shaking;
        Demand {
            resisted,
            shaking,
            initial_period,
            force_index,
            displacement,
            displacement_index,
        }
    }
}
