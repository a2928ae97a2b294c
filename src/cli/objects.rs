//! `--emit=obj`, and `nanoc A.o B.o`.

use std::path::{Path, PathBuf};

use super::arguments::{Compile, Emit, Inspect, Options};
use super::inspect::Inspector;
use super::job::Job;
use super::{Outcome, Stop, files};
use crate::driver;
use crate::settings::{Output, SourceLanguage, Target};

/// `None` if the command is neither. SIC/XE's object program is what that target writes anyway.
pub fn make(arguments: &Compile, file: &Path, protect: &dyn Fn(&PathBuf) -> Outcome<()>) -> Option<Outcome<()>> {
    let Compile { more, output, emit, options, inspect, .. } = arguments;
    let save = |bytes: &[u8], extension: &str| {
        let usual = || files::named_after(file, extension);
        let path = output.clone().unwrap_or_else(usual);
        protect(&path).and_then(|()| files::write(&path, bytes, extension.is_empty()))
    };
    match emit {
        None => link(file, more, options, inspect).map(|linked| save(&linked?.0, "")),
        Some(_) if let Some(object) = more.iter().map(PathBuf::as_path).chain([file]).find(|it| is_object(it)) => {
            Some(Err(Stop::Usage(format!("{} is an object, which can only be linked", object.display()))))
        }
        Some(Emit::Obj) if options.target != Some(Target::Sicxe) => {
            let object = Job::new(file, options).and_then(|job| compile(job.with_files(more)?, inspect));
            let only_dumps = !inspect.dump_after.is_empty() && output.is_none();
            Some(object.and_then(|bytes| if only_dumps { Ok(()) } else { save(&bytes, "o") }))
        }
        Some(_) => None,
    }
}

pub fn is_object(file: &Path) -> bool {
    files::extension(file) == "o"
}

fn require_objects(target: Target) -> Outcome<()> {
    match target.is_native() {
        true => Ok(()),
        false => Err(Stop::Usage(format!("the target {} has no ELF objects", target.name()))),
    }
}

fn compile(mut job: Job, inspect: &Inspect) -> Outcome<Vec<u8>> {
    if job.settings.source == Some(SourceLanguage::Java) {
        return Err(Stop::Usage("a Java program cannot be made an object".into()));
    }
    require_objects(job.settings.target)?;
    job.settings.output = Output::Object;
    job.compile(|compilation| {
        let target = compilation.context.settings.target;
        require_objects(target)?;
        let mut inspector = Inspector::new(inspect, compilation)?;
        inspector.advance_while(compilation, |_| true)?;
        let object = inspector.link(compilation, |linked| driver::object(linked, target))?;
        inspector.finish().map(|()| object)
    })
}

/// The executable, if there is an object among the files. Any source among them is compiled to one first.
pub fn link(
    first: &Path,
    more: &[PathBuf],
    options: &Options,
    inspect: &Inspect,
) -> Option<Outcome<(Vec<u8>, Target)>> {
    let paths = || [first].into_iter().chain(more.iter().map(PathBuf::as_path));
    let object = |path: &Path| {
        let bytes = if is_object(path) { files::read(path) } else { compile(Job::new(path, options)?, inspect) };
        Ok((path.display().to_string(), bytes?))
    };
    paths().any(is_object).then(|| {
        if inspect.stop_after.is_some() {
            return Err(Stop::Usage("objects can only be linked, which has no passes to stop after".into()));
        }
        options.target.map_or(Ok(()), require_objects)?;
        let objects: Vec<_> = paths().map(object).collect::<Outcome<_>>()?;
        driver::link_objects(&objects, options.target).map_err(|errors| Stop::Failed(errors.join("\nerror: ")))
    })
}
