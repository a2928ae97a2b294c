//! Which routines are external, and which an object exports.

use written::Body;

use super::Origin;
use super::passages::{Crossing, Passages};
use super::prelude::*;
use crate::runtime::border;
use crate::settings::Output;

#[derive(Default)]
pub struct Linkage {
    /// The directives of the routine that is declared next.
    pub pending: Vec<(Name, Text)>,
    /// Whether the main file is a `library`.
    pub is_library: bool,
    outermost: Vec<Rc<Routine>>,
    cdecl: Set<Name>,
    imports: OrderedMap<Name, Import>,
    /// What the program asks for by name, and where.
    exports: Vec<(Name, Rc<Routine>, Span)>,
    has_exports_clause: bool,
    /// The routines that are used as values.
    values: Set<Name>,
    adapter_count: usize,
}

struct Import {
    symbol: Name,
    passages: Passages,
    further: Option<Further>,
    span: Span,
}

/// How a call writes the arguments that C has `...` for.
#[derive(Clone, Copy, PartialEq)]
enum Further {
    Plainly,
    InAList,
}

impl Checker<'_, '_> {
    pub(super) fn is_for_an_object(&self) -> bool {
        self.context.settings.output == Output::Object
    }

    pub(super) fn require_object(&mut self, span: Span, what: &str) {
        let settings = &self.context.settings;
        if !settings.target.is_native() {
            let target = settings.target.name();
            self.report(span, format!("{what} needs a linker, and the target {target} has none"));
        } else if settings.output == Output::Executable {
            self.report(span, format!("{what} needs a linker"))
                .help("compile with --emit=obj, then link with gcc, or with `nanoc A.o B.o`");
        }
    }

    pub(super) fn note_linkage(&mut self, routine: Option<&Rc<Routine>>, body: &Body) {
        let directives = std::mem::take(&mut self.linkage.pending);
        let Some(routine) = routine else { return };
        let (span, has) = (routine.span, |word: &str| directives.iter().any(|(directive, _)| *directive == word));
        if has("cdecl") {
            self.linkage.cdecl.insert(routine.name);
        }
        if self.depth() == 0 {
            self.linkage.outermost.push(routine.clone());
        }
        for (_, symbol) in directives.iter().filter(|(directive, _)| *directive == "public") {
            _ = self.ask_for_export(routine, symbol, span);
        }
        match body {
            Body::External(symbol) => _ = self.import(routine, symbol, has("varargs")),
            Body::Block(..) if has("varargs") => _ = self.report(span, "only an external routine can have `varargs`"),
            _ => {}
        }
    }

    /// With no text, it is the routine's name as written.
    fn symbol(&mut self, routine: &Routine, text: &Text, span: Span) -> Checked<Name> {
        let word = if text.is_empty() { routine.written.stem().into() } else { String::from_utf8_lossy(text) };
        self.require(border::is_symbol(&word), span, format!("`{word}` cannot be the name of a symbol"))?;
        Ok(Name::new(&word))
    }

    fn import(&mut self, routine: &Routine, symbol: &Text, has_varargs: bool) -> Checked<()> {
        let (span, is_cdecl) = (routine.span, self.linkage.cdecl.contains(&routine.name));
        self.require_object(span, "an external routine");
        let symbol = self.symbol(routine, symbol, span)?;
        let mut signature = Signature::clone(&routine.signature);
        let is_list = |last: &mut Parameter| last.variable.ty.element().is_some_and(|it| self.is_variant_record(it));
        let list = signature.parameters.pop_if(|last| is_cdecl && is_list(last));
        let further = list.map(|_| Further::InAList).or(has_varargs.then_some(Further::Plainly));
        let passages = Passages::of(&Rc::new(signature), Crossing::Import { is_cdecl })
            .or_else(|why| self.fail(span, format!("`{}` cannot be external: {why}", routine.written)))?;
        self.linkage.imports.insert(routine.name, Import { symbol, passages, further, span });
        Ok(())
    }

