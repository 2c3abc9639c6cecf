//! Elastic spectra of horizontal acceleration Se, in g, against the period T in seconds.
//!
//! NTC 2018 (3.2.3.2) and Eurocode 8 (EN 1998-1:2004, 3.2.2.2) share one shape, whose parameters
//! are those of `CodeSpectrum`. For a damping of ξ per cent, with its correction η:
//!
//! ```text
//! Se = ag S (1 + (η F0 − 1) min(1, T / TB)) min(1, TC / T) min(1, TD / T)      η = √(10 / (5 + ξ))
//! ```

use super::soils::{EurocodeSoil, NtcSoil};
use crate::analyses::seismic::options::{Earthquake, Soil};
use crate::base::error::{Error, Result};

/// In per cent. Spectra are given at this damping, where η is 1.
const REFERENCE_DAMPING: f64 = 5.0;
/// The least η that the codes allow.
const MIN_DAMPING_CORRECTION: f64 = 0.55;
/// F0 in Eurocode 8.
const EUROCODE_AMPLIFICATION: f64 = 2.5;

#[derive(Debug, Clone)]
pub(crate) enum Spectrum {
    Code(CodeSpectrum),
    /// The site's own, with periods that rise from 0.
    Table(Vec<Ordinate>),
}

#[derive(Debug, Clone)]
pub(crate) struct CodeSpectrum {
    /// ag, on rock.
    pub ground_acceleration: f64,
    /// S.
    pub soil_factor: f64,
    /// F0, on the plateau.
    pub amplification: f64,
    /// Where the plateau starts.
    pub tb: f64,
    /// Where it ends, and the velocity becomes constant.
    pub tc: f64,
    /// Where the displacement becomes constant.
    pub td: f64,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Ordinate {
    period: f64,
    /// At the reference damping.
    acceleration: f64,
}

impl Spectrum {
    /// `key` is the earthquake's, for an error.
    pub fn new(earthquake: &Earthquake, key: &str) -> Result<Self> {
        match *earthquake {
            Earthquake::Ntc {
                ground_acceleration,
                amplification,
                corner_period,
                soil,
                topography_factor,
                soil_factor,
            } => {
                let soil = NtcSoil::new(soil);
                let stratigraphic = soil.stratigraphic_factor(amplification, ground_acceleration);
                let topographic = topography_factor.unwrap_or(1.0);

                // The same clause sets TB from TC, and TD from ag.
                let tc = soil.corner_period(corner_period);
                Ok(Self::Code(CodeSpectrum {
                    ground_acceleration,
                    soil_factor: soil_factor.unwrap_or(topographic * stratigraphic),
                    amplification,
                    tb: tc / 3.0,
                    tc,
                    td: 4.0 * ground_acceleration + 1.6,
                }))
            }
            Earthquake::Eurocode {
                ground_acceleration,
                spectrum_type,
                soil,
            } => Ok(Self::eurocode(ground_acceleration, spectrum_type, soil)),
            Earthquake::Table { ref points } => Self::table(points, key),
        }
    }

    fn eurocode(ground_acceleration: f64, spectrum_type: u32, soil: Soil) -> Self {
        let EurocodeSoil {
            soil_factor,
            tb,
            tc,
            td,
        } = match spectrum_type {
            2 => EurocodeSoil::type_2(soil),
            _ => EurocodeSoil::type_1(soil),
        };
        Self::Code(CodeSpectrum {
            ground_acceleration,
            soil_factor,
            amplification: EUROCODE_AMPLIFICATION,
            tb,
            tc,
            td,
        })
    }

    fn table(points: &[[f64; 2]], key: &str) -> Result<Self> {
        let table: Vec<_> = points
            .iter()
            .map(|&[period, acceleration]| Ordinate {
                period,
                acceleration,
            })
            .collect();

        let starts_at_zero = table[0].period == 0.0;
        let rises = segments(&table).all(|(from, to)| from.period < to.period);
        let is_positive = table.iter().all(|ordinate| ordinate.acceleration > 0.0);
        if !(starts_at_zero && rises && is_positive) {
            let message = "give periods that rise from 0, each with an acceleration above 0";
            return Err(Error::input(format!("analysis.{key}.points"), message));
        }
        Ok(Self::Table(table))
    }

