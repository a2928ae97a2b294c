// Reals as exact decimal digits, and the rounding of those digits.

// No Double, nor any point halfway between two, has more significant digits.
const MostDigits = 774;

// The value 0.Digits * 10 ^ Point. The first digit is not 0; zero has no digits.
type Decimal = record
  Count, Point: LongInt;
  Digits: array[0..MostDigits - 1] of Byte
  end;

// Sets d to m * 2 ^ exponent, for m below 10 ^ 18. A negative power of two is a power of five with the point moved.
procedure Expand(m: Int64; exponent: LongInt; var d: Decimal);
  const Base = 1000000000;
  var limbs: array[0..MostDigits div 9] of LongInt;
  var top, i, j, limb: LongInt;
  var factor, carry: Int64;
begin
  d.Count := 0;
  d.Point := 1;
  if m = 0 then Exit;
  while not Odd(m) do
  begin
    m := m shr 1;
    Inc(exponent)
  end;
  d.Point := 0;
  if exponent < 0 then d.Point := exponent;
  limbs[0] := m mod Base;
  limbs[1] := m div Base;
  top := Ord(m >= Base);
  while exponent <> 0 do
  begin
    factor := 1;
    while (exponent <> 0) and (factor < Base div 5) do
      if exponent > 0 then
      begin
        factor := factor * 2;
        Dec(exponent)
      end
      else
      begin
        factor := factor * 5;
        Inc(exponent)
      end;
    carry := 0;
    for i := 0 to top do
    begin
      carry := carry + limbs[i] * factor;
      limbs[i] := carry mod Base;
      carry := carry div Base
    end;
    limbs[top + 1] := carry;
    if carry <> 0 then Inc(top)
  end;
  d.Count := 9 * top;
  limb := limbs[top];
  repeat
    Inc(d.Count);
    limb := limb div 10
  until limb = 0;
  Inc(d.Point, d.Count);
  for j := 0 to d.Count - 1 do
  begin
    if j mod 9 = 0 then limb := limbs[j div 9];
    d.Digits[d.Count - 1 - j] := limb mod 10;
    limb := limb div 10
  end
end;

// Digits are numbered from 0; all those outside the stored ones are zeros.
function DigitAt(const d: Decimal; index: LongInt): LongInt;
begin
  if (index >= 0) and (index < d.Count) then Result := d.Digits[index] else Result := 0
end;

// Keeps count digits, and adds one in the last place if asked; zeros that the carry leaves are dropped.
procedure Cut(var d: Decimal; count: LongInt; isUpward: Boolean);
begin
  if count >= d.Count then Exit;
  if count < 0 then count := 0;
  if isUpward then
  begin
    while (count > 0) and (d.Digits[count - 1] = 9) do Dec(count);
    if count = 0 then
    begin
      d.Digits[0] := 0;
      count := 1;
      Inc(d.Point)
    end;
    Inc(d.Digits[count - 1])
  end;
  d.Count := count
end;

// The magnitude of a finite x, correctly rounded to some significant digits.
procedure ToDecimal(x: Double; significant: LongInt; var d: Decimal);
  var last: LongInt;
  var isTie: Boolean;
begin
  Expand(Significand(RealBits(x)), BinaryExponent(RealBits(x)), d);
  last := d.Count - 1;
  while (last > significant) and (d.Digits[last] = 0) do Dec(last);
  isTie := (last = significant) and (d.Digits[last] = 5);
  if isTie then Cut(d, significant, Odd(d.Digits[last - 1])) else Cut(d, significant, DigitAt(d, significant) >= 5)
end;

// Rounds as Free Pascal writes: halves go up, and so does a tail of 4, some 9s, an 8 or 9 and one more digit.
procedure RoundWritten(var d: Decimal; count: LongInt);
  var i: LongInt;
  var isUpward: Boolean;
begin
  isUpward := DigitAt(d, count) >= 5;
  if (DigitAt(d, count) = 4) and (count < d.Count - 3) then
  begin
    isUpward := d.Digits[d.Count - 2] >= 8;
    for i := count + 1 to d.Count - 3 do
      if d.Digits[i] <> 9 then isUpward := False
  end;
  Cut(d, count, isUpward)
end;