    /// A call with further arguments gets an import of its own. Gives that, with the operands that it takes.
    pub(super) fn with_further_arguments(
        &mut self,
        routine: &Routine,
        mut operands: Vec<Operand>,
        span: Span,
    ) -> Checked<(Name, Rc<Signature>, Vec<Operand>)> {
        let Some(Import { symbol, passages, further: Some(further), .. }) = self.linkage.imports.get(&routine.name)
        else {
            return Ok((routine.external.unwrap_or(routine.name), routine.signature.clone(), operands));
        };
        let (symbol, mut signature) = (*symbol, Signature::clone(&passages.signature));
        if *further == Further::InAList && operands.len() > signature.parameters.len() {
            match operands.split_off(signature.parameters.len()).as_slice() {
                [Operand { code: Code::List(items), .. }] if items.iter().all(|(_, last)| last.is_none()) => {
                    operands.extend(items.iter().map(|(item, _)| item.clone()))
                }
                _ => return self.fail(span, "the further arguments must be one list of values in square brackets"),
            }
        }
        for operand in operands.iter().skip(signature.parameters.len()) {
            let ty = match operand.ty.form {
                Form::Real(_) => self.types.real.clone(),
                Form::Ordinal(Family::Integer, _) => self.types.int64.clone(),
                Form::Ordinal(..) | Form::Pointer(_) => operand.ty.clone(),
                Form::Nil => self.types.pointer.clone(),
                _ if operand.is_string() => self.types.long_string.clone(),
                _ => return self.fail(operand.span, "a further argument must be a number, a pointer or a string"),
            };
            let variable = Rc::new(Variable::new(name!("further"), ty, 1, Role::Parameter));
            let section = signature.parameters.len();
            signature.parameters.push(Parameter {
                variable,
                mode: Mode::Const,
                is_constref: false,
                default: None,
                section,
            });
        }
        let (name, signature) = (self.adapter_name("further"), Rc::new(signature));
        let passages =
            Passages::of(&signature, Crossing::Import { is_cdecl: true }).or_else(|why| self.fail(span, why))?;
        self.linkage.imports.insert(name, Import { symbol, passages, further: None, span });
        Ok((name, signature, operands))
    }

    pub(super) fn adapter_name(&mut self, purpose: &str) -> Name {
        self.linkage.adapter_count += 1;
        Name::new(&format!("{purpose}-{}", self.linkage.adapter_count))
    }

    /// An entry of an `exports` clause.
    pub(super) fn list_export(&mut self, name: Name, symbol: &Text, span: Span) -> Checked<()> {
        self.linkage.has_exports_clause |= self.here.origin == Origin::Program;
        match self.look_up(name, span)? {
            Meaning::Routines(routines) if routines[0].is_in_library => {
                self.fail(span, format!("`{name}` is the library's; export a routine of your own that calls it"))
            }
            Meaning::Routines(routines) if routines.len() == 1 => {
                let written = Text::from(name.stem().as_bytes());
                self.ask_for_export(&routines[0], if symbol.is_empty() { &written } else { symbol }, span)
            }
            Meaning::Routines(_) => self.fail(span, format!("`{name}` is overloaded; give each a `public name`")),
            _ => self.fail(span, "only a procedure or a function can be exported"),
        }
    }

    fn ask_for_export(&mut self, routine: &Rc<Routine>, symbol: &Text, span: Span) -> Checked<()> {
        self.require(self.depth() == 0, span, "nothing can be exported from inside a routine")?;
        let symbol = self.symbol(routine, symbol, span)?;
        match self.linkage.exports.iter().find(|(taken, ..)| *taken == symbol) {
            Some((_, same, _)) if same.name == routine.name => {}
            Some(&(.., earlier)) => {
                self.report(span, format!("the symbol `{symbol}` is exported twice")).related(earlier, "first here");
            }
            None => self.linkage.exports.push((symbol, routine.clone(), span)),
        }
        Ok(())
    }

