//! Backends give the same answers, whatever the thread count, and the manual's backend conforms.

mod agreement;
mod textbook;

#[test]
fn the_manual_shows_the_tested_backend() {
    assert!(include_str!("../../docs/backends.md").contains(include_str!("textbook.rs")));
}
