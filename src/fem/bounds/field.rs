//! A stress field, and the check that it is in equilibrium and admissible.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::bernstein::Degree;
use super::criterion::{AXES, Stress, tensor, tractions};
use super::kinematics::{Kinematics, Point3};
use super::sheet::{Loading, Seam, Sheet};
use crate::numerics::vector::worst;

/// A field is accepted if its residuals are below this: far finer than any input is known.
const TOLERANCE: f64 = 1e-6;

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
    pub(super) contacts: Vec<Option<[f64; 3]>>,
}

fn weighted(terms: impl Iterator<Item = (f64, Stress)>) -> Option<Stress> {
    let sums = terms
        .map(|(weight, stress)| (weight, weight * stress))
        .reduce(|a, b| (a.0 + b.0, a.1 + b.1));
    sums.map(|(weight, stress)| stress / weight)
}

impl Field {
    /// `None` if the triangle is rigid.
    pub fn mean(&self, triangle: usize) -> Option<Stress> {
        weighted(self.controls[triangle].iter().map(|&stress| (1.0, stress)))
    }

    /// The stress that does the field's work at each site of a mechanism.
    pub fn at_sites(&self, sheet: &Sheet, kinematics: &Kinematics) -> Vec<Stress> {
        let stress = |place: &Point3| match *place {
            Point3::Triangle(triangle, site) => weighted(
                self.degree
                    .powers()
                    .map(|own| Degree::overlap(own, site))
                    .zip(self.controls[triangle].clone()),
            ),
            Point3::Seam(seam, site) => match self.contacts[seam] {
                Some(resultants) => {
                    let [direct, shear] = tractions(sheet.seams[seam].edge.normal());
                    Some(resultants[site] * direct + resultants[2] * shear)
                }
                None => weighted((0..=self.degree.0).filter_map(|step| {
                    let weight = Degree::overlap(
                        self.degree.between(0, 1, step),
                        kinematics.degree.between(0, 1, site),
                    );
                    Some((weight, self.beside(&sheet.seams[seam], step).next()?.0))
                })),
            },
        };
        kinematics
            .places
            .iter()
            .map(|place| stress(place).unwrap_or_default())
            .collect()
    }

    /// A control value along a seam on each side that has one, with −1 for the inner and 1 for the outer.
    fn beside(&self, Seam { edge, .. }: &Seam, step: usize) -> impl Iterator<Item = (Stress, f64)> {
        let controls = edge.controls(self.degree, step);
        controls.filter_map(|(triangle, powers, sign)| {
            Some((*self.controls[triangle].get(Degree::index(powers))?, sign))
        })
    }

    /// The size of the greatest stress in a triangle.
    pub(super) fn greatest(&self, triangle: usize) -> f64 {
        self.controls[triangle]
            .iter()
            .map(|stress| stress.norm())
            .fold(0.0, f64::max)
    }

    /// The force left over on a triangle, if that at each of several points acted all over it.
    fn unbalanced(
        &self,
        sheet: &Sheet,
        triangle: usize,
        loading: &Loading,
    ) -> impl Iterator<Item = f64> {
        let (slopes, area) = (sheet.mesh.gradients(triangle), sheet.mesh.area(triangle));
        // Central differences are exact for a quadratic.
        let step = 1e-4 / slopes.iter().map(|slope| slope.norm()).fold(0.0, f64::max);
        self.degree
            .powers()
            .filter(move |_| !self.controls[triangle].is_empty())
            .map(move |powers| {
                let [along_x, along_y] = [0, 1].map(|axis| {
                    let [ahead, behind] = [step, -step].map(|step| {
                        let at = [0, 1, 2].map(|i| {
                            powers[i] as f64 / self.degree.0 as f64 + step * slopes[i][axis]
                        });
                        self.degree
                            .weights(at)
                            .zip(&self.controls[triangle])
                            .map(|(weight, at)| weight * at)
                            .sum::<Stress>()
                    });
                    (ahead - behind) / (2.0 * step)
                });
                (along_x.xz() + along_y.zy() + loading.body).norm() * area
            })
    }

