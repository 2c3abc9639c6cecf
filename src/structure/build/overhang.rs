//! Finds blocks that reach past the end of their support, which is seldom meant: the ground was drawn too short.

use super::site::Site;
use crate::base::words::counted;
use crate::blocks::plane::{Assembly, Joint, place};
use crate::blocks::space::Solid;
use crate::geometry::plane::{Point, distance_to_segment};
use crate::geometry::space::{Point3, extent};
use crate::structure::keys::blocks::JointProperties;

/// The cosine of the steepest slope, 20°, at which a face is a bed and an underside goes on from it.
const LEVEL: f64 = 0.94;
/// An overhang counts from this share of the length that bears.
const NOTABLE: f64 = 0.03;

pub(super) struct Overhang {
    block: usize,
    support: usize,
    /// Where the support ends.
    at: Point3,
    length: f64,
}

/// The free block of a joint that is a level bed on a support, and that support. `upward` is the vertical part of the
/// joint's normal.
fn bedded(
    [first, second]: [usize; 2],
    upward: f64,
    is_fixed: impl Fn(usize) -> bool,
) -> Option<[usize; 2]> {
    let [below, above] = if upward > 0.0 {
        [first, second]
    } else {
        [second, first]
    };
    (upward.abs() > LEVEL && is_fixed(below)).then_some([above, below])
}

pub(super) fn in_plane(assembly: &Assembly, properties: &[JointProperties]) -> Vec<Overhang> {
    let is_fixed = |block: usize| assembly.blocks[block].fixed;
    let mut beds: Vec<Vec<&Joint>> = vec![Vec::new(); assembly.blocks.len()];
    for joint in assembly
        .joints
        .iter()
        .filter(|joint| joint.normal().y.abs() > LEVEL)
    {
        beds[joint.blocks[usize::from(joint.normal().y > 0.0)]].push(joint);
    }

    let mut found = Vec::new();
    for (joint, given) in assembly.joints.iter().zip(properties) {
        let Some([block, support]) = bedded(joint.blocks, joint.normal().y, is_fixed) else {
            continue;
        };
        let slack = NOTABLE * 2.0 * joint.half_length();
        for end in joint.ends {
            // A block that bears again further on spans, as a lintel does.
            let outward = (end - joint.midpoint()).normalize();
            if beds[block]
                .iter()
                .any(|other| (other.midpoint() - end).dot(&outward) > 0.0)
            {
                continue;
            }
            let underside = assembly.blocks[block].polygon.edges().filter(|&edge| {
                let run = edge[1] - edge[0];
                distance_to_segment(end, edge) <= slack
                    && run.dot(&outward).abs() > LEVEL * run.norm()
            });
            let reach = underside
                .flatten()
                .map(|corner: Point| (corner - end).dot(&outward))
                .fold(0.0, f64::max);
            let length = reach - given.mortar_loss.unwrap_or(0.0);
            if length > slack {
                found.push(Overhang {
                    block,
                    support,
                    at: place(end),
                    length,
                });
            }
        }
    }
    found
}

/// Compares the extent of each block's underside with that of all the beds that it rests on.
pub(super) fn in_space(solid: &Solid) -> Vec<Overhang> {
    let is_fixed = |block: usize| solid.blocks[block].body.fixed;
    let mut borne: Vec<Vec<Point3>> = vec![Vec::new(); solid.blocks.len()];
    let mut supports = vec![None; solid.blocks.len()];
    for joint in solid
        .joints
        .iter()
        .filter(|joint| joint.frame.axes[2].z.abs() > LEVEL)
    {
        let upward = joint.frame.axes[2].z;
        let above = joint.blocks[usize::from(upward > 0.0)];
        borne[above].extend(
            joint
                .patch
                .hull
                .iter()
                .map(|&corner| joint.frame.place(corner)),
        );
        if let Some([block, support]) = bedded(joint.blocks, upward, is_fixed) {
            supports[block] = Some(support);
        }
    }

    let overhang = |(block, support): (usize, Option<usize>)| {
        let support = support?;
        let [low, high] = extent(borne[block].iter().copied(), 0.0);
        let slack = NOTABLE * (high - low).xy().min();
        let facets = solid.blocks[block].shape.facets.iter();
        let underside =
            facets.filter(|facet| facet.normal().z < -LEVEL && facet.bounds[0].z <= high.z + slack);
        let beyond = underside.flat_map(|facet| &facet.corners).map(|corner| {
            let at = corner.sup(&low).inf(&high);
            Overhang {
                block,
                support,
                at,
                length: (corner - at).xy().amax(),
            }
        });
        beyond
            .filter(|found| found.length > slack)
            .max_by(|a, b| a.length.total_cmp(&b.length))
    };
    supports
        .into_iter()
        .enumerate()
        .filter_map(overhang)
        .collect()
}

impl Site<'_> {
    pub(super) fn warn_of_overhangs(&mut self, found: &[Overhang]) {
        let Some(longest) = found.iter().max_by(|a, b| a.length.total_cmp(&b.length)) else {
            return;
        };
        let others = match found.len() - 1 {
            0 => String::new(),
            more => format!(", and the same happens in {}", counted(more, "other place")),
        };
        self.warnings.push(format!(
            "Block {} overhangs its support {} by {} near {}{others}. It tips about the support's edge, so widen the \
             support if that really goes on.",
            self.name(longest.block),
            self.name(longest.support),
            self.length(longest.length),
            self.position(longest.at)
        ));
    }
}
