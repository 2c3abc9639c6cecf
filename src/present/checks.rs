//! Lists the residuals of a certificate.

use super::presentation::residual_facts;
use crate::base::certificate::Certificate;

pub(crate) fn checks(certificate: &Certificate) -> Vec<(String, String)> {
    let names = [
        "Equilibrium",
        "Yield",
        "Compatibility",
        "Work balance",
        "Joints on their blocks",
        "Negative dissipation",
    ];
    residual_facts(names.into_iter().zip(certificate.residuals()))
}
