//! Parametrizes a conic over a number field.

fn main() -> luroth_api::Result<()> {
    let curve: luroth_api::Curve = "sqrt(2)*x^2 + y^2 = 1".parse()?;
    println!("{}", luroth_api::Parametrize::new(curve).run()?);
    Ok(())
}
