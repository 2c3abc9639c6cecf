//! For the benchmark: our Cholesky against faer's, on the matrices of a real solve.
//!
//! Both get the same matrix, shift and ordering, on one thread. The time of a factorisation
//! includes summing the blocks into the solver's own storage, and leaves out the symbolic analysis
//! and all allocation, as in an interior-point iteration.

use std::cell::RefCell;
use std::hint::black_box;

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::perm::PermRef;
use faer::sparse::SparseColMatRef;
use faer::sparse::linalg::SupernodalThreshold;
use faer::sparse::linalg::cholesky::{
    CholeskySymbolicParams, LltRef, SymbolicCholesky, SymmetricOrdering,
    factorize_symbolic_cholesky,
};
use faer::{Conj, MatMut, Par, Side};
use serde::Serialize;
use web_time::Instant;

use super::cholesky::Cholesky;
use super::ordering::{Pattern, Position, inverse_permutation};
use super::structure::triangle_entries;
use crate::numerics::vector::{add_scaled, largest, worst};

/// One factorisation in so many is kept, so that early and late iterations are both sampled.
const SAMPLE_INTERVAL: usize = 7;
const MAX_SAMPLES: usize = 4;
/// A late matrix is nearly singular. It gets the first of these that lets every contender
/// factorise.
const RELATIVE_SHIFTS: [f64; 4] = [1e-14, 1e-12, 1e-10, 1e-7];
const ABSOLUTE_SHIFT: f64 = 1e-14;
/// A time is the least of so many batches, each long beside a browser's coarse clock.
const BATCHES: usize = 3;
const MIN_BATCH_MS: f64 = 20.0;

/// A symmetric matrix as [`Cholesky::new`] and [`Cholesky::assemble`] take it.
pub(crate) struct BlockMatrix {
    pub size: usize,
    pub blocks: Vec<Vec<u32>>,
    pub triangles: Vec<f64>,
}

#[derive(Default)]
struct Recording {
    offered: usize,
    samples: Vec<BlockMatrix>,
}

thread_local! {
    static RECORDING: RefCell<Option<Recording>> = const { RefCell::new(None) };
}

/// Runs `work`, and gives a sample of the matrices that it factorised on this thread.
pub(crate) fn sample_during<T>(work: impl FnOnce() -> T) -> (T, Vec<BlockMatrix>) {
    RECORDING.set(Some(Recording::default()));
    let result = work();
    (result, RECORDING.take().unwrap_or_default().samples)
}

/// Offers a matrix for the sample. It is only made if it is kept.
pub(crate) fn record(matrix: impl FnOnce() -> BlockMatrix) {
    RECORDING.with_borrow_mut(|recording| {
        let Some(recording) = recording else { return };

        // The very first matrix is only the least-squares start's, so sampling begins after it.
        if recording.offered % SAMPLE_INTERVAL == 1 && recording.samples.len() < MAX_SAMPLES {
            recording.samples.push(matrix());
        }
        recording.offered += 1;
    });
}

#[derive(Serialize)]
pub(crate) struct Comparison {
    unknowns: usize,
    /// The values that our factor stores.
    factor_entries: usize,
    shift: f64,
    ours: Score,
    /// With faer's own choice between its simplicial and its supernodal method.
    faer: Score,
    faer_supernodal: Score,
}

#[derive(Serialize)]
struct Score {
    factorise_ms: f64,
    solve_ms: f64,
    /// ‖M x − b‖ / ‖b‖ by the largest entries, after one solve with no refinement.
    residual: f64,
}

/// `None` if memory runs out, or if no shift lets all the contenders factorise the matrix.
pub(crate) fn compare(matrix: &BlockMatrix) -> Option<Comparison> {
    let mut ours = Cholesky::new(matrix.size, matrix.blocks.iter().map(Vec::as_slice))?;
    let order = &ours.structure.order;
    let mut faer = Faer::new(matrix, order, SupernodalThreshold::AUTO)?;
    let mut faer_supernodal = Faer::new(matrix, order, SupernodalThreshold::FORCE_SUPERNODAL)?;

    let shift = RELATIVE_SHIFTS.into_iter().find(|&shift| {
        ours.refactorise(matrix, shift)
            && faer.refactorise(matrix, shift)
            && faer_supernodal.refactorise(matrix, shift)
    })?;

    let mut reference = Compressed::new(matrix)?;
    reference.assemble(matrix, shift);
    Some(Comparison {
        unknowns: matrix.size,
        factor_entries: ours.structure.value_count,
        shift,
        ours: score(&mut ours, matrix, shift, &reference),
        faer: score(&mut faer, matrix, shift, &reference),
        faer_supernodal: score(&mut faer_supernodal, matrix, shift, &reference),
    })
}

fn score(
    contender: &mut dyn Contender,
    matrix: &BlockMatrix,
    shift: f64,
    reference: &Compressed,
) -> Score {
    let factorise_ms = milliseconds_for(|| {
        black_box(contender.refactorise(matrix, shift));
    });

    // Any vector without a pattern will do to make a right-hand side.
    let known: Vec<f64> = (0..matrix.size).map(|i| (i as f64).cos()).collect();
    let right_side = reference.times(&known);
    let mut solution = right_side.clone();
    let solve_ms = milliseconds_for(|| {
        solution.copy_from_slice(&right_side);
        contender.solve_in_place(black_box(&mut solution));
    });

    let mut residual = reference.times(&solution);
    add_scaled(&mut residual, -1.0, &right_side);
    let largest_residual = residual.iter().map(|entry| entry.abs()).fold(0.0, worst);
    Score {
        factorise_ms,
        solve_ms,
        residual: largest_residual / largest(&right_side),
    }
}

