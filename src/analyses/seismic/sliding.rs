//! Brings a pushover down to the multiplier under Coulomb friction.
//!
//! A pushover starts from associative flow, which overestimates where joints slide. Within a few steps its joints
//! slide level, and it is near a Coulomb state, though not always the least. So its start is cut off at the least
//! multiplier, and the rest is scaled by as much as it is still above that.

use crate::analyses::pushover::rigid::run::{CurvePoint, PushoverResult};

/// The start of a curve is over by this share of its length.
const START: f64 = 0.02;
/// Multipliers within this share of one another are the same.
const SAME: f64 = 1e-4;

#[derive(Clone, Copy)]
pub(super) struct Reduction {
    scale: f64,
    ceiling: f64,
}

impl Reduction {
    /// `least` is the multiplier under Coulomb friction.
    pub fn to(least: f64, pushover: &PushoverResult) -> Self {
        let Some(rigid) = pushover
            .multiplier
            .filter(|&rigid| least < (1.0 - SAME) * rigid)
        else {
            return Self {
                scale: 1.0,
                ceiling: f64::INFINITY,
            };
        };

        // The curve after its start, traced back to no displacement along a straight fall.
        let length = pushover.curve.last().map_or(0.0, |last| last.displacement);
        let later = pushover
            .curve
            .iter()
            .filter(|point| point.displacement >= START * length);
        let traced_back = |point: &CurvePoint| {
            point.multiplier / (1.0 - (point.displacement / length).min(2.0 * START))
        };
        let settled = later
            .map(traced_back)
            .fold(0.0, f64::max)
            .clamp(least, rigid);
        Self {
            scale: if least > 0.0 { least / settled } else { 0.0 },
            ceiling: least,
        }
    }

    pub fn of(&self, multiplier: f64) -> f64 {
        (self.scale * multiplier).min(self.ceiling)
    }

    pub fn point(&self, point: CurvePoint) -> [f64; 2] {
        [point.displacement, self.of(point.multiplier)]
    }

    /// The elastic branch ends at `end`, or where it reaches the ceiling if that is sooner.
    pub fn yield_point(&self, curve: &[CurvePoint], end: CurvePoint) -> [f64; 2] {
        let reaching = self.ceiling / self.scale;
        let mut elastic = curve
            .windows(2)
            .take_while(|pair| pair[0].displacement < end.displacement);
        let crossing =
            elastic.find(|pair| pair[0].multiplier < reaching && reaching <= pair[1].multiplier);
        crossing.map_or(self.point(end), |pair| {
            let share = (reaching - pair[0].multiplier) / (pair[1].multiplier - pair[0].multiplier);
            [
                pair[0].displacement + share * (pair[1].displacement - pair[0].displacement),
                self.ceiling,
            ]
        })
    }
}
