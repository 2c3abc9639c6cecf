//! Checks a result against the model, using nothing from the programmes or their solvers.
//!
//! Forces that satisfy equilibrium and yield make the multiplier a lower bound. A compatible
//! mechanism on which the loads' work equals what the joints dissipate makes it an upper bound.
//! If joints dilate less than their friction, the bounds no longer hold, but the same checks show
//! that the forces and the mechanism together are one possible state of collapse.

use schemars::JsonSchema;
use serde::Serialize;

use crate::assembly::{Assembly, Forces, Joint, Velocity, Wrench};
use crate::vector::worst;

/// A dilation that is never less than a joint's friction.
pub(crate) const ASSOCIATIVE: f64 = f64::INFINITY;

/// The largest residual that passes: two orders finer than the four figures that we show.
const TOLERANCE: f64 = 1e-6;
/// No block is judged against less than this share of the mean load on a block.
const LEAST_SCALE: f64 = 1e-3;
/// Work is judged against no less than this share of what the dead load would do if it all moved
/// with the mechanism. Otherwise a multiplier of zero could never pass.
const LEAST_WORK: f64 = 1e-2;
/// Joint forces of up to this many times the whole load, working through a mechanism's residual
/// overlap, must not be able to explain away the work that shows a structure to fall.
const FORCE_MARGIN: f64 = 100.0;

/// Relative residuals, recomputed from the model and the result. Each is at most 1e-6. One is
/// absent if the verdict does not rest on it.
#[derive(Debug, Clone, Copy, Default, Serialize, JsonSchema)]
pub(crate) struct Certificate {
    /// The worst out-of-balance force on a block, relative to the forces on that block.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub equilibrium: Option<f64>,
    /// The worst excess over a joint's strength, relative to the forces on its blocks.
    #[serde(rename = "yield", skip_serializing_if = "Option::is_none")]
    pub strength: Option<f64>,
    /// The worst breach of the flow rule at a joint, relative to the mechanism's top speed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub compatibility: Option<f64>,
    /// The loads' work less the joints' dissipation, relative to the live load's work.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub work_balance: Option<f64>,
}

impl Certificate {
    pub fn residuals(&self) -> [Option<f64>; 4] {
        [self.equilibrium, self.strength, self.compatibility, self.work_balance]
    }

    fn passed(self) -> Option<Self> {
        self.residuals().into_iter().flatten().all(|residual| residual <= TOLERANCE).then_some(self)
    }

    /// The worse of each residual.
    pub fn and(self, other: Self) -> Self {
        let worse = |a: Option<f64>, b: Option<f64>| a.into_iter().chain(b).reduce(f64::max);
        Self {
            equilibrium: worse(self.equilibrium, other.equilibrium),
            strength: worse(self.strength, other.strength),
            compatibility: worse(self.compatibility, other.compatibility),
            work_balance: worse(self.work_balance, other.work_balance),
        }
    }
}

/// Whether `forces` carry the dead load and `multiplier` times the live load.
pub(crate) fn check_standing(assembly: &Assembly, multiplier: f64, forces: &Forces) -> Option<Certificate> {
    let loads: Vec<_> = assembly.blocks.iter().map(|block| block.dead + multiplier * block.live).collect();
    // Loads that cancel on a block still set the scale of its round-off.
    let sizes = assembly.blocks.iter().map(|b| b.magnitude(&b.dead) + multiplier.abs() * b.magnitude(&b.live));
    check_forces(assembly, loads, sizes.collect(), forces, 1.0)
}

/// Whether any multiple of `forces` can be added, to carry that multiple of the live load.
pub(crate) fn check_endless(assembly: &Assembly, forces: &Forces) -> Option<Certificate> {
    let sizes = assembly.blocks.iter().map(|block| block.magnitude(&block.live)).collect();
    check_forces(assembly, assembly.live(), sizes, forces, 0.0)
}

