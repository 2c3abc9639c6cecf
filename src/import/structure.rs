//! Makes a structure of the blocks that were drawn: closes their joints, and sees to what they
//! stand on.

use std::collections::HashSet;

use super::drawn::find;
use super::joints;
use super::options::{Request, Role, Tap};
use crate::base::error::{Error, Result};
use crate::base::words::{counted, figure, listed, named, nearest, quoted};
use crate::structure::Description;
use crate::structure::drafting::{self, Grounding, Survey};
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

pub(super) fn is_unsupported(description: &Description) -> bool {
    let is_held = |block: &Block| block.fixed || !block.restrained.is_empty();
    description.template.is_none()
        && !description.blocks.is_empty()
        && !description.blocks.iter().any(is_held)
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

/// What `ground` and `close_gaps` do by themselves. A mesh that is `resting` gets its supports
/// unasked.
pub(super) fn as_asked(
    description: &mut Description,
    request: &Request,
    resting: Option<bool>,
    notes: &mut Vec<String>,
) -> Result<()> {
    let options = request.options;
    if let Some(tolerance) = options.close_gaps {
        let changed = drafting::close_gaps(description, tolerance)?;
        notes.push(format!(
            "Closing gaps changed {}.",
            counted(changed, "block")
        ));
    }
    if !is_unsupported(description) {
        return Ok(());
    }

    let needs_ground = match resting {
        _ if options.ground => true,
        Some(rests_on_lowest) => !fix_lowest(&mut description.blocks, rests_on_lowest, notes),
        None => false,
    };
    if needs_ground {
        let grounding = drafting::add_ground(description, options.close_gaps.unwrap_or(0.0))?;
        notes.extend(ground_note(
            grounding,
            description,
            "Nothing was marked as a support, so ",
        ));
    }
    Ok(())
}

/// Applies the proposals. `taps` are those that met no region, and may meet the ground that is
/// added.
pub(super) fn tidy(
    description: &mut Description,
    request: &Request,
    rests_on_lowest: bool,
    taps: &[&Tap],
    notes: &mut Vec<String>,
) -> Result<Steps> {
    if description.blocks.iter().all(|block| block.fixed) {
        return Ok(Steps::default());
    }
    let closure = joints::close(description, request, notes);

    // Supports that were drawn may be all that there is: what looks like a foot may be a corbel or
    // a pendant.
    let is_wanted = request
        .choices
        .ground
        .unwrap_or(request.options.ground || stands_on_nothing(description));
    let fixes_lowest =
        rests_on_lowest && !request.options.ground && request.choices.ground.is_none();
    let grounded = is_wanted && !(fixes_lowest && fix_lowest(&mut description.blocks, true, notes));
    if grounded {
        add_ground(description, closure.unevenness, taps, notes)?;
    } else {
        notes.extend(bare_feet_note(description));
    }

    Ok(Steps {
        joint_width: closure.joint_width,
        grounded,
        irregular: closure.irregular,
    })
}

/// Puts ground under the feet, except for the pads that the user has tapped away.
fn add_ground(
    description: &mut Description,
    unevenness: f64,
    taps: &[&Tap],
    notes: &mut Vec<String>,
) -> Result<()> {
    let first_pad = description.blocks.len();
    let grounding = drafting::add_ground(description, unevenness)?;
    notes.extend(ground_note(grounding, description, "To stand it up, "));

    for tap in taps.iter().filter(|tap| tap.role == Role::Opening) {
        if let Some(pad) = find(description.blocks[first_pad..].iter(), &tap.target) {
            description.blocks.remove(first_pad + pad);
        }
    }
    Ok(())
}

fn bare_feet_note(description: &Description) -> Option<String> {
    let bare = drafting::bare_feet(description);
    if bare.is_empty() || is_unsupported(description) {
        return None;
    }
    let names = named(
        bare.iter()
            .map(|&block| description.blocks[block].id.as_str()),
    );
    Some(format!(
        "There is no support under {names}. If that is a foot, `--ground` puts ground under it."
    ))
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

/// Makes supports of the lowest blocks, if that is what the format means or they have no level base
/// to stand on. Returns whether it did.
fn fix_lowest(blocks: &mut [Block], is_meant: bool, notes: &mut Vec<String>) -> bool {
    let lowest = drafting::lowest_blocks(blocks);
    if lowest.len() == blocks.len() || !is_meant && drafting::has_level_base(blocks) {
        return false;
    }
    for &block in lowest.iter() {
        blocks[block].fixed = true;
    }
    notes.push(format!(
        "Nothing was marked as a support, so the blocks that rest lowest were fixed: {}. They \
         can now neither slide nor tip.",
        named(lowest.iter().map(|&block| blocks[block].id.as_str()))
    ));
    true
}

fn ground_note(grounding: Grounding, description: &Description, preface: &str) -> Option<String> {
    const MAX_LEVELS: usize = 8;
    let count = match grounding {
        Grounding::Level => {
            return Some(format!("{preface}a ground was put under the lowest faces."));
        }
        Grounding::Pads(0) => return None,
        Grounding::Pads(count) => count,
    };

    // The pads were added last.
    let pads = &description.blocks[description.blocks.len() - count..];
    let mut levels: Vec<String> = pads.iter().take(MAX_LEVELS).map(top_level).collect();
    if count > MAX_LEVELS {
        levels.push("others".to_owned());
    }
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

/// The height of a pad's top, to three decimals, so that rounding errors do not show.
fn top_level(pad: &Block) -> String {
    let in_plane = pad.polygon.iter().map(|at| at[1]);
    let in_space = pad.vertices.iter().map(|at| at[2]);
    let top = in_plane.chain(in_space).fold(f64::NEG_INFINITY, f64::max);
    figure((1e3 * top).round() / 1e3, 5)
}
