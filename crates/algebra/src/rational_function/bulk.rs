//! Polynomials and matrices of rational functions, over common denominators.
//!
//! By Gauss's lemma, gcds and factors over the rational functions are those of integer polynomials
//! in one more variable. Elimination stays among integer polynomials because its entries are minors.

use luroth_poly_core::{
    Backend, Context, Element, Factors, Field, MPoly, MPolyRing, Matrix, Poly, Rational, Rationals,
    Result, Ring,
};

use super::RationalFunction;

type Functions<B> = Poly<RationalFunction<B>>;

/// A variable beyond those of the coefficients.
fn spare_var<B: Backend>(polys: &[&Functions<B>]) -> usize {
    let coeffs = polys.iter().flat_map(|poly| poly.coeffs());
    let parts = coeffs.flat_map(|c| [c.numerator(), c.denominator()]);
    parts.filter_map(MPoly::main_var).max().map_or(0, |last| last + 1)
}

/// The numerator as a polynomial in `var`, and the denominator.
fn pack<B: Backend>(poly: &Functions<B>, var: usize) -> [MPoly<B>; 2] {
    let (numerators, denominator) = RationalFunction::clear_denominators(poly.coeffs());
    [MPoly::from_poly(&Poly::new(numerators), var), denominator]
}

fn unpack<B: Backend>(poly: &MPoly<B>, var: usize) -> Functions<B> {
    poly.to_poly(var).map(|c| c.clone().into())
}

/// The numerator and the denominator of a dot product, not in lowest terms.
pub(crate) fn dot<B: Backend>(
    a: &[RationalFunction<B>],
    b: &[RationalFunction<B>],
) -> [MPoly<B>; 2] {
    let (mut sum, mut common) = (MPoly::zero(), MPoly::one());
    for (a, b) in a.iter().zip(b).filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
        let product = a.numerator() * b.numerator();
        let denominator = a.denominator() * b.denominator();
        if denominator == common {
            sum += product;
        } else {
            let (_, [extra, missing]) = common.gcd_and_cofactors(&denominator);
            sum = sum * &missing + product * extra;
            common *= missing;
        }
    }
    [sum, common]
}

/// The numerators of a product over one denominator, not in lowest terms.
pub(crate) fn mul<B: Backend>(a: &Functions<B>, b: &Functions<B>) -> (Poly<MPoly<B>>, MPoly<B>) {
    let var = spare_var(&[a, b]);
    let ([a, m], [b, n]) = (pack(a, var), pack(b, var));
    ((a * b).to_poly(var), m * n)
}

pub(super) fn div_exact<B: Backend>(a: &Functions<B>, b: &Functions<B>) -> Option<Functions<B>> {
    let var = spare_var(&[a, b]);
    let ([a, m], [b, n]) = (pack(a, var), pack(b, var));
    let content = b.content_in(var);
    let quotient = a.div_exact(&b.div_exact(&content)?)?;
    let scale = RationalFunction::cancel(n, &(m * content));
    Some(unpack(&quotient, var).map(|c| c.times(scale.numerator(), scale.denominator())))
}

pub(super) fn div_rem<B: Backend>(a: &Functions<B>, b: &Functions<B>) -> [Functions<B>; 2] {
    let [(top, m), (bottom, n)] =
        [a, b].map(|poly| RationalFunction::clear_denominators(poly.coeffs()));
    let (top, bottom) = (Poly::new(top), Poly::new(bottom));
    let parts = MPolyRing::new().polys().pseudo_div_rem(&top, &bottom);
    let [quotient, remainder] = parts.expect("the divisor is not zero");
    let denominator = m * bottom.leading().pow((a.len() - b.degree()) as u64);
    [
        quotient.map(|c| RationalFunction::cancel(c * &n, &denominator)),
        remainder.map(|c| RationalFunction::cancel(c.clone(), &denominator)),
    ]
}

pub(super) fn gcd<B: Backend>(a: &Functions<B>, b: &Functions<B>) -> Functions<B> {
    let var = spare_var(&[a, b]);
    unpack(&pack(a, var)[0].gcd(&pack(b, var)[0]), var)
}

pub(super) fn factor<B: Backend>(
    a: &Functions<B>,
    context: &Context,
) -> Result<Factors<Functions<B>>> {
    let var = spare_var(&[a]);
    let factors = pack(a, var)[0].factor(context)?;
    let proper = factors.iter().filter(|(factor, _)| factor.degree(var) > 0);
    Ok(proper.map(|(factor, power)| (unpack(factor, var), *power)).collect())
}

/// The numerator and the denominator of a determinant, not in lowest terms.
pub(crate) fn determinant<B: Backend>(a: &Matrix<RationalFunction<B>>) -> [MPoly<B>; 2] {
    let (rows, denominators): (Vec<_>, Vec<_>) =
        a.rows().map(RationalFunction::clear_denominators).unzip();
    let determinant = Matrix::from_rows(a.col_count(), rows).determinant(&MPolyRing::new());
    [determinant, denominators.into_iter().product()]
}

/// Gauss and Jordan's elimination on primitive rows of polynomials. A primitive row divides the
/// row of minors that Bareiss's method keeps, and is often far smaller.
pub(super) fn echelon<B: Backend>(a: &mut Matrix<RationalFunction<B>>) {
    if a.entries().iter().all(RationalFunction::is_constant) {
        return echelon_of_numbers(a);
    }
    let primitive = |row| MPoly::cofactors(&RationalFunction::clear_denominators(row).0);
    let mut rows: Vec<Vec<MPoly<B>>> = a.rows().map(primitive).collect();
    let mut pivots = Vec::new();
    for col in 0..a.col_count() {
        let rank = pivots.len();
        let candidates = (rank..rows.len()).filter(|&i| !rows[i][col].is_zero());
        let size = |&i: &usize| {
            (rows[i][col].term_count(), rows[i].iter().map(MPoly::term_count).sum::<usize>())
        };
        let Some(shortest) = candidates.min_by_key(size) else { continue };
        rows.swap(rank, shortest);
        for i in rank + 1..rows.len() {
            rows[i] = cleared(&rows[i], &rows[rank], col);
        }
        pivots.push(col);
    }
    for (rank, &col) in pivots.iter().enumerate().rev() {
        for i in 0..rank {
            rows[i] = cleared(&rows[i], &rows[rank], col);
        }
    }
    a.entries_mut().fill(RationalFunction::default());
    for ((target, row), &col) in a.rows_mut().zip(&rows).zip(&pivots) {
        for (entry, c) in target.iter_mut().zip(row) {
            *entry = RationalFunction::cancel(c.clone(), &row[col]);
        }
    }
}

fn echelon_of_numbers<B: Backend>(a: &mut Matrix<RationalFunction<B>>) {
    let mut numbers = a.map(|c| {
        Rational::from(c.numerator().leading_coeff())
            / Rational::from(c.denominator().leading_coeff())
    });
    Rationals::new().matrix_echelon(&mut numbers);
    *a = numbers.map(|c| c.clone().into());
}

/// The primitive combination of two rows that is zero in a column.
fn cleared<B: Backend>(row: &[MPoly<B>], pivot_row: &[MPoly<B>], col: usize) -> Vec<MPoly<B>> {
    if row[col].is_zero() {
        return row.to_vec();
    }
    let (_, [entry, pivot]) = row[col].gcd_and_cofactors(&pivot_row[col]);
    let combined = row.iter().zip(pivot_row).map(|(a, b)| a * &pivot - b * &entry);
    MPoly::cofactors(&combined.collect::<Vec<_>>())
}
