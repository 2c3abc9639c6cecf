//! Says which blocks of a drawn model fall, and whether a missing support is the likely cause.

use super::plane::state::State;
use crate::analyses::job::Job;
use crate::base::words::named;
use crate::structure::Description;
use crate::structure::drafting::bare_plane_feet;

/// A block that moves at under this share of the fastest one's speed is at rest.
const AT_REST: f64 = 1e-3;

/// For the fall of a plane model.
pub(crate) fn explain_state(job: &mut Job, fall: &State) {
    let speed = |velocity: [f64; 3]| velocity[0].hypot(velocity[1]);
    explain(
        job,
        fall.blocks
            .iter()
            .map(|block| (block.id.as_str(), speed(block.velocity))),
        bare_plane_feet,
    );
}

/// `speeds` has the id of each free block, and the speed of its centroid as the structure falls. `bare_feet` finds
/// the blocks that lack a support.
pub(super) fn explain<'a>(
    job: &mut Job,
    speeds: impl Iterator<Item = (&'a str, f64)>,
    bare_feet: fn(&Description) -> Vec<usize>,
) {
    // The blocks of a template have names that the user has never seen.
    if job.description.template.is_some() {
        return;
    }
    let mut speeds = Vec::from_iter(speeds);
    speeds.sort_by(|a, b| b.1.total_cmp(&a.1));
    let fastest = speeds.first().map_or(0.0, |(_, speed)| *speed);
    let falling: Vec<&str> = speeds
        .iter()
        .take_while(|(_, speed)| *speed > AT_REST * fastest)
        .map(|(id, _)| *id)
        .collect();
    if falling.is_empty() {
        return;
    }

    let blocks = &job.description.blocks;
    let bare: Vec<&str> = bare_feet(job.description)
        .into_iter()
        .map(|block| blocks[block].id.as_str())
        .collect();
    let cause = if bare.iter().any(|id| falling.contains(id)) {
        format!(
            " A missing support is the likely cause: there is none under {}.",
            named(bare)
        )
    } else {
        String::new()
    };
    job.warn(format!(
        "The blocks that fall, fastest first, are {}.{cause}",
        named(falling)
    ));
}
