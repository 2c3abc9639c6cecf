//! The forces in a meshed wall at given displacements, and a positive definite stand-in for their slope.

use nalgebra::{SMatrix, SVector, Vector3};

use super::mesh::{Contact, Family, Mesh};
use crate::fem::ELEMENT_DOFS;
use crate::materials::joints::interface::driver::{differences, reach, work};
use crate::materials::joints::interface::{PointLaw, State};
use crate::materials::solids::elasticity::{Isotropic, Plane};
use crate::numerics::sparse::Cholesky;

/// In the stand-in, a joint keeps at least this share of the bed joints' stiffness, so that no unit floats.
const SOFTEST: f64 = 1e-3;
/// It also keeps this share of its last slope. Otherwise a stiff crack would open and shut from one iteration to the next.
const MEMORY: f64 = 0.3;
/// The jump over which a joint's slope is measured, in mm.
const PROBE: f64 = 1e-6;

pub(super) struct Forces<'a> {
    pub mesh: &'a Mesh,
    /// For each family of joints.
    laws: [&'a dyn PointLaw; 3],
    stiffnesses: Vec<SMatrix<f64, ELEMENT_DOFS, ELEMENT_DOFS>>,
    pub committed: Vec<State>,
    /// At the displacements last tried.
    trial: Vec<State>,
    pub load: Vec<f64>,
    /// Which of the beam's unknowns are imposed.
    pub held: [bool; 3],
    /// The work done on the joints so far.
    pub joint_work: f64,
    /// Each element draws its nodes towards `anchor` with this stiffness, as if they moved through a viscous fluid.
    pub drag: f64,
    pub anchor: Vec<f64>,
    pub factor: Cholesky,
    triangles: Vec<f64>,
    /// Each contact's two slopes in the last stand-in.
    slopes: Vec<[f64; 2]>,
}

impl<'a> Forces<'a> {
    /// `None` if memory runs out.
    pub fn new(
        mesh: &'a Mesh,
        laws: [&'a dyn PointLaw; 3],
        unit: Isotropic,
        thickness: f64,
    ) -> Option<Self> {
        let material = unit.stiffness(Plane::Stress) * thickness;
        let elements = mesh.elements.iter().map(|element| &element.unknowns[..]);
        let contacts = mesh
            .contacts
            .iter()
            .map(|contact| &mesh.unknowns[contact.terms.clone()]);
        let states = vec![State::default(); mesh.contacts.len()];
        Some(Self {
            mesh,
            laws,
            stiffnesses: mesh
                .shapes
                .iter()
                .map(|shape| shape.integrate(&material).0)
                .collect(),
            committed: states.clone(),
            trial: states,
            load: vec![0.0; mesh.size],
            held: [false; 3],
            joint_work: 0.0,
            drag: 0.0,
            anchor: Vec::new(),
            factor: Cholesky::new(mesh.size, elements.chain(contacts).chain([&[0, 1, 2][..]]))?,
            triangles: Vec::new(),
            slopes: vec![[0.0; 2]; mesh.contacts.len()],
        })
    }

    pub fn law(&self, contact: &Contact) -> &'a dyn PointLaw {
        self.laws[contact.family as usize]
    }

    /// That of the bed joint under one element.
    pub fn bed_stiffness(&self) -> f64 {
        let beds = self
            .mesh
            .contacts
            .iter()
            .filter(|contact| contact.family == Family::Bed);
        self.laws[0].stiffness()[0] * beds.map(|contact| contact.area).sum::<f64>()
            / self.mesh.elements.len() as f64
    }

    /// Adds the units' elastic forces.
    pub fn of_units(&self, unknowns: &[f64], forces: &mut [f64]) {
        for element in &self.mesh.elements {
            let (own, mut sum) = (
                element.unknowns.map(|at| unknowns[at as usize]),
                SVector::<f64, ELEMENT_DOFS>::zeros(),
            );
            let columns = self.stiffnesses[element.shape].data.0.iter().zip(own);
            columns.for_each(|(column, by)| {
                crate::numerics::vector::add_scaled(sum.as_mut_slice(), by, column)
            });
            element
                .unknowns
                .iter()
                .zip(&sum)
                .for_each(|(&at, force)| forces[at as usize] += force);
        }
    }

