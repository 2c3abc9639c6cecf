//! The internal forces of a meshed wall at given displacements.
//!
//! The units are linear, in plane stress. A contact of area A has the jump B u, for which its law
//! gives the traction t, with tension positive:
//!
//! ```text
//! internal forces = Σ K_element u + Σ A Bᵀ t(B u)
//! ```

use nalgebra::{SMatrix, SVector, Vector3};

use super::family::{ByFamily, Family};
use super::mesh::Mesh;
use super::wall::Wall;
use crate::fem::ELEMENT_DOFS;
use crate::materials::joints::interface::driver::{excess, reach, work};
use crate::materials::joints::interface::{PointLaw, State};
use crate::materials::solids::elasticity::Plane;
use crate::numerics::nonlinear::{Drag, Failure};
use crate::numerics::vector::{add_scaled, dot};

pub(super) struct Forces<'a> {
    pub mesh: &'a Mesh,
    pub laws: ByFamily<&'a dyn PointLaw>,
    /// One for each of the mesh's shapes.
    pub stiffnesses: Vec<SMatrix<f64, ELEMENT_DOFS, ELEMENT_DOFS>>,
    /// The state of each contact.
    pub committed: Vec<State>,
    /// The same at the displacements last tried.
    pub trial: Vec<State>,
    /// The work done on the joints, up to their committed states.
    pub joint_work: f64,
}

impl<'a> Forces<'a> {
    pub fn new(wall: &Wall<'a>, mesh: &'a Mesh) -> Self {
        let material = wall.unit.stiffness(Plane::Stress) * wall.layout.thickness;
        let stiffnesses = mesh.shapes.iter().map(|shape| {
            let (stiffness, _) = shape.integrate(&material);
            stiffness
        });
        let at_rest = vec![State::default(); mesh.contacts.len()];
        Self {
            mesh,
            laws: wall.laws,
            stiffnesses: stiffnesses.collect(),
            committed: at_rest.clone(),
            trial: at_rest,
            joint_work: 0.0,
        }
    }

    /// Adds the units' elastic forces.
    pub fn add_units(&self, unknowns: &[f64], forces: &mut [f64]) {
        for element in &self.mesh.elements {
            // Column by column, since that vectorises.
            let displacements = element.unknowns.map(|index| unknowns[index as usize]);
            let (columns, _) = self.stiffnesses[element.shape]
                .as_slice()
                .as_chunks::<ELEMENT_DOFS>();
            let mut nodal = SVector::<f64, ELEMENT_DOFS>::zeros();
            for (column, displacement) in columns.iter().zip(displacements) {
                add_scaled(nodal.as_mut_slice(), displacement, column);
            }

            for (&index, force) in element.unknowns.iter().zip(&nodal) {
                forces[index as usize] += force;
            }
        }
    }

    /// Adds a viscous drag on each node of each element, which steadies the wall through a snap.
    /// The beam feels none.
    pub fn add_drag(&self, unknowns: &[f64], drag: Drag, forces: &mut [f64]) {
        for element in &self.mesh.elements {
            for &index in &element.unknowns {
                forces[index as usize] += drag.force(unknowns, index as usize);
            }
        }
    }

    /// Adds the joints' forces, and keeps the states that give them as the trial.
    pub fn add_joints(&mut self, unknowns: &[f64], forces: &mut [f64]) -> Result<(), Failure> {
        let mesh = self.mesh;
        let states = self.committed.iter().zip(&mut self.trial);
        for (contact, (committed, trial)) in mesh.contacts.iter().zip(states) {
            let indices = &mesh.contact_unknowns[contact.terms.clone()];
            let shares = &mesh.jump_shares[contact.terms.clone()];

            let mut jump = Vector3::zeros();
            for (&index, share) in indices.iter().zip(shares) {
                jump += unknowns[index as usize] * Vector3::new(share.opening, share.slip, 0.0);
            }
            let law = self.laws.get(contact.family);
            *trial = reach(law, committed, jump).ok_or(Failure::Material)?;

            let normal = trial.traction.x;
            let shear = trial.traction.y;
            for (&index, share) in indices.iter().zip(shares) {
                forces[index as usize] +=
                    contact.area * (share.opening * normal + share.slip * shear);
            }
        }
        Ok(())
    }

    /// Accepts the states last tried.
    pub fn commit(&mut self) {
        let states = self.committed.iter_mut().zip(&self.trial);
        for (contact, (committed, trial)) in self.mesh.contacts.iter().zip(states) {
            self.joint_work += contact.area * work(committed, trial);
            *committed = *trial;
        }
    }

    /// The strain energy of the units.
    pub fn unit_energy(&self, unknowns: &[f64]) -> f64 {
        let mut forces = vec![0.0; unknowns.len()];
        self.add_units(unknowns, &mut forces);
        dot(&forces, unknowns) / 2.0
    }

    /// The furthest that any committed traction is outside its yield surface.
    pub fn largest_excess(&self) -> f64 {
        let contacts = self.mesh.contacts.iter().zip(&self.committed);
        let excesses =
            contacts.map(|(contact, state)| excess(self.laws.get(contact.family), state));
        excesses.fold(0.0, f64::max)
    }

    /// The normal stiffness of all the bed joints over the number of elements: about that of the
    /// joint under one element. It sets the scale of the drag.
    pub fn bed_stiffness(&self) -> f64 {
        let [normal_stiffness, _] = self.laws.bed.stiffness();
        let beds = self
            .mesh
            .contacts
            .iter()
            .filter(|contact| contact.family == Family::Bed);
        let area: f64 = beds.map(|contact| contact.area).sum();
        normal_stiffness * area / self.mesh.elements.len() as f64
    }
}
