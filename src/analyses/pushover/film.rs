//! Draws blocks at points along their path.

use super::ending::Ending;
use super::record::{Frame, Stop};
use crate::analyses::collapse::plane::thrust_line::thrust_lines;
use crate::blocks::plane::Assembly;
use crate::geometry::plane::{Point, bounds};
use crate::present::chart::Chart;
use crate::present::drawing::{Drawing, Layer};
use crate::present::figure::{Figure, Film};
use crate::present::film::{film_of_frames, spread};
use crate::present::style;
use crate::schema::units::Units;

/// From this many blocks on, as in a wall of many units, their outlines at rest would only clutter.
const CLUTTERED_BLOCKS: usize = 40;
/// The room for the blocks to move in, on each side, as a share of the structure's size.
const MARGIN: f64 = 0.7;

/// `points` has each station's place on the chart, and `caption` gives its values in words.
pub(crate) fn film(
    title: &str,
    chart: Chart,
    points: &[(f64, f64)],
    ending: &Ending,
    units: &Units,
    caption: &dyn Fn(usize) -> String,
) -> Figure {
    let assembly = &ending.model.assembly;
    let stations = &ending.path.stations;

    // While the run goes on, only its latest state is drawn.
    let corner_count = assembly
        .blocks
        .iter()
        .map(|block| block.polygon.vertices.len())
        .sum();
    let shown = spread(stations.len(), corner_count);
    let skipped = if ending.stop == Stop::Running {
        shown.len().saturating_sub(1)
    } else {
        0
    };
    let frames = shown.into_iter().skip(skipped).map(|station| {
        let layers = layers(assembly, &stations[station].frame);
        let drawing = Drawing::new(&caption(station), assembly.origin, units.length, layers);
        (points[station], drawing)
    });

    let corners = assembly
        .free_blocks()
        .flat_map(|(_, block)| block.polygon.bounds(0.0));
    let [low, high] = bounds(corners, 0.0);
    let window = bounds([low, high], MARGIN * (high - low).max());

    let film = film_of_frames(title, chart, frames, Some(window));
    Figure::Film(Film {
        at_rest: Some(at_rest(assembly, units).into()),
        ..film
    })
}

fn layers(assembly: &Assembly, frame: &Frame) -> Vec<Layer> {
    let mut at_rest = Layer::new("At rest", style::AT_REST);
    let mut supports = Layer::new("Support", style::SUPPORT);
    let mut blocks = Layer::new("Block", style::BLOCK);
    let mut centroids = vec![None; assembly.blocks.len()];
    for (index, (block, pose)) in assembly.blocks.iter().zip(&frame.poses).enumerate() {
        let vertices = &block.polygon.vertices;
        if !block.fixed && assembly.blocks.len() < CLUTTERED_BLOCKS {
            at_rest.push_still(vertices.iter().copied());
        }

        // A block that has fallen off has no pose.
        let Some(pose) = pose else { continue };
        let outline = vertices.iter().map(|&at| pose.place(at));
        if block.fixed {
            supports.push_still(outline);
        } else {
            blocks.push_still(outline);
            centroids[index] = Some(pose.place(block.polygon.centroid));
        }
    }

    let mut ties = Layer::new("Tie", style::TIE);
    for &ends in &frame.ties {
        ties.push_still(ends);
    }
    let mut cracks = Layer::new("Crack", style::OPEN);
    for &ends in &frame.cracks {
        cracks.push_still(ends);
    }
    let thrust = thrust_lines(&frame.pressures, &centroids, |_, at| (at, Point::zeros()));
    vec![at_rest, supports, blocks, ties, cracks, thrust]
}

fn at_rest(assembly: &Assembly, units: &Units) -> Drawing {
    let mut supports = Layer::new("Support", style::SUPPORT);
    let mut blocks = Layer::new("Block", style::BLOCK);
    for block in &assembly.blocks {
        let layer = if block.fixed {
            &mut supports
        } else {
            &mut blocks
        };
        layer.push_still(block.polygon.vertices.iter().copied());
    }
    Drawing::new(
        "At rest",
        assembly.origin,
        units.length,
        vec![supports, blocks],
    )
}
