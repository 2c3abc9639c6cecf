//! The multiplier against the displacement, from the first movement to collapse.

use schemars::JsonSchema;
use serde::Serialize;

use super::options::PushoverOptions;
use super::push::push;
use crate::analyses::collapse::both_ways::{clearly_weaker, is_worth_a_look, last_look, pushed};
use crate::analyses::collapse::falling;
use crate::analyses::collapse::limit::run::{
    BEFORE_THE_REVERSE, Depth, Status, WEDGED, require_live_load,
};
use crate::analyses::collapse::options::LimitOptions;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::job::{Job, throttled};
use crate::analyses::pushover::moving_blocks::{Ending, steps, warn_if_bonded, with_structure};
use crate::analyses::pushover::options::ControlPoint;
use crate::analyses::pushover::record::{Path, Stop};
use crate::analyses::pushover::structure::Control;
use crate::base::certificate::Certificate;
use crate::base::error::{Error, Result};
use crate::base::words::{figure, quoted};
use crate::blocks::limit::Limit;
use crate::blocks::plane::Velocity;
use crate::geometry::plane::Point;
use crate::structure::Description;
use crate::structure::build::Model;

/// A Coulomb multiplier within this share of the associative one is as good as the same.
const NEARLY: f64 = 0.99;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct PushoverResult {
    /// Of the rigid blocks at rest. Only `collapse` has a curve.
    pub status: Status,
    /// At which the rigid blocks start to move, under associative flow.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multiplier: Option<f64>,
    /// The least found at which they start to move under Coulomb friction: 0 if they stand only by wedging.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub coulomb_multiplier: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub control: Option<ControlResult>,
    pub curve: Vec<CurvePoint>,
    /// The highest point of the curve.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub peak: Option<CurvePoint>,
    /// Where the elastic branch meets the rigid one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub yield_point: Option<CurvePoint>,
    /// The live force along the control direction over the displacement, at first. Absent if rigid parts bear first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stiffness: Option<f64>,
    #[serde(flatten)]
    pub ending: Option<Ending>,
    /// Why the curve says nothing of collapse, if its method cannot follow the blocks that far.
    #[serde(skip)]
    pub short_of_collapse: Option<String>,
    /// The limit analysis at rest.
    #[serde(skip)]
    pub first: State,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct ControlResult {
    pub block: String,
    pub at: [f64; 2],
    pub direction: [f64; 2],
}

impl ControlResult {
    /// The option that chooses this same point.
    pub fn as_given(&self) -> ControlPoint {
        ControlPoint {
            block: Some(self.block.clone()),
            at: Some(self.at),
            direction: Some(self.direction),
        }
    }
}

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct CurvePoint {
    /// Of the control point, from where the dead load leaves it.
    pub displacement: f64,
    pub multiplier: f64,
}

impl PushoverResult {
    /// Whether the blocks can start to move well below the curve, by sliding without riding up.
    pub fn is_overestimated(&self) -> bool {
        self.coulomb_multiplier
            .is_some_and(|least| least < NEARLY * self.first.verdict.strength())
    }

    pub fn new(first: &State, run: Option<(Control, Path)>) -> Self {
        let (model, stations) = (
            &first.model,
            run.as_ref().map_or(&[][..], |(_, path)| &path.stations),
        );
        let curve: Vec<_> = stations
            .iter()
            .map(|at| CurvePoint {
                displacement: at.displacement,
                multiplier: at.multiplier,
            })
            .collect();
        let force = |(control, _): &(Control, Path)| {
            model
                .assembly
                .blocks
                .iter()
                .map(|block| block.live.xy().dot(&control.direction))
                .sum::<f64>()
        };
        let gradual = |second: &&CurvePoint| {
            first
                .verdict
                .multiplier()
                .is_some_and(|rigid| second.multiplier <= 0.1 * rigid.max(0.1))
        };
        let slope = curve
            .get(1)
            .filter(|_| curve[0].multiplier == 0.0)
            .filter(gradual)
            .map(|second| second.multiplier / second.displacement);
        Self {
            status: Status::of(&first.verdict),
            multiplier: first.verdict.multiplier(),
            coulomb_multiplier: None,
            short_of_collapse: None,
            control: run.as_ref().map(
                |(
                    Control {
                        block,
                        at,
                        direction,
                    },
                    _,
                )| ControlResult {
                    block: model.assembly.blocks[*block].id.clone(),
                    at: (at + model.assembly.origin).into(),
                    direction: (*direction).into(),
                },
            ),
            peak: curve
                .iter()
                .rev()
                .copied()
                .max_by(|a, b| a.multiplier.total_cmp(&b.multiplier)),
            yield_point: run
                .as_ref()
                .and_then(|(_, path)| curve.get(path.yielded?).copied()),
            stiffness: slope
                .zip(run.as_ref().map(force))
                .map(|(slope, force)| slope * force)
                .filter(|stiffness| *stiffness > 0.0),
            ending: run.map(|(_, path)| Ending::new(model, path)),
            curve,
            first: first.clone(),
        }
    }
}

/// The control point, and how fast the first mechanism moves it.
pub(crate) fn control(
    model: &Model,
    given: Option<&ControlPoint>,
    velocities: &[Velocity],
) -> Result<(Control, f64)> {
    let (assembly, given) = (&model.assembly, given.cloned().unwrap_or_default());
    let fault =
        |key: &str, message: String| Error::input(format!("analysis.control{key}"), message);
    let push: Point = assembly.blocks.iter().map(|block| block.live.xy()).sum();
    let usual = if push.x.abs() > 1e-9 * push.norm() {
        Point::x() * push.x
    } else {
        Some(push)
            .filter(|push| push.y != 0.0)
            .unwrap_or(Point::x())
    };
    let direction = given
        .direction
        .map_or(usual, Point::from)
        .try_normalize(0.0)
        .ok_or_else(|| {
            fault(
                ".direction",
                "has no length; give one such as [1, 0]".into(),
            )
        })?;
    let speed = |&(block, at): &(usize, Point)| {
        assembly.blocks[block]
            .velocity_at(&velocities[block], at)
            .dot(&direction)
    };
    let at = given.at.map(|at| Point::from(at) - assembly.origin);
    let (block, at) = match (&given.block, at) {
        (Some(id), _) => {
            let found = assembly.free_blocks().find(|(_, block)| block.id == *id);
            let (index, block) = found.ok_or_else(|| {
                fault(
                    ".block",
                    format!("no free block has the id {}; name one", quoted(id)),
                )
            })?;
            (index, at.unwrap_or(block.polygon.centroid))
        }
        (None, Some(at)) => {
            let found = assembly
                .free_blocks()
                .filter(|(index, block)| block.polygon.covers(at, model.tolerances[*index]))
                .last();
            (
                found
                    .ok_or_else(|| {
                        fault(
                            ".at",
                            "no free block lies there; move the point, or name its `block`".into(),
                        )
                    })?
                    .0,
                at,
            )
        }
        (None, None) => {
            let corners = assembly.free_blocks().flat_map(|(index, block)| {
                block.polygon.vertices.iter().map(move |&at| (index, at))
            });
            let fastest = corners
                .clone()
                .map(|corner| speed(&corner))
                .fold(0.0, f64::max);
            // Of those that move alike, the highest, and then the foremost.
            let rank = |(_, at): &(usize, Point)| at.y + 1e-3 * at.dot(&direction);
            let leading = corners
                .filter(|corner| speed(corner) >= (1.0 - 1e-4) * fastest)
                .max_by(|a, b| rank(a).total_cmp(&rank(b)));
            leading
                .ok_or_else(|| fault("", "nothing moves in that direction; give another".into()))?
        }
    };
    Ok((
        Control {
            block,
            at,
            direction,
        },
        speed(&(block, at)),
    ))
}

/// The limit analysis at rest, and the control point if the blocks can move.
pub(crate) fn start(
    job: &mut Job,
    model: Model,
    options: &PushoverOptions,
) -> Result<(State, Option<Control>)> {
    require_live_load(job.description, &model)?;
    let limit = Limit::associative(&model.assembly.system(), job.monitor.part(0.0, 0.05))?;
    let first = State::new(model, limit)?;
    if Status::of(&first.verdict) == Status::Unstable {
        falling::explain_state(job, &first);
    }
    let Some(velocities) = first
        .verdict
        .velocities()
        .filter(|_| first.verdict.multiplier().is_some())
    else {
        return Ok((first, None));
    };
    let (control, speed) = control(&first.model, options.control.as_ref(), velocities)?;
    if speed < 0.01 {
        job.warn(
            "The mechanism barely moves the control point forwards, so its displacement says little. Choose another.",
        );
    }
    Ok((first, Some(control)))
}

/// Whether the control point has barely moved by the end, though other blocks have. Soft joints or ties can change
/// the mechanism from the rigid one that it was chosen by.
fn is_left_behind(model: &Model, control: Control, path: &Path) -> bool {
    const BARELY: f64 = 0.01;
    let Some(last) = path.stations.last() else {
        return false;
    };
    let blocks = model.assembly.blocks.iter().zip(&last.frame.poses);
    let travels = blocks.filter_map(|(block, pose)| {
        Some(
            (pose.as_ref()?.place(block.polygon.centroid) - block.polygon.centroid)
                .dot(&control.direction),
        )
    });
    let furthest = travels.fold(0.0, f64::max);
    furthest > BARELY * model.assembly.blocks[control.block].polygon.size()
        && last.displacement < BARELY * furthest
}

pub(crate) fn follow(
    job: &mut Job,
    first: &State,
    control: Control,
    tell: Option<impl Fn(PushoverResult, Vec<String>)>,
    run: impl FnOnce(&dyn Fn(&Path)) -> Result<Path>,
) -> Result<PushoverResult> {
    let so_far = tell.as_ref().map(|tell| {
        |path: &Path| {
            tell(
                PushoverResult::new(
                    first,
                    Some((
                        control,
                        Path {
                            stop: Stop::Running,
                            ..path.clone()
                        },
                    )),
                ),
                job.warnings.clone(),
            )
        }
    });
    let path = run(&throttled(so_far))?;
    if path.stations.is_empty() {
        return Err(Error::solver(
            "the first step of the pushover did not converge. Joints that are very soft may not carry the dead load; \
             check their stiffness, or try another `step`",
        ));
    }
    let path = Path {
        certificate: path.certificate.and(Certificate {
            contact: first.certificate.contact,
            ..Certificate::default()
        }),
        ..path
    };
    if is_left_behind(&first.model, control, &path) {
        job.warn("On these joints and ties the blocks move past the control point, so its displacement says little. Choose another.");
    }
    let result = PushoverResult::new(first, Some((control, path)));
    result.ending.iter().for_each(|ending| ending.warn(job));
    Ok(result)
}

/// The curve of a model of dry joints, under associative flow.
pub(crate) fn of_model(
    job: &mut Job,
    description: &Description,
    model: Model,
    options: &PushoverOptions,
    tell: Option<impl Fn(PushoverResult, Vec<String>)>,
) -> Result<PushoverResult> {
    let monitor = job.monitor.part(0.05, 1.0);
    let lengths = steps(&model, &options.stepping)?;
    let (first, control) = start(job, model, options)?;
    let Some(control) = control else {
        return Ok(PushoverResult::new(&first, None));
    };
    follow(job, &first, control, tell, |on_step| {
        with_structure(description, &first.model, |structure| {
            push(structure, control, lengths, monitor, on_step)
        })
    })
}

/// Compares the start of the curve with the collapse under Coulomb friction, each way.
fn add_coulomb(job: &mut Job, found: &mut PushoverResult) -> Result<()> {
    let options = LimitOptions::default();
    let model = &found.first.model;
    let search = match options.solve(
        &model.assembly.system(),
        Depth::Study,
        last_look(job),
        &|_| {},
    ) {
        Err(Error::Solver(_)) => {
            job.warn(
                "The curve is for associative flow. No state under Coulomb friction was found, and it may be lower.",
            );
            return Ok(());
        }
        other => other?,
    };
    found.coulomb_multiplier = search.limit.verdict.multiplier();
    if search.wedged() {
        job.warn(WEDGED);
    } else if found.is_overestimated() {
        job.warn(
            "Joints slide as it starts to move, and flow is associative, so the start of the curve is too high. The \
             non-associative collapse load is the safer.",
        );
    }

    if is_worth_a_look(job.description, model) {
        let reversed = model.reversed();
        if let Some(multiplier) = clearly_weaker(
            &options,
            &search,
            &reversed.assembly.system(),
            last_look(job),
        )? {
            job.warn(format!(
                "{} it is weaker: it starts to move at {} at most. Reverse the live load to follow that curve.",
                pushed(reversed.direction()),
                figure(multiplier, 3)
            ));
        }
    }
    Ok(())
}

pub(crate) fn run(
    job: &mut Job,
    options: &PushoverOptions,
    tell: Option<impl Fn(PushoverResult, Vec<String>)>,
) -> Result<PushoverResult> {
    let description = job.description;
    let mut model = job.model(description)?;
    warn_if_bonded(job, &mut model);

    let mut found = job.within(0.0, BEFORE_THE_REVERSE, |job| {
        of_model(job, description, model, options, tell)
    })?;
    if found.status != Status::Unstable {
        add_coulomb(job, &mut found)?;
    }
    Ok(found)
}
