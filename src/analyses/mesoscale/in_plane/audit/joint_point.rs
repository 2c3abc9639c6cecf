//! The points of the joints, found afresh from the seams' ends.

use nalgebra::Vector3;

use crate::analyses::mesoscale::in_plane::family::Family;
use crate::analyses::mesoscale::in_plane::layout::Span;
use crate::analyses::mesoscale::in_plane::mesh::{LIFT, Mesh, SIMPSON, SWAY, Seam, Side, TURN};
use crate::analyses::mesoscale::in_plane::part::{NodeShare, Part};
use crate::geometry::plane::Point;
use crate::materials::ledger::Ledger;

/// A point at which a joint is integrated.
pub(super) struct JointPoint {
    pub family: Family,
    pub area: f64,
    pub at: Point,
    /// That below or to the left, and that above or to the right.
    pub faces: [Face; 2],
    pub ledger: Ledger<3>,
}

/// What one face of a joint's point belongs to.
pub(super) enum Face {
    Ground,
    Beam,
    /// A part, with the nodes that move the point.
    Nodes(Vec<NodeShare>),
}

/// A column or a row of nodes, with Lagrange's weight for it at some point.
#[derive(Clone, Copy)]
struct NodeLine {
    index: usize,
    weight: f64,
}

impl JointPoint {
    /// The start, the middle or the end of a seam, for an `index` of 0, 1 or 2.
    pub fn new(mesh: &Mesh, seam: &Seam, index: usize, thickness: f64) -> Self {
        let [start, end] = seam.ends;
        let at = start + (end - start) * (index as f64 / 2.0);
        let faces = seam.sides.map(|side| match side {
            Side::Ground => Face::Ground,
            Side::Beam => Face::Beam,
            Side::Part(part) => Face::Nodes(nodes_around(&mesh.parts[part], at)),
        });
        Self {
            family: seam.family,
            area: SIMPSON[index] * (end - start).norm() * thickness,
            at,
            faces,
            ledger: Ledger::default(),
        }
    }

    /// A jump or a traction along x and y. A bed joint opens along y and slips along x, and the
    /// others the reverse.
    pub fn in_wall_axes(&self, in_joint_axes: Vector3<f64>) -> Point {
        match self.family {
            Family::Bed => in_joint_axes.yx(),
            Family::Head | Family::Unit => in_joint_axes.xy(),
        }
    }

    /// The displacement of its second face less that of its first.
    pub fn gap(&self, unknowns: &[f64], wall_length: f64) -> Point {
        let half_length = wall_length / 2.0;
        let displacement = |face: &Face| match face {
            Face::Ground => Point::zeros(),
            Face::Beam => {
                let lift_by_turning = unknowns[TURN] * (self.at.x - half_length) / half_length;
                Point::new(unknowns[SWAY], unknowns[LIFT] + lift_by_turning)
            }
            Face::Nodes(nodes) => nodes.iter().map(|node| node.displacement(unknowns)).sum(),
        };
        let [first, second] = &self.faces;
        displacement(second) - displacement(first)
    }
}

/// The nodes that move a point of a part.
fn nodes_around(part: &Part, at: Point) -> Vec<NodeShare> {
    let mut nodes = Vec::new();
    for row in lines_around(at.y, part.y_span(), part.rows) {
        for column in lines_around(at.x, part.x_span(), part.columns) {
            let share = column.weight * row.weight;
            if share != 0.0 {
                let node = part.node(column.index, row.index);
                nodes.push(NodeShare { node, share });
            }
        }
    }
    nodes
}

/// The three lines of nodes around a coordinate, in a span of so many elements. The weights come
/// from Lagrange's product formula, and not from the solver's shape functions.
fn lines_around(coordinate: f64, span: Span, elements: usize) -> [NodeLine; 3] {
    // An element has three lines of nodes and shares the outer two. `place` counts in spacings of
    // those lines, and a point on the far edge belongs to the last element.
    let last_line = 2 * elements;
    let place = (coordinate - span.from) / span.length() * last_line as f64;
    let first_line = (2 * (place / 2.0) as usize).min(last_line - 2);

    let lines = [first_line, first_line + 1, first_line + 2];
    lines.map(|index| {
        let others = lines.iter().filter(|&&other| other != index);
        let factors = others.map(|&other| (place - other as f64) / (index as f64 - other as f64));
        NodeLine {
            index,
            weight: factors.product(),
        }
    })
}
