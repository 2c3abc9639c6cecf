//! The bridge's keys lie in `templates`.

pub(crate) use crate::structure::templates::{Axle, Bridge};
