//! Writes one step's programme, solves it, checks the solution and applies it.
//!
//! The programme's variables are three forces for each joint (the normal force at each end, and the
//! shear), one for each link, and last the multiplier, if the live load acts.

use nalgebra::Vector3;

use super::configuration::{Configuration, MovedLink};
use super::increment::Increment;
use super::snapshot::{Opening, Snapshot};
use crate::analyses::pushover::structure::Structure;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::limit::{Loading, Offsets, check_falling, check_increment};
use crate::blocks::mechanics::{Forces, PLANE, Statics, Strengths, System, UnitAction, join_screw};
use crate::blocks::plane::{Assembly, Velocity};
use crate::geometry::plane::Point;
use crate::numerics::conic::{FINAL_ACCURACY, Method, Outcome, Programme, Solution, Solver};
use crate::numerics::vector::largest;

const FORCES_PER_JOINT: usize = 3;
/// A load that holds still leans on by this share of a step, or rigid parts would leave its size
/// undecided.
const HOLDING_SHARE: f64 = 0.01;
/// A joint bears if it carries more than this share of the dead load.
const MIN_BEARING_FORCE: f64 = 1e-6;
/// An unbounded ray shows that the blocks are locked only if the multiplier grows along it, by more
/// than this share of its largest component.
const MIN_MULTIPLIER_GROWTH: f64 = 1e-6;
/// Each method and accuracy is tried in turn until a solution passes its check, the cheapest first.
const SOLVER_ATTEMPTS: [(Method, f64); 3] = [
    (Method::Structured, FINAL_ACCURACY),
    (Method::Structured, FINAL_ACCURACY / 1e3),
    (Method::General, FINAL_ACCURACY / 10.0),
];

/// What moves the structure in a step.
#[derive(Clone, Copy)]
pub(crate) enum Drive {
    /// The live load moves it on.
    Load,
    /// The live load holds it where it is.
    Hold,
    /// The dead load acts alone, while a support moves.
    Support { block: usize, shift: Point },
}

/// Whether contacts and links have the stiffness that was given for them, or do not deform.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Contacts {
    Rigid,
    Elastic,
}

pub(crate) enum StepOutcome {
    Solved(Increment),
    /// No forces can carry the loads, even across the gaps. The blocks fall with these velocities.
    Falls(Vec<Velocity>),
    /// No multiple of the live load moves the blocks.
    Locked,
    /// No solution passed its check.
    Failed,
}

pub(crate) struct Stepper<'a> {
    pub structure: &'a Structure<'a>,
    pub contacts: Contacts,
    solver: Solver,
}

/// What one force acts through. Under a force c, the blocks close by `gap + compliance · c`.
struct Spring {
    gap: f64,
    compliance: f64,
}

/// One step's programme, before it is solved.
struct StepProblem<'a> {
    assembly: &'a Assembly,
    system: &'a System<'a, PLANE>,
    statics: &'a Statics<'a, 3>,
    /// One for each force among the variables.
    springs: Vec<Spring>,
    /// `None` while a support moves.
    live_load: Option<Loading<PLANE>>,
    drive: Drive,
    step_size: f64,
}

impl<'a> Stepper<'a> {
    pub fn new(structure: &'a Structure<'a>, contacts: Contacts) -> Self {
        Self {
            structure,
            contacts,
            solver: Solver::default(),
        }
    }

    /// `step_size` is the displacement that a dual of 1 stands for, and so sets how far the live
    /// load drives.
    pub fn solve(
        &mut self,
        snapshot: &Snapshot,
        configuration: &Configuration,
        drive: Drive,
        step_size: f64,
        monitor: Monitor,
    ) -> Result<StepOutcome> {
        let system = snapshot.assembly.system();
        let statics = Statics::new(&system);
        let problem = StepProblem {
            assembly: &snapshot.assembly,
            system: &system,
            statics: &statics,
            springs: self.springs(snapshot, configuration),
            live_load: match drive {
                Drive::Load | Drive::Hold => Some(Loading::live(&statics)),
                Drive::Support { .. } => None,
            },
            drive,
            step_size,
        };
        let programme = problem.programme(self.contacts);

        for (method, accuracy) in SOLVER_ATTEMPTS {
            let outcome = self.solver.solve(&programme, method, accuracy, monitor)?;
            if let Some(checked) = problem.check(outcome) {
                return Ok(checked);
            }
        }
        Ok(StepOutcome::Failed)
    }

