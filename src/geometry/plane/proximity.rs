//! Finds the edges of moving polygons that touch, or could touch after one more small move.

use super::boxes::BoxIndex;
use super::points::{Point, bounds, left};
use super::polygon::Polygon;

/// Edges face each other within 60°, which lets a corner as sharp as that meet a face.
const FACING: f64 = -0.5;
/// The shortest stretch that counts, as a share of the smaller polygon's size.
const MIN_STRETCH: f64 = 2e-3;
/// A corner that passes the end of an edge by less than this share of that size is still on it.
const MAX_OVERRUN: f64 = 1e-2;

/// One edge of one polygon.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct PolygonEdge {
    pub polygon: usize,
    /// Its number in that polygon.
    pub edge: usize,
}

/// A stretch of one edge, and the part of another that is over it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Approach {
    /// That of the polygon with the lower index is first.
    pub edges: [PolygonEdge; 2],
    /// In order anticlockwise around the first polygon.
    pub ends: [Point; 2],
    /// At each end. Negative where the polygons overlap.
    pub gaps: [f64; 2],
}

/// Every stretch whose narrower gap is within `reach`, however deep it overlaps. Where two corners
/// meet, a polygon that is `fixed` gives the normal. `None` stands for a polygon that has gone.
pub(crate) fn find_approaches(
    polygons: &[Option<&Polygon>],
    reach: f64,
    fixed: impl Fn(usize) -> bool,
) -> Vec<Approach> {
    let mut bodies = Vec::new();
    for (index, polygon) in polygons.iter().enumerate() {
        if let Some(polygon) = polygon {
            bodies.push(Body {
                index,
                polygon,
                is_fixed: fixed(index),
            });
        }
    }
    let boxes = BoxIndex::new(bodies.iter().map(|body| body.polygon.bounds(0.0)));

    let mut approaches = Vec::new();
    for first in &bodies {
        let mut neighbours: Vec<&Body> = boxes
            .meeting(first.polygon.bounds(reach))
            .map(|near| &bodies[near])
            .filter(|second| second.index > first.index && !(first.is_fixed && second.is_fixed))
            .collect();
        neighbours.sort_unstable_by_key(|second| second.index);
        for second in neighbours {
            add_approaches(first, second, reach, &mut approaches);
        }
    }
    approaches
}

struct Body<'a> {
    index: usize,
    polygon: &'a Polygon,
    is_fixed: bool,
}

fn add_approaches(first: &Body, second: &Body, reach: f64, approaches: &mut Vec<Approach>) {
    let size = first.polygon.size().min(second.polygon.size());
    for (i, first_edge) in first.polygon.edges().enumerate() {
        for (j, second_edge) in second.polygon.edges().enumerate() {
            if cannot_meet(first_edge, second_edge, reach) {
                continue;
            }
            let Some(on_first) = Projection::new(first_edge, second_edge, size) else {
                continue;
            };
            let Some(on_second) = Projection::new(second_edge, first_edge, size) else {
                continue;
            };

            // The contact's normal is that of the face which the other's corner bears on. If both
            // faces or neither bear a corner, it is the first's, unless the second is fixed.
            let second_gives_normal = if on_first.bears_corner == on_second.bears_corner {
                second.is_fixed
            } else {
                on_second.bears_corner
            };
            let Projection { ends, gaps, .. } = if second_gives_normal {
                on_second.reversed()
            } else {
                on_first
            };

            if gaps[0].min(gaps[1]) <= reach {
                let edges = [
                    PolygonEdge {
                        polygon: first.index,
                        edge: i,
                    },
                    PolygonEdge {
                        polygon: second.index,
                        edge: j,
                    },
                ];
                approaches.push(Approach { edges, ends, gaps });
            }
        }
    }
}

/// Whether two edges are out of reach, or do not face each other.
fn cannot_meet(edge: [Point; 2], other: [Point; 2], reach: f64) -> bool {
    let [low, high] = bounds(edge, reach);
    let [other_low, other_high] = bounds(other, 0.0);
    if (low - other_high).max() > 0.0 || (other_low - high).max() > 0.0 {
        return true;
    }
    let along = edge[1] - edge[0];
    let other_along = other[1] - other[0];
    along.dot(&other_along) > FACING * along.norm() * other_along.norm()
}

/// The part of one edge that lies over another, its base.
struct Projection {
    /// Its feet on the base, in order along that.
    ends: [Point; 2],
    /// Its heights above them.
    gaps: [f64; 2],
    /// Whether its lowest end is a corner of the edge, and not where the base runs out.
    bears_corner: bool,
}

impl Projection {
    /// Projects the edge `[from, to]` on to the base `[start, end]`. `size` is that of the smaller
    /// polygon. `None` if the part over the base is too short to count.
    fn new([start, end]: [Point; 2], [from, to]: [Point; 2], size: f64) -> Option<Self> {
        // Take x along the base and y out of its polygon. The other edge runs the opposite way.
        let length = (end - start).norm();
        let along = (end - start).normalize();
        let local = |corner: Point| {
            let offset = corner - start;
            Point::new(offset.dot(&along), -offset.dot(&left(along)))
        };
        let near = local(to);
        let far = local(from);

        let stations = [near.x.max(0.0), far.x.min(length)];
        let gaps = stations.map(|x| near.y + (far.y - near.y) * (x - near.x) / (far.x - near.x));

        // How far the edge runs on past the base, at the end where the gap is narrower.
        let overrun = if gaps[0] < gaps[1] {
            stations[0] - near.x
        } else {
            far.x - stations[1]
        };

        let is_long_enough = stations[1] - stations[0] > MIN_STRETCH * size;
        is_long_enough.then(|| Self {
            ends: stations.map(|x| start + along * x),
            gaps,
            bears_corner: overrun <= MAX_OVERRUN * size,
        })
    }

    fn reversed(mut self) -> Self {
        self.ends.reverse();
        self.gaps.reverse();
        self
    }
}
