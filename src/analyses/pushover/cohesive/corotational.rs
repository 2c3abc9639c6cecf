//! Rigid blocks on deformable joints that turn with them (Di Mare 2024), as a nonlinear problem.
//!
//! A joint's law gives its shear, normal force and moment S from its three measures (its slip, its
//! opening and the slope χ of that opening), with tension positive. For B the gradient of those
//! measures, H their Hessians and D the law's tangent,
//!
//! ```text
//! internal forces = Bᵀ S      tangent = Bᵀ D B + Σ Sᵢ Hᵢ
//! ```
//!
//! So the moment is paired with χ = 2 sin(ψ/2), where the thesis pairs it with the blocks' relative
//! rotation ψ. The residual is the internal forces less the loads.

use nalgebra::{Matrix6, SMatrix, Vector6};

use super::audit::{Audit, JointRecord, Standing};
use super::kinematics::{Freedom, Kinematics};
use super::options::Rotations;
use super::prop::Prop;
use crate::analyses::pushover::structure::Structure;
use crate::base::certificate::Certificate;
use crate::blocks::plane::Joint;
use crate::materials::joints::Envelope;
use crate::numerics::nonlinear::{
    Drag, Entry, Failure, Imbalance, Matrix, PathPoint, Problem, Stiffness, largest_entry,
};
use crate::numerics::vector::worst;

/// In the force that a residual is judged against, every load has at least this factor. A
/// weightless structure would otherwise have no such force where its multiplier is zero.
const MIN_REFERENCE_FACTOR: f64 = 1e-3;

pub(crate) struct Corotational<'a, Law: Envelope> {
    pub(super) kinematics: Kinematics<'a>,
    /// One for each of the assembly's joints.
    pub(super) joints: Vec<JointMaterial<Law>>,
    props: Vec<Prop>,
    pub(super) stage: Stage,
    last_trial: Linearisation,
    /// Checks every state that is committed.
    pub(super) audit: Audit,
    /// The audit's residuals for the last of those states.
    pub(super) checked: Certificate,
}

pub(super) struct JointMaterial<Law: Envelope> {
    pub law: Law,
    /// As last committed.
    pub state: Law::State,
}

/// Which load the multiplier scales.
#[derive(Clone, Copy)]
pub(super) enum Stage {
    /// The dead load, with no live load.
    Dead,
    /// The live load, on top of the whole dead load.
    Live,
}

#[derive(Clone, Copy)]
struct LoadFactors {
    dead: f64,
    live: f64,
}

impl Stage {
    fn factors(self, multiplier: f64) -> LoadFactors {
        match self {
            Self::Dead => LoadFactors {
                dead: multiplier,
                live: 0.0,
            },
            Self::Live => LoadFactors {
                dead: 1.0,
                live: multiplier,
            },
        }
    }
}

/// What is assembled along with a residual, since the laws give forces and tangents together.
struct Linearisation {
    tangent: Vec<Entry>,
    live_load: Vec<f64>,
    /// The sum of the sizes of the loads that act.
    whole_load: f64,
}

impl<'a, Law: Envelope> Corotational<'a, Law> {
    /// Takes one law for each joint.
    pub fn new(
        structure: &'a Structure,
        laws: Vec<Law>,
        rotations: Rotations,
        props: Vec<Prop>,
    ) -> Self {
        let kinematics = Kinematics::new(structure, rotations);
        let unloaded = |law| JointMaterial {
            law,
            state: Default::default(),
        };
        Self {
            joints: laws.into_iter().map(unloaded).collect(),
            props,
            stage: Stage::Dead,
            last_trial: Linearisation {
                tangent: Vec::new(),
                live_load: vec![0.0; kinematics.unknown_count()],
                whole_load: 0.0,
            },
            kinematics,
            audit: Audit::new(structure.assembly.joints.len()),
            checked: Certificate::default(),
        }
    }

    /// Sets `residual`, and keeps the tangent that goes with it.
    fn linearise(&mut self, at: &PathPoint, residual: &mut [f64]) {
        residual.fill(0.0);
        self.last_trial.tangent.clear();
        self.last_trial.live_load.fill(0.0);
        self.last_trial.whole_load = 0.0;

        self.add_joints(&at.unknowns, residual);
        self.add_loads(at, residual);
        self.add_props(&at.unknowns, residual);
    }

    fn add_joints(&mut self, unknowns: &[f64], residual: &mut [f64]) {
        let joints = &self.kinematics.structure.assembly.joints;
        for (joint, material) in joints.iter().zip(&self.joints) {
            let (force, stiffness) = material.forces(&self.kinematics, unknowns, joint);

            // A fixed block has no rows or columns.
            let [first, second] = joint.blocks.map(|block| self.kinematics.freedoms(block));
            let of_first = (0..3).zip(first.into_iter().flatten());
            let of_second = (3..6).zip(second.into_iter().flatten());
            let freedoms = of_first.chain(of_second);

            for (i, row) in freedoms.clone() {
                residual[row.index] += row.scale * force[i];
                for (j, column) in freedoms.clone() {
                    let value = row.scale * column.scale * stiffness[(i, j)];
                    self.last_trial
                        .tangent
                        .push(Entry::new(row.index, column.index, value));
                }
            }
        }
    }

