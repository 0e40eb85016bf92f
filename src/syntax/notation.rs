//! The notations that expressions can be typed in.

/// A way of writing expressions. Output is always in [`Notation::Textbook`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// `(a+b)*`, with capitals as variables.
    #[default]
    Textbook,
}

impl Notation {
    /// Every notation.
    pub const ALL: &[Notation] = &[Notation::Textbook];

    /// The name that `--notation` takes.
    pub fn name(self) -> &'static str {
        match self {
            Notation::Textbook => "textbook",
        }
    }

    /// The notation with this name.
    pub fn named(name: &str) -> Option<Notation> {
        Self::ALL.iter().copied().find(|notation| notation.name() == name)
    }
}
