//! Ascending chains. Pseudo-division by the members, from the top down, writes a product of
//! initials times any polynomial as a combination of the members plus a reduced remainder.

mod characteristic;
mod reduce;

pub use characteristic::characteristic_set;
use luroth_poly_core::{Backend, Context, Error, MPoly, Result};
pub(crate) use reduce::{
    check_degrees, class, initial, irreducible_factors, primitive_in, rank, reduce, remainder,
};

/// Nonconstant polynomials with ascending main variables, each of lower degree than every earlier
/// one in that one's main variable.
///
/// The chains that [`decompose`](crate::decompose) and [`implicitize`](crate::implicitize) return
/// are irreducible: the polynomials with remainder zero form a prime ideal.
///
/// ```
/// use luroth_poly_core::{Context, MPoly};
/// use luroth_poly_native::Native;
/// use luroth_triangular::AscendingChain;
///
/// let [x, y] = [0, 1].map(MPoly::<Native>::var);
/// let chain = AscendingChain::new(vec![x.pow(2) - 2, &x * &y - 1])?;
/// assert!(chain.pseudo_remainder(&(y.pow(2) * 2 - 1), &Context::new())?.is_zero());
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AscendingChain<B: Backend>(Vec<MPoly<B>>);

/// The identity `multiplier * poly = Σ quotients[i] * chain[i] + remainder`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RemainderFormula<B: Backend> {
    /// A product of powers of the chain's initials.
    pub multiplier: MPoly<B>,
    /// One quotient for each member of the chain.
    pub quotients: Vec<MPoly<B>>,
    /// The pseudo-remainder, of lower degree than each member in its main variable.
    pub remainder: MPoly<B>,
}

impl<B: Backend> AscendingChain<B> {
    /// The chain with these members. Fails unless they form an ascending chain in this order.
    pub fn new(polys: Vec<MPoly<B>>) -> Result<Self> {
        check_degrees(&polys)?;
        for (i, poly) in polys.iter().enumerate() {
            if poly.is_constant() {
                return Err(Error::invalid("a member of a chain must not be constant"));
            }
            if !polys[..i].iter().all(|earlier| may_follow(poly, earlier)) {
                return Err(Error::invalid(
                    "a member of a chain needs a higher main variable than the earlier members, \
                     and a lower degree in theirs",
                ));
            }
        }
        Ok(Self(polys))
    }

    /// The members in ascending order.
    pub fn polys(&self) -> &[MPoly<B>] {
        &self.0
    }

    /// The main variable of each member, and its degree in it. The other variables are the
    /// chain's parameters, and their number is its dimension.
    pub fn ranks(&self) -> Vec<(usize, usize)> {
        self.0.iter().map(rank).collect()
    }

    /// The leading coefficient of each member in its main variable.
    pub fn initials(&self) -> Vec<MPoly<B>> {
        self.0.iter().map(initial).collect()
    }

    /// The pseudo-remainder of `poly`, as in [`divide`](Self::divide).
    pub fn pseudo_remainder(&self, poly: &MPoly<B>, context: &Context) -> Result<MPoly<B>> {
        check_degrees([poly])?;
        self.0.iter().rev().try_fold(poly.clone(), |rest, member| {
            context.check()?;
            rest.pseudo_div_rem(member, class(member)).map(|[_, rest]| rest)
        })
    }

    /// Pseudo-divides `poly` by the members from the top down.
    pub fn divide(&self, poly: &MPoly<B>, context: &Context) -> Result<RemainderFormula<B>> {
        check_degrees([poly])?;
        let (mut multiplier, mut remainder) = (MPoly::one(), poly.clone());
        let mut quotients = Vec::<MPoly<B>>::new();
        for member in self.0.iter().rev() {
            context.check()?;
            let (var, degree) = rank(member);
            let steps = (remainder.degree(var) + 1).saturating_sub(degree);
            let power = initial(member).pow(steps as u64);
            let [quotient, rest] = remainder.pseudo_div_rem(member, var)?;
            quotients.iter_mut().for_each(|quotient| *quotient *= &power);
            quotients.insert(0, quotient);
            (multiplier, remainder) = (multiplier * power, rest);
        }
        Ok(RemainderFormula { multiplier, quotients, remainder })
    }
}

fn may_follow<B: Backend>(poly: &MPoly<B>, earlier: &MPoly<B>) -> bool {
    let (var, degree) = rank(earlier);
    class(poly) > var && poly.degree(var) < degree
}
