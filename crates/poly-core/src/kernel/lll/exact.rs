//! LLL in integers (de Weger): times the Gram determinants, all Gram-Schmidt data are integral.

use crate::{Backend, Integer, Integers, Ring};

/// Reduces rows under an inner product, with δ = 0.99 and η = 1/2. Returns the Gram determinants of
/// the first 0, 1, 2, … rows, or `None` if one is not positive.
pub(super) fn reduce<B: Backend>(
    rows: &mut [Vec<Integer<B>>],
    product: impl Fn(&[Integer<B>], &[Integer<B>]) -> Integer<B>,
) -> Option<Vec<Integer<B>>> {
    let ring = Integers::new();
    // `lambda[k][j]` is μₖⱼ times `gram[j + 1]`.
    let (mut gram, mut lambda) = (vec![Integer::<B>::one()], Vec::<Vec<Integer<B>>>::new());
    let mut k = 0;
    while k < rows.len() {
        if k == lambda.len() {
            lambda.push(Vec::new());
            for j in 0..=k {
                let step = |u: Integer<B>, i: usize| {
                    (u * &gram[i + 1] - &lambda[k][i] * &lambda[j][i]) / &gram[i]
                };
                let value = (0..j).fold(product(&rows[k], &rows[j]), step);
                if j < k {
                    lambda[k].push(value)
                } else {
                    gram.push(Some(value).filter(|minor| minor.signum() > 0)?)
                }
            }
        }
        for j in (0..k).rev() {
            if lambda[k][j].abs() << 1 > gram[j + 1] {
                let factor = -lambda[k][j].div_round(&gram[j + 1]);
                for table in [&mut *rows, &mut lambda] {
                    let (above, below) = table.split_at_mut(k);
                    ring.add_scaled(&mut below[0], &above[j], &factor);
                }
                lambda[k][j].add_mul(&gram[j + 1], &factor);
            }
        }
        let Some(link) = lambda[k].last().cloned() else {
            k += 1;
            continue;
        };
        let swapped = (&gram[k - 1] * &gram[k + 1] + &link * &link) / &gram[k];
        if &swapped * 100 >= &gram[k] * 99 {
            k += 1;
            continue;
        }
        rows.swap(k - 1, k);
        lambda[k].pop();
        lambda.swap(k - 1, k);
        for later in &mut lambda[k + 1..] {
            let old = std::mem::take(&mut later[k]);
            later[k] = (&gram[k + 1] * &later[k - 1] - &link * &old) / &gram[k];
            later[k - 1] = (&swapped * old + &link * &later[k]) / &gram[k + 1];
        }
        lambda[k].push(link);
        gram[k] = swapped;
        k -= 1;
    }
    Some(gram)
}
