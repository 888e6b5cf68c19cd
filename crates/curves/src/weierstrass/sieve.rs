//! A sieve for rational points of small height.
//!
//! The x of a rational point has a root above it modulo every prime, while any other x has none
//! modulo about one prime in three.

use luroth_algebra::{Bivariate, bivariate};
use luroth_poly_core::{Backend, Context, Poly, PrimeField, Result};

use crate::model::bidegree;
use crate::{CurveField, PlaneCurve};

/// The greatest numerator and denominator.
const HEIGHT: i64 = 1000;
/// The primes of the sieve lie between these.
const PRIMES: std::ops::Range<u64> = 5..200;
/// The most values that are handed on. Only a curve whose fibres nearly always have a root has more.
const MAX_SURVIVORS: usize = 100;

/// The residues of x above which the curve has a point modulo a prime.
struct Table<F> {
    field: F,
    /// One entry for each residue, and a last one for ∞.
    has_root: Vec<bool>,
}

/// The fractions that may be the x or the y of a rational point, with 0 or 1 for which of the two, by
/// ascending height.
pub(super) fn survivors<B: Backend, K: CurveField<B>>(
    curve: &PlaneCurve<B, K>,
    context: &Context,
) -> Result<Vec<(usize, [i64; 2])>> {
    let mut reductions = Vec::new();
    for residues in PRIMES.filter_map(B::PrimeField::new) {
        let Some(place) = curve.field.place_above(&residues, &Context::new()) else { continue };
        let rows = curve.poly.coeffs().iter().map(|row| curve.field.poly_at(&place, row));
        reductions.extend(rows.collect::<Option<Bivariate<u64>>>().map(|poly| (residues, poly)));
    }
    let (mut found, [m, n]) = (Vec::new(), bidegree(&curve.poly));
    for axis in 0..2 {
        let mut tables = Vec::new();
        for (field, poly) in &reductions {
            context.check()?;
            tables.push(match axis {
                0 => Table::new(field, poly, [m, n]),
                _ => Table::new(field, &poly.transpose(), [n, m]),
            });
        }
        found.extend(sift(&tables, context)?.into_iter().map(|fraction| (axis, fraction)));
    }
    found.sort_by_key(|(_, [above, below])| above.abs().max(*below));
    found.truncate(MAX_SURVIVORS);
    Ok(found)
}

impl<F: PrimeField> Table<F> {
    fn new(field: &F, poly: &Bivariate<u64>, [width, height]: [usize; 2]) -> Self {
        // A fibre whose degree falls has a root at ∞.
        let has_root =
            |fibre: Poly<u64>| fibre.degree() < height || !field.polys().roots(&fibre).is_empty();
        let finite = (0..field.modulus()).map(|x| bivariate::at_x(field, poly, &x));
        let fibres = finite.chain([poly.map(|row| row.coeff(width))]);
        Self { field: field.clone(), has_root: fibres.map(has_root).collect() }
    }
}

fn sift<F: PrimeField>(tables: &[Table<F>], context: &Context) -> Result<Vec<[i64; 2]>> {
    let mut found = Vec::new();
    for below in 1..=HEIGHT {
        context.check()?;
        let mut alive = Vec::from_iter(-HEIGHT..=HEIGHT);
        for Table { field, has_root } in tables {
            let prime = field.modulus() as i64;
            match field.inv(&field.int(below)) {
                Ok(inverse) => {
                    alive.retain(|above| {
                        has_root[(above * inverse as i64).rem_euclid(prime) as usize]
                    });
                }
                Err(_) if has_root[prime as usize] => {}
                Err(_) => alive.clear(),
            }
        }
        alive.retain(|&above| crate::polygon::gcd(above, below) == 1);
        found.extend(alive.into_iter().map(|above| [above, below]));
    }
    Ok(found)
}
