//! Puts ground under the feet of a drawing.

mod feet;
mod grounding;
mod pads;
mod plane;
mod space;

pub(crate) use feet::bare_plane_feet;
pub(crate) use grounding::Grounding;

use crate::base::error::Result;
use crate::structure::Description;

/// Level ground under the whole structure if all its feet are at one level, and otherwise a pad
/// under each foot that has no support. In the plane, a foot that is within `unevenness` of a
/// straight line is first made straight.
pub(crate) fn add_ground(description: &mut Description, unevenness: f64) -> Result<Grounding> {
    if description.is_solid() {
        Ok(space::add_ground(description))
    } else {
        plane::add_ground(description, unevenness)
    }
}

/// The blocks that have a foot with no support under it, in order.
pub(crate) fn bare_feet(description: &Description) -> Vec<usize> {
    if description.is_solid() {
        space::bare_feet(description)
    } else {
        bare_plane_feet(description)
    }
}
