//! Finds equilibrium by going downhill: along directions from a positive definite stand-in for the tangent, each
//! followed until the forces no longer work along it.
//!
//! Newton's method would settle on unstable states too. This falls from them to the next stable one, as a wall does.

use super::forces::Forces;
use super::mesh::BEAM;
use crate::numerics::vector::{add_scaled, dot};

/// A direction is followed until the slope along it has fallen to this share, in at most this many tries.
const SLACK: f64 = 0.7;
const MAX_PROBES: usize = 8;
/// The longest step, in lengths of the direction.
const FURTHEST: f64 = 4.0;

pub(super) struct Balance {
    pub reactions: [f64; 3],
    /// The length of the out-of-balance forces.
    pub residual: f64,
    /// Their sum along x or along y, whichever is larger. Many small forces that act one way can add up.
    pub resultant: f64,
    pub iterations: usize,
}

fn resultant(residual: &[f64]) -> f64 {
    let along =
        |axis: usize| residual[axis] + residual[BEAM + axis..].iter().step_by(2).sum::<f64>();
    along(0).abs().max(along(1).abs())
}

/// Iterates until `good` says so, or `most` times. The forces are left at the last `unknowns`.
pub(super) fn balance(
    forces: &mut Forces,
    unknowns: &mut [f64],
    most: usize,
    good: impl Fn(&Balance) -> bool,
) -> Option<Balance> {
    let mut residual = vec![0.0; unknowns.len()];
    let mut reactions = forces.evaluate(unknowns, &mut residual)?;
    for iterations in 0.. {
        let length = dot(&residual, &residual).sqrt();
        let found = Balance {
            reactions,
            residual: length,
            resultant: resultant(&residual),
            iterations,
        };
        if good(&found) || iterations == most || !found.residual.is_finite() {
            return Some(found);
        }
        forces.refresh()?;
        let mut direction: Vec<f64> = residual.iter().map(|force| -force).collect();
        forces.factor.solve(&mut direction);
        let first = dot(&direction, &residual);
        // The lengths known to be too short and too long, with the slope at each.
        let (mut short, mut long, mut length, mut gone) = ((0.0, first), None, 1.0, 0.0);
        for _ in 0..MAX_PROBES {
            add_scaled(unknowns, length - gone, &direction);
            (gone, reactions) = (length, forces.evaluate(unknowns, &mut residual)?);
            match dot(&direction, &residual) {
                slope if slope.abs() <= -SLACK * first || (slope < 0.0 && length >= FURTHEST) => {
                    break;
                }
                slope if slope < 0.0 => short = (length, slope),
                slope => long = Some((length, slope)),
            }
            length = long.map_or(2.0 * length, |(far, slope)| {
                short.0 + (far - short.0) * (short.1 / (short.1 - slope)).clamp(0.1, 0.9)
            });
        }
    }
    None
}
