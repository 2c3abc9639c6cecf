//! Presents the stiffness of a stack of layers.

use serde_json::json;

use super::run::{LayeredStiffnessResult, SolidStiffness};
use crate::analyses::homogenization::cell::components::stiffness_table;
use crate::analyses::homogenization::layered::drawing::{checks, draw};
use crate::base::words::figure;
use crate::present::chart::{Chart, Marks};
use crate::present::presentation::{Entry, Figure, Offer, Presentation, Table, fact, labelled};
use crate::schema::units::Units;

/// The place of the layers' own table among the tables.
const LAYERS_TABLE: usize = 3;

pub(super) fn present(result: &LayeredStiffnessResult, units: &Units) -> Presentation {
    let LayeredStiffnessResult {
        exact,
        layers,
        strained,
        ..
    } = result;
    let modulus = |value: f64| format!("{} {}", figure(value, 4), units.stress);
    let moduli = layers.list().iter().map(|layer| layer.young).collect();
    let at_rest = vec![Default::default(); layers.list().len()];
    let under = |title: &str, case: usize, label: &str, values: Vec<f64>| {
        draw(
            title,
            layers,
            &strained[case],
            (label, values),
            LAYERS_TABLE,
            units,
        )
    };
    let stresses = strained[0].iter().map(|state| state.stress[0]).collect();
    let strains = |case: usize| {
        strained[case]
            .iter()
            .map(|state| state.strain[case])
            .collect()
    };
    let (chart, directions) = directions(result, units);
    let yields = layers
        .list()
        .iter()
        .any(|layer| layer.yield_stress.is_some());
    let offer = Offer {
        label: "Load until it yields".to_owned(),
        analysis: json!({ "type": "layered-plasticity" }),
    };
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
        figures: vec![
            draw(
                "Layers",
                layers,
                &at_rest,
                (&format!("Young's modulus ({})", units.stress), moduli),
                LAYERS_TABLE,
                units,
            ),
            chart,
            under(
                "Stretch along x",
                0,
                &format!("Stress σxx per unit strain ({})", units.stress),
                stresses,
            ),
            under(
                "Stretch along y",
                1,
                "Strain εyy over that of the stack",
                strains(1),
            ),
            under("Shear", 3, "Strain γxy over that of the stack", strains(3)),
        ],
        tables: vec![
            stiffness_table("Stiffness matrix", &exact.stiffness, units),
            bounds(result, units),
            directions,
            layer_table(result, units),
        ],
        offers: yields.then_some(offer).into_iter().collect(),
        ..Presentation::default()
    }
}

fn bounds(result: &LayeredStiffnessResult, units: &Units) -> Table {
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

fn directions(result: &LayeredStiffnessResult, units: &Units) -> (Figure, Table) {
    let (title, axis) = ("Modulus against angle", "Angle to the layers (°)");
    let angles = || (0..=90).map(f64::from);
    let curves = [
        ("Layered", Marks::Line, &result.exact),
        ("Voigt", Marks::Dashes, &result.voigt),
        ("Reuss", Marks::Dashes, &result.reuss),
    ];
    let mut chart = Chart::new(title, axis, format!("Young's modulus ({})", units.stress));
    let mut columns = vec![axis.to_owned()];
    for (name, marks, found) in curves {
        chart = chart.with(
            name,
            marks,
            angles().map(|angle| (angle, found.young_at(angle.to_radians()))),
        );
        columns.push(format!("{name} ({})", units.stress));
    }
    let row = |angle: f64| {
        [angle]
            .into_iter()
            .chain(curves.map(|curve| curve.2.young_at(angle.to_radians())))
            .map(Entry::from)
            .collect()
    };
    (
        chart.figure(),
        Table {
            title: title.to_owned(),
            columns,
            rows: angles().map(row).collect(),
        },
    )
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
