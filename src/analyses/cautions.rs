//! Warnings that a document earns before anything is solved: what is valid, but probably not what
//! was meant.

use super::analysis::Axles;
use super::job::Job;
use crate::base::words::{counted, figure};
use crate::structure::Description;
use crate::structure::keys::strengthening::ANCHORED_STRIP_WARNING;
use crate::structure::templates::{Arch, Bridge, Template, reaches_a_springing, ring_overhang};

/// With fewer voussoirs than this in a bridge's ring, the hinges are far enough from their true
/// places to matter.
const MIN_VOUSSOIRS: u32 = 20;

/// Gives the job every caution that its description earns.
pub(crate) fn warn_before_solving(job: &mut Job, axles: Axles) {
    match &job.description.template {
        Some(Template::Bridge(bridge)) => {
            if axles == Axles::Placed {
                warn_of_axles_off(job, bridge);
            }
            warn_of_few_voussoirs(job, bridge);
        }
        Some(Template::Arch(arch)) => warn_of_springings(job, arch),
        _ => {}
    }
}

/// The thickness and the unit weight of a structure, where the document leaves them out. Forces
/// scale with both.
pub(crate) fn assumed(description: &Description) -> Option<String> {
    let units = &description.units;
    let free_blocks = || description.blocks.iter().filter(|block| !block.fixed);
    let has_template = description.template.is_some();
    let mut assumed = Vec::new();

    let needs_thickness = !description.is_solid()
        && (has_template || free_blocks().any(|block| block.thickness.is_none()));
    if needs_thickness && description.thickness.is_none() {
        let thickness = figure(description.out_of_plane(), 4);
        assumed.push(format!("{thickness} {} out of plane", units.length));
    }

    let needs_weight = has_template || free_blocks().any(|block| block.unit_weight.is_none());
    if needs_weight && description.unit_weight.is_none() {
        let unit_weight = figure(description.masonry_weight(), 4);
        assumed.push(format!("{unit_weight} {}", units.unit_weight));
    }
    (!assumed.is_empty()).then(|| assumed.join(", "))
}

fn warn_of_axles_off(job: &mut Job, bridge: &Bridge) {
    let deck = 0.0..=bridge.length();
    let positions = bridge
        .axles
        .iter()
        .map(|axle| bridge.position() - axle.offset);
    let off_count = positions.filter(|at| !deck.contains(at)).count();

    let which = match (off_count, bridge.axles.len()) {
        (0, _) => return,
        (1, 1) => "it is".to_owned(),
        (1, count) => format!("one of the {} is", counted(count, "axle")),
        (_, count) => format!("{off_count} of the {count} axles are"),
    };
    job.warn(format!(
        "With the leading axle at {} {}, {which} off the bridge, so another position may be much \
         worse. Find the worst with `moving-load`.",
        figure(bridge.position(), 3),
        job.description.units.length,
    ));
}

fn warn_of_few_voussoirs(job: &mut Job, bridge: &Bridge) {
    if bridge.ring.voussoirs < MIN_VOUSSOIRS {
        job.warn(format!(
            "The ring has only {}, and can hinge nowhere else than between them, which \
             overestimates its strength. Unless the real ring has so few, use 40 or more.",
            counted(bridge.ring.voussoirs as usize, "voussoir")
        ));
    }
}

/// Of strips that are taken as anchored there, and of a ring that is wider than its piers.
fn warn_of_springings(job: &mut Job, arch: &Arch) {
    let strips = &job.description.strips;
    if strips.iter().any(|strip| reaches_a_springing(arch, strip)) {
        job.warn(ANCHORED_STRIP_WARNING);
    }
    if let Some(overhang) = ring_overhang(arch) {
        job.warn(format!(
            "The ring overhangs its piers by {} {}, and bears on the rest alone. Check \
             `pier_width`.",
            figure(overhang, 2),
            job.description.units.length
        ));
    }
}
