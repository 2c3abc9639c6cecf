//! Sums the forces on each node, on the beam, and on the wall as a whole.

use nalgebra::Vector3;

use super::joint_point::{Face, JointPoint};
use crate::analyses::mesoscale::in_plane::mesh::{Mesh, SIMPSON};
use crate::analyses::mesoscale::in_plane::options::Top;
use crate::analyses::mesoscale::in_plane::part::Part;
use crate::analyses::mesoscale::in_plane::record::Station;
use crate::analyses::mesoscale::in_plane::wall::Wall;
use crate::fem::nodal_forces;
use crate::geometry::plane::Point;
use crate::materials::solids::elasticity::Plane;
use crate::numerics::vector::worst;

/// The sums of the forces so far. In equilibrium they all come to nothing.
pub(super) struct Resultants<'a> {
    wall: &'a Wall<'a>,
    /// One for each unknown.
    on_nodes: Vec<f64>,
    on_beam: Point,
    /// About the beam's middle.
    moment_on_beam: f64,
    on_wall: Point,
}

pub(super) fn weight(wall: &Wall, part: &Part) -> f64 {
    let area = (part.high - part.low).product();
    area * wall.layout.thickness * wall.unit_weight
}

impl<'a> Resultants<'a> {
    /// Starts with the forces that a station reports.
    pub fn new(wall: &'a Wall<'a>, mesh: &Mesh, station: &Station) -> Self {
        let applied = Point::new(station.force, -station.vertical_force);
        Self {
            wall,
            on_nodes: vec![0.0; mesh.unknown_count],
            on_beam: applied,
            moment_on_beam: 0.0,
            on_wall: applied,
        }
    }

    /// Adds the weight and the stresses of each of a part's elements.
    pub fn add_part(&mut self, part: &Part, unknowns: &[f64]) {
        // The thickness is taken into the material, so that the nodal forces are for the whole
        // wall.
        let material = self.wall.unit.stiffness(Plane::Stress) * self.wall.layout.thickness;
        let part_weight = weight(self.wall, part);
        let element_weight = part_weight / (part.columns * part.rows) as f64;
        self.on_wall.y -= part_weight;

        for row in 0..part.rows {
            for column in 0..part.columns {
                let nodes = std::array::from_fn(|local| {
                    part.node(2 * column + local % 3, 2 * row + local / 3)
                });
                let displacements =
                    nodes.map(|node| Point::new(unknowns[node], unknowns[node + 1]));
                let holding = nodal_forces(part.element_shape(), &material, &displacements);

                // The element pushes back on each node with the force that holds it deformed. Its
                // weight is shared by the integrals of its shape functions, which are Simpson's
                // weights.
                for (local, node) in nodes.into_iter().enumerate() {
                    let node_weight = element_weight * SIMPSON[local % 3] * SIMPSON[local / 3];
                    self.add_to_node(node, -holding[local] - node_weight * Point::y());
                }
            }
        }
    }

    /// A joint in tension pulls its first face up or to the right, and its second face the other
    /// way.
    pub fn add_joint(&mut self, point: &JointPoint, traction: Vector3<f64>) {
        let pull = point.area * point.in_wall_axes(traction);
        for (face, force) in point.faces.iter().zip([pull, -pull]) {
            match face {
                // The wall feels the opposite of the force on the ground.
                Face::Ground => self.on_wall -= force,
                Face::Beam => {
                    let arm = point.at.x - self.wall.layout.length / 2.0;
                    self.on_beam += force;
                    self.moment_on_beam += arm * force.y;
                }
                Face::Nodes(nodes) => {
                    for node in nodes {
                        self.add_to_node(node.node, node.share * force);
                    }
                }
            }
        }
    }

    /// The largest force that is left over. The beam's moment counts as a force at its end.
    pub fn imbalance(&self) -> f64 {
        // A beam that is held level takes whatever moment it must.
        let at_beam_end = match self.wall.top {
            Top::Free => 2.0 * self.moment_on_beam / self.wall.layout.length,
            Top::Level | Top::Locked => 0.0,
        };
        let forces = self
            .on_nodes
            .iter()
            .chain(&self.on_beam)
            .chain(&self.on_wall);
        forces
            .map(|force| force.abs())
            .fold(at_beam_end.abs(), worst)
    }

    fn add_to_node(&mut self, node: usize, force: Point) {
        self.on_nodes[node] += force.x;
        self.on_nodes[node + 1] += force.y;
    }
}
