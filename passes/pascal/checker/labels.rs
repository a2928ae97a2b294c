//! Labels, and where a `goto` may lead.

use super::prelude::*;

/// The statements and sequences that enclose a point, outermost first, each by a number of its own.
type Path = Vec<usize>;

#[derive(Default)]
pub struct Labels {
    declared: OrderedMap<Name, (Span, Option<Path>)>,
    /// Each `goto`, with where it stands; one from an inner routine counts as being in the outermost sequence.
    jumps: Vec<(Name, Span, Option<Path>)>,
    path: Path,
    count: usize,
    /// Where `exit` leads in a main program or in the start of a unit.
    way_out: Option<Name>,
}

fn spelt(label: Name) -> &'static str {
    label.stem().trim_start_matches("label-")
}

impl Checker<'_, '_> {
    pub(super) fn declare_label(&mut self, label: Name, span: Span) {
        if self.activation().labels.declared.insert(label, (span, None)).is_some() {
            self.report(span, format!("the label {} is declared twice", spelt(label)));
        }
    }

    pub(super) fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let labels = &mut self.activation().labels;
        labels.count += 1;
        labels.path.push(labels.count);
        let done = work(self);
        self.activation().labels.path.pop();
        done
    }

    pub(super) fn place_label(&mut self, label: Name, span: Span) -> Checked<Node<Stmt>> {
        let labels = &mut self.activation().labels;
        match labels.declared.get_mut(&label).map(|(_, site)| site.replace(labels.path.clone())) {
            None => self.fail(span, format!("the label {} is not declared in this block", spelt(label))),
            Some(Some(_)) => self.fail(span, format!("the label {} is on two statements", spelt(label))),
            Some(None) => Ok(Stmt::Label(self.label_name(label, self.depth())).at(span)),
        }
    }

    /// The starts of all units are one routine.
    fn label_name(&self, label: Name, depth: usize) -> Name {
        if depth == 0 && self.here.origin == super::Origin::Unit {
            Name::new(&format!("{label}-{}", self.here.unit))
        } else {
            label
        }
    }

    pub(super) fn goto(&mut self, label: Name, span: Span) -> Checked<Stmt> {
        let Some(depth) =
            self.here.activations.iter().rposition(|activation| activation.labels.declared.contains_key(&label))
        else {
            return self.fail(span, format!("the label {} is not declared", spelt(label)));
        };
        let (is_local, name) = (depth == self.depth(), self.label_name(label, depth));
        if !is_local && depth == 0 && self.is_for_an_object() && !self.is_in_program() {
            return self.fail(span, "in an object, a `goto` cannot lead out of a routine into initialisation code");
        }
        let owner = &mut self.here.activations[depth];
        owner.labels.jumps.push((label, span, is_local.then(|| owner.labels.path.clone())));
        Ok(if is_local { Stmt::Jump(name) } else { Stmt::JumpOut(owner.name, name) })
    }

    pub(super) fn exit(&mut self) -> Stmt {
        if self.depth() > 0 {
            return Stmt::Exit;
        }
        let label = self.activation().labels.way_out.unwrap_or_else(|| self.fresh(name!("$exit")));
        Stmt::Jump(*self.activation().labels.way_out.insert(label))
    }

    pub(super) fn main_exit(&mut self, span: Span) -> Option<Node<Stmt>> {
        self.activation().labels.way_out.take().map(|label| Stmt::Label(label).at(span))
    }

    /// At the end of a block.
    pub(super) fn check_labels(&mut self) {
        let Labels { declared, jumps, .. } = std::mem::take(&mut self.activation().labels);
        for (label, (span, site)) in &declared {
            if site.is_none() && (self.is_standard() || jumps.iter().any(|(target, ..)| target == label)) {
                self.report(*span, format!("no statement has the label {}", spelt(*label)));
            }
        }
        for (label, span, from) in jumps {
            let Some(site) = &declared[&label].1 else { continue };
            let is_reachable =
                from.as_ref().map_or(site.len() == 1, |from| from.starts_with(site) || !self.is_standard());
            if !is_reachable {
                self.report(span, "this `goto` leads into a structured statement from outside it");
            }
        }
    }
}
