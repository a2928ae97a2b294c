// The routines of the unit strings, which this unit has too.

function StrEnd(p: PChar): PChar;
begin
  Result := strings.StrEnd(p)
end;

function StrMove(target, source: PChar; count: LongInt): PChar;
begin
  Result := strings.StrMove(target, source, count)
end;

function StrLCopy(target, source: PChar; most: LongInt): PChar;
begin
  Result := strings.StrLCopy(target, source, most)
end;

function StrCopy(target, source: PChar): PChar;
begin
  Result := strings.StrCopy(target, source)
end;

function StrECopy(target, source: PChar): PChar;
begin
  Result := strings.StrECopy(target, source)
end;

function StrPCopy(target: PChar; const s: array of Char): PChar;
begin
  Result := strings.StrPCopy(target, s)
end;

function StrLCat(target, source: PChar; most: LongInt): PChar;
begin
  Result := strings.StrLCat(target, source, most)
end;

function StrCat(target, source: PChar): PChar;
begin
  Result := strings.StrCat(target, source)
end;

function StrLComp(a, b: PChar; most: LongInt): LongInt;
begin
  Result := strings.StrLComp(a, b, most)
end;

function StrComp(a, b: PChar): LongInt;
begin
  Result := strings.StrComp(a, b)
end;

function StrLIComp(a, b: PChar; most: LongInt): LongInt;
begin
  Result := strings.StrLIComp(a, b, most)
end;

function StrIComp(a, b: PChar): LongInt;
begin
  Result := strings.StrIComp(a, b)
end;

function StrScan(p: PChar; c: Char): PChar;
begin
  Result := strings.StrScan(p, c)
end;

function StrRScan(p: PChar; c: Char): PChar;
begin
  Result := strings.StrRScan(p, c)
end;

function StrPos(p, part: PChar): PChar;
begin
  Result := strings.StrPos(p, part)
end;

function StrUpper(p: PChar): PChar;
begin
  Result := strings.StrUpper(p)
end;

function StrLower(p: PChar): PChar;
begin
  Result := strings.StrLower(p)
end;

function StrAlloc(size: LongInt; line: SourceLine): PChar;
begin
  Result := strings.StrAlloc(size, line)
end;

function StrNew(p: PChar; line: SourceLine): PChar;
begin
  Result := strings.StrNew(p, line)
end;

procedure StrDispose(p: PChar);
begin
  Free(p)
end;
