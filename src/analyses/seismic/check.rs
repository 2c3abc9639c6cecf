//! The indexes of one curve at each limit state, and the verdict that follows from them.

use schemars::JsonSchema;
use serde::Serialize;

use super::capacity::curve::Curve;
use super::demand::oscillator::{Capacity, Demand, LimitState};
use super::demand::spectrum::Spectrum;
use super::mechanism::higher::HigherMechanism;
use super::options::Wall;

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
    /// If it was taken as held only for want of a period: the least force index that standing free
    /// could give.
    #[serde(skip)]
    pub force_index_if_free: Option<f64>,
    /// A stronger mechanism, higher up, that may yet govern.
    #[serde(skip)]
    pub higher: Option<HigherMechanism>,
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
    pub state: LimitState,
    #[serde(skip)]
    pub spectrum: Spectrum,
    #[serde(skip)]
    pub capacity: Capacity,
    /// As if the mechanism were at ground level.
    #[serde(skip)]
    pub demand: Demand,
}

impl StateResult {
    /// The lesser of the two indexes.
    pub fn least(&self) -> Option<f64> {
        self.force_index
            .into_iter()
            .chain(self.displacement_index)
            .reduce(f64::min)
    }

    fn lower_to(&mut self, other: &Self) {
        lower_index(&mut self.force_index, other.force_index);
        lower_index(&mut self.displacement_index, other.displacement_index);
    }
}

/// Lowers `index` to `other`. If either is `None`, `index` stays as it is.
fn lower_index(index: &mut Option<f64>, other: Option<f64>) {
    if let (Some(index), Some(other)) = (index, other) {
        *index = index.min(other);
    }
}

impl Check {
    /// Whether life safety is met. A failure stands whatever else is in doubt, but a pass does not.
    pub(super) fn verdict(&self) -> Result<bool, NoVerdict> {
        // Only a mechanism above the ground has neither index.
        let least = self.life_safety.least().ok_or(NoVerdict::AboveGround)?;

        // An estimate of the index if the dead loads that have no mass were shaken too. It goes as
        // α0 / e*. Those masses would multiply α0 by 1 − share, and raise e* to 1 at most.
        let with_all_mass = match self.curve.unshaken_share {
            Some(share) => least * (1.0 - share) * self.mass_ratio,
            None => least,
        };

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
