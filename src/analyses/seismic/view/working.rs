//! The seismic check's formulas, each with its numbers. Lengths are in metres, since g is in those.

use std::f64::consts::PI;

use crate::analyses::seismic::capacity::curve::{Governs, USABLE_SHARE};
use crate::analyses::seismic::check::{Check, StateResult};
use crate::analyses::seismic::demand::oscillator::{
    DisplacementDemand, EquivalentPoint, GRAVITY, LimitState,
};
use crate::analyses::seismic::demand::spectrum::Spectrum;
use crate::analyses::seismic::options::Wall;
use crate::base::words::figure;
use crate::present::presentation::{Entry, Table};

/// A table of working, which is filled from the top.
struct Working {
    table: Table,
}

impl Working {
    fn new(title: String) -> Self {
        let columns = ["Quantity", "Formula", "With numbers", "Value"];
        let table = Table {
            title,
            columns: columns.map(str::to_owned).into(),
            rows: Vec::new(),
        };
        Self { table }
    }

    fn add(&mut self, quantity: &str, formula: &str, numbers: &str, value: f64) {
        let row: [Entry; 4] = [
            quantity.into(),
            formula.into(),
            numbers.into(),
            value.into(),
        ];
        self.table.rows.push(row.into());
    }
}

fn number(value: f64) -> String {
    figure(value, 4)
}

fn quotient(numerator: f64, denominator: f64) -> String {
    format!("{} / {}", number(numerator), number(denominator))
}

pub(super) fn equivalent_system(title: String, check: &Check) -> Table {
    let equivalent = &check.curve.equivalent;
    let mut working = Working::new(title);

    let numbers = equivalent.mass_sums.map_or("given".to_owned(), |sums| {
        let [weight, first, second] =
            [sums.weight, sums.first_moment, sums.second_moment].map(number);
        format!("{first}² / ({weight} × {second})")
    });
    let formula = "(ΣPδ)² / (ΣP · ΣPδ²)";
    working.add("Participating mass e*", formula, &numbers, check.mass_ratio);

    let numbers = equivalent
        .participation_sums
        .map_or("given".to_owned(), |sums| {
            let [first, second] = [sums.first_moment, sums.second_moment].map(number);
            format!("{second} / (1 × {first})")
        });
    let formula = "ΣPδ² / (δC · ΣPδ)";
    working.add(
        "Participation Γ*",
        formula,
        &numbers,
        check.participation_factor,
    );

    let [multiplier, mass_ratio] = [check.multiplier, check.mass_ratio].map(number);
    let numbers = format!(
        "{multiplier} / ({mass_ratio} × {})",
        check.confidence_factor
    );
    let activation = check.activation_acceleration;
    working.add("Activation a0* (g)", "α0 / (e* · CF)", &numbers, activation);
    working.table
}

/// `metres` is the document's unit of length.
pub(super) fn limit_state(
    title: String,
    judged: &StateResult,
    check: &Check,
    metres: f64,
) -> Table {
    let mut working = Working::new(title);
    add_force_check(&mut working, judged, check.wall);
    if let Some(point) = judged.capacity.point
        && let Some(index) = judged.demand.displacement_index
    {
        add_capacity(&mut working, judged.state, check, point, metres);
        add_displacement_check(&mut working, judged, point, index);
    }
    working.table
}

fn spectrum_shape(spectrum: &Spectrum) -> String {
    let Spectrum::Code(code) = spectrum else {
        return "the table".to_owned();
    };
    let [tb, tc, td] = [code.tb, code.tc, code.td].map(number);
    format!(
        "F0 = {}, TB = {tb} s, TC = {tc} s, TD = {td} s",
        code.amplification
    )
}

fn add_force_check(working: &mut Working, judged: &StateResult, wall: Wall) {
    let demand = &judged.demand;
    let numbers = match &judged.spectrum {
        Spectrum::Code(code) => format!(
            "{} × {}",
            code.ground_acceleration,
            number(code.soil_factor)
        ),
        Spectrum::Table(_) => "the table at T = 0".to_owned(),
    };
    let at_ground = judged.spectrum.ground_acceleration();
    working.add("Ground acceleration (g)", "ag · S", &numbers, at_ground);

    if wall == Wall::FreeStanding {
        let (formula, period) = match demand.initial_period {
            Some(period) => (
                "the greatest Se up to T0",
                format!("T0 = {} s", number(period)),
            ),
            None => ("the greatest Se", "rigid contacts give no T0".to_owned()),
        };
        let numbers = format!("{period}; {}", spectrum_shape(&judged.spectrum));
        working.add("Free-standing, Se (g)", formula, &numbers, demand.shaking);
    }

    let formula = match wall {
        Wall::Held => "q · a0* / (ag · S)",
        Wall::FreeStanding => "q · ay* / Se",
    };
    let ratio = quotient(demand.resisted, demand.shaking);
    let numbers = format!("{} × {ratio}", judged.state.behaviour_factor());
    working.add("Force index", formula, &numbers, demand.force_index);
}

