//! Raises the load from zero, showing on the way that no state of collapse is passed.
//!
//! A mechanism is a sum of flows with positive rates z, each on a condition that the forces x
//! reach. Write F(x) for the work of forces on a unit of flow: ±V − N tan ψ for sliding, and the
//! normal to the limit for rocking. Take any other forces x′ that balance the same loads, with the
//! links within their ranges. By virtual work,
//!
//! ```text
//! Σ z (F(x′) − F(x)) ≥ 0
//! ```
//!
//! So there is no state at a load if there is a *witness*: forces x′ strictly within every limit on
//! rocking, for which each joint that may slide has F(x′) below the least F of any admissible
//! forces that do make it slide. That holds whichever load drives the mechanism, so at a load of
//! zero it rules out wedging.
//!
//! Each of those least values has a *floor*, a straight line against the load that a programme's
//! duals give. A blend of two witnesses under the same floors is a witness, so two clear all the
//! loads between them. New floors are then drawn at the higher load, as in Newton's method. Where
//! no witness is left, the duals are a mechanism. Either some forces make a state with it, or its
//! joints cannot all be at their floors together. The states are then divided into cases, each with
//! higher floors or fewer of them, and the case that is cleared least far always goes next.

use super::admissible::{Line, MARGIN, Planes, TOLERANCE};
use super::case::{Case, Flow, Slider, Slip};
use super::condition::{Condition, Critical};
use super::redundants::{DEAD, LOAD, Redundants, SLACK};
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::plane::EndForces;
use crate::numerics::conic::{Cut, ValueRange};
use crate::numerics::vector::add_scaled;

/// The least load is proven to within this share of itself, and this much more of the dead load.
const RELATIVE_ACCURACY: f64 = 1e-5;
const ABSOLUTE_ACCURACY: f64 = 1e-7;
/// Forces that miss a case's constraints are charged this much for each unit, and not barred, so
/// that there always are some. Any charge gives a true floor. A low one gives a poor floor, and a
/// high one magnifies round-off.
const PENALTY: f64 = 1e3;
/// The cost of a unit of load, which picks the least of the states that share a mechanism.
const LOAD_COST: f64 = 1e-6;
/// A rate under this share of the whole mechanism's is round-off.
const MIN_RATE: f64 = 1e-8;
/// The steps of the simplex method allowed for each joint, and for this many joints more.
const STEPS_PER_JOINT: usize = 600;
const EXTRA_JOINTS: usize = 10;
/// And the most for steps times joints times unknowns, which is about a second's work.
const MAX_WORK: usize = 1_000_000_000;
/// Floors are drawn again for this many sliders on each side of one that is in the way.
const NEIGHBOURS: usize = 3;

/// Checks and keeps a state, given as the variables of the static programme and the duals of its
/// equations. Returns whether it passed.
type Accept<'a> = &'a mut dyn FnMut(&[f64], &[f64]) -> bool;

pub(super) struct Sweep<'a> {
    ring: &'a Redundants,
    /// States from this load up are of no interest.
    cutoff: f64,
    /// Of the simplex method, so far.
    steps: usize,
    accept: Accept<'a>,
}

/// What came of working on a case.
enum Outcome {
    Progress,
    /// The case was narrowed, and this is the rest of it.
    Divided(Case),
    Stuck,
}

/// How far the witnesses under some floors go.
struct Clearance {
    load: f64,
    /// What ends them.
    mechanism: Vec<Flow>,
}

/// A state at `load` counts as the least once there is shown to be none up to this lower load.
pub(super) fn just_below(load: f64) -> f64 {
    load * (1.0 - RELATIVE_ACCURACY) - ABSOLUTE_ACCURACY
}

impl<'a> Sweep<'a> {
    pub fn new(ring: &'a Redundants, cutoff: f64, accept: Accept<'a>) -> Self {
        Self {
            ring,
            cutoff,
            steps: 0,
            accept,
        }
    }

