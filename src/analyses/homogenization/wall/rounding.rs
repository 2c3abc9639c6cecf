//! Rounds a wall's scaled numbers, so that the same wall in other units is the same to the last bit.
//!
//! Refinement ranks triangles that tie, and a degenerate programme has many optimal duals. Both let
//! round-off choose the next mesh, which would move the bounds by a few per cent.

use super::layout::Layout;
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::analyses::homogenization::strength::{Masonry, Scale};
use crate::fem::bounds::{JointLaw, Loading};
use crate::geometry::plane::Point;

/// This many of a number's last bits are dropped, which changes it by under 10⁻¹¹ of itself.
const DROPPED_BITS: u32 = 16;
/// Lengths and loads, which are of order one, are kept in steps of 1.5 × 10⁻¹¹.
const STEP: f64 = 1.0 / (1_u64 << 36) as f64;

/// For a number of any size.
pub(crate) fn rounded(value: f64) -> f64 {
    if !value.is_finite() {
        return value;
    }
    let half = 1 << (DROPPED_BITS - 1);
    f64::from_bits((value.to_bits() + half) >> DROPPED_BITS << DROPPED_BITS)
}

/// For a number of order one, which may be round-off about zero.
fn snapped(value: f64) -> f64 {
    (value / STEP).round() * STEP + 0.0
}

fn snap(point: &mut Point) {
    *point = point.map(snapped);
}

impl Layout {
    pub fn rounded(mut self) -> Self {
        snap(&mut self.size);
        self.openings
            .iter_mut()
            .chain(&mut self.rigid)
            .flatten()
            .for_each(snap);
        self.stations.iter_mut().for_each(snap);
        self
    }
}

/// For a loading that is already scaled to order one.
pub(crate) fn rounded_loading(mut loading: Loading) -> Loading {
    loading.body = loading.body.map(rounded);
    for line in &mut loading.lines {
        line.ends.iter_mut().for_each(snap);
        line.intensities = line.intensities.map(|intensity| intensity.map(rounded));
    }
    for (_, wrench) in &mut loading.wrenches {
        *wrench = wrench.map(snapped);
    }
    loading
}

/// The masonry with lengths divided by its period and strengths by the `scale`, and its own scale.
pub(crate) fn rounded_masonry(masonry: &Masonry, scale: Scale) -> (Masonry, Scale) {
    let Masonry { pattern, law, .. } = masonry;
    let length = |value: f64| rounded(value / pattern.width);
    let stress = |value: f64| rounded(value / scale.stress);

    let pattern = Pattern {
        width: 1.0,
        unit_height: length(pattern.unit_height),
        head_thickness: length(pattern.head_thickness),
        bed_thickness: length(pattern.bed_thickness),
        courses: pattern
            .courses
            .iter()
            .map(|joints| joints.iter().copied().map(length).collect())
            .collect(),
    };
    let cohesion = stress(law.cohesion);
    let law = JointLaw {
        friction: law.friction,
        cohesion,
        // Rounding must not lift the cut-off past the apex of the friction cone.
        tension: stress(law.tension).min(cohesion / law.friction),
        compression: stress(law.compression),
    };

    let unit = masonry.unit.map(stress);
    let mortar = masonry.mortar.map(stress);
    (
        Masonry {
            pattern,
            law,
            unit,
            mortar,
            unfilled: masonry.unfilled,
        },
        Scale {
            stress: 1.0,
            cap: rounded(scale.cap),
        },
    )
}
