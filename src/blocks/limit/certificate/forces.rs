//! The static checks: equilibrium of every block, and yield of every joint and link.
//!
//! Each residual is a share of the forces on the blocks concerned, so that a light block is checked
//! as closely as a heavy one.

use crate::base::certificate::Certificate;
use crate::blocks::mechanics::{ForceRange, Forces, Screw, System, force_size};
use crate::numerics::vector::worst;

/// No block is judged against less than this share of the mean load on a block.
const MIN_SCALE: f64 = 1e-3;

/// The loads that forces are to carry.
pub(super) struct LoadCase<const D: usize> {
    /// On each block.
    pub loads: Vec<Screw<D>>,
    /// What each block's load counts for in the scale of its residuals.
    pub sizes: Vec<f64>,
    /// The share of each finite strength that may be used.
    pub strength_share: f64,
}

/// Whether `forces` carry the dead load and `multiplier` times the live load.
pub(crate) fn check_standing<const D: usize>(
    system: &System<D>,
    multiplier: f64,
    forces: &Forces<D>,
) -> Option<Certificate> {
    let blocks = system.blocks.iter();
    let loads = blocks
        .clone()
        .map(|block| block.dead + multiplier * block.live);
    // Loads that cancel on a block still set the scale of its round-off.
    let sizes = blocks.map(|block| {
        block.magnitude(&block.dead) + multiplier.abs() * block.magnitude(&block.live)
    });

    let case = LoadCase {
        loads: loads.collect(),
        sizes: sizes.collect(),
        strength_share: 1.0,
    };
    check_forces(system, &case, forces)
}

/// Whether any multiple of `forces` can be added, to carry that multiple of the live load.
pub(crate) fn check_unbounded<const D: usize>(
    system: &System<D>,
    forces: &Forces<D>,
) -> Option<Certificate> {
    let sizes = system
        .blocks
        .iter()
        .map(|block| block.magnitude(&block.live));
    let case = LoadCase {
        loads: system.live(),
        sizes: sizes.collect(),
        // A large enough multiple would use up any finite strength.
        strength_share: 0.0,
    };
    check_forces(system, &case, forces)
}

pub(super) fn check_forces<const D: usize>(
    system: &System<D>,
    case: &LoadCase<D>,
    forces: &Forces<D>,
) -> Option<Certificate> {
    let scales = block_scales(system, &case.sizes, forces);
    let certificate = Certificate {
        equilibrium: Some(equilibrium_residual(system, &case.loads, forces, &scales)),
        strength: Some(yield_residual(system, case.strength_share, forces, &scales)),
        ..Certificate::default()
    };
    certificate.passed()
}

/// The force that each block's residuals are judged against: its loads, and what its joints and
/// links carry. A fixed block's is infinite, so that a joint with the ground is judged by its free
/// block.
fn block_scales<const D: usize>(
    system: &System<D>,
    load_sizes: &[f64],
    forces: &Forces<D>,
) -> Vec<f64> {
    let carried = carried_forces(system, forces);

    // The whole load is that of this case, or else the live load. With neither, the forces
    // themselves must set the scale.
    let most_carried = carried.iter().copied().fold(0.0, f64::max);
    let whole_load = [load_sizes.iter().sum(), system.total_live(), most_carried]
        .into_iter()
        .find(|&total| total > 0.0)
        .unwrap_or(f64::MIN_POSITIVE.sqrt());
    let least_scale = MIN_SCALE * whole_load / system.free_blocks().count() as f64;

    let mut scales = vec![f64::INFINITY; system.blocks.len()];
    for (block, _) in system.free_blocks() {
        // Locked-in forces beyond the whole load must not loosen the check.
        scales[block] = load_sizes[block] + carried[block].min(whole_load) + least_scale;
    }
    scales
}

/// For each block, the sum of the sizes of the forces in its joints and links.
fn carried_forces<const D: usize>(system: &System<D>, forces: &Forces<D>) -> Vec<f64> {
    let mut carried = vec![0.0; system.blocks.len()];
    for (joint, force) in system.joints.iter().zip(&forces.joints) {
        for block in joint.blocks() {
            carried[block] += force_size(force);
        }
    }
    for (link, force) in system.links.iter().zip(&forces.links) {
        for anchor in &link.anchors {
            carried[anchor.block] += force.abs();
        }
    }
    carried
}

/// The worst out-of-balance load on a free block that no restraint takes.
fn equilibrium_residual<const D: usize>(
    system: &System<D>,
    loads: &[Screw<D>],
    forces: &Forces<D>,
    scales: &[f64],
) -> f64 {
    let reactions = system.reactions(forces);
    let mut residual = 0.0;
    for (index, block) in system.free_blocks() {
        let imbalance = block.unheld(&(loads[index] + reactions[index]));
        residual = worst(residual, block.magnitude(&imbalance) / scales[index]);
    }
    residual
}

/// The worst excess over the strength of a joint or a link, each judged by its most lightly loaded
/// block.
fn yield_residual<const D: usize>(
    system: &System<D>,
    strength_share: f64,
    forces: &Forces<D>,
    scales: &[f64],
) -> f64 {
    // An infinite strength stays infinite, even at a share of zero.
    let usable = |limit: f64| {
        if limit.is_finite() {
            strength_share * limit
        } else {
            limit
        }
    };
    let mut residual = 0.0;

    for (joint, force) in system.joints.iter().zip(&forces.joints) {
        let strength = joint.strength().map_forces(usable);
        let excess = strength.excess(joint.demands(force));
        let [a, b] = joint.blocks();
        residual = worst(residual, excess / scales[a].min(scales[b]));
    }

    for (link, force) in system.links.iter().zip(&forces.links) {
        let ForceRange { least, greatest } = link.range.map(|limit| strength_share * limit);
        let excess = worst(least - force, force - greatest);
        let anchor_scales = link.anchors.iter().map(|anchor| scales[anchor.block]);
        residual = worst(
            residual,
            excess / anchor_scales.fold(f64::INFINITY, f64::min),
        );
    }
    residual
}
