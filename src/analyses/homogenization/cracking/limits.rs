//! Sections through the surface of the strains at which a crack state gives way to the next.

use nalgebra::Vector3;
use schemars::JsonSchema;
use serde::Serialize;

use super::{CrackState, CrackingCell, Family};
use crate::analyses::homogenization::cell::path::component_names;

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

/// None for the last state, which has nothing left to crack.
pub(super) fn sections(cell: &CrackingCell, from: CrackState) -> Vec<LimitSection> {
    let section = |axes: [usize; 2]| {
        let curve = |(family, to)| {
            let limit = |degrees: i32| {
                let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
                let usage = cell.usage(
                    from,
                    (family, to),
                    &(Vector3::ith(axes[0], cos) + Vector3::ith(axes[1], sin)),
                );
                (usage > 1.0).then(|| [cos / usage, sin / usage])
            };
            LimitCurve {
                family,
                to,
                strains: (0..360).map(limit).collect(),
            }
        };
        let axes = axes.map(|axis| component_names(3)[axis]);
        LimitSection {
            from,
            axes,
            curves: from.successors().map(curve).collect(),
        }
    };
    [[0, 2], [1, 2], [0, 1]]
        .into_iter()
        .map(section)
        .filter(|section| !section.curves.is_empty())
        .collect()
}
