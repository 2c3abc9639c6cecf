//! The result of the cell with damage and friction.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::homogenization::cell::response::Response;
use crate::analyses::homogenization::damage::equations::AlgebraicCell;
use crate::analyses::homogenization::damage::result::{JointValues, PartDamage};
use crate::base::certificate::Certificate;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct CellDamageResult {
    #[serde(flatten)]
    pub response: Response,
    pub at_peak: DamageAndSlip,
    pub at_end: DamageAndSlip,
    /// The worst residuals of any point of the curve.
    pub certificate: Certificate,
    #[serde(skip)]
    pub cell: AlgebraicCell,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct DamageAndSlip {
    pub damage: PartDamage,
    /// The length that the joints within one element have slid, with the sign of their shear.
    pub slip: JointValues,
}
