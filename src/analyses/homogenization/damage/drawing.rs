//! Draws a patch of running bond, in the axes of its bed joints, with each part's damage and slip.

use super::equations::AlgebraicCell;
use super::result::{JointValues, PartDamage};
use crate::geometry::plane::{Point, corners};
use crate::present::drawing::{Drawing, Layer};
use crate::present::figure::Figure;
use crate::present::style;
use crate::schema::units::Units;

/// Slip under this share of a joint's thickness is round-off.
const MIN_SLIP: f64 = 1e-7;
// The size of the patch.
const COURSES: u8 = 4;
const UNITS: u8 = 2;

/// A rectangle of one part, within a tile of the bond.
struct Piece {
    low: Point,
    high: Point,
    kind: Kind,
    damage: f64,
    slip: f64,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Unit,
    HeadJoint,
    BedJoint,
}

pub(super) fn draw_damage(
    moment: &str,
    cell: &AlgebraicCell,
    damage: &PartDamage,
    slip: Option<&JointValues>,
    units: &Units,
) -> Figure {
    let pitch = cell.unit_size.add_scalar(cell.joint);
    let patch_size = Point::new(
        f64::from(UNITS) * pitch.x + cell.joint,
        f64::from(COURSES) * pitch.y,
    );
    let clipped = |point: Point| point.sup(&Point::zeros()).inf(&patch_size);
    let pieces = tile(cell, damage, slip);

    let mut field = Layer::new("Damage", style::FIELD);
    let mut outline = Layer::new("Edge of a unit", style::OUTLINE);
    let mut sliding = Layer::new("Slip", style::SLIDING);
    let mut values = Vec::new();
    for origin in tile_origins(pitch) {
        for piece in &pieces {
            let low = clipped(origin + piece.low);
            let high = clipped(origin + piece.high);
            if low.x >= high.x {
                continue;
            }

            let rectangle = corners([low, high]);
            field.push_still(rectangle);
            values.push(piece.damage);
            if piece.kind == Kind::Unit {
                outline.push_still(rectangle.into_iter().chain([low]));
            } else if piece.slip.abs() > MIN_SLIP * cell.joint {
                sliding.push_still(mid_line(piece.kind, low, high));
            }
        }
    }

    field.colour_by(&values, [0.0, 1.0]);
    let layers = vec![field, outline, sliding];
    Figure::Drawing(Drawing::new(
        &format!("The cell {moment}"),
        Point::zeros(),
        units.length,
        layers,
    ))
}

/// The lower left corner of each tile. Alternate courses start half a unit to the left.
fn tile_origins(pitch: Point) -> Vec<Point> {
    let mut origins = Vec::new();
    for course in 0..COURSES {
        let shift = f64::from(course % 2) / 2.0;
        for column in 0..=UNITS {
            let in_pitches = Point::new(f64::from(column) - shift, f64::from(course));
            origins.push(in_pitches.component_mul(&pitch));
        }
    }
    origins
}

/// Each tile is a head joint, the unit to its right, and the bed joint above both.
fn tile(cell: &AlgebraicCell, damage: &PartDamage, slip: Option<&JointValues>) -> [Piece; 6] {
    let joint = cell.joint;
    let pitch = cell.unit_size.add_scalar(joint);
    let middle = pitch.x / 2.0;

    let [damage_a, damage_b] = damage.joints.bed_joints;
    let head_damage = damage.joints.head_joints;
    let crossing_damage = damage_a.max(damage_b).max(head_damage);
    let [slip_a, slip_b] = slip.map_or([0.0; 2], |slip| slip.bed_joints);
    let head_slip = slip.map_or(0.0, |slip| slip.head_joints);

    let piece = |kind: Kind, left: f64, right: f64, damage: f64, slip: f64| {
        let (bottom, top) = match kind {
            Kind::Unit | Kind::HeadJoint => (0.0, cell.unit_size.y),
            Kind::BedJoint => (cell.unit_size.y, pitch.y),
        };
        Piece {
            low: Point::new(left, bottom),
            high: Point::new(right, top),
            kind,
            damage,
            slip,
        }
    };
    [
        piece(Kind::Unit, joint, pitch.x, damage.units, 0.0),
        piece(Kind::HeadJoint, 0.0, joint, head_damage, head_slip),
        piece(Kind::BedJoint, 0.0, joint, crossing_damage, 0.0),
        piece(Kind::BedJoint, joint, middle, damage_b, slip_b),
        piece(Kind::BedJoint, middle, middle + joint, crossing_damage, 0.0),
        piece(Kind::BedJoint, middle + joint, pitch.x, damage_a, slip_a),
    ]
}

/// The line along the middle of a joint.
fn mid_line(kind: Kind, low: Point, high: Point) -> [Point; 2] {
    let centre = (low + high) / 2.0;
    if kind == Kind::BedJoint {
        [Point::new(low.x, centre.y), Point::new(high.x, centre.y)]
    } else {
        [Point::new(centre.x, low.y), Point::new(centre.x, high.y)]
    }
}
