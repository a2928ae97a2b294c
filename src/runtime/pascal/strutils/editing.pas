// Cutting and changing strings.

function LeftStr(const s: array of Char; count: Int64): AnsiString;
begin
  Result := sysutils.LeftStr(s, count)
end;

function RightStr(const s: array of Char; count: Int64): AnsiString;
begin
  Result := sysutils.RightStr(s, count)
end;

function MidStr(const s: array of Char; start, count: Int64): AnsiString;
begin
  Result := Excerpt(s, start, count)
end;

function AnsiLeftStr(const s: array of Char; count: Int64): AnsiString;
begin
  Result := LeftStr(s, count)
end;

function AnsiRightStr(const s: array of Char; count: Int64): AnsiString;
begin
  Result := RightStr(s, count)
end;

function AnsiMidStr(const s: array of Char; start, count: Int64): AnsiString;
begin
  Result := MidStr(s, start, count)
end;

function ReverseString(const s: array of Char): AnsiString;
  var fresh: PChar;
  var i: LongInt;
begin
  fresh := NewString(Length(s), Length(s));
  for i := 0 to High(s) do fresh[i] := s[High(s) - i];
  Replace(PPointer(@Result)^, fresh)
end;

function AnsiReverseString(const s: array of Char): AnsiString;
begin
  Result := ReverseString(s)
end;

function DupeString(const s: array of Char; count: LongInt): AnsiString;
  var built: AnsiString;
  var i: LongInt;
begin
  for i := 1 to count do AppendLong(built, s);
  Result := built
end;

function StuffString(const s: array of Char; start, count: LongInt; const part: array of Char): AnsiString;
  var built: AnsiString;
begin
  built := ToLong(s);
  Delete(built, start, count);
  Insert(part, built, start);
  Result := built
end;

function IfThen(condition: Boolean; const yes: AnsiString; const no: AnsiString = ''): AnsiString;
begin
  if condition then Result := yes else Result := no
end;

function RandomFrom(const choices: array of AnsiString): AnsiString;
begin
  Result := choices[Random(Int64(Length(choices)))]
end;

function ReplaceStr(const s, old, replacement: array of Char): AnsiString;
begin
  Result := StringReplace(s, old, replacement, [rfReplaceAll])
end;

function ReplaceText(const s, old, replacement: array of Char): AnsiString;
begin
  Result := StringReplace(s, old, replacement, [rfReplaceAll, rfIgnoreCase])
end;

function AnsiReplaceStr(const s, old, replacement: array of Char): AnsiString;
begin
  Result := StringReplace(s, old, replacement, [rfReplaceAll])
end;

function AnsiReplaceText(const s, old, replacement: array of Char): AnsiString;
begin
  Result := StringReplace(s, old, replacement, [rfReplaceAll, rfIgnoreCase])
end;

function DelChars(const s: array of Char; c: Char): AnsiString;
begin
  Result := ReplaceStr(s, c, '')
end;

function DelSpace(const s: array of Char): AnsiString;
begin
  Result := DelChars(s, ' ')
end;

function DelSpace1(const s: array of Char): AnsiString;
  var built: AnsiString;
  var i: LongInt;
begin
  for i := 0 to High(s) do
    if (s[i] <> ' ') or (CharAt(s, i + 1) <> ' ') then AppendLong(built, s[i]);
  Result := built
end;

function Tab2Space(const s: array of Char; count: Byte): AnsiString;
begin
  Result := ReplaceStr(s, #9, Space(count))
end;
