//! Lower and upper bounds on a wall's collapse in its plane, on a mesh that adapts to close them.
//!
//! A bound holds whichever mesh gave it. So the best of each is kept, and a programme that fails its
//! check on one mesh does not stop the refinement.

use crate::analyses::homogenization::strength::Envelope;
use crate::analyses::homogenization::wall::layout::{Layout, next_size};
use crate::analyses::homogenization::wall::meshed::{Lower, MeshedWall, SAME, Upper};
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::fem::bounds::{Criterion, JointLaw, Loading, Mesh};

const FIRST_TRIANGLES: usize = 100;
/// By default the mesh is refined until the gap is this share of the upper bound, or it has this many triangles.
const USUAL_GAP: f64 = 0.05;
const USUAL_TRIANGLES: usize = 1500;
/// A gap still wider than this is worth a longer wait, up to this many triangles.
const WIDE_GAP: f64 = 0.125;
const PATIENT_TRIANGLES: usize = 6000;
/// A gap wider than this would not close on those either, as when the true multiplier is zero.
const HOPELESS_GAP: f64 = 0.6;
/// The mesh for a quick upper bound.
const GLANCE_TRIANGLES: usize = 200;

pub(crate) struct Wall<'a> {
    pub layout: &'a Layout,
    pub envelope: &'a Envelope,
    /// For the faces of the rigid parts, with a finite compressive strength.
    pub law: JointLaw,
    pub cap: f64,
    /// Dead and live, each of order one.
    pub loads: [Loading; 2],
}

/// What has been proven.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Verdict {
    /// Only the bounds themselves.
    Bounded,
    /// The mechanism is the wall's fall under its dead load alone.
    Falls,
    /// Any multiple of the live load is carried.
    Unbounded,
}

/// The best multipliers up to and including one mesh.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Stage {
    pub triangles: usize,
    pub lower: Option<f64>,
    pub upper: Option<f64>,
}

#[derive(Debug, Clone)]
pub(crate) struct Bounds {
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
    /// The first line load that does not lie wholly on the wall's free edges, as its case and index.
    pub fn stray_line(&self) -> Result<Option<(usize, usize)>> {
        let sheet = self.sheet(&self.layout.mesh(FIRST_TRIANGLES)?, &Criterion::default());
        Ok(self.loads.iter().enumerate().find_map(|(case, loading)| {
            let index = loading.lines.iter().position(|line| {
                let covered: f64 = sheet
                    .seams
                    .iter()
                    .filter(|seam| line.covers(seam))
                    .map(|seam| seam.edge.length())
                    .sum();
                covered < (1.0 - SAME) * (line.ends[1] - line.ends[0]).norm()
            });
            Some((case, index?))
        }))
    }

    /// A strict but loose upper bound, from one coarse mesh.
    pub fn quick_upper_bound(&self, monitor: Monitor) -> Result<Option<f64>> {
        let meshed = MeshedWall::new(self, &self.layout.mesh(GLANCE_TRIANGLES)?);
        let upper = meshed.upper(monitor)?.filter(|upper| !upper.rests_on_cap);
        Ok(upper.map(|upper| upper.mechanism.multiplier))
    }

    /// Refines to `triangles`, or if none is given until the gap is small. `on_mesh` hears of each
    /// mesh but the last.
    pub fn bounds(
        &self,
        triangles: Option<usize>,
        monitor: Monitor,
        on_mesh: &dyn Fn(&Bounds),
    ) -> Result<Bounds> {
        let planned = triangles.unwrap_or(USUAL_TRIANGLES);
        let mut bounds = Bounds {
            mesh: self.layout.mesh(planned.min(FIRST_TRIANGLES))?,
            verdict: Verdict::Bounded,
            lower: None,
            upper: None,
            history: Vec::new(),
            cut_short: false,
        };

        let mut done = 0.0;
        loop {
            // Meshes beyond those planned share what is left of the progress bar.
            let count = bounds.mesh.triangles.len();
            let reached = count as f64 / (count + planned / 4) as f64;
            let scores = self.improve(&mut bounds, monitor.part(done, reached))?;
            done = reached;

            let Some(next) = bounds.next_size(triangles) else {
                return Ok(bounds);
            };
            on_mesh(&bounds);
            bounds.mesh = bounds.mesh.refined(&scores, next);
        }
    }

    /// Solves on the bounds' mesh and keeps what is better. Returns how much each triangle needs refining.
    fn improve(&self, bounds: &mut Bounds, monitor: Monitor) -> Result<Vec<f64>> {
        let meshed = MeshedWall::new(self, &bounds.mesh);

        // A multiplier means nothing until the wall is known to stand without its live load.
        if bounds.lower.is_none() {
            bounds.lower = meshed.standing(monitor.part(0.0, 0.1))?;
        }
        if bounds.lower.is_none()
            && let Some(fall) = meshed.falling(monitor.part(0.1, 0.5))?
        {
            bounds.verdict = Verdict::Falls;
            bounds.upper = Some(fall);
            bounds.history.clear();
            return Ok(Vec::new());
        }

        let stands = bounds.lower.is_some();
        let lower = if stands {
            meshed.lower(monitor.part(0.1, 0.5))?
        } else {
            None
        };
        let upper = meshed.upper(monitor.part(0.5, 0.9))?;
        let scores = meshed.scores(lower.as_ref(), upper.as_ref());
        bounds.cut_short = upper.is_none() || (stands && lower.is_none());

        // A mechanism that needs the cap only suggests that there is no limit. A stress field proves it.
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
    fn keep_best(&mut self, lower: Option<Lower>, upper: Option<Upper>) {
        let lowers = self.lower.take().into_iter().chain(lower);
        self.lower = lowers.max_by(|a, b| a.multiplier.total_cmp(&b.multiplier));

        let uppers = upper.into_iter().chain(self.upper.take());
        self.upper =
            uppers.min_by(|a, b| a.mechanism.multiplier.total_cmp(&b.mechanism.multiplier));
    }

    /// Adds the present mesh to the history, unless the bounds contradict each other.
    fn record(&mut self) -> Result<()> {
        let lower = self.lower.as_ref().map(|lower| lower.multiplier);
        let upper = self.upper.as_ref().map(|upper| upper.mechanism.multiplier);
        if lower
            .zip(upper)
            .is_some_and(|(lower, upper)| lower > upper + SAME * upper.max(1.0))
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
        let stage = self
            .history
            .last()
            .filter(|_| self.verdict == Verdict::Bounded)?;
        let gap = stage.gap();
        let last = match asked {
            Some(triangles) if gap > 0.0 => triangles,
            None if gap > USUAL_GAP && stage.triangles < USUAL_TRIANGLES => USUAL_TRIANGLES,
            None if gap > WIDE_GAP && gap < HOPELESS_GAP => PATIENT_TRIANGLES,
            _ => return None,
        };
        (stage.triangles < last).then(|| next_size(stage.triangles, last))
    }
}

impl Stage {
    /// The difference between the bounds, over the upper. It is 1 if either is missing.
    fn gap(&self) -> f64 {
        match (self.lower, self.upper) {
            (Some(lower), Some(upper)) if upper - lower <= SAME => 0.0,
            (Some(lower), Some(upper)) => 1.0 - lower / upper,
            _ => 1.0,
        }
    }
}
