//! The options of the cell with Mazars damage.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::homogenization::damage::options::DamageOptions;

// The two cells with damage are asked the same question.
#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
pub(crate) struct MazarsOptions {
    #[serde(flatten)]
    pub damage: DamageOptions,
}
