//! What the user asks of an import.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::json;

use crate::base::error::{Error, Result};
use crate::schema::units::LengthUnit;

/// What to do besides reading the file.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ImportOptions {
    /// Whether to apply what the page's preview proposes: the layers, closed joints, and ground
    /// under every foot.
    pub tidy: bool,
    /// If not empty, the only layers of a DXF file to take.
    pub layers: Vec<String>,
    /// Layers of a DXF file to leave out.
    pub skip_layers: Vec<String>,
    /// The unit that the drawing is in, such as `mm`, whatever the file says.
    pub length_unit: Option<String>,
    /// Whether to put ground under every foot, if nothing is a support. With `tidy`, also if
    /// something is.
    pub ground: bool,
    /// Closes gaps and overlaps up to this length, in the document's unit.
    pub close_gaps: Option<f64>,
    /// The ids of blocks to make supports.
    pub supports: Vec<String>,
    /// The axis that is up: `y` or `z`. For a mesh the default is `z`, and for a drawing it is
    /// found.
    pub up: Option<String>,
    /// Whether a table is a measured curve of traction against displacement, which gives a joint
    /// test.
    pub curve: bool,
}

/// What the user has changed in the page's preview.
#[derive(Debug, Clone, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Choices {
    /// Whether to take a layer, by its name.
    pub layers: BTreeMap<String, bool>,
    /// A later one wins.
    pub taps: Vec<Tap>,
    /// In place of the estimate. Zero leaves the outlines as they were drawn.
    pub joint_width: Option<f64>,
    /// Whether to put ground under every foot that has none.
    pub ground: Option<bool>,
}

#[derive(Debug, Clone, Deserialize, JsonSchema)]
pub(crate) struct Tap {
    pub target: Target,
    pub role: Role,
}

#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(untagged)]
pub(crate) enum Target {
    /// A point of a plane drawing.
    At([f64; 2]),
    /// The id of a block in 3D.
    Block(String),
}

/// What a region is. Where two drawings of one region disagree, the later in this list wins.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Role {
    Stone,
    Opening,
    Support,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Up {
    Y,
    Z,
}

/// The options, checked, with the choices.
pub(super) struct Request<'a> {
    pub options: &'a ImportOptions,
    pub choices: &'a Choices,
    pub unit: Option<LengthUnit>,
    pub up: Option<Up>,
    /// Whether the page asks, which never changes a document and can show a drawing that has no
    /// blocks.
    pub is_for_page: bool,
}

impl<'a> Request<'a> {
    pub fn new(options: &'a ImportOptions, choices: &'a Choices) -> Result<Self> {
        let known_unit = |name: &str| {
            serde_json::from_value(json!(name))
                .map_err(|_| Error::input("length_unit", "must be m, cm, mm, ft or in"))
        };
        let unit = options.length_unit.as_deref().map(known_unit).transpose()?;
        let up = match options.up.as_deref() {
            None => None,
            Some("y") => Some(Up::Y),
            Some("z") => Some(Up::Z),
            Some(_) => return Err(Error::input("up", "must be y or z")),
        };
        let is_usable =
            |length: f64| length.is_finite() && (length > 0.0 || length == 0.0 && options.tidy);
        if let Some(length) = options.close_gaps.filter(|&length| !is_usable(length)) {
            return Err(Error::input(
                "close_gaps",
                format!("must be a length greater than 0, not {length}"),
            ));
        }
        Ok(Self {
            options,
            choices,
            unit,
            up,
            is_for_page: false,
        })
    }
}
