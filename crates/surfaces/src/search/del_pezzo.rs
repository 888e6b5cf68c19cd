//! The nets on a del Pezzo surface X.
//!
//! Multiplicities n at the centres ask for a class on X with -K·N = 3 + Σn and N² = 1 + Σn². By the
//! Hodge index theorem these are the lattice points on a sphere, which Fincke and Pohst's method lists.

use luroth_algebra::lattice::{hermite, reduce_gram};
use luroth_poly_core::{Backend, Context, Error, Integer, Matrix, Result};

use super::batch::Batch;
use crate::class::Class;
use crate::model::{Model, Orbit};

/// Slack for rounding. Each point is checked exactly.
const TOLERANCE: f64 = 1e-3;

/// Lists the nets that give this degree and use only these centres.
pub(super) fn list<B: Backend>(
    model: &Model,
    centres: &[Orbit],
    degree: i64,
    batch: &mut Batch,
) -> Result<()> {
    let spheres = Spheres::new::<B>(model, batch.context)?;
    let start = Partial { class: model.lattice.line().times(0), sum: 3, square: 1 };
    spheres.choose(centres, &start, 6 * degree - 3 * model.threshold, batch);
    Ok(())
}

/// The part of a net at the centres, and what it asks of -K·N and N² on X.
struct Partial {
    class: Class,
    sum: i64,
    square: i64,
}

/// The classes on X that conjugation fixes.
struct Spheres<'a> {
    model: &'a Model,
    /// A reduced basis of the classes orthogonal to K, and then one with the least positive -K·N.
    basis: Vec<Class>,
    /// Their Gram-Schmidt coefficients after projection along K, with the norms on the diagonal.
    orthogonal: Vec<Vec<f64>>,
}

impl<'a> Spheres<'a> {
    fn new<B: Backend>(model: &'a Model, context: &Context) -> Result<Self> {
        let basis = basis::<B>(model, context)?;
        let dot = |a, b| model.lattice.dot(a, b) as f64;
        let mut orthogonal: Vec<Vec<f64>> = Vec::new();
        for (i, class) in basis.iter().enumerate() {
            let mut row = Vec::new();
            for j in 0..=i {
                let other = orthogonal.get(j).unwrap_or(&row);
                let known: f64 = (0..j).map(|k| row[k] * other[k] * orthogonal[k][k]).sum();
                let product = -dot(class, &basis[j]) - known;
                row.push(if j < i { product / orthogonal[j][j] } else { product });
            }
            orthogonal.push(row);
        }
        Ok(Self { model, basis, orthogonal })
    }

    /// Spends `budget` on multiplicities at the centres, and what is left on general points.
    fn choose(&self, centres: &[Orbit], partial: &Partial, budget: i64, batch: &mut Batch) {
        let Some((orbit, rest)) = centres.split_last() else {
            if budget % self.model.threshold == 0 {
                let total = budget / self.model.threshold;
                batch.partitions(total, total, &mut Vec::new(), &mut |batch, general| {
                    let square = partial.square + general.iter().map(|n| n * n).sum::<i64>();
                    self.sphere(partial.sum + total, square, batch, &mut |batch, class| {
                        batch.offer(class.plus(1, &partial.class), general);
                    });
                });
            }
            return;
        };
        let price = self.model.price(orbit);
        for n in 0..=budget / price {
            if !batch.step() {
                return;
            }
            let partial = Partial {
                class: partial.class.plus(-n, &orbit.sum),
                sum: partial.sum + orbit.count * n,
                square: partial.square + orbit.count * n * n,
            };
            self.choose(rest, &partial, budget - n * price, batch);
        }
    }

    /// Visits the classes with -K·N = `sum` and N² = `square`.
    fn sphere(
        &self,
        sum: i64,
        square: i64,
        batch: &mut Batch,
        visit: &mut dyn FnMut(&mut Batch, &Class),
    ) {
        let (lattice, last) = (&self.model.lattice, self.basis.len() - 1);
        let unit = -lattice.dot(&self.basis[last], &self.model.canonical);
        if sum % unit != 0 {
            return;
        }
        let mut coordinates = vec![0; last + 1];
        coordinates[last] = sum / unit;
        let radius = (sum * sum) as f64 / self.model.degree() as f64 - square as f64;
        let class = self.basis[last].times(sum / unit);
        self.descend(last, &mut coordinates, &class, radius, batch, &mut |batch, class| {
            if lattice.dot(class, class) == square {
                visit(batch, class);
            }
        });
    }

    /// Chooses the first `open` coordinates, within the squared `radius` that the others leave.
    fn descend(
        &self,
        open: usize,
        coordinates: &mut [i64],
        class: &Class,
        radius: f64,
        batch: &mut Batch,
        visit: &mut dyn FnMut(&mut Batch, &Class),
    ) {
        if !batch.step() || radius < -TOLERANCE {
            return;
        }
        let Some(i) = open.checked_sub(1) else { return visit(batch, class) };
        let chosen = coordinates.iter().zip(&self.orthogonal).skip(open);
        let centre = -chosen.map(|(&x, row)| x as f64 * row[i]).sum::<f64>();
        let width = ((radius + TOLERANCE) / self.orthogonal[i][i]).sqrt();
        for x in (centre - width).ceil() as i64..=(centre + width).floor() as i64 {
            coordinates[i] = x;
            let radius = radius - (x as f64 - centre).powi(2) * self.orthogonal[i][i];
            self.descend(i, coordinates, &class.plus(x, &self.basis[i]), radius, batch, visit);
        }
    }
}

fn basis<B: Backend>(model: &Model, context: &Context) -> Result<Vec<Class>> {
    let lattice = &model.lattice;
    let small = |row: &[Integer<B>]| {
        let row: Option<Vec<_>> = row.iter().map(Integer::to_i64).collect();
        row.ok_or_else(|| Error::Limit("a divisor class exceeds 64 bits".into()))
    };
    // The direct images of L and the families generate. With -K·N first, only one row keeps it.
    let direct_image = |mut class: Class| {
        for orbit in model.base.iter().chain(&model.idle) {
            class.add(lattice.dot(&class, &orbit.sum) / orbit.count, &orbit.sum);
        }
        let head = [-lattice.dot(&class, &model.canonical), class.degree];
        head.into_iter().chain(class.multiplicities).map(Integer::from).collect()
    };
    let families = (0..lattice.counts.len()).map(|family| lattice.exceptional(family));
    let generators = families.chain([lattice.line()]).map(direct_image);
    let rows = hermite::<B>(&Matrix::from_rows(lattice.counts.len() + 2, generators), context)?;
    let class =
        |row| small(row).map(|row| Class { degree: row[1], multiplicities: row[2..].to_vec() });
    let classes = rows.rows().map(class).collect::<Result<Vec<_>>>()?;
    let (unit, roots) = (&classes[0], &classes[1..]);
    let product = |i: usize, j: usize| Integer::from(-lattice.dot(&roots[i], &roots[j]));
    let change = reduce_gram::<B>(&Matrix::from_fn(roots.len(), roots.len(), product), context)?;
    let combine = |row| {
        let terms = small(row)?.into_iter().zip(roots);
        Ok(terms.fold(unit.times(0), |sum, (times, root)| sum.plus(times, root)))
    };
    change.rows().map(combine).chain([Ok(unit.clone())]).collect()
}
