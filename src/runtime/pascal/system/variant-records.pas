// The elements of an `array of const`.

const vtInteger = 0;
const vtBoolean = 1;
const vtChar = 2;
const vtExtended = 3;
const vtString = 4;
const vtPointer = 5;
const vtPChar = 6;
const vtObject = 7;
const vtClass = 8;
const vtWideChar = 9;
const vtPWideChar = 10;
const vtAnsiString = 11;
const vtCurrency = 12;
const vtVariant = 13;
const vtInterface = 14;
const vtWideString = 15;
const vtInt64 = 16;
const vtQWord = 17;
const vtUnicodeString = 18;

type TVarRec = record
  case VType: Int64 of
    vtInteger: (VInteger: LongInt);
    vtBoolean: (VBoolean: Boolean);
    vtChar: (VChar: Char);
    vtExtended: (VExtended: PDouble);
    vtString: (VString: PShortString);
    vtPointer: (VPointer: Pointer);
    vtPChar: (VPChar: PChar);
    vtWideChar: (VWideChar: Char);
    vtAnsiString: (VAnsiString: Pointer);
    vtCurrency: (VCurrency: PDouble);
    vtInt64: (VInt64: PInt64);
    vtQWord: (VQWord: PQWord)
  end;
type PVarRec = ^TVarRec;
