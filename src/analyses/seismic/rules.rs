//! Judges one capacity curve at each limit state.

use super::capacity::curve::{CapacityPoint, Curve};
use super::check::{Check, NoVerdict, StateResult};
use super::demand::oscillator::{Capacity, EquivalentPoint, LimitState, Oscillator};
use super::demand::spectrum::Spectrum;
use super::options::{LEAST_KNOWN, SeismicOptions, Wall};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::base::words::figure;
use crate::structure::build::Model;

/// What a curve is held to.
pub(super) struct Rules<'a> {
    options: &'a SeismicOptions,
    life_safety: Spectrum,
    damage: Option<Spectrum>,
    confidence_factor: f64,
    /// The document's unit of length in metres.
    metres: f64,
}

impl<'a> Rules<'a> {
    pub fn new(options: &'a SeismicOptions, metres: f64) -> Result<Self> {
        let damage = options
            .damage
            .as_ref()
            .map(|earthquake| Spectrum::new(earthquake, "damage"));
        Ok(Self {
            options,
            life_safety: Spectrum::new(&options.life_safety, "life_safety")?,
            damage: damage.transpose()?,
            confidence_factor: options.confidence_factor,
            metres,
        })
    }

    /// Unless every joint has a compressive strength, the confidence factor is at least that of the
    /// lowest level of knowledge, however well the masonry was surveyed (C8.7.1.2.1.3).
    pub fn raise_confidence_factor(&mut self, job: &mut Job, model: &Model) {
        let crushes = model
            .assembly
            .joints
            .iter()
            .all(|joint| joint.strength.compression.is_finite());
        if !crushes && self.confidence_factor < LEAST_KNOWN {
            job.warn(format!(
                "The confidence factor was raised from {} to {LEAST_KNOWN}, as the Circolare \
                 requires where joints cannot crush. Give joints.compressive_strength to use a \
                 lower one.",
                self.confidence_factor
            ));
            self.confidence_factor = LEAST_KNOWN;
        }
    }

    /// The multiplier with which a mechanism whose whole mass takes part (e* = 1) just passes by
    /// force under the spectrum's peak Se. From q α / CF = Se, it is Se CF / q.
    pub fn multiplier_needed_at_peak(&self) -> f64 {
        self.life_safety.greatest_acceleration(f64::INFINITY) * self.confidence_factor
            / LimitState::LifeSafety.behaviour_factor()
    }

    /// The multiplier from which no mechanism at ground level is even started, in this kind of
    /// wall. Since e* ≤ 1, a0* is at least α / CF, so this is CF times the acceleration that the
    /// wall gets.
    pub fn harmless_multiplier(&self, wall: Wall) -> f64 {
        // A held wall moves with the ground, and one that stands free may have any period.
        let longest_period = match wall {
            Wall::Held => 0.0,
            Wall::FreeStanding => f64::INFINITY,
        };
        self.life_safety.greatest_acceleration(longest_period) * self.confidence_factor
    }

    /// Unless the user says, a wall stands free if it has an elastic branch, and so a period of its
    /// own, and no tie holds it. A curve that was given is taken as that of a held wall.
    fn wall(&self, curve: &Curve) -> Wall {
        let vibrates =
            self.options.capacity.is_none() && curve.yield_point.is_some() && !curve.is_tied;
        self.options.wall.unwrap_or(if vibrates {
            Wall::FreeStanding
        } else {
            Wall::Held
        })
    }

    /// a* = α / (e* CF).
    fn acceleration(&self, curve: &Curve, multiplier: f64) -> f64 {
        multiplier / (curve.equivalent.mass_ratio * self.confidence_factor)
    }

    /// The equivalent system's curve, with d* in the document's unit.
    fn equivalent_curve(&self, curve: &Curve) -> Vec<[f64; 2]> {
        let equivalent = |point: &CapacityPoint| {
            let displacement = curve.equivalent.participation * point.displacement;
            [displacement, self.acceleration(curve, point.multiplier)]
        };
        curve.points.iter().map(equivalent).collect()
    }

