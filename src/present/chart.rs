//! Charts, as SVG in the light colours, so that the page and the command line share them.

use std::error::Error;

use plotters::coord::Shift;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;

use super::figure::{ChartPick, Figure, Offer};
use super::style::{Colour, INK, SERIES, channels, on_light};
use crate::base::words::figure;

// Every size is in pixels.
pub(super) const WIDTH: u32 = 640;
pub(super) const HEIGHT: u32 = 420;
/// About this much of the width and of the height is taken by margins and labels.
const SURROUND: u32 = 100;
const FONT: (&str, i32) = ("sans-serif", 18);
const LINE_WIDTH: u32 = 2;
const DOT_RADIUS: i32 = 5;

const LEGEND_LEFT: i32 = 16;
const LEGEND_TOP: i32 = 12;
const LEGEND_LINE_HEIGHT: i32 = 20;
/// An entry's width is this, for its sample and the gaps, and the second for each letter.
const LEGEND_ENTRY_WIDTH: i32 = 44;
const LEGEND_LETTER_WIDTH: i32 = 9;

/// An axis runs past its values by this share of their range.
const PADDING: f64 = 0.04;
/// And by at least this share of their size, in case they are all the same.
const MIN_PADDING: f64 = 1e-6;
/// Values that need less padding than this are taken to be zero.
const NEGLIGIBLE_PADDING: f64 = 1e-100;
/// A tick nearer to zero than this share of the shorter axis is zero.
const TICK_ROUND_OFF: f64 = 1e-9;

type Canvas<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Plot<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<RangedCoordf64, RangedCoordf64>>;
type Drawn<T = ()> = Result<T, Box<dyn Error>>;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Marks {
    Line,
    Hairline,
    Dashes,
    Dots,
    /// Small dots, for many.
    Specks,
    LineAndDots,
}

pub(crate) struct Series {
    label: String,
    marks: Marks,
    /// A point that is not finite breaks the line.
    points: Vec<(f64, f64)>,
}

#[derive(Default)]
pub(crate) struct Chart {
    pub title: String,
    pub x_label: String,
    pub y_label: String,
    pub series: Vec<Series>,
    /// Whether one unit is as long on both axes.
    pub equal_scales: bool,
    /// Values above this run off the top.
    pub ceiling: Option<f64>,
    /// Points that can be picked, each with the `analysis` that picking it switches to.
    pub picks: Vec<((f64, f64), serde_json::Value)>,
}

/// The values that an axis covers.
#[derive(Clone, Copy)]
struct Span {
    low: f64,
    high: f64,
}

impl Span {
    /// Never empty, since plotters cannot place ticks on an empty range.
    fn around(values: impl Iterator<Item = f64>) -> Self {
        let mut low = f64::INFINITY;
        let mut high = f64::NEG_INFINITY;
        for value in values {
            low = low.min(value);
            high = high.max(value);
        }

        let padding = (PADDING * (high - low)).max(MIN_PADDING * low.abs().max(high.abs()));
        if padding > NEGLIGIBLE_PADDING && padding.is_finite() {
            // An axis that starts at zero starts exactly there.
            let low = if low == 0.0 { 0.0 } else { low - padding };
            Self {
                low,
                high: high + padding,
            }
        } else {
            Self {
                low: 0.0,
                high: 1.0,
            }
        }
    }

    fn length(self) -> f64 {
        self.high - self.low
    }

    fn contains(self, value: f64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    /// With the same middle.
    fn resized(self, length: f64) -> Self {
        let middle = (self.low + self.high) / 2.0;
        Self {
            low: middle - length / 2.0,
            high: middle + length / 2.0,
        }
    }
}

impl Chart {
    pub fn new(title: &str, x_label: impl ToString, y_label: impl ToString) -> Self {
        Self {
            title: title.to_owned(),
            x_label: x_label.to_string(),
            y_label: y_label.to_string(),
            ..Self::default()
        }
    }

