//! Areas that may have holes, and what is left of one without another.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::simplify::SimplifyShape;
use i_overlay::float::single::SingleFloatOverlay;

use super::points::{Point, bounds, edges_of};

/// The slit that joins a hole to the outside is this share of the outline's size wide.
const SLIT: f64 = 2e-6;

/// An outline, anticlockwise, with the outlines of its holes, clockwise.
#[derive(Debug, Clone, Default)]
pub(crate) struct Area {
    pub outline: Vec<Point>,
    pub holes: Vec<Vec<Point>>,
}

/// Positive if the ring runs anticlockwise.
pub(crate) fn signed_area(ring: &[Point]) -> f64 {
    edges_of(ring)
        .map(|[a, b]| (a - ring[0]).perp(&(b - ring[0])))
        .sum::<f64>()
        / 2.0
}

pub(crate) fn encloses(ring: &[Point], point: Point) -> bool {
    edges_of(ring)
        .filter_map(|edge| crossing_at(edge, point.y))
        .filter(|&x| point.x < x)
        .count()
        % 2
        == 1
}

/// The x at which an edge passes a level.
fn crossing_at([a, b]: [Point; 2], y: f64) -> Option<f64> {
    ((a.y > y) != (b.y > y)).then(|| a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x))
}

impl Area {
    /// One with no holes, from corners in either order.
    pub fn new(mut outline: Vec<Point>) -> Self {
        if signed_area(&outline) < 0.0 {
            outline.reverse();
        }
        Self {
            outline,
            holes: Vec::new(),
        }
    }

    pub fn rings(&self) -> impl Iterator<Item = &[Point]> {
        [&self.outline]
            .into_iter()
            .chain(&self.holes)
            .map(Vec::as_slice)
    }

    pub fn edges(&self) -> impl Iterator<Item = [Point; 2]> {
        self.rings().flat_map(edges_of)
    }

    pub fn area(&self) -> f64 {
        self.rings().map(signed_area).sum()
    }

    /// Twice the area over the perimeter: the width of a strip, and half the side of a square.
    pub fn breadth(&self) -> f64 {
        2.0 * self.area() / self.perimeter()
    }

    pub fn perimeter(&self) -> f64 {
        self.edges().map(|[a, b]| (b - a).norm()).sum()
    }

    pub fn bounds(&self, margin: f64) -> [Point; 2] {
        bounds(self.outline.iter().copied(), margin)
    }

    pub fn contains(&self, point: Point) -> bool {
        encloses(&self.outline, point) && !self.holes.iter().any(|hole| encloses(hole, point))
    }

    /// A point well inside: the middle of the widest stretch at about half its height.
    pub fn inner_point(&self) -> Point {
        // Not quite half, where a symmetrical drawing may have a corner or a level edge.
        const LEVEL: f64 = 0.4871;
        let [low, high] = self.bounds(0.0);
        let y = low.y + LEVEL * (high.y - low.y);
        let mut crossings: Vec<f64> = self
            .edges()
            .filter_map(|edge| crossing_at(edge, y))
            .collect();
        crossings.sort_by(f64::total_cmp);
        let widest = crossings
            .chunks_exact(2)
            .max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
        widest.map_or(low, |stretch| {
            Point::new((stretch[0] + stretch[1]) / 2.0, y)
        })
    }

    /// The separate parts that an outline encloses, though it may cross itself. The largest comes first.
    pub fn untangled(ring: &[Point], fill: FillRule) -> Vec<Self> {
        let Some(&origin) = ring.first() else {
            return Vec::new();
        };
        from_shapes(contour(ring, origin).simplify_shape(fill), origin)
    }

    /// The parts that lie outside a ring, largest first.
    pub fn without(&self, ring: &[Point]) -> Vec<Self> {
        self.overlay(ring, OverlayRule::Difference)
    }

