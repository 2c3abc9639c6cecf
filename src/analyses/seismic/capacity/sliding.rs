//! Brings a pushover down to the multiplier under Coulomb friction.
//!
//! A pushover starts from associative flow, which overestimates where joints slide. Within a few
//! steps its joints slide level, and it is near a Coulomb state, though not always the least. So
//! with α0 for the least multiplier under Coulomb friction, and αs for the multiplier that the
//! curve would have started from had it begun in that state, each multiplier α becomes
//! min(α α0 / αs, α0).

use super::curve::CapacityPoint;
use crate::analyses::pushover::rigid::result::{CurvePoint, PushoverResult};

/// The start of a curve is over by this share of its length.
const START_SHARE: f64 = 0.02;
/// A point is extrapolated back over no more than this share of the length, since the later curve
/// need not be straight.
const MAX_TRACED_SHARE: f64 = 2.0 * START_SHARE;
/// Multipliers within this share of one another are those of one mechanism.
const SAME_MULTIPLIER: f64 = 1e-4;

/// Whether sliding makes the multiplier under Coulomb friction less than the associative one.
pub(super) fn is_weaker(coulomb: f64, associative: f64) -> bool {
    coulomb < (1.0 - SAME_MULTIPLIER) * associative
}

/// Each multiplier is scaled, and then cut off at the ceiling.
#[derive(Clone, Copy)]
pub(super) struct Reduction {
    scale: f64,
    ceiling: f64,
}

impl Reduction {
    const NONE: Self = Self {
        scale: 1.0,
        ceiling: f64::INFINITY,
    };

    /// `coulomb` is the least multiplier under Coulomb friction.
    pub fn new(coulomb: f64, pushover: &PushoverResult) -> Self {
        let associative = match pushover.multiplier {
            Some(associative) if is_weaker(coulomb, associative) => associative,
            _ => return Self::NONE,
        };

        // αs is kept between the two multipliers, so the curve is never scaled up, nor down by more
        // than their ratio. Blocks that stand only by wedging have α0 = 0, and keep no strength.
        let settled = settled_multiplier(&pushover.curve).clamp(coulomb, associative);
        Self {
            scale: if coulomb > 0.0 {
                coulomb / settled
            } else {
                0.0
            },
            ceiling: coulomb,
        }
    }

    pub fn multiplier(&self, multiplier: f64) -> f64 {
        (self.scale * multiplier).min(self.ceiling)
    }

    pub fn point(&self, point: CurvePoint) -> CapacityPoint {
        CapacityPoint {
            displacement: point.displacement,
            multiplier: self.multiplier(point.multiplier),
        }
    }

    /// The elastic branch ends at `end`, or where it reaches the ceiling if that is sooner.
    pub fn yield_point(&self, curve: &[CurvePoint], end: CurvePoint) -> CapacityPoint {
        // The multiplier on the pushover's own curve that is scaled to the ceiling.
        let at_ceiling = self.ceiling / self.scale;
        let steps = curve.iter().zip(curve.iter().skip(1));

        for (from, to) in steps.take_while(|(from, _)| from.displacement < end.displacement) {
            if from.multiplier < at_ceiling && at_ceiling <= to.multiplier {
                let share = (at_ceiling - from.multiplier) / (to.multiplier - from.multiplier);
                return CapacityPoint {
                    displacement: from.displacement + share * (to.displacement - from.displacement),
                    multiplier: self.ceiling,
                };
            }
        }
        self.point(end)
    }
}

/// αs: the curve after its start, extrapolated back to no displacement. A straight fall to zero at
/// the curve's length L, through the point (d, α), starts from α / (1 − d / L). This is the
/// greatest such value.
fn settled_multiplier(curve: &[CurvePoint]) -> f64 {
    let length = curve.last().map_or(0.0, |last| last.displacement);
    let traced_back = |point: &CurvePoint| {
        let share = (point.displacement / length).min(MAX_TRACED_SHARE);
        point.multiplier / (1.0 - share)
    };
    curve
        .iter()
        .filter(|point| point.displacement >= START_SHARE * length)
        .map(traced_back)
        .fold(0.0, f64::max)
}
