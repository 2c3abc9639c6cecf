//! What is kept of a run.

use schemars::JsonSchema;
use serde::Serialize;

use super::structure::Pose;
use crate::base::certificate::Certificate;
use crate::geometry::plane::Point;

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
    /// The force on a support that is being moved.
    pub reaction: Point,
    pub frame: Frame,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Path {
    pub stations: Vec<Station>,
    pub stop: Stop,
    /// Where the structure collapsed, if it did.
    pub ultimate: Option<f64>,
    /// The station at which the elastic branch met the rigid one.
    pub yielded: Option<usize>,
    /// Each with the displacement at which it happened: ties that broke, blocks that fell, and sudden jumps.
    pub broken: Vec<(usize, f64)>,
    pub fallen: Vec<(usize, f64)>,
    pub snaps: Vec<f64>,
    /// Whether joints slid while a support moved.
    pub slid: bool,
    pub steps: usize,
    pub certificate: Certificate,
}

impl Path {
    /// The multiplier where the displacement first reaches a value.
    pub fn multiplier_at(&self, displacement: f64) -> Option<f64> {
        let pair = self
            .stations
            .windows(2)
            .find(|pair| pair[1].displacement > displacement)?;
        let share =
            (displacement - pair[0].displacement) / (pair[1].displacement - pair[0].displacement);
        Some(pair[0].multiplier + share.max(0.0) * (pair[1].multiplier - pair[0].multiplier))
    }

    /// Ends where the line to a station that has lost all strength crosses zero.
    pub fn end_at_zero(&mut self, beyond: Station) {
        let (from, strength) = self
            .stations
            .last()
            .map_or((0.0, 0.0), |last| (last.displacement, last.multiplier));
        let share = strength / (strength - beyond.multiplier).max(f64::MIN_POSITIVE);
        let displacement = from + share * (beyond.displacement - from);
        self.stations.push(Station {
            displacement,
            multiplier: 0.0,
            ..beyond
        });
        (self.stop, self.ultimate) = (Stop::ZeroLoad, Some(displacement));
    }
}
