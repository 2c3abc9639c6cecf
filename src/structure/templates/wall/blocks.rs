//! The wall's blocks and loads.

use super::bond::Coursing;
use super::keys::Wall;
use crate::base::error::Result;
use crate::geometry::plane::Point;
use crate::structure::keys::blocks::{Case, Load};
use crate::structure::templates::interval::{Interval, rectangle};
use crate::structure::templates::lateral_load::LateralLoad;
use crate::structure::templates::parts::{Parts, downward, free_block, ground, rightward};

pub(crate) fn parts(wall: &Wall) -> Result<Parts> {
    let coursing = Coursing::within_block_limit(wall)?;

    let mut parts = Parts::default();
    for course in coursing.courses() {
        let levels = coursing.levels(course);
        for (index, piece) in coursing.pieces(course).into_iter().enumerate() {
            let id = format!("{}-{}", course + 1, index + 1);
            parts.blocks.push(free_block(id, rectangle(piece, levels)));
        }
    }
    let base = Interval::new(0.0, wall.length);
    parts
        .blocks
        .push(ground(base, 0.0, wall.length.max(wall.height)));

    add_loads(&mut parts, wall);
    Ok(parts)
}

fn add_loads(parts: &mut Parts, wall: &Wall) {
    let has_top_load = wall.top_load > 0.0;
    if has_top_load {
        parts
            .loads
            .push(along_top(wall, Case::Dead, downward(wall.top_load)));
    }

    match wall.load {
        LateralLoad::Sideways => {
            parts.add_sideways_load();
            // What rests on the wall has mass too, so it pushes with its own weight.
            if has_top_load {
                parts
                    .loads
                    .push(along_top(wall, Case::Live, rightward(wall.top_load)));
            }
        }
        LateralLoad::Top => {
            let top_left = Point::new(0.0, wall.height);
            parts.add_point_load(Case::Live, top_left, rightward(1.0), None);
        }
        LateralLoad::None => {}
    }
}

fn along_top(wall: &Wall, case: Case, intensity: Point) -> Load {
    Load::Line {
        case,
        from: Point::new(0.0, wall.height).into(),
        to: Point::new(wall.length, wall.height).into(),
        intensity: intensity.into(),
        end_intensity: None,
        block: None,
    }
}
