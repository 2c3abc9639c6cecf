//! Checks a result against the model, using nothing from the programmes or their solvers.
//!
//! Forces that satisfy equilibrium and yield make the multiplier a lower bound. A compatible
//! mechanism on which the loads' work equals what the joints dissipate makes it an upper bound.

use schemars::JsonSchema;
use serde::Serialize;

use crate::assembly::{Assembly, Forces, Joint, Velocity, Wrench, wrench};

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

/// Like `f64::max`, but a NaN wins, so that it cannot slip through a check.
fn worst(a: f64, b: f64) -> f64 {
    if a.is_nan() || a > b { a } else { b }
}

/// Whether `forces` carry the dead load and `multiplier` times the live load.
pub(crate) fn check_standing(assembly: &Assembly, multiplier: f64, forces: &Forces) -> Option<Certificate> {
    let loads: Vec<_> = assembly.blocks.iter().map(|block| block.dead + multiplier * block.live).collect();
    // Loads that cancel on a block still set the scale of its round-off.
    let sizes = assembly.blocks.iter().map(|b| b.magnitude(&b.dead) + multiplier.abs() * b.magnitude(&b.live));
    check_forces(assembly, loads, sizes.collect(), forces, excess)
}

/// Whether any multiple of `forces` can be added, to carry that multiple of the live load.
pub(crate) fn check_endless(assembly: &Assembly, forces: &Forces) -> Option<Certificate> {
    let sizes = assembly.blocks.iter().map(|block| block.magnitude(&block.live)).collect();
    check_forces(assembly, assembly.live(), sizes, forces, |joint, force| {
        let compression = if joint.compression.is_finite() { 0.0 } else { f64::INFINITY };
        excess(&Joint { cohesion: 0.0, tension: 0.0, compression, ..*joint }, force)
    })
}

fn check_forces(
    assembly: &Assembly,
    mut imbalance: Vec<Wrench>,
    sizes: Vec<f64>,
    forces: &Forces,
    excess: impl Fn(&Joint, &Wrench) -> f64,
) -> Option<Certificate> {
    let mut carried = vec![0.0; sizes.len()];
    for (joint, force) in assembly.joints.iter().zip(&forces.joints) {
        for (block, sign) in joint.blocks.into_iter().zip([-1.0, 1.0]) {
            let arm = joint.midpoint() - assembly.blocks[block].polygon.centroid;
            imbalance[block] += sign * (wrench(force.xy(), arm) + Wrench::z() * force.z);
            carried[block] += force.xy().norm();
        }
    }
    // Locked-in forces beyond the whole load must not loosen the check.
    let total = Some(sizes.iter().sum()).filter(|&sum| sum > 0.0).unwrap_or_else(|| assembly.total(&assembly.live()));
    let least = LEAST_SCALE * total / assembly.free_blocks().count() as f64;
    let scale = |block: usize| match assembly.blocks[block].fixed {
        true => f64::INFINITY,
        false => sizes[block] + carried[block].min(total) + least,
    };
    let equilibrium = assembly.free_blocks().map(|(index, block)| block.magnitude(&imbalance[index]) / scale(index));
    let joints = assembly.joints.iter().zip(&forces.joints);
    let strength =
        joints.map(|(joint, force)| excess(joint, force) / scale(joint.blocks[0]).min(scale(joint.blocks[1])));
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

/// Under associative flow, friction's work is all spent in lifting, so it is not in the dissipation.
fn flow(assembly: &Assembly, joint: &Joint, velocities: &[Velocity]) -> Flow {
    let rates = assembly.rates(joint, velocities);
    let [first, second] = rates.opening.map(|opening| opening - joint.friction * rates.slip.abs());
    let (least, most) = (first.min(second), first.max(second));
    let mean_positive = |least: f64, most: f64| match least >= 0.0 {
        true => (least + most) / 2.0,
        false => most.max(0.0).powi(2) / (2.0 * (most - least)).max(f64::MIN_POSITIVE),
    };
    let dissipation = joint.cohesion * rates.slip.abs() + joint.tension * mean_positive(least, most);
    match joint.compression.is_finite() {
        true => Flow { overlap: 0.0, dissipation: dissipation + joint.compression * mean_positive(-most, -least) },
        false => Flow { overlap: worst(-least, 0.0), dissipation },
    }
}

fn work(loads: &[Wrench], velocities: &[Velocity]) -> f64 {
    loads.iter().zip(velocities).map(|(load, velocity)| load.dot(velocity)).sum()
}

/// Whether the forces and the mechanism together show collapse at `multiplier`.
pub(crate) fn check_collapse(
    assembly: &Assembly,
    multiplier: f64,
    forces: &Forces,
    velocities: &[Velocity],
) -> Option<Certificate> {
    let standing = check_standing(assembly, multiplier, forces)?;
    let (mut overlap, mut dissipation, mut doubt) = (0.0, 0.0, 0.0);
    for (joint, force) in assembly.joints.iter().zip(&forces.joints) {
        let flow = flow(assembly, joint, velocities);
        overlap = worst(overlap, flow.overlap);
        dissipation += flow.dissipation;
        doubt += flow.overlap * force.xy().norm();
    }
    let live_work = Some(work(&assembly.live(), velocities)).filter(|&work| work > 0.0)?;
    let moving = assembly.blocks.iter().zip(velocities).map(|(block, u)| block.magnitude(&block.dead) * block.speed(u));
    let reference = Some(moving.sum()).filter(|&sum: &f64| sum > 0.0).unwrap_or(live_work);
    let imbalance = (multiplier * live_work + work(&assembly.dead(), velocities) - dissipation).abs() + doubt;
    let compatibility = Some(overlap / assembly.top_speed(velocities));
    let work_balance = Some(imbalance / (multiplier.abs() * live_work + LEAST_WORK * reference));
    Certificate { compatibility, work_balance, ..standing }.passed()
}

/// Whether the dead load does more work on this mechanism than the joints can absorb.
pub(crate) fn check_falling(assembly: &Assembly, velocities: &[Velocity]) -> Option<Certificate> {
    let flows = assembly.joints.iter().map(|joint| flow(assembly, joint, velocities));
    let (overlap, dissipation) =
        flows.fold((0.0, 0.0), |sum, flow| (worst(sum.0, flow.overlap), sum.1 + flow.dissipation));
    let dead = assembly.dead();
    let (speed, total) = (assembly.top_speed(velocities), assembly.total(&dead));
    let falls = work(&dead, velocities) - dissipation > FORCE_MARGIN * total * (overlap + f64::EPSILON * speed);
    Certificate { compatibility: Some(overlap / speed), ..Certificate::default() }.passed().filter(|_| falls)
}
