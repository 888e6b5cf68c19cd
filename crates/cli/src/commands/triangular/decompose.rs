//! `luroth decompose`.

use luroth_poly_core::{Backend, Error, Result};
use luroth_syntax::System;
use luroth_triangular::AscendingChain;
use serde_json::{Value, json};

use super::{display, listed, some_of};
use crate::output::{Answer, Page, count};
use crate::session::Session;

pub(super) fn decompose<B: Backend>(
    system: &System<B>,
    options: &[String],
    session: &Session,
) -> Result<Answer> {
    let (names, mut nonzero) = (&system.variables, system.denominators.clone());
    for text in options {
        let read = session.reader().with_variables(names).system::<B>(text)?;
        if read.variables != *names {
            return Err(Error::invalid(
                "--nonzero has a variable that the system lacks; name it in --order",
            ));
        }
        nonzero.extend(read.polynomials.into_iter().chain(read.denominators));
    }
    let chains = luroth_triangular::decompose(&system.polynomials, &nonzero, &session.context)?;
    let text = |page: &mut Page| {
        let printer = page.printer(names);
        nonzero.iter().for_each(|poly| {
            page.say(format!("Only zeros with ${} ≠ 0$ count.", printer.up_to_sign(poly)))
        });
        page.say(match chains.len() {
            0 => "There are no zeros.".into(),
            number => format!("{} over Q.", count(number, "irreducible component")),
        });
        for (i, chain) in chains.iter().enumerate() {
            page.blank();
            page.say(format!("{}. {}", i + 1, heading(page, names, chain)));
            display(page, names, chain.polys());
        }
    };
    let component = |chain: &AscendingChain<B>| {
        let free = parameters(chain, names.len());
        json!({
            "dimension": free.len(),
            "chain": listed(names, chain.polys()),
            "parameters": Value::from_iter(free.iter().map(|&var| names[var].as_str())),
            "degree": degree(chain),
        })
    };
    let json = || json!({ "components": Value::from_iter(chains.iter().map(component)), "nonzero": listed(names, &nonzero) });
    Ok(session.answer(system, text, json))
}

fn heading<B: Backend>(page: &Page, names: &[String], chain: &AscendingChain<B>) -> String {
    let free = parameters(chain, names.len());
    match (free.len(), degree(chain)) {
        (size, _) if chain.polys().is_empty() => format!("Dimension {size}: the whole space."),
        (0, 1) => "One point:".into(),
        (0, points) => format!("{points} conjugate points:"),
        (size, _) => format!("Dimension {size}, with {} free:", some_of(page, names, &free)),
    }
}

fn parameters<B: Backend>(chain: &AscendingChain<B>, size: usize) -> Vec<usize> {
    let ranks = chain.ranks();
    (0..size).filter(|&var| ranks.iter().all(|&(main, _)| main != var)).collect()
}

/// The number of points over general values of the parameters.
fn degree<B: Backend>(chain: &AscendingChain<B>) -> u64 {
    chain.ranks().iter().fold(1, |product, &(_, degree)| product.saturating_mul(degree as u64))
}
