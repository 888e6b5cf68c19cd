//! A ground field as people write it: named constants, and roots adjoined one after another.
//!
//! The engine computes with one primitive element θ. The monomials in the roots are a second basis
//! of the same field, so one matrix takes an answer back to the names of the question.

use luroth_poly_core::{
    Backend, Context, Error, MPoly, Matrix, Monomial, Poly, RealRoot, Result, Ring,
};

use super::{Embedding, FunctionField, GroundField, NumberField};
use crate::{RationalFunction, RationalFunctions, split_square};

/// The precision to which the real values of a letter are compared.
const COMPARED_BITS: u32 = 64;

/// What the letters of a term cost a reader, in bits of its coefficient.
const TERM_BITS: u64 = 16;

/// A field with a list of letters that generate it. Each is a free constant or a root.
///
/// Polynomials *in the letters* have some geometric variables and then the letters. Polynomials
/// *over the field* have the same geometric variables, then θ, then the constants.
///
/// ```
/// use luroth_algebra::{AlgebraicField, Tower};
/// use luroth_poly_core::{Context, MPoly};
/// use luroth_poly_native::Native;
///
/// let [r, s] = [0, 1].map(MPoly::<Native>::var);
/// let relations = [Some(r.pow(2) - 2), Some(s.pow(2) - 3)];
/// let tower = Tower::of_numbers(&relations, &Context::new())?.expect("the roots are independent");
/// assert_eq!(tower.field().degree(), 4);
/// let over_field = tower.to_field(&[&r * &s, MPoly::one()], 0)?;
/// assert_eq!(MPoly::cofactors(&tower.basis()?.to_letters(&over_field, 0)), [r * s, MPoly::one()]);
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tower<B: Backend, K: GroundField<B>> {
    field: K,
    /// The value of each letter.
    values: Vec<K::Elem>,
    /// What vanishes at each letter, in the letters; `None` for a constant.
    relations: Vec<Option<MPoly<B>>>,
}

/// The first letter whose relation factors over those before it, so that it is ambiguous.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dependent(pub usize);

/// The powers of θ in the letters of a [`Tower`].
#[derive(Clone, Debug)]
pub struct TowerBasis<B: Backend> {
    /// All have the same factor in the constants.
    powers: Vec<MPoly<B>>,
    /// The letter that each constant is.
    constants: Vec<usize>,
    relations: Vec<Option<MPoly<B>>>,
}

impl<B: Backend> Tower<B, NumberField<B>> {
    /// The number field of letters that all have a relation.
    pub fn of_numbers(
        relations: &[Option<MPoly<B>>],
        context: &Context,
    ) -> Result<Result<Self, Dependent>> {
        if relations.iter().any(Option::is_none) {
            return Err(Error::invalid("a number field has no free constant"));
        }
        let mut tower = Self::build(NumberField::rationals(), relations, context)?;
        if let Some(tower) = tower.as_mut().ok().filter(|_| !relations.is_empty()) {
            tower.field = tower.field.with_radicals(&tower.values, context)?;
        }
        Ok(tower)
    }
}

impl<B: Backend> Tower<B, FunctionField<B>> {
    /// The field of any letters.
    pub fn of_letters(
        relations: &[Option<MPoly<B>>],
        context: &Context,
    ) -> Result<Result<Self, Dependent>> {
        let constants = relations.iter().filter(|relation| relation.is_none()).count();
        Self::build(FunctionField::rational(constants), relations, context)
    }
}

impl<B: Backend, K: GroundField<B>> Tower<B, K> {
    fn build(
        field: K,
        relations: &[Option<MPoly<B>>],
        context: &Context,
    ) -> Result<Result<Self, Dependent>> {
        let values = vec![field.zero(); relations.len()];
        let mut tower = Self { field, values, relations: relations.to_vec() };
        for (var, letter) in (1..).zip(tower.constants()) {
            tower.values[letter] = tower.field.value(&MPoly::var(var));
        }
        for (letter, relation) in relations.iter().enumerate() {
            let Some(relation) = relation else { continue };
            let minimal = relation.to_poly(letter).map(|c| tower.value(c));
            if !matches!(tower.field.polys().factor(&minimal, context)?[..], [(_, 1)]) {
                return Ok(Err(Dependent(letter)));
            }
            let extension = tower.field.adjoin(&minimal, context)?;
            tower = tower.along(&extension.embedding);
            tower.values[letter] = extension.root;
        }
        Ok(Ok(tower))
    }

    /// The field.
    pub fn field(&self) -> &K {
        &self.field
    }

    /// The value of each letter.
    pub fn values(&self) -> &[K::Elem] {
        &self.values
    }

    /// The value of a polynomial in the letters alone.
    pub fn value(&self, poly: &MPoly<B>) -> K::Elem {
        poly.eval_in(&self.field, &self.values, |n| self.field.value(&n.clone().into()))
    }