    /// The parts that lie inside a ring, largest first.
    pub fn within(&self, ring: &[Point]) -> Vec<Self> {
        self.overlay(ring, OverlayRule::Intersect)
    }

    fn overlay(&self, ring: &[Point], rule: OverlayRule) -> Vec<Self> {
        // The library rounds to a grid across its input, so survey coordinates are taken off first.
        let Some(&origin) = self.outline.first() else {
            return Vec::new();
        };
        let shape: Vec<_> = self.rings().map(|own| contour(own, origin)).collect();
        from_shapes(
            shape.overlay(&contour(ring, origin), rule, FillRule::NonZero),
            origin,
        )
    }

    /// One outline that takes in the holes, each by a slit a hair wide. A rigid block is none the weaker for it.
    pub fn slit_open(mut self) -> Vec<Point> {
        let [low, high] = self.bounds(0.0);
        // Wide enough to survive being written out in survey coordinates.
        let width = (SLIT * (high - low).norm()).max(1e-11 * low.amax());

        // From the highest hole down, so that each slit runs up to an edge that is part of the outline by then.
        let top = |hole: &[Point]| {
            hole.iter()
                .map(|corner| corner.y)
                .fold(f64::NEG_INFINITY, f64::max)
        };
        self.holes.sort_by(|a, b| top(b).total_cmp(&top(a)));
        for hole in &self.holes {
            join_hole(&mut self.outline, hole, width);
        }
        self.outline
    }
}

/// Cuts a slit straight up from a hole's highest edge that is wide enough for one.
fn join_hole(outline: &mut Vec<Point>, hole: &[Point], width: f64) {
    // A place along that edge at which a symmetrical drawing is unlikely to have a corner above it.
    const ALONG: f64 = 0.4137;
    let height = |[a, b]: [Point; 2]| a.y + b.y;
    let upper_edges = edges_of(hole)
        .enumerate()
        .filter(|(_, [a, b])| b.x - a.x > 4.0 * width);
    let Some((start, edge)) = upper_edges.max_by(|a, b| height(a.1).total_cmp(&height(b.1))) else {
        return;
    };
    let near_x = edge[0].x + ALONG * (edge[1].x - edge[0].x);
    let far_x = near_x + width;
    let on =
        |[a, b]: [Point; 2], x: f64| Point::new(x, a.y + (x - a.x) / (b.x - a.x) * (b.y - a.y));

    let is_above = |above: &[Point; 2]| {
        above[0].x >= far_x && above[1].x <= near_x && on(*above, near_x).y >= on(edge, near_x).y
    };
    let ceilings = edges_of(outline)
        .enumerate()
        .filter(|(_, above)| is_above(above));
    let Some((place, ceiling)) =
        ceilings.min_by(|a, b| on(a.1, near_x).y.total_cmp(&on(b.1, near_x).y))
    else {
        return;
    };

    let around = (1..=hole.len()).map(|step| hole[(start + step) % hole.len()]);
    let detour = [on(ceiling, far_x), on(edge, far_x)]
        .into_iter()
        .chain(around);
    outline.splice(
        place + 1..place + 1,
        detour.chain([on(edge, near_x), on(ceiling, near_x)]),
    );
}

fn contour(ring: &[Point], origin: Point) -> Vec<[f64; 2]> {
    ring.iter().map(|corner| (corner - origin).into()).collect()
}

fn from_shapes(shapes: Vec<Vec<Vec<[f64; 2]>>>, origin: Point) -> Vec<Area> {
    let area = |shape: Vec<Vec<[f64; 2]>>| {
        let mut rings = shape.into_iter().map(|ring| {
            ring.into_iter()
                .map(|at| Point::from(at) + origin)
                .collect()
        });
        Some(Area {
            outline: rings.next()?,
            holes: rings.collect(),
        })
    };
    let mut areas: Vec<Area> = shapes.into_iter().filter_map(area).collect();
    areas.sort_by(|a, b| b.area().total_cmp(&a.area()));
    areas
}
