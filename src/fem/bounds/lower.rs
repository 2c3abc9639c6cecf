//! The lower bound: a stress field in equilibrium that nowhere breaks the criterion (Sloan 1988).
//!
//! ```text
//! maximise λ, subject to
//!   div σ + b = 0      in each yielding triangle
//!   [σ] n + t = 0      on each seam, where [σ] is outer less inner
//!   Σ F = 0, Σ M = 0   on each rigid body
//!   σ admissible       at each control value, and σ n on each joint
//! ```
//!
//! The body force b and the traction t are each dead + λ·live, and tension is positive.
//!
//! Stress is a polynomial in each triangle and may jump across an edge, so long as the traction
//! does not. Criteria are convex, so one that holds for the control values holds everywhere, and
//! the bound is strict. A rigid body has no stress field, only its three equations of equilibrium.

use nalgebra::Vector3;

use super::bernstein::{Degree, control_index, raised};
use super::field::Field;
use super::joint_law::ContactVariables;
use super::loading::{LoadCases, Loading};
use super::sheet::{BODY_FREEDOMS, Seam, Sheet, Unit, rigid_modes};
use super::stress::{AXES, STRESS_AXES, Stress, stress_tensor, tensor};
use super::terms::{Terms, merged};
use crate::geometry::plane::{Point, left};
use crate::numerics::conic::Programme;

/// The lower bound's programme. Its first equalities are the equilibrium of the rigid bodies.
pub(crate) struct Statics {
    pub programme: Programme,
    /// The integral of each component of stress over the sheet, as terms in the variables. Loads on
    /// rigid bodies are left out of it.
    pub integral: [Terms; 3],
    variables: Variables,
}

/// Where the stress field is among the programme's variables.
struct Variables {
    degree: Degree,
    /// The first of three for each control value of each triangle, which has none if it is rigid.
    controls: Vec<Vec<usize>>,
    /// Those of each seam that is a contact.
    contacts: Vec<Option<ContactVariables>>,
}

/// A control value on one side of a seam.
struct SideControl {
    /// The first of its three variables.
    first: usize,
    /// −1 on the inner side and 1 on the outer.
    sign: f64,
}

/// Terms + dead + λ·live = 0.
#[derive(Clone, Default)]
struct Equation {
    terms: Terms,
    loads: LoadCases<f64>,
}

/// Gathers the equations of equilibrium, part by part.
struct Assembler<'a> {
    sheet: &'a Sheet,
    loads: &'a LoadCases<Loading>,
    variables: &'a Variables,
    equations: Vec<Equation>,
    integral: [Terms; 3],
}

impl Statics {
    /// The variable that is λ, in a programme with loads.
    pub const MULTIPLIER: usize = 0;

    /// With `loads`, the programme maximises their multiplier. Without, it has no objective yet.
    pub fn new(sheet: &Sheet, degree: Degree, loads: Option<&LoadCases<Loading>>) -> Self {
        let mut programme = Programme::default();

        // The solver minimises, so λ is given a cost of −1.
        if loads.is_some() {
            programme.variable(-1.0);
        }

        // Strength.
        let variables = Variables::add_to(&mut programme, sheet, degree);
        variables.limit_joint_tractions(&mut programme, sheet);

        // Equilibrium.
        let unloaded = LoadCases::default();
        let mut assembler = Assembler {
            sheet,
            loads: loads.unwrap_or(&unloaded),
            variables: &variables,
            equations: vec![Equation::default(); sheet.rigid_freedoms()],
            integral: Default::default(),
        };
        assembler.assemble();
        for Equation { terms, loads } in assembler.equations {
            let mut row = merged(terms);
            if loads.live != 0.0 {
                row.push((Self::MULTIPLIER, loads.live));
            }
            programme.equalities.push(row, -loads.dead);
        }

        let integral = assembler.integral.map(merged);
        Self {
            programme,
            integral,
            variables,
        }
    }

    /// The stress field that a solution stands for.
    pub fn field(&self, values: &[f64]) -> Field {
        let Variables {
            degree,
            controls,
            contacts,
        } = &self.variables;
        let stress = |&first: &usize| Stress::from_column_slice(&values[first..][..3]);
        Field {
            degree: *degree,
            controls: controls
                .iter()
                .map(|firsts| firsts.iter().map(stress).collect())
                .collect(),
            contacts: contacts
                .iter()
                .map(|contact| contact.map(|variables| variables.stress(values)))
                .collect(),
        }
    }

