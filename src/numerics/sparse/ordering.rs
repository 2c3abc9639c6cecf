//! Chooses the order of elimination, and has faer find the factor's supernodes for it.
//!
//! A *supernode* is a run of the factor's columns that have the same rows below their diagonal
//! block, and so can be stored and worked on as one dense matrix.

use std::ops::Range;

use faer::Side;
use faer::perm::PermRef;
use faer::sparse::SymbolicSparseColMatRef;
use faer::sparse::linalg::cholesky::{
    CholeskySymbolicParams, SymbolicCholesky, SymbolicCholeskyRaw, SymmetricOrdering,
    factorize_symbolic_cholesky,
};
use faer::sparse::linalg::{SupernodalThreshold, SymbolicSupernodalParams};

use super::dissection::dissect;

/// With fewer products than this for each unknown, no other ordering would repay the time to find
/// it.
const MIN_PRODUCTS_TO_DISSECT: f64 = 1500.0;
/// Supernodes of up to so many columns are merged if no more than this share of the result is
/// zeros. Stricter than faer's default, since we solve several times with each factorisation.
const RELAXATION: [(usize, f64); 3] = [(6, 0.3), (24, 0.1), (usize::MAX, 0.03)];

/// Where an entry of a matrix stands.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub row: u32,
    pub column: u32,
}

/// The pattern of a symmetric matrix's upper triangle with its whole diagonal, column by column.
pub(super) struct Pattern {
    /// Where each column starts in `rows`, and then where the last one ends.
    pub starts: Vec<u32>,
    /// Rising within each column.
    pub rows: Vec<u32>,
}

impl Pattern {
    /// The entries may be in either triangle, and may repeat. `None` if there are too many.
    pub fn new(size: usize, entries: impl Iterator<Item = Position>) -> Option<Self> {
        let mut columns: Vec<Vec<u32>> = (0..size as u32).map(|diagonal| vec![diagonal]).collect();
        for Position { row, column } in entries {
            columns[row.max(column) as usize].push(row.min(column));
        }

        let mut starts = vec![0];
        let mut rows = Vec::new();
        for mut column in columns {
            column.sort_unstable();
            column.dedup();
            rows.extend(column);
            starts.push(u32::try_from(rows.len()).ok()?);
        }
        Some(Self { starts, rows })
    }

    fn size(&self) -> usize {
        self.starts.len() - 1
    }

    /// Where a column lies in `rows`.
    pub fn column_range(&self, column: usize) -> Range<usize> {
        self.starts[column] as usize..self.starts[column + 1] as usize
    }

    pub fn for_faer(&self) -> SymbolicSparseColMatRef<'_, u32> {
        let size = self.size();
        SymbolicSparseColMatRef::new_checked(size, size, &self.starts, None, &self.rows)
    }

    /// For each unknown, itself and those that it is coupled to, in rising order.
    fn neighbours(&self) -> Vec<Vec<u32>> {
        let mut neighbours: Vec<Vec<u32>> = Vec::with_capacity(self.size());
        for column in 0..self.size() {
            let rows = &self.rows[self.column_range(column)];
            for &row in rows.iter().filter(|&&row| row as usize != column) {
                neighbours[row as usize].push(column as u32);
            }
            neighbours.push(rows.to_vec());
        }
        neighbours
    }
}

pub(super) struct Supernode<'a> {
    pub columns: Range<u32>,
    pub rows_below: &'a [u32],
}

/// From left to right. `None` if faer found none, which [`analyse`] does not let it do.
pub(super) fn supernodes(
    symbolic: &SymbolicCholesky<u32>,
) -> Option<impl Iterator<Item = Supernode<'_>>> {
    let SymbolicCholeskyRaw::Supernodal(found) = symbolic.raw() else {
        return None;
    };
    Some((0..found.n_supernodes()).map(|index| Supernode {
        columns: found.supernode_begin()[index]..found.supernode_end()[index],
        rows_below: found.supernode(index).pattern(),
    }))
}

/// The symbolic factorisation with the minimum-degree ordering, or with nested dissection if that
/// is cheaper. `None` if memory runs out.
pub(super) fn analyse(pattern: &Pattern) -> Option<SymbolicCholesky<u32>> {
    let size = pattern.size();
    let by_degree = analyse_with(pattern, SymmetricOrdering::Amd)?;
    if product_count(&by_degree) < MIN_PRODUCTS_TO_DISSECT * size as f64 {
        return Some(by_degree);
    }

    let order = dissect(&pattern.neighbours());
    let places = inverse_permutation(&order);
    let permutation = PermRef::new_checked(&order, &places, size);
    let dissected = analyse_with(pattern, SymmetricOrdering::Custom(permutation))?;
    if product_count(&dissected) < product_count(&by_degree) {
        Some(dissected)
    } else {
        Some(by_degree)
    }
}

fn analyse_with(
    pattern: &Pattern,
    ordering: SymmetricOrdering<u32>,
) -> Option<SymbolicCholesky<u32>> {
    let parameters = CholeskySymbolicParams {
        // faer finds supernodes only above this threshold. Its own FORCE_SUPERNODAL is zero, which
        // a diagonal matrix does not exceed.
        supernodal_flop_ratio_threshold: SupernodalThreshold(-1.0),
        supernodal_params: SymbolicSupernodalParams {
            relax: Some(&RELAXATION),
        },
        ..Default::default()
    };
    factorize_symbolic_cholesky(pattern.for_faer(), Side::Upper, ordering, parameters).ok()
}

/// The place of each unknown in an order.
pub(super) fn inverse_permutation(order: &[u32]) -> Vec<u32> {
    let mut places = vec![0; order.len()];
    for (&unknown, place) in order.iter().zip(0..) {
        places[unknown as usize] = place;
    }
    places
}

/// About the number of products in a factorisation.
fn product_count(symbolic: &SymbolicCholesky<u32>) -> f64 {
    // Factorising a dense matrix of n rows takes n³/6. A supernode's columns are the first of a
    // dense matrix of its height, and leave one of the rows below, so they take the difference.
    let products_of = |supernode: Supernode| {
        let below = supernode.rows_below.len() as f64;
        let height = below + supernode.columns.len() as f64;
        (height.powi(3) - below.powi(3)) / 6.0
    };
    supernodes(symbolic).map_or(f64::INFINITY, |all| all.map(products_of).sum())
}
