//! Looks for a mechanism higher up that may govern, although its multiplier is the greater.
//!
//! At a share ψ of the height of a building of n storeys, the floor's acceleration is Se(T₁)·γ·ψ,
//! with γ = 3n / (2n + 1) (Circolare of 2019, C7.2.3). The building's period T₁ is not known, so
//! the peak of the spectrum Se is taken. A mechanism that passes by force under that needs no floor
//! spectrum. Any other leaves the check without a verdict.

use super::elevation::{Levels, base_level};
use super::mode::Mode;
use super::others::weakest_mechanism;
use super::parts::with_only_free;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::structure::build::Model;
use crate::structure::keys::side::Side;

/// In metres.
const STOREY_HEIGHT: f64 = 3.0;
/// Levels within this share of the height are one.
const SAME_LEVEL: f64 = 1e-6;

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct HigherMechanism {
    pub height: f64,
    pub multiplier: f64,
}

/// The first mechanism found that a floor's acceleration might start.
///
/// `least` is the least multiplier of the whole structure. `needed` is the one with which a
/// mechanism whose whole mass takes part (e* = 1) would just pass under the spectrum's peak.
pub(crate) fn doubtful_mechanism(
    job: &Job,
    model: &Model,
    side: Side,
    levels: Levels,
    least: f64,
    needed: f64,
) -> Result<Option<HigherMechanism>> {
    // At a share ψ of the height, a mechanism needs the multiplier `needed`·γ·ψ. So a given
    // multiplier is enough up to some level, which it is said to clear.
    let height = levels.top - levels.ground;
    let height_in_metres = height * job.description.units.length.size();
    let storeys = (height_in_metres / STOREY_HEIGHT).round().max(1.0);
    let needed_at_top = needed * 3.0 * storeys / (2.0 * storeys + 1.0);
    let level_cleared_by = |multiplier: f64| levels.ground + height * multiplier / needed_at_top;

    // Fixing the lower blocks leaves fewer mechanisms, so none that remains is weaker than the last
    // one found. The levels which that one clears need no search, and only the blocks above them
    // are left free and solved again.
    let monitor = job.monitor.part(1.0, 1.0).named("Looking higher up");
    let mut cleared = levels.ground_zone_top.max(level_cleared_by(least));
    loop {
        let is_above = |block: usize| base_level(model, &[block]) > cleared + SAME_LEVEL * height;
        let mut free_blocks = model.assembly.free_blocks();
        if !free_blocks.any(|(block, _)| is_above(block)) {
            return Ok(None);
        }

        let upper_part = with_only_free(model, is_above);
        let Some(mechanism) = weakest_mechanism(&upper_part, monitor)? else {
            return Ok(None);
        };
        let multiplier = mechanism.multiplier.max(least);

        // The acceleration that starts it goes as α / e*, so that is what must clear its base. e*
        // does not depend on the control point, so any speed will do for that.
        let mode = Mode::new(&upper_part, &mechanism.velocities, side, 1.0);
        let acceleration = multiplier / mode.equivalent.mass_ratio.min(1.0);
        if level_cleared_by(acceleration) < mode.base_level {
            let height = levels.elevation(mode.base_level).height;
            return Ok(Some(HigherMechanism { height, multiplier }));
        }

        // This one passes, so go on above it. Others may have a greater e*, up to 1, so beyond its
        // base only the level that α itself clears is skipped.
        cleared = mode.base_level.max(level_cleared_by(multiplier));
    }
}