    /// Adds a series, unless it has nothing to show.
    pub fn with(
        mut self,
        label: &str,
        marks: Marks,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        let points: Vec<_> = points.into_iter().collect();
        if points.iter().any(|(x, y)| x.is_finite() && y.is_finite()) {
            self.series.push(Series {
                label: label.to_owned(),
                marks,
                points,
            });
        }
        self
    }

    /// Adds points that can be picked, each with the `analysis` that picking it switches to.
    pub fn with_picks(
        mut self,
        picks: impl IntoIterator<Item = ((f64, f64), serde_json::Value)>,
    ) -> Self {
        self.picks.extend(picks);
        self
    }

    pub fn figure(self) -> Figure {
        let mut svg = String::new();
        // Drawing into a string has no way to fail.
        let picks = self.draw(&mut svg).unwrap_or_default();
        Figure::Chart {
            description: format!("Chart of {} against {}", self.y_label, self.x_label),
            title: self.title,
            svg,
            size: [WIDTH, HEIGHT],
            picks,
        }
    }

    fn shows(&self, &(x, y): &(f64, f64)) -> bool {
        x.is_finite() && y.is_finite() && self.ceiling.is_none_or(|ceiling| y <= ceiling)
    }

    /// What the x and y axes cover. The y axis always takes in zero.
    fn spans(&self) -> [Span; 2] {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let xs = points().map(|&(x, _)| x).filter(|x| x.is_finite());
        let ys = points().filter(|point| self.shows(point)).map(|&(_, y)| y);
        let x = Span::around(xs);
        let y = Span::around(ys.chain([0.0]));
        if !self.equal_scales {
            return [x, y];
        }

        // The axis that needs the coarser scale sets it for both.
        let width = f64::from(WIDTH - SURROUND);
        let height = f64::from(HEIGHT - SURROUND);
        let per_pixel = (x.length() / width).max(y.length() / height);
        [x.resized(per_pixel * width), y.resized(per_pixel * height)]
    }

    /// Gives those picks that fall within the axes.
    fn draw(&self, svg: &mut String) -> Drawn<Vec<ChartPick>> {
        let canvas = SVGBackend::with_string(svg, (WIDTH, HEIGHT)).into_drawing_area();
        canvas.fill(&WHITE)?;

        // The legend goes above the plot, where it cannot hide a curve.
        let [x, y] = self.spans();
        let mut plot = ChartBuilder::on(&canvas)
            .margin_top(48)
            .margin_left(6)
            .margin_right(20)
            .x_label_area_size(52)
            .y_label_area_size(74)
            .build_cartesian_2d(x.low..x.high, y.low..y.high)?;
        self.draw_axes(&mut plot, x.length().min(y.length()))?;

        let mut legend = Legend {
            x: LEGEND_LEFT,
            y: LEGEND_TOP,
        };
        for (series, &colour) in self.series.iter().zip(SERIES.iter().cycle()) {
            let runs = series.points.split(|point| !self.shows(point));
            for run in runs.filter(|run| !run.is_empty()) {
                draw_run(&mut plot, run, series.marks, rgb(colour))?;
            }
            legend.add(&canvas, series, rgb(colour))?;
        }
        canvas.present()?;

        let mut picks = Vec::new();
        for (point @ (across, up), analysis) in &self.picks {
            if x.contains(*across) && y.contains(*up) {
                let offer = Offer {
                    label: self.point_label(*point),
                    analysis: analysis.clone(),
                };
                picks.push(ChartPick {
                    at: plot.backend_coord(point).into(),
                    offer,
                });
            }
        }
        Ok(picks)
    }

    fn draw_axes(&self, plot: &mut Plot, shorter_span: f64) -> Drawn {
        let tick_label = |&value: &f64| {
            let is_round_off = value.abs() < TICK_ROUND_OFF * shorter_span;
            figure(if is_round_off { 0.0 } else { value }, 5)
        };
        let ink = rgb(INK);
        plot.configure_mesh()
            .x_labels(8)
            .y_labels(7)
            .max_light_lines(0)
            .bold_line_style(ink.mix(0.12))
            .label_style(FONT.into_font().color(&ink))
            .x_label_formatter(&tick_label)
            .y_label_formatter(&tick_label)
            .x_desc(&self.x_label)
            .y_desc(&self.y_label)
            .draw()?;
        Ok(())
    }

