// Strings. Places count from 1, and one outside the string is never an error.

function Copy(const s: ShortString; start: Int64; count: Int64 = MaxInt): ShortString;
begin
  start := Clamp(start, 1, Length(s) + 1);
  count := Clamp(count, 0, Length(s) + 1 - start);
  CopyBytes(@Result[1], PChar(@s) + start, count);
  Result[0] := Chr(count)
end;

function Copy(const s: AnsiString; start: Int64; count: Int64 = MaxInt): AnsiString;
begin
  Result := Excerpt(s, start, count)
end;

function Pos(const part, s: array of Char; start: Int64 = 1): LongInt;
begin
  Result := Find(part, s, start - 1) + 1
end;

procedure Delete(var s: OpenString; start, count: Int64);
begin
  if (start < 1) or (start > Length(s)) then Exit;
  count := Clamp(count, 0, Length(s) + 1 - start);
  CopyBytes(@s[start], PChar(@s[start]) + count, Length(s) + 1 - start - count);
  s[0] := Chr(Length(s) - count)
end;

procedure Delete(var s: AnsiString; start, count: Int64);
  var gap: PChar;
begin
  if (start < 1) or (start > Length(s)) then Exit;
  count := Clamp(count, 0, Length(s) + 1 - start);
  Unshare(s);
  gap := PChar(Pointer(s)) + (start - 1);
  CopyBytes(gap, gap + count, Length(s) + 1 - start - count);
  ResizeString(s, Length(s) - count)
end;

procedure Insert(const part: array of Char; var s: OpenString; place: Int64);
  var tail: ShortString;
begin
  place := Clamp(place, 1, Length(s) + 1);
  AssignShort(tail, s);
  Delete(tail, 1, place - 1);
  s[0] := Chr(place - 1);
  AppendShort(s, part);
  AppendShort(s, tail)
end;

procedure Insert(const part: array of Char; var s: AnsiString; place: Int64);
  var fresh: PChar;
  var before, total: Int64;
begin
  before := Clamp(place, 1, Length(s) + 1) - 1;
  total := Int64(Length(s)) + Length(part);
  fresh := NewString(total, total);
  CopyBytes(fresh, Pointer(s), before);
  CopyBytes(fresh + before, @part[0], Length(part));
  CopyBytes(fresh + before + Length(part), PChar(Pointer(s)) + before, Length(s) - before);
  Replace(PPointer(@s)^, fresh)
end;

function UpCase(c: Char): Char;
begin
  Result := Capital(c)
end;

function UpCase(const s: ShortString): ShortString;
  var i: LongInt;
begin
  Result[0] := s[0];
  for i := 1 to Length(s) do Result[i] := Capital(s[i])
end;

function UpCase(const s: AnsiString): AnsiString;
begin
  Result := InCapitals(s)
end;

function LowerCase(c: Char): Char;
begin
  Result := Small(c)
end;

function LowerCase(const s: ShortString): ShortString;
  var i: LongInt;
begin
  Result[0] := s[0];
  for i := 1 to Length(s) do Result[i] := Small(s[i])
end;

function LowerCase(const s: AnsiString): AnsiString;
begin
  Result := InSmallLetters(s)
end;

function StringOfChar(c: Char; count: LongInt): AnsiString;
begin
  Result := Repeated(c, count)
end;

function Space(count: Byte): ShortString;
begin
  FillBytes(@Result[1], count, Ord(' '));
  Result[0] := Chr(count)
end;

procedure SetString(var s: OpenString; source: PChar; count: LongInt);
begin
  s[0] := Chr(Clamp(count, 0, High(s)));
  if source <> nil then CopyBytes(@s[1], source, Length(s))
end;

procedure SetString(var s: AnsiString; source: PChar; count: LongInt);
begin
  if source = nil then ResizeString(s, count) else AssignBytes(s, source, count)
end;

procedure UniqueString(var s: AnsiString);
begin
  Unshare(s)
end;

function StrLen(p: PChar): LongInt;
begin
  Result := PCharLength(p)
end;

function StrPas(p: PChar): AnsiString;
begin
  AssignBytes(Result, p, PCharLength(p))
end;

function HexStr(n: Int64; count: Byte): ShortString;
begin
  Result := PowerOfTwoDigits(QWord(n), 4, count)
end;

function HexStr(p: Pointer): ShortString;
begin
  Result := PowerOfTwoDigits(QWord(LongInt(p)), 4, 16)
end;

function OctStr(n: Int64; count: Byte): ShortString;
begin
  Result := PowerOfTwoDigits(QWord(n), 3, count)
end;

function BinStr(n: Int64; count: Byte): ShortString;
begin
  Result := PowerOfTwoDigits(QWord(n), 1, count)
end;
