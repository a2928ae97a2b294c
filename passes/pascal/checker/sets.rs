//! `[...]` as a set or as an array, and the operators on sets.

use super::prelude::*;
use super::types::SET_SIZE;

impl Operand {
    /// The members of a set that is known when compiling.
    pub fn constant_members(&self) -> Option<Vec<i64>> {
        let Code::Place(place, _) = &self.code else { return None };
        let Place::Members(members) = &**place else { return None };
        let range = |member: &Node<typed::Member>| {
            Some(constant_of(&member.first)?.bits.max(0)..=constant_of(&member.last)?.bits.min(255))
        };
        Some(members.iter().map(range).collect::<Option<Vec<_>>>()?.into_iter().flatten().collect())
    }
}

fn loose_set(base: Option<Ty>) -> Ty {
    Ty::plain(Form::Set { base, is_loose: true }, SET_SIZE)
}

fn base_of(set: &Ty) -> Option<Ty> {
    if let Form::Set { base, .. } = &set.form { base.clone() } else { None }
}

impl Checker<'_, '_> {
    pub(super) fn list(&mut self, items: &[Node<written::Expr>], span: Span) -> Checked<Operand> {
        let item = |item: &Node<written::Expr>| match &**item {
            written::Expr::Range(first, last) => Ok((self.operand(first)?, Some(self.operand(last)?))),
            _ => Ok((self.operand(item)?, None)),
        };
        let items = items.iter().map(item).collect::<Checked<_>>()?;
        let list = Operand { ty: self.types.list.clone(), code: Code::List(items), span };
        if self.is_standard() { self.list_as_set(&list) } else { Ok(list) }
    }

    pub(super) fn list_as_set(&mut self, list: &Operand) -> Checked<Operand> {
        let Code::List(items) = &list.code else { return Ok(list.clone()) };
        let family = items.first().and_then(|(first, _)| first.ty.family().cloned());
        let mut members = Vec::new();
        for (first, last) in items {
            for member in [Some(first), last.as_ref()].into_iter().flatten() {
                self.require_ordinal(member)?;
                self.require(
                    member.ty.family() == family.as_ref(),
                    member.span,
                    "the members of a set must have one type",
                )?;
            }
            let mut steps = Vec::new();
            let only = if last.is_none() && !is_repeatable(&at(first.value())) {
                self.named_value(first.clone(), &mut steps)
            } else {
                first.clone()
            };
            let start = after(steps, only.bits(Type::I32));
            members.push(
                typed::Member { first: start, last: last.as_ref().unwrap_or(&only).bits(Type::I32) }.at(first.span),
            );
        }
        let base = items.first().map(|(first, _)| self.host(&first.ty));
        Ok(Operand::temporary(&loose_set(base), Place::Members(members).at(list.span)))
    }

    /// The type that an ordinal type is a subrange of.
    pub(super) fn host(&self, ty: &Ty) -> Ty {
        match ty.family() {
            Some(Family::Integer) => self.types.wide_integer.clone(),
            Some(Family::Char) => self.types.char.clone(),
            Some(Family::Boolean) => self.types.boolean.clone(),
            Some(family @ Family::Enumeration(names)) => {
                let range = Range::hull(names.iter().map(|(_, value)| *value));
                if ty.range() == Some(range) { ty.clone() } else { Ty::ordinal(family.clone(), range, ty.size()) }
            }
            None => ty.clone(),
        }
    }

    pub(super) fn list_as_array(&mut self, list: &Operand, element: &Ty) -> Checked<Operand> {
        let (Code::List(items), span) = (&list.code, list.span) else { return Ok(list.clone()) };
        let index = Ty::ordinal(Family::Integer, Range { low: 0, high: items.len() as i128 - 1 }, 4);
        self.scratch(&Ty::array(index, element.clone(), false), span, |this, array| {
            Ok(seq(this.fill_elements(&array, items)?, span))
        })
    }

    fn fill_elements(&mut self, array: &Operand, items: &[(Operand, Option<Operand>)]) -> Checked<Vec<Node<Stmt>>> {
        let fill = |(position, (item, last)): (i128, &(Operand, Option<Operand>))| {
            self.require(last.is_none(), item.span, "only a set can be given by a range")?;
            let element = self.element(array.clone(), self.integer_constant(position, item.span), true, item.span)?;
            if self.is_variant_record(&element.ty) && item.ty != element.ty {
                self.tagged_value(element, item.clone())
            } else {
                self.assignment(element, item.clone())
            }
        };
        (0..).zip(items).map(fill).collect()
    }

