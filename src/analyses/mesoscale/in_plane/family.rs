//! The three families of joints in a wall.

use schemars::JsonSchema;
use serde::Serialize;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Family {
    Bed,
    Head,
    Unit,
}

/// One value for each family.
#[derive(Clone, Copy)]
pub(super) struct ByFamily<T> {
    pub bed: T,
    pub head: T,
    pub unit: T,
}

impl<T: Copy> ByFamily<T> {
    pub fn get(&self, family: Family) -> T {
        match family {
            Family::Bed => self.bed,
            Family::Head => self.head,
            Family::Unit => self.unit,
        }
    }
}