/// Only `share` of each finite strength may be used.
fn check_forces(
    assembly: &Assembly,
    mut imbalance: Vec<Wrench>,
    sizes: Vec<f64>,
    forces: &Forces,
    share: f64,
) -> Option<Certificate> {
    imbalance.iter_mut().zip(assembly.reactions(forces)).for_each(|(load, reaction)| *load += reaction);
    let mut carried = vec![0.0; sizes.len()];
    for (joint, force) in assembly.joints.iter().zip(&forces.joints) {
        joint.blocks.iter().for_each(|&block| carried[block] += force.xy().norm());
    }
    for (link, force) in assembly.links.iter().zip(&forces.links) {
        link.anchors.iter().for_each(|anchor| carried[anchor.block] += force.abs());
    }
    // Locked-in forces beyond the whole load must not loosen the check.
    let totals = [sizes.iter().sum(), assembly.total(&assembly.live()), carried.iter().copied().fold(0.0, f64::max)];
    let total = totals.into_iter().find(|&total| total > 0.0).unwrap_or(f64::MIN_POSITIVE.sqrt());
    let least = LEAST_SCALE * total / assembly.free_blocks().count() as f64;
    let scale = |block: usize| match assembly.blocks[block].fixed {
        true => f64::INFINITY,
        false => sizes[block] + carried[block].min(total) + least,
    };
    let equilibrium = assembly.free_blocks().map(|(index, block)| block.magnitude(&imbalance[index]) / scale(index));
    let joints = assembly.joints.iter().zip(&forces.joints).map(|(joint, force)| {
        let finite = [joint.cohesion, joint.tension, joint.compression];
        let [cohesion, tension, compression] =
            finite.map(|limit| if limit.is_finite() { share * limit } else { limit });
        excess(&Joint { cohesion, tension, compression, ..*joint }, force)
            / scale(joint.blocks[0]).min(scale(joint.blocks[1]))
    });
    let links = assembly.links.iter().zip(&forces.links).map(|(link, force)| {
        let least_scale = link.anchors.iter().map(|anchor| scale(anchor.block)).fold(f64::INFINITY, f64::min);
        worst(share * link.range[0] - force, force - share * link.range[1]) / least_scale
    });
    let strength = joints.chain(links);
    let (equilibrium, strength) = (Some(equilibrium.fold(0.0, worst)), Some(strength.fold(0.0, worst)));
    Certificate { equilibrium, strength, ..Certificate::default() }.passed()
}

/// The force by which a joint is past its strength; negative within it.
fn excess(joint: &Joint, force: &Wrench) -> f64 {
    let (normal, shear) = (force.xy().dot(&joint.normal()), force.xy().dot(&joint.tangent()));
    let (shifted, range) = (normal + joint.tension, joint.compression + joint.tension);
    let resistance = if range > 0.0 { shifted * (1.0 - shifted / range) } else { -shifted.abs() };
    worst(shear.abs() - joint.cohesion - joint.friction * normal, force.z.abs() / joint.half_length() - resistance)
}

/// What one joint does in a mechanism.
struct Flow {
    /// The rate at which its faces overlap, once sliding has had its dilation and unless they can crush.
    overlap: f64,
    dissipation: f64,
}

/// `normal` is the joint's compression. Friction's work is dissipated only so far as it is not spent in lifting.
fn flow(assembly: &Assembly, joint: &Joint, velocities: &[Velocity], dilation: f64, normal: f64) -> Flow {
    let (rates, dilation) = (assembly.rates(joint, velocities), joint.dilation(dilation));
    let [first, second] = rates.opening.map(|opening| opening - dilation * rates.slip.abs());
    let (least, most) = (first.min(second), first.max(second));
    let mean_positive = |least: f64, most: f64| match least >= 0.0 {
        true => (least + most) / 2.0,
        false => most.max(0.0).powi(2) / (2.0 * (most - least)).max(f64::MIN_POSITIVE),
    };
    let resistance = joint.cohesion + (joint.friction - dilation) * normal;
    let dissipation = resistance * rates.slip.abs() + joint.tension * mean_positive(least, most);
    match joint.compression.is_finite() {
        true => Flow { overlap: 0.0, dissipation: dissipation + joint.compression * mean_positive(-most, -least) },
        false => Flow { overlap: worst(-least, 0.0), dissipation },
    }
}

