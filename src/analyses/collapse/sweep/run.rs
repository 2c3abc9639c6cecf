//! The collapse multiplier over a range of one parameter.

use schemars::JsonSchema;
use serde::Serialize;
use serde_json::Value;

use super::options::SweepOptions;
use crate::analyses::collapse::both_ways::Solved;
use crate::analyses::collapse::limit::run::{Depth, require_live_load};
use crate::analyses::collapse::options::{Flow, LimitOptions};
use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::study::trial::{SweepPoint, Trial};
use crate::analyses::job::Job;
use crate::base::certificate::Certificate;
use crate::base::error::{Error, Result};
use crate::base::pool::parallel_map;
use crate::base::progress::Monitor;
use crate::base::words::{counted, quoted};
use crate::schema::quantities;
use crate::structure::Description;
use crate::structure::keys::template::Template;

const POINTS: u32 = 21;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct SweepResult {
    pub parameter: String,
    pub flow: Flow,
    pub points: Vec<SweepPoint>,
    /// The worst residuals of any point.
    pub certificate: Certificate,
    #[serde(skip)]
    pub both_ways: bool,
    /// The parameter's kind of quantity, such as `length`.
    #[serde(skip)]
    pub quantity: Option<String>,
    /// The point with the least multiplier, to draw.
    #[serde(skip)]
    pub weakest: Option<(f64, State)>,
}

pub(crate) fn solve(
    job: &mut Job,
    variation: Value,
    options: &LimitOptions,
    monitor: Monitor,
) -> Result<Solved> {
    let description = Description::from_value(variation)?;
    let model = job.model(&description)?;
    require_live_load(&description, &model)?;
    options.collapse(model, Depth::Study, monitor, &|_, _| {})
}

fn set(description: &mut Value, path: &[&str], value: f64) -> Option<()> {
    let mut slot = description;
    for key in path {
        if slot.is_null() {
            *slot = Value::Object(Default::default());
        }
        slot = match slot {
            Value::Array(items) => items.get_mut(key.parse::<usize>().ok()?)?,
            other => other.as_object_mut()?.entry(*key).or_insert(Value::Null),
        };
    }
    *slot = value.into();
    Some(())
}

pub(crate) fn run(job: &mut Job, options: &SweepOptions) -> Result<SweepResult> {
    let (usual, path) = (
        job.description.usual_parameter(),
        job.description.swept_path(options),
    );
    let parameter = options.parameter.as_deref().unwrap_or(usual);
    let original = serde_json::to_value(job.description).unwrap_or_default();
    let unknown = || {
        let message = format!(
            "{} is not one of the template's numbers; use a key such as \"{usual}\" or \"joints.friction\"",
            quoted(parameter)
        );
        Error::input("analysis.parameter", message)
    };
    let declared =
        quantities::number_at(Description::declared(), &original, &path).ok_or_else(unknown)?;
    let current = original
        .pointer(&format!("/{}", path.join("/")))
        .and_then(Value::as_f64)
        .filter(|&value| value != 0.0);
    let end = |given: Option<f64>, share: f64, key: &str| {
        let missing = || {
            Error::input(
                format!("analysis.{key}"),
                "the document has no value to base the range on; give `from` and `to`",
            )
        };
        given
            .or(current.map(|value| share * value))
            .ok_or_else(missing)
    };
    let (from, to, count) = (
        end(options.from, 0.5, "from")?,
        end(options.to, 1.5, "to")?,
        options.points.unwrap_or(POINTS),
    );
    let values =
        (0..count).map(|point| from + (to - from) * f64::from(point) / f64::from(count - 1));
    let mut values: Vec<f64> = values
        .map(|value| {
            if declared.is_whole() {
                value.round()
            } else {
                value
            }
        })
        .collect();
    values.dedup();

    let (description, flow, monitor) = (
        job.description,
        options.limit.flow,
        job.monitor.named("Sweeping"),
    );
    let at = |job: &mut Job, value: f64, monitor: Monitor| {
        let mut variation = original.clone();
        set(&mut variation, &path, value).ok_or_else(unknown)?;
        solve(job, variation, &options.limit, monitor)
    };
    let share = values.len() as f64 / (values.len() + 1) as f64;
    let trials = parallel_map(values.len(), monitor.part(0.0, share), |index, monitor| {
        let value = values[index];
        match Trial::new(description, (value, flow), monitor, |job| {
            Ok(at(job, value, monitor)?.search)
        }) {
            Err(error) if error != Error::Cancelled => Ok(Trial::failed(value, &error)),
            other => other,
        }
    })?;
    let (points, certificate) = Trial::gather(trials, job);
    let strength = |point: &&SweepPoint| point.multiplier.unwrap_or(f64::INFINITY);
    let weakest = points
        .iter()
        .filter(|point| point.error.is_none())
        .min_by(|a, b| strength(a).total_cmp(&strength(b)));
    // Only a point's numbers were kept, so the one to draw is solved again. If all failed, that gives the first's error.
    let value = weakest.map_or(values[0], |point| point.value);
    let solved = at(job, value, monitor.part(share, 1.0))?;
    options.limit.look_back(job, &solved)?;
    let errors: Vec<_> = points
        .iter()
        .filter_map(|point| point.error.as_ref())
        .collect();
    if let Some(first) = errors.first() {
        job.warn(format!(
            "There is no verdict for {}. The first: {first}.",
            counted(errors.len(), "value")
        ));
    }
    let state = options.limit.conclude(job, solved)?.state;
    Ok(SweepResult {
        parameter: parameter.to_owned(),
        flow,
        points,
        certificate: certificate.and(state.certificate),
        both_ways: options.limit.both_ways,
        quantity: declared.quantity.map(str::to_owned),
        weakest: Some((value, state)),
    })
}

impl Description {
    /// What a sweep varies unless it is told.
    pub fn usual_parameter(&self) -> &'static str {
        if matches!(self.template, Some(Template::Arch(_) | Template::Bridge(_))) {
            "thickness"
        } else {
            "height"
        }
    }

    /// The keys that lead to the number which a sweep varies.
    pub fn swept_path<'a>(&self, options: &'a SweepOptions) -> Vec<&'a str> {
        let mut path: Vec<&str> = options
            .parameter
            .as_deref()
            .unwrap_or(self.usual_parameter())
            .split('.')
            .collect();
        if !["joints", "ties", "strips", "loads", "template"].contains(&path[0]) {
            path.insert(0, "template");
        }
        path
    }
}
