use luroth_algebra::{AlgebraicField, NumberField, TernaryForm, integers::Effort};
use luroth_curves::PlaneCurve;
use luroth_poly_core::*;
use luroth_poly_native::Native;
type P = MPoly<Native>;
fn cpu() -> f64 {
    std::fs::read_to_string("/proc/self/schedstat")
        .unwrap()
        .split(' ')
        .next()
        .unwrap()
        .parse::<f64>()
        .unwrap()
        / 1e9
}
fn main() {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
    for line in std::io::stdin().lines() {
        let line = line.unwrap();
        let parts: Vec<_> = line.split(';').collect();
        let log = std::env::var("LOG").is_ok();
        let t0 = cpu();
        let context = Context::new().with_progress(move |p| {
            if log && p.done == 0 {
                eprintln!("  {:.2} {}", cpu() - t0, p.stage)
            }
        });
        let poly = |t: &str| -> P {
            luroth_syntax::polynomial(t, &["x", "y", "a", "b", "c", "d"]).unwrap()
        };
        let mut roots = vec![];
        let field = if let Some(list) = parts[0].strip_prefix("r") {
            let mut field =
                NumberField::<Native>::rationals().with_radicals(&[], &context).unwrap();
            for r in list.split(',') {
                let e = field
                    .adjoin(&field.polys().of_ints(&[-r.parse::<i64>().unwrap(), 0, 1]), &context)
                    .unwrap();
                roots = roots.iter().map(|c| e.embedding.apply(c)).collect();
                roots.push(e.root);
                field = e.embedding.target().clone();
            }
            field
        } else {
            let f = NumberField::new(&poly(parts[0]).to_univariate(2).unwrap(), &context).unwrap();
            let f = f.with_radicals(&[], &context).unwrap();
            roots.push(f.generator());
            f
        };
        roots.resize(4, field.zero());
        if parts.len() > 2 {
            let e: Vec<_> = parts[1..]
                .iter()
                .map(|t| {
                    poly(t).eval_in(
                        &field,
                        &[&[field.zero(), field.zero()], &roots[..]].concat(),
                        |c| c.clone().into(),
                    )
                })
                .collect();
            let g = Matrix::from_fn(3, 3, |i, j| if i == j { e[i].clone() } else { field.zero() });
            let f = TernaryForm::new(&field, &g, Effort::Thorough, &[], &context).unwrap();
            let t1 = cpu();
            let (mut found, mut d) = (f.zero(&context).unwrap().is_some(), None);
            if f.definite_embeddings().len() + f.obstructing_primes().len() > 0 {
                d = f
                    .first_radicand(
                        &mut (1..500).flat_map(|n| [field.int(n), field.int(-n)]),
                        &context,
                    )
                    .unwrap();
                found = d
                    .as_ref()
                    .is_some_and(|d| f.vector_with_radicand(d, &context).unwrap().is_some());
            }
            println!(
                "{} {:?}|{}|{}|{}|{:.2}|{:.2}",
                f.definite_embeddings().len(),
                f.obstructing_primes(),
                f.is_decided(),
                d.is_some(),
                found,
                t1 - t0,
                cpu() - t1
            );
            continue;
        }
        let plane = field.polys().polys();
        let k = |c: &_| Poly::constant(Poly::constant(Clone::clone(c)));
        let mut at = vec![Poly::constant(field.polys().var()), plane.var()];
        at.extend(roots.iter().map(k));
        let eq = poly(parts[1]).eval_in(&plane, &at, |c| k(&c.clone().into()));
        let curve = PlaneCurve::over(&field, &field.to_mpoly(&eq)).unwrap();
        let found = curve.components(&context).unwrap().remove(0).parametrize(&context).unwrap();
        let found = found.parametrization().unwrap();
        let f = found.field();
        let show = |f: &NumberField<Native>, c: &_| {
            f.monomial_coordinates(c)
                .iter()
                .enumerate()
                .filter(|(_, c)| !c.is_zero())
                .map(|(i, c)| if i == 0 { format!("{c}") } else { format!("{c}m{i}") })
                .collect::<Vec<_>>()
                .join("+")
        };
        let text = found
            .forms()
            .iter()
            .map(|p| p.coeffs().iter().map(|c| show(f, c)).collect::<Vec<_>>().join(","))
            .collect::<Vec<_>>()
            .join(" : ");
        let w = if found.embedding().degree() == 2 && true {
            show(f, &f.pow(&f.monomials()[field.degree()], 2))
        } else {
            String::new()
        };
        println!(
            "{:.2}s {} => {:?} deg {} w2={w} [{}] {}",
            cpu() - t0,
            &line[..line.len().min(70)],
            found.field_choice(),
            f.degree(),
            text.len(),
            &text[..text.len().min(150)]
        );
    }
}