fn work(loads: &[Wrench], velocities: &[Velocity]) -> f64 {
    loads.iter().zip(velocities).map(|(load, velocity)| load.dot(velocity)).sum()
}

fn link_dissipations(assembly: &Assembly, velocities: &[Velocity]) -> impl Iterator<Item = f64> {
    let stretches = assembly.links.iter().map(|link| (link.range, assembly.stretch(link, velocities)));
    stretches.map(|([least, most], stretch)| worst(least * stretch, most * stretch))
}

/// Whether the forces and the mechanism together show collapse at `multiplier`.
pub(crate) fn check_collapse(
    assembly: &Assembly,
    multiplier: f64,
    forces: &Forces,
    velocities: &[Velocity],
    dilation: f64,
) -> Option<Certificate> {
    let standing = check_standing(assembly, multiplier, forces)?;
    let (mut overlap, mut dissipation, mut doubt) = (0.0, link_dissipations(assembly, velocities).sum::<f64>(), 0.0);
    for (joint, force) in assembly.joints.iter().zip(&forces.joints) {
        let flow = flow(assembly, joint, velocities, dilation, force.xy().dot(&joint.normal()));
        overlap = worst(overlap, flow.overlap);
        dissipation += flow.dissipation;
        doubt += flow.overlap * force.xy().norm();
    }
    let (live_work, dead_work) = (work(&assembly.live(), velocities), work(&assembly.dead(), velocities));
    let supports =
        assembly.blocks.iter().zip(assembly.reactions(forces)).zip(velocities).filter(|((block, _), _)| block.fixed);
    let (support_work, supports_move) =
        supports.fold((0.0, false), |sum, ((_, force), u)| (sum.0 + force.dot(u), sum.1 || u.norm() > 0.0));
    // Something must drive the mechanism. With no live load at all, that may be the dead load or a support.
    if !(live_work > 0.0 || multiplier == 0.0 && (dead_work > 0.0 || supports_move)) {
        return None;
    }
    let moving = assembly.blocks.iter().zip(velocities).map(|(block, u)| block.magnitude(&block.dead) * block.speed(u));
    let reference = Some(moving.sum()).filter(|&sum: &f64| sum > 0.0).unwrap_or(live_work);
    let imbalance = (multiplier * live_work + dead_work - dissipation - support_work).abs() + doubt;
    let compatibility = Some(overlap / assembly.top_speed(velocities));
    let work_balance =
        Some(imbalance / (multiplier.abs() * live_work + f64::abs(support_work) + LEAST_WORK * reference));
    Certificate { compatibility, work_balance, ..standing }.passed()
}

/// Per unit of the live load's work on a mechanism, under associative flow: the work that the
/// dead load and the joints resist it with, and that of each link. Their sum is an upper bound.
pub(crate) fn dissipations(assembly: &Assembly, velocities: &[Velocity]) -> (f64, Vec<f64>) {
    let live_work = work(&assembly.live(), velocities);
    let joints: f64 =
        assembly.joints.iter().map(|joint| flow(assembly, joint, velocities, ASSOCIATIVE, 0.0).dissipation).sum();
    let links = link_dissipations(assembly, velocities).map(|dissipation| dissipation / live_work);
    ((joints - work(&assembly.dead(), velocities)) / live_work, links.collect())
}

/// Whether the dead load does more work on this mechanism than the joints can absorb.
pub(crate) fn check_falling(assembly: &Assembly, velocities: &[Velocity]) -> Option<Certificate> {
    let flows = assembly.joints.iter().map(|joint| flow(assembly, joint, velocities, ASSOCIATIVE, 0.0));
    let (overlap, dissipation) = flows
        .fold((0.0, link_dissipations(assembly, velocities).sum::<f64>()), |sum, flow| {
            (worst(sum.0, flow.overlap), sum.1 + flow.dissipation)
        });
    let dead = assembly.dead();
    let (speed, total) = (assembly.top_speed(velocities), assembly.total(&dead));
    let falls = work(&dead, velocities) - dissipation > FORCE_MARGIN * total * (overlap + f64::EPSILON * speed);
    Certificate { compatibility: Some(overlap / speed), ..Certificate::default() }.passed().filter(|_| falls)
}
