//! Takes a program through several passes a few routines at a time, which keeps those in the cache and all threads busy.

use super::ACTIVITY;
use crate::context::Context;
use crate::ir::Program;
use crate::pipeline::Step;

/// Every step must be one that goes by routine. `None` after an error, when the first part that failed has the say.
pub fn run_in_parts(program: Program, steps: &[&'static Step], context: &mut Context) -> Option<Program> {
    let Context { settings, source, rules, .. } = &*context;
    // Routines have no signatures before they are in `Tree`.
    let signatures = Some(program.headings()).filter(|own| !own.is_empty()).map(crate::analysis::signatures);
    let outcomes = crate::parallel::map(program.divided(), |part| {
        let mut context = Context { signatures: signatures.clone(), ..Context::new(settings.clone(), source, rules) };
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
