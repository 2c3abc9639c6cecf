//! Checks a state of a wall from its displacements and its joints' tractions, using none of the
//! solver's element matrices, its load vector or its table of the joints' nodes.
//!
//! Each node must balance its elements' stresses, its weight and the tractions beside it. So must
//! the beam, under the forces that are reported, and the whole wall on its base. Each joint's jump
//! must be that of its two faces.
//!
//! The joints together must make no energy. Single points do make some under the published laws
//! whose damaged stiffness depends on the pressure, so that is measured and reported, and does not
//! end the curve.

mod joint_point;
mod statics;

use joint_point::JointPoint;
use statics::{Resultants, weight};

use super::mesh::{CONTACTS_PER_SEAM, Mesh};
use super::record::Station;
use super::wall::Wall;
use crate::base::certificate::Certificate;
use crate::materials::joints::interface::State;
use crate::materials::joints::interface::driver::excess;
use crate::materials::ledger::Account;
use crate::numerics::vector::{largest, worst};

/// The out-of-balance force that counts as none, as a share of the largest force so far. It is
/// loose, since the secant iteration converges slowly while cracks open and shut.
pub(super) const EQUILIBRIUM_TOLERANCE: f64 = 1e-3;
/// An excess is divided by the largest traction, but by no less than this, in MPa.
const MIN_TRACTION: f64 = 1e-2;
/// A misfit is divided by the largest movement, but by no less than this, in mm.
const MIN_MOVEMENT: f64 = 1e-4;

pub(super) struct Audit<'a> {
    wall: &'a Wall<'a>,
    mesh: &'a Mesh,
    /// In the order of the mesh's contacts.
    points: Vec<JointPoint>,
    /// All the joints together.
    joints: Account,
    largest_force: f64,
    largest_work: f64,
}

/// Whether a state may be shown. Equilibrium has its own tolerance, and the rest the usual one.
pub(super) fn passes(certificate: &Certificate) -> bool {
    let is_balanced = certificate
        .equilibrium
        .is_some_and(|residual| residual <= EQUILIBRIUM_TOLERANCE);
    let the_rest = Certificate {
        equilibrium: None,
        ..*certificate
    };
    is_balanced && the_rest.passed().is_some()
}

impl<'a> Audit<'a> {
    pub fn new(wall: &'a Wall<'a>, mesh: &'a Mesh) -> Self {
        let mut points = Vec::new();
        for seam in &mesh.seams {
            for index in 0..CONTACTS_PER_SEAM {
                points.push(JointPoint::new(mesh, seam, index, wall.layout.thickness));
            }
        }
        Self {
            wall,
            mesh,
            points,
            joints: Account::default(),
            largest_force: f64::MIN_POSITIVE,
            largest_work: f64::MIN_POSITIVE,
        }
    }

    /// Enters the joints' next states in their accounts of energy. It must be given every committed
    /// state, and not only those of the stations, which are the points of the curve.
    pub fn enter_work(&mut self, states: &[State]) {
        let mut work = 0.0;
        let mut stored = 0.0;
        for (point, state) in self.points.iter_mut().zip(states) {
            let force = point.area * state.traction;
            let energy = point.area * self.wall.laws.get(point.family).stored(state);
            work += point.ledger.enter(force, state.jump, energy);
            stored += energy;
        }
        self.joints.enter(work, stored);

        let work_since_rest = self.points.iter().map(|point| point.ledger.work()).sum();
        self.largest_work = self.largest_work.max(work_since_rest);
    }

    /// The sum of the energy that single points have made, whatever the others dissipate.
    pub fn created_at_points(&self) -> f64 {
        self.points.iter().map(|point| point.ledger.created()).sum()
    }

    /// The residuals of the state last entered, which `station` reports.
    pub fn check(&mut self, unknowns: &[f64], states: &[State], station: &Station) -> Certificate {
        let weights = self.mesh.parts.iter().map(|part| weight(self.wall, part));
        let dead_load = self.wall.precompression + weights.sum::<f64>();
        self.largest_force = self.largest_force.max(dead_load).max(station.force.abs());

        Certificate {
            equilibrium: Some(self.imbalance(unknowns, states, station) / self.largest_force),
            strength: Some(self.relative_excess(states)),
            compatibility: Some(self.relative_misfit(unknowns, states)),
            dissipation: Some(self.joints.created() / self.largest_work),
            ..Certificate::default()
        }
    }

    /// The largest force that is left over anywhere.
    fn imbalance(&self, unknowns: &[f64], states: &[State], station: &Station) -> f64 {
        let mut resultants = Resultants::new(self.wall, self.mesh, station);
        for part in &self.mesh.parts {
            resultants.add_part(part, unknowns);
        }
        for (point, state) in self.points.iter().zip(states) {
            resultants.add_joint(point, state.traction);
        }
        resultants.imbalance()
    }

