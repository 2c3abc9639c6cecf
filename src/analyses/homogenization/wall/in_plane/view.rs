//! Presents the bounds on a homogenized wall's collapse in its plane.

use serde_json::json;

use super::drawing::drawings;
use super::result::{MeshBounds, WallInPlaneResult};
use crate::analyses::collapse::status::Status;
use crate::analyses::homogenization::strength::surface_view::DUCTILITY_CAVEAT;
use crate::base::words::figure;
use crate::present::chart::{Chart, Marks};
use crate::present::figure::Offer;
use crate::present::presentation::{Presentation, Table, fact};
use crate::schema::units::Units;

/// The bounds are shown to this many digits.
const DIGITS: i32 = 3;
/// A bound this close to a round figure, in units of its last digit, is that figure.
const ROUND_OFF: f64 = 1e-3;

/// The answer in words.
struct Summary {
    headline: String,
    caption: String,
    sentence: String,
}

pub(super) fn present(result: &WallInPlaneResult, units: &Units) -> Presentation {
    let Summary {
        headline,
        caption,
        sentence,
    } = summary(result);

    let mut facts = Vec::new();
    if let Some(gap) = result.gap {
        facts.push(fact("Gap", format!("{}%", figure(100.0 * gap, 2))));
    }
    facts.push(fact("Triangles", result.last.triangles));

    let mut figures = drawings(&result.picture, units);
    if result.status == Status::Collapse {
        figures.push(convergence_chart(&result.refinements).figure());
    }

    Presentation {
        headline,
        caption,
        sentence,
        note: DUCTILITY_CAVEAT.into(),
        alarming: result.last.lower_bound.is_none_or(|lower| lower == 0.0),
        facts,
        checks: result.certificate.checks(),
        figures,
        tables: vec![convergence_table(&result.refinements)],
        offers: vec![block_comparison(result)],
        ..Presentation::default()
    }
}

fn summary(result: &WallInPlaneResult) -> Summary {
    let lower = result
        .last
        .lower_bound
        .map(|bound| bound_figure(bound, f64::floor));
    let upper = result
        .last
        .upper_bound
        .map(|bound| bound_figure(bound, f64::ceil));
    let upper = upper.unwrap_or_default();

    // A load that has a direction is named with it, so that the answer is not taken for both.
    let direction = result.picture.push.phrase();
    let mut for_load = String::new();
    let mut both_ways = "";
    if !direction.is_empty() {
        for_load = format!(", with the load{direction}");
        if result.reversed.is_some() {
            both_ways = " The other way it carries at least as much.";
        }
    }

    match (result.status, lower) {
        (Status::Collapse, Some(lower)) => Summary {
            headline: format!("{lower} to {upper}"),
            caption: format!("lower and upper bounds on the collapse multiplier{for_load}"),
            sentence: format!(
                "Carries {lower} times the live load{direction}, \
                 and collapses by {upper} times it.{both_ways}"
            ),
        },
        (Status::Collapse, None) => Summary {
            headline: format!("≤ {upper}"),
            caption: format!("upper bound only{for_load}"),
            sentence: format!(
                "The wall was not shown to carry even its dead load. \
                 It collapses by {upper} times the live load{direction}."
            ),
        },
        (Status::Unstable, _) => Summary {
            headline: "Unstable".into(),
            caption: String::new(),
            sentence: "Cannot carry its dead load.".into(),
        },
        (Status::Unbounded, _) => Summary {
            headline: "Unbounded".into(),
            caption: String::new(),
            sentence: format!(
                "Only crushing would bring it down{for_load}, \
                 and no compressive strength is given.{both_ways}"
            ),
        },
    }
}

/// Rounds `outwards`, down for a lower bound and up for an upper, so that the figure is still a
/// bound.
fn bound_figure(bound: f64, outwards: fn(f64) -> f64) -> String {
    if bound <= 0.0 {
        return figure(bound, DIGITS as usize);
    }

    // Count the bound in steps of the last digit shown, which is never coarser than the units'.
    let whole_digits = bound.log10().floor() as i32 + 1;
    let last_digit = 10_f64.powi((whole_digits - DIGITS).min(0));
    let steps = bound / last_digit;
    let is_round = (steps - steps.round()).abs() < ROUND_OFF;
    let whole_steps = if is_round {
        steps.round()
    } else {
        outwards(steps)
    };
    figure(whole_steps * last_digit, DIGITS as usize)
}

fn convergence_chart(refinements: &[MeshBounds]) -> Chart {
    let meshes = || refinements.iter();
    let uppers = meshes().filter_map(|mesh| Some((mesh.triangles as f64, mesh.upper_bound?)));
    let lowers = meshes().filter_map(|mesh| Some((mesh.triangles as f64, mesh.lower_bound?)));
    Chart::new("Convergence", "Triangles", "Multiplier")
        .with("Upper bound", Marks::LineAndDots, uppers)
        .with("Lower bound", Marks::LineAndDots, lowers)
}

fn convergence_table(refinements: &[MeshBounds]) -> Table {
    let row = |mesh: &MeshBounds| {
        vec![
            (mesh.triangles as f64).into(),
            mesh.lower_bound.into(),
            mesh.upper_bound.into(),
        ]
    };
    Table {
        title: "Convergence".into(),
        columns: vec![
            "Triangles".into(),
            "Lower bound".into(),
            "Upper bound".into(),
        ],
        rows: refinements.iter().map(row).collect(),
    }
}

/// The same question of the same wall, block by block.
fn block_comparison(result: &WallInPlaneResult) -> Offer {
    let mut analysis = json!({ "type": "limit", "flow": "associative" });
    if result.reversed.is_some() {
        analysis["both_ways"] = true.into();
    }
    Offer {
        label: "Compare with blocks".into(),
        analysis,
    }
}
