//! Builds declarations and the types in them.

use super::builder::{Builder, Pair, all, optional};
use super::{Rigour, Rule};
use crate::ir::prelude::*;
use crate::languages::pascal::{Body, Decl, Definition, Denoter, Enumerator, Expr, Heading, Member, Param, Variant};
use crate::settings::Dialect;
use crate::syntax::{child, children, parts};

const STANDARD_ORDER: [Rule; 5] = [Rule::labels, Rule::constants, Rule::types, Rule::variables, Rule::routine];

impl Builder<'_> {
    pub fn declarations(&mut self, owner: &Pair) -> Vec<Node<Decl>> {
        self.declarations_among(owner.clone().into_inner())
    }

    pub fn declarations_among(&mut self, pairs: pest::iterators::Pairs<Rule>) -> Vec<Node<Decl>> {
        let (mut declared, mut earliest) = (Vec::new(), 0);
        for part in pairs {
            if let Some(position) = STANDARD_ORDER.iter().position(|rule| *rule == part.as_rule()) {
                if position < earliest && self.reading.rigour == Rigour::Pedantic {
                    let why = "in standard Pascal `label`, `const`, `type` and `var` come once each, in that order, before the routines";
                    self.error(&parts(&part)[0], why);
                }
                earliest = (position + 1).min(STANDARD_ORDER.len() - 1);
            }
            declared.extend(
                self.switches_before(&part).into_iter().map(|switch| Decl::Directive(switch).at(self.span(&part))),
            );
            self.section(&part, &mut declared);
        }
        declared
    }

    fn section(&mut self, section: &Pair, declared: &mut Vec<Node<Decl>>) {
        match section.as_rule() {
            Rule::uses => declared.extend(all(section, Rule::used).map(|used| {
                let id = self.id(&all(&used, Rule::name).last().expect("a used unit has a name"));
                Decl::Uses(id.name).at(id.span())
            })),
            Rule::labels => declared.extend(
                children(section, &[Rule::integer, Rule::name])
                    .map(|label| Decl::Label(self.label(&label)).at(self.span(&label))),
            ),
            Rule::constants => declared.extend(all(section, Rule::constant).map(|constant| self.constant(&constant))),
            Rule::types => {
                let definitions =
                    all(section, Rule::definition).map(|definition| self.definition(&definition)).collect();
                declared.push(Decl::Types(definitions).at(self.span(section).prefix(4)));
            }
            Rule::variables => declared.extend(all(section, Rule::variable).map(|variable| self.variable(&variable))),
            Rule::routine | Rule::announced => {
                declared.extend(self.linkage(section));
                declared.push(self.routine(section));
            }
            Rule::exports => {
                self.extensions(section, Rule::EXPORTS, "`exports`");
                for exported in all(section, Rule::exported) {
                    let id = self.first_id(&exported);
                    declared.push(Decl::Export(id.name, self.symbol(&exported)).at(id.span()));
                }
            }
            _ => {}
        }
    }

    fn constant(&mut self, constant: &Pair) -> Node<Decl> {
        self.extensions(constant, Rule::denoter, "typed constants");
        let (id, value) = (self.first_id(constant), self.constant_expr(&child(constant, &[Rule::expr])));
        match self.denoters(constant).pop() {
            Some(denoter) => Decl::Static(id.name, denoter, value).at(id.span()),
            None => Decl::Const(id.name, value).at(id.span()),
        }
    }

    fn definition(&mut self, definition: &Pair) -> Node<Definition> {
        self.extensions(definition, Rule::TYPE, "`type` before a type");
        let id = self.first_id(definition);
        Definition { name: id.name, denoter: self.denoter_in(definition) }.at(id.span())
    }

    fn variable(&mut self, variable: &Pair) -> Node<Decl> {
        self.extensions(variable, Rule::expr, "initial values");
        self.extensions(variable, Rule::absolute, "`absolute`");
        if let Some(place) = optional(variable, Rule::unended).filter(|_| self.reading.dialect != Dialect::Beck) {
            self.error(&place, "expected `;` after the declaration, found `begin`");
        }
        let (ids, denoter) = (self.ids(variable), self.denoter_in(variable));
        let span = ids[0].span();
        match optional(variable, Rule::absolute) {
            Some(twin) if ids.len() == 1 => Decl::Absolute(ids[0].name, denoter, self.exprs(&twin).remove(0)).at(span),
            twin => {
                twin.inspect(|twin| self.error(twin, "`absolute` takes one variable at a time"));
                Decl::Var(ids, denoter, self.exprs(variable)).at(span)
            }
        }
    }

    /// Empty unless one is given. The string after `external` names a primitive in nanoc's library, and elsewhere a
    /// library of C's, which is for the linker to find.
    fn symbol(&mut self, owner: &Pair) -> Text {
        let takes_string = owner.as_rule() != Rule::external || !self.has_lines;
        let holder = optional(owner, Rule::renaming).or(takes_string.then(|| owner.clone()));
        holder.and_then(|it| optional(&it, Rule::string)).map(|text| self.text(&text)).unwrap_or_default()
    }

    fn linkage(&mut self, routine: &Pair) -> Vec<Node<Decl>> {
        self.extensions(routine, Rule::public, "directives but `forward`");
        let directive = |part: Pair| {
            let linkage = match (part.as_rule(), part.as_str()) {
                (Rule::public, _) => Decl::Linkage(name!("public"), self.symbol(&part)),
                (_, word @ ("cdecl" | "varargs")) => Decl::Linkage(Name::new(word), Text::default()),
                _ => return None,
            };
            Some(linkage.at(self.span(&part)))
        };
        children(routine, &[Rule::modifier, Rule::public]).filter_map(directive).collect()
    }

    fn routine(&mut self, routine: &Pair) -> Node<Decl> {
        self.extensions(routine, Rule::modifier, "directives but `forward`");
        self.extensions(routine, Rule::external, "directives but `forward`");
        let written = child(routine, &[Rule::heading]);
        let heading = self.heading(&written);
        let named = child(&written, &[Rule::name, Rule::ASSIGN, Rule::relation, Rule::operator]);
        let (name, span) = match named.as_rule() {
            Rule::name => (self.id(&named).name, self.span(&named)),
            _ => (Name::new(&named.as_str().to_lowercase()), self.span(&named)),
        };
        let body = match (optional(routine, Rule::block), optional(routine, Rule::external)) {
            (Some(block), _) => {
                let mut declared = self.declarations(&block);
                if let (Some(result), Some(denoter)) = (optional(&written, Rule::name), heading.result.first())
                    && heading.kind == "operator"
                {
                    let twin = Expr::Name(name!("function-result")).at(span);
                    declared.insert(0, Decl::Absolute(self.id(&result).name, denoter.clone(), twin).at(span));
                }
                Body::Block(declared, self.body(&block))
            }
            (_, Some(external)) => Body::External(self.symbol(&external)),
            _ => Body::Forward,
        };
        Decl::Func(name, heading, body.at(span)).at(span)
    }

    fn heading(&mut self, heading: &Pair) -> Node<Heading> {
        self.extensions(heading, Rule::OPERATOR, "operators of one's own");
        let kind = Name::new(&parts(heading)[0].as_str().to_lowercase());
        let mut parameters = Vec::new();
        for list in all(heading, Rule::parameters) {
            parameters.extend(all(&list, Rule::parameter).map(|parameter| self.parameter(&parameter)));
            if parameters.is_empty() {
                self.extension(&list, "empty lists");
            }
        }
        Heading { kind, parameters, result: self.denoters(heading) }.at(self.span(heading))
    }

    fn parameter(&mut self, parameter: &Pair) -> Node<Param> {
        let span = self.span(parameter);
        if let Some(heading) =
            optional(parameter, Rule::heading).filter(|heading| optional(heading, Rule::name).is_some())
        {
            let denoter = vec![Denoter::Routine(self.heading(&heading)).at(span)];
            return Param {
                mode: name!("routine"),
                names: vec![self.first_id(&heading)],
                denoter,
                default: Vec::new(),
            }
            .at(span);
        }
        self.extensions(parameter, Rule::expr, "default values");
        let mode = match parts(parameter)[0].as_str() {
            _ if parts(parameter)[0].as_rule() == Rule::names => name!("value"),
            "VAR" => name!("var"),
            "out" => name!("out"),
            "constref" => name!("constref"),
            _ => name!("const"),
        };
        let denoter = self.denoters(parameter);
        if (mode != "value" && mode != "var") || denoter.is_empty() {
            self.extension(parameter, "`const`, `out` or untyped parameters");
        }
        Param { mode, names: self.ids(parameter), denoter, default: self.exprs(parameter) }.at(span)
    }

    fn denoters(&mut self, owner: &Pair) -> Vec<Node<Denoter>> {
        all(owner, Rule::denoter).map(|denoter| self.denoter(&denoter)).collect()
    }

    fn denoter_in(&mut self, owner: &Pair) -> Node<Denoter> {
        self.denoter(&child(owner, &[Rule::denoter]))
    }

    fn denoter(&mut self, denoter: &Pair) -> Node<Denoter> {
        let (span, is_packed) = (self.span(denoter), optional(denoter, Rule::PACKED).is_some());
        let packed = |form: Denoter| if is_packed { Denoter::Packed(form.at(span)) } else { form }.at(span);
        let part = &parts(denoter)[usize::from(is_packed)];
        packed(match part.as_rule() {
            Rule::array => return self.array(part, is_packed, &packed),
            Rule::record => Denoter::Record(self.members(part)),
            Rule::set_type => Denoter::Set(self.denoter_in(part)),
            Rule::file_type => {
                if optional(part, Rule::OF).is_none() {
                    self.extension(part, "untyped files");
                }
                Denoter::File(self.denoters(part))
            }
            Rule::pointer => Denoter::Pointer(self.type_name(&child(part, &[Rule::type_name])).at(span)),
            Rule::routine_type => {
                self.extension(part, "procedure types");
                Denoter::Routine(self.heading(part))
            }
            Rule::enumeration => {
                Denoter::Enumeration(all(part, Rule::enumerator).map(|one| self.enumerator(&one)).collect())
            }
            Rule::subrange => {
                let limits = parts(part);
                Denoter::Subrange(self.constant_expr(&limits[0]), self.constant_expr(&limits[2]))
            }
            _ => self.type_name(part),
        })
    }

    fn enumerator(&mut self, enumerator: &Pair) -> Node<Enumerator> {
        self.extensions(enumerator, Rule::expr, "values in enumerations");
        let id = self.first_id(enumerator);
        Enumerator { name: id.name, value: self.exprs(enumerator) }.at(id.span())
    }

    fn type_name(&mut self, written: &Pair) -> Denoter {
        self.extensions(written, Rule::DOT, "units");
        self.extensions(written, Rule::expr, "string types with a length");
        let names: Vec<_> = all(written, Rule::name).map(|name| self.id(&name).name).collect();
        match (&names[..], self.exprs(written).pop()) {
            ([name], Some(room)) if name.stem().eq_ignore_ascii_case("string") => Denoter::String(room),
            (_, Some(_)) => {
                self.error(written, "only `string` takes a length in square brackets");
                Denoter::Name(names[0])
            }
            ([unit, name], _) => Denoter::Qualified(*unit, *name),
            _ => Denoter::Name(names[0]),
        }
    }

    /// `array[a, b] of t` is short for `array[a] of array[b] of t`.
    fn array(&mut self, array: &Pair, is_packed: bool, packed: &dyn Fn(Denoter) -> Node<Denoter>) -> Node<Denoter> {
        let mut indexes = self.denoters(array);
        let mut element = match optional(array, Rule::CONST) {
            Some(word) => Denoter::Qualified(name!("system"), name!("TVarRec")).at(self.span(&word)),
            None => indexes.pop().expect("an array has a type for its elements"),
        };
        let bounds: Vec<_> = all(array, Rule::bounds).collect();
        if is_packed && bounds.len() > 1 {
            self.error(&bounds[1], "a packed conformant array has only one index");
        }
        if indexes.is_empty() && bounds.is_empty() {
            self.extension(array, "arrays without bounds");
            return packed(Denoter::Dynamic(element));
        }
        for pair in bounds.iter().rev() {
            let names: Vec<_> = all(pair, Rule::name).map(|name| self.id(&name)).collect();
            element = packed(Denoter::Conformant(names[0].clone(), names[1].clone(), self.denoter_in(pair), element));
        }
        indexes.into_iter().rfold(element, |element, index| packed(Denoter::Array(index, element)))
    }

    fn members(&mut self, owner: &Pair) -> Vec<Node<Member>> {
        let members = child(owner, &[Rule::members]);
        let member = |member: Pair| {
            let (span, denoter) = (self.span(&member), self.denoter_in(&member));
            if member.as_rule() == Rule::fields {
                return Member::Fields(self.ids(&member), denoter).at(span);
            }
            let tag = all(&member, Rule::name).map(|name| self.id(&name)).collect();
            let variant = |variant: Pair| {
                Variant { labels: self.case_labels(&variant), members: self.members(&variant) }.at(self.span(&variant))
            };
            Member::Variants(tag, denoter, all(&member, Rule::variant).map(variant).collect()).at(span.prefix(4))
        };
        children(&members, &[Rule::fields, Rule::variants]).map(member).collect()
    }
}
