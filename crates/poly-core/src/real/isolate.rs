//! Isolating the real roots of a squarefree polynomial, by bisection within each octave.
//!
//! The polynomial and its derivative have no common root, so on a short enough interval one of
//! them keeps its sign. Then the signs at the ends tell whether there is a root.

use super::model::Model;
use super::value::{dyadic, sign};
use crate::{Backend, Context, Integer, Rational, Result, ZPoly};

/// The two ends, and the sign at the lower one; for a root that is known exactly, equal ends and 0.
type Interval<B> = (Rational<B>, Rational<B>, i32);

/// Ascending intervals with one root each. Neighbours may touch, but not at a root.
pub(super) fn roots<B: Backend>(poly: &ZPoly<B>, context: &Context) -> Result<Vec<Interval<B>>> {
    let exact = |x: Rational<B>| (x.clone(), x, 0);
    if let [b, a] = poly.coeffs() {
        return Ok(vec![exact(Rational::reduce(-b, a.clone()))]);
    }
    let mirrored: ZPoly<B> = poly
        .coeffs()
        .iter()
        .enumerate()
        .map(|(i, c)| if i % 2 == 1 { -c } else { c.clone() })
        .collect();
    let negative = positive_roots(&mirrored, context)?.into_iter().rev();
    let mut roots: Vec<_> = negative.map(|(lower, upper, sign)| (-upper, -lower, -sign)).collect();
    roots.extend(poly.coeff(0).is_zero().then(|| exact(0.into())));
    roots.extend(positive_roots(poly, context)?);
    Ok(roots)
}

fn positive_roots<B: Backend>(poly: &ZPoly<B>, context: &Context) -> Result<Vec<Interval<B>>> {
    let nonzero = (0..).zip(poly.coeffs()).filter(|(_, c)| !c.is_zero());
    let terms: Vec<Term> =
        nonzero.map(|(power, c)| Term { power, bits: c.bits() as i64, sign: c.signum() }).collect();
    let mut roots = Vec::new();
    // Cauchy's bound holds for the roots and for their reciprocals.
    let reach = poly.height_bits() as i64 + 1;
    let mut ranges = vec![(-reach, reach)];
    while let Some((low, high)) = ranges.pop() {
        context.check()?;
        if one_term_decides(&terms, low, high) {
            continue;
        }
        if high - low == 1 {
            search_octave(poly, high, &mut roots, context)?;
        } else {
            let middle = (low + high).div_euclid(2);
            ranges.extend([(middle, high), (low, middle)]);
        }
    }
    Ok(roots)
}

struct Term {
    power: i64,
    bits: i64,
    sign: i32,
}

/// Whether one term outweighs all those of the other sign from `2^low` to `2^high`. Their sum,
/// divided by that term, is convex in the exponent, so the two ends settle it.
fn one_term_decides(terms: &[Term], low: i64, high: i64) -> bool {
    const ONE: u128 = 1 << 40;
    let size = |term: &Term, exponent: i64| term.bits + term.power * exponent;
    terms.iter().max_by_key(|term| size(term, low)).is_some_and(|top| {
        [low, high].into_iter().all(|exponent| {
            let gaps = terms.iter().filter(|term| term.sign != top.sign);
            let gaps = gaps.map(|term| size(top, exponent) - 1 - size(term, exponent));
            gaps.map(|gap| ONE >> gap.clamp(0, 40)).sum::<u128>() < ONE
        })
    })
}

/// Part `index` of `2^depth` equal parts of the range up to the top of an octave.
struct Cell<B: Backend> {
    index: Integer<B>,
    depth: u64,
    precision: u64,
    model: Model<B>,
}

/// Appends the roots from `2^(scale-1)` up to, but without, `2^scale`.
fn search_octave<B: Backend>(
    poly: &ZPoly<B>,
    scale: i64,
    roots: &mut Vec<Interval<B>>,
    context: &Context,
) -> Result<()> {
    let afresh = |index: Integer<B>, depth, precision| {
        let model = Model::new(poly, scale, precision).restrict(&index, depth);
        Cell { index, depth, precision, model }
    };
    let mut cells = vec![afresh(Integer::one(), 1, 128)];
    while let Some(Cell { index, depth, precision, model }) = cells.pop() {
        context.check()?;
        if model.has_no_root() {
            continue;
        }
        if model.is_exhausted() {
            cells.push(afresh(index, depth, 2 * precision));
            continue;
        }
        if model.is_monotone() {
            let ends = [&index, &(&index + 1)].map(|n| dyadic(n, scale - depth as i64));
            let known = model.end_signs();
            let [below, above] = [0, 1].map(|i| known[i].unwrap_or_else(|| sign(poly, &ends[i])));
            let [lower, upper] = ends;
            if below == 0 {
                roots.push((lower.clone(), lower, 0));
            } else if below == -above {
                roots.push((lower, upper, below));
            }
            continue;
        }
        cells.extend([1, 0].map(|half| Cell {
            index: (&index << 1) + half,
            depth: depth + 1,
            precision,
            model: model.restrict(&half.into(), 1),
        }));
    }
    Ok(())
}
