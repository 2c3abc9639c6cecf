//! The thinnest ring that stands, and Heyman's (1969) geometric factor of safety.
//!
//! The ring is thinned about its centre line, and weighs less as it thins. Bisection ends with two
//! checked states a hair apart: forces in the thicker, and a mechanism of the thinner.

use std::cell::Cell;

use schemars::JsonSchema;
use serde::Serialize;

use super::options::ThicknessOptions;
use crate::analyses::collapse::both_ways::{Reversal, pushed};
use crate::analyses::collapse::limit::run::WEDGED;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::job::Job;
use crate::base::certificate::Certificate;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::blocks::limit::{AtRest, Limit, Verdict};
use crate::blocks::mechanics::Forces;
use crate::blocks::plane::Wrench;
use crate::structure::build::{Direction, Model};
use crate::structure::keys::blocks::Case;
use crate::structure::keys::template::{Arch, Template};
use crate::structure::templates::{Curve, is_pier, thickest_seated, thinned};

const ACCURACY: f64 = 2e-5;
/// Within a bracket this narrow, a ring may be on the very edge, where neither verdict passes its check.
const EDGE: f64 = 1e-3;
/// The range of thickness that is tried, as shares of the span. On piers it ends at their width.
const THINNEST: f64 = 1e-4;
const THICKEST: f64 = 0.4;
/// A ring that falls is thickened by this factor at a time. On piers, only a narrow range may stand.
const GROWTH: f64 = 1.2;
/// The other way is worth a warning if a ring this many times the minimum does not carry it.
const CLEARLY_THICKER: f64 = 1.02;
/// About this many trials fill the progress bar.
const USUAL_TRIALS: usize = 24;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Standing {
    Stable,
    Unstable,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct ThicknessResult {
    /// Whether the arch stands as it is. One that stands only by wedging does not.
    pub status: Standing,
    /// Null if no thickness that was tried stands.
    pub minimum_thickness: Option<f64>,
    /// The thickness over the minimum.
    pub geometric_safety_factor: Option<f64>,
    /// The minimum over the radius of the centre line, for a semicircular or segmental arch.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub thickness_ratio: Option<f64>,
    /// The arch at its minimum thickness, or as it is if it has none.
    #[serde(flatten)]
    pub state: State,
    /// Whether there is no minimum only because the piers give way.
    #[serde(skip)]
    pub piers_give_way: bool,
    /// The multiple of the live load that is carried too, and the way that it pushes.
    #[serde(skip)]
    pub live_load: (f64, Option<Direction>),
    #[serde(skip)]
    pub both_ways: bool,
}

/// How hard a trial is.
#[derive(Clone, Copy, PartialEq)]
enum Test {
    /// Some forces must carry the loads.
    Statics,
    /// No mechanism may exist under Coulomb friction either, which takes a search.
    Coulomb,
}

struct Stood {
    model: Model,
    forces: Forces,
    certificate: Certificate,
}

enum Trial {
    Stands(Box<Stood>),
    Falls(Box<Model>, Limit),
}

/// Factors on the thickness, between which the minimum lies.
struct Bracket {
    falls_at: f64,
    stands_at: f64,
    stood: Box<Stood>,
    fall: Option<Limit>,
}

#[derive(Clone)]
struct Thinning<'a> {
    arch: &'a Arch,
    model: Model,
    live_factor: f64,
    /// On the thickness.
    greatest_factor: f64,
    monitor: Monitor<'a>,
    trials: Cell<usize>,
}

