//! Checks a state of a wall from its displacements and its joints' tractions, using none of the solver's element
//! matrices, its load vector or its table of the joints' nodes.
//!
//! Each node must balance its elements' stresses, its weight and the tractions beside it. So must the beam, under the
//! forces that are reported, and the whole wall on its base. Each joint's jump must be that of its two faces.
//!
//! The joints together must make no energy. Single points do make some under the published laws whose damaged
//! stiffness depends on the pressure, so that is measured and reported, and does not end the curve.

use nalgebra::Vector3;

use super::mesh::{Family, Mesh, Part, Seam, Side};
use super::record::Station;
use super::shear::{TOLERANCE, Top, Wall};
use crate::base::certificate::Certificate;
use crate::fem::{Rectangle, nodal_forces};
use crate::geometry::plane::Point;
use crate::materials::joints::interface::State;
use crate::materials::joints::interface::driver::excess;
use crate::materials::ledger::{Account, Ledger};
use crate::materials::solids::elasticity::Plane;
use crate::numerics::vector::worst;

/// Simpson's rule: the weights of a stretch's ends and its middle.
const SIMPSON: [f64; 3] = [1.0 / 6.0, 4.0 / 6.0, 1.0 / 6.0];
/// Nothing is judged against less than this traction, in MPa, or this movement, in mm.
const LEAST_TRACTION: f64 = 1e-2;
const LEAST_MOVEMENT: f64 = 1e-4;

pub(super) struct Audit<'a> {
    wall: &'a Wall<'a>,
    mesh: &'a Mesh,
    /// Three for each seam.
    points: Vec<JointPoint>,
    joints: Account,
    largest_force: f64,
    largest_work: f64,
}

/// A point at which a joint is integrated.
struct JointPoint {
    family: Family,
    area: f64,
    at: Point,
    sides: [Side; 2],
    /// For each side that is a part, the first unknown of each node that moves the point, with its share.
    nodes: [Vec<(usize, f64)>; 2],
    ledger: Ledger<3>,
}

/// The forces left over on each node, on the beam, and on the wall as a whole.
struct Leftovers {
    nodes: Vec<f64>,
    /// With its moment about its middle.
    beam: Vector3<f64>,
    wall: Point,
}

/// Whether a state may be shown. Equilibrium is only sought to `TOLERANCE`, and the rest must pass as usual.
pub(super) fn passes(found: &Certificate) -> bool {
    let balanced = found
        .equilibrium
        .is_some_and(|residual| residual <= TOLERANCE);
    balanced
        && Certificate {
            equilibrium: None,
            ..*found
        }
        .passed()
        .is_some()
}

fn element_shape(part: &Part) -> Rectangle {
    let size = part.corners[1] - part.corners[0];
    Rectangle {
        width: size.x / part.elements[0] as f64,
        height: size.y / part.elements[1] as f64,
    }
}

/// The three lines of nodes around a point of a part, along one axis, each with Lagrange's weight.
fn lines(part: &Part, at: Point, axis: usize) -> [(usize, f64); 3] {
    let last = 2 * part.elements[axis];
    let [low, high] = part.corners.map(|corner| corner[axis]);
    let place = (at[axis] - low) / (high - low) * last as f64;
    let first = (2 * (place / 2.0) as usize).min(last - 2);

    let lines = [first, first + 1, first + 2];
    lines.map(|line| {
        let others = lines.iter().filter(|&&other| other != line);
        (
            line,
            others
                .map(|&other| (place - other as f64) / (line as f64 - other as f64))
                .product(),
        )
    })
}

impl JointPoint {
    fn new(mesh: &Mesh, seam: &Seam, index: usize, thickness: f64) -> Self {
        let [start, end] = seam.ends;
        let at = start + (end - start) * (index as f64 / 2.0);
        let nodes = seam.sides.map(|side| {
            let Side::Part(part) = side else {
                return Vec::new();
            };
            let part = &mesh.parts[part];
            let row_of = |(row, up): (usize, f64)| {
                lines(part, at, 0).map(|(column, along)| (part.node(column, row), along * up))
            };
            lines(part, at, 1)
                .into_iter()
                .flat_map(row_of)
                .filter(|(_, share)| *share != 0.0)
                .collect()
        });
        let area = SIMPSON[index] * (end - start).norm() * thickness;
        Self {
            family: seam.family,
            area,
            at,
            sides: seam.sides,
            nodes,
            ledger: Ledger::default(),
        }
    }

    /// A jump or a traction along x and y. A bed joint opens along y and slips along x, and the others the reverse.
    fn in_wall_axes(&self, own: Vector3<f64>) -> Point {
        if self.family == Family::Bed {
            own.yx()
        } else {
            own.xy()
        }
    }
}

