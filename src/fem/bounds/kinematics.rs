//! The mechanisms of a sheet (Sloan & Kleeman 1995).
//!
//! Velocity is a polynomial in each triangle and may jump across any edge:
//!
//! ```text
//! in a triangle      ε̇ = Ė + sym ∇u
//! on a seam          ε̇ = sym([u] ⊗ n) per length, where [u] is outer less inner
//! in a rigid body    u = v + ω × r − Ė r, where r is the arm from its centre
//! ```
//!
//! Ė is the mean strain rate of a periodic sheet, and otherwise zero. The whole velocity is
//! u + Ė x, so that u is periodic.
//!
//! Dissipation is counted at *sites*: one for each control value of a triangle's strain rate or of
//! a seam's jump. It is convex in the strain rate, so that can only overestimate it, and the bound
//! stays strict.

use std::sync::Arc;

use super::bernstein::{Degree, Powers, control_index, raised};
use super::criterion::Criterion;
use super::loading::Loading;
use super::mesh::Topology;
use super::sheet::{BODY_FREEDOMS, Seam, Sheet, rigid_modes};
use super::stress::{AXES, STRESS_AXES, StrainRate, Stress, tensor, unit_shear, unit_tension};
use super::terms::accumulate;
use super::upper::Site;
use crate::geometry::plane::Point;

/// Where a site is.
#[derive(Debug, Clone, Copy)]
pub(super) enum Location {
    /// At a control value of a triangle's strain rate.
    Triangle { triangle: usize, powers: Powers },
    /// At a step along a seam. A contact has only its two ends.
    Seam { seam: usize, step: usize },
}

/// The unknowns are three for each rigid body, three for the mean strain rate of a periodic sheet,
/// and two for each control value of each yielding triangle.
pub(crate) struct Kinematics {
    pub sites: Vec<Site>,
    /// Where each site is.
    pub(super) locations: Vec<Location>,
    pub unknowns: usize,
    pub(super) degree: Degree,
    /// The first unknown of the mean strain rate.
    first_of_mean: Option<usize>,
    first_of_triangle: Vec<usize>,
}

impl Kinematics {
    pub fn new(sheet: &Sheet, degree: Degree) -> Self {
        // Number the unknowns.
        let mut unknowns = sheet.rigid_freedoms();
        let mut first_of_mean = None;
        if sheet.topology == Topology::Periodic {
            first_of_mean = Some(unknowns);
            unknowns += STRESS_AXES.len();
        }
        let mut first_of_triangle = Vec::new();
        for triangle in 0..sheet.mesh.triangles.len() {
            first_of_triangle.push(unknowns);
            if sheet.can_yield(triangle) {
                unknowns += AXES.len() * degree.control_count();
            }
        }

        // Energy is dissipated within triangles and along seams.
        let mut kinematics = Self {
            sites: Vec::new(),
            locations: Vec::new(),
            unknowns,
            degree,
            first_of_mean,
            first_of_triangle,
        };
        for triangle in 0..sheet.mesh.triangles.len() {
            kinematics.add_triangle_sites(sheet, triangle);
        }
        for seam in 0..sheet.seams.len() {
            kinematics.add_seam_sites(sheet, seam);
        }
        kinematics
    }

    /// One site for each control value of the strain rate, each with an equal share of the area.
    fn add_triangle_sites(&mut self, sheet: &Sheet, triangle: usize) {
        let Some(criterion) = &sheet.region(triangle).criterion else {
            return;
        };
        let strain_degree = self.degree.lowered();
        let area = sheet.mesh.area(triangle) / strain_degree.control_count() as f64;
        let gradients = sheet.mesh.gradients(triangle);

        for powers in strain_degree.powers() {
            // The mean strain rate Ė, and then sym ∇u. For a degree n, this control value of ∇u is
            // n Σ u(raised at corner c) ⊗ ∇L_c, where L are the barycentric coordinates.
            let mut rates: Vec<(usize, StrainRate)> = Vec::new();
            if let Some(first) = self.first_of_mean {
                rates.extend((first..).zip(STRESS_AXES.map(|unit| unit * area)));
            }
            for (control, gradient) in raised(powers).into_iter().zip(gradients) {
                let gradient = gradient * area * self.degree.order as f64;
                for (unknown, velocity) in self.control_velocity(sheet, triangle, control) {
                    rates.push((unknown, tensor(velocity, gradient)));
                }
            }

            self.sites.push(Site {
                rates,
                basis: STRESS_AXES.into(),
                criterion: criterion.clone(),
            });
            self.locations.push(Location::Triangle { triangle, powers });
        }
    }

    /// One site for each control value of the jump, each with an equal share of the length.
    fn add_seam_sites(&mut self, sheet: &Sheet, index: usize) {
        let seam = &sheet.seams[index];
        let Some(SeamStrength { criterion, basis }) = seam_strength(sheet, seam) else {
            return;
        };
        let normal = seam.edge.normal();
        // Between rigid bodies the jump is linear, whatever the degree elsewhere.
        let degree = if sheet.is_contact(seam) {
            Degree::LINEAR
        } else {
            self.degree
        };
        let length = seam.edge.length() / (degree.order + 1) as f64;

        for step in degree.steps() {
            // The two sides may share unknowns, as when a unit meets its own periodic copy.
            let mut rates = Vec::new();
            for side in seam.edge.controls_at(degree, step) {
                for (unknown, velocity) in self.control_velocity(sheet, side.triangle, side.powers)
                {
                    let rate = tensor(velocity, normal) * (side.sign * length);
                    accumulate(&mut rates, unknown, rate);
                }
            }

            self.sites.push(Site {
                rates,
                basis: basis.clone(),
                criterion: criterion.clone(),
            });
            self.locations.push(Location::Seam { seam: index, step });
        }
    }

