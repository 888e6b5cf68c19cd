//! The quotient by an ideal with finitely many zeros. The monomials under the leading ones are its
//! basis, and multiplying one by a variable gives either another, or a monomial with a normal form.
//! A linear functional is held as its values on that basis.

use std::collections::HashMap;

use luroth_poly_core::kernel::MatrixKernel;
use luroth_poly_core::{Backend, Context, Element, Integer, Matrix, PrimeField, Result, Ring};

use crate::groebner::{Id, Layout, Skeleton};

#[derive(Clone, Copy, Debug)]
enum Place {
    /// The monomial is this member of the basis.
    Standard(usize),
    /// The monomial starts this row of the layout.
    Reducible(usize),
}

/// What multiplication does to the monomials, whatever the coefficients.
#[derive(Debug)]
pub(crate) struct Quotient {
    /// For each basis monomial but the first, an earlier one and the variable between them.
    pub(crate) parents: Vec<[usize; 2]>,
    /// For each variable, its products with the basis; only that with 1 if it is no multiplier.
    products: Vec<Vec<Place>>,
    layout: Layout,
    /// The place of each column's monomial.
    places: Vec<Place>,
}

/// The normal forms of the reducible monomials, all multiplied by `scale`.
#[derive(Debug)]
pub(crate) struct NormalForms<E> {
    pub(crate) rows: Vec<Vec<E>>,
    pub(crate) scale: E,
}

/// Multiplication by a linear form, times the scale of the normal forms.
#[derive(Debug)]
pub(crate) struct Multiplication<E> {
    /// A basis monomial, another in its product, and the coefficient of that.
    shifts: Vec<(usize, usize, E)>,
    /// A basis monomial, and the rest of its product.
    rows: Vec<(usize, Vec<E>)>,
}

impl Quotient {
    /// Prepares for multiplying by linear forms in the variables that `is_multiplier` accepts.
    pub(crate) fn new(
        skeleton: &mut Skeleton,
        is_multiplier: impl Fn(usize) -> bool,
        context: &Context,
    ) -> Result<Self> {
        let (basis, parents): (Vec<Id>, _) = skeleton.staircase()?.into_iter().unzip();
        let size = skeleton.size();
        let products_with = |var| {
            let factors = if is_multiplier(var) { &basis[..] } else { &basis[..1] };
            Vec::from_iter(factors.iter().map(|&m| skeleton.times_variable(m, var)))
        };
        let products = Vec::from_iter((0..size).map(products_with));
        let layout = Layout::of_monomials(skeleton, &products.concat(), context)?;
        let standard = basis.iter().copied().zip((0..).map(Place::Standard));
        let reducible = layout.monomials.iter().copied().zip((0..).map(Place::Reducible));
        let place: HashMap<Id, Place> =
            standard.chain(reducible.take(layout.reducers.len())).collect();
        let places_of = |monomials: &Vec<Id>| monomials.iter().map(|m| place[m]).collect();
        let (products, places) =
            (products.iter().map(places_of).collect(), places_of(&layout.monomials));
        Ok(Self { parents, products, layout, places })
    }

    /// The dimension, which counts the zeros with their multiplicities.
    pub(crate) fn dimension(&self) -> usize {
        self.parents.len()
    }

    /// The number of variables.
    pub(crate) fn size(&self) -> usize {
        self.products.len()
    }

    /// The normal forms by a monic basis with these coefficients, from the least monomial up.
    pub(crate) fn modular_forms(
        &self,
        field: &impl PrimeField,
        coeffs: &[Vec<u64>],
        context: &Context,
    ) -> Result<NormalForms<u64>> {
        let mut rows = vec![Vec::new(); self.layout.reducers.len()];
        for (lead, reducer) in self.layout.reducers.iter().enumerate().rev() {
            context.check()?;
            let mut row = vec![0; self.dimension()];
            for (&column, c) in reducer.columns.iter().zip(&coeffs[reducer.poly]).skip(1) {
                match self.places[column as usize] {
                    Place::Standard(i) => row[i] = field.sub(&row[i], c),
                    Place::Reducible(i) => field.add_scaled(&mut row, &rows[i], &field.neg(c)),
                }
            }
            rows[lead] = row;
        }
        Ok(NormalForms { rows, scale: 1 })
    }

    /// The normal forms over Q, from the echelon form of the reducers.
    pub(crate) fn exact_forms<B: Backend>(
        &self,
        coeffs: &[Vec<Integer<B>>],
    ) -> NormalForms<Integer<B>> {
        let mut matrix = Matrix::zero(self.layout.reducers.len(), self.places.len());
        for (row, reducer) in matrix.rows_mut().zip(&self.layout.reducers) {
            for (&column, c) in reducer.columns.iter().zip(&coeffs[reducer.poly]) {
                row[column as usize] = c.clone();
            }
        }
        let echelon = B::Matrices::echelon(&matrix);
        let scale = (0..echelon.row_count()).fold(Integer::one(), |l, i| l.lcm(&echelon[(i, i)]));
        let normal_form = |(lead, entries): (usize, &[Integer<B>])| {
            let (factor, mut row) =
                (-&scale / &entries[lead], vec![Integer::zero(); self.dimension()]);
            for (place, c) in self.places.iter().zip(entries) {
                if let Place::Standard(i) = *place {
                    row[i] = c * &factor;
                }
            }
            row
        };
        NormalForms { rows: echelon.rows().enumerate().map(normal_form).collect(), scale }
    }

    /// Multiplication by the linear form with these coefficients.
    pub(crate) fn multiplication<R: Ring>(
        &self,
        ring: &R,
        forms: &NormalForms<R::Elem>,
        form: &[i64],
    ) -> Multiplication<R::Elem> {
        let (mut shifts, mut rows) = (Vec::new(), Vec::new());
        for monomial in 0..self.dimension() {
            let mut row = Vec::new();
            for (products, &c) in self.products.iter().zip(form).filter(|(_, c)| **c != 0) {
                let c = ring.int(c);
                match products[monomial] {
                    Place::Standard(i) => shifts.push((monomial, i, ring.mul(&c, &forms.scale))),
                    Place::Reducible(i) => {
                        row.resize(self.dimension(), ring.zero());
                        ring.add_scaled(&mut row, &forms.rows[i], &c);
                    }
                }
            }
            row.truncate(row.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
            rows.extend((!row.is_empty()).then_some((monomial, row)));
        }
        Multiplication { shifts, rows }
    }

    /// The value of a functional on a variable, for normal forms without a scale.
    pub(crate) fn value_on(
        &self,
        field: &impl PrimeField,
        forms: &NormalForms<u64>,
        functional: &[u64],
        var: usize,
    ) -> u64 {
        match self.products[var][0] {
            Place::Standard(i) => functional[i],
            Place::Reducible(i) => field.dot(&forms.rows[i], functional),
        }
    }
}

impl<E: Element> Multiplication<E> {
    /// The functional that multiplies and then applies this one.
    pub(crate) fn before(&self, ring: &impl Ring<Elem = E>, functional: &[E]) -> Vec<E> {
        let mut values = vec![ring.zero(); functional.len()];
        for (monomial, row) in &self.rows {
            values[*monomial] = ring.dot(row, functional);
        }
        for (monomial, product, c) in &self.shifts {
            ring.add_mul(&mut values[*monomial], c, &functional[*product]);
        }
        values
    }
}