impl<'a> Audit<'a> {
    pub fn new(wall: &'a Wall<'a>, mesh: &'a Mesh) -> Self {
        let points =
            |seam| [0, 1, 2].map(|index| JointPoint::new(mesh, seam, index, wall.layout.thickness));
        let points = mesh.seams.iter().flat_map(points).collect();
        Self {
            wall,
            mesh,
            points,
            joints: Account::default(),
            largest_force: f64::MIN_POSITIVE,
            largest_work: f64::MIN_POSITIVE,
        }
    }

    /// Enters the joints' next states in their accounts of energy. It must see those between stations too.
    pub fn follow(&mut self, states: &[State]) {
        let mut work = 0.0;
        let mut stored = 0.0;
        for (point, state) in self.points.iter_mut().zip(states) {
            let own = point.area * self.wall.laws[point.family as usize].stored(state);
            work += point
                .ledger
                .enter(point.area * state.traction, state.jump, own);
            stored += own;
        }
        self.joints.enter(work, stored);
        self.largest_work = self
            .largest_work
            .max(self.points.iter().map(|point| point.ledger.work()).sum());
    }

    /// The sum of the energy that single points have made, whatever the others dissipate.
    pub fn created_at_points(&self) -> f64 {
        self.points.iter().map(|point| point.ledger.created()).sum()
    }

    /// The residuals of the state last followed, which `station` reports.
    pub fn check(&mut self, unknowns: &[f64], states: &[State], station: &Station) -> Certificate {
        let leftovers = self.leftovers(unknowns, states, station);
        let dead_load = self.wall.precompression
            + self
                .mesh
                .parts
                .iter()
                .map(|part| self.weight(part))
                .sum::<f64>();
        self.largest_force = self.largest_force.max(dead_load).max(station.force.abs());

        // A beam that is held level takes whatever moment it must.
        let moment = if self.wall.top == Top::Free {
            leftovers.beam.z
        } else {
            0.0
        };
        let on_beam = [
            leftovers.beam.x,
            leftovers.beam.y,
            2.0 * moment / self.wall.layout.length,
        ];
        let forces = leftovers
            .nodes
            .iter()
            .chain(&on_beam)
            .chain(&leftovers.wall);
        let imbalance = forces.map(|force| force.abs()).fold(0.0, worst);

        let joints = || self.points.iter().zip(states);
        let outside =
            joints().map(|(point, state)| excess(self.wall.laws[point.family as usize], state));
        let largest_traction = states
            .iter()
            .map(|state| state.traction.amax())
            .fold(LEAST_TRACTION, f64::max);
        let misfit = joints().map(|(point, state)| {
            (self.gap(point, unknowns) - point.in_wall_axes(state.jump)).norm()
        });
        let largest_movement = crate::numerics::vector::largest(unknowns).max(LEAST_MOVEMENT);

        Certificate {
            equilibrium: Some(imbalance / self.largest_force),
            strength: Some(outside.fold(0.0, worst) / largest_traction),
            compatibility: Some(misfit.fold(0.0, worst) / largest_movement),
            dissipation: Some(self.joints.created() / self.largest_work),
            ..Certificate::default()
        }
    }

    fn weight(&self, part: &Part) -> f64 {
        (part.corners[1] - part.corners[0]).product()
            * self.wall.layout.thickness
            * self.wall.unit_weight
    }

    /// The displacement of a joint's second face less that of its first.
    fn gap(&self, point: &JointPoint, unknowns: &[f64]) -> Point {
        let half_length = self.wall.layout.length / 2.0;
        let of_node =
            |&(node, share): &(usize, f64)| share * Point::new(unknowns[node], unknowns[node + 1]);
        let [first, second] = [0, 1].map(|face| match point.sides[face] {
            Side::Ground => Point::zeros(),
            Side::Beam => Point::new(
                unknowns[0],
                unknowns[1] + unknowns[2] * (point.at.x - half_length) / half_length,
            ),
            Side::Part(_) => point.nodes[face].iter().map(of_node).sum(),
        });
        second - first
    }

