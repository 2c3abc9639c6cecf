//! One step of the variational method of Portioli, Godio, Calderini & Lourenço (2021).
//!
//! Over the contact forces c that balance the loads within their strengths, it minimises
//!
//! ```text
//! ½ cᵀC c + gᵀc − w α
//! ```
//!
//! where C is the contacts' compliance, g their gaps, and w the work that the live load is to do. The duals of the
//! equations are the blocks' displacements. A support's move enters as a change of the gaps, with α at 0.
//!
//! A contact that slides rides up by μ times its slip. Rigid steps are all alike, so each closes the gap that the last
//! left while it opens its own, and the blocks slide level. Elastic steps alternate with steps that only restore
//! balance. If those closed the gap, the blocks would settle with no friction to resist them and shed their load. So
//! an elastic contact keeps what it has ridden up, as on a saw tooth, and gives it back only while it is driven on.

use super::configuration::{Configuration, Snapshot};
use crate::analyses::pushover::structure::Structure;
use crate::base::certificate::Certificate;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::limit::{Loading, Offsets, check_falling, check_increment};
use crate::blocks::mechanics::{Forces, Statics, Strengths, System, join};
use crate::blocks::plane::{Assembly, Joint, Velocity, Wrench};
use crate::geometry::plane::Point;
use crate::numerics::conic::{FINAL_ACCURACY, Method, Outcome, Solver};

/// A step that turns a block by this angle counts as a full one.
const FULL_TURN: f64 = 0.02;
/// A load that holds still leans on by this share of a step, or rigid parts would leave its size undecided.
const LEAN: f64 = 0.01;
/// A joint bears if it carries more than this share of the dead load.
const BEARING: f64 = 1e-6;

#[derive(Clone, Copy)]
pub(crate) enum Drive {
    /// The live load moves the structure on.
    Load,
    /// The live load holds it where it is.
    Hold,
    /// The dead load alone, while a support moves by this much.
    Support(usize, Point),
}

pub(crate) struct Increment {
    pub multiplier: f64,
    pub forces: Forces,
    pub moves: Vec<Velocity>,
    /// How far each joint rides up, if it bears and slides.
    pub rides: Vec<f64>,
    pub certificate: Certificate,
}

impl Increment {
    /// Whether a joint that bears slides by more than a tenth of the greatest move.
    pub fn slides(&self, assembly: &Assembly) -> bool {
        let system = assembly.system();
        let (far, heavy) = (
            0.1 * system.top_speed(&self.moves),
            1e-4 * system.total(&system.dead()),
        );
        let slip = |index: usize| {
            system
                .jump(index, &self.moves)
                .xy()
                .dot(&assembly.joints[index].tangent())
                .abs()
        };
        self.forces
            .joints
            .iter()
            .enumerate()
            .any(|(index, force)| force.xy().norm() > heavy && slip(index) > far)
    }
}

pub(crate) enum Found {
    Step(Increment),
    /// No forces can carry the loads, even across the gaps. These blocks fall.
    Falls(Vec<Velocity>),
    Locked,
    Nothing,
}

pub(crate) struct Stepper<'a> {
    pub structure: &'a Structure<'a>,
    pub elastic: bool,
    pub solver: Solver,
}

/// How far some moves go, as a share of a full step of this length.
pub(crate) fn travel(system: &System<3>, moves: &[Velocity], step: f64) -> f64 {
    moves
        .iter()
        .map(|motion| motion.z.abs() / FULL_TURN)
        .fold(system.top_speed(moves) / step, f64::max)
}

