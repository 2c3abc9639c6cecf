//! Finds the flat areas that polyhedra share.
//!
//! Each pair of faces that face each other overlaps in *pieces*. The pieces of one pair of solids
//! that adjoin in one plane are one *touch*, so a face that is split into triangles gives one
//! joint.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::facet::{Facet, area_vector};
use super::frame::Frame;
use super::intersection::intersection;
use super::patch::{Patch, centroid_of};
use super::penetration::{penetration_depth, point_inside_both};
use super::points::{Point3, boxes_meet, distance_to_edge, extent, mean};
use super::polyhedron::Polyhedron;
use super::tightest_box::{box_direction, box_sides};
use crate::geometry::cyclic::around;
use crate::geometry::plane::{FACING, NEAR_MISS, Point, left};

/// An area narrower than this many tolerances is two edges meeting.
const MIN_WIDTH: f64 = 2.0;
/// A piece under about this share of the smaller face's area is round-off.
const MIN_PIECE_AREA: f64 = 1e-9;
/// A face that slopes by less than this is level.
const MIN_SLOPE: f64 = 1e-6;

/// Where two polyhedra face each other.
#[derive(Debug, Clone)]
pub(crate) struct Touch {
    /// The lower index first.
    pub solids: [usize; 2],
    /// At the centroid, along the sides of the tightest box, with the normal into the second solid.
    pub frame: Frame,
    pub patch: Patch,
    /// The widest distance between the faces.
    pub gap: f64,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Interpenetration {
    pub solids: [usize; 2],
    pub at: Point3,
    /// Roughly how far one would have to move to clear the other.
    pub depth: f64,
}

/// The overlap of two faces, half way between them.
struct Piece {
    corners: Vec<Point3>,
    /// Twice the area, along the first face's normal.
    area_vector: Point3,
    /// The widest distance between the faces.
    gap: f64,
}

/// Where solids face each other closely.
pub(crate) struct Contacts {
    pub touches: Vec<Touch>,
    /// Those that are further apart than the tolerance.
    pub near_misses: Vec<Touch>,
}

/// Each solid has its own tolerance, and a pair uses the smaller. Only `relevant` pairs are looked
/// at. Fails at the first pair that passes into one another.
pub(crate) fn find_touches(
    solids: &[&Polyhedron],
    tolerances: &[f64],
    relevant: impl Fn(usize, usize) -> bool,
) -> Result<Contacts, Interpenetration> {
    let reach = |solid: usize| tolerances[solid].max(NEAR_MISS * solids[solid].size());
    let envelope = |solid: usize| {
        let [low, high] = extent(solids[solid].bounds, reach(solid));
        AABB::<[f64; 3]>::from_corners(low.into(), high.into())
    };
    let boxed = |solid: usize| GeomWithData::new(Rectangle::from(envelope(solid)), solid);
    let index = RTree::bulk_load((0..solids.len()).map(boxed).collect());

    let mut touches = Vec::new();
    let mut near_misses = Vec::new();
    for first in 0..solids.len() {
        // Sorted, so that the order of the joints does not depend on the index.
        let mut neighbours: Vec<usize> = index
            .locate_in_envelope_intersecting(&envelope(first))
            .map(|found| found.data)
            .filter(|&second| second > first && relevant(first, second))
            .collect();
        neighbours.sort_unstable();

        for second in neighbours {
            let pair = [first, second];
            let tolerance = tolerances[first].min(tolerances[second]);
            if let Some(at) = point_inside_both(solids[first], solids[second], tolerance) {
                return Err(Interpenetration {
                    solids: pair,
                    at,
                    depth: penetration_depth(solids[first], solids[second]),
                });
            }

            let pair_reach = reach(first).min(reach(second));
            let (close, apart) = facing_pieces(solids[first], solids[second], pair_reach)
                .into_iter()
                .partition(|piece| piece.gap <= tolerance);
            touches.extend(touches_from(close, pair, tolerance));
            near_misses.extend(touches_from(apart, pair, tolerance));
        }
    }
    Ok(Contacts {
        touches,
        near_misses,
    })
}

/// The overlaps of the faces that face each other within `reach`.
fn facing_pieces(first: &Polyhedron, second: &Polyhedron, reach: f64) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for facet in &first.facets {
        if !boxes_meet(facet.bounds, second.bounds, reach) {
            continue;
        }
        for other in &second.facets {
            let is_facing = facet.normal().dot(&other.normal()) < FACING;
            if is_facing && boxes_meet(facet.bounds, other.bounds, reach) {
                pieces.extend(overlaps(facet, other).filter(|piece| piece.gap <= reach));
            }
        }
    }
    pieces
}

fn overlaps(facet: &Facet, other: &Facet) -> impl Iterator<Item = Piece> {
    // The other face looks the other way, so it runs anticlockwise here once it is reversed.
    let other_outline: Vec<Point> = (other.outline.vertices.iter().rev())
        .map(|&corner| facet.frame.local(other.frame.place(corner)).xy())
        .collect();
    let min_area = MIN_PIECE_AREA * facet.outline.area.min(other.outline.area);

    intersection(&facet.outline.vertices, &other_outline)
        .into_iter()
        .filter(|polygon| polygon.len() > 2)
        .map(|polygon| piece_between(facet, other, &polygon))
        .filter(move |piece| piece.area_vector.norm() > min_area)
}

