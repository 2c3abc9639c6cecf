//! The arch's blocks and its live load.

use super::keys::{Arch, ArchLoad};
use super::supports::supports;
use crate::base::error::{Error, Result};
use crate::geometry::plane::Point;
use crate::structure::keys::blocks::Case;
use crate::structure::templates::parts::{Parts, downward, free_block};
use crate::structure::templates::ring::RingCurve;

/// The voussoirs from the left, and then the supports.
pub(crate) fn parts(arch: &Arch) -> Result<Parts> {
    let curve = RingCurve::new(&arch.ring)?;
    let offsets = arch.ring.offsets();

    let mut parts = Parts::default();
    for voussoir in 0..arch.ring.voussoirs {
        let outline = curve.voussoir(voussoir, offsets);
        parts
            .blocks
            .push(free_block(voussoir_id(voussoir), outline));
    }
    parts.blocks.extend(supports(arch, &curve, offsets));

    // The blocks tip with the table, but forces keep their directions.
    for corner in parts.blocks.iter_mut().flat_map(|block| &mut block.polygon) {
        *corner = arch.tilted(Point::from(*corner)).into();
    }

    match arch.load {
        ArchLoad::Sideways => parts.add_sideways_load(),
        ArchLoad::Point => add_load_on_extrados(&mut parts, arch, &curve)?,
        ArchLoad::None => {}
    }
    Ok(parts)
}

pub(crate) fn voussoir_id(voussoir: u32) -> String {
    format!("voussoir-{}", voussoir + 1)
}

fn add_load_on_extrados(parts: &mut Parts, arch: &Arch, curve: &RingCurve) -> Result<()> {
    let from_mid_span = (arch.load_position - 0.5) * arch.ring.span;
    let Some((voussoir, at)) = curve.above(from_mid_span, arch.ring.thickness) else {
        let message = "the load misses the ring; move it towards mid-span";
        return Err(Error::input("template.load_position", message));
    };
    let carrier = Some(voussoir_id(voussoir));
    parts.add_point_load(Case::Live, arch.tilted(at), downward(1.0), carrier);
    Ok(())
}
