//! The manual's documents and tables. tests/browser/manual.spec.js has its other examples.

use serde_json::Value;

use crate::common::{analyze, example, with};

fn blocks(language: &str) -> Vec<String> {
    let pages = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/docs")).unwrap();
    let pages: String = pages
        .filter_map(|page| std::fs::read_to_string(page.unwrap().path()).ok())
        .collect();
    let found: Vec<_> = pages
        .split("```")
        .filter_map(|block| block.strip_prefix(language))
        .map(str::to_owned)
        .collect();
    assert!(!found.is_empty());
    found
}

#[test]
fn every_document_solves() {
    for block in blocks("json\n") {
        let given: Value = serde_json::from_str(&block).unwrap();
        // A fragment goes with the example that its page is about.
        let document = match given.get("version") {
            Some(_) => given,
            None => with(
                &example(if given.get("ties").is_some() {
                    "tied-facade"
                } else {
                    "arch"
                }),
                given,
            ),
        };
        assert_ne!(analyze(&document)["complete"], false, "{block}");
    }
}

#[test]
fn every_table_imports_and_solves() {
    for block in blocks("csv\n") {
        assert_eq!(
            analyze(&crate::import::files::imported(block).0)["status"],
            "collapse"
        );
    }
}
