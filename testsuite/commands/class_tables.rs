//! What class files tell a debugger, as javap reads it.

use std::collections::{BTreeMap, BTreeSet};

use crate::scratch::{Scratch, has};

const SCOPES: &str = "class Scopes {
    long sum(int[] values, boolean from) {
        long total = 0;
        for (int i = 0; i < values.length; i++) {
            char pop = (char) values[i];
            total += pop;
        }
        for (int i : values)
            total += i;
        String note;
        if (from) {
            double half = total / 2.0;
            total = (long) half;
        }
        note = \"\" + total;
        try {
            total += note.length();
        } catch (RuntimeException e) {
            total = e.hashCode();
        }
        switch (note.length()) {
            case 1:
                int $t = 2;
                total += $t;
                break;
            default:
                $t = 3;
                total -= $t;
        }
        return total;
    }
}
";

const ROUTINES: &str = "program Routines;
var count: integer;
function Gcd(a, b, step: longint): longint;
var rest: longint;
begin
  while b <> 0 do
  begin rest := a mod b; a := b; b := rest * step end;
  Gcd := a
end;
procedure Mixed(var total: integer; shared, kept: integer; scale: real);
  procedure Inner; begin shared := shared + 1 end;
begin
  Inner;
  writeln('a' + copy('bc', shared, 1));
  total := shared + kept + round(scale)
end;
var i: integer;
begin
  for i := 1 to 2 do
    Mixed(count, Gcd(i, count, 1), Gcd(count, i, 1), 0.5)
end.
";

/// For each line of a method, the variables that show where it starts, as `name descriptor`.
type Shown = BTreeMap<u32, BTreeSet<String>>;

/// The rows of one method's two tables, as words.
fn tables<'a>(javap: &'a str, method: &str) -> Vec<Vec<&'a str>> {
    let rows = javap.lines().skip_while(|line| !line.contains(&format!(" {method}("))).skip(1);
    rows.take_while(|row| row.starts_with("    ")).map(|row| row.split_whitespace().collect()).collect()
}

fn shown(javap: &str, method: &str) -> Shown {
    let (rows, mut shown) = (tables(javap, method), Shown::new());
    for row in &rows {
        let ["line", line, place] = row[..] else { continue };
        let covering = |row: &Vec<&str>| {
            let [start, length, _, name, descriptor] = row[..] else { return None };
            let (start, length): (u32, u32) = (start.parse().ok()?, length.parse().ok()?);
            (start..start + length).contains(&place.parse().ok()?).then(|| format!("{name} {descriptor}"))
        };
        let line = line.trim_end_matches(':').parse().unwrap();
        shown.entry(line).or_insert_with(|| rows.iter().filter_map(covering).collect());
    }
    shown
}

fn listed(scratch: &Scratch, arguments: &str, class: &str) -> String {
    scratch.nanoc(&format!("{arguments} --target=jvm -o classes/")).ok();
    scratch.tool(&format!("javap -l -p classes/{class}.class")).ok()
}

fn names(shown: &Shown, line: u32) -> String {
    Vec::from_iter(shown[&line].iter().cloned()).join(", ")
}

#[test]
fn java_shows_what_javac_does() {
    if has(&["javac", "javap"]) {
        let scratch = Scratch::with(&[("Scopes.java", SCOPES)]);
        scratch.tool("javac -g Scopes.java").ok();
        let mut expected = shown(&scratch.tool("javap -l Scopes.class").ok(), "sum");
        // Only javac has code on the line of the `}` that ends the `try`.
        expected.remove(&20);
        assert_eq!(names(&expected, 6), "from Z, i I, pop C, this LScopes;, total J, values [I");
        for options in ["-g", "-O0"] {
            let mut found = shown(&listed(&scratch, &format!("Scopes.java {options}"), "Scopes"), "sum");
            // At -O0 a `case` is a jump.
            found.remove(&22);
            assert_eq!(found, expected, "{options}");
        }
        // `note` is not needed after the switch's subject, and `$t` takes its slot.
        for line in [24, 25, 28, 30] {
            assert!(expected.get_mut(&line).unwrap().remove("note Ljava/lang/String;"));
        }
        assert_eq!(shown(&listed(&scratch, "Scopes.java", "Scopes"), "sum"), expected);
    }
}

#[test]
fn pascal_shows_only_the_locals_that_are_its_variables() {
    if has(&["javap"]) {
        let scratch = Scratch::with(&[("routines.pas", ROUTINES)]);
        let javap = listed(&scratch, "routines.pas -g", "Program");
        assert!(javap.starts_with("Compiled from \"routines.pas\""), "{javap}");
        assert_eq!(names(&shown(&javap, "$Gcd"), 7), "$result I, a I, b I, rest I, step I");
        assert_eq!(names(&shown(&javap, "$Mixed"), 15), "kept I, scale D");
        assert_eq!(names(&shown(&javap, "$run__program"), 20), "i I");
        let lines = tables(&javap, "$Mixed").into_iter().filter(|row| row[0] == "line").map(|row| row[1]);
        assert_eq!(Vec::from_iter(lines), ["10:", "13:", "14:", "15:", "10:"]);

        let optimised = listed(&scratch, "routines.pas --without-rules inline", "Program");
        assert_eq!(names(&shown(&optimised, "$Gcd"), 7), "step I");
        let split = listed(&scratch, "routines.pas -g --method-limit 100", "Program");
        assert!(split.contains("$in__Mixed__kept;") && !split.contains(" kept "), "{split}");
    }
}

#[test]
fn the_small_languages_name_their_variables() {
    if has(&["javap"]) {
        for (file, source, method) in [
            ("p.while", "a := 1;\nb := a;\nwrite b", "$main"),
            ("p.calc", "set a = 1\nset b = a\nput b\n", "$main"),
            ("p.fun", "proc f (int a):\nint b = a\nwrite(b) .\nproc main (): f(1) .", "$f"),
        ] {
            let javap = listed(&Scratch::with(&[(file, source)]), &format!("{file} -O0"), "Program");
            assert!(javap.starts_with(&format!("Compiled from \"{file}\"")), "{javap}");
            assert_eq!(names(&shown(&javap, method), 3), "a I, b I", "{file}");
        }
    }
}

#[test]
fn jasmin_makes_the_same_tables() {
    if has(&["jasmin", "javap"]) {
        let scratch = Scratch::with(&[("Scopes.java", SCOPES), ("1 odd name.while", "to := 1; write to")]);
        scratch.nanoc("Scopes.java --target=jvm --emit=asm -o text").ok();
        assert_eq!(scratch.tool("jasmin text").err, "");
        let assembled = scratch.tool("javap -l Scopes.class").ok().replace("from$", "from").replace("pop$", "pop");
        assert_eq!(shown(&assembled, "sum"), shown(&listed(&scratch, "Scopes.java", "Scopes"), "sum"));

        scratch.nanoc("'1 odd name.while' --target=jvm -g --emit=asm -o text").ok();
        assert_eq!(scratch.tool("jasmin text").err, "");
        assert!(scratch.tool("javap -l Program.class").ok().contains(" to$ "));
    }
}
