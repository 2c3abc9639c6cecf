//! The seismic check's formulas, each with its numbers. Lengths are in metres, since g is in those.

use std::f64::consts::PI;

use super::check::{Check, StateResult};
use super::oscillator::{GRAVITY, LimitState, SpectralDisplacement, Wall};
use super::spectrum::Spectrum;
use super::ultimate::{Governs, USABLE};
use crate::base::words::figure;
use crate::present::presentation::{Entry, Table};

type Row = Vec<Entry>;

fn number(value: f64) -> String {
    figure(value, 4)
}

fn row(name: &str, formula: &str, numbers: &str, value: f64) -> Row {
    vec![name.into(), formula.into(), numbers.into(), value.into()]
}

fn table(title: String, rows: Vec<Row>) -> Table {
    Table {
        title,
        columns: ["Quantity", "Formula", "With numbers", "Value"]
            .map(str::to_owned)
            .into(),
        rows,
    }
}

pub(super) fn equivalent_system(title: String, check: &Check) -> Table {
    let written = |sums: Option<[f64; 3]>| sums.map(|sums| sums.map(number));
    let ratio = written(check.curve.equivalent.mass_sums)
        .map_or("given".to_owned(), |[whole, first, second]| {
            format!("{first}² / ({whole} × {second})")
        });
    let factor = written(check.curve.equivalent.participation_sums)
        .map_or("given".to_owned(), |[_, first, second]| {
            format!("{second} / (1 × {first})")
        });
    let numbers = format!(
        "{} / ({} × {})",
        number(check.multiplier),
        number(check.mass_ratio),
        check.confidence_factor
    );
    let rows = vec![
        row(
            "Participating mass e*",
            "(ΣPδ)² / (ΣP · ΣPδ²)",
            &ratio,
            check.mass_ratio,
        ),
        row(
            "Participation Γ*",
            "ΣPδ² / (δC · ΣPδ)",
            &factor,
            check.participation_factor,
        ),
        row(
            "Activation a0* (g)",
            "α0 / (e* · CF)",
            &numbers,
            check.activation_acceleration,
        ),
    ];
    table(title, rows)
}

fn shape(spectrum: &Spectrum) -> String {
    let Spectrum::Code {
        amplification,
        corners,
        ..
    } = *spectrum
    else {
        return "the table".to_owned();
    };
    let [first, second, third] = corners.map(number);
    format!("F0 = {amplification}, TB = {first} s, TC = {second} s, TD = {third} s")
}

fn by_force(state: LimitState, found: &StateResult, wall: Wall) -> Vec<Row> {
    let demand = &found.demand;
    let numbers = format!(
        "{} × {} / {}",
        state.behaviour(),
        number(demand.resisted),
        number(demand.shaking)
    );
    let ground = match found.spectrum {
        Spectrum::Code {
            ground,
            soil_factor,
            ..
        } => format!("{ground} × {}", number(soil_factor)),
        Spectrum::Table(_) => "the table at T = 0".to_owned(),
    };
    let at_ground = found
        .spectrum
        .acceleration(0.0, LimitState::Damage.damping());
    let mut rows = vec![row("Ground acceleration (g)", "ag · S", &ground, at_ground)];
    if wall == Wall::Held {
        rows.push(row(
            "Force index",
            "q · a0* / (ag · S)",
            &numbers,
            demand.force_index,
        ));
        return rows;
    }

    let (formula, period) = match demand.initial_period {
        Some(period) => (
            "the greatest Se up to T0",
            format!("T0 = {} s", number(period)),
        ),
        None => ("the greatest Se", "rigid contacts give no T0".to_owned()),
    };
    rows.push(row(
        "Free-standing, Se (g)",
        formula,
        &format!("{period}; {}", shape(&found.spectrum)),
        demand.shaking,
    ));
    rows.push(row(
        "Force index",
        "q · ay* / Se",
        &numbers,
        demand.force_index,
    ));
    rows
}

