//! What a limit analysis in space finds.

use schemars::JsonSchema;
use serde::Serialize;

use super::result::LimitResult;
use crate::analyses::collapse::options::TorsionRule;
use crate::analyses::collapse::space::state::SolidState;
use crate::analyses::collapse::status::Status;
use crate::base::words::figure;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct SolidResult {
    pub torsion: TorsionRule,
    /// Present if the effective areas were iterated on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub iteration: Option<Iteration>,
    /// Present if a dome or a vault owes much of its strength to friction between blocks that break joint.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hoop_tension: Option<HoopTension>,
    #[serde(flatten)]
    pub limit: LimitResult<SolidState>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Iteration {
    /// The associative multiplier of each pass.
    pub history: Vec<f64>,
    /// Always true: an iteration that does not converge is an error, whose message has the history.
    pub converged: bool,
    /// How far the last pass's joints were past the strength of their own effective areas, as a share of all their forces.
    pub excess: f64,
}

/// What the same structure comes to with its joints in line.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct HoopTension {
    pub status: Status,
    /// A multiplier that it does not exceed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multiplier: Option<f64>,
}

impl HoopTension {
    /// Follows "with its joints in line it".
    pub fn outcome(&self) -> String {
        match self.multiplier.filter(|&multiplier| multiplier > 0.0) {
            Some(multiplier) => format!("has a multiplier of {} at most", figure(multiplier, 3)),
            None => "does not stand".to_owned(),
        }
    }
}
