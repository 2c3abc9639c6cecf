//! Rigid blocks on deformable joints that turn with them (Di Mare 2024).
//!
//! A joint's jump Δ is that between the two blocks' points at its middle. It is resolved along t and n, which turn
//! by the mean of the blocks' rotations. With ψ their difference, the law sees (t·Δ, n·Δ, χ), where χ = 2 sin(ψ/2).
//! The internal forces are Bᵀ times the law's, for B the gradient of those three; so the moment is paired with χ,
//! where the thesis pairs it with ψ. The unknowns are each block's displacement, and its rotation times its radius.

use nalgebra::{Matrix6, SMatrix, Vector3, Vector6};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::audit::{Audit, JointRecord, Movement, Standing};
use crate::analyses::pushover::record::Frame;
use crate::analyses::pushover::structure::{Control, Pose, Structure};
use crate::base::certificate::Certificate;
use crate::blocks::mechanics::Forces;
use crate::blocks::plane::{Joint, Wrench};
use crate::geometry::plane::{Point, left};
use crate::materials::joints::Envelope;
use crate::numerics::nonlinear::newton::{Linearised, PathPoint, Problem};

/// How far the blocks may turn.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Rotations {
    #[default]
    Finite,
    /// To second order.
    Moderate,
    /// To first order, with equilibrium in the position at rest.
    Small,
}

impl Rotations {
    /// A vector turned through an angle, and its first two derivatives.
    fn turned(self, vector: Point, angle: f64) -> [Point; 3] {
        let (sine, cosine) = angle.sin_cos();
        let parts = match self {
            Self::Finite => [(cosine, sine), (-sine, cosine), (-cosine, -sine)],
            Self::Moderate => [
                (1.0 - angle * angle / 2.0, angle),
                (-angle, 1.0),
                (-1.0, 0.0),
            ],
            Self::Small => [(1.0, angle), (0.0, 1.0), (0.0, 0.0)],
        };
        parts.map(|(along, across)| along * vector + across * left(vector))
    }
}

pub(crate) struct Corotational<'a, Law: Envelope> {
    structure: &'a Structure<'a>,
    rotations: Rotations,
    pub control: Control,
    /// One for each joint, with its state.
    laws: Vec<(Law, Law::State)>,
    /// For each free block, where its unknowns start, and its radius.
    places: Vec<Option<(usize, f64)>>,
    /// The share of the dead load that acts.
    pub weight: f64,
    props: Vec<Prop>,
    /// Sees every state that is committed.
    pub audit: Audit,
    /// Its findings on the last of them.
    pub checked: Certificate,
}

/// A spring that holds a point in one direction, which it keeps.
pub(crate) struct Prop {
    pub point: Control,
    pub stiffness: f64,
}

/// A joint's three measures, each with its gradient and its Hessian against both blocks' freedoms.
type Measures = [(f64, Vector6<f64>, Matrix6<f64>); 3];

impl<'a, Law: Envelope> Corotational<'a, Law> {
    pub fn new(
        structure: &'a Structure,
        laws: Vec<Law>,
        rotations: Rotations,
        control: Control,
    ) -> Self {
        let mut places = vec![None; structure.assembly.blocks.len()];
        structure
            .assembly
            .free_blocks()
            .zip(0..)
            .for_each(|((at, block), order)| {
                places[at] = Some((3 * order, block.polygon.radius()))
            });
        let laws = laws
            .into_iter()
            .map(|law| (law, Default::default()))
            .collect();
        let audit = Audit::new(structure.assembly.joints.len());
        let checked = Certificate::default();
        Self {
            structure,
            rotations,
            control,
            laws,
            places,
            weight: 1.0,
            props: Vec::new(),
            audit,
            checked,
        }
    }

    pub fn propped(self, props: Vec<Prop>) -> Self {
        Self { props, ..self }
    }

    pub fn at_rest(&self) -> PathPoint {
        PathPoint {
            unknowns: vec![0.0; 3 * self.places.iter().flatten().count()],
            multiplier: 0.0,
        }
    }

    /// The furthest that any block moves between two points, in its own radii.
    pub fn stride(&self, from: &PathPoint, to: &PathPoint) -> f64 {
        let own = |&(at, radius): &(usize, f64)| {
            (at..at + 3).map(move |at| (to.unknowns[at] - from.unknowns[at]) / radius)
        };
        self.places
            .iter()
            .flatten()
            .flat_map(own)
            .fold(0.0, |most, moved| moved.abs().max(most))
    }

