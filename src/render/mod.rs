//! Turns a result into words, drawings and tables, for the page and the command line alike.

mod blocks;
mod cell;
mod drawing;
mod limit;
mod presentation;
mod style;
mod summary;
mod svg;

pub(crate) use presentation::Presentation;

use crate::analysis::{AnalysisResult, Findings};

pub(crate) fn present(result: &AnalysisResult) -> Presentation {
    let presentation = match &result.findings {
        Findings::Limit(found) => limit::present(found, &result.units),
        Findings::CellStiffness(found) => cell::present(found, &result.units),
    };
    Presentation { title: result.title.clone(), warnings: result.warnings.clone(), ..presentation }
}
