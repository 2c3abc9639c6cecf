//! Programmes over the forces that the joints can carry, and the lower bounds that their duals
//! give.
//!
//! Each is solved in the few unknowns of the force method by cutting planes: a yield condition is
//! added only once the forces break it.

use super::condition::{Condition, Critical};
use super::redundants::{DEAD, FIRST_REDUNDANT, LOAD, Redundants, SLACK};
use crate::numerics::conic::{Cut, CuttingPlanes, ValueRange};
use crate::numerics::vector::dot;

/// No redundant force is taken to be over this many times all the loads together. A bound is
/// weakened by that much times its round-off, which an unlimited force would make infinite.
const MAX_FORCE: f64 = 1e4;
/// A condition is met if it is broken by less than this, for each unit of dead and live load.
pub(super) const TOLERANCE: f64 = 1e-10;
/// A witness is within each limit by this much, likewise.
pub(super) const MARGIN: f64 = 10.0 * TOLERANCE;
/// A joint cannot slide if it always has this much friction to spare, for each unit of dead and
/// live load. That is more than the certificate overlooks.
const MIN_FRICTION_RESERVE: f64 = 1e-5;
/// Well above round-off, and well below anything that matters.
const COST_PERTURBATION: f64 = 1e-11;

/// A programme in the unknowns. Each of its cuts is labelled with the condition that it comes from.
pub(super) type Planes = CuttingPlanes<Condition>;

/// A straight line against the load.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub intercept: f64,
    pub slope: f64,
}

impl Line {
    pub fn constant(value: f64) -> Self {
        Self {
            intercept: value,
            slope: 0.0,
        }
    }

    pub fn at(self, load: f64) -> f64 {
        self.intercept + self.slope * load
    }

    pub fn add_scaled(&mut self, factor: f64, other: Self) {
        self.intercept += factor * other.intercept;
        self.slope += factor * other.slope;
    }
}

impl Redundants {
    /// A condition's excess, as a term for each unknown. The strength is a constant, so it goes
    /// with the dead load's unknown, which is always 1.
    pub fn excess_terms(&self, condition: Condition) -> Vec<f64> {
        let mut terms = self.terms(condition.joint, condition.weights);
        terms[DEAD] -= condition.strength;
        terms
    }

    /// The bound on each redundant force at this load. The dead and live loads then total
    /// 1 + `load` times the weight.
    pub fn largest_force(&self, load: f64) -> f64 {
        MAX_FORCE * self.weight * (1.0 + load)
    }

    /// The costs with a slightly different one added for each link, without which the simplex
    /// method can go in circles.
    pub fn perturbed(&self, costs: &[f64]) -> Vec<f64> {
        let mut perturbed = costs.to_vec();
        for (link, cost) in perturbed[self.first_link()..].iter_mut().enumerate() {
            let irregular = (link as f64).sqrt().fract();
            *cost += COST_PERTURBATION * (1.0 + irregular);
        }
        perturbed
    }

    /// A new programme in the unknowns, for this range of the load. The slack is held at zero.
    pub fn planes(&self, least_load: f64, greatest_load: f64) -> Planes {
        let largest = self.largest_force(greatest_load);
        let mut ranges = vec![ValueRange::between(-largest, largest); self.unknown_count()];
        ranges[DEAD] = ValueRange::fixed_at(1.0);
        ranges[LOAD] = ValueRange::between(least_load, greatest_load);
        ranges[SLACK] = ValueRange::fixed_at(0.0);
        for (link, range) in self.link_ranges.iter().enumerate() {
            ranges[self.first_link() + link] = ValueRange::between(range.least, range.greatest);
        }
        Planes::new(ranges)
    }