    fn motion(&self, unknowns: &[f64], block: usize) -> (Point, f64) {
        let own = |(at, radius): (usize, f64)| {
            (
                Point::new(unknowns[at], unknowns[at + 1]),
                unknowns[at + 2] / radius,
            )
        };
        self.places[block].map_or((Point::zeros(), 0.0), own)
    }

    /// The displacement of a block's point, and its derivatives by the block's rotation.
    fn displaced(&self, unknowns: &[f64], block: usize, at: Point) -> [Point; 3] {
        let ((shift, angle), arm) = (
            self.motion(unknowns, block),
            at - self.structure.assembly.blocks[block].polygon.centroid,
        );
        let [_, rate, curve] = self.rotations.turned(arm, angle);
        // Not the turned arm less the arm, whose round-off a stiff joint would feel.
        let (along, across) = match self.rotations {
            Rotations::Finite => (-2.0 * (angle / 2.0).sin().powi(2), angle.sin()),
            Rotations::Moderate => (-angle * angle / 2.0, angle),
            Rotations::Small => (0.0, angle),
        };
        [shift + along * arm + across * left(arm), rate, curve]
    }

    fn measures(&self, unknowns: &[f64], joint: &Joint) -> Measures {
        let [a, b] = joint
            .blocks
            .map(|block| self.displaced(unknowns, block, joint.midpoint()));
        let [first, second] = joint.blocks.map(|block| self.motion(unknowns, block).1);
        let spread = SMatrix::<f64, 2, 6>::from_columns(&[
            -Point::x(),
            -Point::y(),
            -a[1],
            Point::x(),
            Point::y(),
            b[1],
        ]);
        let (jump, mean, relative) = (
            b[0] - a[0],
            Vector6::new(0.0, 0.0, 0.5, 0.0, 0.0, 0.5),
            Vector6::new(0.0, 0.0, -1.0, 0.0, 0.0, 1.0),
        );
        let [slip, opening] = [-joint.tangent(), joint.normal()].map(|axis| {
            let still = [axis, Point::zeros(), Point::zeros()];
            let [axis, rate, curve] = if self.rotations == Rotations::Small {
                still
            } else {
                self.rotations.turned(axis, (first + second) / 2.0)
            };
            let swing = spread.tr_mul(&rate);
            let mut hessian = mean * swing.transpose()
                + swing * mean.transpose()
                + mean * mean.transpose() * curve.dot(&jump);
            hessian[(2, 2)] -= axis.dot(&a[2]);
            hessian[(5, 5)] += axis.dot(&b[2]);
            (
                axis.dot(&jump),
                spread.tr_mul(&axis) + mean * rate.dot(&jump),
                hessian,
            )
        });
        let (sine, cosine) = ((second - first) / 2.0).sin_cos();
        let [slope, rate, curve] = if self.rotations == Rotations::Finite {
            [2.0 * sine, cosine, -sine / 2.0]
        } else {
            [second - first, 1.0, 0.0]
        };
        [
            slip,
            opening,
            (
                slope,
                relative * rate,
                relative * relative.transpose() * curve,
            ),
        ]
    }

    /// Each of a block's unknowns, with the factor that scales its equation.
    fn freedoms(&self, block: usize) -> [Option<(usize, f64)>; 3] {
        [0, 1, 2].map(|freedom| {
            self.places[block].map(|(at, radius)| {
                (
                    at + freedom,
                    if freedom == 2 { radius.recip() } else { 1.0 },
                )
            })
        })
    }

