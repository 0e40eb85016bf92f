//! The notations that expressions can be typed in, and the other readings that can be chosen within them.

/// A way of writing expressions. Output is always in [`Notation::Textbook`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// `(a+b)*`, with capitals as variables.
    #[default]
    Textbook,
    /// Kozen's: `0` and `1` are ∅ and ε, and lower case are variables.
    Algebra,
    /// What programmers write, matched against the whole string.
    Regex,
    /// Copi, Elgot and Wright's (1958, section 2): `Λ` is the empty set, `*` is one or more, and capitals are letters.
    Cew,
}

impl Notation {
    /// Every notation.
    pub const ALL: &[Notation] =
        &[Notation::Textbook, Notation::Algebra, Notation::Regex, Notation::Cew];

    /// The name that `--notation` takes.
    pub fn name(self) -> &'static str {
        match self {
            Notation::Textbook => "textbook",
            Notation::Algebra => "algebra",
            Notation::Regex => "regex",
            Notation::Cew => "cew",
        }
    }

    /// The notation with this name.
    pub fn named(name: &str) -> Option<Notation> {
        Self::ALL.iter().copied().find(|notation| notation.name() == name)
    }
}

/// A common meaning of some spelling, other than its default. `--reading` chooses it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// `e` is ε.
    SmallE,
    /// `E` is ε.
    CapitalE,
    /// `$` is ε, even where it could enclose LaTeX.
    Dollar,
    /// `aUb` is a union.
    Signs,
    /// `a U b` is a product, and so is `lambda`.
    Literal,
    /// `L1` is a product.
    Digits,
    /// `r1` is a variable.
    Subscripts,
    /// `a2` is a power.
    Powers,
    /// `a+b` is `a^+ b`.
    Plus,
    /// `L(r)` is `r`.
    Language,
    /// `\d` is `[0-9]`.
    Ascii,
}

impl Reading {
    /// Every reading, with the name that `--reading` takes and what it says, as a clause.
    pub const ALL: [(Reading, &str, &str); 11] = [
        (Reading::SmallE, "e", "`e` is the empty word"),
        (Reading::CapitalE, "E", "`E` is the empty word"),
        (Reading::Dollar, "dollar", "every `$` is the empty word"),
        (
            Reading::Signs,
            "signs",
            "`U`, `u`, `v`, `or` and `/` are union, `n` and `∧` intersection and `o` concatenation",
        ),
        (Reading::Literal, "literal", "letters never stand for an operator or spell a symbol"),
        (Reading::Digits, "digits", "a digit after a variable is no subscript"),
        (Reading::Subscripts, "subscripts", "a letter with digits, such as `r1`, is a variable"),
        (Reading::Powers, "powers", "a digit from 2 to 9 is an exponent"),
        (Reading::Plus, "plus", "every `+` is one or more"),
        (Reading::Language, "language", "`L(r)` is the language of r"),
        (Reading::Ascii, "ascii", "`\\d`, `\\w` and `\\s` match only ASCII"),
    ];

    /// The names alone.
    pub const NAMES: [&str; Self::ALL.len()] = {
        let (mut names, mut index) = ([""; Self::ALL.len()], 0);
        while index < names.len() {
            names[index] = Self::ALL[index].1;
            index += 1;
        }
        names
    };

    /// The name that `--reading` takes.
    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    /// What it says, as a clause.
    pub fn meaning(self) -> &'static str {
        Self::ALL[self as usize].2
    }

    /// The reading with this name.
    pub fn named(name: &str) -> Option<Reading> {
        Self::ALL.iter().find(|entry| entry.1 == name).map(|entry| entry.0)
    }
}

/// A set of readings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Readings(u16);

impl Readings {
    /// Whether `reading` is among them.
    pub fn has(self, reading: Reading) -> bool {
        self.0 >> reading as u16 & 1 == 1
    }

    /// The members, in the order of [`Reading::ALL`].
    pub fn iter(self) -> impl Iterator<Item = Reading> {
        Reading::ALL.into_iter().map(|entry| entry.0).filter(move |&reading| self.has(reading))
    }
}

impl FromIterator<Reading> for Readings {
    fn from_iter<I: IntoIterator<Item = Reading>>(readings: I) -> Readings {
        Readings(readings.into_iter().fold(0, |bits, reading| bits | 1 << reading as u16))
    }
}

/// All that settles how an expression is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Dialect {
    /// The notation.
    pub notation: Notation,
    /// The readings chosen in place of its defaults.
    pub readings: Readings,
}

impl Dialect {
    /// The `:notation` command that chooses it.
    pub fn command(self) -> String {
        let readings = self.readings.iter().map(|reading| format!(" --reading {}", reading.name()));
        format!(":notation {}{}", self.notation.name(), readings.collect::<String>())
    }

    /// Whether `reading` was chosen.
    pub fn has(self, reading: Reading) -> bool {
        self.readings.has(reading)
    }

    /// The same, with `reading` chosen too.
    pub fn with(self, reading: Reading) -> Dialect {
        Dialect { readings: Readings(self.readings.0 | 1 << reading as u16), ..self }
    }
}

impl From<Notation> for Dialect {
    fn from(notation: Notation) -> Dialect {
        Dialect { notation, readings: Readings::default() }
    }
}
