//! A drawing as DXF R12, which every CAD program reads. Its blocks and supports can be imported
//! again.

use std::fmt::Display;

use crate::geometry::plane::Point;
use crate::present::drawing::Layer;
use crate::present::figure::Figure;
use crate::present::presentation::Presentation;
use crate::present::style::Shape;
use crate::schema::units::LengthUnit;

/// Our own export puts the marks of a result on layers whose names start so. They are no part of
/// the structure.
pub(crate) const RESULT_LAYER: &str = "RESULT-MARKS-";
/// R12 allows this many characters in a layer's name.
const MAX_NAME_LENGTH: usize = 31;

/// A dot's radius, as a share of the drawing's size.
const DOT_RADIUS: f64 = 0.008;

/// Shares of a layer's motion.
const AS_DRAWN: f32 = 0.0;
const FULLY_MOVED: f32 = 1.0;

/// A file is a list of values, each after a group code that says what it is.
mod code {
    pub const KIND: u16 = 0;
    pub const TEXT: u16 = 1;
    pub const NAME: u16 = 2;
    pub const LAYER: u16 = 8;
    pub const VARIABLE: u16 = 9;
    pub const X: u16 = 10;
    pub const Y: u16 = 20;
    pub const Z: u16 = 30;
    pub const RADIUS: u16 = 40;
    pub const COLOUR: u16 = 62;
    pub const VERTICES_FOLLOW: u16 = 66;
    pub const INTEGER: u16 = 70;
}

/// AutoCAD's numbers for colours.
#[derive(Clone, Copy)]
enum Colour {
    Red = 1,
    Cyan = 4,
    BlackOrWhite = 7,
    Grey = 8,
}

struct Writer {
    text: String,
    origin: Point,
    dot_radius: f64,
}

impl Presentation {
    /// The first drawing, or the last frame of the first film. `None` if there is neither.
    pub fn to_dxf(&self, unit: LengthUnit) -> Option<String> {
        let (drawing, at_rest) = self.figures.iter().find_map(|figure| match figure {
            Figure::Drawing(drawing) => Some((drawing, None)),
            Figure::Film(film) => Some((film.frames.last()?, film.at_rest.as_deref())),
            _ => None,
        })?;
        let [low, high] = drawing.bounds.map(Point::from);
        let mut writer = Writer {
            text: String::new(),
            origin: drawing.origin.into(),
            dot_radius: DOT_RADIUS * (high - low).norm(),
        };
        writer.header(unit);

        // Only blocks that have not moved can be imported again. A film's last frame is a mark of
        // its result.
        writer.start_section("ENTITIES");
        for layer in at_rest.iter().flat_map(|at_rest| &at_rest.layers) {
            writer.layer(layer);
        }
        for layer in &drawing.layers {
            if at_rest.is_some() && matches!(layer.label.as_str(), "Support" | "Block") {
                writer.mechanism(layer, AS_DRAWN);
            } else {
                writer.layer(layer);
            }
        }
        writer.pair(code::KIND, "ENDSEC");
        writer.pair(code::KIND, "EOF");
        Some(writer.text)
    }
}

impl Writer {
    fn pair(&mut self, code: u16, value: impl Display) {
        self.text += &format!("{code:>3}\r\n{value}\r\n");
    }

    fn start_section(&mut self, name: &str) {
        self.pair(code::KIND, "SECTION");
        self.pair(code::NAME, name);
    }

    /// The version of the format, and the unit of length.
    fn header(&mut self, unit: LengthUnit) {
        let unit_number = match unit {
            LengthUnit::Inch => 1,
            LengthUnit::Foot => 2,
            LengthUnit::Millimetre => 4,
            LengthUnit::Centimetre => 5,
            LengthUnit::Metre => 6,
        };
        self.start_section("HEADER");
        self.pair(code::VARIABLE, "$ACADVER");
        self.pair(code::TEXT, "AC1009");
        self.pair(code::VARIABLE, "$INSUNITS");
        self.pair(code::INTEGER, unit_number);
        self.pair(code::KIND, "ENDSEC");
    }

    /// Writes a layer under the name that its label calls for.
    fn layer(&mut self, layer: &Layer) {
        match layer.label.as_str() {
            "" | "At rest" => {}
            "Support" => self.items(layer, "SUPPORTS", AS_DRAWN, Colour::Grey),
            "Block" => {
                self.items(layer, "BLOCKS", AS_DRAWN, Colour::BlackOrWhite);
                if layer.motion.iter().any(|&distance| distance != 0.0) {
                    self.mechanism(layer, FULLY_MOVED);
                }
            }
            label => self.items(layer, &result_layer_name(label), AS_DRAWN, Colour::Red),
        }
    }

    fn mechanism(&mut self, layer: &Layer, share_of_motion: f32) {
        self.items(
            layer,
            &result_layer_name("Mechanism"),
            share_of_motion,
            Colour::Cyan,
        );
    }

    fn items(&mut self, layer: &Layer, name: &str, share_of_motion: f32, colour: Colour) {
        for points in layer.items(share_of_motion) {
            if let (Shape::Dot, [centre]) = (layer.style.shape, &points[..]) {
                self.entity("CIRCLE", name, centre + self.origin);
                self.pair(code::COLOUR, colour as u8);
                self.pair(code::RADIUS, self.dot_radius);
                continue;
            }

            let is_closed = layer.style.shape == Shape::Area;
            self.entity("POLYLINE", name, Point::zeros());
            self.pair(code::COLOUR, colour as u8);
            self.pair(code::VERTICES_FOLLOW, 1);
            self.pair(code::INTEGER, u8::from(is_closed));
            for point in points {
                self.entity("VERTEX", name, point + self.origin);
            }
            self.pair(code::KIND, "SEQEND");
            self.pair(code::LAYER, name);
        }
    }

    fn entity(&mut self, kind: &str, layer: &str, at: Point) {
        self.pair(code::KIND, kind);
        self.pair(code::LAYER, layer);
        self.pair(code::X, at.x);
        self.pair(code::Y, at.y);
        self.pair(code::Z, 0.0);
    }
}

/// The label up to any comma, in the letters that a name may have.
fn result_layer_name(label: &str) -> String {
    let words = label
        .split(',')
        .next()
        .unwrap_or_default()
        .to_ascii_uppercase();
    let letters = words.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
    let mut name = format!("{RESULT_LAYER}{letters}");
    name.truncate(MAX_NAME_LENGTH);
    name
}
