//! Looks for a mechanism higher up that may govern, although its multiplier is the greater.
//!
//! At a share ψ of the height of a building of n storeys, the floor's acceleration is Se(T₁)·γ·ψ, with
//! γ = 3n / (2n + 1) (Circolare of 2019, C7.2.3). T₁ is not known, so the spectrum's peak is taken. A mechanism that
//! passes by force under that needs no floor spectrum. Any other leaves the check without a verdict.

use super::elevation::{Levels, extent};
use super::mode::Mode;
use super::parts::freeing;
use crate::analyses::collapse::limit::run::Depth;
use crate::analyses::collapse::options::LimitOptions;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::structure::build::Model;
use crate::structure::keys::side::Side;

/// In metres.
const STOREY: f64 = 3.0;
/// Levels within this share of the height are one.
const SAME_LEVEL: f64 = 1e-6;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Higher {
    pub height: f64,
    pub multiplier: f64,
}

/// `least` is the multiplier of the whole. `needed` is the one with which a mechanism whose whole mass takes part
/// would just pass under the spectrum's peak.
pub(super) fn doubtful(
    job: &Job,
    model: &Model,
    side: Side,
    levels: Levels,
    least: f64,
    needed: f64,
) -> Result<Option<Higher>> {
    let height = levels.top - levels.ground;
    let storeys = (height * job.description.units.length.size() / STOREY)
        .round()
        .max(1.0);
    let needed_at_top = needed * 3.0 * storeys / (2.0 * storeys + 1.0);
    let foot = |block: usize| extent(model, [block])[0].y;

    // Holding more of it still only raises the multiplier, so each one clears every level at which it would do.
    let cleared_by = |multiplier: f64| levels.ground + height * multiplier / needed_at_top;
    let mut cleared = levels.low.max(cleared_by(least));
    loop {
        let is_above = |block: usize| foot(block) > cleared + SAME_LEVEL * height;
        if !model
            .assembly
            .free_blocks()
            .any(|(block, _)| is_above(block))
        {
            return Ok(None);
        }

        let upper = freeing(model, is_above);
        let monitor = job.monitor.part(1.0, 1.0).named("Looking higher up");
        let search = LimitOptions::default().solve(
            &upper.assembly.system(),
            Depth::Study,
            monitor,
            &|_| {},
        )?;
        let Some(velocities) = search.limit.verdict.velocities() else {
            return Ok(None);
        };
        let multiplier = search.strength().max(least);

        let mode = Mode::new(&upper, velocities, side, 1.0);
        let start = extent(model, mode.moving.iter().copied())[0].y;
        if cleared_by(multiplier / mode.equivalent.mass_ratio.min(1.0)) < start {
            return Ok(Some(Higher {
                height: levels.elevation(start).height,
                multiplier,
            }));
        }
        cleared = start.max(cleared_by(multiplier));
    }
}