    /// Whether every state below the cutoff was ruled out or accepted. `reachable` has every limit
    /// on sliding that admissible forces may reach.
    pub fn run(mut self, reachable: &[Condition], dilation: f64, monitor: Monitor) -> Result<bool> {
        let max_steps = self.max_steps();
        let mut whole = Case::whole(self.ring, reachable, dilation);
        self.draw_floors(&mut whole, |_| true);

        let mut cases = vec![whole];
        loop {
            let case = least_cleared(&cases);
            if cases[case].cleared > self.cutoff {
                return Ok(true);
            }
            if self.steps > max_steps {
                return Ok(false);
            }

            monitor.report(self.steps as f64 / max_steps as f64)?;
            match self.work_on(&mut cases[case]) {
                Outcome::Progress => {}
                Outcome::Divided(rest) => cases.push(rest),
                Outcome::Stuck => return Ok(false),
            }
        }
    }

    fn max_steps(&self) -> usize {
        let joints = self.ring.strengths.len();
        let work_per_step = joints * self.ring.unknown_count();
        (STEPS_PER_JOINT * (joints + EXTRA_JOINTS)).min(MAX_WORK / work_per_step)
    }

    /// Tries each way of getting a case further, the cheapest first.
    fn work_on(&mut self, case: &mut Case) -> Outcome {
        // Go as far as the present floors allow.
        let Clearance { load, mechanism } = self.clearance(&case.sliders, case.cleared);
        let has_advanced = load > case.cleared;
        if has_advanced {
            case.clear_to(load);
        }
        if load > self.cutoff {
            return Outcome::Progress;
        }

        // Old floors stay true, so only those in the way are drawn again, with the neighbours that
        // would be next.
        let slips = case.slips(&mechanism);
        let has_stale_floor = slips.iter().any(|slip| !case.sliders[slip.slider].is_fresh);
        if has_advanced || has_stale_floor {
            let is_near_a_slip = |slider: usize| {
                slips
                    .iter()
                    .any(|slip| slip.slider.abs_diff(slider) <= NEIGHBOURS)
            };
            self.draw_floors(case, is_near_a_slip);
            return Outcome::Progress;
        }

        // Fresh floors got no further, so the mechanism may be that of a state.
        self.try_state(case, &mechanism);
        if case.cleared > self.cutoff {
            return Outcome::Progress;
        }

        // If not, its joints cannot all be at their floors together.
        let mut planes = self.planes_of(case);
        let floor_of_sum = self.floor_of_work(case, &slips, &mut planes);
        self.steps += planes.steps;
        if let Some(load) = self.clear_together(case, &slips, floor_of_sum) {
            case.clear_to(load);
            return Outcome::Progress;
        }

        match case.divide(self.ring, &slips, &planes.values) {
            Some(rest) => Outcome::Divided(rest),
            None => Outcome::Stuck,
        }
    }

    /// A programme over a case's forces, at the load that it has been cleared to. Its slack may
    /// ease the constraints.
    fn planes_of(&self, case: &Case) -> Planes {
        let mut planes = self.ring.planes(case.cleared, case.cleared);
        planes.ranges[SLACK] = ValueRange::between(0.0, self.ring.largest_force(case.cleared));
        planes
    }

    /// The floor to Σ rate · F over some slips, among the case's forces that make those joints
    /// slide.
    ///
    /// Forces that do not are charged instead of barred: each slip adds rate · `PENALTY` times the
    /// shortfall from its limit, and as much times the slack. Both are zero in a state with those
    /// slips, so the floor holds for it.
    fn floor_of_work(&self, case: &Case, slips: &[Slip], planes: &mut Planes) -> Line {
        let ring = self.ring;
        let mut costs = vec![0.0; ring.unknown_count()];
        for slip in slips {
            let slider = &case.sliders[slip.slider];
            let charge = slip.rate * PENALTY;
            add_scaled(&mut costs, slip.rate, &ring.excess_terms(slider.work));
            add_scaled(&mut costs, -charge, &ring.excess_terms(slider.limit));
            costs[SLACK] += charge;
        }
        ring.floor(planes, &costs, &case.constraints, f64::INFINITY)
    }