    pub fn frame(&self, unknowns: &[f64]) -> Frame {
        let assembly = self.structure.assembly;
        let pose = |block: usize| {
            let (shift, angle) = self.motion(unknowns, block);
            Pose::default().moved(assembly.blocks[block].polygon.centroid, shift, angle)
        };
        let (mut joints, mut cracks) = (Vec::new(), Vec::new());
        for (joint, (law, state)) in assembly.joints.iter().zip(&self.laws) {
            let jump = Vector3::from(self.measures(unknowns, joint).map(|measure| measure.0));
            let force = law.respond(state, jump).force;
            joints.push(Wrench::from(
                (joint.tangent() * force.x - joint.normal() * force.y).push(-force.z),
            ));
            let open = jump.y + jump.z.abs() * joint.half_length() > 2e-3 * joint.half_length();
            cracks.extend(open.then(|| joint.ends.map(|end| pose(joint.blocks[0]).place(end))));
        }
        let mut pressures = assembly.pressures(&Forces {
            joints,
            links: Vec::new(),
        });
        pressures
            .iter_mut()
            .for_each(|([a, b], at, _)| *at = pose(*a).place(*at).lerp(&pose(*b).place(*at), 0.5));
        Frame {
            poses: (0..assembly.blocks.len())
                .map(|block| Some(pose(block)))
                .collect(),
            pressures,
            cracks,
            ties: Vec::new(),
        }
    }
}

