//! The lower bound: a stress field in equilibrium that nowhere breaks the criterion (Sloan 1988).
//!
//! Stress is a polynomial in each triangle and may jump across an edge, so long as the traction does
//! not. Criteria are convex, so one that holds for the control values holds everywhere, and the
//! bound is strict.
//! A rigid body has no stress field, only its three equations of equilibrium.

use nalgebra::Vector3;

use super::bernstein::Degree;
use super::criterion::{AXES, Stress, tensor};
use super::field::Field;
use super::sheet::{Loading, Seam, Sheet};
use crate::geometry::plane::{Point, left};
use crate::numerics::conic::Programme;

/// A linear function of a programme's variables.
pub(crate) type Terms = Vec<(usize, f64)>;

/// The programme's constraints. Its first rows are the equilibrium of the rigid bodies.
pub(crate) struct Statics {
    pub programme: Programme,
    /// The integral of the stress over the sheet.
    pub integral: [Terms; 3],
    degree: Degree,
    /// The first variable of each control value of each triangle, which has none if it is rigid.
    controls: Vec<Vec<usize>>,
    /// Likewise for each seam that is a contact.
    contacts: Vec<Option<usize>>,
}

/// Terms + dead + λ·live = 0.
#[derive(Clone, Default)]
struct Equation {
    terms: Terms,
    loads: [f64; 2],
}

fn merged(mut terms: Terms) -> Terms {
    terms.sort_by_key(|term| term.0);
    terms
        .chunk_by(|a, b| a.0 == b.0)
        .map(|same| (same[0].0, same.iter().map(|term| term.1).sum()))
        .collect()
}

fn measured(first: usize, measure: Vector3<f64>) -> impl Iterator<Item = (usize, f64)> {
    (0..3)
        .map(move |component| (first + component, measure[component]))
        .filter(|term| term.1 != 0.0)
}

impl Statics {
    /// With dead and live `loads`, variable 0 is the multiplier and costs −1.
    pub fn new(sheet: &Sheet, degree: Degree, loads: Option<&[Loading; 2]>) -> Self {
        let mut programme = Programme::default();
        let multiplier = loads.map(|_| programme.variable(-1.0));
        let unloaded = Default::default();
        let loads = loads.unwrap_or(&unloaded);
        let basis = [Stress::x(), Stress::y(), Stress::z()];
        let admit = |triangle| match &sheet.region(triangle).criterion {
            Some(criterion) => degree
                .powers()
                .map(|_| criterion.admit(&mut programme, &basis))
                .collect(),
            None => Vec::new(),
        };
        let controls = (0..sheet.mesh.triangles.len()).map(admit).collect();
        let contacts = sheet.seams.iter().map(|seam| {
            sheet
                .is_contact(seam)
                .then(|| sheet.law.admit(&mut programme))
        });
        let mut statics = Self {
            contacts: contacts.collect(),
            programme,
            integral: Default::default(),
            degree,
            controls,
        };

        let mut equations = vec![Equation::default(); 3 * sheet.bodies];
        for (case, &(body, wrench)) in
            (0..2).flat_map(|case| loads[case].wrenches.iter().map(move |load| (case, load)))
        {
            (0..3).for_each(|row| equations[3 * body + row].loads[case] += wrench[row]);
        }
        (0..sheet.mesh.triangles.len())
            .for_each(|triangle| statics.add_triangle(sheet, triangle, loads, &mut equations));
        (0..sheet.seams.len())
            .for_each(|seam| statics.add_seam(sheet, seam, loads, &mut equations));
        for Equation {
            terms,
            loads: [dead, live],
        } in equations
        {
            let live = multiplier
                .filter(|_| live != 0.0)
                .map(|multiplier| (multiplier, live));
            statics
                .programme
                .equalities
                .push(merged(terms).into_iter().chain(live), -dead);
        }
        Self {
            integral: statics.integral.map(merged),
            ..statics
        }
    }

    fn add_triangle(
        &mut self,
        sheet: &Sheet,
        triangle: usize,
        loads: &[Loading; 2],
        equations: &mut Vec<Equation>,
    ) {
        let (area, controls) = (sheet.mesh.area(triangle), &self.controls[triangle]);
        if controls.is_empty() {
            for (body, arm) in (0..3).filter_map(|corner| sheet.rigid(triangle, corner)) {
                push_body(
                    equations,
                    body,
                    arm,
                    &[],
                    loads.each_ref().map(|load| load.body * area / 3.0),
                );
            }
            return;
        }
        // The divergence is a polynomial of one degree less, each of whose control values must balance the load.
        let slopes = sheet.mesh.gradients(triangle);
        let size = slopes
            .iter()
            .map(|slope| slope.norm())
            .fold(0.0, f64::max)
            .recip();
        for (powers, axis) in Degree(self.degree.0 - 1)
            .powers()
            .flat_map(|powers| AXES.map(|axis| (powers, axis)))
        {
            let towards = |(powers, slope)| {
                measured(controls[Degree::index(powers)], tensor(axis, slope) * size)
            };
            let terms = Degree::around(powers)
                .into_iter()
                .zip(slopes)
                .flat_map(towards)
                .collect();
            let loads = loads
                .each_ref()
                .map(|load| load.body.dot(&axis) * size / self.degree.0 as f64);
            equations.push(Equation { terms, loads });
        }
        for (component, integral) in self.integral.iter_mut().enumerate() {
            integral.extend(
                controls
                    .iter()
                    .map(|first| (first + component, area / controls.len() as f64)),
            );
        }
    }

