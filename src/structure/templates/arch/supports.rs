//! The piers or abutments of an arch, and how much of the ring they carry.

use super::keys::Arch;
use crate::geometry::plane::Point;
use crate::structure::keys::blocks::Block;
use crate::structure::templates::interval::Interval;
use crate::structure::templates::parts::{fixed_block, free_block, ground};
use crate::structure::templates::ring::RingCurve;

/// An abutment's reach behind the ring, and its depth below the springing, as shares of the span.
/// It is fixed, so these affect only the drawing.
const ABUTMENT_MARGIN: f64 = 0.05;
const ABUTMENT_DEPTH: f64 = 0.06;
/// A springing joint that rises by less than this share of the ring's thickness is level.
const LEVEL_TOLERANCE: f64 = 1e-9;
/// An overhang of less than this share of the ring's thickness is round-off.
const MIN_OVERHANG: f64 = 1e-6;

/// The left springing joint of the upright arch.
struct Springing {
    intrados: Point,
    extrados: Point,
}

impl Springing {
    fn new(curve: &RingCurve, offsets: Interval) -> Self {
        Self {
            intrados: curve.point(0.0, offsets.start),
            extrados: curve.point(0.0, offsets.end),
        }
    }

    fn width_in_plan(&self) -> f64 {
        self.intrados.x - self.extrados.x
    }
}

/// The left pier or abutment. Its inner face is flush with the intrados.
struct Support {
    springing: Springing,
    width: f64,
    height: f64,
    courses: u32,
}

impl Support {
    fn back_x(&self) -> f64 {
        self.springing.intrados.x - self.width
    }

    /// The level of a course's bed, counting from 0 at the base.
    fn bed_level(&self, course: u32) -> f64 {
        let depth = self.height * f64::from(self.courses - course) / f64::from(self.courses);
        self.springing.intrados.y - depth
    }

    fn outline(&self, course: u32) -> Vec<Point> {
        let Springing { intrados, extrados } = self.springing;
        let back = self.back_x();
        let bottom = self.bed_level(course);
        let top = self.bed_level(course + 1);
        let mut outline = vec![
            Point::new(back, bottom),
            Point::new(intrados.x, bottom),
            Point::new(intrados.x, top),
        ];

        if course + 1 < self.courses {
            outline.push(Point::new(back, top));
        } else {
            // The skewback: as much of the springing joint as the support is wide enough to carry.
            let carried_share = (self.width / self.springing.width_in_plan()).min(1.0);
            let heel = intrados.lerp(&extrados, carried_share);
            outline.extend([heel, Point::new(back, heel.y)]);
        }
        outline
    }
}

/// Piers on the ground, or fixed abutments, for an upright ring between these offsets.
pub(crate) fn supports(arch: &Arch, curve: &RingCurve, offsets: Interval) -> Vec<Block> {
    let springing = Springing::new(curve, offsets);
    if arch.has_piers() {
        piers_and_ground(arch, springing)
    } else {
        abutments(arch, springing)
    }
}

fn abutments(arch: &Arch, springing: Springing) -> Vec<Block> {
    let abutment = Support {
        width: springing.width_in_plan() + ABUTMENT_MARGIN * arch.ring.span,
        height: ABUTMENT_DEPTH * arch.ring.span,
        courses: 1,
        springing,
    };
    vec![
        fixed_block("left-abutment", abutment.outline(0)),
        fixed_block("right-abutment", mirrored(abutment.outline(0))),
    ]
}

fn piers_and_ground(arch: &Arch, springing: Springing) -> Vec<Block> {
    let pier = Support {
        width: arch.pier_width(),
        height: arch.pier_height,
        courses: arch.pier_courses,
        springing,
    };

    let mut blocks = Vec::new();
    for course in 0..pier.courses {
        let id = format!("left-pier-{}", course + 1);
        blocks.push(free_block(id, pier.outline(course)));
    }
    for course in 0..pier.courses {
        let id = format!("right-pier-{}", course + 1);
        blocks.push(free_block(id, mirrored(pier.outline(course))));
    }

    let base = Interval::new(pier.back_x(), -pier.back_x());
    blocks.push(ground(base, pier.bed_level(0), arch.ring.span));
    blocks
}

fn mirrored(outline: Vec<Point>) -> impl Iterator<Item = Point> {
    outline
        .into_iter()
        .map(|point| Point::new(-point.x, point.y))
}

/// Whether this is the id of a block in one of the piers.
pub(crate) fn is_pier(id: &str) -> bool {
    id.starts_with("left-pier-") || id.starts_with("right-pier-")
}

/// The thickness of the ring whose springing is as wide as the pier. A springing's width in plan is
/// in proportion to the ring's thickness.
pub(crate) fn thickest_seated(arch: &Arch, curve: &RingCurve) -> f64 {
    let springing = Springing::new(curve, arch.ring.offsets());
    arch.ring.thickness * arch.pier_width() / springing.width_in_plan().abs()
}

/// How far the pier's seat runs along the line of the springing joint, from the intrados. This may
/// be more than the ring's thickness, which matters once the ring is thickened.
pub(crate) fn seat_depth(arch: &Arch, curve: &RingCurve) -> f64 {
    let thickness = arch.ring.thickness;
    let to_back_of_pier = thickest_seated(arch, curve);

    // A level springing bears on the pier's whole top. A skewback ends where the ring does.
    let springing = Springing::new(curve, arch.ring.offsets());
    let rise = springing.extrados.y - springing.intrados.y;
    if rise.abs() <= LEVEL_TOLERANCE * thickness {
        to_back_of_pier
    } else {
        to_back_of_pier.min(thickness)
    }
}

/// The depth of the ring that is past its piers, if any is.
pub(crate) fn ring_overhang(arch: &Arch) -> Option<f64> {
    let curve = RingCurve::new(&arch.ring).ok()?;
    let overhang = arch.ring.thickness - seat_depth(arch, &curve);
    let is_real = arch.has_piers() && overhang > MIN_OVERHANG * arch.ring.thickness;
    is_real.then_some(overhang)
}