    /// Se. `damping` is in per cent.
    pub fn acceleration(&self, period: f64, damping: f64) -> f64 {
        let correction = (10.0 / (5.0 + damping)).sqrt().max(MIN_DAMPING_CORRECTION);
        match self {
            Self::Code(code) => code.acceleration(period, correction),
            Self::Table(table) if period > 0.0 => interpolate(table, period) * correction,
            // What is rigid moves with the ground, however it is damped.
            Self::Table(table) => interpolate(table, period),
        }
    }

    /// ag S, the acceleration of the ground's surface.
    pub fn ground_acceleration(&self) -> f64 {
        self.acceleration(0.0, REFERENCE_DAMPING)
    }

    /// The greatest Se at the reference damping, from a period of 0 up to `longest`, which may be
    /// infinite.
    pub fn greatest_acceleration(&self, longest: f64) -> f64 {
        // Se is straight between these periods and never rises after the last, so it is greatest at
        // one of them or at `longest`.
        let corners = match self {
            Self::Code(code) => vec![0.0, code.tb],
            Self::Table(table) => table.iter().map(|ordinate| ordinate.period).collect(),
        };
        corners
            .into_iter()
            .map(|period| self.acceleration(period.min(longest), REFERENCE_DAMPING))
            .fold(0.0, f64::max)
    }

    /// The period within a range at which the displacement, Se·T², is greatest.
    pub fn period_of_greatest_displacement(&self, shortest: f64, longest: f64) -> f64 {
        // Under a code's spectrum, the displacement never falls as the period grows.
        let Self::Table(table) = self else {
            return longest;
        };

        // Between two points Se = a + bT, so Se·T² turns at T = −2a / 3b. Such a period outside its
        // own segment does no harm, since each candidate is judged by the spectrum itself.
        let mut candidates: Vec<f64> = table.iter().map(|ordinate| ordinate.period).collect();
        for (from, to) in segments(table) {
            let slope = (to.acceleration - from.acceleration) / (to.period - from.period);
            let intercept = from.acceleration - slope * from.period;
            candidates.push(-2.0 * intercept / (3.0 * slope));
        }
        candidates.retain(|period| (shortest..longest).contains(period));
        candidates.extend([shortest, longest]);

        let displacement =
            |period: f64| self.acceleration(period, REFERENCE_DAMPING) * period * period;
        candidates
            .into_iter()
            .max_by(|&a, &b| displacement(a).total_cmp(&displacement(b)))
            .unwrap_or(longest)
    }

    pub fn ends_before(&self, period: f64) -> bool {
        match self {
            Self::Code(_) => false,
            Self::Table(table) => table.last().is_some_and(|last| last.period < period),
        }
    }
}

impl CodeSpectrum {
    /// `correction` is η.
    fn acceleration(&self, period: f64, correction: f64) -> f64 {
        let up_to_plateau =
            1.0 + (period / self.tb).min(1.0) * (correction * self.amplification - 1.0);
        let beyond_tc = (self.tc / period).min(1.0);
        let beyond_td = (self.td / period).min(1.0);
        self.ground_acceleration * self.soil_factor * up_to_plateau * beyond_tc * beyond_td
    }
}

/// Each ordinate with the next.
fn segments(table: &[Ordinate]) -> impl Iterator<Item = (&Ordinate, &Ordinate)> {
    table.iter().zip(table.iter().skip(1))
}

/// Past the end of the table its last acceleration is kept, which errs on the safe side.
fn interpolate(table: &[Ordinate], period: f64) -> f64 {
    let Some((from, to)) = segments(table).find(|(_, to)| period <= to.period) else {
        return table.last().map_or(0.0, |last| last.acceleration);
    };
    let rise = to.acceleration - from.acceleration;
    from.acceleration + rise * (period - from.period) / (to.period - from.period)
}
