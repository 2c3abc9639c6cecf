//! An arch on abutments or piers.

use nalgebra::Rotation2;

use super::ring::Curve;
use super::{Parts, rectangle};
use crate::document::blocks::{Case, Load};
use crate::document::template::{Arch, ArchLoad};
use crate::error::{Error, Result};
use crate::geometry::Point;

pub(super) fn parts(arch: &Arch) -> Result<Parts> {
    let (ring, curve) = (&arch.ring, Curve::new(&arch.ring)?);
    let offsets = [0.0, ring.thickness];
    let mut parts = Parts::default();
    let id = |voussoir: u32| format!("voussoir-{}", voussoir + 1);
    (0..ring.voussoirs).for_each(|voussoir| parts.add_block(id(voussoir), curve.voussoir(voussoir, offsets), false));
    add_supports(&mut parts, arch, offsets.map(|offset| curve.point(0.0, offset)));
    match arch.load {
        ArchLoad::Sideways => parts.add_sideways_load(),
        ArchLoad::Point => {
            let missed =
                || Error::input("template.load_position", "the load misses the ring; move it towards mid-span");
            let (voussoir, at) = curve.above((arch.load_position - 0.5) * ring.span, offsets[1]).ok_or_else(missed)?;
            parts.add_point_load(Case::Live, at, [0.0, -1.0], Some(id(voussoir)));
        }
        ArchLoad::None => {}
    }
    let turn = |point: &mut [f64; 2]| *point = (Rotation2::new(-arch.tilt.to_radians()) * Point::from(*point)).into();
    parts.blocks.iter_mut().flat_map(|block| &mut block.polygon).for_each(turn);
    for load in &mut parts.loads {
        if let Load::Point { at: Some(at), .. } = load {
            turn(at);
        }
    }
    Ok(parts)
}

/// Piers on the ground, or fixed abutments, under the left springing joint and its mirror image.
fn add_supports(parts: &mut Parts, arch: &Arch, springing: [Point; 2]) {
    let (ring, on_piers) = (&arch.ring, arch.pier_height > 0.0);
    let (width, height, courses) = match on_piers {
        true => (arch.pier_width.unwrap_or(ring.span / 4.0), arch.pier_height, arch.pier_courses),
        false => (springing[0].x - springing[1].x + 0.05 * ring.span, 0.06 * ring.span, 1),
    };
    let x = [springing[0].x - width, springing[0].x];
    let level = |course: u32| springing[0].y - height * f64::from(courses - course) / f64::from(courses);
    for (side, sign) in [("left", 1.0), ("right", -1.0)] {
        for course in 0..courses {
            let mut outline = rectangle(x, [level(course), level(course + 1)]).to_vec();
            if course + 1 == courses {
                // The skewback: as much of the springing joint as the pier is wide enough to carry.
                let heel = springing[0].lerp(&springing[1], (width / (springing[0].x - springing[1].x)).min(1.0));
                outline.splice(3.., [heel, Point::new(x[0], heel.y)]);
            }
            let id = if on_piers { format!("{side}-pier-{}", course + 1) } else { format!("{side}-abutment") };
            parts.add_block(id, outline.into_iter().map(|point| Point::new(sign * point.x, point.y)), !on_piers);
        }
    }
    if on_piers {
        parts.add_ground([x[0], -x[0]], level(0), ring.span);
    }
}
