//! The mechanisms of a sheet (Sloan & Kleeman 1995).
//!
//! Velocity is a polynomial in each triangle and may jump across any edge. A jump j on an edge with
//! normal n is a strain rate sym(j ⊗ n) per length. Power is convex in the strain rate, so counting
//! it at the control values can only overestimate it, and the bound stays strict.

use std::sync::Arc;

use nalgebra::Vector3;

use super::bernstein::Degree;
use super::criterion::{AXES, Stress, tensor, tractions};
use super::sheet::{Loading, Seam, Sheet};
use super::upper::Site;
use crate::geometry::plane::{Point, left};

#[derive(Debug, Clone, Copy)]
pub(crate) enum Point3 {
    /// A triangle, and the powers of a control value of its strain rate.
    Triangle(usize, [usize; 3]),
    /// A seam, and the step along it. A contact has only its two ends.
    Seam(usize, usize),
}

/// The unknowns are three for each rigid body, three for the mean strain rate of a periodic sheet,
/// and two for each control value of each yielding triangle.
pub(crate) struct Kinematics {
    pub sites: Vec<Site>,
    pub places: Vec<Point3>,
    pub unknowns: usize,
    /// The first unknown of the mean strain rate.
    pub mean: Option<usize>,
    pub(super) degree: Degree,
    firsts: Vec<usize>,
}

/// The velocity at a point for a unit of each component of strain rate.
fn stretched(at: Point) -> [Point; 3] {
    [Point::new(at.x, 0.0), Point::new(0.0, at.y), at.yx() / 2.0]
}

impl Kinematics {
    pub fn new(sheet: &Sheet, degree: Degree, periodic: bool) -> Self {
        let mean = periodic.then_some(3 * sheet.bodies);
        let mut unknowns = 3 * (sheet.bodies + usize::from(periodic));
        let first = |triangle| {
            let next = unknowns
                + 2 * degree.powers().count()
                    * usize::from(sheet.region(triangle).criterion.is_some());
            std::mem::replace(&mut unknowns, next)
        };
        let firsts = (0..sheet.mesh.triangles.len()).map(first).collect();
        let mut kinematics = Self {
            sites: Vec::new(),
            places: Vec::new(),
            unknowns,
            mean,
            degree,
            firsts,
        };
        (0..sheet.mesh.triangles.len())
            .for_each(|triangle| kinematics.add_triangle(sheet, triangle));
        (0..sheet.seams.len()).for_each(|seam| kinematics.add_seam(sheet, seam));
        kinematics
    }

    fn add_triangle(&mut self, sheet: &Sheet, triangle: usize) {
        let Some(criterion) = sheet.region(triangle).criterion.clone() else {
            return;
        };
        let (lower, basis) = (
            Degree(self.degree.0 - 1),
            vec![Stress::x(), Stress::y(), Stress::z()],
        );
        let area = sheet.mesh.area(triangle) / lower.powers().count() as f64;
        for site in lower.powers() {
            let mean = self.mean.iter().flat_map(|&first| (first..).zip(&basis));
            let mut rates: Vec<_> = mean.map(|(at, unit)| (at, unit * area)).collect();
            for (powers, slope) in Degree::around(site)
                .into_iter()
                .zip(sheet.mesh.gradients(triangle))
            {
                let slope = slope * area * self.degree.0 as f64;
                rates.extend(
                    self.shape(sheet, triangle, powers)
                        .iter()
                        .map(|&(at, along)| (at, tensor(along, slope))),
                );
            }
            self.sites.push(Site {
                rates,
                basis: basis.clone(),
                criterion: criterion.clone(),
            });
            self.places.push(Point3::Triangle(triangle, site));
        }
    }

