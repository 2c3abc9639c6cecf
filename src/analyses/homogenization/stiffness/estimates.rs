//! Closed-form estimates of a cell's stiffness, which ignore how the courses overlap.
//!
//! With area shares pᵢ, a uniform strain gives the upper bound Σ pᵢDᵢ (Voigt), and a uniform
//! stress the lower bound (Σ pᵢDᵢ⁻¹)⁻¹ (Reuss). The two-step estimate treats the masonry as layers
//! in one direction and then in the other.

use nalgebra::{Matrix3, Matrix6};

use crate::analyses::homogenization::cell::materials::CellMaterials;
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::analyses::homogenization::layered::stack::{
    LinearLayer, X_AXIS, XX, XY, Y_AXIS, YY, stack_stiffness,
};

/// Where xx, yy and xy are among a solid's six components.
const IN_PLANE: [usize; 3] = [XX, YY, XY];

/// The joints that a two-step estimate merges with the units first.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum MergedFirst {
    HeadJoints,
    BedJoints,
}

/// One value for each part of a cell.
#[derive(Clone, Copy)]
pub(super) struct PerPart<T> {
    pub unit: T,
    pub head: T,
    pub bed: T,
}

/// The share of a course's length that is head joint.
fn head_share(pattern: &Pattern, joints: &[f64]) -> f64 {
    joints.len() as f64 * pattern.head_thickness / pattern.width
}

fn mean_head_share(pattern: &Pattern) -> f64 {
    head_share(pattern, &pattern.courses.concat()) / pattern.courses.len() as f64
}

/// Each part's share of the cell's area.
pub(super) fn area_shares(pattern: &Pattern) -> PerPart<f64> {
    let head = mean_head_share(pattern);
    let bed = pattern.bed_thickness / pattern.course_height();
    PerPart {
        unit: (1.0 - head) * (1.0 - bed),
        head: head * (1.0 - bed),
        bed,
    }
}

/// The mean over the cell's area of a matrix that is uniform in each part.
fn area_mean(pattern: &Pattern, matrices: PerPart<Matrix3<f64>>) -> Matrix3<f64> {
    let shares = area_shares(pattern);
    let terms = [
        matrices.unit * shares.unit,
        matrices.head * shares.head,
        matrices.bed * shares.bed,
    ];
    terms.iter().sum()
}

pub(super) fn voigt(pattern: &Pattern, materials: &CellMaterials) -> Matrix3<f64> {
    let stiffnesses = PerPart {
        unit: materials.unit,
        head: materials.head_joint,
        bed: materials.bed_joint,
    };
    area_mean(pattern, stiffnesses)
}

/// Zero if the head joints are unfilled, however thin, since no uniform stress can cross them.
pub(super) fn reuss(pattern: &Pattern, materials: &CellMaterials) -> Matrix3<f64> {
    let (Some(unit), Some(head), Some(bed)) = (
        materials.unit.try_inverse(),
        materials.head_joint.try_inverse(),
        materials.bed_joint.try_inverse(),
    ) else {
        return Matrix3::zeros();
    };
    let compliance = area_mean(pattern, PerPart { unit, head, bed });
    compliance.try_inverse().unwrap_or_default()
}

/// In the plane stress or plane strain of `materials`. `None` if the head joints are unfilled,
/// since the layers must be bonded.
pub(super) fn two_step(
    pattern: &Pattern,
    materials: &CellMaterials,
    first: MergedFirst,
) -> Option<Matrix3<f64>> {
    if materials.unfilled() {
        return None;
    }

    let parts = PerPart {
        unit: as_solid(&materials.unit),
        head: as_solid(&materials.head_joint),
        bed: as_solid(&materials.bed_joint),
    };
    let solid = two_step_solid(pattern, parts, first)?;
    Some(Matrix3::from_fn(|row, column| {
        solid[(IN_PLANE[row], IN_PLANE[column])]
    }))
}

/// A plane stiffness among a solid's six components, as the layered formula needs it. The other
/// three are uncoupled from it, so any stiffness but zero will do for them.
fn as_solid(plane: &Matrix3<f64>) -> Matrix6<f64> {
    let shear_modulus = plane[(2, 2)];
    let mut solid = Matrix6::identity() * shear_modulus;
    for row in 0..3 {
        for column in 0..3 {
            solid[(IN_PLANE[row], IN_PLANE[column])] = plane[(row, column)];
        }
    }
    solid
}

/// The two-step estimate in three dimensions. `None` if a part has no stiffness.
pub(super) fn two_step_solid(
    pattern: &Pattern,
    parts: PerPart<Matrix6<f64>>,
    first: MergedFirst,
) -> Option<Matrix6<f64>> {
    let bed_joint = LinearLayer::new(pattern.bed_thickness, parts.bed);
    let course = |stiffness| LinearLayer::new(pattern.unit_height, stiffness);
    let side_by_side = |unit, head, head_share: f64| {
        let layers = [
            LinearLayer::new(1.0 - head_share, unit),
            LinearLayer::new(head_share, head),
        ];
        stack_stiffness(&layers, X_AXIS)
    };

    match first {
        // Columns of units and columns of head joints, each crossed by the bed joints.
        MergedFirst::BedJoints => {
            let units = stack_stiffness(&[course(parts.unit), bed_joint], Y_AXIS)?;
            let heads = stack_stiffness(&[course(parts.head), bed_joint], Y_AXIS)?;
            side_by_side(units, heads, mean_head_share(pattern))
        }
        // Courses, each with its own head joints, between the bed joints.
        MergedFirst::HeadJoints => {
            let mut layers = Vec::new();
            for joints in &pattern.courses {
                let merged = side_by_side(parts.unit, parts.head, head_share(pattern, joints))?;
                layers.extend([course(merged), bed_joint]);
            }
            stack_stiffness(&layers, Y_AXIS)
        }
    }
}
