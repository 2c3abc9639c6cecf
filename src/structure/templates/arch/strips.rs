//! Lays strips along the faces of an arch.

use super::keys::Arch;
use crate::base::error::{Error, Result};
use crate::structure::keys::strengthening::{Face, Strip};
use crate::structure::templates::ring::RingCurve;

/// A strip's end within this share of a voussoir from a joint reaches it, so that 0.333 may stand
/// for a third.
const JOINT_REACH: f64 = 0.05;

/// The ends, on the strip's face, of the joints that it crosses. `key` names the strip in errors.
pub(crate) fn strip_path(arch: &Arch, strip: &Strip, key: &str) -> Result<Vec<[f64; 2]>> {
    let curve = RingCurve::new(&arch.ring)?;
    let voussoirs = f64::from(arch.ring.voussoirs);

    let first_joint = (strip.from * voussoirs - JOINT_REACH).ceil() as u32;
    let last_joint = (strip.to * voussoirs + JOINT_REACH).floor() as u32;
    if first_joint > last_joint {
        let message = "the strip crosses no joint; move `from` and `to` further apart";
        return Err(Error::input(key, message));
    }

    let offset = match strip.face {
        Face::Extrados => arch.ring.thickness,
        Face::Intrados => 0.0,
    };
    let path = (first_joint..=last_joint)
        .map(|joint| curve.point(f64::from(joint) / voussoirs, offset))
        .map(|point| arch.tilted(point).into());
    Ok(path.collect())
}

/// Whether a strip on one of the arch's faces crosses a springing joint.
pub(crate) fn reaches_a_springing(arch: &Arch, strip: &Strip) -> bool {
    let share_left_bare = strip.from.min(1.0 - strip.to);
    strip.path.is_empty() && share_left_bare * f64::from(arch.ring.voussoirs) <= JOINT_REACH
}
