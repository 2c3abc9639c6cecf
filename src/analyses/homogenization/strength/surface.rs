//! What the strength analyses of a cell share: points and sections of a failure surface.

use std::f64::consts::PI;

use schemars::JsonSchema;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::probe::{Domain, Probe};
use super::slicing::section_curves;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::fem::bounds::{Residuals, Stress};
use crate::geometry::plane::Point;

/// One probe solves this many directions in turn, so that they share its solver's ordering of the
/// sparse matrix.
const GROUP_SIZE: usize = 5;

/// A point of a failure surface.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Ray {
    /// A unit vector (xx, yy, xy).
    pub direction: [f64; 3],
    /// How far along it the surface is, or null if it is open there.
    pub strength: Option<f64>,
}

/// A plane section of a failure surface.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Slice {
    /// A point (a, b) of a curve stands for a times the first of these plus b times the second.
    pub axes: [[f64; 3]; 2],
    /// One closed curve, or open ones where the surface runs on for ever.
    pub curves: Vec<Vec<[f64; 2]>>,
}

/// What was found in a direction that passed its check. It is a struct because it crosses the pool
/// as JSON, which cannot tell an option within an option from none.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct Checked {
    /// `None` if there is no limit.
    pub strength: Option<f64>,
}

/// Asks a probe for results in the document's units.
pub(super) struct Surveyor<'a> {
    probe: Probe<'a>,
    /// What 1 stands for in the probe's domain.
    unit: f64,
}

impl<'a> Surveyor<'a> {
    pub fn new(domain: &'a dyn Domain, unit: f64, monitor: Monitor<'a>) -> Self {
        Self {
            probe: Probe::new(domain, monitor),
            unit,
        }
    }

    /// The strength in each direction, or `None` where there is no limit. All must pass their
    /// check.
    pub fn strengths(
        &mut self,
        directions: &[Stress],
        monitor: Monitor,
    ) -> Result<Vec<Option<f64>>> {
        let mut strengths = self.in_groups(directions, monitor, |probe, direction| {
            probe.strength(direction)
        })?;
        for strength in strengths.iter_mut().flatten() {
            *strength *= self.unit;
        }
        Ok(strengths)
    }

    /// Like `strengths`, but with `None` for a direction in which no field passed its check.
    pub fn survey(
        &mut self,
        directions: &[Stress],
        monitor: Monitor,
    ) -> Result<Vec<Option<Checked>>> {
        let mut found = self.in_groups(directions, monitor, |probe, direction| {
            let strength = probe.unless_missed(|probe| probe.strength(direction))?;
            Ok(strength.map(|strength| Checked { strength }))
        })?;
        for checked in found.iter_mut().flatten() {
            checked.strength = checked.strength.map(|strength| strength * self.unit);
        }
        Ok(found)
    }

    /// Asks about each direction, with a group of them as one piece of work for the pool.
    fn in_groups<T: Serialize + DeserializeOwned + Send>(
        &mut self,
        directions: &[Stress],
        monitor: Monitor,
        ask: impl Fn(&mut Probe, Stress) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let groups: Vec<_> = directions.chunks(GROUP_SIZE).collect();
        let answers: Vec<Vec<T>> =
            self.probe
                .parallel_map(groups.len(), monitor, |index, probe| {
                    groups[index]
                        .iter()
                        .map(|&direction| ask(probe, direction))
                        .collect()
                })?;
        Ok(answers.into_iter().flatten().collect())
    }

    /// The strengths along about `points` evenly spread directions, but for any that fail their
    /// check. Every bond is its own mirror image, so each one solved also gives that with its shear
    /// reversed.
    pub fn surface(&mut self, points: u32, monitor: Monitor) -> Result<Vec<Ray>> {
        let directions = hemisphere_directions(points.div_ceil(2) as usize);
        let found = self.survey(&directions, monitor)?;

        let mut rays = Vec::new();
        for (along, checked) in directions.iter().zip(found) {
            if let Some(Checked { strength }) = checked {
                for shear in [along.z, -along.z] {
                    rays.push(Ray {
                        direction: [along.x, along.y, shear],
                        strength,
                    });
                }
            }
        }
        Ok(rays)
    }

    /// The section by each of `planes`, out to ±`window` in the document's units.
    pub fn slices(
        &mut self,
        planes: &[[Stress; 2]],
        window: f64,
        max_solves: usize,
        monitor: Monitor,
    ) -> Result<Vec<Slice>> {
        let unit = self.unit;
        let unscaled =
            |curve: &Vec<Point>| curve.iter().map(|point| (point * unit).into()).collect();
        self.probe
            .parallel_map(planes.len(), monitor, |index, probe| {
                let curves = section_curves(probe, planes[index], window / unit, max_solves)?;
                Ok(Slice {
                    axes: planes[index].map(Into::into),
                    curves: curves.iter().map(unscaled).collect(),
                })
            })
    }

    /// The worst of all the points found.
    pub fn residuals(&self) -> Residuals {
        self.probe.worst
    }

    pub fn missed_points_warning(&self) -> Option<String> {
        let missed = self.probe.missed;
        (missed > 0).then(|| {
            format!("Points of the charts that failed their check are left out: {missed} in all.")
        })
    }
}

/// Unit directions spread evenly, on a Fibonacci spiral, over the half of space with positive
/// shear.
fn hemisphere_directions(count: usize) -> Vec<Stress> {
    let direction = |index: usize| {
        // Equal steps in height cut a sphere into equal areas. Each turns by the golden angle.
        let shear = (index as f64 + 0.5) / count as f64;
        let angle = index as f64 * PI * (3.0 - 5.0_f64.sqrt());
        let radius = (1.0 - shear * shear).sqrt();
        Stress::new(angle.cos() * radius, angle.sin() * radius, shear)
    };
    (0..count).map(direction).collect()
}
