//! Presents a limit analysis.

use super::blocks;
use super::presentation::{Entry, Figure, Presentation, Table, fact};
use crate::analysis::limit::{LimitResult, Status};
use crate::document::LoadMark;
use crate::document::blocks::Case;
use crate::document::units::Units;
use crate::limit::{Certificate, JointState};
use crate::words::{counted, figure, listed};

pub(super) fn present(result: &LimitResult, units: &Units) -> Presentation {
    let (headline, caption, sentence) = match (result.multiplier, result.status) {
        (Some(multiplier), _) => {
            let sentence = format!("Collapses {}, by {}.", collapse_load(result, multiplier, units), mechanism(result));
            (figure(multiplier, 4), "collapse multiplier", sentence)
        }
        (_, Status::Unstable) => {
            ("Unstable".into(), "", format!("Cannot carry its dead load: it falls by {}.", mechanism(result)))
        }
        _ => ("Unbounded".into(), "", "No multiple of the live load brings it down.".into()),
    };
    let weight: f64 = result.blocks.iter().map(|block| block.weight).sum();
    Presentation {
        headline,
        caption: caption.to_owned(),
        sentence,
        alarming: result.status == Status::Unstable,
        facts: vec![
            fact(
                "Model",
                format!("{}, {}", counted(result.blocks.len(), "block"), counted(result.joints.len(), "joint")),
            ),
            fact("Self-weight", format!("{} {}", figure(weight, 4), units.force)),
        ],
        checks: checks(&result.certificate),
        figures: vec![Figure::Drawing(blocks::draw("Mechanism", result, units))],
        tables: vec![joint_table(result, units)],
        ..Presentation::default()
    }
}

pub(super) fn checks(certificate: &Certificate) -> Vec<(String, String)> {
    let names = ["Equilibrium", "Yield", "Compatibility", "Work balance"];
    names
        .into_iter()
        .zip(certificate.residuals())
        .filter_map(|(name, value)| Some(fact(name, format!("{:.0e}", value?))))
        .collect()
}

/// The live load at collapse, in its own terms where it is of one simple kind.
fn collapse_load(result: &LimitResult, multiplier: f64, units: &Units) -> String {
    let live: Vec<_> =
        result.model.marks.iter().filter(|(case, _)| *case == Case::Live).map(|(_, mark)| mark).collect();
    match live[..] {
        [LoadMark::Body { factor }] if factor.y == 0.0 => {
            format!("at {} g sideways", figure(multiplier * factor.x.abs(), 3))
        }
        [LoadMark::Point { force, .. }] => format!("under {} {}", figure(multiplier * force.norm(), 3), units.force),
        _ => format!("at {} times the live load", figure(multiplier, 3)),
    }
}

pub(super) fn mechanism(result: &LimitResult) -> String {
    let crushed_hinges =
        result.joints.iter().filter(|joint| joint.state == JointState::Crushing && joint.hinge.is_some()).count();
    let kinds = [
        (result.count(JointState::Hinge), "hinge"),
        (crushed_hinges, "crushing hinge"),
        (result.count(JointState::Crushing) - crushed_hinges, "crushed joint"),
        (result.count(JointState::Sliding), "sliding joint"),
    ];
    let parts: Vec<_> =
        kinds.into_iter().filter(|(count, _)| *count > 0).map(|(count, noun)| counted(count, noun)).collect();
    if parts.is_empty() { counted(result.count(JointState::Open), "open joint") } else { listed(&parts, "and") }
}

pub(super) fn joint_table(result: &LimitResult, units: &Units) -> Table {
    let Units { length, force, .. } = units;
    let mut columns = vec!["Block A".into(), "Block B".into(), "State".into(), format!("Length ({length})")];
    let forces = result.verdict.forces();
    if forces.is_some() {
        columns.extend([format!("Compression ({force})"), format!("Shear ({force})")]);
        columns.extend([format!("Moment ({force}·{length})"), format!("Eccentricity ({length})")]);
    }
    // What is left at an open joint is the solver's residue; show it as the zero that it stands for.
    let noise =
        1e-7 * forces.iter().flat_map(|forces| &forces.joints).map(|force| force.xy().norm()).fold(0.0, f64::max);
    let clean = |force: f64| if force.abs() <= noise { 0.0 } else { force };
    let rows = result.model.assembly.joints.iter().zip(&result.joints).enumerate().map(|(index, (joint, found))| {
        let state = format!("{:?}", found.state).to_lowercase();
        let mut row: Vec<Entry> = [&found.blocks[0], &found.blocks[1], &state].map(|text| text.as_str().into()).into();
        row.push((2.0 * joint.half_length()).into());
        if let Some(force) = forces.map(|forces| forces.joints[index]) {
            let [normal, shear] = [joint.normal(), joint.tangent()].map(|axis| clean(force.xy().dot(&axis)));
            let moment = clean(force.z / joint.half_length()) * joint.half_length();
            row.extend([normal, shear, moment].map(Entry::from));
            row.push(if normal == 0.0 { "".into() } else { (moment / normal).abs().into() });
        }
        row
    });
    Table { title: "Joints".to_owned(), columns, rows: rows.collect() }
}
