//! The mean stresses that a periodic cell can carry in its plane.
//!
//! With rigid units and joints of no thickness the programme is exact. Otherwise whatever can yield
//! is meshed, and each strength is a strict lower bound.

use super::masonry::{Masonry, Scale};
use super::probe::{Domain, Probe};
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::fem::bounds::{
    Degree, Kinematics, Loading, Motion, Residuals, Sheet, Statics, Stress, Terms, least_mechanism,
};
use crate::geometry::plane::Point;
use crate::numerics::conic::Programme;

/// A mechanism is drawn over about this many periods of the cell's longer side, each way.
const SHOWN: f64 = 2.4;

pub(crate) struct Cell {
    sheet: Sheet,
    statics: Statics,
    kinematics: Kinematics,
    /// The period, scaled like the sheet.
    period: Point,
    meshed: bool,
}

/// How a cell fails under one direction of stress.
pub(crate) struct Failure {
    /// In lengths of the period's longer side.
    pub motion: Motion,
    /// The mean strain rate, with its largest component ±1.
    pub strain_rate: Stress,
    /// For a meshed cell, the mechanism's own strength, which the true one cannot exceed.
    pub upper_bound: Option<f64>,
}

impl Cell {
    pub fn new(masonry: &Masonry, scale: Scale, refinement: u32) -> Self {
        let (sheet, period) = (
            masonry.sheet(scale, refinement),
            masonry.pattern.size() / masonry.pattern.size().max(),
        );
        let mut statics = Statics::new(&sheet, Degree(1), None);
        statics
            .integral
            .iter_mut()
            .flatten()
            .for_each(|term| term.1 /= period.product());
        Self {
            kinematics: Kinematics::new(&sheet, Degree(1), true),
            sheet,
            statics,
            period,
            meshed: masonry.is_meshed(),
        }
    }

    /// Zero if the cell is exact.
    pub fn triangles(&self) -> usize {
        (0..self.sheet.mesh.triangles.len())
            .filter(|&triangle| self.sheet.region(triangle).criterion.is_some())
            .count()
    }

    /// The power of a mean stress for a unit of each unknown.
    fn forces(&self, stress: &Stress) -> Vec<f64> {
        let mut forces = vec![0.0; self.kinematics.unknowns];
        forces[3 * self.sheet.bodies..][..3]
            .copy_from_slice((stress * self.period.product()).as_slice());
        forces
    }

    /// The direction must have a finite strength.
    pub fn failure(&self, direction: Stress, monitor: Monitor) -> Result<Failure> {
        let (size, first) = (direction.amax(), 3 * self.sheet.bodies);
        let (velocities, upper_bound) = if self.meshed {
            let loads = [Stress::zeros(), direction / size].map(|stress| self.forces(&stress));
            let found = least_mechanism(
                &self.kinematics.sites,
                [&loads[0], &loads[1]],
                f64::INFINITY,
                monitor,
            )?;
            let found = found.ok_or_else(|| {
                Error::solver("no mechanism of the cell passed its check; change `refinement`")
            })?;
            (found.velocities, Some(found.multiplier.max(0.0) / size))
        } else {
            let mut duals = Probe::new(self, monitor).duals(direction / size)?;
            duals[first..]
                .iter_mut()
                .for_each(|dual| *dual /= -self.period.product());
            (duals, None)
        };
        let [columns, rows] =
            [self.period.x, self.period.y].map(|period| (SHOWN / period).round().min(8.0) as u32);
        let shift = |copy: u32| {
            Point::new((copy % columns).into(), (copy / columns).into()).component_mul(&self.period)
        };
        let shifts: Vec<_> = (0..columns * rows).map(shift).collect();
        let strain_rate = Stress::from_column_slice(&velocities[first..][..3]);
        let motion = Motion::new(&self.sheet, &self.kinematics, &velocities, &shifts);
        Ok(Failure {
            motion,
            strain_rate: strain_rate / strain_rate.amax(),
            upper_bound,
        })
    }
}

impl Domain for Cell {
    fn programme(&self) -> &Programme {
        &self.statics.programme
    }

    fn resultants(&self) -> &[Terms; 3] {
        &self.statics.integral
    }

    fn is_exact(&self) -> bool {
        !self.meshed && self.sheet.law.compression.is_infinite()
    }

    fn residuals(&self, values: &[f64], stress: &Stress) -> Residuals {
        self.statics.field(values).residuals(
            &self.sheet,
            &self.kinematics,
            &Loading::default(),
            &self.forces(stress),
        )
    }
}
