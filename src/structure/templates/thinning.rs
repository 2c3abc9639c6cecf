//! An arch's model with a thinner or a thicker ring about the same centre line.

use super::Parts;
use super::arch::{add_supports, id, seat, tilted};
use super::ring::Curve;
use crate::base::error::{Error, Result};
use crate::base::words::quoted;
use crate::blocks::plane::Joint;
use crate::geometry::plane::{Point, Polygon};
use crate::structure::build::Model;
use crate::structure::keys::template::Arch;

/// With the ring `factor` times as thick. Its body loads follow its weight, and other loads stay where they were.
/// Abutments grow to seat a thicker ring. Piers stay as they are, and it bears only where it is over them.
pub(crate) fn thinned(arch: &Arch, model: &Model, factor: f64) -> Result<Model> {
    let curve = Curve::new(&arch.ring)?;
    let count = arch.ring.voussoirs as usize;
    let offsets = [1.0 - factor, 1.0 + factor].map(|share| share * arch.ring.thickness / 2.0);
    let placed = |point: Point| tilted(arch, point) - model.assembly.origin;
    let polygon = |outline: Vec<Point>| {
        Polygon::new(outline.into_iter().map(placed).collect(), 0.0)
            .map_err(|_| Error::solver("the ring cannot be drawn at that thickness"))
    };

    // The template's blocks follow the listed ones: the ring, and then its supports.
    let mut thinned = model.clone();
    let blocks = &mut thinned.assembly.blocks;
    let first = blocks
        .iter()
        .position(|block| block.id == id(0))
        .unwrap_or(0);
    let ring = first..first + count;
    for (block, voussoir) in blocks[ring.clone()].iter_mut().zip(0..) {
        block.reshape(polygon(curve.voussoir(voussoir, offsets))?);
    }
    if arch.pier_height == 0.0 && factor > 1.0 {
        let mut abutments = Parts::default();
        add_supports(
            &mut abutments,
            arch,
            offsets.map(|offset| curve.point(0.0, offset)),
        );
        for (block, abutment) in blocks[ring.end..].iter_mut().zip(abutments.blocks) {
            block.polygon = polygon(abutment.polygon.into_iter().map(Point::from).collect())?;
        }
    }

    // The face of a joint, counted from the left springing, in a ring between these offsets.
    let seated = seat(arch, &curve);
    let face = |number: usize, [inner, outer]: [f64; 2]| {
        let is_on_pier = arch.pier_height > 0.0 && (number == 0 || number == count);
        let borne = if is_on_pier {
            [inner.max(0.0), outer.min(seated)]
        } else {
            [inner, outer]
        };
        let ends = borne.map(|offset| placed(curve.point(number as f64 / count as f64, offset)));
        (borne[0] < borne[1]).then_some(ends)
    };

    thinned.assembly.joints.clear();
    thinned.properties.clear();
    for (joint, properties) in model.assembly.joints.iter().zip(&model.properties) {
        let [before, after] = joint.blocks;
        let number = match (ring.contains(&before), ring.contains(&after)) {
            (false, false) => None,
            (true, true) => Some(after - first),
            (true, false) => Some(if before == first { 0 } else { count }),
            (false, true) => {
                let name = quoted(&model.assembly.blocks[before].id);
                let message = format!(
                    "block {name} touches the ring, which then cannot be thinned; give it as a load"
                );
                return Err(Error::input(format!("blocks[{before}]"), message));
            }
        };
        let kept = match number {
            None => Some(joint.clone()),
            Some(number) => {
                let faces = face(number, [0.0, arch.ring.thickness]).zip(face(number, offsets));
                faces.and_then(|(from, to)| moved(joint, from, to))
            }
        };
        if let Some(joint) = kept {
            thinned.assembly.joints.push(joint);
            thinned.properties.push(*properties);
        }
    }
    Ok(thinned)
}

/// A joint that lay on one face, put on another with as much mortar missing. `None` if that leaves nothing.
fn moved(joint: &Joint, mut from: [Point; 2], mut to: [Point; 2]) -> Option<Joint> {
    if (from[1] - from[0]).dot(&joint.tangent()) < 0.0 {
        from.reverse();
        to.reverse();
    }
    let along = (to[1] - to[0]).try_normalize(0.0)?;
    let ends =
        [0, 1].map(|end| to[end] + along * (joint.ends[end] - from[end]).dot(&joint.tangent()));

    let growth = (ends[1] - ends[0]).dot(&along) / (2.0 * joint.half_length());
    let mut strength = joint.strength;
    strength.cohesion *= growth;
    strength.tension *= growth;
    strength.compression *= growth;
    (growth > 0.0).then_some(Joint {
        blocks: joint.blocks,
        ends,
        strength,
    })
}
