//! What the strength analyses of a cell share: points and sections of a failure surface.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Probe, slice, spread};
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::fem::bounds::Stress;

pub(crate) const DUCTILE: &str = "This assumes ductile masonry and associated friction, so it can overestimate real joints, \
                                  which soften and do not lift as they slide.";

/// This many directions share one ordering of the matrix.
const GROUP: usize = 5;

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

/// Asks a probe for results in the document's units.
pub(super) struct Surveyor<'a> {
    pub probe: Probe<'a>,
    /// What 1 stands for in the probe's domain.
    pub unit: f64,
}

impl<'a> Surveyor<'a> {
    pub fn strengths(
        &mut self,
        directions: &[Stress],
        monitor: Monitor<'a>,
    ) -> Result<Vec<Option<f64>>> {
        let (unit, groups) = (self.unit, directions.chunks(GROUP).collect::<Vec<_>>());
        let found = self
            .probe
            .parallel_map(groups.len(), monitor, |index, probe| {
                groups[index]
                    .iter()
                    .map(|&direction| probe.strength(direction))
                    .collect::<Result<Vec<_>>>()
            })?;
        Ok(found
            .concat()
            .into_iter()
            .map(|found| found.map(|strength| strength * unit))
            .collect())
    }

    /// Like `strengths`, but with `None` for a direction in which no field passed its check.
    pub fn survey(
        &mut self,
        directions: &[Stress],
        monitor: Monitor<'a>,
    ) -> Result<Vec<Option<Option<f64>>>> {
        let (unit, groups) = (self.unit, directions.chunks(GROUP).collect::<Vec<_>>());
        let found = self
            .probe
            .parallel_map(groups.len(), monitor, |index, probe| {
                // JSON cannot tell an option within an option from none, so the inner one travels in a list.
                let strength =
                    |&direction| probe.unless_missed(|probe| Ok([probe.strength(direction)?]));
                groups[index]
                    .iter()
                    .map(strength)
                    .collect::<Result<Vec<_>>>()
            })?;
        Ok(found
            .concat()
            .into_iter()
            .map(|found| found.map(|[own]| own.map(|strength| strength * unit)))
            .collect())
    }

    /// Every bond is its own mirror image, so each direction solved stands for two.
    pub fn surface(&mut self, points: u32, monitor: Monitor<'a>) -> Result<Vec<Ray>> {
        let directions: Vec<_> = spread(points.div_ceil(2) as usize).collect();
        let pair = |(along, strength): (&Stress, Option<_>)| {
            let ray = |strength, shear| Ray {
                direction: [along.x, along.y, shear],
                strength,
            };
            strength.map(|strength| [ray(strength, along.z), ray(strength, -along.z)])
        };
        Ok(directions
            .iter()
            .zip(self.survey(&directions, monitor)?)
            .filter_map(pair)
            .flatten()
            .collect())
    }

    pub fn warning(&self) -> Option<String> {
        let missed = self.probe.missed;
        (missed > 0).then(|| {
            format!("Points of the charts that failed their check are left out: {missed} in all.")
        })
    }

    pub fn slices(
        &mut self,
        planes: &[[Stress; 2]],
        window: f64,
        solves: usize,
        monitor: Monitor<'a>,
    ) -> Result<Vec<Slice>> {
        let unit = self.unit;
        self.probe
            .parallel_map(planes.len(), monitor, |index, probe| {
                let curves = slice(probe, planes[index], window / unit, solves)?;
                let curves = curves
                    .iter()
                    .map(|curve| curve.iter().map(|point| (point * unit).into()).collect());
                Ok(Slice {
                    axes: planes[index].map(Into::into),
                    curves: curves.collect(),
                })
            })
    }
}
