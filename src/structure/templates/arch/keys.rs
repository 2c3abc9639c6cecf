//! The keys of an arch.

use nalgebra::Rotation2;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::geometry::plane::Point;
use crate::schema::defaults::one;
use crate::schema::hint;
use crate::structure::templates::ring::Ring;

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Arch {
    #[serde(flatten)]
    pub ring: Ring,
    /// The height of the piers. With 0 the arch springs from fixed abutments.
    #[serde(default)]
    #[schemars(transform = hint::length().at_least(0.0).slider(0.0, 8.0))]
    pub pier_height: f64,
    /// The width of the piers. The default is a quarter of the span.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().positive().slider(0.2, 4.0))]
    pub pier_width: Option<f64>,
    /// The number of blocks in each pier.
    #[serde(default = "one")]
    #[schemars(transform = hint::number().between(1.0, 200.0).advanced())]
    pub pier_courses: u32,
    /// The live load.
    #[serde(default)]
    pub load: ArchLoad,
    /// Where the point load stands, as a share of the span from the left springing.
    #[serde(default = "quarter")]
    #[schemars(transform = hint::number().between(0.0, 1.0).slider(0.0, 1.0).when("load", &["point"]))]
    pub load_position: f64,
    /// Tips the whole structure clockwise, as on a tilting table.
    #[serde(default)]
    #[schemars(transform = hint::degrees().between(-90.0, 90.0).slider(0.0, 30.0))]
    pub tilt: f64,
}

fn quarter() -> f64 {
    0.25
}

impl Arch {
    pub fn has_piers(&self) -> bool {
        self.pier_height > 0.0
    }

    pub(super) fn pier_width(&self) -> f64 {
        self.pier_width.unwrap_or(self.ring.span / 4.0)
    }

    /// Where the tilt takes a point of the upright arch.
    pub fn tilted(&self, point: Point) -> Point {
        Rotation2::new(-self.tilt.to_radians()) * point
    }
}

/// The live load on an arch.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum ArchLoad {
    /// Each block's weight, acting to the right.
    #[default]
    Sideways,
    /// One unit of force, downward on the extrados.
    Point,
    /// Only the loads that the document lists.
    None,
}
