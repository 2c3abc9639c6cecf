//! Prepares blocks in space: how closely they touch, and what they stand on.

use std::f64::consts::FRAC_1_SQRT_2;

use crate::base::words::rounded_up;
use crate::geometry::plane::{NEAR_MISS, median};
use crate::geometry::space::{
    Interpenetration, Point3, Polyhedron, Sole, Touch, extent, find_soles, find_touches,
};
use crate::structure::Description;
use crate::structure::build::solid_tolerance;
use crate::structure::keys::blocks::Block;

/// A tolerance is set this much above the widest gap or overlap that it must take in.
const ALLOWANCE: f64 = 1.1;
/// A gap over this many times the usual one is meant.
const MAX_JOINT_WIDTH: f64 = 3.0;
/// Blocks have mortar joints if more than this share of their facing pairs stand apart.
const MIN_SHARE_APART: f64 = 0.2;
/// An overlap's depth is only roughly known, so it raises the tolerance by at most this factor.
const MAX_GROWTH: f64 = 4.0;

/// The blocks whose meshes are sound, as measured from a corner of the model.
pub(super) struct Solids<'a> {
    pub origin: Point3,
    pub blocks: Vec<&'a Block>,
    /// One for each of those blocks.
    pub shapes: Vec<Polyhedron>,
}

impl<'a> Solids<'a> {
    pub fn of(description: &'a Description) -> Self {
        let [origin, _] = extent(
            description.blocks.iter().flat_map(Block::corners_in_space),
            0.0,
        );
        let mut blocks = Vec::new();
        let mut shapes = Vec::new();
        for block in &description.blocks {
            if block.first_bad_face().is_some() {
                continue;
            }
            let vertices: Vec<Point3> = block
                .corners_in_space()
                .map(|corner| corner - origin)
                .collect();
            if let Ok(shape) = Polyhedron::new(&vertices, &block.faces) {
                blocks.push(block);
                shapes.push(shape);
            }
        }
        Self {
            origin,
            blocks,
            shapes,
        }
    }

    /// `tolerance` stands for the document's.
    fn touches(&self, tolerance: Option<f64>) -> Result<Vec<Touch>, Interpenetration> {
        let shapes = Vec::from_iter(&self.shapes);
        let tolerances: Vec<f64> = shapes
            .iter()
            .map(|shape| solid_tolerance(tolerance, shape))
            .collect();
        let can_interact = |a: usize, b: usize| !(self.blocks[a].fixed && self.blocks[b].fixed);
        let touches = find_touches(&shapes, &tolerances, can_interact)?.touches;
        Ok(touches)
    }

    /// The undersides that need ground. There are none to be found while blocks overlap.
    pub fn bare_soles(&self, tolerance: Option<f64>) -> Vec<Sole> {
        let Ok(touches) = self.touches(tolerance) else {
            return Vec::new();
        };
        let mut soles = find_soles(&self.shapes, &touches);
        soles.retain(|sole| !self.blocks[sole.block].is_support());
        soles
    }

    /// Whether the default tolerance would leave two faces with no joint.
    fn is_apart(&self, facing: &Touch) -> bool {
        let default_tolerance = |block: usize| solid_tolerance(None, &self.shapes[block]);
        facing
            .solids
            .iter()
            .any(|&block| facing.gap > default_tolerance(block))
    }

    fn is_near_miss(&self, facing: &Touch) -> bool {
        let size = |block: usize| self.shapes[block].size();
        facing
            .solids
            .iter()
            .all(|&block| facing.gap <= NEAR_MISS * size(block))
    }

    /// Whether the blocks were drawn with their mortar joints left open.
    fn has_mortar(&self, facing: &[Touch], usual_gap: f64) -> bool {
        let count_apart =
            |pairs: &[&Touch]| pairs.iter().filter(|pair| self.is_apart(pair)).count() as f64;
        let all = Vec::from_iter(facing);
        let beds = Vec::from_iter(facing.iter().filter(|pair| is_bed(pair)));

        // Where the beds are dry, a wide gap is a cavity.
        let has_dry_beds = count_apart(&beds) < MIN_SHARE_APART * beds.len() as f64;
        let usual_size = median(self.shapes.iter().map(Polyhedron::size));
        let is_cavity = has_dry_beds && usual_gap > NEAR_MISS * usual_size;

        all.len() > 1 && count_apart(&all) > MIN_SHARE_APART * all.len() as f64 && !is_cavity
    }

    /// The widest gap that is to be closed. `None` if there is none.
    fn widest_joint(&self, facing: &[Touch]) -> Option<f64> {
        let apart = || facing.iter().filter(|pair| self.is_apart(pair));
        let usual_gap = median(apart().map(|pair| pair.gap));
        let has_mortar = self.has_mortar(facing, usual_gap);

        // Among blocks with no mortar a wide gap is meant, so only a near miss is closed.
        apart()
            .filter(|pair| {
                (has_mortar && pair.gap <= MAX_JOINT_WIDTH * usual_gap) || self.is_near_miss(pair)
            })
            .map(|pair| pair.gap)
            .reduce(f64::max)
    }
}

/// Whether two faces slope at less than 45°.
fn is_bed(facing: &Touch) -> bool {
    let [_, _, normal] = facing.frame.axes;
    normal.z.abs() > FRAC_1_SQRT_2
}

/// The tolerance under which blocks with mortar joints or slight overlaps touch. `None` if the
/// default one serves, or if none does.
pub(crate) fn suitable_tolerance(description: &Description) -> Option<f64> {
    let solids = Solids::of(description);
    let facing = solids.touches(Some(f64::INFINITY)).ok()?;
    let with_allowance = |length: f64| rounded_up(ALLOWANCE * length, 2);
    let mut tolerance = solids.widest_joint(&facing).map(with_allowance);

    // The widest tolerance left no overlap, so raising it past each one that is found must end.
    while let Err(overlap) = solids.touches(tolerance) {
        let [a, b] = overlap
            .solids
            .map(|block| solid_tolerance(tolerance, &solids.shapes[block]));
        let current = tolerance.unwrap_or(a.min(b));
        let needed = overlap.depth.clamp(current, MAX_GROWTH * current);
        tolerance = Some(with_allowance(needed));
    }
    tolerance
}

/// For each block, the level up to which it counts as being at the base of the model.
fn base_levels(blocks: &[Block]) -> Vec<f64> {
    let boxes: Vec<_> = blocks
        .iter()
        .map(|block| extent(block.corners_in_space(), 0.0))
        .collect();
    let lowest = boxes
        .iter()
        .map(|[low, _]| low.z)
        .fold(f64::INFINITY, f64::min);
    boxes
        .iter()
        .map(|[low, high]| lowest + NEAR_MISS * (high - low).min())
        .collect()
}

/// The blocks that reach down to the base of the model.
pub(crate) fn lowest_blocks(blocks: &[Block]) -> Vec<usize> {
    let levels = base_levels(blocks);
    let reaches_base = |&block: &usize| {
        blocks[block]
            .corners_in_space()
            .any(|corner| corner.z <= levels[block])
    };
    (0..blocks.len()).filter(reaches_base).collect()
}

/// Whether some whole face lies at the lowest level.
pub(crate) fn has_level_base(blocks: &[Block]) -> bool {
    blocks
        .iter()
        .zip(base_levels(blocks))
        .any(|(block, level)| {
            let is_at_base = |&vertex: &usize| {
                block
                    .vertices
                    .get(vertex)
                    .is_some_and(|&[_, _, z]| z <= level)
            };
            block.faces.iter().any(|face| face.iter().all(is_at_base))
        })
}
