//! Makes a structure of the blocks that were drawn: closes their joints, and sees to what they stand on.

use std::collections::HashSet;

use super::drawn::find;
use super::options::{Request, Role, Tap};
use crate::base::error::{Error, Result};
use crate::base::words::{counted, figure, listed, named, nearest, quoted};
use crate::structure::Description;
use crate::structure::drafting::{self, Grounding, Joints, Survey};
use crate::structure::keys::blocks::Block;

/// What was done, for the preview to show.
#[derive(Default)]
pub(super) struct Steps {
    /// That of the joints which were closed. Zero if the stones were drawn to touch.
    pub joint_width: f64,
    /// Whether ground was put under the feet.
    pub grounded: bool,
    /// Whether the stones are rubble, for which the spread of the answer is worth asking.
    pub irregular: bool,
}

pub(super) fn is_unsupported(
    Description {
        template, blocks, ..
    }: &Description,
) -> bool {
    template.is_none()
        && !blocks.is_empty()
        && !blocks
            .iter()
            .any(|block| block.fixed || !block.restrained.is_empty())
}

pub(super) fn fix_named(description: &mut Description, ids: &[String]) -> Result<()> {
    for id in ids {
        let known = || description.blocks.iter().map(|block| block.id.as_str());
        let unknown = || {
            let likely = quoted(nearest(id, known()).unwrap_or_default());
            Error::input(
                "supports",
                format!("no block has the id {}. Did you mean {likely}?", quoted(id)),
            )
        };
        let block = known().position(|known| known == id).ok_or_else(unknown)?;
        description.blocks[block].fixed = true;
    }
    Ok(())
}

/// What `ground` and `close_gaps` do by themselves. A mesh that is `resting` gets its supports unasked.
pub(super) fn as_asked(
    description: &mut Description,
    request: &Request,
    resting: Option<bool>,
    notes: &mut Vec<String>,
) -> Result<()> {
    let options = request.options;
    let snapped = options
        .close_gaps
        .map(|tolerance| drafting::close_gaps(description, tolerance))
        .transpose()?;
    notes.extend(
        snapped.map(|changed| format!("Closing gaps changed {}.", counted(changed, "block"))),
    );

    if is_unsupported(description)
        && (options.ground
            || resting.is_some_and(|lowest| !fix_lowest(&mut description.blocks, lowest, notes)))
    {
        let grounding = drafting::add_ground(description, options.close_gaps.unwrap_or(0.0))?;
        notes.extend(ground_note(
            grounding,
            description,
            "Nothing was marked as a support, so ",
        ));
    }
    Ok(())
}

/// Applies the proposals. `taps` are those that met no region, and may meet the ground that is added.
pub(super) fn tidy(
    description: &mut Description,
    request: &Request,
    rests_on_lowest: bool,
    taps: &[&Tap],
    notes: &mut Vec<String>,
) -> Result<Steps> {
    let mut steps = Steps::default();
    if description.blocks.iter().all(|block| block.fixed) {
        return Ok(steps);
    }
    let unevenness = if description.is_solid() {
        set_tolerance(description, request, &mut steps, notes);
        0.0
    } else {
        close_joints(description, request, &mut steps, notes)
    };

    // Supports that were drawn may be all that there is: what looks like a foot may be a corbel or a pendant.
    let is_wanted = request
        .choices
        .ground
        .unwrap_or(request.options.ground || stands_on_nothing(description));
    let fixes_lowest =
        rests_on_lowest && !request.options.ground && request.choices.ground.is_none();
    if is_wanted && !(fixes_lowest && fix_lowest(&mut description.blocks, true, notes)) {
        let drawn = description.blocks.len();
        let grounding = drafting::add_ground(description, unevenness)?;
        notes.extend(ground_note(grounding, description, "To stand it up, "));
        steps.grounded = true;
        for tap in taps.iter().filter(|tap| tap.role == Role::Opening) {
            if let Some(pad) = find(description.blocks[drawn..].iter(), &tap.target) {
                description.blocks.remove(drawn + pad);
            }
        }
    } else {
        let bare = drafting::bare_feet(description);
        if !bare.is_empty() && !is_unsupported(description) {
            let names = named(
                bare.iter()
                    .map(|&block| description.blocks[block].id.as_str()),
            );
            notes.push(format!(
                "There is no support under {names}. If that is a foot, `--ground` puts ground under it."
            ));
        }
    }
    Ok(steps)
}

/// A ground line is often drawn only on either side of a wall, and then bears nothing.
fn stands_on_nothing(description: &Description) -> bool {
    let bears_nothing = || {
        let supports: HashSet<&String> = description
            .blocks
            .iter()
            .filter(|block| block.fixed)
            .map(|block| &block.id)
            .collect();
        !Survey::of(description)
            .joints
            .iter()
            .any(|joint| joint.blocks.iter().any(|id| supports.contains(id)))
    };
    is_unsupported(description)
        || !description.is_solid() && description.template.is_none() && bears_nothing()
}

