//! The single degree of freedom that stands for a mechanism (Circolare of 2019).
//!
//! With the weights P that move, their horizontal displacements δ, and that of the control point
//! δC, the share of the mass that takes part e* and the participation factor Γ* are:
//!
//! ```text
//! e* = (ΣPδ)² / (ΣP · ΣPδ²)      Γ* = ΣPδ² / (δC · ΣPδ)
//! ```

/// A weight P that an earthquake shakes.
pub(super) struct Mass {
    pub weight: f64,
    /// δ / δC.
    pub displacement: f64,
}

/// The sums over the masses, for δC = 1.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Sums {
    /// ΣP.
    pub weight: f64,
    /// ΣPδ.
    pub first_moment: f64,
    /// ΣPδ².
    pub second_moment: f64,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Equivalent {
    /// e*.
    pub mass_ratio: f64,
    /// Γ*.
    pub participation: f64,
    /// What each of those came from, for the report. `None` if it was given.
    pub mass_sums: Option<Sums>,
    pub participation_sums: Option<Sums>,
}

impl Equivalent {
    pub(super) fn new(masses: &[Mass]) -> Self {
        let moment = |order: i32| -> f64 {
            masses
                .iter()
                .map(|mass| mass.weight * mass.displacement.powi(order))
                .sum()
        };
        let sums = Sums {
            weight: moment(0),
            first_moment: moment(1),
            second_moment: moment(2),
        };
        Self {
            mass_ratio: sums.first_moment * sums.first_moment / (sums.weight * sums.second_moment),
            participation: sums.second_moment / sums.first_moment,
            mass_sums: Some(sums),
            participation_sums: Some(sums),
        }
    }

    pub fn given(mass_ratio: f64, participation: f64) -> Self {
        Self {
            mass_ratio,
            participation,
            mass_sums: None,
            participation_sums: None,
        }
    }

    /// Takes Γ* of another mechanism at the same control point, if that is positive and the lesser.
    /// The lesser is the less favourable, since the displacement capacity is d* = Γ* d.
    pub fn take_lesser_participation(&mut self, other: &Self) {
        if 0.0 < other.participation && other.participation < self.participation {
            self.participation = other.participation;
            self.participation_sums = other.participation_sums;
        }
    }

    /// Takes e* of another mechanism, if that is the greater. The greater is the less favourable,
    /// since the acceleration resisted is a* = α / (e* CF).
    pub fn take_greater_mass(&mut self, other: &Self) {
        if other.mass_ratio > self.mass_ratio {
            self.mass_ratio = other.mass_ratio;
            self.mass_sums = other.mass_sums;
        }
    }
}
