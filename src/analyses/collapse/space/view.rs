//! Presents one state of a block model in space: its scene, its tables and its check.

use super::scene::draw;
use super::state::SolidState;
use crate::analyses::collapse::state_view::{
    FORCE_NOISE, add_model_facts, joint_columns, joint_row, link_tables, without_noise,
};
use crate::base::words::figure;
use crate::blocks::space::{Interaction, Local};
use crate::present::chart::{Chart, Marks};
use crate::present::checks::checks;
use crate::present::figure::Figure;
use crate::present::presentation::{Entry, Presentation, Table, fact};
use crate::schema::units::Units;

pub(crate) fn add_solid_state(view: &mut Presentation, state: &SolidState, units: &Units) {
    let weights = state.blocks.iter().map(|block| block.weight);
    add_model_facts(view, weights, state.joints.len(), &state.links, units);
    view.checks = checks(&state.certificate);

    let scene = draw("Mechanism", state, units, view.tables.len());
    view.figures.push(Figure::Scene(scene));
    view.tables.push(joint_table(state, units));
    view.tables.extend(link_tables(&state.links, "", units));
    if let Some(curves) = &state.interaction {
        add_interaction(view, state, curves, units);
    }
}

fn joint_table(state: &SolidState, units: &Units) -> Table {
    let Units { length, force, .. } = units;
    let mut columns = joint_columns();
    columns.push(format!("Area ({length}²)"));

    let mut rows = Vec::new();
    for joint in &state.joints {
        let mut row = joint_row(&joint.blocks, joint.state);
        row.push(joint.area.into());
        rows.push(row);
    }

    // An unstable structure has no forces to list.
    if let Some(forces) = state.verdict.forces() {
        columns.extend(["Compression", "Shear"].map(|name| format!("{name} ({force})")));
        columns.extend(["Bending", "Torsion"].map(|name| format!("{name} ({force}·{length})")));
        let sizes = forces.joints.iter().map(|force| force.xyz().norm());
        let noise = FORCE_NOISE * sizes.fold(0.0, f64::max);
        let joints = &state.model.solid.joints;
        for ((row, joint), resultant) in rows.iter_mut().zip(joints).zip(&forces.joints) {
            row.extend(force_entries(
                joint.local(resultant),
                joint.patch.area,
                noise,
            ));
        }
    }
    Table {
        title: "Joints".to_owned(),
        columns,
        rows,
    }
}

fn force_entries(force: Local, area: f64, noise: f64) -> Vec<Entry> {
    // `noise` is a force, so a moment's is that times the joint's size.
    let moment_noise = noise * area.sqrt();
    vec![
        without_noise(force.normal, noise).into(),
        without_noise(force.shear.norm(), noise).into(),
        without_noise(force.tilt.norm(), moment_noise).into(),
        without_noise(force.torque, moment_noise).into(),
    ]
}

/// The curves on which shear and bending weaken one joint in torsion, with that joint's own state.
fn add_interaction(
    view: &mut Presentation,
    state: &SolidState,
    curves: &Interaction,
    units: &Units,
) {
    let [a, b] = &state.joints[curves.joint].blocks;
    let radius = format!("{} {}", figure(curves.torsion_radius, 4), units.length);
    view.facts.extend([
        fact("Curves of the joint between", format!("{a} and {b}")),
        fact("Its torsion radius", radius),
    ]);

    let usage = Utilisation::of(state, curves);
    let with_shear = TorsionChart {
        title: "Torsion and shear",
        axis: "Shear over its strength",
        rules: &["Exact", "Piecewise linear", "Effective area"],
        this_joint: usage.map(|usage| (usage.shear, usage.torsion)),
    };
    with_shear.add_to(view, &curves.shear);
    let with_bending = TorsionChart {
        title: "Torsion and bending",
        axis: "Moment over that of rocking",
        rules: &["Piecewise linear", "Effective area"],
        this_joint: usage.map(|usage| (usage.bending, usage.torsion)),
    };
    with_bending.add_to(view, &curves.bending);
}

/// A joint's forces, each over the strength that it would have alone.
#[derive(Clone, Copy)]
struct Utilisation {
    shear: f64,
    bending: f64,
    torsion: f64,
}

impl Utilisation {
    /// `None` if the joint has no forces, or no strength in shear.
    fn of(state: &SolidState, curves: &Interaction) -> Option<Self> {
        let joint = &state.model.solid.joints[curves.joint];
        let force = joint.local(&state.verdict.forces()?.joints[curves.joint]);
        let shear_strength = joint.strength.cohesion + joint.strength.friction * force.normal;

        // Move the torque from the centroid to the centre that the joint twists about.
        let torque = force.torque - joint.torsion.centre.perp(&force.shear);

        // The gauge of the moment is the normal force, with the tensile strength added, under which
        // that moment would just rock the joint. The strength in pure torsion is the torsion radius
        // times that in shear.
        (shear_strength > 0.0).then(|| Self {
            shear: force.shear.norm() / shear_strength,
            bending: joint.patch.gauge(force.tilt) / (force.normal + joint.strength.tension),
            torsion: torque.abs() / (curves.torsion_radius * shear_strength),
        })
    }
}

struct TorsionChart {
    title: &'static str,
    axis: &'static str,
    rules: &'static [&'static str],
    this_joint: Option<(f64, f64)>,
}

impl TorsionChart {
    /// Adds the chart and its table. Each row has a value on the axis, and then each rule's torque.
    fn add_to<const N: usize>(&self, view: &mut Presentation, rows: &[[f64; N]]) {
        let mut chart = Chart::new(self.title, self.axis, "Torque over pure torsion");
        for (rule, column) in self.rules.iter().zip(1..) {
            let points = rows.iter().map(|row| (row[0], row[column]));
            chart = chart.with(rule, Marks::Line, points);
        }
        chart = chart.with("This joint", Marks::Dots, self.this_joint);
        view.figures.push(chart.figure());

        let mut columns = vec![self.axis.to_owned()];
        columns.extend(self.rules.iter().map(|&rule| rule.to_owned()));
        view.tables.push(Table {
            title: self.title.to_owned(),
            columns,
            rows: rows.iter().map(|row| row.map(Entry::from).into()).collect(),
        });
    }
}
