//! A curve, with a drawing of the structure at points along it.

use schemars::JsonSchema;
use serde::Serialize;

use super::chart::Chart;
use super::drawing::Drawing;
use super::presentation::Figure;
use crate::geometry::plane::{Point, bounds};

/// There are at most this many frames, and fewer if together they would have more than this many corners.
const MAX_FRAMES: usize = 120;
const MAX_CORNERS: usize = 40_000;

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

/// Which of some states to draw, evenly spread and ending with the last. Each has this many corners.
pub(crate) fn spread(states: usize, corners: usize) -> Vec<usize> {
    let count = (MAX_CORNERS / corners).clamp(2, MAX_FRAMES).min(states);
    (0..count)
        .rev()
        .map(|back| states - 1 - back * (states - 1) / (count - 1).max(1))
        .collect()
}

/// Each frame comes with its place on the chart. All get one view, which is no larger than `within`.
pub(crate) fn reel(
    title: &str,
    chart: Chart,
    frames: impl Iterator<Item = ((f64, f64), Drawing)>,
    within: Option<[Point; 2]>,
) -> Film {
    let (places, mut frames): (Vec<_>, Vec<Drawing>) = frames.unzip();
    let [low, high] = bounds(
        frames
            .iter()
            .flat_map(|frame| frame.bounds.map(Point::from)),
        0.0,
    );
    let [near, far] = within.unwrap_or([low, high]);
    frames
        .iter_mut()
        .for_each(|frame| frame.bounds = [low.sup(&near).into(), high.inf(&far).into()]);
    let chart = chart
        .picks(
            places
                .into_iter()
                .map(|place| (place, serde_json::Value::Null)),
        )
        .figure();
    Film {
        title: title.to_owned(),
        chart: chart.into(),
        frames,
        at_rest: None,
    }
}
