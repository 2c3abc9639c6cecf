//! What the two branches of the curve share while they are traced.

use crate::analyses::pushover::moving_blocks::StepLengths;
use crate::analyses::pushover::record::{Path, Station};
use crate::analyses::pushover::stepper::{Configuration, Contacts, Increment, Snapshot, Stepper};
use crate::analyses::pushover::structure::{Control, Structure};
use crate::base::progress::Monitor;
use crate::geometry::plane::Point;

pub(super) struct Tracer<'a> {
    pub stepper: Stepper<'a>,
    pub control: Control,
    pub lengths: StepLengths,
    /// The control point's displacement under the dead load, from which the curve is measured.
    pub datum: f64,
    pub monitor: Monitor<'a>,
    /// The curve so far.
    pub path: Path,
}

impl<'a> Tracer<'a> {
    pub fn new(
        structure: &'a Structure<'a>,
        contacts: Contacts,
        control: Control,
        lengths: StepLengths,
        monitor: Monitor<'a>,
    ) -> Self {
        Self {
            stepper: Stepper::new(structure, contacts),
            control,
            lengths,
            datum: 0.0,
            monitor,
            path: Path::default(),
        }
    }

    pub fn snapshot(&self, configuration: &Configuration) -> Snapshot {
        Snapshot::new(
            self.stepper.structure,
            configuration,
            self.lengths.full_step,
        )
    }

    /// Of the control point, from the datum.
    pub fn displacement(&self, configuration: &Configuration) -> f64 {
        self.control.displacement(&configuration.poses) - self.datum
    }

    /// The point of the curve for a solved state. Its residuals go into the path's certificate.
    pub fn station(
        &mut self,
        snapshot: &Snapshot,
        configuration: &Configuration,
        increment: &Increment,
    ) -> Station {
        self.path.certificate = self.path.certificate.and(increment.certificate);
        Station {
            displacement: self.displacement(configuration),
            multiplier: increment.multiplier,
            reaction: Point::zeros(),
            frame: snapshot.frame(self.stepper.structure, configuration, &increment.forces),
        }
    }
}
