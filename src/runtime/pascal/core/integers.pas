// Whole numbers: small helpers, and numerals in both directions.

// The least wins if the two bounds cross.
function Clamp(n, least, most: Int64): Int64;
begin
  if n > most then n := most;
  if n < least then n := least;
  Result := n
end;

function IntegerPower(base, exponent: Int64): Int64;
begin
  if (exponent < 0) and (base <> 1) and (base <> -1) then Exit(0);
  Result := 1;
  while exponent <> 0 do
  begin
    if Odd(exponent) then Result := Result * base;
    base := base * base;
    exponent := exponent shr 1
  end
end;

function ReversedBytes(n: Int64; count: LongInt): Int64;
  var i: LongInt;
begin
  Result := 0;
  for i := 0 to count - 1 do Result := (Result shl 8) or ((n shr (8 * i)) and 255)
end;

type NumeralSpace = array[0..23] of Char;

// Puts the digits of n at the end of the space, and gives the index of the first.
function SpellNumber(n: QWord; var numeral: NumeralSpace): LongInt;
  var tenth: QWord;
begin
  Result := SizeOf(numeral);
  repeat
    // Halving first allows a signed division, which becomes a multiplication.
    tenth := QWord(Int64(n shr 1) div 5);
    Dec(Result);
    numeral[Result] := Chr(Ord('0') + LongInt(n - tenth * 10));
    n := tenth
  until n = 0
end;

// The digits of n, with zeros before them to make up the width.
function ZeroPadded(n: QWord; width: LongInt): AnsiString;
  var numeral: NumeralSpace;
  var first: LongInt;
begin
  first := SpellNumber(n, numeral);
  Result := Repeated('0', width - (SizeOf(numeral) - first));
  AppendBytes(Result, @numeral[first], SizeOf(numeral) - first)
end;

// The last count digits of n in base 2, 8 or 16.
function PowerOfTwoDigits(n: QWord; bitsEach, count: LongInt): ShortString;
  var i, digit: LongInt;
begin
  Result[0] := Chr(count);
  for i := Length(Result) downto 1 do
  begin
    digit := LongInt(n) and (1 shl bitsEach - 1);
    if digit < 10 then Result[i] := Chr(Ord('0') + digit) else Result[i] := Chr(Ord('A') + digit - 10);
    n := n shr bitsEach
  end
end;

function SkipBlanks(const s: array of Char; index: LongInt): LongInt;
begin
  Result := index;
  while (Result < Length(s)) and ((s[Result] = ' ') or (s[Result] = #9)) do Inc(Result)
end;

// Steps over a sign, and says whether it was a minus.
function TakeSign(const s: array of Char; var index: LongInt): Boolean;
begin
  Result := CharAt(s, index) = '-';
  if Result or (CharAt(s, index) = '+') then Inc(index)
end;

// Steps over a prefix such as $ or 0x, and gives the base that it stands for.
function TakeBase(const s: array of Char; var index: LongInt): LongInt;
begin
  if (CharAt(s, index) = '0') and (Capital(CharAt(s, index + 1)) = 'X') then Inc(index);
  case CharAt(s, index) of
    '$', 'x', 'X': Result := 16;
    '&': Result := 8;
    '%': Result := 2
  else
    Exit(10)
  end;
  Inc(index)
end;

// 16 for a character that is no digit in any base.
function DigitValue(c: Char): LongInt;
begin
  if IsDigit(Ord(c)) then Exit(Ord(c) - Ord('0'));
  c := Capital(c);
  if (c >= 'A') and (c <= 'F') then Result := Ord(c) - Ord('A') + 10 else Result := 16
end;

// As val: code is 0, or the place of the first wrong character, counted from 1.
function ParseWhole(const s: array of Char; isSigned: Boolean; var code: LongInt): Int64;
  var index, base, digit: LongInt;
  var isNegative: Boolean;
  var n, most: QWord;
begin
  // Most numerals are a few plain digits, which cannot overflow.
  Result := 0;
  code := 0;
  index := 0;
  while (index < Length(s)) and (index < 18) and (s[index] >= '0') and (s[index] <= '9') do
  begin
    Result := Result * 10 + (Ord(s[index]) - Ord('0'));
    Inc(index)
  end;
  if (index = Length(s)) and (index > 0) then Exit;
  Result := 0;
  index := SkipBlanks(s, 0);
  isNegative := TakeSign(s, index);
  code := index + 1;
  if isNegative and not isSigned then Exit;
  base := TakeBase(s, index);
  most := High(QWord);
  if isSigned and (base = 10) then most := QWord(High(Int64)) + QWord(Ord(isNegative));
  n := 0;
  repeat
    digit := DigitValue(CharAt(s, index));
    Inc(index);
    if (digit >= base) or ((n shr 58 <> 0) and (n > (most - QWord(digit)) div QWord(base))) then
    begin
      code := index;
      Exit
    end;
    n := n * QWord(base) + QWord(digit)
  until CharAt(s, index) = #0;
  code := 0;
  if isNegative then Result := -Int64(n) else Result := Int64(n)
end;

function ParseInteger(const s: array of Char; var code: LongInt): Int64;
begin
  Result := ParseWhole(s, True, code)
end;

function ParseUnsigned(const s: array of Char; var code: LongInt): QWord;
begin
  Result := QWord(ParseWhole(s, False, code))
end;
