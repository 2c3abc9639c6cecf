//! The changes to a document that the page leaves to the core.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::analyses::catalogue::Question;
use crate::base::error::{Error, Result};
use crate::document::Document;
use crate::schema::units::Units;
use crate::structure::drafting::{Grounding, add_ground, close_gaps, split};
use crate::structure::expansion::expand;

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
                document.description = expand(&document.description)?;
                document.analysis = document.analysis.and_then(without_template);
            }
            Self::Split { line } => split(&mut document.description, line)?,
            Self::CloseGaps { tolerance } => {
                if close_gaps(&mut document.description, tolerance)? == 0 {
                    return Err(Error::input(
                        "",
                        "no gap is that narrow; raise the tolerance, or move the corners",
                    ));
                }
            }
            Self::AddGround => {
                if add_ground(&mut document.description, 0.0)? == Grounding::Pads(0) {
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

/// The nearest question that can be asked of free blocks.
fn without_template(question: Question) -> Option<Question> {
    let takes_free_blocks = question
        .needs()
        .iter()
        .any(|subject| ["blocks", "space", "drawing"].contains(subject));
    let one_of_the_study = match question {
        _ if takes_free_blocks => return Some(question),
        Question::Sweep(options) => options.limit,
        Question::MovingLoad(options) => options.limit,
        Question::StripLayouts(options) => options.limit,
        _ => return None,
    };
    Some(Question::Limit(Box::new(one_of_the_study)))
}
