//! The forces that the joints can carry, and lower bounds over them.

use super::redundants::{DEAD, FIRST_REDUNDANT, LOAD, Redundants, SPARE};
use crate::numerics::conic::{Cut, CuttingPlanes};
use crate::numerics::vector::dot;

/// No redundant force is taken to be over this many times all the loads together. A bound is weakened by that much
/// times its round-off, which an unlimited force would make infinite.
const LARGEST_FORCE: f64 = 1e4;
/// A condition is met if it is broken by less than this, for each unit of dead and live load.
pub(super) const TOLERANCE: f64 = 1e-10;
/// A witness is within each limit by this much, likewise.
pub(super) const MARGIN: f64 = 10.0 * TOLERANCE;
/// A joint cannot slide if it always has this much friction to spare, for each unit of dead and live load. That is
/// more than the certificate overlooks.
const SPARE_FRICTION: f64 = 1e-5;
/// Well above round-off, and well below anything that matters.
const NUDGE: f64 = 1e-11;

/// A yield condition, or the tangent to a curved one: weights · (a joint's forces) ≤ strength.
#[derive(Clone, Copy, Default)]
pub(super) struct Condition {
    pub joint: usize,
    pub weights: [f64; 3],
    pub strength: f64,
}

/// A straight line against the load.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub start: f64,
    pub slope: f64,
}

pub(super) type Planes = CuttingPlanes<Condition>;

impl Line {
    pub fn at(self, load: f64) -> f64 {
        self.start + self.slope * load
    }

    pub fn add(&mut self, factor: f64, other: Self) {
        self.start += factor * other.start;
        self.slope += factor * other.slope;
    }
}

impl Condition {
    pub fn excess(&self, forces: &[f64]) -> f64 {
        let own = &forces[3 * self.joint..][..3];
        self.weights[0] * own[0] + self.weights[1] * own[1] + self.weights[2] * own[2]
            - self.strength
    }
}

impl Redundants {
    /// sign · V ≤ C + μN.
    pub fn sliding(&self, joint: usize, sign: f64) -> Condition {
        let strength = &self.strengths[joint];
        Condition {
            joint,
            weights: [-strength.friction, -strength.friction, sign],
            strength: strength.cohesion,
        }
    }

    /// The tangent, at these forces, to a joint's limit on rocking about the edge that they are nearer to.
    fn rocking(&self, joint: usize, forces: &[f64]) -> Condition {
        let strength = &self.strengths[joint];
        let first = forces[3 * joint];
        let second = forces[3 * joint + 1];

        // With m = N + T and R = P + T, the limit is |n₀ − n₁| ≤ m − m²/R.
        let range = strength.compression + strength.tension;
        let pressure = (first + second + strength.tension).max(0.0).min(range);
        let crushed = pressure / range;
        let slope = 1.0 - 2.0 * crushed;
        let side = if first > second { 1.0 } else { -1.0 };
        Condition {
            joint,
            weights: [side - slope, -side - slope, 0.0],
            strength: slope * strength.tension + crushed * pressure,
        }
    }

    /// The condition that the forces break most or come nearest to, and its excess.
    pub fn worst_condition(&self, forces: &[f64], with_sliding: bool) -> (Condition, f64) {
        let mut worst = (Condition::default(), f64::NEG_INFINITY);
        let mut consider = |condition: Condition| {
            let excess = condition.excess(forces);
            if excess > worst.1 {
                worst = (condition, excess);
            }
        };
        for joint in 0..self.strengths.len() {
            consider(self.rocking(joint, forces));
            if with_sliding {
                consider(self.sliding(joint, forces[3 * joint + 2].signum()));
            }
        }
        worst
    }

    /// A condition's excess, as a term for each unknown.
    pub fn cut(&self, condition: Condition) -> Cut<Condition> {
        let mut terms = self.terms(condition.joint, condition.weights);
        terms[DEAD] -= condition.strength;
        Cut {
            terms,
            label: condition,
        }
    }

