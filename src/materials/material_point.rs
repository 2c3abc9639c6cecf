//! What a nonlinear cell offers to a finite-element program, and how one point of it is loaded.
//!
//! A path gives each component either a strain or a stress. The strains of the components whose
//! stresses are held are the unknowns of a small nonlinear problem, σ(ε) − σ_held = 0, which the
//! driver of `numerics::nonlinear` follows. Its multiplier counts the steps along the present leg.

use std::ops::ControlFlow;

use nalgebra::{DMatrix, SMatrix, SVector};

use crate::base::error::Error;
use crate::base::progress::Monitor;
use crate::numerics::nonlinear::{
    self, Control, Drag, Driver, Failure, Fallback, Imbalance, Iteration, LineSearch, Matrix,
    Observer, PathPoint, Problem, Settings, StepKind, Steps, Stiffness, Stop, least_squares,
};
use crate::numerics::vector::largest;

const SETTINGS: Settings = Settings {
    // The error allowed in a held stress, as a share of the largest stress so far.
    tolerance: 1e-7,
    iteration: Iteration {
        stiffness: Stiffness::Tangent,
        line_search: LineSearch::None,
        // With the prediction, 40 updates of the material.
        max_iterations: 39,
    },
    // A step may be halved eight times, and each success undoes one halving.
    steps: Steps {
        shortest: 1.0 / 256.0,
        growth: 2.0,
        ..Steps::even(1.0)
    },
    // The unloading stiffness can cross a sudden drop in stress. It converges slowly, so a path may
    // resort to it only so often.
    fallback: Fallback::Retry {
        iteration: Iteration {
            stiffness: Stiffness::Secant,
            line_search: LineSearch::None,
            max_iterations: 599,
        },
        max_uses: 40,
    },
};

/// A sharp material's step is cut if its stress leaves the line of the last step by more than this
/// share of the largest stress so far, which bounds the error in a peak.
const MAX_DEVIATION: f64 = 2e-3;

/// A material of `N` components: xx, yy, xy in the plane, or xx, yy, zz, xy, yz, xz. Shear strains
/// are engineering strains, and tension is positive.
pub(crate) trait MaterialPoint<const N: usize> {
    /// Everything that the material remembers, its total strain included.
    type State: Clone;

    /// Whether its curve has peaks that even steps would miss, so that the driver adds steps there.
    const SHARP: bool = false;

    /// The state before any load.
    fn virgin(&self) -> Self::State;

    /// `None` if the material's own iteration did not converge, so that the caller can cut the
    /// step.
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
) -> Result<History<N, M::State>, Error> {
    let mut point = LoadedPoint::unloaded(material, steps);
    let mut recorder = Recorder::starting_at(&point.committed);
    let mut driver = Driver::new(SETTINGS, Control::Load, PathPoint::at_rest(0));

    for (number, targets) in legs.iter().enumerate() {
        point.leg = Leg::new(&point.committed, *targets, steps);

        // The stress rate of the leg before says nothing of this one.
        recorder.stress_rate = SVector::zeros();
        driver.begin_leg();

        // However the steps are cut, the curve has a point at the end of each whole one.
        for step in 0..steps {
            let monitor = monitor.step(number, legs.len()).step(step, steps);
            let stop = driver.follow(&mut point, &mut recorder, (step + 1) as f64, monitor)?;
            if stop != Stop::Finished {
                return Ok(recorder.history);
            }
        }
    }
    recorder.history.complete = true;
    Ok(recorder.history)
}

/// A straight part of the path.
struct Leg<const N: usize> {
    start_strain: SVector<f64, N>,
    start_stress: SVector<f64, N>,
    end: [Target; N],
    steps: f64,
    /// The components that are under stress control.
    held: Vec<usize>,
}

impl<const N: usize> Leg<N> {
    fn new<State>(start: &Step<N, State>, end: [Target; N], steps: usize) -> Self {
        let is_held = |component: &usize| matches!(end[*component], Target::Stress(_));
        Self {
            start_strain: start.strain,
            start_stress: start.stress,
            end,
            steps: steps as f64,
            held: (0..N).filter(is_held).collect(),
        }
    }

    /// What is asked of each component `position` steps along the leg, which need not be whole.
    fn targets(&self, position: f64) -> [Target; N] {
        let between = |from: f64, to: f64| from + (to - from) * position / self.steps;
        std::array::from_fn(|component| match self.end[component] {
            Target::Strain(to) => Target::Strain(between(self.start_strain[component], to)),
            Target::Stress(to) => Target::Stress(between(self.start_stress[component], to)),
        })
    }

    /// Sets `residual` to the excess of each held stress over its target.
    fn stress_residual(
        &self,
        targets: &[Target; N],
        stress: &SVector<f64, N>,
        residual: &mut [f64],
    ) {
        for (excess, &component) in residual.iter_mut().zip(&self.held) {
            if let Target::Stress(wanted) = targets[component] {
                *excess = stress[component] - wanted;
            }
        }
    }

    /// The rows and columns of the held components. A cracked cell may leave this singular.
    fn held_stiffness(&self, tangent: &SMatrix<f64, N, N>) -> DMatrix<f64> {
        let size = self.held.len();
        DMatrix::from_fn(size, size, |row, column| {
            tangent[(self.held[row], self.held[column])]
        })
    }
}

/// A material on a leg. The unknowns are the held components' increments of strain in this step.
struct LoadedPoint<'a, const N: usize, M: MaterialPoint<N>> {
    material: &'a M,
    leg: Leg<N>,
    committed: Step<N, M::State>,
    trial: Step<N, M::State>,
    trial_tangent: SMatrix<f64, N, N>,
    /// The largest size of any component of stress, at any committed step.
    largest_stress: f64,
}

