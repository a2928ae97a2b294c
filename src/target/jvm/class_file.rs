//! Writes the class file. ristretto_classfile has the format; the code attribute is built here, in byte offsets.

use std::collections::BTreeMap;

use ristretto_classfile::attributes::{Attribute, StackFrame, VerificationType};
use ristretto_classfile::{
    self as format, ClassAccessFlags, Constant, ConstantPool, FieldAccessFlags, FieldType, JavaString,
    MethodAccessFlags,
};

use super::bytecode::{encode, encode_switch, lay_out};
use super::class::{Class, Field, Item, Member, Method, Nested, Operand};
use super::frames::{Descriptor, NULL, as_unborn};
use super::variables::Variable;
use crate::ir::prelude::*;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Entry {
    Utf8(JavaString),
    Class(String),
    NameAndType(String, String),
    Operand(Operand),
}

/// A constant pool that holds each entry once.
#[derive(Default)]
struct Pool {
    constants: ConstantPool<'static>,
    indexes: Map<Entry, u16>,
}

pub fn class_file(class: &Class) -> Result<Vec<u8>, Problem> {
    // The names of variables must not keep a program from fitting.
    write(class, true).or_else(|_| write(class, false)).map_err(|_| {
        Problem::new(Span::default(), "the program has more names and constants than one JVM class can hold")
    })
}

fn write(class: &Class, names_variables: bool) -> format::Result<Vec<u8>> {
    let mut pool = Pool::default();
    let mut access_flags = ClassAccessFlags::from_bits_retain(class.access.bits());
    access_flags.set(ClassAccessFlags::SUPER, !class.access.has("interface"));
    let mut file = format::ClassFile {
        // Only since Java 11 can the classes of a nest use each other's private members.
        version: if class.nest.is_empty() { format::JAVA_8 } else { format::JAVA_11 },
        access_flags,
        this_class: pool.class(&class.name)?,
        super_class: pool.class(&class.parent)?,
        interfaces: class.interfaces.iter().map(|interface| pool.class(interface)).collect::<format::Result<_>>()?,
        ..Default::default()
    };
    for Field { member, access, constant } in &class.fields {
        let constant = constant.iter().map(|constant| Entry::Operand(constant.clone()));
        file.fields.push(format::Field {
            access_flags: FieldAccessFlags::from_bits_retain(access.bits()),
            name_index: pool.utf8(&member.name)?,
            descriptor_index: pool.utf8(&member.descriptor)?,
            field_type: FieldType::parse(&member.descriptor)?,
            attributes: constant.map(|it| pool.attribute("ConstantValue", it)).collect::<format::Result<_>>()?,
        });
    }
    for method in &class.methods {
        let (name_index, descriptor_index) = (pool.utf8(&method.member.name)?, pool.utf8(&method.member.descriptor)?);
        let code = (!method.code.is_empty()).then(|| code_attribute(method, names_variables, &mut pool));
        let throws = (!method.throws.is_empty()).then(|| pool.class_list("Exceptions", &method.throws));
        file.methods.push(format::Method {
            access_flags: MethodAccessFlags::from_bits_retain(method.access.bits()),
            name_index,
            descriptor_index,
            attributes: code.into_iter().chain(throws).collect::<format::Result<_>>()?,
        });
    }
    if let Some(name) = &class.source_file {
        file.attributes.push(pool.attribute("SourceFile", Entry::Utf8(name.as_str().into()))?);
    }
    file.attributes.extend(nest_attributes(class, &mut pool)?);
    file.constant_pool = pool.constants;
    let mut bytes = Vec::new();
    file.to_bytes(&mut bytes).map(|()| bytes)
}

fn nest_attributes(class: &Class, pool: &mut Pool) -> format::Result<Vec<Attribute>> {
    let Some(host) = class.nest.first().map(|first| &first.outer) else { return Ok(Vec::new()) };
    let membership = match *host == class.name {
        true => pool.class_list("NestMembers", &Vec::from_iter(class.nest.iter().map(|it| it.name.clone())))?,
        false => pool.attribute("NestHost", Entry::Class(host.clone()))?,
    };
    let mut info = shorts([class.nest.len()]);
    for Nested { name, outer, access } in &class.nest {
        let simple = name.strip_prefix(&format!("{outer}$")).unwrap_or(name);
        info.extend(shorts(
            [pool.class(name)?, pool.class(outer)?, pool.utf8(simple)?, access.bits()].map(usize::from),
        ));
    }
    Ok(vec![membership, Attribute::Unknown { name_index: pool.utf8("InnerClasses")?, info }])
}

