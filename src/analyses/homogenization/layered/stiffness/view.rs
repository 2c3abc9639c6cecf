//! Presents the stiffness of a stack of layers.

use serde_json::json;

use super::result::{LayeredStiffnessResult, SolidStiffness};
use crate::analyses::homogenization::cell::components::stiffness_table;
use crate::analyses::homogenization::layered::drawing::{Field, checks, draw_stack};
use crate::analyses::homogenization::layered::stack::{XX, XY, YY};
use crate::base::words::figure;
use crate::present::chart::{Chart, Marks};
use crate::present::figure::{Figure, Offer};
use crate::present::presentation::{Entry, Presentation, Table, fact, labelled};
use crate::schema::units::Units;

/// The place of the layers' own table among the tables.
const LAYERS_TABLE: usize = 3;
const BY_ANGLE_TITLE: &str = "Modulus against angle";
const ANGLE_LABEL: &str = "Angle to the layers (°)";

pub(super) fn present(result: &LayeredStiffnessResult, units: &Units) -> Presentation {
    let exact = &result.exact;
    let modulus = |value: f64| format!("{} {}", figure(value, 4), units.stress);

    let mut figures = vec![draw_moduli(result, units), angle_chart(result, units)];
    figures.extend(draw_unit_strains(result, units));

    let mut offers = Vec::new();
    if result.layers.can_yield() {
        offers.push(Offer {
            label: "Load until it yields".to_owned(),
            analysis: json!({ "type": "layered-plasticity" }),
        });
    }

    Presentation {
        headline: modulus(exact.young_y),
        caption: "Young's modulus across the layers".to_owned(),
        sentence: format!(
            "It is {} times as stiff along the layers as across them.",
            figure(exact.young_x / exact.young_y, 3)
        ),
        facts: vec![
            fact("Ex = Ez, along the layers", modulus(exact.young_x)),
            fact("Ey, across them", modulus(exact.young_y)),
            fact("Shear moduli Gxy = Gyz", modulus(exact.shear_modulus)),
            fact("Shear modulus Gxz", modulus(exact.shear_modulus_xz)),
            fact("Poisson's ratio νxy", figure(exact.poisson_xy, 3)),
            fact("Poisson's ratio νyx", figure(exact.poisson_yx, 3)),
            fact("Poisson's ratio νxz", figure(exact.poisson_xz, 3)),
        ],
        checks: checks(&result.certificate),
        figures,
        tables: vec![
            stiffness_table("Stiffness matrix", &exact.stiffness, units),
            bounds_table(result, units),
            angle_table(result, units),
            layer_table(result, units),
        ],
        offers,
        ..Presentation::default()
    }
}

/// The stack at rest, coloured by Young's modulus.
fn draw_moduli(result: &LayeredStiffnessResult, units: &Units) -> Figure {
    let layers = &result.layers;
    let at_rest = vec![Default::default(); layers.list().len()];
    let field = Field {
        label: &format!("Young's modulus ({})", units.stress),
        values: layers.list().iter().map(|layer| layer.young).collect(),
    };
    draw_stack("Layers", layers, &at_rest, field, LAYERS_TABLE, units)
}

/// The stack under each unit strain in its plane, coloured by what differs from layer to layer:
/// the stress along the layers, and otherwise the strain.
fn draw_unit_strains(result: &LayeredStiffnessResult, units: &Units) -> [Figure; 3] {
    let draw = |title: &str, component: usize, label: &str| {
        let states = &result.strained[component];
        let values = if component == XX {
            states.iter().map(|state| state.stress[XX]).collect()
        } else {
            states.iter().map(|state| state.strain[component]).collect()
        };
        let field = Field { label, values };
        draw_stack(title, &result.layers, states, field, LAYERS_TABLE, units)
    };

    let stress_label = format!("Stress σxx per unit strain ({})", units.stress);
    [
        draw("Stretch along x", XX, &stress_label),
        draw("Stretch along y", YY, "Strain εyy over that of the stack"),
        draw("Shear", XY, "Strain γxy over that of the stack"),
    ]
}

fn bounds_table(result: &LayeredStiffnessResult, units: &Units) -> Table {
    let row = |name, modulus: fn(&SolidStiffness) -> f64| {
        labelled(
            name,
            [&result.reuss, &result.exact, &result.voigt].map(modulus),
        )
    };
    Table {
        title: format!("Bounds ({})", units.stress),
        columns: ["Modulus", "Reuss", "Layered", "Voigt"]
            .map(str::to_owned)
            .into(),
        rows: vec![
            row("Ex", |found| found.young_x),
            row("Ey", |found| found.young_y),
            row("Gxy", |found| found.shear_modulus),
            row("Gxz", |found| found.shear_modulus_xz),
        ],
    }
}

/// One curve of Young's modulus against the angle to the layers.
struct Series<'a> {
    name: &'static str,
    marks: Marks,
    stiffness: &'a SolidStiffness,
}

fn angle_series(result: &LayeredStiffnessResult) -> [Series<'_>; 3] {
    let series = |name, marks, stiffness| Series {
        name,
        marks,
        stiffness,
    };
    [
        series("Layered", Marks::Line, &result.exact),
        series("Voigt", Marks::Dashes, &result.voigt),
        series("Reuss", Marks::Dashes, &result.reuss),
    ]
}

/// Every whole degree from along the layers to across them.
fn angles() -> impl Iterator<Item = f64> {
    (0..=90).map(f64::from)
}

fn angle_chart(result: &LayeredStiffnessResult, units: &Units) -> Figure {
    let modulus_label = format!("Young's modulus ({})", units.stress);
    let mut chart = Chart::new(BY_ANGLE_TITLE, ANGLE_LABEL, modulus_label);
    for series in angle_series(result) {
        let points = angles().map(|angle| (angle, series.stiffness.young_at(angle.to_radians())));
        chart = chart.with(series.name, series.marks, points);
    }
    chart.figure()
}

fn angle_table(result: &LayeredStiffnessResult, units: &Units) -> Table {
    let mut columns = vec![ANGLE_LABEL.to_owned()];
    let mut rows: Vec<_> = angles().map(|angle| vec![Entry::from(angle)]).collect();
    for series in angle_series(result) {
        columns.push(format!("{} ({})", series.name, units.stress));
        for (row, angle) in rows.iter_mut().zip(angles()) {
            row.push(series.stiffness.young_at(angle.to_radians()).into());
        }
    }
    Table {
        title: BY_ANGLE_TITLE.to_owned(),
        columns,
        rows,
    }
}

fn layer_table(result: &LayeredStiffnessResult, units: &Units) -> Table {
    let rows = result.layers.names().zip(result.layers.list());
    Table {
        title: "Layers".to_owned(),
        columns: vec![
            "Layer".to_owned(),
            format!("Thickness ({})", units.length),
            format!("Young's modulus ({})", units.stress),
            "Poisson's ratio".to_owned(),
        ],
        rows: rows
            .map(|(name, layer)| labelled(&name, [layer.thickness, layer.young, layer.poisson]))
            .collect(),
    }
}
