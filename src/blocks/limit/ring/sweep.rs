//! Raises the load from zero, showing on the way that no state of collapse is passed.
//!
//! A mechanism is a sum of flows with positive rates z, each on a condition that the forces x reach. Write F(x) for
//! the work of forces on a unit of flow: ±V − N tan ψ for sliding, and the normal to the limit for rocking. Take any
//! other forces x′ that balance the same loads, with the links within their ranges. By virtual work,
//!
//! ```text
//! Σ z (F(x′) − F(x)) ≥ 0
//! ```
//!
//! So there is no state at a load if there is a *witness*: forces x′ strictly within every limit on rocking, for
//! which each joint that may slide has F(x′) below the least F of any admissible forces that do make it slide. That
//! holds whichever load drives the mechanism, so at a load of zero it rules out wedging.
//!
//! Each of those least values has a *floor*, a straight line against the load that a programme's duals give. A blend of
//! two witnesses under the same floors is a witness, so two clear all the loads between them. New floors are then drawn
//! at the higher load, as in Newton's method. Where no witness is left, the duals are a mechanism. Either some forces
//! make a state with it, or its joints cannot all be at their floors together. The states are then divided into cases,
//! each with higher floors or fewer of them, and the case that is cleared least far always goes next.

use super::admissible::{Condition, Line, MARGIN, Planes, TOLERANCE};
use super::case::{Case, Mechanism, Slider};
use super::redundants::{DEAD, LOAD, Redundants, SPARE};
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::numerics::vector::add_scaled;

/// The least load is proven to within this share of itself, and this much more of the dead load.
const ACCURACY: f64 = 1e-5;
const LEAST_ACCURACY: f64 = 1e-7;
/// Forces that miss a case's limits are charged this much for each unit, and not barred, so that there always are some.
/// Any charge gives a true floor. A low one gives a poor floor, and a high one magnifies round-off.
const PENALTY: f64 = 1e3;
/// The cost of a unit of load, which picks the least of the states that share a mechanism.
const LOAD_COST: f64 = 1e-6;
/// A rate under this share of the whole mechanism's is round-off.
const LEAST_RATE: f64 = 1e-8;
/// The steps of the simplex method allowed for each joint, and for this many joints more.
const STEPS_PER_JOINT: usize = 600;
const EXTRA_JOINTS: usize = 10;
/// And the most for steps times joints times unknowns, which is about a second's work.
const MAX_WORK: usize = 1_000_000_000;
/// Floors are drawn again for this many sliders on each side of one that is in the way.
const NEIGHBOURS: usize = 3;

enum Outcome {
    Progress,
    /// The case was narrowed, and this is the rest of it.
    Divided(Case),
    Stuck,
}

pub(super) struct Sweep<'a> {
    pub ring: &'a Redundants,
    /// States from this load up are of no interest.
    pub cutoff: f64,
    pub steps: usize,
    /// Checks and keeps a state, given as the variables of the static programme and the duals of its equations.
    pub accept: &'a mut dyn FnMut(&[f64], &[f64]) -> bool,
}

/// The load up to which a state at `load` must be shown to be the least.
pub(super) fn just_below(load: f64) -> f64 {
    load * (1.0 - ACCURACY) - LEAST_ACCURACY
}

