//! A programme whose duals flow along other rows than those that limit its variables.
//!
//! With the symbols of the parent module, G holds the limits of strength and Z the flow rule. A
//! *solution* is a point with
//!
//! ```text
//! A x = b      s = h − G x ∈ K      c + Aᵀy + Zᵀz = 0      z ∈ K      s·z = 0
//! ```
//!
//! If Z is G, these are the conditions for an optimum. Otherwise they are a complementarity problem
//! with many solutions, and G − Z is the *coupling*. For Coulomb friction, G has the angle of
//! friction where Z has the angle of dilatancy.
//!
//! The linear cost lies on the last variable alone, which is the *load* and has a lower bound. A
//! variable that stands in no limit may have a curvature too, which adds P x to the third equation.

use serde::{Deserialize, Serialize};

use super::cones::Scaling;
use super::grouping::{VariableOrder, lay_out};
use super::layout::{Layout, Triple};
use super::newton::{Cache, Newton};
use super::start::Scales;
use crate::numerics::conic::programme::{Programme, Solution};
use crate::numerics::vector::dot;

/// Gaps are measured against the load, or against this if the load is smaller.
pub(crate) const MIN_LOAD: f64 = 0.05;

/// A number for each group of variables. The argument names the group by the programme's index of
/// its last variable.
pub(crate) type ByGroup<'a> = &'a dyn Fn(usize) -> f64;

/// An entry of G − Z.
#[derive(Clone, Copy)]
pub(super) struct Coupling {
    pub row: usize,
    pub variable: usize,
    pub value: f64,
}

pub(crate) struct Coupled {
    /// The programme with G.
    pub(super) limits: Layout,
    /// The programme with Z.
    pub(super) flow: Layout,
    pub(super) coupling: Vec<Coupling>,
    /// For each row, the sum of the sizes of its coupling.
    pub(super) coupling_sizes: Vec<f64>,
    /// For each row, the argument that names its group to a [`ByGroup`].
    pub(super) group_keys: Vec<usize>,
    /// The load's place among the variables.
    pub(super) load_index: usize,
    pub(super) scales: Scales,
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

    /// s·z.
    pub(super) fn gap(&self) -> f64 {
        dot(&self.s, &self.point.z)
    }
}

impl Coupled {
    /// `limits` is the programme with G, and `flow` the one with Z. They must have the same terms
    /// in the same rows, and differ only in their coefficients. `likely_load` only sets the scale.
    /// `None` if they lack the structure that our solver needs.
    pub fn new(limits: &Programme, flow: &Programme, likely_load: f64) -> Option<Self> {
        // The coupling is on each group's first variables. Eliminating those last keeps large
        // numbers out of R.
        let limits = lay_out(limits, VariableOrder::Backwards)?;
        let flow = lay_out(flow, VariableOrder::Backwards)?;
        if flow.g.len() != limits.g.len() {
            return None;
        }
        let is_last = |&variable: &usize| variable + 1 == limits.order.len();
        let load_index = limits.order.iter().position(is_last)?;

        let coupling = coupling_between(&limits, &flow);
        let mut coupling_sizes = vec![0.0; limits.h.len()];
        for entry in &coupling {
            coupling_sizes[entry.row] += entry.value.abs();
        }

        // The groups are laid out backwards, so the first variable here is the programme's last.
        let mut group_keys = Vec::new();
        for group in &limits.groups {
            let last_variable = limits.order[group.first_variable];
            group_keys.extend(std::iter::repeat_n(last_variable, group.slacks));
        }

        // Least squares is free to leave the load near zero, where the slacks may be much smaller
        // than at collapse. So they are sized under the likely load too.
        let mut cache = Cache::default();
        let mut scales = typical_sizes(&limits, &mut cache)?;
        let loaded = with_load_held(&limits, load_index, likely_load);
        scales.primal = scales
            .primal
            .max(typical_sizes(&loaded, &mut cache)?.primal);

        Some(Self {
            limits,
            flow,
            coupling,
            coupling_sizes,
            group_keys,
            load_index,
            scales,
            cache,
        })
    }

    /// The row of the load's lower bound, which is taken to be the last of the load's limits.
    pub(super) fn load_bound_row(&self) -> usize {
        let load_key = self.limits.order[self.load_index];
        let row = self.group_keys.iter().rposition(|&key| key == load_key);
        row.unwrap_or(0)
    }

    /// The gap s·z as a share of the size of the cost, |c|·load, with the load at least
    /// [`MIN_LOAD`].
    pub fn relative_gap(&self, iterate: &Iterate) -> f64 {
        let unit_cost = self.limits.c[self.load_index].abs();
        iterate.gap() / (unit_cost * self.load(iterate).max(MIN_LOAD))
    }

    pub fn load(&self, iterate: &Iterate) -> f64 {
        iterate.point.x[self.load_index]
    }

    /// An iterate's values and duals, in the programme's own order.
    pub fn solution(&self, iterate: &Iterate) -> Solution {
        let Triple { x, y, .. } = &iterate.point;
        Solution {
            values: self.limits.in_programme_order(x.iter().copied()),
            duals: y.clone(),
        }
    }

    /// An iterate with these values of the programme's variables, zero duals and no slacks.
    pub fn with_values(&self, values: &[f64]) -> Iterate {
        Iterate {
            point: Triple {
                x: self.limits.in_group_order(values),
                ..self.limits.zeros()
            },
            s: Vec::new(),
        }
    }
}

/// The entries of G − Z that are not zero.
fn coupling_between(limits: &Layout, flow: &Layout) -> Vec<Coupling> {
    let mut coupling = Vec::new();
    for group in &limits.groups {
        for (column, variable) in group.variable_range().enumerate() {
            for (row, entry) in group.slack_range().zip(group.g_column(column)) {
                let value = limits.g[entry] - flow.g[entry];
                if value != 0.0 {
                    coupling.push(Coupling {
                        row,
                        variable,
                        value,
                    });
                }
            }
        }
    }
    coupling
}

fn typical_sizes(layout: &Layout, cache: &mut Cache) -> Option<Scales> {
    let mut newton = Newton::new(layout, cache)?;
    Scales::by_least_squares(layout, &mut newton, &Scaling::new(layout))
}

/// The same programme with the load fixed in its equalities: its column of A, times `load`, moves
/// to the right-hand side b.
fn with_load_held(layout: &Layout, load_index: usize, load: f64) -> Layout {
    let mut held = layout.clone();
    let mut groups = layout.groups.iter();
    if let Some(group) = groups.find(|group| group.first_variable == load_index) {
        for (&row, entry) in layout.equalities_of(group).iter().zip(group.a_column(0)) {
            held.b[row as usize] -= load * layout.a[entry];
            held.a[entry] = 0.0;
        }
    }
    held
}
