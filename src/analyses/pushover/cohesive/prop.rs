//! Supports that are not joints.

use crate::analyses::pushover::structure::Control;

/// A spring that holds a point in one direction, which it keeps.
#[derive(Clone, Copy)]
pub(crate) struct Prop {
    pub point: Control,
    pub stiffness: f64,
}
