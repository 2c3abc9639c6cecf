//! Leaves open the blocks of a table that are named as doors or windows.

use crate::base::words::named;
use crate::geometry::plane::{Area, Point};
use crate::import::names::{Meaning, meaning};
use crate::structure::keys::blocks::Block;

/// Takes out the blocks that are named as doors or windows, and cuts them out of any that they lie
/// in.
pub(super) fn take_openings(
    blocks: &mut Vec<Block>,
    tidy: bool,
    notes: &mut Vec<String>,
) -> Vec<Block> {
    /// More than this many cannot be meant.
    const MAX_OPENINGS: usize = 200;
    let is_opening = |block: &Block| !block.fixed && meaning(&block.id) == Meaning::Openings;
    let count = blocks.iter().filter(|block| is_opening(block)).count();
    let names = named(
        blocks
            .iter()
            .filter(|block| is_opening(block))
            .map(|block| block.id.as_str()),
    );

    // If most of the blocks have such names, the names mean something else.
    if count == 0 || count > MAX_OPENINGS || 2 * count > blocks.len() + 1 || count == blocks.len() {
        return Vec::new();
    } else if !tidy {
        notes.push(format!(
            "These are named like openings, but were read as stones: {names}. `--tidy` leaves \
             them open."
        ));
        return Vec::new();
    }
    notes.push(format!(
        "Left open, since they are named as doors or windows: {names}."
    ));

    let openings: Vec<Block> = blocks.extract_if(.., |block| is_opening(block)).collect();
    cut_out(&openings, blocks);
    openings
}

fn cut_out(openings: &[Block], blocks: &mut [Block]) {
    let area =
        |block: &Block| Area::new(block.polygon.iter().map(|&corner| corner.into()).collect());
    let holes: Vec<(Area, Point)> = openings
        .iter()
        .map(area)
        .map(|hole| (hole.clone(), hole.inner_point()))
        .collect();

    for block in blocks {
        let whole = area(block);
        let mut inside = holes
            .iter()
            .filter(|(_, point)| whole.contains(*point))
            .peekable();
        if inside.peek().is_some() {
            let rest = inside.try_fold(whole.clone(), |rest, (hole, _)| {
                rest.without(&hole.outline).into_iter().next()
            });
            block.polygon = rest
                .unwrap_or(whole.clone())
                .slit_open()
                .into_iter()
                .map(Into::into)
                .collect();
        }
    }
}
