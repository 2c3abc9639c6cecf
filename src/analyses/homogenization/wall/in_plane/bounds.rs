//! Lower and upper bounds on a wall's collapse in its plane, on a mesh that adapts to close them.
//!
//! A bound holds whichever mesh gave it. So the best of each is kept, and a programme that fails
//! its check on one mesh does not stop the refinement.

use super::meshed::{Lower, MULTIPLIER_TOLERANCE, MeshedWall, Upper};
use super::problem::Wall;
use crate::analyses::homogenization::wall::layout::next_mesh_size;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::fem::bounds::{Criterion, Mesh, Sheet};

const FIRST_TRIANGLES: usize = 100;
/// By default the mesh is refined until the gap is this share of the upper bound, or it has this
/// many triangles.
const DEFAULT_GAP: f64 = 0.05;
const DEFAULT_TRIANGLES: usize = 1500;
/// A gap still wider than this is worth a longer wait, up to this many triangles.
const WIDE_GAP: f64 = 0.125;
const WIDE_GAP_TRIANGLES: usize = 6000;
/// A gap wider than this would not close on those either, as when the true multiplier is zero.
const MAX_CLOSABLE_GAP: f64 = 0.6;
/// The mesh for a quick upper bound.
const QUICK_TRIANGLES: usize = 200;

/// What has been proven.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    /// Only the bounds themselves.
    Bounded,
    /// The mechanism is the wall's fall under its dead load alone.
    Falls,
    /// Any multiple of the live load is carried.
    Unbounded,
}

/// The best multipliers up to and including one mesh.
#[derive(Debug, Clone, Copy)]
pub(super) struct Stage {
    pub triangles: usize,
    pub lower: Option<f64>,
    pub upper: Option<f64>,
}

#[derive(Debug, Clone)]
pub(super) struct Bounds {
    pub mesh: Mesh,
    pub verdict: Verdict,
    /// `None` if no field was found that carries the dead load alone.
    pub lower: Option<Lower>,
    /// `None` if no mechanism was found.
    pub upper: Option<Upper>,
    pub history: Vec<Stage>,
    /// Whether the finest mesh that was tried failed to give one of its bounds.
    pub cut_short: bool,
}

impl Wall<'_> {
    /// The first mesh with no strength, which is enough to show where the free edges are.
    pub fn outline_sheet(&self) -> Result<Sheet> {
        Ok(self.sheet(&self.layout.mesh(FIRST_TRIANGLES)?, &Criterion::default()))
    }

    /// A strict but loose upper bound, from one coarse mesh. `None` if no mechanism was found, or
    /// if it needs crushing at the cap, which is only an assumed strength.
    pub fn quick_upper_bound(&self, monitor: Monitor) -> Result<Option<f64>> {
        let meshed = MeshedWall::new(self, &self.layout.mesh(QUICK_TRIANGLES)?);
        let upper = meshed.upper(monitor)?.filter(|upper| !upper.rests_on_cap);
        Ok(upper.map(|upper| upper.mechanism.multiplier))
    }

    /// Refines to `triangles`, or if none is given until the gap is small. `on_mesh` is called
    /// after each mesh but the last.
    pub fn bounds(
        &self,
        triangles: Option<usize>,
        monitor: Monitor,
        on_mesh: &dyn Fn(&Bounds),
    ) -> Result<Bounds> {
        let planned = triangles.unwrap_or(DEFAULT_TRIANGLES);
        let mut bounds = Bounds {
            mesh: self.layout.mesh(planned.min(FIRST_TRIANGLES))?,
            verdict: Verdict::Bounded,
            lower: None,
            upper: None,
            history: Vec::new(),
            cut_short: false,
        };

        let mut progress = 0.0;
        loop {
            // The planned mesh fills four fifths of the progress bar. Any beyond it share the rest.
            let count = bounds.mesh.triangles.len();
            let next_progress = count as f64 / (count + planned / 4) as f64;
            let scores = self.improve(&mut bounds, monitor.part(progress, next_progress))?;
            progress = next_progress;

            let Some(next_size) = bounds.next_size(triangles) else {
                return Ok(bounds);
            };
            on_mesh(&bounds);
            bounds.mesh = bounds.mesh.refined(&scores, next_size);
        }
    }

    /// Solves on the bounds' mesh and keeps what is better. Returns how much each triangle needs
    /// refining.
    fn improve(&self, bounds: &mut Bounds, monitor: Monitor) -> Result<Vec<f64>> {
        let meshed = MeshedWall::new(self, &bounds.mesh);

        // A multiplier means nothing until the wall is known to stand without its live load.
        if bounds.lower.is_none() {
            bounds.lower = meshed.dead_load_field(monitor.part(0.0, 0.1))?;
        }
        let stands = bounds.lower.is_some();

        // With no such field, look for proof that it falls. Failing both, a finer mesh may decide.
        if !stands && let Some(fall) = meshed.dead_load_mechanism(monitor.part(0.1, 0.5))? {
            bounds.verdict = Verdict::Falls;
            bounds.upper = Some(fall);
            bounds.history.clear();
            return Ok(Vec::new());
        }

        let lower = if stands {
            meshed.lower(monitor.part(0.1, 0.5))?
        } else {
            None
        };
        let upper = meshed.upper(monitor.part(0.5, 0.9))?;
        let scores = meshed.refinement_scores(lower.as_ref(), upper.as_ref());
        bounds.cut_short = upper.is_none() || (stands && lower.is_none());

        // Finding no mechanism, or only one that crushes at the cap, suggests that the multiplier
        // has no limit. It takes a stress field to prove that.
        let needs_cap = upper.as_ref().is_none_or(|upper| upper.rests_on_cap);
        let is_unbounded =
            stands && needs_cap && meshed.carries_any_multiple(monitor.part(0.9, 1.0))?;

        bounds.keep_best(lower, upper);
        if is_unbounded {
            bounds.verdict = Verdict::Unbounded;
            bounds.upper = None;
        }
        bounds.record()?;
        Ok(scores)
    }
}

