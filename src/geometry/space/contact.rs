//! Finds the flat areas that polyhedra share, and the places where they pass into one another.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::facet::{Facet, area_vector, mean};
use super::patch::{area_and_centroid, clipped};
use super::{Frame, Patch, Point3, Polyhedron, around, boxes_meet, distance_to_edge, extent};
use crate::geometry::plane::contact::FACING;
use crate::geometry::plane::{NEAR_MISS, Point, bounds, left};

/// An area narrower than this many tolerances is two edges meeting.
const NARROWEST: f64 = 2.0;
/// Interpenetration is looked for this many tolerances inside each edge. Sharp edges need the deeper ones.
const PROBES: [f64; 3] = [1.0, 4.0, 16.0];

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

/// The overlap of two faces.
struct Piece {
    corners: Vec<Point3>,
    area: Point3,
    gap: f64,
}

/// The touches, and the near misses. Each solid has its own tolerance, and a pair uses the smaller.
pub(crate) fn find_touches(
    solids: &[&Polyhedron],
    tolerances: &[f64],
    relevant: impl Fn(usize, usize) -> bool,
) -> Result<[Vec<Touch>; 2], Interpenetration> {
    let reach = |index: usize| tolerances[index].max(NEAR_MISS * solids[index].size());
    let envelope = |index: usize| {
        let [low, high] = extent(solids[index].bounds, reach(index));
        AABB::<[f64; 3]>::from_corners(low.into(), high.into())
    };
    let boxes =
        (0..solids.len()).map(|index| GeomWithData::new(Rectangle::from(envelope(index)), index));
    let (index, mut found) = (RTree::bulk_load(boxes.collect()), [Vec::new(), Vec::new()]);
    for first in 0..solids.len() {
        let near = index
            .locate_in_envelope_intersecting(&envelope(first))
            .map(|found| found.data);
        let mut neighbours: Vec<usize> = near
            .filter(|&second| second > first && relevant(first, second))
            .collect();
        neighbours.sort_unstable();
        for second in neighbours {
            let (pair, tolerance) = (
                [solids[first], solids[second]],
                tolerances[first].min(tolerances[second]),
            );
            if let Some(at) = interpenetration(pair, tolerance) {
                return Err(Interpenetration {
                    solids: [first, second],
                    at,
                    depth: penetration(pair),
                });
            }
            let (close, apart) = pieces(pair, reach(first).min(reach(second)))
                .partition(|piece| piece.gap <= tolerance);
            for (list, pieces) in found.iter_mut().zip([close, apart]) {
                list.extend(
                    groups(pieces, tolerance)
                        .iter()
                        .filter_map(|group| touch([first, second], group, tolerance)),
                );
            }
        }
    }
    Ok(found)
}

fn pieces([first, second]: [&Polyhedron; 2], reach: f64) -> impl Iterator<Item = Piece> {
    let near = first
        .facets
        .iter()
        .filter(move |facet| boxes_meet(facet.bounds, second.bounds, reach));
    let pairs = near.flat_map(|own| second.facets.iter().map(move |other| (own, other)));
    let facing = pairs.filter(move |(own, other)| {
        own.normal().dot(&other.normal()) < FACING && boxes_meet(own.bounds, other.bounds, reach)
    });
    facing
        .flat_map(|(own, other)| overlaps(own, other))
        .filter(move |piece| piece.gap <= reach)
}

fn overlaps(own: &Facet, other: &Facet) -> Vec<Piece> {
    let seen = other
        .outline
        .vertices
        .iter()
        .rev()
        .map(|&corner| own.frame.local(other.frame.place(corner)).xy());
    let (mine, theirs): (&[Point], Vec<Point>) = (&own.outline.vertices, seen.collect());
    let convex = |polygon: &[Point]| {
        around(&around(polygon).map(|[a, b]| b - a).collect::<Vec<_>>())
            .all(|[u, v]| u.perp(&v) >= 0.0)
    };
    // The library rounds to a grid across its input, so it is kept for the outlines that need it.
    let shared: Vec<Vec<Point>> = if convex(mine) && convex(&theirs) {
        vec![clipped(mine, around(&theirs))]
    } else {
        let plain = |polygon: &[Point]| {
            polygon
                .iter()
                .map(|&corner| corner.into())
                .collect::<Vec<[f64; 2]>>()
        };
        let shapes =
            plain(mine).overlay(&plain(&theirs), OverlayRule::Intersect, FillRule::NonZero);
        shapes
            .iter()
            .filter_map(|shape| Some(shape.first()?.iter().map(|&corner| corner.into()).collect()))
            .collect()
    };
    let piece = |polygon: &Vec<Point>| {
        let places = polygon.iter().map(|&corner| own.frame.place(corner));
        let gap = |place: Point3| -other.frame.local(place).z / own.normal().dot(&other.normal());
        let mut corners: Vec<Point3> = places
            .clone()
            .map(|place| place + own.normal() * gap(place) / 2.0)
            .collect();
        if area_vector(&corners).dot(&own.normal()) < 0.0 {
            corners.reverse();
        }
        Piece {
            area: area_vector(&corners),
            corners,
            gap: places.map(|place| gap(place).abs()).fold(0.0, f64::max),
        }
    };
    let least = 1e-9 * own.outline.area.min(other.outline.area);
    shared
        .iter()
        .filter(|polygon| polygon.len() > 2)
        .map(piece)
        .filter(|piece| piece.area.norm() > least)
        .collect()
}