/// The time of one run of `work`. The runs in a batch are doubled until it is long enough.
fn milliseconds_for(mut work: impl FnMut()) -> f64 {
    let mut batch_ms = |runs: u32| {
        let start = Instant::now();
        for _ in 0..runs {
            work();
        }
        start.elapsed().as_secs_f64() * 1e3
    };

    let mut runs = 1;
    while batch_ms(runs) < MIN_BATCH_MS {
        runs *= 2;
    }
    let batches = (0..BATCHES).map(|_| batch_ms(runs));
    batches.fold(f64::INFINITY, f64::min) / f64::from(runs)
}

trait Contender {
    /// Assembles, shifts and factorises. Returns whether the matrix was positive definite.
    fn refactorise(&mut self, matrix: &BlockMatrix, shift: f64) -> bool;
    fn solve_in_place(&mut self, vector: &mut [f64]);
}

impl Contender for Cholesky {
    fn refactorise(&mut self, matrix: &BlockMatrix, shift: f64) -> bool {
        self.assemble(&matrix.triangles);
        self.shift(shift, ABSOLUTE_SHIFT);
        self.factorise()
    }

    fn solve_in_place(&mut self, vector: &mut [f64]) {
        self.solve(vector);
    }
}

/// The matrix's upper triangle in compressed columns, as faer takes it.
struct Compressed {
    pattern: Pattern,
    values: Vec<f64>,
    /// Where each entry of each block's triangle is added.
    slots: Vec<u32>,
}

impl Compressed {
    fn new(matrix: &BlockMatrix) -> Option<Self> {
        let entries = triangle_entries(matrix.blocks.iter().map(Vec::as_slice));
        let pattern = Pattern::new(matrix.size, entries.clone())?;
        let slot_of = |Position { row, column }| {
            let range = pattern.column_range(row.max(column) as usize);
            let position = pattern.rows[range.clone()].binary_search(&row.min(column));
            Some((range.start + position.ok()?) as u32)
        };
        Some(Self {
            slots: entries.map(slot_of).collect::<Option<_>>()?,
            values: vec![0.0; pattern.rows.len()],
            pattern,
        })
    }

    fn assemble(&mut self, matrix: &BlockMatrix, shift: f64) {
        self.values.fill(0.0);
        for (&slot, value) in self.slots.iter().zip(&matrix.triangles) {
            self.values[slot as usize] += value;
        }

        // Each column ends on the diagonal.
        for &end in &self.pattern.starts[1..] {
            let diagonal = &mut self.values[end as usize - 1];
            *diagonal += shift * *diagonal + ABSOLUTE_SHIFT;
        }
    }

    fn times(&self, vector: &[f64]) -> Vec<f64> {
        let mut product = vec![0.0; vector.len()];
        for column in 0..vector.len() {
            for slot in self.pattern.column_range(column) {
                let row = self.pattern.rows[slot] as usize;
                product[row] += self.values[slot] * vector[column];
                if row != column {
                    product[column] += self.values[slot] * vector[row];
                }
            }
        }
        product
    }
}

/// faer's factorisation in our order, with its own rule for merging supernodes.
struct Faer {
    matrix: Compressed,
    symbolic: SymbolicCholesky<u32>,
    factor: Vec<f64>,
    scratch: MemBuffer,
}

impl Faer {
    fn new(matrix: &BlockMatrix, order: &[u32], threshold: SupernodalThreshold) -> Option<Self> {
        let matrix = Compressed::new(matrix)?;
        let places = inverse_permutation(order);
        let ordering = SymmetricOrdering::Custom(PermRef::new_checked(order, &places, order.len()));
        let parameters = CholeskySymbolicParams {
            supernodal_flop_ratio_threshold: threshold,
            ..Default::default()
        };
        let pattern = matrix.pattern.for_faer();
        let symbolic =
            factorize_symbolic_cholesky(pattern, Side::Upper, ordering, parameters).ok()?;

        let to_factorise =
            symbolic.factorize_numeric_llt_scratch::<f64>(Par::Seq, Default::default());
        let to_solve = symbolic.solve_in_place_scratch::<f64>(1, Par::Seq);
        Some(Self {
            scratch: MemBuffer::try_new(to_factorise.or(to_solve)).ok()?,
            factor: vec![0.0; symbolic.len_val()],
            symbolic,
            matrix,
        })
    }
}

impl Contender for Faer {
    fn refactorise(&mut self, matrix: &BlockMatrix, shift: f64) -> bool {
        self.matrix.assemble(matrix, shift);

        // The pattern is checked again here, in one pass, since our crate forbids `unsafe`.
        let upper = SparseColMatRef::new(self.matrix.pattern.for_faer(), &self.matrix.values);
        let factorised = self.symbolic.factorize_numeric_llt(
            &mut self.factor,
            upper,
            Side::Upper,
            Default::default(),
            Par::Seq,
            MemStack::new(&mut self.scratch),
            Default::default(),
        );
        factorised.is_ok()
    }

    fn solve_in_place(&mut self, vector: &mut [f64]) {
        let size = vector.len();
        LltRef::new(&self.symbolic, &self.factor).solve_in_place_with_conj(
            Conj::No,
            MatMut::from_column_major_slice_mut(vector, size, 1),
            Par::Seq,
            MemStack::new(&mut self.scratch),
        );
    }
}
