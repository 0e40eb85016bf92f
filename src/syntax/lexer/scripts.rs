//! Exponents and subscripts.

use super::cursor::Lexer;
use super::token::Token;
use crate::syntax::glyph::COMMAND;
use crate::syntax::guess::digits::Digits;
use crate::syntax::tree::Atom;
use crate::syntax::{Reading, SyntaxError, spelling};

impl Lexer<'_> {
    /// Takes the glyphs that `accept` allows, up to the next space.
    fn take_run(&mut self, accept: fn(&char) -> bool) -> String {
        let mut run = String::new();
        while accept(&self.sign(self.next)) && (run.is_empty() || !self.is_spaced(self.next)) {
            run.push(self.sign(self.next));
            self.next += 1;
        }
        run
    }

    /// `^` begins an exponent. With no operand before it, or no exponent after it, it is the empty word.
    pub(super) fn caret(&mut self) -> Result<(), SyntaxError> {
        let raises = match self.sign(self.next) {
            '{' if !self.follows_operand() => {
                return Err(self.error("this exponent has no expression before it"));
            }
            _ if !self.follows_operand() => false,
            '+' if self.is_spaced(self.next) && self.begins_operand(self.next + 1) => {
                return Err(self
                    .error("this `^` could be the empty word, or could raise the `+`")
                    .help("write ε for the empty word, and `^+` with no space for one or more"));
            }
            '*' | '+' | '?' | '∁' | COMMAND => true,
            _ => self.begins_operand(self.next),
        };
        if !raises {
            self.push(Token::EPSILON);
            return Ok(());
        }
        let closer = [('{', '}'), ('(', ')')].into_iter().find(|pair| self.eat(pair.0));
        loop {
            let token = self.raised(closer.is_some())?;
            self.push(token);
            if closer.is_none_or(|pair| self.eat(pair.1)) {
                return Ok(());
            }
        }
    }

    /// One exponent. Between brackets, several may follow each other, as in `x^(*+)`.
    fn raised(&mut self, bracketed: bool) -> Result<Token, SyntaxError> {
        let apart = !bracketed && self.is_spaced(self.next);
        // `a^{2+3}` is arithmetic, not three exponents.
        let earlier = self.list.last().filter(|last| bracketed && last.0 == self.span().start);
        let token = match self.sign(self.next) {
            '0'..='9' if earlier.is_none() => return self.exponent(),
            '*' => Some(self.star()),
            '+' => Some(Token::Plus),
            '?' => Some(Token::Optional),
            '∁' => Some(Token::Complement),
            _ if apart || matches!(earlier, Some((_, Token::Power(_), _))) => None,
            'c' | 'C' => Some(Token::Complement),
            'r' if bracketed && [1, 2].map(|n| self.sign(self.next + n)) == ['e', 'v'] => {
                self.next += 2;
                Some(Token::Reverse)
            }
            'R' | 'r' => Some(Token::Reverse),
            _ => None,
        };
        self.next = self.glyphs.len().min(self.next + 1);
        let help = match apart {
            true => "intersection is written `&`, and the empty word ε",
            false => "a power needs a definite number, as in a^3; any number of times is a*",
        };
        token.ok_or_else(|| self.error("an exponent is a number, `*`, `+`, `c` or `R`").help(help))
    }

    /// The power whose digits come next.
    pub(super) fn exponent(&mut self) -> Result<Token, SyntaxError> {
        self.take_run(char::is_ascii_digit).parse().map(Token::Power).map_err(|_| {
            SyntaxError::limit(self.span(), format!("an exponent can be at most {}", u32::MAX))
        })
    }

    /// Whether the letter just taken has a subscript, which makes it a variable.
    pub(super) fn has_subscript(&self) -> bool {
        match self.sign(self.next) {
            '_' => true,
            '0'..='9' => self.dialect.has(Reading::Subscripts) && !self.is_spaced(self.next),
            _ => false,
        }
    }

    /// The place in the tree's names of the variable that a subscript here would belong to.
    /// It may be under a bar, or have an exponent: `L^*_1`.
    fn base(&self) -> Option<usize> {
        let mut tokens = self.list.iter().rev().take(6).map(|token| token.1);
        let base = match (tokens.find(|token| !token.is_postfix())?, tokens.next(), tokens.next()) {
            (Token::Close, Some(inner), Some(Token::Open)) if self.sign(self.first) == '_' => inner,
            (last, ..) => last,
        };
        let Token::Atom(Atom::Variable(name)) = base else { return None };
        (!self.tree.names[name as usize].contains('_')).then_some(name as usize)
    }

    /// Reads the digits here as a subscript, if they are one. Tells whether they were.
    pub(super) fn bare_subscript(&mut self) -> bool {
        let Some(base) = self.base() else { return false };
        let guess = || Digits::default().with(self.glyphs).are_subscripts(self.dialect);
        if !*self.subscripts.get_or_insert_with(guess) {
            return false;
        }
        self.next = self.first;
        let digits = self.take_run(char::is_ascii_digit);
        self.tree.names[base] += &format!("_{digits}");
        true
    }

    /// What follows `_`: digits, one letter, or digits and letters between braces.
    pub(super) fn marked_subscript(&mut self) -> Result<(), SyntaxError> {
        let Some(base) = self.base() else {
            let help = "as a letter, `_` is written '_'";
            return Err(self.error("this subscript has no variable before it").help(help));
        };
        let braced = self.eat('{');
        let index = match self.sign(self.next) {
            _ if braced => self.take_run(char::is_ascii_alphanumeric),
            sign if sign.is_ascii_alphabetic() && self.eat(sign) => sign.into(),
            _ => self.take_run(char::is_ascii_digit),
        };
        if index.is_empty() || braced && !self.eat('}') {
            return Err(self.error("expected a subscript, as in L_1 or L_{12}"));
        }
        self.tree.names[base] = spelling::subscripted(&self.tree.names[base], &index);
        Ok(())
    }
}