/// Gathers pieces that adjoin and lie in the plane of the largest of them.
fn groups(mut pieces: Vec<Piece>, tolerance: f64) -> Vec<Vec<Piece>> {
    pieces.sort_by(|a, b| a.area.norm().total_cmp(&b.area.norm()));
    let reaches = |one: &Piece, other: &Piece| {
        one.corners.iter().any(|&corner| {
            around(&other.corners).any(|edge| distance_to_edge(corner, edge) <= tolerance)
        })
    };
    let mut groups = Vec::new();
    while let Some(largest) = pieces.pop() {
        let plane = Frame::new(mean(&largest.corners), largest.area.normalize());
        let level = |piece: &Piece| {
            piece.area.dot(&plane.axes[2]) > 0.0
                && piece
                    .corners
                    .iter()
                    .all(|&corner| plane.local(corner).z.abs() <= tolerance)
        };
        let (mut group, mut next) = (vec![largest], 0);
        while let Some(member) = group.get(next) {
            let joins = |piece: &mut Piece| {
                level(piece) && (reaches(piece, member) || reaches(member, piece))
            };
            let joined: Vec<Piece> = pieces.extract_if(.., joins).collect();
            group.extend(joined);
            next += 1;
        }
        groups.push(group);
    }
    groups
}

fn touch(solids: [usize; 2], group: &[Piece], tolerance: f64) -> Option<Touch> {
    let normal = group
        .iter()
        .map(|piece| piece.area)
        .sum::<Point3>()
        .try_normalize(0.0)?;
    let weight = |piece: &Piece| piece.area.norm();
    let middle = group
        .iter()
        .map(|piece| mean(&piece.corners) * weight(piece))
        .sum::<Point3>()
        / group.iter().map(weight).sum::<f64>();
    let flat = |frame: &Frame| -> Vec<Vec<Point>> {
        group
            .iter()
            .map(|piece| {
                piece
                    .corners
                    .iter()
                    .map(|&corner| frame.local(corner).xy())
                    .collect()
            })
            .collect()
    };
    let mut frame = Frame::new(middle, normal);
    frame.origin = frame.place(area_and_centroid(&flat(&frame)).1);
    let Patch { hull, area, .. } = Patch::new(flat(&frame))?;
    let sides = |along: Point| {
        let [low, high] = bounds(
            hull.iter()
                .map(|corner| Point::new(corner.dot(&along), corner.dot(&left(along)))),
            0.0,
        );
        high - low
    };
    let along = around(&hull)
        .map(|[a, b]| (b - a).normalize())
        .min_by(|&a, &b| sides(a).sum().total_cmp(&sides(b).sum()))?;
    frame.axes = [
        frame.vector(along.push(0.0)),
        frame.vector(left(along).push(0.0)),
        normal,
    ];
    let gap = group.iter().map(|piece| piece.gap).fold(0.0, f64::max);
    Some(Touch {
        solids,
        patch: Patch::new(flat(&frame))?,
        frame,
        gap,
    })
    .filter(|_| area / sides(along).max() > NARROWEST * tolerance)
}

/// The least distance along the normal of a face that parts two solids. It is exact for faces that pass into each other.
fn penetration([first, second]: [&Polyhedron; 2]) -> f64 {
    let past = |own: &Polyhedron, other: &Polyhedron, normal: Point3| {
        let reach = |solid: &Polyhedron, sense: f64| {
            solid
                .corners()
                .map(|corner| sense * normal.dot(&corner))
                .fold(f64::NEG_INFINITY, f64::max)
        };
        reach(own, 1.0) + reach(other, -1.0)
    };
    let forwards = first
        .facets
        .iter()
        .map(|facet| past(first, second, facet.normal()));
    let backwards = second
        .facets
        .iter()
        .map(|facet| past(second, first, facet.normal()));
    forwards.chain(backwards).fold(f64::INFINITY, f64::min)
}

/// A place that is well inside both.
fn interpenetration([first, second]: [&Polyhedron; 2], tolerance: f64) -> Option<Point3> {
    let parts = |own: &Polyhedron, other: &Polyhedron| {
        own.facets.iter().any(|facet| {
            let height = |corner: Point3| facet.frame.local(corner).z;
            other.corners().all(|corner| height(corner) >= -tolerance)
                && own.corners().all(|corner| height(corner) <= tolerance)
        })
    };
    if !boxes_meet(first.bounds, second.bounds, -tolerance)
        || parts(first, second)
        || parts(second, first)
    {
        return None;
    }
    let probe = |own: &Polyhedron, other: &Polyhedron| {
        let facets = own
            .facets
            .iter()
            .filter(|facet| boxes_meet(facet.bounds, other.bounds, 0.0));
        let edges =
            facets.flat_map(|facet| around(&facet.corners).map(|edge| (edge, facet.normal())));
        edges
            .flat_map(|edge| PROBES.map(|depth| (edge, depth * tolerance)))
            .find_map(|(([a, b], normal), depth)| {
                let inward = (normal.cross(&(b - a)).try_normalize(0.0)? - normal) * depth;
                let ends = [a + inward, b + inward];
                let mut cuts: Vec<f64> = other.crossings(ends, 0.0).chain([0.0, 1.0]).collect();
                cuts.sort_by(f64::total_cmp);
                let mut middles = cuts
                    .windows(2)
                    .map(|cut| ends[0].lerp(&ends[1], (cut[0] + cut[1]) / 2.0));
                middles.find(|&at| {
                    [other, own].iter().all(|solid| {
                        boxes_meet(solid.bounds, [at; 2], 0.0) && solid.depth(at) > 0.6 * tolerance
                    })
                })
            })
    };
    probe(first, second).or_else(|| probe(second, first))
}
