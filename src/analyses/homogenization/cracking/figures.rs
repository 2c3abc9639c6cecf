//! Draws a crack state, and charts and lists the strains at which it gives way.

use super::limits::LimitSection;
use super::{CrackState, Family};
use crate::analyses::homogenization::cell::components::strain_name;
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::geometry::plane::{Point, corners};
use crate::present::chart::{Chart, Marks};
use crate::present::drawing::{Drawing, Layer};
use crate::present::presentation::{Entry, Figure, Table};
use crate::present::style;
use crate::schema::units::Units;

/// The periods drawn each way, which is enough to show a stair of cracks.
const PERIODS: i32 = 3;
/// A limit surface is open towards compression, so it is charted to this many times its median radius.
const REACH: f64 = 3.0;

pub(super) fn family_name(family: Family) -> &'static str {
    match family {
        Family::Head => "head",
        Family::Rising => "rising bed",
        Family::Falling => "falling bed",
    }
}

pub(super) fn cracked_wall(pattern: &Pattern, state: CrackState, units: &Units) -> Figure {
    let (period, half) = (
        pattern.size(),
        Point::new(pattern.width - pattern.head_thickness, pattern.unit_height) / 2.0,
    );
    let whole = f64::from(PERIODS) * period;
    let inside = |point: Point| point.sup(&Point::zeros()).inf(&whole);
    let (mut mortar, mut blocks) = (
        Layer::new("Mortar", style::BACKING),
        Layer::new("Unit", style::BLOCK),
    );
    let mut cracks = Layer::new(
        "Crack",
        style::Style {
            width: 3.5,
            ..style::THRUST
        },
    );
    mortar.push_still(corners([Point::zeros(), whole]));
    for (column, row) in
        (0..=PERIODS).flat_map(|column| (0..=PERIODS).map(move |row| (column, row)))
    {
        let origin = period.component_mul(&Point::new(column.into(), row.into()));
        for centre in [origin, origin + period / 2.0]
            .into_iter()
            .filter(|&centre| centre == inside(centre))
        {
            blocks.push_still(corners([inside(centre - half), inside(centre + half)]));
        }
        for [start, end] in state
            .cracked()
            .iter()
            .flat_map(|family| family.cracks(pattern))
        {
            let middle = origin + (start + end) / 2.0;
            if middle == inside(middle) {
                cracks.push_still([inside(origin + start), inside(origin + end)]);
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

fn title(LimitSection { from, axes, .. }: &LimitSection) -> String {
    format!(
        "Limits of {from:?} in {} and {}",
        strain_name(axes[0]),
        strain_name(axes[1])
    )
}

pub(super) fn limit_chart(section: &LimitSection) -> Figure {
    let radius = |[x, y]: &[f64; 2]| x.hypot(*y);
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
    let envelope: Vec<_> = (0..directions).map(nearest).collect();
    let mut radii: Vec<f64> = envelope.iter().flatten().map(radius).collect();
    radii.sort_by(f64::total_cmp);
    let reach = REACH * radii.get(radii.len() / 2).unwrap_or(&0.0);
    let closed = |strains: &[Option<[f64; 2]>]| -> Vec<(f64, f64)> {
        let shown = strains
            .iter()
            .chain(strains.first())
            .map(|limit| limit.filter(|limit| radius(limit) <= reach));
        shown
            .map(|limit| limit.map_or((f64::NAN, f64::NAN), |[x, y]| (1e3 * x, 1e3 * y)))
            .collect()
    };
    let [x_label, y_label] = section
        .axes
        .map(|axis| format!("{} (‰)", strain_name(axis)));
    let mut chart = Chart::new(&title(section), x_label, y_label).with(
        "First to crack",
        Marks::Line,
        closed(&envelope),
    );
    for curve in &section.curves {
        let label = format!("{:?}: {} joints", curve.to, family_name(curve.family));
        chart = chart.with(&label, Marks::Dashes, closed(&curve.strains));
    }
    chart.figure()
}

pub(super) fn limit_table(section: &LimitSection) -> Table {
    let mut table = Table {
        title: title(section),
        columns: vec!["Degrees".to_owned()],
        rows: Vec::new(),
    };
    for curve in &section.curves {
        table.columns.extend(
            section
                .axes
                .map(|axis| format!("{} to {:?}", strain_name(axis), curve.to)),
        );
        table.rows.extend(
            (table.rows.len()..curve.strains.len())
                .map(|degrees| vec![Entry::Number(degrees as f64)]),
        );
        for (row, limit) in table.rows.iter_mut().zip(&curve.strains) {
            row.extend([0, 1].map(|axis| Entry::from(limit.map(|strains| strains[axis]))));
        }
    }
    table
}