impl<Law: Envelope> Problem for Corotational<'_, Law> {
    fn linearise(
        &self,
        PathPoint {
            unknowns,
            multiplier,
        }: &PathPoint,
    ) -> Linearised {
        let assembly = self.structure.assembly;
        let mut near = Linearised {
            residual: vec![0.0; unknowns.len()],
            scale: 0.0,
            load: vec![0.0; unknowns.len()],
            tangent: Vec::new(),
        };
        for (joint, (law, state)) in assembly.joints.iter().zip(&self.laws) {
            let measures = self.measures(unknowns, joint);
            let response = law.respond(state, measures.map(|measure| measure.0).into());
            let gradients = SMatrix::<f64, 6, 3>::from_columns(&measures.map(|measure| measure.1));
            let geometric: Matrix6<f64> = measures
                .iter()
                .zip(&response.force)
                .map(|(measure, &force)| measure.2 * force)
                .sum();
            let (force, stiffness) = (
                gradients * response.force,
                gradients * response.tangent * gradients.transpose() + geometric,
            );
            let freedoms = joint.blocks.map(|block| self.freedoms(block)).concat();
            let free = || {
                freedoms
                    .iter()
                    .enumerate()
                    .filter_map(|(local, freedom)| Some((local, (*freedom)?)))
            };
            for (i, (row, scale)) in free() {
                near.residual[row] += scale * force[i];
                near.tangent.extend(
                    free().map(|(j, (column, other))| {
                        (row, column, scale * other * stiffness[(i, j)])
                    }),
                );
            }
        }
        for load in self.structure.loads() {
            let [Some(x), Some(y), Some((turn, scale))] = self.freedoms(load.block) else {
                continue;
            };
            let ([_, rate, curve], factor) = (
                self.displaced(unknowns, load.block, load.at),
                if load.live { *multiplier } else { self.weight },
            );
            for (row, force) in [
                (x.0, load.force.x),
                (y.0, load.force.y),
                (turn, scale * (load.force.dot(&rate) + load.couple)),
            ] {
                near.residual[row] -= factor * force;
                near.load[row] += if load.live { force } else { 0.0 };
                near.scale += force.abs() * factor.abs().max(1e-3);
            }
            near.tangent
                .push((turn, turn, -factor * scale * scale * load.force.dot(&curve)));
        }
        for &Prop {
            point:
                Control {
                    block,
                    at,
                    direction,
                },
            stiffness,
        } in &self.props
        {
            let [moved, rate, curve] = self
                .displaced(unknowns, block, at)
                .map(|part| part.dot(&direction));
            let slopes = self
                .freedoms(block)
                .into_iter()
                .zip([direction.x, direction.y, rate]);
            let slopes: Vec<_> = slopes
                .filter_map(|(freedom, slope)| freedom.map(|(at, scale)| (at, scale * slope)))
                .collect();
            for &(row, slope) in &slopes {
                near.residual[row] += stiffness * moved * slope;
                near.tangent.extend(
                    slopes
                        .iter()
                        .map(|&(column, other)| (row, column, stiffness * slope * other)),
                );
            }
            let turning = |(turn, scale): (usize, f64)| {
                (turn, turn, stiffness * moved * curve * scale * scale)
            };
            near.tangent.extend(self.freedoms(block)[2].map(turning));
        }
        near
    }

    fn control(&self, unknowns: &[f64]) -> (f64, Vec<f64>) {
        let (
            Control {
                block,
                at,
                direction,
            },
            mut gradient,
        ) = (self.control, vec![0.0; unknowns.len()]);
        let [displacement, rate, _] = self.displaced(unknowns, block, at);
        for (freedom, slope) in
            self.freedoms(block)
                .into_iter()
                .zip([direction.x, direction.y, direction.dot(&rate)])
        {
            freedom
                .into_iter()
                .for_each(|(at, scale)| gradient[at] = scale * slope);
        }
        (displacement.dot(&direction), gradient)
    }

    fn commit(&mut self, at: &PathPoint) {
        let assembly = self.structure.assembly;
        let mut joints = Vec::new();
        for (index, joint) in assembly.joints.iter().enumerate() {
            let jump = self
                .measures(&at.unknowns, joint)
                .map(|measure| measure.0)
                .into();
            let (law, state) = &mut self.laws[index];
            let response = law.respond(state, jump);
            *state = response.state;

            let force = response.force;
            joints.push(JointRecord {
                jump,
                force,
                excess: law.excess(state, force),
                stored: law.stored(state, force, jump),
            });
        }

        let movement = |block: usize| {
            let (shift, angle) = self.motion(&at.unknowns, block);
            Movement { shift, angle }
        };
        let standing = Standing {
            structure: self.structure,
            props: &self.props,
            rotations: self.rotations,
            dead_share: self.weight,
            multiplier: at.multiplier,
            movements: (0..assembly.blocks.len()).map(movement).collect(),
            joints,
        };
        self.checked = self.audit.check(&standing);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::analyses::pushover::structure::Contact;
    use crate::materials::joints::{Bed, Cracking, DamageFriction, NoTension};

    /// The largest error in the tangent, over its largest entry.
    fn tangent_error<Law: Envelope>(
        law: impl Fn(Bed) -> Law,
        rotations: Rotations,
        earlier: Vec<f64>,
        unknowns: Vec<f64>,
    ) -> f64 {
        let assembly = crate::testing::assembly(
            serde_json::json!({ "template": { "type": "arch", "span": 2, "thickness": 0.8, "voussoirs": 3 } }),
        );
        let contact = |_| Contact {
            friction: 0.0,
            compression: 0.0,
            normal_stiffness: 0.0,
            shear_stiffness: 0.0,
        };
        let structure = Structure::new(
            &assembly,
            Vec::new(),
            Vec::new(),
            &contact,
            vec![1e-6; assembly.blocks.len()],
        );
        let laws = assembly
            .joints
            .iter()
            .map(|_| {
                law(Bed {
                    length: 0.8,
                    normal: 90.0,
                    shear: 40.0,
                })
            })
            .collect();
        let mut problem = Corotational::new(
            &structure,
            laws,
            rotations,
            Control {
                block: 0,
                at: Point::zeros(),
                direction: Point::x(),
            },
        );
        problem.commit(&PathPoint {
            unknowns: earlier,
            multiplier: 0.0,
        });
        let near = |column: usize, by: f64| {
            let mut unknowns = unknowns.clone();
            unknowns[column] += by;
            problem.linearise(&PathPoint {
                unknowns,
                multiplier: 0.3,
            })
        };
        let mut tangent = SMatrix::<f64, 9, 9>::zeros();
        near(0, 0.0)
            .tangent
            .iter()
            .for_each(|&(row, column, value)| tangent[(row, column)] += value);
        let differences = SMatrix::<f64, 9, 9>::from_fn(|row, column| {
            (near(column, 1e-8).residual[row] - near(column, -1e-8).residual[row]) / 2e-8
        });
        (tangent - differences).amax() / tangent.amax()
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(60))]

        #[test]
        fn tangents_match_finite_differences(
            earlier in prop::collection::vec(-0.1..0.1f64, 9), unknowns in prop::collection::vec(-0.2..0.2f64, 9), kind in 0..3usize, friction in 0.0..3.0f64
        ) {
            let rotations = [Rotations::Finite, Rotations::Moderate, Rotations::Small][kind];
            let cracking = Some(Cracking { onset: [0.05, 0.02], end: [0.4, 0.3] });
            prop_assert!(tangent_error(NoTension, rotations, earlier.clone(), unknowns.clone()) < 1e-6);
            let cohesive = |bed| DamageFriction { bed, friction, cracking };
            prop_assert!(tangent_error(cohesive, rotations, earlier, unknowns) < 1e-6);
        }
    }
}