impl Bounds {
    /// Keeps the greater lower bound and the lesser upper one. In a tie the new, finer mesh wins,
    /// since its picture is the better. Of equals, `max_by` gives the last and `min_by` the first.
    fn keep_best(&mut self, lower: Option<Lower>, upper: Option<Upper>) {
        let lowers = self.lower.take().into_iter().chain(lower);
        self.lower = lowers.max_by(|a, b| a.multiplier.total_cmp(&b.multiplier));

        let uppers = upper.into_iter().chain(self.upper.take());
        self.upper =
            uppers.min_by(|a, b| a.mechanism.multiplier.total_cmp(&b.mechanism.multiplier));
    }

    /// Adds the present mesh to the history. It is an error if the bounds have crossed.
    fn record(&mut self) -> Result<()> {
        let lower = self.lower.as_ref().map(|lower| lower.multiplier);
        let upper = self.upper.as_ref().map(|upper| upper.mechanism.multiplier);
        if let (Some(lower), Some(upper)) = (lower, upper)
            && lower > upper + MULTIPLIER_TOLERANCE * upper.max(1.0)
        {
            return Err(Error::solver(
                "the lower bound passed the upper; try another number of triangles",
            ));
        }
        self.history.push(Stage {
            triangles: self.mesh.triangles.len(),
            lower,
            upper,
        });
        Ok(())
    }

    /// The size of the next mesh, if there is to be one. `asked` is the user's number of triangles.
    fn next_size(&self, asked: Option<usize>) -> Option<usize> {
        if self.verdict != Verdict::Bounded {
            return None;
        }
        let stage = self.history.last()?;
        let gap = stage.gap();

        // The size to refine towards. The user's is followed unless the bounds have met.
        let last = match asked {
            Some(triangles) if gap > 0.0 => triangles,
            None if gap > DEFAULT_GAP && stage.triangles < DEFAULT_TRIANGLES => DEFAULT_TRIANGLES,
            None if gap > WIDE_GAP && gap < MAX_CLOSABLE_GAP => WIDE_GAP_TRIANGLES,
            _ => return None,
        };
        (stage.triangles < last).then(|| next_mesh_size(stage.triangles, last))
    }
}

impl Stage {
    /// The difference between the bounds, over the upper. It is 1 if either is missing.
    fn gap(&self) -> f64 {
        match (self.lower, self.upper) {
            (Some(lower), Some(upper)) if upper - lower <= MULTIPLIER_TOLERANCE => 0.0,
            (Some(lower), Some(upper)) => 1.0 - lower / upper,
            _ => 1.0,
        }
    }
}