    /// A lower bound on `costs` · unknowns, as a straight line against the load. It holds at every
    /// load, for all admissible forces under which no sum in `constraints` is positive.
    ///
    /// The line touches the least cost within the range of loads in `planes`, unless the solve
    /// stops early because that cost is sure to be above `enough`. In the solve, the slack eases
    /// all the constraints at once, at its own cost.
    pub fn floor(
        &self,
        planes: &mut Planes,
        costs: &[f64],
        constraints: &[Vec<f64>],
        enough: f64,
    ) -> Line {
        let deepest_cut = |values: &[f64]| self.deepest_cut(values, constraints);
        planes.minimise(&self.perturbed(costs), enough, &deepest_cut);
        self.least_over_unknowns(&planes.underestimate(costs))
    }

    /// The yield condition or the constraint that these values break most, if they break any.
    fn deepest_cut(&self, values: &[f64], constraints: &[Vec<f64>]) -> Option<Cut<Condition>> {
        let critical = Critical::in_rocking_or_sliding(&self.strengths, &self.forces(values));
        let mut worst_excess = critical.excess;
        let mut worst_constraint = None;
        for constraint in constraints {
            let excess = dot(constraint, values) - values[SLACK];
            if excess > worst_excess {
                worst_excess = excess;
                worst_constraint = Some(constraint);
            }
        }

        let is_broken = worst_excess > TOLERANCE * (1.0 + values[LOAD]);
        if !is_broken {
            return None;
        }
        Some(match worst_constraint {
            Some(constraint) => {
                // The slack eases it. It comes from no yield condition, so its label is blank.
                let mut terms = constraint.clone();
                terms[SLACK] = -1.0;
                Cut {
                    terms,
                    label: Condition::default(),
                }
            }
            None => Cut {
                terms: self.excess_terms(critical.condition),
                label: critical.condition,
            },
        })
    }

    /// The least that a sum with these terms can be at each load, whatever the redundants and the
    /// links carry.
    fn least_over_unknowns(&self, terms: &[f64]) -> Line {
        // At an exact optimum the redundants' terms are zero. What is left of them is charged at
        // the largest force, which grows as 1 + load, so it lowers the intercept and the slope
        // alike.
        let redundant_terms = &terms[FIRST_REDUNDANT..self.first_link()];
        let round_off: f64 = redundant_terms.iter().map(|term| term.abs()).sum();
        let doubt = self.largest_force(0.0) * round_off;

        // Each link is taken at the worse end of its range.
        let from_links: f64 = terms[self.first_link()..]
            .iter()
            .zip(&self.link_ranges)
            .map(|(term, range)| (term * range.least).min(term * range.greatest))
            .sum();

        let floor = Line {
            intercept: terms[DEAD] + from_links - doubt,
            slope: terms[LOAD] - doubt,
        };

        // After a numerical failure, −∞ is still a true bound.
        if floor.at(1.0).is_finite() {
            floor
        } else {
            Line::constant(f64::NEG_INFINITY)
        }
    }

    /// The limits on sliding that admissible forces may reach under a load of at most `ceiling`.
    pub fn reachable_sliding_limits(&self, ceiling: f64) -> Vec<Condition> {
        let mut reachable = Vec::new();
        for sign in [1.0, -1.0] {
            // Neighbouring joints come nearest to sliding under much the same forces, so each
            // starts from the last.
            let mut planes = self.planes(0.0, ceiling);
            for (joint, strength) in self.strengths.iter().enumerate() {
                // The shear strength that the joint has to spare, less the margin that it must
                // keep: C + μN ∓ V − margin · (1 + load). It cannot slide while that is positive.
                let limit = Condition::sliding(joint, strength, sign);
                let mut reserve: Vec<f64> =
                    self.excess_terms(limit).iter().map(|term| -term).collect();
                reserve[DEAD] -= MIN_FRICTION_RESERVE;
                reserve[LOAD] -= MIN_FRICTION_RESERVE;

                // A floor is straight, so it is positive throughout if it is at both ends.
                let floor = self.floor(&mut planes, &reserve, &[], MIN_FRICTION_RESERVE);
                if floor.at(0.0) <= 0.0 || floor.at(ceiling) <= 0.0 {
                    reachable.push(limit);
                }
            }
        }
        reachable
    }
}
