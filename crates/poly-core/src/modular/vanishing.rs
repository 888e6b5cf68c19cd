//! A proof that a polynomial vanishes on a rational map, without expanding the substitution.
//!
//! The result's degrees and the size of its coefficients are bounded beforehand. So it is zero if it
//! is at enough points modulo enough primes, where its values come from products of matrices.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::grid::Grid;
use super::lanes::{Lanes, inverses, powers, products};
use crate::{
    Backend, Context, Integer, MPoly, Matrix, Monomial, PrimeField, Result, Ring, Rng, ZPoly,
};

/// Points handled at once, whose tables of powers stay in the cache.
const BLOCK: usize = 256;
/// Rows that share one product of matrices, and so are padded to one length.
const BAND: usize = 16;
/// Below this degree the expansion costs next to nothing.
const LEAST_DEGREE: usize = 8;
/// The grid may have this many times the terms that dense forms would expand to.
const SPARSITY: f64 = 8.0;

/// Whether `poly` is zero at the ratios of the forms to the last of them, or `None` where expanding
/// is the cheaper test.
///
/// The forms have `parameters` variables, and then one for a root of the irreducible `minimal`. The
/// last form must not be zero at that root, and `poly` must have no more variables than the ratios.
pub fn vanishes_on<B: Backend>(
    poly: &MPoly<B>,
    forms: &[MPoly<B>],
    parameters: usize,
    minimal: &ZPoly<B>,
    context: &Context,
) -> Result<Option<bool>> {
    let degree = poly.total_degree();
    if degree < LEAST_DEGREE || parameters == 0 {
        return Ok(None);
    }
    let most = |measure: &dyn Fn(&MPoly<B>) -> usize| greatest(poly, forms, measure, |_| 0);
    let degrees = Vec::from_iter((0..parameters).map(|var| most(&|form| form.degree(var))));
    let total = most(&MPoly::total_degree);
    let terms = forms.iter().map(MPoly::term_count).max().unwrap_or(0);
    let dense = terms as f64 * (degree as f64).powi(parameters as i32);
    if Grid::size(&degrees, total) > SPARSITY * dense {
        return Ok(None);
    }

    // A prime at which a coefficient vanishes divides its resultant with `minimal`.
    let norm_bits = |form: &MPoly<B>| form.coeffs().map(Integer::abs).sum::<Integer<B>>().bits();
    let height = greatest(poly, forms, &|form| norm_bits(form) as usize, |c| c.bits() as usize)
        + poly.term_count().next_power_of_two().ilog2() as usize;
    let of_minimal = norm_bits(&MPoly::from_univariate(minimal, 0)) as usize;
    let mut missing =
        minimal.degree() * height + most(&|form| form.degree(parameters)) * of_minimal;

    let test = Test {
        grid: Grid::new(&degrees, total).points,
        poly: Rows::new(poly),
        forms: forms.iter().map(Rows::new).collect(),
    };
    let mut places = super::fields::<B>().filter_map(|field| {
        let root = *field.polys().roots(&minimal.modulo(&field)).first()?;
        Some((field, root))
    });
    // The first place comes alone, as it nearly always exposes a wrong guess.
    let mut count = 1;
    while missing > 0 {
        let batch = Vec::from_iter(places.by_ref().take(count));
        let verdicts = batch.par_iter().map(|(field, root)| test.at(field, *root, context));
        for ((field, _), verdict) in batch.iter().zip(verdicts.collect::<Result<Vec<_>>>()?) {
            let bits = field.modulus().ilog2() as usize;
            match verdict {
                Some(false) => return Ok(Some(false)),
                Some(true) => missing = missing.saturating_sub(bits),
                None => {}
            }
            count = missing.div_ceil(bits);
        }
    }
    Ok(Some(true))
}

/// The most that a term of the homogenized `poly` has of a measure that adds up in products.
fn greatest<B: Backend>(
    poly: &MPoly<B>,
    forms: &[MPoly<B>],
    of_form: &dyn Fn(&MPoly<B>) -> usize,
    of_coefficient: fn(&Integer<B>) -> usize,
) -> usize {
    let (degree, measures) = (poly.total_degree(), Vec::from_iter(forms.iter().map(of_form)));
    let Some((below, above)) = measures.split_last() else { return 0 };
    let of_term = |(monomial, c): (Monomial, &Integer<B>)| {
        let powers = monomial.exponents().iter().zip(above).map(|(&e, m)| e as usize * m);
        of_coefficient(c) + powers.sum::<usize>() + (degree - monomial.degree()) * below
    };
    poly.terms().map(of_term).max().unwrap_or(0)
}

