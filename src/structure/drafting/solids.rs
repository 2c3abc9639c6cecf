//! Prepares blocks in space: how closely they touch, and what they stand on.

use std::collections::HashSet;
use std::f64::consts::FRAC_1_SQRT_2;

use super::ground::Grounding;
use super::{fresh_id, fresh_ids};
use crate::base::words::rounded_up;
use crate::blocks::space::prism;
use crate::geometry::plane::{NEAR_MISS, typical};
use crate::geometry::space::{
    Interpenetration, Point3, Polyhedron, Sole, Touch, extent, find_soles, find_touches,
};
use crate::structure::Description;
use crate::structure::build::solid_tolerance;
use crate::structure::keys::blocks::Block;
use crate::structure::templates::{ground_under, solid_block};

/// A tolerance is set this much above the widest gap or overlap that it must take in.
const ALLOWANCE: f64 = 1.1;
/// A gap this many times the usual one is meant.
const WIDEST_GAP: f64 = 3.0;
/// Blocks have mortar joints if more than this share of their facing pairs stand apart.
const APART: f64 = 0.2;
/// A pad's depth as a share of its width, and the size of its underside. It narrows to keep clear of lower blocks.
const PAD_DEPTH: f64 = 0.3;
const PAD_TAPER: f64 = 0.6;

/// The blocks whose meshes are sound, as measured from a corner of the model.
struct Solids<'a> {
    origin: Point3,
    blocks: Vec<&'a Block>,
    shapes: Vec<Polyhedron>,
}

impl<'a> Solids<'a> {
    fn of(description: &'a Description) -> Self {
        let [origin, _] = extent(
            description
                .blocks
                .iter()
                .flat_map(|block| &block.vertices)
                .map(|&at| at.into()),
            0.0,
        );
        let sound = |block: &'a Block| {
            let vertices: Vec<Point3> = block
                .vertices
                .iter()
                .map(|&at| Point3::from(at) - origin)
                .collect();
            let is_whole = |face: &Vec<usize>| {
                face.len() > 2 && face.iter().all(|&vertex| vertex < vertices.len())
            };
            let shape = block
                .faces
                .iter()
                .all(is_whole)
                .then(|| Polyhedron::new(&vertices, &block.faces))?;
            Some((block, shape.ok()?))
        };
        let (blocks, shapes) = description.blocks.iter().filter_map(sound).unzip();
        Self {
            origin,
            blocks,
            shapes,
        }
    }

    fn touches(&self, tolerance: Option<f64>) -> Result<Vec<Touch>, Interpenetration> {
        let tolerances: Vec<f64> = self
            .shapes
            .iter()
            .map(|shape| solid_tolerance(tolerance, shape))
            .collect();
        let matters = |a: usize, b: usize| !(self.blocks[a].fixed && self.blocks[b].fixed);
        find_touches(&Vec::from_iter(&self.shapes), &tolerances, matters)
            .map(|[touches, _]| touches)
    }

    fn bare_soles(&self, tolerance: Option<f64>) -> Vec<Sole> {
        let mut soles = self
            .touches(tolerance)
            .map(|touches| find_soles(&self.shapes, &touches))
            .unwrap_or_default();
        soles.retain(|sole| {
            !self.blocks[sole.block].fixed && self.blocks[sole.block].restrained.is_empty()
        });
        soles
    }
}

