//! Presents a wall that is sheared in its plane.

use super::run::{CRACKED, MesoscaleResult};
use super::{Family, Record, Snapshot, Top};
use crate::analyses::pushover::record::Stop;
use crate::base::words::{counted, figure};
use crate::geometry::plane::{Point, bounds, corners};
use crate::materials::joints::view::parameters;
use crate::present::chart::{Chart, Marks};
use crate::present::checks::checks;
use crate::present::drawing::{Drawing, Layer};
use crate::present::film::{reel, spread};
use crate::present::presentation::{Figure, Presentation, Table, fact, labelled};
use crate::present::style;
use crate::schema::units::Units;

/// The largest displacement is drawn as about this share of the wall's size.
const DRAWN: f64 = 0.04;
/// A share of the work that shows in two decimals of a percentage.
const NOTICEABLE: f64 = 5e-5;

/// In mm, with the displacements magnified.
fn layers(
    record: &Record,
    state: &Snapshot,
    [low, high]: [Point; 2],
    magnify: f64,
    millimetres: f64,
) -> Vec<Layer> {
    let mut layers = [
        ("Base and beam", style::SUPPORT),
        ("Unit", style::SOLID),
        ("", style::MESH),
        ("Open", style::CRACK),
        ("Slid", style::SLID),
        ("Crushed", style::CRUSHED),
        ("Split unit", style::HINGED),
    ]
    .map(|(label, style)| Layer::new(label, style));
    let (place, depth) = (
        |at: Point, by: Point| (at + magnify * by) / millimetres,
        0.05 * (high - low).max(),
    );
    let [sway, lift, turn] = state.beam;
    let with_beam = |at: Point| {
        place(
            at,
            Point::new(sway, lift + turn * (2.0 * at.x / high.x - 1.0)),
        )
    };
    layers[0].push_still(
        corners([Point::new(-depth, -depth), Point::new(high.x + depth, 0.0)])
            .map(|at| at / millimetres),
    );
    layers[0]
        .push_still(corners([Point::new(0.0, high.y), high + depth * Point::y()]).map(with_beam));
    for (outline, moves) in record.outlines.iter().zip(&state.moves) {
        (1..3).for_each(|layer| {
            layers[layer].push_still(outline.iter().zip(moves).map(|(&at, &by)| place(at, by)))
        });
    }
    for crack in &state.cracks {
        let layer = match crack.damage.map(|lost| lost >= CRACKED) {
            [false, false, false] => continue,
            [_, _, true] => 5,
            _ if crack.family == Family::Unit => 6,
            _ if crack.slip > 2.0 * crack.opening => 4,
            _ => 3,
        };
        let width = magnify * crack.opening.max(crack.slip) / (0.1 * depth);
        layers[layer].push_still([0, 1].map(|end| place(crack.ends[end], crack.moves[end])));
        layers[layer].weights.push(if layer == 5 {
            1.0
        } else {
            width.sqrt().clamp(0.3, 1.3) as f32
        });
    }
    layers.into()
}

fn tables(result: &MesoscaleResult, axes: [String; 2], units: &Units) -> Vec<Table> {
    let rows = result.curve.iter().map(|at| {
        [at.lateral.displacement, at.lateral.force, at.vertical_force]
            .map(Into::into)
            .into()
    });
    let columns = axes
        .into_iter()
        .chain([format!("Vertical force ({})", units.force)])
        .collect();
    let curve = Table {
        title: if result.complete {
            "Curve"
        } else {
            "Incomplete curve"
        }
        .to_owned(),
        columns,
        rows: rows.collect(),
    };
    let lengths = ["x", "y", "Opening", "Slip"].map(|name| format!("{name} ({})", units.length));
    let lost = ["Tension lost", "Cohesion lost", "Compression lost"].map(str::to_owned);
    let rows = result.cracks.iter().map(|crack| {
        let middle = [0, 1].map(|axis| (crack.ends[0][axis] + crack.ends[1][axis]) / 2.0);
        let numbers = middle
            .into_iter()
            .chain([crack.opening, crack.slip])
            .chain(crack.damage);
        labelled(["Bed", "Head", "Unit"][crack.joint as usize], numbers)
    });
    let columns = ["Joint".to_owned()]
        .into_iter()
        .chain(lengths)
        .chain(lost)
        .collect();
    let laws = ["Bed joints", "Head joints", "Unit cracks"]
        .into_iter()
        .zip(result.parameters.iter().map(Vec::as_slice));
    vec![
        curve,
        Table {
            title: "Cracks".to_owned(),
            columns,
            rows: rows.collect(),
        },
        parameters(&laws.collect::<Vec<_>>(), units),
    ]
}

