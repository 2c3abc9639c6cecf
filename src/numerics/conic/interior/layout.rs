//! Finds the structure of a programme: groups of variables that only the equalities couple.
//!
//! In limit analysis a group is one joint's resultants. A variable that stands in a great many
//! equalities, such as the load multiplier, would fill the reduced matrix, so it is set apart as
//! a *border* variable.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::numerics::conic::programme::Programme;
use crate::numerics::sets::Sets;
use crate::numerics::vector::{add_scaled, dot};

/// Beyond these sizes the dense work inside a group outweighs what the structure saves.
const MAX_VARIABLES: usize = 48;
const MAX_EQUALITIES: usize = 96;
pub(super) const MAX_BORDERS: usize = 12;

/// Where a group's data starts in the flat arrays, and its sizes.
#[derive(Clone, Copy, Default)]
pub(super) struct Group {
    pub variable: usize,
    pub variables: usize,
    pub slack: usize,
    pub slacks: usize,
    pub equality: usize,
    pub equalities: usize,
    /// Its block of G, column by column.
    pub g: usize,
    /// Its block of A, column by column.
    pub a: usize,
}

/// Runs `$body` on a group, with the sizes of the commonest groups (plane and rectangular joints) as constants
/// so that the compiler unrolls their loops.
macro_rules! sized {
    ($group:ident, $body:block) => {
        match ($group.variables, $group.slacks, $group.equalities) {
            (3, 4, 6) => {
                let $group = &Group {
                    variables: 3,
                    slacks: 4,
                    equalities: 6,
                    ..*$group
                };
                $body
            }
            (7, 20, 12) => {
                let $group = &Group {
                    variables: 7,
                    slacks: 20,
                    equalities: 12,
                    ..*$group
                };
                $body
            }
            _ => $body,
        }
    };
}
pub(super) use sized;

/// A programme with its variables and cone rows sorted by group.
#[derive(Default, Clone)]
pub(super) struct Layout {
    /// The ordinary groups, then the borders, each of one variable.
    pub groups: Vec<Group>,
    pub ordinary: usize,
    /// The programme's index of each variable.
    pub order: Vec<usize>,
    /// The equalities that each group stands in.
    pub rows: Vec<u32>,
    pub g: Vec<f64>,
    pub a: Vec<f64>,
    pub c: Vec<f64>,
    /// Empty for a linear cost.
    pub p: Vec<f64>,
    pub b: Vec<f64>,
    pub h: Vec<f64>,
    pub half_lines: Vec<Range<usize>>,
    pub cones: Vec<Range<usize>>,
}

/// Items sorted by a small key: `members(key)` lists them in their first order.
struct Buckets<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy + Default> Buckets<T> {
    fn new(keys: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0; keys + 2];
        pairs.clone().for_each(|(key, _)| starts[key + 2] += 1);
        (2..keys + 2).for_each(|key| starts[key] += starts[key - 1]);
        let mut items = vec![T::default(); starts[keys + 1]];
        pairs.for_each(|(key, item)| {
            items[starts[key + 1]] = item;
            starts[key + 1] += 1;
        });
        Self { starts, items }
    }

    fn members(&self, key: usize) -> &[T] {
        &self.items[self.starts[key]..self.starts[key + 1]]
    }
}

/// For each variable, the least variable that a chain of inequalities or cones ties it to.
fn leaders(programme: &Programme) -> Vec<usize> {
    let mut sets = Sets::new(programme.costs.len());
    let mut join = |terms: &mut dyn Iterator<Item = &(usize, f64)>| {
        if let Some(first) = terms.next() {
            terms.for_each(|term| sets.join(first.0, term.0));
        }
    };
    programme
        .inequalities
        .iter()
        .for_each(|(terms, _)| join(&mut terms.iter()));
    programme
        .cones
        .iter()
        .for_each(|cone| join(&mut cone.clone().flat_map(|row| programme.cone_rows.row(row))));
    (0..programme.costs.len())
        .map(|variable| sets.name(variable))
        .collect()
}

impl Layout {
    /// `None` if the programme has no such structure.
    pub fn new(programme: &Programme) -> Option<Self> {
        Self::ordered(programme, |index, _| index)
    }

    /// With each group's variables from the last to the first.
    pub fn backwards(programme: &Programme) -> Option<Self> {
        Self::ordered(programme, |index, count| count - 1 - index)
    }

