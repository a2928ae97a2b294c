//! Compiles a pass to a Rust module: a method for each function and for each sort that it translates.

use std::collections::BTreeMap;

use super::coverage::{Shape, uncovered};
use super::language::Languages;
use super::pattern::Matcher;
use super::pipeline::Signature;
use super::template::{Builder, fresh_variable};
use super::traversal::{Translation, method};
use super::typing::{BOOL, Side, Sides, Ty};
use super::{Declaration, Declarations, File, rust_path, snake_case};
use crate::notation::{Problem, Sexp, unknown};

#[derive(Clone)]
pub struct Function {
    pub parameters: Vec<Ty>,
    pub result: Ty,
    /// A Rust call of it, up to the first argument.
    pub call_start: String,
}

/// Part of a pass, which may come from a fragment in another file.
#[derive(Clone, Copy)]
pub struct Clause<'a> {
    file: &'a File,
    whole: &'a Sexp,
    items: &'a [Sexp],
}

pub struct Pass<'a> {
    pub sides: Sides<'a>,
    pub functions: BTreeMap<&'static str, Function>,
    pub cases: BTreeMap<Translation, Vec<Clause<'a>>>,
    /// The translations that something calls, in the order of discovery.
    pub translations: Vec<Translation>,
    /// The input that a translation is needed for, where that is one which the written cases miss.
    pub unhandled: BTreeMap<Translation, String>,
    definitions: Vec<(&'static str, Clause<'a>)>,
    inherited: BTreeMap<&'static str, (Ty, String)>,
    gathered: BTreeMap<&'static str, Ty>,
    analysis: Option<Analysis>,
    /// The functions that remember their answers, each with the Rust type of the nodes that it tests.
    remembering: Vec<(String, String)>,
    makes_names: bool,
}

/// What a pass queries.
struct Analysis {
    rust_type: String,
    /// The sort of which each node has one of its own, unless there is one for the whole input.
    sort: Option<&'static str>,
}

impl Analysis {
    /// A translation's `body`, with the node's analysis in force. A node that has none stays as it is.
    fn around(&self, body: &str) -> String {
        format!(
            "let Some(inner) = {}::of(node, self.context) else {{ return node.clone() }};
             let outer = self.analysis.replace(inner);
             let built = (|| {{ {body} }})(); self.analysis = outer; built",
            self.rust_type
        )
    }

    fn in_force(&self) -> String {
        match self.sort {
            Some(sort) => format!("self.analysis.as_ref().expect(\"a query is made inside a {sort}\")"),
            None => "self.analysis".to_owned(),
        }
    }
}

pub fn translate<'a>(
    name: &str,
    declaration: &'a Declaration,
    declarations: &'a Declarations,
    languages: &'a Languages,
) -> Result<(Signature, String), String> {
    let (sides, clauses) = declaration.locate(match declaration.body() {
        [input, arrow, output, clauses @ ..] if arrow.is("->") => {
            languages.named(input).and_then(|input| Ok((Sides { input, output: languages.named(output)? }, clauses)))
        }
        _ => Err(declaration.form.expected("(pass NAME INPUT -> OUTPUT CLAUSE ...)")),
    })?;
    let mut pass = Pass {
        sides,
        functions: BTreeMap::new(),
        cases: BTreeMap::new(),
        translations: vec![("Program", "Program")],
        unhandled: BTreeMap::new(),
        definitions: Vec::new(),
        inherited: BTreeMap::new(),
        gathered: BTreeMap::new(),
        analysis: None,
        remembering: Vec::new(),
        makes_names: false,
    };
    for clause in clauses {
        let (source, clauses) = match clause.as_form() {
            Some(("use", [fragment])) => {
                let found = fragment.as_word().and_then(|name| declarations.get(&("fragment", name)));
                let fragment = declaration.locate(found.ok_or_else(|| fragment.expected("the name of a fragment")))?;
                (fragment, fragment.body())
            }
            _ => (declaration, std::slice::from_ref(clause)),
        };
        clauses.iter().try_for_each(|clause| source.locate(pass.declare(source.file, clause)))?;
    }
    let methods = pass.methods(declaration)?;
    let signature = Signature::of_rewrite(name, sides, declaration)?;
    Ok((signature, pass.module(name, &methods)))
}

