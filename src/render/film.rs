//! A curve, with a drawing of the structure at points along it.

use schemars::JsonSchema;
use serde::Serialize;

use super::blocks::thrust_lines;
use super::chart::Chart;
use super::drawing::{Drawing, Layer};
use super::presentation::Figure;
use super::style;
use crate::analysis::moving_blocks::Ending;
use crate::assembly::Assembly;
use crate::document::units::Units;
use crate::geometry::plane::{Point, bounds};
use crate::pushover::{Frame, Stop};

/// There are at most this many frames, and fewer if together they would have more than this many corners.
const MOST_FRAMES: usize = 120;
const MOST_CORNERS: usize = 40_000;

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

fn layers(assembly: &Assembly, frame: &Frame) -> Vec<Layer> {
    let mut layers = [
        ("At rest", style::AT_REST),
        ("Support", style::SUPPORT),
        ("Block", style::BLOCK),
        ("Tie", style::TIE),
        ("Crack", style::OPEN),
    ]
    .map(|(label, style)| Layer::new(label, style));
    let mut centroids = Vec::new();
    for (block, pose) in assembly.blocks.iter().zip(&frame.poses) {
        centroids.push(pose.filter(|_| !block.fixed).map(|pose| pose.place(block.polygon.centroid)));
        pose.iter().for_each(|pose| {
            layers[2 - usize::from(block.fixed)].push_still(block.polygon.vertices.iter().map(|&at| pose.place(at)))
        });
        // On a wall of many units the outlines would only clutter.
        if !block.fixed && assembly.blocks.len() < 40 {
            layers[0].push_still(block.polygon.vertices.iter().copied());
        }
    }
    frame.ties.iter().for_each(|&ends| layers[3].push_still(ends));
    frame.cracks.iter().for_each(|&ends| layers[4].push_still(ends));
    layers.into_iter().chain([thrust_lines(&frame.pressures, &centroids, |_, at| (at, Point::zeros()))]).collect()
}

/// Which of some states to draw, evenly spread and ending with the last. Each has this many corners.
pub(super) fn spread(states: usize, corners: usize) -> Vec<usize> {
    let count = (MOST_CORNERS / corners).clamp(2, MOST_FRAMES).min(states);
    (0..count).rev().map(|back| states - 1 - back * (states - 1) / (count - 1).max(1)).collect()
}

/// Each frame comes with its place on the chart. All get one view, which is no larger than `within`.
pub(super) fn reel(
    title: &str,
    chart: Chart,
    frames: impl Iterator<Item = ((f64, f64), Drawing)>,
    within: Option<[Point; 2]>,
) -> Film {
    let (places, mut frames): (Vec<_>, Vec<Drawing>) = frames.unzip();
    let [low, high] = bounds(frames.iter().flat_map(|frame| frame.bounds.map(Point::from)), 0.0);
    let [near, far] = within.unwrap_or([low, high]);
    frames.iter_mut().for_each(|frame| frame.bounds = [low.sup(&near).into(), high.inf(&far).into()]);
    let chart = chart.picks(places.into_iter().map(|place| (place, serde_json::Value::Null))).figure();
    Film { title: title.to_owned(), chart: chart.into(), frames, at_rest: None }
}

/// For moving blocks. `points` has each station's place on the chart, and `caption` its values in words.
pub(super) fn film(
    title: &str,
    chart: Chart,
    points: &[(f64, f64)],
    ending: &Ending,
    units: &Units,
    caption: &dyn Fn(usize) -> String,
) -> Figure {
    let (assembly, stations) = (&ending.model.assembly, &ending.path.stations);
    let chosen = spread(stations.len(), assembly.blocks.iter().map(|block| block.polygon.vertices.len()).sum());
    let skipped = if ending.stop == Stop::Running { chosen.len().saturating_sub(1) } else { 0 };
    let draw = |station: usize| {
        let layers = layers(assembly, &stations[station].frame);
        (points[station], Drawing::new(&caption(station), assembly.origin, units.length, layers))
    };
    let free = bounds(assembly.free_blocks().flat_map(|(_, block)| block.polygon.bounds(0.0)), 0.0);
    let view = bounds(free, 0.7 * (free[1] - free[0]).max());
    let film = reel(title, chart, chosen.into_iter().skip(skipped).map(draw), Some(view));
    Figure::Film(Film { at_rest: Some(at_rest(assembly, units).into()), ..film })
}

fn at_rest(assembly: &Assembly, units: &Units) -> Drawing {
    let mut supports = Layer::new("Support", style::SUPPORT);
    let mut blocks = Layer::new("Block", style::BLOCK);
    for block in &assembly.blocks {
        let layer = if block.fixed { &mut supports } else { &mut blocks };
        layer.push_still(block.polygon.vertices.iter().copied());
    }
    Drawing::new("At rest", assembly.origin, units.length, vec![supports, blocks])
}