impl Stepper<'_> {
    /// For each variable, its gap at no force and its compliance.
    fn springs(&self, now: &Snapshot, configuration: &Configuration) -> Vec<(f64, f64)> {
        let compliance = |stiffness: f64| if self.elastic { stiffness.recip() } else { 0.0 };
        let joints = now
            .assembly
            .joints
            .iter()
            .zip(&now.gaps)
            .zip(&now.edges)
            .flat_map(|((joint, gaps), edges)| {
                let contact = (self.structure.contact)(joint.blocks);
                // Half of the joint bears at each end.
                let normal = compliance(contact.normal_stiffness * joint.half_length());
                let shear = compliance(contact.shear_stiffness * 2.0 * joint.half_length());
                let ride = configuration
                    .rides
                    .get(edges)
                    .filter(|_| self.elastic)
                    .unwrap_or(&0.0);
                [
                    (gaps[0] - ride, normal),
                    (gaps[1] - ride, normal),
                    (
                        -shear * configuration.shears.get(edges).unwrap_or(&0.0),
                        shear,
                    ),
                ]
            });
        let slack = |&(link, elongation): &(usize, f64)| {
            (
                configuration.taut_at[link].unwrap_or(0.0) - elongation,
                compliance(self.structure.rods[link].stiffness),
            )
        };
        joints.chain(now.links.iter().map(slack)).collect()
    }

    /// `scale` is the displacement that a dual of 1 stands for, and so sets how far the live load drives.
    pub fn solve(
        &mut self,
        now: &Snapshot,
        configuration: &Configuration,
        drive: Drive,
        scale: f64,
        monitor: Monitor,
    ) -> Result<Found> {
        let system = now.assembly.system();
        let statics = Statics::new(&system);
        let loading = (!matches!(drive, Drive::Support(..))).then(|| Loading::live(&statics));
        let mut programme = loading.as_ref().map_or_else(
            || statics.programme(Strengths::Real),
            |loading| loading.maximising(&statics, Strengths::Real),
        );
        let springs = self.springs(now, configuration);
        match drive {
            Drive::Load => {}
            Drive::Hold => programme.costs[springs.len()] *= LEAN,
            Drive::Support(support, by) => {
                statics.add_equilibrium(&mut programme, &system.dead(), |_| None);
                for (variable, _, action) in
                    Statics::actions(&system).filter(|&(_, block, _)| block == support)
                {
                    programme.costs[variable] += action.force.xy().dot(&by) / scale;
                }
            }
        }
        for (variable, &(gap, compliance)) in springs.iter().enumerate() {
            programme.costs[variable] += gap / scale;
            programme.curvatures.extend(
                self.elastic
                    .then_some(compliance * statics.force_unit / scale),
            );
        }
        for (method, accuracy) in [
            (Method::Structured, FINAL_ACCURACY),
            (Method::Structured, FINAL_ACCURACY / 1e3),
            (Method::General, FINAL_ACCURACY / 10.0),
        ] {
            match self.solver.solve(&programme, method, accuracy, monitor)? {
                Outcome::Optimal(solution) => {
                    let multiplier = loading
                        .as_ref()
                        .map_or(0.0, |loading| solution.values[springs.len()] * loading.unit);
                    let mut moves: Vec<Velocity> = statics
                        .unscaled_velocities(&solution.duals)
                        .iter()
                        .map(|motion| motion * scale)
                        .collect();
                    if let Drive::Support(support, by) = drive {
                        moves[support] = by.push(0.0);
                    }
                    let given =
                        springs
                            .iter()
                            .zip(&solution.values)
                            .map(|((gap, compliance), force)| {
                                gap + compliance * force * statics.force_unit
                            });
                    let (forces, offsets) = (
                        statics.forces(&solution.values),
                        offsets(now, given.collect()),
                    );
                    if let Some(certificate) =
                        check_increment(&system, multiplier, &forces, &moves, &offsets, scale)
                    {
                        let rides = rides(now, &forces, &moves, &offsets);
                        return Ok(Found::Step(Increment {
                            multiplier,
                            forces,
                            moves,
                            rides,
                            certificate,
                        }));
                    }
                }
                Outcome::Infeasible(duals)
                    if check_falling(&system, &statics.velocities(&duals)).is_some() =>
                {
                    return Ok(Found::Falls(statics.velocities(&duals)));
                }
                Outcome::Unbounded(ray)
                    if loading.as_ref().is_some_and(|_| {
                        ray[springs.len()] > 1e-6 * crate::numerics::vector::largest(&ray)
                    }) =>
                {
                    return Ok(Found::Locked);
                }
                _ => {}
            }
        }
        Ok(Found::Nothing)
    }

    /// Where a share of an increment leads, with the contacts' and the links' memory of it.
    pub fn after(
        &self,
        now: &Snapshot,
        configuration: &Configuration,
        step: &Increment,
        share: f64,
    ) -> Configuration {
        let mut next = configuration.moved(self.structure, &step.moves, share);
        let shears = now
            .assembly
            .joints
            .iter()
            .zip(&step.forces.joints)
            .map(|(joint, force)| force.xy().dot(&joint.tangent()));
        next.shears = now.edges.iter().copied().zip(shears).collect();
        for (edges, ride) in now.edges.iter().zip(&step.rides).filter(|_| self.elastic) {
            *next.rides.entry(*edges).or_default() += share * ride;
        }
        for &(index, _) in &now.links {
            let (link, elongation) = next.link(self.structure, index);
            let elastic = if self.elastic {
                link.range[1] / self.structure.rods[index].stiffness
            } else {
                0.0
            };
            next.taut_at[index] = next.taut_at[index].map(|taut| taut.max(elongation - elastic));
        }
        next
    }
}

fn rides(now: &Snapshot, forces: &Forces, moves: &[Velocity], offsets: &Offsets<3>) -> Vec<f64> {
    let system = now.assembly.system();
    let faintest = BEARING * system.total(&system.dead());
    let ride = |(index, joint): (usize, &Joint)| {
        let slip = (system.jump(index, moves) + offsets.joints[index])
            .xy()
            .dot(&joint.tangent());
        let bears = forces.joints[index].xy().dot(&joint.normal()) > faintest;
        if bears {
            joint.strength.friction * slip.abs()
        } else {
            0.0
        }
    };
    now.assembly.joints.iter().enumerate().map(ride).collect()
}

/// The gaps of the variables, as jumps across the joints.
fn offsets(now: &Snapshot, gaps: Vec<f64>) -> Offsets<3> {
    let jump = |(joint, own): (&Joint, &[f64])| -> Wrench {
        let shift = joint.normal() * (own[0] + own[1]) / 2.0 + joint.tangent() * own[2];
        join(
            shift.push(0.0),
            nalgebra::Vector3::z() * (own[0] - own[1]) / (2.0 * joint.half_length()),
        )
    };
    let joints: Vec<Wrench> = now
        .assembly
        .joints
        .iter()
        .zip(gaps.chunks(3))
        .map(jump)
        .collect();
    Offsets {
        links: gaps[3 * joints.len()..].to_vec(),
        joints,
    }
}