    /// Polynomials in the letters as polynomials over the field, up to one common factor.
    pub fn to_field(&self, polys: &[MPoly<B>], variables: usize) -> Result<Vec<MPoly<B>>> {
        if self.field.degree() == 1 {
            let place = |var: usize| var + usize::from(var >= variables);
            return Ok(polys.iter().map(|poly| poly.rename(place)).collect());
        }
        let shift = |poly: &MPoly<B>| poly.rename(|var| var + variables);
        let (mut fractions, mut common) = (Vec::new(), MPoly::one());
        for poly in polys {
            let mut terms = Vec::new();
            for (monomial, coefficient) in by_monomial(poly, variables) {
                let [above, below] = self.field.to_fraction(&self.value(&coefficient));
                common *= below.exact_quotient(&common.gcd(&below))?;
                terms.push((monomial, above, below));
            }
            fractions.push(terms);
        }
        let join = |terms: Vec<(Monomial, MPoly<B>, MPoly<B>)>| {
            let mut all = Vec::new();
            for (monomial, above, below) in terms {
                let power = MPoly::from_terms([(monomial, 1.into())]);
                let term = power * shift(&(above * common.exact_quotient(&below)?));
                all.extend(term.terms().map(|(monomial, c)| (monomial, c.clone())));
            }
            Ok(MPoly::from_terms(all))
        };
        fractions.into_iter().map(join).collect()
    }

    /// A rational function in the letters as one over the field.
    pub fn function_to_field(
        &self,
        function: &RationalFunction<B>,
        variables: usize,
    ) -> Result<RationalFunction<B>> {
        let parts = [function.numerator().clone(), function.denominator().clone()];
        let parts = self.to_field(&parts, variables)?;
        RationalFunction::new(&parts[0], &parts[1])
    }

    /// The real value of θ at which each letter among `positive` is so, and the other letters are
    /// as large as can be, in their order. `None` if there is none, or if there are constants.
    pub fn real_embedding(
        &self,
        positive: &[usize],
        context: &Context,
    ) -> Result<Option<RealRoot<B>>> {
        let minimal = self.field.relation().to_univariate(0);
        let Some(minimal) = minimal.filter(|_| self.field.constant_count() == 0) else {
            return Ok(None);
        };
        let numerator = |value: &K::Elem| self.field.to_fraction(value)[0].univariate_in(0);
        let numerators: Vec<_> = self.values.iter().map(numerator).collect::<Result<_>>()?;
        let mut roots = minimal.real_roots(context)?;
        roots.retain(|root| positive.iter().all(|&letter| root.sign_of(&numerators[letter]) > 0));
        let values = |root: &RealRoot<B>| {
            let mut root = root.clone();
            Vec::from_iter(numerators.iter().map(|poly| root.value_of(poly, COMPARED_BITS)))
        };
        Ok(roots.into_iter().max_by_key(values))
    }

    /// The same letters in a larger field, which they need not generate.
    pub fn along(&self, embedding: &Embedding<K>) -> Self {
        Self {
            field: embedding.target().clone(),
            values: self.values.iter().map(|value| embedding.apply(value)).collect(),
            relations: self.relations.clone(),
        }
    }

    /// The tower of a quadratic extension, whose last letter is a square root, and the square of
    /// that in the other letters.
    pub fn with_square_root(&self, embedding: &Embedding<K>) -> Result<(Self, MPoly<B>)> {
        let failed = || Error::internal("an extension is not quadratic");
        let (mut tower, top) = (self.along(embedding), self.values.len());
        let (field, theta) = (embedding.target(), embedding.target().generator());
        // The relation of θ is not known yet; only its degree matters to the basis.
        tower.values.push(theta.clone());
        tower.relations.push(Some(MPoly::var(top).pow(2)));
        let square = field.to_fraction(&field.mul(&theta, &theta));
        let square = MPoly::cofactors(&tower.basis()?.to_letters(&square, 0));
        // From cθ² = bθ + a follows that the square of 2cθ - b lies in the smaller field.
        let (b, c) = (square[0].coeff_in(top, 1), &square[1]);
        let root = field.sub(&field.mul(&tower.value(&(c * 2)), &theta), &tower.value(&b));
        let radicand = embedding.preimage(&field.mul(&root, &root)).ok_or_else(failed)?;
        let radicand = self.field.to_fraction(&radicand);
        let radicand = MPoly::cofactors(&self.basis()?.to_letters(&radicand, 0));
        let [outside, inside] = split_square(&(&radicand[0] * &radicand[1]));
        let scaled = field.mul(&root, &tower.value(&radicand[1]));
        tower.values[top] = field.exact_quotient(&scaled, &tower.value(&outside))?;
        tower.relations[top] = Some(MPoly::var(top).pow(2) - &inside);
        Ok((tower, inside))
    }

