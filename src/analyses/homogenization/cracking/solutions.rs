//! The stiffness and the joints' stresses in each state, from the finite-element cell.
//!
//! All the states share one mesh, so that a new crack can only release energy. Five are solved:
//! S4 and S5 are the mirror images of S3 and S7, and loose units carry nothing.

use std::ops::Index;

use nalgebra::{Matrix2x3, Matrix3, Vector3};

use super::state::{CrackState, Family};
use crate::analyses::homogenization::cell::materials::CellMaterials;
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::analyses::homogenization::stiffness::{
    Boundary, CellCertificate, CellProblem, ElasticCell, Refined, relative_difference,
};
use crate::base::error::Result;
use crate::base::progress::Monitor;

/// Finer meshes than this would take a minute in a browser.
const FINEST_LEVEL: u32 = 4;
const ROUND_OFF: f64 = 1e-9;

/// Each matrix has a column for each unit mean strain.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Solution {
    pub stiffness: Matrix3<f64>,
    /// For each family, the normal and shear stresses half way along a joint. Zero in a crack.
    pub joints: [Matrix2x3<f64>; 3],
    /// The part of the mean strain that the cracks make by opening and sliding.
    pub crack_strain: Matrix3<f64>,
    pub certificate: CellCertificate,
}

#[derive(Debug, Clone)]
pub(crate) struct Solutions([Solution; 8]);

impl Index<CrackState> for Solutions {
    type Output = Solution;

    fn index(&self, state: CrackState) -> &Solution {
        &self.0[state as usize]
    }
}

impl Solution {
    fn new(
        state: CrackState,
        pattern: &Pattern,
        materials: &CellMaterials,
        level: u32,
    ) -> Result<Self> {
        let cuts = Some(&state.cuts(pattern));
        let cell = ElasticCell::new(
            CellProblem {
                pattern,
                materials,
                boundary: Boundary::Periodic,
                cuts,
            },
            level,
        )?;
        let joints = Family::ALL.map(|family| {
            let [[start, end], _] = family.cracks(pattern);
            let stress = if state.has(family) {
                Matrix3::zeros()
            } else {
                cell.stress_at((start + end) / 2.0)
            };
            let noise = ROUND_OFF * stress.amax();
            Matrix2x3::from_rows(&[stress.row(family.normal()), stress.row(2)])
                .map(|term| if term.abs() < noise { 0.0 } else { term })
        });
        let ElasticCell {
            stiffness,
            certificate,
            ..
        } = cell;
        Ok(Self {
            stiffness,
            joints,
            crack_strain: cell.slit_strain(),
            certificate,
        })
    }

    /// Reflection in the y axis reverses every shear, and swaps the halves of the bed joints.
    fn mirrored(self) -> Self {
        let reverse = Matrix3::from_diagonal(&Vector3::new(1.0, 1.0, -1.0));
        let [head, rising, falling] = self
            .joints
            .map(|joint| reverse.fixed_view::<2, 2>(1, 1) * joint * reverse);
        let [stiffness, crack_strain] =
            [self.stiffness, self.crack_strain].map(|matrix| reverse * matrix * reverse);
        Self {
            stiffness,
            joints: [head, falling, rising],
            crack_strain,
            ..self
        }
    }

    /// For a state that is its own mirror image, so that round-off cannot favour one side.
    fn symmetric(self) -> Self {
        let image = self.mirrored();
        Self {
            stiffness: (self.stiffness + image.stiffness) / 2.0,
            joints: [0, 1, 2].map(|family| (self.joints[family] + image.joints[family]) / 2.0),
            ..self
        }
    }

    /// In any stiffness, or in any joint's stress relative to the largest of them.
    fn change(&self, finer: &Self) -> f64 {
        let largest = finer
            .joints
            .iter()
            .map(Matrix2x3::amax)
            .fold(f64::MIN_POSITIVE, f64::max);
        let joints = self
            .joints
            .iter()
            .zip(&finer.joints)
            .map(|(coarse, fine)| (coarse - fine).amax() / largest);
        joints.fold(
            relative_difference(&self.stiffness, &finer.stiffness),
            f64::max,
        )
    }
}

impl Solutions {
    /// `pattern` is a running bond that overlaps by half, and its head joints are filled.
    pub fn new(
        pattern: &Pattern,
        materials: &CellMaterials,
        monitor: Monitor,
    ) -> Result<Refined<Self>> {
        use CrackState::{S1, S2, S3, S6, S7};
        let solve = |level: u32, monitor: Monitor| {
            let solve = |state: CrackState| {
                monitor
                    .step(state as usize, CrackState::ALL.len())
                    .report(0.0)?;
                Solution::new(state, pattern, materials, level)
            };
            let (s1, s2, s3) = (solve(S1)?.symmetric(), solve(S2)?.symmetric(), solve(S3)?);
            let (s6, s7) = (solve(S6)?.symmetric(), solve(S7)?);
            let s8 = Solution {
                crack_strain: Matrix3::identity(),
                ..Solution::default()
            };
            Ok(Self([s1, s2, s3, s3.mirrored(), s7.mirrored(), s6, s7, s8]))
        };
        let change = |coarse: &Self, fine: &Self| {
            coarse
                .0
                .iter()
                .zip(&fine.0)
                .map(|(coarse, fine)| coarse.change(fine))
                .fold(0.0, f64::max)
        };
        Refined::new(1..=FINEST_LEVEL, true, monitor, solve, change)
    }
}
