//! Brackets the minimum thickness, and closes in on it by bisection.
//!
//! Each thickness here is a *factor* on that of the ring as it was drawn.

use std::cell::Cell;

use super::trial::{Criterion, StandingRing, Trial};
use crate::analyses::collapse::plane::state::State;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::blocks::limit::{Limit, Verdict};
use crate::blocks::plane::{Velocity, Wrench};
use crate::structure::build::Model;
use crate::structure::templates::{Arch, RingCurve, is_pier, thickest_seated};
use crate::structure::thinning::thinned;

/// Bisection by statics ends when the bracket is this share of the thickness.
const TOLERANCE: f64 = 2e-5;
/// Within a bracket this narrow, a ring may be on the very edge, where neither verdict passes its
/// check. Bisection under Coulomb friction ends here.
const EDGE_TOLERANCE: f64 = 1e-3;
/// The range of thickness that is tried, as shares of the span. On piers it ends at their width.
const MIN_THICKNESS: f64 = 1e-4;
const MAX_THICKNESS: f64 = 0.4;
/// A ring that falls is thickened by this factor at a time. The steps are small because on piers
/// only a narrow range of thickness may stand.
const THICKENING: f64 = 1.2;
/// About this many trials fill the progress bar.
const USUAL_TRIALS: usize = 24;

/// An arch whose ring can be tried at any thickness.
#[derive(Clone)]
pub(super) struct Thinning<'a> {
    arch: &'a Arch,
    /// As it was drawn.
    pub model: Model,
    /// The multiple of the live load that the ring must carry as well as its dead load.
    live_factor: f64,
    /// The thickest ring that is tried.
    max_factor: f64,
    monitor: Monitor<'a>,
    trials_done: Cell<usize>,
}

/// What is found under one set of loads.
pub(super) struct Findings {
    pub as_drawn: Trial,
    /// `None` if no thickness that was tried stands.
    pub minimum: Option<Bracket>,
}

/// Two factors between which the minimum lies, each with its proof.
pub(super) struct Bracket {
    falls_at: f64,
    /// The mechanism of the ring at `falls_at`. `None`, with `falls_at` zero, while no ring has
    /// fallen.
    pub fall: Option<Limit>,
    pub stands_at: f64,
    standing: Box<StandingRing>,
}

impl<'a> Thinning<'a> {
    pub fn new(
        arch: &'a Arch,
        curve: &RingCurve,
        model: Model,
        live_factor: f64,
        monitor: Monitor<'a>,
    ) -> Self {
        // A ring far wider than its piers can balance on them as a lump, but nobody would call that
        // an arch.
        let mut max_thickness = MAX_THICKNESS * arch.ring.span;
        if arch.pier_height > 0.0 {
            max_thickness = max_thickness.min(thickest_seated(arch, curve));
        }
        Self {
            arch,
            model,
            live_factor,
            max_factor: max_thickness / arch.ring.thickness,
            monitor,
            trials_done: Cell::new(0),
        }
    }

    /// The same arch, with the horizontal parts of its live loads reversed.
    pub fn reversed(&self) -> Self {
        Self {
            model: self.model.reversed(),
            ..self.clone()
        }
    }

    pub fn find_minimum(&self) -> Result<Findings> {
        let as_drawn = self.trial(1.0, Criterion::Coulomb)?;
        let minimum = self.safe_minimum(&as_drawn)?;
        Ok(Findings { as_drawn, minimum })
    }

    /// The minimum thickness at which the ring neither falls nor stands only by wedging. The search
    /// for wedging is costly and seldom changes the answer. So bisection is by statics alone, and
    /// is repeated with that search only if the result fails it. A ring that is wedged as drawn
    /// needs the search from the start.
    fn safe_minimum(&self, as_drawn: &Trial) -> Result<Option<Bracket>> {
        if !as_drawn.is_wedged() {
            let Some(bracket) = self.minimum(as_drawn, Criterion::Statics)? else {
                return Ok(None);
            };

            // Test a slightly thicker ring, since at the very minimum neither verdict may pass its
            // check.
            let clear_of_edge = (1.0 + EDGE_TOLERANCE) * bracket.stands_at;
            if self.trial(clear_of_edge, Criterion::Coulomb)?.stands() {
                return Ok(Some(bracket));
            }
        }
        self.minimum(as_drawn, Criterion::Coulomb)
    }

    /// Brackets the minimum under one criterion, and narrows the bracket. `None` if no ring stands.
    fn minimum(&self, as_drawn: &Trial, criterion: Criterion) -> Result<Option<Bracket>> {
        let bracket = match as_drawn {
            Trial::Stands(standing) => Some(Bracket {
                falls_at: 0.0,
                fall: None,
                stands_at: 1.0,
                standing: standing.clone(),
            }),
            Trial::Falls { fall, .. } => self.thicken(fall.clone(), criterion)?,
        };
        bracket
            .map(|bracket| self.bisect(bracket, criterion))
            .transpose()
    }

