//! The manual's table of course topics.

use crate::scratch::Scratch;

const PAGE: &str = include_str!("../../docs/topics.md");
const PASCAL: &str = "program p; var i, sum: integer;
begin sum := 0; for i := 1 to 4 do sum := sum + i * i; writeln(sum) end.";
const JAVA: &str = "class P { public static void main(String[] words) { System.out.println(30); } }";

#[test]
fn each_topics_command_works() {
    let scratch = Scratch::with(&[("p.pas", PASCAL), ("P.java", JAVA)]);
    let commands: Vec<_> = PAGE.split('`').filter_map(|quoted| quoted.strip_prefix("nanoc ")).collect();
    assert!(commands.len() > 30);
    for command in commands {
        let ran = scratch.nanoc(command);
        let found_a_difference = command.starts_with("diff") && ran.status == 1 && ran.out.contains("@@");
        assert!(ran.status == 0 || found_a_difference, "{command}: {}", ran.err);
        assert!(!command.starts_with("run") || ran.out == "30\n", "{command}: {}", ran.out);
    }
}