/// d* with what sets it, and a* there.
fn add_capacity(
    working: &mut Working,
    state: LimitState,
    check: &Check,
    point: EquivalentPoint,
    metres: f64,
) {
    let governs = match state {
        LimitState::LifeSafety => check.curve.ultimate.map(|ultimate| ultimate.governs),
        LimitState::Damage => None,
    };
    let formula = match governs {
        None => "Γ* · dy".to_owned(),
        Some(Governs::Collapse { .. }) => "0.4 · Γ* · d0".to_owned(),
        Some(Governs::TieBreaks { number }) => format!("Γ* · d, where tie {number} breaks"),
        Some(Governs::BlocksFall) => "Γ* · d, where the first block falls".to_owned(),
    };
    let gamma = number(check.participation_factor);
    let numbers = if let Some(Governs::Collapse { d0 }) = governs {
        format!("{USABLE_SHARE} × {gamma} × {}", number(d0 * metres))
    } else {
        let at_control_point = point.displacement / check.participation_factor;
        format!("{gamma} × {}", number(at_control_point))
    };
    working.add("Capacity d* (m)", &formula, &numbers, point.displacement);

    let divisor = check.mass_ratio * check.confidence_factor;
    let numbers = quotient(point.acceleration * divisor, divisor);
    let quantity = "Acceleration there, a* (g)";
    working.add(quantity, "α / (e* · CF)", &numbers, point.acceleration);
}

fn add_displacement_check(
    working: &mut Working,
    judged: &StateResult,
    point: EquivalentPoint,
    index: f64,
) {
    let demand = &judged.demand;

    // Whether the index is its lower limit, the force index over q, rather than d* over the demand.
    let is_floored = demand.displacement.is_none_or(|found| found.ratio < index);

    if let Some(found) = demand.displacement {
        add_period(working, judged, point, found);
        add_spectral_demand(working, judged, found);

        let quantity = if is_floored {
            "Capacity over demand"
        } else {
            "Displacement index"
        };
        let numbers = quotient(point.displacement, found.demand);
        working.add(quantity, "d* / demand", &numbers, found.ratio);
    }

    if is_floored {
        let formula = "at least the force index / q, where damage starts";
        let numbers = format!(
            "{} / {}",
            number(demand.force_index),
            judged.state.behaviour_factor()
        );
        working.add("Displacement index", formula, &numbers, index);
    }
}

fn add_period(
    working: &mut Working,
    judged: &StateResult,
    point: EquivalentPoint,
    found: DisplacementDemand,
) {
    let factor = figure(judged.state.period_factor() / PI, 3);
    let [displacement, acceleration] = [point.displacement, point.acceleration].map(number);
    let numbers = match judged.capacity.given_period {
        Some(_) => "given".to_owned(),
        None => format!("{factor}π √({displacement} / ({acceleration} × {GRAVITY}))"),
    };
    let formula = format!("{factor}π √(d* / a*)");
    working.add("Period T (s)", &formula, &numbers, found.period);

    if found.worst_period < found.period {
        let formula = "where Se · T² is greatest, up to T";
        working.add("Period taken (s)", formula, "the table", found.worst_period);
    }
}

fn add_spectral_demand(working: &mut Working, judged: &StateResult, found: DisplacementDemand) {
    let formula = match judged.spectrum {
        Spectrum::Code(_) => {
            "ag · S · (1 + (η · F0 − 1) min(1, T/TB)) · min(1, TC/T) · min(1, TD/T)"
        }
        Spectrum::Table(_) => "η · table(T)",
    };
    let shape = spectrum_shape(&judged.spectrum);
    let numbers = format!("η = √(10 / (5 + {})); {shape}", judged.state.damping());
    working.add("Spectrum Se (g)", formula, &numbers, found.acceleration);

    let [acceleration, period] = [found.acceleration, found.worst_period].map(number);
    let numbers = format!("{acceleration} × {GRAVITY} × {period}² / 4π²");
    working.add("Demand (m)", "Se · g · T² / 4π²", &numbers, found.demand);
}