impl<'a> Pass<'a> {
    /// The Rust field and the type of an inherited variable.
    pub fn inherited(&self, name: &Sexp) -> Result<(String, Ty), Problem> {
        let word = name.word()?;
        let (ty, _) = self.inherited.get(word).ok_or_else(|| name.problem(format!("`{word}` is not bound")))?;
        Ok((format!("inherited{}", snake_case(word)), ty.clone()))
    }

    /// The Rust field and the element type of a gathered list.
    pub fn gathered(&self, name: &Sexp) -> Result<(String, Ty), Problem> {
        let word = name.word()?;
        let ty = self.gathered.get(word).ok_or_else(|| name.problem(unknown("list", word, self.gathered.keys())))?;
        Ok((format!("gathered_{}", snake_case(word)), ty.clone()))
    }

    fn declare(&mut self, file: &'a File, whole: &'a Sexp) -> Result<(), Problem> {
        let sides = self.sides;
        match whole.form()? {
            ("inherit", [name, ty, initial]) => {
                let ty = sides.parse(ty, Side::Output)?;
                let mut builder = Builder { pass: self, variables: Vec::new(), operator: None, fresh: Vec::new() };
                let initial = builder.template(initial, &ty)?;
                self.inherited.insert(name.word()?, (ty, initial));
            }
            ("gather", [name, ty]) => _ = self.gathered.insert(name.word()?, sides.parse(ty, Side::Output)?),
            ("analysis", [name, sort @ ..]) if sort.len() <= 1 => {
                let rust_type =
                    format!("{}::analyses::{}::Analysis", rust_path(file.folder()), snake_case(name.word()?));
                let sort = sort.first().map(|sort| sides.shared_sort(sort)).transpose()?;
                self.analysis = Some(Analysis { rust_type, sort });
            }
            (keyword @ ("define" | "helper" | "query" | "service"), [heading, result, items @ ..]) => {
                let (name, parameters) = heading.form()?;
                let parameters = parameters.iter().map(|ty| sides.parse(ty, Side::Input)).collect::<Result<_, _>>()?;
                let call_start = match keyword {
                    "define" => {
                        self.definitions.push((name, Clause { file, whole, items }));
                        format!("self.defined_{}(span, ", snake_case(name))
                    }
                    "query" => match &self.analysis {
                        Some(analysis) => format!("{}.{}(", analysis.in_force(), snake_case(name)),
                        None => return Err(whole.problem("a query needs an analysis above it")),
                    },
                    "service" => format!("self.context.{}(span, ", snake_case(name)),
                    _ => format!("{}::helpers::{}(", rust_path(file.folder()), snake_case(name)),
                };
                self.functions
                    .insert(name, Function { parameters, result: sides.parse(result, Side::Output)?, call_start });
            }
            (from, items) => {
                let sort = &whole.list()?[0];
                let (to, items) = match items {
                    [arrow, to, items @ ..] if arrow.is("->") => (to, items),
                    _ => (sort, items),
                };
                sides.parse(sort, Side::Input).and(sides.parse(to, Side::Output))?;
                self.cases.entry((from, to.word()?)).or_default().push(Clause { file, whole, items });
            }
        }
        Ok(())
    }

