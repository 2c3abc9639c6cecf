//! The kinds of figure that a presentation may hold.

use schemars::JsonSchema;
use serde::Serialize;

use super::drawing::Drawing;
use super::scene::Scene;

/// Another question to ask of the same model.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Offer {
    pub label: String,
    /// What replaces the document's `analysis`.
    pub analysis: serde_json::Value,
}

/// An offer that is made by a point on a chart.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct ChartPick {
    /// In the SVG's pixels, from its top left corner.
    pub at: [i32; 2],
    pub offer: Offer,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(crate) enum Figure {
    Drawing(Drawing),
    Film(Film),
    Scene(Scene),
    Chart {
        title: String,
        description: String,
        svg: String,
        size: [u32; 2],
        picks: Vec<ChartPick>,
    },
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Film {
    pub title: String,
    /// A chart whose picks are the frames' places on it.
    pub chart: Box<Figure>,
    /// Each is titled with its values.
    pub frames: Vec<Drawing>,
    /// The blocks before anything moved, if the frames are of moving blocks.
    #[serde(skip)]
    pub at_rest: Option<Box<Drawing>>,
}

impl Figure {
    pub fn title(&self) -> &str {
        match self {
            Self::Drawing(drawing) => &drawing.title,
            Self::Film(film) => &film.title,
            Self::Scene(scene) => &scene.title,
            Self::Chart { title, .. } => title,
        }
    }
}
