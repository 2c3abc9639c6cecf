//! The result of a cell's stiffness.

use schemars::JsonSchema;
use serde::Serialize;

use super::check::CellCertificate;
use super::comparison::Estimate;
use super::constants::Constants;
use super::material_lines::MaterialLines;
use super::problem::Boundary;
use super::solution::ElasticCell;
use crate::materials::solids::elasticity::Plane;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct StiffnessResult {
    pub plane: Plane,
    /// Rows and columns in the order xx, yy, xy, with engineering shear strain.
    pub stiffness: [[f64; 3]; 3],
    #[serde(flatten)]
    pub constants: Constants,
    /// Young's modulus in each direction from 0 to 90 degrees. The other quadrants mirror this one.
    pub young_by_angle: Vec<DirectionalModulus>,
    /// The simpler methods that apply to this cell.
    pub estimates: Vec<Estimate>,
    pub material_lines: MaterialLines,
    /// An estimate, on the high side, of the mesh's relative error in any stiffness.
    pub error_estimate: f64,
    /// The number of nine-node elements.
    pub elements: usize,
    pub certificate: CellCertificate,
    #[serde(skip)]
    pub cell: ElasticCell,
    #[serde(skip)]
    pub boundary: Boundary,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct DirectionalModulus {
    /// In degrees from the bed joints.
    pub angle: f64,
    pub young: f64,
}
