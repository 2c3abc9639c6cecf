//! The loads on a sheet of unit thickness. Forces are along x and y, and moments are anticlockwise.

use nalgebra::Vector3;

use super::sheet::{COINCIDENT, Seam};
use crate::geometry::plane::{Point, distance_to_segment};

/// The two parts of a load dead + λ·live, or of anything that is linear in it.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct LoadCases<T> {
    pub dead: T,
    pub live: T,
}

impl<T> LoadCases<T> {
    pub fn map<U>(&self, convert: impl Fn(&T) -> U) -> LoadCases<U> {
        LoadCases {
            dead: convert(&self.dead),
            live: convert(&self.live),
        }
    }
}

impl LoadCases<Loading> {
    /// No dead load, so that the multiplier applies to the whole of this loading.
    pub fn live_only(live: &Loading) -> Self {
        Self {
            dead: Loading::default(),
            live: live.clone(),
        }
    }
}

/// A load that varies linearly along free edges.
#[derive(Debug, Clone, Copy)]
pub(crate) struct LineLoad {
    pub ends: [Point; 2],
    /// Force per length at each end.
    pub intensities: [Point; 2],
}

/// A load on a rigid body.
#[derive(Debug, Clone, Copy)]
pub(crate) struct BodyLoad {
    pub body: usize,
    /// A force, and a moment about the body's centre.
    pub wrench: Vector3<f64>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Loading {
    /// Force per area.
    pub body: Point,
    pub lines: Vec<LineLoad>,
    pub on_bodies: Vec<BodyLoad>,
}

impl LineLoad {
    pub fn length(&self) -> f64 {
        (self.ends[1] - self.ends[0]).norm()
    }

    /// Whether all of a free edge lies on the line.
    pub fn covers(&self, seam: &Seam) -> bool {
        let on_line = |&end: &Point| distance_to_segment(end, self.ends) <= COINCIDENT;
        seam.is_free() && seam.edge.ends.iter().all(on_line)
    }

    /// The force per length at a point of the line.
    fn intensity_at(&self, point: Point) -> Point {
        let [start, end] = self.intensities;
        start.lerp(&end, (point - self.ends[0]).norm() / self.length())
    }

    fn resultant(&self) -> Point {
        let [start, end] = self.intensities;
        self.length() * (start + end) / 2.0
    }

    /// Like the size of the resultant, but opposite parts do not cancel.
    fn magnitude(&self) -> f64 {
        let [start, end] = self.intensities;
        self.length() * (start.norm() + end.norm()) / 2.0
    }
}

impl Loading {
    /// The sum of the sizes of its forces, on a sheet of this area.
    pub fn magnitude(&self, area: f64) -> f64 {
        let on_lines = self.lines.iter().map(LineLoad::magnitude);
        let on_bodies = self.on_bodies.iter().map(|load| load.wrench.norm());
        self.body.norm() * area + on_lines.chain(on_bodies).sum::<f64>()
    }

    /// The sum of its forces, on a sheet of this area.
    pub fn resultant(&self, area: f64) -> Point {
        let on_lines: Point = self.lines.iter().map(LineLoad::resultant).sum();
        let on_bodies: Point = self.on_bodies.iter().map(|load| load.wrench.xy()).sum();
        self.body * area + on_lines + on_bodies
    }

    /// With `factor` times another loading added.
    pub fn plus(mut self, factor: f64, other: &Self) -> Self {
        self.body += other.body * factor;
        for line in &other.lines {
            let intensities = line.intensities.map(|intensity| intensity * factor);
            self.lines.push(LineLoad {
                intensities,
                ..*line
            });
        }
        for load in &other.on_bodies {
            let wrench = load.wrench * factor;
            self.on_bodies.push(BodyLoad { wrench, ..*load });
        }
        self
    }

    /// The force per length at each end of a seam.
    pub(super) fn tractions_on(&self, seam: &Seam) -> [Point; 2] {
        seam.edge.ends.map(|end| {
            let lines = self.lines.iter().filter(|line| line.covers(seam));
            lines.map(|line| line.intensity_at(end)).sum()
        })
    }
}
