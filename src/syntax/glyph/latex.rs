//! What begins with a backslash: LaTeX's commands and escapes, the left quotient, and difference.

use super::{BAR, Brace, COMMAND, LEFT_QUOTIENT, PROSE, SPACE_OR_MINUS, Scanner, letters};
use crate::syntax::spelling::{self, FONTS, LAYOUT, REFUSED, SYMBOLS};

pub(super) fn symbol(name: &str) -> Option<char> {
    SYMBOLS.iter().chain(REFUSED).find(|entry| entry.0 == name)?.1.chars().next()
}

impl Scanner<'_> {
    pub(super) fn backslash(&mut self) {
        let name = letters(self.rest);
        if !name.is_empty() {
            let after = self.rest;
            self.rest = &after[name.len()..];
            if !self.command(name) {
                // `L\M` and `a*\ab` are differences, but `\cupp` is a slip.
                let is_operand = name.len() < 3 || name.bytes().all(|byte| byte <= b'd');
                let (sign, length) = if is_operand { ('-', 0) } else { (COMMAND, name.len()) };
                self.push_over(sign, after, length);
            }
            return;
        }
        let follows_operand = self.glyphs.last().is_some_and(|glyph| glyph.closes());
        let sign = match self.rest.chars().next() {
            Some('\\') => LEFT_QUOTIENT,
            Some(',' | ';' | ':' | '!') => ' ',
            Some(' ') if !follows_operand => ' ',
            Some(' ') if !self.spaced && self.has_commands => SPACE_OR_MINUS,
            Some(c @ ('(' | '[' | '{')) if self.closers["([{".find(c).unwrap_or(0)] => c,
            Some(c @ (')' | ']' | '}' | '*' | '+' | '|' | '&' | '$' | '_')) => c,
            _ => return self.push('-'),
        };
        self.take();
        if sign == ' ' { self.spaced = true } else { self.push(sign) }
    }

    /// Acts on `\name`. Tells whether the name is known.
    fn command(&mut self, name: &str) -> bool {
        match name {
            _ if let Some(symbol) = symbol(name) => self.sign(spelling::fold(symbol)),
            _ if LAYOUT.contains(&name) => {}
            "quad" | "qquad" => self.spaced = true,
            _ if FONTS.contains(&name) => self.font(),
            "overline" | "bar" | "widebar" if self.eat_spaced("{") => {
                self.braces.push(Brace::Bar);
                self.push('{');
            }
            "overline" | "bar" | "widebar" if self.next_symbol() => self.push(BAR),
            "not" if self.next_symbol() => self.negate(),
            "stackrel" | "overset" if self.eat("{?}") || self.eat("?") => self.font(),
            _ => return false,
        }
        true
    }

    /// Adds the one character or named symbol that comes next. Tells whether there is one.
    pub(super) fn next_symbol(&mut self) -> bool {
        let rest = self.rest.trim_start();
        let next = match rest.strip_prefix('\\').map(letters) {
            Some(name) => symbol(name).map(|symbol| (symbol, 1 + name.len())),
            None => rest.chars().next().map(|c| (c, c.len_utf8())),
        };
        next.map(|(c, length)| self.push_over(spelling::fold(c), rest, length)).is_some()
    }

    fn font(&mut self) {
        if !self.eat_spaced("{") {
            return;
        }
        let inner = &self.rest[..self.rest.find(['}', '{', '\\']).unwrap_or(0)];
        if inner.contains(' ')
            && inner
                .split(' ')
                .any(|word| letters(word).contains(|c| c > 'd') && letters(word).len() > 1)
        {
            self.push_over(PROSE, self.rest, inner.len());
        }
        self.braces.push(Brace::Font);
    }
}
