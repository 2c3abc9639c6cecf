//! Presents the stiffness of a cell.

use super::check::CellCertificate;
use super::comparison::{Estimate, Method};
use super::drawing::draw_unit_strain;
use super::problem::Boundary;
use super::result::{DirectionalModulus, StiffnessResult};
use crate::analyses::homogenization::cell::components::stiffness_table;
use crate::base::words::figure;
use crate::materials::solids::elasticity::Plane;
use crate::present::chart::{Chart, Marks};
use crate::present::figure::Figure;
use crate::present::presentation::{Presentation, Table, fact, labelled, residual_facts};
use crate::schema::units::Units;

pub(super) fn present(result: &StiffnessResult, units: &Units) -> Presentation {
    let constants = result.constants;
    let plane = match result.plane {
        Plane::Stress => "plane stress",
        Plane::Strain => "plane strain",
    };
    let caveat = match result.boundary {
        Boundary::Straight => ", too high with straight edges",
        Boundary::Periodic => "",
    };
    let drawings = (0..3).map(|case| Figure::Drawing(draw_unit_strain(&result.cell, case, units)));

    Presentation {
        headline: format!("{} {}", figure(constants.young_y, 4), units.stress),
        caption: format!("Young's modulus across the bed joints{caveat}"),
        sentence: format!(
            "In {plane} it is {} times as stiff along the bed joints as across them.",
            figure(constants.young_x / constants.young_y, 3)
        ),
        facts: facts(result, units),
        checks: checks(&result.certificate),
        figures: drawings.chain([polar_chart(result, units)]).collect(),
        tables: vec![
            stiffness_table("Stiffness matrix", &result.stiffness, units),
            comparison_table(&result.estimates, units),
            direction_table(&result.young_by_angle, units),
        ],
        listings: vec![
            fact("Abaqus material", &result.material_lines.abaqus),
            fact("OpenSees material", &result.material_lines.opensees),
        ],
        ..Presentation::default()
    }
}

fn facts(result: &StiffnessResult, units: &Units) -> Vec<(String, String)> {
    let constants = result.constants;
    let modulus = |value: f64| format!("{} {}", figure(value, 4), units.stress);
    let percent_error = 100.0 * result.error_estimate;
    vec![
        fact("Ex, along the bed joints", modulus(constants.young_x)),
        fact("Ey, across them", modulus(constants.young_y)),
        fact("Shear modulus G", modulus(constants.shear_modulus)),
        fact("Poisson's ratio νxy", figure(constants.poisson_xy, 3)),
        fact("Poisson's ratio νyx", figure(constants.poisson_yx, 3)),
        fact(
            "Estimated mesh error",
            format!("{percent_error:.2}% ({} elements)", result.elements),
        ),
    ]
}

pub(crate) fn checks(found: &CellCertificate) -> Vec<(String, String)> {
    residual_facts([
        ("Equilibrium", Some(found.equilibrium)),
        ("Work balance", Some(found.work_balance)),
    ])
}

fn method_name(method: Method) -> &'static str {
    match method {
        Method::HeadJointsFirst => "Layers, head joints first",
        Method::BedJointsFirst => "Layers, bed joints first",
        Method::Algebraic => "Zucchini & Lourenço",
        Method::Voigt => "Voigt's upper bound",
        Method::Reuss => "Reuss's lower bound",
    }
}

/// To a tenth of a per cent, since the cell itself is known no better. Adding zero turns −0 into 0.
fn rounded_percent(share: f64) -> f64 {
    (1000.0 * share).round() / 10.0 + 0.0
}

fn comparison_table(estimates: &[Estimate], units: &Units) -> Table {
    let row = |estimate: &Estimate| {
        let moduli = estimate.moduli.values();
        let differences = estimate.difference.values().map(rounded_percent);
        labelled(
            method_name(estimate.method),
            moduli.into_iter().chain(differences),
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

fn direction_table(moduli: &[DirectionalModulus], units: &Units) -> Table {
    Table {
        title: "Young's modulus by direction".to_owned(),
        columns: vec![
            "Degrees from the bed joints".to_owned(),
            format!("Modulus ({})", units.stress),
        ],
        rows: moduli
            .iter()
            .map(|at| vec![at.angle.into(), at.young.into()])
            .collect(),
    }
}

fn polar_chart(result: &StiffnessResult, units: &Units) -> Figure {
    let moduli = &result.young_by_angle;
    let least = moduli
        .iter()
        .map(|at| at.young)
        .fold(f64::INFINITY, f64::min);
    let curve = polar_curve(moduli, |at| at.young);
    let circle = polar_curve(moduli, |_| least);

    let [x_label, y_label] =
        ["Along", "Across"].map(|way| format!("{way} the bed joints ({})", units.stress));
    let circle_label = format!("Its least, {} {}", figure(least, 4), units.stress);
    let mut chart = Chart::new("Young's modulus by direction", x_label, y_label)
        .with("Modulus, as the radius", Marks::Line, curve)
        .with(&circle_label, Marks::Dashes, circle);
    chart.equal_scales = true;
    chart.figure()
}

/// A closed curve, from the first quadrant and its mirror images.
fn polar_curve(
    moduli: &[DirectionalModulus],
    radius: impl Fn(&DirectionalModulus) -> f64,
) -> Vec<(f64, f64)> {
    let mut points = Vec::new();
    for (x_sign, y_sign) in [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)] {
        let start = points.len();
        for at in moduli {
            let (sin, cos) = at.angle.to_radians().sin_cos();
            points.push((x_sign * radius(at) * cos, y_sign * radius(at) * sin));
        }

        // A quadrant that is reflected only once runs clockwise, so reverse it.
        if x_sign != y_sign {
            points[start..].reverse();
        }
    }
    points
}
