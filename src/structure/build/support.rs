//! Checks that every free block reaches a support through joints or ties. One that does not is a
//! drawing error.

use super::site::Site;
use crate::base::error::{Error, Result};
use crate::base::words::named;
use crate::blocks::mechanics::Link;
use crate::geometry::space::{Point3, extent};
use crate::numerics::sets::DisjointSets;
use crate::structure::keys::blocks::Block;

/// The groups that joints and links make of the blocks.
struct Connections {
    /// For each block, the name of its group.
    group: Vec<usize>,
    /// The group that holds all the supports.
    supported_group: usize,
    /// For each block, whether it has no joint or link to another.
    is_isolated: Vec<bool>,
}

impl Connections {
    fn new(blocks: &[Block], joints: &[[usize; 2]], links: &[Link]) -> Self {
        // One more member stands for the earth, to which every support is joined.
        let earth = blocks.len();
        let mut sets = DisjointSets::new(blocks.len() + 1);
        for (index, block) in blocks.iter().enumerate() {
            if block.is_support() {
                sets.join(index, earth);
            }
        }

        // A restraint against the ground has one anchor, and holds nothing up.
        let linked = links.iter().filter_map(|link| match &link.anchors[..] {
            [first, second, ..] => Some([first.block, second.block]),
            _ => None,
        });
        let mut is_isolated = vec![true; blocks.len()];
        for [a, b] in joints.iter().copied().chain(linked) {
            sets.join(a, b);
            is_isolated[a] = false;
            is_isolated[b] = false;
        }

        Self {
            group: (0..blocks.len()).map(|block| sets.leader(block)).collect(),
            supported_group: sets.leader(earth),
            is_isolated,
        }
    }

    fn members(&self, group: usize) -> impl Iterator<Item = usize> {
        (0..self.group.len()).filter(move |&block| self.group[block] == group)
    }

    /// The blocks that reach no support.
    fn loose(&self) -> impl Iterator<Item = usize> {
        (0..self.group.len()).filter(|&block| self.group[block] != self.supported_group)
    }

    /// Whether some supported block is below a block's group. If none is, the group stands on
    /// ground that was not drawn.
    fn has_support_below(&self, block: usize, blocks: &[Block]) -> bool {
        let group = self.members(self.group[block]);
        let [low, high] = extent(
            group.flat_map(|member| upright_bounds(&blocks[member])),
            0.0,
        );

        self.members(self.supported_group).any(|other| {
            let [other_low, other_high] = upright_bounds(&blocks[other]);
            let overlaps_in_x = other_low.x < high.x && low.x < other_high.x;
            // Plane blocks all lie in y = 0, so here it is enough to touch.
            let overlaps_in_y = other_low.y <= high.y && low.y <= other_high.y;
            other_low.z < low.z && overlaps_in_x && overlaps_in_y
        })
    }
}

/// The box around a block, with z up even if the block is plane.
fn upright_bounds(block: &Block) -> [Point3; 2] {
    let plane_corners = block.polygon.iter().map(|&[x, y]| Point3::new(x, 0.0, y));
    extent(plane_corners.chain(block.corners_in_space()), 0.0)
}

impl Site<'_> {
    /// `joints` gives the two blocks of each joint.
    pub(super) fn check_supported(&self, joints: &[[usize; 2]], links: &[Link]) -> Result<()> {
        let connections = Connections::new(&self.description.blocks, joints, links);

        // A block that touches nothing is the plainest mistake, so it is named first.
        let isolated = connections
            .loose()
            .find(|&block| connections.is_isolated[block]);
        match isolated.or(connections.loose().next()) {
            Some(block) => Err(self.loose_block_error(block, &connections)),
            None => Ok(()),
        }
    }

    fn loose_block_error(&self, block: usize, connections: &Connections) -> Error {
        let blocks = &self.description.blocks;
        let problem = if connections.is_isolated[block] {
            "touches nothing"
        } else {
            "and those it touches reach no support"
        };
        let mut message = format!("block {} {problem}.", self.name(block));

        if !connections.has_support_below(block, blocks) {
            message += " Nothing is below it, so a missing support is the likely cause.";
        }
        let others: Vec<&str> = connections
            .loose()
            .filter(|&other| other != block)
            .map(|other| blocks[other].id.as_str())
            .collect();
        if !others.is_empty() {
            message += &format!(" Also loose: {}.", named(others));
        }

        let contact = if self.description.is_solid() {
            "a flat area, not just an edge"
        } else {
            "a straight stretch, not just a corner"
        };
        message += &format!(
            " Blocks must share {contact}; close the gap, raise `tolerance`, or remove the block"
        );
        Error::input(format!("blocks[{block}]"), message)
    }
}
