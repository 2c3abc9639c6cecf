//! A single block, or a façade in courses.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::interval::{Interval, rectangle};
use super::lateral_load::LateralLoad;
use super::parts::{Parts, downward, free_block, ground, rightward};
use crate::geometry::plane::Point;
use crate::schema::defaults::one;
use crate::schema::hint;
use crate::structure::keys::blocks::Case;
use crate::structure::keys::subjects::SOFTENING;

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct SingleBlock {
    /// The width of the base: a façade's thickness.
    #[schemars(transform = hint::length().positive().slider(0.1, 3.0))]
    pub width: f64,
    /// The height of the block.
    #[schemars(transform = hint::length().positive().slider(0.5, 12.0))]
    pub height: f64,
    /// The number of equal pieces, one on another.
    #[serde(default = "one")]
    #[schemars(transform = hint::number().between(1.0, 500.0))]
    pub courses: u32,
    /// The weight of a floor or roof on the top, as dead load.
    #[serde(default)]
    #[schemars(transform = hint::force().at_least(0.0).slider(0.0, 200.0))]
    pub top_load: f64,
    /// Where that weight bears, as a share of the width from the left.
    #[serde(default = "half")]
    #[schemars(transform = hint::number().between(0.0, 1.0).advanced())]
    pub top_load_position: f64,
    /// The live load.
    #[serde(default)]
    #[schemars(transform = hint::number().unless(SOFTENING))]
    pub load: LateralLoad,
}

fn half() -> f64 {
    0.5
}

pub(super) fn parts(block: &SingleBlock) -> Parts {
    let mut parts = Parts::default();
    let base = Interval::new(0.0, block.width);
    let level = |course: u32| block.height * f64::from(course) / f64::from(block.courses);
    for course in 0..block.courses {
        let id = format!("block-{}", course + 1);
        let levels = Interval::new(level(course), level(course + 1));
        parts.blocks.push(free_block(id, rectangle(base, levels)));
    }
    parts
        .blocks
        .push(ground(base, 0.0, block.width.max(block.height)));

    add_loads(&mut parts, block);
    parts
}

fn add_loads(parts: &mut Parts, block: &SingleBlock) {
    let has_top_load = block.top_load > 0.0;
    let bearing = Point::new(block.top_load_position * block.width, block.height);
    if has_top_load {
        parts.add_point_load(Case::Dead, bearing, downward(block.top_load), None);
    }

    match block.load {
        LateralLoad::Sideways => {
            parts.add_sideways_load();
            // The floor or roof has mass too, so it pushes with its own weight.
            if has_top_load {
                parts.add_point_load(Case::Live, bearing, rightward(block.top_load), None);
            }
        }
        LateralLoad::Top => {
            let top_left = Point::new(0.0, block.height);
            parts.add_point_load(Case::Live, top_left, rightward(1.0), None);
        }
        LateralLoad::None => {}
    }
}