    /// Those with this signature that are inside no other.
    pub(super) fn routine_values(&self, wanted: &Signature) -> Vec<Rc<Routine>> {
        let mut left = self.linkage.values.clone();
        let fits = |it: &&Rc<Routine>| it.signature.matches(wanted, false) && left.remove(&it.name);
        self.linkage.outermost.iter().filter(fits).cloned().collect()
    }

    /// Only an external routine that is used becomes a symbol to be found.
    pub(super) fn add_imports(&mut self) {
        let (imports, mut called) = (std::mem::take(&mut self.linkage.imports), Set::default());
        for routine in self.routines.iter().filter(|_| !imports.is_empty()) {
            routine
                .each(|it: &Node<Callee>| called.extend(if let Callee::Name(name) = **it { Some(name) } else { None }));
            routine.each(|expr: &Node<Expr>| {
                self.linkage.values.extend(if let Expr::Routine(name, _) = **expr { Some(name) } else { None })
            });
        }
        for (&name, import) in &imports {
            let is_exported = self.linkage.exports.iter().any(|(_, routine, _)| routine.name == name);
            if called.contains(&name) || self.linkage.values.contains(&name) || is_exported {
                self.add_import(name, Some(import.symbol), &import.passages, import.span);
            }
        }
        self.linkage.imports = imports;
    }

    /// To be done at the end of the main file.
    pub(super) fn add_exports(&mut self, has_main: bool) {
        for (symbol, routine, span) in self.linkage.exports.clone() {
            if let Err(why) = self.export_as(symbol, &routine, has_main) {
                self.report(span, format!("`{}` cannot be exported: {why}", routine.written));
            }
        }
        for (routine, is_overloaded) in self.unasked_exports() {
            let exported = match routine.written {
                _ if is_overloaded => Err("it is overloaded; give it a `public name`".to_owned()),
                symbol if border::is_vital(symbol) => Err("it would replace the C library's".to_owned()),
                symbol if self.linkage.imports.values().any(|import| import.symbol == symbol) => {
                    Err("an external routine has that symbol".to_owned())
                }
                symbol => self.export_as(symbol, &routine, has_main),
            };
            // A program's routines are mostly for its own use.
            if let Some(why) = exported.err().filter(|_| !has_main || self.linkage.cdecl.contains(&routine.name)) {
                self.context.warning(routine.span, format!("`{}` is not exported: {why}", routine.written));
            }
        }
    }

    fn export_as(&mut self, symbol: Name, routine: &Routine, has_main: bool) -> Result<(), String> {
        if has_main && symbol == "main" {
            return Err("`main` is the symbol of the main program".to_owned());
        }
        let crossing = Crossing::Export { is_cdecl: self.linkage.cdecl.contains(&routine.name) };
        self.add_export(symbol, routine.name, &Passages::of(&routine.signature, crossing)?, routine.span);
        Ok(())
    }

    /// A program's routines or those of a unit's interface, each with whether it is overloaded.
    fn unasked_exports(&self) -> Vec<(Rc<Routine>, bool)> {
        let Linkage { exports, imports, has_exports_clause, .. } = &self.linkage;
        let is_unasked = |routine: &&Rc<Routine>| {
            !imports.contains_key(&routine.name)
                && !routine.is_operator
                && exports.iter().all(|(symbol, asked, _)| asked.name != routine.name && *symbol != routine.written)
        };
        let interface = self.units.interfaces.get(&self.here.unit).filter(|_| self.here.origin == Origin::Unit);
        let mut found = Vec::new();
        for (key, (meaning, ..)) in self.here.scopes[0].names.iter().filter(|_| !has_exports_clause) {
            if let Some(Meaning::Routines(all)) = interface.map_or(Some(meaning), |interface| interface.get(key)) {
                found.extend(all.iter().filter(is_unasked).map(|routine| (routine.clone(), all.len() > 1)));
            }
        }
        found
    }
}
