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
//!
//! The links' forces follow the joints' variables.

use super::{Anchor, Assembly, Forces, Joint, Velocity, Wrench, wrench};
use crate::geometry::Point;
use crate::optimize::Programme;

/// A frozen joint keeps this much shear strength, so that the programme has an interior.
const LEAST_SHEAR: f64 = 1e-10;

/// Which part of the joints' strength a programme may use.
#[derive(Clone, Copy)]
pub(crate) enum Strengths<'a> {
    Real,
    /// Friction beyond the `dilation` is turned into a fixed cohesion, from the normal forces in
    /// these values of the variables. The mechanisms of such a programme have that dilation.
    Frozen {
        values: &'a [f64],
        dilation: f64,
    },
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
        for (variable, Anchor { block, at, direction }) in Self::actions(assembly) {
            let Some(order) = place[block] else { continue };
            let arm = (at - assembly.blocks[block].polygon.centroid) / free[order].1;
            wrench(direction, arm)
                .iter()
                .zip(&mut rows[3 * order..])
                .for_each(|(&value, row)| row.push((variable, value)));
        }
        // A joint at the foot of a square wall carries about this much.
        let total = [assembly.dead(), assembly.live()].iter().map(|loads| assembly.total(loads)).find(|&sum| sum > 0.0);
        let force_unit = total.unwrap_or(1.0) / (free.len() as f64).sqrt();
        Self { assembly, force_unit, free, rows }
    }

    /// Each variable with each force that one unit of it puts on a block.
    pub fn actions(assembly: &Assembly) -> impl Iterator<Item = (usize, Anchor)> {
        let joints = assembly.joints.iter().flat_map(|joint| {
            let [first, second] = joint.ends.map(|end| (end, joint.normal()));
            [first, second, (joint.midpoint(), shear_direction(joint))].map(|(at, direction)| {
                [
                    Anchor { block: joint.blocks[0], at, direction: -direction },
                    Anchor { block: joint.blocks[1], at, direction },
                ]
            })
        });
        let links = assembly.links.iter().zip(3 * assembly.joints.len()..);
        (joints.enumerate().flat_map(|(variable, anchors)| anchors.map(|anchor| (variable, anchor))))
            .chain(links.flat_map(|(link, variable)| link.anchors.iter().map(move |&anchor| (variable, anchor))))
    }

    /// A programme with the joints' variables and yield conditions, and as yet no equilibrium.
    pub fn programme(&self, strengths: Strengths) -> Programme {
        let mut programme = Programme::default();
        let per_force = if matches!(strengths, Strengths::Endless) { 0.0 } else { self.force_unit.recip() };
        for joint in &self.assembly.joints {
            let [first, second, shear] = [0.0; 3].map(|cost| programme.variable(cost));
            let (tension, crushable) = (joint.tension * per_force, joint.compression.is_finite());
            for end in [first, second] {
                if crushable && per_force > 0.0 {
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
            let (slope, frozen) = match strengths {
                Strengths::Frozen { values, dilation } => {
                    let slope = joint.dilation(dilation);
                    (slope, (joint.friction - slope) * (values[first] + values[second]).max(-tension) + LEAST_SHEAR)
                }
                _ => (joint.friction, 0.0),
            };
            for sign in [1.0, -1.0] {
                programme.at_most([(first, -slope), (second, -slope), (shear, sign)], cohesion + frozen);
            }
        }
        for link in &self.assembly.links {
            let variable = programme.variable(0.0);
            programme.bound(variable, link.range[0] * per_force, link.range[1] * per_force);
        }
        programme
    }

    /// The speed of sliding at each joint, in the scale of these duals of the equations.
    pub fn slips(&self, duals: &[f64]) -> Vec<f64> {
        let mut rates = vec![0.0; 3 * self.assembly.joints.len() + self.assembly.links.len()];
        for (terms, dual) in self.rows.iter().zip(duals) {
            terms.iter().for_each(|&(variable, value)| rates[variable] += value * dual);
        }
        (0..self.assembly.joints.len()).map(|joint| rates[3 * joint + 2].abs()).collect()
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

    pub fn no_forces(&self) -> Forces {
        Forces {
            joints: vec![Wrench::zeros(); self.assembly.joints.len()],
            links: vec![0.0; self.assembly.links.len()],
        }
    }

    pub fn forces(&self, values: &[f64]) -> Forces {
        let resultant = |(joint, values): (&Joint, &[f64])| {
            let force = (values[0] + values[1]) * joint.normal() + values[2] * shear_direction(joint);
            Wrench::new(force.x, force.y, (values[0] - values[1]) * joint.half_length()) * self.force_unit
        };
        let Assembly { joints, links, .. } = self.assembly;
        let links = values[3 * joints.len()..][..links.len()].iter().map(|value| value * self.force_unit).collect();
        Forces { joints: joints.iter().zip(values.chunks(3)).map(resultant).collect(), links }
    }

    /// The mechanism in the duals of the equations.
    pub fn unscaled_velocities(&self, duals: &[f64]) -> Vec<Velocity> {
        let mut velocities = vec![Velocity::zeros(); self.assembly.blocks.len()];
        for (&(index, radius), dual) in self.free.iter().zip(duals.chunks_exact(3)) {
            velocities[index] = Velocity::new(dual[0], dual[1], dual[2] / radius);
        }
        velocities
    }

    /// The same, scaled so that its top speed is 1.
    pub fn velocities(&self, duals: &[f64]) -> Vec<Velocity> {
        let velocities = self.unscaled_velocities(duals);
        let top = self.assembly.top_speed(&velocities).max(f64::MIN_POSITIVE);
        velocities.into_iter().map(|velocity| velocity / top).collect()
    }
}

/// A joint with no shear strength has its shear variable cut loose, since pinning it to zero
/// between two inequalities would leave an interior-point method no interior.
fn shear_direction(joint: &Joint) -> Point {
    if joint.friction == 0.0 && joint.cohesion == 0.0 { Point::zeros() } else { joint.tangent() }
}
