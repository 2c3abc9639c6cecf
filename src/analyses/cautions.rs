//! Warnings that a document earns before anything is solved: what is valid, but probably not what was meant.

use super::analysis::Axles;
use super::job::Job;
use crate::base::words::{counted, figure};
use crate::structure::Description;
use crate::structure::keys::bridge::Bridge;
use crate::structure::keys::strengthening::ANCHORED;
use crate::structure::keys::template::{Arch, Template};
use crate::structure::templates::reaches_a_springing;

/// With fewer voussoirs than this in a bridge's ring, the hinges are far enough from their true places to matter.
const ENOUGH_VOUSSOIRS: u32 = 20;

/// Gives the job every caution that its description earns.
pub(crate) fn give(job: &mut Job, axles: Axles) {
    let description = job.description;
    let mut cautions = Vec::new();
    match &description.template {
        Some(Template::Bridge(bridge)) => {
            if axles == Axles::Placed {
                cautions.extend(axles_off(bridge, description));
            }
            cautions.extend(few_voussoirs(bridge));
        }
        Some(Template::Arch(arch)) => cautions = of_arch(arch, description),
        _ => {}
    }
    for caution in cautions {
        job.warn(caution);
    }
}

/// The thickness and the unit weight of a structure, where the document leaves them out. Forces scale with both.
pub(crate) fn assumed(description: &Description) -> Option<String> {
    let mut free = description.blocks.iter().filter(|block| !block.fixed);
    let has_template = description.template.is_some();
    let mut assumed = Vec::new();
    if description.thickness.is_none()
        && !description.is_solid()
        && (has_template || free.clone().any(|block| block.thickness.is_none()))
    {
        assumed.push(format!(
            "{} {} out of plane",
            figure(description.out_of_plane(), 4),
            description.units.length
        ));
    }
    if description.unit_weight.is_none()
        && (has_template || free.any(|block| block.unit_weight.is_none()))
    {
        assumed.push(format!(
            "{} {}",
            figure(description.masonry_weight(), 4),
            description.units.unit_weight
        ));
    }
    (!assumed.is_empty()).then(|| assumed.join(", "))
}

fn axles_off(bridge: &Bridge, description: &Description) -> Option<String> {
    let is_off = |offset: &f64| !(0.0..=bridge.length()).contains(&(bridge.position() - offset));
    let off = bridge
        .axles
        .iter()
        .map(|axle| axle.offset)
        .filter(is_off)
        .count();
    let which = match (off, bridge.axles.len()) {
        (1, 1) => "it is".to_owned(),
        (1, count) => format!("one of the {} is", counted(count, "axle")),
        (_, count) => format!("{off} of the {count} axles are"),
    };
    (off > 0).then(|| {
        format!(
            "With the leading axle at {} {}, {which} off the bridge, so another position may be much worse. Find the \
             worst with `moving-load`.",
            figure(bridge.position(), 3),
            description.units.length,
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

fn of_arch(arch: &Arch, description: &Description) -> Vec<String> {
    let mut cautions = Vec::new();
    if description
        .strips
        .iter()
        .any(|strip| reaches_a_springing(arch, strip))
    {
        cautions.push(ANCHORED.to_owned());
    }
    if let Some(overhang) = crate::structure::templates::ring_overhang(arch) {
        cautions.push(format!(
            "The ring overhangs its piers by {} {}, and bears on the rest alone. Check `pier_width`.",
            figure(overhang, 2),
            description.units.length
        ));
    }
    cautions
}
