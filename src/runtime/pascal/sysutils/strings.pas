// Strings. Letter case is that of ASCII, in the Ansi routines too.

type TSysCharSet = set of Char;
type TStringArray = array of AnsiString;
type TBytes = array of Byte;
type TByteArray = array[0..32767] of Byte;
type PByteArray = ^TByteArray;
type TWordArray = array[0..16383] of Word;
type PWordArray = ^TWordArray;

const EmptyStr = '';

function UpperCase(const s: array of Char): AnsiString;
begin
  Result := InCapitals(s)
end;

function AnsiUpperCase(const s: array of Char): AnsiString;
begin
  Result := InCapitals(s)
end;

function AnsiLowerCase(const s: array of Char): AnsiString;
begin
  Result := InSmallLetters(s)
end;

function TrimLeft(const s: array of Char): AnsiString;
  var first: LongInt;
begin
  first := 0;
  while (first < Length(s)) and (s[first] <= ' ') do Inc(first);
  Result := Substring(s, first, Length(s) - first)
end;

function TrimRight(const s: array of Char): AnsiString;
  var count: LongInt;
begin
  count := Length(s);
  while (count > 0) and (s[count - 1] <= ' ') do Dec(count);
  Result := Substring(s, 0, count)
end;

function Trim(const s: array of Char): AnsiString;
begin
  Result := TrimLeft(TrimRight(s))
end;

function CompareStr(const a, b: array of Char): LongInt;
begin
  Result := CompareChars(a, b)
end;

function CompareText(const a, b: array of Char): LongInt;
begin
  Result := CompareChars(InCapitals(a), InCapitals(b))
end;

function AnsiCompareStr(const a, b: array of Char): LongInt;
begin
  Result := CompareStr(a, b)
end;

function AnsiCompareText(const a, b: array of Char): LongInt;
begin
  Result := CompareText(a, b)
end;

function SameStr(const a, b: array of Char): Boolean;
begin
  Result := CompareChars(a, b) = 0
end;

function SameText(const a, b: array of Char): Boolean;
begin
  Result := (Length(a) = Length(b)) and HasWordAt(a, 0, b)
end;

function AnsiSameStr(const a, b: array of Char): Boolean;
begin
  Result := SameStr(a, b)
end;

function AnsiSameText(const a, b: array of Char): Boolean;
begin
  Result := SameText(a, b)
end;

function CompareMem(a, b: Pointer; count: LongInt): Boolean;
begin
  Result := CompareBytes(a, b, count) = 0
end;

function LeftStr(const s: array of Char; count: Int64): AnsiString;
begin
  Result := Excerpt(s, 1, count)
end;

function RightStr(const s: array of Char; count: Int64): AnsiString;
begin
  Result := Excerpt(s, Length(s) + 1 - count, count)
end;

function AnsiPos(const part, s: array of Char): LongInt;
begin
  Result := Pos(part, s)
end;

procedure AppendStr(var s: AnsiString; const more: array of Char);
begin
  AppendLong(s, more)
end;

function AnsiQuotedStr(const s: array of Char; quote: Char): AnsiString;
begin
  Result := quote + StringReplace(s, quote, quote + quote, [rfReplaceAll]) + quote
end;

function QuotedStr(const s: array of Char): AnsiString;
begin
  Result := AnsiQuotedStr(s, '''')
end;

function CharInSet(c: Char; const members: TSysCharSet): Boolean;
begin
  Result := c in members
end;

function IsDelimiter(const delimiters, s: array of Char; place: LongInt): Boolean;
begin
  Result := (place >= 1) and (place <= Length(s)) and (Pos(s[place - 1], delimiters) > 0)
end;

function LastDelimiter(const delimiters, s: array of Char): LongInt;
begin
  Result := Length(s);
  while (Result > 0) and not IsDelimiter(delimiters, s, Result) do Dec(Result)
end;

function IsValidIdent(const s: array of Char): Boolean;
  var i: LongInt;
begin
  for i := 0 to High(s) do
    if not (s[i] in ['A'..'Z', 'a'..'z', '0'..'9', '_']) then Exit(False);
  Result := (Length(s) > 0) and not IsDigit(Ord(s[0]))
end;

const rfReplaceAll = 0;
const rfIgnoreCase = 1;
type TReplaceFlags = set of 0..1;

function StringReplace(const s, old, replacement: array of Char; flags: TReplaceFlags): AnsiString;
  var searched, wanted, built: AnsiString;
  var start, found: LongInt;
begin
  if rfIgnoreCase in flags then searched := InCapitals(s) else searched := ToLong(s);
  if rfIgnoreCase in flags then wanted := InCapitals(old) else wanted := ToLong(old);
  start := 0;
  repeat
    found := Find(wanted, searched, start);
    if found < 0 then Break;
    AppendBytes(built, @s[start], found - start);
    AppendLong(built, replacement);
    start := found + Length(old)
  until not (rfReplaceAll in flags);
  AppendBytes(built, @s[start], Length(s) - start);
  Result := built
end;
