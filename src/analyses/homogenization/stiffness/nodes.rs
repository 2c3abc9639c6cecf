//! Numbers the nodes of a periodic grid that may have voids and slits.
//!
//! Every element starts with nine nodes of its own, and shares those of a side with its neighbour
//! unless a slit lies between them. So nothing passes through a mere corner.

use super::mesh::separation;
use super::problem::Boundary;
use crate::geometry::plane::Point;
use crate::numerics::sets::Sets;

pub(super) struct Nodes {
    /// For each rectangle of the grid, row by row. `None` in a void.
    pub of_rectangle: Vec<Option<[u32; 9]>>,
    /// For each node, whether its periodic displacement is zero.
    pub held: Vec<bool>,
}

impl Nodes {
    pub fn new(
        grid: &[Vec<f64>; 2],
        solid: &[bool],
        slits: &[[Point; 2]],
        boundary: Boundary,
    ) -> Self {
        let (columns, count) = (grid[0].len() - 1, solid.len());
        let cut = cut_sides(grid, slits);
        let (mut nodes, mut pieces) = (Sets::new(9 * count), Sets::new(count));
        for here in (0..count).filter(|&here| solid[here]) {
            let left = here / columns * columns + (here + columns - 1) % columns;
            let below = (here + count - columns) % count;
            for (side, (there, stride, across)) in
                [(left, 3, 2), (below, 1, 6)].into_iter().enumerate()
            {
                if solid[there] && !cut[here][side] {
                    (0..3).for_each(|i| {
                        nodes.join(9 * here + stride * i, 9 * there + stride * i + across)
                    });
                    pieces.join(here, there);
                }
            }
        }
        let (mut numbers, mut held) = (vec![0; 9 * count], Vec::new());
        let mut number = |here: usize, local: usize| {
            let (slot, name) = (9 * here + local, nodes.name(9 * here + local));
            if name == slot {
                numbers[slot] = held.len();
                held.push(false);
            }
            held[numbers[name]] |= match boundary {
                // The loads are in balance, so one node of each piece stops it drifting and carries
                // nothing. A piece that runs on into the next cell cannot turn.
                Boundary::Periodic => local == 4 && pieces.name(here) == here,
                Boundary::Straight => {
                    let (column, row) = (
                        2 * (here % columns) + local % 3,
                        2 * (here / columns) + local / 3,
                    );
                    column.is_multiple_of(2 * columns) || row.is_multiple_of(2 * count / columns)
                }
            };
            numbers[name] as u32
        };
        let of_rectangle = (0..count)
            .map(|here| solid[here].then(|| std::array::from_fn(|local| number(here, local))))
            .collect();
        Self { of_rectangle, held }
    }
}

/// For each rectangle, whether a slit runs along its left side, and along its lower side.
fn cut_sides(grid: &[Vec<f64>; 2], slits: &[[Point; 2]]) -> Vec<[bool; 2]> {
    let counts = grid.each_ref().map(|lines| lines.len() - 1);
    let nearest = |point: Point| {
        [0, 1].map(|axis| {
            let distance =
                |line: &usize| separation(grid[axis][*line], point[axis], grid[axis][counts[axis]]);
            (0..counts[axis])
                .min_by(|a, b| distance(a).total_cmp(&distance(b)))
                .unwrap_or(0)
        })
    };
    let mut cut = vec![[false; 2]; counts[0] * counts[1]];
    for &[start, end] in slits {
        let along = usize::from(start.x == end.x);
        let (mut at, end) = (nearest(start), nearest(end));
        while at[along] != end[along] {
            cut[at[1] * counts[0] + at[0]][1 - along] = true;
            at[along] = (at[along] + 1) % counts[along];
        }
    }
    cut
}