    /// Where a share of an increment leads, with the contacts' and the links' memory of it.
    pub fn advanced(
        &self,
        snapshot: &Snapshot,
        configuration: &Configuration,
        increment: &Increment,
        share: f64,
    ) -> Configuration {
        let mut next = configuration.moved(self.structure, &increment.moves, share);

        next.shears.clear();
        for (index, Opening { edges, .. }) in snapshot.openings.iter().enumerate() {
            let tangent = snapshot.assembly.joints[index].tangent();
            let shear = increment.forces.joints[index].xy().dot(&tangent);
            next.shears.insert(*edges, shear);
            if self.contacts == Contacts::Elastic {
                *next.uplifts.entry(*edges).or_default() += share * increment.uplifts[index];
            }
        }

        // A link that has yielded stays longer by whatever it stretched beyond its elastic range.
        for stretch in &snapshot.stretches {
            let MovedLink { link, elongation } = next.moved_link(self.structure, stretch.link);
            let elastic_range = match self.contacts {
                Contacts::Elastic => {
                    link.range.greatest / self.structure.rods[stretch.link].stiffness
                }
                Contacts::Rigid => 0.0,
            };
            if let Some(taut_at) = &mut next.taut_at[stretch.link] {
                *taut_at = taut_at.max(elongation - elastic_range);
            }
        }
        next
    }

    /// In the order of the programme's variables.
    fn springs(&self, snapshot: &Snapshot, configuration: &Configuration) -> Vec<Spring> {
        let joints = &snapshot.assembly.joints;
        let mut springs =
            Vec::with_capacity(FORCES_PER_JOINT * joints.len() + snapshot.stretches.len());

        for (joint, Opening { edges, gaps }) in joints.iter().zip(&snapshot.openings) {
            let contact = (self.structure.contact)(joint.blocks);

            // Half of the joint bears at each end. Its uplift fills that much of the gap.
            let compliance = self.compliance(contact.normal_stiffness * joint.half_length());
            let uplift = match self.contacts {
                Contacts::Elastic => configuration.uplift(edges),
                Contacts::Rigid => 0.0,
            };
            springs.extend(gaps.map(|gap| Spring {
                gap: gap - uplift,
                compliance,
            }));

            // Slip counts from the last step, so the spring is already strained by that shear.
            let compliance = self.compliance(contact.shear_stiffness * 2.0 * joint.half_length());
            springs.push(Spring {
                gap: -compliance * configuration.shear(edges),
                compliance,
            });
        }

        // A link's gap is its slack.
        for stretch in &snapshot.stretches {
            springs.push(Spring {
                gap: configuration.taut_at[stretch.link].unwrap_or(0.0) - stretch.elongation,
                compliance: self.compliance(self.structure.rods[stretch.link].stiffness),
            });
        }
        springs
    }

    fn compliance(&self, stiffness: f64) -> f64 {
        match self.contacts {
            Contacts::Elastic => stiffness.recip(),
            Contacts::Rigid => 0.0,
        }
    }
}

