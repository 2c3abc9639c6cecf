//! Presents a wall that is sheared in its plane.

use super::drawing::WallDrawing;
use super::family::Family;
use super::options::Top;
use super::result::{MesoscaleResult, WallCrack, WallPoint};
use crate::analyses::mesoscale::masonry::{ForcePoint, force};
use crate::analyses::pushover::record::Stop;
use crate::analyses::pushover::view::length;
use crate::base::words::{counted, figure};
use crate::geometry::plane::Point;
use crate::materials::joints::view::parameters;
use crate::present::chart::{Chart, Marks};
use crate::present::checks::checks;
use crate::present::drawing::Drawing;
use crate::present::figure::Figure;
use crate::present::film::{film_of_frames, spread};
use crate::present::presentation::{Presentation, Table, fact, labelled};
use crate::schema::units::Units;

/// A share of the work that shows in two decimals of a percentage.
const NOTICEABLE: f64 = 5e-5;

const TITLE: &str = "Force and cracks";
const LIMIT_ANALYSIS: &str = "Limit analysis, dry joints";
const LOCKED_NOTE: &str = "The limit analysis keeps the first vertical force. A locked top lets \
                           that force grow, and the strength with it.";

pub(super) fn present(result: &MesoscaleResult, units: &Units) -> Presentation {
    let note = if result.top == Top::Locked {
        LOCKED_NOTE
    } else {
        ""
    };
    Presentation {
        note: note.to_owned(),
        facts: facts(result, units),
        checks: checks(&result.certificate),
        figures: vec![film(result, units)],
        tables: vec![
            curve_table(result, units),
            crack_table(&result.cracks, units),
            parameter_table(result, units),
        ],
        ..answer(result, units)
    }
}

/// The headline and its sentence. Only a whole curve has a number for a headline.
fn answer(result: &MesoscaleResult, units: &Units) -> Presentation {
    let peak = result.peak;
    let last = result
        .curve
        .last()
        .map_or(ForcePoint::default(), |last| last.lateral);
    let way = if peak.force < 0.0 {
        "to the left"
    } else {
        "to the right"
    };
    let largest = force(peak.force.abs(), units);
    let end = length(last.displacement, units);

    let sentence = match result.stop {
        Stop::DisplacementLimit if last.force == peak.force => {
            format!("The force {way} is still rising at {end}, so this is not the strength.")
        }
        Stop::DisplacementLimit => format!(
            "The force {way} peaks at a displacement of {}, and ends as {} at {end}.",
            length(peak.displacement, units),
            force(last.force, units),
        ),
        Stop::Running => format!("The curve has reached {end} so far."),
        _ => format!(
            "The calculation stopped at {end}. That is not a collapse. The largest force until \
             then is {largest} {way}."
        ),
    };
    let (headline, caption) = if !result.complete {
        ("Incomplete".to_owned(), String::new())
    } else if last.force == peak.force {
        (largest, format!("force {way} at the end"))
    } else {
        (largest, format!("peak force {way}"))
    };
    Presentation {
        headline,
        caption,
        sentence,
        ..Presentation::default()
    }
}

fn facts(result: &MesoscaleResult, units: &Units) -> Vec<(String, String)> {
    let limit_load = match result.limit_load {
        Some(load) => force(load, units),
        None => "no collapse load".to_owned(),
    };
    let mut facts = vec![
        fact("Largest force", result.peak.describe(units)),
        fact(LIMIT_ANALYSIS, limit_load),
    ];

    if result.top == Top::Locked {
        let vertical_forces = || result.curve.iter().map(|point| point.vertical_force);
        let least = force(vertical_forces().reduce(f64::min).unwrap_or(0.0), units);
        let most = force(vertical_forces().reduce(f64::max).unwrap_or(0.0), units);
        facts.push(fact("Vertical force", format!("{least} to {most}")));
    }

    let share_of_work = |energy: f64| {
        let percentage = 100.0 * energy / result.work.max(f64::MIN_POSITIVE);
        format!("{percentage:.2}% of the work")
    };
    let work = format!("{} {}", figure(result.work, 4), units.label("force·length"));
    facts.push(fact("Work", work));
    facts.push(fact(
        "Artificial energy",
        share_of_work(result.artificial_energy),
    ));
    if result.created_energy > NOTICEABLE * result.work {
        let created = share_of_work(result.created_energy);
        facts.push(fact("Energy made by the law, in places", created));
    }

    let steps = counted(result.curve.len() - 1, "step");
    let iterations = counted(result.iterations, "iteration");
    facts.push(fact("Solved in", format!("{steps}, {iterations}")));
    facts
}

