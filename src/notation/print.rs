//! From S-expressions to text: on one line, or indented for people.

use std::fmt::{self, Write};

use super::{Datum, Sexp};

const WIDTH: usize = 100;

/// Indentation stops growing here, so that a deep tree prints in linear space.
const DEEPEST_INDENT: usize = 60;

/// Forms that hold statements. These go one to a line however short they are, which keeps diffs small.
const VERTICAL: [&str; 5] = ["Program", "Func", "Seq", "Block", "Switch"];

impl fmt::Display for Sexp {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.datum {
            Datum::Word(name) => write!(f, "{name}"),
            Datum::Number(number) => write!(f, "{number}"),
            Datum::Text(text) => write!(f, "\"{}\"", text.escape_ascii()),
            Datum::List(items) => {
                f.write_char('(')?;
                for (position, item) in items.iter().enumerate() {
                    write!(f, "{}{item}", if position == 0 { "" } else { " " })?;
                }
                f.write_char(')')
            }
        }
    }
}

impl Sexp {
    pub fn indented(&self) -> String {
        let mut text = String::new();
        self.lay_out(0, &mut text);
        text + "\n"
    }

    fn lay_out(&self, indent: usize, text: &mut String) {
        let items = self.as_list().unwrap_or_default();
        if items.is_empty() || self.room_left(WIDTH - indent).is_some() {
            return *text += &self.to_string();
        }
        text.push('(');
        let on_first_line = self.heading_length(items);
        let inner = (indent + if self.as_form().is_some() { 2 } else { 1 }).min(DEEPEST_INDENT);
        for (position, item) in items.iter().enumerate() {
            if position >= on_first_line {
                text.push('\n');
                text.extend(std::iter::repeat_n(' ', inner));
            } else if position > 0 {
                text.push(' ');
            }
            item.lay_out(inner, text);
        }
        text.push(')');
    }

    /// How many items stay beside the opening bracket: a form's names, and its parameters or condition.
    fn heading_length(&self, items: &[Sexp]) -> usize {
        let is_short = |item: &Sexp| item.room_left(WIDTH / 2).is_some();
        let is_heading = |item: &&Sexp| item.as_form().is_none() && is_short(item);
        match self.as_form() {
            Some(("If" | "When" | "While" | "Switch", [subject, ..])) if is_short(subject) => 2,
            Some(("Program" | "Func" | "Block", _)) => {
                let words = items.iter().take_while(|item| item.as_list().is_none()).count();
                let is_last_list = |position: usize| position + 2 == items.len() && items[0].is("Block");
                let lists = items[words..].iter().take(3).take_while(is_heading).enumerate();
                words + lists.take_while(|(position, _)| !is_last_list(words + position)).count()
            }
            _ => items.iter().take_while(|item| item.as_list().is_none()).count().max(1),
        }
    }

    /// The columns that remain of `room` after printing this on one line, if it belongs on one and fits.
    fn room_left(&self, room: usize) -> Option<usize> {
        let Some(items) = self.as_list() else { return room.checked_sub(self.to_string().len()) };
        let is_vertical = match self.as_form() {
            Some((head, fields)) => VERTICAL.contains(&head) && !fields.is_empty(),
            None => items.len() > 1 && !matches!(items[0].as_form(), Some(("Var" | "Param", _))),
        };
        let start = room.checked_sub(1).filter(|_| !is_vertical)?;
        items.iter().try_fold(start, |room, item| item.room_left(room)?.checked_sub(1))
    }
}
