//! Finds the groups of a programme, and lays its data out by them.
//!
//! Two variables are in one group if a chain of inequalities or cones ties them together. A group
//! is known by its *leader*, which is its least variable.

use std::ops::Range;

use super::layout::{Group, Layout, MAX_BORDERS};
use crate::numerics::conic::programme::{Programme, Term};
use crate::numerics::sets::DisjointSets;

/// Beyond these sizes the dense work inside a group outweighs what the structure saves.
const MAX_VARIABLES: usize = 48;
const MAX_EQUALITIES: usize = 96;
/// A lone variable in more equalities than this is a border.
const MAX_EQUALITIES_OF_LONE_VARIABLE: usize = MAX_EQUALITIES / 4;

/// The order of the variables within each group, which is the order of their elimination.
#[derive(Clone, Copy)]
pub(super) enum VariableOrder {
    Forwards,
    Backwards,
}

/// `None` if the programme has no equalities, or lacks the structure of small groups.
pub(super) fn lay_out(programme: &Programme, order: VariableOrder) -> Option<Layout> {
    if programme.equalities.bounds.is_empty() {
        return None;
    }
    let groups = Groups::find(programme, order)?;
    let (borders, ordinary): (Vec<usize>, Vec<usize>) = groups
        .leaders
        .iter()
        .partition(|&&leader| groups.is_border(leader));
    if borders.len() > MAX_BORDERS || ordinary.iter().any(|&leader| groups.is_too_large(leader)) {
        return None;
    }

    let mut layout = Layout {
        ordinary_count: ordinary.len(),
        b: programme.equalities.bounds.clone(),
        ..Layout::default()
    };
    for leader in ordinary.into_iter().chain(borders) {
        groups.append_to(&mut layout, leader);
    }

    layout.c = layout.in_group_order(&programme.costs);
    if !programme.curvatures.is_empty() {
        layout.p = layout.in_group_order(&programme.curvatures);
    }
    Some(layout)
}

/// An entry of A.
#[derive(Clone, Copy, Default)]
struct Entry {
    row: u32,
    variable: usize,
    value: f64,
}

/// The parts of a programme, each listed under the leader of its group.
struct Groups<'a> {
    programme: &'a Programme,
    leaders: Vec<usize>,
    variables: Buckets<usize>,
    inequalities: Buckets<usize>,
    cones: Buckets<usize>,
    entries: Buckets<Entry>,
    /// Each variable's column within its own group.
    column_of: Vec<usize>,
}

impl<'a> Groups<'a> {
    /// `None` if an inequality or a cone has no variable, and so belongs to no group.
    fn find(programme: &'a Programme, order: VariableOrder) -> Option<Self> {
        let count = programme.costs.len();
        let leader_of = leader_of_each(programme);
        let leaders: Vec<usize> = (0..count).filter(|&v| leader_of[v] == v).collect();

        let ordered = (0..count).map(|turn| match order {
            VariableOrder::Forwards => turn,
            VariableOrder::Backwards => count - 1 - turn,
        });
        let variables = Buckets::new(count, ordered.map(|v| (leader_of[v], v)));
        let mut column_of = vec![0; count];
        for &leader in &leaders {
            for (column, &variable) in variables.under(leader).iter().enumerate() {
                column_of[variable] = column;
            }
        }

        // All the variables of an inequality or a cone are in one group, so the first will do.
        let first_leader = |terms: &[Term]| terms.first().map(|&(v, _)| leader_of[v]);
        let inequality_leaders: Vec<usize> = (programme.inequalities.iter())
            .map(|(terms, _)| first_leader(terms))
            .collect::<Option<_>>()?;
        let cone_leaders: Vec<usize> = (programme.cones.iter().cloned())
            .map(|mut cone| cone.find_map(|row| first_leader(programme.cone_rows.row(row))))
            .collect::<Option<_>>()?;

        let entries = (0..programme.equalities.len()).flat_map(|row| {
            let terms = programme.equalities.row(row).iter();
            terms.map(move |&(variable, value)| Entry {
                row: row as u32,
                variable,
                value,
            })
        });

        Some(Self {
            programme,
            leaders,
            variables,
            inequalities: Buckets::new(count, inequality_leaders.iter().copied().zip(0..)),
            cones: Buckets::new(count, cone_leaders.iter().copied().zip(0..)),
            entries: Buckets::new(count, entries.map(|e| (leader_of[e.variable], e))),
            column_of,
        })
    }

    /// A lone variable is a border if eliminating it would fill the reduced matrix, or if it has
    /// no limit and no curvature, and so no pivot to be eliminated by.
    fn is_border(&self, leader: usize) -> bool {
        let curvature = self.programme.curvatures.get(leader);
        let is_free = curvature.is_none_or(|&curvature| curvature == 0.0)
            && self.inequalities.under(leader).is_empty()
            && self.cones.under(leader).is_empty();
        let is_dense = self.entries.under(leader).len() > MAX_EQUALITIES_OF_LONE_VARIABLE;
        self.variables.under(leader).len() == 1 && (is_free || is_dense)
    }

