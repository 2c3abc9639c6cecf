//! Rounds a wall's scaled numbers, so that the same wall in other units is the same to the last
//! bit.
//!
//! Refinement ranks triangles that tie, and a degenerate programme has many optimal duals. Both let
//! round-off choose the next mesh, which would move the bounds by a few per cent.

use super::layout::Layout;
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::analyses::homogenization::strength::masonry::{Masonry, Scale};
use crate::fem::bounds::{JointLaw, Loading};

/// This many of a number's last bits are dropped, which changes it by under 10⁻¹¹ of itself.
const DROPPED_BITS: u32 = 16;
/// Lengths and loads, which are of order one, are kept in steps of 1.5 × 10⁻¹¹.
const STEP: f64 = 1.0 / (1_u64 << 36) as f64;

/// Rounds to a fixed number of significant bits, which suits a number of any size.
pub(super) fn rounded(value: f64) -> f64 {
    if !value.is_finite() {
        return value;
    }

    // Adding half of the last bit that is kept rounds to the nearest, and not towards zero.
    let half = 1 << (DROPPED_BITS - 1);
    f64::from_bits((value.to_bits() + half) >> DROPPED_BITS << DROPPED_BITS)
}

/// Rounds to a multiple of `STEP`. That suits a number of order one, and unlike `rounded` it turns
/// round-off about zero into zero.
fn snapped(value: f64) -> f64 {
    // Adding zero turns −0 into 0.
    (value / STEP).round() * STEP + 0.0
}

pub(super) fn rounded_layout(mut layout: Layout) -> Layout {
    layout.size = layout.size.map(snapped);
    for part in layout.openings.iter_mut().chain(&mut layout.rigid) {
        part.low = part.low.map(snapped);
        part.high = part.high.map(snapped);
    }
    for station in &mut layout.stations {
        *station = station.map(snapped);
    }
    layout
}

/// For a loading that is already scaled to order one.
pub(super) fn rounded_loading(mut loading: Loading) -> Loading {
    loading.body = loading.body.map(rounded);
    for line in &mut loading.lines {
        line.ends = line.ends.map(|end| end.map(snapped));
        line.intensities = line.intensities.map(|intensity| intensity.map(rounded));
    }
    for load in &mut loading.on_bodies {
        load.wrench = load.wrench.map(snapped);
    }
    loading
}

/// The masonry with lengths divided by its period, and strengths by the `scale`.
pub(super) fn rounded_masonry(masonry: &Masonry, scale: Scale) -> Masonry {
    let Masonry { pattern, law, .. } = masonry;
    let length = |value: f64| rounded(value / pattern.width);
    let stress = |value: f64| rounded(value / scale.stress);

    let course = |joints: &Vec<f64>| joints.iter().copied().map(length).collect();
    let pattern = Pattern {
        width: 1.0,
        unit_height: length(pattern.unit_height),
        head_thickness: length(pattern.head_thickness),
        bed_thickness: length(pattern.bed_thickness),
        courses: pattern.courses.iter().map(course).collect(),
    };

    let cohesion = stress(law.cohesion);
    let law = JointLaw {
        friction: law.friction,
        cohesion,
        // Rounding must not lift the cut-off past the apex of the friction cone.
        tension: stress(law.tension).min(cohesion / law.friction),
        compression: stress(law.compression),
    };

    Masonry {
        pattern,
        law,
        unit: masonry.unit.map(stress),
        mortar: masonry.mortar.map(stress),
        unfilled: masonry.unfilled,
    }
}

/// The scale of [`rounded_masonry`], whose strengths are divided already.
pub(super) fn rounded_scale(scale: Scale) -> Scale {
    Scale {
        stress: 1.0,
        cap: rounded(scale.cap),
    }
}
