//! The stiffness and the joints' stresses in each state, from the finite-element cell.
//!
//! All the states share one mesh, so that a new crack can only release energy. Five are solved:
//! S4 and S5 are the mirror images of S3 and S7, and loose units carry nothing.

use std::ops::Index;

use nalgebra::{Matrix2x3, Matrix3, Vector3};

use super::state::{CrackState, Family, XY};
use crate::analyses::homogenization::cell::materials::CellMaterials;
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::analyses::homogenization::stiffness::{
    Boundary, CellCertificate, CellProblem, ConvergenceRate, ElasticCell, Refined,
    relative_difference, solve_cell,
};
use crate::base::error::Result;
use crate::base::progress::Monitor;

/// Finer meshes than this would take a minute in a browser.
const FINEST_LEVEL: u32 = 4;
/// A stress under this share of the greatest at its point is round-off.
const ROUND_OFF: f64 = 1e-9;

/// Each matrix has a column for each unit mean strain.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Solution {
    pub stiffness: Matrix3<f64>,
    /// For each family, the normal and shear stresses half way along a joint. Zero in a crack.
    joints: [Matrix2x3<f64>; 3],
    /// The part of the mean strain that the cracks make by opening and sliding.
    pub crack_strain: Matrix3<f64>,
    certificate: CellCertificate,
}

/// From S1 to S8.
#[derive(Debug, Clone)]
pub(super) struct Solutions([Solution; 8]);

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
        let problem = CellProblem {
            pattern,
            materials,
            boundary: Boundary::Periodic,
            cuts: Some(&state.cuts(pattern)),
        };
        let solved = solve_cell(problem, level)?;

        let joints = Family::ALL.map(|family| {
            if state.has(family) {
                Matrix2x3::zeros()
            } else {
                mid_joint_stresses(&solved.cell, family)
            }
        });
        Ok(Self {
            stiffness: solved.cell.stiffness,
            joints,
            crack_strain: solved.cell.slit_strain(),
            certificate: solved.certificate,
        })
    }

    /// With every joint cracked, the units carry nothing and all the strain is in the cracks.
    fn loose_units() -> Self {
        Self {
            crack_strain: Matrix3::identity(),
            ..Self::default()
        }
    }

    /// The normal and shear stresses half way along one of a family's joints.
    pub fn joint_stresses(&self, family: Family) -> &Matrix2x3<f64> {
        &self.joints[family as usize]
    }

    /// Reflection in the y axis reverses every shear, and swaps the halves of the bed joints.
    fn mirrored(self) -> Self {
        let reflection = Matrix3::from_diagonal(&Vector3::new(1.0, 1.0, -1.0));
        // A joint's normal and shear stresses reflect as σyy and σxy do.
        let joint_reflection = reflection.fixed_view::<2, 2>(1, 1);

        let [head, rising, falling] = self
            .joints
            .map(|joint| joint_reflection * joint * reflection);
        Self {
            stiffness: reflection * self.stiffness * reflection,
            joints: [head, falling, rising],
            crack_strain: reflection * self.crack_strain * reflection,
            ..self
        }
    }

    /// For a state that is its own mirror image, so that round-off cannot favour one side.
    fn symmetrised(self) -> Self {
        let image = self.mirrored();
        Self {
            stiffness: (self.stiffness + image.stiffness) / 2.0,
            joints: [0, 1, 2].map(|family| (self.joints[family] + image.joints[family]) / 2.0),
            ..self
        }
    }

    /// The largest change in any stiffness, or in any joint's stress relative to the largest of
    /// them.
    fn change_to(&self, finer: &Self) -> f64 {
        let largest = finer
            .joints
            .iter()
            .map(Matrix2x3::amax)
            .fold(f64::MIN_POSITIVE, f64::max);

        let mut change = relative_difference(&self.stiffness, &finer.stiffness);
        for (coarse, fine) in self.joints.iter().zip(&finer.joints) {
            change = change.max((coarse - fine).amax() / largest);
        }
        change
    }
}

/// A family's two joints in a period are alike, so the first stands for both.
fn mid_joint_stresses(cell: &ElasticCell, family: Family) -> Matrix2x3<f64> {
    let [joint, _] = family.cracks(&cell.pattern);
    let stress = cell.stress_at(joint.middle());
    let traction = Matrix2x3::from_rows(&[stress.row(family.normal()), stress.row(XY)]);

    let noise = ROUND_OFF * stress.amax();
    traction.map(|term| if term.abs() < noise { 0.0 } else { term })
}

impl Solutions {
    /// Solves every state, on as fine a mesh as they need. `pattern` is a running bond that
    /// overlaps by half, and its head joints are filled.
    pub fn refined(
        pattern: &Pattern,
        materials: &CellMaterials,
        monitor: Monitor,
    ) -> Result<Refined<Self>> {
        Refined::new(
            1..=FINEST_LEVEL,
            ConvergenceRate::Measured,
            monitor,
            |level, monitor| Self::on_level(pattern, materials, level, monitor),
            Self::change_to,
        )
    }

    fn on_level(
        pattern: &Pattern,
        materials: &CellMaterials,
        level: u32,
        monitor: Monitor,
    ) -> Result<Self> {
        let solve = |state: CrackState| {
            monitor
                .step(state as usize, CrackState::ALL.len())
                .report(0.0)?;
            Solution::new(state, pattern, materials, level)
        };

        let s1 = solve(CrackState::S1)?.symmetrised();
        let s2 = solve(CrackState::S2)?.symmetrised();
        let s3 = solve(CrackState::S3)?;
        let s6 = solve(CrackState::S6)?.symmetrised();
        let s7 = solve(CrackState::S7)?;

        let s4 = s3.mirrored();
        let s5 = s7.mirrored();
        let s8 = Solution::loose_units();
        Ok(Self([s1, s2, s3, s4, s5, s6, s7, s8]))
    }

    /// The largest change in any state.
    fn change_to(&self, finer: &Self) -> f64 {
        let changes = CrackState::ALL.map(|state| self[state].change_to(&finer[state]));
        changes.into_iter().fold(0.0, f64::max)
    }

    /// The worst residuals of any state.
    pub fn certificate(&self) -> CellCertificate {
        let certificates = CrackState::ALL.map(|state| self[state].certificate);
        certificates
            .into_iter()
            .fold(CellCertificate::default(), CellCertificate::and)
    }
}
