//! Presents one state of a block model: its drawing, its tables and its check.

use super::drawing::draw;
use super::state::State;
use crate::analyses::collapse::state_view::{
    FORCE_NOISE, add_model_facts, joint_columns, joint_row, link_tables, without_noise,
};
use crate::blocks::plane::{Joint, Wrench};
use crate::present::checks::checks;
use crate::present::figure::Figure;
use crate::present::presentation::{Entry, Presentation, Table};
use crate::schema::units::Units;

impl Presentation {
    /// Adds a state's drawing and tables. The first state also gives the model's facts and the
    /// checks.
    pub fn with_state(mut self, title: &str, state: &State, units: &Units) -> Self {
        let is_first = self.checks.is_empty();
        if is_first {
            let weights = state.blocks.iter().map(|block| block.weight);
            add_model_facts(&mut self, weights, state.joints.len(), &state.links, units);
            self.checks = checks(&state.certificate);
        }

        let joint_table_number = self.tables.len();
        self.figures.push(Figure::Drawing(draw(
            title,
            state,
            units,
            joint_table_number,
        )));

        // The tables of a later state say which it is.
        let suffix = if is_first {
            String::new()
        } else {
            format!(": {}", title.to_lowercase())
        };
        self.tables
            .push(joint_table(format!("Joints{suffix}"), state, units));
        self.tables
            .extend(link_tables(&state.links, &suffix, units));
        self
    }
}

fn joint_table(title: String, state: &State, units: &Units) -> Table {
    let Units { length, force, .. } = units;
    let mut columns = joint_columns();
    columns.push(format!("Length ({length})"));

    let joints = &state.model.assembly.joints;
    let mut rows = Vec::new();
    for (joint, found) in joints.iter().zip(&state.joints) {
        let mut row = joint_row(&found.blocks, found.state);
        row.push((2.0 * joint.half_length()).into());
        rows.push(row);
    }

    // An unstable structure has no forces to list.
    if let Some(forces) = state.verdict.forces() {
        columns.extend([
            format!("Compression ({force})"),
            format!("Shear ({force})"),
            format!("Moment ({force}·{length})"),
            format!("Eccentricity ({length})"),
        ]);
        let sizes = forces.joints.iter().map(|force| force.xy().norm());
        let noise = FORCE_NOISE * sizes.fold(0.0, f64::max);
        for ((row, joint), resultant) in rows.iter_mut().zip(joints).zip(&forces.joints) {
            row.extend(force_entries(joint, resultant, noise));
        }
    }
    Table {
        title,
        columns,
        rows,
    }
}

fn force_entries(joint: &Joint, resultant: &Wrench, noise: f64) -> Vec<Entry> {
    let normal = without_noise(resultant.xy().dot(&joint.normal()), noise);
    let shear = without_noise(resultant.xy().dot(&joint.tangent()), noise);

    // `noise` is a force, so the moment is compared with it over a lever arm of half the joint.
    let moment = without_noise(resultant.z / joint.half_length(), noise) * joint.half_length();
    let eccentricity = if normal == 0.0 {
        "".into()
    } else {
        (moment / normal).abs().into()
    };
    vec![normal.into(), shear.into(), moment.into(), eccentricity]
}
