//! The keys of a ring.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::schema::hint;
use crate::structure::templates::interval::Interval;

/// The ring of an arch.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Ring {
    /// The curve of the intrados.
    #[serde(default)]
    pub shape: ArchShape,
    /// The clear span.
    #[schemars(transform = hint::length().positive().slider(1.0, 20.0))]
    pub span: f64,
    /// The height of the intrados above the springings. By default a quarter of the span if
    /// segmental, a third if elliptical, and that of an equilateral arch if pointed.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().positive().slider(0.3, 10.0).when("shape", &["segmental", "pointed", "elliptical"]))]
    pub rise: Option<f64>,
    /// The depth of the ring, from intrados to extrados.
    #[schemars(title = "Ring thickness", transform = hint::length().positive().slider(0.1, 1.5))]
    pub thickness: f64,
    /// The number of blocks in the ring.
    #[serde(default = "voussoirs")]
    #[schemars(transform = hint::number().between(2.0, 2000.0).slider(3.0, 90.0))]
    pub voussoirs: u32,
    /// Whether each voussoir is a quadrilateral, instead of following the curve.
    #[serde(default)]
    #[schemars(transform = hint::number().advanced())]
    pub straight_sided: bool,
}

fn voussoirs() -> u32 {
    24
}

impl Ring {
    /// The offsets of its intrados and its extrados, outwards from the intrados.
    pub fn offsets(&self) -> Interval {
        Interval::new(0.0, self.thickness)
    }
}

/// The curve of an intrados.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum ArchShape {
    #[default]
    Semicircular,
    Segmental,
    Pointed,
    Elliptical,
}
