// Short strings and arrays of characters. What does not fit is cut off.

procedure AssignShort(var s: OpenString; const t: array of Char);
  var count: LongInt;
begin
  count := Length(t);
  if count > High(s) then count := High(s);
  CopyBytes(@s[1], @t[0], count);
  s[0] := Chr(count)
end;

procedure AppendShort(var s: OpenString; const t: array of Char);
  var old, count: LongInt;
begin
  old := Length(s);
  count := Length(t);
  if count > High(s) - old then count := High(s) - old;
  if count = 1 then s[old + 1] := t[0] else CopyBytes(@s[old + 1], @t[0], count);
  s[0] := Chr(old + count)
end;

function JoinShort(const a, b: array of Char): ShortString;
begin
  AssignShort(Result, a);
  AppendShort(Result, b)
end;

procedure AssignChars(var a: array of Char; const t: array of Char);
  var count: LongInt;
begin
  count := Length(t);
  if count > Length(a) then count := Length(a);
  CopyBytes(@a[0], @t[0], count);
  FillBytes(@a[count], Length(a) - count, 0)
end;

procedure ResizeShort(var s: OpenString; count: LongInt);
begin
  s[0] := Chr(Clamp(count, 0, High(s)))
end;
