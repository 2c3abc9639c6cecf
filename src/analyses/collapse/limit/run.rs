//! The collapse of a plane block model, in the three steps that other analyses take too: solve it,
//! look at the other way, and conclude.

use super::result::{LimitResult, Stage};
use crate::analyses::collapse::both_ways::{self, GIVEN_WAY_PROGRESS, Reversal, Solved};
use crate::analyses::collapse::falling::explain_plane_fall;
use crate::analyses::collapse::options::LimitOptions;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::solve::{Depth, require_live_load};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::limit::Search;
use crate::structure::build::Model;

pub(crate) fn run(
    job: &mut Job,
    options: &LimitOptions,
    on_interim: Option<impl Fn(LimitResult, Vec<String>)>,
) -> Result<LimitResult> {
    job.monitor.named("Finding the joints").report(0.0)?;
    let model = job.model(job.description)?;
    require_live_load(job.description, &model)?;

    // An interim state that fails its check is simply not shown.
    let on_better = |model: &Model, search: &Search| {
        let Some(on_interim) = &on_interim else {
            return;
        };
        let into_state = |limit| State::new(model.clone(), limit);
        if let Ok(result) =
            LimitResult::new(search.clone(), options.flow, Stage::Interim, into_state)
        {
            let warnings = result.interim_warnings(&job.warnings);
            on_interim(result, warnings);
        }
    };

    let monitor = job.monitor.part(0.0, GIVEN_WAY_PROGRESS);
    let solved = options.collapse(model, Depth::Full, monitor, &on_better)?;
    options.warn_if_reverse_is_weaker(job, &solved)?;
    options.conclude(job, solved)
}

impl LimitOptions {
    /// The collapse of a plane model, in the weaker way if both are asked for.
    pub fn collapse(
        &self,
        model: Model,
        depth: Depth,
        monitor: Monitor,
        on_better: &dyn Fn(&Model, &Search),
    ) -> Result<Solved> {
        let reversal = self.both_ways.then(|| Reversal::of(&model));
        both_ways::solve_weaker_way(reversal, monitor, |way| {
            let loaded = if way.reversed {
                model.reversed()
            } else {
                model.clone()
            };
            let on_found = |search: &Search| {
                if way.is_weakest_yet(search) {
                    on_better(&loaded, search);
                }
            };
            let search = self.solve(&loaded.assembly.system(), depth, way.monitor, &on_found)?;
            Ok(Solved::one_way(loaded, search))
        })
    }

    /// Warns if one way was solved, and the other is clearly weaker.
    pub fn warn_if_reverse_is_weaker(&self, job: &mut Job, solved: &Solved) -> Result<()> {
        if self.both_ways || !both_ways::is_worth_a_look(job.description, &solved.model) {
            return Ok(());
        }
        let reversed = solved.model.reversed();
        let system = reversed.assembly.system();
        both_ways::warn_if_weaker(job, self, &solved.search, &system, reversed.direction())
    }

    /// The finished result for a model, with its warnings given to the job.
    pub fn conclude(&self, job: &mut Job, solved: Solved) -> Result<LimitResult> {
        let into_state = |limit| State::new(solved.model, limit);
        let mut result = LimitResult::new(solved.search, self.flow, Stage::Final, into_state)?;
        result.ways = solved.ways;

        for caveat in result.caveats() {
            job.warn(caveat);
        }
        if result.falls() {
            explain_plane_fall(job, &result.state);
        }
        Ok(result)
    }
}
