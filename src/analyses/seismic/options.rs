//! The options of the seismic check.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::pushover::rigid::options::PushoverOptions;
use crate::schema::hint;

/// The confidence factor of the lowest level of knowledge, LC1.
pub(super) const LEAST_KNOWN: f64 = 1.35;

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct SeismicOptions {
    /// The earthquake of the life-safety limit state.
    #[schemars(title = "Life-safety earthquake")]
    pub life_safety: Earthquake,
    /// That of the damage limit state.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(title = "Damage earthquake")]
    pub damage: Option<Earthquake>,
    /// The way that the structure is pushed. An earthquake shakes it both ways.
    #[serde(default)]
    pub direction: Shaking,
    /// A free-standing wall is shaken harder than one held by its building. By default it stands free if its joints
    /// are elastic and it has no ties.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wall: Option<Wall>,
    /// The y of the ground. The default is the model's lowest point. Give it if only an upper part is drawn.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().advanced())]
    pub ground_level: Option<f64>,
    /// Divides the accelerations, for what is not known of the structure. It is at least 1.35 unless joints crush.
    #[serde(default = "least_known")]
    #[schemars(transform = hint::number().between(1.0, 2.0))]
    pub confidence_factor: f64,
    /// A curve from elsewhere, to check in place of a pushover of the blocks.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(title = "Given curve", transform = hint::number().advanced())]
    pub capacity: Option<GivenCapacity>,
    #[serde(flatten)]
    pub pushover: PushoverOptions,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Shaking {
    #[default]
    Both,
    Right,
    Left,
}

/// How a wall is shaken before its mechanism starts (C8.7.1.2.1.5).
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Wall {
    /// Joined to its building, so that it moves with the ground.
    Held,
    /// Free to vibrate, as a parapet or a garden wall is, which amplifies the ground's acceleration.
    FreeStanding,
}

/// The class of the ground.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(crate) enum Soil {
    #[default]
    A,
    B,
    C,
    D,
    E,
}

/// An elastic spectrum of horizontal acceleration.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub(crate) enum Earthquake {
    /// From the site's parameters in NTC 2018.
    #[schemars(title = "NTC 2018")]
    Ntc {
        /// The peak acceleration on rock, ag.
        #[schemars(transform = hint::quantity("g").between(1e-3, 2.0).assumed(0.2)
            .slider(0.02, 0.5))]
        ground_acceleration: f64,
        /// F0.
        #[schemars(transform = hint::number().between(1.0, 4.0).assumed(2.4))]
        amplification: f64,
        /// Tc*.
        #[schemars(transform = hint::quantity("s").between(0.05, 1.0).assumed(0.3))]
        corner_period: f64,
        #[serde(default)]
        soil: Soil,
        /// ST. The default is 1.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[schemars(transform = hint::number().between(1.0, 2.0).advanced())]
        topography_factor: Option<f64>,
        /// S, in place of that of the soil and the topography.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[schemars(transform = hint::number().between(0.5, 3.0).advanced())]
        soil_factor: Option<f64>,
    },
    /// With the recommended values of Eurocode 8.
    #[schemars(title = "Eurocode 8")]
    Eurocode {
        /// The design acceleration on rock, ag, with any importance factor in it.
        #[schemars(transform = hint::quantity("g").between(1e-3, 2.0).assumed(0.2)
            .slider(0.02, 0.5))]
        ground_acceleration: f64,
        /// 1, or 2 for small earthquakes.
        #[serde(default = "crate::schema::defaults::one")]
        #[schemars(transform = hint::number().between(1.0, 2.0))]
        spectrum_type: u32,
        #[serde(default)]
        soil: Soil,
    },
    /// The site's own spectrum, at 5% damping.
    Table {
        /// Periods in seconds, rising from 0, each with its acceleration in g.
        #[schemars(length(min = 2, max = 2000))]
        points: Vec<[f64; 2]>,
    },
}

/// A pushover curve, taken as straight between these points.
#[derive(Debug, Clone, Copy, Serialize, Deserialize, JsonSchema)]
pub(crate) struct GivenCapacity {
    /// α0, of the rigid blocks.
    #[schemars(transform = hint::number().positive().assumed(0.1))]
    pub multiplier: f64,
    /// αy, where the elastic branch ends.
    #[schemars(transform = hint::number().positive().assumed(0.09))]
    pub yield_multiplier: f64,
    /// dy.
    #[schemars(transform = hint::length().positive().assumed(0.02))]
    pub yield_displacement: f64,
    /// d0, where the multiplier has fallen to zero.
    #[schemars(transform = hint::length().positive().assumed(0.5))]
    pub ultimate_displacement: f64,
    /// e*.
    #[schemars(transform = hint::number().between(0.01, 1.0).assumed(0.8))]
    pub mass_ratio: f64,
    /// Γ*.
    #[schemars(transform = hint::number().positive().assumed(0.67))]
    pub participation_factor: f64,
    /// Replaces the period that the curve gives for the damage state.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::quantity("s").positive())]
    pub damage_period: Option<f64>,
    /// Likewise for life safety.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::quantity("s").positive())]
    pub life_safety_period: Option<f64>,
}

fn least_known() -> f64 {
    LEAST_KNOWN
}
