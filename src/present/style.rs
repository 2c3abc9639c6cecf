//! The look of every mark, shared by the canvas, its legend and SVG.

use schemars::JsonSchema;
use serde::Serialize;

/// On a light background, and on a dark one.
pub(super) type Colour = [&'static str; 2];

/// The colour for a light background, which files and paper have.
pub(super) fn on_light([light, _]: Colour) -> &'static str {
    light
}

/// The red, green and blue of a colour written as `#rrggbb`.
pub(super) fn channels(hex: &str) -> [u8; 3] {
    let [_, channels @ ..] = u32::from_str_radix(&hex[1..], 16)
        .unwrap_or(0)
        .to_be_bytes();
    channels
}

/// The reverse of [`channels`].
pub(super) fn hex([red, green, blue]: [u8; 3]) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

pub(super) const INK: Colour = ["#3b352c", "#d9d2c5"];
const PAPER: Colour = ["#ffffff", "#1b1a18"];
const STONE: Colour = ["#e9dfca", "#5b5344"];
const SEAM: Colour = ["#6f6552", "#b3a892"];
const GROUND: Colour = ["#aeb1b3", "#3a3d40"];
const FAINT: Colour = ["#b9b2a5", "#5c574e"];
const SKY: Colour = ["#e6f1fb", "#1f2c39"];
const GREY: Colour = ["#9a9a9a", "#858585"];
const ACCENT: Colour = ["#b83217", "#ff8a66"];
const BLUE: Colour = ["#1560a8", "#78b7f5"];
const GREEN: Colour = ["#1c7a4a", "#6fd19c"];
const AMBER: Colour = ["#9a6700", "#f0bf4c"];
const EARTH: Colour = ["#f3eee3", "#2b2823"];
const RUBBLE: Colour = ["#d9d3c7", "#413d36"];
const BLACK: Colour = ["#26221c", "#26221c"];
const PURPLE: Colour = ["#7b3fa0", "#cf9df0"];

#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Shape {
    Area,
    Line,
    /// A line with a head at its last point.
    Arrow,
    Dot,
}

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct Style {
    pub shape: Shape,
    pub fill: Option<Colour>,
    pub stroke: Option<Colour>,
    /// In pixels, like every size here.
    pub width: f64,
    /// A dot's radius, or the length of an arrow's head.
    pub size: f64,
    pub dashed: bool,
}

const fn line(stroke: Colour, width: f64) -> Style {
    Style {
        shape: Shape::Line,
        fill: None,
        stroke: Some(stroke),
        width,
        size: 0.0,
        dashed: false,
    }
}

const fn area(fill: Colour, stroke: Colour) -> Style {
    Style {
        shape: Shape::Area,
        fill: Some(fill),
        ..line(stroke, 1.0)
    }
}

const fn arrow(stroke: Colour) -> Style {
    Style {
        shape: Shape::Arrow,
        size: 9.0,
        ..line(stroke, 2.0)
    }
}

