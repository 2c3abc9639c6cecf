//! Every analysis tells the same of a structure that falls, or that stands only by wedging.

use approx::assert_relative_eq;
use serde_json::{Value, json};

use crate::common::*;

fn asking(document: &Value, kind: &str) -> Value {
    with(document, json!({ "analysis": { "type": kind } }))
}

fn arch(template: Value) -> Value {
    json!({ "version": 1, "joints": { "friction": 0.65 }, "template": with(&template, json!({ "type": "arch" })) })
}

#[test]
fn a_thin_arch_falls_by_five_hinges_whatever_is_asked() {
    let thin = arch(json!({ "span": 5.4, "thickness": 0.25 }));
    for kind in ["limit", "tilt", "thrust", "pushover", "support-movement"] {
        let said = summary(&asking(&thin, kind));
        assert!(
            said.starts_with("Cannot carry its dead load: it falls by five hinges"),
            "{kind}: {said}"
        );
    }
}

#[test]
fn a_wedged_lintel_is_not_safe_whatever_is_asked() {
    for kind in ["limit", "tilt", "thrust", "pushover", "support-movement"] {
        let said = summary(&asking(&wedged_lintel(), kind));
        assert!(said.starts_with("Stands only by wedging"), "{kind}: {said}");
    }
}

#[test]
fn no_ring_is_thickened_past_its_piers() {
    let slender = arch(json!({ "span": 4, "thickness": 0.3, "pier_height": 3, "pier_width": 0.5 }));
    let asked = with(
        &asking(&slender, "minimum-thickness"),
        json!({ "joints/friction": 0.6 }),
    );
    let result = analyze(&asked);
    assert!(result["minimum_thickness"].is_null() && result["certificate"]["contact"] == 0.0);
    assert!(summary(&asked).contains("the piers are too slender"));

    // On stout piers a thin ring can be thickened, and its springing then ends at the pier's face.
    let stout = arch(json!({ "span": 4, "thickness": 0.15, "pier_height": 1, "pier_width": 1.5 }));
    let result = analyze(&asking(&stout, "minimum-thickness"));
    assert!(number(&result["minimum_thickness"]) > 0.2);
    let springings: Vec<&Value> = items(&result["joints"])
        .iter()
        .filter(|joint| {
            joint["blocks"].to_string().contains("voussoir")
                && joint["blocks"].to_string().contains("pier")
        })
        .collect();
    assert_eq!(springings.len(), 2);
    assert!(
        springings
            .iter()
            .flat_map(|joint| items(&joint["ends"]))
            .all(|end| number(&end[0]).abs() >= 2.0 - 1e-9)
    );
}

#[test]
fn lost_mortar_stays_as_deep_in_a_thinner_ring() {
    // The joints of the thinnest ring, less what is lost at each end, are about those of the thinnest sound one.
    let sound = asking(
        &arch(json!({ "span": 5.4, "thickness": 0.6 })),
        "minimum-thickness",
    );
    let thinnest = |document: &Value| number(&analyze(document)["minimum_thickness"]);
    let worn = with(&sound, json!({ "joints/mortar_loss": 0.05 }));
    assert_relative_eq!(thinnest(&worn), thinnest(&sound) + 0.1, max_relative = 0.01);
}

#[test]
fn a_live_load_may_not_prop_up_the_thinnest_ring() {
    let pointed = arch(
        json!({ "shape": "pointed", "span": 4, "thickness": 0.4, "load": "point", "load_position": 0.5 }),
    );
    let under = |factor: f64| {
        let analysis = json!({ "type": "minimum-thickness", "live_factor": factor });
        number(&analyze(&with(&pointed, json!({ "analysis": analysis })))["minimum_thickness"])
    };
    assert!(under(1.0) >= 0.9999 * under(0.0));
}

#[test]
fn a_ring_is_not_thinned_from_under_a_block() {
    let flat_top =
        arch(json!({ "span": 4, "thickness": 0.5, "voussoirs": 3, "straight_sided": true }));
    let top = 2.5 * 60.0_f64.to_radians().sin();
    let laden = with(
        &flat_top,
        json!({ "blocks": [rectangle("statue", [-0.2, 0.2], [top, top + 1.0])] }),
    );
    assert_refused(
        &asking(&laden, "minimum-thickness"),
        &["statue", "as a load"],
    );
}
