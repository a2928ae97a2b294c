//! Declares the library's names as they are asked for, and checks the bodies of the routines that are linked.

use super::prelude::*;
use super::types::Layout;
use super::{Origin, Surroundings};
use crate::passes::pascal::library;

#[derive(Default)]
pub struct Library {
    meanings: Map<(Name, Name), Meaning>,
    /// What has been declared and not yet linked, by the name that it is linked under.
    pub bodies: Map<Name, (Name, Rc<Routine>, Node<written::Body>)>,
    pub variables: Map<Name, Node<typed::Static>>,
    /// A pointer's target may be the very record that is being declared, so it waits for the outermost declaration.
    pub pointers: Vec<(Name, Ty, Node<written::Denoter>)>,
    depth: usize,
    text: Option<Ty>,
}

impl Library {
    pub fn is_declaring(&self) -> bool {
        self.depth > 0
    }
}

impl Checker<'_, '_> {
    fn in_library<T>(&mut self, unit: Name, work: impl FnOnce(&mut Self) -> T) -> T {
        let mut inside = Surroundings::new(unit, Origin::Library, Dialect::Objfpc, None);
        inside.used = [unit, name!("core"), name!("system")]
            .into_iter()
            .chain(library::units().filter(|unit| *unit != "iso"))
            .collect();
        let outside = std::mem::replace(&mut self.here, inside);
        let done = work(self);
        self.here = outside;
        done
    }

    pub(super) fn library_meaning(&mut self, unit: Name, key: Name) -> Option<Meaning> {
        if let Some(known) = self.library.meanings.get(&(unit, key)) {
            return Some(known.clone());
        }
        let mut items = Some(library::declarations(unit, key)).filter(|items| !items.is_empty())?;
        if unit == "core"
            && self.context.settings.target.has_narrow_words()
            && let replacements @ [_, ..] = library::declarations(name!("narrow"), key)
        {
            items = replacements;
        }
        self.library.depth += 1;
        let meaning = self.in_library(unit, |this| {
            for item in items {
                let library::Parsed { source, declarations } = item.parsed();
                this.context.further_sources.push(source.clone());
                match declarations {
                    Ok(declarations) => {
                        library::read_ahead(unit, declarations);
                        this.declarations(declarations);
                    }
                    Err(errors) => this.context.diagnostics.extend_from_slice(errors),
                }
            }
            this.scope().names.get(&key).map_or(Meaning::Unknown, |(meaning, ..)| meaning.clone())
        });
        self.library.meanings.insert((unit, key), meaning.clone());
        while self.library.depth == 1
            && let Some((unit, pointer, target)) = self.library.pointers.pop()
        {
            self.in_library(unit, |this| this.aim(&pointer, &target));
        }
        self.library.depth -= 1;
        Some(meaning)
    }

    /// The definitions of those of the names that are the library's.
    pub fn link(&mut self, wanted: &[Name]) -> Node<typed::Program> {
        for (&linked, (unit, key)) in wanted.iter().filter_map(|linked| Some((linked, library::origin(*linked)?))) {
            self.library_meaning(unit, key);
            if let Some((unit, routine, body)) = self.library.bodies.remove(&linked) {
                self.in_library(unit, |this| this.routine_body(&routine, &body));
            }
        }
        // A routine's typed constants come with it.
        let is_wanted = |name: &Name| {
            wanted.iter().any(|wanted| name == wanted || name.stem().starts_with(&format!("{}$", wanted.stem())))
        };
        let mut globals: Vec<_> = self.library.variables.extract_if(|name, _| is_wanted(name)).collect();
        globals.sort_by_key(|(name, _)| (name.stem(), name.version()));
        let (globals, routines) =
            (globals.into_iter().map(|(_, global)| global).collect(), std::mem::take(&mut self.routines));
        typed::Program { entry: name!("run-program"), globals, routines }.at(Span::default())
    }

    pub(super) fn library_type(&mut self, unit: &str, key: &str, span: Span) -> Checked<Ty> {
        match self.library_meaning(Name::new(unit), Name::new(key)) {
            Some(Meaning::Type(ty)) => Ok(ty),
            _ => self.fail(span, format!("the run-time library lacks the type `{key}`")),
        }
    }

    /// The library's record for a file, and after it the buffer variable.
    pub(super) fn file_type(&mut self, form: Form, component: &Ty, is_packed: bool, span: Span) -> Checked<Ty> {
        let mut layout = Layout { has_file: true, ..self.library_type("core", "filerec", span)?.layout.clone() };
        layout.include(&component.layout, layout.size);
        layout.size = (layout.size + 7) & !7;
        Ok(Ty::new(form, layout, is_packed))
    }

    pub(super) fn text_type(&mut self, span: Span) -> Checked<Ty> {
        if let Some(text) = &self.library.text {
            return Ok(text.clone());
        }
        let text = self.file_type(Form::Text, &self.types.char.clone(), false, span)?.called(name!("text"));
        Ok(self.library.text.get_or_insert(text).clone())
    }
}
