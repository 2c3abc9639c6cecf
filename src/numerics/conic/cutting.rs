//! The dual simplex method, for linear programmes with few variables and any number of constraints.
//!
//! ```text
//! min c·x    subject to    a·x ≤ 0 for every cut a,    each x within a finite range
//! ```
//!
//! The caller supplies a cut only when the present point breaks it, so a curved limit is met through its tangents
//! (Kelley 1960). A constant is a variable whose range is one value. Every point on the way gives a lower bound, and a
//! programme starts from the cuts that the last one ended on, so a run of similar ones takes a step or two each.
//!
//! A point is fixed by as many *slots* as there are variables. Slot i holds variable i at one end of its range, or else
//! holds a cut at zero and leaves variable i to follow.

use crate::numerics::vector::{add_scaled, dot, largest};

/// A pivot under this share of the largest in its row is round-off.
const LEAST_PIVOT: f64 = 1e-10;
/// Added to each reduced cost in the ratio test, so that a tie goes to the larger pivot.
const TIE_BREAK: f64 = 1e-13;
/// A variable is within its range if it is outside by less than this share of its size, or of 1.
const RANGE_TOLERANCE: f64 = 1e-12;
/// One programme may take this many steps, and as many more for each variable as the next constant says.
const MAX_STEPS: usize = 100;
const MAX_STEPS_PER_VARIABLE: usize = 4;

pub(crate) struct Cut<L> {
    pub terms: Vec<f64>,
    /// What the cut stands for, to the caller.
    pub label: L,
}

pub(crate) struct CuttingPlanes<L> {
    pub ranges: Vec<[f64; 2]>,
    pub values: Vec<f64>,
    /// The steps taken so far: a measure of work that does not depend on a clock.
    pub steps: usize,
    cuts: Vec<Option<Cut<L>>>,
    /// The value at which each slot is held.
    levels: Vec<f64>,
    /// For each variable that follows, how it changes with each slot. Empty for the others.
    slopes: Vec<Vec<f64>>,
    /// How the cost changes with each slot.
    reduced_costs: Vec<f64>,
}

impl<L> CuttingPlanes<L> {
    pub fn new(ranges: Vec<[f64; 2]>) -> Self {
        let zeros = vec![0.0; ranges.len()];
        Self {
            values: zeros.clone(),
            steps: 0,
            cuts: ranges.iter().map(|_| None).collect(),
            levels: zeros.clone(),
            slopes: vec![Vec::new(); ranges.len()],
            reduced_costs: zeros,
            ranges,
        }
    }

    /// Whether `values` ended at the optimum, where `broken` finds no cut. It stops early once the cost is sure to be
    /// above `enough`. Whatever the outcome, [`Self::underestimate`] holds.
    pub fn minimise(
        &mut self,
        costs: &[f64],
        enough: f64,
        broken: &dyn Fn(&[f64]) -> Option<Cut<L>>,
    ) -> bool {
        self.restart(costs);
        for _ in 0..MAX_STEPS + MAX_STEPS_PER_VARIABLE * costs.len() {
            self.place();
            if dot(costs, &self.values) > enough {
                return false;
            }

            self.steps += 1;
            if let Some((variable, end)) = self.out_of_range() {
                let excess = self.values[variable] - end;
                let row = self.slopes[variable].clone();
                let Some(slot) = self.leaving(&row, excess) else {
                    return false;
                };
                self.hold(variable, slot);
                self.levels[variable] = end;
            } else if let Some(cut) = broken(&self.values) {
                let row = self.per_slot(&cut.terms);
                let Some(slot) = self.leaving(&row, dot(&cut.terms, &self.values)) else {
                    return false;
                };
                self.exchange(slot, &row);
                self.cuts[slot] = Some(cut);
                self.levels[slot] = 0.0;
            } else {
                return true;
            }
        }
        false
    }

    /// The cuts that hold the cost up, each with its positive multiplier.
    pub fn binding(&self) -> impl Iterator<Item = (&Cut<L>, f64)> {
        let slots = self.cuts.iter().zip(&self.reduced_costs);
        slots.filter_map(|(cut, &cost)| cut.as_ref().filter(|_| cost < 0.0).map(|cut| (cut, -cost)))
    }

    /// Costs that are no higher than `costs` at any point that meets the cuts. They are summed afresh from the cuts
    /// themselves, so an error in the multipliers can only weaken the bound.
    pub fn underestimate(&mut self, costs: &[f64]) -> Vec<f64> {
        // What is left on the variables that follow is the multipliers' drift, which one correction removes.
        let drift = self.per_slot(&self.plus_cuts(costs));
        for (slot, drift) in drift
            .into_iter()
            .enumerate()
            .filter(|&(slot, _)| self.cuts[slot].is_some())
        {
            self.reduced_costs[slot] = self.reduced_costs[slot].min(0.0) + drift;
        }
        self.plus_cuts(costs)
    }

    fn plus_cuts(&self, costs: &[f64]) -> Vec<f64> {
        let mut lower = costs.to_vec();
        for (cut, multiplier) in self.binding() {
            add_scaled(&mut lower, multiplier, &cut.terms);
        }
        lower
    }

