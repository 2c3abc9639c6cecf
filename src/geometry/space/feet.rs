//! Finds the faces of blocks in space that the ground must carry.

use std::collections::BTreeMap;

use super::facet::{Facet, mean};
use super::{Point3, Polyhedron, Touch, boxes_meet};
use crate::geometry::hull::outline;
use crate::geometry::plane::Point;
use crate::numerics::sets::Sets;

/// The sine of 3°. A joint or a face that looks down by less than that is upright.
const UPRIGHT: f64 = 0.05;
/// How much a face is preferred for looking down, as against lying opposite the block's joints.
const DOWNWARD_BIAS: f64 = 0.5;
/// The cosine of 3°. Facets closer in direction than that may be one face.
const SAME_FACE: f64 = 0.9986;
/// Faces within this share of a block's size of a foot's plane are part of that foot.
const UNEVEN: f64 = 0.1;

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
    let mut joints: Vec<Vec<Bearing>> = solids.iter().map(|_| Vec::new()).collect();
    for Touch {
        solids: [first, second],
        frame,
        patch,
        ..
    } in touches
    {
        joints[*first].push(Bearing {
            neighbour: *second,
            normal: frame.axes[2],
            area: patch.area,
        });
        joints[*second].push(Bearing {
            neighbour: *first,
            normal: -frame.axes[2],
            area: patch.area,
        });
    }

    let mut chosen: Vec<Option<&Facet>> = vec![None; solids.len()];
    let mut waiting = Vec::new();
    for block in standing_blocks(solids, &joints) {
        chosen[block] = bearing_face(block, solids, &joints[block]);
        waiting.push(block);
    }

    // A foot goes on across the neighbours that have a face in its plane, as at the springing of several rings.
    while let Some(block) = waiting.pop() {
        let Some(foot) = chosen[block] else { continue };
        for &Bearing { neighbour, .. } in &joints[block] {
            let in_plane =
                |facet: &&Facet| is_in_plane(facet, foot, UNEVEN * solids[neighbour].size());
            if chosen[neighbour].is_none() {
                chosen[neighbour] = solids[neighbour]
                    .facets
                    .iter()
                    .filter(in_plane)
                    .find(|facet| is_free(facet, neighbour, solids));
                waiting.push(neighbour);
            }
        }
    }
    chosen
        .iter()
        .enumerate()
        .flat_map(|(block, foot)| foot.map(|foot| soles(block, solids, foot)))
        .flatten()
        .collect()
}

/// The blocks that rest on no other, apart from those that are held between others, as at a crown or over a door.
fn standing_blocks(solids: &[Polyhedron], joints: &[Vec<Bearing>]) -> Vec<usize> {
    let rests = |block: usize| {
        let is_lower = |other: usize| {
            solids[other].bounds[0].z < solids[block].bounds[0].z - 0.01 * solids[block].size()
        };
        joints[block]
            .iter()
            .any(|joint| joint.normal.z < -UPRIGHT && is_lower(joint.neighbour))
    };
    let resting: Vec<bool> = (0..solids.len()).map(rests).collect();
    let candidates = || (0..solids.len()).filter(|&block| !resting[block]);

    let mut courses = Sets::new(solids.len());
    for block in candidates() {
        joints[block]
            .iter()
            .filter(|joint| !resting[joint.neighbour])
            .for_each(|joint| courses.join(block, joint.neighbour));
    }
    let mut holds = BTreeMap::<usize, Vec<Point>>::new();
    for block in candidates() {
        let holding = joints[block]
            .iter()
            .filter(|joint| resting[joint.neighbour] && joint.normal.z < UPRIGHT);
        holds
            .entry(courses.name(block))
            .or_default()
            .extend(holding.map(|joint| joint.normal.xy()));
    }
    holds.retain(|_, normals| {
        normals
            .iter()
            .any(|a| normals.iter().any(|b| a.dot(b) < -0.5))
    });

    let floor = solids
        .iter()
        .map(|solid| solid.bounds[0].z)
        .fold(f64::INFINITY, f64::min);
    let is_lowest =
        |block: usize| solids[block].bounds[0].z - floor <= UNEVEN * solids[block].size();
    // One that touches nothing and has a neighbour reaching lower has lost its joints. Ground would hide that.
    let hovers = |block: usize| {
        let own = &solids[block];
        joints[block].is_empty()
            && solids.iter().any(|other| {
                other.bounds[0].z < own.bounds[0].z
                    && boxes_meet(own.bounds, other.bounds, own.size())
            })
    };
    candidates()
        .filter(|&block| {
            is_lowest(block) || !holds.contains_key(&courses.name(block)) && !hovers(block)
        })
        .collect()
}