    fn leftovers(&self, unknowns: &[f64], states: &[State], station: &Station) -> Leftovers {
        let applied = Point::new(station.force, -station.vertical_force);
        let mut sums = Leftovers {
            nodes: vec![0.0; unknowns.len()],
            beam: applied.push(0.0),
            wall: applied,
        };

        for part in &self.mesh.parts {
            self.add_part(part, unknowns, &mut sums);
            sums.wall.y -= self.weight(part);
        }

        // A joint in tension pulls its first face forwards, and its second back.
        for (point, state) in self.points.iter().zip(states) {
            let pull = point.area * point.in_wall_axes(state.traction);
            for (face, force) in [pull, -pull].into_iter().enumerate() {
                let arm = point.at.x - self.wall.layout.length / 2.0;
                match point.sides[face] {
                    Side::Ground => sums.wall -= force,
                    Side::Beam => sums.beam += force.push(arm * force.y),
                    Side::Part(_) => point.nodes[face]
                        .iter()
                        .for_each(|&(node, share)| sums.add(node, share * force)),
                }
            }
        }
        sums
    }

    /// Adds the weight and the stresses of each of a part's elements to its nodes.
    fn add_part(&self, part: &Part, unknowns: &[f64], sums: &mut Leftovers) {
        let material = self.wall.unit.stiffness(Plane::Stress) * self.wall.layout.thickness;
        let [columns, rows] = part.elements;
        let weight = self.weight(part) / (columns * rows) as f64;

        for element in 0..columns * rows {
            let node = |local: usize| {
                part.node(
                    2 * (element % columns) + local % 3,
                    2 * (element / columns) + local / 3,
                )
            };
            let displacements = std::array::from_fn(|local| {
                Point::new(unknowns[node(local)], unknowns[node(local) + 1])
            });
            for (local, held_by) in nodal_forces(element_shape(part), &material, &displacements)
                .into_iter()
                .enumerate()
            {
                let own_weight = weight * SIMPSON[local % 3] * SIMPSON[local / 3];
                sums.add(node(local), -held_by - own_weight * Point::y());
            }
        }
    }
}

impl Leftovers {
    fn add(&mut self, node: usize, force: Point) {
        self.nodes[node] += force.x;
        self.nodes[node + 1] += force.y;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analyses::mesoscale::in_plane::Layout;
    use crate::materials::joints::interface::KINDS;
    use crate::materials::solids::elasticity::Isotropic;

    /// One weightless unit, 100 mm each way, under 1 MPa. It and its two joints are pressed evenly.
    fn checked(corrupt: impl Fn(&mut [f64], &mut [State], &mut Station)) -> Certificate {
        let law = (KINDS[0].build)(&KINDS[0].preset("eindhoven-low").unwrap()).unwrap();
        let layout = Layout {
            courses: vec![vec![[0.0, 100.0]]],
            course_height: 100.0,
            unit_length: 200.0,
            length: 100.0,
            thickness: 100.0,
            cracks: false,
            refinement: 1,
        };
        let unit = Isotropic {
            young: 1000.0,
            poisson: 0.0,
        };
        let wall = Wall {
            layout,
            laws: [&*law; 3],
            unit,
            unit_weight: 0.0,
            precompression: 1e4,
            top: Top::Free,
        };
        let mesh = Mesh::new(&wall.layout);

        let closure = 1.0 / 82.0;
        let mut unknowns = vec![0.0; mesh.size];
        unknowns[1] = -2.0 * closure - 0.1;
        for node in 0..9 {
            unknowns[mesh.parts[0].node(node % 3, node / 3) + 1] =
                -closure - 0.05 * (node / 3) as f64;
        }
        let mut states = [State {
            jump: -closure * Vector3::x(),
            traction: -Vector3::x(),
            ..State::default()
        }; 6];
        let mut station = Station {
            displacement: 0.0,
            force: 0.0,
            vertical_force: 1e4,
        };
        corrupt(&mut unknowns, &mut states, &mut station);

        let mut audit = Audit::new(&wall, &mesh);
        audit.follow(&states);
        audit.check(&unknowns, &states, &station)
    }

    #[test]
    fn a_corrupted_state_fails() {
        assert!(checked(|_, _, _| ()).passed().is_some());

        let middle_node = 11;
        let failures = [
            checked(|unknowns, _, _| unknowns[middle_node] += 1e-3),
            checked(|_, _, station| station.force = 100.0),
            checked(|_, states, _| states[1].traction.y = 2.0),
            checked(|_, states, _| states[1].jump.y = 0.01),
            checked(|_, states, _| states[1].plastic.x = 1.0),
        ];
        let [moved, misreported, too_strong, misfit, creative] = failures;
        assert!(moved.equilibrium > Some(TOLERANCE) && misreported.equilibrium > Some(TOLERANCE));
        assert!(
            too_strong.strength > Some(0.1)
                && misfit.compatibility > Some(0.01)
                && creative.dissipation > Some(0.1)
        );
        assert!(!failures.iter().any(passes));
    }
}
