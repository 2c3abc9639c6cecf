//! Draws a crack state, and charts and lists the strains at which it gives way.

use super::limits::{DIRECTIONS, LimitSection};
use super::state::{CrackState, Family};
use crate::analyses::homogenization::cell::components::strain_name;
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::geometry::plane::{Point, corners};
use crate::present::chart::{Chart, Marks};
use crate::present::drawing::{Drawing, Layer};
use crate::present::figure::Figure;
use crate::present::presentation::{Entry, Table};
use crate::present::style;
use crate::schema::units::Units;

/// The periods drawn each way, which is enough to show a stair of cracks.
const PERIODS: i32 = 3;
/// A limit surface is open towards compression, so it is charted to this many times its median
/// radius.
const MAX_RADIUS_RATIO: f64 = 3.0;
/// Strains are charted in thousandths.
const PER_MILLE: f64 = 1e3;
/// A point that breaks a chart's line.
const GAP: (f64, f64) = (f64::NAN, f64::NAN);
/// A thrust line's colour, but bolder.
const CRACK_STYLE: style::Style = style::Style {
    width: 3.5,
    ..style::THRUST
};

pub(super) fn family_name(family: Family) -> &'static str {
    match family {
        Family::Head => "head",
        Family::Rising => "rising bed",
        Family::Falling => "falling bed",
    }
}

pub(super) fn cracked_wall(pattern: &Pattern, state: CrackState, units: &Units) -> Figure {
    let period = pattern.size();
    let half_unit = Point::new(pattern.width - pattern.head_thickness, pattern.unit_height) / 2.0;
    let wall_size = f64::from(PERIODS) * period;
    let clipped = |point: Point| point.sup(&Point::zeros()).inf(&wall_size);
    let is_in_wall = |point: Point| point == clipped(point);
    let slits = state.slits(pattern);

    let mut mortar = Layer::new("Mortar", style::BACKING);
    let mut blocks = Layer::new("Unit", style::BLOCK);
    let mut cracks = Layer::new("Crack", CRACK_STYLE);
    mortar.push_still(corners([Point::zeros(), wall_size]));

    for column in 0..=PERIODS {
        for row in 0..=PERIODS {
            // Each period has a unit centred on its corner, and another on its middle.
            let origin = period.component_mul(&Point::new(column.into(), row.into()));
            for centre in [origin, origin + period / 2.0] {
                if is_in_wall(centre) {
                    let unit = [centre - half_unit, centre + half_unit];
                    blocks.push_still(corners(unit.map(clipped)));
                }
            }
            for slit in &slits {
                if is_in_wall(origin + slit.middle()) {
                    cracks.push_still([origin + slit.start, origin + slit.end].map(clipped));
                }
            }
        }
    }

    let title = format!("Final state, {state:?}");
    Figure::Drawing(Drawing::new(
        &title,
        Point::zeros(),
        units.length,
        vec![mortar, blocks, cracks],
    ))
}

fn title(section: &LimitSection) -> String {
    let [first, second] = section.axes.map(strain_name);
    format!("Limits of {:?} in {first} and {second}", section.from)
}

/// A limit's distance from the origin.
fn radius([x, y]: &[f64; 2]) -> f64 {
    x.hypot(*y)
}

/// In each direction, the limit that is nearest to the origin.
fn envelope(section: &LimitSection) -> Vec<Option<[f64; 2]>> {
    let directions = section
        .curves
        .first()
        .map_or(0, |curve| curve.strains.len());
    let nearest = |direction: usize| {
        let limits = section
            .curves
            .iter()
            .filter_map(|curve| curve.strains[direction]);
        limits.min_by(|a, b| radius(a).total_cmp(&radius(b)))
    };
    (0..directions).map(nearest).collect()
}

/// A closed line through some limits, broken where there is none within `max_radius`.
fn closed_line(limits: &[Option<[f64; 2]>], max_radius: f64) -> Vec<(f64, f64)> {
    let point = |limit: &Option<[f64; 2]>| match limit {
        Some(strains @ [x, y]) if radius(strains) <= max_radius => (PER_MILLE * x, PER_MILLE * y),
        _ => GAP,
    };
    limits.iter().chain(limits.first()).map(point).collect()
}

pub(super) fn limit_chart(section: &LimitSection) -> Figure {
    let envelope = envelope(section);
    let mut radii: Vec<f64> = envelope.iter().flatten().map(radius).collect();
    radii.sort_by(f64::total_cmp);
    let median_radius = radii.get(radii.len() / 2).unwrap_or(&0.0);
    let max_radius = MAX_RADIUS_RATIO * median_radius;

    let [x_label, y_label] = section
        .axes
        .map(|axis| format!("{} (‰)", strain_name(axis)));
    let mut chart = Chart::new(&title(section), x_label, y_label).with(
        "First to crack",
        Marks::Line,
        closed_line(&envelope, max_radius),
    );
    for curve in &section.curves {
        let label = format!("{:?}: {} joints", curve.to, family_name(curve.family));
        chart = chart.with(
            &label,
            Marks::Dashes,
            closed_line(&curve.strains, max_radius),
        );
    }
    chart.figure()
}

pub(super) fn limit_table(section: &LimitSection) -> Table {
    let mut columns = vec!["Degrees".to_owned()];
    let mut rows: Vec<_> = (0..DIRECTIONS)
        .map(|degrees| vec![Entry::Number(degrees.into())])
        .collect();

    for curve in &section.curves {
        for (index, axis) in section.axes.iter().enumerate() {
            columns.push(format!("{} to {:?}", strain_name(axis), curve.to));
            for (row, limit) in rows.iter_mut().zip(&curve.strains) {
                row.push(Entry::from(limit.map(|strains| strains[index])));
            }
        }
    }
    Table {
        title: title(section),
        columns,
        rows,
    }
}