    /// A control value of u, for a unit of each unknown that moves it.
    fn control_velocity(
        &self,
        sheet: &Sheet,
        triangle: usize,
        powers: Powers,
    ) -> Vec<(usize, Point)> {
        let Some(body) = sheet.rigid_body(triangle) else {
            let first = self.first_of_triangle[triangle] + AXES.len() * control_index(powers);
            return (first..).zip(AXES).collect();
        };

        // A rigid motion is linear, so its control value is its value at the control point.
        let corners = sheet.mesh.corners(triangle);
        let [a, b, c] = [0, 1, 2].map(|i| (corners[i] - body.centre) * powers[i] as f64);
        let arm = (a + b + c) / powers.iter().sum::<usize>() as f64;

        // The body does not stretch, so its u takes back what the mean strain rate gives.
        let rigid = (BODY_FREEDOMS * body.index..).zip(rigid_modes(arm));
        rigid.chain(self.mean_velocity(-arm)).collect()
    }

    /// Ė x at a point, for a unit of each component of the mean strain rate, if there is one.
    fn mean_velocity(&self, at: Point) -> impl Iterator<Item = (usize, Point)> + use<> {
        // The shear is an engineering strain, so half of it goes to each axis.
        let modes = [Point::new(at.x, 0.0), Point::new(0.0, at.y), at.yx() / 2.0];
        self.first_of_mean
            .into_iter()
            .flat_map(move |first| (first..).zip(modes))
    }

    /// The velocity of a corner, in the copy of a periodic sheet that is moved by `shift`.
    /// `velocities` holds the value of each unknown.
    pub(super) fn velocity(
        &self,
        sheet: &Sheet,
        triangle: usize,
        corner: usize,
        shift: Point,
        velocities: &[f64],
    ) -> Point {
        let position = sheet.mesh.corners(triangle)[corner] + shift;

        // At a corner, a polynomial equals its control value there.
        let powers = self.degree.on_side(corner, (corner + 1) % 3, 0);
        self.control_velocity(sheet, triangle, powers)
            .into_iter()
            .chain(self.mean_velocity(position))
            .map(|(unknown, mode)| mode * velocities[unknown])
            .sum()
    }

    /// The power of a loading for a unit of each unknown.
    pub fn forces(&self, sheet: &Sheet, loading: &Loading) -> Vec<f64> {
        let degree = self.degree;
        let mut forces = vec![0.0; self.unknowns];
        for load in &loading.on_bodies {
            for freedom in 0..BODY_FREEDOMS {
                forces[BODY_FREEDOMS * load.body + freedom] += load.wrench[freedom];
            }
        }

        let mut apply = |triangle, powers, force: Point| {
            for (unknown, velocity) in self.control_velocity(sheet, triangle, powers) {
                forces[unknown] += velocity.dot(&force);
            }
        };

        // Every control value takes an equal share of a uniform body force.
        let body_share = loading.body / degree.control_count() as f64;
        for triangle in 0..sheet.mesh.triangles.len() {
            for powers in degree.powers() {
                apply(triangle, powers, body_share * sheet.mesh.area(triangle));
            }
        }

        // Line loads lie on free edges, which have only an inner side.
        for seam in &sheet.seams {
            let [from, to] = loading.tractions_on(seam);
            let inner = seam.edge.inner;
            let [start, end] = inner.corners();
            for step in degree.steps() {
                let traction = from * degree.end_share(step, 0) + to * degree.end_share(step, 1);
                let powers = degree.on_side(start, end, step);
                apply(inner.triangle, powers, traction * seam.edge.length());
            }
        }
        forces
    }

    /// Shares a value at each site among the triangles. Each side of a seam takes half of its
    /// value.
    pub fn by_triangle(&self, sheet: &Sheet, values: impl IntoIterator<Item = f64>) -> Vec<f64> {
        let mut sums = vec![0.0; sheet.mesh.triangles.len()];
        for (location, value) in self.locations.iter().zip(values) {
            match *location {
                Location::Triangle { triangle, .. } => sums[triangle] += value,
                Location::Seam { seam, .. } => {
                    for side in sheet.seams[seam].edge.sides() {
                        sums[side.triangle] += value / 2.0;
                    }
                }
            }
        }
        sums
    }

    /// The size of the strain rate, integrated over each triangle and its share of its seams.
    pub fn strain_by_triangle(&self, sheet: &Sheet, velocities: &[f64]) -> Vec<f64> {
        let sizes = self.sites.iter().map(|site| site.rate(velocities).norm());
        self.by_triangle(sheet, sizes)
    }
}

/// What resists a jump across a seam.
struct SeamStrength {
    criterion: Arc<Criterion>,
    /// The stresses that can do work there.
    basis: Vec<Stress>,
}

/// `None` for a free edge, and within a rigid body.
fn seam_strength(sheet: &Sheet, seam: &Seam) -> Option<SeamStrength> {
    if seam.is_free() {
        return None;
    }
    let normal = seam.edge.normal();
    let of_tractions = |criterion| SeamStrength {
        criterion: Arc::new(criterion),
        basis: vec![unit_tension(normal), unit_shear(normal)],
    };
    if seam.joint {
        return Some(of_tractions(sheet.law.on_plane(normal)));
    }

    // Only the tractions do work on a jump. A polytope is reduced to them, which saves a variable
    // and most of its rows. A curved criterion keeps all three stresses.
    let material = sheet.region(seam.edge.inner.triangle).criterion.as_ref()?;
    Some(if material.is_polytope() {
        of_tractions(material.on_plane(normal))
    } else {
        SeamStrength {
            criterion: material.clone(),
            basis: STRESS_AXES.into(),
        }
    })
}
