//! Subresultants. They are determinants in the coefficients, and by their structure theorem
//! pseudo-remainders give them with exact divisions only.

use crate::{Poly, PolyRing, Ring};

impl<R: Ring> PolyRing<R> {
    /// The subresultants `S_0, …, S_(n-1)`, where `n` is the lesser degree of `a` and `b`.
    ///
    /// `S_j` is the determinant polynomial of the rows `x^i * a` above the rows `x^i * b`, each by
    /// descending `i`. It has degree at most `j`, and `S_0` is the resultant.
    pub fn subresultants(&self, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> Vec<Poly<R::Elem>> {
        self.try_subresultants(a, b).expect("subresultants divide exactly in a domain")
    }

    /// `None` if the ring declines a division.
    pub(crate) fn try_subresultants(
        &self,
        a: &Poly<R::Elem>,
        b: &Poly<R::Elem>,
    ) -> Option<Vec<Poly<R::Elem>>> {
        let (m, n) = (a.degree(), b.degree());
        if m < n {
            let sign = |(j, s)| if (m - j) * (n - j) % 2 == 1usize { self.neg(&s) } else { s };
            return Some(self.try_subresultants(b, a)?.into_iter().enumerate().map(sign).collect());
        }
        let mut chain = vec![Poly::zero(); n];
        if n > 0 {
            self.fill_chain(&mut chain, a, b)?;
        }
        Some(chain)
    }

    fn fill_chain(
        &self,
        chain: &mut [Poly<R::Elem>],
        a: &Poly<R::Elem>,
        b: &Poly<R::Elem>,
    ) -> Option<()> {
        let ring = self.base();
        let mut principal = ring.pow(&b.leading(), (a.degree() - b.degree()) as u64);
        let mut upper = b.clone();
        let mut lower = self.pseudo_rem(a, &self.neg(b)).ok()?;
        while !lower.is_zero() {
            let (gap, leading) = (upper.degree() - lower.degree(), lower.leading());
            // Lazard's way to lc^(gap-1) * lower / principal^(gap-1) keeps every step small.
            let mut regular = lower.clone();
            if gap > 1 {
                let mut factor = leading.clone();
                for _ in 2..gap {
                    factor = ring.div_exact(&ring.mul(&factor, &leading), &principal)?;
                }
                regular = self.div_scalar(&self.scale(&lower, &factor), &principal)?;
            }
            chain[upper.degree() - 1] = lower.clone();
            chain[lower.degree()] = regular.clone();
            if lower.is_constant() {
                break;
            }
            let divisor = ring.mul(&ring.pow(&principal, gap as u64), &upper.leading());
            lower = self.div_scalar(&self.pseudo_rem(&upper, &self.neg(&lower)).ok()?, &divisor)?;
            principal = regular.leading();
            upper = regular;
        }
        Some(())
    }
}
