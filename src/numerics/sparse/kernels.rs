//! The dense arithmetic that the two factorisations share.

use super::structure::{Panel, Structure};
use crate::numerics::vector::{add_scaled, dot, with_simd};

/// The side of the square of products that the update keeps in registers.
const TILE: usize = 4;

/// A panel below its diagonal block, in strips of a few rows.
#[derive(Clone, Default)]
pub(super) struct Packed(Vec<[f64; TILE]>);

impl Packed {
    #[inline(always)]
    pub fn fill(&mut self, panel: &Panel, values: &[f64]) {
        let Panel { width, height, .. } = *panel;
        self.0.clear();
        self.0
            .resize((height - width).div_ceil(TILE) * width, [0.0; TILE]);
        for (k, column) in values[panel.values..][..width * height]
            .chunks_exact(height)
            .enumerate()
        {
            for (i, &value) in column[width..].iter().enumerate() {
                self.0[i / TILE * width + k][i % TILE] = value;
            }
        }
    }
}

/// Subtracts the lower triangle of B Cᵀ from the panels after this one, where B and C are the two packed ones.
#[inline(always)]
pub(super) fn subtract_products(
    structure: &Structure,
    panel: &Panel,
    [lefts, rights]: [&Packed; 2],
    values: &mut [f64],
    products: &mut Vec<f64>,
) {
    let Panel { width, height, .. } = *panel;
    let below = height - width;
    let targets = &structure.targets[panel.rows + width..][..below];
    products.resize(products.len().max(TILE * (below + TILE)), 0.0);
    let stride = below.next_multiple_of(TILE);

    for (column_tile, right) in rights.0.chunks_exact(width).enumerate() {
        for (row_tile, left) in lefts.0.chunks_exact(width).enumerate().skip(column_tile) {
            let mut sums = [[0.0; TILE]; TILE];
            for (left, right) in left.iter().zip(right) {
                for (sums, right) in sums.iter_mut().zip(right) {
                    *sums = std::array::from_fn(|i| sums[i] + left[i] * right);
                }
            }
            for (j, sums) in sums.iter().enumerate() {
                products[j * stride + row_tile * TILE..][..TILE].copy_from_slice(sums);
            }
        }

        for (j, target) in targets
            .iter()
            .enumerate()
            .skip(column_tile * TILE)
            .take(TILE)
        {
            let column = &mut values[target.column as usize..];
            let positions = &structure.positions[target.positions as usize..];
            for (&position, product) in positions
                .iter()
                .zip(&products[j % TILE * stride..][j..below])
            {
                column[position as usize] -= product;
            }
        }
    }
}

/// Overwrites a right-hand side with the solution. The factors are L and the transpose of U.
pub(super) fn substitute(
    structure: &Structure,
    factors: [&[f64]; 2],
    work: &mut [f64],
    vector: &mut [f64],
) {
    with_simd(
        #[inline(always)]
        || forward_and_back(structure, factors, work, vector),
    );
}

#[inline(always)]
fn forward_and_back(
    structure: &Structure,
    [lower, upper]: [&[f64]; 2],
    work: &mut [f64],
    vector: &mut [f64],
) {
    let Structure {
        panels,
        rows,
        order,
        ..
    } = structure;
    let (permuted, gathered) = work.split_at_mut(vector.len());
    permuted
        .iter_mut()
        .zip(order)
        .for_each(|(entry, &from)| *entry = vector[from as usize]);

    for panel in panels {
        let rows = &rows[panel.rows..][..panel.height];
        let x = &mut gathered[..panel.height];
        x.iter_mut()
            .zip(rows)
            .for_each(|(x, &row)| *x = permuted[row as usize]);
        for j in 0..panel.width {
            let column = panel.column(lower, j);
            let (done, rest) = x.split_at_mut(j + 1);
            done[j] *= column[0];
            add_scaled(rest, -done[j], &column[1..]);
        }
        x.iter()
            .zip(rows)
            .for_each(|(&x, &row)| permuted[row as usize] = x);
    }

    for panel in panels.iter().rev() {
        let rows = &rows[panel.rows..][..panel.height];
        let x = &mut gathered[..panel.height];
        x.iter_mut()
            .zip(rows)
            .for_each(|(x, &row)| *x = permuted[row as usize]);
        for j in (0..panel.width).rev() {
            let column = panel.column(upper, j);
            x[j] = (x[j] - dot(&column[1..], &x[j + 1..])) * column[0];
            permuted[rows[j] as usize] = x[j];
        }
    }

    permuted
        .iter()
        .zip(order)
        .for_each(|(&entry, &to)| vector[to as usize] = entry);
}