impl Pool {
    fn utf8(&mut self, text: &str) -> format::Result<u16> {
        self.index(Entry::Utf8(text.into()))
    }

    fn class(&mut self, name: &str) -> format::Result<u16> {
        self.index(Entry::Class(name.to_owned()))
    }

    /// An attribute that is the place of one entry.
    fn attribute(&mut self, name: &str, entry: Entry) -> format::Result<Attribute> {
        Ok(Attribute::Unknown { name_index: self.utf8(name)?, info: shorts([self.index(entry)?.into()]) })
    }

    fn class_list(&mut self, name: &str, classes: &[String]) -> format::Result<Attribute> {
        let indexes = classes.iter().map(|class| self.class(class).map(usize::from));
        let info = shorts([Ok(classes.len())].into_iter().chain(indexes).collect::<format::Result<Vec<_>>>()?);
        Ok(Attribute::Unknown { name_index: self.utf8(name)?, info })
    }

    fn index(&mut self, entry: Entry) -> format::Result<u16> {
        if let Some(&index) = self.indexes.get(&entry) {
            return Ok(index);
        }
        let constant = match &entry {
            Entry::Utf8(text) => Constant::Utf8(std::borrow::Cow::Owned(text.clone())),
            Entry::Class(name) => Constant::Class(self.utf8(name)?),
            Entry::NameAndType(name, descriptor) => {
                Constant::NameAndType { name_index: self.utf8(name)?, descriptor_index: self.utf8(descriptor)? }
            }
            Entry::Operand(Operand::Number(number)) => Constant::Integer(*number),
            Entry::Operand(Operand::Value(Value { ty, bits })) => match ty {
                Type::F32 => Constant::Float(f32::from_bits(*bits as u32)),
                Type::F64 => Constant::Double(f64::from_bits(*bits as u64)),
                _ => Constant::Long(*bits),
            },
            Entry::Operand(Operand::Text(text)) => Constant::String(self.index(Entry::Utf8(text.clone()))?),
            Entry::Operand(Operand::Member(Member { class, name, .. })) if name.is_empty() => return self.class(class),
            Entry::Operand(Operand::Member(Member { class, name, descriptor, is_in_interface })) => {
                let (class_index, name_and_type_index) =
                    (self.class(class)?, self.index(Entry::NameAndType(name.clone(), descriptor.clone()))?);
                match descriptor.starts_with('(') {
                    true if *is_in_interface => Constant::InterfaceMethodRef { class_index, name_and_type_index },
                    true => Constant::MethodRef { class_index, name_and_type_index },
                    false => Constant::FieldRef { class_index, name_and_type_index },
                }
            }
            Entry::Operand(_) => return Ok(0),
        };
        let index = self.constants.add(constant)?;
        self.indexes.insert(entry, index);
        Ok(index)
    }

    /// `starts` is where each item of the code is.
    fn verification_type(
        &mut self,
        descriptor: Option<Descriptor>,
        starts: &[usize],
    ) -> format::Result<VerificationType> {
        Ok(match descriptor {
            None => VerificationType::Top,
            Some("I") => VerificationType::Integer,
            Some("J") => VerificationType::Long,
            Some("F") => VerificationType::Float,
            Some("D") => VerificationType::Double,
            Some(NULL) => VerificationType::Null,
            Some(object) if let Some((position, _)) = as_unborn(object) => match position {
                Some(position) => VerificationType::Uninitialized { offset: starts[position] as u16 },
                None => VerificationType::UninitializedThis,
            },
            Some(object) => VerificationType::Object {
                cpool_index: self.class(object.strip_prefix('L').map_or(object, |name| name.trim_end_matches(';')))?,
            },
        })
    }
}

fn shorts(numbers: impl IntoIterator<Item = usize>) -> Vec<u8> {
    numbers.into_iter().flat_map(|number| (number as u16).to_be_bytes()).collect()
}