/// Lifts a polygon from the first face to half way between the two.
fn piece_between(facet: &Facet, other: &Facet, polygon: &[Point]) -> Piece {
    let normal = facet.normal();
    let mut corners = Vec::with_capacity(polygon.len());
    let mut widest_gap = 0.0_f64;
    for &corner in polygon {
        let on_face = facet.frame.place(corner);

        // The distance along this face's normal to the other's plane. Negative if they overlap.
        let gap = -other.frame.local(on_face).z / normal.dot(&other.normal());
        corners.push(on_face + normal * gap / 2.0);
        widest_gap = widest_gap.max(gap.abs());
    }

    if area_vector(&corners).dot(&normal) < 0.0 {
        corners.reverse();
    }
    Piece {
        area_vector: area_vector(&corners),
        corners,
        gap: widest_gap,
    }
}

fn touches_from(mut pieces: Vec<Piece>, solids: [usize; 2], tolerance: f64) -> Vec<Touch> {
    // The largest piece that is left has the most reliable plane, so it starts each group.
    pieces.sort_by(|a, b| a.area_vector.norm().total_cmp(&b.area_vector.norm()));
    let mut touches = Vec::new();
    while let Some(largest) = pieces.pop() {
        let group = take_group(largest, &mut pieces, tolerance);
        touches.extend(merged(&group, solids, tolerance));
    }
    touches
}

/// A piece, with those of the others that lie in its plane and are linked to it.
fn take_group(seed: Piece, others: &mut Vec<Piece>, tolerance: f64) -> Vec<Piece> {
    let plane = Frame::new(mean(&seed.corners), seed.area_vector.normalize());
    let is_in_plane = |piece: &Piece| {
        let is_near = |&corner: &Point3| plane.local(corner).z.abs() <= tolerance;
        piece.area_vector.dot(&plane.normal()) > 0.0 && piece.corners.iter().all(is_near)
    };

    let mut group = vec![seed];
    let mut next = 0;
    while let Some(member) = group.get(next) {
        let joins = |piece: &mut Piece| is_in_plane(piece) && adjoin(piece, member, tolerance);
        let joined: Vec<Piece> = others.extract_if(.., joins).collect();
        group.extend(joined);
        next += 1;
    }
    group
}

/// Whether a corner of either piece is on an edge of the other.
fn adjoin(first: &Piece, second: &Piece, tolerance: f64) -> bool {
    let is_on_rim = |corner: Point3, piece: &Piece| {
        around(&piece.corners).any(|edge| distance_to_edge(corner, edge) <= tolerance)
    };
    first.corners.iter().any(|&at| is_on_rim(at, second))
        || second.corners.iter().any(|&at| is_on_rim(at, first))
}

/// One touch for a group of pieces. `None` if it is too narrow to be a joint.
fn merged(group: &[Piece], solids: [usize; 2], tolerance: f64) -> Option<Touch> {
    let outlines_in = |frame: &Frame| -> Vec<Vec<Point>> {
        let pieces = group.iter();
        pieces.map(|piece| frame.project(&piece.corners)).collect()
    };
    let mut frame = mean_plane(group)?;
    frame.origin = frame.place(centroid_of(&outlines_in(&frame)));

    // Turn the axes to the tightest box around the joint. If no one box is tightest, they follow a
    // level line in the face, or x if the face is level. A level line stays the same line of the
    // face when the model is moved or mirrored.
    let Patch { hull, area, .. } = Patch::new(outlines_in(&frame))?;
    let level_line = Point3::z()
        .cross(&frame.normal())
        .try_normalize(MIN_SLOPE)
        .unwrap_or(Point3::x());
    let along = box_direction(&hull, frame.components(level_line).xy().normalize());
    frame.axes = [
        frame.vector(along.push(0.0)),
        frame.vector(left(along).push(0.0)),
        frame.normal(),
    ];

    let mean_width = area / box_sides(&hull, along).max();
    let touch = Touch {
        solids,
        patch: Patch::new(outlines_in(&frame))?,
        frame,
        gap: group.iter().map(|piece| piece.gap).fold(0.0, f64::max),
    };
    (mean_width > MIN_WIDTH * tolerance).then_some(touch)
}

/// The plane of some pieces, each weighted by its area.
fn mean_plane(pieces: &[Piece]) -> Option<Frame> {
    let area_vector: Point3 = pieces.iter().map(|piece| piece.area_vector).sum();
    let weight = |piece: &Piece| piece.area_vector.norm();
    let moment: Point3 = (pieces.iter())
        .map(|piece| mean(&piece.corners) * weight(piece))
        .sum();
    let middle = moment / pieces.iter().map(weight).sum::<f64>();
    Some(Frame::new(middle, area_vector.try_normalize(0.0)?))
}