struct Test<'a, B: Backend> {
    grid: Vec<Vec<u32>>,
    poly: Rows<'a, B>,
    forms: Vec<Rows<'a, B>>,
}

impl<B: Backend> Test<'_, B> {
    /// Whether it vanishes modulo one prime, or `None` if the grid meets a pole.
    fn at(&self, field: &B::PrimeField, root: u64, context: &Context) -> Result<Option<bool>> {
        let mut rng = Rng::new(field.modulus());
        let corner = Vec::from_iter(self.grid[0].iter().map(|_| rng.below(field.modulus() / 2)));
        let poly = self.poly.modulo(field);
        let forms = Vec::from_iter(self.forms.iter().map(|form| form.modulo(field)));
        for block in self.grid.chunks(BLOCK) {
            context.check()?;
            let axis =
                |var: usize| block.iter().map(|at| corner[var] + u64::from(at[var])).collect();
            let mut point: Vec<Lanes> = (0..corner.len()).map(axis).collect();
            point.push(vec![root; block.len()]);
            let mut ratios = Vec::from_iter(forms.iter().map(|form| form.values(field, &point)));
            let Some(below) = ratios.pop().filter(|below| !below.contains(&0)) else {
                return Ok(None);
            };
            let inverse = inverses(field, &below);
            ratios.iter_mut().for_each(|above| *above = products(field, above, &inverse));
            if poly.values(field, &ratios).iter().any(|&value| value != 0) {
                return Ok(Some(false));
            }
        }
        Ok(Some(true))
    }
}

/// The terms that differ only in the first variable: their other exponents, and the coefficients by
/// descending powers.
type Row<'a, B> = (Monomial, Vec<(usize, &'a Integer<B>)>);

/// A polynomial as its rows, the longest first.
struct Rows<'a, B: Backend> {
    rows: Vec<Row<'a, B>>,
    degrees: Vec<usize>,
}

impl<'a, B: Backend> Rows<'a, B> {
    fn new(poly: &'a MPoly<B>) -> Self {
        let mut rows: Vec<Row<B>> = Vec::new();
        for (monomial, c) in poly.terms() {
            let (term, rest) = ((monomial[0] as usize, c), monomial.with(0, 0));
            match rows.last_mut() {
                Some((last, terms)) if *last == rest => terms.push(term),
                _ => rows.push((rest, vec![term])),
            }
        }
        rows.sort_by_key(|(_, terms)| Reverse(terms[0].0));
        let degrees = (0..=poly.main_var().unwrap_or(0)).map(|var| poly.degree(var)).collect();
        Self { rows, degrees }
    }

    fn modulo(&self, field: &B::PrimeField) -> Bands<'_> {
        let band = |rows: &[Row<B>]| {
            let mut matrix = Matrix::zero(rows.len(), rows[0].1[0].0 + 1);
            for (row, (_, terms)) in matrix.rows_mut().zip(rows) {
                terms.iter().for_each(|(power, c)| row[*power] = c.rem_u64(field.modulus()));
            }
            matrix
        };
        Bands {
            bands: self.rows.chunks(BAND).map(band).collect(),
            monomials: self.rows.iter().map(|(rest, _)| rest).collect(),
            degrees: &self.degrees,
        }
    }
}

/// The rows modulo a prime, in matrices of descending width.
struct Bands<'a> {
    bands: Vec<Matrix<u64>>,
    monomials: Vec<&'a Monomial>,
    degrees: &'a [usize],
}

impl Bands<'_> {
    fn values<F: PrimeField>(&self, field: &F, point: &[Lanes]) -> Lanes {
        let tables = point.iter().zip(self.degrees).map(|(x, degree)| powers(field, x, degree + 1));
        let (mut tables, mut sum) = (Vec::from_iter(tables), vec![0; point[0].len()]);
        let mut first = Matrix::from_rows(sum.len(), std::mem::take(&mut tables[0]));
        for (band, monomials) in self.bands.iter().zip(self.monomials.chunks(BAND)) {
            first.truncate(band.col_count());
            for (row, monomial) in band.mul(field, &first).rows().zip(monomials) {
                let power = |var: usize| &tables[var][monomial[var] as usize];
                match (1..tables.len()).map(power).collect::<Vec<_>>()[..] {
                    [] => field.add_scaled(&mut sum, row, &1),
                    [only] => field.add_products(&mut sum, row, only),
                    [a, b, ref others @ ..] => {
                        let both = products(field, a, b);
                        let all = others.iter().fold(both, |all, c| products(field, &all, c));
                        field.add_products(&mut sum, row, &all);
                    }
                }
            }
        }
        sum
    }
}
