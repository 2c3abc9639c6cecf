//! What the movement of a support finds.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::status::Standing;
use crate::analyses::pushover::ending::Ending;
use crate::analyses::pushover::record::{Path, Station};
use crate::geometry::plane::Point;
use crate::structure::build::Model;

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

impl MovementResult {
    /// The same result, with the path that the model followed.
    pub(super) fn with_path(&self, model: &Model, path: Path) -> Self {
        let origin = model.assembly.origin;
        Self {
            curve: path
                .stations
                .iter()
                .map(|station| MovementPoint::new(station, origin))
                .collect(),
            ending: Some(Ending::new(model, path)),
            ..self.clone()
        }
    }
}

impl MovementPoint {
    fn new(station: &Station, origin: Point) -> Self {
        let in_document_axes = |ends: &[Point; 2]| ends.map(|end| (end + origin).into());
        Self {
            displacement: station.displacement,
            reaction: station.reaction.into(),
            cracks: station.frame.cracks.iter().map(in_document_axes).collect(),
        }
    }
}
