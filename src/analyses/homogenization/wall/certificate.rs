//! The residuals of a wall's checks.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::homogenization::strength::surface_view::field_checks;
use crate::fem::bounds::Residuals;
use crate::present::presentation::residual_facts;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct WallCertificate {
    /// The worst of the wall's stress field and those of the cell.
    #[serde(flatten)]
    pub field: Residuals,
    /// The difference between the mechanism's multiplier and the programme's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub work_balance: Option<f64>,
}

impl WallCertificate {
    pub(super) fn checks(&self) -> Vec<(String, String)> {
        let mut checks = field_checks(&self.field);
        checks.extend(residual_facts([("Work balance", self.work_balance)]));
        checks
    }
}
