//! Closes the gap of a coupled programme by solving its two convex halves in turn.
//!
//! The symbols are those of `coupled`. The *values* x are the forces and the load, and the *duals*
//! y and z are the mechanism. Between values and duals that are each feasible, the gap is never
//! negative, and is linear in either of them:
//!
//! ```text
//! s·z = c·x + b·y + h·z − zᵀ(G − Z) x
//! ```
//!
//! So it falls at every turn of two programmes. One freezes the duals z̄ and finds the values. The
//! other freezes the coupling's share of each limit at the values x̄, and finds the duals:
//!
//! ```text
//! values:   minimise (c − (G − Z)ᵀz̄)·x   subject to   A x = b,   h − G x ∈ K
//! duals:    minimise c·x                 subject to   A x = b,   h − (G − Z) x̄ − Z x ∈ K
//! ```
//!
//! Each starts from its own last optimum.
//!
//! The turns can stick with a gap left in a few rows. Those rows are then given more weight in the
//! gap, until another choice becomes cheaper, as in the breakout method for constraint
//! satisfaction.

use super::coupled::{ByGroup, Coupled, Iterate};
use super::layout::Layout;
use super::solver::{Memory, solve_laid_out};
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::numerics::vector::{add_scaled, largest};

/// A frozen limit keeps this much room, so that the programme has an interior.
const MIN_ROOM: f64 = 1e-10;
/// The load's lower bound is lowered by this much, which is the order of the load itself.
const LOAD_BOUND_RELIEF: f64 = 1.0;

/// A warm start is moved inside the cones by this share of a cold one at least.
const MIN_INSET: f64 = 0.004;
const MIN_INSET_WITH_CONES: f64 = 0.02;
/// For a rough solve it is moved further, by this many times the square root of the accuracy.
const INSET_PER_ROOT_ACCURACY: f64 = 0.4;

/// A row's weight stops rising here, so that the other rows still count.
const MAX_WEIGHT: f64 = 1e3;

/// How hard stuck rows are pressed.
#[derive(Clone, Copy)]
pub(crate) struct Reweighting {
    /// A row is stuck if it has this share of the largest product.
    pub stuck_share: f64,
    /// What its weight is multiplied by.
    pub weight_factor: f64,
}

/// One of the two programmes, with its last optimum.
struct Half {
    layout: Layout,
    memory: Memory,
}

impl Half {
    fn new(layout: &Layout, coupled: &Coupled) -> Self {
        Self {
            layout: layout.clone(),
            memory: Memory {
                cache: coupled.cache.clone(),
                warm: true,
                ..Memory::default()
            },
        }
    }

    /// `None` if no optimum was found.
    fn solve(&mut self, accuracy: f64, monitor: Monitor) -> Result<Option<Iterate>> {
        let min_inset = if self.layout.cones.is_empty() {
            MIN_INSET
        } else {
            MIN_INSET_WITH_CONES
        };
        self.memory.search_inset = Some(min_inset.max(INSET_PER_ROOT_ACCURACY * accuracy.sqrt()));

        let was_warm = self.memory.last_optimum.is_some();
        solve_laid_out(&self.layout, accuracy, &mut self.memory, monitor)?;
        match &self.memory.last_optimum {
            Some(optimum) => Ok(Some(Iterate {
                point: optimum.point.clone(),
                s: optimum.s.clone(),
            })),
            // A warm start can jam against the boundary where a cold one does not. The failed solve
            // has used up the last optimum, so this second one is cold.
            None if was_warm => self.solve(accuracy, monitor),
            None => Ok(None),
        }
    }
}

pub(crate) struct Alternation<'a> {
    coupled: &'a Coupled,
    values: Half,
    duals: Half,
    /// Each row's weight in the gap, less 1. Empty while all are 1.
    extra_weights: Vec<f64>,
}

impl<'a> Alternation<'a> {
    pub fn new(coupled: &'a Coupled) -> Self {
        Self {
            coupled,
            values: Half::new(&coupled.limits, coupled),
            duals: Half::new(&coupled.flow, coupled),
            extra_weights: Vec::new(),
        }
    }

    /// The interior-point iterations of both halves so far.
    pub fn iterations(&self) -> usize {
        self.values.memory.iterations + self.duals.memory.iterations
    }

