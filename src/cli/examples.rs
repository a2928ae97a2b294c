//! The examples at the end of each `--help`.

pub const NANOC: &str = "\
Examples:
  nanoc run primes.while                  compile and run
  nanoc sort.pas -g -O0 -o sort           make an executable for gdb
  nanoc fib.fun --target jvm -o fib.jar   make a runnable jar
  nanoc fib.fun --dump-after=changed      watch each pass at work
  nanoc fib.fun --emit=asm -O0            see the code";

pub const RUN: &str = "\
Examples:
  nanoc run sort.pas --checks                            with every run-time check
  nanoc run sort.pas --time-limit 2 --memory-limit 64m   for marking
  nanoc run sort.pas --profile                           count calls and lines
  nanoc run fib.fun --trace -O0                          watch the stack";

pub const DIFF: &str = "\
Examples:
  nanoc diff fib.fun --after '--rules mine.rules'   what a rule changes first
  nanoc diff --record saved fib.fun                 save every dump
  nanoc diff --against saved fib.fun                compare with those";

pub const EXPLAIN: &str = "\
Examples:
  nanoc explain sort.pas                                 the rules behind each line
  nanoc explain sort.pas --why-not mul-by-power-of-two   the fate of one rule";

pub const TEST: &str = "\
Examples:
  nanoc test cases                                    run each NAME.pas against its NAME.out
  nanoc test cases --time-limit 2 --junit marks.xml   for marking";

pub const RULES: &str = "\
Examples:
  nanoc rules export mine        get the built-in files to edit
  nanoc rules check mine.rules   look for a counterexample
  nanoc rules prove mine.rules   prove them, with z3";

pub const COMPLETIONS: &str = "\
Examples:
  nanoc completions bash   save in ~/.local/share/bash-completion/completions/nanoc
  nanoc completions fish   save in ~/.config/fish/completions/nanoc.fish";
