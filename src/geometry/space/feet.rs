//! Finds the faces of blocks in space that the ground must carry.

use std::collections::{BTreeMap, BTreeSet};

use super::contact::Touch;
use super::facet::Facet;
use super::points::{Point3, boxes_meet, mean};
use super::polyhedron::Polyhedron;
use crate::geometry::hull::outline;
use crate::geometry::plane::Point;
use crate::numerics::sets::DisjointSets;

/// The sine of 3°. A joint that looks down by less than that is upright.
const UPRIGHT: f64 = 0.05;
/// The sine of 6°. A face that looks down by less than that is a side.
const MIN_OVERHANG: f64 = 0.1;
/// The cosine of 3°. Facets closer in direction than that may be one face.
const SAME_FACE: f64 = 0.9986;
/// The cosine of 120°. Joints whose normals are further apart than that hold what lies between
/// them.
const OPPOSED: f64 = -0.5;
/// How much a face is preferred for looking down, as against lying opposite the block's joints.
const DOWNWARD_BIAS: f64 = 0.5;
/// Faces within this share of a block's size of a foot's plane are part of that foot.
const UNEVEN: f64 = 0.1;
/// A block rests only on a neighbour that reaches lower than itself by this share of its size.
const MIN_DROP: f64 = 0.01;

/// A face that stands on the ground.
pub(crate) struct Sole {
    pub block: usize,
    /// Its convex outline.
    pub corners: Vec<Point3>,
    pub outward: Point3,
}

/// A joint as one of its blocks sees it.
struct Bearing {
    neighbour: usize,
    /// Out of the block.
    normal: Point3,
    area: f64,
}

/// `touches` are those among these solids.
pub(crate) fn find_soles(solids: &[Polyhedron], touches: &[Touch]) -> Vec<Sole> {
    let joints = joints_of_each(solids.len(), touches);
    let mut waiting = standing_blocks(solids, &joints);
    let mut feet: Vec<Option<&Facet>> = vec![None; solids.len()];
    for &block in &waiting {
        feet[block] = bearing_face(block, solids, &joints[block]);
    }

    // A foot goes on across the neighbours that have a face in its plane, as at the springing of
    // several rings.
    while let Some(block) = waiting.pop() {
        let Some(foot) = feet[block] else { continue };
        for &Bearing { neighbour, .. } in &joints[block] {
            if feet[neighbour].is_none() {
                feet[neighbour] = facets_in_plane(&solids[neighbour], foot)
                    .find(|facet| is_free(facet, neighbour, solids));
                waiting.push(neighbour);
            }
        }
    }

    let mut soles = Vec::new();
    for (block, foot) in feet.into_iter().enumerate() {
        if let Some(foot) = foot {
            soles.extend(soles_of(block, &solids[block], foot));
        }
    }
    soles
}

fn joints_of_each(block_count: usize, touches: &[Touch]) -> Vec<Vec<Bearing>> {
    let mut joints: Vec<Vec<Bearing>> = (0..block_count).map(|_| Vec::new()).collect();
    for touch in touches {
        let [first, second] = touch.solids;
        let bearing = |neighbour, normal| Bearing {
            neighbour,
            normal,
            area: touch.patch.area,
        };
        joints[first].push(bearing(second, touch.frame.normal()));
        joints[second].push(bearing(first, -touch.frame.normal()));
    }
    joints
}

/// The blocks that rest on no other, apart from those that are held between others, as at a crown
/// or over a door.
fn standing_blocks(solids: &[Polyhedron], joints: &[Vec<Bearing>]) -> Vec<usize> {
    let is_resting: Vec<bool> = (0..solids.len())
        .map(|block| rests_on_another(&solids[block], &joints[block], solids))
        .collect();
    let mut candidates: Vec<usize> = (0..solids.len()).filter(|&b| !is_resting[b]).collect();

    // Candidates that touch stand or hang together, as a course.
    let mut courses = DisjointSets::new(solids.len());
    for &block in &candidates {
        for joint in &joints[block] {
            if !is_resting[joint.neighbour] {
                courses.join(block, joint.neighbour);
            }
        }
    }
    let held = held_courses(&candidates, &mut courses, joints, &is_resting);

    // The lowest blocks stand on the ground whatever holds them.
    let bottoms = solids.iter().map(Polyhedron::bottom);
    let floor = bottoms.fold(f64::INFINITY, f64::min);
    candidates.retain(|&block| {
        let solid = &solids[block];
        let is_lowest = solid.bottom() - floor <= UNEVEN * solid.size();
        let is_held = held.contains(&courses.leader(block));
        is_lowest || !(is_held || hovers(solid, &joints[block], solids))
    });
    candidates
}

fn rests_on_another(solid: &Polyhedron, joints: &[Bearing], solids: &[Polyhedron]) -> bool {
    let clearly_lower = solid.bottom() - MIN_DROP * solid.size();
    let is_bed = |joint: &Bearing| {
        joint.normal.z < -UPRIGHT && solids[joint.neighbour].bottom() < clearly_lower
    };
    joints.iter().any(is_bed)
}

