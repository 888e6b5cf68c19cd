//! Dense polynomials in x and y over any ring.

use luroth_poly_core::{
    Backend, Context, Element, Error, Factors, Field, MPoly, Poly, Result, Ring,
};
use rayon::prelude::*;

use crate::{AlgebraicNumber, GroundField, NumberField};

/// A polynomial in y whose coefficients are polynomials in x. `ring.polys().polys()` computes with it.
pub type Bivariate<E> = Poly<Poly<E>>;

/// The highest total degree at which an algorithm keeps all [`monomials`]: 2²⁷ of them.
const MAX_DEGREE: usize = 1 << 14;

/// [`Error::Limit`] for a degree above 16,384. An algorithm whose memory grows with the square of a
/// degree asks this first.
pub fn check_degree(degree: usize) -> Result<()> {
    if degree > MAX_DEGREE {
        return Err(Error::Limit(format!(
            "the degree {degree} exceeds the limit of {MAX_DEGREE} for dense forms"
        )));
    }
    Ok(())
}

/// The exponents `(i, j)` of the monomials `x^i * y^j` up to a total degree, by ascending degree
/// and then ascending `j`. It is the order of a form's coefficients as a vector.
pub fn monomials(degree: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
    (0..=degree).flat_map(|total| (0..=total).map(move |j| (total - j, j)))
}

/// The coefficient of `x^i * y^j`.
pub fn coeff<E: Element>(poly: &Bivariate<E>, i: usize, j: usize) -> E {
    poly.coeffs().get(j).map(|row| row.coeff(i)).unwrap_or_default()
}

/// The polynomial of at most this total degree with the coefficients `coeff(i, j)` at `x^i * y^j`.
pub fn from_fn<E: Element>(
    degree: usize,
    mut coeff: impl FnMut(usize, usize) -> E,
) -> Bivariate<E> {
    (0..=degree).map(|j| (0..=degree - j).map(|i| coeff(i, j)).collect()).collect()
}

/// The coefficients at the [`monomials`] of a degree.
pub fn to_vector<E: Element>(poly: &Bivariate<E>, degree: usize) -> Vec<E> {
    monomials(degree).map(|(i, j)| coeff(poly, i, j)).collect()
}

/// The polynomial with these coefficients at the first [`monomials`].
pub fn from_vector<E: Element>(vector: &[E]) -> Bivariate<E> {
    let index = |i: usize, j: usize| (i + j) * (i + j + 1) / 2 + j;
    from_fn((2 * vector.len()).isqrt(), |i, j| vector.get(index(i, j)).cloned().unwrap_or_default())
}

/// Applies `f` to each coefficient.
pub fn map<E: Element, T: Element>(poly: &Bivariate<E>, f: impl Fn(&E) -> T) -> Bivariate<T> {
    poly.map(|row| row.map(&f))
}

/// The terms of one total degree at x = 1, as a polynomial in y.
pub fn homogeneous_part<E: Element>(poly: &Bivariate<E>, degree: usize) -> Poly<E> {
    (0..=degree).map(|j| coeff(poly, degree - j, j)).collect()
}

/// The partial derivatives by x and by y.
pub fn gradient<R: Ring>(ring: &R, poly: &Bivariate<R::Elem>) -> [Bivariate<R::Elem>; 2] {
    let polys = ring.polys();
    [poly.map(|row| polys.derivative(row)), polys.polys().derivative(poly)]
}

/// The partial derivatives by X, Y and Z of a form of this degree.
pub fn form_gradient<R: Ring>(
    ring: &R,
    poly: &Bivariate<R::Elem>,
    degree: usize,
) -> [Bivariate<R::Elem>; 3] {
    let [by_x, by_y] = gradient(ring, poly);
    let row_by_z = |(row, rest): (&Poly<R::Elem>, usize)| {
        let terms = row.coeffs().iter().zip((0..=rest).rev());
        terms.map(|(c, power)| ring.mul(c, &ring.int(power as i64))).collect()
    };
    [by_x, by_y, poly.coeffs().iter().zip((0..=degree).rev()).map(row_by_z).collect()]
}

/// The polynomial in y that is left at one value of x.
pub fn at_x<R: Ring>(ring: &R, poly: &Bivariate<R::Elem>, x: &R::Elem) -> Poly<R::Elem> {
    let powers = ring.powers(x, poly.coeffs().iter().map(Poly::len).max().unwrap_or(0));
    poly.map(|row| ring.dot(row.coeffs(), &powers))
}

