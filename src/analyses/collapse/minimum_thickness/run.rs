//! Finds the minimum thickness in the way that governs, and the state to show for it.

use super::options::ThicknessOptions;
use super::result::ThicknessResult;
use super::thinning::{Findings, Thinning};
use super::trial::{Criterion, Trial};
use crate::analyses::collapse::both_ways::{Reversal, pushed};
use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::status::{Standing, WEDGED};
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::blocks::limit::AtRest;
use crate::structure::Description;
use crate::structure::templates::{Arch, RingCurve, Template};

/// The other way is worth a warning if a ring this many times the minimum does not carry it.
const CLEARLY_THICKER: f64 = 1.02;

pub(super) fn run(job: &mut Job, options: &ThicknessOptions) -> Result<ThicknessResult> {
    let arch = arch_to_thin(job.description)?;
    let model = job.model(job.description)?;
    let live_direction = model.direction();
    let curve = RingCurve::new(&arch.ring)?;
    let monitor = job.monitor.named("Thinning the ring");

    let mut thinning = Thinning::new(arch, &curve, model, options.live_factor, monitor);

    // Find the minimum for the load as it was given. If that ring fails under the reversed load,
    // the reversed load governs.
    let mut findings = thinning.find_minimum()?;
    if let Some(reversed) = weaker_reverse(&thinning, &findings, options) {
        if options.both_ways {
            thinning = reversed;
            findings = thinning.find_minimum()?;
        } else {
            job.warn(format!(
                "{} it is weaker, and needs a thicker ring. If the load can act either way, set \
                 `both_ways`.",
                pushed(reversed.model.direction())
            ));
        }
    }
    warn_of_findings(job, &findings, options);

    let status = if findings.as_drawn.stands() {
        Standing::Stable
    } else {
        Standing::Unstable
    };
    let thickness = arch.ring.thickness;
    let minimum = findings
        .minimum
        .as_ref()
        .map(|bracket| bracket.stands_at * thickness);

    // Thinning keeps the centre line, so its radius is that of the ring as it was drawn.
    let mean_radius = curve.radius().map(|radius| radius + thickness / 2.0);
    let piers_give_way =
        minimum.is_none() && arch.pier_height > 0.0 && thinning.stands_on_firm_piers()?;
    Ok(ThicknessResult {
        status,
        minimum_thickness: minimum,
        geometric_safety_factor: minimum.map(|minimum| thickness / minimum),
        thickness_ratio: minimum
            .zip(mean_radius)
            .map(|(minimum, radius)| minimum / radius),
        state: state_to_show(findings, monitor.part(1.0, 1.0))?,
        piers_give_way,
        live_factor: options.live_factor,
        live_direction,
        both_ways: options.both_ways,
    })
}

fn arch_to_thin(description: &Description) -> Result<&Arch> {
    let Some(Template::Arch(arch)) = &description.template else {
        let message = "the minimum thickness needs an `arch` template, whose ring can be thinned";
        return Err(Error::input("analysis.type", message));
    };
    if !description.strips.is_empty() {
        let message = "a ring cannot be thinned under its strips; remove them for this analysis";
        return Err(Error::input("strips", message));
    }
    Ok(arch)
}

/// The arch under the reverse of its live load, if the ring that just stands this way is not shown
/// to carry that too. `None` if it does carry it, if reversing changes nothing, or if there is no
/// minimum.
fn weaker_reverse<'a>(
    given: &Thinning<'a>,
    findings: &Findings,
    options: &ThicknessOptions,
) -> Option<Thinning<'a>> {
    let minimum = findings.minimum.as_ref()?.stands_at;
    if options.live_factor <= 0.0 || Reversal::of(&given.model) != Reversal::Differs {
        return None;
    }

    // Any difference changes an answer for both ways, but only a clear one is worth a warning.
    let factor = if options.both_ways {
        minimum
    } else {
        CLEARLY_THICKER * minimum
    };
    let reversed = given.reversed();
    match reversed.trial(factor, Criterion::Coulomb) {
        Ok(Trial::Stands(_)) => None,
        Ok(Trial::Falls { .. }) | Err(_) => Some(reversed),
    }
}

fn warn_of_findings(job: &mut Job, findings: &Findings, options: &ThicknessOptions) {
    if findings.as_drawn.is_wedged() && options.live_factor == 0.0 {
        job.warn(WEDGED);
    }
    if let Some(bracket) = &findings.minimum
        && bracket.fall.is_none()
    {
        job.warn(
            "The ring stands at the least thickness tried, a ten-thousandth of the span. Its \
             strength, not its shape, sets the minimum.",
        );
    }
}

/// The arch at its minimum thickness, or else as it is, with the mechanism by which it starts to
/// fall.
fn state_to_show(findings: Findings, monitor: Monitor) -> Result<State> {
    if let Some(bracket) = findings.minimum {
        return bracket.into_state();
    }
    let Trial::Falls { model, fall } = findings.as_drawn else {
        return Err(Error::solver("the ring stands, but has no least thickness"));
    };

    // A trial keeps any mechanism that proves the fall, so solve again for the one by which the
    // ring starts to move. A wedged ring passes this static test, and keeps the trial's mechanism.
    let fall = match AtRest::new(&model.assembly.system(), monitor)? {
        AtRest::Falls(first_movement) => first_movement,
        AtRest::Stands(..) => fall,
    };
    State::new(*model, fall)
}
