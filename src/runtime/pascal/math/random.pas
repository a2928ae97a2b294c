// Random numbers from other distributions.

function RandomRange(a, b: LongInt): LongInt;
begin
  Result := Min(a, b) + Random(Abs(Int64(a) - b))
end;

function RandomRange(a, b: Int64): Int64;
begin
  Result := Min(a, b) + Random(Abs(a - b))
end;

function RandomFrom(const data: array of LongInt): LongInt;
begin
  Result := data[Random(Int64(Length(data)))]
end;

function RandomFrom(const data: array of Int64): Int64;
begin
  Result := data[Random(Int64(Length(data)))]
end;

function RandomFrom(const data: array of Double): Double;
begin
  Result := data[Random(Int64(Length(data)))]
end;

// Normally distributed, by Marsaglia's polar method.
function RandG(centre, deviation: Double): Double;
  var x, square: Double;
begin
  repeat
    x := 2 * Random() - 1;
    square := Sqr(x) + Sqr(2 * Random() - 1)
  until (square < 1) and (square > 0);
  Result := SquareRoot(-2 * Ln(square, 0) / square) * x * deviation + centre
end;
