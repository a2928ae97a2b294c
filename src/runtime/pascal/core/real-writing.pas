// Writing reals, in fixed and exponent form.

const DoubleDigits = 17;
const DoubleExponentDigits = 3;
const SingleDigits = 10;
const SingleExponentDigits = 2;
const MostDecimals = 216;

procedure AppendChar(var s: ShortString; c: Char);
begin
  Inc(s[0]);
  s[Length(s)] := c
end;

procedure AppendDigits(var s: ShortString; const d: Decimal; first, count: LongInt);
  var i: LongInt;
begin
  for i := first to first + count - 1 do AppendChar(s, Chr(Ord('0') + DigitAt(d, i)))
end;

// Gives nothing if the form is too long for a short string.
procedure SpellFixed(var s: ShortString; var d: Decimal; isNegative: Boolean; decimals: LongInt);
  var whole: LongInt;
begin
  s[0] := #0;
  if decimals > MostDecimals then decimals := MostDecimals;
  RoundWritten(d, d.Point + decimals);
  whole := Clamp(d.Point, 1, High(LongInt));
  if Ord(isNegative) + whole + Ord(decimals > 0) + decimals > High(s) then Exit;
  if isNegative and not (IsIso and (d.Count = 0)) then AppendChar(s, '-');
  AppendDigits(s, d, d.Point - whole, whole);
  if decimals > 0 then AppendChar(s, '.');
  AppendDigits(s, d, d.Point, decimals)
end;

procedure SpellExponential(var s: ShortString; var d: Decimal; isNegative: Boolean; decimals, exponentDigits: LongInt);
  var exponent: LongInt;
begin
  s[0] := #0;
  RoundWritten(d, decimals + 1);
  if isNegative then AppendChar(s, '-') else AppendChar(s, ' ');
  AppendDigits(s, d, 0, 1);
  AppendChar(s, '.');
  AppendDigits(s, d, 1, decimals);
  if IsIso then AppendChar(s, 'e') else AppendChar(s, 'E');
  if d.Point < 1 then AppendChar(s, '-') else AppendChar(s, '+');
  exponent := Abs(d.Point - 1);
  if exponentDigits > 2 then AppendChar(s, Chr(Ord('0') + exponent div 100));
  AppendChar(s, Chr(Ord('0') + exponent div 10 mod 10));
  AppendChar(s, Chr(Ord('0') + exponent mod 10))
end;

procedure WriteFloat(var f: FileRec; x: Double; width, decimals, significant, exponentDigits, line: LongInt);
  var d: Decimal;
  var s: ShortString;
  var frame, most: LongInt;
begin
  if IsIso and IsChecking then
    if (decimals < 1) and (decimals <> Unspecified) then Fail('the number of decimals is less than one', line);
  // The exponent form has a sign, a digit, the point, the letter and the exponent with its sign.
  frame := 5 + exponentDigits;
  if (width = Unspecified) and (decimals < 0) then width := frame + significant - 1;
  s[0] := #0;
  if IsNotANumber(x) then AssignShort(s, 'Nan')
  else if not IsFinite(x) then
  begin
    if x > 0 then AssignShort(s, '+Inf') else AssignShort(s, '-Inf')
  end
  else
  begin
    ToDecimal(x, significant, d);
    if decimals >= 0 then SpellFixed(s, d, RealBits(x) < 0, decimals);
    // The standard fills the whole field with digits.
    if IsIso then most := MostDecimals else most := significant - 1;
    if Length(s) = 0 then SpellExponential(s, d, RealBits(x) < 0, Clamp(Int64(width) - frame, 1, most), exponentDigits)
  end;
  PutField(f, @s[1], Length(s), width, line)
end;

procedure WriteReal(var f: FileRec; x: Double; width, decimals: LongInt; line: IoLine);
begin
  if IsIso then
    if x = 0 then x := 0;
  WriteFloat(f, x, width, decimals, DoubleDigits, DoubleExponentDigits, line)
end;

procedure WriteSingle(var f: FileRec; x: Single; width, decimals: LongInt; line: IoLine);
begin
  WriteFloat(f, x, width, decimals, SingleDigits, SingleExponentDigits, line)
end;
