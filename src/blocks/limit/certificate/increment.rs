//! The check of one finite step, in which the blocks may start apart.

use super::forces::check_standing;
use super::mechanism::ASSOCIATIVE;
use crate::base::certificate::Certificate;
use crate::blocks::mechanics::{Forces, Screw, System};
use crate::numerics::vector::worst;

/// What stands between the parts before a step: a jump across each joint, and each link's slack.
pub(crate) struct Offsets<const D: usize> {
    pub joints: Vec<Screw<D>>,
    pub links: Vec<f64>,
}

/// Whether `forces` carry the loads, and act only where the blocks' `moves` leave no gap. Overlaps
/// are judged against the largest move, or against `length`, a typical one, if that is greater.
pub(crate) fn check_increment<const D: usize>(
    system: &System<D>,
    multiplier: f64,
    forces: &Forces<D>,
    moves: &[Screw<D>],
    offsets: &Offsets<D>,
    length: f64,
) -> Option<Certificate> {
    let standing = check_standing(system, multiplier, forces)?;

    // A joint's force and its jump agree if the work done against the force, −force · jump, is what
    // the jump dissipates.
    let mut overlap = 0.0;
    let mut mismatched_work = 0.0;
    for (index, (joint, force)) in system.joints.iter().zip(&forces.joints).enumerate() {
        let jump = system.jump(index, moves) + offsets.joints[index];
        let rates = joint.rates(&jump, ASSOCIATIVE, force);
        // Under associative flow the dissipation does not depend on the normal force.
        let flow = joint.strength().flow(&rates, ASSOCIATIVE, 0.0);
        overlap = worst(overlap, flow.overlap);
        mismatched_work += (flow.dissipation + force.dot(&jump)).abs();
    }

    // Likewise a link may stretch beyond its slack only at the end of its range.
    for ((link, force), slack) in system.links.iter().zip(&forces.links).zip(&offsets.links) {
        let stretch = system.stretch(link, moves) - slack;
        mismatched_work += (link.dissipation(stretch) - force * stretch).abs();
    }

    let length_scale = length.max(system.top_speed(moves));
    let load_scale = system.total_dead() + multiplier.abs() * system.total_live();
    let work_scale = (load_scale * length_scale).max(f64::MIN_POSITIVE);
    let certificate = Certificate {
        compatibility: Some(overlap / length_scale),
        work_balance: Some(mismatched_work / work_scale),
        ..standing
    };
    certificate.passed()
}
