//! Common factors over the field. Subresultants commute with giving θ its value, so the first that
//! does not vanish there is the gcd in one variable, up to a content in the others.

use luroth_poly_core::{
    Backend, Context, Element, Error, Field, MPoly, Monomial, PrimeField, Result, Ring,
};

use super::{GroundPolys, Terms};

impl<B: Backend> GroundPolys<B> {
    /// The polynomials without their common factor over the field, and [small](Self::small).
    pub fn cancel(&self, polys: &[MPoly<B>], context: &Context) -> Result<Vec<MPoly<B>>> {
        let polys = self.reduce_all(polys)?;
        let common = self.gcd_all(&polys, context)?;
        if self.degree(&common) == 0 {
            return self.small(&polys, context);
        }
        let quotients = polys.iter().map(|poly| self.divide(poly, &common, context));
        self.from_terms(&quotients.collect::<Result<Vec<_>>>()?, context)
    }

    /// A small multiple of `poly` without the factors that are free of one of its own variables.
    pub fn primitive_in(&self, poly: &MPoly<B>, var: usize, context: &Context) -> Result<MPoly<B>> {
        let poly = self.reduce(poly)?;
        self.quotient(&poly, &self.gcd_all(poly.to_poly(var).coeffs(), context)?, context)
    }

    /// A small multiple of the product of the distinct factors over the field; zero for zero.
    pub fn radical(&self, poly: &MPoly<B>, context: &Context) -> Result<MPoly<B>> {
        let mut polys = vec![self.reduce(poly)?];
        polys.extend(Vec::from_iter((0..self.size).map(|var| polys[0].derivative(var))));
        self.quotient(&polys[0], &self.gcd_all(&polys, context)?, context)
    }

    /// A multiple of the gcd of reduced polynomials; zero if they all are.
    pub fn gcd_all(&self, polys: &[MPoly<B>], context: &Context) -> Result<MPoly<B>> {
        let mut polys = Vec::from_iter(polys.iter().filter(|poly| !poly.is_zero()));
        polys.sort_by_cached_key(|poly| (self.degree(poly), poly.term_count()));
        let Some((&first, others)) = polys.split_first() else { return Ok(MPoly::zero()) };
        others.iter().try_fold(first.clone(), |gcd, poly| self.gcd(&gcd, poly, context))
    }

    /// A small multiple of the quotient of reduced polynomials, which must be exact; zero for zero.
    pub fn quotient(&self, a: &MPoly<B>, b: &MPoly<B>, context: &Context) -> Result<MPoly<B>> {
        let is_scalar = self.degree(b) == 0;
        let terms = if is_scalar { self.terms(a) } else { self.divide(a, b, context)? };
        Ok(self.from_terms(&[terms], context)?.remove(0))
    }

    fn gcd(&self, a: &MPoly<B>, b: &MPoly<B>, context: &Context) -> Result<MPoly<B>> {
        if self.degree(a) == 0 || self.degree(b) == 0 {
            return Ok(MPoly::one());
        }
        if a.degree(self.size) + b.degree(self.size) == 0 {
            return a.checked_gcd(b);
        }
        let var = (0..self.size).rfind(|&var| a.degree(var) + b.degree(var) > 0).unwrap_or(0);
        let coeffs = [a, b].map(|poly| poly.to_poly(var).into_coeffs());
        let content = self.gcd_all(&coeffs.concat(), context)?;
        if a.degree(var).min(b.degree(var)) == 0 || self.are_seen_coprime([a, b], var, context) {
            return Ok(content);
        }
        let mut gcd = if a.degree(var) < b.degree(var) { a.clone() } else { b.clone() };
        for subresultant in a.subresultants(b, var, context)? {
            let reduced = self.reduce(&subresultant)?;
            if !reduced.is_zero() {
                gcd = reduced;
                break;
            }
        }
        self.reduce(&(self.primitive_in(&gcd, var, context)? * content))
    }

    /// Whether one image modulo a prime proves that no common factor holds `var`.
    fn are_seen_coprime(&self, polys: [&MPoly<B>; 2], var: usize, context: &Context) -> bool {
        let Some((residues, scalars)) = self.places(0, context).next() else { return false };
        let mut rng = context.rng(residues.modulus());
        let own = (0..self.size).map(|_| rng.below(residues.modulus()));
        let point = Vec::from_iter(own.chain(scalars));
        let [a, b] = polys.map(|poly| poly.to_poly(var).map(|c| c.eval_modulo(&residues, &point)));
        a.degree() == polys[0].degree(var) && residues.polys().gcd(&a, &b).is_constant()
    }

    fn divide(&self, a: &MPoly<B>, b: &MPoly<B>, context: &Context) -> Result<Terms<B>> {
        let (field, mut rest, mut divisor) = (&self.field, self.terms(a), self.terms(b));
        let (lead, coeff) = divisor.pop_last().ok_or(Error::DivisionByZero)?;
        let (inverse, mut quotient) = (field.inv(&coeff)?, Terms::new());
        while let Some((top, c)) = rest.pop_last() {
            context.check()?;
            if c.is_zero() {
                continue;
            }
            let gap = (0..self.size).map(|var| top[var].checked_sub(lead[var]));
            let gap = gap.collect::<Option<Vec<u32>>>();
            let gap = gap.ok_or_else(|| Error::internal("a common factor does not divide"))?;
            let c = field.mul(&c, &inverse);
            for (m, d) in &divisor {
                let moved = Vec::from_iter(gap.iter().enumerate().map(|(var, e)| e + m[var]));
                let entry = rest.entry(Monomial::new(moved)).or_default();
                *entry = field.sub(entry, &field.mul(&c, d));
            }
            quotient.insert(Monomial::new(gap), c);
        }
        Ok(quotient)
    }
}
