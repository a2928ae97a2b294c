// Numbers in other notations.

// The last digits of n, in groups of the given size from the right.
function IntToBin(n: Int64; digits: LongInt; group: LongInt = 0): AnsiString;
begin
  Result := BinStr(n, Clamp(digits, 0, 64));
  if group > 0 then Result := Grouped(Result, group, ' ')
end;

function Dec2Numb(n: LongInt; width, base: Byte): AnsiString;
  var digits: AnsiString;
begin
  repeat
    Insert(CharAt('0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ', Abs(n mod base)), digits, 1);
    n := n div base
  until (n = 0) or (base = 1);
  Result := AddChar('0', digits, width)
end;

function Numb2Dec(const s: array of Char; base: Byte): LongInt;
  var i: LongInt;
begin
  Result := 0;
  for i := 0 to High(s) do
    if s[i] <= '9' then Result := Result * base + Ord(s[i]) - Ord('0')
    else Result := Result * base + Ord(Capital(s[i])) - Ord('A') + 10
end;

function Hex2Dec(const s: array of Char; line: SourceLine): LongInt;
begin
  if CharAt(s, 0) = '$' then Result := StrToInt(s, line) else Result := StrToInt(JoinLong('$', s), line)
end;

function Numb2USA(const s: array of Char): AnsiString;
begin
  Result := Grouped(s, 3, ',')
end;

function IntToRoman(n: LongInt): AnsiString;
  const Values: array[0..12] of LongInt = (1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1);
  const Symbols: array[0..12] of string[2] = ('M', 'CM', 'D', 'CD', 'C', 'XC', 'L', 'XL', 'X', 'IX', 'V', 'IV', 'I');
  var i: LongInt;
begin
  Result := '';
  for i := 0 to High(Values) do
    while n >= Values[i] do
    begin
      AppendLong(Result, Symbols[i]);
      Dec(n, Values[i])
    end
end;

function RomanToInt(const s: array of Char; line: SourceLine): LongInt;
  const Values: array[0..7] of LongInt = (0, 1, 5, 10, 50, 100, 500, 1000);
  var i, value, following: LongInt;
begin
  Result := 0;
  following := 0;
  for i := High(s) downto 0 do
  begin
    value := Values[Pos(Capital(s[i]), 'IVXLCDM')];
    if value = 0 then FailToConvert(s, 'a Roman numeral', line);
    if value < following then Dec(Result, value) else Inc(Result, value);
    following := value
  end
end;
