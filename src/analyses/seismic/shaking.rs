//! Shakes each structure of a model each way, and checks the mechanisms that could govern.

use super::capacity::of_blocks::{BlockCapacity, block_capacity};
use super::mechanism::elevation::Levels;
use super::mechanism::mode::pushed_side;
use super::mechanism::parts::{separate_structures, with_only_free};
use super::mechanism::{higher, others};
use super::options::{SeismicOptions, Shaking};
use super::rules::Rules;
use super::way::Way;
use crate::analyses::collapse::both_ways::Reversal;
use crate::analyses::collapse::solve::require_live_load;
use crate::analyses::collapse::status::Status;
use crate::analyses::job::Job;
use crate::analyses::pushover::moving_blocks::make_joints_dry;
use crate::analyses::pushover::rigid::control::choose_control;
use crate::base::error::{Error, Result};
use crate::blocks::plane::Velocity;
use crate::structure::build::Model;
use crate::structure::keys::side::Side;

/// One structure of the model, and one side to push it to.
struct Case {
    /// The structure's blocks, in ascending order.
    blocks: Vec<usize>,
    side: Side,
    /// Whether the other side would be its mirror image, and so is not solved.
    is_symmetric: bool,
    /// The id of one of its blocks, if the model has other structures.
    part: Option<String>,
}

/// Each structure of the model, each way that was asked for.
pub(super) fn shake_blocks(
    job: &mut Job,
    options: &SeismicOptions,
    rules: &mut Rules,
) -> Result<Vec<Way>> {
    let mut model = job.model(job.description)?;
    require_live_load(job.description, &model)?;
    let loaded_side = pushed_side(&model)?;
    require_usable_control(&model, options)?;
    make_joints_dry(job, &mut model);
    rules.raise_confidence_factor(job, &model);

    let cases = cases(job, &model, options.direction, loaded_side)?;
    let share = 1.0 / cases.len() as f64;
    let mut ways = Vec::new();
    for (index, case) in cases.iter().enumerate() {
        let mut structure = alone(&model, &case.blocks);
        if case.side != loaded_side {
            structure = structure.reversed();
        }

        // The search for further mechanisms has no known length, so the progress bar stands still.
        let start = index as f64 * share;
        let end = start + share;
        let weakest = job.within(start, end, |job| {
            shake(job, structure, case, options, rules)
        })?;
        let further = job.within(end, end, |job| {
            further_ways(job, &weakest, case, options, rules)
        })?;

        // Nothing can be worse than a structure that falls at rest.
        let falls = weakest.falls_at_rest();
        ways.push(weakest);
        ways.extend(further);
        if falls {
            break;
        }
    }
    Ok(ways)
}

/// Refuses a control point that is on no free block, or that is not measured horizontally.
fn require_usable_control(model: &Model, options: &SeismicOptions) -> Result<()> {
    let Some(given) = &options.pushover.control else {
        return Ok(());
    };
    if given.direction.is_some_and(|[_, up]| up != 0.0) {
        let message = "the check measures displacement horizontally; leave the direction out";
        return Err(Error::input("analysis.control.direction", message));
    }

    // Only the errors are wanted, and those for a misplaced point need no mechanism.
    let at_rest = vec![Velocity::zeros(); model.assembly.blocks.len()];
    choose_control(model, Some(given), &at_rest)?;
    Ok(())
}

/// The model with only one of its structures free. `blocks` are in ascending order.
fn alone(model: &Model, blocks: &[usize]) -> Model {
    with_only_free(model, |block| blocks.binary_search(&block).is_ok())
}

/// `loaded_side` is the one to which the document's live loads push.
fn cases(job: &Job, model: &Model, shaking: Shaking, loaded_side: Side) -> Result<Vec<Case>> {
    let structures = separate_structures(model);
    let mut cases = Vec::new();
    for blocks in &structures {
        job.monitor.report(0.0)?;
        let is_symmetric =
            shaking == Shaking::Both && Reversal::of(&alone(model, blocks)) == Reversal::Mirror;
        let sides = match shaking {
            Shaking::Both if is_symmetric => vec![loaded_side],
            Shaking::Both => vec![loaded_side, loaded_side.opposite()],
            Shaking::Right => vec![Side::Right],
            Shaking::Left => vec![Side::Left],
        };

        let first_id = &model.assembly.blocks[blocks[0]].id;
        for side in sides {
            cases.push(Case {
                blocks: blocks.clone(),
                side,
                is_symmetric,
                part: (structures.len() > 1).then(|| first_id.clone()),
            });
        }
    }
    Ok(cases)
}

/// Checks the weakest mechanism of a model whose loads push to the case's side.
fn shake(
    job: &Job,
    model: Model,
    case: &Case,
    options: &SeismicOptions,
    rules: &Rules,
) -> Result<Way> {
    // Each way keeps its own warnings, so that they can say which way they are for.
    let mut way_job = Job {
        description: job.description,
        monitor: job.monitor,
        warnings: Vec::new(),
    };
    let BlockCapacity { solutions, curve } =
        block_capacity(&mut way_job, model, case.side, options)?;
    let mut check = curve.map(|curve| rules.check(&mut way_job, curve));

    // A way in which nothing moves casts no doubt on the verdict of another way, so its warnings,
    // such as that no mechanism forms, are dropped. They are dropped even if it is the only way.
    if solutions.collapse.status == Status::Unbounded {
        way_job.warnings.clear();
    }

    // A pass stands only if no mechanism higher up could be shaken down first.
    if let Some(check) = &mut check
        && check.verdict() == Ok(true)
    {
        let model = &solutions.collapse.state.model;
        let levels = Levels::new(job.description, model, options.ground_level);
        let needed = rules.multiplier_needed_at_peak();
        check.higher =
            higher::doubtful_mechanism(job, model, case.side, levels, check.multiplier, needed)?;
    }

    Ok(Way {
        side: Some(case.side),
        is_symmetric: case.is_symmetric,
        part: case.part.clone(),
        check,
        solutions: Some(solutions),
        warnings: way_job.warnings,
    })
}

/// The other mechanisms at ground level that could govern, if the weakest one passes.
fn further_ways(
    job: &Job,
    weakest: &Way,
    case: &Case,
    options: &SeismicOptions,
    rules: &Rules,
) -> Result<Vec<Way>> {
    let mut ways = Vec::new();
    if weakest.verdict() == Ok(true)
        && let Some(check) = &weakest.check
        && let Some(solutions) = &weakest.solutions
    {
        let first = &solutions.collapse.state;
        let levels = Levels::new(job.description, &first.model, options.ground_level);
        let harmless = rules.harmless_multiplier(check.wall);

        for other in others::at_ground_level(job, first, levels, harmless)? {
            let part = Some(other.model.assembly.blocks[other.block].id.clone());
            let way = shake(job, other.model, case, options, rules)?;
            ways.push(Way { part, ..way });
        }
    }
    Ok(ways)
}