impl<'a, const N: usize, M: MaterialPoint<N>> LoadedPoint<'a, N, M> {
    fn unloaded(material: &'a M, steps: usize) -> Self {
        let start = Step {
            strain: SVector::zeros(),
            stress: SVector::zeros(),
            state: material.virgin(),
        };
        Self {
            material,
            leg: Leg::new(&start, [Target::Strain(0.0); N], steps),
            committed: start.clone(),
            trial: start,
            trial_tangent: SMatrix::zeros(),
            largest_stress: 0.0,
        }
    }

    /// The increment that meets the targets of strain, and leaves the other components alone.
    fn imposed_increment(&self, targets: &[Target; N]) -> SVector<f64, N> {
        SVector::from_fn(|component, _| match targets[component] {
            Target::Strain(to) => to - self.committed.strain[component],
            Target::Stress(_) => 0.0,
        })
    }

    /// The stiffness along which a state would unload. It is found as the tangent for a zero
    /// increment of strain.
    fn unloading_stiffness(&self, state: &M::State) -> Result<SMatrix<f64, N, N>, Failure> {
        let update = self.material.update(state, &SVector::zeros());
        Ok(update.ok_or(Failure::Material)?.tangent)
    }

    /// What the stresses of the last trial are judged against.
    fn reference_stress(&self) -> f64 {
        self.largest_stress.max(self.trial.stress.amax())
    }
}

impl<const N: usize, M: MaterialPoint<N>> Problem for LoadedPoint<'_, N, M> {
    /// A point is never relaxed, so it meets no drag.
    fn residual(
        &mut self,
        at: &PathPoint,
        _: Option<Drag>,
        residual: &mut [f64],
    ) -> Result<(), Failure> {
        let targets = self.leg.targets(at.multiplier);
        let mut increment = self.imposed_increment(&targets);
        for (&component, change) in self.leg.held.iter().zip(&at.unknowns) {
            increment[component] += change;
        }

        let update = self.material.update(&self.committed.state, &increment);
        let Update {
            stress,
            tangent,
            state,
        } = update.ok_or(Failure::Material)?;
        if !stress.iter().chain(&tangent).all(|value| value.is_finite()) {
            return Err(Failure::NotFinite);
        }

        self.leg.stress_residual(&targets, &stress, residual);
        self.trial = Step {
            strain: self.committed.strain + increment,
            stress,
            state,
        };
        self.trial_tangent = tangent;
        Ok(())
    }

    fn imbalance(&self, residual: &[f64]) -> Imbalance {
        Imbalance {
            force: largest(residual),
            reference: self.reference_stress(),
        }
    }

    fn tangent(&mut self, stiffness: Stiffness) -> Result<Matrix<'_>, Failure> {
        let whole = match stiffness {
            Stiffness::Tangent => self.trial_tangent,
            Stiffness::Secant => self.unloading_stiffness(&self.trial.state)?,
        };
        Ok(Matrix::Dense(self.leg.held_stiffness(&whole)))
    }

    fn commit(&mut self, _: &PathPoint) {
        self.largest_stress = self.reference_stress();
        // The next trial overwrites what is swapped out, so the state need not be copied.
        std::mem::swap(&mut self.committed, &mut self.trial);
    }

    /// Guesses the unknown strains as those that would meet the targets on the unloading stiffness.
    /// A cruder guess could damage the material where the converged step would not.
    fn predict(&self, _: &PathPoint, multiplier: f64) -> Result<Vec<f64>, Failure> {
        let targets = self.leg.targets(multiplier);
        let stiffness = self.unloading_stiffness(&self.committed.state)?;
        let stress = self.committed.stress + stiffness * self.imposed_increment(&targets);

        let mut residual = vec![0.0; self.leg.held.len()];
        self.leg.stress_residual(&targets, &stress, &mut residual);
        least_squares(self.leg.held_stiffness(&stiffness), &residual)
    }
}

/// Keeps the history, and has steps cut where a sharp material's curve bends.
struct Recorder<const N: usize, State> {
    history: History<N, State>,
    last_stress: SVector<f64, N>,
    /// The change of stress per whole step, over the last step of this leg.
    stress_rate: SVector<f64, N>,
}

impl<const N: usize, State: Clone> Recorder<N, State> {
    fn starting_at(unloaded: &Step<N, State>) -> Self {
        Self {
            history: History {
                steps: vec![unloaded.clone()],
                targets: vec![[Target::Strain(0.0); N]],
                complete: false,
            },
            last_stress: unloaded.stress,
            stress_rate: SVector::zeros(),
        }
    }
}

impl<const N: usize, M: MaterialPoint<N>> Observer<LoadedPoint<'_, N, M>>
    for Recorder<N, M::State>
{
    /// Refuses a step of a sharp material whose stress is too far from the last step's straight
    /// line, continued.
    fn admits(&self, point: &LoadedPoint<N, M>, step: &nonlinear::Step) -> bool {
        if !M::SHARP || step.kind != StepKind::Regular {
            return true;
        }
        let length = step.to.multiplier - step.from.multiplier;
        let deviation = point.trial.stress - self.last_stress - self.stress_rate * length;
        deviation.amax() <= MAX_DEVIATION * point.reference_stress()
    }

    fn record(&mut self, point: &mut LoadedPoint<N, M>, step: &nonlinear::Step) -> ControlFlow<()> {
        let length = step.to.multiplier - step.from.multiplier;
        self.stress_rate = (point.committed.stress - self.last_stress) / length;
        self.last_stress = point.committed.stress;

        self.history.steps.push(point.committed.clone());
        self.history.targets.push(point.leg.targets(step.position));
        ControlFlow::Continue(())
    }
}
