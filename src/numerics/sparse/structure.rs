//! Where the factor's entries lie, and where each of them is added.

use faer::Side;
use faer::perm::PermRef;
use faer::sparse::SymbolicSparseColMatRef;
use faer::sparse::linalg::cholesky::{
    CholeskySymbolicParams, SymbolicCholesky, SymbolicCholeskyRaw, SymmetricOrdering,
    factorize_symbolic_cholesky,
};
use faer::sparse::linalg::{SupernodalThreshold, SymbolicSupernodalParams};

use super::dissection::dissect;

/// With fewer products than this for each unknown, no other ordering would repay the time to find it.
const WORTH_DISSECTING: f64 = 1500.0;
/// Supernodes of up to so many columns are merged if no more than this share of the result is
/// zeros. Stricter than faer's default, since we solve several times with each factorisation.
const RELAXATION: [(usize, f64); 3] = [(6, 0.3), (24, 0.1), (usize::MAX, 0.03)];
/// Wider supernodes are cut, so that most of their work falls to the fast update.
const WIDEST_PANEL: usize = 24;

/// Neighbouring columns of the factor with the same rows, stored densely, column by column.
#[derive(Clone, Copy)]
pub(super) struct Panel {
    pub width: usize,
    pub height: usize,
    /// Where its row numbers start. Its own columns come first.
    pub rows: usize,
    /// Where its values start.
    pub values: usize,
}

impl Panel {
    /// A column from its diagonal down.
    pub fn column<'a>(&self, values: &'a [f64], column: usize) -> &'a [f64] {
        &values[self.values + column * (self.height + 1)..][..self.height - column]
    }
}

/// The later column that one of a panel's rows updates.
#[derive(Clone, Copy, Default)]
pub(super) struct Target {
    /// Where that column's values start.
    pub column: u32,
    /// Where the positions start, in that column, of this row and those below it.
    pub positions: u32,
}

#[derive(Default)]
pub(super) struct Structure {
    /// The unknown that each of the factor's columns stands for.
    pub order: Vec<u32>,
    pub panels: Vec<Panel>,
    pub rows: Vec<u32>,
    /// One for each of `rows`.
    pub targets: Vec<Target>,
    pub positions: Vec<u32>,
    /// Where each entry of each block's lower triangle is added.
    pub slots: Vec<u32>,
    /// For each of those, whether the ordering has taken it to the upper triangle.
    pub flipped: Vec<bool>,
    /// The number of values.
    pub length: usize,
}

/// About the number of products in a factorisation.
fn cost(symbolic: &SymbolicCholesky<u32>) -> f64 {
    let SymbolicCholeskyRaw::Supernodal(supernodes) = symbolic.raw() else {
        return f64::INFINITY;
    };
    let own = |(node, (&begin, &end)): (usize, (&u32, &u32))| {
        let below = supernodes.supernode(node).pattern().len() as f64;
        ((below + f64::from(end - begin)).powi(3) - below.powi(3)) / 6.0
    };
    supernodes
        .supernode_begin()
        .iter()
        .zip(supernodes.supernode_end())
        .enumerate()
        .map(own)
        .sum()
}

/// With the minimum-degree ordering, or with nested dissection if that is cheaper.
fn analyse(
    size: usize,
    entries: impl Iterator<Item = (u32, u32)>,
) -> Option<SymbolicCholesky<u32>> {
    let mut columns: Vec<Vec<u32>> = (0..size as u32).map(|diagonal| vec![diagonal]).collect();
    entries.for_each(|(a, b)| columns[a.max(b) as usize].push(a.min(b)));
    let (mut starts, mut rows) = (vec![0], Vec::new());
    for column in &mut columns {
        column.sort_unstable();
        column.dedup();
        rows.extend(&*column);
        starts.push(u32::try_from(rows.len()).ok()?);
    }
    let parameters = CholeskySymbolicParams {
        // faer's FORCE_SUPERNODAL is zero, which a diagonal matrix does not exceed.
        supernodal_flop_ratio_threshold: SupernodalThreshold(-1.0),
        supernodal_params: SymbolicSupernodalParams {
            relax: Some(&RELAXATION),
        },
        ..Default::default()
    };
    let pattern = SymbolicSparseColMatRef::new_checked(size, size, &starts, None, &rows);
    let by_degree =
        factorize_symbolic_cholesky(pattern, Side::Upper, SymmetricOrdering::Amd, parameters)
            .ok()?;
    if cost(&by_degree) < WORTH_DISSECTING * size as f64 {
        return Some(by_degree);
    }
    for (column, ends) in starts.windows(2).enumerate() {
        rows[ends[0] as usize..ends[1] as usize - 1]
            .iter()
            .for_each(|&row| columns[row as usize].push(column as u32));
    }
    let (order, mut place) = (dissect(&columns), vec![0; size]);
    order
        .iter()
        .zip(0..)
        .for_each(|(&unknown, at)| place[unknown as usize] = at);
    let ordering = SymmetricOrdering::Custom(PermRef::new_checked(&order, &place, size));
    let dissected = factorize_symbolic_cholesky(pattern, Side::Upper, ordering, parameters).ok()?;
    Some(if cost(&dissected) < cost(&by_degree) {
        dissected
    } else {
        by_degree
    })
}

