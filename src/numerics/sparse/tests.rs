use nalgebra::{DMatrix, DVector};
use proptest::prelude::*;

use super::{Cholesky, Lu};
use crate::testing::seeded;

const SIZE: usize = 70;

/// The unknowns that a block couples, and a number from which its entries are made.
#[derive(Debug, Clone)]
struct Block {
    unknowns: Vec<u32>,
    seed: f64,
}

fn blocks() -> impl Strategy<Value = Vec<Block>> {
    let unknowns = prop::sample::subsequence((0..SIZE as u32).collect::<Vec<_>>(), 1..9);
    let block = (unknowns, 0.1..3.0).prop_map(|(unknowns, seed)| Block { unknowns, seed });
    prop::collection::vec(block, 0..60)
}

fn symbolic(blocks: &[Block]) -> Cholesky {
    Cholesky::new(SIZE, blocks.iter().map(|block| &block.unknowns[..])).unwrap()
}

/// The blocks' lower triangles, end to end.
fn triangles(blocks: &[Block], entry: impl Fn(f64, u32, u32) -> f64) -> Vec<f64> {
    let mut triangles = Vec::new();
    for Block { unknowns, seed } in blocks {
        for (row, &i) in unknowns.iter().enumerate() {
            triangles.extend(unknowns[..=row].iter().map(|&j| entry(*seed, i, j)));
        }
    }
    triangles
}

/// The identity plus the blocks.
fn dense(blocks: &[Block], entry: impl Fn(f64, u32, u32) -> f64) -> DMatrix<f64> {
    let mut matrix = DMatrix::identity(SIZE, SIZE);
    for Block { unknowns, seed } in blocks {
        for &i in unknowns {
            for &j in unknowns {
                matrix[(i as usize, j as usize)] += entry(*seed, i, j);
            }
        }
    }
    matrix
}

/// The largest error with which `solve` recovers a known vector from its product with the matrix.
fn error_of(matrix: &DMatrix<f64>, solve: impl FnOnce(&mut [f64])) -> f64 {
    let known = DVector::from_fn(SIZE, |i, _| i as f64);
    let mut side = matrix * &known;
    solve(side.as_mut_slice());
    (side - known).amax()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn cholesky_solves_what_a_dense_product_made(blocks in blocks()) {
        let entry = |seed: f64, i: u32, j: u32| {
            (seed * f64::from(i)).cos() * (seed * f64::from(j)).cos()
        };
        let mut cholesky = symbolic(&blocks);
        cholesky.assemble(&triangles(&blocks, entry));
        cholesky.shift(0.0, 1.0);

        prop_assert!(cholesky.factorise());
        prop_assert!(error_of(&dense(&blocks, entry), |side| cholesky.solve(side)) < 1e-10);
    }

    #[test]
    fn lu_solves_what_a_dense_product_made_and_has_its_determinants_sign(blocks in blocks()) {
        let entry = |seed: f64, i: u32, j: u32| 2.0 * (seed * f64::from(i + 3 * j * j)).cos();
        let transposed = triangles(&blocks, |seed, i, j| entry(seed, j, i));
        let mut lu = Lu::like(&symbolic(&blocks)).unwrap();
        lu.assemble(&triangles(&blocks, entry), &transposed);
        lu.shift(0.0, 1.0);

        let matrix = dense(&blocks, entry);
        prop_assert_eq!(lu.factorise(), Some(matrix.determinant().signum()));
        prop_assert!(error_of(&matrix, |side| lu.solve(side)) < 1e-4);
    }
}
