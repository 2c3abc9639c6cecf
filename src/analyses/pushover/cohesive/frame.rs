//! What is drawn of blocks on co-rotational joints.

use nalgebra::Vector3;

use super::corotational::Corotational;
use crate::analyses::pushover::record::Frame;
use crate::analyses::pushover::structure::Pose;
use crate::blocks::mechanics::Forces;
use crate::blocks::plane::{Joint, Wrench};
use crate::materials::joints::Envelope;

/// A joint is drawn as cracked once one end has opened by this share of half its length.
const VISIBLE_OPENING: f64 = 2e-3;

/// The frame of the state last committed, which has these unknowns.
pub(super) fn frame<Law: Envelope>(problem: &Corotational<Law>, unknowns: &[f64]) -> Frame {
    let kinematics = &problem.kinematics;
    let assembly = kinematics.structure.assembly;
    let pose_of = |block: usize| {
        let movement = kinematics.movement(unknowns, block);
        let centroid = assembly.blocks[block].polygon.centroid;
        Pose::default().moved(centroid, movement.shift, movement.angle)
    };
    let poses: Vec<Pose> = (0..assembly.blocks.len()).map(pose_of).collect();

    let mut wrenches = Vec::new();
    let mut cracks = Vec::new();
    for (joint, material) in assembly.joints.iter().zip(&problem.joints) {
        let jump = kinematics.jump(unknowns, joint);
        let force = material.law.respond(&material.state, jump).force;
        wrenches.push(wrench_at_rest(joint, force));
        if is_visibly_open(joint, jump) {
            cracks.push(joint.ends.map(|end| poses[joint.blocks[0]].place(end)));
        }
    }

    // Each centre of pressure is found on the joint at rest. Its two blocks have carried that point
    // to two places, and it is drawn half way between them.
    let mut pressures = assembly.pressures(&Forces {
        joints: wrenches,
        links: Vec::new(),
    });
    for ([first, second], centre, _) in &mut pressures {
        let on_first = poses[*first].place(*centre);
        let on_second = poses[*second].place(*centre);
        *centre = on_first.lerp(&on_second, 0.5);
    }

    Frame {
        poses: poses.into_iter().map(Some).collect(),
        pressures,
        cracks,
        ties: Vec::new(),
    }
}

/// A law's shear, normal force and moment in the signs of an assembly, where compression is
/// positive.
fn wrench_at_rest(joint: &Joint, carried: Vector3<f64>) -> Wrench {
    let [shear, tension, moment]: [f64; 3] = carried.into();
    let force = joint.tangent() * shear - joint.normal() * tension;
    Wrench::from(force.push(-moment))
}

fn is_visibly_open(joint: &Joint, jump: Vector3<f64>) -> bool {
    let [_, opening, slope]: [f64; 3] = jump.into();
    let at_wider_end = opening + slope.abs() * joint.half_length();
    at_wider_end > VISIBLE_OPENING * joint.half_length()
}
