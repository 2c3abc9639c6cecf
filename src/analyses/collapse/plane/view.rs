//! Presents one state of a block model: its drawing, its tables and its check.

use super::state::{LinkResult, Links, Mechanism, State};
use crate::base::words::{counted, figure, listed};
use crate::blocks::limit::JointState;
use crate::present::checks::checks;
use crate::present::presentation::{Entry, Figure, Presentation, Table, fact};
use crate::schema::units::Units;

impl Presentation {
    /// Adds a state's drawing and tables. The first state also gives the model's facts and the checks.
    pub fn with_state(mut self, title: &str, state: &State, units: &Units) -> Self {
        let first = self.checks.is_empty();
        if first {
            let weight: f64 = state.blocks.iter().map(|block| block.weight).sum();
            self.facts.extend([
                fact(
                    "Model",
                    format!(
                        "{}, {}",
                        counted(state.blocks.len(), "block"),
                        counted(state.joints.len(), "joint")
                    ),
                ),
                fact(
                    "Self-weight",
                    format!("{} {}", figure(weight, 4), units.force),
                ),
            ]);
            self.add_strip_facts(&state.links, units);
            self.checks = checks(&state.certificate);
        }
        let named = |noun: &str| {
            if first {
                noun.to_owned()
            } else {
                format!("{noun}: {}", title.to_lowercase())
            }
        };
        self.figures.push(Figure::Drawing(super::drawing::draw(
            title,
            state,
            units,
            self.tables.len(),
        )));
        self.tables
            .push(joint_table(&named("Joints"), state, units));
        self.add_link_tables(&state.links, &named, units);
        self
    }

    pub fn add_strip_facts(&mut self, links: &Links, units: &Units) {
        for (strip, number) in links
            .strips
            .iter()
            .zip(1..)
            .filter(|(strip, _)| strip.tension_capacity > 0.0)
        {
            let [tension, peeling] =
                [strip.tension_capacity, strip.peeling_capacity].map(|force| figure(force, 4));
            self.facts.push(fact(
                &format!("Strip {number}: tension, peeling"),
                format!("{tension}, {peeling} {}", units.force),
            ));
        }
    }

    pub fn add_link_tables(
        &mut self,
        links: &Links,
        named: &dyn Fn(&str) -> String,
        units: &Units,
    ) {
        let strips: Vec<LinkResult> = links
            .strips
            .iter()
            .flat_map(|strip| strip.tension.clone())
            .collect();
        let links = [
            ("Ties", &links.ties),
            ("Strips", &strips),
            ("Passive resistance", &links.restraints),
        ];
        self.tables.extend(
            links
                .into_iter()
                .filter(|(_, links)| !links.is_empty())
                .map(|(noun, links)| link_table(named(noun), links, units)),
        );
    }
}

fn link_table(title: String, links: &[LinkResult], Units { force, .. }: &Units) -> Table {
    let row = |link: &LinkResult| {
        let carried = link.force.map(|force| {
            if force.abs() < 1e-7 * link.capacity {
                0.0
            } else {
                force
            }
        });
        vec![
            link.blocks.join(" to ").as_str().into(),
            carried.into(),
            link.capacity.into(),
        ]
    };
    Table {
        title,
        columns: vec![
            "Holds".into(),
            format!("Force ({force})"),
            format!("Capacity ({force})"),
        ],
        rows: links.iter().map(row).collect(),
    }
}

pub(crate) fn mechanism(result: &impl Mechanism) -> String {
    let crushed_hinges = result
        .joint_states()
        .filter(|&joint| joint == (JointState::Crushing, true))
        .count();
    let hinged = result.count(JointState::Hinge);
    let doubled = result.doubled_hinges();
    let kinds = [
        (hinged.saturating_sub(doubled), "hinge"),
        (crushed_hinges, "crushing hinge"),
        (
            result.count(JointState::Crushing) - crushed_hinges,
            "crushed joint",
        ),
        (result.count(JointState::Sliding), "sliding joint"),
        (
            result
                .links()
                .ties
                .iter()
                .filter(|tie| tie.is_at_capacity())
                .count(),
            "yielding tie",
        ),
    ];
    let mut parts: Vec<_> = kinds
        .into_iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, noun)| counted(count, noun))
        .collect();
    if let Some(hinges) = parts
        .first_mut()
        .filter(|_| 0 < doubled && doubled < hinged)
    {
        *hinges += &format!(" over {}", counted(hinged, "joint"));
    }
    if parts.is_empty() {
        counted(result.count(JointState::Open), "open joint")
    } else {
        listed(&parts, "and")
    }
}

fn joint_table(title: &str, result: &State, units: &Units) -> Table {
    let Units { length, force, .. } = units;
    let mut columns = vec![
        "Block A".into(),
        "Block B".into(),
        "State".into(),
        format!("Length ({length})"),
    ];
    let forces = result.verdict.forces();
    if forces.is_some() {
        columns.extend([format!("Compression ({force})"), format!("Shear ({force})")]);
        columns.extend([
            format!("Moment ({force}·{length})"),
            format!("Eccentricity ({length})"),
        ]);
    }
    // What is left at an open joint is the solver's residue; show it as the zero that it stands for.
    let noise = 1e-7
        * forces
            .iter()
            .flat_map(|forces| &forces.joints)
            .map(|force| force.xy().norm())
            .fold(0.0, f64::max);
    let clean = |force: f64| if force.abs() <= noise { 0.0 } else { force };
    let rows = result
        .model
        .assembly
        .joints
        .iter()
        .zip(&result.joints)
        .enumerate()
        .map(|(index, (joint, found))| {
            let state = format!("{:?}", found.state).to_lowercase();
            let mut row: Vec<Entry> = [&found.blocks[0], &found.blocks[1], &state]
                .map(|text| text.as_str().into())
                .into();
            row.push((2.0 * joint.half_length()).into());
            if let Some(force) = forces.map(|forces| forces.joints[index]) {
                let [normal, shear] =
                    [joint.normal(), joint.tangent()].map(|axis| clean(force.xy().dot(&axis)));
                let moment = clean(force.z / joint.half_length()) * joint.half_length();
                row.extend([normal, shear, moment].map(Entry::from));
                row.push(if normal == 0.0 {
                    "".into()
                } else {
                    (moment / normal).abs().into()
                });
            }
            row
        });
    Table {
        title: title.to_owned(),
        columns,
        rows: rows.collect(),
    }
}
