//! The JVM instructions that tiles can use: opcode, operand, and what each takes from the stack and leaves on it.

#[derive(Clone, Copy, PartialEq)]
pub enum Takes {
    Nothing,
    /// `iconst`, from -1 to 5
    Tiny,
    Byte,
    Short,
    /// `ldc`, which is written as `ldc_w` or `ldc2_w` where it must be.
    Constant,
    /// A slot, with the opcode of the one-byte form for slot 0.
    Slot(u8),
    SlotAndStep,
    Label,
    /// `switch`, which is written as `tableswitch` or `lookupswitch`.
    Cases,
    Field,
    Method,
    InterfaceMethod,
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
    nop 0 Nothing, 0 "";            aconst_null 1 Nothing, 0 "null";
    iconst 3 Tiny, 0 "I";           bipush 16 Byte, 0 "I";          sipush 17 Short, 0 "I";         ldc 18 Constant, 0 "";
    lconst_0 9 Nothing, 0 "J";      lconst_1 10 Nothing, 0 "J";     fconst_0 11 Nothing, 0 "F";     dconst_0 14 Nothing, 0 "D";
    iload 21 Slot(26), 0 "";        lload 22 Slot(30), 0 "";        fload 23 Slot(34), 0 "";        dload 24 Slot(38), 0 "";
    istore 54 Slot(59), 1 "";       lstore 55 Slot(63), 1 "";       fstore 56 Slot(67), 1 "";       dstore 57 Slot(71), 1 "";
    aload 25 Slot(42), 0 "";        astore 58 Slot(75), 1 "";       iinc 132 SlotAndStep, 0 "";
    iaload 46 Nothing, 2 "I";       laload 47 Nothing, 2 "J";       faload 48 Nothing, 2 "F";       daload 49 Nothing, 2 "D";
    aaload 50 Nothing, 2 "";        baload 51 Nothing, 2 "I";       caload 52 Nothing, 2 "I";       saload 53 Nothing, 2 "I";
    iastore 79 Nothing, 3 "";       lastore 80 Nothing, 3 "";       fastore 81 Nothing, 3 "";       dastore 82 Nothing, 3 "";
    aastore 83 Nothing, 3 "";       bastore 84 Nothing, 3 "";       castore 85 Nothing, 3 "";       sastore 86 Nothing, 3 "";
    newarray 188 ElementType, 1 ""; anewarray 189 Class, 1 "";      arraylength 190 Nothing, 1 "I";
    pop 87 Nothing, 1 "";           dup 89 Nothing, 0 "";           dup_x1 90 Nothing, 0 "";
    pop2 88 Nothing, 0 "";          dup2 92 Nothing, 0 "";          swap 95 Nothing, 0 "";
    iadd 96 Nothing, 2 "I";         ladd 97 Nothing, 2 "J";         fadd 98 Nothing, 2 "F";         dadd 99 Nothing, 2 "D";
    isub 100 Nothing, 2 "I";        lsub 101 Nothing, 2 "J";        fsub 102 Nothing, 2 "F";        dsub 103 Nothing, 2 "D";
    imul 104 Nothing, 2 "I";        lmul 105 Nothing, 2 "J";        fmul 106 Nothing, 2 "F";        dmul 107 Nothing, 2 "D";
    idiv 108 Nothing, 2 "I";        ldiv 109 Nothing, 2 "J";        fdiv 110 Nothing, 2 "F";        ddiv 111 Nothing, 2 "D";
    ineg 116 Nothing, 1 "I";        lneg 117 Nothing, 1 "J";        fneg 118 Nothing, 1 "F";        dneg 119 Nothing, 1 "D";
    irem 112 Nothing, 2 "I";        lrem 113 Nothing, 2 "J";        ishl 120 Nothing, 2 "I";        lshl 121 Nothing, 2 "J";
    ishr 122 Nothing, 2 "I";        lshr 123 Nothing, 2 "J";        iushr 124 Nothing, 2 "I";       lushr 125 Nothing, 2 "J";
    iand 126 Nothing, 2 "I";        land 127 Nothing, 2 "J";        ior 128 Nothing, 2 "I";         lor 129 Nothing, 2 "J";
    ixor 130 Nothing, 2 "I";        lxor 131 Nothing, 2 "J";        frem 114 Nothing, 2 "F";        drem 115 Nothing, 2 "D";
    i2l 133 Nothing, 1 "J";         i2f 134 Nothing, 1 "F";         i2d 135 Nothing, 1 "D";         l2i 136 Nothing, 1 "I";
    l2f 137 Nothing, 1 "F";         l2d 138 Nothing, 1 "D";         f2d 141 Nothing, 1 "D";         d2l 143 Nothing, 1 "J";
    d2f 144 Nothing, 1 "F";         i2b 145 Nothing, 1 "I";         i2c 146 Nothing, 1 "I";         i2s 147 Nothing, 1 "I";
    f2i 139 Nothing, 1 "I";         f2l 140 Nothing, 1 "J";         d2i 142 Nothing, 1 "I";
    lcmp 148 Nothing, 2 "I";        fcmpg 150 Nothing, 2 "I";       dcmpg 152 Nothing, 2 "I";
    ifeq 153 Label, 1 "";           ifne 154 Label, 1 "";           iflt 155 Label, 1 "";           ifge 156 Label, 1 "";
    ifgt 157 Label, 1 "";           ifle 158 Label, 1 "";           if_icmpeq 159 Label, 2 "";      if_icmpne 160 Label, 2 "";
    if_icmplt 161 Label, 2 "";      if_icmpge 162 Label, 2 "";      if_icmpgt 163 Label, 2 "";      if_icmple 164 Label, 2 "";
    if_acmpeq 165 Label, 2 "";      if_acmpne 166 Label, 2 "";      switch 171 Cases, 1 "";
    goto 167 Label, 0 "";           goto_w 200 Label, 0 "";         ifnull 198 Label, 1 "";         ifnonnull 199 Label, 1 "";
    ireturn 172 Nothing, 1 "";      lreturn 173 Nothing, 1 "";      freturn 174 Nothing, 1 "";      dreturn 175 Nothing, 1 "";
    areturn 176 Nothing, 1 "";      return 177 Nothing, 0 "";       athrow 191 Nothing, 1 "";
    getstatic 178 Field, 0 "";      putstatic 179 Field, 1 "";      getfield 180 Field, 1 "";       putfield 181 Field, 2 "";
    new 187 Class, 0 "";            checkcast 192 Class, 1 "";      instanceof 193 Class, 1 "I";
    invokevirtual 182 Method, 1 ""; invokespecial 183 Method, 1 ""; invokestatic 184 Method, 0 "";  invokeinterface 185 InterfaceMethod, 1 "";
};

