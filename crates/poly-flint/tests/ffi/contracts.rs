//! Kernels are safe functions: called against their contracts they panic, where FLINT would abort.

use std::panic::catch_unwind;

use luroth_poly_core::kernel::{IntegerKernel, MPolyKernel, MatrixKernel, PolyKernel};
use luroth_poly_core::{Field, Matrix, Poly, PrimeField, Ring, ZPoly};
use luroth_poly_flint::{Flint, Fmpz, FmpzMPoly, Nmod};

fn int(n: i64) -> Fmpz {
    Fmpz::from_i64(n)
}

fn constant(width: usize, n: i64) -> FmpzMPoly {
    FmpzMPoly::from_terms(width, &vec![0; width], vec![n.into()])
}

fn field() -> Nmod {
    Nmod::new(7).unwrap()
}

#[test]
fn broken_preconditions_panic() {
    let calls: &[fn()] = &[
        || drop(int(i64::MAX).div_mod_floor(&int(0))),
        || _ = int(i64::MAX).rem_u64(0),
        || drop(int(1).inv_mod(&int(0))),
        || drop(int(2).pow_mod(&int(-1), &int(4))),
        || drop(int(-4).root(2)),
        || drop(int(4).root(0)),
        || drop(int(1).shl(u64::MAX)),
        || drop(int(1).rational_reconstruction(&int(2), &int(5))),
        || drop(<Flint as PolyKernel<_>>::div_exact(&ZPoly::from(1), &ZPoly::zero())),
        || drop(<Flint as PolyKernel<_>>::mul(&ZPoly::zero(), &ZPoly::zero())),
        || drop(<Flint as MatrixKernel<_>>::mul(&Matrix::zero(2, 3), &Matrix::zero(2, 3))),
        || drop(Flint::determinant(&Matrix::zero(2, 3))),
        || drop(constant(1, 1).div_exact(&constant(1, 0))),
        || drop(constant(1, 1).add(&constant(20, 1))),
        || drop(constant(0, 1)),
        || _ = constant(1, 0).coeff(0),
        || drop(FmpzMPoly::from_terms(2, &[1], vec![1.into()])),
        || drop(field().poly_div_rem(&Poly::new(vec![1, 1]), &Poly::zero())),
        || drop(field().poly_div_rem(&Poly::new(vec![1, 1, 1]), &Poly::new(vec![1, 7]))),
        || drop(field().poly_interpolate(&[0, 7], &[1, 2])),
        || drop(field().poly_roots(&Poly::zero())),
        || _ = field().matrix_determinant(&Matrix::zero(1, 2)),
    ];
    for (i, call) in calls.iter().enumerate() {
        assert!(catch_unwind(call).is_err(), "call {i} returned");
    }
}
