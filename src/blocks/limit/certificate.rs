//! Checks a result against the model, using nothing from the programmes or their solvers.
//!
//! Forces that satisfy equilibrium and yield make the multiplier a lower bound. A compatible
//! mechanism on which the loads' work equals what the joints dissipate makes it an upper bound.
//! If joints dilate less than their friction, the bounds no longer hold, but the same checks show
//! that the forces and the mechanism together are one possible state of collapse.

use crate::base::certificate::Certificate;
use crate::blocks::mechanics::{Flow, Forces, Screw, Strength, System, part};
use crate::numerics::vector::worst;

/// A dilation that is never less than a joint's friction.
pub(crate) const ASSOCIATIVE: f64 = f64::INFINITY;
/// No block is judged against less than this share of the mean load on a block.
const LEAST_SCALE: f64 = 1e-3;
/// Work is judged against no less than this share of what the dead load would do if it all moved
/// with the mechanism. Otherwise a multiplier of zero could never pass.
const LEAST_WORK: f64 = 1e-2;
/// Joint forces of up to this many times the whole load, working through a mechanism's residual
/// overlap, must not be able to explain away the work that shows a structure to fall.
const FORCE_MARGIN: f64 = 100.0;

/// Whether `forces` carry the dead load and `multiplier` times the live load.
pub(crate) fn check_standing<const D: usize>(
    system: &System<D>,
    multiplier: f64,
    forces: &Forces<D>,
) -> Option<Certificate> {
    let loads: Vec<_> = system
        .blocks
        .iter()
        .map(|block| block.dead + multiplier * block.live)
        .collect();
    // Loads that cancel on a block still set the scale of its round-off.
    let sizes = system
        .blocks
        .iter()
        .map(|b| b.magnitude(&b.dead) + multiplier.abs() * b.magnitude(&b.live));
    check_forces(system, loads, sizes.collect(), forces, 1.0)
}

/// Whether any multiple of `forces` can be added, to carry that multiple of the live load.
pub(crate) fn check_endless<const D: usize>(
    system: &System<D>,
    forces: &Forces<D>,
) -> Option<Certificate> {
    let sizes = system
        .blocks
        .iter()
        .map(|block| block.magnitude(&block.live))
        .collect();
    check_forces(system, system.live(), sizes, forces, 0.0)
}

/// Only `share` of each finite strength may be used.
fn check_forces<const D: usize>(
    system: &System<D>,
    mut imbalance: Vec<Screw<D>>,
    sizes: Vec<f64>,
    forces: &Forces<D>,
    share: f64,
) -> Option<Certificate> {
    imbalance
        .iter_mut()
        .zip(system.reactions(forces))
        .for_each(|(load, reaction)| *load += reaction);
    let mut carried = vec![0.0; sizes.len()];
    for (joint, force) in system.joints.iter().zip(&forces.joints) {
        joint
            .blocks()
            .iter()
            .for_each(|&block| carried[block] += part(force).0.norm());
    }
    for (link, force) in system.links.iter().zip(&forces.links) {
        link.anchors
            .iter()
            .for_each(|anchor| carried[anchor.block] += force.abs());
    }
    // Locked-in forces beyond the whole load must not loosen the check.
    let totals = [
        sizes.iter().sum(),
        system.total(&system.live()),
        carried.iter().copied().fold(0.0, f64::max),
    ];
    let total = totals
        .into_iter()
        .find(|&total| total > 0.0)
        .unwrap_or(f64::MIN_POSITIVE.sqrt());
    let least = LEAST_SCALE * total / system.free_blocks().count() as f64;
    let scale = |block: usize| match system.blocks[block].fixed {
        true => f64::INFINITY,
        false => sizes[block] + carried[block].min(total) + least,
    };
    let equilibrium = system
        .free_blocks()
        .map(|(index, block)| block.magnitude(&block.unheld(&imbalance[index])) / scale(index));
    let joints = system
        .joints
        .iter()
        .zip(&forces.joints)
        .map(|(joint, force)| {
            let (whole, [a, b]) = (joint.strength(), joint.blocks());
            let [cohesion, tension, compression] =
                [whole.cohesion, whole.tension, whole.compression].map(|limit| {
                    if limit.is_finite() {
                        share * limit
                    } else {
                        limit
                    }
                });
            Strength {
                cohesion,
                tension,
                compression,
                ..whole
            }
            .excess(joint.demands(force))
                / scale(a).min(scale(b))
        });
    let links = system.links.iter().zip(&forces.links).map(|(link, force)| {
        let least_scale = link
            .anchors
            .iter()
            .map(|anchor| scale(anchor.block))
            .fold(f64::INFINITY, f64::min);
        worst(share * link.range[0] - force, force - share * link.range[1]) / least_scale
    });
    let strength = joints.chain(links);
    let (equilibrium, strength) = (
        Some(equilibrium.fold(0.0, worst)),
        Some(strength.fold(0.0, worst)),
    );
    Certificate {
        equilibrium,
        strength,
        ..Certificate::default()
    }
    .passed()
}

