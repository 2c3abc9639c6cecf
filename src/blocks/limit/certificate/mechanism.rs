//! The kinematic checks: that a mechanism obeys the flow rule, and that its work balances.
//!
//! ```text
//! α f_L·u + f_D·u = dissipation + the work done on supports that move
//! ```

use super::forces::{LoadCase, check_forces, check_standing};
use crate::base::certificate::Certificate;
use crate::blocks::mechanics::{Flow, Forces, Screw, System, force_size};
use crate::numerics::vector::worst;

/// A dilation that is never less than a joint's friction.
pub(crate) const ASSOCIATIVE: f64 = f64::INFINITY;
/// Work is judged against no less than this share of what the dead load would do if it all moved
/// with the mechanism. Otherwise a multiplier of zero could never pass.
const MIN_WORK: f64 = 1e-2;
/// Joint forces of up to this many times the whole load, working through a mechanism's residual
/// overlap, must not be able to explain away the work that shows a structure to fall.
const FORCE_MARGIN: f64 = 100.0;

/// Whether the forces and the mechanism together show collapse at `multiplier`.
pub(crate) fn check_collapse<const D: usize>(
    system: &System<D>,
    multiplier: f64,
    forces: &Forces<D>,
    velocities: &[Screw<D>],
    dilation: f64,
) -> Option<Certificate> {
    let standing = check_standing(system, multiplier, forces)?;

    // Something must drive the mechanism: the live load, or at a multiplier of zero the dead load
    // or a support that moves.
    let live_work = work(&system.live(), velocities);
    let dead_work = work(&system.dead(), velocities);
    let is_driven_at_rest = dead_work > 0.0 || any_support_moves(system, velocities);
    let is_driven = live_work > 0.0 || (multiplier == 0.0 && is_driven_at_rest);
    if !is_driven {
        return None;
    }

    // The mechanism is incompatible if faces overlap, or if a block moves against a restraint.
    let flows = joint_flows(system, velocities, dilation, Some(forces));
    let breach = worst(
        worst_overlap(&flows),
        worst_restraint_breach(system, velocities),
    );

    // The work that the forces do through overlaps could hide an imbalance, so it counts as one.
    let dissipation = total_dissipation(system, velocities, &flows);
    let support_work = work_on_supports(system, forces, velocities);
    let net_work = multiplier * live_work + dead_work - dissipation - support_work;
    let imbalance = net_work.abs() + work_through_overlaps(&flows, forces);

    // The imbalance is judged against the work of the live load and the supports. That may be zero,
    // so a small share of a reference work is added.
    let most_dead_work = greatest_dead_work(system, velocities);
    let reference_work = if most_dead_work > 0.0 {
        most_dead_work
    } else {
        live_work
    };
    let work_scale = multiplier.abs() * live_work + support_work.abs() + MIN_WORK * reference_work;

    let certificate = Certificate {
        compatibility: Some(breach / system.top_speed(velocities)),
        work_balance: Some(imbalance / work_scale),
        ..standing
    };
    certificate.passed()
}

/// Whether the blocks can start to move along `velocities` under the dead load alone. `forces` must
/// balance that load less the `inertial` forces, and act only where the mechanism keeps a joint
/// closed or slides it.
pub(crate) fn check_accelerating<const D: usize>(
    system: &System<D>,
    forces: &Forces<D>,
    inertial: &[Screw<D>],
    velocities: &[Screw<D>],
    dilation: f64,
) -> Option<Certificate> {
    // By d'Alembert's principle, the blocks are in equilibrium once M a is taken from their loads.
    let blocks = system.blocks.iter();
    let loads = blocks
        .clone()
        .zip(inertial)
        .map(|(block, inertial)| block.dead - inertial);
    let sizes = blocks.map(|block| block.magnitude(&block.dead));
    let case = LoadCase {
        loads: loads.collect(),
        sizes: sizes.collect(),
        strength_share: 1.0,
    };
    let balanced = check_forces(system, &case, forces)?;

    let flows = joint_flows(system, velocities, dilation, Some(forces));
    let in_joints = flows.iter().map(|flow| flow.dissipation);
    let dissipation: f64 = in_joints.chain(link_dissipations(system, velocities)).sum();
    let imbalance = (work(&case.loads, velocities) - dissipation).abs();

    // The imbalance is judged against the work that goes into speeding the blocks up, so that a
    // structure at rest can never pass.
    let inertial_work = work(inertial, velocities);
    let is_speeding_up = inertial_work > 0.0;
    if !is_speeding_up {
        return None;
    }

    let certificate = Certificate {
        compatibility: Some(worst_overlap(&flows) / system.top_speed(velocities)),
        work_balance: Some(imbalance / inertial_work),
        ..balanced
    };
    certificate.passed()
}

