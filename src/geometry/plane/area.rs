//! Areas that may have holes, and what is left of one without another.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::simplify::SimplifyShape;
use i_overlay::float::single::SingleFloatOverlay;

use super::points::{Point, bounds, edges_of, level_at};

/// The slit that joins a hole to the outside is this share of the outline's size wide.
const SLIT_WIDTH: f64 = 2e-6;
/// It is at least this share of its distance from the origin wide, to survive being written out in
/// survey coordinates.
const MIN_SLIT_WIDTH: f64 = 1e-11;
/// It starts from an edge that is at least this many times as wide as itself.
const MIN_SLIT_EDGE: f64 = 4.0;
/// It starts this far along that edge, where a symmetrical drawing is unlikely to have a corner
/// above.
const SLIT_STATION: f64 = 0.4137;
/// Not quite half way up, where a symmetrical drawing may have a corner or a level edge.
const INNER_LEVEL: f64 = 0.4871;

/// A ring as the overlay library takes it, and an outline with its holes.
type Contour = Vec<[f64; 2]>;
type Shape = Vec<Contour>;

/// An outline, anticlockwise, with the outlines of its holes, clockwise.
#[derive(Debug, Clone, Default)]
pub(crate) struct Area {
    pub outline: Vec<Point>,
    pub holes: Vec<Vec<Point>>,
}

/// Positive if the ring runs anticlockwise.
pub(crate) fn signed_area(ring: &[Point]) -> f64 {
    let twice_areas = edges_of(ring).map(|[a, b]| (a - ring[0]).perp(&(b - ring[0])));
    twice_areas.sum::<f64>() / 2.0
}

/// Whether a ray from the point to the right crosses the ring an odd number of times.
pub(crate) fn encloses(ring: &[Point], point: Point) -> bool {
    let crossings = edges_of(ring).filter_map(|edge| crossing_at(edge, point.y));
    crossings.filter(|&x| point.x < x).count() % 2 == 1
}

/// The x at which an edge passes a level.
fn crossing_at([a, b]: [Point; 2], y: f64) -> Option<f64> {
    let passes = (a.y > y) != (b.y > y);
    passes.then(|| a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x))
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
        let [low, high] = self.bounds(0.0);
        let y = low.y + INNER_LEVEL * (high.y - low.y);
        let mut crossings: Vec<f64> = self
            .edges()
            .filter_map(|edge| crossing_at(edge, y))
            .collect();
        crossings.sort_by(f64::total_cmp);

        // The level goes in at one crossing and out at the next.
        let (stretches, _) = crossings.as_chunks::<2>();
        let width = |[from, to]: &[f64; 2]| to - from;
        let widest = stretches
            .iter()
            .max_by(|a, b| width(a).total_cmp(&width(b)));
        widest.map_or(low, |[from, to]| Point::new((from + to) / 2.0, y))
    }

    /// The separate parts that an outline encloses, though it may cross itself, largest first.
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
        let shape: Shape = self.rings().map(|ring| contour(ring, origin)).collect();
        let shapes = shape.overlay(&contour(ring, origin), rule, FillRule::NonZero);
        from_shapes(shapes, origin)
    }

    /// One outline that takes in the holes, each by a slit a hair wide. A rigid block is none the
    /// weaker for it.
    pub fn slit_open(mut self) -> Vec<Point> {
        let [low, high] = self.bounds(0.0);
        let width = (SLIT_WIDTH * (high - low).norm()).max(MIN_SLIT_WIDTH * low.amax());

        // From the highest hole down, so that each slit runs up to an edge that is part of the
        // outline by then.
        let top = |hole: &[Point]| {
            let levels = hole.iter().map(|corner| corner.y);
            levels.fold(f64::NEG_INFINITY, f64::max)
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
    // A hole is clockwise, so its upper edges run to the right.
    let twice_level = |[a, b]: &[Point; 2]| a.y + b.y;
    let highest_edge = edges_of(hole)
        .enumerate()
        .filter(|(_, [a, b])| b.x - a.x > MIN_SLIT_EDGE * width)
        .max_by(|(_, a), (_, b)| twice_level(a).total_cmp(&twice_level(b)));
    let Some((roof_index, roof)) = highest_edge else {
        return;
    };
    let left_x = roof[0].x + SLIT_STATION * (roof[1].x - roof[0].x);
    let right_x = left_x + width;

    // The slit ends on the first edge of the outline above it, which runs to the left.
    let level = |edge: &[Point; 2]| level_at(*edge, left_x);
    let first_above = edges_of(outline)
        .enumerate()
        .filter(|(_, [a, b])| a.x >= right_x && b.x <= left_x)
        .filter(|(_, edge)| level(edge) >= level(&roof))
        .min_by(|(_, a), (_, b)| level(a).total_cmp(&level(b)));
    let Some((top_index, top)) = first_above else {
        return;
    };

    // Go down the slit's right side, around the hole, and up its left side.
    let point_on = |edge: [Point; 2], x: f64| Point::new(x, level_at(edge, x));
    let mut detour = vec![point_on(top, right_x), point_on(roof, right_x)];
    detour.extend(&hole[roof_index + 1..]);
    detour.extend(&hole[..=roof_index]);
    detour.extend([point_on(roof, left_x), point_on(top, left_x)]);
    outline.splice(top_index + 1..top_index + 1, detour);
}

/// A ring about another origin, for the overlay library.
pub(super) fn contour(ring: &[Point], origin: Point) -> Contour {
    ring.iter().map(|corner| (corner - origin).into()).collect()
}

/// The overlay library's shapes as areas, largest first.
fn from_shapes(shapes: Vec<Shape>, origin: Point) -> Vec<Area> {
    let ring_of = |contour: &Contour| -> Vec<Point> {
        contour.iter().map(|&at| Point::from(at) + origin).collect()
    };

    let mut areas = Vec::new();
    for shape in shapes {
        if let [outline, holes @ ..] = &shape[..] {
            areas.push(Area {
                outline: ring_of(outline),
                holes: holes.iter().map(ring_of).collect(),
            });
        }
    }
    areas.sort_by(|a, b| b.area().total_cmp(&a.area()));
    areas
}