    /// The set as a value of the type `to`, whose base may be narrower.
    pub(super) fn set_within(&mut self, set: Operand, to: &Ty) -> Checked<Operand> {
        let (set, span) = (self.list_as_set(&set)?, set.span);
        let range = |ty: &Ty| base_of(ty).and_then(|base| base.range());
        let (given, wanted) = (range(&set.ty), range(to).unwrap_or(Range::BYTE));
        let outsider = set
            .constant_members()
            .map(|members| members.into_iter().find(|member| !wanted.covers(Range::only((*member).into()))));
        let mut place = self.stored(set);
        if self.here.switches.checks_ranges
            && outsider != Some(None)
            && given.is_some_and(|given| !wanted.covers(given))
        {
            if let Some(Some(member)) = outsider {
                self.refuse_constant(&self.integer_constant(member.into(), span), member.into(), wanted)?;
            }
            place = self.guarded(place, |_, set| {
                let limits = [wanted.low, wanted.high].map(|limit| int(limit as i64, span));
                let is_within = call("rt-SetIsWithin", Type::I32, args([address(set)].into_iter().chain(limits)), span);
                Stmt::Check(is_within, name!("rt-OutOfRange")).at(span)
            });
        }
        Ok(Operand::temporary(to, place))
    }

    pub(super) fn membership(&mut self, member: Operand, set: Operand) -> Checked<Option<Operand>> {
        let (set, span) = (self.list_as_set(&set)?, member.span);
        if member.ty.range().is_none() || base_of(&set.ty).is_some_and(|base| base.family() != member.ty.family()) {
            return Ok(None);
        }
        if let Some((value, members)) = member
            .ordinal_constant()
            .zip(set.constant_members())
            .filter(|(value, _)| Range::BYTE.covers(Range::only(*value)))
        {
            return Ok(Some(self.truth(int(members.contains(&(value as i64)).into(), span))));
        }
        let set = self.stored(set);
        Ok(Some(self.truth(Expr::In(member.bits(Type::I32), set).at(span))))
    }

    pub(super) fn set_operation(
        &mut self,
        symbol: Name,
        a: Operand,
        b: Operand,
        span: Span,
    ) -> Checked<Option<Operand>> {
        let (a, b) = (self.list_as_set(&a)?, self.list_as_set(&b)?);
        if self.builtin_distance(&a, &b.ty).is_none() {
            return Ok(None);
        }
        let base = base_of(&a.ty).or(base_of(&b.ty)).map(|base| self.host(&base));
        let firm = [&a.ty, &b.ty].into_iter().find(|ty| matches!(ty.form, Form::Set { is_loose: false, .. }));
        let ty = Ty::new(
            Form::Set { base, is_loose: firm.is_none() },
            a.ty.layout.clone(),
            firm.is_some_and(|ty| ty.is_packed),
        );
        let known = a.constant_members().zip(b.constant_members());
        let (left, right) = (self.stored(a), self.stored(b));
        let compared = |relation: Name, left, right| Expr::CompareSets(relation, left, right).at(span);
        let keeps: fn(bool, bool) -> bool = match symbol.stem() {
            "=" | "<=" => return Ok(Some(self.truth(compared(symbol, left, right)))),
            "<>" => return Ok(Some(self.truth(not(compared(name!("="), left, right))))),
            ">=" => return Ok(Some(self.truth(compared(name!("<="), right, left)))),
            "+" => |a, b| a || b,
            "-" => |a, b| a && !b,
            "*" => |a, b| a && b,
            "><" => |a, b| a != b,
            _ => return Ok(None),
        };
        let Some((a, b)) = known else {
            return Ok(Some(Operand::temporary(&ty, Place::Combine(symbol, left, right).at(span))));
        };
        let kept: Vec<i64> = (0..256).filter(|member| keeps(a.contains(member), b.contains(member))).collect();
        let run =
            |run: &[i64]| typed::Member { first: int(run[0], span), last: int(run[run.len() - 1], span) }.at(span);
        Ok(Some(Operand::temporary(&ty, Place::Members(kept.chunk_by(|a, b| a + 1 == *b).map(run).collect()).at(span))))
    }
}
