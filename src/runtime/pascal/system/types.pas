// Other names for the built-in types, and their limits.

type Int8 = ShortInt;
type Int16 = SmallInt;
type Int32 = LongInt;
type THandle = LongInt;
type SizeInt = Int64;
type PtrInt = Int64;
type NativeInt = Int64;
type IntPtr = Int64;
type ValSInt = Int64;
type UInt8 = Byte;
type UInt16 = Word;
type Cardinal = LongWord;
type DWord = LongWord;
type UInt32 = LongWord;
type UInt64 = QWord;
type SizeUInt = QWord;
type PtrUInt = QWord;
type NativeUInt = QWord;
type UIntPtr = QWord;
type ValUInt = QWord;

type Extended = Double;
type Comp = Double;
type Currency = Double;
type Real48 = Double;
type ValReal = Double;
type TDateTime = Double;
type TDate = Double;
type TTime = Double;

type ByteBool = Boolean;
// Types of their own, since more of their bits count when they come from C.
type WordBool = False..True;
type LongBool = False..True;
type AnsiChar = Char;
type WideChar = Char;
type UnicodeChar = Char;
type RawByteString = AnsiString;
type UTF8String = AnsiString;
type WideString = AnsiString;
type UnicodeString = AnsiString;
type TextFile = Text;

type PChar = ^Char;
type PAnsiChar = ^AnsiChar;
type PByte = ^Byte;
type PShortInt = ^ShortInt;
type PWord = ^Word;
type PSmallInt = ^SmallInt;
type PLongInt = ^LongInt;
type PLongWord = ^LongWord;
type PCardinal = ^Cardinal;
type PDWord = ^DWord;
type PInt64 = ^Int64;
type PQWord = ^QWord;
type PSizeInt = ^SizeInt;
type PPtrInt = ^PtrInt;
type PPtrUInt = ^PtrUInt;
type PNativeInt = ^NativeInt;
type PNativeUInt = ^NativeUInt;
type PBoolean = ^Boolean;
type PSingle = ^Single;
type PDouble = ^Double;
type PExtended = ^Extended;
type PPointer = ^Pointer;
type PPChar = ^PChar;
type PShortString = ^ShortString;
type PAnsiString = ^AnsiString;
type PText = ^Text;
type PInteger = ^LongInt;

const MaxSmallInt = 32767;
const MaxLongInt = 2147483647;
