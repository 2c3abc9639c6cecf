//! The blocks and loads that a template adds to a description.

use super::interval::{Interval, rectangle};
use crate::base::error::{Error, Result};
use crate::geometry::plane::Point;
use crate::structure::keys::blocks::{Block, Case, Load, MAX_BLOCKS};
use crate::structure::keys::strengthening::Restraint;
use crate::structure::load_mark::DrawnLoad;

/// The ground's depth, and its reach past what stands on it, as a share of the structure's size.
pub(crate) const GROUND_MARGIN: f64 = 0.06;

#[derive(Default)]
pub(crate) struct Parts {
    pub blocks: Vec<Block>,
    pub loads: Vec<Load>,
    pub restraints: Vec<Restraint>,
    /// What to draw in place of the loads, where those are too many to make sense of.
    pub marks: Option<Vec<DrawnLoad>>,
}

impl Parts {
    /// Each block's weight, acting to the right as live load.
    pub(super) fn add_sideways_load(&mut self) {
        self.loads.push(Load::Body {
            case: Case::Live,
            factor: [1.0, 0.0].into(),
            block: None,
        });
    }

    /// With no `block`, the load acts on whichever lies at its place.
    pub(super) fn add_point_load(
        &mut self,
        case: Case,
        at: Point,
        force: Point,
        block: Option<String>,
    ) {
        self.loads.push(Load::Point {
            case,
            at: Some(at.into()),
            force: force.into(),
            block,
        });
    }
}

pub(super) fn downward(force: f64) -> Point {
    Point::new(0.0, -force)
}

pub(super) fn rightward(force: f64) -> Point {
    Point::new(force, 0.0)
}

pub(super) fn free_block(id: impl Into<String>, outline: impl IntoIterator<Item = Point>) -> Block {
    Block {
        id: id.into(),
        polygon: outline.into_iter().map(Into::into).collect(),
        ..Block::default()
    }
}

pub(super) fn fixed_block(
    id: impl Into<String>,
    outline: impl IntoIterator<Item = Point>,
) -> Block {
    Block {
        fixed: true,
        ..free_block(id, outline)
    }
}

/// Fixed ground with its top at `level`, a little wider than the `base` that stands on it.
pub(super) fn ground(base: Interval, level: f64, structure_size: f64) -> Block {
    let margin = GROUND_MARGIN * structure_size;
    let x = Interval::new(base.start - margin, base.end + margin);
    let y = Interval::new(level - margin, level);
    fixed_block("ground", rectangle(x, y))
}

/// Refuses a template with too many blocks before any is made.
pub(super) fn check_block_count(count: f64, subject: &str, remedy: &str) -> Result<()> {
    if count > MAX_BLOCKS as f64 {
        let message = format!("{subject} would have over {MAX_BLOCKS} blocks; {remedy}");
        return Err(Error::input("template", message));
    }
    Ok(())
}