    /// Thickens the drawn ring, whose mechanism is `fall`, until it stands. `None` if it still does
    /// not at the greatest thickness.
    fn thicken(&self, mut fall: Limit, criterion: Criterion) -> Result<Option<Bracket>> {
        let mut falls_at = 1.0;
        let mut factor = 1.0;
        while factor < self.max_factor {
            factor = (THICKENING * factor).min(self.max_factor);
            match self.trial(factor, criterion) {
                Ok(Trial::Stands(standing)) => {
                    return Ok(Some(Bracket {
                        falls_at,
                        fall: Some(fall),
                        stands_at: factor,
                        standing,
                    }));
                }
                Ok(Trial::Falls { fall: thicker, .. }) => {
                    falls_at = factor;
                    fall = thicker;
                }
                // A thickness with no verdict is skipped. So thick a ring may cross itself.
                Err(Error::Solver(_)) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(None)
    }

    fn bisect(&self, mut bracket: Bracket, criterion: Criterion) -> Result<Bracket> {
        let tolerance = match criterion {
            Criterion::Statics => TOLERANCE,
            Criterion::Coulomb => EDGE_TOLERANCE,
        };
        let min_factor = self.factor_for(MIN_THICKNESS);

        loop {
            let width = bracket.stands_at - bracket.falls_at;
            if width <= tolerance * bracket.falls_at || bracket.stands_at <= min_factor {
                return Ok(bracket);
            }

            let middle = bracket.falls_at + width / 2.0;
            let is_on_edge = width < EDGE_TOLERANCE * bracket.falls_at;
            match self.trial(middle, criterion) {
                Ok(Trial::Stands(standing)) => {
                    bracket.stands_at = middle;
                    bracket.standing = standing;
                }
                Ok(Trial::Falls { fall, .. }) => {
                    bracket.falls_at = middle;
                    bracket.fall = Some(fall);
                }
                Err(Error::Solver(_)) if is_on_edge => return Ok(bracket),
                Err(error) => return Err(error),
            }
        }
    }

    /// Whether the ring stands at `factor` times its drawn thickness.
    pub fn trial(&self, factor: f64, criterion: Criterion) -> Result<Trial> {
        let done = self.trials_done.get();
        self.trials_done.set(done + 1);
        let monitor = self.monitor.step(done.min(USUAL_TRIALS - 1), USUAL_TRIALS);
        let ring = thinned(self.arch, &self.model, factor)?;

        // A live load may prop up a ring that would fall once it had gone, so the dead load is
        // tried alone too.
        let dead_load_alone = Trial::new(ring.clone(), 0.0, criterion, monitor)?;
        if self.live_factor == 0.0 || !dead_load_alone.stands() {
            return Ok(dead_load_alone);
        }
        Trial::new(ring, self.live_factor, criterion, monitor)
    }

    /// Whether some ring would stand if the piers could not move.
    pub fn stands_on_firm_piers(&self) -> Result<bool> {
        let mut firm = Self {
            max_factor: self.factor_for(MAX_THICKNESS),
            ..self.clone()
        };
        for block in &mut firm.model.assembly.blocks {
            if is_pier(&block.id) {
                block.fixed = true;
                block.dead = Wrench::zeros();
                block.live = Wrench::zeros();
            }
        }

        Ok(match firm.trial(1.0, Criterion::Statics)? {
            Trial::Stands(_) => true,
            Trial::Falls { fall, .. } => firm.thicken(fall, Criterion::Statics)?.is_some(),
        })
    }

    /// The factor that makes the thickness this share of the span.
    fn factor_for(&self, share_of_span: f64) -> f64 {
        share_of_span * self.arch.ring.span / self.arch.ring.thickness
    }
}

impl Bracket {
    /// The forces of the ring that stands, with the mechanism of the one that falls.
    pub fn into_state(self) -> Result<State> {
        let StandingRing {
            model,
            forces,
            mut certificate,
        } = *self.standing;

        // If no ring fell, nothing moves. An infinite dilation stands for associative flow.
        let mut velocities = vec![Velocity::zeros(); model.assembly.blocks.len()];
        let mut dilation = f64::INFINITY;
        if let Some(fall) = &self.fall {
            certificate = certificate.and(fall.certificate);
            dilation = fall.dilation;
            if let Some(mechanism) = fall.verdict.velocities() {
                velocities = mechanism.to_vec();
            }
        }

        // Any live load is already part of the dead load, so there is none left to multiply.
        let verdict = Verdict::Collapse {
            multiplier: 0.0,
            forces,
            velocities,
        };
        State::new(
            model,
            Limit {
                verdict,
                certificate,
                dilation,
            },
        )
    }
}
