//! Finds the straight stretches that polygons share, and the places where they overlap.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;

use super::area::contour;
use super::boxes::BoxIndex;
use super::points::{Point, bounds, distance_to_segment, edges_of, left, perimeter_of};
use super::polygon::{FEW_EDGES, Polygon};

/// A gap under this share of the smaller block's size was probably meant to be a joint.
pub(crate) const NEAR_MISS: f64 = 0.02;
/// A stretch shorter than this many tolerances is two corners meeting.
const MIN_CONTACT_LENGTH: f64 = 4.0;
/// Edges face each other when the cosine between them is below this.
pub(in crate::geometry) const FACING: f64 = -0.99;
/// Stretches whose ends are within this many tolerances may be one: each end may be out by one.
const MAX_BREAK: f64 = 2.0;

/// A stretch along which two polygons face each other.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Contact {
    /// The lower index first.
    pub polygons: [usize; 2],
    /// In order anticlockwise around the first polygon.
    pub ends: [Point; 2],
    /// The widest distance between the two edges along the stretch.
    pub gap: f64,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Overlap {
    pub polygons: [usize; 2],
    pub at: Point,
    pub depth: f64,
}

#[derive(Debug, Default)]
pub(crate) struct Contacts {
    pub touching: Vec<Contact>,
    pub near_misses: Vec<Contact>,
    pub overlaps: Vec<Overlap>,
}

/// Each polygon has its own tolerance, and a pair uses the smaller. Only `relevant` pairs are
/// looked at. Stops after `max_overlaps`, so that a heap of blocks is refused quickly.
pub(crate) fn find_contacts(
    polygons: &[&Polygon],
    tolerances: &[f64],
    max_overlaps: usize,
    relevant: impl Fn(usize, usize) -> bool,
) -> Contacts {
    let reach = |index: usize| tolerances[index].max(NEAR_MISS * polygons[index].size());
    let box_of = |index: usize| polygons[index].bounds(reach(index));
    let index = BoxIndex::new((0..polygons.len()).map(box_of));

    let mut found = Contacts::default();
    let mut neighbours = Vec::new();
    let mut stretches = Vec::new();
    for first in 0..polygons.len() {
        // Sorted, so that the order of the joints does not depend on the index.
        neighbours.clear();
        neighbours.extend(index.meeting(box_of(first)));
        neighbours.retain(|&second| second > first && relevant(first, second));
        neighbours.sort_unstable();

        for &second in &neighbours {
            let pair = Pair {
                indices: [first, second],
                polygons: [polygons[first], polygons[second]],
                tolerance: tolerances[first].min(tolerances[second]),
                reach: reach(first).min(reach(second)),
            };
            if let Some(overlap) = pair.overlap() {
                found.overlaps.push(overlap);
                if found.overlaps.len() == max_overlaps {
                    return found;
                }
                continue;
            }

            pair.add_facing_stretches(&mut stretches);
            let near_misses = stretches.extract_if(.., |stretch| stretch.gap > pair.tolerance);
            found.near_misses.extend(near_misses);
            merge_collinear(&mut stretches, pair.tolerance);
            found.touching.append(&mut stretches);
        }
    }
    found
}

struct Pair<'a> {
    indices: [usize; 2],
    polygons: [&'a Polygon; 2],
    /// The widest gap of a contact.
    tolerance: f64,
    /// The widest gap of a near miss.
    reach: f64,
}

