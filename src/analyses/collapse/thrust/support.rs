//! Chooses the support whose thrust is wanted, and makes it one block that can move alone.

use crate::base::error::{Error, Result};
use crate::base::words::quoted;
use crate::blocks::plane::Assembly;
use crate::geometry::plane::Point;

pub(super) struct Support {
    pub block: usize,
    /// 1 if it is to the right of the centre of weight, and −1 if it is to the left.
    pub outward: f64,
}

impl Support {
    /// The fixed block with this id, or else all support to the right of the centre of weight.
    pub fn single_out(assembly: &mut Assembly, id: Option<&str>) -> Result<Self> {
        let centre = centre_of_weight(assembly);
        match id {
            Some(id) => Self::named(assembly, id, centre),
            None => Self::all_right_of(assembly, centre),
        }
    }

    fn named(assembly: &Assembly, id: &str, centre: f64) -> Result<Self> {
        let blocks = &assembly.blocks;
        let Some(block) = blocks
            .iter()
            .position(|block| block.fixed && block.id == id)
        else {
            let message = format!("{} is not a fixed block; name one", quoted(id));
            return Err(Error::input("analysis.support", message));
        };
        let outward = (blocks[block].polygon.centroid.x - centre).signum();
        Ok(Self { block, outward })
    }

    /// Moves every joint and link on a support to the right of `centre` on to one new fixed block.
    fn all_right_of(assembly: &mut Assembly, centre: f64) -> Result<Self> {
        let new_block = assembly.blocks.len();
        let mut first_replaced = None;
        let mut reattach = |block: &mut usize, at: Point| {
            if assembly.blocks[*block].fixed && at.x > centre {
                first_replaced.get_or_insert(*block);
                *block = new_block;
            }
        };
        for joint in &mut assembly.joints {
            let midpoint = joint.midpoint();
            for block in &mut joint.blocks {
                reattach(block, midpoint);
            }
        }
        for anchor in assembly.links.iter_mut().flat_map(|link| &mut link.anchors) {
            reattach(&mut anchor.block, anchor.at);
        }

        // A fixed block's shape does not enter the equations, so a copy of any of them will do.
        let Some(original) = first_replaced else {
            return Err(Error::input(
                "analysis",
                "no support lies to the right of the centre of weight; name one in `support`, or \
                 use a structure that spans",
            ));
        };
        assembly.blocks.push(assembly.blocks[original].clone());
        Ok(Self {
            block: new_block,
            outward: 1.0,
        })
    }
}

/// The x of the free blocks' centroids, weighted by their dead loads.
fn centre_of_weight(assembly: &Assembly) -> f64 {
    // Each block is given a tiny least weight, so that a weightless structure gets the plain mean
    // of its centroids. It is a square root so that weight × x does not underflow.
    let least_weight = f64::MIN_POSITIVE.sqrt();

    let mut total = 0.0;
    let mut moment = 0.0;
    for (_, block) in assembly.free_blocks() {
        let weight = block.dead.y.abs().max(least_weight);
        total += weight;
        moment += weight * block.polygon.centroid.x;
    }
    moment / total
}
