//! Finds the edges of moving polygons that touch, or could touch after one more small move.

use super::Polygon;
use super::boxes::{envelope, index_boxes};
use super::points::{Point, bounds, left};

/// Edges face each other within 60°, which lets a corner as sharp as that meet a face.
const FACING: f64 = -0.5;
/// As shares of the smaller polygon's size: the shortest stretch that counts, and how near an end a corner may be
/// and still be on it.
const SHORTEST: f64 = 2e-3;
const AT_THE_END: f64 = 1e-2;

/// A stretch of one edge, and the part of another that is over it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Approach {
    /// The lower index first, each with the number of its edge.
    pub edges: [(usize, usize); 2],
    /// In order anticlockwise around the first polygon.
    pub ends: [Point; 2],
    /// At each end. Negative where the polygons overlap.
    pub gaps: [f64; 2],
}

/// `other`, cut to the part over `base`: that part's feet on `base` and its heights, in order along `base`.
/// Last comes whether the nearest end is a corner of `other`, so that `base` has the true normal of the contact.
fn over(
    [start, end]: [Point; 2],
    [from, to]: [Point; 2],
    size: f64,
) -> Option<([Point; 2], [f64; 2], bool)> {
    let (length, along) = ((end - start).norm(), (end - start).normalize());
    let [near, far] = [to, from].map(|corner| {
        Point::new(
            (corner - start).dot(&along),
            -(corner - start).dot(&left(along)),
        )
    });
    let span = [near.x.max(0.0), far.x.min(length)];
    let gaps = span.map(|at| near.y + (far.y - near.y) * (at - near.x) / (far.x - near.x));
    let cut = if gaps[0] < gaps[1] {
        span[0] - near.x
    } else {
        far.x - span[1]
    };
    (span[1] - span[0] > SHORTEST * size).then(|| {
        (
            span.map(|at| start + along * at),
            gaps,
            cut <= AT_THE_END * size,
        )
    })
}

/// Every stretch whose narrower gap is within `reach`, however deep it overlaps. Where two corners meet, a polygon
/// that is `fixed` gives the normal. `None` stands for a polygon that has gone.
pub(crate) fn find_approaches(
    polygons: &[Option<&Polygon>],
    reach: f64,
    fixed: impl Fn(usize) -> bool,
) -> Vec<Approach> {
    let present: Vec<(usize, &Polygon)> = polygons
        .iter()
        .enumerate()
        .filter_map(|(at, polygon)| Some((at, (*polygon)?)))
        .collect();
    let (index, mut found) = (
        index_boxes(present.iter().map(|(_, polygon)| polygon.bounds(0.0))),
        Vec::new(),
    );
    for &(a, first) in &present {
        let near = index
            .locate_in_envelope_intersecting(&envelope(first.bounds(reach)))
            .map(|near| present[near.data]);
        let mut near: Vec<_> = near
            .filter(|&(b, _)| b > a && !(fixed(a) && fixed(b)))
            .collect();
        near.sort_unstable_by_key(|&(b, _)| b);
        for (b, second) in near {
            let size = first.size().min(second.size());
            for ((i, own), (j, other)) in first
                .edges()
                .enumerate()
                .flat_map(|own| second.edges().enumerate().map(move |other| (own, other)))
            {
                let (u, v, [low, high], [from, to]) = (
                    own[1] - own[0],
                    other[1] - other[0],
                    bounds(own, reach),
                    bounds(other, 0.0),
                );
                if (low - to).max() > 0.0
                    || (from - high).max() > 0.0
                    || u.dot(&v) > FACING * u.norm() * v.norm()
                {
                    continue;
                }
                let Some(on_first) = over(own, other, size) else {
                    continue;
                };
                let Some(([p, q], [g, h], true_normal)) = over(other, own, size) else {
                    continue;
                };
                let second_leads = if on_first.2 == true_normal {
                    fixed(b)
                } else {
                    true_normal
                };
                let (ends, gaps) = if second_leads {
                    ([q, p], [h, g])
                } else {
                    (on_first.0, on_first.1)
                };
                found.extend((gaps[0].min(gaps[1]) <= reach).then_some(Approach {
                    edges: [(a, i), (b, j)],
                    ends,
                    gaps,
                }));
            }
        }
    }
    found
}
