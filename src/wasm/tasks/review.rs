//! Opens a file in the page. A drawing comes with all that its preview shows.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::base::error::Result;
use crate::document::Document;
use crate::import::review::review_drawing;
use crate::import::{self, Choices, ImportOptions, Layer, Opened, Origin};
use crate::present::figure::Figure;
use crate::structure::drafting::preview::preview;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Settings {
    options: ImportOptions,
    choices: Choices,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct OpenedFile {
    #[schemars(with = "serde_json::Map<String, Value>")]
    document: Value,
    /// Whether the document is a joint test made from a measured curve.
    curve: bool,
    warnings: Vec<String>,
    /// Present for a drawing.
    review: Option<Review>,
}

#[derive(Serialize, JsonSchema)]
struct Review {
    figure: Figure,
    layers: Vec<Layer>,
    /// The width and height of the masonry, in the document's unit.
    size: [f64; 2],
    joint_width: f64,
    /// Whether ground was put under the feet.
    grounded: bool,
    y_is_up: bool,
    /// Whether the stones are rubble, for which the spread of the answer is worth asking.
    irregular: bool,
    /// What is still wrong with the geometry.
    problems: Vec<String>,
    /// The ids of the regions that are no blocks.
    openings: Vec<String>,
}

pub(super) fn open(bytes: &[u8], Settings { options, choices }: Settings) -> Result<OpenedFile> {
    let Opened {
        document,
        origin,
        warnings,
    } = import::open(bytes, &options, &choices)?;
    let opened = |document: Value, curve: bool, review| OpenedFile {
        document,
        curve,
        warnings,
        review,
    };
    let proposals = match origin {
        // A document stays as it was written, without the defaults filled in.
        Origin::Document => {
            return Ok(opened(
                Document::parse(bytes, &mut Vec::new())?,
                false,
                None,
            ));
        }
        Origin::Curve => return Ok(opened(json!(document), true, None)),
        Origin::Drawing(proposals) => proposals,
    };

    let figure = if document.description.is_solid() {
        Figure::Scene(preview(&document.description))
    } else {
        Figure::Drawing(review_drawing(
            &document.description,
            &proposals.openings,
            &proposals.unused,
        ))
    };
    let review = Review {
        figure,
        openings: proposals
            .openings
            .iter()
            .map(|block| block.id.clone())
            .collect(),
        layers: proposals.layers,
        size: proposals.size,
        joint_width: proposals.joint_width,
        grounded: proposals.grounded,
        y_is_up: proposals.y_is_up,
        irregular: proposals.irregular,
        problems: import::problems(&document.description)?,
    };
    Ok(opened(json!(document), false, Some(review)))
}