    fn point_label(&self, (x, y): (f64, f64)) -> String {
        format!(
            "{} {}, {} {}",
            self.x_label,
            figure(x, 3),
            self.y_label,
            figure(y, 3)
        )
    }
}

/// Draws points of a series that have no break among them.
fn draw_run(plot: &mut Plot, run: &[(f64, f64)], marks: Marks, colour: RGBColor) -> Drawn {
    let line = colour.stroke_width(LINE_WIDTH);
    match marks {
        Marks::Line | Marks::LineAndDots => {
            plot.draw_series(LineSeries::new(run.to_vec(), line))?;
        }
        Marks::Hairline => {
            plot.draw_series(LineSeries::new(run.to_vec(), colour.stroke_width(1)))?;
        }
        Marks::Dashes => {
            let (dash, gap) = (7, 5);
            plot.draw_series(DashedLineSeries::new(run.to_vec(), dash, gap, line))?;
        }
        Marks::Dots | Marks::Specks => {}
    }

    // A line of one point could not be seen, so it gets a dot.
    let radius = match marks {
        Marks::Dots => DOT_RADIUS,
        Marks::Specks => 2,
        _ if marks == Marks::LineAndDots || run.len() == 1 => 3,
        _ => return Ok(()),
    };
    plot.draw_series(
        run.iter()
            .map(|&point| Circle::new(point, radius, colour.filled())),
    )?;
    Ok(())
}

/// Where the legend's next entry goes.
struct Legend {
    x: i32,
    y: i32,
}

impl Legend {
    fn add(&mut self, canvas: &Canvas, series: &Series, colour: RGBColor) -> Drawn {
        let width = LEGEND_ENTRY_WIDTH + LEGEND_LETTER_WIDTH * series.label.chars().count() as i32;
        if self.x + width > WIDTH as i32 {
            self.x = LEGEND_LEFT;
            self.y += LEGEND_LINE_HEIGHT;
        }

        // A sample of the marks, 22 pixels long, and then the label.
        let Self { x, y } = *self;
        let stroke = |from: i32, to: i32| {
            PathElement::new(
                [(x + from, y), (x + to, y)],
                colour.stroke_width(LINE_WIDTH),
            )
        };
        match series.marks {
            Marks::Dots | Marks::Specks => {
                canvas.draw(&Circle::new((x + 11, y), DOT_RADIUS, colour.filled()))?;
            }
            Marks::Dashes => {
                canvas.draw(&stroke(0, 8))?;
                canvas.draw(&stroke(14, 22))?;
            }
            Marks::Line | Marks::Hairline | Marks::LineAndDots => canvas.draw(&stroke(0, 22))?,
        }
        let font = FONT.into_font().color(&rgb(INK));
        canvas.draw(&Text::new(series.label.as_str(), (x + 28, y - 6), font))?;

        self.x += width;
        Ok(())
    }
}

fn rgb(colour: Colour) -> RGBColor {
    let [red, green, blue] = channels(on_light(colour));
    RGBColor(red, green, blue)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pick_lies_on_its_dot_and_none_is_off_the_chart() {
        let points = [(-1.0, 2.0), (3.0, -5.0)];
        let off_chart = [(f64::NAN, 0.0), (99.0, 0.0)];
        let offered = points
            .into_iter()
            .chain(off_chart)
            .map(|(x, y)| ((x, y), x.into()));
        let chart = Chart::new("", "x", "y")
            .with("", Marks::Dots, points)
            .with_picks(offered);
        let Figure::Chart { svg, picks, .. } = chart.figure() else {
            panic!("not a chart")
        };

        let labels: Vec<_> = picks.iter().map(|pick| &pick.offer.label).collect();
        assert_eq!(labels, ["x -1, y 2", "x 3, y -5"]);
        for ChartPick { at: [x, y], .. } in picks {
            assert!(svg.contains(&format!("cx=\"{x}\" cy=\"{y}\"")));
        }
    }
}
