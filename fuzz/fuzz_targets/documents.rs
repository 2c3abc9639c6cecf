//! Any bytes, as a document to solve and export. Long work is cancelled, so a timeout means work that never reports.
#![no_main]

use std::cell::Cell;
use std::ops::ControlFlow;

libfuzzer_sys::fuzz_target!(|document: &[u8]| {
    let reports = Cell::new(0);
    let listen = |_: voussoir::Progress| match reports.replace(reports.get() + 1) {
        ..60 => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    };
    if let Ok(report) = voussoir::analyze_with_progress(document, listen) {
        drop((
            report.to_string(),
            report.to_html(),
            report.to_csv(),
            report.to_dxf(),
            report.to_vtk(),
        ));
    }
});
