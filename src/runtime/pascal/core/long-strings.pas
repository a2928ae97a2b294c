// Long strings: dynamic arrays of characters that end in #0 and are copied before they are changed.

// A reference to count characters, not yet set.
function NewString(count, room: Int64): PChar;
begin
  if count <= 0 then Exit(nil);
  Result := PChar(NewElements(count, 1, nil, room, 0));
  Result[count] := #0
end;

// Growing in place keeps the bytes that were there, as in Free Pascal.
procedure ResizeString(var s: AnsiString; count: LongInt);
begin
  if count < 0 then count := 0;
  if (count > Length(s)) and (count <= OwnRoom(Pointer(s))) then PCountedHeader(Pointer(s))[-1].Count := count
  else ResizeArray(PPointer(@s)^, count, 1, nil, 0);
  if count > 0 then PChar(Pointer(s))[count] := #0
end;

procedure Unshare(var s: AnsiString);
begin
  if (Pointer(s) <> nil) and (PCountedHeader(Pointer(s))[-1].References > 1) then ResizeString(s, Length(s))
end;

procedure AssignBytes(var s: AnsiString; source: Pointer; count: LongInt);
  var fresh: PChar;
begin
  fresh := NewString(count, count);
  CopyBytes(fresh, source, count);
  Replace(PPointer(@s)^, fresh)
end;

function ToLong(const s: array of Char): AnsiString;
begin
  AssignBytes(Result, @s[0], Length(s))
end;

// The count characters from index start on, which must lie within s.
function Substring(const s: array of Char; start, count: LongInt): AnsiString;
begin
  AssignBytes(Result, @s[start], count)
end;

function JoinLong(const a, b: array of Char): AnsiString;
  var fresh: PChar;
  var total: Int64;
begin
  total := Int64(Length(a)) + Length(b);
  fresh := NewString(total, total);
  CopyBytes(fresh, @a[0], Length(a));
  CopyBytes(fresh + Length(a), @b[0], Length(b));
  Replace(PPointer(@Result)^, fresh)
end;

procedure AppendBytes(var s: AnsiString; source: Pointer; count: LongInt);
  var characters: PChar;
  var old: LongInt;
  var total: Int64;
begin
  if count <= 0 then Exit;
  characters := PChar(Pointer(s));
  old := Length(s);
  total := Int64(old) + count;
  if total <= OwnRoom(characters) then
  begin
    if count = 1 then characters[old] := PChar(source)^ else CopyBytes(characters + old, source, count);
    characters[total] := #0;
    PCountedHeader(characters)[-1].Count := total
  end
  else
  begin
    characters := NewString(total, RoomToGrow(old, total));
    CopyBytes(characters, Pointer(s), old);
    CopyBytes(characters + old, source, count);
    Replace(PPointer(@s)^, characters)
  end
end;

procedure AppendLong(var s: AnsiString; const t: array of Char);
begin
  AppendBytes(s, @t[0], Length(t))
end;

function Repeated(c: Char; count: LongInt): AnsiString;
begin
  Replace(PPointer(@Result)^, NewString(count, count));
  FillBytes(Pointer(Result), count, Ord(c))
end;

// As copy: the place counts from 1, and both numbers are clamped.
function Excerpt(const s: array of Char; start, count: Int64): AnsiString;
begin
  start := Clamp(start, 1, Length(s) + 1) - 1;
  AssignBytes(Result, @s[start], Clamp(count, 0, Length(s) - start))
end;

function InCapitals(const s: array of Char): AnsiString;
  var fresh: PChar;
  var i: LongInt;
begin
  fresh := NewString(Length(s), Length(s));
  for i := 0 to High(s) do fresh[i] := Capital(s[i]);
  Replace(PPointer(@Result)^, fresh)
end;

function InSmallLetters(const s: array of Char): AnsiString;
  var fresh: PChar;
  var i: LongInt;
begin
  fresh := NewString(Length(s), Length(s));
  for i := 0 to High(s) do fresh[i] := Small(s[i]);
  Replace(PPointer(@Result)^, fresh)
end;

// A long string as a PChar, which is not nil even if the string is empty.
function TerminatedChars(reference: PChar): PChar;
begin
  if reference = nil then Result := '' else Result := reference
end;
