//! Judges one curve at each limit state.

use schemars::JsonSchema;
use serde::Serialize;

use super::curve::Curve;
use super::earthquake::spectrum;
use super::higher::Higher;
use super::options::{LEAST_KNOWN, SeismicOptions};
use super::oscillator::{Capacity, Demand, LimitState, Oscillator, Wall};
use super::spectrum::Spectrum;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::base::words::figure;
use crate::structure::build::Model;

/// Why life safety has no verdict.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum NoVerdict {
    /// The mechanism starts above the ground, where the ground's spectrum does not hold.
    AboveGround,
    /// The weakest mechanism would pass, but one higher up is too weak to do without a floor spectrum.
    HigherMechanism,
    /// It would pass, but might not if the dead loads that have no mass were shaken too.
    UnshakenLoad,
    /// A pushover stopped early, so the displacement was not checked.
    Incomplete,
    /// No multiple of the load moves the blocks.
    NoMechanism,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Check {
    /// α0, at which the mechanism starts under Coulomb friction.
    pub multiplier: f64,
    /// e*.
    pub mass_ratio: f64,
    /// Γ*.
    pub participation_factor: f64,
    /// The one that was applied.
    pub confidence_factor: f64,
    /// a0*, in g.
    pub activation_acceleration: f64,
    /// What the wall was taken as.
    pub wall: Wall,
    /// Of the mechanism's lowest point, above `ground_level` or the model's lowest. Absent if the curve was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub height: Option<f64>,
    /// The equivalent system's curve: d*, and a* in g.
    pub capacity_curve: Vec<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub damage: Option<StateResult>,
    pub life_safety: StateResult,
    #[serde(skip)]
    pub curve: Curve,
    /// If it was taken as held only for want of a period: the least force index that standing free could give.
    #[serde(skip)]
    pub if_free: Option<f64>,
    #[serde(skip)]
    pub higher: Option<Higher>,
}

/// Each index is capacity over demand, so that 1 or more passes. Both are null for a mechanism above the ground.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct StateResult {
    pub force_index: Option<f64>,
    /// Null too if the curve does not have the point: its contacts are rigid, or it stopped early.
    pub displacement_index: Option<f64>,
    /// In seconds.
    pub period: Option<f64>,
    #[serde(skip)]
    pub spectrum: Spectrum,
    #[serde(skip)]
    pub capacity: Capacity,
    /// As if the mechanism were at ground level.
    #[serde(skip)]
    pub demand: Demand,
}

impl StateResult {
    pub fn least(&self) -> Option<f64> {
        self.force_index
            .into_iter()
            .chain(self.displacement_index)
            .reduce(f64::min)
    }

    fn lower_to(&mut self, other: &Self) {
        let lower =
            |own: Option<f64>, other: Option<f64>| own.map(|own| own.min(other.unwrap_or(own)));
        self.force_index = lower(self.force_index, other.force_index);
        self.displacement_index = lower(self.displacement_index, other.displacement_index);
    }
}

impl Check {
    pub(super) fn verdict(&self) -> std::result::Result<bool, NoVerdict> {
        let least = self.life_safety.least().ok_or(NoVerdict::AboveGround)?;
        // More mass lowers the multiplier in proportion, and can raise e* to 1 at most.
        let with_all_mass = self
            .curve
            .massless
            .map_or(least, |share| least * (1.0 - share) * self.mass_ratio);
        if least < 1.0 {
            Ok(false)
        } else if self.life_safety.displacement_index.is_none() {
            Err(NoVerdict::Incomplete)
        } else if with_all_mass < 1.0 {
            Err(NoVerdict::UnshakenLoad)
        } else if self.higher.is_some() {
            Err(NoVerdict::HigherMechanism)
        } else {
            Ok(true)
        }
    }

