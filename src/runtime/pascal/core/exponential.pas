// The exponential, the logarithm and powers. Each takes a nearby value from a table and corrects it by a Taylor series
// whose leading terms are exact, so that the result is rounded once: the error is within 0.501 of the last place.

// ln 2, as a multiple of 2 ^ -36 and the rest.
const Ln2Upper = 0.6931471805582987;
const Ln2Rest = 1.6465949582897082e-12;

// 2 ^ (j / 32), as 26 bits and the rest.
const PowersOfTwo: array[0..31, 0..1] of Double = (
  (1.0, 0.0), (1.0218971371650696, 1.1489047098156355e-08),
  (1.0442737936973572, -1.1269943337412409e-08), (1.0671404004096985, 2.671251318413961e-10),
  (1.0905077457427979, -1.307754019235549e-08), (1.1143867373466492, 5.249243366386938e-09),
  (1.138788640499115, -5.7424233365305445e-09), (1.1637248694896698, -1.0712092285991114e-08),
  (1.1892071068286896, 8.174031491522187e-09), (1.2152473628520966, -2.8716276795006674e-09),
  (1.2418578267097473, -1.4636263265859448e-08), (1.2690509557724, 1.419333320210669e-09),
  (1.296839565038681, -1.0387671364339684e-08), (1.3252366483211517, -5.161410438768901e-09),
  (1.3542555570602417, -1.0123348970920735e-08), (1.3839098811149597, 8.488722380757845e-10),
  (1.4142135679721832, -5.599088178737374e-09), (1.4451808035373688, 3.4396778456229436e-09),
  (1.4768261313438416, 1.4595657758652532e-08), (1.509164422750473, 4.842949717305082e-09),
  (1.5422108173370361, 8.070904690799792e-09), (1.5759808421134949, 2.994391613408395e-09),
  (1.610490322113037, 9.836217198804521e-09), (1.6457554697990417, 8.354923096471882e-09),
  (1.681792825460434, 5.046995126101313e-09), (1.7186192870140076, 1.110847034726997e-08),
  (1.7562521696090698, -9.235770341106589e-09), (1.7947090864181519, -1.1415044669041046e-08),
  (1.8340080976486206, -1.1239278141981668e-08), (1.8741676211357117, 1.2974588231408124e-08),
  (1.9152065515518188, 9.845328446216361e-09), (1.9571441113948822, 1.2780518066869885e-08));

// ln (j / 32), as a multiple of 2 ^ -36 and the rest.
const Logarithms: array[24..48, 0..1] of Double = (
  (-0.2876820724486606, -3.120307882315167e-12), (-0.2468600779247936, -6.732211749731357e-12),
  (-0.20763936477305833, -5.186169112599095e-12), (-0.16989903680223506, 6.837586539711059e-12),
  (-0.13353139262471814, 1.9551393909415374e-13), (-0.09844007281935774, 6.105217995938024e-12),
  (-0.06453852113918401, 1.6128413361474345e-12), (-0.0317486983112758, -3.30449860429624e-12),
  (0.0, 0.0), (0.03077165866852738, -1.7736912609679472e-12),
  (0.060624621823080815, -6.645972794245095e-12), (0.08961215868475847, 4.928663157556755e-12),
  (0.11778303566097748, -4.594020806340625e-12), (0.14518200984457508, -7.718001336828099e-14),
  (0.17185025692742784, -7.686134224018169e-13), (0.19782574333657976, -6.659882036624553e-12),
  (0.2231435513094766, 4.733149218462602e-12), (0.24783616390777752, -3.1962612533785577e-12),
  (0.27193371548491996, -1.278198984931305e-12), (0.2954642128897831, 4.052791994134298e-12),
  (0.318453731117188, 1.3466166213472197e-12), (0.3409265869704541, 1.3912841212197566e-13),
  (0.3629054936900502, -6.817539406325327e-13), (0.3844116989057511, 4.580930611560082e-12),
  (0.4054651081096381, -1.4737129240254587e-12));

// e ^ (x + restOfX)
function ExponentialOfSum(x, restOfX: Double): Double;
  var steps, j: LongInt;
  var r, upper, lower, curve, power, product, sum: Double;