    /// The equivalent system at one limit state, with d* in metres.
    fn capacity(&self, curve: &Curve, state: LimitState) -> Capacity {
        let point = match state {
            LimitState::Damage => curve.yield_point,
            LimitState::LifeSafety => curve.ultimate.map(|ultimate| ultimate.point),
        };
        let given_period = self.options.capacity.and_then(|given| match state {
            LimitState::Damage => given.damage_period,
            LimitState::LifeSafety => given.life_safety_period,
        });

        let point = point.map(|point| EquivalentPoint {
            displacement: curve.equivalent.participation * (point.displacement * self.metres),
            acceleration: self.acceleration(curve, point.multiplier),
        });
        Capacity {
            point,
            given_period,
        }
    }

    fn oscillator(&self, curve: &Curve, wall: Wall) -> Oscillator {
        Oscillator {
            wall,
            activation: self.acceleration(curve, curve.multiplier),
            elastic: self.capacity(curve, LimitState::Damage),
        }
    }

    /// The indexes of a curve at one limit state, whose earthquake has this spectrum.
    fn judge(
        &self,
        curve: &Curve,
        wall: Wall,
        state: LimitState,
        spectrum: &Spectrum,
    ) -> StateResult {
        let capacity = self.capacity(curve, state);
        let demand = self
            .oscillator(curve, wall)
            .demand(spectrum, state, capacity);
        let mut judged = StateResult {
            force_index: Some(demand.force_index),
            displacement_index: demand.displacement_index,
            period: demand.displacement.map(|found| found.period),
            state,
            spectrum: spectrum.clone(),
            capacity,
            demand,
        };

        // The ground's spectrum does not hold above the ground.
        if curve
            .elevation
            .is_some_and(|elevation| elevation.is_above_ground)
        {
            judged.force_index = None;
            judged.displacement_index = None;
        }
        judged
    }

    pub fn check(&self, job: &mut Job, curve: Curve) -> Check {
        let wall = self.wall(&curve);
        let life_safety_as =
            |wall| self.judge(&curve, wall, LimitState::LifeSafety, &self.life_safety);
        let life_safety = life_safety_as(wall);
        let damage = self
            .damage
            .as_ref()
            .map(|spectrum| self.judge(&curve, wall, LimitState::Damage, spectrum));

        // To take a wall as held is not the cautious choice, so the other is worked out too.
        let is_assumed_held = self.options.wall.is_none() && wall == Wall::Held && !curve.is_tied;
        let if_free = is_assumed_held.then(|| life_safety_as(Wall::FreeStanding));

        let check = Check {
            multiplier: curve.multiplier,
            mass_ratio: curve.equivalent.mass_ratio,
            participation_factor: curve.equivalent.participation,
            confidence_factor: self.confidence_factor,
            activation_acceleration: self.acceleration(&curve, curve.multiplier),
            wall,
            height: curve.elevation.map(|elevation| elevation.height),
            capacity_curve: self.equivalent_curve(&curve),
            damage,
            life_safety,
            curve,
            force_index_if_free: if_free.map(|judged| judged.demand.force_index),
            higher: None,
        };
        warn_of_missing_indexes(job, &check);
        warn_of_short_tables(job, &check);
        check
    }
}

fn warn_of_missing_indexes(job: &mut Job, check: &Check) {
    if check.verdict() == Err(NoVerdict::AboveGround) {
        job.warn(
            "The mechanism starts above the ground, where shaking is stronger, so it needs a \
             floor spectrum. If the ground is higher than the model's lowest point, give \
             `ground_level`.",
        );
    } else if check.curve.ultimate.is_none() {
        job.warn("The curve did not reach collapse, so life safety has no displacement index.");
    }

    if check.damage.is_some() && check.curve.yield_point.is_none() {
        job.warn(
            "Rigid contacts have no yield displacement, so the damage state has no displacement \
             index. Give joints.normal_stiffness.",
        );
    }
}

fn warn_of_short_tables(job: &mut Job, check: &Check) {
    for judged in check.damage.iter().chain([&check.life_safety]) {
        if let Some(period) = judged.period
            && judged.spectrum.ends_before(period)
        {
            job.warn(format!(
                "The table ends before the period of {} s, so its last acceleration was used.",
                figure(period, 3)
            ));
        }
    }
}
