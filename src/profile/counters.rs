//! What each counter stands for, and the services by which passes get counters.

use std::path::PathBuf;
use std::sync::Mutex;

use super::COUNTER_BYTES;
use crate::context::Context;
use crate::ir::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Counter {
    /// Where the statement starts and ends among the program's files.
    pub extent: [u32; 2],
    /// The routine, if this counts calls.
    pub routine: Option<Name>,
}

#[derive(Default)]
pub struct Counters {
    /// By number. Passes in the notation cannot change their context, hence the lock.
    known: Mutex<OrderedSet<Counter>>,
    /// Where a program that runs outside nanoc leaves its counts.
    pub file: PathBuf,
}

impl Counter {
    pub fn span(&self) -> Span {
        Span { start: self.extent[0], end: self.extent[1], line: 1 }
    }
}

impl Counters {
    pub fn all(&self) -> Vec<Counter> {
        self.known.lock().expect("no pass has panicked").iter().copied().collect()
    }

    fn number(&self, span: Span, routine: Option<Name>) -> Value {
        let counter = Counter { extent: [span.start, span.end], routine };
        Value::i32(self.known.lock().expect("no pass has panicked").insert_full(counter).0 as i32)
    }
}

impl Context<'_> {
    pub fn counter(&self, here: Span) -> Value {
        self.counters.number(here, None)
    }

    /// At the start of an expression, whose own place may be that of its last operator.
    pub fn counter_at(&self, here: Span, expression: &impl Field) -> Value {
        let mut first: Option<Span> = None;
        expression.write(here).each(&mut |part| {
            if part.span.line > 0 && first.is_none_or(|first| part.span.start < first.start) {
                first = Some(part.span);
            }
        });
        self.counters.number(first.unwrap_or(here), None)
    }

    pub fn routine_counter(&self, here: Span, name: &Name) -> Value {
        self.counters.number(here, Some(*name))
    }

    pub fn is_longer_than(&self, here: Span, bytes: &Int) -> bool {
        Int::from(here.end) > Int::from(here.start) + bytes
    }

    pub fn is_here<T>(&self, here: Span, node: &Node<T>) -> bool {
        node.span() == here
    }

    /// In bytes, and never 0.
    pub fn counts_size(&self, _: Span) -> Value {
        Value::i32((self.counters.all().len().max(1) * COUNTER_BYTES) as i32)
    }

    pub fn counts_file(&self, _: Span) -> Text {
        self.counters.file.as_os_str().as_encoded_bytes().into()
    }
}
