//! Charts, as SVG in the light colours, so that the page and the command line share them.

use plotters::prelude::*;

use super::presentation::{ChartPick, Figure, Offer};
use super::style::{INK, SERIES};
use crate::base::words::figure;

pub(super) const SIZE: (u32, u32) = (640, 420);
const FONT: (&str, i32) = ("sans-serif", 18);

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
    pub picks: Vec<((f64, f64), serde_json::Value)>,
}

fn colour(hex: &str) -> RGBColor {
    let [_, red, green, blue] = u32::from_str_radix(&hex[1..], 16)
        .unwrap_or(0)
        .to_be_bytes();
    RGBColor(red, green, blue)
}

/// Never empty, since plotters cannot place ticks on an empty range.
fn padded(values: impl Iterator<Item = f64>) -> [f64; 2] {
    let (low, high) = values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| {
        (low.min(value), high.max(value))
    });
    let margin = (0.04 * (high - low)).max(1e-6 * low.abs().max(high.abs()));
    if margin > 1e-100 && margin.is_finite() {
        [if low == 0.0 { 0.0 } else { low - margin }, high + margin]
    } else {
        [0.0, 1.0]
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
        let series = Series {
            label: label.to_owned(),
            marks,
            points: points.into_iter().collect(),
        };
        self.series.extend(
            series
                .points
                .iter()
                .any(|(x, y)| x.is_finite() && y.is_finite())
                .then_some(series),
        );
        self
    }

    /// Adds points that can be picked, each with the `analysis` that picking it switches to.
    pub fn picks(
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
            size: SIZE.into(),
            picks,
        }
    }

    fn shows(&self, &(x, y): &(f64, f64)) -> bool {
        x.is_finite() && y.is_finite() && self.ceiling.is_none_or(|ceiling| y <= ceiling)
    }

    fn ranges(&self) -> [[f64; 2]; 2] {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let xs = padded(points().map(|point| point.0).filter(|x| x.is_finite()));
        let ranges = [
            xs,
            padded(
                points()
                    .filter(|point| self.shows(point))
                    .map(|point| point.1)
                    .chain([0.0]),
            ),
        ];
        if !self.equal_scales {
            return ranges;
        }
        let room = [f64::from(SIZE.0 - 100), f64::from(SIZE.1 - 100)];
        let scale = (0..2)
            .map(|axis| (ranges[axis][1] - ranges[axis][0]) / room[axis])
            .fold(0.0, f64::max);
        [0, 1].map(|axis| {
            [-0.5, 0.5]
                .map(|side| (ranges[axis][0] + ranges[axis][1]) / 2.0 + side * scale * room[axis])
        })
    }

    /// Gives those picks that fall within the axes.
    fn draw(&self, svg: &mut String) -> Result<Vec<ChartPick>, Box<dyn std::error::Error>> {
        let sheet = SVGBackend::with_string(svg, SIZE).into_drawing_area();
        sheet.fill(&WHITE)?;
        let ([x, y], ink) = (self.ranges(), colour(INK[0]));
        let mut chart = (ChartBuilder::on(&sheet)
            .margin_top(48)
            .margin_left(6)
            .margin_right(20)
            .x_label_area_size(52)
            .y_label_area_size(74))
        .build_cartesian_2d(x[0]..x[1], y[0]..y[1])?;
        let tick = |value: &f64| {
            figure(
                if value.abs() < 1e-9 * (x[1] - x[0]).min(y[1] - y[0]) {
                    0.0
                } else {
                    *value
                },
                5,
            )
        };
        (chart
            .configure_mesh()
            .x_labels(8)
            .y_labels(7)
            .max_light_lines(0)
            .bold_line_style(ink.mix(0.12)))
        .label_style(FONT.into_font().color(&ink))
        .x_label_formatter(&tick)
        .y_label_formatter(&tick)
        .x_desc(&self.x_label)
        .y_desc(&self.y_label)
        .draw()?;
        let mut key = (16, 12);
        for (series, paint) in self.series.iter().zip(SERIES.iter().cycle()) {
            let (marks, paint) = (series.marks, colour(paint[0]));
            for run in series
                .points
                .split(|point| !self.shows(point))
                .filter(|run| !run.is_empty())
            {
                match marks {
                    Marks::Dashes => {
                        chart.draw_series(DashedLineSeries::new(
                            run.to_vec(),
                            7,
                            5,
                            paint.stroke_width(2),
                        ))?;
                    }
                    Marks::Dots | Marks::Specks => {}
                    _ => {
                        chart.draw_series(LineSeries::new(
                            run.to_vec(),
                            paint.stroke_width(if marks == Marks::Hairline { 1 } else { 2 }),
                        ))?;
                    }
                }
                if matches!(marks, Marks::Dots | Marks::Specks | Marks::LineAndDots)
                    || run.len() == 1
                {
                    let radius = if marks == Marks::Dots {
                        5
                    } else {
                        3 - i32::from(marks == Marks::Specks)
                    };
                    chart.draw_series(
                        run.iter()
                            .map(|&point| Circle::new(point, radius, paint.filled())),
                    )?;
                }
            }
            // The legend goes above the plot, where it cannot hide a curve.
            let width = 44 + 9 * series.label.chars().count() as i32;
            if key.0 + width > SIZE.0 as i32 {
                key = (16, key.1 + 20);
            }
            let stroke = |from: i32, to: i32| {
                PathElement::new(
                    [(key.0 + from, key.1), (key.0 + to, key.1)],
                    paint.stroke_width(2),
                )
            };
            match marks {
                Marks::Dots | Marks::Specks => {
                    sheet.draw(&Circle::new((key.0 + 11, key.1), 5, paint.filled()))?
                }
                Marks::Dashes => [stroke(0, 8), stroke(14, 22)]
                    .iter()
                    .try_for_each(|dash| sheet.draw(dash))?,
                _ => sheet.draw(&stroke(0, 22))?,
            }
            sheet.draw(&Text::new(
                series.label.as_str(),
                (key.0 + 28, key.1 - 6),
                FONT.into_font().color(&ink),
            ))?;
            key.0 += width;
        }
        sheet.present()?;
        let within = |&(across, up): &(f64, f64)| {
            (x[0]..=x[1]).contains(&across) && (y[0]..=y[1]).contains(&up)
        };
        let place = |(point, analysis): &((f64, f64), serde_json::Value)| {
            let label = format!(
                "{} {}, {} {}",
                self.x_label,
                figure(point.0, 3),
                self.y_label,
                figure(point.1, 3)
            );
            ChartPick {
                at: chart.backend_coord(point).into(),
                offer: Offer {
                    label,
                    analysis: analysis.clone(),
                },
            }
        };
        Ok(self
            .picks
            .iter()
            .filter(|pick| within(&pick.0))
            .map(place)
            .collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pick_lies_on_its_dot_and_none_is_off_the_chart() {
        let points = [(-1.0, 2.0), (3.0, -5.0)];
        let offered = points
            .into_iter()
            .chain([(f64::NAN, 0.0), (99.0, 0.0)])
            .map(|point| (point, point.0.into()));
        let chart = Chart::new("", "x", "y")
            .with("", Marks::Dots, points)
            .picks(offered);
        let Figure::Chart { svg, picks, .. } = chart.figure() else {
            panic!("not a chart")
        };
        assert_eq!(
            picks
                .iter()
                .map(|pick| &pick.offer.label)
                .collect::<Vec<_>>(),
            ["x -1, y 2", "x 3, y -5"]
        );
        assert!(picks.iter().all(|ChartPick { at: [x, y], .. }| svg.contains(&format!("cx=\"{x}\" cy=\"{y}\""))));
    }
}
