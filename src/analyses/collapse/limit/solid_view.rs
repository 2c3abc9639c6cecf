//! Presents a limit analysis in space.

use serde_json::json;

use super::result::four_figures;
use super::solid_result::{Iteration, SolidResult};
use super::view::{LiveLoad, Terms, verdict};
use crate::analyses::collapse::options::TorsionRule;
use crate::analyses::collapse::space::state::SolidState;
use crate::analyses::collapse::space::view::add_solid_state;
use crate::base::words::figure;
use crate::geometry::space::Point3;
use crate::present::chart::{Chart, Marks};
use crate::present::figure::Offer;
use crate::present::presentation::{Presentation, Table, fact};
use crate::schema::units::Units;
use crate::structure::build::Applied;
use crate::structure::keys::blocks::Case;

/// A load is in proportion to its block's weight if it differs by no more than this share.
const PROPORTION_TOLERANCE: f64 = 1e-9;

pub(super) fn present(result: &SolidResult, units: &Units) -> Presentation {
    let mut view = solid_collapse(result, "collapse multiplier", "", units);

    // One direction says nothing of the others, and in space there are many.
    let has_direction = result.limit.state.model.direction().is_some();
    if has_direction && !view.alarming && !result.limit.interim {
        let advice = "may be weaker; a direction sweep finds the weakest";
        view.facts.insert(0, fact("Other directions", advice));
        view.offers.push(Offer {
            label: "Find the weakest direction".to_owned(),
            analysis: json!({
                "type": "direction-sweep",
                "flow": result.limit.flow,
                "torsion": result.torsion,
            }),
        });
    }
    view
}

/// `among` follows the load, and says what its direction was chosen from.
pub(crate) fn solid_collapse(
    result: &SolidResult,
    caption: &str,
    among: &str,
    units: &Units,
) -> Presentation {
    let limit = &result.limit;
    let live_load = live_load(&limit.state);
    let terms = Terms {
        caption,
        number: &four_figures,
        load: &|multiplier| live_load.at_collapse(limit, multiplier, units) + among,
    };
    let mut view = verdict(limit, &terms);
    if let Some(in_line) = result.hoop_tension {
        let outcome = in_line.outcome();
        view.sentence +=
            &format!(" That rests on hoop tension: with its joints in line it {outcome}.");
    }

    // While the effective areas are still changing, the multiplier is no bound.
    if limit.is_upper_bound_only() && result.torsion == TorsionRule::EffectiveArea {
        view.headline = view.headline.replace('≤', "≈");
        view.caption = "so far".to_owned();
        view.sentence = "This is not the answer: the calculation has not yet settled.".to_owned();
    }

    add_solid_state(&mut view, &limit.state, units);
    if let Some(iteration) = &result.iteration {
        add_iteration(&mut view, iteration);
    }
    view
}

/// Recognises a live load that is one horizontal acceleration of every block, or one force.
fn live_load(state: &SolidState) -> LiveLoad {
    let model = &state.model;
    let live: Vec<&Applied> = model
        .applied
        .iter()
        .filter(|load| load.case == Case::Live)
        .collect();

    let total_force: Point3 = live.iter().map(|load| load.force).sum();
    let total_weight: f64 = state.blocks.iter().map(|block| block.weight).sum();
    let acceleration = total_force / total_weight;
    let is_uniform = live.iter().all(|load| {
        let expected = acceleration * model.solid.blocks[load.block].body.weight;
        load.is_body_load
            && (load.force - expected).norm() <= PROPORTION_TOLERANCE * load.force.norm()
    });

    if is_uniform && acceleration.z == 0.0 {
        return LiveLoad::Sideways {
            in_g: acceleration.norm(),
        };
    }
    match live[..] {
        [load] if load.couple == Point3::zeros() => LiveLoad::Point {
            force: load.force.norm(),
        },
        _ => LiveLoad::Other,
    }
}

fn add_iteration(view: &mut Presentation, iteration: &Iteration) {
    let history = &iteration.history;
    let first = figure(history[0], 4);
    let overload = figure(100.0 * iteration.excess, 2);
    view.facts.extend([
        fact(
            "Iteration",
            format!("converged at pass {}, from {first}", history.len()),
        ),
        fact("Last pass overloaded by", format!("{overload}%")),
    ]);

    let passes = (1..).map(f64::from).zip(history.iter().copied());
    let chart = Chart::new("Iteration", "Pass", "Associative multiplier").with(
        "Each pass",
        Marks::LineAndDots,
        passes.clone(),
    );
    view.figures.push(chart.figure());
    view.tables.push(Table {
        title: "Iteration".to_owned(),
        columns: vec!["Pass".to_owned(), "Multiplier".to_owned()],
        rows: passes
            .map(|(pass, multiplier)| vec![pass.into(), multiplier.into()])
            .collect(),
    });
}
