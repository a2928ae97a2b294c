//! What a run of cases came to, for people and as JUnit's XML.

use std::path::PathBuf;
use std::time::Duration;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};

pub struct Verdict {
    pub source: PathBuf,
    /// The reasons for what was skipped, or the failure.
    pub outcome: Result<Vec<String>, String>,
    pub time: Duration,
}

pub struct Report(pub Vec<Verdict>);

impl Report {
    pub fn failures(&self) -> usize {
        self.0.iter().filter(|verdict| verdict.outcome.is_err()).count()
    }

    pub fn text(&self) -> String {
        let (mut text, failed, mut skipped) = (String::new(), self.failures(), 0);
        for Verdict { source, outcome, .. } in &self.0 {
            match outcome {
                Ok(reasons) => {
                    skipped += reasons.len();
                    text.extend(reasons.iter().map(|reason| format!("skipped {}: {reason}\n", source.display())));
                }
                Err(failure) => text += &format!("FAILED {}: {}\n", source.display(), failure.trim_end()),
            }
        }
        let skips = if skipped > 0 { format!(", {skipped} skipped") } else { String::new() };
        text + &format!("{} passed, {failed} failed{skips}\n", self.0.len() - failed)
    }

    pub fn junit(&self) -> std::io::Result<Vec<u8>> {
        let mut xml = Writer::new_with_indent(Vec::new(), b' ', 2);
        xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
        let (tests, failures) = (self.0.len().to_string(), self.failures().to_string());
        xml.create_element("testsuite")
            .with_attributes([("name", "nanoc"), ("tests", &tests), ("failures", &failures)])
            .write_inner_content(|xml| self.0.iter().try_for_each(|verdict| verdict.write(xml)))?;
        Ok([xml.into_inner(), b"\n".into()].concat())
    }
}

impl Verdict {
    fn write(&self, xml: &mut Writer<Vec<u8>>) -> std::io::Result<()> {
        let [folder, name] = [self.source.parent().map(|it| it.as_os_str()), self.source.file_name()]
            .map(|part| printable(&part.unwrap_or_default().to_string_lossy()));
        let time = format!("{:.3}", self.time.as_secs_f64());
        let case =
            xml.create_element("testcase").with_attributes([("classname", &*folder), ("name", &name), ("time", &time)]);
        let (element, text) = match &self.outcome {
            Ok(reasons) if reasons.is_empty() => return case.write_empty().map(drop),
            Ok(reasons) => ("skipped", printable(&reasons.join("\n"))),
            Err(failure) => ("failure", printable(failure)),
        };
        let message = ("message", text.lines().next().unwrap_or_default());
        case.write_inner_content(|xml| {
            xml.create_element(element).with_attribute(message).write_text_content(BytesText::new(&text)).map(drop)
        })
        .map(drop)
    }
}

/// XML has no way to write most control characters, and a failure quotes whatever the program printed.
fn printable(text: &str) -> String {
    let is_unwritable = |letter| matches!(letter, '\0'..='\x08' | '\x0B'..='\x1F' | '\u{FFFE}' | '\u{FFFF}');
    text.replace(is_unwritable, "\u{FFFD}")
}
