// Names for dynamic arrays.

type TBooleanDynArray = array of Boolean;
type TByteDynArray = array of Byte;
type TShortIntDynArray = array of ShortInt;
type TWordDynArray = array of Word;
type TSmallIntDynArray = array of SmallInt;
type TIntegerDynArray = array of LongInt;
type TCardinalDynArray = array of LongWord;
type TLongWordDynArray = array of LongWord;
type TInt64DynArray = array of Int64;
type TQWordDynArray = array of QWord;
type TSingleDynArray = array of Single;
type TDoubleDynArray = array of Double;
type TExtendedDynArray = array of Double;
type TPointerDynArray = array of Pointer;
type TStringDynArray = array of AnsiString;
