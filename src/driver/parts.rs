//! Takes a program through several passes a few routines at a time, which keeps those in the cache and all threads busy.

use super::ACTIVITY;
use crate::context::Context;
use crate::ir::Program;
use crate::pipeline::Step;

/// Every step must be one that goes by routine. `None` after an error, when the first part that failed has the say.
pub fn run_in_parts(program: Program, steps: &[&'static Step], context: &mut Context) -> Option<Program> {
    let Context { settings, source, rules, .. } = &*context;
    let signatures = crate::analysis::signatures(program.headings());
    let outcomes = crate::parallel::map(program.divided(), |part| {
        let mut context =
            Context { signatures: Some(signatures.clone()), ..Context::new(settings.clone(), source, rules) };
        let part = steps.iter().try_fold(part, |part, step| {
            ACTIVITY.set(step.name);
            (step.run)(Some(&part), &mut context).filter(|_| !context.has_errors())
        });
        part.ok_or(context.diagnostics)
    });
    let parts =
        outcomes.into_iter().collect::<Result<Vec<_>, _>>().map_err(|errors| context.diagnostics.extend(errors));
    Some(Program::joined(&parts.ok()?))
}

/// Runs the steps in turn, in parts where they allow it. `None` after an error.
pub fn run_all(program: Program, steps: &[&'static Step], context: &mut Context) -> Option<Program> {
    let mut runs = steps.chunk_by(|step, next| step.is_by_routine && next.is_by_routine);
    runs.try_fold(program, |program, run| match run {
        [step] => (step.run)(Some(&program), context).filter(|_| !context.has_errors()),
        _ => run_in_parts(program, run, context),
    })
}