impl Sweep<'_> {
    /// Whether every state below the cutoff was ruled out or accepted. No limit on sliding but those given is reached.
    pub fn run(
        &mut self,
        reachable: &[Condition],
        dilation: f64,
        monitor: Monitor,
    ) -> Result<bool> {
        let mut cases = vec![Case::whole(self.ring, reachable, dilation)];
        self.draw_floors(&mut cases[0], &|_| true);

        let joints = self.ring.strengths.len();
        let most_steps = (STEPS_PER_JOINT * (joints + EXTRA_JOINTS))
            .min(MAX_WORK / (joints * self.ring.unknowns()));
        loop {
            let lowest = (0..cases.len()).fold(0, |a, b| {
                if cases[b].cleared < cases[a].cleared {
                    b
                } else {
                    a
                }
            });
            if cases[lowest].cleared > self.cutoff {
                return Ok(true);
            } else if self.steps > most_steps {
                return Ok(false);
            }

            monitor.report(self.steps as f64 / most_steps as f64)?;
            match self.work_on(&mut cases[lowest]) {
                Outcome::Progress => {}
                Outcome::Divided(rest) => cases.push(rest),
                Outcome::Stuck => return Ok(false),
            }
        }
    }

    /// Tries each way of getting a case further, the cheapest first.
    fn work_on(&mut self, case: &mut Case) -> Outcome {
        let (load, mechanism) = self.clear(&case.sliders, case.cleared);
        let moving = case.moving(&mechanism);
        let has_advanced = load > case.cleared;
        if has_advanced {
            case.move_to(load);
        }
        if load > self.cutoff {
            return Outcome::Progress;
        }

        // Old floors stay true, so only those in the way are drawn again, with the neighbours that would be next.
        if has_advanced
            || moving
                .iter()
                .any(|&(index, _)| !case.sliders[index].is_fresh)
        {
            self.draw_floors(case, &|index| {
                moving
                    .iter()
                    .any(|other| other.0.abs_diff(index) <= NEIGHBOURS)
            });
            return Outcome::Progress;
        }

        self.try_state(case, &mechanism);
        if case.cleared > self.cutoff {
            return Outcome::Progress;
        }

        let mut planes = self.planes_of(case);
        let together = self.floor(case, &moving, &mut planes);
        self.steps += planes.steps;
        if let Some(load) = self.clear_together(case, &moving, together) {
            case.move_to(load);
            return Outcome::Progress;
        }
        case.divide(self.ring, &moving, &planes.values)
            .map_or(Outcome::Stuck, Outcome::Divided)
    }

    /// A programme over a case's forces, at the load that it has been cleared to.
    fn planes_of(&self, case: &Case) -> Planes {
        let mut planes = self.ring.planes([case.cleared; 2]);
        planes.ranges[SPARE][1] = self.ring.largest_force(case.cleared);
        planes
    }

    /// The floor to a weighted sum of the sliders' F, each with the charge for missing its limit.
    fn floor(&self, case: &Case, weights: &[(usize, f64)], planes: &mut Planes) -> Line {
        let mut costs = vec![0.0; self.ring.unknowns()];
        for &(index, weight) in weights {
            let slider = &case.sliders[index];
            add_scaled(&mut costs, weight, &self.ring.cut(slider.flow).terms);
            add_scaled(
                &mut costs,
                -weight * PENALTY,
                &self.ring.cut(slider.limit).terms,
            );
            costs[SPARE] += weight * PENALTY;
        }
        self.ring.floor(planes, &costs, &case.limits, f64::INFINITY)
    }

    fn draw_floors(&mut self, case: &mut Case, is_wanted: &dyn Fn(usize) -> bool) {
        let mut planes = self.planes_of(case);
        for index in (0..case.sliders.len()).filter(|&index| is_wanted(index)) {
            if case.sliders[index].is_fresh {
                continue;
            }
            let floor = self.floor(case, &[(index, 1.0)], &mut planes);

            // Where the two floors meet, the new one has the better slope.
            let slider = &mut case.sliders[index];
            slider.is_fresh = true;
            if floor.at(case.cleared) > slider.floor.at(case.cleared) - MARGIN {
                slider.floor = floor;
            }
        }
        self.steps += planes.steps;
    }

    /// The load up to which there are witnesses under these floors, from `load`, and the mechanism that ends them.
    fn clear(&mut self, sliders: &[Slider], load: f64) -> (f64, Mechanism) {
        let mut last = self.ring.planes([load; 2]);
        last.ranges[SPARE] = [-self.ring.largest_force(load), 1.0 + load];
        if self.witness(sliders, &mut last, SPARE) && last.values[SPARE] > MARGIN * (1.0 + load) {
            let mut further = self.ring.planes([load, 2.0 * self.cutoff + 1.0]);
            if self.witness(sliders, &mut further, LOAD) && further.values[LOAD] > load {
                last = further;
            }
        }

        let rates = last.binding().filter(|(_, rate)| *rate > LEAST_RATE);
        (
            last.values[LOAD],
            rates.map(|(cut, rate)| (cut.label, rate)).collect(),
        )
    }

    /// How far a case is cleared by the floor to the sum of several F, which may be above the sum of their floors.
    /// The F are then above some blend of the corners at which one of them takes all the difference. So it is enough
    /// that each corner has its witness.
    fn clear_together(
        &mut self,
        case: &Case,
        moving: &[(usize, f64)],
        mut rise: Line,
    ) -> Option<f64> {
        for &(index, rate) in moving {
            rise.add(-rate, case.sliders[index].floor);
        }
        if moving.len() < 2 || rise.at(case.cleared) < MARGIN {
            return None;
        }

        let mut least = f64::INFINITY;
        for &(index, rate) in moving {
            let mut corner = case.sliders.clone();
            corner[index].floor.add(rate.recip(), rise);
            least = least.min(self.clear(&corner, case.cleared).0);
            if least <= case.cleared {
                return None;
            }
        }
        Some(least)
    }

    /// Whether a witness was found, with as much as can be of one unknown. The spare one widens the margin.
    fn witness(&mut self, sliders: &[Slider], planes: &mut Planes, unknown: usize) -> bool {
        let ring = self.ring;
        let mut costs = vec![0.0; ring.unknowns()];
        costs[unknown] = -1.0;

        let is_found = planes.minimise(&ring.nudged(&costs), f64::INFINITY, &|values| {
            let load = values[LOAD];
            let forces = ring.forces(values);
            let (mut condition, mut worst) = ring.worst_condition(&forces, false);
            let mut floor = Line {
                start: 0.0,
                slope: 0.0,
            };
            for slider in sliders {
                let excess = slider.flow.excess(&forces) - slider.floor.at(load);
                if excess > worst {
                    worst = excess;
                    condition = slider.flow;
                    floor = slider.floor;
                }
            }

            (worst + values[SPARE] > (TOLERANCE - MARGIN) * (1.0 + load)).then(|| {
                let mut cut = ring.cut(condition);
                cut.terms[DEAD] += MARGIN - floor.start;
                cut.terms[LOAD] += MARGIN - floor.slope;
                cut.terms[SPARE] = 1.0;
                cut
            })
        });
        self.steps += planes.steps;
        is_found && planes.values.iter().all(|value| value.is_finite())
    }

    /// Offers the forces that resist a mechanism least, and lowers the cutoff if the two make a state.
    fn try_state(&mut self, case: &Case, mechanism: &Mechanism) {
        // Friction's work less the live load's is, but for a constant, zero in a state and otherwise positive.
        let mut costs = vec![0.0; self.ring.unknowns()];
        costs[LOAD] = LOAD_COST;
        for &(flow, rate) in mechanism {
            let terms = self.ring.cut(flow).terms;
            costs[LOAD] -= rate * terms[LOAD];
            if let Some(index) = case.slider_of(&flow) {
                add_scaled(&mut costs, rate, &terms);
                add_scaled(
                    &mut costs,
                    -rate,
                    &self.ring.cut(case.sliders[index].limit).terms,
                );
            }
        }

        let mut planes = self.ring.planes([case.cleared, self.cutoff]);
        self.ring.floor(&mut planes, &costs, &[], f64::INFINITY);
        self.steps += planes.steps;

        let load = planes.values[LOAD];
        let mut values = self.ring.forces(&planes.values);
        let mut rates = vec![0.0; values.len()];
        for (flow, rate) in mechanism {
            add_scaled(&mut rates[3 * flow.joint..], *rate, &flow.weights);
        }
        values.push(load);
        if (self.accept)(&values, &self.ring.duals(rates)) {
            self.cutoff = self.cutoff.min(just_below(load));
        }
    }
}
