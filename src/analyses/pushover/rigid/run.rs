//! Runs a pushover: the limit analysis at rest, the curve, and the check under Coulomb friction.

use super::control::{ChosenControl, choose_control, is_left_behind};
use super::options::PushoverOptions;
use super::push::push;
use super::result::PushoverResult;
use crate::analyses::collapse::both_ways::{
    GIVEN_WAY_PROGRESS, clearly_weaker, is_worth_a_look, other_way_progress, pushed,
};
use crate::analyses::collapse::falling;
use crate::analyses::collapse::options::LimitOptions;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::solve::{Depth, require_live_load};
use crate::analyses::collapse::status::{Status, WEDGED};
use crate::analyses::job::{Job, throttled};
use crate::analyses::pushover::moving_blocks::{StepLengths, make_joints_dry, with_structure};
use crate::analyses::pushover::record::Path;
use crate::analyses::pushover::structure::Control;
use crate::base::certificate::Certificate;
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::blocks::limit::{Limit, Search, Verdict};
use crate::structure::Description;
use crate::structure::build::Model;

/// The share of the progress bar for the limit analysis at rest.
const AT_REST_PROGRESS: f64 = 0.05;
/// A control point gets a warning if the first mechanism moves it at under this share of its top
/// speed.
const MIN_CONTROL_SPEED: f64 = 0.01;

pub(super) fn run(
    job: &mut Job,
    options: &PushoverOptions,
    on_interim: Option<impl Fn(PushoverResult, Vec<String>)>,
) -> Result<PushoverResult> {
    let description = job.description;
    let mut model = job.model(description)?;
    make_joints_dry(job, &mut model);

    let mut result = job.within(0.0, GIVEN_WAY_PROGRESS, |job| {
        dry_pushover(job, description, model, options, on_interim)
    })?;

    // The curve is for associative flow, which overestimates the strength where joints slide.
    if result.status != Status::Unstable {
        compare_with_coulomb(job, &mut result)?;
    }
    Ok(result)
}

/// The curve of a model of dry joints, under associative flow.
pub(crate) fn dry_pushover(
    job: &mut Job,
    description: &Description,
    model: Model,
    options: &PushoverOptions,
    on_interim: Option<impl Fn(PushoverResult, Vec<String>)>,
) -> Result<PushoverResult> {
    let lengths = StepLengths::new(&model, &options.stepping)?;
    let (first, control) = start(job, model, options)?;
    let Some(control) = control else {
        return Ok(PushoverResult::new(&first, None));
    };

    let monitor = job.monitor.part(AT_REST_PROGRESS, 1.0);
    follow(job, &first, control, on_interim, |on_step| {
        with_structure(description, &first.model, |structure| {
            push(structure, control, lengths, monitor, on_step)
        })
    })
}

/// The limit analysis at rest, and the control point if the blocks can move.
pub(crate) fn start(
    job: &mut Job,
    model: Model,
    options: &PushoverOptions,
) -> Result<(State, Option<Control>)> {
    require_live_load(job.description, &model)?;
    let monitor = job.monitor.part(0.0, AT_REST_PROGRESS);
    let limit = Limit::associative(&model.assembly.system(), monitor)?;
    let first = State::new(model, limit)?;
    if Status::of(&first.verdict) == Status::Unstable {
        falling::explain_plane_fall(job, &first);
    }

    let Verdict::Collapse { velocities, .. } = &first.verdict else {
        return Ok((first, None));
    };
    let ChosenControl { control, speed } =
        choose_control(&first.model, options.control.as_ref(), velocities)?;
    if speed < MIN_CONTROL_SPEED {
        job.warn(
            "The mechanism barely moves the control point forwards, so its displacement says \
             little. Choose another.",
        );
    }
    Ok((first, Some(control)))
}

/// The result for the path that `trace` finds, with its warnings given to the job. `trace` is
/// handed a function to call with the path so far.
pub(crate) fn follow(
    job: &mut Job,
    first: &State,
    control: Control,
    on_interim: Option<impl Fn(PushoverResult, Vec<String>)>,
    trace: impl FnOnce(&dyn Fn(&Path)) -> Result<Path>,
) -> Result<PushoverResult> {
    let on_step = on_interim.as_ref().map(|on_interim| {
        |path: &Path| {
            let so_far = PushoverResult::new(first, Some((control, path.unfinished())));
            on_interim(so_far, job.warnings.clone());
        }
    });
    let mut path = trace(&throttled(on_step))?;
    if path.stations.is_empty() {
        return Err(Error::solver(
            "the first step of the pushover did not converge. Joints that are very soft may not \
             carry the dead load; check their stiffness, or try another `step`",
        ));
    }

    // The steps do not check that each joint lies on its blocks. The limit analysis at rest did, so
    // its residual is carried over.
    let geometry = Certificate {
        contact: first.certificate.contact,
        ..Certificate::default()
    };
    path.certificate = path.certificate.and(geometry);

    if is_left_behind(&first.model.assembly, control, &path) {
        job.warn(
            "On these joints and ties the blocks move past the control point, so its displacement \
             says little. Choose another.",
        );
    }
    let result = PushoverResult::new(first, Some((control, path)));
    if let Some(ending) = &result.ending {
        ending.warn(job);
    }
    Ok(result)
}

/// Compares the start of the curve with the collapse under Coulomb friction, each way.
fn compare_with_coulomb(job: &mut Job, result: &mut PushoverResult) -> Result<()> {
    let coulomb = LimitOptions::default();
    let model = &result.first.model;
    let monitor = other_way_progress(job);

    // The curve stands without this comparison, so a failure here is only a warning.
    let search = match coulomb.solve(&model.assembly.system(), Depth::Study, monitor, &|_| {}) {
        Err(Error::Solver(_)) => {
            job.warn(
                "The curve is for associative flow. No state under Coulomb friction was found, \
                 and it may be lower.",
            );
            return Ok(());
        }
        other => other?,
    };

    result.coulomb_multiplier = search.limit.verdict.multiplier();
    if search.is_wedged() {
        job.warn(WEDGED);
    } else if result.is_overestimated() {
        job.warn(
            "Joints slide as it starts to move, and flow is associative, so the start of the \
             curve is too high. The non-associative collapse load is the safer.",
        );
    }
    warn_if_reverse_is_weaker(job, model, &coulomb, &search)
}

fn warn_if_reverse_is_weaker(
    job: &mut Job,
    model: &Model,
    coulomb: &LimitOptions,
    given_way: &Search,
) -> Result<()> {
    if !is_worth_a_look(job.description, model) {
        return Ok(());
    }
    let reversed = model.reversed();
    let system = reversed.assembly.system();
    if let Some(multiplier) = clearly_weaker(coulomb, given_way, &system, other_way_progress(job))?
    {
        job.warn(format!(
            "{} it is weaker: it starts to move at {} at most. Reverse the live load to follow \
             that curve.",
            pushed(reversed.direction()),
            figure(multiplier, 3)
        ));
    }
    Ok(())
}
