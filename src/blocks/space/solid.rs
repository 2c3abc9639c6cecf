//! The blocks of a model in space, with their shapes and loads.

use super::joint::Joint;
use crate::blocks::mechanics::{Body, Dimension, Interface, Link, SPACE, Screw, System};
use crate::geometry::space::{Point3, Polyhedron};

/// A brick's squared radius of gyration over its squared radius, averaged over its axes. Only the
/// look of a fall depends on it, so it will do for every shape.
const BRICK_GYRATION: f64 = 2.0 / 9.0;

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
    pub body: Body<SPACE>,
}

impl Block {
    /// With no load but its weight.
    pub fn new(
        id: String,
        shape: Polyhedron,
        weight: f64,
        fixed: bool,
        held: [bool; SPACE],
    ) -> Self {
        let radius = shape.radius();
        let body = Body {
            centroid: shape.centroid,
            radius,
            gyration_squared: BRICK_GYRATION * radius * radius,
            weight,
            fixed,
            held,
            dead: Screw::ith(Dimension::Space.vertical_axis(), -weight),
            live: Screw::zeros(),
        };
        Self { id, shape, body }
    }
}

impl Solid {
    /// The model as limit analysis sees it.
    pub fn system(&self) -> System<'_, SPACE> {
        let joints = self
            .joints
            .iter()
            .map(|joint| joint as &dyn Interface<SPACE>);
        System {
            blocks: self.blocks.iter().map(|block| block.body.clone()).collect(),
            joints: joints.collect(),
            links: self.links.clone(),
        }
    }
}