/// The tolerance under which blocks with mortar joints or slight overlaps touch. `None` if the default one serves,
/// or if none does.
pub(crate) fn suitable_tolerance(description: &Description) -> Option<f64> {
    let solids = Solids::of(description);
    let facing = solids.touches(Some(f64::INFINITY)).ok()?;
    let size = |touch: &Touch| {
        touch
            .solids
            .map(|block| &solids.shapes[block])
            .map(Polyhedron::size)
    };
    let is_apart = |touch: &&Touch| {
        touch
            .solids
            .iter()
            .any(|&block| touch.gap > solid_tolerance(None, &solids.shapes[block]))
    };
    let apart: Vec<&Touch> = facing.iter().filter(is_apart).collect();

    // Among blocks that touch, or whose beds are dry, a wide gap is meant. Only a near miss is closed.
    let usual = typical(apart.iter().map(|touch| touch.gap));
    let is_bed = |touch: &&Touch| touch.frame.axes[2].z.abs() > FRAC_1_SQRT_2;
    let has_dry_beds = (facing.iter().filter(is_bed).filter(is_apart).count() as f64)
        < APART * facing.iter().filter(is_bed).count() as f64;
    let is_cavity =
        has_dry_beds && usual > NEAR_MISS * typical(solids.shapes.iter().map(Polyhedron::size));
    let has_mortar =
        facing.len() > 1 && apart.len() as f64 > APART * facing.len() as f64 && !is_cavity;
    let is_joint = |touch: &&&Touch| {
        has_mortar && touch.gap <= WIDEST_GAP * usual
            || size(touch).iter().all(|size| touch.gap <= NEAR_MISS * size)
    };
    let widest = apart
        .iter()
        .filter(is_joint)
        .map(|touch| touch.gap)
        .reduce(f64::max);

    // The widest tolerance left no overlap, so raising it past each one that is found must end.
    let mut tolerance = widest.map(|gap| rounded_up(ALLOWANCE * gap, 2));
    while let Err(overlap) = solids.touches(tolerance) {
        let own = overlap
            .solids
            .map(|block| solid_tolerance(tolerance, &solids.shapes[block]));
        let least = tolerance.unwrap_or(own[0].min(own[1]));
        tolerance = Some(rounded_up(
            ALLOWANCE * overlap.depth.clamp(least, 4.0 * least),
            2,
        ));
    }
    tolerance
}

pub(super) fn bare_feet(description: &Description) -> Vec<usize> {
    let solids = Solids::of(description);
    let ids: HashSet<&str> = solids
        .bare_soles(description.tolerance)
        .iter()
        .map(|sole| solids.blocks[sole.block].id.as_str())
        .collect();
    (0..description.blocks.len())
        .filter(|&block| ids.contains(description.blocks[block].id.as_str()))
        .collect()
}

/// One level ground if all the feet are at one level, and otherwise a pad under each.
pub(super) fn add_ground(description: &mut Description) -> Grounding {
    let solids = Solids::of(description);
    let soles = solids.bare_soles(description.tolerance);

    let floor = solids
        .shapes
        .iter()
        .map(|shape| shape.bounds[0].z)
        .fold(f64::INFINITY, f64::min);
    let is_on_floor = |sole: &Sole| {
        let tolerance = solid_tolerance(description.tolerance, &solids.shapes[sole.block]);
        sole.corners
            .iter()
            .all(|corner| corner.z - floor <= tolerance / 2.0)
    };
    let is_supported = description.blocks.iter().any(|block| block.fixed);
    if soles.iter().all(is_on_floor) && !is_supported {
        description.blocks.push(ground_under(
            &description.blocks,
            fresh_id(&description.blocks, "ground"),
        ));
        return Grounding::Level;
    }

    let origin = solids.origin;
    for (sole, id) in soles.iter().zip(fresh_ids(&description.blocks, "ground")) {
        let top: Vec<Point3> = sole.corners.iter().map(|corner| corner + origin).collect();
        let middle = top.iter().sum::<Point3>() / top.len() as f64;
        let width = top
            .iter()
            .map(|corner| (corner - middle).norm())
            .fold(f64::INFINITY, f64::min);
        let bottom = top
            .iter()
            .map(|corner| middle.lerp(corner, PAD_TAPER) + PAD_DEPTH * width * sole.outward);
        let pad = prism(top.clone(), bottom.collect());
        description.blocks.push(solid_block(id, pad, true));
    }
    Grounding::Pads(soles.len())
}

/// The level up to which each block in space counts as resting on the lowest.
fn base_levels(blocks: &[Block]) -> Vec<f64> {
    let boxes: Vec<_> = blocks
        .iter()
        .map(|block| extent(block.vertices.iter().map(|&vertex| vertex.into()), 0.0))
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

pub(crate) fn lowest_blocks(blocks: &[Block]) -> Vec<usize> {
    let levels = base_levels(blocks);
    (0..blocks.len())
        .filter(|&block| {
            blocks[block]
                .vertices
                .iter()
                .any(|vertex| vertex[2] <= levels[block])
        })
        .collect()
}

/// Whether some whole face lies at the lowest level.
pub(crate) fn has_level_base(blocks: &[Block]) -> bool {
    blocks
        .iter()
        .zip(base_levels(blocks))
        .any(|(block, level)| {
            block.faces.iter().any(|face| {
                face.iter()
                    .all(|&vertex| block.vertices.get(vertex).is_some_and(|at| at[2] <= level))
            })
        })
}