    /// Checks the field without the programme: point by point, and by virtual work against `forces`,
    /// which are those of the `loading` and of any mean stress.
    pub fn residuals(
        &self,
        sheet: &Sheet,
        kinematics: &Kinematics,
        loading: &Loading,
        forces: &[f64],
    ) -> Residuals {
        let (mut left_over, stresses) = (forces.to_vec(), self.at_sites(sheet, kinematics));
        for (site, stress) in kinematics.sites.iter().zip(&stresses) {
            site.rates
                .iter()
                .for_each(|(unknown, rate)| left_over[*unknown] -= rate.dot(stress));
        }
        let mut excesses: Vec<_> = self
            .contacts
            .iter()
            .flatten()
            .map(|&forces| sheet.law.excess(forces))
            .collect();
        for (triangle, controls) in self.controls.iter().enumerate() {
            let criterion = sheet.region(triangle).criterion.iter();
            excesses.extend(
                criterion
                    .flat_map(|criterion| controls.iter().map(|stress| criterion.excess(stress))),
            );
            left_over.extend(self.unbalanced(sheet, triangle, loading));
        }
        for (seam, step) in sheet
            .seams
            .iter()
            .flat_map(|seam| (0..=self.degree.0).map(move |step| (seam, step)))
        {
            let (normal, [from, to]) = (seam.edge.normal(), loading.on(seam));
            let sides: Vec<_> = self.beside(seam, step).collect();
            excesses.extend(
                sides
                    .first()
                    .filter(|_| seam.joint)
                    .map(|side| sheet.law.on_plane(normal).excess(&side.0)),
            );
            if sides.len() == seam.edge.at(0).count() && !seam.grounded {
                let jump: Stress = sides.iter().map(|(stress, sign)| stress * *sign).sum();
                let applied = from.lerp(&to, step as f64 / self.degree.0 as f64);
                left_over.extend(AXES.map(|axis| {
                    (tensor(axis, normal).dot(&jump) + applied.dot(&axis)) * seam.edge.length()
                }));
            }
        }
        let scale = forces.iter().map(|force| force.abs()).sum::<f64>().max(1.0);
        let equilibrium = left_over.into_iter().map(f64::abs).fold(0.0, worst) / scale;
        Residuals {
            equilibrium,
            yielding: excesses.into_iter().fold(0.0, worst) / scale,
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::fem::bounds::{Criterion, JointLaw, Mesh, Region};
    use crate::geometry::plane::Point;

    #[test]
    fn a_tampered_field_fails_its_check() {
        let mut criterion = Criterion::default();
        criterion.add_uniaxial(0.1, 1.5);
        let law = JointLaw {
            friction: 1.0,
            cohesion: 0.0,
            tension: 0.0,
            compression: 1.0,
        };
        let mesh = Mesh::crossed(&[vec![0.0, 1.0], vec![0.0, 1.0]], |_| Some(0));
        let sheet = Sheet::new(
            mesh,
            vec![Region {
                criterion: Some(Arc::new(criterion)),
                unit: None,
            }],
            law,
            false,
        );
        let (degree, kinematics) = (Degree(2), Kinematics::new(&sheet, Degree(2), false));
        // A column under its own weight has σyy = −weight × (1 − y).
        let column = |weight: f64, tamper: fn(&mut Field)| {
            let controls = |triangle| {
                let corners = sheet.mesh.corners(triangle);
                let height = move |powers: [usize; 3]| {
                    (0..3)
                        .map(|i| powers[i] as f64 * corners[i].y / 2.0)
                        .sum::<f64>()
                };
                degree
                    .powers()
                    .map(|powers| Stress::y() * weight * (height(powers) - 1.0))
                    .collect()
            };
            let mut field = Field {
                degree,
                controls: (0..4).map(controls).collect(),
                contacts: vec![None; 8],
            };
            tamper(&mut field);
            let loading = Loading {
                body: Point::new(0.0, -weight),
                ..Loading::default()
            };
            field.residuals(
                &sheet,
                &kinematics,
                &loading,
                &kinematics.forces(&sheet, &loading),
            )
        };
        assert!(column(1.0, |_| ()).pass());
        assert!(column(2.0, |_| ()).yielding > 0.1);
        assert!(column(1.0, |field| field.controls[1][4].z += 1e-3).equilibrium > TOLERANCE);
        assert!(!column(1.0, |field| field.controls[2][0].x = f64::NAN).pass());
    }
}
