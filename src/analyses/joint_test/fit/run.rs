//! Fits the parameters that a document names, and reports them in its units.

use super::multistart::Problem;
use super::result::{FitResult, FitStatus, FittedParameter};
use super::verdict::Fitted;
use crate::analyses::job::Job;
use crate::analyses::joint_test::plan::Plan;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::base::words::{listed, quoted};
use crate::materials::joints::choice::ChosenLaw;
use crate::materials::joints::interface::{Fault, Key, Kind, Parameters};

/// A standard error past this share of a value means that the curve says little about it.
const MAX_RELATIVE_ERROR: f64 = 0.5;
/// With fewer, too little is left over to estimate the scatter from.
const MIN_READINGS_PER_PARAMETER: usize = 2;

pub(crate) struct FittedLaw {
    /// With the best values found.
    pub law: ChosenLaw,
    pub fit: FitResult,
}

/// The parameters to fit.
#[derive(Default)]
struct Unknowns {
    keys: Vec<Key>,
    /// The law's own value of each.
    start: Vec<f64>,
}

/// `names` are the keys to fit.
pub(in crate::analyses::joint_test) fn fit_law(
    job: &mut Job,
    law: &ChosenLaw,
    names: &[String],
    plan: &Plan,
    monitor: Monitor,
) -> Result<FittedLaw> {
    let unknowns = Unknowns::new(law, names)?;
    let found = search(law, &unknowns, plan, monitor)?;

    let title = law.kind.title;
    if let Some(advice) = advice(found.status, found.limit) {
        job.warn(format!("The values of {title} are not a fit. {advice}"));
    }
    let fit = FitResult {
        converged: found.is_fit(),
        status: found.status,
        limit: found.limit.map(|fault| fault.key.name().to_owned()),
        parameters: report_parameters(job, title, &unknowns.keys, &found),
    };

    let law = law.with_parameters(unknowns.substituted(law.parameters, &found.values))?;
    Ok(FittedLaw { law, fit })
}

impl Unknowns {
    fn new(law: &ChosenLaw, names: &[String]) -> Result<Self> {
        let mut unknowns = Self::default();
        for (index, name) in names.iter().enumerate() {
            let refuse =
                |message: String| Err(Error::input(format!("analysis.fit[{index}]"), message));
            let Some(&key) = law.kind.keys.iter().find(|key| key.name() == name) else {
                return refuse(no_such_key(law.kind, name));
            };
            if unknowns.keys.contains(&key) {
                return refuse(format!("`{name}` is listed twice; remove one"));
            }

            // The search is in logarithms, so it cannot start from 0.
            let Some(value) = law.parameters.get(key).filter(|&value| value > 0.0) else {
                let law = quoted(law.kind.name);
                return refuse(format!(
                    "give the law {law} a `{name}` above 0, to start from"
                ));
            };
            unknowns.keys.push(key);
            unknowns.start.push(value);
        }
        Ok(unknowns)
    }

    /// The parameters with these values for the unknowns.
    fn substituted(&self, mut parameters: Parameters, values: &[f64]) -> Parameters {
        for (&key, &value) in self.keys.iter().zip(values) {
            parameters.set(key, value);
        }
        parameters
    }
}

fn no_such_key(kind: &Kind, name: &str) -> String {
    let known: Vec<_> = kind.keys.iter().map(|key| key.name().to_owned()).collect();
    format!(
        "the law {} has no {}; use {}",
        quoted(kind.name),
        quoted(name),
        listed(&known, "or")
    )
}

fn search(law: &ChosenLaw, unknowns: &Unknowns, plan: &Plan, monitor: Monitor) -> Result<Fitted> {
    if plan.measured.len() < MIN_READINGS_PER_PARAMETER * unknowns.keys.len() {
        let message = "a fit needs two `measured` points for each parameter; add a curve";
        return Err(Error::input("analysis.fit", message));
    }

    let build = |values: &[f64]| (law.kind.build)(&unknowns.substituted(law.parameters, values));
    let tractions: Vec<f64> = plan
        .measured
        .iter()
        .map(|reading| reading.traction)
        .collect();
    let problem = Problem {
        start: &unknowns.start,
        measured: &tractions,
        refusal: &|values| build(values).err(),
        residuals: &|values| plan.rig.residuals(&*build(values).ok()?, &plan.measured),
    };

    problem.solve(monitor.named("Fitting"))?.ok_or_else(|| {
        let title = law.kind.title;
        Error::solver(format!(
            "{title} cannot follow the measured curve from its present values"
        ))
    })
}

/// The values in the document's units, with a warning for each that the curve does not determine.
fn report_parameters(
    job: &mut Job,
    title: &str,
    keys: &[Key],
    found: &Fitted,
) -> Vec<FittedParameter> {
    let mut parameters = Vec::new();
    for (index, key) in keys.iter().enumerate() {
        let name = key.name();
        let value = found.values[index] / job.description.units.in_millimetres(key.quantity());

        let relative_error = found.standard_errors.get(index).copied();
        if relative_error.is_some_and(|error| error >= MAX_RELATIVE_ERROR) {
            job.warn(format!(
                "The curve does not determine `{name}` in {title}; do not rely on it."
            ));
        }
        let standard_error = relative_error
            .filter(|&error| error < MAX_RELATIVE_ERROR)
            .map(|error| error * value);
        parameters.push(FittedParameter {
            key: name.to_owned(),
            value,
            standard_error,
        });
    }
    parameters
}

/// What to do about a search that did not end in a fit.
fn advice(status: FitStatus, limit: Option<Fault>) -> Option<String> {
    if let Some(Fault { key, remedy, .. }) = limit {
        let key = key.name();
        return Some(format!(
            "They are held at the limit on `{key}` ({remedy}). Change or fit what sets that \
             limit."
        ));
    }
    let advice = match status {
        FitStatus::Converged => return None,
        FitStatus::Poor => {
            "Check the test, its pressure and the units; or fit more keys, or another law."
        }
        FitStatus::AtLimit | FitStatus::Stalled | FitStatus::IterationLimit => {
            "Start nearer, or fit fewer keys."
        }
    };
    Some(advice.to_owned())
}
