// Strings that end in #0.

function StrEnd(p: PChar): PChar;
begin
  Result := p + StrLen(p)
end;

function StrMove(target, source: PChar; count: LongInt): PChar;
begin
  CopyBytes(target, source, count);
  Result := target
end;

function StrLCopy(target, source: PChar; most: LongInt): PChar;
begin
  most := Clamp(most, 0, StrLen(source));
  Result := StrMove(target, source, most);
  target[most] := #0
end;

function StrCopy(target, source: PChar): PChar;
begin
  Result := StrLCopy(target, source, MaxLongInt)
end;

function StrECopy(target, source: PChar): PChar;
begin
  Result := StrEnd(StrCopy(target, source))
end;

function StrPCopy(target: PChar; const s: array of Char): PChar;
begin
  Result := StrMove(target, @s[0], Length(s));
  target[Length(s)] := #0
end;

function StrLCat(target, source: PChar; most: LongInt): PChar;
begin
  StrLCopy(StrEnd(target), source, most - StrLen(target));
  Result := target
end;

function StrCat(target, source: PChar): PChar;
begin
  Result := StrLCat(target, source, MaxLongInt)
end;

function StrLComp(a, b: PChar; most: LongInt): LongInt;
begin
  Result := CompareBytes(a, b, Clamp(most, 0, StrLen(a) + 1))
end;

function StrComp(a, b: PChar): LongInt;
begin
  Result := StrLComp(a, b, MaxLongInt)
end;

function StrLIComp(a, b: PChar; most: LongInt): LongInt;
  var i: LongInt;
begin
  for i := 0 to Clamp(most - 1, -1, StrLen(a)) do
    if Capital(a[i]) <> Capital(b[i]) then Exit(Ord(Capital(a[i])) - Ord(Capital(b[i])));
  Result := 0
end;

function StrIComp(a, b: PChar): LongInt;
begin
  Result := StrLIComp(a, b, MaxLongInt)
end;

function StrScan(p: PChar; c: Char): PChar;
  var i: LongInt;
begin
  for i := 0 to StrLen(p) do
    if p[i] = c then Exit(p + i);
  Result := nil
end;

function StrRScan(p: PChar; c: Char): PChar;
  var i: LongInt;
begin
  for i := StrLen(p) downto 0 do
    if p[i] = c then Exit(p + i);
  Result := nil
end;

function StrPos(p, part: PChar): PChar;
  var found: LongInt;
begin
  found := Find(part, p, 0);
  if found < 0 then Result := nil else Result := p + found
end;

function StrUpper(p: PChar): PChar;
begin
  Result := StrPCopy(p, InCapitals(p))
end;

function StrLower(p: PChar): PChar;
begin
  Result := StrPCopy(p, InSmallLetters(p))
end;

function StrAlloc(size: LongInt; line: SourceLine): PChar;
begin
  Result := PChar(Allocate(size, line))
end;

function StrNew(p: PChar; line: SourceLine): PChar;
begin
  if StrLen(p) = 0 then Result := nil else Result := StrCopy(StrAlloc(StrLen(p) + 1, line), p)
end;

procedure StrDispose(p: PChar);
begin
  Free(p)
end;
