//! Draws loads.
//!
//! Unless they say otherwise, lengths in the constants are shares of a point load's arrow.

use crate::analyses::collapse::sketch::arc_angles;
use crate::geometry::plane::Point;
use crate::present::drawing::Layer;
use crate::present::style;
use crate::structure::keys::blocks::Case;
use crate::structure::load_mark::{DrawnLoad, LoadMark};

/// The length of a point load's arrow, as a share of the structure's size.
const POINT_ARROW: f64 = 0.13;
const MOMENT_RADIUS: f64 = 0.35;

/// A body load has three arrows of this length, whose heads stand clear of the structure's side or
/// of its top by these distances.
const BODY_ARROW: f64 = 0.6;
const SIDE_CLEARANCE: f64 = 0.25;
const TOP_CLEARANCE: f64 = 0.8;
/// Where they are, as shares of the structure's height. Along its top they are shifted back by a
/// share of its width, which centres them.
const BODY_ARROW_PLACES: [f64; 3] = [0.3, 0.55, 0.8];
const TOP_SHIFT: f64 = 0.05;

/// A line load's longest arrow, and the spacing of its arrows as far as their number allows.
const LINE_ARROW: f64 = 0.4;
const LINE_SPACING: f64 = 0.5;
const MIN_LINE_INTERVALS: f64 = 2.0;
const MAX_LINE_INTERVALS: f64 = 24.0;

/// The points of a line that ends in a head.
type Arrow = Vec<Point>;

pub(super) fn fills(marks: &[DrawnLoad]) -> [Layer; 2] {
    let mut fills = Layer::new("Fill", style::FILL);
    let mut backings = Layer::new("Backing", style::BACKING);
    for load in marks {
        if let LoadMark::Fill { outline, backing } = &load.mark {
            let layer = if *backing { &mut backings } else { &mut fills };
            layer.push_still(outline.iter().copied());
        }
    }
    [fills, backings]
}

/// Arrows for a structure that fills `bounds`.
pub(crate) fn loads(marks: &[DrawnLoad], bounds: [Point; 2]) -> [Layer; 2] {
    let mut dead = Layer::new("Dead load", style::DEAD_LOAD);
    let mut live = Layer::new("Live load", style::LIVE_LOAD);
    for DrawnLoad { case, mark } in marks {
        let layer = if *case == Case::Live {
            &mut live
        } else {
            &mut dead
        };
        for arrow in arrows(mark, bounds) {
            layer.push_still(arrow);
        }
    }
    [dead, live]
}

fn arrows(mark: &LoadMark, [low, high]: [Point; 2]) -> Vec<Arrow> {
    let length = POINT_ARROW * (high - low).max();
    match *mark {
        LoadMark::Fill { .. } => Vec::new(),
        LoadMark::Point { at, force } => Vec::from_iter(straight_arrow(at, force, length)),
        LoadMark::Body { factor } => body_arrows(factor, [low, high], length),
        LoadMark::Moment { at, moment } => vec![curved_arrow(at, moment, MOMENT_RADIUS * length)],
        LoadMark::Line { ends, intensities } => line_arrows(ends, intensities, length),
    }
}

/// `None` if there is no force to give it a direction.
fn straight_arrow(head: Point, force: Point, length: f64) -> Option<Arrow> {
    let direction = force.try_normalize(0.0)?;
    Some(vec![head - length * direction, head])
}

fn curved_arrow(centre: Point, moment: f64, radius: f64) -> Arrow {
    arc_angles()
        .map(|angle| moment.signum() * angle)
        .map(|angle| centre + radius * Point::new(angle.cos(), angle.sin()))
        .collect()
}

/// A load that is mostly horizontal is drawn beside the structure, and any other above it.
fn body_arrows(factor: Point, [low, high]: [Point; 2], length: f64) -> Vec<Arrow> {
    let upwind = if factor.x < 0.0 {
        high.x + SIDE_CLEARANCE * length
    } else {
        low.x - SIDE_CLEARANCE * length
    };
    let above = high.y + TOP_CLEARANCE * length;

    let mut arrows = Vec::new();
    for share in BODY_ARROW_PLACES {
        let head = if factor.x.abs() >= factor.y.abs() {
            Point::new(upwind, low.y + share * (high.y - low.y))
        } else {
            Point::new(low.x + (share - TOP_SHIFT) * (high.x - low.x), above)
        };
        arrows.extend(straight_arrow(head, factor, BODY_ARROW * length));
    }
    arrows
}

/// Each arrow's length is in proportion to the intensity at its head.
fn line_arrows(ends: [Point; 2], intensities: [Point; 2], length: f64) -> Vec<Arrow> {
    let intervals = ((ends[1] - ends[0]).norm() / (LINE_SPACING * length))
        .clamp(MIN_LINE_INTERVALS, MAX_LINE_INTERVALS)
        .round();
    let peak = intensities[0].norm().max(intensities[1].norm());

    let mut arrows = Vec::new();
    for index in 0..=intervals as u32 {
        let share = f64::from(index) / intervals;
        let head = ends[0].lerp(&ends[1], share);
        let intensity = intensities[0].lerp(&intensities[1], share);
        let arrow_length = LINE_ARROW * length * intensity.norm() / peak;
        arrows.extend(straight_arrow(head, intensity, arrow_length));
    }
    arrows
}
