//! Rigid blocks in space, the joints between them and their loads, in one consistent set of units. z is up.

mod extrusion;
mod interaction;
mod joint;

pub(crate) use extrusion::{extruded, prism, upright};
pub(crate) use interaction::Interaction;
pub(crate) use joint::{Joint, Local, Torsion};

use super::mechanics::{Body, Interface, Link, Screw, System};
use crate::geometry::space::{Point3, Polyhedron};

#[derive(Debug, Clone)]
pub(crate) struct Solid {
    /// Where the local origin is in the document's coordinates.
    pub origin: Point3,
    pub blocks: Vec<Block>,
    pub joints: Vec<Joint>,
    pub links: Vec<Link>,
}

#[derive(Debug, Clone)]
pub(crate) struct Block {
    pub id: String,
    pub shape: Polyhedron,
    pub body: Body<6>,
}

impl Block {
    /// With no load but its weight.
    pub fn new(id: String, shape: Polyhedron, weight: f64, fixed: bool, held: [bool; 6]) -> Self {
        let (centroid, radius, live) = (shape.centroid, shape.radius(), Screw::zeros());
        // Only the look of a fall depends on it, so a brick's share of the radius will do.
        let gyration_squared = 2.0 / 9.0 * radius * radius;
        let dead = Screw::ith(2, -weight);
        Self {
            id,
            shape,
            body: Body {
                centroid,
                radius,
                gyration_squared,
                weight,
                fixed,
                held,
                dead,
                live,
            },
        }
    }
}

impl Solid {
    pub fn system(&self) -> System<'_, 6> {
        System {
            blocks: self.blocks.iter().map(|block| block.body.clone()).collect(),
            joints: self
                .joints
                .iter()
                .map(|joint| joint as &dyn Interface<6>)
                .collect(),
            links: self.links.clone(),
        }
    }
}