impl Structure {
    pub fn new<'a>(size: usize, blocks: impl Iterator<Item = &'a [u32]> + Clone) -> Option<Self> {
        let entries = blocks.flat_map(|block| {
            (0..block.len()).flat_map(move |i| (0..=i).map(move |j| (block[i], block[j])))
        });
        let symbolic = analyse(size, entries.clone())?;
        let SymbolicCholeskyRaw::Supernodal(supernodes) = symbolic.raw() else {
            return None;
        };
        let (order, place) = symbolic.perm()?.arrays();
        let mut structure = Self {
            order: order.to_vec(),
            ..Self::default()
        };
        let mut owners = Vec::with_capacity(size);
        for (node, (&begin, &end)) in supernodes
            .supernode_begin()
            .iter()
            .zip(supernodes.supernode_end())
            .enumerate()
        {
            for first in (begin..end).step_by(WIDEST_PANEL) {
                let (rows, width) = (
                    structure.rows.len(),
                    WIDEST_PANEL.min((end - first) as usize),
                );
                structure.rows.extend(
                    (first..end).chain(supernodes.supernode(node).pattern().iter().copied()),
                );
                structure.rows[rows..].sort_unstable();
                let panel = Panel {
                    width,
                    height: structure.rows.len() - rows,
                    rows,
                    values: structure.length,
                };
                structure.length = structure
                    .length
                    .checked_add(width * panel.height)
                    .filter(|&sum| sum < u32::MAX as usize)?;
                structure.panels.push(panel);
                owners.extend(std::iter::repeat_n(panel, width));
            }
        }
        structure.find_targets(&owners)?;
        structure.flipped = entries
            .clone()
            .map(|(row, column)| place[row as usize] < place[column as usize])
            .collect();
        let slot = |(a, b): (u32, u32)| {
            let (a, b) = (place[a as usize], place[b as usize]);
            let panel = &owners[a.min(b) as usize];
            Some(
                (structure.column_start(panel, a.min(b))
                    + structure.rows_of(panel).binary_search(&a.max(b)).ok()?)
                    as u32,
            )
        };
        structure.slots = entries.map(slot).collect::<Option<_>>()?;
        Some(structure)
    }

    /// Raises each diagonal entry `d` to `d + relative·d + absolute`.
    pub fn shift(&self, values: &mut [f64], relative: f64, absolute: f64) {
        for panel in &self.panels {
            for diagonal in values[panel.values..]
                .iter_mut()
                .step_by(panel.height + 1)
                .take(panel.width)
            {
                *diagonal += relative * *diagonal + absolute;
            }
        }
    }

    fn rows_of(&self, panel: &Panel) -> &[u32] {
        &self.rows[panel.rows..][..panel.height]
    }

    fn column_start(&self, panel: &Panel, column: u32) -> usize {
        panel.values + (column - self.rows[panel.rows]) as usize * panel.height
    }

    /// Rows that update the same panel share one list of positions.
    fn find_targets(&mut self, owners: &[Panel]) -> Option<()> {
        let (mut targets, mut positions) = (vec![Target::default(); self.rows.len()], Vec::new());
        for panel in &self.panels {
            let rows = self.rows_of(panel);
            let mut next = 0;
            for (index, &row) in rows.iter().enumerate().skip(panel.width) {
                let owner = &owners[row as usize];
                if owner.rows != owners[rows[index - 1] as usize].rows {
                    next = u32::try_from(positions.len()).ok()?;
                    let mut theirs = self.rows_of(owner).iter().zip(0..);
                    for row in &rows[index..] {
                        positions.push(theirs.find(|(their, _)| *their == row)?.1);
                    }
                }
                targets[panel.rows + index] = Target {
                    column: self.column_start(owner, row) as u32,
                    positions: next,
                };
                next += 1;
            }
        }
        (self.targets, self.positions) = (targets, positions);
        Some(())
    }
}
