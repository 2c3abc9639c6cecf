//! Closes the joints of a drawing, so that stones which were drawn apart bear on each other.

use super::options::Request;
use crate::base::words::{counted, figure};
use crate::structure::Description;
use crate::structure::drafting::{self, MeasuredJoints};

/// What closing the joints found.
#[derive(Default)]
pub(super) struct Closure {
    /// That of the joints which were closed. Zero if the stones were drawn to touch.
    pub joint_width: f64,
    /// How uneven a foot may still be.
    pub unevenness: f64,
    /// Whether the stones are rubble.
    pub irregular: bool,
}

pub(super) fn close(
    description: &mut Description,
    request: &Request,
    notes: &mut Vec<String>,
) -> Closure {
    if description.is_solid() {
        set_tolerance(description, request, notes)
    } else {
        reshape_outlines(description, request, notes)
    }
}

/// Blocks in 3D keep their shapes. Their faces are taken to touch within a tolerance instead.
fn set_tolerance(
    description: &mut Description,
    request: &Request,
    notes: &mut Vec<String>,
) -> Closure {
    let given = request.choices.joint_width.or(request.options.close_gaps);
    description.tolerance = given
        .or(description.tolerance)
        .or_else(|| drafting::suitable_tolerance(description))
        .filter(|&width| width > 0.0);
    let Some(tolerance) = description.tolerance else {
        return Closure::default();
    };

    notes.push(format!(
        "Faces that are apart or overlap by up to {} {} are taken to touch. That is the \
         document's `tolerance`.",
        figure(tolerance, 3),
        description.units.length
    ));
    Closure {
        joint_width: tolerance,
        ..Closure::default()
    }
}

/// Stones in a plane grow to the middles of their joints.
fn reshape_outlines(
    description: &mut Description,
    request: &Request,
    notes: &mut Vec<String>,
) -> Closure {
    let mended = drafting::remove_loops(description);
    if mended > 0 {
        notes.push(format!(
            "Took small loops out of {} that crossed themselves.",
            counted(mended, "outline")
        ));
    }
    let Some(joints) = joints_to_close(description, request) else {
        return Closure::default();
    };

    let changed = drafting::close_surveyed_joints(description, &joints);
    let mut closure = Closure::default();
    if changed > 0 {
        closure.unevenness = joints.grain();
    }

    // Say what was done.
    if joints.deep_overlap && joints.width > 0.0 {
        notes.push(
            "The joints were left open, since some outlines overlap deeply. Mend those first."
                .to_owned(),
        );
    } else if changed > 0 && joints.width > 0.0 {
        closure.joint_width = joints.width;
        notes.push(format!(
            "The joints are about {} wide. {} grew to their middles, and they were straightened. \
             Gaps over {} stay open.",
            length(joints.width, description),
            capitalised(&counted(changed, "stone")),
            length(joints.widest, description)
        ));
    } else if changed > 0 {
        notes.push(format!(
            "Closing slight gaps and overlaps changed {}.",
            counted(changed, "block")
        ));
    }

    // Then say how that may bear on the answer.
    if changed > 0 {
        note_side_effects(description, &joints, notes);
    }
    notes.extend(open_gaps_note(description, &joints, changed));
    closure.irregular = drafting::is_irregular(description);
    if closure.irregular {
        notes.push(allow_for_rubble(description, &joints, changed));
    }
    closure
}

/// The joints as measured, and then as the user corrects them. `None` if they are to stay as drawn.
fn joints_to_close(description: &Description, request: &Request) -> Option<MeasuredJoints> {
    if request.options.close_gaps == Some(0.0) {
        return None;
    }

    let mut joints = drafting::measure_joints(description);
    if let Some(widest) = request.options.close_gaps {
        joints.width = if joints.width > 0.0 {
            joints.width.min(widest)
        } else {
            widest / 2.0
        };
        joints.widest = widest;
    }
    match request.choices.joint_width {
        Some(width) if width > 0.0 => Some(joints.with_width(width)),
        Some(_) => None,
        None => Some(joints),
    }
}

/// Tells of what was closed or straightened besides the plain joints.
fn note_side_effects(description: &Description, joints: &MeasuredJoints, notes: &mut Vec<String>) {
    if joints.wide_gap > 0.0 && joints.wide_gap <= joints.widest {
        notes.push(format!(
            "Some gaps of about {} were closed too. If they are cracks or movement joints, the \
             answer may be too high: set a smaller joint width, or `--close-gaps`.",
            length(joints.wide_gap, description)
        ));
    }
    if joints.support_noise > 0.0 {
        notes.push(
            "The faces of the supports waver, and were straightened so that the stones are not \
             keyed to them."
                .to_owned(),
        );
    }
}

/// Among stones that were drawn to touch, a gap may be meant. `changed` counts the reshaped blocks.
fn open_gaps_note(
    description: &Description,
    joints: &MeasuredJoints,
    changed: usize,
) -> Option<String> {
    if joints.width != 0.0 {
        return None;
    }
    let gap = if changed > 0 {
        drafting::measure_joints(description).stray_gap
    } else {
        joints.stray_gap
    };
    (gap > 0.0).then(|| {
        format!(
            "Most stones touch, so gaps of about {} between others were left open. If they are \
             joints, set the joint width, or use `--close-gaps`.",
            length(gap, description)
        )
    })
}

/// Sets a `survey_accuracy` if the joints' slopes were inferred, and returns the note on rubble.
fn allow_for_rubble(
    description: &mut Description,
    joints: &MeasuredJoints,
    changed: usize,
) -> String {
    let mut note =
        "The stones are irregular, so the answer is sensitive to the slope of each joint."
            .to_owned();
    if changed > 0 && (joints.width > 0.0 || joints.noise > 0.0) {
        let accuracy = *description
            .survey_accuracy
            .get_or_insert(drafting::likely_accuracy(joints));
        note += &format!(
            " To be safe, the friction allows for a `survey_accuracy` of {}.",
            length(accuracy, description)
        );
    }
    note + " The analysis \"survey-spread\" shows how far the answer moves."
}

/// A length with the document's unit.
fn length(value: f64, description: &Description) -> String {
    format!("{} {}", figure(value, 2), description.units.length)
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect()
}