    /// Makes the present slots the cheapest for new costs, as the dual method needs.
    fn restart(&mut self, costs: &[f64]) {
        self.reduced_costs = self.per_slot(costs);

        // A cut that the cost would leave gives its slot up to the variable that depends on it most.
        let slots = 0..costs.len();
        while let Some(slot) = slots
            .clone()
            .find(|&slot| self.cuts[slot].is_some() && self.reduced_costs[slot] > 0.0)
        {
            let dependence = |variable: usize| {
                self.slopes[variable]
                    .get(slot)
                    .map_or(-1.0, |slope| slope.abs())
            };
            let variable =
                slots.clone().fold(
                    slot,
                    |a, b| if dependence(b) > dependence(a) { b } else { a },
                );
            self.hold(variable, slot);
        }

        for slot in slots.filter(|&slot| self.cuts[slot].is_none()) {
            self.levels[slot] = self.ranges[slot][usize::from(self.reduced_costs[slot] < 0.0)];
        }
    }

    /// Finds the values from the slots, and corrects them once for the drift of the slopes.
    fn place(&mut self) {
        for (variable, slopes) in self.slopes.iter().enumerate() {
            self.values[variable] = if slopes.is_empty() {
                self.levels[variable]
            } else {
                dot(slopes, &self.levels)
            };
        }

        let miss = |cut: &Option<Cut<L>>| {
            cut.as_ref()
                .map_or(0.0, |cut| dot(&cut.terms, &self.values))
        };
        let misses: Vec<f64> = self.cuts.iter().map(miss).collect();
        for (value, slopes) in self
            .values
            .iter_mut()
            .zip(&self.slopes)
            .filter(|(_, slopes)| !slopes.is_empty())
        {
            *value -= dot(slopes, &misses);
        }
    }

    /// The variable that is furthest outside its range, and the end that it has passed.
    fn out_of_range(&self) -> Option<(usize, f64)> {
        let mut furthest = 0.0;
        let mut found = None;
        for (variable, (&value, &[least, most])) in self.values.iter().zip(&self.ranges).enumerate()
        {
            let excess = (least - value).max(value - most) - RANGE_TOLERANCE * (1.0 + value.abs());
            if excess > furthest {
                furthest = excess;
                found = Some((variable, if value < least { least } else { most }));
            }
        }
        found
    }

    /// How a sum of the variables changes with each slot.
    fn per_slot(&self, terms: &[f64]) -> Vec<f64> {
        let held = |(&term, slopes): (&f64, &Vec<f64>)| if slopes.is_empty() { term } else { 0.0 };
        let mut row: Vec<f64> = terms.iter().zip(&self.slopes).map(held).collect();
        for (&term, slopes) in terms.iter().zip(&self.slopes) {
            add_scaled(&mut row, term, slopes);
        }
        row
    }

    /// The slot to let go, so that `row` falls by `excess` at the least cost. Cheaper variables whose whole range is
    /// not enough are moved to its other end on the way. `None` if nothing is enough.
    fn leaving(&mut self, row: &[f64], excess: f64) -> Option<usize> {
        let least_pivot = LEAST_PIVOT * largest(&row[1..]);
        let mut prices = vec![f64::INFINITY; row.len()];
        for (slot, price) in prices.iter_mut().enumerate() {
            let slope = row[slot] * excess.signum();
            let [least, most] = self.ranges[slot];
            let is_at_top = self.cuts[slot].is_some() || self.levels[slot] == most;
            let helps = if is_at_top {
                slope > least_pivot
            } else {
                slope < -least_pivot
            };
            if helps && (self.cuts[slot].is_some() || least < most) {
                *price = (self.reduced_costs[slot].abs() + TIE_BREAK) / slope.abs();
            }
        }

        let mut left = excess.abs();
        loop {
            let slot = (0..row.len()).fold(0, |a, b| if prices[b] < prices[a] { b } else { a });
            if prices[slot] == f64::INFINITY {
                return None;
            }

            let [least, most] = self.ranges[slot];
            left -= row[slot].abs() * (most - least);
            if self.cuts[slot].is_some() || left <= 0.0 {
                return Some(slot);
            }
            self.levels[slot] = if self.levels[slot] == most {
                least
            } else {
                most
            };
            prices[slot] = f64::INFINITY;
        }
    }

    /// Gives a slot to the sum that changes with the slots as `row` says.
    fn exchange(&mut self, slot: usize, row: &[f64]) {
        if self.slopes[slot].is_empty() {
            self.slopes[slot] = vec![0.0; row.len()];
            self.slopes[slot][slot] = 1.0;
        }
        for slopes in self
            .slopes
            .iter_mut()
            .filter(|slopes| !slopes.is_empty())
            .chain([&mut self.reduced_costs])
        {
            let share = slopes[slot] / row[slot];
            add_scaled(slopes, -share, row);
            slopes[slot] = share;
        }
    }

    /// Lets `slot` go, and holds a variable that followed. The cut in that variable's own slot moves over.
    fn hold(&mut self, variable: usize, slot: usize) {
        let row = self.slopes[variable].clone();
        self.exchange(slot, &row);
        self.slopes[variable].clear();

        self.cuts.swap(slot, variable);
        self.cuts[variable] = None;
        self.levels[slot] = 0.0;
        for slopes in self
            .slopes
            .iter_mut()
            .filter(|slopes| !slopes.is_empty())
            .chain([&mut self.reduced_costs])
        {
            slopes.swap(slot, variable);
        }
    }
}
