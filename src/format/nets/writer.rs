//! Writes a net as text, an element a line, in the form that [`read`](super::read) takes.

use crate::budget::{Budget, Stop};
use crate::net::{Code, Element, Net};
use crate::syntax::{print_letter, print_letters};

/// The most letters that a legend lists.
const LISTED: usize = 8;

/// A net file.
pub fn write(net: &Net, budget: &Budget) -> Result<String, Stop> {
    let inputs: Vec<&str> = net.inputs().map(|wire| net.name(wire)).collect();
    let mut text = format!("inputs {}\n", inputs.join(", "));
    if Code::of_width(inputs.len()).as_ref() != Some(&net.code) {
        text += &format!("alphabet {}\n", print_letters(net.code.letters()));
    }
    for (wire, element) in net.elements().iter().enumerate().skip(inputs.len()) {
        budget.spend(8)?;
        let sources: Vec<&str> = element.sources().iter().map(|&source| net.name(source)).collect();
        let value = match element {
            Element::Input | Element::Starter => "start".into(),
            Element::And(_) => sources.join(" and "),
            Element::Or(_) => sources.join(" or "),
            Element::Not(_) => format!("not {}", sources[0]),
            Element::Delay(_) => format!("delay {}", sources[0]),
        };
        text += &format!("{} = {value}\n", net.name(wire));
    }
    Ok(text + &format!("output {}\n", net.name(net.output())))
}

/// How the letters are coded, `a = 0, b = 1`, unless each letter is its own code.
pub fn legend(code: &Code) -> Option<String> {
    let bits = |letter| format!("{:0width$b}", code.number(letter), width = code.width());
    let listed = || code.letters().iter().take(LISTED);
    if listed().all(|letter| letter.to_string().trim_matches(['<', '>']) == bits(letter)) {
        return None;
    }
    let entries = listed().map(|letter| format!("{} = {}", print_letter(letter), bits(letter)));
    let more = if code.letters().len() > LISTED { ", and so on in order" } else { "" };
    Some(entries.collect::<Vec<_>>().join(", ") + more)
}
