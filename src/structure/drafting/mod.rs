//! Checks and changes a drawing of blocks that need not be fit to solve yet.

mod disturb;
mod gaps;
mod ground;
mod loops;
mod mortar;
pub(crate) mod preview;
mod regularity;
mod snap;
mod solids;
mod split;
mod survey;
mod writing;

pub(crate) use disturb::{Corners, likely_accuracy};
pub(crate) use gaps::{close_gaps, close_surveyed_joints};
pub(crate) use ground::{Grounding, add_ground, bare_feet, bare_plane_feet};
pub(crate) use loops::remove_loops;
pub(crate) use mortar::{MeasuredJoints, measure_joints};
pub(crate) use regularity::is_irregular;
pub(crate) use solids::{has_level_base, lowest_blocks, suitable_tolerance};
pub(crate) use split::{cut_at, split};
pub(crate) use survey::Survey;
pub(crate) use writing::written;
