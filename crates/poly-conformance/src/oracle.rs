//! Slow definitions that use only a ring's arithmetic on single elements.

use luroth_poly_core::{Element, Matrix, Poly, Ring};

/// The product of two polynomials, term by term.
pub fn product<R: Ring>(ring: &R, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> Poly<R::Elem> {
    let mut sums = vec![ring.zero(); a.len() + b.len()];
    for (i, a) in a.coeffs().iter().enumerate() {
        for (sum, b) in sums[i..].iter_mut().zip(b.coeffs()) {
            *sum = ring.add(sum, &ring.mul(a, b));
        }
    }
    Poly::new(sums)
}

/// The determinant of a square matrix of a dozen rows or so, expanded by minors without division.
pub fn determinant<R: Ring>(ring: &R, a: &Matrix<R::Elem>) -> R::Elem {
    // Entry `s` is the minor of the first rows and the columns in the set `s`.
    let mut minors = vec![ring.one()];
    for set in 1..1usize << a.row_count() {
        let row = a.row(set.count_ones() as usize - 1);
        let mut minor = ring.zero();
        for j in (0..row.len()).filter(|&j| set >> j & 1 == 1 && !row[j].is_zero()) {
            let term = ring.mul(&row[j], &minors[set ^ 1 << j]);
            let odd = (set >> j >> 1).count_ones() % 2 == 1;
            minor = if odd { ring.sub(&minor, &term) } else { ring.add(&minor, &term) };
        }
        minors.push(minor);
    }
    minors.swap_remove(minors.len() - 1)
}

/// The [`determinant`] of the Sylvester matrix; zero if either polynomial is zero.
pub fn resultant<R: Ring>(ring: &R, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> R::Elem {
    if a.is_zero() || b.is_zero() { ring.zero() } else { subresultant(ring, a, b, 0).coeff(0) }
}

/// The subresultants `S_0`, `S_1`, … below the lesser degree, each coefficient a [`determinant`].
pub fn subresultants<R: Ring>(
    ring: &R,
    a: &Poly<R::Elem>,
    b: &Poly<R::Elem>,
) -> Vec<Poly<R::Elem>> {
    (0..a.degree().min(b.degree())).map(|j| subresultant(ring, a, b, j)).collect()
}

fn subresultant<R: Ring>(
    ring: &R,
    a: &Poly<R::Elem>,
    b: &Poly<R::Elem>,
    j: usize,
) -> Poly<R::Elem> {
    let shifts = [(a, b), (b, a)]
        .into_iter()
        .flat_map(|(poly, other)| (0..other.degree() - j).rev().map(move |i| poly.shift_up(i)));
    let rows: Vec<_> = shifts.collect();
    let size = rows.len();
    let minor = |k: usize| {
        let power = |col: usize| if col + 1 == size { k } else { size + j - 1 - col };
        determinant(ring, &Matrix::from_fn(size, size, |row, col| rows[row].coeff(power(col))))
    };
    (0..=j).map(minor).collect()
}
