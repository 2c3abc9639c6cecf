//! Keeps a fit's steps within the limits that a law sets on its parameters.
//!
//! A step s in the parameters' logarithms minimises ½ sᵀH s − gᵀs. If the law refuses its end, the
//! limit that it oversteps is linearised there as aᵀs ≤ b, and the step is found again under it:
//! Kelley's (1960) cutting planes. So a search slides along a limit, where one that only shortened
//! its steps would stop.
//!
//! H is the `hessian`, and g is `downhill`, the negative of the gradient.

use nalgebra::{DMatrix, DVector};

use crate::materials::joints::interface::Fault;

/// The change of a logarithm over which a limit's slope is measured.
const PROBE: f64 = 1e-7;
/// A step ends this far inside a limit, so that the law still takes its values after a change of
/// units.
const MARGIN: f64 = 1e-9;
/// Most limits are straight in the logarithms and need one cut. The curved ones need a few.
const MAX_CUTS: usize = 16;
/// Two cuts whose normals have a cosine above this are of one limit.
const PARALLEL: f64 = 0.99;

/// What the law has against some values, if anything.
pub(super) type Refusal<'a> = &'a dyn Fn(&[f64]) -> Option<Fault>;

pub(super) struct Limits<'a> {
    pub refusal: Refusal<'a>,
}

pub(super) struct Step {
    pub change: DVector<f64>,
    /// The limit that held it back, if any did.
    pub limit: Option<Fault>,
}

/// aᵀs ≤ b, with a of unit length.
struct Cut {
    normal: DVector<f64>,
    bound: f64,
    fault: Fault,
}

impl Limits<'_> {
    pub const NONE: Self = Self { refusal: &|_| None };

    fn fault_at(&self, logs: &DVector<f64>) -> Option<Fault> {
        (self.refusal)(logs.map(f64::exp).as_slice())
    }

    /// The best step from `logs` that the law takes. `None` if none was found.
    pub fn best_step(
        &self,
        logs: &DVector<f64>,
        hessian: DMatrix<f64>,
        downhill: &DVector<f64>,
    ) -> Option<Step> {
        let inverse = hessian.cholesky()?.inverse();
        let free_step = &inverse * downhill;
        let mut cuts: Vec<Cut> = Vec::new();

        for _ in 0..MAX_CUTS {
            let step = step_within(&cuts, &inverse, &free_step)?;
            let Some(fault) = self.fault_at(&(logs + &step.change)) else {
                return Some(step);
            };

            // A newer cut of one limit is nearer to the answer, so it takes the older one's place.
            let cut = self.linearised(fault, logs, &step.change)?;
            cuts.retain(|old| old.normal.dot(&cut.normal) < PARALLEL);
            cuts.push(cut);
        }
        None
    }

    /// The nearest step to `wanted` that the law takes.
    pub fn nearest_step(&self, logs: &DVector<f64>, wanted: &DVector<f64>) -> Option<DVector<f64>> {
        let identity = DMatrix::identity(logs.len(), logs.len());
        self.best_step(logs, identity, wanted)
            .map(|step| step.change)
    }

    /// The limit that the step `change` oversteps, as a plane. `None` if the fault does not say by
    /// how much, or if no parameter changes that.
    fn linearised(&self, fault: Fault, logs: &DVector<f64>, change: &DVector<f64>) -> Option<Cut> {
        let overstep = fault.overstep?;

        // Only a limit that is overstepped says by how much, so each slope is taken on a side where
        // it still is.
        let slope = |parameter: usize, by: f64| {
            let mut moved = logs + change;
            moved[parameter] += by;
            let there = self
                .fault_at(&moved)
                .filter(|other| other.key == fault.key && other.remedy == fault.remedy)?;
            Some((there.overstep? - overstep) / by)
        };
        let either_side = |parameter: usize, _| {
            slope(parameter, PROBE)
                .or_else(|| slope(parameter, -PROBE))
                .unwrap_or(0.0)
        };
        let gradient = DVector::from_fn(logs.len(), either_side);

        // With the overstep o and its gradient ∇o at the step's end s₁, the limit is
        // o + ∇oᵀ(s − s₁) ≤ 0. Dividing by |∇o| gives aᵀs ≤ b.
        let normal = gradient.try_normalize(0.0)?;
        let bound = normal.dot(change) - overstep / gradient.norm() - MARGIN;
        Some(Cut {
            normal,
            bound,
            fault,
        })
    }
}

/// The best step under some cuts, where `inverse` is H⁻¹. They are few, so each subset of them is
/// tried as the one that binds.
fn step_within(cuts: &[Cut], inverse: &DMatrix<f64>, free_step: &DVector<f64>) -> Option<Step> {
    // Each bit of `subset` says whether one cut binds. The problem is convex, so the first step
    // with no negative multiplier that all the cuts allow is the best.
    for subset in 0..1usize << cuts.len() {
        let members = (0..cuts.len()).filter(|cut| (subset >> cut) & 1 == 1);
        let binding: Vec<&Cut> = members.map(|cut| &cuts[cut]).collect();

        if let Some(step) = step_along(&binding, inverse, free_step)
            && cuts.iter().all(|cut| cut.allows(&step))
        {
            return Some(step);
        }
    }
    None
}

/// The best step that ends on all the `binding` cuts, Aᵀs = b. With s₀ the free step, it is
/// s₀ − H⁻¹A λ, where AᵀH⁻¹A λ = Aᵀs₀ − b.
fn step_along(binding: &[&Cut], inverse: &DMatrix<f64>, free_step: &DVector<f64>) -> Option<Step> {
    if binding.is_empty() {
        return Some(Step {
            change: free_step.clone(),
            limit: None,
        });
    }

    let normals = DMatrix::from_fn(free_step.len(), binding.len(), |row, cut| {
        binding[cut].normal[row]
    });
    let bounds = DVector::from_fn(binding.len(), |cut, _| binding[cut].bound);
    let responses = inverse * &normals;
    let oversteps = normals.tr_mul(free_step) - bounds;
    let multipliers = normals.tr_mul(&responses).cholesky()?.solve(&oversteps);

    // A limit can push a step back, but cannot pull it. A negative multiplier λ means that this cut
    // does not bind.
    if multipliers.min() < 0.0 {
        return None;
    }
    Some(Step {
        change: free_step - responses * &multipliers,
        limit: Some(binding[multipliers.imax()].fault),
    })
}

impl Cut {
    /// Half of the margin is given up to round-off.
    fn allows(&self, step: &Step) -> bool {
        self.normal.dot(&step.change) <= self.bound + MARGIN / 2.0
    }
}
