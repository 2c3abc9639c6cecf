//! The masses that an earthquake shakes, and how a mechanism moves them.

use super::elevation::base_level;
use super::equivalent::{Equivalent, Mass};
use crate::base::error::{Error, Result};
use crate::base::words::quoted;
use crate::blocks::plane::Velocity;
use crate::geometry::plane::Point;
use crate::geometry::space::Point3;
use crate::structure::build::{Applied, Model};
use crate::structure::keys::blocks::Case;
use crate::structure::keys::side::Side;

/// A block slower than this share of the fastest is no part of the mechanism. Counting its weight
/// would lower e*, and so raise the capacity.
pub(crate) const MIN_SPEED: f64 = 0.01;

/// The side to which the live loads push. Each of them stands for a mass, so all must be horizontal
/// and push that way.
pub(crate) fn pushed_side(model: &Model) -> Result<Side> {
    let mut live_factors = model
        .assembly
        .free_blocks()
        .map(|(_, block)| block.body_factors.live);
    let push = live_factors.next().unwrap_or_default();
    if push.x.abs() != 1.0 || push.y != 0.0 || live_factors.any(|factor| factor != push) {
        let message = "the check needs each block's weight as a horizontal live load: a `body` \
                       load with the factor [1, 0] or [-1, 0]";
        return Err(Error::input("loads", message));
    }

    for load in &model.applied {
        if load.case == Case::Live && !is_a_mass(load, push) {
            let message = format!(
                "a live load on block {} is not horizontal, or pushes against the others. Here \
                 each live load is a mass: give a floor's weight as a dead load, and again at the \
                 same point as a live load that pushes as the `body` load does",
                quoted(&model.assembly.blocks[load.block].id)
            );
            return Err(Error::input("loads", message));
        }
    }
    Ok(Side::of(push.x))
}

/// `push` is the factor of the `body` load, which is itself spread over each block.
fn is_a_mass(load: &Applied, push: Point) -> bool {
    let is_horizontal = load.force.y == 0.0 && load.couple == Point3::zeros();
    load.is_body_load || (is_horizontal && load.force.x * push.x >= 0.0)
}

/// The blocks that take part in a mechanism, in ascending order. Its top speed must be 1, as a
/// limit analysis leaves it.
pub(super) fn moving_blocks(model: &Model, velocities: &[Velocity]) -> Vec<usize> {
    let system = model.assembly.system();
    (0..velocities.len())
        .filter(|&block| system.blocks[block].speed(&velocities[block]) > MIN_SPEED)
        .collect()
}

/// What the check needs to know of one mechanism's shape.
pub(crate) struct Mode {
    pub equivalent: Equivalent,
    /// The work of the live loads, over what it would be if every weight that moves were shaken
    /// where it acts.
    pub shaken_share: f64,
    /// The level of the mechanism's lowest point.
    pub base_level: f64,
}

impl Mode {
    /// The live loads push to `side`, and each is the weight P of one mass. `control_speed` is δC,
    /// the speed of the control point to that side under these velocities.
    pub fn new(model: &Model, velocities: &[Velocity], side: Side, control_speed: f64) -> Self {
        let blocks = &model.assembly.blocks;
        let moving = moving_blocks(model, velocities);
        let moving_loads = |case: Case| {
            let loads = model.applied.iter().filter(move |load| load.case == case);
            loads.filter(|load| moving.binary_search(&load.block).is_ok())
        };

        // δ / δC of a point on a block.
        let displacement = |block: usize, at: Point| {
            side.sign() * blocks[block].velocity_at(&velocities[block], at).x / control_speed
        };
        let masses: Vec<Mass> = moving_loads(Case::Live)
            .map(|load| Mass {
                weight: side.sign() * load.force.x,
                displacement: displacement(load.block, load.at.xy()),
            })
            .collect();

        // ΣPδ of the masses, and the same sum with the blocks' own weights and the downward dead
        // loads as P. They are equal if every weight has a live load to match.
        let of_masses: f64 = masses
            .iter()
            .map(|mass| mass.weight * mass.displacement)
            .sum();
        let of_blocks: f64 = moving
            .iter()
            .map(|&block| {
                blocks[block].weight * displacement(block, blocks[block].polygon.centroid)
            })
            .sum();
        let of_dead_loads: f64 = moving_loads(Case::Dead)
            .map(|load| -load.force.y * displacement(load.block, load.at.xy()))
            .sum();

        Self {
            equivalent: Equivalent::new(&masses),
            shaken_share: of_masses / (of_blocks + of_dead_loads),
            base_level: base_level(model, &moving),
        }
    }
}
