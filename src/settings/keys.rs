//! Settings as keys and values, which is how the pipeline and the passes test them and how dumps record them.

use clap::ValueEnum;

use super::{Output, Settings, SourceLanguage, Tiling, heap_size, spelling};
use crate::notation::Datum;

fn unquoted(text: &str) -> Option<String> {
    let Datum::Text(bytes) = crate::notation::read(text).ok()?.pop()?.datum else { return None };
    Some(String::from_utf8_lossy(&bytes).into_owned())
}

impl Settings {
    fn get(&self, key: &str) -> Option<String> {
        let is_pascal = self.source == Some(SourceLanguage::Pascal);
        let is_java = self.source == Some(SourceLanguage::Java);
        let heap = Some(self.heap).filter(|_| is_java);
        match key {
            "source" => self.source.map(spelling),
            "target" => Some(spelling(self.target)),
            "level" => Some(self.level.to_string()),
            "grouping" => self.grouping.map(spelling),
            "write" => self.write.map(spelling),
            "dialect" => self.dialect.filter(|_| is_pascal).map(spelling),
            "checks" => self.checks.filter(|_| is_pascal).map(spelling),
            "gc" => heap.map(|heap| spelling(heap.collector)),
            "heap-limit" => heap?.limit.map(|bytes| bytes.to_string()),
            "gc-stats" => heap?.has_statistics.then(|| "on".to_owned()),
            "gc-stress" => heap?.is_stressed.then(|| "on".to_owned()),
            "debug" => self.has_debug_info.then(|| "on".to_owned()),
            "tiling" => Some(self.tiling).filter(|tiling| *tiling != Tiling::default()).map(spelling),
            "registers" => self.registers.map(|count| count.to_string()),
            "source-file" => self.source_file.as_ref().map(|name| format!("\"{}\"", name.as_bytes().escape_ascii())),
            "locals" => self.source_file.as_ref().map(|_| "named".to_owned()),
            "profile" => (self.is_profiled && !self.is_library).then(|| "on".to_owned()),
            "dwarf" => self.has_dwarf().then(|| "on".to_owned()),
            "objects" => Some(if self.has_whole_objects() { "whole" } else { "bytes" }.to_owned()),
            "word" => Some(self.target.word_bits().to_string()),
            "output" => Some(if self.output == Output::Object { "object" } else { "executable" }.to_owned()),
            "unit" => Some(if self.is_library { "library" } else { "program" }.to_owned()),
            _ => panic!("a pass or the pipeline asks for the unknown setting `{key}`"),
        }
    }

    /// The test behind `(when (KEY VALUE))` in the pipeline and `(setting KEY VALUE)` in a pass.
    pub fn is(&self, key: &str, value: &str) -> bool {
        let group = crate::pipeline::GROUPS.iter().find(|(name, _)| *name == value);
        self.get(key).is_some_and(|actual| group.map_or(actual == value, |(_, values)| values.contains(&&*actual)))
    }

    /// What a dump records, so that compiling can carry on from it.
    pub fn recorded(&self) -> Vec<(&'static str, String)> {
        let keys = ["source", "target", "level", "grouping", "write", "dialect", "checks", "tiling", "registers"];
        keys.into_iter()
            .chain(["gc", "heap-limit", "gc-stats", "gc-stress", "debug", "profile", "source-file"])
            .chain((self.output == Output::Object).then_some("output"))
            .filter_map(|key| Some((key, self.get(key)?)))
            .collect()
    }

    pub fn restore(&mut self, key: &str, value: &str) -> Result<(), String> {
        match (key, value) {
            ("source", _) => self.source = Some(ValueEnum::from_str(value, false)?),
            ("target", _) => self.target = ValueEnum::from_str(value, false)?,
            ("level", "0" | "1" | "2") => self.level = value.as_bytes()[0] - b'0',
            ("grouping", _) => self.grouping = Some(ValueEnum::from_str(value, false)?),
            ("write", _) => self.write = Some(ValueEnum::from_str(value, false)?),
            ("dialect", _) => self.dialect = Some(ValueEnum::from_str(value, false)?),
            ("checks", _) => self.checks = Some(ValueEnum::from_str(value, false)?),
            ("tiling", _) => self.tiling = ValueEnum::from_str(value, false)?,
            ("registers", _) if let Ok(count) = value.parse() => self.registers = self.registers.or(Some(count)),
            ("output", "object") => self.output = Output::Object,
            ("gc", _) => self.heap.collector = ValueEnum::from_str(value, false)?,
            ("heap-limit", _) => self.heap.limit = Some(heap_size(value)?),
            ("gc-stats", "on") => self.heap.has_statistics = true,
            ("gc-stress", "on") => self.heap.is_stressed = true,
            ("debug", "on") => self.has_debug_info = true,
            ("source-file", _) => self.source_file = Some(unquoted(value).ok_or("a file's name needs quotes")?),
            ("profile", _) => return Err("a dump of a profiled run cannot carry on: its counters are gone".into()),
            _ => return Err(format!("unknown setting ({key} {value})")),
        }
        Ok(())
    }
}

#[test]
fn the_pipelines_groups_agree_with_the_targets() {
    use super::Target;
    for &target in Target::value_variants() {
        let is_in = |group| Settings { target, ..Settings::default() }.is("target", group);
        let wanted = [target.is_native(), target.has_registers(), target.is_small(), target != Target::Interp];
        assert_eq!(["native", "with-registers", "small", "compiled"].map(is_in), wanted, "{target:?}");
    }
}

/// A misspelt value would only make its test false for ever.
#[test]
fn every_setting_that_the_passes_test_can_hold() {
    use super::Target;
    let can_hold = |key: &str, value: &str| {
        let holds = |source, target, is_library| {
            let source_file = Some(String::new());
            let (has_debug_info, is_profiled) = (true, true);
            let mut settings = Settings {
                source,
                target,
                is_library,
                source_file,
                has_debug_info,
                is_profiled,
                ..Settings::default()
            };
            _ = settings.restore(key, value);
            settings.is(key, value)
        };
        let mut sources = SourceLanguage::value_variants().iter().map(|&source| Some(source));
        sources.any(|source| {
            Target::value_variants().iter().any(|&it| holds(source, it, false) || holds(source, it, true))
        })
    };
    assert!(!can_hold("target", "x86") && !can_hold("level", "3") && !can_hold("dwarf", "yes"));
    let passes = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("passes");
    let mut guards = 0;
    for path in
        crate::testing::files_below(&passes).unwrap().iter().filter(|it| it.extension() == Some("nano".as_ref()))
    {
        for form in crate::notation::read(&std::fs::read_to_string(path).unwrap()).unwrap() {
            form.each(&mut |part| {
                let (key, values) = match part.as_form() {
                    Some(("setting", [key, value @ ..])) => (key.word().unwrap(), value),
                    Some(("when", [condition, ..])) if path.ends_with("pipeline.nano") => condition.form().unwrap(),
                    _ => return,
                };
                for value in values {
                    assert!(can_hold(key, &value.to_string()), "({key} {value}) in {}", path.display());
                    guards += 1;
                }
            });
        }
    }
    assert!(guards > 0);
}
