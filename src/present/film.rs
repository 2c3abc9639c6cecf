//! A curve, with a drawing of the structure at points along it.

use serde_json::Value;

use super::chart::Chart;
use super::drawing::Drawing;
use super::figure::Film;
use crate::geometry::plane::{Point, bounds};

/// There are at most this many frames, and fewer if together they would have more than this many
/// corners.
const MAX_FRAMES: usize = 120;
const MAX_CORNERS: usize = 40_000;
/// The first state and the last are drawn, however many corners they have.
const MIN_FRAMES: usize = 2;

/// Which of some states to draw, evenly spread and ending with the last. Each has this many
/// corners.
pub(crate) fn spread(states: usize, corners: usize) -> Vec<usize> {
    let count = (MAX_CORNERS / corners)
        .clamp(MIN_FRAMES, MAX_FRAMES)
        .min(states);
    let state_of = |frames_from_end: usize| {
        let last = states - 1;
        last - frames_from_end * last / (count - 1).max(1)
    };
    (0..count).rev().map(state_of).collect()
}

/// Each frame comes with its place on the chart. All get one view, which is no larger than
/// `within`.
pub(crate) fn film_of_frames(
    title: &str,
    chart: Chart,
    frames: impl Iterator<Item = ((f64, f64), Drawing)>,
    within: Option<[Point; 2]>,
) -> Film {
    let (places, mut frames): (Vec<_>, Vec<Drawing>) = frames.unzip();

    let corners = frames
        .iter()
        .flat_map(|frame| frame.bounds.map(Point::from));
    let [mut low, mut high] = bounds(corners, 0.0);
    if let Some([lowest, highest]) = within {
        low = low.sup(&lowest);
        high = high.inf(&highest);
    }
    for frame in &mut frames {
        frame.bounds = [low.into(), high.into()];
    }

    // A pick chooses a frame, and so offers no other analysis.
    let picks = places.into_iter().map(|place| (place, Value::Null));
    Film {
        title: title.to_owned(),
        chart: chart.with_picks(picks).figure().into(),
        frames,
        at_rest: None,
    }
}
