//! The masses that an earthquake shakes, and the single degree of freedom that stands for a mechanism of them.

use super::oscillator::Equivalent;
use crate::base::error::{Error, Result};
use crate::blocks::plane::Velocity;
use crate::geometry::plane::Point;
use crate::geometry::space::Point3;
use crate::structure::build::{Applied, Model};
use crate::structure::keys::blocks::Case;
use crate::structure::keys::side::Side;

/// A block slower than this share of the fastest is no part of the mechanism. Counting its weight would lower e*,
/// and so raise the capacity.
pub(super) const STILL: f64 = 0.01;

/// The side to which the live loads push. Each of them stands for a mass, so all must be horizontal and push that way.
pub(super) fn pushed_side(model: &Model) -> Result<Side> {
    let mut factors = model.assembly.free_blocks().map(|(_, block)| block.body[1]);
    let first = factors.next().unwrap_or_default();
    if first.x.abs() != 1.0 || first.y != 0.0 || factors.any(|factor| factor != first) {
        let message = "the check needs each block's weight as a horizontal live load: a `body` load with the factor \
                       [1, 0] or [-1, 0]";
        return Err(Error::input("loads", message));
    }

    let is_a_mass = |load: &Applied| {
        load.spread
            || load.force.y == 0.0
                && load.force.x * first.x >= 0.0
                && load.couple == Point3::zeros()
    };
    let Some(other) = model
        .applied
        .iter()
        .find(|load| load.case == Case::Live && !is_a_mass(load))
    else {
        return Ok(Side::of(first.x));
    };
    let message = format!(
        "a live load on block {} is not horizontal, or pushes against the others. Here each live load is a mass: give \
         a floor's weight as a dead load, and again at the same point as a live load that pushes as the `body` load does",
        crate::base::words::quoted(&model.assembly.blocks[other.block].id)
    );
    Err(Error::input("loads", message))
}

/// In order.
pub(super) fn moving_blocks(model: &Model, velocities: &[Velocity]) -> Vec<usize> {
    let system = model.assembly.system();
    (0..velocities.len())
        .filter(|&block| system.blocks[block].speed(&velocities[block]) > STILL)
        .collect()
}

pub(super) struct Mode {
    pub moving: Vec<usize>,
    pub equivalent: Equivalent,
    /// The work of the live loads, over what it would be if every weight that moves were shaken where it acts.
    pub shaken_share: f64,
}

impl Mode {
    /// `speed` is that of the control point.
    pub fn new(model: &Model, velocities: &[Velocity], side: Side, speed: f64) -> Self {
        let blocks = &model.assembly.blocks;
        let moving = moving_blocks(model, velocities);
        let moves = |block: usize| moving.binary_search(&block).is_ok();
        let forward = |block: usize, at: Point| {
            side.sign() * blocks[block].velocity_at(&velocities[block], at).x / speed
        };

        let loads = |case: Case| {
            model
                .applied
                .iter()
                .filter(move |load| load.case == case)
                .filter(|load| moves(load.block))
        };
        let masses: Vec<(f64, f64)> = loads(Case::Live)
            .map(|load| {
                (
                    side.sign() * load.force.x,
                    forward(load.block, load.at.xy()),
                )
            })
            .collect();

        let shaken: f64 = masses.iter().map(|(weight, moved)| weight * moved).sum();
        let own: f64 = moving
            .iter()
            .map(|&at| blocks[at].weight * forward(at, blocks[at].polygon.centroid))
            .sum();
        let carried: f64 = loads(Case::Dead)
            .map(|load| -load.force.y * forward(load.block, load.at.xy()))
            .sum();
        Self {
            moving,
            equivalent: Equivalent::new(&masses),
            shaken_share: shaken / (own + carried),
        }
    }
}