    /// `variable` gives the one to take at each turn, of so many.
    fn ordered(programme: &Programme, variable: fn(usize, usize) -> usize) -> Option<Self> {
        let Programme {
            costs,
            curvatures,
            equalities,
            inequalities,
            cone_rows,
            cones,
        } = programme;
        let (count, leader) = (costs.len(), leaders(programme));
        let owner = |terms: &[(usize, f64)]| terms.first().map(|term| leader[term.0]);
        let row_owners: Vec<_> = inequalities
            .iter()
            .map(|(terms, _)| owner(terms))
            .collect::<Option<_>>()?;
        let cone_owner =
            |cone: &Range<usize>| cone.clone().find_map(|row| owner(cone_rows.row(row)));
        let cone_owners: Vec<_> = cones.iter().map(cone_owner).collect::<Option<_>>()?;
        let variables = Buckets::new(
            count,
            (0..count)
                .map(|turn| variable(turn, count))
                .map(|own| (leader[own], own)),
        );
        let own_rows = Buckets::<usize>::new(count, row_owners.iter().copied().zip(0..));
        let own_cones = Buckets::<usize>::new(count, cone_owners.iter().copied().zip(0..));
        let entries = (0..equalities.len())
            .flat_map(|row| equalities.row(row).iter().map(move |&term| (row, term)));
        let entries = Buckets::new(
            count,
            entries.map(|(row, term)| (leader[term.0], (row as u32, term))),
        );

        let is_border = |&key: &usize| {
            let is_flat = curvatures
                .get(key)
                .is_none_or(|&curvature| curvature == 0.0);
            let free =
                is_flat && own_rows.members(key).is_empty() && own_cones.members(key).is_empty();
            variables.members(key).len() == 1
                && (free || entries.members(key).len() > MAX_EQUALITIES / 4)
        };
        let (borders, ordinary): (Vec<_>, Vec<_>) = (0..count)
            .filter(|&key| leader[key] == key)
            .partition(is_border);
        if borders.len() > MAX_BORDERS {
            return None;
        }
        let mut layout = Self {
            ordinary: ordinary.len(),
            b: equalities.bounds.clone(),
            ..Self::default()
        };
        let mut local = vec![0; count];
        for key in ordinary.into_iter().chain(borders) {
            let members = variables.members(key);
            members
                .iter()
                .enumerate()
                .for_each(|(index, &variable)| local[variable] = index);
            let cones = own_cones
                .members(key)
                .iter()
                .map(|&cone| cones[cone].clone());
            let linear = own_rows
                .members(key)
                .iter()
                .map(|&row| (inequalities.row(row), inequalities.bounds[row]));
            let conic = cones
                .clone()
                .flatten()
                .map(|row| (cone_rows.row(row), cone_rows.bounds[row]));
            layout.push_cones(linear.len(), cones.map(|cone| cone.len()));
            let group =
                layout.push_group(members, &local, linear.chain(conic), entries.members(key));
            let too_large = group.variables > MAX_VARIABLES || group.equalities > MAX_EQUALITIES;
            if too_large && layout.groups.len() <= layout.ordinary {
                return None;
            }
        }
        layout.c = layout
            .order
            .iter()
            .map(|&variable| costs[variable])
            .collect();
        if !curvatures.is_empty() {
            layout.p = layout
                .order
                .iter()
                .map(|&variable| curvatures.get(variable).copied().unwrap_or(0.0))
                .collect();
        }
        Some(layout)
    }

    fn push_cones(&mut self, half_lines: usize, cones: impl Iterator<Item = usize>) {
        let mut next = self.h.len() + half_lines;
        match self.half_lines.last_mut() {
            Some(run) if run.end == self.h.len() => run.end = next,
            _ => self.half_lines.push(self.h.len()..next),
        }
        for size in cones {
            self.cones.push(next..next + size);
            next += size;
        }
    }

    fn push_group<'a>(
        &mut self,
        members: &[usize],
        local: &[usize],
        rows: impl Iterator<Item = (&'a [(usize, f64)], f64)> + Clone,
        entries: &[(u32, (usize, f64))],
    ) -> Group {
        let by_row = entries.chunk_by(|a, b| a.0 == b.0);
        let group = Group {
            variable: self.order.len(),
            variables: members.len(),
            slack: self.h.len(),
            slacks: rows.clone().count(),
            equality: self.rows.len(),
            equalities: by_row.clone().count(),
            g: self.g.len(),
            a: self.a.len(),
        };
        self.groups.push(group);
        self.order.extend(members);
        if group.variables > MAX_VARIABLES {
            return group;
        }
        self.g.resize(group.g + group.variables * group.slacks, 0.0);
        for (row, (terms, bound)) in rows.enumerate() {
            terms.iter().for_each(|&(variable, value)| {
                self.g[group.g + local[variable] * group.slacks + row] += value
            });
            self.h.push(bound);
        }
        self.a
            .resize(group.a + group.variables * group.equalities, 0.0);
        for (row, terms) in by_row.enumerate() {
            self.rows.push(terms[0].0);
            for &(_, (variable, value)) in terms {
                self.a[group.a + local[variable] * group.equalities + row] += value;
            }
        }
        group
    }

    /// Sets `out` to (Aᵀy + Gᵀz, A x, G x).
    pub fn multiply(&self, point: &Triple, out: &mut Triple) {
        out.y.fill(0.0);
        out.z.fill(0.0);
        for group in &self.groups {
            sized!(group, {
                let rows = &self.rows[group.equality..][..group.equalities];
                let z = &point.z[group.slack..][..group.slacks];
                for column in 0..group.variables {
                    let x = point.x[group.variable + column];
                    let g = &self.g[group.g + column * group.slacks..][..group.slacks];
                    let a = &self.a[group.a + column * group.equalities..][..group.equalities];
                    let mut sum = dot(g, z);
                    for (&row, a) in rows.iter().zip(a) {
                        sum += a * point.y[row as usize];
                        out.y[row as usize] += a * x;
                    }
                    out.x[group.variable + column] = sum;
                    add_scaled(&mut out.z[group.slack..][..group.slacks], x, g);
                }
            });
        }
    }

    /// uᵀP v.
    pub fn curved(&self, u: &[f64], v: &[f64]) -> f64 {
        self.p
            .iter()
            .zip(u)
            .zip(v)
            .map(|((p, u), v)| p * u * v)
            .sum()
    }

    pub fn zeros(&self) -> Triple {
        Triple {
            x: vec![0.0; self.c.len()],
            y: vec![0.0; self.b.len()],
            z: vec![0.0; self.h.len()],
        }
    }
}

/// One number for each variable, each equality and each cone row.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Triple {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    pub z: Vec<f64>,
}

impl Triple {
    pub fn add_scaled(&mut self, factor: f64, other: &Self) {
        add_scaled(&mut self.x, factor, &other.x);
        add_scaled(&mut self.y, factor, &other.y);
        add_scaled(&mut self.z, factor, &other.z);
    }
}
