//! A presentation's figures as one SVG, each with its legend, in the light colours.

use crate::geometry::plane::{Point, left};
use crate::present::chart;
use crate::present::drawing::{Drawing, Layer};
use crate::present::film::Film;
use crate::present::presentation::{Figure, Presentation};
use crate::present::scene::Scene;
use crate::present::style::{Colour, INK, Shape, Style};

const WIDTH: f64 = 800.0;
const TALLEST_DRAWING: f64 = 520.0;
const MARGIN: f64 = 24.0;
const LINE_HEIGHT: f64 = 22.0;
/// A generous mean for the font, since SVG cannot measure text.
const LETTER_WIDTH: f64 = 7.0;

/// Text as XML, which has no way to write most control characters.
pub(crate) fn escape(text: &str) -> String {
    let text = text.replace(
        |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'),
        " ",
    );
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// The elements so far, and how far down the page they reach.
struct Sheet {
    body: String,
    y: f64,
}

impl Presentation {
    pub fn to_svg(&self) -> String {
        let mut sheet = Sheet {
            body: String::new(),
            y: MARGIN / 2.0,
        };
        self.title
            .iter()
            .for_each(|title| sheet.paragraph(title, "font-weight=\"bold\""));
        sheet.paragraph(&self.sentence, "");
        if !self.note.is_empty() {
            sheet.paragraph(&self.note, "");
        }
        for figure in &self.figures {
            if self.figures.len() > 1 || matches!(figure, Figure::Chart { .. }) {
                sheet.paragraph(figure.title(), "font-weight=\"bold\"");
            }
            sheet.figure(figure);
        }
        self.warnings.iter().for_each(|warning| {
            sheet.paragraph(&format!("Warning: {warning}"), "font-style=\"italic\"")
        });
        sheet.finish(&self.sentence)
    }
}

impl Figure {
    pub fn title(&self) -> &str {
        let (Self::Chart { title, .. }
        | Self::Drawing(Drawing { title, .. })
        | Self::Film(Film { title, .. })
        | Self::Scene(Scene { title, .. })) = self;
        title
    }

    /// This figure alone.
    pub fn to_svg(&self) -> String {
        let mut sheet = Sheet {
            body: String::new(),
            y: 0.0,
        };
        sheet.figure(self);
        sheet.finish(self.title())
    }
}

impl Sheet {
    fn finish(self, title: &str) -> String {
        let (height, body) = ((self.y + MARGIN).ceil(), self.body);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" viewBox=\"0 0 {WIDTH} {height}\" \
             font-family=\"sans-serif\" font-size=\"13\" stroke-linejoin=\"round\" stroke-linecap=\"round\" role=\"img\">\n\
             <title>{}</title>\n<rect width=\"{WIDTH}\" height=\"{height}\" fill=\"#fff\"/>\n{body}</svg>\n",
            escape(title)
        )
    }

    fn figure(&mut self, figure: &Figure) {
        match figure {
            Figure::Chart { svg, .. } => {
                let (x, y) = (
                    (WIDTH - f64::from(chart::SIZE.0)) / 2.0,
                    self.y + MARGIN / 2.0,
                );
                self.body += &format!("<g transform=\"translate({x} {y:.1})\">{svg}</g>\n");
                self.y = y + f64::from(chart::SIZE.1);
            }
            Figure::Film(Film { chart, frames, .. }) => {
                self.figure(chart);
                if let Some(last) = frames.last() {
                    self.paragraph(&last.title, "");
                    self.figure(&Figure::Drawing(last.clone()));
                }
            }
            Figure::Scene(scene) => self.figure(&Figure::Drawing(scene.projected())),
            Figure::Drawing(drawing) => {
                self.drawing(drawing);
                self.legend(drawing);
            }
        }
    }

    fn text(&mut self, x: f64, text: &str, attributes: &str) {
        self.body += &format!(
            "<text x=\"{x:.1}\" y=\"{:.1}\" fill=\"{}\" {attributes}>{}</text>\n",
            self.y,
            INK[0],
            escape(text)
        );
    }

    fn paragraph(&mut self, text: &str, attributes: &str) {
        let mut lines = vec![String::new()];
        for word in text.split_inclusive(' ') {
            match lines.last_mut() {
                Some(line) if ((line.len() + word.len()) as f64) * LETTER_WIDTH < WIDTH => {
                    *line += word
                }
                _ => lines.push(word.to_owned()),
            }
        }
        for line in lines {
            self.y += LINE_HEIGHT;
            self.text(MARGIN, line.trim_end(), attributes);
        }
    }

    fn drawing(&mut self, drawing: &Drawing) {
        let [low, high] = drawing.bounds.map(Point::from);
        let scale =
            ((WIDTH - 2.0 * MARGIN) / (high.x - low.x)).min(TALLEST_DRAWING / (high.y - low.y));
        let height = scale * (high.y - low.y) + 2.0 * MARGIN;
        let place = |point: Point| {
            let offset = scale * (point - low.lerp(&high, 0.5));
            Point::new(WIDTH / 2.0 + offset.x, height / 2.0 - offset.y)
        };
        // A nested viewport clips whatever lies outside the bounds.
        self.body += &format!(
            "<svg y=\"{:.1}\" width=\"{WIDTH}\" height=\"{height:.1}\">\n",
            self.y
        );
        for layer in drawing
            .layers
            .iter()
            .filter(|layer| layer.style.stroke.is_some() || layer.ramp.is_some())
        {
            self.open_group(&layer.style);
            for (index, item) in layer.items(1.0).enumerate() {
                let item: Vec<Point> = item.into_iter().map(place).collect();
                self.mark(&layer.style, &item, &own_attributes(layer, index));
            }
            self.body += "</g>\n";
        }
        self.body += "</svg>\n";
        self.y += height;
    }

    fn open_group(&mut self, style: &Style) {
        let paint = |colour: Option<Colour>| colour.map_or("none", |colour| colour[0]);
        let dashes = if style.dashed {
            " stroke-dasharray=\"4 4\""
        } else {
            ""
        };
        let (fill, stroke) = (paint(style.fill), paint(style.stroke));
        self.body += &format!(
            "<g fill=\"{fill}\" stroke=\"{stroke}\" stroke-width=\"{:.2}\"{dashes}>\n",
            style.width
        );
    }

    fn mark(&mut self, style: &Style, points: &[Point], attributes: &str) {
        let path = |points: &[Point]| {
            points
                .iter()
                .map(|point| format!("{:.2} {:.2}", point.x, point.y))
                .collect::<Vec<_>>()
                .join("L")
        };
        let data = match (style.shape, points) {
            (Shape::Dot, [at]) => {
                self.body += &format!(
                    "<circle cx=\"{:.2}\" cy=\"{:.2}\" r=\"{:.1}\"/>\n",
                    at.x, at.y, style.size
                );
                return;
            }
            (Shape::Arrow, [.., from, to]) => {
                let back = (from - to).try_normalize(0.0).unwrap_or_default() * style.size;
                format!(
                    "{}M{}",
                    path(points),
                    path(&[
                        to + back + 0.45 * left(back),
                        *to,
                        to + back - 0.45 * left(back)
                    ])
                )
            }
            (Shape::Area, _) => path(points) + "Z",
            _ => path(points),
        };
        self.body += &format!("<path d=\"M{data}\"{attributes}/>\n");
    }

    fn legend(&mut self, drawing: &Drawing) {
        let mut x = WIDTH;
        for layer in drawing
            .layers
            .iter()
            .filter(|layer| !layer.label.is_empty())
        {
            let range = layer
                .ramp
                .as_ref()
                .map(|ramp| format!(", {} to {}", ramp.low, ramp.high));
            let label = layer.label.clone() + &range.unwrap_or_default();
            let swatch = if layer.ramp.is_some() { 90.0 } else { 22.0 };
            let width = swatch + 18.0 + LETTER_WIDTH * label.chars().count() as f64;
            if x + width > WIDTH {
                (x, self.y) = (MARGIN, self.y + LINE_HEIGHT);
            }
            let middle = self.y - 4.5;
            let at = |along: f64, up: f64| Point::new(x + along, middle - up);
            let patch =
                |from: f64, to: f64| [at(from, -6.0), at(to, -6.0), at(to, 6.0), at(from, 6.0)];
            self.open_group(&layer.style);
            match (&layer.ramp, layer.style.shape) {
                (Some(ramp), _) => ramp.colours.iter().zip(0..).for_each(|(colour, stop)| {
                    let from = 10.0 * f64::from(stop);
                    self.mark(
                        &layer.style,
                        &patch(from, from + 10.0),
                        &format!(" fill=\"{colour}\""),
                    );
                }),
                (_, Shape::Area) => self.mark(&layer.style, &patch(0.0, swatch), ""),
                (_, Shape::Dot) => self.mark(&layer.style, &[at(swatch / 2.0, 0.0)], ""),
                _ => self.mark(&layer.style, &[at(0.0, 0.0), at(swatch, 0.0)], ""),
            }
            self.body += "</g>\n";
            self.text(x + swatch + 6.0, &label, "");
            x += width;
        }
        self.y += LINE_HEIGHT / 2.0;
    }
}

fn own_attributes(layer: &Layer, index: usize) -> String {
    let width = layer.weights.get(index).map(|&weight| {
        format!(
            " stroke-width=\"{:.2}\"",
            f64::from(weight) * layer.style.width
        )
    });
    let colour = layer.colours.get(index).map(|colour| {
        format!(
            " fill=\"{colour}\" stroke=\"{}\"",
            layer.style.stroke.map_or(colour.as_str(), |seam| seam[0])
        )
    });
    width.into_iter().chain(colour).collect()
}