    /// The way back from the field to the letters.
    pub fn basis(&self) -> Result<TowerBasis<B>> {
        let (field, constants) = (&self.field, self.constants());
        let mut monomials = vec![(MPoly::one(), field.one())];
        for (letter, relation) in self.relations.iter().enumerate() {
            let lower = monomials.len();
            let degree = relation.as_ref().map_or(1, |relation| relation.degree(letter));
            for i in 0..lower * (degree - 1) {
                let (name, value) = &monomials[i];
                monomials.push((name * MPoly::var(letter), field.mul(value, &self.values[letter])));
            }
        }
        let rows = monomials.iter().map(|(_, value)| field.coordinates(value));
        let inverse = Matrix::from_rows(field.degree(), rows).inverse(field.prime_field());
        let inverse = inverse.ok_or_else(|| Error::internal("the letters generate too little"))?;

        let (functions, mut powers) = (RationalFunctions::new(), Vec::new());
        for row in inverse.rows() {
            let mut power = functions.zero();
            for (c, (name, _)) in row.iter().zip(&monomials) {
                let [above, below] = field
                    .to_fraction(&field.scalar(c))
                    .map(|part| part.rename(|var| var.checked_sub(1).map_or(0, |c| constants[c])));
                power = functions.add(&power, &RationalFunction::new(&(above * name), &below)?);
            }
            powers.push(power);
        }
        let mut powers =
            crate::RationalMap::new(self.values.len(), powers)?.to_common_denominator();
        powers.pop();
        Ok(TowerBasis { powers, constants, relations: self.relations.clone() })
    }

    fn constants(&self) -> Vec<usize> {
        (0..self.relations.len()).filter(|&letter| self.relations[letter].is_none()).collect()
    }
}

impl<B: Backend> TowerBasis<B> {
    /// Reduced polynomials over the field as polynomials in the letters, up to one common factor.
    pub fn to_letters(&self, polys: &[MPoly<B>], variables: usize) -> Vec<MPoly<B>> {
        let place = |var: usize| match var.checked_sub(variables + 1) {
            Some(constant) => variables + self.constants[constant],
            None => var,
        };
        let powers = Vec::from_iter(self.powers.iter().map(|p| p.rename(|var| var + variables)));
        let convert = |poly: &MPoly<B>| {
            let coeffs: Poly<MPoly<B>> = poly.to_poly(variables).map(|c| c.rename(place));
            coeffs
                .coeffs()
                .iter()
                .zip(&powers)
                .fold(MPoly::zero(), |sum, (c, power)| sum + c * power)
        };
        polys.iter().map(convert).collect()
    }

    /// A short multiple of an equation in the letters: itself, or that whose leading coefficient
    /// has no square root. What is short in θ need not be so in the letters.
    pub fn shorten(&self, equation: &MPoly<B>, variables: usize) -> Result<MPoly<B>> {
        if equation.is_zero() {
            return Ok(MPoly::zero());
        }
        let relations = self.relations.iter().enumerate().rev().filter_map(|(letter, relation)| {
            Some((variables + letter, relation.as_ref()?.rename(|var| variables + var)))
        });
        let relations = Vec::from_iter(relations);
        let mut rationalized = equation.clone();
        for (root, _) in
            relations.iter().filter(|(var, r)| r.degree(*var) == 2 && r.coeff_in(*var, 1).is_zero())
        {
            let Some((_, leading)) = by_monomial(&rationalized, variables).pop() else { break };
            let leading = leading.rename(|var| variables + var);
            if leading.degree(*root) > 0 {
                rationalized *= leading.substitute(*root, &-MPoly::var(*root));
                for (var, relation) in &relations {
                    [_, rationalized] = rationalized.pseudo_div_rem(relation, *var)?;
                }
            }
        }
        let without_content = |poly: &MPoly<B>| {
            let coefficients = by_monomial(poly, variables);
            let content = MPoly::gcd_all(coefficients.iter().map(|(_, c)| c));
            poly.exact_quotient(&content.rename(|var| variables + var))
        };
        let size = |poly: &MPoly<B>| poly.coeffs().map(|c| TERM_BITS + c.bits()).sum::<u64>();
        Ok(std::cmp::min_by_key(without_content(equation)?, without_content(&rationalized)?, size))
    }
}

/// The coefficient of each monomial in the first variables, as a polynomial in the others.
fn by_monomial<B: Backend>(poly: &MPoly<B>, variables: usize) -> Vec<(Monomial, MPoly<B>)> {
    let mut groups = std::collections::BTreeMap::<Vec<u32>, Vec<_>>::new();
    for (monomial, c) in poly.terms() {
        let rest = monomial.exponents().get(variables..).unwrap_or_default();
        let key = (0..variables).map(|var| monomial[var]).collect();
        groups.entry(key).or_default().push((Monomial::new(rest), c.clone()));
    }
    groups.into_iter().map(|(key, terms)| (Monomial::new(key), MPoly::from_terms(terms))).collect()
}
