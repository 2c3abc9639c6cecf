//! What a structure does as one of its supports settles or spreads.

use schemars::JsonSchema;
use serde::Serialize;

use super::options::SupportOptions;
use super::settle::settle;
use crate::analyses::collapse::minimum_thickness::run::Standing;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::standing::{Stance, examine, unload};
use crate::analyses::job::{Job, throttled};
use crate::analyses::pushover::moving_blocks::{Ending, steps, warn_if_bonded, with_structure};
use crate::analyses::pushover::record::{Path, Stop};
use crate::base::error::{Error, Result};
use crate::base::words::quoted;
use crate::geometry::plane::Point;
use crate::structure::Description;
use crate::structure::drafting::cut_at;
use crate::structure::keys::blocks::Block;
use crate::structure::templates::expand;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct MovementResult {
    /// Whether it stands before the support moves.
    pub status: Standing,
    /// Whether only locked-in forces hold it up, which any movement can release.
    pub wedged: bool,
    /// The id of the block that moves.
    pub support: String,
    /// The way that it moves, in degrees anticlockwise from the right.
    #[serde(skip)]
    pub angle: f64,
    pub curve: Vec<MovementPoint>,
    #[serde(flatten)]
    pub ending: Option<Ending>,
    /// How it falls, if it is unstable.
    #[serde(skip)]
    pub fall: Option<State>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct MovementPoint {
    /// Of the support.
    pub displacement: f64,
    /// The force on it.
    pub reaction: [f64; 2],
    /// The two ends of each joint that has opened, where they then are.
    pub cracks: Vec<[[f64; 2]; 2]>,
}

/// The document with its template written out, and the block that moves, which may have to be cut from its support.
fn singled_out(
    description: &Description,
    options: &SupportOptions,
) -> Result<(Description, usize)> {
    let mut description = expand(description)?;
    let middle = |block: &Block| {
        block.polygon.iter().map(|corner| corner[0]).sum::<f64>() / block.polygon.len() as f64
    };
    let supports = || {
        description
            .blocks
            .iter()
            .enumerate()
            .filter(|(_, block)| block.fixed)
    };
    let (chosen, _) = match &options.support {
        Some(id) => supports()
            .find(|(_, block)| block.id == *id)
            .ok_or_else(|| {
                Error::input(
                    "analysis.support",
                    format!("{} is not a fixed block; name one", quoted(id)),
                )
            })?,
        None => supports()
            .max_by(|a, b| middle(a.1).total_cmp(&middle(b.1)))
            .ok_or_else(|| Error::input("blocks", "there is no support; fix a block"))?,
    };
    // Moving the only support would just carry the structure along.
    let Some(x) = options
        .beyond
        .or((supports().count() == 1).then(|| middle(&description.blocks[chosen])))
    else {
        return Ok((description, chosen));
    };
    let moving = cut_at(&mut description, chosen, x).ok_or_else(|| {
        Error::input(
            "analysis.beyond",
            "that x does not cut the support in two; give one within it",
        )
    })?;
    Ok((description, moving))
}

pub(crate) fn run(
    job: &mut Job,
    options: &SupportOptions,
    tell: Option<impl Fn(MovementResult, Vec<String>)>,
) -> Result<MovementResult> {
    let (description, support) = singled_out(job.description, options)?;
    let mut model = job.model(&description)?;
    warn_if_bonded(job, &mut model);
    unload(&mut model);
    let stance = examine(job, &model, job.monitor.part(0.0, 0.02))?;
    let wedged = matches!(stance, Stance::Wedged(_));

    let result = |path: Path| {
        let global = |at: Point| (at + model.assembly.origin).into();
        let point = |at: &crate::analyses::pushover::record::Station| MovementPoint {
            displacement: at.displacement,
            reaction: at.reaction.into(),
            cracks: at
                .frame
                .cracks
                .iter()
                .map(|ends| ends.map(global))
                .collect(),
        };
        let (support, curve) = (
            description.blocks[support].id.clone(),
            path.stations.iter().map(point).collect(),
        );
        let ending = Some(Ending::new(&model, path));
        MovementResult {
            status: Standing::Stable,
            wedged,
            support,
            angle: options.angle,
            curve,
            ending,
            fall: None,
        }
    };
    if let Stance::Falls(fall) = stance {
        let fall = Some(fall);
        return Ok(MovementResult {
            status: Standing::Unstable,
            ending: None,
            fall,
            ..result(Path::default())
        });
    }

    let (sine, cosine) = options.angle.to_radians().sin_cos();
    let so_far = tell.as_ref().map(|tell| {
        |path: &Path| {
            tell(
                result(Path {
                    stop: Stop::Running,
                    ..path.clone()
                }),
                job.warnings.clone(),
            )
        }
    });
    let (lengths, monitor) = (
        steps(&model, &options.stepping)?,
        job.monitor.part(0.02, 1.0),
    );
    let path = with_structure(&description, &model, |structure| {
        settle(
            structure,
            (support, Point::new(cosine, sine)),
            lengths,
            monitor,
            &throttled(so_far),
        )
    })?;
    if path.stations.is_empty() && path.ultimate.is_none() {
        return Err(Error::solver(
            "the support cannot move that way at all: the rigid blocks jam, or the first step failed",
        ));
    }
    let result = result(path);
    result.ending.iter().for_each(|ending| ending.warn(job));
    Ok(result)
}
