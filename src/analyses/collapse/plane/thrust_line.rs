//! Draws the flow of force through the joints' centres of pressure.

use crate::analyses::collapse::sketch::force_width;
use crate::geometry::plane::Point;
use crate::present::drawing::Layer;
use crate::present::style;

/// There is one thrust line if under one block in this many has more than two loaded joints.
const BLOCKS_PER_BRANCH: usize = 4;

/// The force at one of a block's joints.
#[derive(Clone, Copy)]
struct Pressure {
    centre: Point,
    /// As a share of the largest in the structure.
    force: f64,
}

/// A line through the joints' centres of pressure. Where blocks have more than two joints there is
/// no single line, so each force runs to a meeting point, as wide as it is large.
///
/// Each of `pressures` is a joint's two blocks, its centre of pressure, and its force as a share of
/// the largest.
///
/// Only blocks that have a centroid here are drawn. `on_block` gives a point of a block its motion.
pub(crate) fn thrust_lines(
    pressures: &[([usize; 2], Point, f64)],
    centroids: &[Option<Point>],
    on_block: impl Fn(usize, Point) -> (Point, Point),
) -> Layer {
    let mut by_block = vec![Vec::new(); centroids.len()];
    for &(blocks, centre, force) in pressures {
        for block in blocks {
            if centroids[block].is_some() {
                by_block[block].push(Pressure { centre, force });
            }
        }
    }

    let block_count = centroids.iter().flatten().count();
    let branches = by_block.iter().filter(|joints| joints.len() > 2).count();
    let is_one_line = BLOCKS_PER_BRANCH * branches < block_count;
    let mut layer = if is_one_line {
        Layer::new("Thrust line", style::THRUST)
    } else {
        Layer::new("Thrust, wider where greater", style::FORCE_PATH)
    };

    for (block, pressures) in by_block.iter().enumerate() {
        let Some(centroid) = centroids[block] else {
            continue;
        };
        let meeting = meeting_point(pressures, centroid);
        for pressure in pressures {
            layer.push([pressure.centre, meeting].map(|point| on_block(block, point)));
            if !is_one_line {
                layer.weights.push(force_width(pressure.force));
            }
        }
    }
    layer
}

/// The mean of a block's centres of pressure, weighted by force. A lone force runs to the centroid,
/// where it meets the block's weight.
fn meeting_point(pressures: &[Pressure], centroid: Point) -> Point {
    if pressures.len() == 1 {
        return centroid;
    }
    let total: f64 = pressures.iter().map(|pressure| pressure.force).sum();
    pressures
        .iter()
        .map(|pressure| pressure.centre * (pressure.force / total))
        .sum()
}
