//! What a pushover finds.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::status::Status;
use crate::analyses::pushover::ending::Ending;
use crate::analyses::pushover::options::ControlPoint;
use crate::analyses::pushover::record::Path;
use crate::analyses::pushover::structure::Control;

/// A Coulomb multiplier over this share of the associative one is as good as the same.
const NEARLY_ASSOCIATIVE: f64 = 0.99;
/// The first step gives a stiffness only if it reaches at most this share of the rigid multiplier.
/// If it reaches more, rigid parts bore the load, and the curve starts vertically.
const MAX_FIRST_RISE: f64 = 0.1;
/// For that test, a rigid multiplier is taken as at least this.
const MIN_REFERENCE_MULTIPLIER: f64 = 0.1;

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
    /// `first` is the limit analysis at rest. `traced` is `None` if the blocks have no curve.
    pub fn new(first: &State, traced: Option<(Control, Path)>) -> Self {
        let mut result = Self {
            status: Status::of(&first.verdict),
            multiplier: first.verdict.multiplier(),
            coulomb_multiplier: None,
            control: None,
            curve: Vec::new(),
            peak: None,
            yield_point: None,
            stiffness: None,
            ending: None,
            short_of_collapse: None,
            first: first.clone(),
        };
        if let Some((control, path)) = traced {
            result.add_curve(control, path);
        }
        result
    }

    /// Whether the blocks can start to move well below the curve, by sliding without riding up.
    pub fn is_overestimated(&self) -> bool {
        self.coulomb_multiplier.is_some_and(|least| {
            least < NEARLY_ASSOCIATIVE * self.first.verdict.ranking_multiplier()
        })
    }

    fn add_curve(&mut self, control: Control, path: Path) {
        let assembly = &self.first.model.assembly;
        self.control = Some(ControlResult {
            block: assembly.blocks[control.block].id.clone(),
            at: (control.at + assembly.origin).into(),
            direction: control.direction.into(),
        });

        let points = path.stations.iter().map(|station| CurvePoint {
            displacement: station.displacement,
            multiplier: station.multiplier,
        });
        self.curve = points.collect();

        // Searching from the end makes the peak of a plateau its first point.
        let backwards = self.curve.iter().rev().copied();
        self.peak = backwards.max_by(|a, b| a.multiplier.total_cmp(&b.multiplier));
        self.yield_point = path
            .yielded
            .and_then(|station| self.curve.get(station).copied());
        self.stiffness = self.initial_stiffness(control);
        self.ending = Some(Ending::new(&self.first.model, path));
    }

    /// The slope of the first step, α F / d, where F is the live load along the control direction.
    /// `None` unless the curve rises gradually from no load.
    fn initial_stiffness(&self, control: Control) -> Option<f64> {
        let [origin, second, ..] = self.curve[..] else {
            return None;
        };
        let reference = self.multiplier?.max(MIN_REFERENCE_MULTIPLIER);
        if origin.multiplier != 0.0 || second.multiplier > MAX_FIRST_RISE * reference {
            return None;
        }

        let blocks = &self.first.model.assembly.blocks;
        let live_force: f64 = blocks
            .iter()
            .map(|block| block.live.xy().dot(&control.direction))
            .sum();
        let stiffness = second.multiplier / second.displacement * live_force;
        (stiffness > 0.0).then_some(stiffness)
    }
}
