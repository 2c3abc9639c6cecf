//! The outline of a wall, and its first mesh.

use std::collections::HashMap;

use crate::base::error::{Error, Result};
use crate::fem::bounds::Mesh;
use crate::geometry::plane::{self, Point};

pub(super) const MAX_TRIANGLES: usize = 10_000;
/// Each rectangle of the grid is cut by its diagonals.
const TRIANGLES_PER_RECTANGLE: usize = 4;
/// Grid lines closer than this are one line.
const COINCIDENT: f64 = 1e-9;
/// The angles, in radians, of the triangles that fan out from a corner. Along the top and at the
/// ends of a sill the stress falls to nothing but turns sharply, so the angle alone limits the
/// multiplier, at any size of triangle. At other corners forces gather, so that small triangles
/// matter more than narrow ones.
const TOP_FAN: f64 = 0.1;
const SILL_FAN: f64 = 0.25;
const COARSE_FAN: f64 = 0.6;
/// Each mesh has this percentage of the triangles of the one before.
const GROWTH_PERCENT: usize = 150;
/// The last mesh may have up to this percentage, which avoids a final step too small to be worth
/// its solve.
const MAX_GROWTH_PERCENT: usize = 180;

/// A rectangle with its sides along the axes, given by its lowest and highest corners.
#[derive(Debug, Clone, Copy)]
pub(super) struct Rectangle {
    pub low: Point,
    pub high: Point,
}

/// The wall's lowest corner is the origin.
#[derive(Debug, Clone)]
pub(super) struct Layout {
    pub size: Point,
    pub openings: Vec<Rectangle>,
    /// Lintels, and units that carry a load of their own.
    pub rigid: Vec<Rectangle>,
    /// Further points that the grid's lines must pass through: the ends of line loads.
    pub stations: Vec<Point>,
}

impl Rectangle {
    pub fn size(&self) -> Point {
        self.high - self.low
    }

    pub fn centre(&self) -> Point {
        (self.low + self.high) / 2.0
    }

    pub fn contains(&self, point: Point) -> bool {
        self.low <= point && point <= self.high
    }

    /// Whether it contains a point, but for round-off.
    pub fn touches(&self, point: Point) -> bool {
        let [low, high] = plane::bounds([self.low, self.high], COINCIDENT);
        Self { low, high }.contains(point)
    }

    /// For an opening, whether it is a window and not a door.
    pub fn has_sill(&self) -> bool {
        self.low.y > 0.0
    }
}

impl Layout {
    pub fn solid_area(&self) -> f64 {
        let open_area: f64 = self
            .openings
            .iter()
            .map(|opening| opening.size().product())
            .sum();
        self.size.product() - open_area
    }

    /// About this many triangles. Region 0 is masonry, and region i + 1 is the rigid part i.
    pub fn mesh(&self, triangles: usize) -> Result<Mesh> {
        // The grid's rectangles are nearly square, unless the wall is so slender that one row of
        // them, along its longer side of 1, would already exceed `triangles`.
        let per_rectangle = TRIANGLES_PER_RECTANGLE as f64;
        let square_spacing = (per_rectangle * self.solid_area() / triangles as f64).sqrt();
        let spacing = square_spacing.max(per_rectangle / triangles as f64);
        let [xs, ys] = [0, 1].map(|axis| self.grid_lines(axis, spacing));
        if TRIANGLES_PER_RECTANGLE * (xs.len() - 1) * (ys.len() - 1) > MAX_TRIANGLES {
            let message = format!(
                "the openings and loads need over {MAX_TRIANGLES} triangles; \
                 line them up, or use fewer"
            );
            return Err(Error::input("template.openings", message));
        }

        let mut mesh = Mesh::crossed(&xs, &ys, |centre| self.region_at(centre));
        if mesh.triangles.is_empty() {
            return Err(Error::input(
                "template",
                "the wall is too slender to be meshed; check its length and height",
            ));
        }
        mesh.hubs = self.hubs_among(&mesh.points);
        Ok(mesh)
    }

    /// The corners of the wall and of its parts, and the stations.
    fn key_points(&self) -> Vec<Point> {
        let mut points = plane::corners([Point::zeros(), self.size]).to_vec();
        for part in self.openings.iter().chain(&self.rigid) {
            points.extend(plane::corners([part.low, part.high]));
        }
        points.extend(&self.stations);
        points
    }

    /// Lines through the key points, with more between them at about `spacing`.
    fn grid_lines(&self, axis: usize, spacing: f64) -> Vec<f64> {
        let extent = self.size[axis];
        let mut breaks: Vec<f64> = self.key_points().iter().map(|point| point[axis]).collect();
        breaks.retain(|&at| at > COINCIDENT && at < extent - COINCIDENT);
        breaks.extend([0.0, extent]);
        breaks.sort_by(f64::total_cmp);
        breaks.dedup_by(|next, previous| *next - *previous <= COINCIDENT);

        let mut lines = Vec::new();
        for span in breaks.windows(2) {
            let length = span[1] - span[0];
            let pieces = (length / spacing).round().max(1.0);
            for piece in 0..pieces as u32 {
                lines.push(span[0] + length * f64::from(piece) / pieces);
            }
        }
        lines.push(extent);
        lines
    }

    /// The region's number, as in `mesh`. `None` in an opening.
    fn region_at(&self, point: Point) -> Option<usize> {
        if self.openings.iter().any(|opening| opening.contains(point)) {
            return None;
        }
        let rigid_part = self.rigid.iter().position(|part| part.contains(point));
        Some(rigid_part.map_or(0, |part| part + 1))
    }

    /// The hubs, which are the mesh's `points` that lie at key points, since stress may fan out
    /// from any of those. Maps the index of each to the angle of its fan.
    fn hubs_among(&self, points: &[Point]) -> HashMap<usize, f64> {
        let key_points = self.key_points();
        let mut hubs = HashMap::new();
        for (index, &point) in points.iter().enumerate() {
            if key_points
                .iter()
                .any(|&key_point| coincide(key_point, point))
            {
                hubs.insert(index, self.fan_angle(point));
            }
        }
        hubs
    }

    fn fan_angle(&self, hub: Point) -> f64 {
        let ends_sill = |opening: &Rectangle| {
            let ends = [opening.low, Point::new(opening.high.x, opening.low.y)];
            opening.has_sill() && ends.iter().any(|&end| coincide(end, hub))
        };
        if hub.y == self.size.y {
            TOP_FAN
        } else if self.openings.iter().any(ends_sill) {
            SILL_FAN
        } else {
            COARSE_FAN
        }
    }
}

/// Merging grid lines may move a point by `COINCIDENT`, so twice that is allowed.
fn coincide(a: Point, b: Point) -> bool {
    (a - b).amax() <= 2.0 * COINCIDENT
}

/// The number of triangles in the next mesh, on the way to `last`.
pub(super) fn next_mesh_size(current: usize, last: usize) -> usize {
    if current * MAX_GROWTH_PERCENT / 100 > last {
        last
    } else {
        current * GROWTH_PERCENT / 100
    }
}
