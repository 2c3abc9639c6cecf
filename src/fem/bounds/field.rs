//! A stress field, and the check that it is in equilibrium and admissible.
//!
//! The check does not use the programme that found the field. It recomputes:
//!
//! - div σ + b = 0, at points of each triangle, by finite differences;
//! - [σ] n + t = 0 across each seam, where [σ] is the jump and t the applied traction;
//! - virtual work on every unknown of the sheet's mechanisms, which covers the rigid bodies;
//! - the criterion at every control value, and the joint law on every joint.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::bernstein::{Degree, Powers, control_index, overlap};
use super::joint_law::ContactStress;
use super::kinematics::{Kinematics, Location};
use super::loading::Loading;
use super::sheet::{Seam, Sheet};
use super::stress::{AXES, Stress, tensor, unit_shear, unit_tension};
use crate::geometry::plane::Point;
use crate::numerics::vector::worst;

/// A field is accepted if its residuals are below this: far finer than any input is known.
const TOLERANCE: f64 = 1e-6;
/// The step of a finite difference, as a share of the triangle's least height.
const DIFFERENCE_STEP: f64 = 1e-4;

/// Relative residuals of a stress field, recomputed from the field alone.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "FieldCertificate")]
pub(crate) struct Residuals {
    pub equilibrium: f64,
    #[serde(rename = "yield")]
    pub yielding: f64,
}

impl Residuals {
    pub fn pass(&self) -> bool {
        self.equilibrium <= TOLERANCE && self.yielding <= TOLERANCE
    }

    /// The greater of each kind.
    pub fn worse(self, other: Self) -> Self {
        Self {
            equilibrium: self.equilibrium.max(other.equilibrium),
            yielding: self.yielding.max(other.yielding),
        }
    }
}

/// A stress field.
#[derive(Debug, Clone)]
pub(crate) struct Field {
    pub(super) degree: Degree,
    /// The control values of each triangle, which has none if it is rigid.
    pub(super) controls: Vec<Vec<Stress>>,
    /// The stresses on each seam that is a contact.
    pub(super) contacts: Vec<Option<ContactStress>>,
}

/// A control value on one side of a seam.
struct SideStress {
    stress: Stress,
    /// −1 on the inner side and 1 on the outer.
    sign: f64,
}

impl Field {
    /// `None` if the triangle is rigid.
    pub fn mean(&self, triangle: usize) -> Option<Stress> {
        weighted_mean(self.controls[triangle].iter().map(|&stress| (1.0, stress)))
    }

    /// The size of the greatest stress in a triangle.
    pub(super) fn greatest(&self, triangle: usize) -> f64 {
        let sizes = self.controls[triangle].iter().map(|stress| stress.norm());
        sizes.fold(0.0, f64::max)
    }

    /// For each site of a mechanism, the one stress that does the same work there as the field: the
    /// field's mean, weighted by the site's Bernstein weight.
    pub fn at_sites(&self, sheet: &Sheet, kinematics: &Kinematics) -> Vec<Stress> {
        let stress_at = |location: &Location| match *location {
            Location::Triangle { triangle, powers } => self.at_triangle_site(triangle, powers),
            Location::Seam { seam, step } => {
                self.at_seam_site(sheet, seam, kinematics.degree, step)
            }
        };
        let stresses = kinematics.locations.iter().map(stress_at);
        stresses.map(Option::unwrap_or_default).collect()
    }

    /// `site` names a control value of the triangle's strain rate.
    fn at_triangle_site(&self, triangle: usize, site: Powers) -> Option<Stress> {
        let weights = self.degree.powers().map(|powers| overlap(powers, site));
        weighted_mean(weights.zip(self.controls[triangle].iter().copied()))
    }

    /// At the control value of the jump that is `site_step` along the seam of this `index`.
    fn at_seam_site(
        &self,
        sheet: &Sheet,
        index: usize,
        velocity_degree: Degree,
        site_step: usize,
    ) -> Option<Stress> {
        let seam = &sheet.seams[index];
        if let Some(contact) = self.contacts[index] {
            let normal = seam.edge.normal();
            let direct = contact.normal[site_step] * unit_tension(normal);
            return Some(direct + contact.shear * unit_shear(normal));
        }

        // The traction is the same on both sides, so the first that has a stress will do.
        let site = velocity_degree.on_side(0, 1, site_step);
        weighted_mean(self.degree.steps().filter_map(|step| {
            let weight = overlap(self.degree.on_side(0, 1, step), site);
            Some((weight, self.beside(seam, step).next()?.stress))
        }))
    }

