//! The dual simplex method, for linear programmes with few variables and any number of constraints.
//!
//! ```text
//! min c·x    subject to    a·x ≤ 0 for every cut a,    each x within a finite range
//! ```
//!
//! The caller supplies a cut only when the present point breaks it, so a curved limit is met
//! through its tangents (Kelley 1960). Every point on the way gives a lower bound, and a programme
//! starts from the cuts that the last one ended on, so a run of similar ones takes a step or two
//! each.
//!
//! A cut has no right-hand side, so its constant is a term on a variable whose range is one value.
//! That must be the first variable, which is left out when the sizes of pivots are judged.
//!
//! A point is fixed by as many *slots* as there are variables. Slot i holds variable i at one end
//! of its range, or else holds a cut at zero and leaves variable i to follow. The variables that
//! follow are the simplex method's basic ones.

use crate::numerics::vector::{add_scaled, dot, largest};

/// A pivot under this share of the largest in its row is round-off.
const MIN_PIVOT: f64 = 1e-10;
/// Added to each reduced cost in the ratio test, so that a tie goes to the larger pivot.
const TIE_BREAK: f64 = 1e-13;
/// A variable is within its range if it is outside by less than this share of its size, or of 1.
const RANGE_TOLERANCE: f64 = 1e-12;
/// One programme may take this many steps, and so many more for each variable.
const MAX_STEPS: usize = 100;
const MAX_STEPS_PER_VARIABLE: usize = 4;

pub(crate) struct Cut<L> {
    /// The a of a·x ≤ 0, with one entry for each variable.
    pub terms: Vec<f64>,
    /// What the cut stands for, to the caller.
    pub label: L,
}

/// A variable outside its range.
struct Breach {
    variable: usize,
    /// The end of the range that it has passed.
    end: f64,
}

/// The values that a variable may take.
#[derive(Clone, Copy)]
pub(crate) struct ValueRange {
    pub least: f64,
    pub most: f64,
}

impl ValueRange {
    pub fn between(least: f64, most: f64) -> Self {
        Self { least, most }
    }

    pub fn fixed_at(value: f64) -> Self {
        Self::between(value, value)
    }
}

pub(crate) struct CuttingPlanes<L> {
    /// One for each variable.
    pub ranges: Vec<ValueRange>,
    pub values: Vec<f64>,
    /// The steps taken so far: a measure of work that does not depend on a clock.
    pub steps: usize,
    /// The cut in each slot, if it holds one.
    cuts: Vec<Option<Cut<L>>>,
    /// The value at which each slot is held: an end of its variable's range, or zero for a cut.
    levels: Vec<f64>,
    /// For each variable that follows, how it changes with each slot. Empty for the others.
    tableau: Vec<Vec<f64>>,
    /// How the cost changes with each slot.
    reduced_costs: Vec<f64>,
}

impl<L> CuttingPlanes<L> {
    pub fn new(ranges: Vec<ValueRange>) -> Self {
        let count = ranges.len();
        Self {
            ranges,
            values: vec![0.0; count],
            steps: 0,
            cuts: (0..count).map(|_| None).collect(),
            levels: vec![0.0; count],
            tableau: vec![Vec::new(); count],
            reduced_costs: vec![0.0; count],
        }
    }

