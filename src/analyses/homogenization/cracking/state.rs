//! The three families of cracks that repeat with the bond, and the eight states that they make.
//!
//! A crack runs along a joint's mid-line, from one crossing of mid-lines to the next.

use nalgebra::{Matrix3, Vector3};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::analyses::homogenization::stiffness::Cuts;
use crate::geometry::plane::Point;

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

impl Family {
    pub const ALL: [Self; 3] = [Self::Head, Self::Rising, Self::Falling];

    /// Its two cracks in one period of a running bond.
    pub fn cracks(self, pattern: &Pattern) -> [[Point; 2]; 2] {
        // In half units along x, and in courses along y.
        let ends = match self {
            Self::Head => [[(1.0, -0.5), (1.0, 0.5)], [(0.0, 0.5), (0.0, 1.5)]],
            Self::Rising => [[(0.0, 1.5), (1.0, 1.5)], [(1.0, 0.5), (2.0, 0.5)]],
            Self::Falling => [[(1.0, 1.5), (2.0, 1.5)], [(0.0, 0.5), (1.0, 0.5)]],
        };
        ends.map(|crack| {
            crack.map(|(x, y)| Point::new(x * pattern.width / 2.0, y * pattern.course_height()))
        })
    }

    /// The component of stress or strain across its joints.
    pub fn normal(self) -> usize {
        usize::from(self != Self::Head)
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

    /// Each family that is still whole, with the state that its cracking leads to.
    pub fn successors(self) -> impl Iterator<Item = (Family, Self)> + Clone {
        Family::ALL
            .into_iter()
            .filter(move |&new| !self.has(new))
            .filter_map(move |new| {
                let follows = |next: &Self| {
                    Family::ALL
                        .iter()
                        .all(|&any| next.has(any) == (self.has(any) || any == new))
                };
                Self::ALL.into_iter().find(follows).map(|next| (new, next))
            })
    }

    /// Two families part the wall into bands, which carry only a stress along themselves.
    pub(super) fn cuts(self, pattern: &Pattern) -> Cuts {
        let bands = |x: f64, y: f64| {
            let stress = Vector3::new(x * x, y * y, x * y).normalize();
            stress * stress.transpose()
        };
        let carried = match self {
            Self::S1 | Self::S2 | Self::S5 | Self::S7 => Matrix3::identity(),
            Self::S3 => bands(0.5, pattern.course_height() / pattern.width),
            Self::S4 => bands(0.5, -pattern.course_height() / pattern.width),
            Self::S6 => bands(1.0, 0.0),
            Self::S8 => Matrix3::zeros(),
        };
        Cuts {
            slits: self
                .cracked()
                .iter()
                .flat_map(|family| family.cracks(pattern))
                .collect(),
            carried,
        }
    }
}
