//! The quotient by an ideal with finitely many zeros. The monomials under the leading ones span
//! it, and if the powers of a linear form do too, every variable is a polynomial in that form.

use std::collections::{BTreeSet, HashMap};

use luroth_poly_core::{Context, Matrix, Monomial, Poly, PrimeField, Result, Ring};

use super::Basis;
use super::order::divides;
use super::reduce::Sparse;

/// A linear form in a finite quotient.
#[derive(Clone, Debug)]
pub(crate) struct Shape {
    pub(crate) minimal: Poly<u64>,
    /// Each variable as a polynomial in the form, if that generates the quotient.
    pub(crate) coordinates: Option<Vec<Poly<u64>>>,
}

impl<R: Ring> Basis<R> {
    pub(super) fn var_keys(&self) -> Vec<Vec<i32>> {
        self.order.vars().map(|var| self.order.key(&Monomial::default().with(var, 1))).collect()
    }

    /// Whether there are finitely many zeros.
    pub(crate) fn is_finite(&self) -> bool {
        let leads = self.leads();
        self.order.vars().all(|var| leads.iter().any(|m| m[var] as usize == m.degree()))
    }

    /// The keys of the monomials under the leading ones, unless they are more than `limit`.
    fn staircase(&self, limit: usize) -> Option<Vec<Vec<i32>>> {
        if !self.is_finite() {
            return None;
        }
        let (vars, mut found) = (self.var_keys(), BTreeSet::new());
        let mut pending = vec![vec![0; self.order.width()]];
        while let Some(key) = pending.pop() {
            if !self.polys.iter().any(|poly| divides(poly.lead(), &key))
                && found.insert(key.clone())
            {
                pending.extend(vars.iter().map(|var| product(var, &key)));
            }
            if found.len() > limit {
                return None;
            }
        }
        Some(found.into_iter().collect())
    }

    /// The number of zeros with their multiplicities, unless that exceeds `limit`.
    pub(crate) fn zero_count(&self, limit: usize) -> Option<usize> {
        self.staircase(limit).map(|monomials| monomials.len())
    }
}

impl<F: PrimeField> Basis<F> {
    /// The shape of the form with these coefficients, if there are from 1 to `limit` zeros.
    pub(crate) fn shape(
        &self,
        form: &[u64],
        limit: usize,
        context: &Context,
    ) -> Result<Option<Shape>> {
        let Some(monomials) = self.staircase(limit).filter(|list| !list.is_empty()) else {
            return Ok(None);
        };
        let (field, vars, size) = (&self.domain.ring, self.var_keys(), monomials.len());
        let index: HashMap<&[i32], usize> = monomials.iter().map(Vec::as_slice).zip(0..).collect();
        let vector = |mut poly: Sparse<u64>| {
            self.reduce(&mut poly, &mut 1, context)?;
            let mut vector = vec![0; size];
            poly.terms().for_each(|(key, c)| vector[index[key]] = *c);
            Ok(vector)
        };
        let form = Sparse::new(vars.iter().cloned().zip(form.iter().copied()));
        let rows =
            monomials.iter().map(|key| vector(form.shifted(key))).collect::<Result<Vec<_>>>()?;
        let multiplication = Matrix::from_rows(size, rows).transpose();
        let mut columns = vec![vector(Sparse::new([(monomials[0].clone(), 1)]))?];
        for power in 0..size {
            columns.push(multiplication.apply(field, &columns[power]));
        }
        for var in vars {
            columns.push(vector(Sparse::new([(var, 1)]))?);
        }
        let echelon = Matrix::from_rows(size, columns).transpose().echelon(field);
        let degree = echelon.pivots.iter().take_while(|&&pivot| pivot <= size).count();
        let column = |j: usize| echelon.rows.rows().map(|row| row[j]).collect::<Poly<u64>>();
        Ok(Some(Shape {
            minimal: field.polys().sub(&Poly::monomial(1, degree), &column(degree)),
            coordinates: (degree == size)
                .then(|| (size + 1..echelon.rows.col_count()).map(column).collect()),
        }))
    }
}

fn product(a: &[i32], b: &[i32]) -> Vec<i32> {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}
