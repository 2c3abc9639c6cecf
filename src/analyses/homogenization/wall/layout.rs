//! The outline of a wall, and its first mesh.

use crate::base::error::{Error, Result};
use crate::fem::bounds::Mesh;
use crate::geometry::plane::{self, Point};

pub(crate) const MAX_TRIANGLES: usize = 10_000;
/// Grid lines closer than this are one line.
const COINCIDENT: f64 = 1e-9;
/// The angles of the fans at corners, in radians. Along the top and at the ends of a sill the stress
/// falls to nothing but turns sharply, so the angle alone limits the multiplier, at any size of
/// triangle. At other corners forces gather, so that small triangles matter more than narrow ones.
const TOP_FAN: f64 = 0.1;
const SILL_FAN: f64 = 0.25;
const COARSE_FAN: f64 = 0.6;

/// Each rectangle is given by its lowest and highest corners. The wall's lowest is the origin.
#[derive(Debug, Clone)]
pub(crate) struct Layout {
    pub size: Point,
    pub openings: Vec<[Point; 2]>,
    /// Lintels, and units that carry a load of their own.
    pub rigid: Vec<[Point; 2]>,
    /// Further points that the grid's lines must pass through.
    pub stations: Vec<Point>,
}

pub(crate) fn contains([low, high]: &[Point; 2], point: Point) -> bool {
    *low <= point && point <= *high
}

impl Layout {
    pub fn solid_area(&self) -> f64 {
        self.size.product()
            - self
                .openings
                .iter()
                .map(|[low, high]| (high - low).product())
                .sum::<f64>()
    }

    /// About this many triangles. Region 0 is masonry, and region i + 1 is the rigid part i.
    pub(super) fn mesh(&self, triangles: usize) -> Result<Mesh> {
        let corners = self
            .openings
            .iter()
            .chain(&self.rigid)
            .flatten()
            .chain(&self.stations);
        let spacing = (4.0 * self.solid_area() / triangles as f64)
            .sqrt()
            .max(4.0 / triangles as f64);
        let grid = [0, 1].map(|axis| {
            let inside = corners
                .clone()
                .map(|corner| corner[axis])
                .filter(|&at| at > COINCIDENT && at < self.size[axis] - COINCIDENT);
            let mut breaks: Vec<f64> = inside.chain([0.0, self.size[axis]]).collect();
            breaks.sort_by(f64::total_cmp);
            breaks.dedup_by(|a, b| *a - *b <= COINCIDENT);
            let between = breaks.windows(2).flat_map(|pair| {
                let pieces = ((pair[1] - pair[0]) / spacing).round().max(1.0);
                (0..pieces as u32)
                    .map(move |piece| pair[0] + (pair[1] - pair[0]) * f64::from(piece) / pieces)
            });
            between.chain([self.size[axis]]).collect::<Vec<_>>()
        });
        if 4 * (grid[0].len() - 1) * (grid[1].len() - 1) > MAX_TRIANGLES {
            let message = format!(
                "the openings and loads need over {MAX_TRIANGLES} triangles; line them up, or use fewer"
            );
            return Err(Error::input("template.openings", message));
        }
        let mut mesh = Mesh::crossed(&grid, |centre| {
            let region = self
                .rigid
                .iter()
                .position(|part| contains(part, centre))
                .map_or(0, |part| part + 1);
            (!self
                .openings
                .iter()
                .any(|opening| contains(opening, centre)))
            .then_some(region)
        });
        if mesh.triangles.is_empty() {
            return Err(Error::input(
                "template",
                "the wall is too slender to be meshed; check its length and height",
            ));
        }

        let outline = [[Point::zeros(), self.size]];
        let rectangles = outline.iter().chain(&self.openings).chain(&self.rigid);
        let hubs: Vec<Point> = rectangles
            .flat_map(|&part| plane::corners(part))
            .chain(self.stations.clone())
            .collect();
        let is_hub = |point: &usize| {
            hubs.iter()
                .any(|hub| (hub - mesh.points[*point]).amax() <= 2.0 * COINCIDENT)
        };
        let fan = |point: usize| (point, self.fan_angle(mesh.points[point]));
        mesh.hubs = (0..mesh.points.len()).filter(is_hub).map(fan).collect();
        Ok(mesh)
    }

    fn fan_angle(&self, hub: Point) -> f64 {
        let is_on_sill = |[low, high]: &[Point; 2]| {
            let ends = [*low, Point::new(high.x, low.y)];
            low.y > 0.0
                && ends
                    .iter()
                    .any(|end| (end - hub).amax() <= 2.0 * COINCIDENT)
        };
        if hub.y == self.size.y {
            TOP_FAN
        } else if self.openings.iter().any(is_on_sill) {
            SILL_FAN
        } else {
            COARSE_FAN
        }
    }
}

/// The number of triangles in the next mesh, on the way to `last`.
pub(super) fn next_size(now: usize, last: usize) -> usize {
    // Go straight to the last, rather than leave a step too small to be worth its solve.
    if now * 9 / 5 > last {
        last
    } else {
        now * 3 / 2
    }
}
