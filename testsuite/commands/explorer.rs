//! `nanoc explore`. Chromium opens each page from its file, and `explorer/visit.js` clicks through it.

use std::process::Command;

use serde_json::{Value, json};

use crate::scratch::{Scratch, has, in_suite};

const SCALE: &str = "\
read n;
s := 0;
while n > 0 do {
  s := s + n * 8;
  n := n - 1
};
write s;
write \"</script><script>document.body.remove()</script><!-- <b> &amp; /* data */ /* script */\"
";

/// What the visitor saw of `page.html` while it followed this source line. The console must stay empty.
fn visit(scratch: &Scratch, line: usize) -> Value {
    let page = String::from_utf8(scratch.read("page.html")).unwrap();
    let visitor = format!("<script>{}</script></body>", include_str!("explorer/visit.js"));
    scratch.write("visited.html", &page.replace("</body>", &visitor));
    let mut chromium = Command::new("chromium");
    chromium.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]);
    chromium.args(["--disable-background-networking", "--disable-component-update", "--user-data-dir=profile"]);
    chromium.args(["--enable-logging=stderr", "--window-size=1400,900", "--dump-dom"]);
    if scratch.tool("id -u").ok().trim() == "0" {
        chromium.arg("--no-sandbox");
    }
    let ran = scratch.finish(chromium.arg(format!("file://{}?line={line}", scratch.path("visited.html").display())));
    // The visitor's own last word shows that the console is being heard.
    let console: Vec<&str> = ran.err.lines().filter(|line| line.contains(":CONSOLE")).collect();
    assert!(matches!(console[..], [only] if only.contains("\"visited\"")), "{}", ran.err);
    let dom = ran.ok();
    let seen = dom.split_once("seen:").and_then(|(_, rest)| rest.split_once(":seen")).unwrap().0;
    serde_json::from_str(
        &seen.replace("&lt;", "<").replace("&gt;", ">").replace("&nbsp;", "\u{a0}").replace("&amp;", "&"),
    )
    .unwrap()
}

fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

fn texts(list: &Value) -> Vec<&str> {
    items(list).iter().map(|text| text.as_str().unwrap()).collect()
}

/// The line is lit in every pass and every kind of picture, and each leads back to it.
fn assert_followed(seen: &Value, line: &str) {
    for pass in items(&seen["passes"]) {
        assert_ne!(pass["lit"], json!([]), "{}", pass["name"]);
    }
    assert!(texts(&seen["back"]).contains(&line), "{}", seen["back"]);
    for kind in ["tree", "flow", "egraph", "tiles"] {
        assert_eq!(seen[kind]["back"], json!([line]), "{kind}");
        for picture in items(&seen[kind]["pictures"]) {
            assert!(picture["overlaps"] == 0 && picture["texts"] != json!([]), "{kind}: {picture}");
            assert!(!picture["texts"].to_string().contains("Too large"), "{kind}: {picture}");
        }
    }
}

#[test]
fn the_page_shows_what_the_other_commands_print_and_keeps_markup_as_text() {
    if !has(&["chromium"]) {
        return;
    }
    let scratch = Scratch::with(&[("scale.while", SCALE)]);
    let nanoc = |arguments: &str| scratch.nanoc(&format!("{arguments} scale.while --target x86-64 -O1")).ok();
    nanoc("explore -o page.html");
    let seen = visit(&scratch, 4);
    assert_eq!(seen["source"], SCALE);
    assert_followed(&seen, "s := s + n * 8;");
    assert_ne!(seen["backgrounds"][0], seen["backgrounds"][1]);

    let (passes, dumps) = (items(&seen["passes"]), nanoc("--dump-after=all"));
    let dumps: Vec<&str> = dumps.split("(nanoc-ir 1 (after ").skip(1).collect();
    assert_eq!(passes.len(), dumps.len());
    let mut before = "";
    for (pass, dump) in passes.iter().zip(dumps) {
        let (heading, rest) = dump.split_once('\n').unwrap();
        let body = &rest[..=rest.rfind("\n(lines").unwrap()];
        assert_eq!(pass["name"], heading.split_once(')').unwrap().0);
        assert_eq!(pass["result"], body);
        assert_eq!(pass["isDimmed"], body == before, "{heading}");
        // The rows before and those added are the rows after and those removed.
        let [with_added, with_removed] = [(before, "added"), (body, "removed")].map(|(listing, change)| {
            let mut rows: Vec<&str> = listing.lines().map(str::trim).chain(texts(&pass[change])).collect();
            rows.sort_unstable();
            rows
        });
        assert_eq!(with_added, with_removed, "{heading}");
        before = body;
    }
    let named = |name: &str| passes.iter().find(|pass| pass["name"] == name).unwrap();
    assert!(named("parse")["result"].as_str().unwrap().contains("</script><script>"));
    assert_eq!(named("saturate")["ownSource"], include_str!("../../passes/ssa/saturate.rs").lines().next().unwrap());
    assert!(named("saturate")["removed"].to_string().contains("mul.i32"));
    assert!(!named("saturate")["removed"].to_string().contains("Program"));
    assert!(!named("peephole")["lit"].to_string().contains("call"));
    let first_change = passes[1..].iter().find(|pass| pass["isDimmed"] == false).unwrap();
    assert_eq!(seen["keys"], json!([first_change["name"], passes[1]["name"]]));

    let picture = |kind: &str| &seen[kind]["pictures"][0];
    assert!(texts(&picture("tree")["texts"]).contains(&"While"));
    let squeezed = |text: &str| text.replace([' ', '='], "");
    let flow: Vec<String> = texts(&picture("flow")["texts"]).into_iter().map(squeezed).collect();
    for set in
        nanoc("--emit=liveness").lines().filter(|line| line.starts_with("    in ") || line.starts_with("    out "))
    {
        assert!(flow.contains(&squeezed(set)), "{set}");
    }
    let chosen = texts(&picture("egraph")["chosen"]);
    assert!(chosen.contains(&"shl.i32") && chosen.contains(&"mul-by-power-of-two") && !chosen.contains(&"mul.i32"));
    assert!(texts(&picture("egraph")["texts"]).contains(&"mul.i32"));
    let tiles = nanoc("--emit=tiles");
    assert_eq!(picture("tiles")["title"], tiles.lines().next().unwrap());
    let costs = texts(&picture("tiles")["texts"]).into_iter().filter(|text| text.contains('←'));
    let total: u32 = costs.map(|text| text.rsplit(' ').next().unwrap().parse::<u32>().unwrap()).sum();
    assert!(tiles.starts_with(&format!("main: total cost {total}\n")));
}

