//! Hooks for the benchmark. They are not a supported interface.

use std::sync::atomic::Ordering::Relaxed;

use serde_json::{Value, json};
use web_time::Instant;

use crate::analyses::catalogue::Findings;
use crate::analyses::collapse::limit::Collapse;
use crate::base::error::Result;
use crate::blocks::limit::Loading;
use crate::blocks::mechanics::{Statics, Strengths};
use crate::document::Document;
use crate::numerics::conic::tally::{PLAIN, SOLVES};

/// The time from a document to its certified result, with every programme given to Clarabel if `plain`.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen::prelude::wasm_bindgen)]
pub fn contest(document: &[u8], plain: bool) -> String {
    PLAIN.store(plain, Relaxed);
    let (start, report) = (Instant::now(), crate::analyze(document));
    let ms = start.elapsed().as_secs_f64() * 1e3;
    let [ours, clarabel] = SOLVES.each_ref().map(|count| count.swap(0, Relaxed));
    let (status, multiplier) = match report.as_ref().map(|report| &report.result.findings) {
        Ok(Findings::Limit(found)) => match &**found {
            Collapse::Plane(found) => (json!(found.status), found.multiplier),
            Collapse::Space(found) => (json!(found.limit.status), found.limit.multiplier),
        },
        Ok(Findings::Pushover(found)) => (
            json!(found.ending.as_ref().map(|end| end.stop)),
            found.multiplier,
        ),
        Ok(_) => (Value::Null, None),
        Err(error) => (json!(error.to_string()), None),
    };
    json!({ "ms": ms, "status": status, "multiplier": multiplier, "ours": ours, "clarabel": clarabel }).to_string()
}

/// A document's static programme as JSON, with the time taken to find the joints and build it.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen::prelude::wasm_bindgen)]
pub fn static_programme(document: &[u8]) -> String {
    describe(document)
        .unwrap_or_else(|error| json!({ "error": error.to_string() }))
        .to_string()
}

fn describe(bytes: &[u8]) -> Result<Value> {
    let document = Document::read(bytes, &mut Vec::new())?;
    let start = Instant::now();
    let model = crate::structure::templates::model(&document.description)?;
    let system = model.assembly.system();
    let statics = Statics::new(&system);
    let loading = Loading::live(&statics);
    let programme = loading.maximising(&statics, Strengths::Real);
    Ok(json!({
        "build_ms": start.elapsed().as_secs_f64() * 1e3,
        "costs": programme.costs,
        "equalities": programme.equalities.iter().collect::<Vec<_>>(),
        "inequalities": programme.inequalities.iter().collect::<Vec<_>>(),
        "unit": loading.unit,
    }))
}
