//! Random numbers for the joints of a model in standard form.
//!
//! A joint's number is a continuous random function of its place. So a small change to the model
//! changes the starts of a search only a little.

use std::ops::Range;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::blocks::mechanics::{System, triangular_wave};
use crate::geometry::space::Point3;

/// Waves this many times shorter than the structure leave neighbouring joints unrelated.
const FINE_FREQUENCY: f64 = 300.0;
/// Waves about as long as the structure give them like numbers.
const BROAD_FREQUENCY: f64 = 1.0;
/// One wave shifts another by up to this many periods, so that no regular bond keeps step with the
/// two.
const MAX_PHASE_SHIFT: f64 = 5.14;

/// Whether neighbouring joints get unrelated numbers, or like ones.
#[derive(Debug, Clone, Copy)]
pub(super) enum Grain {
    Fine,
    Broad,
}

pub(super) struct Noise {
    /// The centre of each joint.
    places: Vec<Point3>,
    random: Pcg32,
}

impl Noise {
    pub fn new<const D: usize>(system: &System<D>, seed: usize) -> Self {
        Self {
            places: system.joints.iter().map(|joint| joint.centre()).collect(),
            random: Pcg32::seed_from_u64(seed as u64),
        }
    }

    pub fn uniform(&mut self, range: Range<f64>) -> f64 {
        self.random.random_range(range)
    }

    /// For each joint a factor whose logarithm lies within about `spread` of zero.
    pub fn factors(&mut self, spread: f64, grain: Grain) -> Vec<f64> {
        let numbers = self.numbers(grain).into_iter();
        numbers
            .map(|number| rational_exp(spread * number))
            .collect()
    }

    /// `factor` for the joints within `radius` of a random one, and 1 for the rest.
    pub fn patch(&mut self, radius: f64, factor: f64) -> Vec<f64> {
        // The joint with the highest number is chosen, since that depends on its place and not its
        // index.
        let numbered = self.numbers(Grain::Fine).into_iter().zip(&self.places);
        let centre = numbered
            .max_by(|(a, _), (b, _)| a.total_cmp(b))
            .map_or(Point3::zeros(), |(_, &place)| place);

        let is_inside = |place: &Point3| (place - centre).norm() < radius;
        self.places
            .iter()
            .map(|place| if is_inside(place) { factor } else { 1.0 })
            .collect()
    }

    /// For each joint a number between −1 and 1, from two random waves.
    fn numbers(&mut self, grain: Grain) -> Vec<f64> {
        let frequency = match grain {
            Grain::Fine => FINE_FREQUENCY,
            Grain::Broad => BROAD_FREQUENCY,
        };
        let first_phases = self.phases(frequency);
        let second_phases = self.phases(frequency);

        let combine = |(first, second): (f64, f64)| match grain {
            Grain::Fine => triangular_wave(first + MAX_PHASE_SHIFT * triangular_wave(second)),
            Grain::Broad => (triangular_wave(first) + triangular_wave(second)) / 2.0,
        };
        first_phases
            .into_iter()
            .zip(second_phases)
            .map(combine)
            .collect()
    }

    /// Each joint's phase in a random plane wave.
    fn phases(&mut self, frequency: f64) -> Vec<f64> {
        let wave_vector = Point3::from_fn(|_, _| self.uniform(-frequency..frequency));
        let offset = self.uniform(0.0..1.0);
        self.places
            .iter()
            .map(|place| wave_vector.dot(place) + offset)
            .collect()
    }
}

/// A stand-in for eˣ, which would round differently on each platform. It is the fourth power of the
/// Padé approximant exp(x/4) ≈ (8 + x)/(8 − x).
fn rational_exp(x: f64) -> f64 {
    let fourth_root = (8.0 + x) / (8.0 - x);
    let square_root = fourth_root * fourth_root;
    square_root * square_root
}
