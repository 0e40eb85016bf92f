//! Whatever is printed parses back to itself.

use fastrand::Rng;

use super::*;
use crate::term::{Letter, LetterSet, Node, Term, Terms, Word};

/// Letters that spell symbols or stand in for operators, and letters that need quotes.
fn letter(random: &mut Rng) -> Letter {
    match random.u8(..10) {
        0 => Letter::tuple(2, random.u32(..4)).unwrap(),
        1 => one_of(random, "'\"\\$#, \n\0Aεé\u{305}\u{200b}’<{"),
        _ => one_of(random, "epsuhi012"),
    }
}

fn one_of(random: &mut Rng, letters: &str) -> Letter {
    random.choice(Vec::from_iter(letters.chars())).unwrap().into()
}

fn spelled(random: &mut Rng) -> &'static str {
    random.choice(spelling::WORDS).unwrap().0
}

fn term(random: &mut Rng, terms: &mut Terms, depth: usize) -> Term {
    const NAMES: [&str; 10] = ["U", "U", "R", "P", "L_1", "s_1", "L_{ab}", "α", "@e", "@x1"];
    if depth == 0 || random.u8(..6) == 0 {
        return match random.u8(..12) {
            0 => random.choice([Term::EMPTY, Term::EPSILON, Term::ANY]).unwrap(),
            1..=4 => terms.variable(random.choice(NAMES).unwrap()),
            5 => {
                let ranges = [('a'.into(), 'z'.into()), ('0'.into(), '2'.into())];
                let named = random.choice(regex::named_classes()).unwrap().1.clone();
                let class =
                    if random.u8(..8) == 0 { named } else { LetterSet::from_ranges(ranges) };
                terms.class(&class.union(&[letter(random)].into_iter().collect()))
            }
            6 => {
                let atom = |c: char| match c.is_uppercase() {
                    true => terms.variable(&c.to_string()),
                    false => terms.make(Node::Letter(c.into())),
                };
                let atoms: Vec<Term> = spelled(random).chars().map(atom).collect();
                terms.product(atoms)
            }
            _ => terms.make(Node::Letter(letter(random))),
        };
    }
    let [x, y] = [(); 2].map(|()| term(random, terms, depth - 1));
    use Node::*;
    let others = [Sum(x, y), Meet(x, y), Difference(x, y), LeftQuotient(x, y), RightQuotient(x, y)];
    let unary = [Complement(x), Star(x), Plus(x), Optional(x), Power(x, 12), Reverse(x)];
    terms.make(if random.bool() {
        Product(x, y)
    } else {
        *random.choice([&others[..], &unary].concat().iter()).unwrap()
    })
}

fn parse(terms: &mut Terms, text: &str) -> Term {
    let line = parse_line(text, Notation::Textbook, |_, _| false).unwrap();
    assert_eq!(line.arguments.len(), 1, "{text}");
    let formula = parse_formula(line.arguments[0], Notation::Textbook)
        .unwrap_or_else(|error| panic!("{text}: {error}"));
    formula.lower(terms, Scope::default()).unwrap()[0]
}

#[test]
fn terms_parse_back() {
    let (mut random, mut terms) = (Rng::with_seed(1), Terms::default());
    for _ in 0..6_000 {
        let term = term(&mut random, &mut terms, 3);
        let (text, flat) = (print(&terms, term), print_flat(&terms, term));
        assert_eq!(parse(&mut terms, &text), term, "{text}");
        let regrouped = parse(&mut terms, &flat);
        assert_eq!(print_flat(&terms, regrouped), flat);
    }
}

#[test]
fn words_parse_back_as_words_and_as_expressions() {
    let (mut random, mut terms) = (Rng::with_seed(2), Terms::default());
    for _ in 0..3_000 {
        let mut word = Word::new();
        for _ in 0..random.usize(..4) {
            match random.u8(..4) {
                0 => word.extend(spelled(&mut random).chars().map(Letter::from)),
                1 => word.extend([letter(&mut random); 25]),
                _ => word.push(letter(&mut random)),
            }
        }
        let text = print_word(&word);
        assert_eq!(parse_word(Piece::new(&text)).unwrap(), word, "{text}");
        let term = parse(&mut terms, &text);
        let letters = terms.factors(term).flat_map(|factor| match terms[factor] {
            Node::Power(base, times) => vec![terms[base]; times as usize],
            Node::Epsilon if word.is_empty() => Vec::new(),
            node => vec![node],
        });
        assert!(letters.eq(word.iter().map(|&letter| Node::Letter(letter))), "{text}");
    }
}

#[test]
fn alphabets_parse_back() {
    let mut random = Rng::with_seed(3);
    for _ in 0..500 {
        let letters: LetterSet = (0..random.usize(..12)).map(|_| letter(&mut random)).collect();
        assert_eq!(parse_letters(Piece::new(&print_letters(&letters))).unwrap(), letters);
    }
}

#[test]
fn each_named_symbol_reads_as_the_symbol_itself() {
    let signs = |text: &str| {
        let glyphs = scanner::scan(Piece::new(text), Dialect::default(), &[]);
        Vec::from_iter(glyphs.iter().map(|glyph| glyph.sign))
    };
    for (name, symbol) in SYMBOLS {
        assert_eq!(signs(&format!("\\{name}")), signs(symbol), "{name}");
    }
}
