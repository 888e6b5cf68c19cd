//! Factoring for the eye. The effort depends on the polynomial's size alone, never on a clock, so
//! that the same answer is always printed the same way.

use luroth_poly_core::{Backend, Context, Factors, MPoly, Monomial};

use super::{Piece, Printer, Style};

impl Printer {
    /// The factored or the expanded form, whichever is shorter as plain text.
    pub(super) fn shortest<B: Backend>(&self, poly: &MPoly<B>) -> Piece {
        if self.style == Style::Plain || poly.term_count() <= 1 {
            return self.expanded(poly);
        }
        let factors = cheap_factors(poly);
        let plain = Self { style: Style::Plain, ..self.clone() };
        let trivial = matches!(factors[..], [(_, 1)]) && poly.content().abs().is_one();
        if !trivial
            && plain.factored(poly, &factors).signed().len() < plain.expanded(poly).signed().len()
        {
            self.factored(poly, &factors)
        } else {
            self.expanded(poly)
        }
    }

    fn factored<B: Backend>(&self, poly: &MPoly<B>, factors: &Factors<MPoly<B>>) -> Piece {
        let content = poly.content().abs();
        let mut pieces: Vec<_> = factors
            .iter()
            .map(|(factor, power)| {
                let factor = if self.leads_negative(factor) { -factor } else { factor.clone() };
                let variable = factor
                    .vars()
                    .first()
                    .map_or(0, |&var| if var < self.constants { var + 1 } else { 0 });
                let key =
                    (factor.term_count() > 1, factor.total_degree(), variable, factor.term_count());
                (key, self.power(self.as_factor(self.expanded(&factor)), *power))
            })
            .collect();
        pieces.sort_by_key(|(key, _)| *key);
        // The order of terms respects products, so the sign is that of the first term.
        let content = if self.leads_negative(poly) { -content } else { content };
        self.product(&content, pieces.into_iter().map(|(_, text)| text).collect())
    }
}

/// Primitive factors: irreducible ones of a small polynomial, squarefree ones of a middling one,
/// and only the variables that divide a large one.
fn cheap_factors<B: Backend>(poly: &MPoly<B>) -> Factors<MPoly<B>> {
    let vars = poly.vars();
    let width = vars.last().map_or(0, |last| last + 1);
    let lowest = poly.terms().fold(vec![u32::MAX; width], |lowest, (monomial, _)| {
        (0..width).map(|var| lowest[var].min(monomial[var])).collect()
    });
    let rest = MPoly::from_terms(poly.terms().map(|(monomial, c)| {
        (
            Monomial::new(Vec::from_iter((0..width).map(|var| monomial[var] - lowest[var]))),
            c.clone(),
        )
    }))
    .primitive();

    let dense: f64 = vars.iter().map(|&var| rest.degree(var) as f64 + 1.0).product();
    let within = |degree, cells, bits| {
        rest.total_degree() <= degree && dense <= cells && rest.height_bits() <= bits
    };
    let factored = within(24, 1000.0, 128).then(|| rest.factor(&Context::new()).ok()).flatten();
    let mut factors = factored.unwrap_or_else(|| {
        if within(200, 2000.0, 512) { rest.squarefree() } else { vec![(rest.clone(), 1)] }
    });
    factors.extend(
        (0..width)
            .filter(|&var| lowest[var] > 0)
            .map(|var| (MPoly::var(var), lowest[var] as usize)),
    );
    factors
}