/// What sets d*, which is `length`.
fn capacity(state: LimitState, check: &Check, length: f64, metres: f64) -> Row {
    let gamma = number(check.participation_factor);
    let plain = format!("{gamma} × {}", number(length / check.participation_factor));
    let governs = check
        .curve
        .ultimate
        .filter(|_| state == LimitState::LifeSafety)
        .map(|ultimate| ultimate.governs);
    let (formula, numbers) = match governs {
        None => ("Γ* · dy".to_owned(), plain),
        Some(Governs::Collapse(d0)) => (
            "0.4 · Γ* · d0".to_owned(),
            format!("{USABLE} × {gamma} × {}", number(d0 * metres)),
        ),
        Some(Governs::TieBreaks(tie)) => (format!("Γ* · d, where tie {tie} breaks"), plain),
        Some(Governs::BlocksFall) => ("Γ* · d, where the first block falls".to_owned(), plain),
    };
    row("Capacity d* (m)", &formula, &numbers, length)
}

fn spectral(
    state: LimitState,
    found: &StateResult,
    point: [f64; 2],
    spectral: SpectralDisplacement,
) -> Vec<Row> {
    let [length, acceleration] = point.map(number);
    let factor = figure(state.period_factor() / PI, 3);
    let worked = match found.capacity.period {
        Some(_) => "given".to_owned(),
        None => format!("{factor}π √({length} / ({acceleration} × {GRAVITY}))"),
    };
    let mut rows = vec![row(
        "Period T (s)",
        &format!("{factor}π √(d* / a*)"),
        &worked,
        spectral.period,
    )];
    if spectral.worst_period < spectral.period {
        rows.push(row(
            "Period taken (s)",
            "where Se · T² is greatest, up to T",
            "the table",
            spectral.worst_period,
        ));
    }

    let formula = match found.spectrum {
        Spectrum::Code { .. } => {
            "ag · S · (1 + (η · F0 − 1) min(1, T/TB)) · min(1, TC/T) · min(1, TD/T)"
        }
        Spectrum::Table(_) => "η · table(T)",
    };
    let damping = format!(
        "η = √(10 / (5 + {})); {}",
        state.damping(),
        shape(&found.spectrum)
    );
    let demand = format!(
        "{} × {GRAVITY} × {}² / 4π²",
        number(spectral.acceleration),
        number(spectral.worst_period)
    );
    rows.push(row(
        "Spectrum Se (g)",
        formula,
        &damping,
        spectral.acceleration,
    ));
    rows.push(row(
        "Demand (m)",
        "Se · g · T² / 4π²",
        &demand,
        spectral.demand,
    ));
    rows
}

fn by_displacement(state: LimitState, found: &StateResult, check: &Check, metres: f64) -> Vec<Row> {
    let demand = &found.demand;
    let (Some(point), Some(index)) = (found.capacity.point, demand.displacement_index) else {
        return Vec::new();
    };
    let mass = check.mass_ratio * check.confidence_factor;
    let numbers = format!("{} / {}", number(point[1] * mass), number(mass));
    let mut rows = vec![
        capacity(state, check, point[0], metres),
        row(
            "Acceleration there, a* (g)",
            "α / (e* · CF)",
            &numbers,
            point[1],
        ),
    ];

    let is_floored = demand.displacement.is_none_or(|found| found.ratio < index);
    if let Some(displacement) = demand.displacement {
        rows.extend(spectral(state, found, point, displacement));
        let name = if is_floored {
            "Capacity over demand"
        } else {
            "Displacement index"
        };
        let numbers = format!("{} / {}", number(point[0]), number(displacement.demand));
        rows.push(row(name, "d* / demand", &numbers, displacement.ratio));
    }
    if is_floored {
        let numbers = format!("{} / {}", number(demand.force_index), state.behaviour());
        rows.push(row(
            "Displacement index",
            "at least the force index / q, where damage starts",
            &numbers,
            index,
        ));
    }
    rows
}

pub(super) fn limit_state(
    title: String,
    state: LimitState,
    found: &StateResult,
    check: &Check,
    metres: f64,
) -> Table {
    table(
        title,
        [
            by_force(state, found, check.wall),
            by_displacement(state, found, check, metres),
        ]
        .concat(),
    )
}
