//! The entry point of the page's small first module, which shows the collapse of a plane model and nothing else.
//!
//! It reads a narrower document than the full one and calls that analysis directly, so the linker drops all the rest.

use std::sync::LazyLock;

use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;

use super::reply::{Refusal, Reply};
use crate::analyses::analysis::Axles;
use crate::analyses::answer::AnalysisResult;
use crate::analyses::cautions;
use crate::analyses::collapse::limit::{run, view};
use crate::analyses::collapse::options::LimitOptions;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::schema::hint;
use crate::schema::quantities::Declared;
use crate::schema::validate::{closed_schema, read_valid, validate};
use crate::structure::{Description, magnitudes};

static SCHEMA: LazyLock<Value> = LazyLock::new(closed_schema::<LimitDocument>);

/// The documents of version 1 that ask for a limit analysis.
#[derive(Deserialize, JsonSchema)]
struct LimitDocument {
    #[expect(dead_code, reason = "only validation reads it")]
    #[schemars(transform = hint::number().between(1.0, 1.0))]
    version: u32,
    #[schemars(length(max = 500))]
    title: Option<String>,
    #[serde(flatten)]
    description: Description,
    analysis: Option<OnlyLimit>,
    /// Warnings about the values that it was read with.
    #[serde(skip)]
    suspect: Vec<String>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(tag = "type", rename_all = "kebab-case")]
enum OnlyLimit {
    Limit(LimitOptions),
}

pub(super) fn run(task: &str, input: &[u8], monitor: Monitor, on_interim: &dyn Fn(Reply)) -> Reply {
    if task != "show" {
        return Reply::Refused(Refusal::OtherTask);
    }
    let Some(document) = read(input) else {
        return Reply::Refused(Refusal::OtherDocument);
    };
    if document.description.is_spatial() {
        return Reply::Refused(Refusal::InSpace);
    }

    let options = match document.analysis {
        Some(OnlyLimit::Limit(options)) => options,
        None => LimitOptions::default(),
    };
    if options.effort.is_some_and(|effort| effort > 1.0) {
        return Reply::Refused(Refusal::LongSearch);
    }
    show(&document, &options, monitor, on_interim).unwrap_or_else(Reply::from)
}

fn read(input: &[u8]) -> Option<LimitDocument> {
    let mut value = serde_json::from_slice(input).ok()?;
    validate(&SCHEMA, &mut value).ok()?;
    let suspect = magnitudes::suspect(&value, Declared::root(&SCHEMA));

    let mut document: LimitDocument = read_valid(value).ok()?;
    document.description.check_dimensions().ok()?;
    document.suspect = suspect;
    document
        .suspect
        .extend(magnitudes::drawn_size(&document.description));
    Some(document)
}

fn show(
    document: &LimitDocument,
    options: &LimitOptions,
    monitor: Monitor,
    on_interim: &dyn Fn(Reply),
) -> Result<Reply> {
    let description = &document.description;
    let mut job = Job {
        description,
        monitor,
        warnings: document.suspect.clone(),
    };
    cautions::warn_before_solving(&mut job, Axles::Placed);

    let present = |result, warnings| {
        let result = AnalysisResult::new(document.title.as_deref(), description, result, warnings);
        Reply::text(result.present_with(view::present))
    };
    let tell = |result, warnings| {
        if let Ok(reply) = present(result, warnings) {
            on_interim(reply);
        }
    };
    let result = run::run(&mut job, options, Some(tell))?;
    present(result, job.warnings)
}

#[cfg(test)]
mod tests {
    #![allow(
        clippy::unwrap_used,
        clippy::panic,
        reason = "a test fails by panicking"
    )]

    use serde_json::json;

    use super::*;
    use crate::document::Document;

    fn ask(task: &str, document: &Value) -> Reply {
        run(
            task,
            document.to_string().as_bytes(),
            Monitor::silent(),
            &drop,
        )
    }

    #[test]
    fn it_shows_what_the_full_module_shows() {
        // The friction earns a warning on reading, and so few voussoirs earn a caution.
        let bridge = json!({
            "version": 1,
            "title": "A small bridge",
            "joints": { "friction": 33 },
            "template": {
                "type": "bridge", "shape": "segmental", "span": 5, "rise": 2, "thickness": 0.4,
                "voussoirs": 12, "fill": { "depth": 0.4 }, "axles": [{ "load": 1 }],
            },
        });
        let Reply::Text(shown) = ask("show", &bridge) else {
            panic!("{:?}", ask("show", &bridge))
        };

        let full = Document::from_value(bridge)
            .unwrap()
            .answer(Vec::new(), Monitor::silent(), None)
            .unwrap()
            .present();
        assert!(full.warnings.len() >= 2, "{:?}", full.warnings);
        assert_eq!(shown, serde_json::to_string(&full).unwrap());
    }

    #[test]
    fn it_refuses_all_else() {
        let pier = |key: &str, value: Value| {
            let mut pier =
                json!({ "version": 1, "template": { "type": "block", "width": 1, "height": 4 } });
            pier[key] = value;
            pier
        };
        for (task, document, expected) in [
            ("analyze", pier("title", json!("Pier")), Refusal::OtherTask),
            ("show", pier("version", json!(2)), Refusal::OtherDocument),
            (
                "show",
                pier("analysis", json!({ "type": "tilt" })),
                Refusal::OtherDocument,
            ),
            ("show", pier("extrusion", json!({})), Refusal::InSpace),
            (
                "show",
                pier("analysis", json!({ "type": "limit", "effort": 5 })),
                Refusal::LongSearch,
            ),
        ] {
            assert!(
                matches!(ask(task, &document), Reply::Refused(why) if why == expected),
                "{document}"
            );
        }
    }
}
