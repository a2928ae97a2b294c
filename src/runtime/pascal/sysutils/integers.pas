// Whole numbers to and from strings.

function IntToStr(n: Int64): AnsiString;
  var numeral: NumeralSpace;
  var first: LongInt;
begin
  if n < 0 then
    Str(n, Result)
  else
  begin
    first := SpellNumber(n, numeral);
    AssignBytes(Result, @numeral[first], SizeOf(numeral) - first)
  end
end;

function IntToStr(n: QWord): AnsiString;
begin
  Str(n, Result)
end;

function IntToStr(n: LongInt): AnsiString;
begin
  Result := IntToStr(Int64(n))
end;

function UIntToStr(n: QWord): AnsiString;
begin
  Result := IntToStr(n)
end;

function IntToHex(n: LongInt; digits: LongInt = 8): AnsiString;
begin
  Result := Hexadecimal(LongWord(n), digits)
end;

function IntToHex(n: Int64; digits: LongInt = 16): AnsiString;
begin
  Result := Hexadecimal(QWord(n), digits)
end;

function IntToHex(n: QWord; digits: LongInt = 16): AnsiString;
begin
  Result := Hexadecimal(n, digits)
end;

function IntToHex(n: Byte): AnsiString;
begin
  Result := Hexadecimal(n, 2)
end;

function IntToHex(n: Word): AnsiString;
begin
  Result := Hexadecimal(n, 4)
end;

function TryStrToInt(const s: array of Char; var n: LongInt): Boolean;
  var code: LongInt;
begin
  n := LongInt(ParseInteger(s, code));
  Result := code = 0
end;

function StrToInt(const s: array of Char; line: SourceLine): LongInt;
begin
  if not TryStrToInt(s, Result) then FailToConvert(s, 'a whole number', line)
end;

function StrToIntDef(const s: array of Char; fallback: LongInt): LongInt;
begin
  if not TryStrToInt(s, Result) then Result := fallback
end;

function TryStrToInt64(const s: array of Char; var n: Int64): Boolean;
  var code: LongInt;
begin
  n := Int64(ParseInteger(s, code));
  Result := code = 0
end;

function StrToInt64(const s: array of Char; line: SourceLine): Int64;
begin
  if not TryStrToInt64(s, Result) then FailToConvert(s, 'a whole number', line)
end;

function StrToInt64Def(const s: array of Char; fallback: Int64): Int64;
begin
  if not TryStrToInt64(s, Result) then Result := fallback
end;

function TryStrToDWord(const s: array of Char; var n: LongWord): Boolean;
  var code: LongInt;
begin
  n := LongWord(ParseUnsigned(s, code));
  Result := code = 0
end;

function StrToDWord(const s: array of Char; line: SourceLine): LongWord;
begin
  if not TryStrToDWord(s, Result) then FailToConvert(s, 'a whole number', line)
end;

function StrToDWordDef(const s: array of Char; fallback: LongWord): LongWord;
begin
  if not TryStrToDWord(s, Result) then Result := fallback
end;

function TryStrToQWord(const s: array of Char; var n: QWord): Boolean;
  var code: LongInt;
begin
  n := QWord(ParseUnsigned(s, code));
  Result := code = 0
end;

function StrToQWord(const s: array of Char; line: SourceLine): QWord;
begin
  if not TryStrToQWord(s, Result) then FailToConvert(s, 'a whole number', line)
end;

function StrToQWordDef(const s: array of Char; fallback: QWord): QWord;
begin
  if not TryStrToQWord(s, Result) then Result := fallback
end;