    /// The greatest load, and its duals, if each coupled limit were fixed at `share` of what the
    /// `frozen` values give it. For friction, that fixes each joint's resistance to sliding at
    /// `share` of what its frozen normal force gives. `None` if no optimum was found.
    pub fn duals(
        &mut self,
        frozen: &Iterate,
        share: ByGroup,
        accuracy: f64,
        monitor: Monitor,
    ) -> Result<Option<Iterate>> {
        let coupled = self.coupled;
        let bounds = &mut self.duals.layout.h;

        // The frozen coupling joins the constants: h − (G − Z) x̄.
        bounds.copy_from_slice(&coupled.limits.h);
        for entry in &coupled.coupling {
            bounds[entry.row] -= entry.value * frozen.point.x[entry.variable];
        }
        for (row, bound) in bounds.iter_mut().enumerate() {
            if coupled.coupling_sizes[row] > 0.0 {
                *bound = bound.max(0.0) * share(coupled.group_keys[row]) + MIN_ROOM;
            }
        }

        // With a smaller share the greatest load may lie below the load's own bound.
        bounds[coupled.load_bound_row()] += LOAD_BOUND_RELIEF;

        // A bound is the cost of its row's dual, so a weight on s̄·z adds that much of s̄ to it.
        for ((bound, extra), slack) in bounds.iter_mut().zip(&self.extra_weights).zip(&frozen.s) {
            *bound += extra * slack;
        }
        self.duals.solve(accuracy, monitor)
    }

    /// The values with the least load / `penalty` + gap, so that a higher `penalty` puts closing
    /// the gap before lowering the load. `None` if no optimum was found.
    ///
    /// `coupling_costs` are −(G − Z)ᵀz̄, in the programme's order. They come from the caller, since
    /// where two opposite limits are both reached, as for sliding either way on an open joint, both
    /// of our z can be larger than the flow needs.
    ///
    /// `frozen` gives z̄ for the extra weights of stuck rows. With `None` they are left out.
    pub fn values(
        &mut self,
        coupling_costs: &[f64],
        frozen: Option<&Iterate>,
        penalty: f64,
        accuracy: f64,
        monitor: Monitor,
    ) -> Result<Option<Iterate>> {
        let limits = &self.coupled.limits;
        let load = self.coupled.load_index;

        // The gap holds c·x, which rewards load. Adding load / penalty takes back part of that.
        let costs = &mut self.values.layout.c;
        *costs = limits.in_group_order(coupling_costs);
        costs[load] = limits.c[load] * (1.0 - penalty.recip());

        // Since s = h − G x, extra weights w on s·z̄ add −Gᵀ(w z̄) to the costs.
        if let Some(frozen) = frozen
            && !self.extra_weights.is_empty()
        {
            let mut weighted = limits.zeros();
            weighted.z = entrywise_product(&self.extra_weights, &frozen.point.z);
            let mut product = limits.zeros();
            limits.multiply(&weighted, &mut product);
            add_scaled(costs, -1.0, &product.x);
        }
        self.values.solve(accuracy, monitor)
    }

    /// Gives more weight to the rows that hold most of the gap, and lets the others' fade.
    pub fn weigh_stuck_rows(&mut self, stuck: &Iterate, pressing: Reweighting) {
        // Only a whole cone's share of the gap is sure to be positive, so its rows go together.
        let mut row_gaps = entrywise_product(&stuck.s, &stuck.point.z);
        for cone in &self.coupled.limits.cones {
            let cone_gap = row_gaps[cone.clone()].iter().sum();
            row_gaps[cone.clone()].fill(cone_gap);
        }

        let threshold = pressing.stuck_share * largest(&row_gaps);
        self.extra_weights.resize(row_gaps.len(), 0.0);
        for (extra, &row_gap) in self.extra_weights.iter_mut().zip(&row_gaps) {
            let weight = 1.0 + *extra;
            let new_weight = if row_gap > threshold {
                (weight * pressing.weight_factor).min(MAX_WEIGHT)
            } else {
                faded(weight)
            };
            *extra = new_weight - 1.0;
        }
    }

    pub fn weigh_evenly(&mut self) {
        self.extra_weights.clear();
    }
}

/// A weight to the power of 7/8. Roots, unlike powers, round alike on every platform.
fn faded(weight: f64) -> f64 {
    weight / weight.sqrt().sqrt().sqrt()
}

fn entrywise_product(a: &[f64], b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a * b).collect()
}
