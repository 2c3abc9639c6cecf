//! The profile of a plane structure as it is seen from below.

use super::boxes::BoxIndex;
use super::contact::Contact;
use super::line::Line;
use super::points::{Point, level_at};
use super::polygon::Polygon;

/// The sine of 6°. A face that overhangs by less than that is a side.
const MIN_OVERHANG: f64 = 0.1;
/// A length under this share of a block's size is an inaccuracy of the drawing.
const TOLERANCE: f64 = 1e-3;

/// A face that looks down, with nothing below it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Underside {
    pub block: usize,
    /// From left to right.
    pub ends: [Point; 2],
    /// The height of its block, or the block's size if that is less.
    pub height: f64,
}

impl Underside {
    pub fn direction(&self) -> Point {
        (self.right_end() - self.left_end()).normalize()
    }

    pub fn length(&self) -> f64 {
        (self.right_end() - self.left_end()).norm()
    }

    pub(super) fn left_end(&self) -> Point {
        self.ends[0]
    }

    pub(super) fn right_end(&self) -> Point {
        self.ends[1]
    }

    /// The sine of its slope, which is positive if it rises to the right.
    pub(super) fn slope(&self) -> f64 {
        self.direction().y
    }

    pub(super) fn lowest(&self) -> f64 {
        self.left_end().y.min(self.right_end().y)
    }

    pub(super) fn highest(&self) -> f64 {
        self.left_end().y.max(self.right_end().y)
    }
}

/// The undersides from left to right. `blocks` is the index of the polygons' boxes.
pub(super) fn undersides(
    polygons: &[&Polygon],
    blocks: &BoxIndex,
    contacts: &[Contact],
) -> Vec<Underside> {
    let mut joints = vec![Vec::new(); polygons.len()];
    for contact in contacts {
        for block in contact.polygons {
            joints[block].push(contact);
        }
    }

    let bottoms = polygons.iter().map(|polygon| polygon.bounds(0.0)[0].y);
    let floor = bottoms.fold(f64::INFINITY, f64::min);
    let is_clear_below = |at: Point, tolerance: f64| {
        let passes_below = |edge @ [start, end]: [Point; 2]| {
            (start.x..end.x).contains(&at.x) && level_at(edge, at.x) < at.y - tolerance
        };
        let mut below = blocks.meeting([Point::new(at.x, floor), at]);
        !below.any(|other| polygons[other].edges().any(passes_below))
    };

    let mut undersides = Vec::new();
    for (block, polygon) in polygons.iter().enumerate() {
        let [low, high] = polygon.bounds(0.0);
        let height = (high.y - low.y).min(polygon.size());
        let tolerance = TOLERANCE * polygon.size();
        for edge in polygon.edges().filter(looks_down) {
            for ends @ [start, end] in exposed_parts(edge, &joints[block], tolerance) {
                if is_clear_below(start.lerp(&end, 0.5), tolerance) {
                    undersides.push(Underside {
                        block,
                        ends,
                        height,
                    });
                }
            }
        }
    }

    let twice_middle = |face: &Underside| face.left_end().x + face.right_end().x;
    undersides.sort_by(|a, b| twice_middle(a).total_cmp(&twice_middle(b)));
    undersides
}

/// Anticlockwise around a polygon, an edge that looks down runs to the right.
fn looks_down([start, end]: &[Point; 2]) -> bool {
    end.x - start.x > MIN_OVERHANG * (end - start).norm()
}

/// The parts of an edge that no joint takes up.
fn exposed_parts([start, end]: [Point; 2], joints: &[&Contact], tolerance: f64) -> Vec<[Point; 2]> {
    let Some(line) = Line::between(start, end) else {
        return Vec::new();
    };
    let length = line.station(end);

    // The stretch of the edge that each joint on it covers.
    let mut covered = Vec::new();
    for joint in joints {
        let is_on_line = |&point: &Point| line.offset(point).abs() <= tolerance + joint.gap;
        if joint.ends.iter().all(is_on_line) {
            let [a, b] = joint.ends.map(|at| line.station(at).clamp(0.0, length));
            covered.push(a.min(b)..a.max(b));
        }
    }
    covered.sort_by(|a, b| a.start.total_cmp(&b.start));

    // An empty stretch at the edge's end closes the last part.
    covered.push(length..length);
    let mut parts = Vec::new();
    let mut reached = 0.0;
    for stretch in covered {
        if stretch.start - reached > tolerance {
            let part_end = if stretch.start == length {
                end
            } else {
                line.at(stretch.start)
            };
            parts.push([line.at(reached), part_end]);
        }
        reached = stretch.end.max(reached);
    }
    parts
}
