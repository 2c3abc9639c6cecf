//! Presents the analyses of a model in space.

use serde_json::json;

use super::run::LimitResult;
use super::solid_run::{Iteration, SolidResult};
use super::view::{heading, pushing, verdict};
use crate::analyses::collapse::options::TorsionRule;
use crate::analyses::collapse::space::scene::draw;
use crate::analyses::collapse::space::state::SolidState;
use crate::base::words::{counted, figure};
use crate::blocks::space::{Interaction, Local};
use crate::geometry::space::Point3;
use crate::present::chart::{Chart, Marks};
use crate::present::checks::checks;
use crate::present::presentation::{Entry, Figure, Offer, Presentation, Table, fact};
use crate::schema::units::Units;
use crate::structure::keys::blocks::Case;

pub(crate) fn present(result: &SolidResult, units: &Units) -> Presentation {
    let mut words = described(result, "collapse multiplier", "", units);

    // One direction says nothing of the others, and in space there are many.
    if result.limit.state.model.direction().is_some() && !words.alarming && !result.limit.interim {
        let analysis = json!({ "type": "direction-sweep", "flow": result.limit.flow, "torsion": result.torsion });
        words.facts.insert(
            0,
            fact(
                "Other directions",
                "may be weaker; a direction sweep finds the weakest",
            ),
        );
        words.offers.push(Offer {
            label: "Find the weakest direction".to_owned(),
            analysis,
        });
    }
    words
}

/// `among` says what the direction was chosen from.
pub(crate) fn described(
    result: &SolidResult,
    caption: &str,
    among: &str,
    units: &Units,
) -> Presentation {
    let state = &result.limit.state;
    let load = |multiplier: f64| collapse_load(&result.limit, multiplier, units) + among;
    let mut words = verdict(
        &result.limit,
        caption,
        &|multiplier| figure(multiplier, 4),
        &load,
    );
    if let Some(stacked) = result.hoop_tension {
        words.sentence += &format!(
            " That rests on hoop tension: with its joints in line it {}.",
            stacked.outcome()
        );
    }
    if result.limit.interim
        && result.limit.range.is_none()
        && result.torsion == TorsionRule::EffectiveArea
    {
        words.headline = words.headline.replace('≤', "≈");
        words.caption = "so far".to_owned();
        words.sentence = "This is not the answer: the calculation has not yet settled.".to_owned();
    }
    let weight: f64 = state.blocks.iter().map(|block| block.weight).sum();
    words.facts.extend([
        fact(
            "Model",
            format!(
                "{}, {}",
                counted(state.blocks.len(), "block"),
                counted(state.joints.len(), "joint")
            ),
        ),
        fact(
            "Self-weight",
            format!("{} {}", figure(weight, 4), units.force),
        ),
    ]);
    words.add_strip_facts(&state.links, units);
    words.checks = checks(&state.certificate);
    words
        .figures
        .push(Figure::Scene(draw("Mechanism", state, units, 0)));
    words.tables.push(joint_table(state, units));
    words.add_link_tables(&state.links, &str::to_owned, units);
    state
        .interaction
        .iter()
        .for_each(|curves| add_interaction(&mut words, state, curves, units));
    result
        .iteration
        .iter()
        .for_each(|iteration| add_iteration(&mut words, iteration));
    words
}

/// The live load at collapse, in its own terms where it is of one simple kind.
fn collapse_load(result: &LimitResult<SolidState>, multiplier: f64, units: &Units) -> String {
    let state = &result.state;
    let live: Vec<_> = state
        .model
        .applied
        .iter()
        .filter(|load| load.case == Case::Live)
        .collect();
    let weight = |block: usize| state.model.solid.blocks[block].body.weight;
    let factor = live.iter().map(|load| load.force).sum::<Point3>()
        / state.blocks.iter().map(|block| block.weight).sum::<f64>();
    let uniform = live.iter().all(|load| {
        load.spread && (load.force - factor * weight(load.block)).norm() <= 1e-9 * load.force.norm()
    });
    match live[..] {
        _ if uniform && factor.z == 0.0 => {
            format!(
                "at {} g sideways{}",
                figure(multiplier * factor.norm(), 3),
                heading(result)
            )
        }
        [load] if load.couple == Point3::zeros() => {
            format!(
                "under {} {}{}",
                figure(multiplier * load.force.norm(), 3),
                units.force,
                pushing(result)
            )
        }
        _ => format!(
            "at {} times the live load{}",
            figure(multiplier, 3),
            pushing(result)
        ),
    }
}

