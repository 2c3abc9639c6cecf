//! Makes blocks of the curves of a plane drawing.
//!
//! 1. `layers` and `furniture` tell the masonry from the rest of the sheet.
//! 2. `ends` closes the outlines and joins the lines that nearly meet.
//! 3. `regions` finds what the curves enclose, and `openings` which of that is no stone.
//! 4. `ground_line` makes a support of a ground that is one line.

mod blocks;
mod curve;
mod ends;
mod furniture;
mod ground_line;
mod layers;
mod leftovers;
mod openings;
mod outlines;
mod region;
mod regions;
mod trace;

use curve::Curve;
use layers::Layers;
pub(super) use layers::choose_layers;
use leftovers::Leftovers;
pub(super) use trace::{Pen, Trace};

use super::drawn::Drawn;
use super::options::Request;
use super::plane::Elevation;
use super::skipped::Skipped;
use crate::base::error::{Error, Result};
use crate::geometry::plane::{Point, Stroke};
use crate::geometry::space::Point3;

#[derive(Default)]
pub(super) struct Sketch {
    pub layers: Vec<String>,
    pub traces: Vec<Trace>,
    /// Where there is writing, and where there is something else that was not read.
    pub texts: Vec<Point3>,
    pub unread: Vec<Point3>,
    pub skipped: Skipped,
}

impl Sketch {
    pub fn into_drawn(self, request: &Request, notes: &mut Vec<String>) -> Result<Drawn> {
        let Self {
            layers,
            mut traces,
            texts,
            unread,
            skipped,
        } = self;
        let mut layers = Layers::new(layers, &mut traces, request);

        // The sheet may lie flat while the survey stands upright, so only what seems to be masonry
        // gives the plane.
        let masonry = traces.iter().filter(|trace| layers.is_masonry(trace.layer));
        let lines =
            masonry.flat_map(|trace| trace.points.windows(2).map(|ends| [ends[0], ends[1]]));
        let elevation = Elevation::of(lines, request.up, notes)?;

        // Text and what was not read are shown in the preview as single points.
        let texts: Vec<Point> = texts.into_iter().map(|at| elevation.view(at)).collect();
        let mut leftovers = Leftovers {
            skipped,
            lines: texts.iter().map(|&at| vec![at]).collect(),
        };
        leftovers
            .lines
            .extend(unread.into_iter().map(|at| vec![elevation.view(at)]));

        let count = traces.len();
        let mut curves: Vec<Curve> = traces
            .into_iter()
            .filter_map(|trace| seen(&trace, &elevation))
            .collect();
        leftovers
            .skipped
            .add("line that is seen end on", count - curves.len());
        layers.propose_by_shape(&mut curves, &texts, notes)?;
        let curves = layers.chosen(curves, &mut leftovers.lines);
        let layers = layers.finish(notes)?;

        let regions = regions::find(curves, request, &mut leftovers, notes)?;
        let mut drawn = blocks::from_regions(regions, &layers, &mut leftovers.skipped, notes)?;
        notes.extend(leftovers.skipped.sentence());

        // The preview must still open if ticking a layer could help.
        let may_be_mended =
            request.is_for_page && layers.iter().any(|layer| layer.count > 0 && !layer.used);
        if drawn.blocks.is_empty() && drawn.openings.is_empty() && !may_be_mended {
            let remedy = "the drawing has no closed outline; draw each block as a closed \
                polyline, or with lines that meet.";
            return Err(Error::input(
                "",
                format!("{remedy} {}", notes.join(" ")).trim_end(),
            ));
        }
        drawn.unused = leftovers.lines;
        drawn.layers = layers.into_iter().filter(|layer| layer.count > 0).collect();
        Ok(drawn)
    }
}

fn seen(trace: &Trace, elevation: &Elevation) -> Option<Curve> {
    let stroke = |(ends, &sag): (&[Point3], &f64)| Stroke {
        ends: [ends[0], ends[1]].map(|end| elevation.view(end)),
        sag,
    };
    let strokes = trace.points.windows(2).zip(&trace.sags).map(stroke);
    let strokes: Vec<Stroke> = strokes
        .filter(|stroke| stroke.ends[0] != stroke.ends[1])
        .collect();
    (!strokes.is_empty()).then(|| Curve::new(strokes, trace.layer, trace.role))
}