    fn is_too_large(&self, leader: usize) -> bool {
        self.variables.under(leader).len() > MAX_VARIABLES
            || self.entries_by_row(leader).count() > MAX_EQUALITIES
    }

    fn entries_by_row(&self, leader: usize) -> impl Iterator<Item = &[Entry]> {
        self.entries.under(leader).chunk_by(|a, b| a.row == b.row)
    }

    /// The rows of each of a group's cones, in the programme.
    fn cones_of(&self, leader: usize) -> impl Iterator<Item = Range<usize>> {
        let cones = self.cones.under(leader).iter();
        cones.map(|&cone| self.programme.cones[cone].clone())
    }

    /// A group's rows of G with their entries of h: the inequalities first, and then the cones.
    fn limits_of(&self, leader: usize) -> impl Iterator<Item = (&[Term], f64)> {
        let Programme {
            inequalities,
            cone_rows,
            ..
        } = self.programme;
        let linear = (self.inequalities.under(leader).iter())
            .map(|&row| (inequalities.row(row), inequalities.bounds[row]));
        let conic = (self.cones_of(leader).flatten())
            .map(|row| (cone_rows.row(row), cone_rows.bounds[row]));
        linear.chain(conic)
    }

    /// Adds a group, with its dense blocks of G and A, after those that the layout has.
    fn append_to(&self, layout: &mut Layout, leader: usize) {
        let variables = self.variables.under(leader);
        let last_ordinary = layout.groups.iter().take(layout.ordinary_count).next_back();
        let group = Group {
            variables: variables.len(),
            slacks: self.limits_of(leader).count(),
            equalities: self.entries_by_row(leader).count(),
            first_variable: layout.order.len(),
            first_slack: layout.h.len(),
            first_equality: layout.equality_rows.len(),
            g_start: layout.g.len(),
            a_start: layout.a.len(),
            r_start: last_ordinary.map_or(0, |last| last.r_block().end),
            triangle_start: last_ordinary.map_or(0, |last| last.triangle().end),
        };
        layout.groups.push(group);
        layout.order.extend(variables);
        self.append_cones_to(layout, leader);

        layout.g.resize(group.g_block().end, 0.0);
        for (row, (terms, bound)) in self.limits_of(leader).enumerate() {
            for &(variable, value) in terms {
                layout.g[group.g_column(self.column_of[variable]).start + row] += value;
            }
            layout.h.push(bound);
        }

        layout.a.resize(group.a_block().end, 0.0);
        for (row, entries) in self.entries_by_row(leader).enumerate() {
            for entry in entries {
                layout.a[group.a_column(self.column_of[entry.variable]).start + row] += entry.value;
            }
            layout.equality_rows.push(entries[0].row);
        }
    }

    /// Records which of the slacks that are about to be added are half-lines, and which are cones.
    fn append_cones_to(&self, layout: &mut Layout, leader: usize) {
        let first = layout.h.len();
        let mut next = first + self.inequalities.under(leader).len();

        // Half-lines that follow one another share a run, since long loops are faster.
        match layout.half_lines.last_mut() {
            Some(run) if run.end == first => run.end = next,
            _ => layout.half_lines.push(first..next),
        }
        for cone in self.cones_of(leader) {
            layout.cones.push(next..next + cone.len());
            next += cone.len();
        }
    }
}

/// For each variable, the least variable that a chain of inequalities or cones ties it to.
fn leader_of_each(programme: &Programme) -> Vec<usize> {
    fn join_all<'a>(sets: &mut DisjointSets, mut terms: impl Iterator<Item = &'a Term>) {
        if let Some(&(first, _)) = terms.next() {
            for &(variable, _) in terms {
                sets.join(first, variable);
            }
        }
    }

    let count = programme.costs.len();
    let mut sets = DisjointSets::new(count);
    for (terms, _) in programme.inequalities.iter() {
        join_all(&mut sets, terms.iter());
    }
    for cone in &programme.cones {
        let terms = cone.clone().flat_map(|row| programme.cone_rows.row(row));
        join_all(&mut sets, terms);
    }
    (0..count).map(|variable| sets.leader(variable)).collect()
}

/// Items sorted by a small key, with a counting sort.
struct Buckets<T> {
    /// Where each key's items start, and then where the last key's end.
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy + Default> Buckets<T> {
    fn new(key_count: usize, keyed_items: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0; key_count + 1];
        for (key, _) in keyed_items.clone() {
            starts[key + 1] += 1;
        }
        for key in 0..key_count {
            starts[key + 1] += starts[key];
        }

        let mut next_place = starts.clone();
        let mut items = vec![T::default(); starts[key_count]];
        for (key, item) in keyed_items {
            items[next_place[key]] = item;
            next_place[key] += 1;
        }
        Self { starts, items }
    }

    /// The items with this key, in the order in which they were given.
    fn under(&self, key: usize) -> &[T] {
        &self.items[self.starts[key]..self.starts[key + 1]]
    }
}
