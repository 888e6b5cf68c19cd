//! The nets on a surface with a pencil F of rational curves.
//!
//! A class N is determined by f = F·N and by its products x with one component of each singular
//! fibre and with the exceptional classes of the points. These lie between 0 and f. With t fibres
//! whose components are conjugate, N·K = -3 fixes the coefficient of F, and N² = 1 becomes
//!
//! ```text
//! Σ x(f - x) = (8 - t)f²/4 - 3f + 1.
//! ```
//!
//! For f = 1 this is no condition, and the nets are the sequences of elementary transformations in
//! Schicho's Lemma 3. Classes are kept as 4N, which is integral at every step.

use super::batch::Batch;
use crate::class::Class;
use crate::model::{Model, Orbit, Ruling};

/// Lists the nets that give this degree, have F·N at most `highest`, and use only these centres.
pub(super) fn list(
    model: &Model,
    ruling: &Ruling,
    centres: &[Orbit],
    highest: i64,
    degree: i64,
    batch: &mut Batch,
) {
    let (lattice, fibre) = (&model.lattice, &ruling.fibre);
    let unknown = |orbit: &Orbit| {
        let direction = fibre.times(2 * orbit.count).plus(-4, &orbit.sum);
        let meets = batch.curves.iter().map(|curve| lattice.dot(&direction, curve)).collect();
        let price = lattice.dot(&direction, &model.section);
        Unknown { count: orbit.count, price, meets, direction }
    };
    let unknowns = Vec::from_iter(centres.iter().rev().chain(&ruling.components).map(unknown));
    let reach = Reach::of_tails(&unknowns, batch.curves.len());
    let general_price = 2 * lattice.dot(fibre, &model.section);
    for f in (1..=highest).filter(|f| ruling.twisted == 0 || f % 2 == 0) {
        let mut start = fibre.times(6 - f * model.degree()).plus(-2 * f, &model.canonical);
        for orbit in &ruling.components {
            start.add(f, &orbit.sum.times(2).plus(-orbit.count, fibre));
        }
        let budget = 4 * degree - lattice.dot(&start, &model.section);
        if budget < 0 {
            break;
        }
        let spread = (8 - ruling.twisted) * f * f / 4 - 3 * f + 1;
        for total in 0..=budget / general_price {
            batch.partitions(total, f, &mut Vec::new(), &mut |batch, general| {
                let class = start.plus(2 * total, fibre);
                let meets = batch.curves.iter().map(|curve| lattice.dot(&class, curve)).collect();
                let spread = spread - general.iter().map(|x| x * (f - x)).sum::<i64>();
                let mut walk = Walk { f, general, class, meets };
                walk.descend(&unknowns, &reach, budget - total * general_price, spread, batch);
            });
        }
    }
}

/// One x, and what each unit of it adds to 4N.
struct Unknown {
    count: i64,
    direction: Class,
    /// The direction's product with H.
    price: i64,
    /// Its products with the known curves.
    meets: Vec<i64>,
}

/// The most that some unknowns can add between them, per unit of f.
#[derive(Clone)]
struct Reach {
    count: i64,
    price: i64,
    meets: Vec<i64>,
}

impl Reach {
    fn of_tails(unknowns: &[Unknown], curves: usize) -> Vec<Self> {
        let mut reach = Self { count: 0, price: 0, meets: vec![0; curves] };
        let mut tails = vec![reach.clone()];
        for unknown in unknowns.iter().rev() {
            reach.count += unknown.count;
            reach.price += unknown.price;
            reach.meets.iter_mut().zip(&unknown.meets).for_each(|(sum, m)| *sum += m.max(&0));
            tails.push(reach.clone());
        }
        tails.reverse();
        tails
    }
}

struct Walk<'a> {
    f: i64,
    general: &'a [i64],
    class: Class,
    meets: Vec<i64>,
}

impl Walk<'_> {
    /// Gives the unknowns all values whose prices add up to `budget`, and x(f - x) to `spread`.
    fn descend(
        &mut self,
        unknowns: &[Unknown],
        reach: &[Reach],
        budget: i64,
        spread: i64,
        batch: &mut Batch,
    ) {
        let (f, most) = (self.f, &reach[0]);
        let feasible = (0..=f * most.price).contains(&budget)
            && (0..=f * f / 4 * most.count).contains(&spread)
            && self.meets.iter().zip(&most.meets).all(|(now, more)| now + f * more >= 0);
        if !batch.step() || !feasible {
            return;
        }
        let Some((unknown, rest)) = unknowns.split_first() else {
            if let Some(class) = self.class.div_exact(4) {
                batch.offer(class, self.general);
            }
            return;
        };
        for i in 0..=f {
            // Nets of low degree come first, in case the batch fills up.
            let x = if unknown.direction.degree < 0 { f - i } else { i };
            let (budget, spread) =
                (budget - x * unknown.price, spread - unknown.count * x * (f - x));
            self.shift(unknown, x);
            self.descend(rest, &reach[1..], budget, spread, batch);
            self.shift(unknown, -x);
        }
    }

    fn shift(&mut self, unknown: &Unknown, x: i64) {
        self.class.add(x, &unknown.direction);
        self.meets.iter_mut().zip(&unknown.meets).for_each(|(sum, m)| *sum += x * m);
    }
}