    /// For each triangle, the size of its greatest stress times the size of the strain rate that
    /// the `duals` of the equalities imply. It measures how much the triangle's criterion holds the
    /// bound down, and so where to refine.
    pub fn dual_power(&self, field: &Field, duals: &[f64]) -> Vec<f64> {
        // By virtual work, the duals of the equations of equilibrium are velocities, and the
        // transpose of those equations turns them into strain rates.
        let mut rates = vec![0.0; self.programme.costs.len()];
        for ((terms, _), dual) in self.programme.equalities.iter().zip(duals) {
            for &(variable, coefficient) in terms {
                rates[variable] += coefficient * dual;
            }
        }

        let rate_size = |&first: &usize| Vector3::from_column_slice(&rates[first..][..3]).norm();
        let power = |(triangle, firsts): (usize, &Vec<usize>)| {
            field.greatest(triangle) * firsts.iter().map(rate_size).sum::<f64>()
        };
        self.variables
            .controls
            .iter()
            .enumerate()
            .map(power)
            .collect()
    }
}

impl Variables {
    /// Adds the stresses of the triangles and the contacts, each within its criterion.
    fn add_to(programme: &mut Programme, sheet: &Sheet, degree: Degree) -> Self {
        let mut controls = Vec::new();
        for triangle in 0..sheet.mesh.triangles.len() {
            let mut firsts = Vec::new();
            if let Some(criterion) = &sheet.region(triangle).criterion {
                for _ in degree.powers() {
                    firsts.push(criterion.add_stress(programme, &STRESS_AXES));
                }
            }
            controls.push(firsts);
        }

        let contact = |seam| {
            sheet
                .is_contact(seam)
                .then(|| sheet.law.add_contact(programme))
        };
        let contacts = sheet.seams.iter().map(contact).collect();
        Self {
            degree,
            controls,
            contacts,
        }
    }

    /// Applies the joint law where a joint has a yielding side. The traction is the same on both
    /// sides, so one is enough.
    fn limit_joint_tractions(&self, programme: &mut Programme, sheet: &Sheet) {
        for seam in sheet.seams.iter().filter(|seam| seam.joint) {
            let criterion = sheet.law.on_plane(seam.edge.normal());
            for step in self.degree.steps() {
                let Some(side) = self.beside(seam, step).next() else {
                    continue;
                };
                for plane in &criterion.planes {
                    programme.at_most(stress_terms(side.first, plane.normal), plane.limit);
                }
            }
        }
    }

    /// The control value that is `step` along a seam, on each side that has one.
    fn beside(&self, seam: &Seam, step: usize) -> impl Iterator<Item = SideControl> {
        let controls = seam.edge.controls_at(self.degree, step);
        controls.filter_map(|control| {
            let first = *self.controls[control.triangle].get(control_index(control.powers))?;
            Some(SideControl {
                first,
                sign: control.sign,
            })
        })
    }
}

