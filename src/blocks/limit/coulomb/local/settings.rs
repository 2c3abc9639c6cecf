//! The starts of the search, and its settings that differ between the plane and space.
//!
//! In space, friction cones make each turn slower and minima more numerous, so descents are rougher
//! and are given up sooner.

use super::noise::Grain;
use crate::blocks::mechanics::Dimension;

/// One try at a lower state.
#[derive(Debug, Clone, Copy)]
pub(super) enum Start {
    /// A high penalty ρ keeps near states of collapse, and a low one ranges further.
    Descent { origin: Origin, penalty: f64 },
    /// The end of another central path, whose forces are drawn towards `pressure` times their
    /// typical size. That is a state already, with no descent.
    CentralPath { pressure: f64 },
}

/// Where a descent takes its forces from. A `spread` is that of the logarithm of its noise.
#[derive(Debug, Clone, Copy)]
pub(super) enum Origin {
    /// The best state so far.
    Best,
    /// The same with less friction in a random patch.
    Patch,
    /// The same, annealed.
    NearBest { spread: f64, grain: Grain },
    /// The associative forces, annealed.
    Associative { spread: f64 },
    /// The forces that press the joints least, at noisy prices.
    Loosest { spread: f64, grain: Grain },
    /// Part of the way along a central path that keeps the joints loose.
    LoosePath { spread: f64 },
}

/// Work is counted in iterations, and its limits are those at an effort of 1.
pub(crate) struct Settings {
    /// The starts that are made once, and those that are then made in rotation.
    pub(super) opening_starts: &'static [Start],
    pub(super) rotating_starts: &'static [Start],
    /// Whether penalties grow with the structure, and with descents that end too low.
    pub(super) adapts_penalties: bool,

    /// The accuracy of a descent's first turn.
    pub(super) first_accuracy: f64,
    /// A turn that gains less than this share has stalled, so ρ is raised.
    pub(super) stalled_gain: f64,
    /// A descent is dropped once this many more turns at its present rate could not beat the best.
    pub(super) look_ahead: f64,
    /// Whether a small gap closes in one turn, as it does if friction is linear. On a cone it takes
    /// a few.
    pub(super) closes_small_gaps_at_once: bool,

    /// A chain ends after this much work in all.
    pub(super) max_work: f64,
    /// Or after this much divided by the number of joints, which keeps the time to a few seconds.
    pub(super) max_work_times_joints: f64,
    /// Or after this much with no gain, for each loop of joints, but no less than the minimum.
    pub(super) patience_per_loop: f64,
    pub(super) min_patience: f64,
    /// A model of fewer joints than this gets more work in inverse proportion, up to the greatest
    /// factor. In space it has as many separate low states as a large one, and its work is cheap.
    pub(super) small_model_joints: f64,
    pub(super) max_small_model_factor: f64,

    /// A central path through more joints than this can have too many turning points to follow to
    /// its end.
    pub(super) max_central_path_joints: usize,
    /// On more joints than this the load path would take too long.
    pub max_load_path_joints: f64,
}

impl Settings {
    pub const fn of<const D: usize>() -> &'static Self {
        match Dimension::of::<D>() {
            Dimension::Plane => &IN_THE_PLANE,
            Dimension::Space => &IN_SPACE,
        }
    }
}

impl Origin {
    pub const fn at_penalty(self, penalty: f64) -> Start {
        Start::Descent {
            origin: self,
            penalty,
        }
    }
}

#[rustfmt::skip]
const IN_THE_PLANE: Settings = Settings {
    opening_starts: &[
        Origin::Best.at_penalty(12.0),
        Origin::Best.at_penalty(2.0),
    ],
    rotating_starts: &[
        Origin::LoosePath { spread: 1.0 }.at_penalty(4.0),
        Origin::Patch.at_penalty(4.0),
        Origin::NearBest { spread: 1.5, grain: Grain::Fine }.at_penalty(20.0),
        Origin::Associative { spread: 0.2 }.at_penalty(12.0),
        Origin::NearBest { spread: 0.3, grain: Grain::Fine }.at_penalty(6.0),
        Start::CentralPath { pressure: 10.0 },
        Origin::Patch.at_penalty(8.0),
        Origin::LoosePath { spread: 2.0 }.at_penalty(10.0),
        Origin::NearBest { spread: 1.0, grain: Grain::Fine }.at_penalty(12.0),
        Origin::Associative { spread: 0.3 }.at_penalty(4.0),
    ],
    adapts_penalties: true,

    first_accuracy: 1e-3,
    stalled_gain: 2e-3,
    look_ahead: 3.0,
    closes_small_gaps_at_once: true,

    max_work: f64::INFINITY,
    max_work_times_joints: 2.0e6,
    patience_per_loop: 25.0,
    min_patience: 300.0,
    small_model_joints: 0.0,
    max_small_model_factor: 1.0,

    max_central_path_joints: usize::MAX,
    max_load_path_joints: 1500.0,
};

/// In space the low states are those in which a part tips on its own, which loose forces find best.
#[rustfmt::skip]
const IN_SPACE: Settings = Settings {
    opening_starts: &[
        Origin::Loosest { spread: 0.0, grain: Grain::Fine }.at_penalty(2.0),
    ],
    rotating_starts: &[
        Origin::Loosest { spread: 2.0, grain: Grain::Broad }.at_penalty(2.0),
        Start::CentralPath { pressure: 0.3 },
        Origin::LoosePath { spread: 1.0 }.at_penalty(3.0),
        Start::CentralPath { pressure: 1.0 },
        Origin::NearBest { spread: 1.5, grain: Grain::Broad }.at_penalty(2.0),
        Origin::Patch.at_penalty(2.0),
    ],
    adapts_penalties: false,

    first_accuracy: 1e-2,
    stalled_gain: 2e-2,
    look_ahead: 1.5,
    closes_small_gaps_at_once: false,

    max_work: 1500.0,
    max_work_times_joints: 4.0e5,
    patience_per_loop: 0.0,
    min_patience: 1500.0,
    small_model_joints: 65.0,
    max_small_model_factor: 4.0,

    max_central_path_joints: 450,
    max_load_path_joints: 300.0,
};
