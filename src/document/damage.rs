//! The keys of the cells with damage.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::path::PathOptions;
use crate::materials::solids::elasticity::Plane;
use crate::schema::hint;

const DAMAGE: &[&str] = &["cell-damage"];
const MAZARS: &[&str] = &["cell-mazars"];

/// How a unit or mortar loses its strength.
#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Softening {
    /// The work to open a crack, per area. The default is 0.029 mm × the tensile strength.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::quantity("force/length").positive().needs(&["cell-cracking", "cell-damage", "cell-mazars"]))]
    pub fracture_energy: Option<f64>,
    /// Mazars's Ac. Below 1, some compression is carried at any strain. The default is 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(0.01, 2.0).assumed(1.0).advanced().needs(MAZARS))]
    pub compression_shape: Option<f64>,
    /// Mazars's Bc. By default it is found from the compressive strength.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().at_least(0.001).advanced().needs(MAZARS))]
    pub compression_decay: Option<f64>,
}

/// How joints slide and crush.
#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
pub(crate) struct JointSoftening {
    /// The work to wear away a joint's cohesion, per area. The default is 0.093 mm × the cohesion.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::quantity("force/length").positive().needs(DAMAGE))]
    pub shear_fracture_energy: Option<f64>,
    /// The work to crush a joint, per area. The default is 1.6 mm × the compressive strength, and less above 12 MPa.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::quantity("force/length").positive().needs(DAMAGE))]
    pub compressive_fracture_energy: Option<f64>,
    /// How far a joint opens per unit of slip. The default is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().at_least(0.0).assumed(0.0).advanced().needs(DAMAGE))]
    pub dilatancy: Option<f64>,
}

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

/// The two cells are asked the same question.
pub(crate) type MazarsOptions = DamageOptions;
