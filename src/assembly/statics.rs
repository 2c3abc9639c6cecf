//! Equilibrium and joint yield as rows of a programme, scaled to order one.
//!
//! A joint has three variables: the normal forces n₀ and n₁ at its ends, and the shear V. With
//! N = n₀ + n₁, and the strengths as forces (cohesion C, tension T, compression P):
//!
//! ```text
//! sliding    |V| ≤ C + μN
//! rocking    2nᵢ + T ≥ (N + T)² / (P + T)      for each end i
//! ```
//!
//! Rocking is the rectangular stress block, |M| ≤ a(N + T)(1 − (N + T)/(P + T)) on a joint of half
//! length a (Livesley 1992). It is a cone if P is finite, and two half-planes if not.

use super::{Assembly, Forces, Joint, Velocity, Wrench, wrench};
use crate::geometry::Point;
use crate::optimize::Programme;

/// Which part of the joints' strength a programme may use.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Strengths {
    Real,
    /// Only what grows in proportion to the load, without limit: friction on uncrushable joints.
    Endless,
}

/// An assembly's equilibrium equations: three for each free block, in order.
pub(crate) struct Statics<'a> {
    pub assembly: &'a Assembly,
    /// The force that a variable of 1 stands for.
    pub force_unit: f64,
    /// Each free block, with the length by which its moment equation is divided.
    free: Vec<(usize, f64)>,
    rows: Vec<Vec<(usize, f64)>>,
}

impl<'a> Statics<'a> {
    pub fn new(assembly: &'a Assembly) -> Self {
        let free: Vec<_> = assembly.free_blocks().map(|(index, block)| (index, block.polygon.radius())).collect();
        let mut place = vec![None; assembly.blocks.len()];
        free.iter().enumerate().for_each(|(order, &(index, _))| place[index] = Some(order));
        let mut rows = vec![Vec::new(); 3 * free.len()];
        let mut act = |variable: usize, blocks: [usize; 2], at: Point, direction: Point| {
            for (block, sign) in blocks.into_iter().zip([-1.0, 1.0]) {
                let Some(order) = place[block] else { continue };
                let arm = (at - assembly.blocks[block].polygon.centroid) / free[order].1;
                for (axis, &value) in wrench(sign * direction, arm).iter().enumerate() {
                    rows[3 * order + axis].push((variable, value));
                }
            }
        };
        for (index, joint) in assembly.joints.iter().enumerate() {
            act(3 * index, joint.blocks, joint.ends[0], joint.normal());
            act(3 * index + 1, joint.blocks, joint.ends[1], joint.normal());
            act(3 * index + 2, joint.blocks, joint.midpoint(), shear_direction(joint));
        }
        // A joint at the foot of a square wall carries about this much.
        let total = [assembly.dead(), assembly.live()].iter().map(|loads| assembly.total(loads)).find(|&sum| sum > 0.0);
        let force_unit = total.unwrap_or(1.0) / (free.len() as f64).sqrt();
        Self { assembly, force_unit, free, rows }
    }

    /// A programme with the joints' variables and yield conditions, and as yet no equilibrium.
    pub fn programme(&self, strengths: Strengths) -> Programme {
        let mut programme = Programme::default();
        let per_force = if strengths == Strengths::Real { self.force_unit.recip() } else { 0.0 };
        for joint in &self.assembly.joints {
            let [first, second, shear] = [0.0; 3].map(|cost| programme.variable(cost));
            let (tension, crushable) = (joint.tension * per_force, joint.compression.is_finite());
            for end in [first, second] {
                if crushable && strengths == Strengths::Real {
                    let root = ((joint.compression + joint.tension) * per_force).sqrt();
                    // 4pq ≥ r² is ‖(p − q, r)‖ ≤ p + q, here with q = 1.
                    programme.cone([
                        (vec![(end, 2.0)], tension + 1.0),
                        (vec![(end, 2.0)], tension - 1.0),
                        (vec![(first, 2.0 / root), (second, 2.0 / root)], 2.0 * tension / root),
                    ]);
                } else {
                    programme.bound(end, -tension / 2.0, if crushable { 0.0 } else { f64::INFINITY });
                }
            }
            let cohesion = if shear_direction(joint) == Point::zeros() { 1.0 } else { joint.cohesion * per_force };
            for sign in [1.0, -1.0] {
                programme.at_most([(first, -joint.friction), (second, -joint.friction), (shear, sign)], cohesion);
            }
        }
        programme
    }

    /// One load for each block, as it enters the equations.
    pub fn scaled(&self, loads: &[Wrench]) -> Vec<f64> {
        let scale = |&(index, radius): &(usize, f64)| [loads[index].x, loads[index].y, loads[index].z / radius];
        self.free.iter().flat_map(scale).map(|value| value / self.force_unit).collect()
    }

    /// Adds the equations: joint forces + `constant` + `extra(equation)` = 0.
    pub fn add_equilibrium(
        &self,
        programme: &mut Programme,
        constant: &[Wrench],
        extra: impl Fn(usize) -> Option<(usize, f64)>,
    ) {
        for (row, (terms, load)) in self.rows.iter().zip(self.scaled(constant)).enumerate() {
            programme.equalities.push(terms.iter().copied().chain(extra(row)), -load);
        }
    }

    pub fn forces(&self, values: &[f64]) -> Forces {
        let resultant = |(joint, values): (&Joint, &[f64])| {
            let force = (values[0] + values[1]) * joint.normal() + values[2] * shear_direction(joint);
            Wrench::new(force.x, force.y, (values[0] - values[1]) * joint.half_length()) * self.force_unit
        };
        Forces { joints: self.assembly.joints.iter().zip(values.chunks(3)).map(resultant).collect() }
    }

    /// The mechanism in the duals of the equations, scaled so that its top speed is 1.
    pub fn velocities(&self, duals: &[f64]) -> Vec<Velocity> {
        let mut velocities = vec![Velocity::zeros(); self.assembly.blocks.len()];
        for (&(index, radius), dual) in self.free.iter().zip(duals.chunks_exact(3)) {
            velocities[index] = Velocity::new(dual[0], dual[1], dual[2] / radius);
        }
        let top = self.assembly.top_speed(&velocities).max(f64::MIN_POSITIVE);
        velocities.into_iter().map(|velocity| velocity / top).collect()
    }
}

/// A joint with no shear strength has its shear variable cut loose, since pinning it to zero
/// between two inequalities would leave an interior-point method no interior.
fn shear_direction(joint: &Joint) -> Point {
    if joint.friction == 0.0 && joint.cohesion == 0.0 { Point::zeros() } else { joint.tangent() }
}
