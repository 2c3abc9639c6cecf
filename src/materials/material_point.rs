//! What a nonlinear cell offers to a finite-element program, and a driver that loads one point.

use nalgebra::{DMatrix, DVector, SMatrix, SVector};

use crate::base::error::Result;
use crate::base::progress::Monitor;

/// Held stresses are met to within this share of the largest stress so far.
const ACCURACY: f64 = 1e-7;
const MAX_ITERATIONS: usize = 40;
/// The times that a step may be halved.
const MAX_CUTS: u32 = 8;
/// A sharp material's step is cut if its stress leaves the line of the last step by more than this
/// share of the largest stress so far, which bounds the error in a peak.
const STRAY: f64 = 2e-3;
/// Iterating on the unloading stiffness is slow, so a path may resort to it only so often.
const MAX_RESCUES: usize = 40;
const MAX_SLOW_ITERATIONS: usize = 600;

/// A material of `N` components: xx, yy, xy in the plane, or xx, yy, zz, xy, yz, xz. Shear strains
/// are engineering strains, and tension is positive.
pub(crate) trait MaterialPoint<const N: usize> {
    /// Everything that the material remembers, its total strain included.
    type State: Clone;

    /// Whether its curve has peaks that even steps would miss, so that the driver adds steps there.
    const SHARP: bool = false;

    fn virgin(&self) -> Self::State;

    /// `None` if the material's own iteration did not converge, so that the caller can cut the step.
    fn update(
        &self,
        state: &Self::State,
        strain_increment: &SVector<f64, N>,
    ) -> Option<Update<N, Self::State>>;
}

#[derive(Debug, Clone)]
pub(crate) struct Update<const N: usize, State> {
    pub stress: SVector<f64, N>,
    pub tangent: SMatrix<f64, N, N>,
    pub state: State,
}

/// Where one component is at the end of a leg.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Target {
    Strain(f64),
    Stress(f64),
}

#[derive(Debug, Clone)]
pub(crate) struct Step<const N: usize, State> {
    pub strain: SVector<f64, N>,
    pub stress: SVector<f64, N>,
    pub state: State,
}

#[derive(Debug, Clone)]
pub(crate) struct History<const N: usize, State> {
    /// Starts unloaded.
    pub steps: Vec<Step<N, State>>,
    /// What the path asked of each step.
    pub targets: Vec<[Target; N]>,
    /// False if a step failed even when cut, so that the path was not finished.
    pub complete: bool,
}

/// Follows straight legs of mixed strain and stress control, each in `steps` equal steps.
pub(crate) fn follow<const N: usize, M: MaterialPoint<N>>(
    material: &M,
    legs: &[[Target; N]],
    steps: usize,
    monitor: Monitor,
) -> Result<History<N, M::State>> {
    let mut now = Step {
        strain: SVector::zeros(),
        stress: SVector::zeros(),
        state: material.virgin(),
    };
    let mut history = History {
        steps: vec![now.clone()],
        targets: vec![[Target::Strain(0.0); N]],
        complete: false,
    };
    let mut scale = 0.0_f64;
    let mut rescues = 0;
    for (number, leg) in legs.iter().enumerate() {
        let (strain, stress) = (now.strain, now.stress);
        let (mut reached, mut cuts, mut rate) = (0.0, 0, SVector::<f64, N>::zeros());
        while reached < steps as f64 {
            monitor
                .step(number, legs.len())
                .report(reached / steps as f64)?;
            let next = (reached + 0.5_f64.powi(cuts as i32)).min(f64::floor(reached) + 1.0);
            let between = |from: f64, to: f64| from + (to - from) * next / steps as f64;
            let targets = std::array::from_fn(|i| match leg[i] {
                Target::Strain(to) => Target::Strain(between(strain[i], to)),
                Target::Stress(to) => Target::Stress(between(stress[i], to)),
            });
            let mut step = advance(material, &now, &targets, scale, Stiffness::Tangent);
            if step.is_none() && cuts == MAX_CUTS && rescues < MAX_RESCUES {
                (step, rescues) = (
                    advance(material, &now, &targets, scale, Stiffness::Unloading),
                    rescues + 1,
                );
            }
            let strays = |step: &Step<N, M::State>| {
                let stray = (step.stress - now.stress - rate * (next - reached)).amax();
                M::SHARP && cuts < MAX_CUTS && stray > STRAY * scale.max(step.stress.amax())
            };
            match step.filter(|step| !strays(step)) {
                Some(step) => {
                    rate = (step.stress - now.stress) / (next - reached);
                    (scale, reached, cuts) = (
                        scale.max(step.stress.amax()),
                        next,
                        u32::saturating_sub(cuts, 1),
                    );
                    history.steps.push(step.clone());
                    history.targets.push(targets);
                    now = step;
                }
                None if cuts == MAX_CUTS => return Ok(history),
                None => cuts += 1,
            }
        }
    }
    Ok(History {
        complete: true,
        ..history
    })
}

/// What corrects the strains whose stresses are held.
#[derive(Clone, Copy, PartialEq)]
enum Stiffness {
    Tangent,
    /// The tangent for no increment. It converges slowly, but can cross a sudden drop in stress.
    Unloading,
}

/// Newton's method on the strains whose stresses are held. A cracked cell may have no stiffness
/// in some direction, so each correction is the least-squares one.
fn advance<const N: usize, M: MaterialPoint<N>>(
    material: &M,
    from: &Step<N, M::State>,
    targets: &[Target; N],
    scale: f64,
    stiffness: Stiffness,
) -> Option<Step<N, M::State>> {
    let held: Vec<(usize, f64)> = (0..N)
        .filter_map(|i| {
            if let Target::Stress(stress) = targets[i] {
                Some((i, stress))
            } else {
                None
            }
        })
        .collect();
    let mut increment = SVector::from_fn(|i, _| {
        if let Target::Strain(to) = targets[i] {
            to - from.strain[i]
        } else {
            0.0
        }
    });
    // The first guess comes from the present tangent, so that it does not damage what the answer would not.
    let start = material.update(&from.state, &SVector::zeros())?;
    let (mut stress, mut tangent) = (from.stress + start.tangent * increment, start.tangent);
    for _ in 0..if stiffness == Stiffness::Tangent {
        MAX_ITERATIONS
    } else {
        MAX_SLOW_ITERATIONS
    } {
        if !held.is_empty() {
            let matrix = DMatrix::from_fn(held.len(), held.len(), |i, j| {
                tangent[(held[i].0, held[j].0)]
            });
            let residual = DVector::from_iterator(
                held.len(),
                held.iter().map(|&(i, wanted)| wanted - stress[i]),
            );
            let least = 1e-12 * matrix.amax();
            let correction = matrix
                .try_svd(true, true, f64::EPSILON, 200)?
                .solve(&residual, least)
                .ok()?;
            held.iter()
                .zip(&correction)
                .for_each(|(&(i, _), change)| increment[i] += change);
        }
        let update = material.update(&from.state, &increment)?;
        if !update
            .stress
            .iter()
            .chain(&update.tangent)
            .all(|value| value.is_finite())
        {
            return None;
        }
        let tolerance = ACCURACY * scale.max(update.stress.amax());
        if held
            .iter()
            .all(|&(i, wanted)| (update.stress[i] - wanted).abs() <= tolerance)
        {
            return Some(Step {
                strain: from.strain + increment,
                stress: update.stress,
                state: update.state,
            });
        }
        (stress, tangent) = (update.stress, update.tangent);
        if stiffness == Stiffness::Unloading {
            tangent = material.update(&update.state, &SVector::zeros())?.tangent;
        }
    }
    None
}
