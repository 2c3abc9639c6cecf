//! The options of the cells with damage.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::homogenization::cell::path::PathOptions;
use crate::materials::solids::elasticity::Plane;
use crate::schema::hint;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct DamageOptions {
    #[serde(flatten)]
    pub path: PathOptions,
    pub plane: Plane,
    /// Anticlockwise from the path's x to the bed joints. The default is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::degrees().between(-360.0, 360.0).slider(0.0, 90.0).assumed(0.0))]
    pub bed_joint_angle: Option<f64>,
    /// The side of the finite element over which a crack is spread. By default, one unit with its joints.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().positive())]
    pub element_size: Option<f64>,
}
