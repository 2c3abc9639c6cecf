//! Turns a result into words, drawings and tables, for the page and the command line alike.

mod blocks;
mod cell;
mod chart;
mod drawing;
mod everyday;
mod limit;
mod loads;
mod presentation;
mod state;
mod studies;
mod style;
mod summary;
mod svg;

pub(crate) use presentation::Presentation;

use crate::analysis::{AnalysisResult, Findings};

pub(crate) fn present(result: &AnalysisResult) -> Presentation {
    let presentation = match &result.findings {
        Findings::Limit(found) => limit::present(found, &result.units),
        Findings::Tilt(found) => everyday::tilt(found, &result.units),
        Findings::Thrust(found) => everyday::thrust(found, &result.units),
        Findings::MinimumThickness(found) => everyday::minimum_thickness(found, &result.units),
        Findings::Sweep(found) => studies::sweep(found, &result.units),
        Findings::MovingLoad(found) => studies::moving_load(found, &result.units),
        Findings::StripLayouts(found) => studies::strip_layouts(found, &result.units),
        Findings::CellStiffness(found) => cell::present(found, &result.units),
    };
    let warnings = result.warnings.iter().filter(|warning| **warning != presentation.note).cloned().collect();
    Presentation { title: result.title.clone(), warnings, ..presentation }
}
