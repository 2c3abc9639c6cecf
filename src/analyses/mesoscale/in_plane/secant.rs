//! A positive definite stand-in for the tangent of a meshed wall.
//!
//! The units have their true stiffness. Each contact has the slopes of its normal and its shear
//! traction, without their coupling, and kept positive. Newton's method would settle on unstable
//! states too. Iterating on this matrix falls from them to the next stable one, as a wall does.

use nalgebra::Vector3;

use super::forces::Forces;
use super::mesh::{BEAM_UNKNOWNS, Contact, JumpShare, LIFT, Mesh, SWAY, TURN};
use crate::materials::joints::interface::driver::differences;
use crate::materials::joints::interface::{PointLaw, State};
use crate::numerics::sparse::Cholesky;

/// A joint keeps at least this share of the bed joints' stiffness, so that no unit floats.
const MIN_STIFFNESS: f64 = 1e-3;
/// It also keeps at least this share of its slope in the last matrix. Otherwise a stiff crack would
/// open and shut from one iteration to the next.
const MEMORY: f64 = 0.3;
/// The jump over which a joint's slope is measured, in mm.
const PROBE: f64 = 1e-6;

pub(super) struct Secant {
    matrix: Cholesky,
    /// The lower triangle of each element, each contact and the beam, as the matrix takes them.
    triangles: Vec<f64>,
    /// Those of each contact in the last matrix.
    slopes: Vec<Slopes>,
}

/// A contact's stiffnesses, per unit of area.
#[derive(Clone, Copy, Default)]
struct Slopes {
    normal: f64,
    shear: f64,
}

impl Secant {
    /// `None` if memory runs out.
    pub fn new(mesh: &Mesh) -> Option<Self> {
        let elements = mesh.elements.iter().map(|element| &element.unknowns[..]);
        let contacts = mesh
            .contacts
            .iter()
            .map(|contact| &mesh.contact_unknowns[contact.terms.clone()]);
        let beam = [SWAY, LIFT, TURN].map(|index| index as u32);
        let blocks = elements.chain(contacts).chain([&beam[..]]);
        Some(Self {
            matrix: Cholesky::new(mesh.unknown_count, blocks)?,
            triangles: Vec::new(),
            slopes: vec![Slopes::default(); mesh.contacts.len()],
        })
    }

    /// The matrix at the states last tried, under a drag of some stiffness. Each of the beam's
    /// unknowns that is `held` gets the row of an identity, so that no correction moves it.
    pub fn assemble(
        &mut self,
        forces: &Forces,
        held: [bool; BEAM_UNKNOWNS],
        drag: f64,
    ) -> &mut Cholesky {
        self.triangles.clear();
        self.push_elements(forces, drag);

        let least = Slopes::elastic(forces.laws.bed).scaled(MIN_STIFFNESS);
        for (index, contact) in forces.mesh.contacts.iter().enumerate() {
            let law = forces.laws.get(contact.family);
            let measured = Slopes::measured(law, &forces.committed[index], &forces.trial[index]);
            let remembered = self.slopes[index].scaled(MEMORY);
            let slopes = measured
                .max(least)
                .max(remembered)
                .min(Slopes::elastic(law));

            self.slopes[index] = slopes;
            self.push_contact(forces.mesh, contact, slopes.scaled(contact.area), held);
        }

        // The lower triangle of the beam's own block: 1 on the diagonal where it is held, else 0.
        let [sway, lift, turn] = held.map(f64::from);
        self.triangles.extend([sway, 0.0, lift, 0.0, 0.0, turn]);
        self.matrix.assemble(&self.triangles);
        &mut self.matrix
    }

    fn push_elements(&mut self, forces: &Forces, drag: f64) {
        for element in &forces.mesh.elements {
            // The stiffness is symmetric, so its columns serve as its rows.
            let stiffness = &forces.stiffnesses[element.shape];
            let rows = stiffness.as_slice().chunks_exact(element.unknowns.len());
            for (row, entries) in rows.enumerate() {
                self.triangles.extend(&entries[..row]);
                self.triangles.push(entries[row] + drag);
            }
        }
    }

    /// Adds the lower triangle of Bᵀ k B, where B gives the contact's jump from the unknowns and k
    /// is the stiffness of its whole area.
    fn push_contact(
        &mut self,
        mesh: &Mesh,
        contact: &Contact,
        stiffness: Slopes,
        held: [bool; BEAM_UNKNOWNS],
    ) {
        // A held unknown of the beam gets no terms. The nodes' unknowns lie beyond the end of
        // `held`.
        let share = |term: usize| match held.get(mesh.contact_unknowns[term] as usize) {
            Some(true) => JumpShare::default(),
            _ => mesh.jump_shares[term],
        };
        for row in contact.terms.clone() {
            let left = share(row);
            let entry = |right: JumpShare| {
                stiffness.normal * left.opening * right.opening
                    + stiffness.shear * left.slip * right.slip
            };
            self.triangles
                .extend((contact.terms.start..=row).map(share).map(entry));
        }
    }
}

impl Slopes {
    fn elastic(law: &dyn PointLaw) -> Self {
        let [normal, shear] = law.stiffness();
        Self { normal, shear }
    }

    /// By differences at `trial`, onward the way that the contact is moving. A law that fails there
    /// is taken as elastic.
    fn measured(law: &dyn PointLaw, committed: &State, trial: &State) -> Self {
        let movement = trial.jump - committed.jump;
        let onward = Vector3::new(PROBE.copysign(movement.x), PROBE.copysign(movement.y), 0.0);
        match differences(law, committed, trial, onward) {
            Some(tangent) => Self {
                normal: tangent[(0, 0)],
                shear: tangent[(1, 1)],
            },
            None => Self::elastic(law),
        }
    }

    fn scaled(self, factor: f64) -> Self {
        Self {
            normal: factor * self.normal,
            shear: factor * self.shear,
        }
    }

    fn max(self, other: Self) -> Self {
        Self {
            normal: self.normal.max(other.normal),
            shear: self.shear.max(other.shear),
        }
    }

    fn min(self, other: Self) -> Self {
        Self {
            normal: self.normal.min(other.normal),
            shear: self.shear.min(other.shear),
        }
    }
}
