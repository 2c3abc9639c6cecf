//! A share of the states of collapse, and how it is divided in two.

use super::admissible::{Condition, Line, MARGIN};
use super::redundants::{DEAD, LOAD, Redundants};

/// Flows, each with its rate.
pub(super) type Mechanism = Vec<(Condition, f64)>;

/// One way in which one joint may slide.
#[derive(Clone, Copy)]
pub(super) struct Slider {
    pub limit: Condition,
    /// F = ±V − N tan ψ, the work of the joint's forces on a unit of slip, as a condition with no strength.
    pub flow: Condition,
    /// F is never below this while the joint slides.
    pub floor: Line,
    /// Whether the floor was drawn for its case as that now is.
    pub is_fresh: bool,
    /// Whether it slides in every state of its case.
    is_sure: bool,
}

/// The states in which only these joints slide, and none of these sums of the unknowns is positive.
#[derive(Clone)]
pub(super) struct Case {
    pub sliders: Vec<Slider>,
    pub limits: Vec<Vec<f64>>,
    /// None of the states is below this load.
    pub cleared: f64,
}

impl Case {
    /// Every state, given the limits on sliding that can be reached.
    pub fn whole(ring: &Redundants, reachable: &[Condition], dilation: f64) -> Self {
        let slider = |&limit: &Condition| {
            let strength = &ring.strengths[limit.joint];
            let lift = strength.dilation(dilation);
            let flow = Condition {
                joint: limit.joint,
                weights: [-lift, -lift, limit.weights[2]],
                strength: 0.0,
            };
            let floor = Line {
                start: strength.cohesion - strength.rubbing(dilation) * strength.tension,
                slope: 0.0,
            };
            Slider {
                limit,
                flow,
                floor,
                is_fresh: false,
                is_sure: false,
            }
        };
        Self {
            sliders: reachable.iter().map(slider).collect(),
            limits: Vec::new(),
            cleared: 0.0,
        }
    }

    pub fn move_to(&mut self, load: f64) {
        self.cleared = load;
        self.age_floors();
    }

    pub fn slider_of(&self, flow: &Condition) -> Option<usize> {
        self.sliders.iter().position(|slider| {
            slider.flow.joint == flow.joint && slider.flow.weights == flow.weights
        })
    }

    /// The sliders that a mechanism moves, each with its rate.
    pub fn moving(&self, mechanism: &Mechanism) -> Vec<(usize, f64)> {
        mechanism
            .iter()
            .filter_map(|(flow, rate)| Some((self.slider_of(flow)?, *rate)))
            .collect()
    }

    /// Narrows the case so that a mechanism is less in the way, and returns the rest of it. `values` are the unknowns
    /// that resist that mechanism least.
    pub fn divide(
        &mut self,
        ring: &Redundants,
        moving: &[(usize, f64)],
        values: &[f64],
    ) -> Option<Self> {
        let mut rest = self.clone();

        // Either a joint does not slide this way, or it is at its limit and does not slide the other way.
        if let Some((index, _)) = self.heaviest(moving, &|slider| f64::from(!slider.is_sure)) {
            let limit = rest.sliders.remove(index).limit;
            self.sliders[index].is_sure = true;
            self.sliders
                .retain(|slider| slider.is_sure || slider.limit.joint != limit.joint);
            self.add_limit(ring.cut(limit).terms, -1.0);
            return Some(rest);
        }

        // All are sure to slide. Where the floor is furthest below these forces, F is under or over half way up.
        let forces = ring.forces(values);
        let height = |slider: &Slider| slider.flow.excess(&forces) - slider.floor.at(self.cleared);
        let (index, height) = self
            .heaviest(moving, &height)
            .filter(|&(_, height)| height > MARGIN)?;
        let Slider { flow, floor, .. } = self.sliders[index];
        let mut above = ring.cut(flow).terms;
        above[DEAD] -= floor.start + height / 2.0;
        above[LOAD] -= floor.slope;

        rest.add_limit(above.clone(), -1.0);
        self.add_limit(above, 1.0);
        Some(rest)
    }

    /// The slider whose rate times its `measure` is greatest and positive, and that measure.
    fn heaviest(
        &self,
        moving: &[(usize, f64)],
        measure: &dyn Fn(&Slider) -> f64,
    ) -> Option<(usize, f64)> {
        let mut greatest = 0.0;
        let mut found = None;
        for &(index, rate) in moving {
            let own = measure(&self.sliders[index]);
            if rate * own > greatest {
                greatest = rate * own;
                found = Some((index, own));
            }
        }
        found
    }

    fn add_limit(&mut self, mut terms: Vec<f64>, sign: f64) {
        terms.iter_mut().for_each(|term| *term *= sign);
        self.limits.push(terms);
        self.age_floors();
    }

    fn age_floors(&mut self) {
        self.sliders
            .iter_mut()
            .for_each(|slider| slider.is_fresh = false);
    }
}
