//! An arch on abutments or piers.

use nalgebra::Rotation2;

use super::ring::Curve;
use super::{Parts, rectangle};
use crate::base::error::{Error, Result};
use crate::geometry::plane::Point;
use crate::structure::keys::blocks::{Case, Load};
use crate::structure::keys::strengthening::{Face, Strip};
use crate::structure::keys::template::{Arch, ArchLoad};

/// A strip's end within this share of a voussoir from a joint reaches it, so 0.333 may stand for a third.
const ON_A_JOINT: f64 = 0.05;

pub(super) fn parts(arch: &Arch) -> Result<Parts> {
    let (ring, curve) = (&arch.ring, Curve::new(&arch.ring)?);
    let offsets = [0.0, ring.thickness];
    let mut parts = Parts::default();
    (0..ring.voussoirs).for_each(|voussoir| {
        parts.add_block(id(voussoir), curve.voussoir(voussoir, offsets), false)
    });
    add_supports(
        &mut parts,
        arch,
        offsets.map(|offset| curve.point(0.0, offset)),
    );
    match arch.load {
        ArchLoad::Sideways => parts.add_sideways_load(),
        ArchLoad::Point => {
            let missed = || {
                Error::input(
                    "template.load_position",
                    "the load misses the ring; move it towards mid-span",
                )
            };
            let (voussoir, at) = curve
                .above((arch.load_position - 0.5) * ring.span, offsets[1])
                .ok_or_else(missed)?;
            parts.add_point_load(Case::Live, at, [0.0, -1.0], Some(id(voussoir)));
        }
        ArchLoad::None => {}
    }
    let turn = |point: &mut [f64; 2]| *point = tilted(arch, Point::from(*point)).into();
    parts
        .blocks
        .iter_mut()
        .flat_map(|block| &mut block.polygon)
        .for_each(turn);
    for load in &mut parts.loads {
        if let Load::Point { at: Some(at), .. } = load {
            *at = tilted(arch, Point::from(*at)).into();
        }
    }
    Ok(parts)
}

pub(super) fn id(voussoir: u32) -> String {
    format!("voussoir-{}", voussoir + 1)
}

pub(super) fn tilted(arch: &Arch, point: Point) -> Point {
    Rotation2::new(-arch.tilt.to_radians()) * point
}

/// The ends, on the strip's face, of the joints that it crosses.
pub(super) fn strip_path(arch: &Arch, strip: &Strip, place: &str) -> Result<Vec<[f64; 2]>> {
    let (curve, count) = (Curve::new(&arch.ring)?, f64::from(arch.ring.voussoirs));
    let offset = if strip.face == Face::Extrados {
        arch.ring.thickness
    } else {
        0.0
    };
    let joints = (strip.from * count - ON_A_JOINT).ceil() as u32
        ..=(strip.to * count + ON_A_JOINT).floor() as u32;
    if joints.is_empty() {
        return Err(Error::input(
            place,
            "the strip crosses no joint; move `from` and `to` further apart",
        ));
    }
    Ok(joints
        .map(|joint| tilted(arch, curve.point(f64::from(joint) / count, offset)).into())
        .collect())
}

/// Whether a strip on one of the arch's faces crosses a springing joint.
pub(crate) fn reaches_a_springing(arch: &Arch, strip: &Strip) -> bool {
    let nearest = strip.from.min(1.0 - strip.to);
    strip.path.is_empty() && nearest * f64::from(arch.ring.voussoirs) <= ON_A_JOINT
}

pub(crate) fn is_pier(id: &str) -> bool {
    id.starts_with("left-pier-") || id.starts_with("right-pier-")
}

fn pier_width(arch: &Arch) -> f64 {
    arch.pier_width.unwrap_or(arch.ring.span / 4.0)
}

/// The thickness of the ring whose springing is as wide as the pier.
pub(crate) fn thickest_seated(arch: &Arch, curve: &Curve) -> f64 {
    let thickness = arch.ring.thickness;
    thickness * pier_width(arch)
        / (curve.point(0.0, thickness) - curve.point(0.0, 0.0))
            .x
            .abs()
}

/// How much of the springing joint's line, from the intrados, is on the pier.
pub(super) fn seat(arch: &Arch, curve: &Curve) -> f64 {
    let thickness = arch.ring.thickness;
    let run = curve.point(0.0, thickness) - curve.point(0.0, 0.0);
    let to_the_edge = thickest_seated(arch, curve);

    // A level springing bears on the pier's whole top. A skewback ends where the ring does.
    let is_level = run.y.abs() <= 1e-9 * thickness;
    if is_level {
        to_the_edge
    } else {
        to_the_edge.min(thickness)
    }
}

/// The depth of the ring that is past its piers, if any is.
pub(crate) fn ring_overhang(arch: &Arch) -> Option<f64> {
    let overhang = arch.ring.thickness - seat(arch, &Curve::new(&arch.ring).ok()?);
    (arch.pier_height > 0.0 && overhang > 1e-6 * arch.ring.thickness).then_some(overhang)
}

/// Piers on the ground, or fixed abutments, under the left springing joint and its mirror image.
pub(super) fn add_supports(parts: &mut Parts, arch: &Arch, springing: [Point; 2]) {
    let (ring, on_piers) = (&arch.ring, arch.pier_height > 0.0);
    let (width, height, courses) = match on_piers {
        true => (pier_width(arch), arch.pier_height, arch.pier_courses),
        false => (
            springing[0].x - springing[1].x + 0.05 * ring.span,
            0.06 * ring.span,
            1,
        ),
    };
    let x = [springing[0].x - width, springing[0].x];
    let level =
        |course: u32| springing[0].y - height * f64::from(courses - course) / f64::from(courses);
    for (side, sign) in [("left", 1.0), ("right", -1.0)] {
        for course in 0..courses {
            let mut outline = rectangle(x, [level(course), level(course + 1)]).to_vec();
            if course + 1 == courses {
                // The skewback: as much of the springing joint as the pier is wide enough to carry.
                let heel = springing[0].lerp(
                    &springing[1],
                    (width / (springing[0].x - springing[1].x)).min(1.0),
                );
                outline.splice(3.., [heel, Point::new(x[0], heel.y)]);
            }
            let id = if on_piers {
                format!("{side}-pier-{}", course + 1)
            } else {
                format!("{side}-abutment")
            };
            parts.add_block(
                id,
                outline
                    .into_iter()
                    .map(|point| Point::new(sign * point.x, point.y)),
                !on_piers,
            );
        }
    }
    if on_piers {
        parts.add_ground([x[0], -x[0]], level(0), ring.span);
    }
}
