//! A presentation's figures as one SVG, each with its legend, in the light colours.

use crate::geometry::plane::{Point, left};
use crate::present::chart;
use crate::present::drawing::{Drawing, Layer};
use crate::present::figure::Figure;
use crate::present::presentation::Presentation;
use crate::present::style::{INK, Shape, Style, on_light};

// Every size is in pixels.
const WIDTH: f64 = 800.0;
const MAX_DRAWING_HEIGHT: f64 = 520.0;
const MARGIN: f64 = 24.0;
const LINE_HEIGHT: f64 = 22.0;
/// A generous mean for the font, since SVG cannot measure text.
const LETTER_WIDTH: f64 = 7.0;
/// Each barb of an arrow's head stands out by this share of the head's length.
const BARB_SPREAD: f64 = 0.45;

/// A legend's sample of a mark, of a scale of colour, and of one colour in that scale.
const SWATCH_WIDTH: f64 = 22.0;
const RAMP_WIDTH: f64 = 90.0;
const RAMP_STEP_WIDTH: f64 = 10.0;
const SWATCH_HEIGHT: f64 = 12.0;
/// A swatch is centred this far above the baseline of its label.
const SWATCH_RISE: f64 = 4.5;
/// The gaps before a legend's label and after it.
const GAP_BEFORE_LABEL: f64 = 6.0;
const GAP_AFTER_LABEL: f64 = 12.0;

const PLAIN: &str = "";
const BOLD: &str = "font-weight=\"bold\"";
const ITALIC: &str = "font-style=\"italic\"";

/// Text as XML, which has no way to write most control characters.
pub(crate) fn escape(text: &str) -> String {
    let is_unwritable =
        |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}');
    text.replace(is_unwritable, " ")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// The elements so far, and how far down the page they reach.
struct Page {
    body: String,
    y: f64,
}

impl Presentation {
    pub fn to_svg(&self) -> String {
        let mut page = Page::starting_at(MARGIN / 2.0);
        if let Some(title) = &self.title {
            page.paragraph(title, BOLD);
        }
        page.paragraph(&self.sentence, PLAIN);
        if !self.note.is_empty() {
            page.paragraph(&self.note, PLAIN);
        }

        // The sentence is title enough for a lone drawing.
        for figure in &self.figures {
            if self.figures.len() > 1 || matches!(figure, Figure::Chart { .. }) {
                page.paragraph(figure.title(), BOLD);
            }
            page.figure(figure);
        }

        for warning in &self.warnings {
            page.paragraph(&format!("Warning: {warning}"), ITALIC);
        }
        page.finish(&self.sentence)
    }
}

impl Figure {
    /// This figure alone.
    pub fn to_svg(&self) -> String {
        let mut page = Page::starting_at(0.0);
        page.figure(self);
        page.finish(self.title())
    }
}

impl Page {
    fn starting_at(y: f64) -> Self {
        Self {
            body: String::new(),
            y,
        }
    }

