//! The collapse multiplier over a range of one parameter.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::both_ways::Solved;
use super::job::Job;
use super::limit::{Depth, Status, require_live_load};
use super::state::State;
use crate::base::certificate::Certificate;
use crate::base::error::{Error, Result};
use crate::base::pool::spread;
use crate::base::progress::Monitor;
use crate::base::words::{counted, figure, quoted};
use crate::blocks::limit::Search;
use crate::document::Document;
use crate::document::analysis::{Flow, LimitOptions, SweepOptions};
use crate::schema::quantities;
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

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
pub(crate) struct SweepPoint {
    pub value: f64,
    /// Absent if there is an `error`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub status: Option<Status>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multiplier: Option<f64>,
    /// Present under non-associative flow.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub associative_multiplier: Option<f64>,
    /// Why this value gave no verdict.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
}

/// What a study keeps of each of its solves.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Trial {
    pub point: SweepPoint,
    pub certificate: Certificate,
    pub warnings: Vec<String>,
}

impl Trial {
    /// Solves with a job of its own, which keeps its warnings.
    pub fn new<const D: usize>(
        document: &Document,
        (value, flow): (f64, Flow),
        monitor: Monitor,
        solve: impl FnOnce(&mut Job) -> Result<Search<D>>,
    ) -> Result<Self> {
        let mut job = Job { document, monitor, warnings: Vec::new() };
        let search = solve(&mut job)?;
        Ok(Self {
            point: SweepPoint::new(value, &search, flow),
            certificate: search.limit.certificate,
            warnings: job.warnings,
        })
    }

    /// The same, but a solve that reaches no verdict leaves a gap in the study and does not end it.
    pub fn attempt<const D: usize>(
        document: &Document,
        (value, flow): (f64, Flow),
        monitor: Monitor,
        solve: impl FnOnce(&mut Job) -> Result<Search<D>>,
    ) -> Result<Self> {
        match Self::new(document, (value, flow), monitor, solve) {
            Err(error @ Error::Solver(_)) => Ok(Self::failed(value, &error)),
            other => other,
        }
    }

    /// One that gave no verdict.
    pub fn failed(value: f64, error: &Error) -> Self {
        let point = SweepPoint { value, error: Some(error.to_string()), ..SweepPoint::default() };
        Self { point, ..Self::default() }
    }

    /// The points of some trials and their worst residuals, with their warnings given to the job.
    pub fn gather(trials: Vec<Self>, job: &mut Job) -> (Vec<SweepPoint>, Certificate) {
        trials.iter().flat_map(|trial| &trial.warnings).for_each(|warning| job.warn(warning));
        let certificate = trials.iter().fold(Certificate::default(), |worst, trial| worst.and(trial.certificate));
        (trials.into_iter().map(|trial| trial.point).collect(), certificate)
    }
}

impl SweepPoint {
    pub(super) fn new<const D: usize>(value: f64, search: &Search<D>, flow: Flow) -> Self {
        let associative_multiplier = search.associative.filter(|_| flow == Flow::NonAssociative);
        let verdict = &search.limit.verdict;
        Self {
            value,
            status: Some(Status::of(verdict)),
            multiplier: verdict.multiplier(),
            associative_multiplier,
            error: None,
        }
    }
}

/// Warns of the points with no verdict, each of which is a `noun`. Says whether there were any.
pub(super) fn warn_of_gaps(job: &mut Job, points: &[SweepPoint], noun: &str) -> bool {
    let gaps: Vec<_> = points.iter().filter_map(|point| Some((point.value, point.error.as_ref()?))).collect();
    let Some((value, why)) = gaps.first() else { return false };
    job.warn(format!(
        "There is no verdict for {}, where it may be weaker. The first is at {}: {why}.",
        counted(gaps.len(), noun),
        figure(*value, 4)
    ));
    true
}

fn solve(job: &mut Job, variation: Value, options: &LimitOptions, monitor: Monitor) -> Result<Solved> {
    let document = Document::from_value(variation)?;
    let model = job.model(&document)?;
    require_live_load(&document, &model)?;
    options.collapse(model, Depth::Study, monitor, &|_, _| {})
}

