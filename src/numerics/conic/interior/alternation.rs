//! The two convex halves of a coupled programme.
//!
//! Between values and duals that are each feasible, the gap s·z is never negative, and is linear in either. So it falls
//! at every turn of two programmes: one freezes the duals and finds the values, and the other freezes the coupling's
//! share of each limit and finds the duals. Each starts from its own last optimum.
//!
//! The turns can stick with a gap left in a few rows. Those rows are then given more weight in the gap, until another
//! choice becomes cheaper, as in the breakout method for constraint satisfaction.

use super::coupled::{ByGroup, Coupled, Coupling, Iterate};
use super::layout::Layout;
use super::{Memory, solve_laid_out};
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::numerics::vector::{add_scaled, largest};

/// A frozen limit keeps this much room, so that the programme has an interior.
const LEAST_ROOM: f64 = 1e-10;
/// A warm start is moved inside the cones by this share of a cold one at least, and further for a rough solve.
const LEAST_INSET: f64 = 0.004;
const LEAST_INSET_WITH_CONES: f64 = 0.02;
const INSET_PER_ROOT_ACCURACY: f64 = 0.4;
const HEAVIEST: f64 = 1e3;

/// How hard stuck rows are pressed.
#[derive(Clone, Copy)]
pub(crate) struct Pressing {
    /// A row is stuck if it has this share of the largest product.
    pub share: f64,
    /// What its weight is multiplied by.
    pub rise: f64,
}

struct Half {
    layout: Layout,
    memory: Memory,
}

impl Half {
    fn new(layout: &Layout, coupled: &Coupled) -> Self {
        let memory = Memory {
            cache: coupled.cache.clone(),
            warm: true,
            ..Memory::default()
        };
        Self {
            layout: layout.clone(),
            memory,
        }
    }

    fn solve(&mut self, accuracy: f64, monitor: Monitor) -> Result<Option<Iterate>> {
        let was_warm = self.memory.last.is_some();
        let least = if self.layout.cones.is_empty() {
            LEAST_INSET
        } else {
            LEAST_INSET_WITH_CONES
        };
        self.memory.searching = Some(least.max(INSET_PER_ROOT_ACCURACY * accuracy.sqrt()));
        solve_laid_out(&self.layout, accuracy, &mut self.memory, monitor)?;

        match &self.memory.last {
            Some(optimum) => Ok(Some(Iterate {
                point: optimum.point.clone(),
                s: optimum.s.clone(),
            })),
            // A warm start can jam against the boundary where a cold one does not.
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
        let [values, duals] =
            [&coupled.limits, &coupled.flow].map(|layout| Half::new(layout, coupled));
        Self {
            coupled,
            values,
            duals,
            extra_weights: Vec::new(),
        }
    }

    pub fn iterations(&self) -> usize {
        self.values.memory.iterations + self.duals.memory.iterations
    }

    /// The greatest load, and its duals, if each coupled limit were fixed at `share` of what these values give it.
    pub fn duals(
        &mut self,
        frozen: &Iterate,
        share: ByGroup,
        accuracy: f64,
        monitor: Monitor,
    ) -> Result<Option<Iterate>> {
        let Coupled {
            limits,
            coupling,
            reach,
            owners,
            ..
        } = self.coupled;
        let bounds = &mut self.duals.layout.h;
        bounds.copy_from_slice(&limits.h);
        for &Coupling {
            row,
            variable,
            value,
        } in coupling
        {
            bounds[row] -= value * frozen.point.x[variable];
        }

        for ((bound, &reach), &owner) in bounds.iter_mut().zip(reach).zip(owners) {
            if reach > 0.0 {
                *bound = bound.max(0.0) * share(owner) + LEAST_ROOM;
            }
        }
        // With a smaller share the greatest load may lie below the load's own bound.
        bounds[self.coupled.bound()] += 1.0;

        for ((bound, extra), slack) in bounds.iter_mut().zip(&self.extra_weights).zip(&frozen.s) {
            *bound += extra * slack;
        }
        self.duals.solve(accuracy, monitor)
    }

    /// The values with the least load / `penalty` + gap. `coupling_costs` are −(G − Z)ᵀz, in the programme's order.
    /// They come from the caller, since where a limit is closed from both sides our z is larger than it need be.
    pub fn values(
        &mut self,
        coupling_costs: &[f64],
        frozen: Option<&Iterate>,
        penalty: f64,
        accuracy: f64,
        monitor: Monitor,
    ) -> Result<Option<Iterate>> {
        let Coupled { limits, load, .. } = self.coupled;
        let costs = &mut self.values.layout.c;
        for (cost, &variable) in costs.iter_mut().zip(&limits.order) {
            *cost = coupling_costs.get(variable).copied().unwrap_or(0.0);
        }
        costs[*load] = limits.c[*load] * (1.0 - penalty.recip());

        if let Some(frozen) = frozen.filter(|_| !self.extra_weights.is_empty()) {
            let mut extra = limits.zeros();
            extra.z = self
                .extra_weights
                .iter()
                .zip(&frozen.point.z)
                .map(|(extra, z)| extra * z)
                .collect();
            let mut products = limits.zeros();
            limits.multiply(&extra, &mut products);
            add_scaled(costs, -1.0, &products.x);
        }
        self.values.solve(accuracy, monitor)
    }

    /// Gives more weight to the rows that hold most of the gap, and lets the others' fade.
    pub fn weigh_stuck_rows(&mut self, stuck: &Iterate, Pressing { share, rise }: Pressing) {
        let mut products: Vec<f64> = stuck
            .s
            .iter()
            .zip(&stuck.point.z)
            .map(|(s, z)| s * z)
            .collect();
        for cone in &self.coupled.limits.cones {
            let whole = products[cone.clone()].iter().sum();
            products[cone.clone()].fill(whole);
        }

        let threshold = share * largest(&products);
        self.extra_weights.resize(products.len(), 0.0);
        for (extra, &product) in self.extra_weights.iter_mut().zip(&products) {
            let weight = 1.0 + *extra;
            // Roots, unlike powers, round alike on every platform.
            let faded = weight / weight.sqrt().sqrt().sqrt();
            *extra = if product > threshold {
                (weight * rise).min(HEAVIEST)
            } else {
                faded
            } - 1.0;
        }
    }

    pub fn weigh_evenly(&mut self) {
        self.extra_weights.clear();
    }
}
