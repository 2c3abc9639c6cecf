//! Limit analysis and homogenization of masonry structures.
//!
//! Every entry point takes the same JSON document and gives the same JSON result.
//!
//! ```
//! let report = voussoir::analyze(r#"{
//!     "version": 1,
//!     "template": { "type": "block", "width": 0.5, "height": 3.5 },
//!     "joints": { "friction": 0.6 }
//! }"#)?;
//! let result = serde_json::to_value(&report)?;
//! assert!((result["multiplier"].as_f64().unwrap() - 0.5 / 3.5).abs() < 1e-6);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod analyses;
mod base;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod bench;
mod blocks;
mod document;
mod fem;
mod geometry;
mod import;
mod materials;
mod numerics;
mod present;
mod schema;
mod structure;
#[cfg(test)]
mod testing;
#[cfg_attr(
    not(target_arch = "wasm32"),
    allow(dead_code, reason = "only JavaScript calls it")
)]
mod wasm;

use std::fmt;
use std::ops::ControlFlow;

use analyses::answer::AnalysisResult;
use analyses::catalogue::Findings;
pub use base::error::Error;
use base::progress::Monitor;
pub use base::progress::Progress;
use document::Document;
pub use document::examples::{examples, print_example};
pub use import::{ImportOptions, Imported};
pub use present::write::csv::Csv;

/// A checked result. It serializes as the JSON result, and displays as a readable summary.
#[derive(Debug, Clone, serde::Serialize)]
#[serde(transparent)]
pub struct Report {
    result: AnalysisResult<Findings>,
    #[serde(skip)]
    document: Document,
}

impl Report {
    /// The result's figures, with their legends, as an SVG file.
    pub fn to_svg(&self) -> String {
        self.result.present().to_svg()
    }

    /// Each of the result's tables, which hold its curves and surfaces, as a CSV file.
    pub fn to_csv(&self) -> Vec<Csv> {
        self.result.present().to_csv()
    }

    /// A calculation report to print, as one HTML file: inputs, assumptions, figures, result, check and tables.
    pub fn to_html(&self) -> String {
        self.result.present().to_html(&self.document)
    }

    /// The result's first drawing as a DXF file, if it has a drawing.
    pub fn to_dxf(&self) -> Option<String> {
        self.result
            .present()
            .to_dxf(self.document.description.units.length)
    }

    /// The blocks, joints and mechanism of a result in 3D, as a legacy VTK file for ParaView.
    pub fn to_vtk(&self) -> Option<String> {
        self.result.to_vtk()
    }

    fn new(
        document: Document,
        warnings: Vec<String>,
        monitor: Monitor,
        on_interim: Option<&dyn Fn(AnalysisResult<Findings>)>,
    ) -> Result<Self, Error> {
        let result = document.answer(warnings, monitor, on_interim)?;
        Ok(Self { result, document })
    }
}

impl fmt::Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.result.present().fmt(formatter)
    }
}

/// Answers the question in a JSON document, given as text or as the bytes of a file.
pub fn analyze(document: impl AsRef<[u8]>) -> Result<Report, Error> {
    run(document.as_ref(), Monitor::silent())
}

/// Like [`analyze`], but calls `on_progress` as it works. That cancels by returning `Break`.
pub fn analyze_with_progress(
    document: impl AsRef<[u8]>,
    on_progress: impl Fn(Progress<'_>) -> ControlFlow<()>,
) -> Result<Report, Error> {
    run(document.as_ref(), Monitor::new(&on_progress))
}

fn run(bytes: &[u8], monitor: Monitor) -> Result<Report, Error> {
    let mut warnings = Vec::new();
    Report::new(
        Document::read(bytes, &mut warnings)?,
        warnings,
        monitor,
        None,
    )
}

/// Makes a document from the bytes of a DXF drawing, a mesh (OBJ, STL, PLY or COMPAS), a table of blocks, or a measured curve.
pub fn import(file: impl AsRef<[u8]>, options: &ImportOptions) -> Result<Imported, Error> {
    import::import(file.as_ref(), options)
}

/// The same document, as JSON, with its template written out as blocks and loads.
pub fn expand(document: impl AsRef<[u8]>) -> Result<String, Error> {
    let mut document = Document::read(document.as_ref(), &mut Vec::new())?;
    document.description = structure::expansion::expand(&document.description)?;
    Ok(document.to_json())
}
