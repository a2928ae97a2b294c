// Padding and trimming.

function AddChar(c: Char; const s: array of Char; width: LongInt): AnsiString;
begin
  Result := JoinLong(Repeated(c, width - Length(s)), s)
end;

function AddCharR(c: Char; const s: array of Char; width: LongInt): AnsiString;
begin
  Result := JoinLong(s, Repeated(c, width - Length(s)))
end;

function PadLeft(const s: array of Char; width: LongInt): AnsiString;
begin
  Result := AddChar(' ', s, width)
end;

function PadRight(const s: array of Char; width: LongInt): AnsiString;
begin
  Result := AddCharR(' ', s, width)
end;

function PadCenter(const s: array of Char; width: LongInt): AnsiString;
begin
  Result := PadRight(PadLeft(s, width div 2 - Length(s) div 2 + Length(s)), width)
end;

function TrimLeftSet(const s: array of Char; const members: TSysCharSet): AnsiString;
  var first: LongInt;
begin
  first := 0;
  while (first < Length(s)) and (s[first] in members) do Inc(first);
  Result := Substring(s, first, Length(s) - first)
end;

function TrimRightSet(const s: array of Char; const members: TSysCharSet): AnsiString;
  var count: LongInt;
begin
  count := Length(s);
  while (count > 0) and (s[count - 1] in members) do Dec(count);
  Result := Substring(s, 0, count)
end;

function TrimSet(const s: array of Char; const members: TSysCharSet): AnsiString;
begin
  Result := TrimLeftSet(TrimRightSet(s, members), members)
end;

procedure RemoveLeadingChars(var s: AnsiString; const members: TSysCharSet);
begin
  s := TrimLeftSet(s, members)
end;

procedure RemoveTrailingChars(var s: AnsiString; const members: TSysCharSet);
begin
  s := TrimRightSet(s, members)
end;

procedure RemovePadChars(var s: AnsiString; const members: TSysCharSet);
begin
  s := TrimSet(s, members)
end;

function IsEmptyStr(const s: array of Char; const members: TSysCharSet): Boolean;
begin
  Result := TrimLeftSet(s, members) = ''
end;
