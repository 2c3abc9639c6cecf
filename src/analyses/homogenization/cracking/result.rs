//! The result of the cell whose joints crack one family at a time.

use schemars::JsonSchema;
use serde::Serialize;

use super::limits::LimitSection;
use super::options::CriterionName;
use super::state::{CrackState, Family};
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::analyses::homogenization::cell::response::Response;
use crate::analyses::homogenization::stiffness::CellCertificate;
use crate::materials::solids::elasticity::Plane;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct CellCrackingResult {
    pub plane: Plane,
    pub criterion: CriterionName,
    #[serde(flatten)]
    pub response: Response,
    /// The cracks along the path, in order.
    pub transitions: Vec<Transition>,
    /// The first point of the curve at which the faces of a crack pass through each other. The
    /// model does not hold from there on.
    pub overlap_index: Option<usize>,
    /// From S1 to S8.
    pub states: Vec<StateProperties>,
    pub limit_sections: Vec<LimitSection>,
    /// An estimate of the mesh's relative error in any stiffness or joint stress.
    pub error_estimate: f64,
    pub certificate: CellCertificate,
    #[serde(skip)]
    pub pattern: Pattern,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Transition {
    /// The point of the curve at which the crack forms.
    pub index: usize,
    /// The state after it.
    pub to: CrackState,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct StateProperties {
    pub state: CrackState,
    pub cracked: Vec<Family>,
    /// In the order xx, yy, xy, with engineering shear strain.
    pub stiffness: [[f64; 3]; 3],
    /// For each family that is still whole.
    pub joint_stresses: Vec<JointStresses>,
}

/// The stresses half way along a joint, per unit of εxx, εyy and γxy.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct JointStresses {
    pub family: Family,
    pub normal: [f64; 3],
    pub shear: [f64; 3],
}
