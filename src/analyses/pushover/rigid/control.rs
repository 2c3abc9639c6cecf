//! Chooses the control point, whose displacement the curve shows.

use crate::analyses::pushover::options::ControlPoint;
use crate::analyses::pushover::record::Path;
use crate::analyses::pushover::structure::Control;
use crate::base::error::{Error, Result};
use crate::base::words::quoted;
use crate::blocks::plane::{Assembly, Velocity};
use crate::geometry::plane::Point;
use crate::structure::build::Model;

/// A live load whose horizontal part is under this share of it is vertical, but for rounding.
const MIN_HORIZONTAL_SHARE: f64 = 1e-9;
/// Corners within this share of the greatest speed move alike.
const SPEED_TOLERANCE: f64 = 1e-4;
/// The weight of a corner's forward position beside its height: enough only to choose between
/// corners at one level.
const FORWARD_PREFERENCE: f64 = 1e-3;
/// A movement under this share of another length is next to none.
const NEGLIGIBLE_MOVEMENT: f64 = 0.01;

pub(crate) struct ChosenControl {
    pub control: Control,
    /// How fast the mechanism moves it along its direction. A limit analysis scales the mechanism
    /// to a top speed of 1.
    pub speed: f64,
}

/// The control point for the mechanism with these velocities.
pub(crate) fn choose_control(
    model: &Model,
    given: Option<&ControlPoint>,
    velocities: &[Velocity],
) -> Result<ChosenControl> {
    let assembly = &model.assembly;
    let given = given.cloned().unwrap_or_default();
    let direction = given
        .direction
        .map_or_else(|| default_direction(assembly), Point::from)
        .try_normalize(0.0)
        .ok_or_else(|| {
            Error::input(
                "analysis.control.direction",
                "has no length; give one such as [1, 0]",
            )
        })?;

    let given_point = given.at.map(|at| Point::from(at) - assembly.origin);
    let control = match (&given.block, given_point) {
        (Some(id), at) => {
            let block = block_named(assembly, id)?;
            let at = at.unwrap_or(assembly.blocks[block].polygon.centroid);
            Control {
                block,
                at,
                direction,
            }
        }
        (None, Some(at)) => Control {
            block: block_at(model, at)?,
            at,
            direction,
        },
        (None, None) => leading_corner(assembly, velocities, direction)?,
    };
    Ok(ChosenControl {
        control,
        speed: speed(&control, assembly, velocities),
    })
}

/// Horizontal, the way that the live load pushes. If that load is vertical, along it, and if it has
/// no resultant, to the right. It is not a unit vector.
fn default_direction(assembly: &Assembly) -> Point {
    let live_load: Point = assembly.blocks.iter().map(|block| block.live.xy()).sum();
    if live_load.x.abs() > MIN_HORIZONTAL_SHARE * live_load.norm() {
        Point::x() * live_load.x
    } else if live_load.y != 0.0 {
        live_load
    } else {
        Point::x()
    }
}

fn block_named(assembly: &Assembly, id: &str) -> Result<usize> {
    let Some((index, _)) = assembly.free_blocks().find(|(_, block)| block.id == id) else {
        let message = format!("no free block has the id {}; name one", quoted(id));
        return Err(Error::input("analysis.control.block", message));
    };
    Ok(index)
}

/// A point on a joint belongs to the later of its blocks.
fn block_at(model: &Model, at: Point) -> Result<usize> {
    let covering = model
        .assembly
        .free_blocks()
        .filter(|(index, block)| block.polygon.covers(at, model.tolerances[*index]));
    let Some((index, _)) = covering.last() else {
        let message = "no free block lies there; move the point, or name its `block`";
        return Err(Error::input("analysis.control.at", message));
    };
    Ok(index)
}

/// The corner that moves fastest in this direction.
fn leading_corner(
    assembly: &Assembly,
    velocities: &[Velocity],
    direction: Point,
) -> Result<Control> {
    let mut corners = Vec::new();
    for (index, block) in assembly.free_blocks() {
        for &at in &block.polygon.vertices {
            corners.push(Control {
                block: index,
                at,
                direction,
            });
        }
    }
    let corner_speed = |corner: &Control| speed(corner, assembly, velocities);
    let top_speed = corners.iter().map(corner_speed).fold(0.0, f64::max);

    // Of those that move alike, the highest, and then the foremost.
    let rank = |corner: &Control| corner.at.y + FORWARD_PREFERENCE * corner.at.dot(&direction);
    let message = "nothing moves in that direction; give another";
    corners
        .into_iter()
        .filter(|corner| corner_speed(corner) >= (1.0 - SPEED_TOLERANCE) * top_speed)
        .max_by(|a, b| rank(a).total_cmp(&rank(b)))
        .ok_or_else(|| Error::input("analysis.control", message))
}

fn speed(control: &Control, assembly: &Assembly, velocities: &[Velocity]) -> f64 {
    assembly.blocks[control.block]
        .velocity_at(&velocities[control.block], control.at)
        .dot(&control.direction)
}

/// Whether the control point has barely moved by the end, though other blocks have. Soft joints or
/// ties can change the mechanism from the rigid one that it was chosen by.
pub(super) fn is_left_behind(assembly: &Assembly, control: Control, path: &Path) -> bool {
    let Some(last) = path.stations.last() else {
        return false;
    };

    let mut furthest: f64 = 0.0;
    for (block, pose) in assembly.blocks.iter().zip(&last.frame.poses) {
        if let Some(pose) = pose {
            let centroid = block.polygon.centroid;
            furthest = furthest.max((pose.place(centroid) - centroid).dot(&control.direction));
        }
    }
    let others_moved =
        furthest > NEGLIGIBLE_MOVEMENT * assembly.blocks[control.block].polygon.size();
    others_moved && last.displacement < NEGLIGIBLE_MOVEMENT * furthest
}