    /// Draws a fresh floor for each wanted slider that has none.
    fn draw_floors(&mut self, case: &mut Case, is_wanted: impl Fn(usize) -> bool) {
        let mut planes = self.planes_of(case);
        for index in 0..case.sliders.len() {
            if !is_wanted(index) || case.sliders[index].is_fresh {
                continue;
            }
            let unit_slip = Slip {
                slider: index,
                rate: 1.0,
            };
            let floor = self.floor_of_work(case, &[unit_slip], &mut planes);

            // The new floor is taken unless it is lower at the present load. If the two meet there,
            // the new one has the better slope.
            let slider = &mut case.sliders[index];
            slider.is_fresh = true;
            if floor.at(case.cleared) > slider.floor.at(case.cleared) - MARGIN {
                slider.floor = floor;
            }
        }
        self.steps += planes.steps;
    }

    /// How far, from `load`, there are witnesses under these sliders' floors. If there is none even
    /// at `load`, that is the load returned.
    fn clearance(&mut self, sliders: &[Slider], load: f64) -> Clearance {
        // First the witness at this load that has the widest margin. The slack is that margin, and
        // is negative if there is no witness.
        let mut planes = self.ring.planes(load, load);
        planes.ranges[SLACK] = ValueRange::between(-self.ring.largest_force(load), 1.0 + load);
        let is_solved = self.maximise_over_witnesses(sliders, &mut planes, SLACK);

        // If it has room, then the witness at the highest load, which may be well past the cutoff.
        if is_solved && planes.values[SLACK] > MARGIN * (1.0 + load) {
            let past_cutoff = 2.0 * self.cutoff + 1.0;
            let mut further = self.ring.planes(load, past_cutoff);
            let is_solved = self.maximise_over_witnesses(sliders, &mut further, LOAD);
            if is_solved && further.values[LOAD] > load {
                planes = further;
            }
        }

        // The conditions that hold the optimum back are the flows, and their duals are the rates.
        let mechanism = planes
            .binding()
            .filter(|&(_, rate)| rate > MIN_RATE)
            .map(|(cut, rate)| Flow {
                condition: cut.label,
                rate,
            })
            .collect();
        Clearance {
            load: planes.values[LOAD],
            mechanism,
        }
    }

    /// How far a case is cleared by `floor_of_sum`, the floor to Σ rate · F over its `slips`.
    /// `None` if that gets it no further.
    ///
    /// That floor may be above the sum of the separate floors, by some difference. Call it a
    /// *corner* when one slider's floor is raised to make up the whole difference. The F of any
    /// state are at or above some blend of the corners, so it is enough that each corner has its
    /// witness.
    fn clear_together(&mut self, case: &Case, slips: &[Slip], floor_of_sum: Line) -> Option<f64> {
        let mut difference = floor_of_sum;
        for slip in slips {
            difference.add_scaled(-slip.rate, case.sliders[slip.slider].floor);
        }
        if slips.len() < 2 || difference.at(case.cleared) < MARGIN {
            return None;
        }

        let mut cleared = f64::INFINITY;
        for slip in slips {
            let mut corner = case.sliders.clone();
            corner[slip.slider]
                .floor
                .add_scaled(slip.rate.recip(), difference);
            cleared = cleared.min(self.clearance(&corner, case.cleared).load);
            if cleared <= case.cleared {
                return None;
            }
        }
        Some(cleared)
    }

    /// Leaves `planes` at the witness that has most of one unknown, and says whether that was
    /// found. The slack widens the witness's margin.
    fn maximise_over_witnesses(
        &mut self,
        sliders: &[Slider],
        planes: &mut Planes,
        unknown: usize,
    ) -> bool {
        let ring = self.ring;
        let mut costs = vec![0.0; ring.unknown_count()];
        costs[unknown] = -1.0;

        let deepest_cut = |values: &[f64]| deepest_witness_cut(ring, sliders, values);
        let is_optimal = planes.minimise(&ring.perturbed(&costs), f64::INFINITY, &deepest_cut);
        self.steps += planes.steps;
        is_optimal && planes.values.iter().all(|value| value.is_finite())
    }

