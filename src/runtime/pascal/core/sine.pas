// The sine and cosine. An angle is split into whole steps of pi / 64, which a table covers, and a small offset.

// pi - Pi
const RestOfPi = 1.2246467991473532e-16;

// A step, as two pieces of 33 bits and the rest.
const StepUpper = 0.049087385210441425;
const StepMiddle = 1.8990939082199894e-12;
const StepRest = 6.319582027487346e-23;
const StepsInQuarter = 32;

// The sine of j steps, as 26 bits and the rest.
const Sines: array[0..32, 0..1] of Double = (
  (0.0, 0.0), (0.049067674204707146, 1.22710868564037e-10),
  (0.0980171412229538, -8.933931943925232e-10), (0.146730475127697, -6.723352393079468e-10),
  (0.19509032368659973, -1.6704714635970276e-09), (0.24298017844557762, 1.4576862684883133e-09),
  (0.2902846783399582, -1.0854958232817764e-09), (0.3368898555636406, -2.1714205437931685e-09),
  (0.3826834335923195, -1.2272297167969305e-09), (0.4275550916790962, 1.7511858723971386e-09),
  (0.4713967368006706, 2.532702477709075e-11), (0.5141027420759201, 2.117301621613225e-09),
  (0.5555702298879623, 3.1316398834342372e-09), (0.5956993103027344, -5.810301031532963e-09),
  (0.6343932896852493, -5.52160383039811e-09), (0.6715589612722397, -6.425221284433217e-09),
  (0.7071067839860916, -2.799544089368687e-09), (0.7409511208534241, 4.501535018909992e-09),
  (0.7730104476213455, 5.741391440791375e-09), (0.8032075315713882, -9.074333482222974e-11),
  (0.8314696103334427, 1.969102549090507e-09), (0.8577286154031754, -5.402903284101636e-09),
  (0.881921261548996, 2.7993590580330692e-09), (0.9039893001317978, -7.0083544589411436e-09),
  (0.9238795340061188, -1.4948320182858793e-09), (0.9415440708398819, -5.656861118560147e-09),
  (0.9569403380155563, -2.2833474705134207e-09), (0.9700312465429306, 6.651613389576641e-09),
  (0.9807852804660797, -6.284926278788026e-11), (0.9891765117645264, -1.7997453937358263e-09),
  (0.9951847195625305, 7.109666368666712e-09), (0.9987954497337341, 6.471438261855397e-09),
  (1.0, 0.0));

// The fraction 1 / (2 pi) in base 2 ^ 24.
const TurnsInRadian: array[0..49] of LongInt = (
  $28BE60, $DB9391, $054A7F, $09D5F4, $7D4D37, $7036D8, $A5664F, $10E410, $7F9458, $EAF7AE,
  $F1586D, $C91B8E, $909374, $B80192, $4BBA82, $746487, $3F877A, $C72C4A, $69CFBA, $208D7D,
  $4BAED1, $213A67, $1C09AD, $17DF90, $4E6475, $8E60D4, $CE7D27, $2117E2, $EF7E4A, $0EC7FE,
  $25FFF7, $816603, $FBCBC4, $62D682, $9B47DB, $4D9FB3, $C9F2C2, $6DD3D1, $8FD9A7, $97FA8B,
  $5D49EE, $B1FAF9, $7C5ECF, $41CE7D, $E294A4, $BA9AFE, $D7EC47, $E35742, $1580CC, $11BF1E);

// Splits a large x above zero, by long multiplication with those digits of 1 / (2 pi) that do not give whole turns.
function SplitLargeAngle(x: Double; var offset, rest: Double): LongInt;
  const Places = 8;
  const DigitMask = $FFFFFF;
  var factor: array[0..3] of Int64;
  var turns: array[1..Places] of Int64;
  var m, column: Int64;
  var shift, skipped, i, j: LongInt;
  var steps, restOfSteps, scale: Double;
