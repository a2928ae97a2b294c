//! Three-address code, alone, as a flow graph, or with its live variables.

use super::quoted;
use crate::analysis::{Cfg, Liveness};
use crate::ir::prelude::*;
use crate::languages::flow::{Block, Exit, Expr, Func, Stmt};

pub fn quads(routine: &Func) -> String {
    listing(routine, |_| (String::new(), String::new()))
}

/// The lines of each block, with the place that each comes from.
pub fn placed_quads(routine: &Func) -> Vec<Vec<(String, Span)>> {
    let mut writer = Quads::default();
    routine.blocks.iter().map(|block| writer.placed(block)).collect()
}

/// `use` is what a block reads before writing it, and `def` what it writes before reading it.
pub fn liveness(routine: &Func) -> String {
    let liveness = Liveness::of(routine, &Cfg::of(&routine.blocks));
    let set = |title: &str, names: &mut dyn Iterator<Item = &Name>| {
        let sorted: std::collections::BTreeSet<&Name> = names.collect();
        format!("    {title:3} = {{{}}}\n", sorted.iter().map(|name| name.to_string()).collect::<Vec<_>>().join(", "))
    };
    listing(routine, |block| {
        let mut defined = liveness.writes[block].difference(&liveness.uses[block]);
        let before = set("in", &mut liveness.live_in[block].iter())
            + &set("use", &mut liveness.uses[block].iter())
            + &set("def", &mut defined);
        (before, set("out", &mut liveness.live_out[block].iter()))
    })
}

/// One graph in Graphviz's dot language, with a cluster for each routine.
pub fn cfg<'a>(routines: impl Iterator<Item = &'a Func>) -> String {
    let mut dot = "digraph program {\n  node [shape=box, fontname=monospace];\n".to_owned();
    for routine in routines {
        let node = |label: Name| quoted(&format!("{} {label}", routine.name));
        dot += &format!(
            "  subgraph {} {{\n    label={};\n",
            quoted(&format!("cluster {}", routine.name)),
            quoted(&heading(routine))
        );
        let mut writer = Quads::default();
        for block in &routine.blocks {
            let text = format!("{}:\n{}", block.label, writer.block(block, "  "));
            dot += &format!("    {} [label={}];\n", node(block.label), quoted(&text));
            let outcomes: &[&str] =
                if let Exit::Branch(..) = *block.exit { &[" [label=yes]", " [label=no]"] } else { &[] };
            for (to, outcome) in block.exit.edges().iter().zip(outcomes.iter().chain(std::iter::repeat(&""))) {
                dot += &format!("    {} -> {}{outcome};\n", node(block.label), node(to.label));
            }
        }
        dot += "  }\n";
    }
    dot + "}\n"
}

fn heading(routine: &Func) -> String {
    format!(
        "{}({})",
        routine.name,
        routine.parameters.iter().map(|parameter| parameter.name.to_string()).collect::<Vec<_>>().join(", ")
    )
}

/// `notes` gives the lines that go before and after each block's code.
fn listing(routine: &Func, notes: impl Fn(usize) -> (String, String)) -> String {
    let mut writer = Quads::default();
    let blocks = routine.blocks.iter().enumerate().map(|(position, block)| {
        let (before, after) = notes(position);
        format!("  {}:\n{before}{}{after}", block.label, writer.block(block, "      "))
    });
    format!("{}\n{}", heading(routine), blocks.collect::<String>())
}

#[derive(Default)]
struct Quads {
    lines: Vec<(String, Span)>,
    temporaries: usize,
}

pub fn symbol(operator: Operator) -> Option<&'static str> {
    use Operator::*;
    let symbols = [
        (Add, "+"),
        (Sub, "-"),
        (Mul, "*"),
        (Div, "/"),
        (Rem, "%"),
        (And, "&"),
        (Or, "|"),
        (Xor, "^"),
        (Shl, "<<"),
        (Sar, ">>"),
    ];
    let more = [(Shr, ">>>"), (Eq, "=="), (Ne, "!="), (Lt, "<"), (Le, "<="), (Gt, ">"), (Ge, ">=")];
    let floats = [(FAdd, "+"), (FSub, "-"), (FMul, "*"), (FDiv, "/"), (FEq, "=="), (FLt, "<"), (FLe, "<=")];
    symbols.into_iter().chain(more).chain(floats).find(|(known, _)| *known == operator).map(|(_, symbol)| symbol)
}