    fn add_seam(&mut self, sheet: &Sheet, index: usize) {
        let Seam {
            edge,
            grounded,
            joint,
        } = sheet.seams[index];
        let normal = edge.normal();
        let (criterion, basis) = match &sheet.region(edge.inner.triangle).criterion {
            _ if edge.outer.is_none() && !grounded => return,
            Some(material) if material.vertices.is_empty() && !joint => (
                material.clone(),
                vec![Stress::x(), Stress::y(), Stress::z()],
            ),
            Some(material) if !joint => (
                Arc::new(material.on_plane(normal)),
                tractions(normal).into(),
            ),
            None if !joint => return,
            _ => (
                Arc::new(sheet.law.on_plane(normal)),
                tractions(normal).into(),
            ),
        };
        let degree = if sheet.is_contact(&sheet.seams[index]) {
            Degree(1)
        } else {
            self.degree
        };
        for step in 0..=degree.0 {
            let mut rates: Vec<(usize, Vector3<f64>)> = Vec::new();
            for (triangle, powers, sign) in edge.controls(degree, step) {
                for (unknown, along) in self.shape(sheet, triangle, powers) {
                    let rate =
                        tensor(along, normal) * (sign * edge.length() / (degree.0 + 1) as f64);
                    match rates.iter_mut().find(|known| known.0 == unknown) {
                        Some(known) => known.1 += rate,
                        None => rates.push((unknown, rate)),
                    }
                }
            }
            self.sites.push(Site {
                rates,
                basis: basis.clone(),
                criterion: criterion.clone(),
            });
            self.places.push(Point3::Seam(index, step));
        }
    }

    /// A control value of the velocity for a unit of each unknown, less that of the mean strain rate.
    fn shape(&self, sheet: &Sheet, triangle: usize, powers: [usize; 3]) -> Vec<(usize, Point)> {
        let arms = (0..3).filter_map(|corner| {
            sheet
                .rigid(triangle, corner)
                .map(|(body, arm)| (body, arm * powers[corner] as f64))
        });
        let Some((body, arm)) = arms.reduce(|a, b| (a.0, a.1 + b.1)) else {
            return (self.firsts[triangle] + 2 * Degree::index(powers)..)
                .zip(AXES)
                .collect();
        };
        let arm = arm / powers.iter().sum::<usize>() as f64;
        let undone = self
            .mean
            .into_iter()
            .flat_map(|first| (first..).zip(stretched(-arm)));
        (3 * body..)
            .zip([AXES[0], AXES[1], left(arm)])
            .chain(undone)
            .collect()
    }

    /// The velocity of a corner, in the copy of a periodic sheet that is moved by `shift`.
    pub fn velocity(
        &self,
        sheet: &Sheet,
        triangle: usize,
        corner: usize,
        shift: Point,
        unknowns: &[f64],
    ) -> Point {
        let at = sheet.mesh.corners(triangle)[corner] + shift;
        let mean = self
            .mean
            .into_iter()
            .flat_map(|first| (first..).zip(stretched(at)));
        self.shape(
            sheet,
            triangle,
            self.degree.between(corner, (corner + 1) % 3, 0),
        )
        .into_iter()
        .chain(mean)
        .map(|(unknown, along)| along * unknowns[unknown])
        .sum()
    }

    /// The power of a loading for a unit of each unknown.
    pub fn forces(&self, sheet: &Sheet, loading: &Loading) -> Vec<f64> {
        let mut forces = vec![0.0; self.unknowns];
        for (body, wrench) in &loading.wrenches {
            (0..3).for_each(|component| forces[3 * body + component] += wrench[component]);
        }
        let mut push = |triangle, powers, force: Point| {
            self.shape(sheet, triangle, powers)
                .into_iter()
                .for_each(|(at, along)| forces[at] += along.dot(&force));
        };
        let (degree, body) = (
            self.degree,
            loading.body / self.degree.powers().count() as f64,
        );
        for triangle in 0..sheet.mesh.triangles.len() {
            degree
                .powers()
                .for_each(|powers| push(triangle, powers, body * sheet.mesh.area(triangle)));
        }
        for (seam, step) in sheet
            .seams
            .iter()
            .flat_map(|seam| (0..=degree.0).map(move |step| (seam, step)))
        {
            let [from, to] = loading.on(seam);
            let force =
                (from * degree.share(step, 0) + to * degree.share(step, 1)) * seam.edge.length();
            seam.edge
                .controls(degree, step)
                .take(1)
                .for_each(|(triangle, powers, _)| push(triangle, powers, force));
        }
        forces
    }

    /// Shares a value at each site among the triangles.
    pub fn by_triangle(&self, sheet: &Sheet, values: impl IntoIterator<Item = f64>) -> Vec<f64> {
        let mut sums = vec![0.0; sheet.mesh.triangles.len()];
        for (place, value) in self.places.iter().zip(values) {
            match *place {
                Point3::Triangle(triangle, _) => sums[triangle] += value,
                Point3::Seam(seam, _) => sheet.seams[seam]
                    .edge
                    .at(0)
                    .for_each(|side| sums[side.0] += value / 2.0),
            }
        }
        sums
    }
}
