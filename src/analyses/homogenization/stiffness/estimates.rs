//! Closed-form estimates of a cell's stiffness, which ignore how the courses overlap.
//!
//! With area shares pᵢ, a uniform strain gives the upper bound Σ pᵢDᵢ (Voigt), and a uniform
//! stress the lower bound (Σ pᵢDᵢ⁻¹)⁻¹ (Reuss). The two-step estimate treats the masonry as layers
//! in one direction and then in the other.

use nalgebra::{Matrix3, Matrix6};

use crate::analyses::homogenization::cell::materials::CellMaterials;
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::analyses::homogenization::layered::stack;

/// Where xx, yy and xy are among a solid's six components.
const IN_PLANE: [usize; 3] = [0, 1, 3];

/// The joints that a two-step estimate merges with the units first.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum First {
    HeadJoints,
    BedJoints,
}

/// The share of a course's length that is head joint.
fn head_share(pattern: &Pattern, joints: &[f64]) -> f64 {
    joints.len() as f64 * pattern.head_thickness / pattern.width
}

fn mean_head_share(pattern: &Pattern) -> f64 {
    head_share(pattern, &pattern.courses.concat()) / pattern.courses.len() as f64
}

/// The shares of the area that are unit, head joint and bed joint.
pub(super) fn shares(pattern: &Pattern) -> [f64; 3] {
    let (head, bed) = (
        mean_head_share(pattern),
        pattern.bed_thickness / pattern.course_height(),
    );
    [(1.0 - head) * (1.0 - bed), head * (1.0 - bed), bed]
}

fn parts(materials: &CellMaterials) -> [Matrix3<f64>; 3] {
    [materials.unit, materials.head_joint, materials.bed_joint]
}

pub(crate) fn voigt(pattern: &Pattern, materials: &CellMaterials) -> Matrix3<f64> {
    parts(materials)
        .iter()
        .zip(shares(pattern))
        .map(|(part, share)| part * share)
        .sum()
}

/// Zero if the head joints are unfilled, however thin, since no uniform stress can cross them.
pub(crate) fn reuss(pattern: &Pattern, materials: &CellMaterials) -> Matrix3<f64> {
    let compliances = parts(materials).into_iter().zip(shares(pattern));
    let mean: Option<Matrix3<f64>> = compliances
        .map(|(part, share)| Some(part.try_inverse()? * share))
        .sum();
    mean.and_then(Matrix3::try_inverse).unwrap_or_default()
}

/// In the plane stress or plane strain of `materials`. `None` if the head joints are unfilled,
/// since the layers must be bonded.
pub(crate) fn two_step(
    pattern: &Pattern,
    materials: &CellMaterials,
    first: First,
) -> Option<Matrix3<f64>> {
    // The other three components are uncoupled, so they only have to be invertible.
    let solids = parts(materials).map(|part| {
        let mut solid = Matrix6::identity() * part[(2, 2)];
        (0..9).for_each(|term| solid[(IN_PLANE[term % 3], IN_PLANE[term / 3])] = part[term]);
        solid
    });
    let solid = two_step_solid(pattern, solids, first).filter(|_| !materials.unfilled())?;
    Some(Matrix3::from_fn(|row, column| {
        solid[(IN_PLANE[row], IN_PLANE[column])]
    }))
}

pub(super) fn two_step_solid(
    pattern: &Pattern,
    [unit, head, bed]: [Matrix6<f64>; 3],
    first: First,
) -> Option<Matrix6<f64>> {
    let with_heads = |unit, head, share: f64| stack(&[(1.0 - share, unit), (share, head)], 0);
    let with_beds = |part| {
        stack(
            &[(pattern.unit_height, part), (pattern.bed_thickness, bed)],
            1,
        )
    };
    if first == First::BedJoints {
        return with_heads(with_beds(unit)?, with_beds(head)?, mean_head_share(pattern));
    }
    let mut layers = Vec::new();
    for joints in &pattern.courses {
        layers.push((
            pattern.unit_height,
            with_heads(unit, head, head_share(pattern, joints))?,
        ));
        layers.push((pattern.bed_thickness, bed));
    }
    stack(&layers, 1)
}