/// The curve, with the wall drawn at points along it.
fn film(result: &MesoscaleResult, units: &Units) -> Figure {
    let record = &result.record;
    let wall = WallDrawing::new(record, units);
    let corner_count = 4 * record.outlines.len();
    let frames = spread(record.snapshots.len(), corner_count)
        .into_iter()
        .map(|shown| {
            let snapshot = &record.snapshots[shown];
            let point = result.curve[snapshot.station].lateral;
            let title = format!("{}, drawn × {}", point.describe(units), wall.magnification);
            let drawing = Drawing::new(&title, Point::zeros(), units.length, wall.layers(snapshot));
            (point.on_chart(), drawing)
        });
    Figure::Film(film_of_frames(TITLE, chart(result, units), frames, None))
}

fn chart(result: &MesoscaleResult, units: &Units) -> Chart {
    let [displacement_axis, force_axis] = axes(units);
    let points = result.curve.iter().map(|point| point.lateral.on_chart());
    Chart::new(TITLE, displacement_axis, force_axis)
        .with(curve_title(result), Marks::Line, points)
        .with(LIMIT_ANALYSIS, Marks::Dashes, limit_lines(result))
}

/// A level line at the limit load, on each side that the wall has swayed to.
fn limit_lines(result: &MesoscaleResult) -> Vec<(f64, f64)> {
    let Some(load) = result.limit_load else {
        return Vec::new();
    };
    let displacements = || result.curve.iter().map(|point| point.lateral.displacement);
    let leftmost = displacements().fold(0.0, f64::min);
    let rightmost = displacements().fold(0.0, f64::max);

    let mut points = Vec::new();
    for end in [leftmost, rightmost] {
        if end != 0.0 {
            // A point that is not a number breaks the line.
            points.extend([0.0, end, f64::NAN].map(|x| (x, load.copysign(end))));
        }
    }
    points
}

fn axes(units: &Units) -> [String; 2] {
    [
        format!("Displacement ({})", units.length),
        format!("Force ({})", units.force),
    ]
}

fn curve_title(result: &MesoscaleResult) -> &'static str {
    if result.complete {
        "Curve"
    } else {
        "Incomplete curve"
    }
}

fn curve_table(result: &MesoscaleResult, units: &Units) -> Table {
    let mut columns = axes(units).to_vec();
    columns.push(format!("Vertical force ({})", units.force));
    let row = |point: &WallPoint| {
        vec![
            point.lateral.displacement.into(),
            point.lateral.force.into(),
            point.vertical_force.into(),
        ]
    };
    Table {
        title: curve_title(result).to_owned(),
        columns,
        rows: result.curve.iter().map(row).collect(),
    }
}

fn crack_table(cracks: &[WallCrack], units: &Units) -> Table {
    let mut columns = vec!["Joint".to_owned()];
    columns.extend(["x", "y", "Opening", "Slip"].map(|name| format!("{name} ({})", units.length)));
    columns.extend(["Tension lost", "Cohesion lost", "Compression lost"].map(str::to_owned));

    let row = |crack: &WallCrack| {
        let family = match crack.joint {
            Family::Bed => "Bed",
            Family::Head => "Head",
            Family::Unit => "Unit",
        };
        let [start, end] = crack.ends.map(Point::from);
        let middle = (start + end) / 2.0;
        let lengths = [middle.x, middle.y, crack.opening, crack.slip];
        labelled(family, lengths.into_iter().chain(crack.damage))
    };
    Table {
        title: "Cracks".to_owned(),
        columns,
        rows: cracks.iter().map(row).collect(),
    }
}

fn parameter_table(result: &MesoscaleResult, units: &Units) -> Table {
    let titles = ["Bed joints", "Head joints", "Unit cracks"];
    let values = result.parameters.iter().map(Vec::as_slice);
    let laws: Vec<_> = titles.into_iter().zip(values).collect();
    parameters(&laws, units)
}
