//! A programme whose duals flow along other rows than those that limit its variables.
//!
//! A *solution* is a point with
//!
//! ```text
//! A x = b      s = h − G x ∈ K      c + Aᵀy + Zᵀz = 0      z ∈ K      s·z = 0
//! ```
//!
//! If Z is G, these are the conditions for an optimum. Otherwise they are a complementarity problem with many solutions,
//! and G − Z is the *coupling*. The linear cost lies on the last variable alone, which is the *load* and has a lower
//! bound. A variable that stands in no limit may have a curvature too, which adds P x to the third equation.

use serde::{Deserialize, Serialize};

use super::cones::Scaling;
use super::layout::{Layout, Triple};
use super::newton::{Cache, Newton};
use super::state::typical_sizes;
use crate::numerics::conic::programme::{Programme, Solution};
use crate::numerics::vector::dot;

/// Gaps are measured against the load, or against this if that is smaller.
pub(crate) const LEAST_LOAD: f64 = 0.05;

/// A number for each group of variables, given the programme's index of its last.
pub(crate) type ByGroup<'a> = &'a dyn Fn(usize) -> f64;

/// An entry of G − Z.
#[derive(Clone, Copy)]
pub(super) struct Coupling {
    pub row: usize,
    pub variable: usize,
    pub value: f64,
}

pub(crate) struct Coupled {
    /// With G, and with Z.
    pub(super) limits: Layout,
    pub(super) flow: Layout,
    pub(super) coupling: Vec<Coupling>,
    /// For each row, the sum of the sizes of its coupling.
    pub(super) reach: Vec<f64>,
    /// For each row, the programme's index of its group's last variable.
    pub(super) owners: Vec<usize>,
    /// The load's place among the variables.
    pub(super) load: usize,
    /// Typical sizes of s and z.
    pub(super) sizes: [f64; 2],
    pub(super) cache: Cache,
}

/// Values and duals, which need not yet be a solution.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Iterate {
    pub(super) point: Triple,
    pub(super) s: Vec<f64>,
}

impl Iterate {
    /// These values, with the duals of another.
    pub fn with_duals(self, other: Self) -> Self {
        Self {
            point: Triple {
                x: self.point.x,
                ..other.point
            },
            s: self.s,
        }
    }
}

/// The same equations with the load among their constants.
fn held_at(layout: &Layout, load: usize, value: f64) -> Layout {
    let mut held = layout.clone();
    for group in layout.groups.iter().filter(|group| group.variable == load) {
        let column = &mut held.a[group.a..][..group.equalities];
        for (&row, entry) in layout.rows[group.equality..].iter().zip(column) {
            held.b[row as usize] -= value * std::mem::take(entry);
        }
    }
    held
}

impl Coupled {
    /// The two must have the same terms in the same rows. `likely_load` only sets the scale. `None` if they lack the structure that our solver needs.
    pub fn new(limits: &Programme, flow: &Programme, likely_load: f64) -> Option<Self> {
        // The coupling is on each group's first variables. Eliminating those last keeps large numbers out of R.
        let limits = Layout::backwards(limits).filter(|layout| !layout.b.is_empty())?;
        let flow = Layout::backwards(flow).filter(|flow| flow.g.len() == limits.g.len())?;

        let mut coupling = Vec::new();
        let mut reach = vec![0.0; limits.h.len()];
        let mut owners = Vec::new();
        for group in &limits.groups {
            owners.extend(std::iter::repeat_n(
                limits.order[group.variable],
                group.slacks,
            ));
            for entry in 0..group.variables * group.slacks {
                let value = limits.g[group.g + entry] - flow.g[group.g + entry];
                if value != 0.0 {
                    let row = group.slack + entry % group.slacks;
                    coupling.push(Coupling {
                        row,
                        variable: group.variable + entry / group.slacks,
                        value,
                    });
                    reach[row] += value.abs();
                }
            }
        }

        let mut cache = Cache::default();
        let load = limits
            .order
            .iter()
            .position(|&variable| variable + 1 == limits.order.len())?;
        let mut sizes_of = |layout| {
            typical_sizes(
                layout,
                &mut Newton::new(layout, &mut cache)?,
                &Scaling::new(layout),
            )
        };
        let loaded = held_at(&limits, load, likely_load);
        let [unloaded_slack, dual] = sizes_of(&limits)?;
        let [loaded_slack, _] = sizes_of(&loaded)?;
        let sizes = [unloaded_slack.max(loaded_slack), dual];
        Some(Self {
            limits,
            flow,
            coupling,
            reach,
            owners,
            load,
            sizes,
            cache,
        })
    }

    /// The row of the load's lower bound.
    pub(super) fn bound(&self) -> usize {
        self.owners
            .iter()
            .rposition(|&owner| owner == self.limits.order[self.load])
            .unwrap_or(0)
    }

    /// s·z as a share of the load's cost.
    pub fn relative_gap(&self, iterate: &Iterate) -> f64 {
        dot(&iterate.s, &iterate.point.z)
            / (self.limits.c[self.load].abs() * self.load(iterate).max(LEAST_LOAD))
    }

    pub fn load(&self, iterate: &Iterate) -> f64 {
        iterate.point.x[self.load]
    }

    pub fn solution(&self, iterate: &Iterate) -> Solution {
        let mut values = vec![0.0; iterate.point.x.len()];
        for (&variable, &value) in self.limits.order.iter().zip(&iterate.point.x) {
            values[variable] = value;
        }
        Solution {
            values,
            duals: iterate.point.y.clone(),
        }
    }

    /// With these values of the programme's variables, and no duals.
    pub fn with_values(&self, values: &[f64]) -> Iterate {
        let x = self
            .limits
            .order
            .iter()
            .map(|&variable| values[variable])
            .collect();
        Iterate {
            point: Triple {
                x,
                ..self.limits.zeros()
            },
            s: Vec::new(),
        }
    }
}
