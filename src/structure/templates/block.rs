//! A single block, or a façade in courses.

use super::{Parts, rectangle};
use crate::geometry::plane::Point;
use crate::structure::keys::blocks::Case;
use crate::structure::keys::template::{LateralLoad, SingleBlock};

pub(super) fn parts(block: &SingleBlock) -> Parts {
    let SingleBlock {
        width,
        height,
        courses,
        top_load,
        ..
    } = *block;
    let mut parts = Parts::default();
    let level = |course: u32| height * f64::from(course) / f64::from(courses);
    for course in 0..courses {
        parts.add_block(
            format!("block-{}", course + 1),
            rectangle([0.0, width], [level(course), level(course + 1)]),
            false,
        );
    }
    parts.add_ground([0.0, width], 0.0, width.max(height));
    let bearing = Point::new(block.top_load_position * width, height);
    if top_load > 0.0 {
        parts.add_point_load(Case::Dead, bearing, [0.0, -top_load], None);
    }
    match block.load {
        LateralLoad::Sideways => {
            parts.add_sideways_load();
            if top_load > 0.0 {
                parts.add_point_load(Case::Live, bearing, [top_load, 0.0], None);
            }
        }
        LateralLoad::Top => {
            parts.add_point_load(Case::Live, Point::new(0.0, height), [1.0, 0.0], None)
        }
        LateralLoad::None => {}
    }
    parts
}
