//! The half-angle substitution: with t = tan(θ/2), cos θ + i sin θ = (1 + it)² / (1 + t²).

use luroth_poly_core::{Backend, MPoly};

use crate::token::Function;

/// The numerator and the denominator of a circular function of a sum of multiples of angles.
pub(super) fn half_angle<B: Backend>(
    function: Function,
    multiples: &[(usize, i64)],
) -> [MPoly<B>; 2] {
    let (mut cos, mut sin, mut norm) = (MPoly::one(), MPoly::zero(), MPoly::one());
    for &(variable, k) in multiples {
        let t = MPoly::var(variable) * k.signum();
        for _ in 0..2 * k.unsigned_abs() {
            (cos, sin) = (&cos - &sin * &t, &sin + &cos * &t);
        }
        norm *= (&t * &t + 1).pow(k.unsigned_abs());
    }
    match function {
        Function::Sin => [sin, norm],
        Function::Tan => [sin, cos],
        Function::Cot => [cos, sin],
        Function::Sec => [norm, cos],
        Function::Csc => [norm, sin],
        _ => [cos, norm],
    }
}