/// The value at a point.
pub fn eval<R: Ring>(ring: &R, poly: &Bivariate<R::Elem>, x: &R::Elem, y: &R::Elem) -> R::Elem {
    ring.polys().eval(&at_x(ring, poly, x), y)
}

/// `poly(x + a, y + b)`.
pub fn translate<R: Ring>(
    ring: &R,
    poly: &Bivariate<R::Elem>,
    a: &R::Elem,
    b: &R::Elem,
) -> Bivariate<R::Elem> {
    let polys = ring.polys();
    poly.map(|row| polys.translate(row, a))
        .transpose()
        .map(|column| polys.translate(column, b))
        .transpose()
}

/// Substitutes polynomials in one variable for X, Y and Z in the form `Z^degree * poly(X/Z, Y/Z)`.
/// Terms of `poly` beyond that degree are left out.
pub fn substitute<R: Ring>(
    ring: &R,
    poly: &Bivariate<R::Elem>,
    degree: usize,
    [x, y, z]: &[Poly<R::Elem>; 3],
) -> Poly<R::Elem> {
    // Blocks of terms are linear combinations from a table, so that few products are long.
    let (polys, block) = (ring.polys(), (degree + 1).isqrt().max(2));
    let (xs, zs) = (polys.powers(x, block + 1), polys.powers(z, block + 1));
    let tables: Vec<Vec<_>> =
        (0..block).map(|k| (0..=k).map(|i| polys.mul(&xs[i], &zs[k - i])).collect()).collect();
    let strides = polys.powers(&zs[block], degree / block + 1);
    let in_x_and_z = |j: usize| {
        let row = poly.coeffs().get(j).map_or(Vec::new(), |row| row.padded(degree - j + 1));
        let (mut part, rest) = (Poly::zero(), (degree - j) % block + 1);
        for (above, coeffs) in row.chunks(block).rev().enumerate() {
            let mut low = polys.combine(&tables[coeffs.len() - 1], coeffs);
            if above > 0 {
                low = polys.mul(&polys.mul(&low, &zs[rest]), &strides[above - 1]);
            }
            part = polys.add(&polys.mul(&part, &xs[block]), &low);
        }
        part
    };
    let mut parts: Vec<_> =
        (0..degree + 1).into_par_iter().with_max_len(1).map(in_x_and_z).collect();
    // Estrin's scheme in y, whose products are balanced and independent.
    let mut power = y.clone();
    while parts.len() > 1 {
        let powers = [polys.one(), power];
        (parts, power) = rayon::join(
            || parts.par_chunks(2).map(|pair| polys.dot(pair, &powers)).collect(),
            || if parts.len() > 2 { polys.pow(&powers[1], 2) } else { Poly::zero() },
        );
    }
    parts.swap_remove(0)
}

/// `poly` scaled so that its leading coefficient in y is monic in x; zero for zero.
pub fn monic<F: Field>(field: &F, poly: &Bivariate<F::Elem>) -> Bivariate<F::Elem> {
    if poly.is_zero() {
        return Poly::zero();
    }
    let inverse = field.inv(&poly.leading().leading()).expect("a field inverts what is not zero");
    poly.map(|row| field.polys().scale(row, &inverse))
}