    /// Sets `residual` to the internal less the external forces, and moves the beam's reactions out of it.
    /// `None` if a law fails.
    pub fn evaluate(&mut self, unknowns: &[f64], residual: &mut [f64]) -> Option<[f64; 3]> {
        crate::numerics::vector::set_scaled(residual, -1.0, &self.load);
        self.of_units(unknowns, residual);
        if self.drag > 0.0 {
            for at in self
                .mesh
                .elements
                .iter()
                .flat_map(|element| element.unknowns)
                .map(|at| at as usize)
            {
                residual[at] += self.drag * (unknowns[at] - self.anchor[at]);
            }
        }
        for ((contact, from), state) in self
            .mesh
            .contacts
            .iter()
            .zip(&self.committed)
            .zip(&mut self.trial)
        {
            let terms = self.mesh.unknowns[contact.terms.clone()]
                .iter()
                .zip(&self.mesh.shares[contact.terms.clone()]);
            let mut jump = Vector3::zeros();
            for (&at, [opening, slip]) in terms.clone() {
                jump += unknowns[at as usize] * Vector3::new(*opening, *slip, 0.0);
            }
            *state = reach(self.laws[contact.family as usize], from, jump)?;
            for (&at, [opening, slip]) in terms {
                residual[at as usize] +=
                    contact.area * (opening * state.traction.x + slip * state.traction.y);
            }
        }
        Some([0, 1, 2].map(|at| {
            if self.held[at] {
                std::mem::take(&mut residual[at])
            } else {
                0.0
            }
        }))
    }

    /// Accepts the states last tried.
    pub fn commit(&mut self) {
        for ((contact, from), to) in self
            .mesh
            .contacts
            .iter()
            .zip(&mut self.committed)
            .zip(&self.trial)
        {
            self.joint_work += contact.area * work(from, to);
            *from = *to;
        }
    }

    /// Factorises the stand-in at the states last tried: each joint's own slopes, without their coupling.
    pub fn refresh(&mut self) -> Option<()> {
        self.triangles.clear();
        for stiffness in self
            .mesh
            .elements
            .iter()
            .map(|element| &self.stiffnesses[element.shape])
        {
            for (row, entries) in stiffness.data.0.iter().enumerate() {
                self.triangles.extend(&entries[..row]);
                self.triangles.push(entries[row] + self.drag);
            }
        }
        let (mesh, held, softest) = (
            self.mesh,
            self.held,
            self.laws[0].stiffness().map(|own| SOFTEST * own),
        );
        for (((contact, from), to), kept) in mesh
            .contacts
            .iter()
            .zip(&self.committed)
            .zip(&self.trial)
            .zip(&mut self.slopes)
        {
            let (law, onward) = (
                self.laws[contact.family as usize],
                (to.jump - from.jump).map(|change| PROBE.copysign(change)),
            );
            let slopes = differences(law, from, to, onward.xy().push(0.0));
            let own = [0, 1].map(|part| {
                let slope = slopes.map_or(f64::INFINITY, |slopes| slopes[(part, part)]);
                kept[part] = slope
                    .max(softest[part])
                    .max(MEMORY * kept[part])
                    .min(law.stiffness()[part]);
                contact.area * kept[part]
            });
            let share = |term: usize| match held.get(mesh.unknowns[term] as usize) {
                Some(true) => [0.0; 2],
                _ => mesh.shares[term],
            };
            for (row, left) in contact.terms.clone().map(|row| (row, share(row))) {
                let entry =
                    |right: [f64; 2]| own[0] * left[0] * right[0] + own[1] * left[1] * right[1];
                self.triangles
                    .extend((contact.terms.start..=row).map(share).map(entry));
            }
        }
        let [sway, lift, turn] = held.map(f64::from);
        self.triangles.extend([sway, 0.0, lift, 0.0, 0.0, turn]);
        self.factor.assemble(&self.triangles);
        self.factor.factorise().then_some(())
    }
}