    fn add_loads(&mut self, at: &PathPoint, residual: &mut [f64]) {
        let factors = self.stage.factors(at.multiplier);
        let trial = &mut self.last_trial;
        for load in self.kinematics.structure.loads() {
            let Some([x, y, turn]) = self.kinematics.freedoms(load.block) else {
                continue;
            };
            let factor = if load.live {
                factors.live
            } else {
                factors.dead
            };
            let displacement = self
                .kinematics
                .displacement(&at.unknowns, load.block, load.at);

            // By virtual work, the moment about the centroid is F·∂u/∂θ, for the displacement u of
            // the load's point and the block's rotation θ.
            let moment = load.force.dot(&displacement.rate) + load.couple;

            for (freedom, force) in [
                (x, load.force.x),
                (y, load.force.y),
                (turn, turn.scale * moment),
            ] {
                residual[freedom.index] -= factor * force;
                trial.whole_load += force.abs() * factor.abs().max(MIN_REFERENCE_FACTOR);
                if load.live {
                    trial.live_load[freedom.index] += force;
                }
            }

            // The load's lever arm changes as its block turns.
            let moment_rate = load.force.dot(&displacement.curvature);
            let stiffness = -factor * turn.scale * turn.scale * moment_rate;
            trial
                .tangent
                .push(Entry::new(turn.index, turn.index, stiffness));
        }
    }

    fn add_props(&mut self, unknowns: &[f64], residual: &mut [f64]) {
        let tangent = &mut self.last_trial.tangent;
        for &Prop { point, stiffness } in &self.props {
            let Some(freedoms) = self.kinematics.freedoms(point.block) else {
                continue;
            };

            // A spring of stiffness k, stretched by s, adds k s ∇s to the residual and k ∇s ∇sᵀ to
            // the tangent. `slope` is one component of ∇s.
            let stretch = self.kinematics.travel(unknowns, point);
            let force = stiffness * stretch.distance;
            let slope = |local: usize| freedoms[local].scale * stretch.gradient[local];

            for (i, row) in freedoms.iter().enumerate() {
                residual[row.index] += force * slope(i);
                for (j, column) in freedoms.iter().enumerate() {
                    tangent.push(Entry::new(
                        row.index,
                        column.index,
                        stiffness * slope(i) * slope(j),
                    ));
                }
            }

            // The prop's lever arm changes as its block turns.
            let [_, _, Freedom { index, scale }] = freedoms;
            tangent.push(Entry::new(
                index,
                index,
                force * stretch.curvature * scale * scale,
            ));
        }
    }
}

impl<Law: Envelope> JointMaterial<Law> {
    /// The joint's internal forces on its two blocks, and their tangent.
    fn forces(
        &self,
        kinematics: &Kinematics,
        unknowns: &[f64],
        joint: &Joint,
    ) -> (Vector6<f64>, Matrix6<f64>) {
        let measures = kinematics.measures(unknowns, joint);
        let jump = measures.map(|measure| measure.value).into();
        let response = self.law.respond(&self.state, jump);

        // `gradients` is Bᵀ, `material` is Bᵀ D B, and `geometric` is Σ Sᵢ Hᵢ.
        let gradients =
            SMatrix::<f64, 6, 3>::from_columns(&measures.map(|measure| measure.gradient));
        let material = gradients * response.tangent * gradients.transpose();
        let geometric: Matrix6<f64> = measures
            .iter()
            .zip(&response.force)
            .map(|(measure, &force)| measure.hessian * force)
            .sum();
        (gradients * response.force, material + geometric)
    }
}