/// Whether the dead load does more work on this mechanism than the joints can absorb.
pub(crate) fn check_falling<const D: usize>(
    system: &System<D>,
    velocities: &[Screw<D>],
) -> Option<Certificate> {
    let flows = joint_flows(system, velocities, ASSOCIATIVE, None);
    let overlap = worst_overlap(&flows);
    let top_speed = system.top_speed(velocities);

    // The surplus must be more than large joint forces could do by working through the overlap.
    // Round-off can hide an overlap of about the last bit of the top speed, so that is added.
    let surplus = work(&system.dead(), velocities) - total_dissipation(system, velocities, &flows);
    let doubt = FORCE_MARGIN * system.total_dead() * (overlap + f64::EPSILON * top_speed);
    let falls = surplus > doubt;
    if !falls {
        return None;
    }

    let certificate = Certificate {
        compatibility: Some(overlap / top_speed),
        ..Certificate::default()
    };
    certificate.passed()
}

/// The work that resists a mechanism, per unit of the live load's work on it.
pub(crate) struct Resistance {
    /// Of the dead load and the joints.
    without_links: f64,
    of_links: Vec<f64>,
}

impl Resistance {
    /// The multiplier that the structure with only these links cannot exceed.
    pub fn upper_bound(&self, links: impl Iterator<Item = usize>) -> f64 {
        self.without_links + links.map(|link| self.of_links[link]).sum::<f64>()
    }
}

/// What resists the mechanism with these velocities, under associative flow.
pub(crate) fn resistance<const D: usize>(
    system: &System<D>,
    velocities: &[Screw<D>],
) -> Resistance {
    let live_work = work(&system.live(), velocities);
    let dead_work = work(&system.dead(), velocities);
    let flows = joint_flows(system, velocities, ASSOCIATIVE, None);
    let in_joints: f64 = flows.iter().map(|flow| flow.dissipation).sum();

    // The work equation gives α = (dissipation − f_D·u) / f_L·u, in which each link has a term.
    let without_links = (in_joints - dead_work) / live_work;
    let of_links = link_dissipations(system, velocities).map(|dissipation| dissipation / live_work);
    Resistance {
        without_links,
        of_links: of_links.collect(),
    }
}

/// Each joint's overlap and dissipation. Associative flow needs no `forces`, since what it
/// dissipates does not depend on them.
fn joint_flows<const D: usize>(
    system: &System<D>,
    velocities: &[Screw<D>],
    dilation: f64,
    forces: Option<&Forces<D>>,
) -> Vec<Flow> {
    let rates = system.rates(velocities, dilation, forces);
    system
        .joints
        .iter()
        .enumerate()
        .map(|(index, joint)| {
            let normal = forces.map_or(0.0, |forces| joint.demands(&forces.joints[index]).normal);
            joint.strength().flow(&rates[index], dilation, normal)
        })
        .collect()
}

fn worst_overlap(flows: &[Flow]) -> f64 {
    flows.iter().map(|flow| flow.overlap).fold(0.0, worst)
}

/// The greatest speed of a block in the freedoms that a restraint holds.
fn worst_restraint_breach<const D: usize>(system: &System<D>, velocities: &[Screw<D>]) -> f64 {
    system
        .blocks
        .iter()
        .zip(velocities)
        .map(|(block, velocity)| block.speed(&(velocity - block.unheld(velocity))))
        .fold(0.0, worst)
}

fn any_support_moves<const D: usize>(system: &System<D>, velocities: &[Screw<D>]) -> bool {
    let mut blocks = system.blocks.iter().zip(velocities);
    blocks.any(|(block, velocity)| block.fixed && velocity.norm() > 0.0)
}

fn work<const D: usize>(loads: &[Screw<D>], velocities: &[Screw<D>]) -> f64 {
    loads
        .iter()
        .zip(velocities)
        .map(|(load, velocity)| load.dot(velocity))
        .sum()
}

fn work_on_supports<const D: usize>(
    system: &System<D>,
    forces: &Forces<D>,
    velocities: &[Screw<D>],
) -> f64 {
    let reactions = system.reactions(forces);
    let mut work = 0.0;
    for (index, block) in system.blocks.iter().enumerate() {
        if block.fixed {
            work += reactions[index].dot(&velocities[index]);
        }
    }
    work
}

fn work_through_overlaps<const D: usize>(flows: &[Flow], forces: &Forces<D>) -> f64 {
    flows
        .iter()
        .zip(&forces.joints)
        .map(|(flow, force)| flow.overlap * force_size(force))
        .sum()
}

/// What the dead load would do if each block's part of it moved with that block's top speed.
fn greatest_dead_work<const D: usize>(system: &System<D>, velocities: &[Screw<D>]) -> f64 {
    system
        .blocks
        .iter()
        .zip(velocities)
        .map(|(block, velocity)| block.magnitude(&block.dead) * block.speed(velocity))
        .sum()
}

fn link_dissipations<const D: usize>(
    system: &System<D>,
    velocities: &[Screw<D>],
) -> impl Iterator<Item = f64> {
    system
        .links
        .iter()
        .map(|link| link.dissipation(system.stretch(link, velocities)))
}

/// In the links, and in the joints with these `flows`.
fn total_dissipation<const D: usize>(
    system: &System<D>,
    velocities: &[Screw<D>],
    flows: &[Flow],
) -> f64 {
    let in_links: f64 = link_dissipations(system, velocities).sum();
    flows
        .iter()
        .fold(in_links, |sum, flow| sum + flow.dissipation)
}
