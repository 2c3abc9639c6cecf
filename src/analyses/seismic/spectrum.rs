//! Elastic spectra of horizontal acceleration, in g, against the period in seconds.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The class of the ground.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(crate) enum Soil {
    #[default]
    A,
    B,
    C,
    D,
    E,
}

#[derive(Debug, Clone)]
pub(crate) enum Spectrum {
    /// The shape that NTC 2018 and Eurocode 8 share: ag, S, the amplification on the plateau, and TB, TC and TD.
    Code {
        ground: f64,
        soil_factor: f64,
        amplification: f64,
        corners: [f64; 3],
    },
    /// Periods from 0, each with its acceleration at 5% damping.
    Table(Vec<[f64; 2]>),
}

impl Spectrum {
    /// NTC 2018, 3.2.3.2. `soil_factor` replaces the product of the stratigraphic factor and `topography`.
    pub fn ntc(
        ground: f64,
        amplification: f64,
        period: f64,
        soil: Soil,
        topography: f64,
        soil_factor: Option<f64>,
    ) -> Self {
        let [start, slope, least, most, factor, power] = match soil {
            Soil::A => [1.0, 0.0, 1.0, 1.0, 1.0, 0.0],
            Soil::B => [1.4, 0.4, 1.0, 1.2, 1.1, -0.2],
            Soil::C => [1.7, 0.6, 1.0, 1.5, 1.05, -0.33],
            Soil::D => [2.4, 1.5, 0.9, 1.8, 1.25, -0.5],
            Soil::E => [2.0, 1.1, 1.0, 1.6, 1.15, -0.4],
        };
        let soil_factor = soil_factor.unwrap_or(
            topography * f64::clamp(start - slope * amplification * ground, least, most),
        );
        let corner = factor * period.powf(1.0 + power);
        Self::Code {
            ground,
            soil_factor,
            amplification,
            corners: [corner / 3.0, corner, 4.0 * ground + 1.6],
        }
    }

    /// The recommended values of EN 1998-1:2004, 3.2.2.2.
    pub fn eurocode(ground: f64, second_type: bool, soil: Soil) -> Self {
        const FIRST: [[f64; 3]; 5] = [
            [1.0, 0.15, 0.4],
            [1.2, 0.15, 0.5],
            [1.15, 0.2, 0.6],
            [1.35, 0.2, 0.8],
            [1.4, 0.15, 0.5],
        ];
        const SECOND: [[f64; 3]; 5] = [
            [1.0, 0.05, 0.25],
            [1.35, 0.05, 0.25],
            [1.5, 0.1, 0.25],
            [1.8, 0.1, 0.3],
            [1.6, 0.05, 0.25],
        ];
        let ([soil_factor, first, second], third) = if second_type {
            (SECOND[soil as usize], 1.2)
        } else {
            (FIRST[soil as usize], 2.0)
        };
        Self::Code {
            ground,
            soil_factor,
            amplification: 2.5,
            corners: [first, second, third],
        }
    }

    pub fn ends_before(&self, period: f64) -> bool {
        matches!(self, Self::Table(points) if points.last().is_some_and(|last| last[0] < period))
    }

    /// At 5% damping, from a period of 0 up to `longest`.
    pub fn greatest_acceleration(&self, longest: f64) -> f64 {
        let corners = match self {
            Self::Code { corners, .. } => vec![0.0, corners[0]],
            Self::Table(points) => points.iter().map(|point| point[0]).collect(),
        };
        corners
            .into_iter()
            .map(|period| self.acceleration(period.min(longest), 5.0))
            .fold(0.0, f64::max)
    }

    /// The period within a range at which the displacement, Se·T², is greatest. A code's never falls.
    pub fn furthest_period(&self, [shortest, longest]: [f64; 2]) -> f64 {
        let Self::Table(points) = self else {
            return longest;
        };

        // Between two points Se = a + bT, so Se·T² turns at T = −2a / 3b.
        let turns = points.windows(2).map(|pair| {
            let slope = (pair[1][1] - pair[0][1]) / (pair[1][0] - pair[0][0]);
            -2.0 * (pair[0][1] - slope * pair[0][0]) / (3.0 * slope)
        });
        let candidates = points.iter().map(|point| point[0]).chain(turns);
        let within = candidates
            .filter(|period| (shortest..longest).contains(period))
            .chain([shortest, longest]);
        let displacement = |period: &f64| self.acceleration(*period, 5.0) * period * period;
        within
            .max_by(|a, b| displacement(a).total_cmp(&displacement(b)))
            .unwrap_or(longest)
    }

    /// `damping` is in per cent. Past the end of a table the acceleration is kept, which errs on the safe side.
    pub fn acceleration(&self, period: f64, damping: f64) -> f64 {
        let correction = (10.0 / (5.0 + damping)).sqrt().max(0.55);
        match *self {
            Self::Code {
                ground,
                soil_factor,
                amplification,
                corners: [first, second, third],
            } => {
                let rising = 1.0 + (period / first).min(1.0) * (correction * amplification - 1.0);
                ground
                    * soil_factor
                    * rising
                    * (second / period).min(1.0)
                    * (third / period).min(1.0)
            }
            Self::Table(ref points) => {
                let between = |pair: &[[f64; 2]]| {
                    pair[0][1]
                        + (pair[1][1] - pair[0][1]) * (period - pair[0][0])
                            / (pair[1][0] - pair[0][0])
                };
                let found = points
                    .windows(2)
                    .find(|pair| period <= pair[1][0])
                    .map(between);
                found.or(points.last().map(|last| last[1])).unwrap_or(0.0)
                    * if period > 0.0 { correction } else { 1.0 }
            }
        }
    }
}
