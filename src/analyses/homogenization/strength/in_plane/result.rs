//! What is found of a cell's strength in its plane.

use schemars::JsonSchema;
use serde::Serialize;

use super::options::StrengthOptions;
use crate::analyses::homogenization::strength::surface::{Ray, Slice};
use crate::fem::bounds::{Motion, Residuals};

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct CellStrengthResult {
    pub directions: Vec<[f64; 3]>,
    /// For each direction, the largest multiple of it that is carried, or null if there is no limit.
    pub strengths: Vec<Option<f64>>,
    pub surface: Vec<Ray>,
    /// The biaxial section at the chosen angle, then that of shear against stress across the bed joints.
    pub sections: Vec<Slice>,
    pub uniaxial: Vec<Uniaxial>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mechanism: Option<CellMechanism>,
    /// The number that can yield. With none the strengths are exact, and otherwise lower bounds.
    pub triangles: usize,
    /// The worst of all the points found.
    pub certificate: Residuals,
    #[serde(skip)]
    pub options: StrengthOptions,
    /// The stress out to which an open surface is shown.
    #[serde(skip)]
    pub window: f64,
}

/// Strengths under one principal stress, as positive numbers. Null means no limit.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Uniaxial {
    /// From the bed joints to the stress, in degrees.
    pub angle: f64,
    pub tension: Option<f64>,
    pub compression: Option<f64>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct CellMechanism {
    pub direction: [f64; 3],
    pub strength: f64,
    /// For a meshed cell, what the true strength cannot exceed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub upper_bound: Option<f64>,
    /// The mean strain rate (xx, yy, xy) with engineering shear, at any positive scale.
    pub strain_rate: [f64; 3],
    #[serde(skip)]
    pub motion: Motion,
    /// The length that 1 stands for in the motion.
    #[serde(skip)]
    pub size: f64,
}
