//! Finds the straight stretches that polygons share, and the places where they overlap.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;

use super::Polygon;
use super::boxes::{envelope, index_boxes};
use super::points::{Point, bounds, distance_to_segment, left};
use super::polygon::FEW_EDGES;

/// A gap under this share of the smaller block's size was probably meant to be a joint.
pub(crate) const NEAR_MISS: f64 = 0.02;
/// A stretch shorter than this many tolerances is two corners meeting.
const SHORTEST_CONTACT: f64 = 4.0;
/// Edges face each other when the cosine between them is below this.
pub(crate) const FACING: f64 = -0.99;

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
/// looked at. Stops after `most_overlaps`, so that a heap of blocks is refused quickly.
pub(crate) fn find_contacts(
    polygons: &[&Polygon],
    tolerances: &[f64],
    most_overlaps: usize,
    relevant: impl Fn(usize, usize) -> bool,
) -> Contacts {
    let reach = |index: usize| tolerances[index].max(NEAR_MISS * polygons[index].size());
    let boxes: Vec<_> = polygons
        .iter()
        .enumerate()
        .map(|(index, polygon)| polygon.bounds(reach(index)))
        .collect();
    let index = index_boxes(boxes.iter().copied());
    let mut found = Contacts::default();
    let (mut neighbours, mut stretches) = (Vec::new(), Vec::new());
    for (first, &corners) in boxes.iter().enumerate() {
        neighbours.clear();
        neighbours.extend(
            index
                .locate_in_envelope_intersecting(&envelope(corners))
                .map(|found| found.data),
        );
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
                if found.overlaps.len() == most_overlaps {
                    return found;
                }
                continue;
            }
            pair.facing_stretches(&mut stretches);
            found
                .near_misses
                .extend(stretches.extract_if(.., |stretch| stretch.gap > pair.tolerance));
            merge_collinear(&mut stretches, pair.tolerance);
            found.touching.append(&mut stretches);
        }
    }
    found
}

struct Pair<'a> {
    indices: [usize; 2],
    polygons: [&'a Polygon; 2],
    tolerance: f64,
    reach: f64,
}

impl Pair<'_> {
    /// Stretches along which the polygons are within reach, in order around the first.
    fn facing_stretches(&self, found: &mut Vec<Contact>) {
        let [first, second] = self.polygons;
        let many = first.vertices.len().min(second.vertices.len()) > FEW_EDGES;
        let index = many.then(|| index_boxes(second.edges().map(|edge| bounds(edge, self.reach))));
        for edge in first.edges() {
            let start = found.len();
            match &index {
                None => found.extend(second.edges().filter_map(|other| self.facing(edge, other))),
                Some(index) => {
                    let near = index.locate_in_envelope_intersecting(&envelope(bounds(edge, 0.0)));
                    found.extend(
                        near.filter_map(|other| self.facing(edge, second.edge(other.data))),
                    );
                }
            }
            let along = |stretch: &Contact| (stretch.ends[0] - edge[0]).norm_squared();
            found[start..].sort_by(|a, b| along(a).total_cmp(&along(b)));
        }
    }

    fn facing(&self, [a, b]: [Point; 2], [c, d]: [Point; 2]) -> Option<Contact> {
        let product = (b - a).dot(&(d - c));
        if product >= 0.0 || product > FACING * (b - a).norm() * (d - c).norm() {
            return None;
        }
        let (length, direction) = ((b - a).norm(), (b - a).normalize());
        let (near, far) = ((d - a).dot(&direction), (c - a).dot(&direction));
        let span = [near.max(0.0), far.min(length)];
        if span[1] - span[0] <= SHORTEST_CONTACT * self.tolerance {
            return None;
        }
        let own = span.map(|along| a + along * direction);
        let other = span.map(|along| d.lerp(&c, (along - near) / (far - near)));
        let gap = (own[0] - other[0]).norm().max((own[1] - other[1]).norm());
        let ends = [0, 1].map(|end| own[end].lerp(&other[end], 0.5));
        // Curved faces that share a vertex part gently; that wedge is no near miss.
        let near_miss = gap <= self.reach && gap <= NEAR_MISS * (span[1] - span[0]);
        (gap <= self.tolerance || near_miss).then_some(Contact {
            polygons: self.indices,
            ends,
            gap,
        })
    }

    fn overlap(&self) -> Option<Overlap> {
        let [first, second] = self.polygons;
        if self.separated(first, second) || self.separated(second, first) {
            return None;
        }
        // Clip about the smaller block, as the library rounds to a grid across its input.
        let origin = if first.area < second.area {
            first.centroid
        } else {
            second.centroid
        };
        let outline = |polygon: &Polygon| {
            polygon
                .vertices
                .iter()
                .map(|v| (v - origin).into())
                .collect::<Vec<[f64; 2]>>()
        };
        let shared =
            outline(first).overlay(&outline(second), OverlayRule::Intersect, FillRule::NonZero);
        shared
            .iter()
            .filter_map(|shape| shape.first())
            .find_map(|outline| {
                let vertices = outline.iter().map(|&vertex| Point::from(vertex));
                let edges = vertices.clone().zip(vertices.clone().cycle().skip(1));
                let (twice_area, perimeter) = edges.fold((0.0, 0.0), |sum, (a, b)| {
                    (sum.0 + a.perp(&b), sum.1 + (b - a).norm())
                });
                // The width of a long strip; for a wedge or a corner, about half its depth.
                let depth = f64::abs(twice_area) / perimeter;
                let at = origin + vertices.sum::<Point>() / outline.len() as f64;
                (depth > self.tolerance).then_some(Overlap {
                    polygons: self.indices,
                    at,
                    depth,
                })
            })
    }

    /// Whether the line of one of `first`'s edges has it on one side and `second` on the other.
    fn separated(&self, first: &Polygon, second: &Polygon) -> bool {
        first.edges().any(|[a, b]| {
            let (inward, slack) = (left(b - a), self.tolerance * (b - a).norm() / 2.0);
            second
                .vertices
                .iter()
                .all(|vertex| (vertex - a).dot(&inward) <= slack)
                && first
                    .vertices
                    .iter()
                    .all(|vertex| (vertex - a).dot(&inward) >= -slack)
        })
    }
}

/// Joins stretches that continue one another in a straight line, around the end of the list too.
fn merge_collinear(stretches: &mut Vec<Contact>, tolerance: f64) {
    let continues = |before: &Contact, after: &Contact| {
        (before.ends[1] - after.ends[0]).norm() <= 2.0 * tolerance
            && distance_to_segment(before.ends[1], [before.ends[0], after.ends[1]]) <= tolerance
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
