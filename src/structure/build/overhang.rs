//! Finds blocks that reach past the end of their support. That is seldom meant: the ground was
//! drawn too short.

use super::site::Site;
use crate::base::words::counted;
use crate::blocks::plane::{Assembly, Joint, to_point3};
use crate::blocks::space::Solid;
use crate::geometry::plane::{Point, Polygon, distance_to_segment};
use crate::geometry::space::{Point3, Polyhedron, extent};
use crate::structure::keys::blocks::JointProperties;

/// The cosine of 20°. A joint within that angle of level is a bed, and an underside within that
/// angle of a bed continues it.
const LEVEL_COSINE: f64 = 0.94;
/// An overhang counts from this share of the length that bears.
const MIN_OVERHANG: f64 = 0.03;

pub(super) struct Overhang {
    block: usize,
    support: usize,
    /// Where the support ends.
    at: Point3,
    length: f64,
}

/// The two blocks of a joint that is roughly level.
struct Bed {
    above: usize,
    below: usize,
}

impl Bed {
    /// `None` for a steep joint. Its normal points into its second block, and `upward` is the
    /// vertical part of that.
    fn of([first, second]: [usize; 2], upward: f64) -> Option<Self> {
        if upward > LEVEL_COSINE {
            Some(Self {
                above: second,
                below: first,
            })
        } else if upward < -LEVEL_COSINE {
            Some(Self {
                above: first,
                below: second,
            })
        } else {
            None
        }
    }
}

/// Follows each block's underside outwards from the ends of its beds on supports.
pub(super) fn in_plane(assembly: &Assembly, properties: &[JointProperties]) -> Vec<Overhang> {
    let bed_of = |joint: &Joint| Bed::of(joint.blocks, joint.normal().y);
    let mut beds_under: Vec<Vec<&Joint>> = vec![Vec::new(); assembly.blocks.len()];
    for joint in &assembly.joints {
        if let Some(bed) = bed_of(joint) {
            beds_under[bed.above].push(joint);
        }
    }

    let mut overhangs = Vec::new();
    for (joint, given) in assembly.joints.iter().zip(properties) {
        let Some(bed) = bed_of(joint).filter(|bed| assembly.blocks[bed.below].fixed) else {
            continue;
        };
        let negligible = MIN_OVERHANG * 2.0 * joint.half_length();
        for end in joint.ends {
            // A block that bears again further on spans, as a lintel does.
            let outward = (end - joint.midpoint()).normalize();
            let is_further_on = |other: &&Joint| (other.midpoint() - end).dot(&outward) > 0.0;
            if beds_under[bed.above].iter().any(is_further_on) {
                continue;
            }

            // Lost mortar shortens the joint, but not the support.
            let polygon = &assembly.blocks[bed.above].polygon;
            let reach = underside_reach(polygon, end, outward, negligible);
            let length = reach - given.mortar_loss.unwrap_or(0.0);
            if length > negligible {
                overhangs.push(Overhang {
                    block: bed.above,
                    support: bed.below,
                    at: to_point3(end),
                    length,
                });
            }
        }
    }
    overhangs
}

/// How far the edges that pass within `tolerance` of a bed's `end` run on in line with the bed.
fn underside_reach(polygon: &Polygon, end: Point, outward: Point, tolerance: f64) -> f64 {
    let mut reach: f64 = 0.0;
    for edge @ [from, to] in polygon.edges() {
        let run = to - from;
        let is_in_line = run.dot(&outward).abs() > LEVEL_COSINE * run.norm();
        if is_in_line && distance_to_segment(end, edge) <= tolerance {
            for corner in edge {
                reach = reach.max((corner - end).dot(&outward));
            }
        }
    }
    reach
}

/// Compares the extent of each block's underside with that of all the beds that it rests on.
pub(super) fn in_space(solid: &Solid) -> Vec<Overhang> {
    let mut bed_corners: Vec<Vec<Point3>> = vec![Vec::new(); solid.blocks.len()];
    let mut support_under = vec![None; solid.blocks.len()];
    for joint in &solid.joints {
        let [_, _, normal] = joint.frame.axes;
        let Some(bed) = Bed::of(joint.blocks, normal.z) else {
            continue;
        };
        let corners = joint
            .patch
            .hull
            .iter()
            .map(|&corner| joint.frame.place(corner));
        bed_corners[bed.above].extend(corners);
        if solid.blocks[bed.below].body.fixed {
            support_under[bed.above] = Some(bed.below);
        }
    }

    let mut overhangs = Vec::new();
    for (block, support) in support_under.into_iter().enumerate() {
        if let Some(support) = support {
            let bed = Bed {
                above: block,
                below: support,
            };
            let shape = &solid.blocks[block].shape;
            overhangs.extend(longest_overhang(shape, &bed, &bed_corners[block]));
        }
    }
    overhangs
}

/// The corner of a block's underside that is furthest, in plan, outside the box around its beds.
fn longest_overhang(shape: &Polyhedron, bed: &Bed, bed_corners: &[Point3]) -> Option<Overhang> {
    let [low, high] = extent(bed_corners.iter().copied(), 0.0);
    let negligible = MIN_OVERHANG * (high - low).xy().min();

    // A soffit that is higher than the beds was not meant to bear.
    let underside = shape.facets.iter().filter(|facet| {
        let [lowest, _] = facet.bounds;
        facet.normal().z < -LEVEL_COSINE && lowest.z <= high.z + negligible
    });
    let overhang_at = |corner: &Point3| {
        // The corner, clamped to the box along each axis.
        let nearest_in_box = corner.sup(&low).inf(&high);
        Overhang {
            block: bed.above,
            support: bed.below,
            at: nearest_in_box,
            length: (corner - nearest_in_box).xy().amax(),
        }
    };
    underside
        .flat_map(|facet| &facet.corners)
        .map(overhang_at)
        .filter(|overhang| overhang.length > negligible)
        .max_by(|a, b| a.length.total_cmp(&b.length))
}

impl Site<'_> {
    /// One warning serves for all. It names the longest.
    pub(super) fn warn_of_overhangs(&mut self, overhangs: &[Overhang]) {
        let Some(longest) = overhangs
            .iter()
            .max_by(|a, b| a.length.total_cmp(&b.length))
        else {
            return;
        };
        let others = match overhangs.len() - 1 {
            0 => String::new(),
            more => format!(", and the same happens in {}", counted(more, "other place")),
        };
        self.warnings.push(format!(
            "Block {} overhangs its support {} by {} near {}{others}. It tips about the support's \
             edge, so widen the support if that really goes on.",
            self.name(longest.block),
            self.name(longest.support),
            self.length_text(longest.length),
            self.position_text(longest.at)
        ));
    }
}