    fn add_seam(
        &mut self,
        sheet: &Sheet,
        index: usize,
        loads: &[Loading; 2],
        equations: &mut Vec<Equation>,
    ) {
        let (seam @ Seam { edge, .. }, degree) = (&sheet.seams[index], self.degree);
        let (normal, length, applied) = (
            edge.normal(),
            edge.length(),
            loads.each_ref().map(|load| load.on(seam)),
        );
        let sides = |step| {
            let control = |(triangle, powers, sign): (usize, _, f64)| {
                Some((*self.controls[triangle].get(Degree::index(powers))?, sign))
            };
            edge.controls(degree, step)
                .filter_map(control)
                .collect::<Vec<_>>()
        };
        let stresses: Vec<_> = (0..=degree.0).map(sides).collect();
        for end in 0..2 {
            // On a rigid body, any traction does the same work as two forces at the ends.
            let mut forces: Vec<(usize, Point)> = Vec::new();
            if let Some(first) = self.contacts[index] {
                forces.extend([
                    (first + end, normal * length / 2.0),
                    (first + 2, left(normal) * length / 2.0),
                ]);
            }
            for (step, &(first, _)) in stresses
                .iter()
                .enumerate()
                .filter_map(|(step, at)| Some((step, at.first()?)))
            {
                let tractions = [
                    Point::new(normal.x, 0.0),
                    Point::new(0.0, normal.y),
                    normal.yx(),
                ];
                forces
                    .extend((first..).zip(
                        tractions.map(|traction| traction * length * degree.share(step, end)),
                    ));
            }
            for ((body, arm), sign) in edge
                .at(end)
                .filter_map(|(t, corner, sign)| Some((sheet.rigid(t, corner)?, sign)))
            {
                let forces: Vec<_> = forces
                    .iter()
                    .map(|&(variable, force)| (variable, -sign * force))
                    .collect();
                let lumped = applied.map(|ends| (2.0 * ends[end] + ends[1 - end]) * length / 6.0);
                push_body(equations, body, arm, &forces, lumped);
                for (variable, force) in forces {
                    let moment = tensor(force, arm).component_mul(&Vector3::new(1.0, 1.0, 0.5));
                    (0..3).for_each(|component| {
                        self.integral[component].push((variable, moment[component]))
                    });
                }
            }
        }
        let held = seam.grounded
            || edge
                .at(0)
                .any(|(triangle, ..)| self.controls[triangle].is_empty());
        for (step, sides) in stresses.iter().enumerate() {
            if let Some(&(first, _)) = sides.first().filter(|_| seam.joint) {
                for plane in sheet.law.on_plane(normal).planes {
                    self.programme
                        .at_most(measured(first, plane.normal), plane.limit);
                }
            }
            for axis in AXES.into_iter().filter(|_| !held) {
                let terms = sides
                    .iter()
                    .flat_map(|&(first, sign)| measured(first, sign * tensor(axis, normal)));
                let loads = applied.map(|ends| {
                    ends[0]
                        .lerp(&ends[1], step as f64 / degree.0 as f64)
                        .dot(&axis)
                });
                equations.push(Equation {
                    terms: terms.collect(),
                    loads,
                });
            }
        }
    }

    /// For each triangle, its stress times the strain rate that the duals imply, in size: a measure
    /// of how much its criterion holds the bound down.
    pub fn straining(&self, field: &Field, duals: &[f64]) -> Vec<f64> {
        let mut rates = vec![0.0; self.programme.costs.len()];
        for ((terms, _), dual) in self.programme.equalities.iter().zip(duals) {
            terms
                .iter()
                .for_each(|&(variable, value)| rates[variable] += value * dual);
        }
        let size = |&first: &usize| Vector3::from_column_slice(&rates[first..][..3]).norm();
        let triangles = self.controls.iter().enumerate();
        triangles
            .map(|(triangle, firsts)| {
                field.greatest(triangle) * firsts.iter().map(size).sum::<f64>()
            })
            .collect()
    }

    pub fn field(&self, values: &[f64]) -> Field {
        let three = |first: usize| [values[first], values[first + 1], values[first + 2]];
        Field {
            degree: self.degree,
            controls: self
                .controls
                .iter()
                .map(|firsts| firsts.iter().map(|&at| three(at).into()).collect())
                .collect(),
            contacts: self.contacts.iter().map(|first| first.map(three)).collect(),
        }
    }
}

fn push_body(
    equations: &mut [Equation],
    body: usize,
    arm: Point,
    forces: &[(usize, Point)],
    loads: [Point; 2],
) {
    for (equation, measure) in equations[3 * body..]
        .iter_mut()
        .zip([AXES[0], AXES[1], left(arm)])
    {
        equation.terms.extend(
            forces
                .iter()
                .map(|(variable, force)| (*variable, force.dot(&measure))),
        );
        (0..2).for_each(|case| equation.loads[case] += loads[case].dot(&measure));
    }
}
