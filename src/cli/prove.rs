//! `nanoc rules prove`.

use std::io;

use super::arguments::Prove;
use super::rules::Loaded;
use super::{Outcome, Stop, files};
use crate::diagnostic::Diagnostic;
use crate::notation::unknown;
use crate::rulebook::Entry;
use crate::rules::{Effort, Prover, Unfit, Verdict};

const STATES: [&str; 4] = ["proved", "refuted", "unknown", "not checked"];

struct Finding {
    /// One of `STATES`.
    state: &'static str,
    reason: String,
    queries: String,
}

pub fn prove(options: &Prove) -> Outcome<()> {
    let loaded = Loaded::at(options.path.as_deref())?;
    let is_named = |name: &&String| loaded.entries().any(|entry| entry.name.to_string() == **name);
    if let Some(missing) = options.only.iter().find(|name| !is_named(name)).filter(|_| loaded.is_well_formed()) {
        return Err(Stop::Usage(unknown("rule", missing, loaded.entries().map(|entry| entry.name.stem()))));
    }
    let prover = Prover::new().map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => Stop::Failed(
            "`rules prove` needs the solver z3 on the PATH (the package is `z3`); `rules check` needs nothing".into(),
        ),
        _ => Stop::Failed(format!("cannot start z3: {error}")),
    })?;
    let is_chosen = |entry: &Entry| options.only.is_empty() || options.only.contains(&entry.name.to_string());
    let findings = loaded.each(|entry| if is_chosen(entry) { judge(entry, &loaded, &prover) } else { Ok(None) });
    let findings: Vec<Option<Finding>> = findings.into_iter().collect::<Outcome<_>>()?;

    let prefix = if options.smt { "; " } else { "" };
    let (mut text, mut errors) = (String::new(), Vec::new());
    for (entry, finding) in loaded.entries().zip(&findings) {
        let Some(Finding { state, reason, queries }) = finding else {
            errors.push(is_chosen(entry).then(|| loaded.fault(entry, Some(Effort::Quick))).flatten());
            continue;
        };
        let target = entry.target.map_or(String::new(), |target| format!(" ({target})"));
        let because = if reason.is_empty() { String::new() } else { format!(": {reason}") };
        text += &format!("{prefix}{state:11} {}{target}{because}\n", entry.name);
        text += if options.smt { queries } else { "" };
        let message = match *state {
            "refuted" => Some(entry.is_wrong(reason)),
            "proved" => None,
            _ => options.strict.then(|| format!("the {} `{}` is not proved: {reason}", entry.keyword(), entry.name)),
        };
        errors.push(message.map(|message| Diagnostic::error(entry.span, message)));
    }
    let count = |state| format!("{} {state}", findings.iter().flatten().filter(|found| found.state == state).count());
    files::print(format!("{text}{prefix}{}\n", STATES.map(count).join(", ")))?;
    loaded.report(errors, options.message_format)
}

/// `None` for an entry with nothing to prove, or one that is badly formed.
fn judge(entry: &Entry, loaded: &Loaded, prover: &Prover) -> Outcome<Option<Finding>> {
    let Some(claims) = entry.claims(&loaded.rules).filter(|_| loaded.fault(entry, None).is_none()) else {
        return Ok(None);
    };
    let mut queries = String::new();
    let failed = |error| Stop::Failed(format!("z3 failed on `{}`: {error}", entry.name));
    let (state, reason) = match claims {
        Ok(claims) if !claims.is_empty() => match prover.prove(&claims, &mut queries).map_err(failed)? {
            Verdict::Proved => ("proved", String::new()),
            Verdict::Refuted(fault) => ("refuted", fault),
            Verdict::Unknown(why) => ("unknown", why),
        },
        Ok(_) | Err(Unfit::NeverFires) => ("not checked", "it can never fire".to_owned()),
        Err(Unfit::NotChecked(why)) => ("not checked", why),
        Err(Unfit::Wrong(why)) => ("refuted", why),
    };
    Ok(Some(Finding { state, reason, queries }))
}
