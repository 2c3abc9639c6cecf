//! An arch's model with a thinner or a thicker ring about the same centre line.
//!
//! The joints are not searched for again. Each is moved onto the new ring, so that it keeps its
//! properties and its lost mortar. Offsets are measured outwards from the intrados as it was given.

use std::ops::Range;

use super::build::Model;
use super::templates::{Arch, Interval, RingCurve, seat_depth, supports, voussoir_id};
use crate::base::error::{Error, Result};
use crate::base::words::quoted;
use crate::blocks::plane::{Block, Joint};
use crate::geometry::plane::{Point, Polygon};

/// The model with its ring `factor` times as thick.
///
/// The ring's body loads follow its weight, and other loads stay where they were. Abutments grow
/// to seat a thicker ring. Piers stay as they are, and it bears only where it is over them.
pub(crate) fn thinned(arch: &Arch, model: &Model, factor: f64) -> Result<Model> {
    let ring = ResizedRing::new(arch, model, factor)?;
    let mut thinned = model.clone();

    ring.reshape_voussoirs(&mut thinned.assembly.blocks)?;
    if !arch.has_piers() && factor > 1.0 {
        ring.widen_abutments(&mut thinned.assembly.blocks)?;
    }

    thinned.assembly.joints.clear();
    thinned.properties.clear();
    for (joint, properties) in model.assembly.joints.iter().zip(&model.properties) {
        let resized = match ring.joint_number(joint)? {
            Some(number) => ring.resized_joint(joint, number),
            None => Some(joint.clone()),
        };
        if let Some(resized) = resized {
            thinned.assembly.joints.push(resized);
            thinned.properties.push(*properties);
        }
    }
    Ok(thinned)
}

struct ResizedRing<'a> {
    arch: &'a Arch,
    /// With the ring as it was given.
    model: &'a Model,
    curve: RingCurve,
    /// Among the model's blocks. The listed blocks come before them, and the supports after.
    voussoirs: Range<usize>,
    /// From the new intrados to the new extrados.
    offsets: Interval,
}

impl<'a> ResizedRing<'a> {
    fn new(arch: &'a Arch, model: &'a Model, factor: f64) -> Result<Self> {
        let blocks = &model.assembly.blocks;
        let first_id = voussoir_id(0);
        let first = blocks
            .iter()
            .position(|block| block.id == first_id)
            .unwrap_or(0);

        let thickness = arch.ring.thickness;
        Ok(Self {
            arch,
            model,
            curve: RingCurve::new(&arch.ring)?,
            voussoirs: first..first + arch.ring.voussoirs as usize,
            offsets: Interval::new(
                (1.0 - factor) * thickness / 2.0,
                (1.0 + factor) * thickness / 2.0,
            ),
        })
    }

    /// A point of the upright arch, in the model's coordinates.
    fn in_model(&self, point: Point) -> Point {
        self.arch.tilted(point) - self.model.assembly.origin
    }

    fn polygon(&self, outline: impl IntoIterator<Item = Point>) -> Result<Polygon> {
        let corners = outline.into_iter().map(|point| self.in_model(point));
        Polygon::new(corners.collect(), 0.0)
            .map_err(|_| Error::solver("the ring cannot be drawn at that thickness"))
    }

    fn reshape_voussoirs(&self, blocks: &mut [Block]) -> Result<()> {
        for (block, voussoir) in blocks[self.voussoirs.clone()].iter_mut().zip(0..) {
            let outline = self.curve.voussoir(voussoir, self.offsets);
            block.reshape(self.polygon(outline)?);
        }
        Ok(())
    }

    fn widen_abutments(&self, blocks: &mut [Block]) -> Result<()> {
        let abutments = supports(self.arch, &self.curve, self.offsets);
        for (block, abutment) in blocks[self.voussoirs.end..].iter_mut().zip(abutments) {
            block.polygon = self.polygon(abutment.polygon.into_iter().map(Point::from))?;
        }
        Ok(())
    }

    /// A joint's number, from 0 at the left springing. `None` if it is not one of the ring's.
    fn joint_number(&self, joint: &Joint) -> Result<Option<usize>> {
        // A joint has its lower block first, and the blocks run: listed ones, voussoirs, supports.
        // So a voussoir with a later block that is no voussoir is a springing, and one with an
        // earlier such block touches something that the document lists.
        let [earlier, later] = joint.blocks;
        let first = self.voussoirs.start;
        match (
            self.voussoirs.contains(&earlier),
            self.voussoirs.contains(&later),
        ) {
            (false, false) => Ok(None),
            (true, true) => Ok(Some(later - first)),
            (true, false) if earlier == first => Ok(Some(0)),
            (true, false) => Ok(Some(self.voussoirs.len())),
            (false, true) => {
                let name = quoted(&self.model.assembly.blocks[earlier].id);
                let message = format!(
                    "block {name} touches the ring, which then cannot be thinned; give it as a load"
                );
                Err(Error::input(format!("blocks[{earlier}]"), message))
            }
        }
    }

    /// One of the ring's joints at the new thickness. `None` if nothing is left of it.
    fn resized_joint(&self, joint: &Joint, number: usize) -> Option<Joint> {
        let old_face = self.bearing_face(number, self.arch.ring.offsets())?;
        let new_face = self.bearing_face(number, self.offsets)?;
        moved_joint(joint, old_face, new_face)
    }

    /// The ends of the face that bears at a joint, in a ring between these offsets.
    fn bearing_face(&self, number: usize, offsets: Interval) -> Option<[Point; 2]> {
        let count = self.voussoirs.len();
        let is_on_pier = self.arch.has_piers() && (number == 0 || number == count);
        let bearing = if is_on_pier {
            offsets.within(Interval::new(0.0, seat_depth(self.arch, &self.curve)))
        } else {
            offsets
        };

        let share = number as f64 / count as f64;
        let end_at = |offset: f64| self.in_model(self.curve.point(share, offset));
        (bearing.start < bearing.end).then(|| [end_at(bearing.start), end_at(bearing.end)])
    }
}

/// Moves a joint from `old_face` to `new_face`, keeping the depth of mortar that is missing at each
/// end. `None` if that leaves nothing of it.
fn moved_joint(joint: &Joint, mut old_face: [Point; 2], mut new_face: [Point; 2]) -> Option<Joint> {
    // The faces must run the same way as the joint, for their ends to pair with its own.
    let tangent = joint.tangent();
    if (old_face[1] - old_face[0]).dot(&tangent) < 0.0 {
        old_face.reverse();
        new_face.reverse();
    }

    let new_tangent = (new_face[1] - new_face[0]).try_normalize(0.0)?;
    let ends = [0, 1].map(|end| {
        let setback = (joint.ends[end] - old_face[end]).dot(&tangent);
        new_face[end] + new_tangent * setback
    });

    // These strengths are forces, so they follow the joint's length. The ratio is negative if the
    // losses from the two ends overlap.
    let length_ratio = (ends[1] - ends[0]).dot(&new_tangent) / (2.0 * joint.half_length());
    let mut strength = joint.strength;
    strength.cohesion *= length_ratio;
    strength.tension *= length_ratio;
    strength.compression *= length_ratio;

    (length_ratio > 0.0).then_some(Joint {
        blocks: joint.blocks,
        ends,
        strength,
    })
}