begin
  // x = factor * (2 ^ 24) ^ skipped
  m := Significand(RealBits(x));
  skipped := (BinaryExponent(RealBits(x)) + 48) div 24 - 2;
  shift := BinaryExponent(RealBits(x)) - 24 * skipped;
  factor[0] := (m shl shift) and DigitMask;
  factor[1] := (m shr (24 - shift)) and DigitMask;
  factor[2] := (m shr (48 - shift)) and DigitMask;
  factor[3] := (m shr (48 - shift)) shr 24;
  column := 0;
  for i := Places downto 1 do
  begin
    for j := 0 to 3 do
      if skipped + i + j >= 1 then Inc(column, factor[j] * TurnsInRadian[skipped + i + j - 1]);
    turns[i] := column and DigitMask;
    column := column shr 24
  end;
  // A turn is 2 ^ 7 steps, so the first digit has 17 bits of offset.
  Result := (turns[1] + 65536) shr 17;
  Dec(turns[1], Result shl 17);
  steps := 0;
  restOfSteps := 0;
  scale := PowerOfTwo(-17);
  for i := 1 to Places do
  begin
    steps := ExactSum(steps, turns[i] * scale, rest);
    restOfSteps := restOfSteps + rest;
    scale := scale * PowerOfTwo(-24)
  end;
  offset := ExactProduct(steps, Pi / 64, rest);
  rest := rest + (restOfSteps * (Pi / 64) + steps * (RestOfPi / 64))
end;

// The sine of x and some more steps, for a finite x that is not negative.
function ExactSine(x: Double; moreSteps: LongInt; var rest: Double): Double;
  var steps, j: LongInt;
  var offset, upper, lower, square, sine, restOfSine, cosine, restOfCosine, product, sum: Double;
begin
  if x < 50000 then
  begin
    steps := Nearest(x * 20.371832715762604);
    offset := ExactSum(x - steps * StepUpper, -steps * StepMiddle, rest);
    rest := rest - steps * StepRest
  end
  else
    steps := SplitLargeAngle(x, offset, rest);
  upper := UpperHalf(offset);
  lower := (offset - upper) + rest;
  offset := offset + rest;
  Inc(steps, moreSteps);
  j := steps and (StepsInQuarter - 1);
  // The second quarter mirrors the first, and the second half is the first one negated.
  if steps and StepsInQuarter <> 0 then
  begin
    j := StepsInQuarter - j;
    offset := -offset;
    upper := -upper;
    lower := -lower
  end;
  sine := Sines[j, 0];
  restOfSine := Sines[j, 1];
  cosine := Sines[StepsInQuarter - j, 0];
  restOfCosine := Sines[StepsInQuarter - j, 1];
  square := offset * offset;
  product := cosine * upper;
  sum := sine + product;
  lower := ((sine - sum) + product) + (restOfSine + cosine * lower + restOfCosine * offset) -
    square * ((sine + restOfSine) * (0.5 - square * (1.0 / 24 - square * (1.0 / 720 - square * (1.0 / 40320)))) +
    (cosine + restOfCosine) * offset *
      (1.0 / 6 - square * (1.0 / 120 - square * (1.0 / 5040 - square * (1.0 / 362880)))));
  if steps and (2 * StepsInQuarter) <> 0 then
  begin
    sum := -sum;
    lower := -lower
  end;
  Result := sum + lower;
  rest := (sum - Result) + lower
end;

function SineOf(x: Double): Double;
  var rest: Double;
begin
  if not IsFinite(x) then Exit(x - x);
  Result := ExactSine(Abs(x), 0, rest);
  if RealBits(x) < 0 then Result := -Result
end;

function CosineOf(x: Double): Double;
  var rest: Double;
begin
  if IsFinite(x) then Result := ExactSine(Abs(x), StepsInQuarter, rest) else Result := x - x
end;

function TangentOf(x: Double): Double;
  var sine, restOfSine, cosine, restOfCosine, rest: Double;
begin
  if not IsFinite(x) then Exit(x - x);
  sine := ExactSine(Abs(x), 0, restOfSine);
  cosine := ExactSine(Abs(x), StepsInQuarter, restOfCosine);
  Result := ExactQuotient(sine, restOfSine, cosine, restOfCosine, rest);
  Result := (Result + rest) * WithSignOf(1, x)
end;

// Converts from a unit of which a whole turn has so many.
function InRadians(angle, turn: Double): Double;
  var product, restOfProduct, rest: Double;
begin
  product := ExactProduct(angle, 2 * Pi, restOfProduct);
  Result := ExactQuotient(product, restOfProduct + angle * (2 * RestOfPi), turn, 0, rest);
  Result := Result + rest
end;

function FromRadians(angle, turn: Double): Double;
  var product, restOfProduct, rest: Double;
begin
  product := ExactProduct(angle, turn, restOfProduct);
  Result := ExactQuotient(product, restOfProduct, 2 * Pi, 2 * RestOfPi, rest);
  Result := Result + rest
end;