fn joint_table(state: &SolidState, Units { length, force, .. }: &Units) -> Table {
    let forces = state.verdict.forces();
    let mut columns = vec![
        "Block A".into(),
        "Block B".into(),
        "State".into(),
        format!("Area ({length}²)"),
    ];
    if forces.is_some() {
        columns.extend(["Compression", "Shear"].map(|name| format!("{name} ({force})")));
        columns.extend(["Bending", "Torsion"].map(|name| format!("{name} ({force}·{length})")));
    }
    // What is left at an open joint is the solver's residue; show it as the zero that it stands for.
    let noise = 1e-7
        * forces
            .iter()
            .flat_map(|forces| &forces.joints)
            .map(|force| force.xyz().norm())
            .fold(0.0, f64::max);
    let rows = state
        .model
        .solid
        .joints
        .iter()
        .zip(&state.joints)
        .enumerate()
        .map(|(index, (joint, found))| {
            let name = format!("{:?}", found.state).to_lowercase();
            let mut row: Vec<Entry> = [&found.blocks[0], &found.blocks[1], &name]
                .map(|text| text.as_str().into())
                .into();
            row.push(found.area.into());
            if let Some(Local {
                normal,
                tilt,
                shear,
                torque,
            }) = forces.map(|forces| joint.local(&forces.joints[index]))
            {
                let side = found.area.sqrt();
                let sized = [
                    (normal, 1.0),
                    (shear.norm(), 1.0),
                    (tilt.norm(), side),
                    (torque, side),
                ];
                row.extend(sized.map(|(value, size)| {
                    Entry::from(if value.abs() <= noise * size {
                        0.0
                    } else {
                        value
                    })
                }));
            }
            row
        });
    Table {
        title: "Joints".to_owned(),
        columns,
        rows: rows.collect(),
    }
}

fn add_interaction(
    words: &mut Presentation,
    state: &SolidState,
    curves: &Interaction,
    units: &Units,
) {
    let (joint, [a, b]) = (
        &state.model.solid.joints[curves.joint],
        &state.joints[curves.joint].blocks,
    );
    let force = state
        .verdict
        .forces()
        .map(|forces| joint.local(&forces.joints[curves.joint]));
    let strength = |force: &Local| joint.strength.cohesion + joint.strength.friction * force.normal;
    let at = |along: &dyn Fn(Local) -> f64| {
        let torque = |force: &Local| force.torque - joint.torsion.centre.perp(&force.shear);
        let loaded = force.filter(|force| strength(force) > 0.0);
        loaded.map(|force| {
            (
                along(force),
                torque(&force).abs() / (curves.torsion_radius * strength(&force)),
            )
        })
    };
    words
        .facts
        .push(fact("Curves of the joint between", format!("{a} and {b}")));
    words.facts.push(fact(
        "Its torsion radius",
        format!("{} {}", figure(curves.torsion_radius, 4), units.length),
    ));
    let mut add =
        |title: &str, axis: &str, names: &[&str], rows: Vec<&[f64]>, now: Option<(f64, f64)>| {
            let chart = Chart::new(title, axis, "Torque over pure torsion");
            let series = |chart: Chart, (column, name): (usize, &&str)| {
                chart.with(
                    name,
                    Marks::Line,
                    rows.iter().map(|row| (row[0], row[column + 1])),
                )
            };
            words.figures.push(
                names
                    .iter()
                    .enumerate()
                    .fold(chart, series)
                    .with("This joint", Marks::Dots, now)
                    .figure(),
            );
            let columns = [axis]
                .iter()
                .chain(names)
                .map(|name| (*name).to_owned())
                .collect();
            words.tables.push(Table {
                title: title.to_owned(),
                columns,
                rows: rows
                    .iter()
                    .map(|row| row.iter().map(|&value| value.into()).collect())
                    .collect(),
            });
        };
    let sheared = at(&|force| force.shear.norm() / strength(&force));
    let rows = curves.shear.iter().map(|row| &row[..]).collect();
    add(
        "Torsion and shear",
        "Shear over its strength",
        &["Exact", "Piecewise linear", "Effective area"],
        rows,
        sheared,
    );
    let bent = at(&|force| joint.patch.gauge(force.tilt) / (force.normal + joint.strength.tension));
    let rows = curves.bending.iter().map(|row| &row[..]).collect();
    add(
        "Torsion and bending",
        "Moment over that of rocking",
        &["Piecewise linear", "Effective area"],
        rows,
        bent,
    );
}

fn add_iteration(
    words: &mut Presentation,
    Iteration {
        history, excess, ..
    }: &Iteration,
) {
    let passes = || {
        history
            .iter()
            .zip(1..)
            .map(|(&multiplier, pass)| (f64::from(pass), multiplier))
    };
    words.facts.push(fact(
        "Iteration",
        format!(
            "converged at pass {}, from {}",
            history.len(),
            figure(history[0], 4)
        ),
    ));
    words.facts.push(fact(
        "Last pass overloaded by",
        format!("{}%", figure(100.0 * excess, 2)),
    ));
    words.figures.push(
        Chart::new("Iteration", "Pass", "Associative multiplier")
            .with("Each pass", Marks::LineAndDots, passes())
            .figure(),
    );
    let rows = passes()
        .map(|(pass, multiplier)| vec![pass.into(), multiplier.into()])
        .collect();
    words.tables.push(Table {
        title: "Iteration".to_owned(),
        columns: vec!["Pass".to_owned(), "Multiplier".to_owned()],
        rows,
    });
}