impl<Law: Envelope> Problem for Corotational<'_, Law> {
    fn residual(
        &mut self,
        at: &PathPoint,
        drag: Option<Drag>,
        residual: &mut [f64],
    ) -> Result<(), Failure> {
        self.linearise(at, residual);

        // To get past a snap, the driver adds a spring that draws each unknown back to where it
        // was.
        if let Some(drag) = drag {
            for (index, force) in residual.iter_mut().enumerate() {
                *force += drag.force(&at.unknowns, index);
                self.last_trial
                    .tangent
                    .push(Entry::new(index, index, drag.stiffness));
            }
        }
        Ok(())
    }

    fn imbalance(&self, residual: &[f64]) -> Imbalance {
        Imbalance {
            force: residual.iter().map(|force| force.abs()).fold(0.0, worst),
            reference: self.last_trial.whole_load,
        }
    }

    fn tangent(&mut self, _: Stiffness) -> Result<Matrix<'_>, Failure> {
        Ok(Matrix::Sparse {
            entries: &self.last_trial.tangent,
            load: &self.last_trial.live_load,
        })
    }

    fn commit(&mut self, at: &PathPoint) {
        let structure = self.kinematics.structure;
        let mut records = Vec::with_capacity(self.joints.len());
        for (joint, JointMaterial { law, state }) in
            structure.assembly.joints.iter().zip(&mut self.joints)
        {
            let jump = self.kinematics.jump(&at.unknowns, joint);
            let response = law.respond(state, jump);
            *state = response.state;
            records.push(JointRecord {
                jump,
                force: response.force,
                excess: law.excess(state, response.force),
                stored: law.stored(state, response.force, jump),
            });
        }

        // The audit's accounts of energy must see every state, those within a snap too.
        let factors = self.stage.factors(at.multiplier);
        let blocks = 0..structure.assembly.blocks.len();
        self.checked = self.audit.check(&Standing {
            structure,
            props: &self.props,
            rotations: self.kinematics.rotations,
            dead_share: factors.dead,
            multiplier: factors.live,
            movements: blocks
                .map(|block| self.kinematics.movement(&at.unknowns, block))
                .collect(),
            joints: records,
        });
    }

    fn reference_stiffness(&mut self, at: &PathPoint) -> f64 {
        // Only the tangent is wanted, so the residual is thrown away.
        self.linearise(at, &mut vec![0.0; at.unknowns.len()]);
        largest_entry(&self.last_trial.tangent)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use serde_json::json;

    use super::*;
    use crate::analyses::pushover::structure::Contact;
    use crate::materials::joints::{Bed, Cracking, DamageFriction, NoTension};

    /// Those of an arch of three voussoirs.
    const UNKNOWNS: usize = 9;
    const BED: Bed = Bed {
        length: 0.8,
        normal: 90.0,
        shear: 40.0,
    };
    /// Half the interval of the central differences.
    const PROBE: f64 = 1e-8;

    /// The largest error in the tangent at `unknowns` over its largest entry, after the joints have
    /// been taken to `earlier`.
    fn tangent_error<Law: Envelope>(
        law: impl Fn() -> Law,
        rotations: Rotations,
        earlier: &[f64],
        unknowns: &[f64],
    ) -> f64 {
        let arch = json!({ "type": "arch", "span": 2, "thickness": 0.8, "voussoirs": 3 });
        let assembly = crate::testing::assembly(json!({ "template": arch }));
        let contact = |_| Contact {
            friction: 0.0,
            compression: 0.0,
            normal_stiffness: 0.0,
            shear_stiffness: 0.0,
        };
        let tolerances = vec![1e-6; assembly.blocks.len()];
        let structure = Structure::new(&assembly, Vec::new(), Vec::new(), &contact, tolerances);
        let laws = assembly.joints.iter().map(|_| law()).collect();

        let mut problem = Corotational::new(&structure, laws, rotations, Vec::new());
        problem.stage = Stage::Live;
        problem.commit(&PathPoint {
            unknowns: earlier.to_vec(),
            multiplier: 0.0,
        });

        let mut residual_near = |column: usize, by: f64| {
            let mut at = PathPoint {
                unknowns: unknowns.to_vec(),
                multiplier: 0.3,
            };
            at.unknowns[column] += by;
            let mut residual = [0.0; UNKNOWNS];
            problem.linearise(&at, &mut residual);
            residual
        };
        let differences = SMatrix::<f64, UNKNOWNS, UNKNOWNS>::from_fn(|row, column| {
            (residual_near(column, PROBE)[row] - residual_near(column, -PROBE)[row]) / (2.0 * PROBE)
        });

        residual_near(0, 0.0);
        let mut tangent = SMatrix::<f64, UNKNOWNS, UNKNOWNS>::zeros();
        for entry in &problem.last_trial.tangent {
            tangent[(entry.row, entry.column)] += entry.value;
        }
        (tangent - differences).amax() / tangent.amax()
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(60))]

        #[test]
        fn tangents_match_finite_differences(
            earlier in prop::collection::vec(-0.1..0.1f64, UNKNOWNS),
            unknowns in prop::collection::vec(-0.2..0.2f64, UNKNOWNS),
            theory in 0..3usize,
            friction in 0.0..3.0f64,
        ) {
            let rotations = [Rotations::Finite, Rotations::Moderate, Rotations::Small][theory];
            prop_assert!(tangent_error(|| NoTension(BED), rotations, &earlier, &unknowns) < 1e-6);

            let cracking = Some(Cracking { onset: [0.05, 0.02], end: [0.4, 0.3] });
            let cohesive = || DamageFriction { bed: BED, friction, cracking };
            prop_assert!(tangent_error(cohesive, rotations, &earlier, &unknowns) < 1e-6);
        }
    }
}
