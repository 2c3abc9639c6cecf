//! Presents the layouts of strips.

use super::result::{Layout, LayoutsResult};
use crate::analyses::collapse::study::view::{direction_sentence, proof_note, status_name};
use crate::base::words::figure;
use crate::present::chart::{Chart, Marks};
use crate::present::checks::checks;
use crate::present::presentation::{Entry, Presentation, Table};
use crate::schema::units::Units;

pub(super) fn present(result: &LayoutsResult, units: &Units) -> Presentation {
    let front = &result.front;
    let bare = front.first().map(strength_text).unwrap_or_default();
    let length = figure(front.last().map_or(0.0, |best| best.length), 3);
    let sentence = format!(
        "The best of {} layouts takes {length} {} of strip. The bare arch gives: {bare}.{}",
        result.layouts,
        units.length,
        direction_sentence(&result.strongest, result.both_ways)
    );

    let axis = format!("Length of strip ({})", units.length);
    let mut view = Presentation {
        headline: front.last().map(strength_text).unwrap_or_default(),
        caption: "greatest collapse multiplier".to_owned(),
        sentence,
        note: proof_note(result.flow),
        figures: vec![front_chart(front, &axis).figure()],
        tables: vec![front_table(front, &axis)],
        ..Presentation::default()
    };

    // The checks are those of the whole front, and not only of the layout that is drawn.
    view = view.with_state("Strongest layout", &result.strongest, units);
    view.checks = checks(&result.certificate);
    view
}

fn strength_text(layout: &Layout) -> String {
    match layout.multiplier {
        Some(multiplier) => figure(multiplier, 4),
        None => format!("{:?}", layout.status),
    }
}

fn front_chart(front: &[Layout], axis: &str) -> Chart {
    let points: Vec<(f64, f64)> = front
        .iter()
        .filter_map(|layout| Some((layout.length, layout.multiplier?)))
        .collect();

    // The best multiplier stays level until there is enough strip for the next layout.
    let mut staircase = Vec::new();
    for pair in points.windows(2) {
        let (_, multiplier) = pair[0];
        let (next_length, _) = pair[1];
        staircase.extend([pair[0], (next_length, multiplier), pair[1]]);
    }
    Chart::new("Pareto front", axis, "Collapse multiplier")
        .with("Best layouts", Marks::Dots, points)
        .with("Best within a length", Marks::Line, staircase)
}

fn front_table(front: &[Layout], axis: &str) -> Table {
    let extent = |ends: Option<[f64; 2]>| match ends {
        Some([from, to]) => Entry::Text(format!("{from:.3} to {to:.3}")),
        None => "none".into(),
    };
    let rows = front.iter().map(|layout| {
        vec![
            layout.length.into(),
            extent(layout.intrados),
            extent(layout.extrados),
            Entry::Text(status_name(Some(layout.status))),
            layout.multiplier.into(),
        ]
    });
    let columns = [axis, "Intrados", "Extrados", "Status", "Multiplier"];
    Table {
        title: "Pareto front".to_owned(),
        columns: columns.map(str::to_owned).into(),
        rows: rows.collect(),
    }
}
