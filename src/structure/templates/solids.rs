//! What the templates in space share. z is up.

use super::interval::Interval;
use super::parts::{GROUND_MARGIN, Parts, check_block_count};
use super::wall::MIN_PIECE;
use crate::base::error::Result;
use crate::blocks::space::{SurfaceMesh, prism};
use crate::geometry::plane::corners;
use crate::geometry::space::{Point3, extent};
use crate::structure::keys::blocks::{Block, Case, Load};

/// A load's direction is rounded to one part in this many, so that a right angle leaves nothing
/// along the other axis.
const DIRECTION_RESOLUTION: f64 = 1e15;
/// A piece shorter than this share of a unit is round-off.
const PIECE_ROUND_OFF: f64 = 1e-9;

/// A free block in space.
pub(crate) fn solid_block(id: String, mesh: SurfaceMesh) -> Block {
    Block {
        id,
        vertices: mesh.vertices.into_iter().map(Into::into).collect(),
        faces: mesh.faces,
        ..Block::default()
    }
}

/// A fixed block in space.
pub(crate) fn solid_support(id: String, mesh: SurfaceMesh) -> Block {
    Block {
        fixed: true,
        ..solid_block(id, mesh)
    }
}

/// The box between two opposite corners.
pub(super) fn cuboid(low: Point3, high: Point3) -> SurfaceMesh {
    let plan = corners([low.xy(), high.xy()]);
    let face_at = |z: f64| plan.map(|corner| corner.push(z)).to_vec();
    prism(face_at(high.z), face_at(low.z))
}

/// Level ground a little wider than what stands on it.
pub(crate) fn ground_under(blocks: &[Block], id: String) -> Block {
    let [low, high] = extent(blocks.iter().flat_map(Block::corners_in_space), 0.0);
    let margin = GROUND_MARGIN * (high - low).max();
    let bottom_corner = low - Point3::new(margin, margin, margin / 2.0);
    let top_corner = Point3::new(high.x + margin, high.y + margin, low.z);
    solid_support(id, cuboid(bottom_corner, top_corner))
}

/// The blocks, with their weights acting horizontally as live load. `direction` is in degrees,
/// anticlockwise from x.
pub(super) fn with_sideways_load(blocks: Vec<Block>, direction: f64) -> Parts {
    // Adding zero turns −0 into 0.
    let rounded = |part: f64| (part * DIRECTION_RESOLUTION).round() / DIRECTION_RESOLUTION + 0.0;
    let (sin, cos) = direction.to_radians().sin_cos();
    let load = Load::Body {
        case: Case::Live,
        factor: Point3::new(rounded(cos), rounded(sin), 0.0).into(),
        block: None,
    };
    Parts {
        blocks,
        loads: vec![load],
        ..Parts::default()
    }
}

pub(super) fn check_unit_count(count: f64) -> Result<()> {
    check_block_count(count, "it", "use larger units")
}

/// An endless row of whole units. The first starts `shift` of a unit before 0.
pub(super) fn row_of_units(unit_length: f64, shift: f64) -> impl Iterator<Item = Interval> {
    let head_joint = move |number: u32| (f64::from(number) - shift) * unit_length;
    (0..).map(move |unit| Interval::new(head_joint(unit), head_joint(unit + 1)))
}

/// Cuts a course to `limits`. A sliver that is left at either end joins its neighbour.
pub(super) fn trimmed(
    course: impl IntoIterator<Item = Interval>,
    limits: Interval,
    unit_length: f64,
) -> Vec<Interval> {
    let is_sliver = |piece: Interval| piece.length() < MIN_PIECE * unit_length;
    let should_join = |before: Interval, after: Interval| {
        let starts_with_sliver = before.start == limits.start && is_sliver(before);
        let ends_with_sliver = after.end == limits.end && is_sliver(after);
        after.start == before.end && (starts_with_sliver || ends_with_sliver)
    };

    let inside = course
        .into_iter()
        .map(|piece| piece.within(limits))
        .filter(|piece| piece.length() > PIECE_ROUND_OFF * unit_length);
    let mut pieces: Vec<Interval> = Vec::new();
    for piece in inside {
        match pieces.last_mut() {
            Some(before) if should_join(*before, piece) => before.end = piece.end,
            _ => pieces.push(piece),
        }
    }
    pieces
}
