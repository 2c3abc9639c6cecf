//! Presents the stiffness of a cell.

use super::comparison::{Estimate, Method};
use super::drawing::strained;
use super::run::StiffnessResult;
use super::{Boundary, CellCertificate};
use crate::analyses::homogenization::cell::components::stiffness_table;
use crate::base::words::figure;
use crate::materials::solids::elasticity::Plane;
use crate::present::chart::{Chart, Marks};
use crate::present::presentation::{Figure, Presentation, Table, fact, labelled, residuals};
use crate::schema::units::Units;

pub(super) fn present(result: &StiffnessResult, units: &Units) -> Presentation {
    let constants = result.constants;
    let modulus = |value: f64| format!("{} {}", figure(value, 4), units.stress);
    let plane = if result.plane == Plane::Stress {
        "plane stress"
    } else {
        "plane strain"
    };
    let caveat = if result.boundary == Boundary::Straight {
        ", too high with straight edges"
    } else {
        ""
    };
    let drawings = (0..3).map(|case| Figure::Drawing(strained(&result.cell, case, units)));
    Presentation {
        headline: modulus(constants.young_y),
        caption: format!("Young's modulus across the bed joints{caveat}"),
        sentence: format!(
            "In {plane} it is {} times as stiff along the bed joints as across them.",
            figure(constants.young_x / constants.young_y, 3)
        ),
        facts: vec![
            fact("Ex, along the bed joints", modulus(constants.young_x)),
            fact("Ey, across them", modulus(constants.young_y)),
            fact("Shear modulus G", modulus(constants.shear_modulus)),
            fact("Poisson's ratio νxy", figure(constants.poisson_xy, 3)),
            fact("Poisson's ratio νyx", figure(constants.poisson_yx, 3)),
            fact(
                "Estimated mesh error",
                format!(
                    "{:.2}% ({} elements)",
                    100.0 * result.error_estimate,
                    result.elements
                ),
            ),
        ],
        checks: checks(&result.certificate),
        figures: drawings.chain([polar_chart(result, units)]).collect(),
        tables: vec![
            stiffness_table("Stiffness matrix", &result.stiffness, units),
            comparison(&result.estimates, units),
            Table {
                title: "Young's modulus by direction".to_owned(),
                columns: vec![
                    "Degrees from the bed joints".to_owned(),
                    format!("Modulus ({})", units.stress),
                ],
                rows: result
                    .young_by_angle
                    .iter()
                    .map(|at| vec![at.angle.into(), at.young.into()])
                    .collect(),
            },
        ],
        listings: vec![
            fact("Abaqus material", &result.material_lines.abaqus),
            fact("OpenSees material", &result.material_lines.opensees),
        ],
        ..Presentation::default()
    }
}

pub(crate) fn checks(found: &CellCertificate) -> Vec<(String, String)> {
    residuals([
        ("Equilibrium", Some(found.equilibrium)),
        ("Work balance", Some(found.work_balance)),
    ])
}

fn comparison(estimates: &[Estimate], units: &Units) -> Table {
    let row = |estimate: &Estimate| {
        let name = match estimate.method {
            Method::HeadJointsFirst => "Layers, head joints first",
            Method::BedJointsFirst => "Layers, bed joints first",
            Method::Algebraic => "Zucchini & Lourenço",
            Method::Voigt => "Voigt's upper bound",
            Method::Reuss => "Reuss's lower bound",
        };
        // To a tenth of a per cent, since the cell itself is known no better.
        let differences = estimate
            .difference
            .values()
            .map(|share| (1000.0 * share).round() / 10.0 + 0.0);
        labelled(
            name,
            estimate.moduli.values().into_iter().chain(differences),
        )
    };
    Table {
        title: format!(
            "Other methods ({}), and their differences from the cell",
            units.stress
        ),
        columns: ["Method", "Ex", "Ey", "G", "ΔEx (%)", "ΔEy (%)", "ΔG (%)"]
            .map(str::to_owned)
            .into(),
        rows: estimates.iter().map(row).collect(),
    }
}

fn polar_chart(result: &StiffnessResult, units: &Units) -> Figure {
    let around = |radius: &dyn Fn(f64) -> f64| {
        let mut points = Vec::new();
        for (x, y) in [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)] {
            let start = points.len();
            for at in &result.young_by_angle {
                let (sin, cos) = at.angle.to_radians().sin_cos();
                points.push((x * radius(at.young) * cos, y * radius(at.young) * sin));
            }
            if x != y {
                points[start..].reverse();
            }
        }
        points
    };
    let [x_label, y_label] =
        ["Along", "Across"].map(|way| format!("{way} the bed joints ({})", units.stress));
    let least = result
        .young_by_angle
        .iter()
        .map(|at| at.young)
        .fold(f64::INFINITY, f64::min);
    let mut chart = Chart::new("Young's modulus by direction", x_label, y_label)
        .with(
            "Modulus, as the radius",
            Marks::Line,
            around(&|young| young),
        )
        .with(
            &format!("Its least, {} {}", figure(least, 4), units.stress),
            Marks::Dashes,
            around(&|_| least),
        );
    chart.equal_scales = true;
    chart.figure()
}