    fn finish(self, title: &str) -> String {
        let height = (self.y + MARGIN).ceil();
        let title = escape(title);
        let body = self.body;
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
             viewBox=\"0 0 {WIDTH} {height}\" font-family=\"sans-serif\" font-size=\"13\" \
             stroke-linejoin=\"round\" stroke-linecap=\"round\" role=\"img\">\n\
             <title>{title}</title>\n\
             <rect width=\"{WIDTH}\" height=\"{height}\" fill=\"#fff\"/>\n\
             {body}</svg>\n"
        )
    }

    fn figure(&mut self, figure: &Figure) {
        match figure {
            Figure::Chart { svg, .. } => self.chart(svg),
            // Paper cannot play a film, so it shows how the film ends.
            Figure::Film(film) => {
                self.figure(&film.chart);
                if let Some(last) = film.frames.last() {
                    self.paragraph(&last.title, PLAIN);
                    self.drawing_and_legend(last);
                }
            }
            Figure::Scene(scene) => self.drawing_and_legend(&scene.projected()),
            Figure::Drawing(drawing) => self.drawing_and_legend(drawing),
        }
    }

    fn chart(&mut self, svg: &str) {
        let x = (WIDTH - f64::from(chart::WIDTH)) / 2.0;
        let y = self.y + MARGIN / 2.0;
        self.body += &format!("<g transform=\"translate({x} {y:.1})\">{svg}</g>\n");
        self.y = y + f64::from(chart::HEIGHT);
    }

    /// Text on the current line.
    fn text(&mut self, x: f64, text: &str, attributes: &str) {
        self.body += &format!(
            "<text x=\"{x:.1}\" y=\"{:.1}\" fill=\"{}\" {attributes}>{}</text>\n",
            self.y,
            on_light(INK),
            escape(text)
        );
    }

    /// Text on as many new lines as it needs.
    fn paragraph(&mut self, text: &str, attributes: &str) {
        let fits = |letters: usize| letters as f64 * LETTER_WIDTH < WIDTH;
        let mut lines = vec![String::new()];
        for word in text.split_inclusive(' ') {
            match lines.last_mut() {
                Some(line) if fits(line.len() + word.len()) => *line += word,
                _ => lines.push(word.to_owned()),
            }
        }

        for line in lines {
            self.y += LINE_HEIGHT;
            self.text(MARGIN, line.trim_end(), attributes);
        }
    }

    fn drawing_and_legend(&mut self, drawing: &Drawing) {
        self.drawing(drawing);
        self.legend(drawing);
    }

    /// A drawing at the height of its motion, as large as will fit.
    fn drawing(&mut self, drawing: &Drawing) {
        let [low, high] = drawing.bounds.map(Point::from);
        let size = high - low;
        let scale = ((WIDTH - 2.0 * MARGIN) / size.x).min(MAX_DRAWING_HEIGHT / size.y);
        let height = scale * size.y + 2.0 * MARGIN;
        let centre = low.lerp(&high, 0.5);
        let on_page = |point: Point| {
            // The page's y runs down.
            let offset = scale * (point - centre);
            Point::new(WIDTH / 2.0 + offset.x, height / 2.0 - offset.y)
        };

        // A nested viewport clips whatever lies outside the bounds.
        self.body += &format!(
            "<svg y=\"{:.1}\" width=\"{WIDTH}\" height=\"{height:.1}\">\n",
            self.y
        );
        let is_visible = |layer: &&Layer| layer.style.stroke.is_some() || layer.ramp.is_some();
        for layer in drawing.layers.iter().filter(is_visible) {
            self.open_group(&layer.style);
            for (index, item) in layer.items(1.0).enumerate() {
                let points: Vec<Point> = item.into_iter().map(on_page).collect();
                self.mark(&layer.style, &points, &item_attributes(layer, index));
            }
            self.close_group();
        }
        self.body += "</svg>\n";
        self.y += height;
    }

    fn open_group(&mut self, style: &Style) {
        let fill = style.fill.map_or("none", on_light);
        let stroke = style.stroke.map_or("none", on_light);
        let dashes = if style.dashed {
            " stroke-dasharray=\"4 4\""
        } else {
            ""
        };
        self.body += &format!(
            "<g fill=\"{fill}\" stroke=\"{stroke}\" stroke-width=\"{:.2}\"{dashes}>\n",
            style.width
        );
    }

    fn close_group(&mut self) {
        self.body += "</g>\n";
    }

    fn mark(&mut self, style: &Style, points: &[Point], attributes: &str) {
        if let (Shape::Dot, [centre]) = (style.shape, points) {
            self.body += &format!(
                "<circle cx=\"{:.2}\" cy=\"{:.2}\" r=\"{:.1}\"/>\n",
                centre.x, centre.y, style.size
            );
            return;
        }

        let mut path = polyline(points);
        match (style.shape, points) {
            (Shape::Arrow, &[.., from, tip]) => {
                path += &polyline(&arrow_head(from, tip, style.size))
            }
            (Shape::Area, _) => path += "Z",
            _ => {}
        }
        self.body += &format!("<path d=\"{path}\"{attributes}/>\n");
    }

    /// The labelled layers, as many to a line as will fit.
    fn legend(&mut self, drawing: &Drawing) {
        // Starting at the right edge puts the first entry on a new line.
        let mut x = WIDTH;
        for layer in drawing
            .layers
            .iter()
            .filter(|layer| !layer.label.is_empty())
        {
            let mut label = layer.label.clone();
            let mut swatch_width = SWATCH_WIDTH;
            if let Some(ramp) = &layer.ramp {
                label += &format!(", {} to {}", ramp.low, ramp.high);
                swatch_width = RAMP_WIDTH;
            }

            let label_width = LETTER_WIDTH * label.chars().count() as f64;
            let width = swatch_width + GAP_BEFORE_LABEL + label_width + GAP_AFTER_LABEL;
            if x + width > WIDTH {
                x = MARGIN;
                self.y += LINE_HEIGHT;
            }
            self.swatch(layer, x);
            self.text(x + swatch_width + GAP_BEFORE_LABEL, &label, PLAIN);
            x += width;
        }
        self.y += LINE_HEIGHT / 2.0;
    }

    /// A sample of a layer's marks, from `x` on the current line.
    fn swatch(&mut self, layer: &Layer, x: f64) {
        let style = &layer.style;
        let middle = self.y - SWATCH_RISE;
        let at = |along: f64, up: f64| Point::new(x + along, middle - up);
        let half = SWATCH_HEIGHT / 2.0;
        let patch =
            |from: f64, to: f64| [at(from, -half), at(to, -half), at(to, half), at(from, half)];

        self.open_group(style);
        match (&layer.ramp, style.shape) {
            (Some(ramp), _) => {
                for (step, colour) in ramp.colours.iter().enumerate() {
                    let from = RAMP_STEP_WIDTH * step as f64;
                    let fill = format!(" fill=\"{colour}\"");
                    self.mark(style, &patch(from, from + RAMP_STEP_WIDTH), &fill);
                }
            }
            (None, Shape::Area) => self.mark(style, &patch(0.0, SWATCH_WIDTH), PLAIN),
            (None, Shape::Dot) => self.mark(style, &[at(SWATCH_WIDTH / 2.0, 0.0)], PLAIN),
            (None, Shape::Line | Shape::Arrow) => {
                self.mark(style, &[at(0.0, 0.0), at(SWATCH_WIDTH, 0.0)], PLAIN);
            }
        }
        self.close_group();
    }
}

/// The path data of a line through some points.
fn polyline(points: &[Point]) -> String {
    let pairs: Vec<_> = points
        .iter()
        .map(|point| format!("{:.2} {:.2}", point.x, point.y))
        .collect();
    format!("M{}", pairs.join("L"))
}

/// One barb, the tip, and the other barb.
fn arrow_head(from: Point, tip: Point, length: f64) -> [Point; 3] {
    let back = (from - tip).try_normalize(0.0).unwrap_or_default() * length;
    let aside = BARB_SPREAD * left(back);
    [tip + back + aside, tip, tip + back - aside]
}

/// The width and the colour that one item has in place of its layer's.
fn item_attributes(layer: &Layer, index: usize) -> String {
    let mut attributes = String::new();
    if let Some(&weight) = layer.weights.get(index) {
        let width = f64::from(weight) * layer.style.width;
        attributes += &format!(" stroke-width=\"{width:.2}\"");
    }
    if let Some(colour) = layer.colours.get(index) {
        // An outline in the item's own colour hides the hairline gaps between neighbours.
        let stroke = layer.style.stroke.map(on_light).unwrap_or(colour);
        attributes += &format!(" fill=\"{colour}\" stroke=\"{stroke}\"");
    }
    attributes
}
