// From a numeral to the nearest Double.

// The greatest power of ten, and number of digits, that a Double always holds exactly.
const ExactPower = 22;
const ExactDigits = 15;

function TimesPowerOfTen(x: Double; n: LongInt): Double;
  var power: Double;
  var i, step: LongInt;
begin
  Result := x;
  while n <> 0 do
  begin
    step := Clamp(n, -ExactPower, ExactPower);
    power := 1;
    for i := 1 to Abs(step) do power := power * 10;
    if step > 0 then Result := Result * power else Result := Result / power;
    Dec(n, step)
  end
end;

// Whether d rounds to something above the Double with these bits; a tie goes to the even one.
function RoundsAbove(const d: Decimal; bits: Int64): Boolean;
  var halfway: Decimal;
  var i: LongInt;
begin
  Expand(2 * Significand(bits) + 1, BinaryExponent(bits) - 1, halfway);
  if d.Point <> halfway.Point then Exit(d.Point > halfway.Point);
  for i := 0 to MostDigits - 1 do
    if DigitAt(d, i) <> DigitAt(halfway, i) then Exit(DigitAt(d, i) > DigitAt(halfway, i));
  Result := Odd(bits)
end;

// A short numeral takes one exact operation. For any other that is an estimate, which exact comparisons then correct.
function FromDecimal(const d: Decimal): Double;
  var leading, bits: Int64;
  var i, used: LongInt;
begin
  if (d.Count = 0) or (d.Point < -330) then Exit(0);
  if d.Point > 310 then Exit(RealFromBits(InfinityBits));
  used := Clamp(d.Count, 0, 18);
  leading := 0;
  for i := 0 to used - 1 do leading := leading * 10 + d.Digits[i];
  Result := TimesPowerOfTen(leading, d.Point - used);
  if (used <= ExactDigits) and (Abs(d.Point - used) <= ExactPower) then Exit;
  bits := RealBits(Result);
  while (bits < InfinityBits) and RoundsAbove(d, bits) do Inc(bits);
  while (bits > 0) and not RoundsAbove(d, bits - 1) do Dec(bits);
  Result := RealFromBits(bits)
end;

// Adds a run of digits to d. The last place stands for all the digits that there is no room for.
procedure TakeDecimalDigits(const s: array of Char; var index: LongInt; var d: Decimal; isFraction: Boolean);
  var digit: LongInt;
begin
  while IsDigit(Ord(CharAt(s, index))) do
  begin
    digit := Ord(s[index]) - Ord('0');
    Inc(index);
    if not isFraction then Inc(d.Point);
    if (digit = 0) and (d.Count = 0) then
      Dec(d.Point)
    else if d.Count < MostDigits then
    begin
      d.Digits[d.Count] := digit;
      Inc(d.Count)
    end
    else if digit <> 0 then
      d.Digits[MostDigits - 1] := digit
  end
end;

function TakeExponent(const s: array of Char; var index: LongInt): LongInt;
  var isNegative: Boolean;
begin
  isNegative := TakeSign(s, index);
  Result := 0;
  while IsDigit(Ord(CharAt(s, index))) do
  begin
    if Result < 100000000 then Result := Result * 10 + Ord(s[index]) - Ord('0');
    Inc(index)
  end;
  if isNegative then Result := -Result
end;

// As val: code is 0, or the place of the first wrong character, counted from 1.
function ParseReal(const s: array of Char; var code: LongInt): Double;
  var d: Decimal;
  var index, first: LongInt;
  var isNegative, isComplete: Boolean;
begin
  index := SkipBlanks(s, 0);
  isNegative := TakeSign(s, index);
  first := index;
  code := 0;
  if (Length(s) = first + 3) and HasWordAt(s, first, 'nan') then Exit(RealFromBits(NotANumberBits));
  if (Length(s) = first + 3) and HasWordAt(s, first, 'inf') then
    Result := RealFromBits(InfinityBits)
  else
  begin
    d.Count := 0;
    d.Point := 0;
    TakeDecimalDigits(s, index, d, False);
    if CharAt(s, index) = '.' then
    begin
      Inc(index);
      TakeDecimalDigits(s, index, d, True)
    end;
    isComplete := index > first;
    if Capital(CharAt(s, index)) = 'E' then
    begin
      Inc(index);
      isComplete := index < Length(s);
      Inc(d.Point, TakeExponent(s, index))
    end;
    if not isComplete or (index < Length(s)) then
    begin
      code := index + 1;
      Exit(0)
    end;
    Result := FromDecimal(d)
  end;
  if isNegative then Result := -Result
end;
