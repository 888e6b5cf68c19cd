//! The matrix product, in tiles that stay in registers and are reduced once.

// Indices keep the tiles in registers, where iterator adapters would bring in closures.
#![allow(clippy::needless_range_loop)]

use super::{Kernel, Lanes, Modulus};

/// Terms summed before a reduction: a panel of this depth fits the first-level cache.
const DEPTH: usize = 192;
/// Rows that share one pass over the panels.
const BAND: usize = 256;

/// A matrix whose row `i` starts at `data[i * stride]`. Rows may overlap.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a> {
    pub(crate) data: &'a [u64],
    pub(crate) stride: usize,
}

impl Rows<'_> {
    #[inline(always)]
    fn skip(self, rows: usize, cols: usize) -> Self {
        Self { data: &self.data[rows * self.stride + cols..], ..self }
    }
}

/// `sum += a * b`, where `sum` has rows of length `cols` and `a` has `depth` columns.
pub(crate) struct AddProduct<'a> {
    pub(crate) sum: &'a mut [u64],
    pub(crate) cols: usize,
    pub(crate) depth: usize,
    pub(crate) a: Rows<'a>,
    pub(crate) b: Rows<'a>,
}

impl Kernel for AddProduct<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L, _: &Modulus) {
        let Self { sum, cols, depth, a, b } = self;
        let rows = sum.len().checked_div(cols).unwrap_or(0);
        let tiled = rows - rows % 4;
        let mut panel = Vec::new();
        for k in (0..depth).step_by(DEPTH) {
            let depth = DEPTH.min(depth - k);
            for top in (0..tiled).step_by(BAND) {
                for j in (0..cols).step_by(2 * L::WIDTH) {
                    let width = (2 * L::WIDTH).min(cols - j);
                    let b = pack(lanes, &mut panel, b.skip(k, j), depth, width);
                    for i in (top..tiled.min(top + BAND)).step_by(4) {
                        let sum = &mut sum[i * cols + j..];
                        tile::<L, 4, 2>(lanes, sum, [cols, width, depth], a.skip(i, k), b);
                    }
                }
            }
            for i in tiled..rows {
                add_row(lanes, &mut sum[i * cols..][..cols], depth, a.skip(i, k), b.skip(k, 0));
            }
        }
    }
}

/// Copies the first `width` columns next to each other, filled up to two vectors.
#[inline(always)]
fn pack<'a, L: Lanes>(
    lanes: L,
    panel: &'a mut Vec<u64>,
    b: Rows,
    depth: usize,
    width: usize,
) -> Rows<'a> {
    let stride = 2 * L::WIDTH;
    panel.resize(depth * stride, 0);
    for (k, to) in panel.chunks_exact_mut(stride).enumerate() {
        let from = &b.data[k * b.stride..][..width];
        lanes.store(to, lanes.load(from));
        if width > L::WIDTH {
            lanes.store(&mut to[L::WIDTH..], lanes.load(&from[L::WIDTH..]));
        }
    }
    Rows { data: panel, stride }
}

#[inline(always)]
fn add_row<L: Lanes>(lanes: L, sum: &mut [u64], depth: usize, a: Rows, b: Rows) {
    let wide = sum.len() - sum.len() % (4 * L::WIDTH);
    for j in (0..wide).step_by(4 * L::WIDTH) {
        tile::<L, 1, 4>(lanes, &mut sum[j..], [0, 4 * L::WIDTH, depth], a, b.skip(0, j));
    }
    for (j, sum) in (wide..).step_by(L::WIDTH).zip(sum[wide..].chunks_mut(L::WIDTH)) {
        let mut total = lanes.start(lanes.load(sum));
        for (k, &c) in a.data[..depth].iter().enumerate() {
            let row = lanes.load(&b.data[k * b.stride + j..][..sum.len()]);
            total = lanes.gather(total, row, lanes.splat(c));
        }
        lanes.store(sum, lanes.finish(total));
    }
}

/// Adds to `R` rows of `width` entries. The rows of `b` must hold `C` whole vectors.
#[inline(always)]
fn tile<L: Lanes, const R: usize, const C: usize>(
    lanes: L,
    sum: &mut [u64],
    [stride, width, depth]: [usize; 3],
    a: Rows,
    b: Rows,
) {
    let mut totals = [[lanes.start(lanes.splat(0)); C]; R];
    let mut left = [a.data; R];
    for i in 0..R {
        left[i] = &a.data[i * a.stride..][..depth];
    }
    for k in 0..depth {
        let right = &b.data[k * b.stride..][..C * L::WIDTH];
        for i in 0..R {
            let c = lanes.splat(left[i][k]);
            for j in 0..C {
                totals[i][j] = lanes.gather(totals[i][j], lanes.load(&right[j * L::WIDTH..]), c);
            }
        }
    }
    let mut reduced = [[lanes.splat(0); C]; R];
    for i in 0..R {
        for j in 0..C {
            reduced[i][j] = lanes.finish(totals[i][j]);
        }
    }
    for i in 0..R {
        for (to, &value) in sum[i * stride..][..width].chunks_mut(L::WIDTH).zip(&reduced[i]) {
            lanes.store(to, lanes.add(lanes.load(to), value));
        }
    }
}
