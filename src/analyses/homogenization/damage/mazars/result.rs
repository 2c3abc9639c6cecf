//! The result of the cell with Mazars damage.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::homogenization::cell::response::Response;
use crate::analyses::homogenization::damage::equations::AlgebraicCell;
use crate::analyses::homogenization::damage::result::PartDamage;
use crate::base::certificate::Certificate;
use crate::materials::solids::damage::Mazars;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct CellMazarsResult {
    #[serde(flatten)]
    pub response: Response,
    pub at_peak: DamageAndStiffness,
    pub at_end: DamageAndStiffness,
    /// The worst residuals of any point of the curve.
    pub certificate: Certificate,
    pub unit: Compression,
    pub mortar: Compression,
    #[serde(skip)]
    pub cell: AlgebraicCell,
    /// Whether the path shears the bed joints, which this model cannot fail by.
    #[serde(skip)]
    pub sheared: bool,
}

/// The matrices are in the axes of the bed joints: xx, yy, xy, with engineering shear strain.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct DamageAndStiffness {
    pub damage: PartDamage,
    /// The secant stiffness Cd.
    pub stiffness: [[f64; 3]; 3],
    /// I − Cd C₀⁻¹, where C₀ is the undamaged stiffness.
    pub damage_matrix: [[f64; 3]; 3],
}

/// A material's law in compression. One of the two was given, and the other follows from it.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Compression {
    pub compressive_strength: f64,
    /// Mazars's Bc.
    pub compression_decay: f64,
}

impl From<Mazars> for Compression {
    fn from(law: Mazars) -> Self {
        Self {
            compressive_strength: law.compressive_strength(),
            compression_decay: law.compression_decay,
        }
    }
}