/// Of the free faces that look down, that which best takes the thrust from the block's joints.
fn bearing_face<'a>(
    block: usize,
    solids: &'a [Polyhedron],
    joints: &[Bearing],
) -> Option<&'a Facet> {
    let thrust = -joints
        .iter()
        .map(|joint| joint.normal * joint.area)
        .sum::<Point3>();
    let thrust = thrust.try_normalize(0.0).unwrap_or_default();
    let lowest = solids[block].bounds[0].z + UNEVEN * solids[block].size();
    let is_level = |facet: &Facet| -facet.normal().z >= SAME_FACE;
    let merit = |facet: &Facet| {
        if is_level(facet) {
            f64::INFINITY
        } else {
            facet.normal().dot(&thrust) - DOWNWARD_BIAS * facet.normal().z
        }
    };
    let low_faces = solids[block]
        .facets
        .iter()
        .filter(|facet| facet.bounds[0].z <= lowest);
    low_faces
        .filter(|facet| is_free(facet, block, solids))
        .max_by(|a, b| merit(a).total_cmp(&merit(b)))
}

/// Whether a face looks down and has no other block below it.
fn is_free(facet: &Facet, block: usize, solids: &[Polyhedron]) -> bool {
    let middle = mean(&facet.corners);
    let is_below = |(other, solid): (usize, &Polyhedron)| {
        let plumb_line = [middle, middle.xy().push(solid.bounds[0].z - solid.size())];
        other != block
            && solid.bounds[0].z < middle.z
            && solid.crossings(plumb_line, 0.0).next().is_some()
    };
    facet.normal().z < -2.0 * UPRIGHT && !solids.iter().enumerate().any(is_below)
}

fn is_in_plane(facet: &Facet, foot: &Facet, reach: f64) -> bool {
    facet.normal().dot(&foot.normal()) >= SAME_FACE
        && foot.frame.local(facet.frame.origin).z.abs() <= reach
}

/// A face may be split into triangles, and one block may stand on two legs. The facets that share a corner are one sole.
fn soles(block: usize, solids: &[Polyhedron], foot: &Facet) -> Vec<Sole> {
    let in_plane = |facet: &&Facet| is_in_plane(facet, foot, UNEVEN * solids[block].size());
    let facets: Vec<&Facet> = solids[block].facets.iter().filter(in_plane).collect();
    let mut sets = Sets::new(facets.len());
    let mut first_at = BTreeMap::new();
    for (index, facet) in facets.iter().enumerate() {
        for corner in &facet.corners {
            sets.join(
                index,
                *first_at
                    .entry(<[f64; 3]>::from(*corner).map(f64::to_bits))
                    .or_insert(index),
            );
        }
    }

    let mut corners = BTreeMap::<usize, Vec<Point>>::new();
    for (index, facet) in facets.iter().enumerate() {
        let frame = facets[sets.name(index)].frame;
        corners
            .entry(sets.name(index))
            .or_default()
            .extend(facet.corners.iter().map(|&at| frame.local(at).xy()));
    }
    let sole = |(first, corners): (usize, Vec<Point>)| Sole {
        block,
        corners: outline(corners)
            .into_iter()
            .map(|corner| facets[first].frame.place(corner))
            .collect(),
        outward: facets[first].normal(),
    };
    corners
        .into_iter()
        .map(sole)
        .filter(|sole| sole.corners.len() > 2)
        .collect()
}
