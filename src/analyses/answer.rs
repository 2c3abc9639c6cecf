//! What surrounds the findings of any analysis: the title, the units and the warnings.

use schemars::JsonSchema;
use serde::Serialize;

use super::cautions;
use super::collapse::limit::result::NOT_PROVEN;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;
use crate::structure::Description;

/// The result of an analysis, in the document's units.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct AnalysisResult<F> {
    /// The document's title.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    #[serde(flatten)]
    pub findings: F,
    pub units: Units,
    /// Anything that the user should know, in plain words.
    pub warnings: Vec<String>,
    /// The defaults that a structure's answer rests on, in words.
    #[serde(skip)]
    assumed: Option<String>,
}

impl<F> AnalysisResult<F> {
    pub fn new(
        title: Option<&str>,
        description: &Description,
        findings: F,
        warnings: Vec<String>,
    ) -> Self {
        Self {
            title: title.map(str::to_owned),
            findings,
            units: description.units,
            warnings,
            assumed: cautions::assumed(description),
        }
    }

    /// The findings as `view` presents them, with the title, the assumed values and the warnings.
    pub fn present_with(&self, view: impl FnOnce(&F, &Units) -> Presentation) -> Presentation {
        let mut presentation = view(&self.findings, &self.units);
        presentation.title = self.title.clone();
        if let Some(assumed) = &self.assumed {
            presentation
                .facts
                .push(fact("Not given, so assumed", assumed));
        }

        // The note gives the range of an unproven multiplier in the result's own terms, so its warning is not repeated.
        let note = &presentation.note;
        let is_noted = |warning: &str| {
            warning == note || warning.ends_with(NOT_PROVEN) && note.contains("not proven least")
        };
        presentation.warnings = self
            .warnings
            .iter()
            .filter(|warning| !is_noted(warning))
            .cloned()
            .collect();
        presentation
    }
}
