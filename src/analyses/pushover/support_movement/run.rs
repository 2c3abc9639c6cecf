//! Chooses the support that moves, checks that the structure stands, and moves it.

use super::options::SupportOptions;
use super::result::MovementResult;
use super::settle::{MovingSupport, settle};
use crate::analyses::collapse::standing::{Stance, remove_live_loads};
use crate::analyses::collapse::status::Standing;
use crate::analyses::job::{Job, throttled};
use crate::analyses::pushover::moving_blocks::{StepLengths, make_joints_dry, with_structure};
use crate::analyses::pushover::record::Path;
use crate::base::error::{Error, Result};
use crate::base::words::quoted;
use crate::geometry::plane::Point;
use crate::structure::Description;
use crate::structure::drafting::cut_at;
use crate::structure::expansion::expand;
use crate::structure::keys::blocks::Block;

/// The share of the progress bar for finding whether the structure stands at all.
const AT_REST_PROGRESS: f64 = 0.02;

pub(super) fn run(
    job: &mut Job,
    options: &SupportOptions,
    on_interim: Option<impl Fn(MovementResult, Vec<String>)>,
) -> Result<MovementResult> {
    let mut description = expand(job.description)?;
    let block = single_out_support(&mut description, options)?;
    let mut model = job.model(&description)?;
    make_joints_dry(job, &mut model);
    remove_live_loads(&mut model);

    // What falls before the support moves has no curve.
    let stance = Stance::examine(job, &model, job.monitor.part(0.0, AT_REST_PROGRESS))?;
    let at_rest = MovementResult {
        status: Standing::Stable,
        wedged: matches!(stance, Stance::Wedged(_)),
        support: description.blocks[block].id.clone(),
        angle: options.angle,
        curve: Vec::new(),
        ending: None,
        fall: None,
    };
    if let Stance::Falls(fall) = stance {
        return Ok(MovementResult {
            status: Standing::Unstable,
            fall: Some(fall),
            ..at_rest
        });
    }

    let (sin, cos) = options.angle.to_radians().sin_cos();
    let support = MovingSupport {
        block,
        direction: Point::new(cos, sin),
    };
    let lengths = StepLengths::new(&model, &options.stepping)?;
    let monitor = job.monitor.part(AT_REST_PROGRESS, 1.0);
    let on_step = on_interim.as_ref().map(|on_interim| {
        |path: &Path| {
            let so_far = at_rest.with_path(&model, path.unfinished());
            on_interim(so_far, job.warnings.clone());
        }
    });
    let path = with_structure(&description, &model, |structure| {
        settle(structure, support, lengths, monitor, &throttled(on_step))
    })?;

    // A curve with no points is still an answer if the structure fell at the first move.
    if path.stations.is_empty() && path.ultimate_displacement.is_none() {
        return Err(Error::solver(
            "the support cannot move that way at all: the rigid blocks jam, or the first step \
             failed",
        ));
    }

    let result = at_rest.with_path(&model, path);
    if let Some(ending) = &result.ending {
        ending.warn(job);
    }
    Ok(result)
}

/// The block that moves, which may have to be cut from its support.
fn single_out_support(description: &mut Description, options: &SupportOptions) -> Result<usize> {
    let blocks = &description.blocks;
    let support = chosen_support(blocks, options.support.as_deref())?;

    // Moving the only support would just carry the structure along, so it is cut in the middle.
    let is_only_support = blocks.iter().filter(|block| block.fixed).count() == 1;
    let cut_x = match options.beyond {
        Some(x) => x,
        None if is_only_support => mean_x(&blocks[support]),
        None => return Ok(support),
    };
    let message = "that x does not cut the support in two; give one within it";
    cut_at(description, support, cut_x).ok_or_else(|| Error::input("analysis.beyond", message))
}

/// The fixed block with this id, or else the rightmost.
fn chosen_support(blocks: &[Block], id: Option<&str>) -> Result<usize> {
    let mut supports = (0..blocks.len()).filter(|&index| blocks[index].fixed);
    match id {
        Some(id) => supports
            .find(|&index| blocks[index].id == id)
            .ok_or_else(|| {
                let message = format!("{} is not a fixed block; name one", quoted(id));
                Error::input("analysis.support", message)
            }),
        None => supports
            .max_by(|&a, &b| mean_x(&blocks[a]).total_cmp(&mean_x(&blocks[b])))
            .ok_or_else(|| Error::input("blocks", "there is no support; fix a block")),
    }
}

fn mean_x(block: &Block) -> f64 {
    block.polygon.iter().map(|corner| corner[0]).sum::<f64>() / block.polygon.len() as f64
}