    /// Minimises `costs`·x, and leaves x in `values`. `broken_cut` gives a cut that a point breaks,
    /// or `None` if it breaks none.
    ///
    /// Returns whether the optimum was reached. It is not if the cost is sure to be above `cutoff`,
    /// if no point meets the cuts, or if the steps run out. Whatever the outcome,
    /// [`Self::underestimate`] holds.
    pub fn minimise(
        &mut self,
        costs: &[f64],
        cutoff: f64,
        broken_cut: &dyn Fn(&[f64]) -> Option<Cut<L>>,
    ) -> bool {
        self.make_dual_feasible(costs);
        for _ in 0..MAX_STEPS + MAX_STEPS_PER_VARIABLE * costs.len() {
            // The cost only rises from step to step, so once past the cutoff it stays there.
            self.update_values();
            if dot(costs, &self.values) > cutoff {
                return false;
            }
            self.steps += 1;

            // Give a slot to whatever the point breaks: a range first, and then a cut.
            if let Some(Breach { variable, end }) = self.worst_breach() {
                let row = self.tableau[variable].clone();
                let Some(slot) = self.ratio_test(&row, self.values[variable] - end) else {
                    return false;
                };
                self.hold(variable, slot);
                self.levels[variable] = end;
            } else if let Some(cut) = broken_cut(&self.values) {
                let row = self.per_slot(&cut.terms);
                let Some(slot) = self.ratio_test(&row, dot(&cut.terms, &self.values)) else {
                    return false;
                };
                self.pivot(slot, &row);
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
        slots.filter_map(|(cut, &reduced_cost)| match cut {
            Some(cut) if reduced_cost < 0.0 => Some((cut, -reduced_cost)),
            _ => None,
        })
    }

    /// Costs ĉ for which ĉ·x ≤ `costs`·x at every x that meets the cuts. The least ĉ·x over the
    /// ranges alone is thus a lower bound on the optimum. They are summed afresh from the cuts
    /// themselves, so an error in the multipliers can only weaken the bound.
    pub fn underestimate(&mut self, costs: &[f64]) -> Vec<f64> {
        // With exact multipliers, ĉ would be zero on every variable that follows. What is left
        // there is round-off in the multipliers, which one correction removes.
        let drifts = self.per_slot(&self.lagrangian_costs(costs));
        for (slot, drift) in drifts.into_iter().enumerate() {
            if self.holds_cut(slot) {
                self.reduced_costs[slot] = self.reduced_costs[slot].min(0.0) + drift;
            }
        }
        self.lagrangian_costs(costs)
    }

    /// The costs, plus each binding cut times its multiplier.
    fn lagrangian_costs(&self, costs: &[f64]) -> Vec<f64> {
        let mut sum = costs.to_vec();
        for (cut, multiplier) in self.binding() {
            add_scaled(&mut sum, multiplier, &cut.terms);
        }
        sum
    }

    fn holds_cut(&self, slot: usize) -> bool {
        self.cuts[slot].is_some()
    }

    /// Makes the present slots the cheapest for new costs, as the dual method needs.
    fn make_dual_feasible(&mut self, costs: &[f64]) {
        self.reduced_costs = self.per_slot(costs);

        // If the cost would fall on moving inside a cut, that cut does not bind. It gives its slot
        // up to the variable that depends on it most.
        while let Some(slot) =
            (0..costs.len()).find(|&slot| self.holds_cut(slot) && self.reduced_costs[slot] > 0.0)
        {
            self.hold(self.most_dependent_on(slot), slot);
        }

        // Each held variable goes to the cheaper end of its range.
        for slot in 0..costs.len() {
            if !self.holds_cut(slot) {
                let ValueRange { least, most } = self.ranges[slot];
                let falls_as_it_rises = self.reduced_costs[slot] < 0.0;
                self.levels[slot] = if falls_as_it_rises { most } else { least };
            }
        }
    }

    /// Of the variables that follow, the one that changes most with a slot that holds a cut.
    fn most_dependent_on(&self, slot: usize) -> usize {
        let mut best = slot;
        for (variable, row) in self.tableau.iter().enumerate() {
            if !row.is_empty() && row[slot].abs() > self.tableau[best][slot].abs() {
                best = variable;
            }
        }
        best
    }

    /// Finds the values from the slots.
    fn update_values(&mut self) {
        for (variable, row) in self.tableau.iter().enumerate() {
            self.values[variable] = if row.is_empty() {
                self.levels[variable]
            } else {
                dot(row, &self.levels)
            };
        }

        // The tableau drifts with each pivot, so the values are corrected once by the cuts
        // themselves.
        let residual_of = |cut: &Option<Cut<L>>| match cut {
            Some(cut) => dot(&cut.terms, &self.values),
            None => 0.0,
        };
        let residuals: Vec<f64> = self.cuts.iter().map(residual_of).collect();
        for (value, row) in self.values.iter_mut().zip(&self.tableau) {
            if !row.is_empty() {
                *value -= dot(row, &residuals);
            }
        }
    }

    /// The variable that is furthest outside its range.
    fn worst_breach(&self) -> Option<Breach> {
        let mut worst_excess = 0.0;
        let mut worst = None;
        for (variable, &value) in self.values.iter().enumerate() {
            let ValueRange { least, most } = self.ranges[variable];
            let excess = (least - value).max(value - most) - RANGE_TOLERANCE * (1.0 + value.abs());
            if excess > worst_excess {
                let end = if value < least { least } else { most };
                worst_excess = excess;
                worst = Some(Breach { variable, end });
            }
        }
        worst
    }

    /// How the sum `terms`·x changes with the level of each slot.
    fn per_slot(&self, terms: &[f64]) -> Vec<f64> {
        // A held variable is its own slot, and one that follows adds its row of the tableau.
        let variables = terms.iter().zip(&self.tableau);
        let mut sum: Vec<f64> = (variables.clone())
            .map(|(&term, row)| if row.is_empty() { term } else { 0.0 })
            .collect();
        for (&term, row) in variables {
            add_scaled(&mut sum, term, row);
        }
        sum
    }

    /// The slot to let go, so that a sum falls by `excess` at the least cost. `row` says how the
    /// sum changes with each slot, and `excess` is negative if the sum must rise. Cheaper variables
    /// whose whole range is not enough are moved to its other end on the way. `None` if nothing is
    /// enough.
    fn ratio_test(&mut self, row: &[f64], excess: f64) -> Option<usize> {
        let mut prices = self.prices(row, excess.signum());
        let mut excess_left = excess.abs();
        loop {
            let cheaper = |a: usize, b: usize| if prices[b] < prices[a] { b } else { a };
            let slot = (0..row.len()).fold(0, cheaper);
            if prices[slot] == f64::INFINITY {
                return None;
            }

            // A cut can be left by any distance, but a variable only has its range.
            let ValueRange { least, most } = self.ranges[slot];
            excess_left -= row[slot].abs() * (most - least);
            if self.holds_cut(slot) || excess_left <= 0.0 {
                return Some(slot);
            }
            let was_at_top = self.levels[slot] == most;
            self.levels[slot] = if was_at_top { least } else { most };
            prices[slot] = f64::INFINITY;
        }
    }

    /// What it costs to remove a unit of an excess with this sign from `row`, by moving each slot.
    /// It is infinite for a slot that cannot move the right way.
    fn prices(&self, row: &[f64], sign: f64) -> Vec<f64> {
        // The first variable is the caller's constant, whose entry says nothing of the pivots'
        // size.
        let min_pivot = MIN_PIVOT * largest(&row[1..]);

        // A cut can only move down from zero, and a held variable only away from its present end.
        let price_of = |slot: usize| {
            let ValueRange { least, most } = self.ranges[slot];
            let can_move = self.holds_cut(slot) || least < most;
            let moves_down = self.holds_cut(slot) || self.levels[slot] == most;
            let slope = row[slot] * sign;
            let gain = if moves_down { slope } else { -slope };
            if can_move && gain > min_pivot {
                (self.reduced_costs[slot].abs() + TIE_BREAK) / slope.abs()
            } else {
                f64::INFINITY
            }
        };
        (0..row.len()).map(price_of).collect()
    }

    /// Every row that is written in terms of the slots: the tableau's, and the cost's.
    fn rows_mut(&mut self) -> impl Iterator<Item = &mut Vec<f64>> {
        let followers = self.tableau.iter_mut().filter(|row| !row.is_empty());
        followers.chain([&mut self.reduced_costs])
    }

    /// The simplex pivot. `slot` comes to hold another sum of the variables, whose change with each
    /// of the present slots is `pivot_row`, and every row is rewritten in terms of the new slots.
    fn pivot(&mut self, slot: usize, pivot_row: &[f64]) {
        // If the slot held its variable, that must follow from here on.
        if self.tableau[slot].is_empty() {
            self.tableau[slot] = vec![0.0; pivot_row.len()];
            self.tableau[slot][slot] = 1.0;
        }
        for row in self.rows_mut() {
            let ratio = row[slot] / pivot_row[slot];
            add_scaled(row, -ratio, pivot_row);
            row[slot] = ratio;
        }
    }

    /// Lets `slot` go, and holds a variable that followed.
    fn hold(&mut self, variable: usize, slot: usize) {
        let row = self.tableau[variable].clone();
        self.pivot(slot, &row);
        self.tableau[variable].clear();

        // A variable is held only in its own slot, so the cut that was there moves over.
        self.cuts.swap(slot, variable);
        self.cuts[variable] = None;
        self.levels[slot] = 0.0;
        for row in self.rows_mut() {
            row.swap(slot, variable);
        }
    }
}
