//! Draws blocks at points along their path.

use super::moving_blocks::Ending;
use super::record::{Frame, Stop};
use crate::analyses::collapse::plane::drawing::thrust_lines;
use crate::blocks::plane::Assembly;
use crate::geometry::plane::{Point, bounds};
use crate::present::chart::Chart;
use crate::present::drawing::{Drawing, Layer};
use crate::present::film::{Film, reel, spread};
use crate::present::presentation::Figure;
use crate::present::style;
use crate::schema::units::Units;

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
        centroids.push(
            pose.filter(|_| !block.fixed)
                .map(|pose| pose.place(block.polygon.centroid)),
        );
        pose.iter().for_each(|pose| {
            layers[2 - usize::from(block.fixed)]
                .push_still(block.polygon.vertices.iter().map(|&at| pose.place(at)))
        });
        // On a wall of many units the outlines would only clutter.
        if !block.fixed && assembly.blocks.len() < 40 {
            layers[0].push_still(block.polygon.vertices.iter().copied());
        }
    }
    frame
        .ties
        .iter()
        .for_each(|&ends| layers[3].push_still(ends));
    frame
        .cracks
        .iter()
        .for_each(|&ends| layers[4].push_still(ends));
    layers
        .into_iter()
        .chain([thrust_lines(&frame.pressures, &centroids, |_, at| {
            (at, Point::zeros())
        })])
        .collect()
}

/// For moving blocks. `points` has each station's place on the chart, and `caption` its values in words.
pub(crate) fn film(
    title: &str,
    chart: Chart,
    points: &[(f64, f64)],
    ending: &Ending,
    units: &Units,
    caption: &dyn Fn(usize) -> String,
) -> Figure {
    let (assembly, stations) = (&ending.model.assembly, &ending.path.stations);
    let chosen = spread(
        stations.len(),
        assembly
            .blocks
            .iter()
            .map(|block| block.polygon.vertices.len())
            .sum(),
    );
    let skipped = if ending.stop == Stop::Running {
        chosen.len().saturating_sub(1)
    } else {
        0
    };
    let draw = |station: usize| {
        let layers = layers(assembly, &stations[station].frame);
        (
            points[station],
            Drawing::new(&caption(station), assembly.origin, units.length, layers),
        )
    };
    let free = bounds(
        assembly
            .free_blocks()
            .flat_map(|(_, block)| block.polygon.bounds(0.0)),
        0.0,
    );
    let view = bounds(free, 0.7 * (free[1] - free[0]).max());
    let film = reel(
        title,
        chart,
        chosen.into_iter().skip(skipped).map(draw),
        Some(view),
    );
    Figure::Film(Film {
        at_rest: Some(at_rest(assembly, units).into()),
        ..film
    })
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
