//! A share of the states of collapse, and how it is divided in two.

use super::admissible::{Line, MARGIN};
use super::condition::Condition;
use super::redundants::{DEAD, LOAD, Redundants};
use crate::blocks::plane::EndForces;

/// One of the flows that add up to a mechanism.
#[derive(Clone, Copy)]
pub(super) struct Flow {
    /// It is along this condition's normal.
    pub condition: Condition,
    pub rate: f64,
}

/// One way in which one joint may slide.
#[derive(Clone, Copy)]
pub(super) struct Slider {
    pub limit: Condition,
    /// F = ±V − N tan ψ, the work of the joint's forces on a unit of slip, as a condition with no
    /// strength.
    pub work: Condition,
    /// F is never below this while the joint slides.
    pub floor: Line,
    /// Whether the floor was drawn for its case as that is at present.
    pub is_fresh: bool,
    /// Whether it slides in every state of its case.
    is_certain: bool,
}

/// A slider that a mechanism moves.
#[derive(Clone, Copy)]
pub(super) struct Slip {
    /// Its index in the case.
    pub slider: usize,
    pub rate: f64,
}

/// The states in which only these joints slide, and which meet these constraints.
#[derive(Clone)]
pub(super) struct Case {
    pub sliders: Vec<Slider>,
    /// Sums of the unknowns, none of which is positive.
    pub constraints: Vec<Vec<f64>>,
    /// None of the states is below this load.
    pub cleared: f64,
}

impl Slider {
    fn new(ring: &Redundants, limit: Condition, dilation: f64) -> Self {
        let strength = &ring.strengths[limit.joint];
        let lift = strength.dilation(dilation);
        let work = Condition {
            joint: limit.joint,
            weights: EndForces {
                first: -lift,
                second: -lift,
                shear: limit.weights.shear,
            },
            strength: 0.0,
        };

        // At the limit F = C + (μ − tan ψ) N, and N is never below −T.
        let least_work =
            strength.cohesion - strength.dissipative_friction(dilation) * strength.tension;
        Self {
            limit,
            work,
            floor: Line::constant(least_work),
            is_fresh: false,
            is_certain: false,
        }
    }

    /// How far F is above its floor, under the forces of all joints at this load.
    pub fn height_above_floor(&self, forces: &[f64], load: f64) -> f64 {
        self.work.excess(forces) - self.floor.at(load)
    }
}

impl Case {
    /// Every state, given the limits on sliding that can be reached.
    pub fn whole(ring: &Redundants, reachable: &[Condition], dilation: f64) -> Self {
        Self {
            sliders: reachable
                .iter()
                .map(|&limit| Slider::new(ring, limit, dilation))
                .collect(),
            constraints: Vec::new(),
            cleared: 0.0,
        }
    }

    /// Records that no state of the case is below this load.
    pub fn clear_to(&mut self, load: f64) {
        self.cleared = load;
        self.age_floors();
    }

    /// The index of the slider that a flow moves. `None` if the flow is one of rocking.
    pub fn slider_of(&self, flow: &Flow) -> Option<usize> {
        let Condition { joint, weights, .. } = flow.condition;
        self.sliders
            .iter()
            .position(|slider| slider.work.joint == joint && slider.work.weights == weights)
    }

    pub fn slips(&self, mechanism: &[Flow]) -> Vec<Slip> {
        let slip = |flow: &Flow| {
            Some(Slip {
                slider: self.slider_of(flow)?,
                rate: flow.rate,
            })
        };
        mechanism.iter().filter_map(slip).collect()
    }

    /// Narrows the case so that a mechanism with these slips is less in the way, and returns the
    /// rest of it. `values` are the unknowns that resist that mechanism least. `None` if it cannot
    /// be divided: all those joints are certain to slide, and are at their floors already.
    pub fn divide(&mut self, ring: &Redundants, slips: &[Slip], values: &[f64]) -> Option<Self> {
        // First settle which joints slide, from the fastest down.
        let uncertainty = |slider: &Slider| if slider.is_certain { 0.0 } else { 1.0 };
        if let Some(slider) = self.heaviest_slider(slips, uncertainty) {
            return Some(self.divide_on_sliding(ring, slider));
        }

        // All are certain to slide. Take the one whose F under these forces is furthest above its
        // floor, weighted by its rate, and divide half way between the two.
        let forces = ring.forces(values);
        let load = self.cleared;
        let height_of = |slider: &Slider| slider.height_above_floor(&forces, load);
        let slider = self.heaviest_slider(slips, height_of)?;
        let height = height_of(&self.sliders[slider]);
        (height > MARGIN).then(|| self.divide_on_work(ring, slider, height / 2.0))
    }

    /// Keeps the states in which a joint is at this limit, and so does not slide the other way.
    /// Returns those in which it does not slide this way.
    fn divide_on_sliding(&mut self, ring: &Redundants, index: usize) -> Self {
        let mut rest = self.clone();
        rest.sliders.remove(index);

        let limit = self.sliders[index].limit;
        self.sliders[index].is_certain = true;
        self.sliders
            .retain(|slider| slider.is_certain || slider.limit.joint != limit.joint);

        // Admissible forces never exceed the limit, so an excess that is not negative is zero.
        self.require_not_negative(&ring.excess_terms(limit));
        rest
    }

    /// Keeps the states in which a slider's F is at most `height` above its floor, and returns the
    /// others.
    fn divide_on_work(&mut self, ring: &Redundants, index: usize, height: f64) -> Self {
        let Slider { work, floor, .. } = self.sliders[index];

        // F − floor − height, as a term for each unknown.
        let mut above = ring.excess_terms(work);
        above[DEAD] -= floor.intercept + height;
        above[LOAD] -= floor.slope;

        let mut rest = self.clone();
        rest.require_not_negative(&above);
        self.require_not_positive(above);
        rest
    }

    /// The slider whose rate times its `measure` is greatest, if any is positive.
    fn heaviest_slider(&self, slips: &[Slip], measure: impl Fn(&Slider) -> f64) -> Option<usize> {
        let mut greatest = 0.0;
        let mut heaviest = None;
        for slip in slips {
            let weight = slip.rate * measure(&self.sliders[slip.slider]);
            if weight > greatest {
                greatest = weight;
                heaviest = Some(slip.slider);
            }
        }
        heaviest
    }

    fn require_not_negative(&mut self, terms: &[f64]) {
        self.require_not_positive(terms.iter().map(|term| -term).collect());
    }

    fn require_not_positive(&mut self, terms: Vec<f64>) {
        self.constraints.push(terms);
        self.age_floors();
    }

    /// The floors stay true, but higher ones may be drawn.
    fn age_floors(&mut self) {
        for slider in &mut self.sliders {
            slider.is_fresh = false;
        }
    }
}
