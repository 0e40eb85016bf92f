//! Automatic proofs, `:solve`, `:reparse` and the exports, as users run them.

mod boolean;
mod exports;
mod proofs;
mod reparse;
mod solve;
#[path = "../support/mod.rs"]
mod support;

/// `text` with one small random change.
fn mutated(rng: &mut fastrand::Rng, text: &str, signs: &str) -> String {
    let mut characters: Vec<char> = text.chars().collect();
    let (at, sign) =
        (rng.usize(..characters.len()), rng.choice(signs.chars().collect::<Vec<_>>()).unwrap());
    match rng.u8(..3) {
        0 => characters[at] = sign,
        1 => characters.insert(at, sign),
        _ => drop(characters.drain(at..=at)),
    }
    characters.into_iter().collect()
}