/// What `newarray` can make.
#[derive(PartialEq, Eq, Hash)]
pub struct Element {
    pub name: &'static str,
    pub code: u8,
    pub array: &'static str,
}

pub const ELEMENTS: &[Element] = &[
    Element { name: "boolean", code: 4, array: "[Z" },
    Element { name: "char", code: 5, array: "[C" },
    Element { name: "float", code: 6, array: "[F" },
    Element { name: "double", code: 7, array: "[D" },
    Element { name: "byte", code: 8, array: "[B" },
    Element { name: "short", code: 9, array: "[S" },
    Element { name: "int", code: 10, array: "[I" },
    Element { name: "long", code: 11, array: "[J" },
];

impl Opcode {
    pub fn named(mnemonic: &str) -> Option<&'static Opcode> {
        OPCODES.iter().find(|opcode| opcode.mnemonic == mnemonic)
    }

    pub fn falls_through(&self) -> bool {
        !matches!(self.mnemonic, "goto" | "goto_w" | "switch" | "athrow") && !self.mnemonic.ends_with("return")
    }

    /// The conditional jump that is taken when this one is not. Opposites are neighbours in the numbering.
    pub fn opposite(&self) -> Option<&'static Opcode> {
        let code = if self.code < 198 { ((self.code - 1) ^ 1) + 1 } else { self.code ^ 1 };
        OPCODES.iter().find(|opcode| opcode.code == code && self.falls_through())
    }
}