    /// Offers the forces that resist a mechanism least, and lowers the cutoff if the two make a
    /// state.
    fn try_state(&mut self, case: &Case, mechanism: &[Flow]) {
        let ring = self.ring;
        let mut planes = ring.planes(case.cleared, self.cutoff);
        ring.floor(
            &mut planes,
            &gap_costs(ring, case, mechanism),
            &[],
            f64::INFINITY,
        );
        self.steps += planes.steps;

        // The static programme's variables are the forces, and then the load.
        let load = planes.values[LOAD];
        let mut values = ring.forces(&planes.values);
        let mut rates = vec![0.0; values.len()];
        values.push(load);

        // Each flow is normal to its condition. Their sum at each joint gives the blocks'
        // velocities.
        for Flow { condition, rate } in mechanism {
            let joint_rates = &mut rates[EndForces::COUNT * condition.joint..];
            add_scaled(joint_rates, *rate, &condition.weights.to_array());
        }
        if (self.accept)(&values, &ring.duals(rates)) {
            self.cutoff = self.cutoff.min(just_below(load));
        }
    }
}

/// The index of the case that is cleared least far, and of the first if several are.
fn least_cleared(cases: &[Case]) -> usize {
    let mut least = 0;
    for (index, case) in cases.iter().enumerate() {
        if case.cleared < cases[least].cleared {
            least = index;
        }
    }
    least
}

/// The condition of a witness that these values break most, if they break any: a limit on rocking,
/// or that a slider's F is under its floor.
fn deepest_witness_cut(
    ring: &Redundants,
    sliders: &[Slider],
    values: &[f64],
) -> Option<Cut<Condition>> {
    let load = values[LOAD];
    let forces = ring.forces(values);
    let mut critical = Critical::in_rocking(&ring.strengths, &forces);
    let mut floor = Line::constant(0.0);
    for slider in sliders {
        let excess = slider.height_above_floor(&forces, load);
        if excess > critical.excess {
            critical = Critical {
                condition: slider.work,
                excess,
            };
            floor = slider.floor;
        }
    }

    // A witness is within each condition by the margin, and by the slack too.
    let is_broken = critical.excess + values[SLACK] > (TOLERANCE - MARGIN) * (1.0 + load);
    if !is_broken {
        return None;
    }

    // The cut is excess − floor + MARGIN · (1 + load) + slack ≤ 0. For rocking the floor is zero.
    let mut terms = ring.excess_terms(critical.condition);
    terms[DEAD] += MARGIN - floor.intercept;
    terms[LOAD] += MARGIN - floor.slope;
    terms[SLACK] = 1.0;
    Some(Cut {
        terms,
        label: critical.condition,
    })
}

/// Friction's work on a mechanism less the live load's, as a cost for each unknown. With a constant
/// added, that is the gap in the work equation: zero for forces that make a state with the
/// mechanism, and positive for other admissible ones.
fn gap_costs(ring: &Redundants, case: &Case, mechanism: &[Flow]) -> Vec<f64> {
    let mut costs = vec![0.0; ring.unknown_count()];
    costs[LOAD] = LOAD_COST;
    for flow in mechanism {
        // By virtual work, the live load does the work that its forces do on the flows.
        let work = ring.excess_terms(flow.condition);
        costs[LOAD] -= flow.rate * work[LOAD];

        // F less the excess over the limit on sliding is C + (μ − tan ψ) N.
        if let Some(slider) = case.slider_of(flow) {
            let limit = case.sliders[slider].limit;
            add_scaled(&mut costs, flow.rate, &work);
            add_scaled(&mut costs, -flow.rate, &ring.excess_terms(limit));
        }
    }
    costs
}
