//! Random numbers for the joints of a model in standard form.
//!
//! A joint's number is a continuous random function of its place. So a small change to the model changes the starts of
//! a search only a little.

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::blocks::mechanics::{System, wave};
use crate::geometry::space::Point3;

/// Waves this many times shorter than the structure leave neighbouring joints unrelated.
const FINE: f64 = 300.0;
/// One wave shifts another by up to this many periods, so that no regular bond keeps step with the two.
const SHIFT: f64 = 5.14;

/// Whether neighbouring joints get unrelated numbers, or like ones.
#[derive(Debug, Clone, Copy)]
pub(super) enum Grain {
    Fine,
    Broad,
}

pub(super) struct Noise {
    places: Vec<Point3>,
    random: Pcg32,
}

impl Noise {
    pub fn new<const D: usize>(system: &System<D>, seed: usize) -> Self {
        let places = system.joints.iter().map(|joint| joint.centre()).collect();
        Self {
            places,
            random: Pcg32::seed_from_u64(seed as u64),
        }
    }

    pub fn between(&mut self, least: f64, most: f64) -> f64 {
        self.random.random_range(least..most)
    }

    /// For each joint a factor whose logarithm lies within about `spread` of zero.
    pub fn factors(&mut self, spread: f64, grain: Grain) -> Vec<f64> {
        // A rational stand-in for the exponential, which would round differently on each platform.
        let factor = |exponent: f64| {
            let root = (8.0 + exponent) / (8.0 - exponent);
            (root * root) * (root * root)
        };
        self.numbers(grain)
            .into_iter()
            .map(|number| factor(spread * number))
            .collect()
    }

    /// `factor` for the joints within `radius` of a random one, and 1 for the rest.
    pub fn patch(&mut self, radius: f64, factor: f64) -> Vec<f64> {
        let ranked = self.numbers(Grain::Fine).into_iter().zip(&self.places);
        let centre = ranked
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(Point3::zeros(), |(_, &place)| place);
        self.places
            .iter()
            .map(|place| {
                if (place - centre).norm() < radius {
                    factor
                } else {
                    1.0
                }
            })
            .collect()
    }

    /// Between −1 and 1.
    fn numbers(&mut self, grain: Grain) -> Vec<f64> {
        let frequency = if let Grain::Fine = grain { FINE } else { 1.0 };
        let [first, second] = [0; 2].map(|_| self.phases(frequency));
        let combined = |(first, second): (f64, f64)| match grain {
            Grain::Fine => wave(first + SHIFT * wave(second)),
            Grain::Broad => (wave(first) + wave(second)) / 2.0,
        };
        first.into_iter().zip(second).map(combined).collect()
    }

    /// Each joint's phase in a random plane wave.
    fn phases(&mut self, frequency: f64) -> Vec<f64> {
        let heading = Point3::from_fn(|_, _| self.between(-frequency, frequency));
        let offset = self.between(0.0, 1.0);
        self.places
            .iter()
            .map(|place| heading.dot(place) + offset)
            .collect()
    }
}
