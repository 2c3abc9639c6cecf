//! The loads on a tilting table, and the tilt at which they bring a structure down.
//!
//! Angles are in radians.

use std::f64::consts::FRAC_PI_2;

use crate::analyses::collapse::both_ways::{Reversal, Solved};
use crate::analyses::collapse::options::LimitOptions;
use crate::analyses::collapse::solve::Depth;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::limit::Search;
use crate::geometry::plane::Point;
use crate::structure::Description;
use crate::structure::build::Model;
use crate::structure::expansion::expand;
use crate::structure::keys::blocks::{Case, Load};
use crate::structure::keys::side::Side;
use crate::structure::load_mark::{DrawnLoad, LoadMark};

/// The iteration ends when the angle is known to within this.
const ANGLE_TOLERANCE: f64 = 1e-6;
/// Nearer to upright than this, a structure is taken to hold at any tilt.
pub(super) const MAX_ANGLE: f64 = FRAC_PI_2 - 1e-3;
/// Substitution usually converges within this many iterations. After them, every other one halves
/// the bracket, in case it does not.
const SUBSTITUTIONS_BEFORE_BISECTION: usize = 6;
const MAX_ITERATIONS: usize = 40;
/// The iteration's share of the progress bar, and about how many iterations fill that.
const ITERATION_PROGRESS: f64 = 0.7;
const USUAL_ITERATIONS: usize = 10;

/// A structure on a table that tilts towards one side.
pub(super) struct TiltingTable {
    /// The dead loads D, with D⊥ as the live load.
    level: Model,
}

/// A model with its loads as they are at one tilt.
pub(super) struct TiltedModel {
    pub model: Model,
    /// The θ whose cosine scales the loads. It is left at zero if the joints have friction alone,
    /// since scaling the loads then changes no multiplier.
    pub assumed_angle: f64,
}

impl TiltingTable {
    /// `drawn` is the description's own model.
    pub fn new(description: &Description, drawn: &Model, towards: Side) -> Result<Self> {
        let sign = towards.sign();

        // Turn each dead load, and then the blocks' own weights, which are not among the loads.
        let mut on_table = expand(description)?;
        let loads = &mut on_table.loads;
        loads.retain(|load| load.case() == Case::Dead);
        let turned: Vec<Load> = loads.iter().filter_map(|load| load.turned(sign)).collect();
        loads.extend(turned);
        loads.push(Load::Body {
            case: Case::Live,
            factor: [sign, 0.0].into(),
            block: None,
        });
        let mut level = on_table.model()?;

        // The drawing shows the dead loads as they were given, and the tilt as one sideways load.
        let factor = sign * Point::x();
        level.marks = drawn.marks.clone();
        level.marks.retain(|load| load.case == Case::Dead);
        level.marks.push(DrawnLoad {
            case: Case::Live,
            mark: LoadMark::Body { factor },
        });
        Ok(Self { level })
    }

    pub fn has_weight(&self) -> bool {
        self.level.assembly.system().has_live_load()
    }

    /// Whether tilting the `other` way is the same problem as this one.
    pub fn reversal(&self, other: &Self) -> Reversal {
        if self.level.assembly.mirrors(&other.level.assembly) {
            Reversal::Mirror
        } else {
            Reversal::Differs
        }
    }

    /// The collapse, whose multiplier is the tangent of the tilt.
    pub fn collapse(
        &self,
        options: &LimitOptions,
        depth: Depth,
        mut monitor: Monitor,
    ) -> Result<Solved<TiltedModel>> {
        let mut assumed_angle = 0.0;
        if self.has_fixed_strengths() {
            assumed_angle =
                self.consistent_angle(options, monitor.part(0.0, ITERATION_PROGRESS))?;
            monitor = monitor.part(ITERATION_PROGRESS, 1.0);
        }

        let model = self.model_at(assumed_angle);
        let search = options.solve(&model.assembly.system(), depth, monitor, &|_| {})?;
        let tilted = TiltedModel {
            model,
            assumed_angle,
        };
        Ok(Solved::one_way(tilted, search))
    }

    /// Whether any strength does not scale with the loads: cohesion, tension, crushing or a link.
    /// The multiplier then depends on the factor cos θ.
    fn has_fixed_strengths(&self) -> bool {
        let assembly = &self.level.assembly;
        let is_friction_only = assembly
            .joints
            .iter()
            .all(|joint| joint.strength.is_proportional());
        !is_friction_only || !assembly.links.is_empty()
    }

    /// With every load multiplied by cos θ.
    fn model_at(&self, angle: f64) -> Model {
        let mut model = self.level.clone();
        for block in &mut model.assembly.blocks {
            block.dead *= angle.cos();
            block.live *= angle.cos();
        }
        model
    }

    /// Solves θ = atan α(θ), where α(θ) is the collapse multiplier with every load scaled by cos θ.
    /// So the tilt that is assumed must be the one that comes out.
    fn consistent_angle(&self, options: &LimitOptions, monitor: Monitor) -> Result<f64> {
        let mut assumed = 0.0;
        let mut low = 0.0;
        let mut high = FRAC_PI_2;

        for iteration in 0..MAX_ITERATIONS {
            let progress = monitor
                .step(iteration.min(USUAL_ITERATIONS - 1), USUAL_ITERATIONS)
                .named("Tilting");
            let model = self.model_at(assumed);
            let search =
                options.solve(&model.assembly.system(), Depth::Study, progress, &|_| {})?;
            let found = collapse_angle(&search);

            // If it collapses before the assumed tilt, that tilt is too steep.
            if found < assumed {
                high = assumed;
            } else {
                low = assumed;
            }
            let has_converged =
                (found - assumed).abs() < ANGLE_TOLERANCE || high - low < ANGLE_TOLERANCE;
            if has_converged || low > MAX_ANGLE {
                break;
            }

            // Assume the angle that came out, unless it leaves the bracket or progress is slow.
            let is_bracketed = low < found && found < high;
            let must_bisect = iteration >= SUBSTITUTIONS_BEFORE_BISECTION && iteration % 2 == 1;
            assumed = if is_bracketed && !must_bisect {
                found
            } else {
                (low + high) / 2.0
            };
        }
        Ok(assumed)
    }
}

/// Zero for a structure that is unstable, and upright for one that never collapses.
pub(super) fn collapse_angle(search: &Search) -> f64 {
    search.ranking_multiplier().max(0.0).atan()
}
