//! The three families of cracks that repeat with the bond, and the eight states that they make.
//!
//! A crack runs along a joint's mid-line, from one crossing of mid-lines to the next.

use nalgebra::{Matrix3, Vector3};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::analyses::homogenization::stiffness::{Cuts, Slit};
use crate::geometry::plane::Point;

// The order of the components of stress and strain.
pub(super) const XX: usize = 0;
pub(super) const YY: usize = 1;
pub(super) const XY: usize = 2;

/// Joints that crack together.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Family {
    /// Every head joint.
    Head,
    /// The halves of the bed joints at each unit's upper left and lower right, which with the head
    /// joints make stairs that rise to the right.
    Rising,
    /// The other halves.
    Falling,
}

/// Which joints are cracked, from S1 with none to S8 with all.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub(crate) enum CrackState {
    #[default]
    S1,
    S2,
    S3,
    S4,
    S5,
    S6,
    S7,
    S8,
}

/// A family that is still whole, with the state that its cracking leads to.
#[derive(Clone, Copy)]
pub(super) struct Successor {
    pub family: Family,
    pub state: CrackState,
}

impl Family {
    pub const ALL: [Self; 3] = [Self::Head, Self::Rising, Self::Falling];

    /// Its two cracks in one period of a running bond.
    pub fn cracks(self, pattern: &Pattern) -> [Slit; 2] {
        let at = |half_units: f64, courses: f64| {
            Point::new(
                half_units * pattern.width / 2.0,
                courses * pattern.course_height(),
            )
        };
        // Each is a course high or half a unit long.
        let upwards = |x: f64, y: f64| Slit {
            start: at(x, y),
            end: at(x, y + 1.0),
        };
        let rightwards = |x: f64, y: f64| Slit {
            start: at(x, y),
            end: at(x + 1.0, y),
        };

        match self {
            Self::Head => [upwards(1.0, -0.5), upwards(0.0, 0.5)],
            Self::Rising => [rightwards(0.0, 1.5), rightwards(1.0, 0.5)],
            Self::Falling => [rightwards(1.0, 1.5), rightwards(0.0, 0.5)],
        }
    }

    /// The component of stress or strain across its joints.
    pub fn normal(self) -> usize {
        match self {
            Self::Head => XX,
            Self::Rising | Self::Falling => YY,
        }
    }
}

impl CrackState {
    pub const ALL: [Self; 8] = [
        Self::S1,
        Self::S2,
        Self::S3,
        Self::S4,
        Self::S5,
        Self::S6,
        Self::S7,
        Self::S8,
    ];

    pub fn cracked(self) -> &'static [Family] {
        use Family::{Falling, Head, Rising};
        match self {
            Self::S1 => &[],
            Self::S2 => &[Head],
            Self::S3 => &[Head, Rising],
            Self::S4 => &[Head, Falling],
            Self::S5 => &[Falling],
            Self::S6 => &[Rising, Falling],
            Self::S7 => &[Rising],
            Self::S8 => &Family::ALL,
        }
    }

    pub fn has(self, family: Family) -> bool {
        self.cracked().contains(&family)
    }

    /// The ways in which one more family can crack.
    pub(super) fn successors(self) -> impl Iterator<Item = Successor> {
        Family::ALL.into_iter().filter_map(move |family| {
            let state = self.after_cracking(family)?;
            Some(Successor { family, state })
        })
    }

    /// The state with the same cracks and those of `new`. `None` if it has them already.
    fn after_cracking(self, new: Family) -> Option<Self> {
        if self.has(new) {
            return None;
        }
        let cracked = Family::ALL.map(|family| family == new || self.has(family));
        Self::ALL
            .into_iter()
            .find(|next| Family::ALL.map(|family| next.has(family)) == cracked)
    }

    /// Its cracks in one period.
    pub(super) fn slits(self, pattern: &Pattern) -> Vec<Slit> {
        let families = self.cracked().iter();
        families.flat_map(|family| family.cracks(pattern)).collect()
    }

    /// Its cracks, and the mean stresses that can cross them. One family stops none. Two part the
    /// wall into bands, which carry only a uniaxial stress along themselves. Three leave loose
    /// units.
    pub(super) fn cuts(self, pattern: &Pattern) -> Cuts {
        // A stair goes half a unit along for each course up. In widths of the period, that is (0.5,
        // `stair_rise`).
        let stair_rise = pattern.course_height() / pattern.width;
        let carried = match self {
            Self::S1 | Self::S2 | Self::S5 | Self::S7 => Matrix3::identity(),
            Self::S3 => uniaxial_projection(0.5, stair_rise),
            Self::S4 => uniaxial_projection(0.5, -stair_rise),
            Self::S6 => uniaxial_projection(1.0, 0.0),
            Self::S8 => Matrix3::zeros(),
        };
        Cuts {
            slits: self.slits(pattern),
            carried,
        }
    }
}

/// The orthogonal projection onto uniaxial stresses in the direction (x, y).
fn uniaxial_projection(x: f64, y: f64) -> Matrix3<f64> {
    let stress = Vector3::new(x * x, y * y, x * y).normalize();
    stress * stress.transpose()
}
