//! A drawing as DXF R12, which every CAD program reads. Its blocks and supports can be imported again.

use std::fmt::Display;

use crate::geometry::plane::Point;
use crate::present::drawing::Layer;
use crate::present::presentation::{Figure, Presentation};
use crate::present::style::Shape;
use crate::schema::units::LengthUnit;

/// Our own export puts the marks of a result on layers whose names start so. They are no part of the structure.
pub(crate) const RESULT_LAYER: &str = "RESULT-MARKS-";

/// A dot's radius, as a share of the drawing's size.
const DOT: f64 = 0.008;

struct Writer {
    text: String,
    origin: Point,
    radius: f64,
}

impl Presentation {
    pub fn to_dxf(&self, unit: LengthUnit) -> Option<String> {
        let (drawing, at_rest) = self.figures.iter().find_map(|figure| match figure {
            Figure::Drawing(drawing) => Some((drawing, None)),
            Figure::Film(film) => Some((film.frames.last()?, film.at_rest.as_deref())),
            _ => None,
        })?;
        let radius = DOT * (Point::from(drawing.bounds[1]) - Point::from(drawing.bounds[0])).norm();
        let mut out = Writer {
            text: String::new(),
            origin: drawing.origin.into(),
            radius,
        };
        let code = match unit {
            LengthUnit::Inch => "1",
            LengthUnit::Foot => "2",
            LengthUnit::Millimetre => "4",
            LengthUnit::Centimetre => "5",
            LengthUnit::Metre => "6",
        };
        out.pairs([
            (0, "SECTION"),
            (2, "HEADER"),
            (9, "$ACADVER"),
            (1, "AC1009"),
            (9, "$INSUNITS"),
            (70, code),
        ]);
        out.pairs([(0, "ENDSEC"), (0, "SECTION"), (2, "ENTITIES")]);

        // Only blocks that have not moved can be imported again. A film's last frame is a mark of its result.
        let unmoved = at_rest
            .into_iter()
            .flat_map(|drawing| &drawing.layers)
            .map(|layer| (layer, false));
        let shown = drawing
            .layers
            .iter()
            .map(|layer| (layer, at_rest.is_some()));
        for (layer, moved) in unmoved.chain(shown) {
            match layer.label.as_str() {
                "" | "At rest" => {}
                "Support" | "Block" if moved => {
                    out.layer(layer, &format!("{RESULT_LAYER}MECHANISM"), 0.0, 4)
                }
                "Support" => out.layer(layer, "SUPPORTS", 0.0, 8),
                "Block" => {
                    out.layer(layer, "BLOCKS", 0.0, 7);
                    if layer.motion.iter().any(|&distance| distance != 0.0) {
                        out.layer(layer, &format!("{RESULT_LAYER}MECHANISM"), 1.0, 4);
                    }
                }
                label => {
                    let words = label
                        .split(',')
                        .next()
                        .unwrap_or_default()
                        .to_ascii_uppercase();
                    let name = words.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
                    // R12 allows 31 characters.
                    out.layer(layer, &format!("{RESULT_LAYER}{name:.18}"), 0.0, 1);
                }
            }
        }
        out.pairs([(0, "ENDSEC"), (0, "EOF")]);
        Some(out.text)
    }
}

impl Writer {
    fn pairs(&mut self, pairs: impl IntoIterator<Item = (u16, impl Display)>) {
        self.text.extend(
            pairs
                .into_iter()
                .map(|(code, value)| format!("{code:>3}\r\n{value}\r\n")),
        );
    }

    fn entity(&mut self, kind: &str, layer: &str, at: Point) {
        self.pairs([(0, kind), (8, layer)]);
        self.pairs([(10, at.x), (20, at.y), (30, 0.0)]);
    }

    /// `colour` is one of AutoCAD's numbers.
    fn layer(&mut self, layer: &Layer, name: &str, share: f32, colour: u8) {
        for item in layer.items(share) {
            if let (Shape::Dot, [at]) = (layer.style.shape, &item[..]) {
                self.entity("CIRCLE", name, at + self.origin);
                self.pairs([(62, colour.into()), (40, self.radius)]);
                continue;
            }
            self.entity("POLYLINE", name, Point::zeros());
            self.pairs([
                (62, colour),
                (66, 1),
                (70, u8::from(layer.style.shape == Shape::Area)),
            ]);
            item.iter()
                .for_each(|at| self.entity("VERTEX", name, at + self.origin));
            self.pairs([(0, "SEQEND"), (8, name)]);
        }
    }
}
