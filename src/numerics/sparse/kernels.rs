//! The dense arithmetic that the two factorisations share.

use super::structure::{Panel, Structure};
use crate::numerics::vector::{add_scaled, dot, with_simd};

/// The side of the square of products that the update keeps in registers.
const TILE: usize = 4;

/// A panel below its diagonal block, copied into the order in which the update reads it.
#[derive(Clone, Default)]
pub(super) struct Packed {
    /// Strips of [`TILE`] rows from the top down, each column by column. Zeros pad the last.
    strips: Vec<[f64; TILE]>,
}

impl Packed {
    #[inline(always)]
    pub fn fill(&mut self, panel: &Panel, values: &[f64]) {
        let Panel { width, height, .. } = *panel;
        let strip_count = (height - width).div_ceil(TILE);
        self.strips.clear();
        self.strips.resize(strip_count * width, [0.0; TILE]);

        for (j, column) in values[panel.value_range()].chunks_exact(height).enumerate() {
            for (i, &value) in column[width..].iter().enumerate() {
                self.strips[i / TILE * width + j][i % TILE] = value;
            }
        }
    }
}

/// Subtracts the lower triangle of `left` times the transpose of `right` from the later panels.
/// Nearly all the time of a large factorisation is spent here. `values` holds all the panels, and
/// `products` is work space.
#[inline(always)]
pub(super) fn subtract_products(
    structure: &Structure,
    panel: &Panel,
    left: &Packed,
    right: &Packed,
    values: &mut [f64],
    products: &mut Vec<f64>,
) {
    let Panel { width, height, .. } = *panel;
    let below = height - width;
    let targets = &structure.targets[panel.first_row + width..][..below];
    let stride = below.next_multiple_of(TILE);
    products.resize(products.len().max(TILE * stride), 0.0);

    for (column_tile, right_strip) in right.strips.chunks_exact(width).enumerate() {
        // Find a few columns of the product, from their diagonal down.
        let left_strips = left.strips.chunks_exact(width).enumerate();
        for (row_tile, left_strip) in left_strips.skip(column_tile) {
            for (j, sums) in tile_product(left_strip, right_strip).iter().enumerate() {
                products[j * stride + row_tile * TILE..][..TILE].copy_from_slice(sums);
            }
        }

        // Scatter each into the column of the factor that it belongs to.
        let first_column = column_tile * TILE;
        for (j, target) in targets.iter().enumerate().skip(first_column).take(TILE) {
            let column = &mut values[target.column_start as usize..];
            let positions = &structure.positions[target.first_position as usize..];
            let column_products = &products[j % TILE * stride..][j..below];
            for (&position, product) in positions.iter().zip(column_products) {
                column[position as usize] -= product;
            }
        }
    }
}

/// One strip times the transpose of another, column by column.
#[inline(always)]
fn tile_product(left: &[[f64; TILE]], right: &[[f64; TILE]]) -> [[f64; TILE]; TILE] {
    let mut tile = [[0.0; TILE]; TILE];
    for (left, right) in left.iter().zip(right) {
        for (sums, right) in tile.iter_mut().zip(right) {
            *sums = std::array::from_fn(|i| sums[i] + left[i] * right);
        }
    }
    tile
}

/// L and Uᵀ, each with the reciprocals of its diagonal.
#[derive(Clone, Copy)]
pub(super) struct Factors<'a> {
    pub lower: &'a [f64],
    pub upper_transposed: &'a [f64],
}

/// Overwrites a right-hand side with the solution.
pub(super) fn substitute(
    structure: &Structure,
    factors: Factors,
    work: &mut [f64],
    vector: &mut [f64],
) {
    let (permuted, gathered) = work.split_at_mut(vector.len());
    for (entry, &unknown) in permuted.iter_mut().zip(&structure.order) {
        *entry = vector[unknown as usize];
    }

    with_simd(
        #[inline(always)]
        || {
            substitute_forward(structure, factors.lower, permuted, gathered);
            substitute_back(structure, factors.upper_transposed, permuted, gathered);
        },
    );

    for (&entry, &unknown) in permuted.iter().zip(&structure.order) {
        vector[unknown as usize] = entry;
    }
}

/// v ← L⁻¹v.
#[inline(always)]
fn substitute_forward(structure: &Structure, lower: &[f64], v: &mut [f64], work: &mut [f64]) {
    for panel in &structure.panels {
        let rows = structure.rows_of(panel);
        let x = gather(v, rows, work);
        for j in 0..panel.width {
            let column = panel.column(lower, j);
            let (solved, rest) = x.split_at_mut(j + 1);
            solved[j] *= column[0];
            add_scaled(rest, -solved[j], &column[1..]);
        }
        for (&x, &row) in x.iter().zip(rows) {
            v[row as usize] = x;
        }
    }
}

/// v ← U⁻¹v.
#[inline(always)]
fn substitute_back(structure: &Structure, transposed: &[f64], v: &mut [f64], work: &mut [f64]) {
    for panel in structure.panels.iter().rev() {
        let rows = structure.rows_of(panel);
        let x = gather(v, rows, work);
        for j in (0..panel.width).rev() {
            let row_of_u = panel.column(transposed, j);
            x[j] = (x[j] - dot(&row_of_u[1..], &x[j + 1..])) * row_of_u[0];
            v[rows[j] as usize] = x[j];
        }
    }
}

/// Copies some rows of a vector side by side, so that a panel can work on them densely.
#[inline(always)]
fn gather<'a>(v: &[f64], rows: &[u32], work: &'a mut [f64]) -> &'a mut [f64] {
    let gathered = &mut work[..rows.len()];
    for (entry, &row) in gathered.iter_mut().zip(rows) {
        *entry = v[row as usize];
    }
    gathered
}
