//! The lemma library's text, and what has been read or checked of it.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::kernel::{System, Theorem};
use crate::proof::rewriting::Law;

const FILES: [&str; 3] = [
    include_str!("../../../axioms/star.ka"),
    include_str!("../../../axioms/conditional.ka"),
    include_str!("../../../axioms/boolean.ka"),
];

/// The statements are read when a search first needs them, and a proof is checked when its lemma is first used.
#[derive(Default)]
pub struct Library {
    pub(super) statements: Option<Rc<[Law]>>,
    /// The proof of each lemma that was asked for; none where the system cannot give it.
    pub(super) checked: FxHashMap<(System, Rc<str>), Option<Theorem>>,
}

/// The name of each lemma, and its text from that name to the next lemma.
pub fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    let texts = FILES.into_iter().flat_map(|file| file.split("\n:theorem ").skip(1));
    texts.filter_map(|text| Some((text.split_once(':')?.0, text)))
}

/// The text of the lemma of this name.
pub fn text_of(name: &str) -> Option<&'static str> {
    entries().find(|entry| entry.0 == name).map(|entry| entry.1)
}