/// Each joint's overlap and dissipation, under these forces if there are any.
fn flows<const D: usize>(
    system: &System<D>,
    velocities: &[Screw<D>],
    dilation: f64,
    forces: Option<&Forces<D>>,
) -> Vec<Flow> {
    let normal = |joint: usize| {
        forces.map_or(0.0, |forces| {
            system.joints[joint].demands(&forces.joints[joint]).normal
        })
    };
    let rates = system
        .rates(velocities, dilation, forces)
        .into_iter()
        .enumerate();
    rates
        .map(|(joint, rates)| {
            system.joints[joint]
                .strength()
                .flow(&rates, dilation, normal(joint))
        })
        .collect()
}

fn work<const D: usize>(loads: &[Screw<D>], velocities: &[Screw<D>]) -> f64 {
    loads
        .iter()
        .zip(velocities)
        .map(|(load, velocity)| load.dot(velocity))
        .sum()
}

fn link_dissipations<const D: usize>(
    system: &System<D>,
    velocities: &[Screw<D>],
) -> impl Iterator<Item = f64> {
    let stretches = system
        .links
        .iter()
        .map(|link| (link.range, system.stretch(link, velocities)));
    stretches.map(|([least, most], stretch)| worst(least * stretch, most * stretch))
}

/// Whether the forces and the mechanism together show collapse at `multiplier`.
pub(crate) fn check_collapse<const D: usize>(
    system: &System<D>,
    multiplier: f64,
    forces: &Forces<D>,
    velocities: &[Screw<D>],
    dilation: f64,
) -> Option<Certificate> {
    let standing = check_standing(system, multiplier, forces)?;
    let (mut overlap, mut dissipation, mut doubt) =
        (0.0, link_dissipations(system, velocities).sum::<f64>(), 0.0);
    for (flow, force) in flows(system, velocities, dilation, Some(forces))
        .iter()
        .zip(&forces.joints)
    {
        overlap = worst(overlap, flow.overlap);
        dissipation += flow.dissipation;
        doubt += flow.overlap * part(force).0.norm();
    }
    let (live_work, dead_work) = (
        work(&system.live(), velocities),
        work(&system.dead(), velocities),
    );
    let supports = system
        .blocks
        .iter()
        .zip(system.reactions(forces))
        .zip(velocities)
        .filter(|((block, _), _)| block.fixed);
    let (support_work, supports_move) = supports.fold((0.0, false), |sum, ((_, force), u)| {
        (sum.0 + force.dot(u), sum.1 || u.norm() > 0.0)
    });
    // Something must drive the mechanism. With no live load at all, that may be the dead load or a support.
    if !(live_work > 0.0 || multiplier == 0.0 && (dead_work > 0.0 || supports_move)) {
        return None;
    }
    let moving = system
        .blocks
        .iter()
        .zip(velocities)
        .map(|(block, u)| block.magnitude(&block.dead) * block.speed(u));
    let reference = Some(moving.sum())
        .filter(|&sum: &f64| sum > 0.0)
        .unwrap_or(live_work);
    let imbalance = (multiplier * live_work + dead_work - dissipation - support_work).abs() + doubt;
    // A restraint holds as firmly as a face does.
    let breaches = system
        .blocks
        .iter()
        .zip(velocities)
        .map(|(block, u)| block.speed(&(u - block.unheld(u))));
    let compatibility = Some(breaches.fold(overlap, worst) / system.top_speed(velocities));
    let work_balance = Some(
        imbalance
            / (multiplier.abs() * live_work + f64::abs(support_work) + LEAST_WORK * reference),
    );
    Certificate {
        compatibility,
        work_balance,
        ..standing
    }
    .passed()
}

