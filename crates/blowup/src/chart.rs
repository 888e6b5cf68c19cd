//! Local coordinates at a point of the projective plane, and Taylor expansions in them.

use luroth_algebra::{AlgebraicField, Bivariate, Embedding, bivariate};
use luroth_poly_core::{Element, Poly, Ring};

/// An affine chart around a point, whose coordinate `unit` is 1.
pub(crate) struct Chart<E> {
    unit: usize,
    /// The point in the chart.
    pub(crate) centre: [E; 2],
}

impl<E: Element> Chart<E> {
    pub(crate) fn around(point: &[E; 3]) -> Self {
        let unit = [2, 0].into_iter().find(|&i| !point[i].is_zero()).unwrap_or(1);
        Self { unit, centre: others(unit).map(|i| point[i].clone()) }
    }

    /// The exponents in the chart of the monomial `x^i * y^j` in a form of this degree.
    pub(crate) fn exponents(&self, (i, j): (usize, usize), degree: usize) -> [usize; 2] {
        others(self.unit).map(|var| [i, j, degree - i - j][var])
    }

    fn restrict(&self, form: &Bivariate<E>, degree: usize) -> Bivariate<E> {
        bivariate::from_fn(degree, |a, b| match (self.unit, degree - a - b) {
            (0, rest) => bivariate::coeff(form, rest, a),
            (1, rest) => bivariate::coeff(form, a, rest),
            _ => bivariate::coeff(form, a, b),
        })
    }

    /// The Taylor expansions of forms over the embedding's source, below the total degree `order`.
    pub(crate) fn expand<K: AlgebraicField<Elem = E>>(
        &self,
        embedding: &Embedding<K>,
        forms: &[Bivariate<E>],
        degree: usize,
        order: usize,
    ) -> Vec<Bivariate<E>> {
        let (field, top) = (embedding.target(), degree.min(order - 1));
        // A common factor changes no multiplicity, and the different keeps the numbers small.
        let powers = [
            field.powers(&self.centre[0], degree + 1),
            field.scaled_powers(&self.centre[1], degree + 1),
        ];
        let [by_u, by_v] = powers.map(|powers| taylor_rows(field, &powers, top));
        let expand = |form: &Bivariate<E>| {
            let rows = self.restrict(form, degree).map(|row| embedding.apply_poly(row));
            let columns: Vec<Poly<E>> = by_u
                .iter()
                .map(|weights| rows.map(|row| field.dot(row.coeffs(), weights)))
                .collect();
            bivariate::from_fn(top, |i, j| field.dot(columns[i].coeffs(), &by_v[j]))
        };
        forms.iter().map(expand).collect()
    }
}

fn others(unit: usize) -> [usize; 2] {
    [usize::from(unit == 0), 2 - usize::from(unit == 2)]
}

/// From the powers of c: entry `[k][n]` is the coefficient of `u^k` in `(u + c)^n`, for `k <= top`.
fn taylor_rows<R: Ring>(ring: &R, powers: &[R::Elem], top: usize) -> Vec<Vec<R::Elem>> {
    let degree = powers.len() - 1;
    let binomials = pascal(ring, degree);
    let entry = |k: usize, n: usize| {
        if n < k { ring.zero() } else { ring.mul(&binomials[n][k], &powers[n - k]) }
    };
    (0..=top).map(|k| (0..=degree).map(|n| entry(k, n)).collect()).collect()
}

/// Pascal's triangle down to the row `last`.
pub(crate) fn pascal<R: Ring>(ring: &R, last: usize) -> Vec<Vec<R::Elem>> {
    let mut rows = vec![vec![ring.one()]];
    for n in 0..last {
        let inner = rows[n].windows(2).map(|pair| ring.add(&pair[0], &pair[1]));
        rows.push([ring.one()].into_iter().chain(inner).chain([ring.one()]).collect());
    }
    rows
}
