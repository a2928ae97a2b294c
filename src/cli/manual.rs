//! `nanoc completions` and `nanoc man`.

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use super::arguments::Arguments;
use super::{Outcome, Stop, files};

pub fn completions(shell: Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "nanoc", &mut script);
    files::print(script).map(|()| 0)
}

/// Prints nanoc's own page, or writes that and one for each command into a folder.
pub fn man(folder: Option<&std::path::Path>) -> Outcome {
    let mut nanoc = Arguments::command().disable_help_subcommand(true);
    nanoc.build();
    let mut waiting = vec![&nanoc];
    while let Some(command) = waiting.pop() {
        let (man, mut page) = (Man::new(command.clone()), Vec::new());
        man.render(&mut page).map_err(|error| Stop::Failed(error.to_string()))?;
        let Some(folder) = folder else { return files::print(page).map(|()| 0) };
        files::write_below(&folder.join(man.get_filename()), &page)?;
        waiting.extend(command.get_subcommands());
    }
    Ok(0)
}
