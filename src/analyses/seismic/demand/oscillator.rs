//! The check of a mechanism at ground level, by NTC 2018 and its Circolare of 2019, whose clauses
//! are cited. Lengths are in metres, and accelerations in g.
//!
//! ```text
//! by force          q a0* / (ag S) for a wall that is held, or q ay* / Se(T0) if it stands free
//! by displacement   d* / (Se(T) g T² / 4π²)      with T = k √(d* / (a* g))
//! ```
//!
//! Of the equivalent system, a0* is the acceleration that starts the mechanism, ay* and T0 are the
//! acceleration and the period at the end of the elastic branch, and d* and a* are the point of the
//! limit state. ag S is the ground's acceleration, and Se the spectrum's. The behaviour factor q,
//! the factor k and the damping depend on the limit state.

use std::f64::consts::{PI, TAU};

use super::spectrum::Spectrum;
use crate::analyses::seismic::options::Wall;

pub(crate) const GRAVITY: f64 = 9.806_65;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum LimitState {
    Damage,
    LifeSafety,
}

impl LimitState {
    /// q, by which the force check divides the demand.
    pub fn behaviour_factor(self) -> f64 {
        match self {
            Self::Damage => 1.0,
            Self::LifeSafety => 2.0,
        }
    }

    /// In per cent.
    pub fn damping(self) -> f64 {
        match self {
            Self::Damage => 5.0,
            Self::LifeSafety => 8.0,
        }
    }

    /// k, in the period T = k √(d* / (a* g)).
    pub fn period_factor(self) -> f64 {
        match self {
            Self::Damage => TAU,
            Self::LifeSafety => 1.68 * PI,
        }
    }
}

/// A point of the equivalent system's curve.
#[derive(Debug, Clone, Copy)]
pub(crate) struct EquivalentPoint {
    /// d*.
    pub displacement: f64,
    /// a*.
    pub acceleration: f64,
}

/// What the equivalent system can do at one limit state.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Capacity {
    /// `None` if the curve does not have it.
    pub point: Option<EquivalentPoint>,
    /// Replaces the period of that point.
    pub given_period: Option<f64>,
}

impl Capacity {
    /// The secant period at the point, or the given one. `None` unless there is a point, with d*
    /// and a* both above zero.
    fn period(&self, state: LimitState) -> Option<f64> {
        let EquivalentPoint {
            displacement,
            acceleration,
        } = self.point?;
        let has_period = displacement > 0.0 && acceleration > 0.0;
        let of_point = state.period_factor() * (displacement / (acceleration * GRAVITY)).sqrt();
        has_period.then_some(self.given_period.unwrap_or(of_point))
    }
}

/// The equivalent system up to the start of its mechanism.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Oscillator {
    pub wall: Wall,
    /// a0*, at which the rigid mechanism starts.
    pub activation: f64,
    /// The end of the elastic branch, whose period is T0.
    pub elastic: Capacity,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Demand {
    /// The acceleration that the wall can take.
    pub resisted: f64,
    /// The one that it gets.
    pub shaking: f64,
    /// T0, if the curve has an elastic branch.
    pub initial_period: Option<f64>,
    pub force_index: f64,
    pub displacement: Option<DisplacementDemand>,
    /// For life safety, no less than the force index over q.
    pub displacement_index: Option<f64>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct DisplacementDemand {
    /// That of the limit state.
    pub period: f64,
    /// The period up to that at which the displacement is greatest.
    pub worst_period: f64,
    /// The spectrum's acceleration there.
    pub acceleration: f64,
    pub demand: f64,
    /// d* over the demand.
    pub ratio: f64,
}

/// Se g T² / 4π².
pub(crate) fn spectral_displacement(acceleration: f64, period: f64) -> f64 {
    acceleration * GRAVITY * (period / TAU).powi(2)
}

impl Oscillator {
    pub fn demand(&self, spectrum: &Spectrum, state: LimitState, capacity: Capacity) -> Demand {
        let resisted = self.resisted_acceleration();
        let shaking = self.shaking(spectrum);
        let displacement = self.displacement_demand(spectrum, state, capacity);

        // An earthquake that cannot even start the mechanism cannot bring it down (C8.7.1.2.1.8).
        // So the index is at least `resisted / shaking`, even at a point that has no period.
        let mut displacement_index = displacement.map(|found| found.ratio);
        if state == LimitState::LifeSafety && capacity.point.is_some() {
            displacement_index = Some(displacement_index.unwrap_or(0.0).max(resisted / shaking));
        }

        Demand {
            resisted,
            shaking,
            initial_period: self.initial_period(),
            force_index: state.behaviour_factor() * resisted / shaking,
            displacement,
            displacement_index,
        }
    }

    /// T0.
    fn initial_period(&self) -> Option<f64> {
        self.elastic.period(LimitState::Damage)
    }

    /// a0*, or the lesser of that and ay* for a wall that stands free on elastic joints.
    fn resisted_acceleration(&self) -> f64 {
        match (self.wall, self.elastic.point) {
            (Wall::FreeStanding, Some(at_yield)) => at_yield.acceleration.min(self.activation),
            _ => self.activation,
        }
    }

    /// The acceleration that the wall gets. A held wall gets the ground's. The period of a
    /// free-standing one grows from 0 to T0 as its joints open, so it gets the spectrum's greatest
    /// in that range. With no T0 it may have any period.
    fn shaking(&self, spectrum: &Spectrum) -> f64 {
        let longest_period = self.initial_period().unwrap_or(f64::INFINITY);
        match self.wall {
            Wall::Held => spectrum.ground_acceleration(),
            Wall::FreeStanding => spectrum.greatest_acceleration(longest_period),
        }
    }

    /// `None` if the limit state has no period.
    fn displacement_demand(
        &self,
        spectrum: &Spectrum,
        state: LimitState,
        capacity: Capacity,
    ) -> Option<DisplacementDemand> {
        let point = capacity.point?;
        let period = capacity.period(state)?;

        // A site's own spectrum may peak on the way from T0 to that period (C8.7.1.2.1.8).
        let shortest = self.initial_period().unwrap_or(0.0).min(period);
        let worst_period = spectrum.period_of_greatest_displacement(shortest, period);
        let acceleration = spectrum.acceleration(worst_period, state.damping());
        let demand = spectral_displacement(acceleration, worst_period);

        Some(DisplacementDemand {
            period,
            worst_period,
            acceleration,
            demand,
            ratio: point.displacement / demand,
        })
    }
}