/// The courses that resting blocks hold from opposite sides.
fn held_courses(
    candidates: &[usize],
    courses: &mut DisjointSets,
    joints: &[Vec<Bearing>],
    is_resting: &[bool],
) -> BTreeSet<usize> {
    // Collect the directions in which each course meets resting blocks, leaving out those that sit
    // on top of it.
    let mut normals_in_plan = BTreeMap::<usize, Vec<Point>>::new();
    for &block in candidates {
        let normals = normals_in_plan.entry(courses.leader(block)).or_default();
        for joint in &joints[block] {
            if is_resting[joint.neighbour] && joint.normal.z < UPRIGHT {
                normals.push(joint.normal.xy());
            }
        }
    }

    normals_in_plan.retain(|_, normals| {
        let is_opposed = |a: &Point| normals.iter().any(|b| a.dot(b) < OPPOSED);
        normals.iter().any(is_opposed)
    });
    normals_in_plan.into_keys().collect()
}

/// A block that touches nothing and has a neighbour reaching lower has lost its joints. Ground
/// under it would hide that.
fn hovers(solid: &Polyhedron, joints: &[Bearing], solids: &[Polyhedron]) -> bool {
    let is_lower_neighbour = |other: &Polyhedron| {
        other.bottom() < solid.bottom() && boxes_meet(solid.bounds, other.bounds, solid.size())
    };
    joints.is_empty() && solids.iter().any(is_lower_neighbour)
}

/// Of the free faces that look down, that which best takes the thrust from the block's joints.
fn bearing_face<'a>(
    block: usize,
    solids: &'a [Polyhedron],
    joints: &[Bearing],
) -> Option<&'a Facet> {
    let solid = &solids[block];

    // The thrust is the direction in which an equal pressure on all its joints would push the
    // block.
    let joint_areas: Point3 = joints.iter().map(|joint| joint.normal * joint.area).sum();
    let thrust = (-joint_areas).try_normalize(0.0).unwrap_or_default();

    // A level face is always the base.
    let merit = |facet: &Facet| {
        let downwardness = -facet.normal().z;
        if downwardness >= SAME_FACE {
            f64::INFINITY
        } else {
            facet.normal().dot(&thrust) + DOWNWARD_BIAS * downwardness
        }
    };

    let near_bottom = solid.bottom() + UNEVEN * solid.size();
    (solid.facets.iter())
        .filter(|facet| facet.bounds[0].z <= near_bottom && is_free(facet, block, solids))
        .max_by(|a, b| merit(a).total_cmp(&merit(b)))
}

/// Whether a face looks down and has no other block below it.
fn is_free(facet: &Facet, block: usize, solids: &[Polyhedron]) -> bool {
    let middle = mean(&facet.corners);
    let is_below = |solid: &Polyhedron| {
        let plumb_line = [middle, middle.xy().push(solid.bottom() - solid.size())];
        solid.bottom() < middle.z && solid.crossings(plumb_line, 0.0).next().is_some()
    };
    let mut others = (0..solids.len()).filter(|&other| other != block);
    facet.normal().z < -MIN_OVERHANG && !others.any(|other| is_below(&solids[other]))
}

/// A solid's facets that lie in the plane of a foot, to within its unevenness.
fn facets_in_plane<'a>(solid: &'a Polyhedron, foot: &Facet) -> impl Iterator<Item = &'a Facet> {
    let unevenness = UNEVEN * solid.size();
    solid.facets.iter().filter(move |facet| {
        facet.normal().dot(&foot.normal()) >= SAME_FACE
            && foot.frame.local(facet.frame.origin).z.abs() <= unevenness
    })
}

/// A face may be split into triangles, and one block may stand on two legs. The facets that share a
/// corner are one sole.
fn soles_of(block: usize, solid: &Polyhedron, foot: &Facet) -> Vec<Sole> {
    let facets: Vec<&Facet> = facets_in_plane(solid, foot).collect();

    // The vertices have been welded, so a shared corner is the same to the bit.
    let mut linked = DisjointSets::new(facets.len());
    let mut first_facet_at = BTreeMap::new();
    for (index, facet) in facets.iter().enumerate() {
        for &corner in &facet.corners {
            let bits = <[f64; 3]>::from(corner).map(f64::to_bits);
            linked.join(index, *first_facet_at.entry(bits).or_insert(index));
        }
    }

    // Each sole is taken in the plane of its first facet.
    let mut corners_by_first = BTreeMap::<usize, Vec<Point>>::new();
    for (index, facet) in facets.iter().enumerate() {
        let first = linked.leader(index);
        let corners = facets[first].frame.project(&facet.corners);
        corners_by_first.entry(first).or_default().extend(corners);
    }

    let mut soles = Vec::new();
    for (first, corners) in corners_by_first {
        let frame = facets[first].frame;
        let hull = outline(corners);
        if hull.len() > 2 {
            soles.push(Sole {
                block,
                corners: hull.into_iter().map(|corner| frame.place(corner)).collect(),
                outward: frame.normal(),
            });
        }
    }
    soles
}
