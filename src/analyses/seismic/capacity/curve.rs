//! A capacity curve: the multiplier against the displacement of the control point.

use crate::analyses::seismic::mechanism::elevation::Elevation;
use crate::analyses::seismic::mechanism::equivalent::Equivalent;
use crate::analyses::seismic::options::GivenCapacity;
use crate::base::error::{Error, Result};

/// The share of d0, the displacement at collapse, that life safety may use.
pub(crate) const USABLE_SHARE: f64 = 0.4;

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct CapacityPoint {
    /// Of the control point.
    pub displacement: f64,
    pub multiplier: f64,
}

/// Where life safety ends.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Ultimate {
    pub point: CapacityPoint,
    pub governs: Governs,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Governs {
    /// The usable share of d0, the displacement at collapse.
    Collapse {
        d0: f64,
    },
    /// The tie's number counts from 1.
    TieBreaks {
        number: usize,
    },
    BlocksFall,
}

#[derive(Debug, Clone)]
pub(crate) struct Curve {
    pub equivalent: Equivalent,
    /// α0.
    pub multiplier: f64,
    pub points: Vec<CapacityPoint>,
    /// The end of the elastic branch, if there is one.
    pub yield_point: Option<CapacityPoint>,
    /// `None` if the pushover stopped early.
    pub ultimate: Option<Ultimate>,
    /// `None` for a curve that was given.
    pub elevation: Option<Elevation>,
    pub is_tied: bool,
    /// The share of the shaking that is missing because some dead loads have no horizontal live
    /// load to match, and so no mass. `None` if it is negligible, or the curve was given.
    pub unshaken_share: Option<f64>,
}

impl Curve {
    /// It rises straight to the yield point, and falls straight to d0.
    pub fn given(given: &GivenCapacity) -> Result<Self> {
        let d0 = given.ultimate_displacement;
        if USABLE_SHARE * d0 <= given.yield_displacement {
            let message = "must be under 0.4 of the ultimate displacement; check both";
            return Err(Error::input(
                "analysis.capacity.yield_displacement",
                message,
            ));
        }

        let yield_point = CapacityPoint {
            displacement: given.yield_displacement,
            multiplier: given.yield_multiplier,
        };
        let collapse = CapacityPoint {
            displacement: d0,
            multiplier: 0.0,
        };

        // Life safety ends at 0.4 d0, on the straight line from the yield point to (d0, 0).
        let falling_span = d0 - yield_point.displacement;
        let usable = CapacityPoint {
            displacement: USABLE_SHARE * d0,
            multiplier: yield_point.multiplier * (1.0 - USABLE_SHARE) * d0 / falling_span,
        };

        Ok(Self {
            equivalent: Equivalent::given(given.mass_ratio, given.participation_factor),
            multiplier: given.multiplier,
            points: vec![CapacityPoint::default(), yield_point, collapse],
            yield_point: Some(yield_point),
            ultimate: Some(Ultimate {
                point: usable,
                governs: Governs::Collapse { d0 },
            }),
            elevation: None,
            is_tied: false,
            unshaken_share: None,
        })
    }
}
