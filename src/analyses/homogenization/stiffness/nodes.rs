//! Numbers the nodes of a periodic grid that may have voids and slits.
//!
//! Every element starts with nine nodes of its own, and shares those of a side with its neighbour
//! unless a slit lies between them. So nothing passes through a mere corner.

use super::mesh::Grid;
use super::problem::{Boundary, Slit};
use crate::analyses::homogenization::cell::pattern::periodic_distance;
use crate::numerics::sets::DisjointSets;

// An element's nodes run row by row from its lower left.
const NODES: usize = 9;
const LEFT: [usize; 3] = [0, 3, 6];
const RIGHT: [usize; 3] = [2, 5, 8];
const BOTTOM: [usize; 3] = [0, 1, 2];
const TOP: [usize; 3] = [6, 7, 8];
const CENTRE: usize = 4;

pub(super) struct Nodes {
    /// For each rectangle of the grid, row by row. `None` in a void.
    pub of_rectangle: Vec<Option<[u32; NODES]>>,
    /// For each node, whether its periodic displacement is zero.
    pub held: Vec<bool>,
}

impl Nodes {
    /// `solid` says which rectangles are not voids.
    pub fn new(grid: &Grid, solid: &[bool], slits: &[Slit], boundary: Boundary) -> Self {
        let mut connections = Connections::new(grid, solid, slits);
        let mut of_rectangle = vec![None; solid.len()];
        let mut held = Vec::new();
        let mut number_of_slot = vec![0; NODES * solid.len()];

        for rectangle in (0..solid.len()).filter(|&rectangle| solid[rectangle]) {
            let mut numbers = [0; NODES];
            for (local, number) in numbers.iter_mut().enumerate() {
                // The slots that are one node form a set, whose leader is the first of them. The
                // node gets its number when that slot is reached.
                let first_slot = connections.slots.leader(slot(rectangle, local));
                if first_slot == slot(rectangle, local) {
                    number_of_slot[first_slot] = held.len();
                    held.push(false);
                }
                let node = number_of_slot[first_slot];
                *number = node as u32;

                held[node] |= match boundary {
                    // The loads are in balance, so one node of each piece stops it drifting and
                    // carries nothing. A piece that runs on into the next cell cannot turn.
                    Boundary::Periodic => {
                        local == CENTRE && connections.pieces.leader(rectangle) == rectangle
                    }
                    Boundary::Straight => is_on_cell_edge(grid, rectangle, local),
                };
            }
            of_rectangle[rectangle] = Some(numbers);
        }
        Self { of_rectangle, held }
    }
}

/// The place of a rectangle's own node among those of all rectangles, before any are shared.
fn slot(rectangle: usize, local: usize) -> usize {
    NODES * rectangle + local
}

fn is_on_cell_edge(grid: &Grid, rectangle: usize, local: usize) -> bool {
    let (column, row) = grid.column_and_row(rectangle);
    (column == 0 && LEFT.contains(&local))
        || (column == grid.columns() - 1 && RIGHT.contains(&local))
        || (row == 0 && BOTTOM.contains(&local))
        || (row == grid.rows() - 1 && TOP.contains(&local))
}

struct Connections {
    /// The sets of slots that are one node.
    slots: DisjointSets,
    /// The sets of rectangles that hang together.
    pieces: DisjointSets,
}

impl Connections {
    /// Joins each rectangle to its neighbours on the left and below, which at the cell's edge are
    /// those on the opposite edge.
    fn new(grid: &Grid, solid: &[bool], slits: &[Slit]) -> Self {
        let cut = cut_sides(grid, slits);
        let mut connections = Self {
            slots: DisjointSets::new(NODES * solid.len()),
            pieces: DisjointSets::new(solid.len()),
        };

        for rectangle in (0..solid.len()).filter(|&rectangle| solid[rectangle]) {
            let (column, row) = grid.column_and_row(rectangle);
            let left = grid.rectangle_at(column + grid.columns() - 1, row);
            if solid[left] && !cut[rectangle].left {
                connections.join(rectangle, LEFT, left, RIGHT);
            }
            let below = grid.rectangle_at(column, row + grid.rows() - 1);
            if solid[below] && !cut[rectangle].bottom {
                connections.join(rectangle, BOTTOM, below, TOP);
            }
        }
        connections
    }

    fn join(&mut self, rectangle: usize, side: [usize; 3], neighbour: usize, facing: [usize; 3]) {
        for (local, opposite) in side.into_iter().zip(facing) {
            self.slots
                .join(slot(rectangle, local), slot(neighbour, opposite));
        }
        self.pieces.join(rectangle, neighbour);
    }
}

/// The sides of a rectangle along which a slit runs.
#[derive(Clone, Copy, Default)]
struct CutSides {
    left: bool,
    bottom: bool,
}

/// Walks along each slit, from the crossing of grid lines nearest its start to that nearest its
/// end.
fn cut_sides(grid: &Grid, slits: &[Slit]) -> Vec<CutSides> {
    let mut cut = vec![CutSides::default(); grid.rectangles()];
    for Slit { start, end } in slits {
        let mut column = nearest_line(&grid.x, start.x);
        let mut row = nearest_line(&grid.y, start.y);

        let is_upright = start.x == end.x;
        if is_upright {
            let end_row = nearest_line(&grid.y, end.y);
            while row != end_row {
                cut[grid.rectangle_at(column, row)].left = true;
                row = (row + 1) % grid.rows();
            }
        } else {
            let end_column = nearest_line(&grid.x, end.x);
            while column != end_column {
                cut[grid.rectangle_at(column, row)].bottom = true;
                column = (column + 1) % grid.columns();
            }
        }
    }
    cut
}

/// The last of the `lines` is the first of the next period, so it is never the answer.
fn nearest_line(lines: &[f64], coordinate: f64) -> usize {
    let last = lines.len() - 1;
    let distance = |line: usize| periodic_distance(lines[line], coordinate, lines[last]);
    (0..last)
        .min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
        .unwrap_or(0)
}
