//! The strengths of a cell's parts, and the scale on which they are solved.

use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::fem::bounds::JointLaw;

/// Where a surface must be closed, an unlimited strength is at least this many times the typical
/// stress. A wall's toe then needs about 1/2000 of its length.
const MIN_CAP: f64 = 2000.0;
/// A higher cap would leave the programmes too badly scaled to solve.
const MAX_CAP: f64 = 500.0 * MIN_CAP;
/// Between those, the cap is this many times the greatest of the cohesion and the compressive
/// strengths of the joints and units, so that it cuts off none of them.
const CAP_OVER_STRENGTH: f64 = 20.0;
/// A tiny tensile strength sets the scale no lower than this share of the least of those three.
const MIN_BOND_SHARE: f64 = 1e-3;
/// With no bond and no load, the typical stress is this share of the crushing strength.
const UNBONDED_SHARE: f64 = 1e-2;

#[derive(Debug, Clone)]
pub(crate) struct Masonry {
    pub pattern: Pattern,
    pub law: JointLaw,
    pub unit: UniaxialStrengths,
    pub mortar: UniaxialStrengths,
    /// Whether the head joints are empty.
    pub unfilled: bool,
}

/// Both are positive, and infinite if there is no limit.
#[derive(Debug, Clone, Copy)]
pub(crate) struct UniaxialStrengths {
    pub tension: f64,
    pub compression: f64,
}

/// How stresses are made numbers of order one.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Scale {
    /// The typical stress, by which all others are divided.
    pub stress: f64,
    /// The scaled stress at which an open surface is cut off.
    pub cap: f64,
}

impl UniaxialStrengths {
    pub const UNLIMITED: Self = Self {
        tension: f64::INFINITY,
        compression: f64::INFINITY,
    };

    pub fn map(self, convert: impl Fn(f64) -> f64) -> Self {
        Self {
            tension: convert(self.tension),
            compression: convert(self.compression),
        }
    }

    fn can_break(self) -> bool {
        self.tension.is_finite() || self.compression.is_finite()
    }
}

impl Masonry {
    /// Chooses the typical stress and the cap. `working_stress` is a stress that the loads cause,
    /// or zero.
    pub fn scale(&self, working_stress: f64) -> Scale {
        let law = self.law;
        let strengths = [law.cohesion, law.compression, self.unit.compression];
        let least_strength = least_positive(strengths);

        // The bond is the least strength of any kind, and is zero for joints with no cohesion.
        let bond = if law.cohesion > 0.0 {
            least_positive([least_strength, law.tension, self.unit.tension])
                .max(MIN_BOND_SHARE * least_strength)
        } else {
            0.0
        };

        // The bond or the load sets the scale. Failing both, crushing does. With friction alone the
        // surface is a cone, and any scale will do. `is_normal` passes over zero and infinity.
        let candidates = [bond.max(working_stress), UNBONDED_SHARE * least_strength];
        let stress = candidates
            .into_iter()
            .find(|stress| stress.is_normal())
            .unwrap_or(1.0);

        let finite = strengths
            .into_iter()
            .filter(|strength| strength.is_finite());
        let greatest = finite.fold(law.cohesion, f64::max);
        let cap = (CAP_OVER_STRENGTH * greatest / stress).clamp(MIN_CAP, MAX_CAP);
        Scale { stress, cap }
    }

    pub(super) fn scaled_law(&self, scale: Scale) -> JointLaw {
        JointLaw {
            friction: self.law.friction,
            cohesion: self.law.cohesion / scale.stress,
            tension: self.law.tension / scale.stress,
            compression: self.law.compression / scale.stress,
        }
    }

    /// Whether anything but the joints' faces can yield.
    pub fn is_meshed(&self) -> bool {
        let has_bed_mortar = self.pattern.bed_thickness > 0.0;
        let has_head_mortar = self.pattern.head_thickness > 0.0 && !self.unfilled;
        self.unit.can_break() || has_bed_mortar || has_head_mortar
    }
}

/// Infinite if none is positive.
fn least_positive(strengths: [f64; 3]) -> f64 {
    let positive = strengths.into_iter().filter(|&strength| strength > 0.0);
    positive.fold(f64::INFINITY, f64::min)
}