begin
  if not (Abs(x) < 750) then
  begin
    if x < 0 then Exit(0);
    Exit(x * RealFromBits(InfinityBits))
  end;
  // x = steps * ln 2 / 32 + r, and r = upper + lower.
  steps := Nearest(x * 46.16624130844683);
  r := x - steps * (Ln2Upper / 32);
  upper := UpperHalf(r);
  lower := (r - upper) + (restOfX - steps * (Ln2Rest / 32));
  r := upper + lower;
  curve := r * r * (0.5 + r * (1.0 / 6 + r * (1.0 / 24 + r * (1.0 / 120 + r * (1.0 / 720 + r * (1.0 / 5040))))));
  j := steps and 31;
  power := PowersOfTwo[j, 0];
  product := power * upper;
  sum := power + product;
  Result := sum + (((power - sum) + product) + (power * (lower + curve) + PowersOfTwo[j, 1] * (1 + (r + curve))));
  steps := (steps - j) div 32;
  if Abs(steps) < 1000 then Result := Result * PowerOfTwo(steps) else Result := TimesPowerOfTwo(Result, steps)
end;

// ln x, for a finite x above zero.
function ExactLogarithm(x: Double; var rest: Double): Double;
  var twos, j: LongInt;
  var anchor, u, upper, lower, square, curve, sum, firstRest, secondRest: Double;
begin
  twos := 0;
  if x < 1.0e-300 then
  begin
    x := x * TwoToThe52;
    twos := -FractionBits
  end;
  // x = 2 ^ twos * anchor * (1 + u), where anchor is a multiple of 1 / 32 from 0.75 to 1.5, and u = upper + lower.
  j := (RealBits(x) + (FractionMask + 1) div 2) shr FractionBits - ExponentBias;
  x := RealFromBits(RealBits(x) - Int64(j) shl FractionBits);
  Inc(twos, j);
  j := Nearest(x * 32);
  anchor := j * (1.0 / 32);
  u := (x - anchor) / anchor;
  upper := UpperHalf(u);
  lower := ((x - anchor) - upper * anchor) / anchor;
  square := u * u;
  curve := u * square * ((1.0 / 3 - u * 0.25) + square * ((0.2 - u * (1.0 / 6)) + square * ((1.0 / 7 - u * 0.125) +
    square * ((1.0 / 9 - u * 0.1) + square * (1.0 / 11 - u * (1.0 / 12))))));
  sum := ExactSum(twos * Ln2Upper + Logarithms[j, 0], upper, firstRest);
  sum := ExactSum(sum, -0.5 * upper * upper, secondRest);
  lower := (firstRest + secondRest) + (twos * Ln2Rest + Logarithms[j, 1]) + (lower - 0.5 * lower * (upper + u)) + curve;
  Result := sum + lower;
  rest := (sum - Result) + lower
end;

// The next four also want x and the base to be finite and above zero.
function LogarithmOf(x: Double): Double;
  var rest: Double;
begin
  Result := ExactLogarithm(x, rest)
end;

// The quotient is taken before the logarithms are rounded, so that a whole answer is exact.
function LogarithmInBase(base, x: Double): Double;
  var above, restAbove, below, restBelow, rest: Double;
begin
  above := ExactLogarithm(x, restAbove);
  below := ExactLogarithm(base, restBelow);
  Result := ExactQuotient(above, restAbove, below, restBelow, rest);
  Result := Result + rest
end;

function PowerOf(base, exponent: Double): Double;
  var logarithmOfBase, restOfLogarithm, product, rest: Double;
begin
  logarithmOfBase := ExactLogarithm(base, restOfLogarithm);
  product := ExactProduct(exponent, logarithmOfBase, rest);
  Result := ExponentialOfSum(product, rest + exponent * restOfLogarithm)
end;

function CubeRootOf(x: Double): Double;
  var whole, restOfWhole, third, rest: Double;
begin
  whole := ExactLogarithm(x, restOfWhole);
  third := ExactQuotient(whole, restOfWhole, 3, 0, rest);
  Result := ExponentialOfSum(third, rest)
end;

// Whether x has a finite logarithm. It is an error if it has none at all.
function HasLogarithm(x: Double; line: LongInt): Boolean;
begin
  if x <= 0 then Fail('the logarithm of a number that is not above zero', line);
  Result := IsFinite(x)
end;

function Logarithm(x: Double; line: LongInt): Double;
begin
  if HasLogarithm(x, line) then Result := LogarithmOf(x) else Result := x
end;

function RealPower(base, exponent: Double; line: SourceLine): Double;
begin
  if (exponent = 0) or (base = 1) then Exit(1);
  if exponent = 2 then Exit(base * base);
  if (base = 0) and (exponent < 0) then Fail('division by zero', line);
  if (base < 0) and (WholePart(exponent) <> exponent) then Fail('a fractional power of a negative number', line);
  if (base = 0) or not IsFinite(base) then
  begin
    if exponent > 0 then Result := Abs(base) else Result := 1 / Abs(base)
  end
  else
    Result := PowerOf(Abs(base), exponent);
  if (base < 0) and Odd(TowardZero(exponent)) then Result := -Result
end;
