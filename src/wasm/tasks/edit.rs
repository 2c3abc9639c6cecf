//! The changes to a document that the page leaves to the core.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::analyses::catalogue::Analysis;
use crate::base::error::{Error, Result};
use crate::document::Document;
use crate::schema::units::Units;
use crate::structure::drafting::{Grounding, add_ground, close_gaps, split};
use crate::structure::templates::expand;

#[derive(Deserialize, JsonSchema)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub(super) enum Edit {
    /// Turns a template into free blocks.
    Expand,
    Split {
        line: [[f64; 2]; 2],
    },
    CloseGaps {
        tolerance: f64,
    },
    AddGround,
    Convert {
        units: Units,
    },
}

impl Edit {
    pub fn apply(self, mut document: Document) -> Result<Document> {
        match self {
            Self::Expand => {
                document = expand(&document)?;
                // The other questions need the template.
                document.analysis = document.analysis.and_then(|analysis| match analysis {
                    Analysis::Pushover(_)
                    | Analysis::CohesivePushover(_)
                    | Analysis::SupportMovement(_)
                    | Analysis::SeismicCheck(_)
                    | Analysis::Limit(_)
                    | Analysis::DirectionSweep(_)
                    | Analysis::Tilt(_)
                    | Analysis::SurveySpread(_)
                    | Analysis::Thrust(_) => Some(analysis),
                    Analysis::Sweep(options) => Some(Analysis::Limit(options.limit)),
                    Analysis::MovingLoad(options) => Some(Analysis::Limit(options.limit)),
                    Analysis::StripLayouts(options) => Some(Analysis::Limit(options.limit)),
                    _ => None,
                });
            }
            Self::Split { line } => split(&mut document, line)?,
            Self::CloseGaps { tolerance } => {
                if close_gaps(&mut document, tolerance)? == 0 {
                    return Err(Error::input("", "no gap is that narrow; raise the tolerance, or move the corners"));
                }
            }
            Self::AddGround => {
                if add_ground(&mut document, 0.0)? == Grounding::Pads(0) {
                    return Err(Error::input(
                        "",
                        "no foot was found that lacks a support; draw the support, or mark a block as one",
                    ));
                }
            }
            Self::Convert { units } => document = document.converted(units)?,
        }
        Ok(document)
    }
}