#[test]
fn the_page_of_the_largest_benchmark_is_small_and_works() {
    // Of all the benchmarks, this has the longest dumps.
    let source = std::fs::read_to_string(in_suite("../benches/programs/evaluator.java")).unwrap();
    let scratch = Scratch::with(&[("evaluator.java", &source)]);
    scratch.nanoc("explore evaluator.java -o page.html").ok();
    assert!(scratch.read("page.html").len() < 5_000_000);
    if has(&["chromium"]) {
        let (position, line) = source.lines().enumerate().find(|(_, line)| line.contains("1103515245")).unwrap();
        assert_followed(&visit(&scratch, position + 1), line.trim());
    }
}

fn data(page: &str) -> Value {
    serde_json::from_str(page.split_once("id=\"data\">").unwrap().1.split_once("</script>").unwrap().0).unwrap()
}

#[test]
fn every_language_and_target_gets_the_same_page_each_time() {
    let scratch = Scratch::with(&[
        ("p.while", SCALE),
        ("p.calc", "set a = 6\nput a * 7\n"),
        ("p.fun", "proc main ():\n  write(read() * 4) .\n"),
        ("p.pas", "program p;\nvar n: integer;\nbegin\n  read(n);\n  writeln(n * 4)\nend.\n"),
        ("P.java", "class P {\n  public static void main(String[] a) {\n    System.out.println(Q.f(3));\n  }\n}\n"),
        ("Q.java", "class Q {\n  static int f(int n) { return n * 4; }\n}\n"),
    ]);
    for (arguments, has_egraph) in [
        ("p.while --target jouette", true),
        ("p.while --target sicxe -O0", false),
        ("p.calc --target svm -O0", false),
        ("p.fun --target aarch64", true),
        ("p.pas --target jvm", true),
        ("P.java Q.java --target jvm", false),
    ] {
        let [page, again] = [(); 2].map(|()| scratch.nanoc(&format!("explore {arguments} -o -")).ok());
        assert!(page == again, "{arguments}");
        let data = data(&page);
        let names: Vec<&str> = items(&data["passes"]).iter().map(|pass| pass["name"].as_str().unwrap()).collect();
        assert_eq!(names, scratch.passes(&arguments.replace(" Q.java", "")));
        assert_eq!(items(&data["files"]).len(), arguments.matches('.').count());
        let are_drawn = ["tree", "flow", "egraph", "tiles"].map(|kind| data["pictures"][kind] != json!([]));
        assert_eq!(are_drawn, [true, true, has_egraph, true], "{arguments}");
        assert!(!data["rows"].to_string().contains("(Func rt-"), "{arguments}");
    }
}

#[test]
fn a_page_can_be_of_one_routine_and_replaces_nothing_when_it_fails() {
    let program = "func int twice (int n):\n  return 2 * n .\nproc main ():\n  write(twice(read())) .\n";
    let scratch = Scratch::with(&[("p.fun", program), ("bad.while", "x := ;"), ("p.txt", SCALE)]);
    scratch.nanoc("explore p.fun -O1 --function twice").ok();
    let page = scratch.read("p.html");
    let data = data(std::str::from_utf8(&page).unwrap());
    assert!(data["rows"].to_string().contains("(Func twice") && !data["rows"].to_string().contains("(Func main"));
    assert!(["tree", "flow", "egraph", "tiles"].iter().all(|kind| items(&data["pictures"][kind]).len() == 1));

    scratch.nanoc("p.fun --target svm --stop-after=coalesce-variables -o late.ir").ok();
    let late = self::data(&scratch.nanoc("explore late.ir -o -").ok());
    assert!(late["passes"][0]["name"] == "select" && late["pictures"]["tiles"] != json!([]));

    scratch.nanoc("explore p.fun --function thrice").fails(2, "no routine `thrice`");
    scratch.nanoc("explore bad.while -o p.html").fails(1, "bad.while:1");
    scratch.write("long.calc", &"put 1\n".repeat(50_001));
    scratch.nanoc("explore long.calc -o p.html").fails(1, "the limit for a page");
    assert!(scratch.read("p.html") == page);
    scratch.nanoc("explore p.txt --lang while -o p.txt").fails(2, "would overwrite");
    assert_eq!(scratch.read("p.txt"), SCALE.as_bytes());
}
