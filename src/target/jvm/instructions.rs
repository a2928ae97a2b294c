//! The JVM instructions that tiles can use: opcode, operand, and what each takes from the stack and leaves on it.

#[derive(Clone, Copy, PartialEq)]
pub enum Takes {
    Nothing,
    /// `iconst`, from -1 to 5
    Tiny,
    Byte,
    Short,
    Constant,
    /// A slot, with the opcode of the one-byte form for slot 0.
    Slot(u8),
    SlotAndStep,
    Label,
    Field,
    Method,
    Class,
    ElementType,
}

pub struct Opcode {
    pub mnemonic: &'static str,
    pub code: u8,
    pub takes: Takes,
    /// How many values it pops, and the descriptor of what it pushes. The operand can add to both.
    pub pops: usize,
    pub pushes: &'static str,
}

macro_rules! opcodes {
    ($($mnemonic:ident $code:literal $takes:expr, $pops:literal $pushes:literal;)*) => {{
        use Takes::*;
        &[$(Opcode { mnemonic: stringify!($mnemonic), code: $code, takes: $takes, pops: $pops, pushes: $pushes }),*]
    }};
}

#[rustfmt::skip]
const OPCODES: &[Opcode] = opcodes! {
    nop 0 Nothing, 0 "";            aconst_null 1 Nothing, 0 "Ljava/lang/Object;";
    iconst 3 Tiny, 0 "I";           bipush 16 Byte, 0 "I";          sipush 17 Short, 0 "I";         ldc 18 Constant, 0 "";
    iload 21 Slot(26), 0 "";        aload 25 Slot(42), 0 "";        istore 54 Slot(59), 1 "";       astore 58 Slot(75), 1 "";
    iinc 132 SlotAndStep, 0 "";
    iaload 46 Nothing, 2 "I";       aaload 50 Nothing, 2 "";        baload 51 Nothing, 2 "I";
    iastore 79 Nothing, 3 "";       bastore 84 Nothing, 3 "";
    newarray 188 ElementType, 1 ""; arraylength 190 Nothing, 1 "I";
    pop 87 Nothing, 1 "";           dup 89 Nothing, 0 "";           dup_x1 90 Nothing, 0 "";
    dup2 92 Nothing, 0 "";          swap 95 Nothing, 0 "";
    iadd 96 Nothing, 2 "I";         isub 100 Nothing, 2 "I";        imul 104 Nothing, 2 "I";        idiv 108 Nothing, 2 "I";
    irem 112 Nothing, 2 "I";        ineg 116 Nothing, 1 "I";        ishl 120 Nothing, 2 "I";        ishr 122 Nothing, 2 "I";
    iushr 124 Nothing, 2 "I";       iand 126 Nothing, 2 "I";        ior 128 Nothing, 2 "I";         ixor 130 Nothing, 2 "I";
    ladd 97 Nothing, 2 "J";         lsub 101 Nothing, 2 "J";        lmul 105 Nothing, 2 "J";        lshl 121 Nothing, 2 "J";
    lshr 123 Nothing, 2 "J";        lushr 125 Nothing, 2 "J";       lcmp 148 Nothing, 2 "I";
    i2l 133 Nothing, 1 "J";         l2i 136 Nothing, 1 "I";         i2b 145 Nothing, 1 "I";         i2s 147 Nothing, 1 "I";
    ifeq 153 Label, 1 "";           ifne 154 Label, 1 "";           iflt 155 Label, 1 "";           ifge 156 Label, 1 "";
    ifgt 157 Label, 1 "";           ifle 158 Label, 1 "";           if_icmpeq 159 Label, 2 "";      if_icmpne 160 Label, 2 "";
    if_icmplt 161 Label, 2 "";      if_icmpge 162 Label, 2 "";      if_icmpgt 163 Label, 2 "";      if_icmple 164 Label, 2 "";
    goto 167 Label, 0 "";           goto_w 200 Label, 0 "";         ifnull 198 Label, 1 "";         ifnonnull 199 Label, 1 "";
    ireturn 172 Nothing, 1 "";      areturn 176 Nothing, 1 "";      return 177 Nothing, 0 "";
    getstatic 178 Field, 0 "";      putstatic 179 Field, 1 "";      new 187 Class, 0 "";
    invokevirtual 182 Method, 1 ""; invokespecial 183 Method, 1 ""; invokestatic 184 Method, 0 "";
};

impl Opcode {
    pub fn named(mnemonic: &str) -> Option<&'static Opcode> {
        OPCODES.iter().find(|opcode| opcode.mnemonic == mnemonic)
    }

    pub fn falls_through(&self) -> bool {
        !self.mnemonic.starts_with("goto") && !self.mnemonic.ends_with("return")
    }

    /// The conditional jump that is taken when this one is not. Opposites are neighbours in the numbering.
    pub fn opposite(&self) -> Option<&'static Opcode> {
        let code = if self.code < 198 { ((self.code - 1) ^ 1) + 1 } else { self.code ^ 1 };
        OPCODES.iter().find(|opcode| opcode.code == code && self.falls_through())
    }
}
