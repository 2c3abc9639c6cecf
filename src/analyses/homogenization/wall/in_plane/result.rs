//! What is found of a homogenized wall's collapse in its plane.

use std::sync::Arc;

use schemars::JsonSchema;
use serde::Serialize;

use super::bounds::Bounds;
use super::loads::Push;
use crate::analyses::collapse::status::Status;
use crate::analyses::homogenization::wall::certificate::WallCertificate;
use crate::structure::load_mark::DrawnLoad;

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct WallInPlaneResult {
    pub status: Status,
    #[serde(flatten)]
    pub last: MeshBounds,
    /// The difference between the bounds, over the upper.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gap: Option<f64>,
    /// Present with `both_ways`: whether this is for the live loads with their horizontal parts reversed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reversed: Option<bool>,
    /// Each mesh in turn.
    pub refinements: Vec<MeshBounds>,
    pub certificate: WallCertificate,
    #[serde(skip)]
    pub(super) picture: Arc<Picture>,
}

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct MeshBounds {
    /// A multiple of the live load that is carried. Absent if none was proven to be.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower_bound: Option<f64>,
    /// A multiple of the live load that is not. Present only with `collapse`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub upper_bound: Option<f64>,
    pub triangles: usize,
}

/// What the view needs besides the numbers.
#[derive(Debug)]
pub(super) struct Picture {
    pub bounds: Bounds,
    pub marks: Vec<DrawnLoad>,
    pub push: Push,
    /// What 1 stands for in the bounds' lengths and stresses.
    pub size: f64,
    pub stress: f64,
}

/// The bounds as numbers that rank any two results: by the lower, and in a tie by the upper.
#[derive(PartialEq, PartialOrd)]
pub(super) struct Capacity {
    pub lower: f64,
    pub upper: f64,
}

impl WallInPlaneResult {
    /// A bound that is missing ranks below any other, since the wall then falls or was not shown to
    /// stand.
    pub(super) fn capacity(&self) -> Capacity {
        if self.status == Status::Unbounded {
            return Capacity {
                lower: f64::INFINITY,
                upper: f64::INFINITY,
            };
        }
        Capacity {
            lower: self.last.lower_bound.unwrap_or(f64::NEG_INFINITY),
            upper: self.last.upper_bound.unwrap_or(f64::NEG_INFINITY),
        }
    }
}

impl MeshBounds {
    /// The difference between the bounds, over the upper, if there are both.
    pub(super) fn gap(&self) -> Option<f64> {
        let lower = self.lower_bound?;
        let upper = self.upper_bound?;
        Some(if upper > 0.0 {
            1.0 - lower / upper
        } else {
            0.0
        })
    }
}