impl Pair<'_> {
    /// Adds the stretches along which the polygons are within reach, in order around the first.
    fn add_facing_stretches(&self, found: &mut Vec<Contact>) {
        let [first, second] = self.polygons;
        let has_many_edges = first.vertices.len().min(second.vertices.len()) > FEW_EDGES;
        let index = has_many_edges
            .then(|| BoxIndex::new(second.edges().map(|edge| bounds(edge, self.reach))));

        for edge in first.edges() {
            let first_on_edge = found.len();
            let stretch_with = |other: usize| self.facing_stretch(edge, second.edge(other));
            match &index {
                Some(index) => {
                    found.extend(index.meeting(bounds(edge, 0.0)).filter_map(stretch_with));
                }
                None => found.extend((0..second.vertices.len()).filter_map(stretch_with)),
            }

            let from_start = |stretch: &Contact| (stretch.ends[0] - edge[0]).norm_squared();
            found[first_on_edge..].sort_by(|a, b| from_start(a).total_cmp(&from_start(b)));
        }
    }

    /// The stretch along which an edge of the first polygon touches or nearly misses one of the
    /// second, half way between them.
    fn facing_stretch(&self, edge: [Point; 2], other: [Point; 2]) -> Option<Contact> {
        let [start, end] = edge;
        let [other_start, other_end] = other;
        let span = end - start;
        let other_span = other_end - other_start;

        // Edges that face each other run opposite ways. The sign alone rules out most, cheaply.
        let product = span.dot(&other_span);
        if product >= 0.0 || product > FACING * span.norm() * other_span.norm() {
            return None;
        }

        // Find the stations along this edge between which the other lies beside it.
        let direction = span.normalize();
        let near = (other_end - start).dot(&direction);
        let far = (other_start - start).dot(&direction);
        let stations = [near.max(0.0), far.min(span.norm())];
        let length = stations[1] - stations[0];
        if length <= MIN_CONTACT_LENGTH * self.tolerance {
            return None;
        }

        let on_edge = stations.map(|at| start + at * direction);
        let on_other = stations.map(|at| other_end.lerp(&other_start, (at - near) / (far - near)));
        let gap_at = |end: usize| (on_edge[end] - on_other[end]).norm();
        let gap = gap_at(0).max(gap_at(1));

        // A near miss must also be narrow for its length. Otherwise the wedge between two curved
        // faces that part from a shared vertex would count as one.
        let is_near_miss = gap <= self.reach && gap <= NEAR_MISS * length;
        (gap <= self.tolerance || is_near_miss).then(|| Contact {
            polygons: self.indices,
            ends: [0, 1].map(|end| on_edge[end].lerp(&on_other[end], 0.5)),
            gap,
        })
    }

    /// A place where the polygons overlap by more than the tolerance.
    fn overlap(&self) -> Option<Overlap> {
        let [first, second] = self.polygons;
        if self.has_separating_edge(first, second) || self.has_separating_edge(second, first) {
            return None;
        }

        // Clip about the smaller block, as the library rounds to a grid across its input.
        let smaller = if first.area < second.area {
            first
        } else {
            second
        };
        let origin = smaller.centroid;
        let [subject, clip] = self
            .polygons
            .map(|polygon| contour(&polygon.vertices, origin));
        let shared = subject.overlay(&clip, OverlayRule::Intersect, FillRule::NonZero);

        for outline in shared.iter().filter_map(|shape| shape.first()) {
            let ring: Vec<Point> = outline.iter().map(|&vertex| vertex.into()).collect();
            let twice_area: f64 = edges_of(&ring).map(|[a, b]| a.perp(&b)).sum();

            // Twice the area over the perimeter: the width of a long strip, and about half the
            // depth of a wedge or a corner.
            let depth = twice_area.abs() / perimeter_of(&ring);
            if depth > self.tolerance {
                return Some(Overlap {
                    polygons: self.indices,
                    at: origin + ring.iter().sum::<Point>() / ring.len() as f64,
                    depth,
                });
            }
        }
        None
    }

    /// Whether the line of one of a polygon's edges has it on one side, and the other polygon on
    /// the other. Each may pass the line by half the tolerance.
    fn has_separating_edge(&self, polygon: &Polygon, other: &Polygon) -> bool {
        polygon.edges().any(|[start, end]| {
            // Depths and the allowance are both multiplied by the edge's length.
            let inward = left(end - start);
            let depth = |vertex: &Point| (vertex - start).dot(&inward);
            let allowance = self.tolerance * (end - start).norm() / 2.0;
            other.vertices.iter().all(|at| depth(at) <= allowance)
                && polygon.vertices.iter().all(|at| depth(at) >= -allowance)
        })
    }
}

/// Joins stretches that continue one another in a straight line, around the end of the list too.
fn merge_collinear(stretches: &mut Vec<Contact>, tolerance: f64) {
    let continues = |before: &Contact, after: &Contact| {
        let [start, junction] = before.ends;
        let [after_start, end] = after.ends;
        (junction - after_start).norm() <= MAX_BREAK * tolerance
            && distance_to_segment(junction, [start, end]) <= tolerance
    };

    stretches.dedup_by(|after, before| {
        let joined = continues(before, after);
        if joined {
            before.ends[1] = after.ends[1];
        }
        joined
    });
    if let [first, .., last] = &mut stretches[..]
        && continues(last, first)
    {
        first.ends[0] = last.ends[0];
        stretches.pop();
    }
}