fn is_displacement(expr: &Node<Expr>) -> bool {
    match &**expr {
        Expr::Op(op, terms) => op.operator == Operator::Add && terms.iter().all(is_displacement),
        other => matches!(other, Expr::Value(_) | Expr::Address(_)),
    }
}

impl Quads {
    fn block(&mut self, block: &Block, indent: &str) -> String {
        self.placed(block).iter().map(|(line, _)| format!("{indent}{line}\n")).collect()
    }

    fn placed(&mut self, block: &Block) -> Vec<(String, Span)> {
        for stmt in &block.body {
            let line = match &**stmt {
                Stmt::Set(name, value) | Stmt::Let(name, value) | Stmt::SetGlobal(name, value) => {
                    format!("{name} := {}", self.operation(value))
                }
                Stmt::Store(array, index, value) => {
                    format!("{array}[{}] := {}", self.operand(index), self.operand(value))
                }
                Stmt::Poke(region, ty, address, value) => {
                    format!("{region}.{ty}[{}] := {}", self.address(address), self.operand(value))
                }
                Stmt::Do(callee, arguments) => format!("call {callee}({})", self.operands(arguments).join(", ")),
                Stmt::Check(test, handler) => format!("check {} else {handler}", self.operation(test)),
            };
            self.lines.push((line, stmt.span()));
        }
        let exit = match &*block.exit {
            Exit::Jump(to) => format!("goto {}", to.label),
            Exit::Branch(test, yes, no) => format!("if {} goto {} else {}", self.operation(test), yes.label, no.label),
            Exit::Table(index, slots, edges) => {
                let labels: Vec<_> = slots.iter().map(|&slot| edges[slot as usize].label.to_string()).collect();
                format!("goto [{}][{}]", labels.join(", "), self.operand(index))
            }
            Exit::Return(values) => [vec!["return".to_owned()], self.operands(values)].concat().join(" "),
        };
        self.lines.drain(..).chain([(exit, block.exit.span())]).collect()
    }

    fn operands(&mut self, exprs: &[Node<Expr>]) -> Vec<String> {
        let has_call = |expr: &Node<Expr>| {
            let mut found = false;
            expr.each(|part: &Node<Expr>| found |= matches!(**part, Expr::Call(..)));
            found
        };
        // A global is read before a later operand's call can change it.
        let operand = |(position, expr): (usize, &Node<Expr>)| match **expr {
            Expr::Global(_) if exprs[position..].iter().any(has_call) => self.temporary(expr),
            _ => self.operand(expr),
        };
        exprs.iter().enumerate().map(operand).collect()
    }

    fn operand(&mut self, expr: &Node<Expr>) -> String {
        if matches!(**expr, Expr::Op(..) | Expr::Load(..) | Expr::Peek(..) | Expr::Call(..) | Expr::Select(..)) {
            self.temporary(expr)
        } else {
            self.operation(expr)
        }
    }

    /// A displacement is part of the access, as in `i + &table - 4`.
    fn address(&mut self, expr: &Node<Expr>) -> String {
        match &**expr {
            Expr::Op(op, terms) if op.operator == Operator::Add && terms.iter().any(is_displacement) => {
                format!("{} + {}", self.address(&terms[0]), self.address(&terms[1])).replace("+ -", "- ")
            }
            _ => self.operand(expr),
        }
    }

    fn temporary(&mut self, expr: &Node<Expr>) -> String {
        let value = self.operation(expr);
        self.temporaries += 1;
        self.lines.push((format!("${} := {value}", self.temporaries), expr.span()));
        format!("${}", self.temporaries)
    }

    fn operation(&mut self, expr: &Node<Expr>) -> String {
        match &**expr {
            Expr::Op(op, operands) => match (symbol(op.operator), self.operands(operands)) {
                (Some(symbol), operands) => operands.join(&format!(" {symbol} ")),
                (None, operands) => format!("{}({})", op.operator.name(), operands.join(", ")),
            },
            Expr::Load(array, index) => format!("{array}[{}]", self.operand(index)),
            Expr::Call(callee, arguments) => format!("call {callee}({})", self.operands(arguments).join(", ")),
            Expr::Peek(region, ty, address) => format!("{region}.{ty}[{}]", self.address(address)),
            Expr::Select(_, test, yes, no) => {
                format!("{} ? {} : {}", self.operation(test), self.operand(yes), self.operand(no))
            }
            Expr::Address(data) => format!("&{data}"),
            Expr::Global(name) => name.to_string(),
            Expr::Line => "line".to_owned(),
            Expr::Value(_) | Expr::Text(_) | Expr::Name(_) => expr.to_string(),
        }
    }
}