pub(super) fn present(result: &MesoscaleResult, units: &Units) -> Presentation {
    let MesoscaleResult {
        record,
        peak,
        curve,
        ..
    } = result;
    let force = |value: f64| format!("{} {}", figure(value, 4), units.force);
    let length = |value: f64| format!("{} {}", figure(value, 3), units.length);
    let points: Vec<_> = curve
        .iter()
        .map(|at| (at.lateral.displacement, at.lateral.force))
        .collect();
    let [least, most] =
        [f64::min, f64::max].map(|pick| points.iter().map(|at| at.0).fold(0.0, pick));
    let axes = [
        format!("Displacement ({})", units.length),
        format!("Force ({})", units.force),
    ];
    let limits = result.limit_load.into_iter().flat_map(|load| {
        [least, most]
            .into_iter()
            .filter(|end| *end != 0.0)
            .flat_map(move |end| [0.0, end, f64::NAN].map(|x| (x, load.copysign(end))))
    });
    let chart = Chart::new("Force and cracks", &axes[0], &axes[1])
        .with(
            if result.complete {
                "Curve"
            } else {
                "Incomplete curve"
            },
            Marks::Line,
            points.clone(),
        )
        .with("Limit analysis, dry joints", Marks::Dashes, limits);
    let (extent, millimetres) = (
        bounds(record.outlines.iter().flatten().copied(), 0.0),
        units.in_millimetres("length"),
    );
    let furthest = record
        .snapshots
        .iter()
        .flat_map(|state| state.moves.iter().flatten())
        .map(Point::amax)
        .fold(1e-9, f64::max);
    let magnify = figure(DRAWN * extent[1].max() / furthest, 1)
        .parse()
        .map_or(1.0, |times: f64| times.clamp(1.0, 200.0));
    let frames = spread(record.snapshots.len(), 4 * record.outlines.len())
        .into_iter()
        .map(|shown| {
            let (state, at) = (
                &record.snapshots[shown],
                points[record.snapshots[shown].station],
            );
            let title = format!("{} at {}, drawn × {magnify}", force(at.1), length(at.0));
            (
                at,
                Drawing::new(
                    &title,
                    Point::zeros(),
                    units.length,
                    layers(record, state, extent, magnify, millimetres),
                ),
            )
        });
    let (end, strength) = points.last().copied().unwrap_or_default();
    let rising = strength == peak.force;
    let way = if peak.force < 0.0 {
        "to the left"
    } else {
        "to the right"
    };
    let (headline, caption, sentence) = match result.stop {
        Stop::DisplacementLimit if rising => (
            force(peak.force.abs()),
            format!("force {way} at the end"),
            format!(
                "The force {way} is still rising at {}, so this is not the strength.",
                length(end)
            ),
        ),
        Stop::DisplacementLimit => (
            force(peak.force.abs()),
            format!("peak force {way}"),
            format!(
                "The force {way} peaks at a displacement of {}, and ends as {} at {}.",
                length(peak.displacement),
                force(strength),
                length(end)
            ),
        ),
        Stop::Running => (
            "Incomplete".to_owned(),
            String::new(),
            format!("The curve has reached {} so far.", length(end)),
        ),
        _ => (
            "Incomplete".to_owned(),
            String::new(),
            format!(
                "The calculation stopped at {}. That is not a collapse. The largest force until then is {} {way}.",
                length(end),
                force(peak.force.abs())
            ),
        ),
    };
    let mut facts = vec![fact(
        "Largest force",
        format!("{} at {}", force(peak.force), length(peak.displacement)),
    )];
    facts.push(fact(
        "Limit analysis, dry joints",
        result
            .limit_load
            .map_or("no collapse load".to_owned(), force),
    ));
    let pressing = |pick: fn(f64, f64) -> f64| {
        curve
            .iter()
            .map(|at| at.vertical_force)
            .reduce(pick)
            .unwrap_or(0.0)
    };
    let locked = result.top == Top::Locked;
    facts.extend(locked.then(|| {
        fact(
            "Vertical force",
            format!(
                "{} to {}",
                force(pressing(f64::min)),
                force(pressing(f64::max))
            ),
        )
    }));
    facts.push(fact(
        "Work",
        format!("{} {}", figure(result.work, 4), units.label("force·length")),
    ));
    let of_work = |energy: f64| {
        format!(
            "{:.2}% of the work",
            100.0 * energy / result.work.max(f64::MIN_POSITIVE)
        )
    };
    facts.push(fact("Artificial energy", of_work(result.artificial_energy)));
    if result.created_energy > NOTICEABLE * result.work {
        facts.push(fact(
            "Energy made by the law, in places",
            of_work(result.created_energy),
        ));
    }
    facts.push(fact(
        "Solved in",
        format!(
            "{}, {}",
            counted(points.len() - 1, "step"),
            counted(result.iterations, "iteration")
        ),
    ));
    let note = "The limit analysis keeps the first vertical force. A locked top lets that force grow, and the strength with it.";
    Presentation {
        headline,
        caption,
        sentence,
        note: if locked {
            note.to_owned()
        } else {
            String::new()
        },
        facts,
        checks: checks(&result.certificate),
        figures: vec![Figure::Film(reel("Force and cracks", chart, frames, None))],
        tables: tables(result, axes, units),
        ..Presentation::default()
    }
}
