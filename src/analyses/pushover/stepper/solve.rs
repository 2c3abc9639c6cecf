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
/// A step that holds the blocks still asks this share of a full step's work of the live load. With
/// none, rigid parts would leave the multiplier undetermined.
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

/// What one contact force or link force c acts through. The blocks close by `gap + compliance · c`
/// along it.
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

    /// `step_size` is a length that sets how far the live load drives: its work w is `step_size`
    /// times the whole live load. While a support moves, it only scales the programme.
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

    /// The configuration after `share` of an increment, from 0 to 1. Besides the blocks' poses, it
    /// updates the contacts' shears and uplifts, and the links' permanent stretch.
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

        // A link that has yielded stays longer by whatever it stretched beyond its elastic range,
        // which is its capacity over its stiffness.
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

            // The normal spring at each end stands for half of the joint's length. What the contact
            // has ridden up by is taken off its gaps, so that it still bears there.
            let compliance = self.compliance(contact.normal_stiffness * joint.half_length());
            let uplift = match self.contacts {
                Contacts::Elastic => configuration.uplift(edges),
                Contacts::Rigid => 0.0,
            };
            springs.extend(gaps.map(|gap| Spring {
                gap: gap - uplift,
                compliance,
            }));

            // The shear spring stands for the whole length. Slip counts from the last step, whose
            // shear V₀ had already strained it, so its elastic slip is C (V − V₀), and its gap
            // −C V₀.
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

    /// The objective ½ cᵀC c + gᵀc − w α, with forces in units of `force_unit`. It is divided by
    /// the step's size, which keeps the duals near 1: a displacement is its dual times that size.
    fn programme(&self, contacts: Contacts) -> Programme {
        let statics = self.statics;
        let mut programme = match &self.live_load {
            Some(live_load) => live_load.maximising(statics, Strengths::Real),
            None => statics.programme(Strengths::Real),
        };

        // The work of whatever drives the step. For the live load, `maximising` has already given
        // the multiplier its cost, −w.
        match self.drive {
            Drive::Load => {}
            Drive::Hold => programme.costs[self.multiplier_variable()] *= HOLDING_SHARE,
            Drive::Support {
                block: support,
                shift,
            } => {
                // The dead load alone is balanced. The support's move widens the gap of each force
                // on the support by its component along that force.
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
                // The proof that no forces exist is a mechanism in which the blocks fall.
                let velocities = self.statics.velocities(&duals);
                check_falling(self.system, &velocities)?;
                Some(StepOutcome::Falls(velocities))
            }
            Outcome::Unbounded(ray) if self.live_load.is_some() => {
                // The ray is a direction in which the variables can grow without limit.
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

    /// How far each joint and link can close, g + C c. `scaled_forces` are c over `force_unit`.
    fn offsets(&self, scaled_forces: &[f64]) -> Offsets<PLANE> {
        let closures: Vec<f64> = self
            .springs
            .iter()
            .zip(scaled_forces)
            .map(|(spring, force)| spring.gap + spring.compliance * force * self.statics.force_unit)
            .collect();
        let joints = &self.assembly.joints;
        let (of_joints, of_links) = closures.split_at(FORCES_PER_JOINT * joints.len());

        // The check takes a joint's three closures as one jump at its midpoint: the mean of those
        // at its ends along the normal, the slip along the tangent, and the difference of those at
        // its ends over its length as a rotation.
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
                // The offset takes the elastic slip out of the blocks' relative movement.
                let plastic_jump = self.system.jump(index, moves) + offsets.joints[index];
                let slip = plastic_jump.xy().dot(&joint.tangent());
                uplifts[index] = joint.strength.friction * slip.abs();
            }
        }
        uplifts
    }
}
