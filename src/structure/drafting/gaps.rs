//! Closes narrow gaps and shallow overlaps, by the gentler of two means that will do.
//!
//! `snap` changes only the blocks that need it, but suits plain outlines only. Surveyed stones are
//! grown into their joints by `mortar`.

use super::mortar::{MeasuredJoints, close_joints, measure_joints};
use super::snap::{CORNER_REACH, snap};
use super::survey::{FoundJoint, ProblemKind, Survey};
use crate::base::error::{Error, Result};
use crate::geometry::plane::Point;
use crate::structure::Description;

/// Overlaps are measured only at the probes, so the tolerance allows for one this many times
/// deeper.
const OVERLAP_ALLOWANCE: f64 = 1.5;

/// Returns the number of blocks that changed.
pub(crate) fn close_gaps(description: &mut Description, tolerance: f64) -> Result<usize> {
    if !(tolerance > 0.0 && tolerance.is_finite()) {
        let message = format!("must be a length greater than 0, not {tolerance}");
        return Err(Error::input("close_gaps", message));
    }
    if description.is_solid() {
        let message = "this is for plane drawings; in 3D, raise the document's `tolerance`";
        return Err(Error::input("close_gaps", message));
    }

    // A deep overlap is a mistake for the user to see, which growing the stones would hide.
    let mut snapped = description.clone();
    let changed = snap(&mut snapped, tolerance)?;
    let measured = measure_joints(description);
    if measured.deep_overlap || (!measured.is_noisy() && is_neat(&snapped, tolerance)) {
        *description = snapped;
        return Ok(changed);
    }

    let joints = MeasuredJoints {
        width: measured.width.min(tolerance),
        widest: tolerance,
        ..measured
    };
    Ok(close_joints(description, &joints))
}

/// Closes the joints that were measured, if there is anything to close. Returns the number of
/// blocks that changed.
pub(crate) fn close_surveyed_joints(
    description: &mut Description,
    joints: &MeasuredJoints,
) -> usize {
    if joints.deep_overlap {
        return 0;
    }
    if joints.width > 0.0 || joints.is_noisy() {
        return close_joints(description, joints);
    }

    // The stones were drawn to touch, so only slips of the pen are left.
    let survey = Survey::of(description);
    if !survey.has_problem(ProblemKind::Gap) && !survey.has_problem(ProblemKind::Overlap) {
        return 0;
    }
    let tolerance = survey.gap.max(OVERLAP_ALLOWANCE * joints.overlap);
    match close_gaps(description, tolerance) {
        Ok(changed) => changed,
        // Snapping refuses a tolerance that would reshape a small block.
        Err(_) => close_joints(
            description,
            &MeasuredJoints {
                widest: tolerance,
                ..*joints
            },
        ),
    }
}

/// Whether snapping has left no overlap, and no scrap of a joint that could key two blocks
/// together.
fn is_neat(description: &Description, tolerance: f64) -> bool {
    let is_scrap = |joint: &FoundJoint| {
        let [start, end] = joint.ends.map(Point::from);
        (end - start).norm() < CORNER_REACH * tolerance
    };
    let survey = Survey::of(description);
    !survey.has_problem(ProblemKind::Overlap) && !survey.joints.iter().any(is_scrap)
}
