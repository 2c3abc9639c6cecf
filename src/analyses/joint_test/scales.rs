//! Converts between the document's units and the laws' N, mm and MPa.

use super::options::Reading;
use crate::schema::units::Units;

/// The size of each of the document's units in N and mm.
#[derive(Clone, Copy)]
pub(super) struct Scales {
    pub length: f64,
    pub stress: f64,
    /// Of an energy per area.
    pub energy: f64,
}

impl Scales {
    pub fn new(units: &Units) -> Self {
        Self {
            length: units.in_millimetres("length"),
            stress: units.in_millimetres("stress"),
            energy: units.in_millimetres("force/length"),
        }
    }

    pub fn in_millimetres(self, reading: &Reading) -> Reading {
        Reading {
            displacement: reading.displacement * self.length,
            traction: reading.traction * self.stress,
        }
    }

    pub fn in_document_units(self, reading: &Reading) -> Reading {
        Reading {
            displacement: reading.displacement / self.length,
            traction: reading.traction / self.stress,
        }
    }
}
