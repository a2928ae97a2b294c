// Reading numbers and names from text files. The standard's numbers end where their syntax does;
// in the other dialects they run to the next space, and are read as val reads them.

// Reads up to the next space. It is empty only at the end of the file.
procedure ReadWord(var f: FileRec; var word: ShortString);
  var c, count: LongInt;
begin
  count := 0;
  c := SkipSpace(f);
  while (c > Ord(' ')) and (count < High(word)) do
  begin
    Inc(count);
    word[count] := Chr(c);
    c := Advance(f)
  end;
  word[0] := Chr(count)
end;

function ReadWhole(var f: FileRec; isSigned: Boolean; line: LongInt): Int64;
  var word: ShortString;
  var code: LongInt;
begin
  Result := 0;
  if not MayTransfer(f, Reading, line) then Exit;
  ReadWord(f, word);
  if Length(word) = 0 then Exit;
  Result := ParseWhole(word, isSigned, code);
  if code <> 0 then IoError(BadNumber, 'the input is not a whole number', line)
end;

// Steps over what may precede the digits of a standard number, and says whether that included a minus.
function ReadSign(var f: FileRec; line: LongInt): Boolean;
  var c: LongInt;
begin
  c := SkipSpace(f);
  if c = EndOfFile then Fail('the input has ended, but a number is needed', line);
  Result := c = Ord('-');
  if Result or (c = Ord('+')) then Advance(f)
end;

function ReadStandardInteger(var f: FileRec; line: LongInt): Int64;
  var isNegative: Boolean;
  var c: LongInt;
begin
  Result := 0;
  if not MayTransfer(f, Reading, line) then Exit;
  isNegative := ReadSign(f, line);
  c := Peek(f);
  if not IsDigit(c) then Fail('the input is not a whole number', line);
  repeat
    Result := Result * 10 + (c - Ord('0'));
    if Result > Int64(High(LongInt)) + Ord(isNegative) then Fail('the number in the input is beyond maxint', line);
    c := Advance(f)
  until not IsDigit(c);
  if isNegative then Result := -Result
end;

function ReadInteger(var f: FileRec; line: IoLine): Int64;
begin
  if IsIso then Result := ReadStandardInteger(f, line) else Result := ReadWhole(f, True, line)
end;

function ReadUnsigned(var f: FileRec; line: IoLine): QWord;
begin
  Result := QWord(ReadWhole(f, False, line))
end;

function ReadStandardReal(var f: FileRec; line: LongInt): Double;
  var numeral: AnsiString;
  var isNegative: Boolean;
  var code: LongInt;

  procedure Take;
  begin
    AppendBytes(numeral, @f.Ahead, 1);
    Advance(f)
  end;

  procedure TakeDigits;
  begin
    if not IsDigit(Peek(f)) then Fail('the input is not a number', line);
    while IsDigit(f.Ahead) do Take
  end;

begin
  isNegative := ReadSign(f, line);
  TakeDigits;
  if f.Ahead = Ord('.') then
  begin
    Take;
    TakeDigits
  end;
  if (f.Ahead = Ord('e')) or (f.Ahead = Ord('E')) then
  begin
    Take;
    if (f.Ahead = Ord('+')) or (f.Ahead = Ord('-')) then Take;
    TakeDigits
  end;
  Result := ParseReal(numeral, code);
  if not IsFinite(Result) then Fail('the number in the input is too large', line);
  if isNegative then Result := -Result
end;

function ReadReal(var f: FileRec; line: IoLine): Double;
  var word: ShortString;
  var code: LongInt;
begin
  Result := 0;
  if not MayTransfer(f, Reading, line) then Exit;
  if IsIso then
    Result := ReadStandardReal(f, line)
  else if Peek(f) = EndOfFile then
    IoError(BadNumber, 'the input has ended, but a number is needed', line)
  else
  begin
    ReadWord(f, word);
    if Length(word) = 0 then Exit;
    Result := ParseReal(word, code);
    if code <> 0 then IoError(BadNumber, 'the input is not a number', line)
  end
end;

// The place of a word among names that are each followed by a space, in any letter case; -1 if it is not there.
function PlaceOfName(const word, names: array of Char): LongInt;
  var first, space: LongInt;
begin
  Result := 0;
  first := 0;
  while first < Length(names) do
  begin
    space := Find(' ', names, first);
    if (space - first = Length(word)) and HasWordAt(names, first, word) then Exit;
    first := space + 1;
    Inc(Result)
  end;
  Result := -1
end;

function ReadEnumeration(var f: FileRec; const names: array of Char; line: IoLine): LongInt;
  var word: ShortString;
begin
  if not MayTransfer(f, Reading, line) then Exit(0);
  ReadWord(f, word);
  Result := PlaceOfName(word, names);
  if Result >= 0 then Exit;
  IoError(BadNumber, 'the input is not a name in the enumeration', line);
  Result := 0
end;
