//! The way that a model's live load pushes, and the same model pushed the other way.

use std::fmt;

use super::loads::Applied;
use super::plane::Model;
use super::solid::SolidModel;
use crate::base::words::figure;
use crate::blocks::plane::{to_point3, wrench};
use crate::geometry::plane::Point;
use crate::structure::keys::blocks::Case;
use crate::structure::keys::side::Side;

/// A horizontal force under this share of the whole live load is round-off.
const NEGLIGIBLE_PUSH: f64 = 1e-9;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    InPlane(Side),
    /// In degrees, anticlockwise from x as seen from above.
    InSpace(f64),
}

impl Direction {
    pub fn opposite(self) -> Self {
        match self {
            Self::InPlane(side) => Self::InPlane(side.opposite()),
            Self::InSpace(degrees) => Self::InSpace(degrees + 180.0),
        }
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::InPlane(Side::Right) => out.write_str("to the right"),
            Self::InPlane(Side::Left) => out.write_str("to the left"),
            Self::InSpace(degrees) => {
                // To two decimals, so that round-off does not hide an axis.
                let degrees = ((100.0 * degrees).round() / 100.0).rem_euclid(360.0);
                let axis = match degrees {
                    0.0 => " (+x)",
                    90.0 => " (+y)",
                    180.0 => " (−x)",
                    270.0 => " (−y)",
                    _ => "",
                };
                write!(out, "towards {}°{axis}", figure(degrees, 4))
            }
        }
    }
}

fn live(applied: &[Applied]) -> impl Iterator<Item = &Applied> {
    applied.iter().filter(|load| load.case == Case::Live)
}

/// The horizontal resultant up to which the live load pushes no way at all.
fn negligible_push(applied: &[Applied]) -> f64 {
    let whole_load: f64 = live(applied).map(|load| load.force.norm()).sum();
    NEGLIGIBLE_PUSH * whole_load
}

impl Model {
    /// `None` if the live load has no horizontal resultant.
    pub fn direction(&self) -> Option<Direction> {
        let push: f64 = live(&self.applied).map(|load| load.force.x).sum();
        let is_real = push.abs() > negligible_push(&self.applied);
        is_real.then_some(Direction::InPlane(Side::of(push)))
    }

    pub fn has_horizontal_live_load(&self) -> bool {
        live(&self.applied).any(|load| load.force.x != 0.0)
    }

    /// With the horizontal part of each live force reversed. Couples stay as they are.
    pub fn reversed(&self) -> Self {
        let mut model = self.clone();

        // A block's resultant already holds the horizontal force H. Taking off 2H, with its moment,
        // leaves −H.
        for load in model
            .applied
            .iter_mut()
            .filter(|load| load.case == Case::Live)
        {
            let block = &mut model.assembly.blocks[load.block];
            let arm = load.arm(to_point3(block.polygon.centroid)).xy();
            block.live -= 2.0 * wrench(Point::x() * load.force.x, arm);
            load.force.x *= -1.0;
        }

        for block in &mut model.assembly.blocks {
            block.body_factors.live.x *= -1.0;
        }
        for load in &mut model.marks {
            if load.case == Case::Live {
                load.mark.reverse_horizontally();
            }
        }
        model
    }
}

impl SolidModel {
    /// `None` if the live load has no horizontal resultant.
    pub fn direction(&self) -> Option<Direction> {
        let push: Point = live(&self.applied).map(|load| load.force.xy()).sum();
        let is_real = push.norm() > negligible_push(&self.applied);
        is_real.then(|| Direction::InSpace(push.y.atan2(push.x).to_degrees()))
    }

    pub fn has_horizontal_live_load(&self) -> bool {
        live(&self.applied).any(|load| load.force.xy() != Point::zeros())
    }

    /// With the horizontal part of each live force reversed. Couples stay as they are.
    pub fn reversed(&self) -> Self {
        let mut model = self.clone();
        model.turn_live_load(180.0);
        model
    }
}