/// Returns how uneven a foot may still be.
fn close_joints(
    description: &mut Description,
    request: &Request,
    steps: &mut Steps,
    notes: &mut Vec<String>,
) -> f64 {
    let mended = drafting::remove_loops(description);
    if mended > 0 {
        notes.push(format!(
            "Took small loops out of {} that crossed themselves.",
            counted(mended, "outline")
        ));
    }
    if request.options.close_gaps == Some(0.0) {
        return 0.0;
    }

    let mut joints = drafting::measure_joints(description);
    if let Some(widest) = request.options.close_gaps {
        joints = Joints {
            width: if joints.width > 0.0 {
                joints.width.min(widest)
            } else {
                widest / 2.0
            },
            widest,
            ..joints
        };
    }
    match request.choices.joint_width {
        Some(width) if width > 0.0 => joints = joints.with_width(width),
        Some(_) => return 0.0,
        None => {}
    }

    let unit = description.units.length;
    let length = |value: f64| format!("{} {unit}", figure(value, 2));
    let changed = drafting::close_surveyed_joints(description, &joints);
    if joints.deep_overlap && joints.width > 0.0 {
        notes.push(
            "The joints were left open, since some outlines overlap deeply. Mend those first."
                .to_owned(),
        );
    } else if changed > 0 && joints.width > 0.0 {
        steps.joint_width = joints.width;
        notes.push(format!(
            "The joints are about {} wide. {} grew to their middles, and they were straightened. Gaps over {} stay open.",
            length(joints.width),
            capitalised(&counted(changed, "stone")),
            length(joints.widest)
        ));
    } else if changed > 0 {
        notes.push(format!(
            "Closing slight gaps and overlaps changed {}.",
            counted(changed, "block")
        ));
    }

    if changed > 0 && joints.wide_gap > 0.0 && joints.wide_gap <= joints.widest {
        notes.push(format!(
            "Some gaps of about {} were closed too. If they are cracks or movement joints, the answer may be too high: \
             set a smaller joint width, or `--close-gaps`.",
            length(joints.wide_gap)
        ));
    }
    if changed > 0 && joints.support_noise > 0.0 {
        notes.push(
            "The faces of the supports waver, and were straightened so that the stones are not keyed to them."
                .to_owned(),
        );
    }
    let open_gap = if changed > 0 && joints.width == 0.0 {
        drafting::measure_joints(description).stray_gap
    } else {
        joints.stray_gap
    };
    if open_gap > 0.0 && joints.width == 0.0 {
        notes.push(format!(
            "Most stones touch, so gaps of about {} between others were left open. If they are joints, set the joint \
             width, or use `--close-gaps`.",
            length(open_gap)
        ));
    }

    if drafting::is_irregular(description) {
        steps.irregular = true;
        let mut note =
            "The stones are irregular, so the answer is sensitive to the slope of each joint."
                .to_owned();
        if changed > 0 && (joints.width > 0.0 || joints.noise > 0.0) {
            let accuracy = *description
                .survey_accuracy
                .get_or_insert(drafting::likely_accuracy(&joints));
            note += &format!(
                " To be safe, the friction allows for a `survey_accuracy` of {}.",
                length(accuracy)
            );
        }
        notes.push(note + " The analysis \"survey-spread\" shows how far the answer moves.");
    }
    if changed > 0 { joints.grain() } else { 0.0 }
}

fn set_tolerance(
    description: &mut Description,
    request: &Request,
    steps: &mut Steps,
    notes: &mut Vec<String>,
) {
    let given = request.choices.joint_width.or(request.options.close_gaps);
    description.tolerance = given
        .or(description.tolerance)
        .or_else(|| drafting::suitable_tolerance(description))
        .filter(|&width| width > 0.0);
    if let Some(tolerance) = description.tolerance {
        steps.joint_width = tolerance;
        notes.push(format!(
            "Faces that are apart or overlap by up to {} {} are taken to touch. That is the document's `tolerance`.",
            figure(tolerance, 3),
            description.units.length
        ));
    }
}

/// Makes supports of the lowest blocks, if that is what the format means or they have no level base to stand on.
/// Returns whether it did.
fn fix_lowest(blocks: &mut [Block], is_meant: bool, notes: &mut Vec<String>) -> bool {
    let lowest = drafting::lowest_blocks(blocks);
    if lowest.len() == blocks.len() || !is_meant && drafting::has_level_base(blocks) {
        return false;
    }
    lowest.iter().for_each(|&block| blocks[block].fixed = true);
    notes.push(format!(
        "Nothing was marked as a support, so the blocks that rest lowest were fixed: {}. They can now neither slide nor tip.",
        named(lowest.iter().map(|&block| blocks[block].id.as_str()))
    ));
    true
}

fn ground_note(grounding: Grounding, description: &Description, preface: &str) -> Option<String> {
    match grounding {
        Grounding::Level => Some(format!("{preface}a ground was put under the lowest faces.")),
        Grounding::Pads(0) => None,
        Grounding::Pads(count) => {
            const MAX_LEVELS: usize = 8;
            let top = |pad: &Block| {
                let heights = pad
                    .polygon
                    .iter()
                    .map(|at| at[1])
                    .chain(pad.vertices.iter().map(|at| at[2]));
                figure(
                    (1e3 * heights.fold(f64::NEG_INFINITY, f64::max)).round() / 1e3,
                    5,
                )
            };
            let pads = &description.blocks[description.blocks.len() - count..];
            let mut levels: Vec<String> = pads.iter().take(MAX_LEVELS).map(top).collect();
            levels.extend((count > MAX_LEVELS).then(|| "others".to_owned()));
            let feet = if count == 1 {
                "one foot, at the level".to_owned()
            } else {
                format!("each of {count} feet, at the levels")
            };
            Some(format!(
                "{preface}a ground was put under {feet} {}.",
                listed(&levels, "and")
            ))
        }
    }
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
