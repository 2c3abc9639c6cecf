//! The whole pushover curve: the rising branch of elastic contacts, and from where they meet, the
//! falling branch of rigid ones.

use super::falling_branch;
use super::rising_branch::{self, RisingEnd};
use super::tracer::Tracer;
use crate::analyses::pushover::moving_blocks::StepLengths;
use crate::analyses::pushover::record::Path;
use crate::analyses::pushover::stepper::{Configuration, Contacts};
use crate::analyses::pushover::structure::{Control, Structure};
use crate::base::error::Result;
use crate::base::progress::Monitor;

/// The falling branch's share of the progress bar, if there is a rising branch too.
const FALLING_PROGRESS: f64 = 0.7;

/// `on_step` is given the falling branch each time that it grows.
pub(super) fn push(
    structure: &Structure,
    control: Control,
    lengths: StepLengths,
    monitor: Monitor,
    on_step: &dyn Fn(&Path),
) -> Result<Path> {
    let is_elastic = structure.is_elastic();
    let progress = if is_elastic { FALLING_PROGRESS } else { 1.0 };

    // The falling branch comes first, because it bounds the rising one and so says where that ends.
    let stage = monitor.part(0.0, progress).named("Pushing over");
    let mut rigid = Tracer::new(structure, Contacts::Rigid, control, lengths, stage);
    let at_rest = Configuration::at_rest(structure);
    rigid.path.stop = falling_branch::trace(&mut rigid, at_rest, on_step)?;
    let falling = rigid.path;
    if !is_elastic || falling.stations.is_empty() {
        return Ok(falling);
    }

    let stage = monitor
        .part(progress, 1.0)
        .named("Following the elastic branch");
    let mut elastic = Tracer::new(structure, Contacts::Elastic, control, lengths, stage);
    let end = rising_branch::trace(&mut elastic, &falling)?;

    // The answer rests on both branches, however much of each is kept.
    let mut rising = elastic.path;
    rising.steps += falling.steps;
    rising.certificate = rising.certificate.and(falling.certificate);
    Ok(match end {
        RisingEnd::Stopped(stop) => Path { stop, ..rising },
        RisingEnd::MetFallingBranch => joined(rising, falling),
    })
}

/// The rising branch, and then the part of the falling one that lies beyond it. The reason for
/// stopping, the broken ties, the fallen blocks and the jumps are those of the falling branch.
fn joined(rising: Path, falling: Path) -> Path {
    let meeting = rising.last_displacement().unwrap_or(0.0);
    let yielded = rising.stations.len().checked_sub(1);

    let mut stations = rising.stations;
    let beyond = falling
        .stations
        .into_iter()
        .skip_while(|station| station.displacement <= meeting);
    stations.extend(beyond);
    Path {
        stations,
        steps: rising.steps,
        certificate: rising.certificate,
        yielded,
        ..falling
    }
}