impl StepProblem<'_> {
    fn multiplier_variable(&self) -> usize {
        self.springs.len()
    }

    /// The objective is divided by the step's size, which keeps the duals near 1.
    fn programme(&self, contacts: Contacts) -> Programme {
        let statics = self.statics;
        let mut programme = match &self.live_load {
            Some(live_load) => live_load.maximising(statics, Strengths::Real),
            None => statics.programme(Strengths::Real),
        };

        // The work of whatever drives the step.
        match self.drive {
            Drive::Load => {}
            Drive::Hold => programme.costs[self.multiplier_variable()] *= HOLDING_SHARE,
            Drive::Support {
                block: support,
                shift,
            } => {
                statics.add_equilibrium(&mut programme, &self.system.dead(), |_| None);
                for UnitAction {
                    variable,
                    block,
                    action,
                } in Statics::actions(self.system)
                {
                    if block == support {
                        programme.costs[variable] += action.force.xy().dot(&shift) / self.step_size;
                    }
                }
            }
        }

        // The terms gᵀc and ½ cᵀC c. With rigid contacts the programme stays linear.
        for (variable, spring) in self.springs.iter().enumerate() {
            programme.costs[variable] += spring.gap / self.step_size;
            if contacts == Contacts::Elastic {
                let curvature = spring.compliance * statics.force_unit / self.step_size;
                programme.curvatures.push(curvature);
            }
        }
        programme
    }

    /// What the solver's outcome means for the structure. `None` unless it passes its check.
    fn check(&self, outcome: Outcome) -> Option<StepOutcome> {
        match outcome {
            Outcome::Optimal(solution) => {
                self.checked_increment(&solution).map(StepOutcome::Solved)
            }
            Outcome::Infeasible(duals) => {
                let velocities = self.statics.velocities(&duals);
                check_falling(self.system, &velocities)?;
                Some(StepOutcome::Falls(velocities))
            }
            Outcome::Unbounded(ray) if self.live_load.is_some() => {
                let growth = ray[self.multiplier_variable()];
                (growth > MIN_MULTIPLIER_GROWTH * largest(&ray)).then_some(StepOutcome::Locked)
            }
            _ => None,
        }
    }

    fn checked_increment(&self, solution: &Solution) -> Option<Increment> {
        let forces = self.statics.forces(&solution.values);
        let multiplier = match &self.live_load {
            Some(live_load) => solution.values[self.multiplier_variable()] * live_load.unit,
            None => 0.0,
        };

        // A support has no equations, and so no duals: its move is the one that was imposed.
        let duals = self.statics.unscaled_velocities(&solution.duals);
        let mut moves: Vec<Velocity> = duals.iter().map(|dual| dual * self.step_size).collect();
        if let Drive::Support { block, shift } = self.drive {
            moves[block] = shift.push(0.0);
        }

        let offsets = self.offsets(&solution.values);
        let certificate = check_increment(
            self.system,
            multiplier,
            &forces,
            &moves,
            &offsets,
            self.step_size,
        )?;
        let uplifts = self.uplifts(&forces, &moves, &offsets);
        Some(Increment {
            multiplier,
            forces,
            moves,
            uplifts,
            certificate,
        })
    }

    /// How far each joint and link can close under these scaled forces, g + C c.
    fn offsets(&self, scaled_forces: &[f64]) -> Offsets<PLANE> {
        let closures: Vec<f64> = self
            .springs
            .iter()
            .zip(scaled_forces)
            .map(|(spring, force)| spring.gap + spring.compliance * force * self.statics.force_unit)
            .collect();
        let joints = &self.assembly.joints;
        let (of_joints, of_links) = closures.split_at(FORCES_PER_JOINT * joints.len());

        // The check takes a joint's three closures as one jump at its midpoint.
        let jumps =
            joints
                .iter()
                .zip(of_joints.chunks(FORCES_PER_JOINT))
                .map(|(joint, closure)| {
                    let [first_end, second_end, slip] = [closure[0], closure[1], closure[2]];
                    let shift =
                        joint.normal() * (first_end + second_end) / 2.0 + joint.tangent() * slip;
                    let rotation =
                        Vector3::z() * (first_end - second_end) / (2.0 * joint.half_length());
                    join_screw(shift.push(0.0), rotation)
                });
        Offsets {
            joints: jumps.collect(),
            links: of_links.to_vec(),
        }
    }

    /// Under associative flow, a joint that bears rides up by μ times its plastic slip.
    fn uplifts(&self, forces: &Forces, moves: &[Velocity], offsets: &Offsets<PLANE>) -> Vec<f64> {
        let least_force = MIN_BEARING_FORCE * self.system.total_dead();
        let mut uplifts = vec![0.0; self.assembly.joints.len()];
        for (index, joint) in self.assembly.joints.iter().enumerate() {
            let normal_force = forces.joints[index].xy().dot(&joint.normal());
            if normal_force > least_force {
                let plastic_jump = self.system.jump(index, moves) + offsets.joints[index];
                let slip = plastic_jump.xy().dot(&joint.tangent());
                uplifts[index] = joint.strength.friction * slip.abs();
            }
        }
        uplifts
    }
}