impl Thinning<'_> {
    /// The factor on the thickness that makes it this share of the span.
    fn factor_for(&self, share: f64) -> f64 {
        share * self.arch.ring.span / self.arch.ring.thickness
    }

    fn trial(&self, factor: f64, test: Test) -> Result<Trial> {
        let done = self.trials.replace(self.trials.get() + 1);
        let monitor = self.monitor.step(done.min(USUAL_TRIALS - 1), USUAL_TRIALS);
        let ring = thinned(self.arch, &self.model, factor)?;

        // A live load may prop up a ring that would fall once it had gone, so the dead load is tried alone too.
        let alone = Self::under(ring.clone(), 0.0, test, monitor)?;
        if self.live_factor == 0.0 || matches!(alone, Trial::Falls(..)) {
            return Ok(alone);
        }
        Self::under(ring, self.live_factor, test, monitor)
    }

    fn under(mut model: Model, live_factor: f64, test: Test, monitor: Monitor) -> Result<Trial> {
        for block in &mut model.assembly.blocks {
            block.dead += live_factor * block.live;
            block.live = Wrench::zeros();
        }
        model
            .marks
            .retain(|(case, _)| *case == Case::Dead || live_factor > 0.0);

        let system = model.assembly.system();
        let (forces, certificate) = match AtRest::with_any_fall(&system, monitor)? {
            AtRest::Stands(forces, certificate) => (forces, certificate),
            AtRest::Falls(fall) => return Ok(Trial::Falls(model.into(), fall)),
        };
        let wedged = if test == Test::Coulomb {
            Limit::wedged(&system, monitor)?
        } else {
            None
        };
        Ok(match wedged {
            Some(fall) => Trial::Falls(model.into(), fall),
            None => Trial::Stands(
                Stood {
                    model,
                    forces,
                    certificate,
                }
                .into(),
            ),
        })
    }

    /// From a ring that falls, up to the first that stands.
    fn thicken(&self, mut falls_at: f64, mut fall: Limit, test: Test) -> Result<Option<Bracket>> {
        let mut factor = falls_at;
        while factor < self.greatest_factor {
            factor = (GROWTH * factor).min(self.greatest_factor);
            match self.trial(factor, test) {
                Ok(Trial::Stands(stood)) => {
                    return Ok(Some(Bracket {
                        falls_at,
                        stands_at: factor,
                        stood,
                        fall: Some(fall),
                    }));
                }
                Ok(Trial::Falls(_, thicker)) => (falls_at, fall) = (factor, thicker),
                // So thick a ring may cross itself.
                Err(Error::Solver(_)) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(None)
    }

    fn bisect(&self, mut bracket: Bracket, test: Test) -> Result<Bracket> {
        let accuracy = if test == Test::Statics {
            ACCURACY
        } else {
            EDGE
        };
        loop {
            let width = bracket.stands_at - bracket.falls_at;
            if width <= accuracy * bracket.falls_at
                || bracket.stands_at <= self.factor_for(THINNEST)
            {
                return Ok(bracket);
            }
            let middle = bracket.falls_at + width / 2.0;
            match self.trial(middle, test) {
                Ok(Trial::Stands(stood)) => (bracket.stands_at, bracket.stood) = (middle, stood),
                Ok(Trial::Falls(_, fall)) => {
                    (bracket.falls_at, bracket.fall) = (middle, Some(fall))
                }
                Err(Error::Solver(_)) if width < EDGE * bracket.falls_at => return Ok(bracket),
                Err(error) => return Err(error),
            }
        }
    }

    fn least(&self, as_drawn: &Trial, test: Test) -> Result<Option<Bracket>> {
        let bracket = match as_drawn {
            Trial::Stands(stood) => {
                let Stood {
                    model,
                    forces,
                    certificate,
                } = stood.as_ref();
                let stood = Stood {
                    model: model.clone(),
                    forces: forces.clone(),
                    certificate: *certificate,
                };
                Some(Bracket {
                    falls_at: 0.0,
                    stands_at: 1.0,
                    stood: stood.into(),
                    fall: None,
                })
            }
            Trial::Falls(_, fall) => self.thicken(1.0, fall.clone(), test)?,
        };
        bracket
            .map(|bracket| self.bisect(bracket, test))
            .transpose()
    }

    /// Statics nearly always decides. The search for sliding is made throughout only if it has a say at the end.
    fn least_safe(&self, as_drawn: &Trial) -> Result<Option<Bracket>> {
        let is_wedged =
            matches!(as_drawn, Trial::Falls(_, fall) if fall.verdict.forces().is_some());
        if !is_wedged {
            let Some(bracket) = self.least(as_drawn, Test::Statics)? else {
                return Ok(None);
            };
            if let Trial::Stands(_) = self.trial((1.0 + EDGE) * bracket.stands_at, Test::Coulomb)? {
                return Ok(Some(bracket));
            }
        }
        self.least(as_drawn, Test::Coulomb)
    }

    /// Whether some ring would stand if the piers could not move.
    fn stands_on_firm_piers(&self) -> Result<bool> {
        let mut firm = Self {
            greatest_factor: self.factor_for(THICKEST),
            ..self.clone()
        };
        let piers = firm
            .model
            .assembly
            .blocks
            .iter_mut()
            .filter(|block| is_pier(&block.id));
        for pier in piers {
            (pier.fixed, pier.dead, pier.live) = (true, Wrench::zeros(), Wrench::zeros());
        }
        Ok(match firm.trial(1.0, Test::Statics)? {
            Trial::Stands(_) => true,
            Trial::Falls(_, fall) => firm.thicken(1.0, fall, Test::Statics)?.is_some(),
        })
    }
}

impl Bracket {
    /// The forces of the ring that stands, with the mechanism of the one that falls.
    fn state(self) -> Result<State> {
        let Stood {
            model,
            forces,
            certificate,
        } = *self.stood;
        let still = vec![Default::default(); model.assembly.blocks.len()];
        let velocities = self
            .fall
            .as_ref()
            .and_then(|fall| fall.verdict.velocities())
            .map_or(still, <[_]>::to_vec);
        let limit = Limit {
            verdict: Verdict::Collapse {
                multiplier: 0.0,
                forces,
                velocities,
            },
            certificate: self
                .fall
                .as_ref()
                .map_or(certificate, |fall| certificate.and(fall.certificate)),
            dilation: self.fall.map_or(f64::INFINITY, |fall| fall.dilation),
        };
        State::new(model, limit)
    }
}

/// The arch as it is, with the mechanism by which it starts to fall.
fn fall_of(model: Model, proof: Limit, monitor: Monitor) -> Result<State> {
    let fall = match AtRest::of(&model.assembly.system(), monitor)? {
        AtRest::Falls(fall) => fall,
        AtRest::Stands(..) => proof,
    };
    State::new(model, fall)
}

pub(crate) fn run(job: &mut Job, options: &ThicknessOptions) -> Result<ThicknessResult> {
    let description = job.description;
    let Some(Template::Arch(arch)) = &description.template else {
        let message = "the minimum thickness needs an `arch` template, whose ring can be thinned";
        return Err(Error::input("analysis.type", message));
    };
    if !description.strips.is_empty() {
        return Err(Error::input(
            "strips",
            "a ring cannot be thinned under its strips; remove them for this analysis",
        ));
    }
    let model = job.model(description)?;
    let live_load = (options.live_factor, model.direction());
    let differs = options.live_factor > 0.0 && Reversal::of(&model) == Reversal::Differs;
    let monitor = job.monitor.named("Thinning the ring");

    // A ring far wider than its piers can balance on them as a lump, but nobody would call that an arch.
    let curve = Curve::new(&arch.ring)?;
    let seated = if arch.pier_height > 0.0 {
        thickest_seated(arch, &curve)
    } else {
        f64::INFINITY
    };
    let greatest_factor = seated.min(THICKEST * arch.ring.span) / arch.ring.thickness;
    let live_factor = options.live_factor;
    let mut thinning = Thinning {
        arch,
        model,
        live_factor,
        greatest_factor,
        monitor,
        trials: Cell::new(0),
    };
    let mut as_drawn = thinning.trial(1.0, Test::Coulomb)?;
    let mut bracket = thinning.least_safe(&as_drawn)?;

    // The other way governs if the ring that just stands this way does not carry it.
    if let Some(stands_at) = bracket
        .as_ref()
        .map(|bracket| bracket.stands_at)
        .filter(|_| differs)
    {
        let other = Thinning {
            model: thinning.model.reversed(),
            ..thinning.clone()
        };
        let factor = if options.both_ways {
            stands_at
        } else {
            CLEARLY_THICKER * stands_at
        };
        let is_weaker = !matches!(other.trial(factor, Test::Coulomb), Ok(Trial::Stands(_)));
        if is_weaker && options.both_ways {
            thinning = other;
            as_drawn = thinning.trial(1.0, Test::Coulomb)?;
            bracket = thinning.least_safe(&as_drawn)?;
        } else if is_weaker {
            job.warn(format!(
                "{} it is weaker, and needs a thicker ring. If the load can act either way, set `both_ways`.",
                pushed(other.model.direction())
            ));
        }
    }

    let status = if matches!(as_drawn, Trial::Stands(_)) {
        Standing::Stable
    } else {
        Standing::Unstable
    };
    if matches!(&as_drawn, Trial::Falls(_, fall) if fall.verdict.forces().is_some())
        && options.live_factor == 0.0
    {
        job.warn(WEDGED);
    }
    if bracket
        .as_ref()
        .is_some_and(|bracket| bracket.fall.is_none())
    {
        job.warn(
            "The ring stands at the least thickness tried, a ten-thousandth of the span. Its strength, not its shape, \
             sets the minimum.",
        );
    }

    let thickness = arch.ring.thickness;
    let minimum_thickness = bracket
        .as_ref()
        .map(|bracket| bracket.stands_at * thickness);
    let piers_give_way =
        bracket.is_none() && arch.pier_height > 0.0 && thinning.stands_on_firm_piers()?;
    let state = match (bracket, as_drawn) {
        (Some(bracket), _) => bracket.state()?,
        (None, Trial::Falls(model, proof)) => fall_of(*model, proof, monitor.part(1.0, 1.0))?,
        (None, Trial::Stands(_)) => {
            return Err(Error::solver("the ring stands, but has no least thickness"));
        }
    };
    let radius = curve.radius().map(|radius| radius + thickness / 2.0);
    Ok(ThicknessResult {
        status,
        minimum_thickness,
        geometric_safety_factor: minimum_thickness.map(|minimum| thickness / minimum),
        thickness_ratio: minimum_thickness
            .zip(radius)
            .map(|(minimum, radius)| minimum / radius),
        state,
        piers_give_way,
        live_load,
        both_ways: options.both_ways,
    })
}