/// The [`monic`] greatest common divisor, by Brown's evaluation and interpolation. The field must
/// have more elements than the product of the total degrees, several times over.
pub fn gcd<F: Field>(
    field: &F,
    a: &Bivariate<F::Elem>,
    b: &Bivariate<F::Elem>,
    context: &Context,
) -> Result<Bivariate<F::Elem>> {
    let (polys, plane) = (field.polys(), field.polys().polys());
    if a.is_zero() || b.is_zero() {
        return Ok(monic(field, &plane.add(a, b)));
    }
    let content = |poly: &Bivariate<F::Elem>| {
        poly.coeffs().iter().fold(Poly::zero(), |gcd, row| polys.gcd(&gcd, row))
    };
    let common = polys.gcd(&content(a), &content(b));
    let leading = polys.gcd(&a.leading(), &b.leading());
    let needed = leading.degree() + a.transpose().len().min(b.transpose().len());
    let (mut xs, mut fibres) = (Vec::new(), Vec::<Poly<F::Elem>>::new());
    for x in (1..).map(|i: i64| field.int(if i % 2 == 0 { i / 2 } else { -(i / 2) })) {
        context.check()?;
        let scale = polys.eval(&leading, &x);
        if scale.is_zero() {
            continue;
        }
        let fibre = polys.scale(&polys.gcd(&at_x(field, a, &x), &at_x(field, b, &x)), &scale);
        if fibre.is_constant() {
            break;
        }
        if fibres.first().is_some_and(|first| fibre.len() < first.len()) {
            (xs, fibres) = (Vec::new(), Vec::new());
        }
        if fibres.first().is_none_or(|first| fibre.len() == first.len()) {
            xs.push(x);
            fibres.push(fibre);
        }
        if xs.len() == needed {
            let row = |j| {
                polys.interpolate(
                    &xs,
                    &fibres.iter().map(|fibre| fibre.coeff(j)).collect::<Vec<_>>(),
                )
            };
            let scaled: Bivariate<F::Elem> =
                (0..fibres[0].len()).map(row).collect::<Result<_>>()?;
            let primitive = plane.exact_quotient(&scaled, &Poly::constant(content(&scaled)))?;
            let primitive = monic(field, &primitive);
            if [a, b].iter().all(|poly| plane.div_exact(poly, &primitive).is_some()) {
                return Ok(plane.scale(&primitive, &common));
            }
            (xs, fibres) = (Vec::new(), Vec::new());
        }
    }
    Ok(Poly::constant(common))
}

/// The [`monic`] irreducible factors over a number field, by ascending total degree.
///
/// Beyond Q this is Trager's method: a squarefree norm has one factor for each of the polynomial's.
pub fn factor<B: Backend>(
    field: &NumberField<B>,
    poly: &Bivariate<AlgebraicNumber<B>>,
    context: &Context,
) -> Result<Factors<Bivariate<AlgebraicNumber<B>>>> {
    factor_over(field, poly, context)
}

/// [`factor`] over any ground field.
pub fn factor_over<B: Backend, K: GroundField<B>>(
    field: &K,
    poly: &Bivariate<K::Elem>,
    context: &Context,
) -> Result<Factors<Bivariate<K::Elem>>> {
    let has_x_or_y = |(factor, _): &(MPoly<B>, usize)| factor.degree(0) + factor.degree(1) > 0;
    if field.degree() == 1 {
        let mut factors = field.to_mpoly(poly).factor(context)?;
        // The constants count for nothing in the degree.
        factors.sort_by_key(|(factor, _)| factor.terms().map(|(m, _)| m[0] + m[1]).max());
        return factors
            .iter()
            .map(|(factor, power)| Ok((monic(field, &field.bivariate(factor)?), *power)))
            .collect();
    }
    if poly.is_zero() {
        return Ok(Vec::new());
    }
    check_degree(poly.total_degree())?;
    let plane = field.polys().polys();
    let [by_x, by_y] = gradient(field, poly);
    let repeated = gcd(field, &gcd(field, poly, &by_y, context)?, &by_x, context)?;
    let radical = plane.exact_quotient(poly, &repeated)?;
    let minimal = field.relation().rename(|var| var + 2);
    let mut rng = context.rng(0);
    for range in 0..u32::MAX {
        let [a, b] = [(); 2].map(|()| field.mul(&field.generator(), &field.int(rng.signed(range))));
        let moved = translate(field, &radical, &a, &b);
        let mut norms = minimal.resultant(&field.to_mpoly(&moved), 2, context)?.factor(context)?;
        norms.retain(has_x_or_y);
        if norms.iter().any(|(_, power)| *power > 1) {
            continue;
        }
        let mut factors = Vec::new();
        for (norm, _) in &norms {
            let norm = translate(field, &field.bivariate(norm)?, &field.neg(&a), &field.neg(&b));
            let factor = gcd(field, &radical, &norm, context)?;
            let quotients = std::iter::successors(Some(repeated.clone()), |rest| {
                plane.div_exact(rest, &factor)
            });
            let power = quotients.count();
            factors.push((factor, power));
        }
        factors.sort_by_cached_key(|(factor, _)| (factor.total_degree(), factor.clone()));
        return Ok(factors);
    }
    Err(Error::internal("no shift makes the norm squarefree"))
}
