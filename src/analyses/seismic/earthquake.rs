//! The spectrum of an earthquake in the document.

use super::options::Earthquake;
use super::spectrum::Spectrum;
use crate::base::error::{Error, Result};

/// `key` is the earthquake's, for an error.
pub(super) fn spectrum(earthquake: &Earthquake, key: &str) -> Result<Spectrum> {
    match *earthquake {
        Earthquake::Ntc {
            ground_acceleration,
            amplification,
            corner_period,
            soil,
            topography_factor,
            soil_factor,
        } => {
            let topography = topography_factor.unwrap_or(1.0);
            Ok(Spectrum::ntc(
                ground_acceleration,
                amplification,
                corner_period,
                soil,
                topography,
                soil_factor,
            ))
        }
        Earthquake::Eurocode {
            ground_acceleration,
            spectrum_type,
            soil,
        } => Ok(Spectrum::eurocode(
            ground_acceleration,
            spectrum_type == 2,
            soil,
        )),
        Earthquake::Table { ref points } => {
            let rises_from_zero =
                points[0][0] == 0.0 && points.windows(2).all(|pair| pair[0][0] < pair[1][0]);
            if rises_from_zero && points.iter().all(|point| point[1] > 0.0) {
                return Ok(Spectrum::Table(points.clone()));
            }
            let message = "give periods that rise from 0, each with an acceleration above 0";
            Err(Error::input(format!("analysis.{key}.points"), message))
        }
    }
}
