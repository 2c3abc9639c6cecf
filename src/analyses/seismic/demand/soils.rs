//! What the codes' tables give for each class of ground.

use crate::analyses::seismic::options::Soil;

/// A row of the table in NTC 2018, 3.2.3.2. From the site's acceleration ag, amplification F0 and
/// corner period Tc*, all on rock, it gives the soil's factor SS and the plateau's end TC:
///
/// ```text
/// SS = intercept − slope F0 ag, from min to max      TC = period_factor Tc*^(1 + period_power)
/// ```
pub(super) struct NtcSoil {
    intercept: f64,
    slope: f64,
    min: f64,
    max: f64,
    period_factor: f64,
    period_power: f64,
}

impl NtcSoil {
    #[rustfmt::skip]
    pub fn new(soil: Soil) -> Self {
        match soil {
            Soil::A => Self {
                intercept: 1.0, slope: 0.0, min: 1.0, max: 1.0,
                period_factor: 1.0, period_power: 0.0,
            },
            Soil::B => Self {
                intercept: 1.4, slope: 0.4, min: 1.0, max: 1.2,
                period_factor: 1.1, period_power: -0.2,
            },
            Soil::C => Self {
                intercept: 1.7, slope: 0.6, min: 1.0, max: 1.5,
                period_factor: 1.05, period_power: -0.33,
            },
            Soil::D => Self {
                intercept: 2.4, slope: 1.5, min: 0.9, max: 1.8,
                period_factor: 1.25, period_power: -0.5,
            },
            Soil::E => Self {
                intercept: 2.0, slope: 1.1, min: 1.0, max: 1.6,
                period_factor: 1.15, period_power: -0.4,
            },
        }
    }

    /// SS.
    pub fn stratigraphic_factor(&self, amplification: f64, ground_acceleration: f64) -> f64 {
        let factor = self.intercept - self.slope * amplification * ground_acceleration;
        factor.clamp(self.min, self.max)
    }

    /// TC, from Tc* on rock.
    pub fn corner_period(&self, on_rock: f64) -> f64 {
        self.period_factor * on_rock.powf(1.0 + self.period_power)
    }
}

/// The recommended S, TB, TC and TD of EN 1998-1:2004, 3.2.2.2.
pub(super) struct EurocodeSoil {
    pub soil_factor: f64,
    pub tb: f64,
    pub tc: f64,
    pub td: f64,
}

impl EurocodeSoil {
    #[rustfmt::skip]
    pub fn type_1(soil: Soil) -> Self {
        match soil {
            Soil::A => Self { soil_factor: 1.0, tb: 0.15, tc: 0.4, td: 2.0 },
            Soil::B => Self { soil_factor: 1.2, tb: 0.15, tc: 0.5, td: 2.0 },
            Soil::C => Self { soil_factor: 1.15, tb: 0.2, tc: 0.6, td: 2.0 },
            Soil::D => Self { soil_factor: 1.35, tb: 0.2, tc: 0.8, td: 2.0 },
            Soil::E => Self { soil_factor: 1.4, tb: 0.15, tc: 0.5, td: 2.0 },
        }
    }

    /// For small earthquakes.
    #[rustfmt::skip]
    pub fn type_2(soil: Soil) -> Self {
        match soil {
            Soil::A => Self { soil_factor: 1.0, tb: 0.05, tc: 0.25, td: 1.2 },
            Soil::B => Self { soil_factor: 1.35, tb: 0.05, tc: 0.25, td: 1.2 },
            Soil::C => Self { soil_factor: 1.5, tb: 0.1, tc: 0.25, td: 1.2 },
            Soil::D => Self { soil_factor: 1.8, tb: 0.1, tc: 0.3, td: 1.2 },
            Soil::E => Self { soil_factor: 1.6, tb: 0.05, tc: 0.25, td: 1.2 },
        }
    }
}