    pub fn largest_force(&self, load: f64) -> f64 {
        LARGEST_FORCE * self.weight * (1.0 + load)
    }

    /// The costs with a slightly different one added for each link, without which the simplex method can go in circles.
    pub fn nudged(&self, costs: &[f64]) -> Vec<f64> {
        let mut nudged = costs.to_vec();
        for (link, cost) in nudged[self.first_link()..].iter_mut().enumerate() {
            *cost += NUDGE * (1.0 + (link as f64).sqrt().fract());
        }
        nudged
    }

    /// A new programme in the unknowns, for this range of the load. The spare unknown is held at zero.
    pub fn planes(&self, loads: [f64; 2]) -> Planes {
        let largest = self.largest_force(loads[1]);
        let mut ranges = vec![[-largest, largest]; self.unknowns()];
        ranges[DEAD] = [1.0; 2];
        ranges[LOAD] = loads;
        ranges[SPARE] = [0.0; 2];
        ranges[self.first_link()..].copy_from_slice(&self.link_ranges);
        Planes::new(ranges)
    }

    /// A line that `costs` never fall below, at any load, among admissible forces for which no sum in `limits` is
    /// positive. It touches their least in the programme's range of loads, or stops short once it passes `enough`.
    /// The spare unknown eases all the limits at once, at its own cost.
    pub fn floor(
        &self,
        planes: &mut Planes,
        costs: &[f64],
        limits: &[Vec<f64>],
        enough: f64,
    ) -> Line {
        planes.minimise(&self.nudged(costs), enough, &|values| {
            let (condition, mut worst) = self.worst_condition(&self.forces(values), true);
            let mut broken = None;
            for limit in limits {
                let excess = dot(limit, values) - values[SPARE];
                if excess > worst {
                    worst = excess;
                    broken = Some(limit);
                }
            }

            (worst > TOLERANCE * (1.0 + values[LOAD])).then(|| {
                let Some(limit) = broken else {
                    return self.cut(condition);
                };
                let mut terms = limit.clone();
                terms[SPARE] = -1.0;
                Cut {
                    terms,
                    label: Condition::default(),
                }
            })
        });

        // The redundants' terms should be zero. What is left of them is charged at the largest force.
        let lower = planes.underestimate(costs);
        let (redundants, links) =
            lower[FIRST_REDUNDANT..].split_at(self.first_link() - FIRST_REDUNDANT);
        let doubt = self.largest_force(0.0) * redundants.iter().map(|term| term.abs()).sum::<f64>();
        let least = |(term, range): (&f64, &[f64; 2])| (term * range[0]).min(term * range[1]);
        let from_links: f64 = links.iter().zip(&self.link_ranges).map(least).sum();
        let floor = Line {
            start: lower[DEAD] + from_links - doubt,
            slope: lower[LOAD] - doubt,
        };
        if floor.at(1.0).is_finite() {
            floor
        } else {
            Line {
                start: f64::NEG_INFINITY,
                slope: 0.0,
            }
        }
    }

    /// The limits on sliding that admissible forces may reach under a load of at most `ceiling`.
    pub fn reachable(&self, ceiling: f64) -> Vec<Condition> {
        let mut reachable = Vec::new();
        for sign in [1.0, -1.0] {
            // Neighbouring joints come nearest to sliding under much the same forces, so each starts from the last.
            let mut planes = self.planes([0.0, ceiling]);
            for joint in 0..self.strengths.len() {
                let condition = self.sliding(joint, sign);
                let mut spare: Vec<f64> =
                    self.cut(condition).terms.iter().map(|term| -term).collect();
                spare[DEAD] -= SPARE_FRICTION;
                spare[LOAD] -= SPARE_FRICTION;

                let floor = self.floor(&mut planes, &spare, &[], SPARE_FRICTION);
                if floor.at(0.0) <= 0.0 || floor.at(ceiling) <= 0.0 {
                    reachable.push(condition);
                }
            }
        }
        reachable
    }
}