impl Assembler<'_> {
    fn assemble(&mut self) {
        let sheet = self.sheet;
        self.add_wrenches();

        for triangle in 0..sheet.mesh.triangles.len() {
            match sheet.rigid_body(triangle) {
                Some(body) => self.add_rigid_triangle(triangle, body),
                None => self.add_yielding_triangle(triangle),
            }
        }

        for (index, seam) in sheet.seams.iter().enumerate() {
            if sheet.is_held(seam) {
                self.add_tractions_on_bodies(index);
            } else {
                self.add_continuity(seam);
            }
        }
    }

    /// The loads that act directly on rigid bodies.
    fn add_wrenches(&mut self) {
        for freedom in 0..BODY_FREEDOMS {
            for load in &self.loads.dead.on_bodies {
                let equation = &mut self.equations[BODY_FREEDOMS * load.body + freedom];
                equation.loads.dead += load.wrench[freedom];
            }
            for load in &self.loads.live.on_bodies {
                let equation = &mut self.equations[BODY_FREEDOMS * load.body + freedom];
                equation.loads.live += load.wrench[freedom];
            }
        }
    }

    /// The body force on a rigid triangle is equivalent to a third of it at each corner.
    fn add_rigid_triangle(&mut self, triangle: usize, body: Unit) {
        let area = self.sheet.mesh.area(triangle);
        let third = self.loads.map(|loading| loading.body * area / 3.0);
        for corner in self.sheet.mesh.corners(triangle) {
            self.add_to_body(body, corner - body.centre, &[], third);
        }
    }

    /// div σ + b = 0. The divergence is a polynomial of one degree less, each of whose control
    /// values must balance the load.
    fn add_yielding_triangle(&mut self, triangle: usize) {
        let mesh = &self.sheet.mesh;
        let degree = self.variables.degree;
        let controls = &self.variables.controls[triangle];
        let gradients = mesh.gradients(triangle);

        // For a degree n, a control value of div σ is n Σ σ(raised at corner c) ∇L_c. Each equation
        // is multiplied by the triangle's least height over n, so that its terms are of order one
        // however small the triangle is.
        let height = mesh.steepest_gradient(triangle).recip();
        for powers in degree.lowered().powers() {
            for axis in AXES {
                let mut terms = Terms::new();
                for (control, gradient) in raised(powers).into_iter().zip(gradients) {
                    let first = controls[control_index(control)];
                    terms.extend(stress_terms(first, tensor(axis, gradient) * height));
                }
                let loads = self
                    .loads
                    .map(|loading| loading.body.dot(&axis) * height / degree.order as f64);
                self.equations.push(Equation { terms, loads });
            }
        }

        // Every control value has an equal share in the integral.
        let share = mesh.area(triangle) / controls.len() as f64;
        for (component, integral) in self.integral.iter_mut().enumerate() {
            integral.extend(controls.iter().map(|first| (first + component, share)));
        }
    }

    /// [σ] n + t = 0, at each control value along a seam.
    fn add_continuity(&mut self, seam: &Seam) {
        let degree = self.variables.degree;
        let normal = seam.edge.normal();
        let applied = self.loads.map(|loading| loading.tractions_on(seam));
        for step in degree.steps() {
            let traction = applied.map(|[from, to]| from.lerp(to, degree.position(step)));
            for axis in AXES {
                let sides = self.variables.beside(seam, step);
                let terms = sides
                    .flat_map(|side| stress_terms(side.first, side.sign * tensor(axis, normal)))
                    .collect();
                let loads = traction.map(|traction| traction.dot(&axis));
                self.equations.push(Equation { terms, loads });
            }
        }
    }

    /// Passes a seam's traction and its line load to the rigid bodies beside it. On a rigid body,
    /// any traction does the same work as two forces at the ends.
    fn add_tractions_on_bodies(&mut self, index: usize) {
        let sheet = self.sheet;
        let seam = &sheet.seams[index];
        let length = seam.edge.length();
        let applied = self.loads.map(|loading| loading.tractions_on(seam));

        for end in 0..2 {
            let on_inner = self.end_force(index, end);

            // The share of a linear load that a simply supported span passes to this end.
            let lumped = applied.map(|ends| (2.0 * ends[end] + ends[1 - end]) * length / 6.0);
            for side in seam.edge.corners_at(end) {
                let Some(body) = sheet.rigid_body(side.triangle) else {
                    continue;
                };
                let arm = sheet.mesh.corners(side.triangle)[side.corner] - body.centre;

                // The inner side takes the force as it is, and the outer side its opposite.
                let forces: Vec<_> = on_inner
                    .iter()
                    .map(|&(variable, force)| (variable, -side.sign * force))
                    .collect();
                self.add_to_body(body, arm, &forces, lumped);
                self.add_body_stress(arm, &forces);
            }
        }
    }

    /// The force on a seam's inner side that is lumped at one end, for a unit of each variable.
    fn end_force(&self, index: usize, end: usize) -> Vec<(usize, Point)> {
        let seam = &self.sheet.seams[index];
        let normal = seam.edge.normal();
        let length = seam.edge.length();
        if let Some(contact) = self.variables.contacts[index] {
            return vec![
                (contact.normal[end], normal * length / 2.0),
                (contact.shear, left(normal) * length / 2.0),
            ];
        }

        // Otherwise it comes from the yielding side: σ n, for a unit of σxx, σyy and σxy.
        let tractions = [
            Point::new(normal.x, 0.0),
            Point::new(0.0, normal.y),
            normal.yx(),
        ];
        let degree = self.variables.degree;
        let mut forces = Vec::new();
        for step in degree.steps() {
            if let Some(side) = self.variables.beside(seam, step).next() {
                let share = degree.end_share(step, end);
                let lumped = tractions.map(|traction| traction * length * share);
                forces.extend((side.first..).zip(lumped));
            }
        }
        forces
    }

    /// Adds unknown `forces` and known `loads`, at an arm from a body's centre, to its equations.
    fn add_to_body(
        &mut self,
        body: Unit,
        arm: Point,
        forces: &[(usize, Point)],
        loads: LoadCases<Point>,
    ) {
        let equations = &mut self.equations[BODY_FREEDOMS * body.index..];
        for (equation, mode) in equations.iter_mut().zip(rigid_modes(arm)) {
            for (variable, force) in forces {
                equation.terms.push((*variable, force.dot(&mode)));
            }
            equation.loads.dead += loads.dead.dot(&mode);
            equation.loads.live += loads.live.dot(&mode);
        }
    }

    /// A rigid body's stress is unknown, but its integral is Σ sym(force ⊗ arm) over its boundary.
    fn add_body_stress(&mut self, arm: Point, forces: &[(usize, Point)]) {
        for &(variable, force) in forces {
            let stress = stress_tensor(force, arm);
            for (component, integral) in self.integral.iter_mut().enumerate() {
                integral.push((variable, stress[component]));
            }
        }
    }
}

/// measure·σ, for the stress whose three variables start at `first`.
fn stress_terms(first: usize, measure: Vector3<f64>) -> impl Iterator<Item = (usize, f64)> {
    (0..3)
        .map(move |component| (first + component, measure[component]))
        .filter(|&(_, coefficient)| coefficient != 0.0)
}
