//! Keeps a fit's steps within the limits that a law sets on its parameters.
//!
//! A step s in the parameters' logarithms minimises ½ sᵀH s − gᵀs. If the law refuses its end, the limit that it
//! oversteps is linearised there as aᵀs ≤ b, and the step is found again under it: Kelley's (1960) cutting planes.
//! So a search slides along a limit, where one that only shortened its steps would stop.

use nalgebra::{DMatrix, DVector};

use crate::materials::joints::interface::Fault;

/// The change of a logarithm over which a limit's slope is measured.
const PROBE: f64 = 1e-7;
/// A step ends this far inside a limit, so that the law still takes its values after a change of units.
const MARGIN: f64 = 1e-9;
/// Most limits are straight in the logarithms and need one cut. The curved ones need a few.
const MAX_CUTS: usize = 16;
/// Two cuts whose normals have a cosine above this are of one limit.
const PARALLEL: f64 = 0.99;

/// What the law has against some values, if anything.
pub(super) type Refusal<'a> = &'a dyn Fn(&[f64]) -> Option<Fault>;

pub(super) struct Limits<'a>(pub Refusal<'a>);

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
    pub fn refusal(&self, logs: &DVector<f64>) -> Option<Fault> {
        (self.0)(logs.map(f64::exp).as_slice())
    }

    /// The best step from `logs` that the law takes. `None` if none was found.
    pub fn step(
        &self,
        logs: &DVector<f64>,
        hessian: DMatrix<f64>,
        downhill: &DVector<f64>,
    ) -> Option<Step> {
        let inverse = hessian.cholesky()?.inverse();
        let free = &inverse * downhill;
        let mut cuts: Vec<Cut> = Vec::new();

        for _ in 0..MAX_CUTS {
            let step = within(&cuts, &inverse, &free)?;
            let Some(fault) = self.refusal(&(logs + &step.change)) else {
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
    pub fn nearest(&self, logs: &DVector<f64>, wanted: &DVector<f64>) -> Option<DVector<f64>> {
        let identity = DMatrix::identity(logs.len(), logs.len());
        self.step(logs, identity, wanted).map(|step| step.change)
    }

    /// The limit that a step oversteps, as a plane.
    fn linearised(&self, fault: Fault, logs: &DVector<f64>, change: &DVector<f64>) -> Option<Cut> {
        let overstep = fault.overstep?;

        // Only a limit that is overstepped says by how much, so each slope is taken on a side where it still is.
        let slope = |which: usize, by: f64| {
            let mut moved = logs + change;
            moved[which] += by;
            let there = self
                .refusal(&moved)
                .filter(|other| other.key == fault.key && other.remedy == fault.remedy)?;
            Some((there.overstep? - overstep) / by)
        };
        let either_side = |which: usize, _| {
            slope(which, PROBE)
                .or_else(|| slope(which, -PROBE))
                .unwrap_or(0.0)
        };
        let gradient = DVector::from_fn(logs.len(), either_side);

        let normal = gradient.try_normalize(0.0)?;
        let bound = normal.dot(change) - overstep / gradient.norm() - MARGIN;
        Some(Cut {
            normal,
            bound,
            fault,
        })
    }
}

/// The best step under some cuts. They are few, so each set of them is tried as the one that binds.
fn within(cuts: &[Cut], inverse: &DMatrix<f64>, free: &DVector<f64>) -> Option<Step> {
    let with_binding = |set: usize| {
        let binding: Vec<&Cut> = (0..cuts.len())
            .filter(|at| (set >> at) & 1 == 1)
            .map(|at| &cuts[at])
            .collect();
        let mut step = Step {
            change: free.clone(),
            limit: None,
        };

        if !binding.is_empty() {
            let normals = DMatrix::from_fn(free.len(), binding.len(), |row, cut| {
                binding[cut].normal[row]
            });
            let bounds = DVector::from_fn(binding.len(), |cut, _| binding[cut].bound);
            let responses = inverse * &normals;
            let multipliers = normals
                .tr_mul(&responses)
                .cholesky()?
                .solve(&(normals.tr_mul(free) - bounds));

            // A limit can push a step back, but cannot pull it.
            if multipliers.min() < 0.0 {
                return None;
            }
            step.change -= responses * &multipliers;
            step.limit = Some(binding[multipliers.imax()].fault);
        }

        let inside = cuts
            .iter()
            .all(|cut| cut.normal.dot(&step.change) <= cut.bound + MARGIN / 2.0);
        inside.then_some(step)
    };
    (0..1 << cuts.len()).find_map(with_binding)
}
