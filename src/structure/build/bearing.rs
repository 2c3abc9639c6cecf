//! Checks that each joint lies on both of its blocks, using nothing from the code that found it.
//!
//! Forces can be in perfect balance on a joint that bears on air. The residual is the furthest that a corner of a
//! joint is from a block's surface, beyond the contact tolerance, over the joint's size.

use super::Model;
use crate::blocks::plane::Joint;
use crate::blocks::space::Solid;
use crate::geometry::plane::distance_to_segment;
use crate::numerics::vector::worst;

/// A joint is put midway between faces that are a tolerance apart, and may be joined to the next across two.
const TOLERANCES: f64 = 2.0;

impl Model {
    /// The certificate's `contact`.
    pub fn contact(&self) -> f64 {
        let stray = |joint: &Joint, block: usize| {
            let outline = self.assembly.blocks[block].polygon.edges();
            let distance = |end| {
                outline
                    .clone()
                    .map(|edge| distance_to_segment(end, edge))
                    .fold(f64::INFINITY, f64::min)
            };
            let furthest = worst(distance(joint.ends[0]), distance(joint.ends[1]));
            (furthest - TOLERANCES * self.tolerances[block]) / (2.0 * joint.half_length())
        };
        let joints = self.assembly.joints.iter();
        joints
            .flat_map(|joint| joint.blocks.map(|block| stray(joint, block)))
            .fold(0.0, worst)
    }
}

/// The certificate's `contact`, given each block's tolerance.
pub(super) fn in_space(solid: &Solid, tolerances: &[f64]) -> f64 {
    let mut residual = 0.0;
    for joint in &solid.joints {
        let allowed = TOLERANCES * tolerances[joint.blocks[0]].max(tolerances[joint.blocks[1]]);
        for &corner in &joint.patch.hull {
            let place = joint.frame.place(corner);
            for block in joint.blocks {
                // A warped face is taken in its mean plane, which its own corners stray from.
                let facets = solid.blocks[block].shape.facets.iter();
                let distance = facets
                    .map(|facet| facet.distance(place) - facet.warp)
                    .fold(f64::INFINITY, f64::min);
                residual = worst(residual, (distance - allowed) / joint.patch.area.sqrt());
            }
        }
    }
    residual
}

#[cfg(test)]
mod tests {
    use crate::structure::Description;

    #[test]
    fn a_joint_that_reaches_past_its_block_is_caught() {
        let pier = r#"{ "blocks": [
            { "id": "pier", "polygon": [[0, 0], [1, 0], [1, 3], [0, 3]] },
            { "id": "ground", "polygon": [[-5, -1], [5, -1], [5, 0], [-5, 0]], "fixed": true }] }"#;
        let mut model = Description::from_value(serde_json::from_str(pier).unwrap())
            .unwrap()
            .model()
            .unwrap();
        assert_eq!(model.contact(), 0.0);

        // Twice as long, it is still on the ground but a quarter of it is off each side of the pier.
        let joint = &mut model.assembly.joints[0];
        joint.ends = joint.ends.map(|end| joint.midpoint().lerp(&end, 2.0));
        assert!((model.contact() - 0.25).abs() < 1e-3);
    }
}