    /// Takes each index of the other way that is lower.
    pub(super) fn lower_to(&mut self, other: &Self) {
        self.life_safety.lower_to(&other.life_safety);
        if let (Some(damage), Some(other)) = (&mut self.damage, &other.damage) {
            damage.lower_to(other);
        }
    }
}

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
        Ok(Self {
            options,
            life_safety: spectrum(&options.life_safety, "life_safety")?,
            damage: options
                .damage
                .as_ref()
                .map(|own| spectrum(own, "damage"))
                .transpose()?,
            confidence_factor: options.confidence_factor,
            metres,
        })
    }

    /// Masonry that cannot crush counts as the least known, however well it was surveyed (C8.7.1.2.1.3).
    pub fn require_crushing(&mut self, job: &mut Job, model: &Model) {
        let crushes = model
            .assembly
            .joints
            .iter()
            .all(|joint| joint.strength.compression.is_finite());
        if !crushes && self.confidence_factor < LEAST_KNOWN {
            job.warn(format!(
                "The confidence factor was raised from {} to {LEAST_KNOWN}, as the Circolare requires where joints \
                 cannot crush. Give joints.compressive_strength to use a lower one.",
                self.confidence_factor
            ));
            self.confidence_factor = LEAST_KNOWN;
        }
    }

    /// The multiplier with which a mechanism whose whole mass takes part just passes under the spectrum's peak.
    pub fn needed_at_the_peak(&self) -> f64 {
        self.life_safety.greatest_acceleration(f64::INFINITY) * self.confidence_factor
            / LimitState::LifeSafety.behaviour()
    }

    /// The multiplier at which no mechanism at ground level is even started, if it is taken as `check` was.
    pub fn harmless(&self, check: &Check) -> f64 {
        let longest_period = if check.wall == Wall::Held {
            0.0
        } else {
            f64::INFINITY
        };
        self.life_safety.greatest_acceleration(longest_period) * self.confidence_factor
    }

    /// Unless the user says, a wall stands free if it has a period of its own and no tie holds it.
    fn wall(&self, curve: &Curve) -> Wall {
        let vibrates =
            self.options.capacity.is_none() && curve.yield_point.is_some() && !curve.is_tied;
        self.options.wall.unwrap_or(if vibrates {
            Wall::FreeStanding
        } else {
            Wall::Held
        })
    }

    pub fn check(&self, job: &mut Job, curve: Curve) -> Check {
        let mass_ratio = curve.equivalent.mass_ratio;
        let participation = curve.equivalent.participation;
        let acceleration = |multiplier: f64| multiplier / (mass_ratio * self.confidence_factor);
        let equivalent = |[displacement, multiplier]: [f64; 2]| {
            [participation * displacement, acceleration(multiplier)]
        };
        let in_metres = |point: [f64; 2]| equivalent([point[0] * self.metres, point[1]]);

        let given = self.options.capacity;
        let damage = Capacity {
            point: curve.yield_point.map(in_metres),
            period: given.and_then(|it| it.damage_period),
        };
        let life_safety = Capacity {
            point: curve
                .ultimate
                .map(|ultimate| in_metres([ultimate.displacement, ultimate.multiplier])),
            period: given.and_then(|it| it.life_safety_period),
        };
        let oscillator = Oscillator {
            wall: self.wall(&curve),
            activation: acceleration(curve.multiplier),
            elastic: damage,
        };

        let is_above_ground = curve
            .elevation
            .is_some_and(|elevation| elevation.is_above_ground);
        let judge = |spectrum: &Spectrum, state: LimitState, capacity: Capacity| {
            let demand = oscillator.against(spectrum, state, capacity);
            StateResult {
                force_index: Some(demand.force_index).filter(|_| !is_above_ground),
                displacement_index: demand.displacement_index.filter(|_| !is_above_ground),
                period: demand.displacement.map(|found| found.period),
                spectrum: spectrum.clone(),
                capacity,
                demand,
            }
        };
        let is_assumed_held =
            self.options.wall.is_none() && oscillator.wall == Wall::Held && !curve.is_tied;
        let free = Oscillator {
            wall: Wall::FreeStanding,
            ..oscillator
        };
        let if_free = free
            .against(&self.life_safety, LimitState::LifeSafety, life_safety)
            .force_index;

        let check = Check {
            higher: None,
            if_free: is_assumed_held.then_some(if_free),
            multiplier: curve.multiplier,
            mass_ratio,
            participation_factor: participation,
            confidence_factor: self.confidence_factor,
            activation_acceleration: oscillator.activation,
            wall: oscillator.wall,
            height: curve.elevation.map(|elevation| elevation.height),
            capacity_curve: curve.points.iter().copied().map(equivalent).collect(),
            damage: self
                .damage
                .as_ref()
                .map(|spectrum| judge(spectrum, LimitState::Damage, damage)),
            life_safety: judge(&self.life_safety, LimitState::LifeSafety, life_safety),
            curve,
        };
        self.warn(job, &check);
        check
    }

    fn warn(&self, job: &mut Job, check: &Check) {
        if check.verdict() == Err(NoVerdict::AboveGround) {
            job.warn(
                "The mechanism starts above the ground, where shaking is stronger, so it needs a floor spectrum. If \
                 the ground is higher than the model's lowest point, give `ground_level`.",
            );
        } else if check.curve.ultimate.is_none() {
            job.warn("The curve did not reach collapse, so life safety has no displacement index.");
        }
        if check.damage.is_some() && check.curve.yield_point.is_none() {
            job.warn(
                "Rigid contacts have no yield displacement, so the damage state has no displacement index. Give \
                 joints.normal_stiffness.",
            );
        }

        for state in check.damage.iter().chain([&check.life_safety]) {
            if let Some(period) = state
                .period
                .filter(|&period| state.spectrum.ends_before(period))
            {
                let period = figure(period, 3);
                job.warn(format!("The table ends before the period of {period} s, so its last acceleration was used."));
            }
        }
    }
}
