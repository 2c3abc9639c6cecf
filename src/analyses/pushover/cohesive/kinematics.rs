//! How rigid blocks and the joints between them move (Di Mare 2024).
//!
//! The unknowns are each free block's displacement, and its rotation times its radius, so that all
//! are lengths. Rotations are anticlockwise, and opening is positive.
//!
//! A joint's jump Δ is that between the two blocks' points at its middle. It is resolved along t
//! and n, which turn by the mean of the blocks' rotations. With ψ their difference, the joint's
//! three measures are
//!
//! ```text
//! slip = t·Δ      opening = n·Δ      slope of the opening χ = 2 sin(ψ/2)
//! ```

use nalgebra::{Matrix6, SMatrix, Vector3, Vector6};

use super::options::Rotations;
use crate::analyses::pushover::structure::{Control, Structure};
use crate::blocks::plane::Joint;
use crate::geometry::plane::{Point, left};
use crate::numerics::nonlinear::{PathPoint, Reading};

/// A block moves along x and y, and turns.
const BLOCK_FREEDOMS: usize = 3;

/// The gradients of a joint's mean rotation and of its relative rotation ψ. Their six components
/// are for the x, y and rotation of its first block, and then of its second.
const MEAN_ROTATION: Vector6<f64> = Vector6::new(0.0, 0.0, 0.5, 0.0, 0.0, 0.5);
const RELATIVE_ROTATION: Vector6<f64> = Vector6::new(0.0, 0.0, -1.0, 0.0, 0.0, 1.0);
/// The places of the two rotations among those six.
const FIRST_ROTATION: usize = 2;
const SECOND_ROTATION: usize = 5;

#[derive(Clone)]
pub(super) struct Kinematics<'a> {
    pub structure: &'a Structure<'a>,
    pub rotations: Rotations,
    /// One for each block. A fixed block has none.
    free_blocks: Vec<Option<FreeBlock>>,
}

#[derive(Clone, Copy)]
struct FreeBlock {
    first_unknown: usize,
    radius: f64,
}

/// One of a block's unknowns.
#[derive(Clone, Copy)]
pub(super) struct Freedom {
    pub index: usize,
    /// The displacement or the rotation per unit of the unknown. It scales the equation too.
    pub scale: f64,
}

/// Of a block's centroid, from rest.
#[derive(Clone, Copy, Default)]
pub(super) struct Movement {
    pub shift: Point,
    pub angle: f64,
}

/// A vector that depends on an angle, with its first and second derivatives by that angle.
#[derive(Clone, Copy)]
pub(super) struct Turning {
    pub value: Point,
    pub rate: Point,
    pub curvature: Point,
}

/// The displacement of a block's point along a fixed direction.
pub(super) struct Travel {
    pub distance: f64,
    /// Against the block's x, y and rotation.
    pub gradient: [f64; BLOCK_FREEDOMS],
    /// Its second derivative by the rotation, which is the only one that it has.
    pub curvature: f64,
}

/// One measure of a joint's deformation, with its derivatives by both blocks' freedoms.
#[derive(Clone, Copy)]
pub(super) struct Measure {
    pub value: f64,
    pub gradient: Vector6<f64>,
    pub hessian: Matrix6<f64>,
}

impl<'a> Kinematics<'a> {
    pub fn new(structure: &'a Structure, rotations: Rotations) -> Self {
        let mut free_blocks = vec![None; structure.assembly.blocks.len()];
        for (order, (index, block)) in structure.assembly.free_blocks().enumerate() {
            free_blocks[index] = Some(FreeBlock {
                first_unknown: BLOCK_FREEDOMS * order,
                radius: block.polygon.radius(),
            });
        }
        Self {
            structure,
            rotations,
            free_blocks,
        }
    }

    pub fn unknown_count(&self) -> usize {
        BLOCK_FREEDOMS * self.free_blocks.iter().flatten().count()
    }

