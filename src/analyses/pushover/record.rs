//! What is kept of a run.

use schemars::JsonSchema;
use serde::Serialize;

use super::structure::Pose;
use crate::base::certificate::Certificate;
use crate::geometry::plane::Point;

/// A run is given up after this many solves, cut ones too.
pub(crate) const MAX_STEPS: usize = 5000;

/// Why a run ended.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Stop {
    /// The multiplier fell to zero.
    ZeroLoad,
    /// Much of the structure lost its support, or it could no longer carry its dead load.
    Collapse,
    /// It reached the displacement asked for, and still stands.
    DisplacementLimit,
    /// The blocks jammed, so that no load moves them further.
    Locked,
    /// A step failed even when cut. The curve is incomplete, and says nothing of collapse.
    NoConvergence,
    /// There were too many steps. The curve is incomplete.
    StepLimit,
    /// It has not ended yet.
    #[default]
    Running,
}

/// Enough to draw one state.
#[derive(Debug, Clone, Default)]
pub(crate) struct Frame {
    /// `None` for a block that has fallen off.
    pub poses: Vec<Option<Pose>>,
    /// Each loaded joint's blocks, its centre of pressure and its force.
    pub pressures: Vec<([usize; 2], Point, f64)>,
    /// The ends of each joint that has opened.
    pub cracks: Vec<[Point; 2]>,
    pub ties: Vec<[Point; 2]>,
}

/// One state of equilibrium.
#[derive(Debug, Clone)]
pub(crate) struct Station {
    pub displacement: f64,
    pub multiplier: f64,
    /// The force on a support that is being moved. Zero in a pushover.
    pub reaction: Point,
    pub frame: Frame,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct BrokenTie {
    pub tie: usize,
    /// The displacement at which it broke.
    pub displacement: f64,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct FallenBlock {
    pub block: usize,
    /// The displacement at which it fell off.
    pub displacement: f64,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Path {
    pub stations: Vec<Station>,
    pub stop: Stop,
    /// Where the structure collapsed, if it did.
    pub ultimate_displacement: Option<f64>,
    /// The station at which the elastic branch met the rigid one.
    pub yielded: Option<usize>,
    pub broken_ties: Vec<BrokenTie>,
    pub fallen_blocks: Vec<FallenBlock>,
    /// The displacement at the start of each sudden jump.
    pub snaps: Vec<f64>,
    /// Whether joints slid while a support moved.
    pub slid: bool,
    pub steps: usize,
    pub certificate: Certificate,
}

impl Path {
    /// A copy to show while the run goes on.
    pub fn unfinished(&self) -> Self {
        Self {
            stop: Stop::Running,
            ..self.clone()
        }
    }

    pub fn last_displacement(&self) -> Option<f64> {
        self.stations.last().map(|last| last.displacement)
    }

    /// The greatest multiplier so far, or zero.
    pub fn peak_multiplier(&self) -> f64 {
        self.stations
            .iter()
            .map(|station| station.multiplier)
            .fold(0.0, f64::max)
    }

    /// The multiplier where the curve first passes a displacement, by linear interpolation. Before
    /// the curve's start it is the first multiplier. `None` at its end and beyond.
    pub fn multiplier_at(&self, displacement: f64) -> Option<f64> {
        let mut segments = self.stations.iter().zip(self.stations.iter().skip(1));
        let (from, to) = segments.find(|(_, to)| to.displacement > displacement)?;
        let share = (displacement - from.displacement) / (to.displacement - from.displacement);
        Some(from.multiplier + share.max(0.0) * (to.multiplier - from.multiplier))
    }

    /// Ends the curve at a multiplier of zero. `beyond` is a station whose multiplier is zero or
    /// less, and the end is interpolated between the last station and that.
    pub fn end_at_zero(&mut self, beyond: Station) {
        let last_displacement = self.last_displacement().unwrap_or(0.0);
        let last_multiplier = self.stations.last().map_or(0.0, |last| last.multiplier);
        let share = last_multiplier / (last_multiplier - beyond.multiplier).max(f64::MIN_POSITIVE);
        let displacement = last_displacement + share * (beyond.displacement - last_displacement);

        self.stations.push(Station {
            displacement,
            multiplier: 0.0,
            ..beyond
        });
        self.stop = Stop::ZeroLoad;
        self.ultimate_displacement = Some(displacement);
    }
}