/// Whether the blocks can start to move along `velocities` under the dead load alone. `forces` must balance that load
/// less the `inertial` forces, and act only where the mechanism keeps a joint closed or slides it.
pub(crate) fn check_accelerating<const D: usize>(
    system: &System<D>,
    forces: &Forces<D>,
    inertial: &[Screw<D>],
    velocities: &[Screw<D>],
    dilation: f64,
) -> Option<Certificate> {
    let loads: Vec<Screw<D>> = system
        .blocks
        .iter()
        .zip(inertial)
        .map(|(block, inertial)| block.dead - inertial)
        .collect();
    let sizes = system
        .blocks
        .iter()
        .map(|block| block.magnitude(&block.dead))
        .collect();
    let balanced = check_forces(system, loads.clone(), sizes, forces, 1.0)?;

    let flows = flows(system, velocities, dilation, Some(forces));
    let overlap = flows.iter().map(|flow| flow.overlap).fold(0.0, worst);
    let dissipation = flows
        .iter()
        .map(|flow| flow.dissipation)
        .chain(link_dissipations(system, velocities))
        .sum::<f64>();

    // Measured against what goes into speeding the blocks up, so that a structure at rest can never pass.
    let gained = Some(work(inertial, velocities)).filter(|&gained| gained > 0.0)?;
    let compatibility = Some(overlap / system.top_speed(velocities));
    let work_balance = Some((work(&loads, velocities) - dissipation).abs() / gained);
    Certificate {
        compatibility,
        work_balance,
        ..balanced
    }
    .passed()
}

/// What stands between the parts before a step: a jump across each joint, and each link's slack.
pub(crate) struct Offsets<const D: usize> {
    pub joints: Vec<Screw<D>>,
    pub links: Vec<f64>,
}

/// Whether `forces` carry the loads, and act only where `moves` leave no gap. `length` is that of a typical move.
pub(crate) fn check_increment<const D: usize>(
    system: &System<D>,
    multiplier: f64,
    forces: &Forces<D>,
    moves: &[Screw<D>],
    offsets: &Offsets<D>,
    length: f64,
) -> Option<Certificate> {
    let standing = check_standing(system, multiplier, forces)?;
    let (mut overlap, mut wasted) = (0.0, 0.0);
    for (index, (joint, force)) in system.joints.iter().zip(&forces.joints).enumerate() {
        let jump = system.jump(index, moves) + offsets.joints[index];
        let flow = joint
            .strength()
            .flow(&joint.rates(&jump, ASSOCIATIVE, force), ASSOCIATIVE, 0.0);
        (overlap, wasted) = (
            worst(overlap, flow.overlap),
            wasted + (flow.dissipation + force.dot(&jump)).abs(),
        );
    }
    for ((link, force), slack) in system.links.iter().zip(&forces.links).zip(&offsets.links) {
        let stretch = system.stretch(link, moves) - slack;
        wasted += (worst(link.range[0] * stretch, link.range[1] * stretch) - force * stretch).abs();
    }
    let (length, loads) = (
        length.max(system.top_speed(moves)),
        system.total(&system.dead()) + multiplier.abs() * system.total(&system.live()),
    );
    Certificate {
        compatibility: Some(overlap / length),
        work_balance: Some(wasted / (loads * length).max(f64::MIN_POSITIVE)),
        ..standing
    }
    .passed()
}

/// Per unit of the live load's work on a mechanism, under associative flow: the work that the
/// dead load and the joints resist it with, and that of each link. Their sum is an upper bound.
pub(crate) fn dissipations<const D: usize>(
    system: &System<D>,
    velocities: &[Screw<D>],
) -> (f64, Vec<f64>) {
    let live_work = work(&system.live(), velocities);
    let joints: f64 = flows(system, velocities, ASSOCIATIVE, None)
        .iter()
        .map(|flow| flow.dissipation)
        .sum();
    let links = link_dissipations(system, velocities).map(|dissipation| dissipation / live_work);
    (
        (joints - work(&system.dead(), velocities)) / live_work,
        links.collect(),
    )
}

/// Whether the dead load does more work on this mechanism than the joints can absorb.
pub(crate) fn check_falling<const D: usize>(
    system: &System<D>,
    velocities: &[Screw<D>],
) -> Option<Certificate> {
    let flows = flows(system, velocities, ASSOCIATIVE, None).into_iter();
    let (overlap, dissipation) = flows.fold(
        (0.0, link_dissipations(system, velocities).sum::<f64>()),
        |sum, flow| (worst(sum.0, flow.overlap), sum.1 + flow.dissipation),
    );
    let dead = system.dead();
    let (speed, total) = (system.top_speed(velocities), system.total(&dead));
    let falls = work(&dead, velocities) - dissipation
        > FORCE_MARGIN * total * (overlap + f64::EPSILON * speed);
    Certificate {
        compatibility: Some(overlap / speed),
        ..Certificate::default()
    }
    .passed()
    .filter(|_| falls)
}
