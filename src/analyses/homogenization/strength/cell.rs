//! The mean stresses that a periodic cell can carry in its plane.
//!
//! The mean stress is Σ = ∫σ dA / A, over any admissible periodic field in equilibrium with no
//! load. In a mechanism, Σ does the power A Σ·Ė on the mean strain rate Ė.
//!
//! With rigid units and joints of no thickness the programme is exact. Otherwise whatever can yield
//! is meshed with linear stresses (Sloan 1988), and each strength is a strict lower bound.

use std::ops::Range;

use super::cell_mesh::periodic_sheet;
use super::masonry::{Masonry, Scale};
use super::probe::{Domain, Probe};
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::fem::bounds::{
    Degree, Kinematics, LoadCases, Loading, Mechanism, Motion, Residuals, Sheet, Statics, Stress,
    Terms, least_mechanism,
};
use crate::geometry::plane::Point;
use crate::numerics::conic::Programme;

/// A mechanism is drawn over about this many periods of the cell's longer side, each way.
const PERIODS_SHOWN: f64 = 2.4;
/// A slender cell is drawn no more than this many times in either direction.
const MAX_COPIES: f64 = 8.0;

pub(super) struct Cell {
    sheet: Sheet,
    /// Its `integral` is divided by the cell's area, and so is the mean stress.
    statics: Statics,
    kinematics: Kinematics,
    /// The period, scaled like the sheet.
    period: Point,
    meshed: bool,
}

/// How a cell fails under one direction of stress.
pub(super) struct Failure {
    /// In lengths of the period's longer side.
    pub motion: Motion,
    /// The mean strain rate, with its largest component ±1.
    pub strain_rate: Stress,
    /// For a meshed cell, the mechanism's own strength, which the true one cannot exceed.
    pub upper_bound: Option<f64>,
}

impl Cell {
    pub fn new(masonry: &Masonry, scale: Scale, refinement: u32) -> Self {
        let sheet = periodic_sheet(masonry, scale, refinement);
        let period = masonry.pattern.size() / masonry.pattern.size().max();

        // The cell has no loads. Dividing ∫σ dA by the area makes its resultants the mean stress.
        let mut statics = Statics::new(&sheet, Degree::LINEAR, None);
        for (_, coefficient) in statics.integral.iter_mut().flatten() {
            *coefficient /= period.product();
        }

        let kinematics = Kinematics::new(&sheet, Degree::LINEAR);
        Self {
            sheet,
            statics,
            kinematics,
            period,
            meshed: masonry.is_meshed(),
        }
    }

    /// Zero if the cell is exact.
    pub fn yielding_triangles(&self) -> usize {
        let triangles = 0..self.sheet.mesh.triangles.len();
        triangles
            .filter(|&triangle| self.sheet.can_yield(triangle))
            .count()
    }

    fn area(&self) -> f64 {
        self.period.product()
    }

    /// Where the mean strain rate is among a mechanism's unknowns: just after the rigid units'
    /// velocities.
    fn mean_strain_unknowns(&self) -> Range<usize> {
        let first = self.sheet.rigid_freedoms();
        first..first + 3
    }

    /// The power of a mean stress for a unit of each unknown.
    fn forces(&self, stress: &Stress) -> Vec<f64> {
        let mut forces = vec![0.0; self.kinematics.unknowns];
        forces[self.mean_strain_unknowns()].copy_from_slice((stress * self.area()).as_slice());
        forces
    }

    /// The mechanism by which the cell fails under a multiple of `direction`, which must have a
    /// finite strength.
    pub fn failure(&self, direction: Stress, monitor: Monitor) -> Result<Failure> {
        // Solve with the direction's largest component at 1, and then give the bound as a multiple
        // of the direction as written.
        let size = direction.amax();
        let (velocities, upper_bound) = if self.meshed {
            let mechanism = self.meshed_mechanism(direction / size, monitor)?;
            (
                mechanism.velocities,
                Some(mechanism.multiplier.max(0.0) / size),
            )
        } else {
            (self.rigid_velocities(direction / size, monitor)?, None)
        };

        let strain_rate = Stress::from_column_slice(&velocities[self.mean_strain_unknowns()]);
        Ok(Failure {
            motion: Motion::new(
                &self.sheet,
                &self.kinematics,
                &velocities,
                &self.shifts_shown(),
            ),
            strain_rate: strain_rate / strain_rate.amax(),
            upper_bound,
        })
    }

    /// A meshed cell's mechanism needs an upper-bound programme of its own.
    fn meshed_mechanism(&self, direction: Stress, monitor: Monitor) -> Result<Mechanism> {
        let forces = LoadCases {
            dead: self.forces(&Stress::zeros()),
            live: self.forces(&direction),
        };
        least_mechanism(&self.kinematics.sites, &forces, f64::INFINITY, monitor)?.ok_or_else(|| {
            Error::solver("no mechanism of the cell passed its check; change `refinement`")
        })
    }

    /// With rigid units the lower bound is exact, so its duals are the mechanism. Those of the
    /// units' equilibrium are their velocities, and those of the mean stress are −A Ė.
    fn rigid_velocities(&self, direction: Stress, monitor: Monitor) -> Result<Vec<f64>> {
        let mut velocities = Probe::new(self, monitor).duals(direction)?;
        for dual in &mut velocities[self.sheet.rigid_freedoms()..] {
            *dual /= -self.area();
        }
        Ok(velocities)
    }

    /// Where to draw copies of the cell, so that they fill a roughly square piece of wall.
    fn shifts_shown(&self) -> Vec<Point> {
        let copies = |period: f64| (PERIODS_SHOWN / period).round().min(MAX_COPIES) as u32;
        let mut shifts = Vec::new();
        for row in 0..copies(self.period.y) {
            for column in 0..copies(self.period.x) {
                shifts.push(Point::new(column.into(), row.into()).component_mul(&self.period));
            }
        }
        shifts
    }
}

impl Domain for Cell {
    fn programme(&self) -> &Programme {
        &self.statics.programme
    }

    fn resultants(&self) -> &[Terms; 3] {
        &self.statics.integral
    }

    /// Crushing makes a contact's law curved, even between rigid units.
    fn is_exact(&self) -> bool {
        !self.meshed && self.sheet.law.compression.is_infinite()
    }

    fn residuals(&self, values: &[f64], stress: &Stress) -> Residuals {
        let field = self.statics.field(values);
        field.residuals(
            &self.sheet,
            &self.kinematics,
            &Loading::default(),
            &self.forces(stress),
        )
    }
}
