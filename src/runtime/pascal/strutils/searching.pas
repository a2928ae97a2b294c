// Finding one string in another. Names with Text in them ignore letter case.

function PosEx(const part, s: array of Char; start: Int64 = 1): LongInt;
begin
  Result := Pos(part, s, start)
end;

function RPosEx(const part, s: array of Char; last: LongInt): LongInt;
  var i: LongInt;
begin
  if (Length(part) > 0) and (last <= Length(s)) then
    for i := last - Length(part) downto 0 do
      if CompareBytes(@s[i], @part[0], Length(part)) = 0 then Exit(i + 1);
  Result := 0
end;

function RPos(const part, s: array of Char): LongInt;
begin
  Result := RPosEx(part, s, Length(s))
end;

function NPos(const part, s: array of Char; n: LongInt): LongInt;
  var i: LongInt;
begin
  Result := 0;
  for i := 1 to n do
  begin
    Result := Pos(part, s, Result + 1);
    if Result = 0 then Exit
  end
end;

function PosSetEx(const members: TSysCharSet; const s: array of Char; start: LongInt): LongInt;
  var i: LongInt;
begin
  for i := Clamp(start, 1, MaxLongInt) to Length(s) do
    if s[i - 1] in members then Exit(i);
  Result := 0
end;

function PosSet(const members: TSysCharSet; const s: array of Char): LongInt;
begin
  Result := PosSetEx(members, s, 1)
end;

function ContainsStr(const s, part: array of Char): Boolean;
begin
  Result := Pos(part, s) > 0
end;

function AnsiContainsStr(const s, part: array of Char): Boolean;
begin
  Result := ContainsStr(s, part)
end;

function ContainsText(const s, part: array of Char): Boolean;
begin
  Result := Pos(InCapitals(part), InCapitals(s)) > 0
end;

function AnsiContainsText(const s, part: array of Char): Boolean;
begin
  Result := ContainsText(s, part)
end;

function StartsStr(const part, s: array of Char): Boolean;
begin
  Result := SameStr(part, LeftStr(s, Length(part)))
end;

function AnsiStartsStr(const part, s: array of Char): Boolean;
begin
  Result := StartsStr(part, s)
end;

function StartsText(const part, s: array of Char): Boolean;
begin
  Result := HasWordAt(s, 0, part)
end;

function AnsiStartsText(const part, s: array of Char): Boolean;
begin
  Result := StartsText(part, s)
end;

function EndsStr(const part, s: array of Char): Boolean;
begin
  Result := SameStr(part, RightStr(s, Length(part)))
end;

function AnsiEndsStr(const part, s: array of Char): Boolean;
begin
  Result := EndsStr(part, s)
end;

function EndsText(const part, s: array of Char): Boolean;
begin
  Result := HasWordAt(s, Length(s) - Length(part), part)
end;

function AnsiEndsText(const part, s: array of Char): Boolean;
begin
  Result := EndsText(part, s)
end;

function IndexStr(const s: array of Char; const choices: array of AnsiString): LongInt;
  var i: LongInt;
begin
  for i := 0 to High(choices) do
    if SameStr(s, choices[i]) then Exit(i);
  Result := -1
end;

function AnsiIndexStr(const s: array of Char; const choices: array of AnsiString): LongInt;
begin
  Result := IndexStr(s, choices)
end;

function IndexText(const s: array of Char; const choices: array of AnsiString): LongInt;
  var i: LongInt;
begin
  for i := 0 to High(choices) do
    if SameText(s, choices[i]) then Exit(i);
  Result := -1
end;

function AnsiIndexText(const s: array of Char; const choices: array of AnsiString): LongInt;
begin
  Result := IndexText(s, choices)
end;

function MatchStr(const s: array of Char; const choices: array of AnsiString): Boolean;
begin
  Result := IndexStr(s, choices) >= 0
end;

function AnsiMatchStr(const s: array of Char; const choices: array of AnsiString): Boolean;
begin
  Result := MatchStr(s, choices)
end;

function MatchText(const s: array of Char; const choices: array of AnsiString): Boolean;
begin
  Result := IndexText(s, choices) >= 0
end;

function AnsiMatchText(const s: array of Char; const choices: array of AnsiString): Boolean;
begin
  Result := MatchText(s, choices)
end;