fn code_attribute(method: &Method, names_variables: bool, pool: &mut Pool) -> format::Result<Attribute> {
    let (starts, labels) =
        lay_out(&method.code, |operand| pool.index(Entry::Operand(operand.clone())).map_or(0, i32::from));
    let (mut code, mut lines) = (Vec::new(), Vec::<[usize; 2]>::new());
    for (item, &start) in method.code.iter().zip(&starts) {
        let Item::Instruction(opcode, operand, line) = item else { continue };
        let distance = |label: &Name| labels[label] as i32 - start as i32;
        let index = match operand {
            Operand::Label(label) => distance(label),
            Operand::Number(_) if opcode.mnemonic != "ldc" => 0,
            _ => pool.index(Entry::Operand(operand.clone()))?.into(),
        };
        match operand {
            Operand::Cases(cases) => encode_switch(opcode, cases, distance, &mut code),
            _ => encode(opcode, operand, index, &mut code),
        }
        if *line > 0 && lines.last().is_none_or(|[_, last]| *last != *line as usize) {
            lines.push([start, *line as usize]);
        }
    }
    let mut info = [
        shorts([method.frames.max_stack, method.frames.max_locals, 0, code.len()]),
        code,
        shorts([method.handlers.len()]),
    ]
    .concat();
    for handler in &method.handlers {
        info.extend(shorts(
            handler.labels.map(|label| labels[&label]).into_iter().chain([pool.class(&handler.class)?.into()]),
        ));
    }
    let line_table = shorts([lines.len()].into_iter().chain(lines.into_iter().flatten()));
    let mut tables = vec![Attribute::Unknown { name_index: pool.utf8("LineNumberTable")?, info: line_table }];
    if names_variables && !method.variables.is_empty() {
        tables.push(variable_table(method, &starts, pool)?);
    }
    tables.push(stack_map(method, &starts, &labels, pool)?);
    info.extend(shorts([tables.len()]));
    tables.iter().try_for_each(|table| table.to_bytes(&mut info))?;
    Ok(Attribute::Unknown { name_index: pool.utf8("Code")?, info })
}

fn variable_table(method: &Method, starts: &[usize], pool: &mut Pool) -> format::Result<Attribute> {
    let variables = &method.variables[..method.variables.len().min(u16::MAX.into())];
    let mut info = shorts([variables.len()]);
    for Variable { name, descriptor, slot, items } in variables {
        let (name, descriptor) = (pool.utf8(name.stem())?, pool.utf8(descriptor.stem())?);
        let (start, end) = (starts[items.start], starts[items.end]);
        info.extend(shorts([start, end - start, name.into(), descriptor.into(), *slot]));
    }
    Ok(Attribute::Unknown { name_index: pool.utf8("LocalVariableTable")?, info })
}

fn stack_map(
    method: &Method,
    starts: &[usize],
    labels: &Map<Name, usize>,
    pool: &mut Pool,
) -> format::Result<Attribute> {
    // Of labels at one place, each falls into the next, so the last one's frame holds for all.
    let in_order = method
        .code
        .iter()
        .filter_map(|item| if let Item::Label(label) = item { method.frames.at.get_key_value(label) } else { None });
    let places: BTreeMap<usize, _> = in_order.map(|(label, frame)| (labels[label], frame)).collect();
    let (mut frames, mut next, mut last_locals) = (Vec::new(), 0, None);
    for (offset, frame) in places {
        let offset_delta = (offset - std::mem::replace(&mut next, offset + 1)) as u16;
        frames.push(if last_locals.replace(&frame.locals) == Some(&frame.locals) && frame.stack.is_empty() {
            StackFrame::SameFrameExtended { frame_type: 251, offset_delta }
        } else {
            let locals =
                frame.variables().map(|local| pool.verification_type(local, starts)).collect::<format::Result<_>>()?;
            let stack = frame
                .stack
                .iter()
                .map(|value| pool.verification_type(Some(value), starts))
                .collect::<format::Result<_>>()?;
            StackFrame::FullFrame { frame_type: 255, offset_delta, locals, stack }
        });
    }
    Ok(Attribute::StackMapTable { name_index: pool.utf8("StackMapTable")?, frames })
}
