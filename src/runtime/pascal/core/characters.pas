// Looking at characters, whatever kind of string holds them. Indexes count from 0.

function IsDigit(c: LongInt): Boolean;
begin
  Result := (c >= Ord('0')) and (c <= Ord('9'))
end;

function Capital(c: Char): Char;
begin
  if (c >= 'a') and (c <= 'z') then Result := Chr(Ord(c) - 32) else Result := c
end;

function Small(c: Char): Char;
begin
  if (c >= 'A') and (c <= 'Z') then Result := Chr(Ord(c) + 32) else Result := c
end;

// The character at an index, or #0 past the end.
function CharAt(const s: array of Char; index: LongInt): Char;
begin
  if index < Length(s) then Result := s[index] else Result := #0
end;

// The difference of the first two bytes that differ, or 0.
function CompareBytes(a, b: PChar; count: LongInt): LongInt;
  const Ones = $0101010101010101;
  var i: LongInt;
  var change: Int64;
begin
  i := 0;
  while i + 8 <= count do
  begin
    change := PInt64(a + i)^ xor PInt64(b + i)^;
    if change <> 0 then
    begin
      // The product counts the bytes up to the lowest bit that differs.
      Inc(i, ((change xor (change - 1)) and Ones) * Ones shr 56 - 1);
      Exit(Ord(a[i]) - Ord(b[i]))
    end;
    Inc(i, 8)
  end;
  while i < count do
  begin
    if a[i] <> b[i] then Exit(Ord(a[i]) - Ord(b[i]));
    Inc(i)
  end;
  Result := 0
end;

function CompareChars(const a, b: array of Char): LongInt;
  var common: LongInt;
begin
  common := Length(a);
  if common > Length(b) then common := Length(b);
  Result := CompareBytes(@a[0], @b[0], common);
  if Result = 0 then Result := Length(a) - Length(b)
end;

function LengthBeforeNul(const a: array of Char): LongInt;
begin
  Result := 0;
  while (Result < Length(a)) and (a[Result] <> #0) do Inc(Result)
end;

function PCharLength(p: Pointer): LongInt;
begin
  Result := 0;
  if p <> nil then
    while PChar(p)[Result] <> #0 do Inc(Result)
end;

// Whether part stands in s at the index, in any letter case.
function HasWordAt(const s: array of Char; index: LongInt; const part: array of Char): Boolean;
  var i: LongInt;
begin
  if (index < 0) or (index + Length(part) > Length(s)) then Exit(False);
  for i := 0 to High(part) do
    if Capital(s[index + i]) <> Capital(part[i]) then Exit(False);
  Result := True
end;

// The first index from start on at which part stands in s, or -1. An empty part stands nowhere.
function Find(const part, s: array of Char; start: Int64): LongInt;
  var i, matched: LongInt;
  var first: Char;
begin
  if (Length(part) = 0) or (start < 0) or (start >= Length(s)) then Exit(-1);
  first := part[0];
  for i := start to Length(s) - Length(part) do
    if s[i] = first then
    begin
      matched := 1;
      while (matched < Length(part)) and (s[i + matched] = part[matched]) do Inc(matched);
      if matched = Length(part) then Exit(i)
    end;
  Result := -1
end;

function StartsWord(const s: array of Char; index: LongInt; const delimiters: TSysCharSet): Boolean;
begin
  Result := not (s[index] in delimiters) and ((index = 0) or (s[index - 1] in delimiters))
end;
