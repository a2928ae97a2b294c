//! Which methods can answer each call.

use crate::ir::prelude::*;
use crate::languages::java_allocating::{Action, Case, Func, Method, Program, Stmt, Var};
use crate::passes::java::flags::Flags;
use crate::passes::java::helpers::numbered_parameters;
use crate::passes::java::hierarchy::Hierarchy;
use crate::passes::java::kinds::Kind;

pub struct Analysis {
    hierarchy: Hierarchy,
    /// By class and name.
    declared: Map<(Name, Name), Vec<Node<Func>>>,
    /// For each virtual call, each kind of object that it can be made on, and the method that then runs.
    answers: OrderedMap<Node<Method>, OrderedMap<Name, Node<Method>>>,
    eager: Vec<Node<Method>>,
}

impl Analysis {
    pub fn of(program: &Node<Program>) -> Analysis {
        let eager = program.routines.iter().filter(|it| it.flags.has("eager")).map(|it| it.method.clone()).collect();
        let hierarchy = Hierarchy::of(&program.classes);
        let mut analysis = Analysis { hierarchy, declared: Map::default(), answers: OrderedMap::default(), eager };
        for routine in &program.routines {
            analysis.declared.entry((routine.method.class, routine.method.name)).or_default().push(routine.clone());
        }
        program.each(|action: &Node<Action>| match &**action {
            Action::Invoke(how, call)
                if *how != "static" && *how != "special" && !analysis.answers.contains_key(call) =>
            {
                let kinds = analysis.hierarchy.made.iter().filter(|&&it| analysis.hierarchy.is_subtype(it, call.class));
                let answers = kinds.map(|&kind| (kind, analysis.found_in(kind, call, *how == "package"))).collect();
                analysis.answers.insert(call.clone(), answers);
            }
            _ => {}
        });
        analysis
    }

    /// A native method is declared nowhere, and stays as it is.
    fn found_in(&self, class: Name, call: &Node<Method>, is_within_package: bool) -> Node<Method> {
        let namesakes = self.hierarchy.lineage(class).filter_map(|it| self.declared.get(&(it, call.name))).flatten();
        let found: Vec<_> = namesakes.filter(|routine| routine.method.parameters == call.parameters).collect();
        // Another package cannot override the method, unless a class in its own has opened it up.
        let nearest_inside =
            found.iter().find(|it| is_within_package && it.method.class.package() == call.class.package());
        let closed = nearest_inside.filter(|it| !it.flags.has("public") && !it.flags.has("protected"));
        closed.or(found.first()).map_or(call, |routine| &routine.method).clone()
    }

    pub fn inherited(&self, call: &Node<Method>) -> Node<Method> {
        self.found_in(call.class, call, false)
    }

    pub fn answers(&self, call: &Node<Method>) -> Vec<Node<Method>> {
        self.answers[call].values().cloned().collect::<OrderedSet<_>>().into_iter().collect()
    }

    /// The calls that have no one answer.
    pub fn undecided(&self) -> Vec<Node<Method>> {
        self.answers.keys().filter(|call| self.answers(call).len() != 1).cloned().collect()
    }

    /// As cases with nothing in them.
    pub fn tags_answered_by(&self, call: &Node<Method>, answer: &Node<Method>) -> Vec<Node<Case>> {
        let (runs, span) = (self.hierarchy.runs(|kind| self.answers[call].get(&kind) == Some(answer)), Span::default());
        runs.into_iter().map(|(low, high)| Case { low, high, body: Stmt::Seq(Vec::new()).at(span) }.at(span)).collect()
    }

    pub fn table_of(&self, call: &Node<Method>) -> Node<Method> {
        call.with(|table| table.name = Name::new(&format!("<{}>", call.name)))
    }

    pub fn parameters_of(&self, call: &Node<Method>) -> Vec<Node<Var>> {
        numbered_parameters(call, name!("argument"))
    }

    pub fn eager_initialisers(&self) -> Vec<Node<Method>> {
        self.eager.clone()
    }

    pub fn has_one_array_of(&self, element: &Name) -> bool {
        let array = element.array();
        self.hierarchy.made.iter().all(|&kind| kind == array || !self.hierarchy.is_subtype(kind, array))
    }
}