    fn methods(&mut self, declaration: &Declaration) -> Result<String, String> {
        let mut methods = String::new();
        for (name, definition) in self.definitions.clone() {
            methods += &self.definition(name, definition)?;
        }
        let mut done = 0;
        while let Some(&(from, to)) = self.translations.get(done) {
            done += 1;
            let (input, output) = (Ty::Node(Side::Input, from), Ty::Node(Side::Output, to));
            let clauses = self.cases.get(&(from, to)).cloned().unwrap_or_default();
            let (cases, rows) =
                self.case_list(&clauses, &["node".to_owned()], std::slice::from_ref(&input), &output)?;
            let rest =
                declaration.locate(self.traversal((from, to), &rows).map_err(|why| declaration.form.problem(why)))?;
            let mut body = format!("let span = node.span();\n{cases}{rest}");
            if from == "Func" {
                // Each routine numbers its own names, so that a change to one leaves the dumps of the others alone.
                body = format!(
                    "let inner = if MAKES_NAMES {{ Fresh::avoiding(node) }} else {{ Fresh::default() }};
                     let outer = std::mem::replace(&mut self.fresh, inner);
                     let built = (|| {{ {body} }})(); self.fresh = outer; built"
                );
            }
            if let Some(analysis) = self.analysis.as_ref().filter(|it| it.sort == Some(from) && from == to) {
                body = analysis.around(&body);
            }
            let (input, output) = (self.sides.borrowed(&input), self.sides.owned(&output));
            methods += &format!("fn {}(&mut self, node: {input}) -> {output} {{\n{body}\n}}\n", method((from, to)));
        }
        match self.cases.iter().find(|(translation, _)| !self.translations.contains(translation)) {
            Some((_, unused)) => Err(unused[0].file.describe(&unused[0].whole.problem("nothing reaches this case"))),
            None => Ok(methods),
        }
    }

    fn definition(&mut self, name: &str, Clause { file, whole, items }: Clause) -> Result<String, String> {
        let Function { parameters, result, .. } = self.functions[name].clone();
        let clause = |whole| Clause { file, whole, items: whole.as_list().unwrap_or_default() };
        let subjects: Vec<_> = (0..parameters.len()).map(|position| format!("p{position}")).collect();
        let (cases, rows) =
            self.case_list(&items.iter().map(clause).collect::<Vec<_>>(), &subjects, &parameters, &result)?;
        if let Some(missed) = uncovered(self.sides, &rows, &vec![Shape::Anything; parameters.len()], &parameters) {
            return Err(file.describe(&whole.problem(format!("`{name}` has no case for {}", missed.join(" ")))));
        }
        let typed: String =
            subjects.iter().zip(&parameters).map(|(p, ty)| format!(", {p}: {}", self.sides.borrowed(ty))).collect();
        let (name, mut body) = (snake_case(name), format!("{cases}unreachable!(\"the cases above are exhaustive\")"));
        // A test of one node that consults nothing but itself always says the same of it.
        let own_calls = cases.matches(&format!("self.defined_{name}(")).count();
        if let [Ty::Node(side, sort)] = parameters[..]
            && result == BOOL
            && own_calls > 0
            && own_calls == cases.matches("self.").count()
        {
            body = format!(
                "if let Some(known) = self.answers_{name}.ask(p0) {{ return known }}
                 let answer = (|| {{ {body} }})(); self.answers_{name}.learn(p0, answer)"
            );
            self.remembering.push((name.clone(), self.sides.language(side).rust_type(sort)));
        }
        Ok(format!("fn defined_{name}(&mut self, span: Span{typed}) -> {} {{\n{body}\n}}\n", self.sides.owned(&result)))
    }

    /// The code of the cases, and the shapes of those without a guard.
    fn case_list(
        &mut self,
        clauses: &[Clause],
        subjects: &[String],
        types: &[Ty],
        result: &Ty,
    ) -> Result<(String, Vec<Vec<Shape>>), String> {
        let (mut code, mut rows) = (String::new(), Vec::new());
        for clause in clauses {
            code += &self
                .case(clause, subjects, types, result, &mut rows)
                .map_err(|problem| clause.file.describe(&problem))?;
        }
        Ok((code, rows))
    }

