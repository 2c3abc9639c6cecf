//! Checks that each joint lies on both of its blocks, using nothing from the code that found it.
//!
//! Forces can be in perfect balance on a joint that bears on air. The residual is the furthest that
//! a corner of a joint is from a block's surface, beyond the contact tolerance, over the joint's
//! size. It is the certificate's `contact`.

use crate::blocks::plane::Assembly;
use crate::blocks::space::Solid;
use crate::geometry::plane::{Point, Polygon, distance_to_segment};
use crate::geometry::space::{Point3, Polyhedron};
use crate::numerics::vector::worst;

/// How far a joint may be from a block, in contact tolerances. A joint lies midway between faces
/// that are up to one tolerance apart, and may bridge a break of up to two between stretches in
/// line.
const ALLOWED_TOLERANCES: f64 = 2.0;

/// `tolerances` has one for each block.
pub(super) fn residual_in_plane(assembly: &Assembly, tolerances: &[f64]) -> f64 {
    let mut residual = 0.0;
    for joint in &assembly.joints {
        let length = 2.0 * joint.half_length();
        for block in joint.blocks {
            let polygon = &assembly.blocks[block].polygon;
            let [from_start, from_end] = joint.ends.map(|end| distance_to_outline(end, polygon));
            let excess = worst(from_start, from_end) - ALLOWED_TOLERANCES * tolerances[block];
            residual = worst(residual, excess / length);
        }
    }
    residual
}

/// `tolerances` has one for each block.
pub(super) fn residual_in_space(solid: &Solid, tolerances: &[f64]) -> f64 {
    let mut residual = 0.0;
    for joint in &solid.joints {
        let [a, b] = joint.blocks;
        let allowed = ALLOWED_TOLERANCES * tolerances[a].max(tolerances[b]);
        let size = joint.patch.area.sqrt();
        for &corner in &joint.patch.hull {
            let corner = joint.frame.place(corner);
            for block in joint.blocks {
                let excess = distance_to_surface(corner, &solid.blocks[block].shape) - allowed;
                residual = worst(residual, excess / size);
            }
        }
    }
    residual
}

fn distance_to_outline(point: Point, polygon: &Polygon) -> f64 {
    let distances = polygon.edges().map(|edge| distance_to_segment(point, edge));
    distances.fold(f64::INFINITY, f64::min)
}

fn distance_to_surface(point: Point3, shape: &Polyhedron) -> f64 {
    // A warped face is taken in its mean plane, which its own corners stray from.
    let distances = shape
        .facets
        .iter()
        .map(|facet| facet.distance(point) - facet.warp);
    distances.fold(f64::INFINITY, f64::min)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use crate::structure::Description;

    #[test]
    fn a_joint_that_reaches_past_its_block_is_caught() {
        let pier = json!({ "blocks": [
            { "id": "pier", "polygon": [[0, 0], [1, 0], [1, 3], [0, 3]] },
            { "id": "ground", "polygon": [[-5, -1], [5, -1], [5, 0], [-5, 0]], "fixed": true },
        ] });
        let mut model = Description::from_value(pier).unwrap().model().unwrap();
        assert_eq!(model.contact(), 0.0);

        // Twice as long, it is still on the ground, but a quarter of it is off each side of the
        // pier.
        let joint = &mut model.assembly.joints[0];
        joint.ends = joint.ends.map(|end| joint.midpoint().lerp(&end, 2.0));
        assert!((model.contact() - 0.25).abs() < 1e-3);
    }
}