    /// The control value that is `step` along a seam, on each side that has one.
    fn beside(&self, seam: &Seam, step: usize) -> impl Iterator<Item = SideStress> {
        let controls = seam.edge.controls_at(self.degree, step);
        controls.filter_map(|control| {
            let stress = *self.controls[control.triangle].get(control_index(control.powers))?;
            Some(SideStress {
                stress,
                sign: control.sign,
            })
        })
    }

    /// Checks the field without the programme: point by point, and by virtual work. `forces` are
    /// the external powers for a unit of each unknown of `kinematics`: those of the `loading`, and
    /// of any mean stress.
    pub fn residuals(
        &self,
        sheet: &Sheet,
        kinematics: &Kinematics,
        loading: &Loading,
        forces: &[f64],
    ) -> Residuals {
        let mut unbalanced = self.unbalanced_work(sheet, kinematics, forces);
        unbalanced.extend(self.unbalanced_in_triangles(sheet, loading));
        unbalanced.extend(self.unbalanced_on_seams(sheet, loading));
        let equilibrium = unbalanced.into_iter().map(f64::abs).fold(0.0, worst);
        let yielding = self.excesses(sheet).into_iter().fold(0.0, worst);

        // Both are relative to the total load, or to 1 if that is larger.
        let scale = forces.iter().map(|force| force.abs()).sum::<f64>().max(1.0);
        Residuals {
            equilibrium: equilibrium / scale,
            yielding: yielding / scale,
        }
    }

    /// External less internal power, for a unit of each unknown of the mechanisms.
    fn unbalanced_work(&self, sheet: &Sheet, kinematics: &Kinematics, forces: &[f64]) -> Vec<f64> {
        let mut unbalanced = forces.to_vec();
        for (site, stress) in kinematics
            .sites
            .iter()
            .zip(self.at_sites(sheet, kinematics))
        {
            for (unknown, rate) in &site.rates {
                unbalanced[*unknown] -= rate.dot(&stress);
            }
        }
        unbalanced
    }

    /// ‖div σ + b‖ at each control point of each yielding triangle, times the triangle's area to
    /// make it a force.
    fn unbalanced_in_triangles(&self, sheet: &Sheet, loading: &Loading) -> Vec<f64> {
        let mut unbalanced = Vec::new();
        for (triangle, controls) in self.controls.iter().enumerate() {
            if controls.is_empty() {
                continue;
            }
            let area = sheet.mesh.area(triangle);
            let gradients = sheet.mesh.gradients(triangle);
            let step = DIFFERENCE_STEP / sheet.mesh.steepest_gradient(triangle);
            for powers in self.degree.powers() {
                let point = powers.map(|power| self.degree.position(power));
                let divergence = self.divergence(controls, &gradients, point, step);
                unbalanced.push((divergence + loading.body).norm() * area);
            }
        }
        unbalanced
    }

    /// div σ at a barycentric point, by central differences, which are exact for a quadratic.
    /// `gradients` are those of the barycentric coordinates, and `step` is a length along x or y.
    fn divergence(
        &self,
        controls: &[Stress],
        gradients: &[Point; 3],
        point: [f64; 3],
        step: f64,
    ) -> Point {
        let stress_beside = |axis: usize, offset: f64| -> Stress {
            let moved = [0, 1, 2].map(|corner| point[corner] + offset * gradients[corner][axis]);
            let terms = self.degree.weights(moved).zip(controls);
            terms.map(|(weight, control)| weight * control).sum()
        };
        let [along_x, along_y] = [0, 1]
            .map(|axis| (stress_beside(axis, step) - stress_beside(axis, -step)) / (2.0 * step));

        // (∂σxx/∂x + ∂σxy/∂y, ∂σxy/∂x + ∂σyy/∂y)
        along_x.xz() + along_y.zy()
    }

    /// Each component of `[σ] n + t` at each control value of each seam, times the seam's length to
    /// make it a force. A held seam is left out: the ground takes any traction, and a rigid body's
    /// equilibrium is checked by virtual work.
    fn unbalanced_on_seams(&self, sheet: &Sheet, loading: &Loading) -> Vec<f64> {
        let mut unbalanced = Vec::new();
        for seam in sheet.seams.iter().filter(|seam| !sheet.is_held(seam)) {
            let normal = seam.edge.normal();
            let [from, to] = loading.tractions_on(seam);
            for step in self.degree.steps() {
                let jump: Stress = self
                    .beside(seam, step)
                    .map(|side| side.stress * side.sign)
                    .sum();
                let applied = from.lerp(&to, self.degree.position(step));
                for axis in AXES {
                    let traction = tensor(axis, normal).dot(&jump) + applied.dot(&axis);
                    unbalanced.push(traction * seam.edge.length());
                }
            }
        }
        unbalanced
    }