pub(crate) const BLOCK: Style = area(STONE, SEAM);
pub(crate) const SUPPORT: Style = area(GROUND, SEAM);
pub(crate) const AT_REST: Style = Style {
    shape: Shape::Area,
    dashed: true,
    ..line(FAINT, 1.0)
};
pub(crate) const THRUST: Style = line(ACCENT, 2.5);
pub(crate) const FORCE_PATH: Style = line(ACCENT, 5.0);
pub(crate) const HINGE: Style = Style {
    shape: Shape::Dot,
    fill: Some(PAPER),
    size: 5.0,
    ..line(INK, 2.0)
};
pub(crate) const SLIDING: Style = line(GREEN, 4.0);
pub(crate) const CRUSHING: Style = line(PURPLE, 5.0);
pub(crate) const OPEN: Style = Style {
    dashed: true,
    ..line(INK, 1.5)
};
pub(crate) const LIVE_LOAD: Style = arrow(BLUE);
pub(crate) const DEAD_LOAD: Style = arrow(INK);
pub(crate) const TIE: Style = line(AMBER, 2.0);
pub(crate) const YIELDING_TIE: Style = Style {
    dashed: true,
    ..line(AMBER, 3.0)
};
pub(crate) const STRIP: Style = line(AMBER, 4.0);
pub(crate) const PASSIVE: Style = Style {
    size: 6.0,
    width: 1.5,
    ..arrow(AMBER)
};
pub(crate) const FILL: Style = area(EARTH, FAINT);
pub(crate) const BACKING: Style = area(RUBBLE, FAINT);
pub(crate) const CRACK: Style = line(ACCENT, 3.0);
/// For the series of a chart, in turn.
pub(super) const SERIES: [Colour; 6] = [ACCENT, BLUE, GREEN, PURPLE, AMBER, INK];
pub(crate) const OUTLINE: Style = line(BLACK, 1.0);
/// Each item brings its own colour.
pub(crate) const FIELD: Style = Style {
    shape: Shape::Area,
    stroke: None,
    ..line(INK, 0.6)
};
/// Triangles that join into one piece.
pub(crate) const SOLID: Style = Style {
    width: 0.6,
    ..area(STONE, STONE)
};
pub(crate) const EDGE: Style = line(SEAM, 1.2);
pub(crate) const MESH: Style = Style {
    shape: Shape::Area,
    ..line(FAINT, 0.3)
};
pub(crate) const PINNED: Style = line(GREEN, 4.0);
pub(crate) const FIXED: Style = line(GROUND, 10.0);
pub(crate) const SAGGING: Style = line(BLACK, 3.5);
pub(crate) const HOGGING: Style = line(["#1560a8", "#3f8fdc"], 3.5);
/// In space, a joint's state is shown on its outline.
pub(crate) const HINGED: Style = line(BLUE, 3.0);
pub(crate) const SLID: Style = line(GREEN, 3.0);
pub(crate) const CRUSHED: Style = line(PURPLE, 3.0);
pub(crate) const PARTED: Style = line(INK, 1.5);
pub(super) const HELD: Style = area(["#c5d6e6", "#3d5368"], SEAM);
/// In the preview of an import.
pub(crate) const OPENING: Style = Style {
    dashed: true,
    ..area(SKY, BLUE)
};
pub(crate) const SKIPPED: Style = line(GREY, 1.0);
pub(crate) const SKIPPED_MARK: Style = Style {
    shape: Shape::Dot,
    size: 2.5,
    ..area(GREY, GREY)
};
/// A fault in the geometry.
pub(crate) const PROBLEM: Style = Style {
    shape: Shape::Dot,
    size: 11.0,
    ..line(PURPLE, 3.0)
};
/// Never drawn, but it can be selected.
pub(crate) const UNSEEN: Style = Style {
    stroke: None,
    ..line(INK, 0.0)
};

/// The styles that the page's editor draws with.
pub(crate) fn editor_styles() -> serde_json::Value {
    serde_json::json!({
        "block": BLOCK,
        "support": SUPPORT,
        "live": LIVE_LOAD,
        "dead": DEAD_LOAD,
        "tie": TIE,
        "strip": STRIP,
        "problem": PROBLEM,
        "own_joint": line(GREEN, 4.0),
        "grid": line(FAINT, 0.4),
        "handle": HINGE,
        "selected": line(ACCENT, 3.0),
        "preview": Style { dashed: true, ..line(ACCENT, 2.0) },
    })
}

/// A colour for a value from −1 to 1: blue for compression, through off-white, to red for tension.
pub(super) fn diverging(value: f64) -> String {
    // Each is red, green and blue.
    const OFF_WHITE: [f64; 3] = [246.0, 242.0, 234.0];
    const LIGHT_BLUE: [f64; 3] = [120.0, 172.0, 214.0];
    const DARK_BLUE: [f64; 3] = [16.0, 62.0, 125.0];
    const ORANGE: [f64; 3] = [238.0, 150.0, 96.0];
    const DARK_RED: [f64; 3] = [140.0, 26.0, 18.0];
    let [middle, end] = if value < 0.0 {
        [LIGHT_BLUE, DARK_BLUE]
    } else {
        [ORANGE, DARK_RED]
    };

    let blend = |from: [f64; 3], to: [f64; 3], share: f64| {
        hex([0, 1, 2].map(|i| (from[i] + share * (to[i] - from[i])) as u8))
    };
    let along = 2.0 * value.abs().min(1.0);
    if along > 1.0 {
        blend(middle, end, along - 1.0)
    } else {
        blend(OFF_WHITE, middle, along)
    }
}
