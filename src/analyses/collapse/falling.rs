//! Says which blocks of a drawn model fall, and whether a missing support is the likely cause.

use super::plane::state::State;
use super::space::state::SolidState;
use crate::analyses::job::Job;
use crate::base::words::named;
use crate::structure::Description;
use crate::structure::drafting::{bare_feet, bare_plane_feet};

/// A block that moves at under this share of the fastest one's speed is at rest.
const MIN_FALLING_SPEED: f64 = 1e-3;

/// A free block, with the speed of its centroid as the structure falls.
struct BlockSpeed<'a> {
    id: &'a str,
    speed: f64,
}

pub(crate) fn explain_plane_fall(job: &mut Job, fall: &State) {
    let speeds = fall.blocks.iter().map(|block| {
        let [vx, vy, _] = block.velocity;
        BlockSpeed {
            id: &block.id,
            speed: vx.hypot(vy),
        }
    });
    explain(job, speeds.collect(), bare_plane_feet);
}

pub(super) fn explain_solid_fall(job: &mut Job, fall: &SolidState) {
    let speeds = fall.blocks.iter().map(|block| {
        let [vx, vy, vz, ..] = block.velocity;
        BlockSpeed {
            id: &block.id,
            speed: vx.hypot(vy).hypot(vz),
        }
    });
    explain(job, speeds.collect(), bare_feet);
}

/// `find_unsupported` gives the blocks that lack a support. It is passed in so that a plane model
/// never reaches the code for space.
fn explain(
    job: &mut Job,
    mut speeds: Vec<BlockSpeed>,
    find_unsupported: fn(&Description) -> Vec<usize>,
) {
    // The blocks of a template have names that the user has never seen.
    let description = job.description;
    if description.template.is_some() {
        return;
    }

    speeds.sort_by(|a, b| b.speed.total_cmp(&a.speed));
    let top_speed = speeds.first().map_or(0.0, |fastest| fastest.speed);
    let falling: Vec<&str> = speeds
        .iter()
        .take_while(|block| block.speed > MIN_FALLING_SPEED * top_speed)
        .map(|block| block.id)
        .collect();
    if falling.is_empty() {
        return;
    }

    let unsupported: Vec<&str> = find_unsupported(description)
        .into_iter()
        .map(|block| description.blocks[block].id.as_str())
        .collect();
    let cause = if unsupported.iter().any(|id| falling.contains(id)) {
        let blocks = named(unsupported);
        format!(" A missing support is the likely cause: there is none under {blocks}.")
    } else {
        String::new()
    };
    job.warn(format!(
        "The blocks that fall, fastest first, are {}.{cause}",
        named(falling)
    ));
}
