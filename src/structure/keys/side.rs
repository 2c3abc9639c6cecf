//! The two sides of a plane model.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Side {
    #[default]
    Right,
    Left,
}

impl Side {
    /// The side that a horizontal force or displacement points to.
    pub fn of(x: f64) -> Self {
        if x < 0.0 { Self::Left } else { Self::Right }
    }

    /// 1 for the right, and −1 for the left.
    pub fn sign(self) -> f64 {
        if self == Self::Right { 1.0 } else { -1.0 }
    }

    pub fn opposite(self) -> Self {
        Self::of(-self.sign())
    }
}