    /// The furthest that a traction is outside its yield surface, over the largest traction.
    fn relative_excess(&self, states: &[State]) -> f64 {
        let joints = self.points.iter().zip(states);
        let excesses = joints.map(|(point, state)| excess(self.wall.laws.get(point.family), state));
        let tractions = states.iter().map(|state| state.traction.amax());
        excesses.fold(0.0, worst) / tractions.fold(MIN_TRACTION, f64::max)
    }

    /// The furthest that a joint's jump is from that of its faces, over the largest movement.
    fn relative_misfit(&self, unknowns: &[f64], states: &[State]) -> f64 {
        let misfits = self.points.iter().zip(states).map(|(point, state)| {
            let gap = point.gap(unknowns, self.wall.layout.length);
            (gap - point.in_wall_axes(state.jump)).norm()
        });
        misfits.fold(0.0, worst) / largest(unknowns).max(MIN_MOVEMENT)
    }
}

#[cfg(test)]
mod tests {
    use nalgebra::Vector3;

    use super::*;
    use crate::analyses::mesoscale::in_plane::family::ByFamily;
    use crate::analyses::mesoscale::in_plane::layout::{Layout, Span};
    use crate::analyses::mesoscale::in_plane::mesh::{BEAM_UNKNOWNS, LIFT};
    use crate::analyses::mesoscale::in_plane::options::Top;
    use crate::analyses::mesoscale::in_plane::part::ELEMENT_NODES;
    use crate::materials::joints::interface::{KINDS, PointLaw};
    use crate::materials::solids::elasticity::Isotropic;

    /// One weightless unit, 100 mm each way, under 1 MPa.
    fn one_unit(law: &dyn PointLaw) -> Wall<'_> {
        Wall {
            layout: Layout {
                courses: vec![vec![Span {
                    from: 0.0,
                    to: 100.0,
                }]],
                course_height: 100.0,
                unit_length: 200.0,
                length: 100.0,
                thickness: 100.0,
                units_crack: false,
                refinement: 1,
            },
            laws: ByFamily {
                bed: law,
                head: law,
                unit: law,
            },
            unit: Isotropic {
                young: 1000.0,
                poisson: 0.0,
            },
            unit_weight: 0.0,
            precompression: 1e4,
            top: Top::Free,
        }
    }

    /// The check of that unit and its two joints, pressed evenly, after a change to that state.
    fn checked(corrupt: impl Fn(&mut [f64], &mut [State], &mut Station)) -> Certificate {
        let law = (KINDS[0].build)(&KINDS[0].preset("eindhoven-low").unwrap()).unwrap();
        let wall = one_unit(&*law);
        let mesh = Mesh::new(&wall.layout);

        // Each joint closes by the stress over its stiffness, and the unit shortens by 0.1 mm.
        let closure = 1.0 / 82.0;
        let shortening = 0.1;
        let mut unknowns = vec![0.0; mesh.unknown_count];
        unknowns[LIFT] = -2.0 * closure - shortening;
        for node in 0..ELEMENT_NODES {
            let row = node / 3;
            let upward = mesh.parts[0].node(node % 3, row) + 1;
            unknowns[upward] = -closure - shortening / 2.0 * row as f64;
        }

        let pressed = State {
            jump: -closure * Vector3::x(),
            traction: -Vector3::x(),
            ..State::default()
        };
        let mut states = [pressed; 2 * CONTACTS_PER_SEAM];
        let mut station = Station {
            displacement: 0.0,
            force: 0.0,
            vertical_force: 1e4,
        };
        corrupt(&mut unknowns, &mut states, &mut station);

        let mut audit = Audit::new(&wall, &mesh);
        audit.enter_work(&states);
        audit.check(&unknowns, &states, &station)
    }

    #[test]
    fn a_corrupted_state_fails() {
        assert!(checked(|_, _, _| ()).passed().is_some());

        let middle_node = BEAM_UNKNOWNS + 2 * (ELEMENT_NODES / 2);
        let moved = checked(|unknowns, _, _| unknowns[middle_node] += 1e-3);
        assert!(moved.equilibrium > Some(EQUILIBRIUM_TOLERANCE));

        let misreported = checked(|_, _, station| station.force = 100.0);
        assert!(misreported.equilibrium > Some(EQUILIBRIUM_TOLERANCE));

        let too_strong = checked(|_, states, _| states[1].traction.y = 2.0);
        assert!(too_strong.strength > Some(0.1));

        let misfit = checked(|_, states, _| states[1].jump.y = 0.01);
        assert!(misfit.compatibility > Some(0.01));

        let makes_energy = checked(|_, states, _| states[1].plastic.x = 1.0);
        assert!(makes_energy.dissipation > Some(0.1));

        let failures = [moved, misreported, too_strong, misfit, makes_energy];
        assert!(!failures.iter().any(passes));
    }
}
