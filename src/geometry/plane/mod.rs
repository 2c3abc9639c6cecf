//! Polygons, where they touch, and the regions between lines.

mod area;
mod boxes;
mod contact;
mod faces;
mod feet;
mod line;
mod locate;
mod points;
mod polygon;
mod proximity;
mod spots;
mod undersides;

pub(crate) use area::{Area, encloses, signed_area};
pub(crate) use boxes::{BoxIndex, Boxed, envelope};
pub(super) use contact::FACING;
pub(crate) use contact::{Contact, Contacts, NEAR_MISS, Overlap, find_contacts};
pub(crate) use faces::{Face, Side, Stroke, faces};
pub(crate) use feet::{Foot, find_feet};
pub(crate) use line::{Line, Scatter, bends};
pub(crate) use locate::Locator;
pub(super) use points::by_x_then_y;
pub(crate) use points::{
    Point, bounds, corners, distance_to_segment, edges_of, left, median, nearest_on_segment,
    spaced_around,
};
pub(crate) use polygon::{Polygon, PolygonFault};
pub(crate) use proximity::{PolygonEdge, find_approaches};
pub(crate) use spots::PointSet;
pub(crate) use undersides::Underside;
