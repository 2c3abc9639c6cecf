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
use crate::numerics::conic::tally::{CLARABEL_ONLY, CLARABEL_SOLVES, OUR_SOLVES};
use crate::numerics::sparse::contest::{compare, sample_during};

/// The time from a document to its certified result. If `plain`, every programme goes to Clarabel.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen::prelude::wasm_bindgen)]
pub fn contest(document: &[u8], plain: bool) -> String {
    CLARABEL_ONLY.store(plain, Relaxed);
    OUR_SOLVES.store(0, Relaxed);
    CLARABEL_SOLVES.store(0, Relaxed);

    let start = Instant::now();
    let report = crate::analyze(document);
    let ms = start.elapsed().as_secs_f64() * 1e3;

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
    let score = json!({
        "ms": ms,
        "status": status,
        "multiplier": multiplier,
        "ours": OUR_SOLVES.load(Relaxed),
        "clarabel": CLARABEL_SOLVES.load(Relaxed),
    });
    score.to_string()
}

/// The times and residuals of our Cholesky and of faer's, on a few of the matrices that the
/// interior-point method factorises for a document.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen::prelude::wasm_bindgen)]
pub fn cholesky(document: &[u8]) -> String {
    CLARABEL_ONLY.store(false, Relaxed);
    let (report, matrices) = sample_during(|| crate::analyze(document));
    let samples: Vec<_> = matrices.iter().filter_map(compare).collect();

    let answer = match report {
        Err(error) => json!({ "error": error.to_string() }),
        Ok(_) if samples.is_empty() => json!({ "error": "no matrix could be compared" }),
        Ok(_) => json!({ "samples": samples }),
    };
    answer.to_string()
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
    let model = crate::structure::expansion::model(&document.description)?;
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

/// The two ways in which a result could cross to JavaScript.
#[cfg(target_arch = "wasm32")]
#[wasm_bindgen::prelude::wasm_bindgen]
pub struct Crossing(crate::Report);

#[cfg(target_arch = "wasm32")]
#[wasm_bindgen::prelude::wasm_bindgen]
impl Crossing {
    /// Solves a document, and keeps its result.
    pub fn solve(document: &[u8]) -> Option<Crossing> {
        crate::analyze(document).ok().map(Self)
    }

    /// The result as JSON text.
    pub fn as_text(&self) -> Option<String> {
        serde_json::to_string(&self.0).ok()
    }

    /// The result as objects, built by serde-wasm-bindgen.
    pub fn as_objects(&self) -> wasm_bindgen::JsValue {
        let serializer = serde_wasm_bindgen::Serializer::json_compatible();
        serde::Serialize::serialize(&self.0, &serializer).unwrap_or_default()
    }
}
