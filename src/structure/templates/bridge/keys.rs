//! The keys of a bridge.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::schema::defaults::one;
use crate::schema::hint;
use crate::structure::templates::ring::Ring;

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Bridge {
    /// Where the leading axle stands, from the left springing. The default is a quarter of the span.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(title = "Axle position", transform = hint::length().slider(-2.0, 25.0).needs(&["limit", "sweep"]))]
    pub position: Option<f64>,
    #[serde(flatten)]
    pub ring: Ring,
    /// The number of separate rings that share the thickness. They can slide on one another.
    #[serde(default = "one")]
    #[schemars(transform = hint::number().between(1.0, 10.0))]
    pub rings: u32,
    /// The number of equal spans.
    #[serde(default = "one")]
    #[schemars(transform = hint::number().between(1.0, 20.0))]
    pub spans: u32,
    /// The height of the piers between spans. The default is half the span.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().positive().advanced())]
    pub pier_height: Option<f64>,
    /// The width of those piers. The default is a fifth of the span.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().positive().advanced())]
    pub pier_width: Option<f64>,
    /// The number of blocks in each pier.
    #[serde(default = "one")]
    #[schemars(transform = hint::number().between(1.0, 200.0).advanced())]
    pub pier_courses: u32,
    /// The earth between the arch and the road.
    pub fill: Fill,
    /// Masonry in place of the lowest fill.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub backing: Option<Backing>,
    /// The live load, spread over the bridge's whole thickness out of plane.
    #[schemars(length(min = 1, max = 50))]
    pub axles: Vec<Axle>,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Fill {
    /// The depth over the crown, up to the level road.
    #[schemars(transform = hint::length().at_least(0.0).slider(0.0, 2.0))]
    pub depth: f64,
    /// The default is the masonry's.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::unit_weight().at_least(0.0))]
    pub unit_weight: Option<f64>,
    /// The angle of internal friction, which sets the passive pressure.
    #[serde(default = "thirty")]
    #[schemars(transform = hint::degrees().between(0.0, 70.0).slider(15.0, 55.0))]
    pub friction_angle: f64,
    /// The share of Rankine's passive pressure that is counted. All of it needs large movements.
    #[serde(default = "third")]
    #[schemars(transform = hint::number().between(0.0, 1.0).slider(0.0, 1.0))]
    pub passive_factor: f64,
    /// The widest angle from the vertical at which an axle's load spreads.
    #[serde(default = "thirty")]
    #[schemars(transform = hint::degrees().between(0.0, 80.0).slider(0.0, 60.0))]
    pub dispersion_angle: f64,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Backing {
    /// Its top, above the springings.
    #[schemars(transform = hint::length().positive().assumed(0.6).slider(0.1, 4.0))]
    pub height: f64,
    /// The greatest horizontal pressure that it can exert on the arch.
    #[schemars(transform = hint::stress().at_least(0.0).assumed(1.0))]
    pub strength: f64,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Axle {
    /// The downward force.
    #[schemars(transform = hint::force().positive().assumed(100.0))]
    pub load: f64,
    /// How far it is behind the leading axle, which moves to the right.
    #[serde(default)]
    #[schemars(transform = hint::length().at_least(0.0))]
    pub offset: f64,
    /// The length of road that it bears on.
    #[serde(default)]
    #[schemars(transform = hint::length().at_least(0.0))]
    pub length: f64,
}

fn thirty() -> f64 {
    30.0
}

fn third() -> f64 {
    0.33
}

impl Bridge {
    /// Where the leading axle stands.
    pub fn position(&self) -> f64 {
        self.position.unwrap_or(self.ring.span / 4.0)
    }

    pub fn pier_width(&self) -> f64 {
        self.pier_width.unwrap_or(self.ring.span / 5.0)
    }

    pub(super) fn pier_height(&self) -> f64 {
        self.pier_height.unwrap_or(self.ring.span / 2.0)
    }

    /// From the first springing to the last.
    pub fn length(&self) -> f64 {
        f64::from(self.spans) * (self.ring.span + self.pier_width()) - self.pier_width()
    }
}