    /// How far each of the field's stresses is outside its criterion.
    fn excesses(&self, sheet: &Sheet) -> Vec<f64> {
        let contacts = self.contacts.iter().flatten();
        let mut excesses: Vec<_> = contacts.map(|contact| sheet.law.excess(contact)).collect();

        for (triangle, controls) in self.controls.iter().enumerate() {
            if let Some(criterion) = &sheet.region(triangle).criterion {
                excesses.extend(controls.iter().map(|stress| criterion.excess(stress)));
            }
        }

        // Where a joint has a yielding side, the joint law limits that side's stress.
        for seam in sheet.seams.iter().filter(|seam| seam.joint) {
            let criterion = sheet.law.on_plane(seam.edge.normal());
            for step in self.degree.steps() {
                if let Some(side) = self.beside(seam, step).next() {
                    excesses.push(criterion.excess(&side.stress));
                }
            }
        }
        excesses
    }
}

/// The mean of stresses that each come with a weight, or `None` if there are none.
fn weighted_mean(mut terms: impl Iterator<Item = (f64, Stress)>) -> Option<Stress> {
    let (mut total_weight, first) = terms.next()?;
    let mut total = total_weight * first;
    for (weight, stress) in terms {
        total_weight += weight;
        total += weight * stress;
    }
    Some(total / total_weight)
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::fem::bounds::criterion::Criterion;
    use crate::fem::bounds::joint_law::JointLaw;
    use crate::fem::bounds::mesh::{Mesh, Topology};
    use crate::fem::bounds::sheet::Region;

    const DEGREE: Degree = Degree::QUADRATIC;

    /// A unit square on the ground, which crushes at a stress of 1.5.
    fn column() -> Sheet {
        let mut criterion = Criterion::default();
        criterion.add_uniaxial(0.1, 1.5);
        let region = Region {
            criterion: Some(Arc::new(criterion)),
            unit: None,
        };
        let law = JointLaw {
            friction: 1.0,
            cohesion: 0.0,
            tension: 0.0,
            compression: 1.0,
        };
        let mesh = Mesh::crossed(&[0.0, 1.0], &[0.0, 1.0], |_| Some(0));
        Sheet::new(mesh, vec![region], law, Topology::Bounded)
    }

    /// A column under its own weight has σyy = −weight × (1 − y).
    fn exact_field(sheet: &Sheet, weight: f64) -> Field {
        let controls_of = |triangle| {
            let corners = sheet.mesh.corners(triangle);
            let control = |powers: Powers| {
                let height: f64 = (0..3)
                    .map(|i| DEGREE.position(powers[i]) * corners[i].y)
                    .sum();
                Stress::y() * weight * (height - 1.0)
            };
            DEGREE.powers().map(control).collect()
        };
        Field {
            degree: DEGREE,
            controls: (0..sheet.mesh.triangles.len()).map(controls_of).collect(),
            contacts: vec![None; sheet.seams.len()],
        }
    }

    fn residuals_after(weight: f64, tamper: fn(&mut Field)) -> Residuals {
        let sheet = column();
        let mut field = exact_field(&sheet, weight);
        tamper(&mut field);

        let kinematics = Kinematics::new(&sheet, DEGREE);
        let loading = Loading {
            body: Point::new(0.0, -weight),
            ..Loading::default()
        };
        let forces = kinematics.forces(&sheet, &loading);
        field.residuals(&sheet, &kinematics, &loading, &forces)
    }

    #[test]
    fn a_tampered_field_fails_its_check() {
        let exact = residuals_after(1.0, |_| ());
        assert!(exact.pass());

        let too_heavy = residuals_after(2.0, |_| ());
        assert!(too_heavy.yielding > 0.1);

        let sheared = residuals_after(1.0, |field| field.controls[1][4].z += 1e-3);
        assert!(sheared.equilibrium > TOLERANCE);

        let not_a_number = residuals_after(1.0, |field| field.controls[2][0].x = f64::NAN);
        assert!(!not_a_number.pass());
    }
}
