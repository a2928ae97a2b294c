// The arctangent, as the angle of a point.

// arctan (j / 16), rounded, and the rest.
const Arctangents: array[0..16, 0..1] of Double = (
  (0.0, 0.0), (0.06241880999595735, -1.5490756308295046e-18),
  (0.12435499454676144, -3.1253241424539383e-18), (0.18534794999569476, 4.180692268843079e-18),
  (0.24497866312686414, 1.0698755618734451e-17), (0.3028848683749714, -1.1010827903001369e-17),
  (0.35877067027057225, -2.4623815582638635e-17), (0.4124104415973873, -1.587652227770689e-17),
  (0.4636476090008061, 2.2698777452961687e-17), (0.5123894603107377, -2.5462781472855804e-17),
  (0.5585993153435624, -5.4556305485916264e-18), (0.6022873461349642, 2.950430737228402e-17),
  (0.6435011087932844, 1.5834785051444286e-17), (0.6823165548747481, 6.943223671560008e-18),
  (0.7188299996216245, -2.1478388444456983e-17), (0.7531512809621944, -2.4256934659182068e-17),
  (0.7853981633974483, 3.061616997868383e-17));

// arctan (y / x), for 0 <= y <= x. The point is turned back through a tabled angle, which leaves a short series.
function ExactShallowAngle(y, x: Double; var rest: Double): Double;
  var j: LongInt;
  var slope, rise, restOfRise, run, restOfRun, u, restOfU, square: Double;
begin
  rest := 0;
  if y = x then j := 16 else j := Nearest(y / x * 16);
  if (y = x) or (y / x < 1.0e-10) then
  begin
    rest := Arctangents[j, 1];
    if j = 0 then Exit(y / x);
    Exit(Arctangents[j, 0])
  end;
  if (x > 1.0e200) or (x < 1.0e-200) then
  begin
    if x > 1 then u := PowerOfTwo(-600) else u := PowerOfTwo(600);
    x := x * u;
    y := y * u
  end;
  slope := j * (1.0 / 16);
  rise := ExactSum(y - slope * UpperHalf(x), -slope * (x - UpperHalf(x)), restOfRise);
  run := ExactProduct(slope, y, rest);
  run := ExactSum(x, run, restOfRun);
  u := ExactQuotient(rise, restOfRise, run, restOfRun + rest, restOfU);
  square := u * u;
  Result := ExactSum(Arctangents[j, 0], u, rest);
  rest := rest + Arctangents[j, 1] + restOfU * (1 - square) - u * square *
    (1.0 / 3 - square * (0.2 - square * (1.0 / 7 - square * (1.0 / 9 - square * (1.0 / 11 - square * (1.0 / 13))))))
end;

// The angle from the x axis to the point (x, y), from -pi to pi, with a tiny amount added to its size before rounding.
function CorrectedAngle(y, x, correction: Double): Double;
  var angle, rest, restOfSum, quarters: Double;
  var isSteep: Boolean;
begin
  if IsNotANumber(x) or IsNotANumber(y) then Exit(x + y);
  if (x = 0) and (y = 0) then Exit(0);
  isSteep := Abs(y) > Abs(x);
  if isSteep then angle := ExactShallowAngle(Abs(x), Abs(y), rest)
  else angle := ExactShallowAngle(Abs(y), Abs(x), rest);
  if isSteep then quarters := 1 else quarters := 2 * Ord(x < 0);
  if isSteep <> (x < 0) then
  begin
    angle := -angle;
    rest := -rest
  end;
  angle := ExactSum(quarters * (Pi / 2), angle, restOfSum);
  Result := WithSignOf(angle + (restOfSum + rest + quarters * (RestOfPi / 2) + correction), y)
end;

function AngleOf(y, x: Double): Double;
begin
  Result := CorrectedAngle(y, x, 0)
end;

// The other leg of a right triangle whose hypotenuse is one.
function ExactOtherLeg(leg: Double; var rest: Double): Double;
  var square, restOfSquare, wanted, restOfWanted, got, restOfGot: Double;
begin
  square := ExactProduct(leg, leg, restOfSquare);
  wanted := ExactSum(1, -square, restOfWanted);
  Result := SquareRoot(wanted - restOfSquare);
  got := ExactProduct(Result, Result, restOfGot);
  if Result = 0 then rest := 0 else rest := ((wanted - got) + (restOfWanted - restOfSquare - restOfGot)) / (2 * Result)
end;

function OtherLeg(leg: Double; line: LongInt): Double;
  var rest: Double;
begin
  if Abs(leg) > 1 then Fail('a sine or cosine is outside -1..1', line);
  Result := ExactOtherLeg(leg, rest)
end;

// These two want x from -1 to 1. What the other leg lost to rounding turns the point by x times as much.
function AngleWithSine(x: Double): Double;
  var leg, rest: Double;
begin
  leg := ExactOtherLeg(x, rest);
  Result := CorrectedAngle(x, leg, -Abs(x) * rest)
end;

function AngleWithCosine(x: Double): Double;
  var leg, rest: Double;
begin
  leg := ExactOtherLeg(x, rest);
  Result := CorrectedAngle(leg, x, x * rest)
end;

function HypotenuseOf(x, y: Double): Double;
  var scale: Double;
begin
  // Scaling by a power of two keeps the squares in range, and is exact.
  if Abs(x) > Abs(y) then scale := x else scale := y;
  scale := PowerOfTwo(Clamp(BinaryExponent(RealBits(scale)), -1000, 1000));
  x := x / scale;
  y := y / scale;
  Result := scale * SquareRoot(x * x + y * y)
end;
