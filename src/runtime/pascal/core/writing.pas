// Writing to text files: everything but reals.

const Unspecified = Low(LongInt);

const IsoIntegerWidth = 11;
const IsoBooleanWidth = 5;

procedure PutChars(var f: FileRec; const s: array of Char);
begin
  PutBytes(f, @s[0], Length(s))
end;

procedure PutSpaces(var f: FileRec; count: Int64);
  const Spaces: array[0..15] of Char = '                ';
begin
  while count > 0 do
  begin
    PutBytes(f, @Spaces, Clamp(count, 0, SizeOf(Spaces)));
    Dec(count, SizeOf(Spaces))
  end
end;

// Writes count bytes at the right of a field, which grows to hold them.
procedure PutField(var f: FileRec; source: PChar; count, width, line: LongInt);
begin
  if not MayTransfer(f, Writing, line) then Exit;
  if IsIso and IsChecking then
  begin
    if (width < 1) and (width <> Unspecified) then Fail('a field width is less than one', line);
    f.IsBufferDefined := False
  end;
  if width > count then PutSpaces(f, width - count);
  PutBytes(f, source, count)
end;

procedure WriteChars(var f: FileRec; const s: array of Char; width: LongInt; line: IoLine);
  var count: LongInt;
begin
  count := Length(s);
  if IsIso then
    if (width >= 0) and (width < count) then count := width;
  PutField(f, @s[0], count, width, line)
end;

procedure WriteChar(var f: FileRec; c: Char; width: LongInt; line: IoLine);
begin
  PutField(f, @c, 1, width, line)
end;

procedure WriteBoolean(var f: FileRec; b: Boolean; width: LongInt; line: IoLine);
begin
  if IsIso then
  begin
    if width = Unspecified then width := IsoBooleanWidth;
    if b then WriteChars(f, 'true', width, line) else WriteChars(f, 'false', width, line)
  end
  else if b then WriteChars(f, 'TRUE', width, line)
  else WriteChars(f, 'FALSE', width, line)
end;

procedure WriteWhole(var f: FileRec; magnitude: QWord; isNegative: Boolean; width, line: LongInt);
  var numeral: NumeralSpace;
  var first: LongInt;
begin
  first := SpellNumber(magnitude, numeral);
  if isNegative then
  begin
    Dec(first);
    numeral[first] := '-'
  end;
  if IsIso then
    if width = Unspecified then width := IsoIntegerWidth;
  PutField(f, @numeral[first], SizeOf(numeral) - first, width, line)
end;

procedure WriteInteger(var f: FileRec; n: Int64; width: LongInt; line: IoLine);
begin
  if n < 0 then WriteWhole(f, QWord(-n), True, width, line) else WriteWhole(f, QWord(n), False, width, line)
end;

procedure WriteUnsigned(var f: FileRec; n: QWord; width: LongInt; line: IoLine);
begin
  WriteWhole(f, n, False, width, line)
end;

// Each of the names is followed by a space. Unlike any other value, a name stands at the left of its field.
procedure WriteEnumeration(var f: FileRec; n: LongInt; const names: array of Char; width: LongInt; line: IoLine);
  var first, count: LongInt;
begin
  if not MayTransfer(f, Writing, line) then Exit;
  first := 0;
  while (n <> 0) and (first < Length(names)) do
  begin
    if names[first] = ' ' then Dec(n);
    Inc(first)
  end;
  if first = Length(names) then Fail('the value to be written is not in its enumeration', line);
  count := Find(' ', names, first) - first;
  PutBytes(f, @names[first], count);
  PutSpaces(f, Int64(width) - count)
end;

// What takes a terminal's cursor from the edge of the screen to the edge of crt's window.
var WindowIndent: string[7];

procedure WriteLine(var f: FileRec; line: IoLine);
begin
  WriteChars(f, #10, Unspecified, line);
  if not IsIso then
    if (Length(WindowIndent) > 0) and (f.Medium = Console) then PutChars(f, WindowIndent);
  f.Column := 0;
  Inc(f.Lines)
end;
