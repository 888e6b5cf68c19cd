//! Integer matrices. FLINT reads them in place; entries of a result are moved, not copied.

use flint3_sys as sys;
use luroth_poly_core::kernel::MatrixKernel;
use luroth_poly_core::{Integer, Matrix};

use crate::integer::{as_ptr, take};
use crate::runtime::Owned;
use crate::{Flint, Fmpz};

type M = Matrix<Integer<Flint>>;

/// A nonempty matrix, for FLINT to read while it is borrowed.
fn view(a: &M) -> sys::fmpz_mat_struct {
    assert!(!a.entries().is_empty(), "an empty matrix");
    let (r, c) = (a.row_count() as i64, a.col_count() as i64);
    sys::fmpz_mat_struct { entries: as_ptr(a.entries()).cast_mut(), r, c, stride: c }
}

/// What `write` leaves in a zero matrix of FLINT's.
fn build(rows: i64, cols: i64, write: impl FnOnce(*mut sys::fmpz_mat_struct)) -> M {
    // SAFETY: a matching pair of functions.
    let mut out = unsafe { Owned::new(|m| sys::fmpz_mat_init(m, rows, cols), sys::fmpz_mat_clear) };
    write(&mut out.raw);
    let sys::fmpz_mat_struct { entries, r, c, stride } = out.raw;
    // SAFETY: row i has c entries from i * stride on, and `out` is only cleared afterwards.
    let row = |i: i64| unsafe { take(entries.add((i * stride) as usize), c) }.collect();
    Matrix::from_rows(c as usize, (0..r).map(row))
}

impl MatrixKernel<Self> for Flint {
    fn mul(a: &M, b: &M) -> M {
        let (a, b) = (view(a), view(b));
        assert_eq!(a.c, b.r, "the shapes do not match");
        // SAFETY: the three shapes match.
        build(a.r, b.c, |out| unsafe { sys::fmpz_mat_mul(out, &a, &b) })
    }

    fn determinant(a: &M) -> Integer<Self> {
        let a = view(a);
        assert_eq!(a.r, a.c, "the matrix is not square");
        // SAFETY: a square matrix.
        Integer::from_raw(Fmpz::build(|out| unsafe { sys::fmpz_mat_det(out, &a) }))
    }

    fn echelon(a: &M) -> M {
        if let Some(answer) = crate::echelon::of_small_answer(a) {
            return answer;
        }
        let a = view(a);
        build(a.r, a.c, |out| {
            // SAFETY: the output has the shape of the input.
            Fmpz::build(|denominator| unsafe { sys::fmpz_mat_rref(out, denominator, &a) });
        })
    }

    fn lll(a: &M) -> M {
        let a = view(a);
        let (rt, gt) = (sys::rep_type_Z_BASIS, sys::gram_type_APPROX);
        let parameters = sys::fmpz_lll_struct { delta: 0.99, eta: 0.51, rt, gt };
        // SAFETY: the output has the shape of the input, and the transformation is optional.
        build(a.r, a.c, |out| unsafe {
            sys::fmpz_mat_set(out, &a);
            sys::fmpz_lll(out, std::ptr::null_mut(), &parameters);
        })
    }
}