    /// A block's x, y and rotation, unless it is fixed.
    pub fn freedoms(&self, block: usize) -> Option<[Freedom; BLOCK_FREEDOMS]> {
        let FreeBlock {
            first_unknown,
            radius,
        } = self.free_blocks[block]?;
        let scales = [1.0, 1.0, radius.recip()];
        Some(std::array::from_fn(|local| Freedom {
            index: first_unknown + local,
            scale: scales[local],
        }))
    }

    pub fn movement(&self, unknowns: &[f64], block: usize) -> Movement {
        let Some(FreeBlock {
            first_unknown,
            radius,
        }) = self.free_blocks[block]
        else {
            return Movement::default();
        };
        Movement {
            shift: Point::new(unknowns[first_unknown], unknowns[first_unknown + 1]),
            angle: unknowns[first_unknown + 2] / radius,
        }
    }

    /// The furthest that any block moves between two points, in its own radii.
    pub fn largest_move(&self, from: &PathPoint, to: &PathPoint) -> f64 {
        let mut largest: f64 = 0.0;
        for block in self.free_blocks.iter().flatten() {
            for index in block.first_unknown..block.first_unknown + BLOCK_FREEDOMS {
                let moved = (to.unknowns[index] - from.unknowns[index]) / block.radius;
                largest = largest.max(moved.abs());
            }
        }
        largest
    }

    /// The displacement of a block's point, and its derivatives by the block's rotation.
    pub fn displacement(&self, unknowns: &[f64], block: usize, at: Point) -> Turning {
        let Movement { shift, angle } = self.movement(unknowns, block);
        let arm = at - self.structure.assembly.blocks[block].polygon.centroid;

        // The point moves by shift + (cos θ − 1) arm + sin θ left(arm). To turn the arm and then
        // subtract it would lose digits, and a stiff joint would turn that round-off into force.
        let (cosine_less_one, sine) = match self.rotations {
            Rotations::Finite => (-2.0 * (angle / 2.0).sin().powi(2), angle.sin()),
            Rotations::Moderate => (-angle * angle / 2.0, angle),
            Rotations::Small => (0.0, angle),
        };
        Turning {
            value: shift + cosine_less_one * arm + sine * left(arm),
            ..self.turned(arm, angle)
        }
    }

    /// How far a point has gone along its direction.
    pub fn travel(&self, unknowns: &[f64], point: Control) -> Travel {
        let direction = point.direction;
        let displacement = self.displacement(unknowns, point.block, point.at);
        Travel {
            distance: displacement.value.dot(&direction),
            gradient: [direction.x, direction.y, displacement.rate.dot(&direction)],
            curvature: displacement.curvature.dot(&direction),
        }
    }

    /// The travel of the control point and its gradient by all the unknowns, which the driver needs
    /// to control the displacement.
    pub fn reading(&self, unknowns: &[f64], control: Control) -> Reading {
        let travel = self.travel(unknowns, control);
        let mut gradient = vec![0.0; unknowns.len()];
        let freedoms = self.freedoms(control.block).into_iter().flatten();
        for (freedom, slope) in freedoms.zip(travel.gradient) {
            gradient[freedom.index] = freedom.scale * slope;
        }
        Reading {
            displacement: travel.distance,
            gradient,
        }
    }

    /// A joint's slip, its opening and the slope of that opening, as its law takes them.
    pub fn jump(&self, unknowns: &[f64], joint: &Joint) -> Vector3<f64> {
        self.measures(unknowns, joint)
            .map(|measure| measure.value)
            .into()
    }

