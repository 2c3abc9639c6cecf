//! Sets a law beside a measured curve, and fits some of its parameters to it.

use schemars::JsonSchema;
use serde::Serialize;

use super::starts::{FitStatus, Fitting};
use crate::analyses::job::Job;
use crate::analyses::joint_test::options::Reading;
use crate::analyses::joint_test::rig::Rig;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::base::words::{listed, quoted};
use crate::materials::joints::choice::ChosenLaw;
use crate::materials::joints::interface::{Fault, Key, PointLaw};

/// A standard error past this share of a value means that the curve says little about it.
const VAGUE: f64 = 0.5;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct FitResult {
    /// Whether `status` is `converged`. If not, the values are only the best that were found.
    pub converged: bool,
    pub status: FitStatus,
    /// The key whose limit holds the values back, if the status is `at-limit`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<String>,
    pub parameters: Vec<FittedParameter>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct FittedParameter {
    pub key: String,
    pub value: f64,
    /// From the scatter about the fit. Null if the curve does not determine the parameter, or no minimum was found.
    pub standard_error: Option<f64>,
}

/// The measured less the law's traction at each reading. `None` if the law cannot reach them all.
pub(crate) fn misses(law: &dyn PointLaw, rig: &Rig, measured: &[Reading]) -> Option<Vec<f64>> {
    let tractions = rig
        .through(measured.iter().map(|at| at.displacement))
        .readings(law)?;
    Some(
        measured
            .iter()
            .zip(tractions)
            .map(|(at, own)| at.traction - own)
            .collect(),
    )
}

/// Each key to fit, with its value at the start.
fn starts(law: &ChosenLaw, names: &[String]) -> Result<Vec<(Key, f64)>> {
    let start = |(index, name): (usize, &String)| {
        let fault = |message: String| Error::input(format!("analysis.fit[{index}]"), message);
        let Some(&key) = law.kind.keys.iter().find(|key| key.name() == name) else {
            let known: Vec<_> = law
                .kind
                .keys
                .iter()
                .map(|key| key.name().to_owned())
                .collect();
            let (own, name, known) = (quoted(law.kind.name), quoted(name), listed(&known, "or"));
            return Err(fault(format!("the law {own} has no {name}; use {known}")));
        };
        match law.parameters.get(key).filter(|value| *value > 0.0) {
            _ if names[..index].contains(name) => {
                Err(fault(format!("`{name}` is listed twice; remove one")))
            }
            Some(value) => Ok((key, value)),
            None => Err(fault(format!(
                "give the law {} a `{name}` above 0, to start from",
                quoted(law.kind.name)
            ))),
        }
    };
    names.iter().enumerate().map(start).collect()
}

/// The law with its fitted values.
pub(crate) fn fitted(
    job: &mut Job,
    law: &ChosenLaw,
    names: &[String],
    (rig, measured): (&Rig, &[Reading]),
    monitor: Monitor,
) -> Result<(ChosenLaw, FitResult)> {
    let (keys, start): (Vec<Key>, Vec<f64>) = starts(law, names)?.into_iter().unzip();
    if measured.len() < 2 * keys.len() {
        return Err(Error::input(
            "analysis.fit",
            "a fit needs two `measured` points for each parameter; add a curve",
        ));
    }

    let parameters_of = |values: &[f64]| {
        keys.iter()
            .zip(values)
            .fold(law.parameters, |all, (&key, &to)| all.with(key, to))
    };
    let build = |values: &[f64]| (law.kind.build)(&parameters_of(values));
    let tractions: Vec<f64> = measured.iter().map(|at| at.traction).collect();
    let fitting = Fitting {
        start: &start,
        measured: &tractions,
        refusal: &|values| build(values).err(),
        residuals: &|values| misses(&*build(values).ok()?, rig, measured),
    };
    let title = law.kind.title;
    let lost = || {
        Error::solver(format!(
            "{title} cannot follow the measured curve from its present values"
        ))
    };
    let found = fitting.run(monitor.named("Fitting"))?.ok_or_else(lost)?;
    if let Some(advice) = advice(found.status, found.limit) {
        job.warn(format!("The values of {title} are not a fit. {advice}"));
    }

    let mut parameters = Vec::new();
    for (index, (key, value)) in keys.iter().zip(&found.values).enumerate() {
        let value = value / job.description.units.in_millimetres(key.quantity());
        let error = found.standard_errors.get(index);
        if error.is_some_and(|error| *error >= VAGUE) {
            job.warn(format!(
                "The curve does not determine `{}` in {title}; do not rely on it.",
                key.name()
            ));
        }
        let standard_error = error
            .filter(|error| **error < VAGUE)
            .map(|error| error * value);
        parameters.push(FittedParameter {
            key: key.name().to_owned(),
            value,
            standard_error,
        });
    }

    let limit = found.limit.map(|fault| fault.key.name().to_owned());
    let result = FitResult {
        converged: found.is_fit(),
        status: found.status,
        limit,
        parameters,
    };
    Ok((law.with(parameters_of(&found.values))?, result))
}

/// What to do about a search that did not end in a fit.
fn advice(status: FitStatus, limit: Option<Fault>) -> Option<String> {
    if let Some(Fault { key, remedy, .. }) = limit {
        let key = key.name();
        return Some(format!(
            "They are held at the limit on `{key}` ({remedy}). Change or fit what sets that limit."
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
