//! Warnings that a document earns before anything is solved: what is valid, but probably not what was meant.

use super::catalogue::Analysis;
use crate::base::words::{counted, figure};
use crate::document::Document;
use crate::structure::keys::bridge::{Axle, Bridge};
use crate::structure::keys::strengthening::ANCHORED;
use crate::structure::keys::template::{Arch, Template};
use crate::structure::templates::reaches_a_springing;

/// With fewer voussoirs than this in a bridge's ring, the hinges are far enough from their true places to matter.
const ENOUGH_VOUSSOIRS: u32 = 20;

pub(crate) fn of(document: &Document) -> Vec<String> {
    let mut cautions = document.suspect.clone();
    match &document.template {
        Some(Template::Bridge(bridge)) => {
            cautions.extend(axles_off(bridge, document));
            cautions.extend(few_voussoirs(bridge));
            cautions.extend(one_way_traffic(bridge, document));
        }
        Some(Template::Arch(arch)) => cautions.extend(of_arch(arch, document)),
        _ => {}
    }
    cautions
}

/// The thickness and the unit weight of a structure, where the document leaves them out. Forces scale with both.
pub(crate) fn assumed(document: &Document) -> Option<String> {
    let mut free = document.blocks.iter().filter(|block| !block.fixed);
    let has_template = document.template.is_some();
    let mut assumed = Vec::new();
    if document.thickness.is_none()
        && !document.is_solid()
        && (has_template || free.clone().any(|block| block.thickness.is_none()))
    {
        assumed.push(format!("{} {} out of plane", figure(document.out_of_plane(), 4), document.units.length));
    }
    if document.unit_weight.is_none() && (has_template || free.any(|block| block.unit_weight.is_none())) {
        assumed.push(format!("{} {}", figure(document.masonry_weight(), 4), document.units.unit_weight));
    }
    (!assumed.is_empty()).then(|| assumed.join(", "))
}

/// The axles cross one way only, which is enough only for a symmetric bridge.
fn one_way_traffic(bridge: &Bridge, document: &Document) -> Option<String> {
    let may_be_lopsided = !document.loads.is_empty()
        || !document.blocks.is_empty()
        || !document.ties.is_empty()
        || !document.strips.is_empty()
        || !document.restraints.is_empty()
        || !document.joints.overrides.is_empty()
        || document.joints.common.mortar_loss_near.is_some();

    let ends = bridge.axles.iter().map(|axle| axle.offset);
    let both_ends = ends.clone().fold(f64::INFINITY, f64::min) + ends.fold(0.0, f64::max);
    let has_twin = |axle: &Axle| {
        let is_opposite = |other: &Axle| (axle.offset + other.offset - both_ends).abs() <= 1e-9 * both_ends;
        bridge.axles.iter().any(|other| is_opposite(other) && other.load == axle.load && other.length == axle.length)
    };

    let moves = matches!(document.analysis, Some(Analysis::MovingLoad(_)));
    (moves && may_be_lopsided && !bridge.axles.iter().all(has_twin)).then(|| {
        "The axles cross to the right only. What you added to the bridge may make the other way worse, so try them in \
         the other order too."
            .to_owned()
    })
}

fn axles_off(bridge: &Bridge, document: &Document) -> Option<String> {
    let moves = match document.analysis() {
        Analysis::MovingLoad(_) => true,
        Analysis::Sweep(options) => document.swept_path(&options) == ["template", "position"],
        _ => false,
    };
    let unloaded = matches!(document.analysis(), Analysis::Thrust(_) | Analysis::SupportMovement(_));

    let is_off = |offset: &f64| !(0.0..=bridge.length()).contains(&(bridge.position() - offset));
    let off = bridge.axles.iter().map(|axle| axle.offset).filter(is_off).count();
    let which = match (off, bridge.axles.len()) {
        (1, 1) => "it is".to_owned(),
        (1, count) => format!("one of the {} is", counted(count, "axle")),
        (_, count) => format!("{off} of the {count} axles are"),
    };
    (off > 0 && !moves && !unloaded).then(|| {
        format!(
            "With the leading axle at {} {}, {which} off the bridge, so another position may be much worse. Find the \
             worst with `moving-load`.",
            figure(bridge.position(), 3),
            document.units.length,
        )
    })
}

fn few_voussoirs(bridge: &Bridge) -> Option<String> {
    (bridge.ring.voussoirs < ENOUGH_VOUSSOIRS).then(|| {
        format!(
            "The ring has only {}, and can hinge nowhere else than between them, which overestimates its strength. \
             Unless the real ring has so few, use 40 or more.",
            counted(bridge.ring.voussoirs as usize, "voussoir")
        )
    })
}

fn of_arch(arch: &Arch, document: &Document) -> Vec<String> {
    let mut cautions = Vec::new();
    if document.strips.iter().any(|strip| reaches_a_springing(arch, strip)) {
        cautions.push(ANCHORED.to_owned());
    }
    if let Some(overhang) = crate::structure::templates::ring_overhang(arch) {
        cautions.push(format!(
            "The ring overhangs its piers by {} {}, and bears on the rest alone. Check `pier_width`.",
            figure(overhang, 2),
            document.units.length
        ));
    }
    cautions
}