    /// The slip, the opening and its slope, each with its gradient and its Hessian.
    pub fn measures(&self, unknowns: &[f64], joint: &Joint) -> [Measure; 3] {
        let faces = joint
            .blocks
            .map(|block| self.displacement(unknowns, block, joint.midpoint()));
        let [first_angle, second_angle] = joint
            .blocks
            .map(|block| self.movement(unknowns, block).angle);
        let mean_angle = (first_angle + second_angle) / 2.0;

        // The thesis has n a quarter turn anticlockwise from t. A joint's `tangent` is a quarter
        // turn anticlockwise from its normal, so t is minus that.
        [
            jump_along(self.joint_axis(-joint.tangent(), mean_angle), faces),
            jump_along(self.joint_axis(joint.normal(), mean_angle), faces),
            self.opening_slope(second_angle - first_angle),
        ]
    }

    /// Small rotations leave a joint's axes as they were.
    fn joint_axis(&self, at_rest: Point, mean_angle: f64) -> Turning {
        if self.rotations == Rotations::Small {
            return Turning {
                value: at_rest,
                rate: Point::zeros(),
                curvature: Point::zeros(),
            };
        }
        self.turned(at_rest, mean_angle)
    }

    /// χ = 2 sin(ψ/2), for a relative rotation ψ. Up to second order, χ = ψ.
    fn opening_slope(&self, relative_angle: f64) -> Measure {
        let (sine, cosine) = (relative_angle / 2.0).sin_cos();
        let (value, rate, curvature) = match self.rotations {
            Rotations::Finite => (2.0 * sine, cosine, -sine / 2.0),
            Rotations::Moderate | Rotations::Small => (relative_angle, 1.0, 0.0),
        };
        Measure {
            value,
            gradient: RELATIVE_ROTATION * rate,
            hessian: RELATIVE_ROTATION * RELATIVE_ROTATION.transpose() * curvature,
        }
    }

    /// A vector turned through an angle, with the cosine and the sine cut off at the chosen order.
    fn turned(&self, vector: Point, angle: f64) -> Turning {
        let combine = |along: f64, across: f64| along * vector + across * left(vector);
        match self.rotations {
            Rotations::Finite => {
                let (sine, cosine) = angle.sin_cos();
                Turning {
                    value: combine(cosine, sine),
                    rate: combine(-sine, cosine),
                    curvature: combine(-cosine, -sine),
                }
            }
            Rotations::Moderate => Turning {
                value: combine(1.0 - angle * angle / 2.0, angle),
                rate: combine(-angle, 1.0),
                curvature: combine(-1.0, 0.0),
            },
            Rotations::Small => Turning {
                value: combine(1.0, angle),
                rate: combine(0.0, 1.0),
                curvature: combine(0.0, 0.0),
            },
        }
    }
}

/// a·Δ, for an axis a that turns with the mean rotation, and the jump Δ between two faces. `first`
/// and `second` are the displacements of the two blocks' points at the joint's middle.
fn jump_along(axis: Turning, [first, second]: [Turning; 2]) -> Measure {
    let jump = second.value - first.value;
    let jump_gradient = SMatrix::<f64, 2, 6>::from_columns(&[
        -Point::x(),
        -Point::y(),
        -first.rate,
        Point::x(),
        Point::y(),
        second.rate,
    ]);

    // By the product rule: the jump changes, and the axis turns.
    let gradient = jump_gradient.tr_mul(&axis.value) + MEAN_ROTATION * axis.rate.dot(&jump);

    // Differentiating again gives two mixed terms, one for the second derivative of the axis, and
    // one for that of each face's displacement.
    let mixed = jump_gradient.tr_mul(&axis.rate);
    let mut hessian = MEAN_ROTATION * mixed.transpose()
        + mixed * MEAN_ROTATION.transpose()
        + MEAN_ROTATION * MEAN_ROTATION.transpose() * axis.curvature.dot(&jump);
    hessian[(FIRST_ROTATION, FIRST_ROTATION)] -= axis.value.dot(&first.curvature);
    hessian[(SECOND_ROTATION, SECOND_ROTATION)] += axis.value.dot(&second.curvature);

    Measure {
        value: axis.value.dot(&jump),
        gradient,
        hessian,
    }
}