fn set(document: &mut Value, path: &[&str], value: f64) -> Option<()> {
    let mut slot = document;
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

pub(super) fn run(job: &mut Job, options: &SweepOptions) -> Result<SweepResult> {
    let (usual, path) = (job.document.usual_parameter(), job.document.swept_path(options));
    let parameter = options.parameter.as_deref().unwrap_or(usual);
    let original = serde_json::to_value(job.document).unwrap_or_default();
    let unknown = || {
        let message = format!(
            "{} is not one of the template's numbers; use a key such as \"{usual}\" or \"joints.friction\"",
            quoted(parameter)
        );
        Error::input("analysis.parameter", message)
    };
    let declared = quantities::number_at(&original, &path).ok_or_else(unknown)?;
    let current =
        original.pointer(&format!("/{}", path.join("/"))).and_then(Value::as_f64).filter(|&value| value != 0.0);
    let end = |given: Option<f64>, share: f64, key: &str| {
        let missing = || {
            Error::input(
                format!("analysis.{key}"),
                "the document has no value to base the range on; give `from` and `to`",
            )
        };
        given.or(current.map(|value| share * value)).ok_or_else(missing)
    };
    let (from, to, count) =
        (end(options.from, 0.5, "from")?, end(options.to, 1.5, "to")?, options.points.unwrap_or(POINTS));
    let values = (0..count).map(|point| from + (to - from) * f64::from(point) / f64::from(count - 1));
    let mut values: Vec<f64> = values.map(|value| if declared.is_whole() { value.round() } else { value }).collect();
    values.dedup();

    let (document, flow, monitor) = (job.document, options.limit.flow, job.monitor.named("Sweeping"));
    let at = |job: &mut Job, value: f64, monitor: Monitor| {
        let mut variation = original.clone();
        set(&mut variation, &path, value).ok_or_else(unknown)?;
        solve(job, variation, &options.limit, monitor)
    };
    let share = values.len() as f64 / (values.len() + 1) as f64;
    let trials = spread(values.len(), monitor.part(0.0, share), |index, monitor| {
        let value = values[index];
        match Trial::new(document, (value, flow), monitor, |job| Ok(at(job, value, monitor)?.search)) {
            Err(error) if error != Error::Cancelled => Ok(Trial::failed(value, &error)),
            other => other,
        }
    })?;
    let (points, certificate) = Trial::gather(trials, job);
    let strength = |point: &&SweepPoint| point.multiplier.unwrap_or(f64::INFINITY);
    let weakest =
        points.iter().filter(|point| point.error.is_none()).min_by(|a, b| strength(a).total_cmp(&strength(b)));
    // Only a point's numbers were kept, so the one to draw is solved again. If all failed, that gives the first's error.
    let value = weakest.map_or(values[0], |point| point.value);
    let solved = at(job, value, monitor.part(share, 1.0))?;
    options.limit.look_back(job, &solved)?;
    let errors: Vec<_> = points.iter().filter_map(|point| point.error.as_ref()).collect();
    if let Some(first) = errors.first() {
        job.warn(format!("There is no verdict for {}. The first: {first}.", counted(errors.len(), "value")));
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

impl Document {
    /// What a sweep varies unless it is told.
    pub fn usual_parameter(&self) -> &'static str {
        if matches!(self.template, Some(Template::Arch(_) | Template::Bridge(_))) { "thickness" } else { "height" }
    }

    /// The keys that lead to the number which a sweep varies.
    pub fn swept_path<'a>(&self, options: &'a SweepOptions) -> Vec<&'a str> {
        let mut path: Vec<&str> = options.parameter.as_deref().unwrap_or(self.usual_parameter()).split('.').collect();
        if !["joints", "ties", "strips", "loads", "template"].contains(&path[0]) {
            path.insert(0, "template");
        }
        path
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_point_with_no_verdict_leaves_a_gap_and_a_warning_but_bad_input_ends_the_study() {
        let arch = br#"{ "version": 1, "template": { "type": "arch", "span": 4, "thickness": 0.5 } }"#;
        let document = Document::read(arch, &mut Vec::new()).unwrap();
        let failing = |error: Error| {
            Trial::attempt::<3>(&document, (2.5, Flow::NonAssociative), Monitor::silent(), |_| Err(error))
        };
        assert!(failing(Error::input("loads", "none")).is_err() && failing(Error::Cancelled).is_err());

        let gap = failing(Error::solver("it stalled")).unwrap().point;
        let mut job = Job { document: &document, monitor: Monitor::silent(), warnings: Vec::new() };
        assert!(!warn_of_gaps(&mut job, &[SweepPoint::default()], "position"));
        assert!(warn_of_gaps(&mut job, &[SweepPoint::default(), gap], "position"));
        assert!(job.warnings[0].contains("one position") && job.warnings[0].contains("at 2.5"), "{:?}", job.warnings);
    }
}
