//! Sections through the surface of the strains at which a crack state gives way to the next.

use nalgebra::Vector3;
use schemars::JsonSchema;
use serde::Serialize;

use super::material::CrackingCell;
use super::state::{CrackState, Family, Successor, XX, XY, YY};
use crate::analyses::homogenization::cell::components::PLANE_COMPONENTS;

/// One for each whole degree.
pub(super) const DIRECTIONS: i32 = 360;
/// The two strains of each section.
const SECTION_AXES: [[usize; 2]; 3] = [[XX, XY], [YY, XY], [XX, YY]];

/// One family's limit in the plane of two strains, with the third at zero.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct LimitCurve {
    pub family: Family,
    /// The state after it cracks.
    pub to: CrackState,
    /// For each whole degree from the first axis towards the second, the strains that crack it.
    /// `null` if no strain under 1 does.
    pub strains: Vec<Option<[f64; 2]>>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct LimitSection {
    pub from: CrackState,
    pub axes: [&'static str; 2],
    /// In each direction, the nearest of these to the origin governs.
    pub curves: Vec<LimitCurve>,
}

/// Empty for the last state, which has nothing left to crack.
pub(super) fn sections(cell: &CrackingCell, from: CrackState) -> Vec<LimitSection> {
    let mut sections = Vec::new();
    for axes in SECTION_AXES {
        let curves: Vec<_> = from
            .successors()
            .map(|next| limit_curve(cell, from, next, axes))
            .collect();
        if !curves.is_empty() {
            let axes = axes.map(|axis| PLANE_COMPONENTS[axis]);
            sections.push(LimitSection { from, axes, curves });
        }
    }
    sections
}

fn limit_curve(
    cell: &CrackingCell,
    from: CrackState,
    next: Successor,
    [first_axis, second_axis]: [usize; 2],
) -> LimitCurve {
    // Utilisation is proportional to strain, so that of a unit strain gives the limit at once. If
    // it is not over 1, the limit is at a strain of 1 or more, and is left out.
    let limit = |degrees: i32| {
        let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
        let direction = Vector3::ith(first_axis, cos) + Vector3::ith(second_axis, sin);
        let utilisation = cell.utilisation(from, next, &direction);
        (utilisation > 1.0).then(|| [cos / utilisation, sin / utilisation])
    };
    LimitCurve {
        family: next.family,
        to: next.state,
        strains: (0..DIRECTIONS).map(limit).collect(),
    }
}