    fn case(
        &mut self,
        clause: &Clause,
        subjects: &[String],
        types: &[Ty],
        result: &Ty,
        rows: &mut Vec<Vec<Shape>>,
    ) -> Result<String, Problem> {
        let (patterns, templates, guards) = clause.whole.arrow(clause.items)?;
        let ([template], true) = (templates, patterns.len() == types.len()) else {
            return Err(clause
                .whole
                .problem(format!("a case here has {} pattern(s), `=>` and one template", types.len())));
        };
        let mut matcher = Matcher::new(self.sides);
        let columns = patterns.iter().zip(subjects).zip(types);
        let row = columns
            .map(|((pattern, subject), ty)| matcher.pattern(pattern, subject, ty))
            .collect::<Result<Vec<_>, _>>()?;
        if uncovered(self.sides, rows, &row, types).is_none() {
            return Err(clause.whole.problem("the cases before this one leave nothing for it to match"));
        }
        rows.extend(guards.is_empty().then_some(row));

        let Matcher { mut conditions, variables, origin, operator, .. } = matcher;
        let mut builder = Builder { pass: self, variables, operator, fresh: Vec::new() };
        for guard in guards {
            conditions.push(format!("({})", builder.template(guard, &BOOL)?));
        }
        let built = builder.template(template, result)?;
        let invent = |name: &&str| format!("let {} = self.fresh.name(name!({name:?})); ", fresh_variable(name));
        let names: String = builder.fresh.iter().map(invent).collect();
        self.makes_names |= !names.is_empty();
        let span = origin.map(|node| format!("let span = {node}.span(); ")).unwrap_or_default();
        let conditions: String = conditions.iter().map(|condition| format!(" && {condition}")).collect();
        Ok(format!(
            "// {}:{}\nif true{conditions} {{\n{span}{names}return {built};\n}}\n",
            clause.file.path, clause.whole.span.line
        ))
    }

    fn module(&self, name: &str, methods: &str) -> String {
        let (mut fields, mut values) = (String::new(), String::new());
        for (name, (ty, initial)) in &self.inherited {
            fields += &format!("inherited{}: {}, ", snake_case(name), self.sides.owned(ty));
            values += &format!("inherited{}: {initial}, ", snake_case(name));
        }
        for (name, ty) in &self.remembering {
            fields += &format!("answers_{name}: Answers<{ty}>, ");
            values += &format!("answers_{name}: Answers::default(), ");
        }
        for (name, ty) in &self.gathered {
            fields += &format!("gathered_{}: Vec<{}>, ", snake_case(name), self.sides.owned(ty));
            values += &format!("gathered_{}: Vec::new(), ", snake_case(name));
        }
        if let Some(Analysis { rust_type, sort }) = &self.analysis {
            let (ty, value) = match sort {
                Some(_) => (format!("Option<{rust_type}>"), "None".to_owned()),
                None => (rust_type.clone(), format!("{rust_type}::of(program)")),
            };
            fields += &format!("analysis: {ty}, ");
            values += &format!("analysis: {value}, ");
        }
        format!(
            "pub mod {} {{
use crate::ir::prelude::*;
use crate::context::Context;
const MAKES_NAMES: bool = {};
struct Pass<'c, 'a> {{ context: &'c mut Context<'a>, fresh: Fresh, {fields} }}
pub fn run(program: &Node<{}>, context: &mut Context) -> Node<{}> {{
let span = program.span();
let fresh = if MAKES_NAMES {{ Fresh::avoiding(program) }} else {{ Fresh::default() }};
Pass {{ context, fresh, {values} }}.program_to_program(program)
}}
impl Pass<'_, '_> {{\n{methods}}}\n}}\n",
            snake_case(name),
            self.makes_names,
            self.sides.input.rust_type("Program"),
            self.sides.output.rust_type("Program"),
        )
    }
}
